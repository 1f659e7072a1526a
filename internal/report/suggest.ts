// What to try next: a name that is a near miss, and the flags that allow what was denied.
import { environmentUses, keysOf } from "../dotenv/expand.ts";
import type { Entry } from "../dotenv/scan.ts";
import { fileNameOf, namesOf, type Shape, variablesIn } from "../shape/tree.ts";
import { isWindows, pathText } from "../sources/host.ts";
import { isFault, type Sources } from "../sources/open.ts";
import { lookUpName } from "../sources/precedence.ts";
import type { Gate, Place } from "./redact.ts";

// Near misses

/** Whether `edits` insertions, deletions, changes or swaps of neighbours turn `a` into `b`. */
function isWithinEdits(edits: number, a: string, b: string): boolean {
  if (Math.abs(a.length - b.length) > edits) return false;
  let same = 0;
  while (same < a.length && a[same] === b[same]) same++;
  if (same === a.length || same === b.length) return true;
  if (edits === 0) return false;
  const skip = (i: number, j: number) =>
    isWithinEdits(edits - 1, a.slice(same + i), b.slice(same + j));
  const isSwap = a[same] === b[same + 1] && a[same + 1] === b[same];
  return skip(1, 1) || skip(1, 0) || skip(0, 1) || isSwap && skip(2, 2);
}

const NUMBERING = /_?\d+/g; // _2 in URL_2

/**
 * Only the words that differ count, and a short one may differ in one letter only. So `PROT` is a
 * typo for `PORT`, and `DB_HOST` is none for `DB_PORT`, nor `URL_2` for `URL_1`.
 */
function isTypo(name: string, other: string, edits: number): boolean {
  if (!isWithinEdits(edits, name, other)) return false;
  if (name === other) return true;
  if (name.replace(NUMBERING, "") === other.replace(NUMBERING, "")) return false;
  const otherWords = other.split("_");
  const differing = name.split("_").filter((word) => !otherWords.includes(word)).join("");
  if (differing.length > 4) return true;
  return differing.length !== 1 && isWithinEdits(1, name, other);
}

export interface NearMiss extends Place {
  readonly name: string;
}

/** Finds undeclared names that may be typos. It gives up after a million comparisons in all. */
export class NearMisses {
  readonly #sources: Sources;
  readonly #gate: Gate;
  #budget = 1_000_000;
  #joined: Map<string, Place> | undefined;
  #keys: string[] | undefined;
  #environmentNames: string[] | undefined;

  constructor(sources: Sources, gate: Gate) {
    this.#sources = sources;
    this.#gate = gate;
  }

  inFiles(name: string): NearMiss | undefined {
    const { latest } = this.#sources.links;
    this.#keys ??= keysOf(this.#sources.links).filter((key) => !this.#gate.isDeclared(key));
    const key = this.#closest(name, this.#keys);
    if (key === undefined) return undefined;
    const { file, line } = latest.get(key)!;
    return { name: key, file, line };
  }

  /** The line at whose end the assignment of a secret seems to stand. */
  joinedTo(name: string): Place | undefined {
    this.#joined ??= this.#gate.joinedLines();
    return this.#joined.get(name);
  }

  /** This lists the environment, so a load asks only after it has failed. */
  inEnvironment(name: string): NearMiss | undefined {
    this.#environmentNames ??= this.#sources.environment.names()
      .filter((other) => !this.#gate.isDeclared(other));
    const other = this.#closest(name, this.#environmentNames);
    return other === undefined ? undefined : { name: other };
  }

  #closest(name: string, others: readonly string[]): string | undefined {
    this.#budget -= others.length;
    if (this.#budget < 0) return undefined;
    const upper = name.toUpperCase();
    const within = (edits: number) => (other: string) => isTypo(upper, other.toUpperCase(), edits);
    const typos = others.filter(within(2));
    return typos.find(within(0)) ?? typos.find(within(1)) ?? typos[0];
  }
}

// Permissions

/** The variables that a load may read or export, with those that their values refer to. */
export function neededNames(
  shape: Shape,
  { links }: Sources,
  gate: Gate,
  exports = false,
): string[] {
  const declared = [...variablesIn(shape).flatMap(namesOf), ...exports ? keysOf(links) : []];
  const visited = new Set<Entry>();
  const referenced = declared
    .flatMap((name) => links.latest.get(name) ?? [])
    .flatMap((entry) => environmentUses(entry, links, visited))
    .filter((use) => gate.mayShowReference(use))
    .map(({ reference }) => reference.name);
  return [...new Set([...declared, ...referenced])];
}

/** The .env files, and the files that a `NAME_FILE` names, as far as these sources show. */
export function neededPaths(shape: Shape, sources: Sources, gate: Gate): string[] {
  const fileNames = variablesIn(shape).flatMap((variable) => fileNameOf(variable) ?? []);
  const mounted = fileNames.flatMap((name) => {
    const answer = lookUpName(name, sources);
    const path = isFault(answer) ? undefined : answer?.text;
    return path && gate.mayShowPath(name, path) ? pathText(path) : [];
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

/** The flag that allows reading a path. It cannot hold a comma, so it names a folder above one. */
export function readFlag(path: string): string {
  if (needsAll(path)) return "--allow-all";
  const comma = path.indexOf(",");
  if (comma < 0) return `--allow-read=${path}`;
  const hasBackslashes = isWindows() || WINDOWS_START.test(path);
  const slashed = hasBackslashes ? path.replaceAll("\\", "/") : path;
  return `--allow-read=${path.slice(0, slashed.lastIndexOf("/", comma) + 1) || "."}`;
}
