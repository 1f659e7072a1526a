// Why a parser refuses a text. It is data here: parse.ts and report/ each make a sentence of it.
import { error, type Validation } from "../../validate.ts";

/** Why a text is refused. */
export interface Mismatch {
  /** What would be right, such as "a whole number". */
  readonly expected: string;
  /** How to fix it. It contains no part of the text. */
  readonly hint?: string | undefined;
  /** A better hint that repeats the text's number, for a text that is not secret. */
  readonly exactHint?: string | undefined;
}

export type Parsing<T> = Validation<T, Mismatch>;

export function mismatch(expected: string, hint?: string, exactHint?: string): Parsing<never> {
  return error({ expected, hint, exactHint });
}
