// What every kind of schema has in common.
//
// A node reads a value, says which forms of input it takes, and writes its JSON Schema. Each kind
// has those three side by side.
import type { Loose } from "../fp/types.ts";
import {
  type ExpectedType,
  expectedType,
  isRecord,
  type Listed,
  rejectPending,
  REQUIRED,
} from "../validate/input.ts";
import { ErrorList, MAX_ERRORS, MORE_ERRORS, shortenKey } from "../validate/limits.ts";
import type { AnyValidation } from "../validate/types.ts";
import type { Side } from "./types.ts";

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

export function withoutDefault({ default: _, ...json }: Json): Json {
  return json;
}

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
