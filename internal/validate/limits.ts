// What keeps a container's work, memory and errors small, whatever its input. This is also where
// the containers keep all their state, since a validator is a plain function that cannot pass it on.
import { failure, refusal, underKey } from "./errors.ts";
import type { FieldError, Validation } from "./types.ts";

export const MAX_DEPTH = 256;
export const TOO_DEEP = "is nested too deeply";

export const MAX_ERRORS = 1000;
export const MORE_ERRORS = "has more errors than are shown";

/** The most characters of one key in a path. */
const MAX_KEY_LENGTH = 200;
/** The most bytes that a container's errors may take as JSON. Only long paths or messages reach it. */
const MAX_REPORT_SIZE = 1_800_000;
/**
 * Each container copies the paths of the errors inside it. Once they have copied this many keys in
 * all, each keeps only its first error. That never changes whether the input is valid.
 */
const MAX_COPIED_KEYS = 25_000_000;
/** What copying an error costs apart from its path, counted in keys. */
const COST_OF_AN_ERROR = 50;

// State

/** How many containers are being validated. Validators are synchronous, so one count serves all. */
let depth = 0;

/** The keys that errors have copied. The outermost container shares this with all that it calls. */
let copied = { keys: 0 };

/**
 * For each depth, how many objects `partial` has read there. `optional` takes a blank group for an
 * absent one, but in a PATCH a blank field is a change. To tell the two apart, it compares this count
 * before and after it calls its validator.
 */
const patchCounts: number[] = [];

/**
 * What `form` has built from numbered names. Its `a[17]` is an index to `repeated` and an id to
 * `record`, and only the validator knows which. The mark is kept here so that the data stays plain. A
 * copy of the data, such as a clone or its JSON, loses it.
 */
const NUMBERED = /* @__PURE__ */ new WeakSet<object>();

/** Runs `visit` one level down, unless a recursive validator has gone too deep for the stack. */
export function descend<R>(visit: () => R): R | Validation<never, FieldError<string>> {
  if (depth >= MAX_DEPTH) return refusal(TOO_DEEP);
  if (depth === 0) copied = { keys: 0 };
  depth++;
  try {
    return visit();
  } finally {
    depth--;
  }
}

/** How many containers are being validated around the code that asks. */
export function containerDepth(): number {
  return depth;
}

export function countPatches(): number {
  return patchCounts[depth] ?? 0;
}

export function notePatch(): void {
  patchCounts[depth] = countPatches() + 1;
}

export function markNumbered(container: object): void {
  NUMBERED.add(container);
}

/** An array or an object that `form` built from names such as `a[17]`. */
export function isNumbered(input: unknown): input is Record<string, unknown> {
  return NUMBERED.has(input as object);
}

// Errors

const HALF_A_PAIR = /[\ud800-\udbff]$/;

export function shortenKey(key: string | number): string | number {
  if (typeof key === "number" || key.length <= MAX_KEY_LENGTH) return key;
  return `${key.slice(0, MAX_KEY_LENGTH - 1).replace(HALF_A_PAIR, "")}…`;
}

/** A character of a key takes up to 6 bytes, as in `\u0001`, and one of a message up to 3. */
function mostBytesAsJson({ path, error }: FieldError<unknown>): number {
  let size = typeof error === "string" ? 3 * error.length : 0;
  for (const key of path) size += typeof key === "string" ? 6 * key.length + 3 : 8;
  return size;
}

/** The errors of one container, up to the limits. */
export class ErrorList {
  /** The last error says that there are more, so the container can stop. */
  isFull = false;
  readonly #errors: FieldError<unknown>[] = [];
  readonly #copied = depth > 0 ? copied : { keys: 0 };
  #size = 0;

  /** Adds the errors of the part at `key`. */
  add(errors: readonly unknown[], key: string | number): void {
    const shortKey = shortenKey(key);
    for (let i = 0; i < errors.length && !this.isFull; i++) {
      this.push(underKey(errors[i], shortKey));
    }
  }

  /** Adds an error that has its whole path. The list must not be full. */
  push(placed: FieldError<unknown>): void {
    this.#size += mostBytesAsJson(placed);
    this.#copied.keys += placed.path.length + COST_OF_AN_ERROR;
    this.isFull = placed.error === MORE_ERRORS || this.#isPastLimit();
    this.#errors.push(this.isFull ? { path: [], error: MORE_ERRORS } : placed);
  }

  /** The errors, or else `value`. */
  or<A>(value: A): Validation<A, FieldError<unknown>> {
    return this.#errors.length === 0 ? { ok: true, value } : failure(this.#errors);
  }

  #isPastLimit(): boolean {
    const count = this.#errors.length;
    const isTooLarge = this.#size > MAX_REPORT_SIZE || this.#copied.keys > MAX_COPIED_KEYS;
    return count >= MAX_ERRORS || count > 0 && isTooLarge;
  }
}
