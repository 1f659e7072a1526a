// The permission flags that a shape needs, and how to write them for a shell.
import { assignedKeys, environmentUsesOf } from "../dotenv/expand.ts";
import type { Shape } from "../shape/public_types.ts";
import { fileNameOf, namesOf, variablesIn } from "../shape/tree.ts";
import { isWindows, pathText } from "../sources/host.ts";
import { type Sources, textOf } from "../sources/open.ts";
import { lookUpName } from "../sources/precedence.ts";
import type { Gate } from "./redact.ts";

/** The variables that a load may read or export, with those that their values refer to. */
export function neededNames(
  shape: Shape,
  { links }: Sources,
  gate: Gate,
  exports = false,
): string[] {
  const declared = [...variablesIn(shape).flatMap(namesOf), ...exports ? assignedKeys(links) : []];
  const referenced = environmentUsesOf(declared, links)
    .filter((use) => gate.mayShowReference(use))
    .map(({ reference }) => reference.name);
  return [...new Set([...declared, ...referenced])];
}

/** The .env files, and the files that a `NAME_FILE` names, as far as these sources show. */
export function neededPaths(shape: Shape, sources: Sources, gate: Gate): string[] {
  const fileNames = variablesIn(shape).map(fileNameOf).filter((name) => name !== undefined);
  const mounted = fileNames.flatMap((name): string[] => {
    const path = textOf(lookUpName(name, sources));
    return path && gate.mayShowPath(name, path) ? [pathText(path)] : [];
  });
  return [...new Set([...sources.files.map(({ path }) => path), ...mounted])];
}

const SPECIAL_FILE = /^\/(?:dev|proc|sys)\/(?!(?:null|zero|u?random)$)|^\\\\\.\\/; // /dev/stdin
const WINDOWS_START = /^(?:[a-z]:|\.{0,2}\\)/i; // C: or .\

/** Deno opens these only under `--allow-all`. */
export function needsAll(path: string): boolean {
  return SPECIAL_FILE.test(path);
}

export function envFlag(name: string): string {
  return `--allow-env=${name}`;
}

/**
 * The flag that allows reading a path. It cannot contain a comma, so it names a folder above one.
 */
export function readFlag(path: string): string {
  if (needsAll(path)) return "--allow-all";
  const comma = path.indexOf(",");
  if (comma < 0) return `--allow-read=${path}`;
  const hasBackslashes = isWindows() || WINDOWS_START.test(path);
  const slashed = hasBackslashes ? path.replaceAll("\\", "/") : path;
  return `--allow-read=${path.slice(0, slashed.lastIndexOf("/", comma) + 1) || "."}`;
}

// Writing flags

export const NODE_FLAG = "--allow-fs-read";

const NEEDS_NO_QUOTES = /^[\w.,:/@+-]*$/;
const NEEDS_NO_QUOTES_ON_WINDOWS = /^[\w.,:/\\@+~-]*$/;

/** For cmd and PowerShell, where a backslash before the closing quote would escape it. */
function quotedForWindows(word: string): string {
  return NEEDS_NO_QUOTES_ON_WINDOWS.test(word) ? word : `"${word.replace(/\\$/, "\\\\")}"`;
}

function quoted(word: string): string {
  if (isWindows()) return quotedForWindows(word);
  return NEEDS_NO_QUOTES.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`;
}

/** The names or paths of each flag, such as `--allow-env`. */
function groupFlags(flags: readonly string[]): Map<string, Set<string>> {
  const lists = new Map<string, Set<string>>();
  for (const flag of flags) {
    const [name = "", ...value] = flag.split("=");
    const list = lists.get(name) ?? new Set();
    lists.set(name, list.add(value.join("=")));
  }
  return lists;
}

/** Joins flags of the same kind into one, and quotes it if a shell would take it apart. */
export function joinFlags(flags: readonly string[]): string {
  if (flags.includes("--allow-all")) return "--allow-all"; // Deno accepts no other flag with it.
  const joined = Array.from(groupFlags(flags), ([name, list]) => {
    if (list.has("")) return name;
    const values = name === NODE_FLAG ? [...list] : [[...list].join(",")]; // Node takes no list.
    return values.map((value) => `${name}=${quoted(value)}`).join(" ");
  });
  return joined.join(" ");
}
