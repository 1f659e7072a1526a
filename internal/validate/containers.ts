// The messages of the containers, and the loops behind the validators for records and lists.
import { setOwn, sparseRecord } from "../fp/guards.ts";
import { isValid, NOT_VALID, refusal } from "./errors.ts";
import type { Fields } from "./fields.ts";
import {
  byNumber,
  isAbsent,
  isBlank,
  isEmptyFile,
  rejectPending,
  rejectUnread,
  wrongType,
} from "./input.ts";
import { ErrorList, isNumbered, MORE_ERRORS, TOO_DEEP } from "./limits.ts";
import type { Problem } from "./problem.ts";
import type { AnyValidation, FieldError, LengthBounds, Validation } from "./types.ts";

type Validator = (input: unknown) => AnyValidation;
type Refused = Validation<never, FieldError<string>>;
export type Contents<A> = Validation<A, FieldError<unknown>>;

// The container itself

export function notAContainer(container: "an object" | "a list", input: unknown): Refused {
  // A list is usually a field, even where no container is around it.
  if (container === "a list") rejectPending(input);
  else rejectUnread(input);
  return refusal(wrongType(container, input));
}

export const UNKNOWN_FIELD = "is not a known field";

function expectedCount(limit: "least" | "most", count: number): string {
  return `expected at ${limit} ${count} item${count === 1 ? "" : "s"}`;
}

/** The message for a number of items or keys that is out of bounds. */
export function countError(count: number, bounds: LengthBounds | undefined): string | undefined {
  const { minLength = 0, maxLength = Infinity } = bounds ?? {};
  if (count < minLength) return expectedCount("least", minLength);
  return count > maxLength ? expectedCount("most", maxLength) : undefined;
}

export function checkCount(count: number, bounds: LengthBounds | undefined): Refused | undefined {
  const error = countError(count, bounds);
  return error === undefined ? undefined : refusal(error);
}

/** The number for which `write` returns `message`, wherever in the message it is. */
export function countIn(message: string, write: (count: number) => string): number | undefined {
  return message.split(" ").map(Number).find((count) => write(count) === message);
}

export function explainContainer(message: string): Problem | undefined {
  const min = countIn(message, (count) => expectedCount("least", count));
  if (min !== undefined) return { code: "count", min };
  const max = countIn(message, (count) => expectedCount("most", count));
  if (max !== undefined) return { code: "count", max };
  if (message === UNKNOWN_FIELD) return { code: "fieldName" };
  if (message === TOO_DEEP) return { code: "depth" };
  if (message === MORE_ERRORS) return { code: "moreErrors" };
  return message === NOT_VALID ? { code: "invalid" } : undefined;
}

// Records

/** `keys` are in the order of `Object.keys`, so any that are indexes come first. */
export function emptyRecordFor(keys: readonly string[]): Record<string, unknown> {
  const firstCode = keys[0]?.charCodeAt(0) ?? 0;
  const startsWithADigit = firstCode >= 0x30 && firstCode <= 0x39;
  return startsWithADigit ? sparseRecord() : {};
}

export function validateValues(fields: Fields, f: Validator): Contents<Fields> {
  const keys = Object.keys(fields);
  const values = emptyRecordFor(keys);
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
  rejectPending(input);
  const sent = Array.isArray(input) ? input : [input];
  if (isAbsent(input) || sent.length === 1 && isEmptyFile(sent[0])) return { items: [], bounds };
  const mayHaveGaps = Array.isArray(input) ? input.includes(undefined) : isNumbered(input);
  if (!mayHaveGaps) return { items: sent, bounds };
  const keys = Object.keys(input as object);
  if (!Array.isArray(input)) keys.sort(byNumber); // An object lists "10" before "09".
  return { items: keys.map((key) => (input as Fields)[key]), indexes: keys.map(toIndex), bounds };
}

/** How many items may be sent beyond `maxLength`. Blank ones are validated too, which takes time. */
const MAX_SPARE_ITEMS = 1000;

/**
 * Checks the number of items before any is validated, when it is not yet known which blank ones will
 * be kept. With a `maxLength` of 2, `["a", "b", "c"]` is too long, and `["a", "b", ""]` may still pass.
 */
function checkSentCount({ items, bounds }: Repetition): Refused | undefined {
  const { minLength = 0, maxLength = Infinity } = bounds ?? {};
  const mayHaveSpareBlanks = items.length > maxLength && items.length >= minLength &&
    items.length <= maxLength + MAX_SPARE_ITEMS;
  if (!mayHaveSpareBlanks) return checkCount(items.length, bounds);
  const filled = items.filter((item) => !isBlank(item));
  return checkCount(filled.length, { maxLength });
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
