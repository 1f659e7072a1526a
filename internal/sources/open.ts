// Opening the sources of one load: the environment, or the `source` that replaces it, and the .env
// files. Each answers for one name at a time. precedence.ts decides among them.
import { attempt, err, ok, unwrapOr } from "../../fp.ts";
import { decode, type Decoded } from "../dotenv/decode.ts";
import { Expander, link, type Links, type Use } from "../dotenv/expand.ts";
import { type Entry, scan } from "../dotenv/scan.ts";
import { isPlainObject } from "../fp/guards.ts";
import {
  type Denier,
  type FileContent,
  type FileFailure,
  hasEnvironment,
  identifyDenier,
  isEnvironment,
  mayReadVariable,
  pathText,
  readFile,
  readVariable,
  variableDenier,
  variableNames,
} from "./host.ts";

/** Where a text or a fault comes from. With no `entry` and no `path`, it is the environment. */
export interface Origin {
  /** The name that was looked up: the variable's own, its `NAME_FILE` or an alias. */
  readonly name: string;
  /** The line, if it is in a .env file. */
  readonly entry?: Entry | undefined;
  /** The file that `NAME_FILE` names. */
  readonly path?: string;
}

/** A text, and its origin. */
export interface Found extends Origin {
  readonly text: string;
  /** The line only passes on a variable that is unset, so its empty text is not a value. */
  readonly isUnset?: boolean;
}

export type Unreadable = "not text" | "not UTF-8" | "impossible name" | "source threw";

/** Why a name has no text, although it may be set. */
export type Fault =
  & { readonly name: string }
  & Readonly<
    | { type: "denied"; by: Denier }
    // `json` is a value that is not text. Workers have such bindings, and some readers take them.
    | { type: "unreadable"; why: Unreadable; json?: string | undefined }
    | { type: "refused line"; entry: Entry; message: string; isIndirect: boolean }
    | { type: "cut value"; entry: Entry; message: string }
    | { type: "denied reference"; entry: Entry; use: Use; by: Denier }
    | { type: "both set"; entry: Entry | undefined }
    | { type: "mounted file"; path: string; failure: FileFailure }
  >;

/** What a source returns for a name. `undefined` is unset. */
export type Answer = Found | Fault | undefined;

export function isFault(answer: Answer): answer is Fault {
  return answer !== undefined && "type" in answer;
}

export function textOf(answer: Answer): string | undefined {
  return isFault(answer) ? undefined : answer?.text;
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
  return { type: "unreadable", name, why };
}

function toJson(value: unknown): string | undefined {
  if (!Array.isArray(value) && !isPlainObject(value)) return undefined;
  return unwrapOr(attempt(() => JSON.stringify(value)), undefined);
}

function otherThanText(name: string, value: unknown): Answer {
  if (value === undefined || value === null) return undefined;
  const isObject = typeof value === "object" || typeof value === "function";
  return isObject
    ? { type: "unreadable", name, why: "not text", json: toJson(value) }
    : { name, text: String(value) };
}

