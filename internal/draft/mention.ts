// What one place in a project says about one variable.
import type { Found } from "../sources/open.ts";

/** What code converts a value to. `number` may be whole or not. */
export type CodeType =
  | "int"
  | "float"
  | "number"
  | "port"
  | "flag"
  | "list"
  | "json"
  | "url"
  | "host"
  | "email";

/** Evidence on whether a variable is required. */
export type Need =
  /** A schema says so. */
  | "declared required"
  | "declared optional"
  /** A comment says so. */
  | "called required"
  | "called optional"
  /** At its top level, a module throws or exits without it. */
  | "checked at start"
  /** A read has a `!`, or a function throws without it. */
  | "asserted"
  /** A check throws or exits without it, but only in some cases. */
  | "needed at times"
  /** A read is in a condition or a comparison, or has a fallback. */
  | "handled if missing";

/** The text is empty where no value is known. */
export interface Mention extends Found {
  /** Of the .env files, only a sample is meant to be shared, so that its text may be copied. */
  readonly from: "sample" | "private file" | "code" | "schema";
  readonly isCommented?: boolean;
  /** The line has a value, but what that expands to is not known. */
  readonly written?: string | undefined;
  readonly description?: readonly string[];
  readonly need?: Need | undefined;
  readonly type?: CodeType | undefined;
  /** The code hands the text on as it is, so a reader must not convert it. */
  readonly isPassedOn?: boolean;
  /** The default that the code or a comment has. */
  readonly fallback?: string | undefined;
  /** The code has `|| ""`. That is no default, but it disagrees with one. */
  readonly fallsBackOnEmpty?: boolean;
  /** The allowed values that a comment or a schema lists. */
  readonly choices?: readonly string[] | undefined;
}

/** Whether a mention is a line of a .env file. */
export function isLine({ from }: Mention): boolean {
  return from === "sample" || from === "private file";
}
