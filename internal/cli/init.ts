// upfront init
import { readFileSync } from "node:fs";
import process from "node:process";
import { attemptAsync } from "../../fp.ts";
import type { CodeReport } from "../draft/code/project.ts";
import { draft } from "../draft/draft.ts";
import type { Requirement } from "../draft/settings.ts";
import { counted } from "../report/text.ts";
import { fileFailureText } from "../report/wording.ts";
import { Sources } from "../sources/open.ts";
import { messageOf } from "../validate/errors.ts";
import { printable } from "../validate/format.ts";
import { mayStart, start } from "./child.ts";
import { fitted, type Output } from "./command.ts";
import { codeFilesAt, isCode, usualFile } from "./project_files.ts";

const GET_PARSER = "To read source code, init needs npm:@babel/parser. " +
  "Add --allow-run or --node-modules-dir=none to the deno command, and check the network.";

/**
 * In a project with a package.json, Deno looks for the parser only in node_modules. A second process
 * that ignores the project gets it from Deno's own cache. That one may not start a third.
 */
async function restartWithoutProject(cause: unknown): Promise<Output> {
  const cli = new URL("../../cli.ts", import.meta.url).href;
  if (!("Deno" in globalThis) || !mayStart(process.execPath)) {
    throw new Error(`${messageOf(cause)}\n${GET_PARSER}`);
  }
  const flags = ["--quiet", "--no-config", "--no-prompt", "--node-modules-dir=none", "-RWE"];
  const args = ["run", ...flags, cli, ...process.argv.slice(2)];
  return await start(process.execPath, args, new Map()).ending;
}

/** Says how many decisions have no proof behind them. */
function describeGuesses(requirements: readonly Requirement[]): string[] {
  const count = (wanted: Requirement) => requirements.filter((it) => it === wanted).length;
  const lines: string[] = [];
  const bySample = count("required by its sample");
  if (bySample > 0) {
    lines.push(
      `Made ${bySample} required only because a .env file has a value. ` +
        'Add "optional: true" where the program can do without one.',
    );
  }
  const unproven = count("unproven");
  if (unproven > 0) {
    const theyAre = unproven === 1 ? "it is" : "they are";
    lines.push(
      `Left ${unproven} optional, since nothing shows that ${theyAre} required. ` +
        'Remove "optional: true" where the program needs a value.',
    );
  }
  return lines;
}

export async function init(given: readonly string[]): Promise<Output> {
  const paths = given.length > 0 ? given : [usualFile()];
  const sources = new Sources({ source: {}, files: paths.filter((path) => !isCode(path)) });
  for (const { path, failure } of sources.files) {
    if (failure) throw new Error(`${path}: ${fileFailureText(failure)}`);
  }
  const codePaths = paths.filter(isCode).flatMap(codeFilesAt);
  let code: CodeReport = { mentions: [], remarks: [] };
  if (codePaths.length > 0) {
    // Imported here, so that nothing else loads the parser.
    const reader = await attemptAsync(() => import("../draft/code/project.ts"));
    if (reader.ok === false) return await restartWithoutProject(reader.error);
    const files = codePaths.map((path) => ({ path, source: readFileSync(path, "utf8") }));
    code = reader.value.readProject(files);
  }

  const { text, requirements, refusals } = draft(sources, code.mentions);
  const count = requirements.length;
  const where = paths.map((path) => path === "." ? "this folder" : path).join(", ");
  const summary = count > 0
    ? `Drafted ${counted(count, "variable")} from ${where}.`
    : `Found no variable in ${where}.`;
  const lines = [...refusals, summary, ...describeGuesses(requirements), ...code.remarks];
  const error = fitted(lines.map(printable).join("\n"));
  return count > 0 ? { out: text, error } : { status: 2, error };
}
