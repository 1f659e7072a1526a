// What every kind of schema has in common, and how a node becomes a schema.
//
// A node reads a value, says which forms of input it takes, and writes its JSON Schema. Each kind
// has those three side by side, in values.ts or containers.ts.
import { wrongKind } from "../fp/guards.ts";
import type { Loose } from "../fp/types.ts";
import {
  type ExpectedType,
  expectedType,
  isRecord,
  type Listed,
  rejectPending,
  REQUIRED,
} from "../validate/input.ts";
import { ErrorList, MAX_DEPTH, MAX_ERRORS, MORE_ERRORS, shortenKey } from "../validate/limits.ts";
import { toSchemaResult } from "../validate/schema.ts";
import type { AnyValidation } from "../validate/types.ts";
import type { Described, Side } from "./types.ts";

export interface SchemaNode {
  /** Returns the value itself, or a `Rejection`. An absent input is `undefined`. */
  readonly read: (input: unknown, call: Call) => unknown;
  /** It is a function, since a `lazy` node does not know them when it is declared. */
  readonly forms: () => readonly InputForm[];
  /** Returns a new object each time. */
  readonly json: (document: JsonDocument) => Json;
}

export type InputType = "string" | "number" | "boolean" | "null" | "array" | "object" | "absent";

/** One form of input that a node takes. A parent uses this to choose a member, or to read a query. */
export interface InputForm {
  readonly type: InputType | "any";
  /** The only values that it takes. */
  readonly values?: readonly Listed[];
  /** The keys of an object, unless it takes any. */
  readonly fields?: ReadonlyMap<string, SchemaNode>;
  /** The items of an array. */
  readonly items?: readonly SchemaNode[];
  /** An absent input gets a default. */
  readonly hasDefault?: boolean;
}

/**
 * A union discards the errors of all its members but one, so few are shown however many are made.
 * Past this many in one call, each container stops at its first. That never changes the verdict.
 */
const MAX_ERRORS_MADE = 200_000;

/** All that changes during one call of a schema. Each call has its own. */
export class Call {
  /** How many containers are being read. */
  depth = 0;
  /** The input is a query or headers, in which a text may stand for a number or a boolean. */
  readsText = false;
  /** Set while a union tries several members on one input. */
  trial: Trial | undefined = undefined;
  errorsMade = 0;

  /** Returns a container's `earlier` errors, followed by those of its part at `key`. */
  addError(earlier: Rejection | undefined, key: PathKey, cause: string | Rejection): Rejection {
    const rejection = new Rejection(cause, key, earlier);
    if (++this.errorsMade > MAX_ERRORS_MADE) rejection.count = Infinity;
    return rejection;
  }
}

/** What the members of a union share, down to any depth. */
export interface Trial {
  /** What has been read so far has left out an unknown key. */
  hasDropped: boolean;
  /** What each node has returned for each input, so that no member reads it again. */
  results: Map<SchemaNode, Map<unknown, { result: unknown; hasDropped: boolean }>> | undefined;
  /** The innermost input that is being read for `results`. */
  reading: unknown;
}

// Errors

type PathKey = string | number;

/**
 * The errors of one value, as a list that starts at the last. No path is built until the call ends,
 * since a union discards most errors.
 */
export class Rejection {
  /** A message, or the errors of the part at `key`. */
  readonly cause: string | Rejection;
  readonly key: PathKey | undefined;
  readonly earlier: Rejection | undefined;
  /** It is infinite if a container has stopped without counting them. */
  count: number;
  /**
   * The value so far, for the checks that can still run. An invalid field of it is a `Rejection`. It is
   * whole if only checks have failed.
   */
  draft: { readonly value: unknown; readonly isWhole: boolean } | undefined = undefined;

  constructor(cause: string | Rejection, key?: PathKey, earlier?: Rejection) {
    this.cause = cause;
    this.key = key;
    this.earlier = earlier;
    this.count = (typeof cause === "string" ? 1 : cause.count) + (earlier?.count ?? 0);
  }

