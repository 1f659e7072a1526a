// Findings to issues. Each passes the gate first, and only then gets its words.
import { TOO_LARGE } from "../dotenv/decode.ts";
import type { Cause, Reason, Total } from "../load/outcome.ts";
import { REMOVE_QUOTES } from "../parsers.ts";
import { choiceText, conditionText } from "../shape/describe.ts";
import { expectation } from "../shape/readers.ts";
import { fileNameOf, type ReaderOptions, type Shape, variablesIn } from "../shape/tree.ts";
import { type Denier, type FileFailure, folderOf, pathText } from "../sources/host.ts";
import type { DotenvFile, Sources, Unreadable } from "../sources/open.ts";
import { type Issue, NODE_FLAG, placeText, short } from "./layout.ts";
import { Gate, type Redacted } from "./redact.ts";
import {
  envFlag,
  type NearMiss,
  NearMisses,
  neededNames,
  neededPaths,
  readFlag,
} from "./suggest.ts";

/** An issue in which a detail that does not apply may be `undefined` or empty. */
type Draft =
  & Pick<Issue, "kind" | "message">
  & { readonly [K in keyof Issue]?: Issue[K] | undefined };

/** The cause of this type. */
type Of<Type> = Extract<Cause, { type: Type }>;

function clauses(...parts: (string | false | undefined)[]): string {
  return parts.filter(Boolean).join("; ");
}

/** Enough of a rule's variables to recognise it by. */
const MOST_NAMES = 30;

/** What helps with a value: its description and example or, for a rule, its variables. */
function help({ variable, inputNames = [] }: Redacted): Partial<Draft> {
  if (variable) {
    return { description: variable.options.description, example: variable.options.example };
  }
  if (inputNames.length === 0) return {};
  const more = inputNames.length > MOST_NAMES ? ` and ${inputNames.length - MOST_NAMES} more` : "";
  return { description: `From ${inputNames.slice(0, MOST_NAMES).join(", ")}${more}` };
}

// Sources

const UNREADABLE: Record<Unreadable, string> = {
  "not text": "is not text",
  "not UTF-8": "is not valid UTF-8",
  "impossible name": "is not a possible name; a name is not empty, and has no = or NUL",
  "source threw": "cannot be read from its source",
};

const FILE_FAILURES = {
  "absent": "the file does not exist",
  "denied": "the file may not be read",
  "directory": "the path is a directory, not a file",
  "remote": "only local files are read; give a path or a file: URL",
  "too large": TOO_LARGE,
  "not text": "the file is not UTF-8 text; encode a binary value, as with base64",
};

export function fileFailureText(failure: FileFailure): string {
  if (failure.type === "other") return `the file cannot be read (${failure.code})`;
  return FILE_FAILURES[failure.type];
}

function forbiddenBy(flag: string): string {
  return `; take it out of ${flag}, which no other flag overrides`;
}

function fileIssue({ name, variable, file, isPathHidden }: Redacted, failure: FileFailure): Draft {
  const through = variable ? `is read through ${name}, but ` : "";
  const draft = { name: variable?.name, message: through + fileFailureText(failure) };
  if (failure.type !== "denied") return { ...draft, kind: "file" };
  if (failure.by === "deny flag") {
    return { ...draft, kind: "denied", message: draft.message + forbiddenBy("--deny-read") };
  }
  const path = isPathHidden ? undefined : pathText(file!);
  if (failure.by === "node") {
    return { ...draft, kind: "denied", suggestion: `${NODE_FLAG}=${path ?? "*"}` };
  }
  return { ...draft, kind: "denied", suggestion: path ? readFlag(path) : "--allow-read" };
}

function deniedIssue({ name, referrer }: Redacted, by: Denier): Draft {
  const through = referrer ? `, and the value of ${referrer} refers to it` : "";
  const message = `may not be read${through}`;
  if (by === "deny flag") return { kind: "denied", message: message + forbiddenBy("--deny-env") };
  return { kind: "denied", message, suggestion: envFlag(name!) };
}

// Unset variables

function reasonText(reason: Reason): string {
  return reason.type === "is set" ? `${reason.name} is set` : conditionText(reason);
}

function typoText({ name }: NearMiss): string {
  return `found ${short(name)}, is that a typo?`;
}

function nearMissDetails({ name, file, line }: NearMiss): Partial<Draft> {
  return { suggestion: name, file, line };
}

function unsetText({ variable, unsetName }: Redacted, { isEmpty, choice }: Of<"missing">): string {
  if (unsetName) return `is not set; this line takes it from ${short(unsetName)}, which is not set`;
  if (isEmpty) return "is set but empty";
  if (choice) return "is not set, nor is any alternative";
  const fileName = fileNameOf(variable!);
  return fileName ? `is not set, nor is ${fileName}` : "is not set";
}

