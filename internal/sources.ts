// Where the text of a variable comes from: the environment or `source`, and then the files.
import { attempt, unwrapOr } from "../fp.ts";
import { andThen, error, succeed, traverse, type Validation } from "../validate.ts";
import { decode } from "./dotenv/decode.ts";
import { Layers } from "./dotenv/expand.ts";
import { type Entry, scan } from "./dotenv/scan.ts";
import { NO_SUCH_FILE, pathText, readBytes } from "./files.ts";
import { isDenial, isEnvironment, readVariable, variableNames } from "./host.ts";
import { Names } from "./names.ts";
import { type Issue, issue } from "./report.ts";
import type { Shape } from "./shape.ts";
import { nearMissFinder } from "./suggest.ts";

/** The text of a variable, and where it was found. */
export interface Found {
  readonly name: string;
  readonly text: string;
  /** Its assignment, if it comes from a .env file. */
  readonly entry?: Entry;
  /** The path, as it may be shown, if it comes through `NAME_FILE`. */
  readonly mounted?: string;
}

export type Lookup = Validation<Found | undefined, Issue>;

/** An empty text counts as unset, unless it is allowed. */
export function isSet(found: Found | undefined, allowEmpty?: boolean): boolean {
  return found !== undefined && (found.text !== "" || allowEmpty === true);
}

/** The part of a `Map`, `FormData` or `URLSearchParams` that is used. */
interface MapLike {
  get(name: string): unknown;
  keys?(): Iterable<unknown>;
}

function isMapLike(source: object): source is MapLike {
  return typeof (source as Partial<MapLike>).get === "function";
}

function isStray({ refusal }: Entry): boolean {
  return refusal !== undefined && refusal.spoils !== "value";
}

const NOT_TEXT = Symbol();

function denied(name: string): Issue {
  return issue("denied", "may not be read", { name, suggestion: `--allow-env=${name}` });
}

/** The host's own message is left out, since Deno's quotes a value that is not UTF-8. */
function unreadable(name: string, thrown: unknown): Issue {
  if (isDenial(thrown)) return denied(name);
  const message = thrown === NOT_TEXT
    ? "is not text"
    : Object(thrown).name === "InvalidData"
    ? "is not valid UTF-8"
    : /^$|[=\0]/.test(name)
    ? "is not a possible name; a name is not empty, and has no = or NUL"
    : "cannot be read from its source";
  return issue("invalid", message, { name });
}

/** The sources of one load. */
export class Sources {
  readonly names: Names;
  /** For the report. */
  readonly lookedIn: string[];
  /** Why files could not be read. */
  readonly unread: Issue[] = [];
  /** Lines that are refused for more than their own value. */
  readonly strays: Entry[] = [];
  /** Absent if no file was read. */
  layers: Layers | undefined;
  readonly #source: object | undefined;
  #search: ReturnType<typeof nearMissFinder> | undefined;
  #keys: string[] | undefined;
  #outerNames: string[] | undefined;

  constructor(shape: Shape, source: object | undefined) {
    this.names = new Names(shape);
    this.#source = source;
    this.lookedIn = [source ? "the given source" : "the environment"];
  }

  /** Reads a .env file, over those before it. */
  addFile(path: string | URL, mustExist?: boolean): void {
    const file = pathText(path);
    const bytes = readBytes(path);
    this.lookedIn.push(file + (!bytes.ok ? " (not read)" : bytes.value ? "" : " (not found)"));
    if (!bytes.ok) this.unread.push(...bytes.error);
    else if (bytes.value) {
      const entries = scan(decode(bytes.value), file);
      (this.layers ??= new Layers((name) => this.#outer(name))).add(entries);
      for (const entry of entries) if (isStray(entry)) this.strays.push(entry);
    } else if (mustExist) this.unread.push(issue("file", NO_SUCH_FILE, { file }));
  }

  /** Gives the first text that is not empty, or with `allowEmpty` the first text. */
  get(name: string, allowEmpty?: boolean): Lookup {
    let text: string | undefined;
    try {
      text = this.#outer(name);
    } catch (thrown) {
      return error(unreadable(name, thrown));
    }
    const found = text === undefined ? undefined : { name, text };
    return isSet(found, allowEmpty) ? succeed(found) : this.#inFiles(name, found, allowEmpty);
  }

  #inFiles(name: string, found: Found | undefined, allowEmpty?: boolean): Lookup {
    const { layers } = this;
    let entry = layers?.latest.get(name);
    for (; entry && !isSet(found, allowEmpty); entry = layers!.below.get(entry)) {
      const value = layers!.value(entry);
      if (!value.ok) {
        const { entry: { file, line }, message, unreadable } = value.error[0];
        const through = value.error[0].entry === entry ? "" : "depends on another line, where ";
        const refused = error(issue("file", through + message, { name, file, line }));
        return unreadable ? andThen(this.#denials(entry), () => refused) : refused;
      }
      if (value.value || !found) found = { name, text: value.value, entry };
    }
    return succeed(found);
  }

  /** The outer variables that the value of an entry may need, of those that may be printed. */
  references(entry: Entry): string[] {
    const { layers, names } = this;
    return layers!.needs(entry)
      .filter(([it, holder]) => layers!.looksOutside(it, holder))
      .filter(([it, holder]) => layers!.target.has(it) || names.mayPrint(it, holder, entry.key))
      .map(([reference]) => reference.name);
  }

  /** The text belongs to a secret, or may have taken one in through a reference. */
  holdsSecret({ name, entry, mounted }: Omit<Found, "text">): boolean {
    return mounted !== undefined || this.names.isSecret(name) ||
      entry !== undefined && this.layers!.needs(entry).some(([it]) => this.names.isSecret(it.name));
  }

  /** Finds a key of the files that the shape does not declare and that may be a slip for `name`. */
  nearMissInFiles(name: string): Entry | undefined {
    if (!this.layers) return;
    this.#keys ??= Array.from(this.layers.latest.values())
      .filter((entry) => !isStray(entry) && !this.names.isDeclared(entry.key))
      .map((entry) => entry.key);
    const key = (this.#search ??= nearMissFinder())(name, this.#keys);
    return key === undefined ? undefined : this.layers.latest.get(key);
  }

  /** The same among the outer variables. It lists them, so it is only for a failure. */
  nearMissOutside(name: string): string | undefined {
    this.#outerNames ??= unwrapOr(attempt(() => this.#listOuter()), [])
      .filter((key) => !this.names.isDeclared(key));
    return (this.#search ??= nearMissFinder())(name, this.#outerNames);
  }

  #listOuter(): string[] {
    const source = this.#source;
    if (!source || isEnvironment(source)) return variableNames();
    return isMapLike(source) ? Array.from(source.keys?.() ?? [], String) : Object.keys(source);
  }

  #outer(name: string): string | undefined {
    const source = this.#source;
    if (!source) return readVariable(name);
    const value = isMapLike(source)
      ? source.get(name)
      : Object.hasOwn(source, name)
      ? (source as Record<string, unknown>)[name]
      : undefined;
    if (typeof value === "string" || value === undefined) return value;
    if (value === null) return undefined;
    if (typeof value === "object" || typeof value === "function") throw NOT_TEXT;
    return String(value);
  }

  #denials(entry: Entry): Validation<unknown, Issue> {
    return traverse(new Set(this.references(entry)), (name) => {
      const value = attempt(() => this.#outer(name));
      if (value.ok || !isDenial(value.error)) return succeed(name);
      const message = `may not be read, and the value of ${entry.key} refers to it`;
      return error({ ...denied(name), message, file: entry.file, line: entry.line });
    });
  }
}
