// The state of one load.
import { error, succeed, type Validation } from "../validate.ts";
import type { Issue } from "./report.ts";
import type { VariableNode } from "./shape.ts";
import type { Found, Sources } from "./sources.ts";

/** A variable that loaded. With no `found`, the value is a default or `undefined`. */
export interface Reading {
  readonly variable: VariableNode;
  readonly found: Found | undefined;
  readonly value: unknown;
}

export interface Run {
  readonly sources: Sources;
  readonly mode: string | undefined;
  readonly strict: boolean | undefined;
  readonly warnings: Issue[];
  readonly readings: Reading[];
  /** Mounted files by path, since a pipe can be read only once. */
  mounts?: Map<string, Validation<Uint8Array | undefined, Issue>>;
}

/** Why the innermost group is being read, such as "TLS is true". */
export type Because = (() => string) | undefined;

/** Records a warning or, in strict mode, fails with it. */
export function warn(run: Run, warning: Issue): Validation<undefined, Issue> {
  if (run.strict) return error(warning);
  run.warnings.push(warning);
  return succeed(undefined);
}
