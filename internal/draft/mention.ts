// What one place in a project says about one variable.
import type { Found } from "../sources/open.ts";

/** What code converts a value to. `number` may be whole or not. */
export type CodeType = "int" | "float" | "number" | "flag" | "list" | "json" | "url";

/** Evidence on whether a variable is required. */
export type Need =
  /** A comment says so. */
  | "called required"
  | "called optional"
  /** At its top level, a module throws or exits without it. */
  | "checked at start"
  /** A read has a `!`, or a function throws without it. */
  | "asserted"
  /** A read is in a condition or a comparison, or has a fallback. */
  | "handled if missing";

/** The text is empty where no value is known. */
export interface Mention extends Found {
  /** Only from a sample, which is meant to be shared, may a value or a comment be copied. */
  readonly from: "sample" | "private file" | "code";
  readonly isCommented?: boolean;
  /** The line has a value, but what that expands to is not known. */
  readonly written?: string | undefined;
  readonly description?: readonly string[];
  readonly need?: Need | undefined;
  readonly type?: CodeType | undefined;
  /** The default that the code or a comment has. */
  readonly fallback?: string | undefined;
  /** The allowed values that a comment lists. */
  readonly choices?: readonly string[] | undefined;
}
