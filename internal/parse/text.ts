// Free text, and words from a fixed set.
import { succeed } from "../../validate.ts";
import type { Loose } from "../fp/types.ts";
import { countIn } from "../validate/containers.ts";
import { expectedOneOf, type Listed } from "../validate/input.ts";
import type { Problem } from "../validate/problem.ts";
import { isSentence, mismatch, type Parsing, pastLimit, toSentence } from "./mismatch.ts";
import { json } from "./structured.ts";

// Text

/**
 * Limits on a text.
 *
 * @category Types for options
 */
export interface TextOptions {
  /** The minimum number of characters. */
  readonly minLength?: number | undefined;
  /** The maximum number of characters. */
  readonly maxLength?: number | undefined;
  /** A pattern to match. Anchor it with `^` and `$` to match the whole text. */
  readonly pattern?: RegExp | undefined;
}

function expectedLength(limit: "least" | "most", count: number): string {
  return `at ${limit} ${count} character${count === 1 ? "" : "s"}`;
}

const MATCHING_TEXT = "text that matches";

/** A browser counts a line end as one character for `maxlength`, and then sends it as two. */
function lengthAsTyped(text: string): number {
  let length = text.length;
  for (let at = text.indexOf("\r\n"); at >= 0; at = text.indexOf("\r\n", at + 2)) length--;
  return length;
}

/** Checks a text whose `length` has been counted, since a form and a schema count differently. */
export function textWithin(text: string, length: number, options: TextOptions): Parsing<string> {
  const { minLength = 0, maxLength = Infinity, pattern } = options;
  if (length < minLength) return pastLimit("minLength", expectedLength("least", minLength));
  if (length > maxLength) return pastLimit("maxLength", expectedLength("most", maxLength));
  // Unlike `test`, `search` keeps no state in a global pattern.
  if (!pattern || text.search(pattern) >= 0) return succeed(text);
  // `toString` is slow.
  return pastLimit("pattern", `${MATCHING_TEXT} /${pattern.source}/${pattern.flags}`);
}

export function string(text: string, options?: TextOptions): Parsing<string> {
  return options ? textWithin(text, lengthAsTyped(text), options) : succeed(text);
}

/** A database cannot store NUL, or half of a surrogate pair. */
export function isStorable(text: string): boolean {
  // Each runtime that we support has `isWellFormed`, but a project's `lib` may not declare it.
  return !text.includes("\0") && (text as Loose).isWellFormed();
}

export const STORABLE_TEXT = "text with no null or incomplete characters";

export function text(input: string, options?: TextOptions): Parsing<string> {
  const typed = input.trim();
  if (typed === "") return mismatch("text");
  return isStorable(typed) ? string(typed, options) : mismatch(STORABLE_TEXT);
}

const WRITTEN_PATTERN = /^ \/.+\/[dgimsuvy]*$/; // A pattern's source has no line end.

function lengthIn(message: string, limit: "least" | "most"): number | undefined {
  return countIn(message, (count) => toSentence({ expected: expectedLength(limit, count) }));
}

export function explainText(message: string): Problem | undefined {
  const min = lengthIn(message, "least");
  if (min !== undefined) return { code: "length", min };
  const max = lengthIn(message, "most");
  if (max !== undefined) return { code: "length", max };
  if (isSentence(message, STORABLE_TEXT)) return { code: "text" };
  const start = toSentence({ expected: MATCHING_TEXT });
  const isPattern = message.startsWith(start) && WRITTEN_PATTERN.test(message.slice(start.length));
  return isPattern ? { code: "pattern" } : undefined;
}

const A_UUID = "a UUID";
/** Written out, the pattern is more than twice as fast as with counts such as `{8}`. */
const UUID = /* @__PURE__ */ new RegExp(
  /* @__PURE__ */ "^xxxxxxxx-xxxx-xxxx-xxxx-xxxxxxxxxxxx$".replaceAll("x", "[\\da-fA-F]"),
);

export function uuid(text: string): Parsing<string> {
  const typed = text.trim();
  return UUID.test(typed) ? succeed(typed) : mismatch(A_UUID);
}

