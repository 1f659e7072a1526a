// Collects the errors of Validations, gives them their paths, and writes them as text.
import { assertRecord, wrongKind } from "../fp/guards.ts";
import type { Loose } from "../fp/types.ts";
import type { AnyValidation, FieldError } from "./types.ts";

export function success(value: unknown): Loose {
  return { ok: true, value };
}

export function failure(errors: readonly unknown[]): Loose {
  return { ok: false, error: errors };
}

/** Throws for what is not a Validation, such as a promise or a Result with a single error. */
export function isValid<A>(v: AnyValidation<A>): v is { readonly ok: true; readonly value: A } {
  if (v?.ok === true) return true;
  if (v?.ok === false && Array.isArray(v.error) && v.error.length > 0) return false;
  throw wrongKind("a Validation (validate.fromResult converts a Result)", v);
}

/** Returns what a callback returned, if that is a Validation. */
export function checked(v: AnyValidation): AnyValidation {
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
  return { path: [key, ...path], error };
}

/** Makes the error to keep from that of the part at `key`. */
type PlaceError = (e: unknown, key: string | number) => unknown;

/** Combines a record of Validations. */
export function combineRecord(parts: Loose, place: PlaceError): Loose {
  assertRecord(parts);
  // Filling in a copy is fast, and keeps a key such as `__proto__`.
  const values = { ...parts };
  const errors: unknown[] = [];
  // V8 has a quick path for just this form of loop and test.
  for (const key in values) {
    if (!Object.prototype.hasOwnProperty.call(values, key)) continue;
    const v: AnyValidation = values[key];
    if (isValid(v)) values[key] = v.value;
    else for (const e of v.error) errors.push(place(e, key));
  }
  return errors.length === 0 ? success(values) : failure(errors);
}

/** Validates each item of an array, and combines the results. */
export function combineItems(
  items: readonly Loose[],
  f: (item: Loose) => AnyValidation,
  place: PlaceError,
): Loose {
  const values: unknown[] = [];
  const errors: unknown[] = [];
  for (let i = 0; i < items.length; i++) {
    const v = f(items[i]);
    if (isValid(v)) values.push(v.value);
    else for (const e of v.error) errors.push(place(e, i));
  }
  return errors.length === 0 ? success(values) : failure(errors);
}

/** Combines a tuple or a record, and keeps its form. */
export function combine(parts: Loose, place: PlaceError): Loose {
  return Array.isArray(parts) ? combineItems(parts, (v) => v, place) : combineRecord(parts, place);
}

// Errors as text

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
    return writeError(problem) ?? "is not valid";
  } catch {
    return "is not valid"; // It may be the user's data, with a cycle or a getter that throws.
  }
}
