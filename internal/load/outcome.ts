// What loading gives. It is raw data that may hold secrets, so only report/ turns it into text.
import type { Entry } from "../dotenv/scan.ts";
import type { Reference } from "../dotenv/template.ts";
import type { Complaint, Condition, FirstOfNode, Shape, VariableNode } from "../shape/tree.ts";
import type { FaultCause, Found, Sources } from "../sources/open.ts";

/** What every part of one load is given. */
export interface Context {
  readonly root: Shape;
  readonly sources: Sources;
  readonly mode: string | undefined;
  readonly strict: boolean | undefined;
}

/** Why the innermost group is being read. */
export type Reason = Condition | { readonly type: "is set"; readonly name: string };

export interface Line {
  readonly file: string;
  readonly line: number;
}

/** What happened. A cause holds nothing of a value, so it may pass the gate as it is. */
export type Cause =
  | FaultCause
  | {
    readonly type: "missing";
    readonly isEmpty: boolean;
    readonly reason: Reason | undefined;
    /** The alternatives of which none is set. The variable is the first of them. */
    readonly choice?: FirstOfNode;
    /** The schema of a `custom` would have taken an unset variable. */
    readonly hasUnusedFallback?: boolean;
  }
  | { readonly type: "invalid"; readonly fitsUnquoted?: boolean }
  | { readonly type: "broken rule" }
  | { readonly type: "untaggable"; readonly kind: string }
  | { readonly type: "has NUL" }
  | { readonly type: "not exported" }
  // These are warnings, if the report finds a near miss of the name, or a secret's key in the value.
  | { readonly type: "unset" }
  | { readonly type: "joined lines" }
  // These are warnings.
  | { readonly type: "old name"; readonly alias: string }
  | { readonly type: "read empty"; readonly readAs: string }
  | { readonly type: "suspect value"; readonly warning: string }
  | { readonly type: "set twice"; readonly firstLine: number }
  | { readonly type: "cut by another loader"; readonly at: "#" | "$" }
  | {
    readonly type: "stale reference";
    readonly key: string;
    readonly used: Line | undefined;
    readonly later: Line;
  };

/** A problem or a warning. */
export interface Finding {
  readonly cause: Cause;
  readonly isWarning?: boolean;
  /** The name that was looked up, if it is not the variable's own. */
  readonly name?: string | undefined;
  readonly variable?: VariableNode | undefined;
  /** Where it is: a line of a .env file, or a whole file. */
  readonly entry?: Entry | undefined;
  readonly path?: string | undefined;
  /** The text that it is about. */
  readonly found?: Found | undefined;
  readonly complaint?: Complaint;
  /** What a `map` or `refine` was given. */
  readonly inputs?: Outcome;
  /** The reference that was denied. */
  readonly reference?: Reference;
}

/** A variable that loaded. With no `found`, the value is a default or `undefined`. */
export interface Reading {
  readonly variable: VariableNode;
  readonly found: Found | undefined;
  /** Not yet wrapped as a secret. */
  readonly value: unknown;
  /** An `isSet` looked it up, and nothing parsed it. */
  readonly isOnlyTested?: boolean;
}

/** The result for a shape. It forms a tree like the shape, with a reading at each leaf. */
export interface Outcome {
  readonly ok: boolean;
  /** It means something only if `ok`. */
  readonly value: unknown;
  /** Those of its parts too, in declaration order. */
  readonly findings: readonly Finding[];
  readonly parts: readonly Outcome[];
  readonly reading: Reading | undefined;
}

/** The result for a whole load. */
export interface Total extends Outcome {
  /** With `export`: what to put into the environment if the load succeeds. */
  readonly exports?: ReadonlyMap<string, string>;
}

export const NONE: readonly never[] = [];

function isUpToTheReport({ type }: Cause): boolean {
  return type === "unset" || type === "joined lines";
}

/** An outcome with no value. It fails unless all findings are warnings that the load lets pass. */
export function noting(findings: readonly Finding[], { strict }: Context): Outcome {
  const ok = findings.every(({ isWarning, cause }) =>
    isWarning && (!strict || isUpToTheReport(cause))
  );
  return { ok, value: undefined, findings, parts: NONE, reading: undefined };
}

/** Joins independent outcomes: every finding is kept, and the value holds if all succeed. */
export function joined(parts: readonly Outcome[], value: unknown): Outcome {
  let ok = true;
  const findings: Finding[] = [];
  for (const part of parts) {
    ok &&= part.ok;
    if (part.findings.length === 0) continue;
    for (const finding of part.findings) findings.push(finding);
  }
  return { ok, value, findings, parts, reading: undefined };
}

/** The variables that loaded, in declaration order. */
export function readingsOf({ reading, parts }: Outcome): Reading[] {
  return reading ? [reading] : parts.flatMap(readingsOf);
}

export function isDenied({ cause }: Pick<Finding, "cause">): boolean {
  if (cause.type === "file") return cause.failure.type === "denied";
  return cause.type === "denied" || cause.type === "denied reference";
}
