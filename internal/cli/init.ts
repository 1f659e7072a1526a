// upfront init
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { draft } from "../draft/draft.ts";
import { counted, printable } from "../report/text.ts";
import { fileFailureText } from "../report/wording.ts";
import { Sources } from "../sources/open.ts";
import { fitted, type Output } from "./command.ts";

const USUAL_FILES = [".env.example", ".env.sample", ".env"];
const CODE_FILE = /\.(?:[cm]?[jt]s|[jt]sx|vue|svelte|astro)$/i;

function usualFile(): string {
  const found = USUAL_FILES.find((path) => existsSync(path));
  if (found) return found;
  const fix = "name a .env file, or a folder of source code: upfront init src";
  throw new Error(`There is none of ${USUAL_FILES.join(", ")} here; ${fix}`);
}

function isFolder(path: string): boolean {
  if (!existsSync(path)) throw new Error(`${path}: the file does not exist`);
  return statSync(path).isDirectory();
}

/** Links are not followed, since one may lead out of the project or round in a circle. */
function codeFilesIn(folder: string): string[] {
  const entries = readdirSync(folder, { withFileTypes: true });
  return entries.sort((a, b) => a.name < b.name ? -1 : 1).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.isFile()) return CODE_FILE.test(entry.name) ? path : [];
    const isSkipped = entry.name === "node_modules" || entry.name.startsWith(".");
    return entry.isDirectory() && !isSkipped ? codeFilesIn(path) : [];
  });
}

export function init(given: readonly string[]): Output {
  const paths = given.length > 0 ? given : [usualFile()];
  const isCode = (path: string) => isFolder(path) || CODE_FILE.test(path);
  const codeFiles = paths.filter(isCode).flatMap((path) =>
    isFolder(path) ? codeFilesIn(path) : path
  );
  const sources = new Sources({ source: {}, files: paths.filter((path) => !isCode(path)) });
  for (const { path, failure } of sources.files) {
    if (failure) throw new Error(`${path}: ${fileFailureText(failure)}`);
  }

  const code = codeFiles.map((path) => readFileSync(path, "utf8"));
  const { text, count, refusals } = draft(sources, code);
  const where = paths.map((path) => path === "." ? "this folder" : path).join(", ");
  const summary = count > 0
    ? `Drafted ${counted(count, "variable")} from ${where}.`
    : `Found no variable in ${where}.`;
  const error = fitted([...refusals, summary].map(printable).join("\n"));
  return count > 0 ? { out: text, error } : { status: 2, error };
}