  /** No more errors would be shown, so a container can stop. */
  get isFull(): boolean {
    return this.count > MAX_ERRORS;
  }
}

function listErrors(last: Rejection, path: readonly PathKey[], errors: ErrorList): void {
  const rejections: Rejection[] = [];
  for (let it: Rejection | undefined = last; it; it = it.earlier) rejections.push(it);
  while (rejections.length > 0 && !errors.isFull) {
    const { cause, key } = rejections.pop()!;
    const longer = key === undefined ? path : [...path, shortenKey(key)];
    if (typeof cause === "string") errors.push({ path: longer, error: cause });
    else listErrors(cause, longer, errors);
  }
}

/** The errors with their paths, within the limits of a container. */
export function failureOf(rejection: Rejection): AnyValidation {
  const errors = new ErrorList();
  listErrors(rejection, [], errors);
  if (rejection.isFull && !errors.isFull) errors.push({ path: [], error: MORE_ERRORS });
  return errors.or(undefined);
}

// Input

/** An object that has its data in its keys, unlike a `Date` or a `Map`. */
export function isData(input: unknown): input is Readonly<Record<string, unknown>> {
  if (typeof input !== "object" || input === null) return false;
  return input.constructor === Object || isRecord(input); // The first test is the quick one.
}

const WHAT_TO_USE = new Map([
  ["URLSearchParams", "schema.params reads a query"],
  ["Headers", "schema.headers reads headers"],
  ["FormData", "validate.object reads a form"],
]);

/** Throws for input that no visitor can send, and that the program should have read first. */
export function rejectMistake(input: Loose): void {
  if (typeof input !== "object" || input === null) return;
  rejectPending(input);
  const name = input[Symbol.toStringTag];
  const advice = WHAT_TO_USE.get(name);
  if (advice) throw new TypeError(`This schema cannot read ${name}; ${advice}`);
}

/** Unlike in a form, `null` is a wrong type. */
export function refuseType(expected: ExpectedType, input: unknown): Rejection {
  rejectMistake(input);
  return new Rejection(input === undefined ? REQUIRED : expectedType(expected));
}

// JSON Schema

export type Json = Record<string, unknown>;

/** Leaves out each keyword that is `undefined`, and each limit that is infinite. */
export function keywords(all: Json): Json {
  const isStated = (value: unknown) =>
    value !== undefined && value !== Infinity && value !== -Infinity;
  return Object.fromEntries(Object.entries(all).filter(([, value]) => isStated(value)));
}

const DRAFTS = new Map([
  ["draft-2020-12", { url: "https://json-schema.org/draft/2020-12/schema", section: "$defs" }],
  ["draft-07", { url: "http://json-schema.org/draft-07/schema#", section: "definitions" }],
]);

/** A JSON Schema that is being written. */
export interface JsonDocument {
  readonly target: string;
  readonly side: Side;
  /** The name of each node that has a definition, or is getting one. */
  readonly names: Map<SchemaNode, string>;
  /** By name. */
  readonly definitions: Map<string, Json>;
  /** What to call a definition that has no name. */
  readonly anonymous: string;
}

/** Returns a `$ref` to `node`, and writes its definition the first time. */
export function referTo(
  node: SchemaNode,
  wanted: string | undefined,
  document: JsonDocument,
): Json {
  const { names, definitions } = document;
  if (!names.has(node)) {
    const unfinishedCount = names.size - definitions.size;
    if (unfinishedCount >= MAX_DEPTH) {
      throw new TypeError("The function of schema.lazy must return the same schema each time");
    }
    const base = wanted ?? document.anonymous;
    const taken = new Set(names.values());
    let name = base;
    for (let number = 2; taken.has(name); number++) name = `${base}_${number}`;
    names.set(node, name);
    definitions.set(name, node.json(document));
  }
  return { $ref: `#/${DRAFTS.get(document.target)!.section}/${names.get(node)}` };
}

