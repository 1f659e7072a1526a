// The result of loading a shape, and the rule for when it is a failure.
import type { Shape } from "../shape/public_types.ts";
import type { Sources } from "../sources/open.ts";
import type { Finding, Reading, ReadingTree } from "./findings.ts";
import type { NearMisses } from "./near_misses.ts";

/** What every part of one load receives. */
export interface Context {
  readonly root: Shape;
  readonly sources: Sources;
  readonly nearMisses: NearMisses;
  readonly mode: string | undefined;
  readonly strict: boolean | undefined;
}

interface Trace extends ReadingTree {
  /** Includes those of its parts, in declaration order. */
  readonly findings: readonly Finding[];
  readonly parts: readonly Outcome[];
}

/** The result for a shape. It forms a tree like the shape, with a reading at each leaf. */
export type Outcome = Trace & Readonly<{ ok: true; value: unknown } | { ok: false }>;

export type Level = "problem" | "warning" | "note";

const LEVELS: Record<Finding["type"], Level> = {
  "denied": "problem",
  "unreadable": "problem",
  "refused line": "problem",
  "cut value": "problem",
  "denied reference": "problem",
  "both set": "problem",
  "mounted file": "problem",
  "missing": "problem",
  "invalid": "problem",
  "map threw": "problem",
  "broken rule": "problem",
  "untaggable": "problem",
  "unread file": "problem",
  "blocking line": "problem",
  "has NUL": "problem",
  "not exported": "problem",
  "no environment": "problem",

  "skipped line": "warning",
  "typo": "warning",
  "joined lines": "warning",
  "old name": "warning",
  "read empty": "warning",
  "suspect value": "warning",
  "set twice": "warning",
  "cut by another loader": "warning",
  "stale reference": "warning",
  "bypassed reference": "warning",

  "ignored alternative": "note",
  "overridden alternative": "note",
  "skipped blank": "note",
  "preloaded": "note",
  "typo in a later file": "note",
  "without prefix": "note",
  "typo in a reference": "note",
  "typo in the mode": "note",
  "unread file name": "note",
  "inside another line": "note",
  "value in a comment": "note",
  "comment as a value": "note",
  "odd value": "note",
  "unused extension": "note",
  "empty file in the way": "note",
  "typo in the environment": "note",
  "undeclared key": "note",
  "overridden line": "note",
  "blocks export": "note",
};

export function levelOf({ type }: Finding, strict: boolean | undefined): Level {
  return strict && LEVELS[type] === "warning" ? "problem" : LEVELS[type];
}

/** A guess at a typo fails a strict load, but the rules that use the value still run and report. */
function stopsValue(finding: Finding, { strict }: Context): boolean {
  const isGuess = finding.type === "typo" || finding.type === "joined lines";
  return !isGuess && levelOf(finding, strict) === "problem";
}

export const NONE: readonly never[] = [] as never[];

/** An outcome with no parts. It has the value unless one of the findings stops it. */
export function leaf(
  findings: readonly Finding[],
  context: Context,
  value?: unknown,
  reading?: Reading,
): Outcome {
  for (const finding of findings) {
    if (stopsValue(finding, context)) return { ok: false, findings, parts: NONE, reading };
  }
  return { ok: true, value, findings, parts: NONE, reading };
}

/** Joins independent outcomes. It keeps every finding, and has the value if all parts succeed. */
export function joined(parts: readonly Outcome[], value: unknown): Outcome {
  let ok = true;
  const findings: Finding[] = [];
  for (const part of parts) {
    if (!part.ok) ok = false;
    if (part.findings.length === 0) continue;
    for (const finding of part.findings) findings.push(finding);
  }
  return ok
    ? { ok: true, value, findings, parts, reading: undefined }
    : { ok: false, findings, parts, reading: undefined };
}

/** The variables that loaded, in declaration order. */
export function listReadings({ reading, parts }: ReadingTree): Reading[] {
  return reading ? [reading] : parts.flatMap(listReadings);
}

export function isDenied(finding: Finding): boolean {
  if (finding.type === "mounted file") return finding.failure.type === "denied";
  return finding.type === "denied" || finding.type === "denied reference";
}