function joinedText(key: string): string {
  return `this line holds ${key}=, as >> leaves a file that had no final line end; break it there`;
}

/** The modes in which a variable need not be set. */
function modesText({ defaultIn = {} }: ReaderOptions<unknown>): string | undefined {
  const modes = Object.keys(defaultIn);
  if (modes.length === 0) return undefined;
  const allHaveDefaults = modes.every((mode) => defaultIn[mode] !== undefined);
  const how = allHaveDefaults ? "has a default" : "may be unset";
  return `it ${how} only in mode ${modes.join(" or ")}`;
}

const UNUSED_FALLBACK = "custom gives its schema only a value that is set, so use the default " +
  "or optional option, or env.schemas, which takes the schema's own";

/** A near miss of any of these names, in the files before the environment. */
function nearMissOf(names: readonly string[], nearMisses: NearMisses): NearMiss | undefined {
  return names.map((name) => nearMisses.inFiles(name)).find(Boolean) ??
    names.map((name) => nearMisses.inEnvironment(name)).find(Boolean);
}

function missingIssue(finding: Redacted, cause: Of<"missing">, nearMisses: NearMisses): Draft {
  const { choice, reason } = cause;
  const variable = finding.variable!;
  const { name, format, options } = variable;
  const joinedTo = nearMisses.joinedTo(name);
  const names = choice ? variablesIn(choice).map((it) => it.name) : [name];
  const nearMiss = cause.isEmpty || joinedTo ? undefined : nearMissOf(names, nearMisses);
  const message = clauses(
    unsetText(finding, cause),
    choice && `set ${choiceText(choice)}`,
    reason && `${choice ? "one" : "it"} is needed because ${reasonText(reason)}`,
    !choice && modesText(options),
    cause.hasUnusedFallback && UNUSED_FALLBACK,
    nearMiss && typoText(nearMiss),
    joinedTo && joinedText(name),
  );
  const expected = expectation(format, options);
  return {
    kind: "missing",
    message,
    expected,
    ...help(finding),
    ...nearMiss && nearMissDetails(nearMiss),
    ...joinedTo,
  };
}

function typoWarning({ name }: Redacted, nearMisses: NearMisses): Draft | undefined {
  const nearMiss = nearMisses.inFiles(name!);
  if (!nearMiss) return undefined;
  const message = clauses("is not set", typoText(nearMiss));
  return { kind: "missing", message, ...nearMissDetails(nearMiss) };
}

// Values

const WITHHELD = "is not valid (the reason is left out, since it may quote the value)";
const IF_NO_SECRET = "the name suggests a secret, so give it secret: false if it is none";

function complaintText({ expected, remark, isWithheld, isGuess }: Redacted): string {
  if (isWithheld) return clauses(WITHHELD, isGuess && IF_NO_SECRET);
  return remark === undefined ? `expected ${expected}` : short(remark, 300);
}

function invalidIssue(finding: Redacted, { fitsUnquoted }: Of<"invalid">): Draft {
  const { itemNumber, expected } = finding;
  const item = itemNumber ? `item ${itemNumber}: ` : "";
  const received = finding.received && short(finding.received);
  const got = received === undefined ? "" : `, got "${received}"`;
  const suggestion = fitsUnquoted ? REMOVE_QUOTES : finding.hint;
  const message = clauses(item + complaintText(finding) + got, suggestion);
  return { kind: "invalid", message, expected, received, suggestion, ...help(finding) };
}

// Warnings about files

function cutText({ at }: Of<"cut by another loader">): string {
  const fix = at === "#" ? "quote the value" : "write each $ as \\$, with no single quotes";
  return clauses(
    `is in the environment as this line cut at a ${at}, so another loader has read the file first`,
    `${fix}, or switch that loader off (--env-file, or Bun's own)`,
  );
}

function staleText({ key, used, later }: Of<"stale reference">): string {
  const from = used ? `takes ${key} from ${placeText(used.file, used.line)}` : `finds ${key} unset`;
  return clauses(
    `${from}, though ${placeText(later.file, later.line)} sets it later`,
    "repeat this line below that one",
  );
}

