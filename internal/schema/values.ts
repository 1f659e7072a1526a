// The kinds of schema for one value, and those that wrap another schema.
import { attempt, unwrapError } from "../../fp.ts";
import { check } from "../../validate.ts";
import { assertFunction, copyPlainData, wrongKind } from "../fp/guards.ts";
import type { Loose } from "../fp/types.ts";
import { mismatch, type Parsing, toSentence } from "../parse/mismatch.ts";
import * as quantities from "../parse/quantities.ts";
import type { Bounds } from "../parse/quantities.ts";
import { flag, isStorable, STORABLE_TEXT, type TextOptions, textWithin } from "../parse/text.ts";
import { isValid, messageOf, withPath } from "../validate/errors.ts";
import { expectedOneOf, type Listed, REQUIRED } from "../validate/input.ts";
import { descend } from "../validate/limits.ts";
import type { AnyValidation, LengthBounds } from "../validate/types.ts";
import {
  Call,
  failureOf,
  type InputForm,
  type InputType,
  type Json,
  keywords,
  refuseType,
  Rejection,
  type SchemaNode,
} from "./node.ts";

function fromParsing(parsed: Parsing<unknown>): unknown {
  return parsed.ok === true ? parsed.value : new Rejection(toSentence(parsed.error[0]));
}

/** Copies the limits, and throws for one that no JSON Schema could state. */
export function lengthLimits({ minLength, maxLength }: LengthBounds = {}): LengthBounds {
  const isLength = (limit = 0) => Number.isInteger(limit) && limit >= 0;
  if (isLength(minLength) && (isLength(maxLength) || maxLength === Infinity)) {
    return { minLength, maxLength };
  }
  throw new TypeError("The minLength and maxLength options are whole numbers of at least 0");
}

// Text

const stringForms = (): InputForm[] => [{ type: "string" }];

function countCodePoints(text: string): number {
  let count = 0;
  for (let at = 0; at < text.length; count++) at += text.codePointAt(at)! > 0xffff ? 2 : 1;
  return count;
}

