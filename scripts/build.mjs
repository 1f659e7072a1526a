// Builds the npm package into dist/. It runs on Node, since npm calls it for a git dependency.
import { chmodSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import process from "node:process";
import ts from "typescript";

const { exports, compilerOptions } = JSON.parse(readFileSync("deno.json", "utf8"));
const { options } = ts.convertCompilerOptionsFromJson({
  ...compilerOptions,
  strict: true,
  target: "es2023",
  module: "nodenext",
  types: ["node"],
  skipLibCheck: true,
  declaration: true,
  rewriteRelativeImportExtensions: true,
  rootDir: ".",
  outDir: "dist",
}, ".");
const program = ts.createProgram(Object.values(exports), options);

const problems = ts.getPreEmitDiagnostics(program);
if (problems.length > 0) {
  console.error(ts.formatDiagnostics(problems, ts.createCompilerHost(options)));
  process.exit(1);
}
rmSync("dist", { recursive: true, force: true });
program.emit();
// Not `env -S node --`, which would keep Node from looking at --env-file: Alpine's env has no -S.
writeFileSync("dist/cli.js", `#!/usr/bin/env node\n${readFileSync("dist/cli.js", "utf8")}`);
chmodSync("dist/cli.js", 0o755);
