// The loops behind the validators for objects and lists of unknown type.
import { assertRecord, isPromise, keysOf, setOwn, sparseRecord, wrongKind } from "../fp/guards.ts";
import type { Awaitable, ByName, Loose } from "../fp/types.ts";
import { isValid, NOT_VALID, refusal } from "./errors.ts";
import {
  isAbsent,
  isBlank,
  isEmptyFile,
  isFormData,
  isInherited,
  isNodeRequest,
  isNumbered,
  rejectUnread,
  wrongType,
} from "./input.ts";
import { ErrorList, MAX_DEPTH, MORE_ERRORS, TOO_DEEP } from "./limits.ts";
import type { Problem } from "./problem.ts";
import type { AnyValidation, FieldError, LengthBounds, Validation } from "./types.ts";

type Fields = Readonly<Record<string, unknown>>;
type Validator = (input: unknown) => AnyValidation;
type Refused = Validation<never, FieldError<string>>;
type Contents<A> = Validation<A, FieldError<unknown>>;

// The container itself

export function notAContainer(container: "an object" | "a list", input: unknown): Refused {
  rejectUnread(input);
  return refusal(wrongType(container, input));
}

function expectedCount(limit: "least" | "most", count: number): string {
  return `expected at ${limit} ${count} item${count === 1 ? "" : "s"}`;
}

/** The error for a number of items or keys that is out of bounds. */
export function checkCount(count: number, bounds: LengthBounds | undefined): Refused | undefined {
  const { minLength = 0, maxLength = Infinity } = bounds ?? {};
  if (count < minLength) return refusal(expectedCount("least", minLength));
  return count > maxLength ? refusal(expectedCount("most", maxLength)) : undefined;
}

/** The 3 of "expected at least 3 items" or "expected at most 3 characters". */
export function countIn(message: string): number {
  return Number(message.split(" ")[3]);
}

export function explainContainer(message: string): Problem | undefined {
  const count = countIn(message);
  if (message === expectedCount("least", count)) return { code: "count", min: count };
  if (message === expectedCount("most", count)) return { code: "count", max: count };
  if (message === TOO_DEEP) return { code: "depth" };
  if (message === MORE_ERRORS) return { code: "moreErrors" };
  return message === NOT_VALID ? { code: "invalid" } : undefined;
}

// Objects

/** The two ways to describe an object: one callback, or a validator for each key. */
export type Rules<V> = ((fields: Fields) => Awaitable<ByName<V>>) | ByName<(input: unknown) => V>;

/** The fields of an object, or `undefined` for anything else. */
export function readFields(input: unknown, rules?: Rules<unknown>): Fields | undefined {
  if (typeof input !== "object" || isAbsent(input) || Array.isArray(input)) return undefined;
  // Express adds `params`, `query` and `body` to Node's request, and a callback can pick them.
  if (typeof rules !== "function" || !isNodeRequest(input)) rejectUnread(input);
  if (!isFormData(input)) return input as Fields;
  // A repeated name becomes an array, so that no value is lost.
  const form = Object.create(null);
  for (const [name, value] of input) (form[name] ??= []).push(value);
  for (const name in form) if (form[name].length === 1) form[name] = form[name][0];
  return form;
}

function readField(fields: Fields, key: string): unknown {
  const value = fields[key];
  return isInherited(value) ? undefined : value;
}

function validateField<V>(fields: Fields, key: string, validator: (input: unknown) => V): V {
  if (typeof validator !== "function") throw wrongKind(`a function for ${key}`, validator);
  return validator(readField(fields, key));
}

/** The validators of the fields that were sent. */
export function forSentFields<F>(fields: Fields, validators: ByName<F>): ByName<F> {
  const sent = {};
  for (const key of keysOf(validators)) {
    if (readField(fields, key) !== undefined) setOwn(sent, key, validators[key]);
  }
  return sent;
}

export function validateFields(fields: Fields, rules: Rules<AnyValidation>): Contents<Fields> {
  const hasResults = typeof rules === "function";
  const parts = hasResults ? rules(fields) : rules;
  assertRecord(parts);
  // Filling in a copy is fast, and keeps a key such as `__proto__`.
  const values: Loose = { ...parts };
  const errors = new ErrorList();
  // V8 has a quick path for just this form of loop and test.
  for (const key in values) {
    if (!Object.prototype.hasOwnProperty.call(values, key)) continue;
    const v: AnyValidation = hasResults ? values[key] : validateField(fields, key, values[key]);
    if (isValid(v)) values[key] = v.value;
    else errors.add(v.error, key);
    if (errors.isFull) break;
  }
  return errors.or(values);
}

/** Starts each field's validator. */
function startFields<V>(fields: Fields, rules: Rules<V>): Awaitable<ByName<V>> {
  if (typeof rules === "function") return rules(fields);
  const started = {};
  for (const key of keysOf(rules)) setOwn(started, key, validateField(fields, key, rules[key]!));
  return started;
}