export function explainUuid(message: string): Problem | undefined {
  return isSentence(message, A_UUID) ? { code: "uuid" } : undefined;
}

// Words

const LENIENT_TRUE = /^(?:true|yes|1)$/i;
const TRUE_WORDS = ["true", "1", "yes", "on", "t", "y", "enable", "enabled"];
const FALSE_WORDS = ["false", "0", "no", "off", "f", "n", "disable", "disabled"];

export function bool(text: string): Parsing<boolean> {
  return succeed(LENIENT_TRUE.test(text.trim()));
}

const A_FLAG = "true or false (or yes/no, on/off, 1/0)";

export function flag(text: string): Parsing<boolean> {
  const word = text.trim().toLowerCase();
  if (TRUE_WORDS.includes(word)) return succeed(true);
  if (FALSE_WORDS.includes(word)) return succeed(false);
  return mismatch(A_FLAG);
}

export function explainFlag(message: string): Problem | undefined {
  return isSentence(message, A_FLAG) ? { code: "flag" } : undefined;
}

/** A ticked box sends its `value`, which may be any text. */
export function isTicked(text: string): boolean {
  const word = text.trim().toLowerCase();
  return word !== "" && !FALSE_WORDS.includes(word);
}

// Listed values

/** A long list of values, grouped by how each is written in lower case. */
interface ListIndex {
  /** The list as it was, since its owner may change it. */
  readonly copy: readonly Listed[];
  readonly groups: Map<string, Listed[]>;
}

/** A body may have 300,000 texts to look up, and changing the case of a long list for each is slow. */
const LIST_INDEXES = /* @__PURE__ */ new WeakMap<readonly Listed[], ListIndex>();
/** A short list is often written inline and never seen again, so an index would only cost time. */
const LONGEST_SHORT_LIST = 16;

function inLowerCase(value: Listed): string {
  return `${value}`.trim().toLowerCase();
}

function isSameList(a: readonly Listed[], b: readonly Listed[]): boolean {
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return a.length === b.length;
}

function groupsOf(values: readonly Listed[]): ListIndex["groups"] {
  const index = LIST_INDEXES.get(values);
  if (index && isSameList(index.copy, values)) return index.groups;
  const groups = new Map<string, Listed[]>();
  for (const value of values) {
    const key = inLowerCase(value);
    groups.set(key, [...groups.get(key) ?? [], value]);
  }
  LIST_INDEXES.set(values, { copy: [...values], groups });
  return groups;
}

/** The listed value that a text names. It is in another letter case only if no other value fits. */
export function findListed<T extends Listed>(text: string, values: readonly T[]): T | undefined {
  const typed = text.trim() as T;
  if (typed !== "" && values.includes(typed)) return typed; // A form's many blanks skip this search.
  const lowerCase = inLowerCase(typed);
  const fitting = values.length <= LONGEST_SHORT_LIST
    ? values.filter((value) => inLowerCase(value) === lowerCase)
    : groupsOf(values).get(lowerCase) as T[] | undefined ?? [];
  if (fitting.includes(typed)) return typed;
  return fitting.every((value) => value === fitting[0]) ? fitting[0] : undefined;
}

export function oneOf<T extends Listed>(text: string, values: readonly T[]): Parsing<T> {
  const listed = findListed(text, values);
  return listed === undefined ? mismatch(expectedOneOf(values)) : succeed(listed);
}

const WRITTEN_VALUE = /"(?:[^"\\]|\\.)*"?|[^\s,]+/g; // "a", 7 or true

function readListed(written: string): Listed | null {
  if (written === "null") return null;
  const value = json(written);
  const isScalar = value.ok && typeof value.value !== "object";
  return isScalar ? value.value as Listed : Number(written); // JSON has no Infinity.
}

export function explainOneOf(message: string): Problem | undefined {
  const start = toSentence({ expected: expectedOneOf([]) });
  if (!message.startsWith(start)) return undefined;
  const listed = Array.from(message.slice(start.length).match(WRITTEN_VALUE) ?? [], readListed);
  if (!isSentence(message, expectedOneOf(listed))) return undefined;
  return { code: "oneOf", values: listed.filter((value): value is Listed => value !== null) };
}
