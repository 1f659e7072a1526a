// Collects the errors of Validations, gives them their paths, and writes them as text.
import { assertRecord, wrongKind } from "../fp/guards.ts";
import type { Loose } from "../fp/types.ts";
import type { AnyValidation, FieldError, Validation } from "./types.ts";

/** `errors` must not be empty. */
export function failure<E>(errors: readonly E[]): Validation<never, E> {
  return { ok: false, error: errors as readonly [E, ...E[]] };
}

/** An error in a container itself, and not in one of its parts. */
export function refusal(error: string): Validation<never, FieldError<string>> {
  return failure([{ path: [], error }]);
}

/** Throws for what is not a Validation, such as a promise or a Result with a single error. */
export function isValid<A>(v: AnyValidation<A>): v is { readonly ok: true; readonly value: A } {
  if (v?.ok === true) return true;
  if (v?.ok === false && Array.isArray(v.error) && v.error.length > 0) return false;
  throw wrongKind("a Validation (validate.fromResult converts a Result)", v);
}

/** Returns what a callback returned, if that is a Validation. */
export function checked<V extends AnyValidation>(v: V): V {
  isValid(v);
  return v;
}

/** Adds an empty path to `e`. An error that is exactly `{ path, error }` has one already. */
export function withPath(e: Loose): FieldError<Loose> {
  const hasPath = Array.isArray(e?.path) && "error" in e && Object.keys(e).length === 2;
  return hasPath ? e : { path: [], error: e };
}

export function underKey(e: unknown, key: string | number): FieldError<unknown> {
  if (typeof e === "string") return { path: [key], error: e };
  const { path, error } = withPath(e);
  // For a long path, this is five times as fast as a spread.
  const longer = new Array<string | number>(path.length + 1);
  longer[0] = key;
  for (let i = 0; i < path.length; i++) longer[i + 1] = path[i]!;
  return { path: longer, error };
}

/** Makes the error to keep from that of the part at `key`. */
type PlaceError = (e: unknown, key: string | number) => unknown;

function combineRecord(parts: object, place: PlaceError): AnyValidation {
  assertRecord(parts);
  // Filling in a copy is fast, and keeps a key such as `__proto__`.
  const values: Loose = { ...parts };
  const errors: unknown[] = [];
  // V8 has a quick path for just this form of loop and test.
  for (const key in values) {
    if (!Object.prototype.hasOwnProperty.call(values, key)) continue;
    const v: AnyValidation = values[key];
    if (isValid(v)) values[key] = v.value;
    else for (const e of v.error) errors.push(place(e, key));
  }
  return errors.length === 0 ? { ok: true, value: values } : failure(errors);
}

function combineTuple(parts: readonly AnyValidation[], place: PlaceError): AnyValidation {
  const values: unknown[] = [];
  const errors: unknown[] = [];
  for (let i = 0; i < parts.length; i++) {
    const v = parts[i]!;
    if (isValid(v)) values.push(v.value);
    else for (const e of v.error) errors.push(place(e, i));
  }
  return errors.length === 0 ? { ok: true, value: values } : failure(errors);
}

/** Combines a tuple or a record of Validations, and keeps its form and every error. */
export function combine(parts: object, place: PlaceError): AnyValidation {
  return Array.isArray(parts) ? combineTuple(parts, place) : combineRecord(parts, place);
}

// Errors as text

/** For an error that has no message. */
export const NOT_VALID = "is not valid";

function writeError(problem: unknown): string | undefined {
  const { path, error: inner, message } = Object(problem);
  if (Array.isArray(path) && inner !== undefined) {
    return path.length > 0 ? `${path.join(".")}: ${writeError(inner)}` : writeError(inner);
  }
  if (typeof message === "string") return message;
  return typeof problem === "object" ? JSON.stringify(problem) : String(problem);
}

/** Turns any error, or anything thrown, into text. */
export function messageOf(problem: unknown): string {
  try {
    return writeError(problem) ?? NOT_VALID;
  } catch {
    return NOT_VALID; // It may be the user's data, with a cycle or a getter that throws.
  }
}