function isTooDeep({ path, error }: FieldError<unknown>): boolean {
  return error === TOO_DEEP || path.length > MAX_DEPTH;
}

/** Combines the results of the fields. `settled` has those of the promises among them, in order. */
function combineSettled(
  parts: ByName<Awaitable<AnyValidation>>,
  errors: ErrorList,
  settled: readonly AnyValidation[],
): Contents<Fields> {
  const values = {};
  let next = 0;
  for (const key of Object.keys(parts)) {
    const part = parts[key]!;
    const v = isPromise(part) ? settled[next++]! : part;
    if (isValid(v)) setOwn(values, key, v.value);
    else errors.add(v.error, key);
  }
  const result = errors.or(values);
  // The depth does not count past an `await`. Without this, the paths would grow with the input.
  return result.ok === false && result.error.some(isTooDeep) ? refusal(TOO_DEEP) : result;
}

function settleFields(
  parts: ByName<Awaitable<AnyValidation>>,
  errors: ErrorList,
): Awaitable<Contents<Fields>> {
  assertRecord(parts);
  const pending = Object.values(parts).filter(isPromise);
  if (pending.length === 0) return combineSettled(parts, errors, []);
  return Promise.all(pending).then((settled) => combineSettled(parts, errors, settled));
}

/**
 * Every object in a body can be waiting at once. So this makes no promise that it can do without,
 * and keeps no suspended function.
 */
export function validateFieldsAsync(
  fields: Fields,
  rules: Rules<Awaitable<AnyValidation>>,
): Awaitable<Contents<Fields>> {
  const errors = new ErrorList(); // Made now, to share the limit of the outer container
  const parts = startFields(fields, rules);
  return isPromise(parts)
    ? Promise.resolve(parts).then((it) => settleFields(it, errors))
    : settleFields(parts, errors);
}

const STARTS_WITH_A_DIGIT = /^\d/;

export function validateValues(fields: Fields, f: Validator): Contents<Fields> {
  const keys = Object.keys(fields); // Any that are indexes come first.
  const values = STARTS_WITH_A_DIGIT.test(keys[0] ?? "") ? sparseRecord() : {};
  const errors = new ErrorList();
  for (const key of keys) {
    const v = f(fields[key]);
    if (isValid(v)) setOwn(values, key, v.value);
    else errors.add(v.error, key);
    if (errors.isFull) break;
  }
  return errors.or(values);
}

// Lists

export function validateItems(items: readonly unknown[], f: Validator): Contents<unknown[]> {
  const values: unknown[] = [];
  const errors = new ErrorList();
  for (let i = 0; i < items.length && !errors.isFull; i++) {
    const v = f(items[i]);
    if (isValid(v)) values.push(v.value);
    else errors.add(v.error, i);
  }
  return errors.or(values);
}

/** What was sent for a field that may be repeated. */
interface Repetition {
  readonly items: readonly unknown[];
  /** Each item's index as it was sent, if there are gaps. */
  readonly indexes?: readonly (string | number)[];
  readonly bounds: LengthBounds | undefined;
}

/** An index stays text if a number cannot hold it exactly. */
function toIndex(key: string): string | number {
  return String(Number(key)) === key ? Number(key) : key;
}

export function readRepetition(input: unknown, bounds: LengthBounds | undefined): Repetition {
  rejectUnread(input);
  const sent = Array.isArray(input) ? input : [input];
  if (isAbsent(input) || sent.length === 1 && isEmptyFile(sent[0])) return { items: [], bounds };
  const mayHaveGaps = Array.isArray(input) ? input.includes(undefined) : isNumbered(input);
  if (!mayHaveGaps) return { items: sent, bounds };
  const numbered = input as object;
  return { items: Object.values(numbered), indexes: Object.keys(numbered).map(toIndex), bounds };
}

/** The error for a number of items that is wrong, whichever of the blank ones are kept. */
function checkSentCount({ items, bounds }: Repetition): Refused | undefined {
  const wrongCount = checkCount(items.length, bounds);
  if (!wrongCount || items.length < (bounds?.minLength ?? 0)) return wrongCount;
  const filled = items.filter((item) => !isBlank(item));
  return checkCount(filled.length, { maxLength: bounds?.maxLength });
}

/** Leaves out each blank item that `f` refuses. */
export function validateRepetition(sent: Repetition, f: Validator): Contents<unknown[]> {
  const wrongCount = checkSentCount(sent);
  if (wrongCount) return wrongCount;
  const { items, indexes, bounds } = sent;
  const values: unknown[] = [];
  const errors = new ErrorList();
  let keptCount = items.length;
  for (let i = 0; i < items.length; i++) {
    const v = f(items[i]);
    if (isValid(v)) values.push(v.value);
    else if (isBlank(items[i])) keptCount--;
    else errors.add(v.error, indexes?.[i] ?? i);
    if (errors.isFull) return errors.or(values);
  }
  return checkCount(keptCount, bounds) ?? errors.or(values);
}
