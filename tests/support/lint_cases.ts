/** A module for the linters. Each line that is to be flagged ends in `// flagged`. */
export const LINT_CASES = `
import nodeProcess, { env as imported } from "node:process"; // flagged
import { env } from "@upfront/core";
import { default as renamed } from "node:process";
renamed.env.A; // flagged
Bun.env.A; // flagged
Object.assign({}, process.env); // flagged
Deno.env.get("A"); // flagged
Deno.env.toObject(); // flagged
process.env.A; // flagged
process.env["A"]?.trim(); // flagged
process["env"].A; // flagged
process?.env?.A; // flagged
globalThis.process.env.A; // flagged
(globalThis as never as Host).Deno!.env.get("A"); // flagged
nodeProcess.env.A; // flagged
require("process").env.A; // flagged
require("node:process").env; // flagged
const { env: fromRequire } = require("node:process"); // flagged
(await import("node:process")).env.A; // flagged
(await import("node:process")).default.env.A; // flagged
namespace Ambient {
  declare const process: { env: Record<string, string> };
  declare var Deno: Host;
  process.env.A; // flagged
  Deno.env.get("A"); // flagged
}
const { A } = process.env; // flagged
const { env: taken } = Deno; // flagged
process.env.A ??= "1"; // flagged
process.env.B = process.env.A; // flagged
other[process.env.A] = "1"; // flagged
use({ source: process.env }); // flagged
env.load({ a: env.text("A", { default: process.env.B }) }); // flagged
function required() {
  const process = require("node:process");
  return process.env.A; // flagged
}
// process.env.A
const text = "process.env.A" + \`Deno.env.get("A")\`;
type Variables = typeof process.env;
process.env.A = "1";
delete process.env.A;
Deno.env.set("A", "1");
env.loadOrExit({}, { source: { ...process.env }, mode: Deno.env.get("MODE") });
env.lazy({}, { source: process.env });
job.process.env.A;
process[env].A;
process.argv;
const { argv } = process;
const { env: fromJob } = job;
jobs.map((process) => process.env.A);
jobs.map(({ process }) => process.env.A);
for (const process of jobs) process.env.A;
Object.assign(process.env, values);
jobs.map(([process]) => process.env.A);
jobs.map(({ job: { process = other } }) => process.env.A);
jobs.map((...process) => process.env.A);
try { run(); } catch (process) { process.env.A; }
{ function process() {} process.env.A; }
{ class Deno {} Deno.env.A; }
namespace Own { export const process = jobs[0]; process.env.A; }
function hoisted() { if (a) { var process = jobs[0]; } return process.env.A; }
switch (a) { case 1: const process = jobs[0]; process.env.A; }
class Job { constructor(private process: Other) { process.env.A; } }
class Static { static { this.x = config.env; } }
class Reads { static { this.x = process.env.A; } } // flagged
class Shadows { static { const process = jobs[0]; process.env.A; } }
class Hoists { static { if (a) { var process = jobs[0]; } process.env.A; } }
function local() {
  const process = jobs[0];
  return process.env.A;
}
`;

export const FLAGGED_LINES = LINT_CASES.split("\n")
  .flatMap((line, i) => line.endsWith("// flagged") ? i + 1 : []);
