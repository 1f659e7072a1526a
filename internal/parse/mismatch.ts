// Why a parser refuses a text. It is data here: parse.ts and report/ each make a sentence of it.
//
// Beside each parser is an `explain…` function that reads its sentences back. It takes the limits out
// of the message, words them again and compares, so a wording is written only once.
import { error, type Validation } from "../../validate.ts";

/** Why a text is refused. */
export interface Mismatch {
  /** What would be right, such as "a whole number". */
  readonly expected: string;
  /** How to fix it. It contains no part of the text. */
  readonly hint?: string | undefined;
  /** A better hint that repeats the text's number, for a text that is not secret. */
  readonly exactHint?: string | undefined;
  /** The option that refuses a text which would otherwise be right. */
  readonly limit?: LimitName | undefined;
}

export type LimitName =
  | "minLength"
  | "maxLength"
  | "pattern"
  | "min"
  | "max"
  | "above"
  | "below"
  | "protocols"
  | "requireTld";

export type Parsing<T> = Validation<T, Mismatch>;

export function mismatch(expected: string, hint?: string, exactHint?: string): Parsing<never> {
  return error({ expected, hint, exactHint });
}

export function pastLimit(
  limit: LimitName | undefined,
  expected: string,
  hint?: string,
): Parsing<never> {
  return error({ expected, hint, limit });
}

/** The message for a visitor. */
export function toSentence({ expected, hint, exactHint }: Mismatch): string {
  return hint ? `expected ${expected}; ${exactHint ?? hint}` : `expected ${expected}`;
}

/** Whether `message` is the sentence for `expected`, with no hint or with one of `hints`. */
export function isSentence(
  message: string,
  expected: string,
  hints: readonly (string | undefined)[] = [],
): boolean {
  return [undefined, ...hints].some((hint) => message === toSentence({ expected, hint }));
}