function draftOf(finding: Redacted, nearMisses: NearMisses): Draft | undefined {
  const { cause, name } = finding;
  switch (cause.type) {
    case "denied":
    case "denied reference":
      return deniedIssue(finding, cause.by);
    case "unreadable":
      return { kind: "invalid", message: UNREADABLE[cause.why] };
    case "file":
      return fileIssue(finding, cause.failure);
    case "refused line": {
      const through = cause.isIndirect ? "depends on another line, where " : "";
      return { kind: "file", message: through + cause.message };
    }
    case "cut value":
      return { kind: "file", name: undefined, message: cause.message };
    case "both set":
      return {
        kind: "invalid",
        message: `is set, and so is ${name}_FILE; keep one`,
        ...help(finding),
      };
    case "missing":
      return missingIssue(finding, cause, nearMisses);
    case "invalid":
      return invalidIssue(finding, cause);
    case "broken rule":
      return { kind: "rule", message: complaintText(finding), ...help(finding) };
    case "untaggable": {
      const message = `the case "${cause.kind}" must give an object that can take that kind`;
      return { kind: "invalid", message, ...help(finding) };
    }
    case "has NUL":
      return { kind: "file", message: "cannot be exported, since it holds a NUL; take that out" };
    case "not exported":
      return { kind: "denied", message: "may not be set", suggestion: envFlag(name!) };
    case "unset":
      return typoWarning(finding, nearMisses);
    case "joined lines": {
      const { joinedKey } = finding;
      if (joinedKey === undefined) return undefined;
      return { kind: "file", message: `seems to be two lines in one; ${joinedText(joinedKey)}` };
    }
    case "old name":
      return {
        kind: "rule",
        message: `is read from its old name; rename ${cause.alias} to ${name}`,
      };
    case "read empty": {
      const message = `is set but empty, and is read as ${cause.readAs}; give it a value`;
      return { kind: "missing", message };
    }
    case "suspect value":
      return { kind: "invalid", message: cause.warning };
    case "set twice": {
      const message = `is also set on line ${cause.firstLine}, and this one wins; remove one`;
      return { kind: "file", message };
    }
    case "cut by another loader":
      return { kind: "file", message: cutText(cause) };
    case "stale reference":
      return { kind: "file", message: staleText(cause) };
  }
}

// The report

/** Drops the details that do not apply. */
function finished({ kind, message, ...details }: Draft): Issue {
  const given = Object.entries(details).filter(([, value]) => value !== undefined && value !== "");
  return { kind, message, ...Object.fromEntries(given) };
}

/** Two issues with the same identity are one, as when a variable stands twice in a shape. */
function identityOf({ kind, name, message, file, line, description }: Issue, cause: Cause): string {
  const isOncePerName = kind === "missing" && !("choice" in cause) || kind === "denied" && !file;
  if (name !== undefined && isOncePerName) return JSON.stringify([kind, name]);
  return JSON.stringify([kind, name ?? description, message, file, line]);
}

/** Gives the first denial the shape's whole list, for each of Deno's flags that is lacking. */
function withFlags(issues: Issue[], names: () => string[], paths: () => string[]): Issue[] {
  const lacking = issues.filter(({ kind, suggestion }) => kind === "denied" && suggestion);
  const kinds = new Set(lacking.map(({ suggestion }) => suggestion!.split("=")[0]));
  const flags = [...kinds].flatMap((kind) => {
    if (kind === "--allow-env") return names().map(envFlag);
    return kind === "--allow-read" ? paths().map(readFlag) : [];
  });
  if (flags.length === 0) return issues;
  return issues.map((issue) => issue === lacking[0] ? { ...issue, flags } : issue);
}

function fileText({ path, failure }: DotenvFile): string {
  if (!failure) return path;
  if (failure.type !== "absent") return `${path} (not read)`;
  const folder = folderOf(path);
  return folder ? `${path} (not found in ${folder})` : `${path} (not found)`;
}

function placesOf({ environment, files }: Sources): string[] {
  return [environment.given ? "the given source" : "the environment", ...files.map(fileText)];
}

/** The load has succeeded if there are no issues. */
export interface Report {
  readonly issues: readonly Issue[];
  readonly warnings: readonly Issue[];
}

const ALL_IS_WELL: Report = { issues: [], warnings: [] };

/** With `strict`, warnings count as issues. */
export function report(outcome: Total, shape: Shape, sources: Sources, strict?: boolean): Report {
  return outcome.findings.length === 0 ? ALL_IS_WELL : worded(outcome, shape, sources, strict);
}

function worded(outcome: Total, shape: Shape, sources: Sources, strict?: boolean): Report {
  const gate = new Gate(shape, sources);
  const nearMisses = new NearMisses(sources, gate);
  const lookedIn = placesOf(sources);
  const issues = new Map<string, Issue>();
  const warnings = new Map<string, Issue>();
  for (const finding of outcome.findings.map((raw) => gate.redact(raw))) {
    const draft = draftOf(finding, nearMisses);
    if (!draft) continue;
    const { name, file, line, cause } = finding;
    const placed = { name, file: file && short(file, 300), line, ...draft };
    const isWarning = finding.isWarning && !strict;
    const issue = finished(isWarning ? placed : { ...placed, lookedIn });
    const kept = isWarning ? warnings : issues;
    const identity = identityOf(issue, cause);
    if (!kept.has(identity)) kept.set(identity, issue);
  }
  const names = () => neededNames(shape, sources, gate, outcome.exports !== undefined);
  const paths = () => neededPaths(shape, sources, gate);
  return {
    issues: withFlags([...issues.values()], names, paths),
    warnings: [...warnings.values()],
  };
}
