// Opening the sources of one load: the environment, or what stands in for it, and the .env files.
// Each answers for one name at a time. precedence.ts decides among them.
import { attempt, unwrapOr } from "../../fp.ts";
import { decode, type Decoded } from "../dotenv/decode.ts";
import { Expander, link, type Links } from "../dotenv/expand.ts";
import { type Entry, scan } from "../dotenv/scan.ts";
import { isPlainObject } from "../shape/secret.ts";
import {
  type Bytes,
  type Denier,
  denierOf,
  type FileFailure,
  isEnvironment,
  pathText,
  readFile,
  readVariable,
  variableDenier,
  variableNames,
} from "./host.ts";

/** A text, and its origin. */
export interface Found {
  /** The name under which it was found: the variable's own, its `NAME_FILE` or an alias. */
  readonly name: string;
  readonly text: string;
  /** The assignment of that name, if it is in a .env file. */
  readonly entry?: Entry | undefined;
  /** The file that holds the text, if it comes through `NAME_FILE`. */
  readonly path?: string;
  /** The line only passes on a variable that is unset, so its empty text is no value at all. */
  readonly isUnset?: boolean;
}

export type Unreadable = "not text" | "not UTF-8" | "impossible name" | "source threw";

export type FaultCause =
  | { readonly type: "denied"; readonly by: Denier }
  | { readonly type: "unreadable"; readonly why: Unreadable }
  | { readonly type: "refused line"; readonly message: string; readonly isIndirect?: boolean }
  | { readonly type: "cut value"; readonly message: string }
  | { readonly type: "denied reference"; readonly by: Denier }
  | { readonly type: "both set" }
  | { readonly type: "file"; readonly failure: FileFailure };

/** Why a name gives no text, though it may be set. */
export interface Fault {
  readonly cause: FaultCause;
  readonly name: string;
  /** The line where the trouble is. */
  readonly entry?: Entry | undefined;
  /** The file that `NAME_FILE` names. */
  readonly path?: string;
  /** A value that is not text, as JSON. Workers give such bindings, and some readers take them. */
  readonly json?: string | undefined;
}

/** What a source says of a name. `undefined` is unset. */
export type Answer = Found | Fault | undefined;

export function isFault(answer: Answer): answer is Fault {
  return answer !== undefined && "cause" in answer;
}

export interface Source {
  get(name: string): Answer;
}

// The environment

/** The part of a `Map`, `FormData` or `URLSearchParams` that is used. */
interface MapLike {
  get(name: string): unknown;
  keys?(): Iterable<unknown>;
}

function isMapLike(source: object): source is MapLike {
  return typeof (source as Partial<MapLike>).get === "function";
}

const IMPOSSIBLE_NAME = /^$|[=\0]/;

function unreadable(name: string, why: Unreadable): Fault {
  return { cause: { type: "unreadable", why }, name };
}

function jsonOf(value: unknown): string | undefined {
  if (!Array.isArray(value) && !isPlainObject(value)) return undefined;
  return unwrapOr(attempt(() => JSON.stringify(value)), undefined);
}

function otherThanText(name: string, value: unknown): Answer {
  if (value === undefined || value === null) return undefined;
  const isObject = typeof value === "object" || typeof value === "function";
  return isObject
    ? { ...unreadable(name, "not text"), json: jsonOf(value) }
    : { name, text: String(value) };
}

/** Nothing of the host's message is kept, since Deno's quotes a value that is not UTF-8. */
function faultOf(name: string, thrown: unknown, likely: Denier | undefined): Fault {
  const by = denierOf(thrown, likely);
  if (by) return { cause: { type: "denied", by }, name };
  if (Object(thrown).name === "InvalidData") return unreadable(name, "not UTF-8");
  return unreadable(name, IMPOSSIBLE_NAME.test(name) ? "impossible name" : "source threw");
}

/** The host's variables or, in their place, the `source` that a load is given. */
class Environment implements Source {
  readonly given: object | undefined;
  /** The given source, unless it is the host's own. */
  readonly #other: object | undefined;
  readonly #map: MapLike | undefined;

