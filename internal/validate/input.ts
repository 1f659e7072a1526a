// What kind of input a validator or a parser was given.
import { isPromise, wrongKind } from "../fp/guards.ts";
import type { Loose } from "../fp/types.ts";

/** What `body.constructor`, `body.toString` or `body.__proto__` is if no such field was sent. */
export function isInherited(input: unknown): boolean {
  const members: Loose = Object.prototype;
  if (typeof input !== "function") return input === members;
  return input === Object || input === members[input.name];
}

export function isAbsent(input: unknown): boolean {
  return input === undefined || input === null || isInherited(input);
}

/** What a browser sends for a file input that was left empty. */
export function isEmptyFile(input: Loose): boolean {
  return input?.size === 0 && !input.name && typeof input.arrayBuffer === "function";
}

/** `FormData` or `URLSearchParams`. */
export function isFormData(input: Loose): input is Iterable<[string, unknown]> {
  return typeof input?.getAll === "function";
}

/** An object that has all its data in its own keys, unlike a `File` or a `Map`. */
export function isRecord(input: unknown): input is Record<string, unknown> {
  return Object.prototype.toString.call(input) === "[object Object]" && !isUnread(input);
}

/** A `Request`, a `Response`, or the request of Hono or of Node. Data has no functions. */
function isRequest(input: Loose): boolean {
  return typeof (input?.json ?? input?.pipe) === "function" && "url" in input;
}

function isUnread(input: unknown): boolean {
  return isPromise(input) || isRequest(input);
}

/** Throws for a promise or a request, where the program should have passed what it contains. */
export function rejectUnread(input: unknown): void {
  if (isUnread(input)) throw wrongKind("data, such as what parse.body reads from a request", input);
}