/** A copy of the definition that `json` refers to, or else `json`. */
function dereferenced({ $ref, ...rest }: Json, document: JsonDocument): Json {
  if (typeof $ref !== "string") return rest;
  const definition = document.definitions.get($ref.split("/").at(-1)!)!;
  return dereferenced({ ...JSON.parse(JSON.stringify(definition)), ...rest }, document);
}

function branchesOf(json: Json, document: JsonDocument): Json[] {
  const whole = dereferenced(json, document);
  const anyOf = whole.anyOf as Json[] | undefined;
  return anyOf?.flatMap((branch) => branchesOf(branch, document)) ?? [whole];
}

/**
 * A tool's schema needs `type: "object"` at its root, even if it is a choice of objects. The keys are
 * listed too, since the AI SDK closes such an object to all others.
 */
function asRoot(json: Json, document: JsonDocument): Json {
  const root = dereferenced(json, document);
  if (root.type) return root;
  const branches = branchesOf(root, document);
  if (branches.some(({ type }) => type !== "object")) return root;
  const keys = branches.flatMap(({ properties }) => Object.keys(properties ?? {}));
  return { type: "object", properties: Object.fromEntries(keys.map((key) => [key, {}])), ...root };
}

/** FNV-1a */
function hashOf(text: string): string {
  let hash = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return (hash >>> 0).toString(36);
}

export function writeJsonSchema(node: SchemaNode, target: string, side: Side): Json {
  const draft = DRAFTS.get(target);
  if (!draft) throw new TypeError('The target of a JSON Schema is "draft-2020-12" or "draft-07"');
  const write = (anonymous: string): Json => {
    const document = { target, side, anonymous, names: new Map(), definitions: new Map() };
    const root = asRoot(node.json(document), document);
    const { definitions } = document;
    const section = definitions.size > 0 && { [draft.section]: Object.fromEntries(definitions) };
    return { $schema: draft.url, ...root, ...section };
  };
  const first = write("");
  const definitions = first[draft.section];
  // An OpenAPI document has one list of definitions, so those that differ need different names.
  return definitions ? write(`Schema_${hashOf(JSON.stringify(definitions))}`) : first;
}

// Schemas

/** Not a text, since a schema from another copy of this module has another `Rejection`. */
const NODE_KEY = /* @__PURE__ */ Symbol("node");

/** `place` says where the schema was passed, for the error if it is something else. */
export function nodeIn(schema: Loose, place: string): SchemaNode {
  const node = schema?.[NODE_KEY];
  if (node) return node;
  const example = typeof schema === "function"
    ? "such as s.text() with its call, or s.andThen(s.string(), validator)"
    : "such as s.text() or s.object(fields)";
  throw wrongKind(`a schema for ${place}, ${example}`, schema);
}

function runNode(node: SchemaNode, input: unknown): AnyValidation {
  const result = node.read(input, new Call());
  return result instanceof Rejection ? failureOf(result) : { ok: true, value: result };
}

/** The signatures in schema.ts give the result its type. */
export function schemaOf(plain: SchemaNode, options?: Described): Loose {
  const description = options?.description;
  const node: SchemaNode = description === undefined
    ? plain
    : { ...plain, json: (document) => ({ ...plain.json(document), description }) };
  const schema: Loose = (input: unknown) => runNode(node, input);
  schema[NODE_KEY] = node;
  schema["~standard"] = {
    version: 1,
    vendor: "upfront",
    validate: (input: unknown) => toSchemaResult(runNode(node, input)),
    jsonSchema: {
      input: ({ target }: { target: string }) => writeJsonSchema(node, target, "input"),
      output: ({ target }: { target: string }) => writeJsonSchema(node, target, "output"),
    },
  };
  return schema;
}