/** The host's message is dropped, since Deno's quotes a value that is not UTF-8. */
function classifyFault(name: string, thrown: unknown, likely: Denier | undefined): Fault {
  const by = identifyDenier(thrown, likely);
  if (by) return { type: "denied", name, by };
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

  /** No source was given, and the host has no variables. */
  get isAbsent(): boolean {
    return !this.given && !hasEnvironment();
  }

  get(name: string): Answer {
    const denier = this.#other ? undefined : variableDenier(name);
    let value: unknown;
    try {
      value = this.#read(name);
    } catch (thrown) {
      return classifyFault(name, thrown, denier);
    }
    return typeof value === "string" ? { name, text: value } : otherThanText(name, value);
  }

  /** Like `get`, but a name that would need a further permission counts as unset. */
  peek(name: string): Answer {
    return this.#other || mayReadVariable(name) ? this.get(name) : undefined;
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
  /** It is a problem if the file does not exist. */
  readonly isRequired: boolean;
  /** Why it was not read. */
  readonly failure?: FileFailure;
  readonly content?: Decoded;
  readonly entries: readonly Entry[];
}

function readDotenv(location: string | URL, isRequired: boolean): DotenvFile {
  const path = pathText(location);
  const bytes = readFile(location);
  if (bytes.ok === false) return { path, isRequired, failure: bytes.error, entries: [] };
  const content = decode(bytes.value);
  return { path, isRequired, content, entries: scan(content, path) };
}

function fileSource(entries: ReadonlyMap<string, Entry>, expander: Expander<Fault>): Source {
  return {
    get(name) {
      const entry = entries.get(name);
      if (!entry) return undefined;
      const value = expander.expand(entry);
      if (value.ok === true) {
        return { name, text: value.value ?? "", entry, isUnset: value.value === undefined };
      }
      const { message, unread, entry: culprit } = value.error;
      if (unread?.error.type === "denied") {
        const use = { reference: unread.reference, entry: culprit };
        return { type: "denied reference", name, entry, use, by: unread.error.by };
      }
      const isIndirect = culprit !== entry;
      return isIndirect && culprit.refusal?.mayBeRest
        ? { type: "cut value", name, entry: culprit, message }
        : { type: "refused line", name, entry: culprit, message, isIndirect };
    },
  };
}

// All of them

/** Where names are looked up. */
export interface Lookups {
  readonly environment: Source;
  /** One for each file, in the order of `files`. */
  readonly fileSources: readonly Source[];
  /** The highest first. Later files beat earlier ones, and the environment is first or last. */
  readonly inTurn: readonly Source[];
  /** What the references that were needed took from the files. */
  readonly taken: Expander<Fault>["taken"];
  /** Reads the file that a `NAME_FILE` names. */
  readMounted(path: string): FileContent;
}

export interface SourceOptions {
  /** Replaces the environment. */
  readonly source?: object | undefined;
  readonly files?: readonly (string | URL)[] | undefined;
  /** The files beat the environment. */
  readonly override?: boolean | undefined;
  /** Whether the files must exist: one answer for all, or one for each. */
  readonly requireFiles?: boolean | readonly boolean[] | undefined;
}

const NO_LINKS = /* @__PURE__ */ link([]);
const NOTHING_TAKEN: Lookups["taken"] = new Map();

function layered(
  environment: Source,
  links: Links,
  override: boolean,
): Pick<Lookups, "fileSources" | "inTurn" | "taken"> {
  if (links === NO_LINKS) return { fileSources: [], inTurn: [environment], taken: NOTHING_TAKEN };
  const expander = new Expander<Fault>(links, (name) => {
    const answer = environment.get(name);
    return isFault(answer) ? err(answer) : ok(answer?.text);
  }, override);
  const fileSources = links.byFile.map((entries) => fileSource(entries, expander));
  const files = fileSources.toReversed();
  const inTurn = override ? [...files, environment] : [environment, ...files];
  return { fileSources, inTurn, taken: expander.taken };
}

/** The sources of one load. */
export class Sources implements Lookups {
  readonly environment: Environment;
  readonly files: readonly DotenvFile[];
  readonly links: Links;
  readonly override: boolean;
  readonly fileSources: Lookups["fileSources"];
  readonly inTurn: Lookups["inTurn"];
  readonly taken: Lookups["taken"];
  #mounted: Map<string, FileContent> | undefined; // Kept, since a pipe can be read only once.
  #passive: Lookups | undefined;

  constructor({ source, files, override = false, requireFiles }: SourceOptions) {
    if (typeof files === "string") throw new TypeError(`The files option is a list: ["${files}"]`);
    const isRequired = (index: number) =>
      Boolean(Array.isArray(requireFiles) ? requireFiles[index] : requireFiles);
    this.environment = new Environment(source);
    this.files = files?.map((path, index) => readDotenv(path, isRequired(index))) ?? [];
    this.links = files?.length ? link(this.files.map(({ entries }) => entries)) : NO_LINKS;
    this.override = override;
    const { fileSources, inTurn, taken } = layered(this.environment, this.links, override);
    this.fileSources = fileSources;
    this.inTurn = inTurn;
    this.taken = taken;
  }

  readMounted(path: string): FileContent {
    this.#mounted ??= new Map();
    const bytes = this.#mounted.get(path) ?? readFile(path);
    this.#mounted.set(path, bytes);
    return bytes;
  }

  /** A view for look-ups that the load does not need. It never prompts, and opens no file. */
  get passive(): Lookups {
    if (this.#passive) return this.#passive;
    const environment = { get: (name: string) => this.environment.peek(name) };
    return this.#passive = {
      environment,
      ...layered(environment, this.links, this.override),
      readMounted: (path) => this.#mounted?.get(path) ?? err({ type: "absent" }),
    };
  }
}
