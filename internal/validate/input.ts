// What kind of input a validator or a parser was given.
import { isPromise, wrongKind } from "../fp/guards.ts";
import type { Loose } from "../fp/types.ts";
import { containerDepth, isNumbered } from "./limits.ts";
import type { Problem } from "./problem.ts";

/** What `body.constructor`, `body.toString` or `body.__proto__` is if no such field was sent. */
export function isInherited(input: unknown): boolean {
  const members: Loose = Object.prototype;
  if (typeof input !== "function") return input === members;
  return input === Object || input === members[input.name];
}

export function isAbsent(input: unknown): boolean {
  return input === undefined || input === null || isInherited(input);
}

export function isFile(input: Loose): boolean {
  return typeof input?.arrayBuffer === "function";
}

/** What a browser sends for a file input that was left empty. */
export function isEmptyFile(input: Loose): boolean {
  return input?.size === 0 && !input.name && isFile(input);
}

/** `FormData` or `URLSearchParams`. */
export function isFormData(input: Loose): input is Iterable<[string, unknown]> {
  return typeof input?.getAll === "function";
}

/** An object that has all its data in its own keys, unlike a `File` or a `Map`. */
export function isRecord(input: unknown): input is Record<string, unknown> {
  return Object.prototype.toString.call(input) === "[object Object]" && !isUnread(input);
}

// Input of the wrong type

export const REQUIRED = "is required";

/** What a parser or a container may expect, and what that message means. */
const EXPECTED_TYPES = {
  "text": { code: "type", expected: "text" },
  "a boolean": { code: "type", expected: "boolean" },
  "an object": { code: "type", expected: "object" },
  "a list": { code: "type", expected: "list" },
  "a file": { code: "type", expected: "file" },
  "a number": { code: "float" },
  "form data": { code: "form" },
  "a Request": { code: "body" },
} as const;

export type ExpectedType = keyof typeof EXPECTED_TYPES;

export function expectedType(expected: ExpectedType): string {
  return `expected ${expected}`;
}

/** The message for input that is absent, or has another type than is expected. */
export function wrongType(expected: ExpectedType, input: unknown): string {
  return isAbsent(input) ? REQUIRED : expectedType(expected);
}

/** How a message names each type of JSON, and an upload. */
export const JSON_TYPE_NAMES = {
  string: "text",
  number: "a number",
  boolean: "a boolean",
  array: "a list",
  object: "an object",
  null: "null",
  file: "a file",
} as const;

/** The message of a union that has no member of the input's type. */
export function expectedTypes(names: readonly string[]): string {
  if (names.length === 1) return `expected ${names[0]}, and no other type`;
  return `expected ${names.slice(0, -1).join(", ")} or ${names.at(-1)}`;
}

const BEFORE_A_TYPE_NAME = /^expected |, | or /;

function isAboutUnionTypes(message: string): boolean {
  const known: readonly string[] = Object.values(JSON_TYPE_NAMES);
  const names = message.split(BEFORE_A_TYPE_NAME).filter((part) => known.includes(part));
  return names.length > 0 && message === expectedTypes(names);
}

export function explainType(message: string): Problem | undefined {
  if (message === REQUIRED) return { code: "required" };
  const types = Object.keys(EXPECTED_TYPES) as ExpectedType[];
  const expected = types.find((type) => message === expectedType(type));
  if (expected) return { ...EXPECTED_TYPES[expected] };
  return isAboutUnionTypes(message) ? { code: "invalid" } : undefined;
}

export type Listed = string | number | boolean;

/** What `parse.oneOf` and `variant` expect. `explainOneOf`, in parse/text.ts, reads it back. */
export function expectedOneOf(values: readonly (Listed | null)[]): string {
  const written = values.map((it) => typeof it === "string" ? JSON.stringify(it) : `${it}`);
  return `one of ${written.join(", ")}`;
}

// Numbered names

function withoutLeadingZeros(digits: string): string {
  return digits[0] === "0" ? digits.replace(/^0+/, "") : digits;
}

/** Compares texts of digits, which may be too long for a number. */
export function byNumber(first: string, second: string): number {
  const a = withoutLeadingZeros(first);
  const b = withoutLeadingZeros(second);
  if (a === b) return 0;
  return a.length - b.length || (a < b ? -1 : 1);
}

// Parts of a form that were left empty

/** Every level of a recursive validator may look into a group, so each looks only this far. */
const BLANK_GROUP_DEPTH = 8;

function hasOnlyBlanks(input: unknown, depth: number): boolean {
  if (typeof input === "string") return input.trim() === "";
  if (isEmptyFile(input)) return true;
  if (depth === 0 || !Array.isArray(input) && !isRecord(input)) return false;
  const keys = Object.keys(input);
  return keys.length > 0 && keys.every((key) => hasOnlyBlanks((input as Loose)[key], depth - 1));
}

/** Blank text, an empty file input, or a group of fields that are all blank. A list is not a group. */
export function isBlank(input: unknown): boolean {
  const isList = Array.isArray(input) && !isNumbered(input);
  return !isList && hasOnlyBlanks(input, BLANK_GROUP_DEPTH);
}

// Requests and streams

function isNodeRequest(input: Loose): boolean {
  return typeof input?.pipe === "function" && "url" in input;
}

/** A `Request`, a `Response`, or the request of Hono or of Node. Data has no functions. */
function isRequest(input: Loose): boolean {
  return typeof input?.json === "function" && "url" in input || isNodeRequest(input);
}

export function isNodeStream(input: Loose): boolean {
  return typeof input?.pipe === "function" && (typeof input.on === "function" || "url" in input);
}

function isWebStream(input: Loose): boolean {
  return typeof input?.getReader === "function" || typeof input?.getWriter === "function";
}

function isUnread(input: unknown): boolean {
  return isPromise(input) || isRequest(input) || isNodeStream(input) || isWebStream(input);
}

const DATA = "data, such as what parse.body reads from a request";

/** Throws for a promise or a request, where the program should have passed what it contains. */
export function rejectPending(input: unknown): void {
  if (isPromise(input) || isRequest(input)) throw wrongKind(DATA, input);
}

/**
 * As `rejectPending`, and also for a stream that is the outermost input. Further in, a stream may be
 * an upload, as in Hapi, which any visitor can send.
 */
export function rejectUnread(input: unknown): void {
  if (containerDepth() > 0) rejectPending(input);
  else if (isUnread(input)) throw wrongKind(DATA, input);
}
