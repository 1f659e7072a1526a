// The load as a whole: the shape, then the files, and then whether it has succeeded.
import type { Shape } from "../shape/public_types.ts";
import { declaredIn } from "../shape/tree.ts";
import type { Sources } from "../sources/open.ts";
import { type Exports, planExports } from "./exports.ts";
import { staleReferences, unreadFiles, unrecognisedLines, withDeniedReferences } from "./files.ts";
import type { Finding } from "./findings.ts";
import { loadShape } from "./groups.ts";
import { NearMisses } from "./near_misses.ts";
import { type Context, joined, levelOf, listReadings, type Outcome } from "./outcome.ts";

export interface Settings {
  readonly mode?: string | undefined;
  readonly strict?: boolean | undefined;
  readonly export?: boolean | undefined;
}

/** The result of a whole load. A failure has at least one finding that is a problem. */
export interface Total {
  readonly outcome: Outcome;
  /** With `export`: how to change the environment if the load succeeds. */
  readonly exports?: Omit<Exports, "keys"> | undefined;
}

/** Loads a shape. Problems with whole files and their lines come first. */
export function loadAll(root: Shape, sources: Sources, settings: Settings): Total {
  const { mode, strict } = settings;
  const context = { root, sources, nearMisses: new NearMisses(root, sources), mode, strict };
  let outcome: Outcome;
  try {
    outcome = loadShape(root, context);
  } catch (thrown) {
    declaredIn(root); // Loading keeps no path. This walk does, and throws if a part is not a shape.
    throw thrown;
  }
  if (!outcome.ok && sources.environment.isAbsent) outcome = withNoEnvironment(outcome);
  const needsFiles = sources.files.length > 0 || settings.export;
  return needsFiles ? withFiles(outcome, context, settings) : { outcome };
}

/** Adds the reason why variables are missing on a host that has no environment. */
function withNoEnvironment(outcome: Outcome): Outcome {
  const { findings } = outcome;
  if (!findings.some(({ type }) => type === "missing")) return outcome;
  return { ...outcome, findings: [...findings, { type: "no environment" }] };
}

/** Adds the findings about the files, and the keys to export. */
function withFiles(outcome: Outcome, context: Context, settings: Settings): Total {
  const { sources, strict } = context;
  const isProblem = (finding: Finding) => levelOf(finding, strict) === "problem";
  const exports = settings.export ? planExports(outcome, context) : undefined;
  const everything = exports ? joined([outcome, exports.keys], undefined) : outcome;
  const own = withDeniedReferences(everything.findings, sources);
  const lines = unrecognisedLines(sources, own, exports !== undefined);
  const findings = [
    ...unreadFiles(sources),
    ...lines.filter(isProblem),
    ...own,
    ...staleReferences(listReadings(everything), sources),
    ...lines.filter((finding) => !isProblem(finding)),
  ];
  return {
    outcome: findings.some(isProblem)
      ? { ...outcome, ok: false, findings }
      : { ...outcome, findings },
    exports,
  };
}
