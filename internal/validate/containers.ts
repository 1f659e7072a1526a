// Validators for objects and lists of unknown type, and for the fields that they may lack.
import { isPromise, keysOf, wrongKind } from "../fp/guards.ts";
import type { ByName, Loose } from "../fp/types.ts";
import { combineItems, combineRecord, failure, underKey } from "./errors.ts";
import { isAbsent, isFormData, isInherited, rejectUnread } from "./input.ts";
import type { AnyValidation, FieldError } from "./types.ts";

type Fields = Readonly<Record<string, unknown>>;
type Validator = (input: unknown) => AnyValidation;

/** An error in the container itself. */
function refusal(error: string): Loose {
  return failure([{ path: [], error }]);
}

export function notA(container: string, input: unknown): Loose {
  rejectUnread(input);
  return refusal(isAbsent(input) ? "is required" : `expected ${container}`);
}

// Depth

const MAX_DEPTH = 256;
const TOO_DEEP = "is nested too deeply";

/** How many containers are being validated. Validators are synchronous, so one count serves all. */
let depth = 0;

/** Runs `visit` one level down, unless a recursive validator has gone too deep for the stack. */
export function descend<A, B>(visit: (a: A, b: B) => Loose, a: A, b: B): Loose {
  if (depth >= MAX_DEPTH) return refusal(TOO_DEEP);
  depth++;
  try {
    return visit(a, b);
  } finally {
    depth--;
  }
}

// Objects

/** The fields of an object, or `undefined` for anything else. */
export function readFields(input: unknown): Fields | undefined {
  if (typeof input !== "object" || isAbsent(input) || Array.isArray(input)) return undefined;
  rejectUnread(input);
  if (!isFormData(input)) return input as Fields;
  // A repeated name becomes an array, so that no value is lost.
  const form = Object.create(null);
  for (const [name, value] of input) (form[name] ??= []).push(value);
  for (const name in form) if (form[name].length === 1) form[name] = form[name][0];
  return form;
}

export function readField(fields: Fields, key: string): unknown {
  const value = fields[key];
  return isInherited(value) ? undefined : value;
}

/** The two ways to describe an object: one callback, or a validator for each key. */
export type Rules = ((fields: Fields) => Loose) | ByName<(input: unknown) => Loose>;

/** Returns a record with the result for each field. */
function applyRules(fields: Fields, rules: Rules): Loose {
  if (typeof rules === "function") return rules(fields);
  const results: Loose = { ...rules };
  for (const key of keysOf(rules)) {
    const validator = rules[key];
    if (typeof validator !== "function") throw wrongKind(`a function for ${key}`, validator);
    results[key] = validator(readField(fields, key));
  }
  return results;
}

export function validateFields(fields: Fields, rules: Rules): Loose {
  return combineRecord(applyRules(fields, rules), underKey);
}

function isTooDeep({ path, error }: FieldError<unknown>): boolean {
  return error === TOO_DEEP || path.length > MAX_DEPTH;
}

export async function validateFieldsAsync(fields: Fields, rules: Rules): Promise<AnyValidation> {
  const returned = applyRules(fields, rules);
  // Without a needless `await`, a field that has already rejected gets its handler in time.
  const parts: Loose = typeof rules === "function" && isPromise(returned)
    ? await returned
    : returned;
  const entries = keysOf(parts).map(async (key) => [key, await parts[key]]);
  const result = combineRecord(Object.fromEntries(await Promise.all(entries)), underKey);
  // `depth` does not count past an `await`. Without this, the paths would grow with the input.
  return !result.ok && result.error.some(isTooDeep) ? refusal(TOO_DEEP) : result;
}

export function validateValues(fields: Fields, f: Validator): Loose {
  const results = Object.keys(fields).map((key) => [key, f(fields[key])]);
  return combineRecord(Object.fromEntries(results), underKey);
}

// Lists

export function wrongLength(limit: string, count: number): Loose {
  return refusal(`expected ${limit} ${count} item${count === 1 ? "" : "s"}`);
}

export function validateItems(items: readonly unknown[], f: Validator): Loose {
  return combineItems(items, f, underKey);
}

// Fields that may be absent

export function isBlank(input: unknown): boolean {
  return typeof input === "string" && input.trim() === "";
}
