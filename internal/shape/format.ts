// What a format is: how one kind of value is read, written and shown.
import type { Validation } from "../../validate.ts";
import type { Mismatch } from "../parse/mismatch.ts";
import type { ReaderOptions } from "./public_types.ts";

/** What the user's code returned or threw. It may quote a value. */
export interface Remark {
  readonly remark: string;
  readonly isThrown: boolean;
  /** We wrote it, about that code, so it quotes nothing. */
  readonly isOurs?: boolean;
  /** Our advice on it, which quotes nothing. */
  readonly hint?: string | undefined;
}

/** Why a value is refused: by one of our parsers, or by the user's code. */
export type Complaint = (Mismatch | Remark) & {
  /** The list item that it is about. */
  readonly item?: { readonly number: number; readonly text: string };
};

/** What an unset variable loads to. A variable that has none is required. */
export interface Fallback {
  readonly value: unknown;
}

/** What a schema says about itself. */
export interface About {
  readonly description?: string | undefined;
  readonly expected?: string | undefined;
}

export type ReaderName =
  | "text"
  | "string"
  | "int"
  | "float"
  | "flag"
  | "bool"
  | "port"
  | "url"
  | "host"
  | "email"
  | "pem"
  | "duration"
  | "size"
  | "oneOf"
  | "list"
  | "json"
  | "custom"
  | "base64"
  | "base64url"
  | "hex";

/**
 * How to read a value of type `T`. `Extra` are the options that only this format has. The functions
 * are methods, so that a node can hold any format as a plain `Format`.
 */
export interface Format<T = unknown, Extra = unknown> {
  /** The name of the reader. Nothing branches on it. */
  readonly type: ReaderName;
  parse(text: string, options?: Extra): Validation<T, Complaint>;
  /** What is expected, if that differs from what `parse` says about an empty text. */
  expected?(options: Extra): string;
  /** Writes a value as a user would type it. The default is `String`. */
  write?(value: T): string;
  /** Whether a required variable reads an empty text, with a warning, instead of being missing. */
  readsEmpty?(options: Extra & ReaderOptions<unknown>): boolean;
  /** What its schema returns for an unset variable. It counts only with `usesOwnFallback`. */
  ownFallback?(): Fallback | undefined;
  readonly usesOwnFallback?: boolean;
  /** What its schema says about itself. This can be slow, so a load never calls it. */
  about?(): About;
  /** A warning about a text that `parse` accepts. It contains nothing of the text. */
  warning?(text: string, options: Extra & ReaderOptions<unknown>): string | undefined;
  /** Like `warning`, for a value that is only probably a mistake. */
  note?(text: string, value: T, options: Extra): string | undefined;
  /** A note on a default that is used, and is probably a mistake in the program. */
  noteOnDefault?(value: T, options: Extra & ReaderOptions<unknown>): string | undefined;
  /** The text may decide the type of the value, as in JSON. */
  readonly returnsAnyType?: boolean;
  /** Whether it reads an object or an array from a source, given its JSON. */
  readsBinding?(json: string): boolean;
  /** A text of only white space counts as empty. */
  readonly trims?: boolean;
  /** What it reads, if that affects whether a name such as `MAX_TOKENS` suggests a secret. */
  readonly reads?: "a switch" | "a number";
  /** None of the texts that it accepts could be a secret. */
  readonly acceptsNoSecret?: boolean;
  /** Its values are treated as secret, whatever the options say. */
  readonly isNeverShown?: boolean | undefined;
}

/** A format must have `write` unless `String` can write its values. */
export type WritableFormat<T, Extra> =
  & Format<T, Extra>
  & ([T] extends [string | number | boolean] ? unknown : Required<Pick<Format<T>, "write">>);
