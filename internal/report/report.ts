// Turns findings into issues. Each passes the gate, gets its message, and is listed once.
import type { Finding } from "../load/findings.ts";
import { loadAll, type Settings, type Total } from "../load/load.ts";
import { NearMisses } from "../load/near_misses.ts";
import { type Level, levelOf, NONE } from "../load/outcome.ts";
import type { Shape } from "../shape/public_types.ts";
import { folderOf } from "../sources/host.ts";
import { type DotenvFile, type SourceOptions, Sources } from "../sources/open.ts";
import { envFlag, neededNames, neededPaths, readFlag } from "./flags.ts";
import type { Issue } from "./issue.ts";
import { Gate } from "./redact.ts";
import { short } from "./text.ts";
import { type IssueParts, wordFinding } from "./wording.ts";

/** Drops the details that do not apply. */
function finished({ kind, message, ...details }: IssueParts): Issue {
  const given = Object.entries(details).filter(([, value]) => value !== undefined && value !== "");
  return { kind, message, ...Object.fromEntries(given) };
}

/** Two issues with the same identity are one, as when a variable appears twice in a shape. */
function identifyIssue(
  { kind, name, message, file, line, description, isNote }: Issue,
  finding: Finding,
): string {
  const isMissing = kind === "missing" && !isNote && !("choice" in finding);
  const isOncePerName = isMissing || kind === "denied" && !file;
  if (name !== undefined && isOncePerName) return JSON.stringify([kind, name]);
  return JSON.stringify([kind, name ?? description, message, file, line]);
}

/** Adds the shape's whole list to the first denial, for each of Deno's flags that is missing. */
function withFlags(issues: Issue[], names: () => string[], paths: () => string[]): Issue[] {
  const denials = issues.filter(({ kind, suggestion }) => kind === "denied" && suggestion);
  const kinds = new Set(denials.map(({ suggestion }) => suggestion?.split("=")[0]));
  const flags = [...kinds].flatMap((kind) => {
    if (kind === "--allow-env") return names().map(envFlag);
    return kind === "--allow-read" ? paths().map(readFlag) : [];
  });
  if (flags.length === 0) return issues;
  return issues.map((issue) => issue === denials[0] ? { ...issue, flags } : issue);
}

function fileText({ path, failure }: DotenvFile): string {
  if (!failure) return path;
  if (failure.type !== "absent") return `${path} (not read)`;
  const folder = folderOf(path);
  return folder ? `${path} (not found in ${folder})` : `${path} (not found)`;
}

function listPlaces({ environment, files, override }: Sources): string[] {
  if (environment.isAbsent) return files.map(fileText);
  const outer = environment.given ? "the given source" : "the environment";
  return override ? [...files.map(fileText), outer] : [outer, ...files.map(fileText)];
}

export interface Report {
  /** The problems. With `strict`, they include the warnings. */
  readonly issues: readonly Issue[];
  /** The warnings and the notes. */
  readonly warnings: readonly Issue[];
}

const ALL_IS_WELL: Report = { issues: NONE, warnings: NONE };

export function report(
  findings: readonly Finding[],
  shape: Shape,
  sources: Sources,
  settings: Settings,
): Report {
  if (findings.length === 0) return ALL_IS_WELL;
  const gate = new Gate(shape, sources);
  const nearMisses = new NearMisses(shape, sources);
  const extras: Record<Level, Partial<Issue>> = {
    problem: { lookedIn: listPlaces(sources) },
    warning: {},
    note: { isNote: true },
  };
  const issues = new Map<string, Issue>();
  const warnings = new Map<string, Issue>();
  for (const finding of findings) {
    const safe = gate.redact(finding);
    const name = "name" in safe ? safe.name : undefined;
    const { file, line } = safe;
    const draft = { name, file: file && short(file, 300), line, ...wordFinding(safe, nearMisses) };
    const level = levelOf(finding, settings.strict);
    const issue = finished({ ...draft, ...extras[level] });
    const kept = level === "problem" ? issues : warnings;
    const identity = identifyIssue(issue, finding);
    if (!kept.has(identity)) kept.set(identity, issue);
  }
  const names = () => neededNames(shape, sources, gate, settings.export);
  const paths = () => neededPaths(shape, sources, gate);
  return {
    issues: withFlags([...issues.values()], names, paths),
    warnings: [...warnings.values()],
  };
}

export type LoadOptions = SourceOptions & Settings;

export interface ReportedLoad extends Total, Report {
  readonly sources: Sources;
}

/** Runs the whole pipeline. It prints nothing, and writes nothing to the environment. */
export function loadAndReport(shape: Shape, options: LoadOptions): ReportedLoad {
  const sources = new Sources(options);
  const { outcome, exports } = loadAll(shape, sources, options);
  const { issues, warnings } = report(outcome.findings, shape, sources, options);
  return { sources, outcome, exports, issues, warnings };
}
