// Finds a project's sample file and its source code, for `init`.
import { existsSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { isSample } from "../draft/files.ts";

const CODE_FILE = /\.(?:[cm]?[jt]s|[jt]sx|vue|svelte|astro)$/i;
const ENV_WORD = /(?:^|[._-])env(?:[._-]|$)/i;
const OTHER_FORMAT = /\.(?:jsonc?|ya?ml|toml|md|sh|bak)$/i;

const ENDS_IN_SAMPLE = /\.(?:example|sample|template|dist)$/i; // .dev.vars.example

/** Whether a file's name is that of a sample .env file, unlike example.py or env.example.ts. */
export function isSampleName(name: string): boolean {
  const isForEnv = ENV_WORD.test(name) || ENDS_IN_SAMPLE.test(name);
  return isForEnv && isSample(name) && !OTHER_FORMAT.test(name) && !CODE_FILE.test(name);
}

/**
 * The sample with the plainest name, such as .env.example before .env.test.sample, or else .env.
 */
export function usualFile(): string {
  const first = [".env.example", ".env.sample"].find((path) => existsSync(path));
  if (first) return first;
  const samples = readdirSync(".")
    .filter((name) => ENV_WORD.test(name) && isSampleName(name) && !isFolder(name))
    .sort((a, b) => a.length - b.length || (a < b ? -1 : 1));
  const found = [...samples, ".env"].find((path) => existsSync(path));
  if (found) return found;
  const fix = "name a .env file, or a folder of source code: upfront init src";
  throw new Error(`There is no .env or sample such as .env.example here; ${fix}`);
}

function isFolder(path: string): boolean {
  if (!existsSync(path)) throw new Error(`${path}: the file does not exist`);
  return statSync(path).isDirectory();
}

export function isCode(path: string): boolean {
  return isFolder(path) || CODE_FILE.test(path);
}

/** Hidden folders, other people's code, build output and tests. */
const SKIPPED_FOLDER =
  /^(?:\..*|node_modules|vendor|dist|build|out|_fresh|_site|coverage|storybook-static|tests?|__\w+__|specs?|e2e|cypress|fixtures|testdata)$/;
const SKIPPED_FILE =
  /(?:^|[._-])(?:test|spec)\.\w+$|\.(?:min|bundle|d|stories)\.\w+$|^(?:playwright|vitest|jest|cypress)\.config\./;

/** Links are not followed, since one may lead out of the project or form a cycle. */
function codeFilesIn(folder: string): string[] {
  const entries = readdirSync(folder, { withFileTypes: true });
  return entries.sort((a, b) => a.name < b.name ? -1 : 1).flatMap((entry): string[] => {
    const { name } = entry;
    const path = join(folder, name);
    if (entry.isFile()) return CODE_FILE.test(name) && !SKIPPED_FILE.test(name) ? [path] : [];
    return entry.isDirectory() && !SKIPPED_FOLDER.test(name) ? codeFilesIn(path) : [];
  });
}

/** A path that the user has named is never skipped. */
export function codeFilesAt(path: string): string[] {
  return isFolder(path) ? codeFilesIn(path) : [path];
}