  constructor(given: object | undefined) {
    this.given = given;
    // Deno's `process.env` must not be probed, as that asks for a variable named get.
    this.#other = given && !isEnvironment(given) ? given : undefined;
    this.#map = this.#other && isMapLike(this.#other) ? this.#other : undefined;
  }

  get(name: string): Answer {
    const denier = this.#other ? undefined : variableDenier(name);
    let value: unknown;
    try {
      value = this.#read(name);
    } catch (thrown) {
      return faultOf(name, thrown, denier);
    }
    return typeof value === "string" ? { name, text: value } : otherThanText(name, value);
  }

  /** All names, where listing them is possible and needs no further permission. */
  names(): string[] {
    return unwrapOr(attempt(() => this.#list()), []);
  }

  #read(name: string): unknown {
    const other = this.#other as Record<string, unknown> | undefined;
    if (!other) return readVariable(name);
    if (this.#map) return this.#map.get(name);
    return Object.hasOwn(other, name) ? other[name] : undefined;
  }

  #list(): string[] {
    if (!this.#other) return variableNames();
    return this.#map ? Array.from(this.#map.keys?.() ?? [], String) : Object.keys(this.#other);
  }
}

// The .env files

export interface DotenvFile {
  readonly path: string;
  /** Why it was not read. */
  readonly failure?: FileFailure;
  readonly content?: Decoded;
  readonly entries: readonly Entry[];
}

export function readDotenv(location: string | URL): DotenvFile {
  const path = pathText(location);
  const bytes = readFile(location);
  if (!bytes.ok) return { path, failure: bytes.error, entries: [] };
  const content = decode(bytes.value);
  return { path, content, entries: scan(content, path) };
}

function fileSource(entries: ReadonlyMap<string, Entry>, expander: Expander): Source {
  return {
    get(name) {
      const entry = entries.get(name);
      if (!entry) return undefined;
      const value = expander.expand(entry);
      if (value.ok) {
        return { name, text: value.value ?? "", entry, isUnset: value.value === undefined };
      }
      const { message, thrown, entry: culprit } = value.error;
      // What a reference's look-up throws is the environment's fault for that name.
      const cause = (thrown as Fault | undefined)?.cause;
      if (cause?.type === "denied") {
        return { cause: { type: "denied reference", by: cause.by }, name, entry };
      }
      if (culprit.refusal?.mayBeRest && culprit !== entry) {
        return { cause: { type: "cut value", message }, name, entry: culprit };
      }
      const isIndirect = culprit !== entry;
      return { cause: { type: "refused line", message, isIndirect }, name, entry: culprit };
    },
  };
}

// All of them

export interface Sources {
  readonly environment: Environment;
  readonly files: readonly DotenvFile[];
  readonly links: Links;
  /** What the references that were needed took from the files. */
  readonly taken: Expander["taken"];
  /** The highest first: the environment, and then the files from last to first. */
  readonly inTurn: readonly Source[];
  /** Reads the file that a `NAME_FILE` names. */
  readMounted(path: string): Bytes;
}

const NO_LINKS = link([]);
const NOTHING_TAKEN: Expander["taken"] = new Map();

export function openSources(
  source: object | undefined,
  paths: readonly (string | URL)[] = [],
): Sources {
  if (typeof paths === "string") throw new TypeError(`The files option is a list: ["${paths}"]`);
  const environment = new Environment(source);

  let mounted: Map<string, Bytes> | undefined; // Kept, since a pipe can be read only once.
  function readMounted(path: string): Bytes {
    mounted ??= new Map();
    if (!mounted.has(path)) mounted.set(path, readFile(path));
    return mounted.get(path)!;
  }
  if (!paths?.length) {
    return {
      environment,
      files: [],
      links: NO_LINKS,
      taken: NOTHING_TAKEN,
      inTurn: [environment],
      readMounted,
    };
  }

  const files = paths.map(readDotenv);
  const links = link(files.map(({ entries }) => entries));
  const expander = new Expander(links, (name) => {
    const answer = environment.get(name);
    if (isFault(answer)) throw answer;
    return answer?.text;
  });
  const fileSources = links.byFile.map((entries) => fileSource(entries, expander));
  const inTurn = [environment, ...fileSources.reverse()];
  return { environment, files, links, taken: expander.taken, inTurn, readMounted };
}
