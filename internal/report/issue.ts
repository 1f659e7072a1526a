// What a report consists of.

/**
 * One thing that is wrong with the configuration, or a warning or a note. It is plain data, and
 * contains no part of a secret.
 *
 * @example
 * ```ts
 * import { env } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * const result = env.load(env.port("PORT"), { source: { PORT: "80a" } });
 * const issue: env.Issue | undefined = result.ok ? undefined : result.error[0];
 * assertEquals([issue?.kind, issue?.name, issue?.received], ["invalid", "PORT", "80a"]);
 * ```
 * @category Loading
 */
export interface Issue {
  /** What went wrong: no value, a bad value, a broken rule, a missing permission, or a file. */
  readonly kind: "missing" | "invalid" | "rule" | "denied" | "file";
  /** What is wrong and how to fix it, written to follow `name`. */
  readonly message: string;
  /** The variable. */
  readonly name?: string;
  /** What would be right, such as "a port from 0 to 65535". */
  readonly expected?: string;
  /** The value, shortened and escaped. It is absent for a secret. */
  readonly received?: string;
  /** The file that contains the cause. */
  readonly file?: string;
  /** The line in that file, counted from 1. */
  readonly line?: number;
  /** A near miss of the name, the flag that allows a denied read, or a hint about the value. */
  readonly suggestion?: string;
  /**
   * On the first `denied` issue: a flag for each name and path that the whole shape needs. A flag
   * replaces the list of a permission set, so one for the denied names alone is not enough.
   */
  readonly flags?: readonly string[];
  /** The variable's description or, for a rule across several variables, their names. */
  readonly description?: string;
  /** The variable's example. */
  readonly example?: string;
  /** The places that were searched. Warnings do not have it. */
  readonly lookedIn?: readonly string[];
  /** Marks a note: the value is probably not what was meant. A note never fails a load. */
  readonly isNote?: true;
}