/** Any flag but `d`, `g` and `u` changes what a pattern matches. */
const OTHER_FLAG = /[^dgu]/;
/** These mean something else once a pattern has the `u` flag: \p{L}, \u{e9}, or half of a pair. */
const CHANGED_BY_UNICODE = /\\[pPu]\{|\\u[dD][89a-fA-F]|[\ud800-\udfff]/;

/** A pattern in JSON Schema has the `u` flag and no other. Returns nothing if that would change it. */
function patternSource({ source, flags, unicode }: RegExp): string | undefined {
  if (OTHER_FLAG.test(flags) || !unicode && CHANGED_BY_UNICODE.test(source)) return undefined;
  return attempt(() => new RegExp(source, "u")).ok ? source : undefined;
}

export function stringNode(kind: "string" | "text", options?: TextOptions): SchemaNode {
  const trims = kind === "text";
  const limits = { ...lengthLimits(options), pattern: options?.pattern };
  const { minLength = 0, maxLength = Infinity, pattern } = limits;
  return {
    read(input) {
      if (typeof input !== "string") return refuseType("text", input);
      const text = trims ? input.trim() : input;
      if (trims && text === "") return new Rejection(REQUIRED);
      if (trims && !isStorable(text)) return fromParsing(mismatch(STORABLE_TEXT));
      // A code point is one or two units, so most texts need not be counted.
      const surelyFits = text.length >= 2 * minLength && text.length <= maxLength;
      if (surelyFits && !pattern) return text;
      const length = surelyFits ? text.length : countCodePoints(text);
      return fromParsing(textWithin(text, length, limits));
    },
    forms: stringForms,
    json: () =>
      keywords({
        type: "string",
        minLength: trims ? Math.max(minLength, 1) : limits.minLength,
        maxLength,
        pattern: pattern && patternSource(pattern),
      }),
  };
}

/** `format` is the name that JSON Schema has for what `parser` reads. */
export function formatNode<O>(
  format: string,
  parser: (text: string, options: O) => Parsing<unknown>,
  options: O,
): SchemaNode {
  return {
    read(input) {
      if (typeof input !== "string") return refuseType("text", input);
      const parsed = parser(input, options);
      if (parsed.ok === true && parsed.value === input) return input;
      // The parser ignores white space around the text. For "", it only says what it expects.
      return fromParsing(input.trim() === input ? parsed : parser("", options));
    },
    forms: stringForms,
    json: () => ({ type: "string", format }),
  };
}

// Numbers, booleans and listed values

export function numberNode(type: "integer" | "number", options: Bounds | undefined): SchemaNode {
  const bounds = { min: options?.min, max: options?.max };
  const isInteger = type === "integer";
  const parser = isInteger ? quantities.int : quantities.float;
  const largest = isInteger ? Number.MAX_SAFE_INTEGER : Infinity;
  const minimum = Math.max(bounds.min ?? -Infinity, -largest);
  const maximum = Math.min(bounds.max ?? Infinity, largest);
  const canBeStated = minimum < Infinity && maximum > -Infinity; // Also false for NaN
  if (!canBeStated) throw new TypeError("The min and max options are numbers");
  return {
    read(input, call) {
      if (typeof input === "number") {
        const isOfType = isInteger ? Number.isInteger(input) : Number.isFinite(input);
        if (isOfType && input >= minimum && input <= maximum) return input;
      } else if (typeof input !== "string" || !call.readsText) {
        return refuseType("a number", input);
      }
      return fromParsing(parser(input, bounds));
    },
    forms: () => [{ type: "number" }],
    json: () => keywords({ type, minimum, maximum }),
  };
}

export function booleanNode(): SchemaNode {
  return {
    read(input, call) {
      if (typeof input === "boolean") return input;
      const isText = typeof input === "string" && call.readsText;
      return isText ? fromParsing(flag(input)) : refuseType("a boolean", input);
    },
    forms: () => [{ type: "boolean" }],
    json: () => ({ type: "boolean" }),
  };
}

function isListable(value: unknown): boolean {
  return typeof value === "string" || typeof value === "boolean" || Number.isFinite(value);
}

/** The listed number or boolean that a text of a query stands for. */
function listedForText(text: string, listed: ReadonlySet<unknown>): unknown {
  const parsed = [quantities.float(text), flag(text)].find((it) => it.ok && listed.has(it.value));
  return parsed?.ok ? parsed.value : undefined;
}

export function oneOfNode(given: readonly Listed[]): SchemaNode {
  if (!Array.isArray(given) || given.length === 0 || !given.every(isListable)) {
    throw new TypeError("schema.oneOf takes a list of one or more strings, numbers or booleans");
  }
  const listed = new Set<unknown>(given);
  const values = [...listed] as Listed[];
  const types = [...new Set(values.map((value) => typeof value as InputType))];
  const type = types.length === 1 ? types[0] : undefined;
  let message: string | undefined; // It may be long, so it is made once, and only if it is needed.
  return {
    read(input, call) {
      if (input === values[0] || listed.has(input)) return input; // A literal needs no look-up.
      const isText = typeof input === "string";
      const meant = isText && call.readsText ? listedForText(input, listed) : undefined;
      if (meant !== undefined) return meant;
      if (input === undefined) return new Rejection(REQUIRED);
      if (type === "string" && !isText) return refuseType("text", input);
      return new Rejection(message ??= toSentence({ expected: expectedOneOf(values) }));
    },
    forms: () => types.map((type) => ({ type, values })),
    json: () =>
      keywords(values.length === 1 ? { type, const: values[0] } : { type, enum: [...values] }),
  };
}

export function anyValueNode(): SchemaNode {
  return {
    read: (input) => input === undefined ? new Rejection(REQUIRED) : input,
    forms: () => [{ type: "any" }],
    json: () => ({}),
  };
}

// Absent and null

function withAbsence(inner: SchemaNode, hasDefault: boolean): InputForm[] {
  return [{ type: "absent", hasDefault }, ...inner.forms().filter(({ type }) => type !== "absent")];
}

export function withoutDefault({ default: _, ...json }: Json): Json {
  return json;
}

export function optionalNode(inner: SchemaNode): SchemaNode {
  return {
    read: (input, call) => input === undefined ? undefined : inner.read(input, call),
    forms: () => withAbsence(inner, false),
    json: (document) => withoutDefault(inner.json(document)),
  };
}

export function defaultNode(inner: SchemaNode, given: unknown): SchemaNode {
  const fallback = copyPlainData(given);
  // It has a call of its own, so that it is read as JSON, and is never a remembered result.
  const readDefault = () => inner.read(copyPlainData(fallback), new Call());
  function validOrThrow(result: unknown): unknown {
    if (!(result instanceof Rejection)) return result;
    const [first] = unwrapError(failureOf(result));
    throw new TypeError(`The default of schema.optional is not valid: ${messageOf(first)}`);
  }
  // This throws if it reaches a `lazy` schema that is not declared yet. The first use then checks it.
  const early = attempt(readDefault);
  if (early.ok) validOrThrow(early.value);
  return {
    read: (input, call) =>
      input === undefined ? validOrThrow(readDefault()) : inner.read(input, call),
    forms: () => withAbsence(inner, true),
    json(document) {
      const json = inner.json(document);
      if (document.side === "output") return json;
      return { ...json, default: JSON.parse(JSON.stringify(fallback)) };
    },
  };
}

export function nullableNode(inner: SchemaNode): SchemaNode {
  return {
    read: (input, call) => input === null ? null : inner.read(input, call),
    forms: () => [...inner.forms(), { type: "null" }],
    json(document) {
      const { description, default: fallback, ...json } = inner.json(document);
      return keywords({ anyOf: [json, { type: "null" }], description, default: fallback });
    },
  };
}

// The user's own rules

/** The fields of a draft that a check asks for, or nothing if one of them is not valid. */
function pickValid(value: Loose, keys: readonly string[]): object | undefined {
  if (typeof value !== "object" || value === null) return undefined;
  const entries = keys.filter((key) => Object.hasOwn(value, key)).map((key) => [key, value[key]]);
  return entries.some(([, it]) => it instanceof Rejection)
    ? undefined
    : Object.fromEntries(entries);
}

/** With `keys`, the predicate gets only those fields, and runs even if others are not valid. */
export function checkNode(
  inner: SchemaNode,
  keys: readonly string[] | undefined,
  predicate: (value: unknown) => boolean,
  message: string,
): SchemaNode {
  if (typeof predicate !== "function" || typeof message !== "string" || keys?.length === 0) {
    throw new TypeError(
      "schema.check takes a schema, perhaps some keys, a predicate and a message",
    );
  }
  const rule = check(predicate, message);
  function passes({ value, isWhole }: NonNullable<Rejection["draft"]>): boolean {
    if (!keys) return !isWhole || rule(value).ok;
    const picked = pickValid(value, keys);
    return !picked || rule(picked).ok;
  }
  return {
    ...inner,
    read(input, call) {
      const result = inner.read(input, call);
      const earlier = result instanceof Rejection ? result : undefined;
      const draft = earlier ? earlier.draft : { value: result, isWhole: true };
      if (!draft || passes(draft)) return result;
      const rejection = new Rejection(message, keys?.at(-1), earlier);
      rejection.draft = draft;
      return rejection;
    },
  };
}

/** `change` returns the new value, or a `Rejection`. */
function changedNode(inner: SchemaNode, change: (value: unknown) => unknown): SchemaNode {
  return {
    read(input, call) {
      const result = inner.read(input, call);
      // The new rejection has no draft, since a later check expects the changed value.
      return result instanceof Rejection ? new Rejection(result) : change(result);
    },
    forms: inner.forms,
    json: (document) => document.side === "input" ? inner.json(document) : {},
  };
}

export function mapNode(inner: SchemaNode, f: (value: Loose) => unknown): SchemaNode {
  assertFunction(f);
  return changedNode(inner, (value) => {
    const mapped = f(value);
    if (mapped instanceof Promise) throw wrongKind("a value from the function of map", mapped);
    return mapped;
  });
}

function toRejection(errors: readonly unknown[]): Rejection {
  let rejection: Rejection | undefined;
  for (const { path, error } of errors.map(withPath)) {
    const message = new Rejection(messageOf(error));
    const placed = path.reduceRight((cause, key) => new Rejection(cause, key), message);
    rejection = new Rejection(placed, undefined, rejection);
    if (rejection.isFull) break;
  }
  return rejection!;
}

export function andThenNode(inner: SchemaNode, f: (value: Loose) => AnyValidation): SchemaNode {
  assertFunction(f);
  return changedNode(inner, (value) => {
    // `f` may call this schema again, in a new call that starts at depth 0.
    const result = descend(() => f(value));
    return isValid(result) ? result.value : toRejection(result.error);
  });
}
