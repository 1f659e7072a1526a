// Free text, and words from a fixed set.
import { succeed } from "../../validate.ts";
import { mismatch, type Parsing } from "./mismatch.ts";

// Text

/** Limits on a text. */
export interface TextOptions {
  /** The minimum number of characters. */
  readonly minLength?: number | undefined;
  /** The maximum number of characters. */
  readonly maxLength?: number | undefined;
  /** A pattern to match. Anchor it with `^` and `$` to match the whole text. */
  readonly pattern?: RegExp | undefined;
}

function characters(count: number): string {
  return count === 1 ? "1 character" : `${count} characters`;
}

/** A browser counts a line end as one character for `maxlength`, and then sends it as two. */
function lengthAsTyped(text: string): number {
  return text.includes("\r") ? text.replaceAll("\r\n", "\n").length : text.length;
}

export function string(text: string, options?: TextOptions): Parsing<string> {
  const { minLength = 0, maxLength = Infinity, pattern } = options ?? {};
  const length = lengthAsTyped(text);
  if (length < minLength) return mismatch(`at least ${characters(minLength)}`);
  if (length > maxLength) return mismatch(`at most ${characters(maxLength)}`);
  // Unlike `test`, `search` keeps no state in a global pattern.
  if (!pattern || text.search(pattern) >= 0) return succeed(text);
  return mismatch(`text that matches /${pattern.source}/${pattern.flags}`); // `toString` is slow.
}

/** NUL, or half of a surrogate pair. With the `u` flag, a whole pair does not match. */
const UNSTORABLE = /[\0\ud800-\udfff]/u;
const STORABLE_TEXT = "text with no null or incomplete characters";

export function text(input: string, options?: TextOptions): Parsing<string> {
  const typed = input.trim();
  if (typed === "") return mismatch("text");
  return UNSTORABLE.test(typed) ? mismatch(STORABLE_TEXT) : string(typed, options);
}

const UUID = /^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/i;

export function uuid(text: string): Parsing<string> {
  const typed = text.trim();
  return UUID.test(typed) ? succeed(typed) : mismatch("a UUID");
}

// Words

const LENIENT_TRUE = /^(?:true|yes|1)$/i;
const TRUE_WORDS = ["true", "1", "yes", "on", "t", "y", "enable", "enabled"];
const FALSE_WORDS = ["false", "0", "no", "off", "f", "n", "disable", "disabled"];

export function bool(text: string): Parsing<boolean> {
  return succeed(LENIENT_TRUE.test(text.trim()));
}

export function flag(text: string): Parsing<boolean> {
  const word = text.trim().toLowerCase();
  if (TRUE_WORDS.includes(word)) return succeed(true);
  if (FALSE_WORDS.includes(word)) return succeed(false);
  return mismatch("true or false (or yes/no, on/off, 1/0)");
}

/** A ticked box sends its `value`, which may be any text. */
export function isTicked(text: string): boolean {
  const word = text.trim().toLowerCase();
  return word !== "" && !FALSE_WORDS.includes(word);
}

export function oneOf<T extends string>(text: string, values: readonly T[]): Parsing<T> {
  const typed = text.trim();
  const exact = values.find((value) => value === typed);
  if (exact !== undefined) return succeed(exact);
  const lowerCase = typed.toLowerCase();
  const [first, ...others] = values.filter((value) => value.trim().toLowerCase() === lowerCase);
  if (first !== undefined && others.every((other) => other === first)) return succeed(first);
  return mismatch(`one of ${values.map((value) => JSON.stringify(value)).join(", ")}`);
}
