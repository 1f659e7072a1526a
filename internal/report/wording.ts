// The message for each finding. It sees only what has passed the gate.
import { TOO_LARGE } from "../dotenv/decode.ts";
import type { Line, Reason } from "../load/findings.ts";
import type { NearMisses } from "../load/near_misses.ts";
import { REMOVE_QUOTES } from "../parse/structured.ts";
import { choiceText, conditionText } from "../shape/describe.ts";
import { expectation } from "../shape/formats.ts";
import type { ReaderOptions } from "../shape/public_types.ts";
import { fileNameOf, variablesIn } from "../shape/tree.ts";
import { type Denier, type FileFailure, pathText } from "../sources/host.ts";
import type { Origin, Unreadable } from "../sources/open.ts";
import { placeText } from "../validate/format.ts";
import { envFlag, NODE_FLAG, readFlag } from "./flags.ts";
import type { Issue } from "./issue.ts";
import type { Explanation, Redacted, Subject } from "./redacted.ts";
import { short } from "./text.ts";

/** An issue in which a detail that does not apply may be `undefined` or empty. */
export type IssueParts =
  & Pick<Issue, "kind" | "message">
  & { readonly [K in keyof Issue]?: Issue[K] | undefined };

/** The finding of this type. */
type Of<Type> = Extract<Redacted, { type: Type }>;

function clauses(...parts: (string | false | undefined)[]): string {
  return parts.filter(Boolean).join("; ");
}

/** Enough of a rule's variables to recognise it by. */
const MOST_NAMES = 30;

/** What helps with a value: its description and example or, for a rule, its variables. */
function help(subject: Subject): Partial<IssueParts> {
  if ("variable" in subject) {
    const { description, example } = subject.variable.options;
    return { description, example };
  }
  const { inputNames } = subject;
  if (inputNames.length === 0) return {};
  const more = inputNames.length > MOST_NAMES ? ` and ${inputNames.length - MOST_NAMES} more` : "";
  return { description: `From ${inputNames.slice(0, MOST_NAMES).join(", ")}${more}` };
}

// Sources

const WHY_UNREADABLE: Record<Unreadable, string> = {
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

function fileIssue({ through, file, isPathHidden, failure }: Of<"file">): IssueParts {
  const start = through ? `is read through ${through}, but ` : "";
  const draft = { message: start + fileFailureText(failure) };
  if (failure.type !== "denied") return { ...draft, kind: "file" };
  if (failure.by === "deny flag") {
    return { ...draft, kind: "denied", message: draft.message + forbiddenBy("--deny-read") };
  }
  const path = isPathHidden ? undefined : pathText(file);
  if (failure.by === "node") {
    return { ...draft, kind: "denied", suggestion: `${NODE_FLAG}=${path ?? "*"}` };
  }
  return { ...draft, kind: "denied", suggestion: path ? readFlag(path) : "--allow-read" };
}

/** The issue for a variable that Deno's permissions deny, with the way to allow it. */
function deniedVariable(name: string, by: Denier, message: string): IssueParts {
  if (by === "deny flag") return { kind: "denied", message: message + forbiddenBy("--deny-env") };
  return { kind: "denied", message, suggestion: envFlag(name) };
}

function deniedIssue({ name, referrer, by }: Of<"denied">): IssueParts {
  const through = referrer ? `, and the value of ${referrer} refers to it` : "";
  return deniedVariable(name, by, `may not be read${through}`);
}

function notExportedIssue({ name, by }: Of<"not exported">): IssueParts {
  if (by) return deniedVariable(name, by, "may not be set");
  return {
    kind: "denied",
    message: "cannot be exported, since this host does not let a program set variables; " +
      "remove export: true, and pass the value to the code that needs it",
  };
}

// Unset variables

function reasonText(reason: Reason): string {
  return reason.type === "is set" ? `${reason.name} is set` : conditionText(reason);
}

function typoText(name: string): string {
  return `found ${short(name)}, is that a typo?`;
}

function unsetText({ variable, unsetName, isEmpty, choice }: Of<"missing">): string {
  if (unsetName) return `is not set; this line takes it from ${short(unsetName)}, which is not set`;
  if (isEmpty) return "is set but empty";
  if (choice) return "is not set, nor is any alternative";
  const fileName = fileNameOf(variable);
  return fileName ? `is not set, nor is ${fileName}` : "is not set";
}

function joinedText(key: string): string {
  return `this line contains ${key}=, as happens when >> appends to a file with no final line end; split it there`;
}

/** The modes in which a variable need not be set. */
function modesText({ defaultIn = {} }: ReaderOptions<unknown>): string | undefined {
  const modes = Object.keys(defaultIn);
  if (modes.length === 0) return undefined;
  const allHaveDefaults = modes.every((mode) => defaultIn[mode] !== undefined);
  const how = allHaveDefaults ? "has a default" : "may be unset";
  return `it ${how} only in mode ${modes.join(" or ")}`;
}

const UNUSED_FALLBACK = "custom passes its schema only a value that is set, so use the default " +
  "or optional option, or env.schemas, which takes the schema's own";

/** A near miss of any of these names, in the files before the environment. */
function findNearMiss(names: readonly string[], nearMisses: NearMisses): Origin | undefined {
  return names.map((name) => nearMisses.inFiles(name)).find(Boolean) ??
    names.map((name) => nearMisses.inEnvironment(name)).find(Boolean);
}

function missingIssue(finding: Of<"missing">, nearMisses: NearMisses): IssueParts {
  const { variable, choice, reason } = finding;
  const { name, format, options } = variable;
  const joinedTo = nearMisses.joinedTo(name);
  const names = choice ? variablesIn(choice).map((it) => it.name) : [name];
  const nearMiss = finding.isEmpty || joinedTo ? undefined : findNearMiss(names, nearMisses);
  const message = clauses(
    unsetText(finding),
    choice && `set ${choiceText(choice)}`,
    reason && `${choice ? "one" : "it"} is needed because ${reasonText(reason)}`,
    !choice && modesText(options),
    finding.hasUnusedFallback && UNUSED_FALLBACK,
    nearMiss && typoText(nearMiss.name),
    joinedTo && joinedText(name),
  );
  const expected = expectation(format, options);
  const entry = joinedTo ?? nearMiss?.entry;
  return {
    kind: "missing",
    message,
    expected,
    ...help(finding),
    suggestion: nearMiss?.name,
    ...(joinedTo || nearMiss) && { file: entry?.file, line: entry?.line },
  };
}

// Values

const WITHHELD = "is not valid (the reason is left out, since it may quote the value)";
const IF_NO_SECRET = "it looks like a secret, so pass secret: false if it is not one";

function explanationText(explanation: Explanation): string {
  if ("expected" in explanation) return `expected ${explanation.expected}`;
  if ("remark" in explanation) return short(explanation.remark, 300);
  return clauses(WITHHELD, explanation.isGuess && IF_NO_SECRET);
}

function referenceHint({ unfilled }: Of<"invalid">): string | undefined {
  if (!unfilled) return undefined;
  const subject = unfilled.reference ? `${unfilled.reference} is` : "it contains";
  return `${subject} a reference that nothing filled in; write the value itself`;
}

function invalidIssue(finding: Of<"invalid">): IssueParts {
  const { itemNumber, explanation, fitsUnquoted } = finding;
  const item = itemNumber ? `item ${itemNumber}: ` : "";
  const received = finding.received && short(finding.received);
  const got = received === undefined ? "" : `, got "${received}"`;
  const suggestion = fitsUnquoted ? REMOVE_QUOTES : referenceHint(finding) ?? explanation.hint;
  const message = clauses(item + explanationText(explanation) + got, suggestion);
  const expected = "expected" in explanation ? explanation.expected : undefined;
  return { kind: "invalid", message, expected, received, suggestion, ...help(finding) };
}

// Warnings about files

function cutText({ character: at }: Of<"cut by another loader">): string {
  const fix = at === "#" ? "quote the value" : "write each $ as \\$, with no single quotes";
  return clauses(
    `is in the environment as this line cut at a ${at}, so another loader has read the file first`,
    `${fix}, or switch that loader off (--env-file, or Bun's own)`,
  );
}

function lineText({ file, line }: Line): string {
  return placeText(file, line);
}

function staleText({ key, used, later }: Of<"stale reference">): string {
  const place = used === "environment" ? "the environment" : used && lineText(used);
  const from = place ? `takes ${key} from ${place}` : `finds ${key} unset`;
  return clauses(
    `${from}, though ${lineText(later)} sets it later`,
    "repeat this line below that one",
  );
}

export function wordFinding(finding: Redacted, nearMisses: NearMisses): IssueParts {
  switch (finding.type) {
    case "denied":
      return deniedIssue(finding);
    case "unreadable":
      return { kind: "invalid", message: WHY_UNREADABLE[finding.why] };
    case "file":
      return fileIssue(finding);
    case "line": {
      const through = finding.isIndirect ? "depends on another line, where " : "";
      return { kind: "file", message: through + finding.message };
    }
    case "both set": {
      const message = `is set, and so is ${finding.name}_FILE; keep one`;
      return { kind: "invalid", message, ...help(finding) };
    }
    case "missing":
      return missingIssue(finding, nearMisses);
    case "invalid":
      return invalidIssue(finding);
    case "broken rule":
      return { kind: "rule", message: explanationText(finding.explanation), ...help(finding) };
    case "untaggable": {
      const message = `the case "${finding.kind}" must load to an object with no other kind`;
      return { kind: "invalid", message, ...help(finding) };
    }
    case "has NUL":
      return { kind: "file", message: "cannot be exported, since it contains a NUL; remove that" };
    case "not exported":
      return notExportedIssue(finding);
    case "no environment": {
      const message = "there is no environment here, as in a browser or a Cloudflare Worker; " +
        "pass the values as the source option, or load them at build time";
      return { kind: "missing", message };
    }
    case "typo": {
      const message = clauses("is not set", typoText(finding.key));
      return { kind: "missing", message, suggestion: finding.key };
    }
    case "joined lines":
      return { kind: "file", message: `seems to be two lines in one; ${joinedText(finding.key)}` };
    case "old name": {
      const message = `is read from its old name; rename ${finding.alias} to ${finding.name}`;
      return { kind: "rule", message };
    }
    case "read empty": {
      const message = `is set but empty, and is read as ${finding.readAs}; give it a value`;
      return { kind: "missing", message };
    }
    case "suspect value":
      return { kind: "invalid", message: finding.message };
    case "set twice": {
      const message = `is also set on line ${finding.firstLine}, and this one wins; remove one`;
      return { kind: "file", message };
    }
    case "cut by another loader":
      return { kind: "file", message: cutText(finding) };
    case "stale reference":
      return { kind: "file", message: staleText(finding) };
    case "bypassed reference": {
      const { key, winner } = finding;
      const message = `takes ${key} from a file, though ${key} itself is read from ${winner}; ` +
        "a reference sees only the one name, so build this value in the program";
      return { kind: "file", message };
    }

    case "ignored alternative": {
      const { key, higher } = finding;
      const message = `is used, so ${key} in ${higher ? lineText(higher) : "the environment"} ` +
        `is ignored; remove this line to use ${key}`;
      return { kind: "file", message };
    }
    case "overridden alternative": {
      const message = `is set in the environment and is used, so ${finding.key} on this line is ` +
        `ignored despite override; unset ${finding.name} to use ${finding.key}`;
      return { kind: "file", message };
    }
    case "skipped blank": {
      const message = `is empty on this line, so the value of ${lineText(finding.used)} is used; ` +
        "give it a value here, or remove one of the two lines";
      return { kind: "file", message };
    }
    case "preloaded": {
      const message = `has the value of ${lineText(finding.lower)} in the environment, so this ` +
        "line is ignored; switch off the loader that ran first (--env-file, or Bun's own)";
      return { kind: "file", message };
    }
    case "typo in a later file": {
      const message = `is read from ${lineText(finding.used)}; ${typoText(finding.key)}`;
      return { kind: "file", message, suggestion: finding.key };
    }
    case "without prefix": {
      const message = `is not set, but ${finding.key} is; rename that to ${finding.name}`;
      return { kind: "missing", message, suggestion: finding.key };
    }
    case "typo in a reference": {
      const message = `refers to ${short(finding.reference)}, which is not set; ` +
        `did you mean ${short(finding.key)}?`;
      return { kind: "missing", message, suggestion: finding.key };
    }
    case "typo in the mode": {
      const message = `has a default for mode ${finding.meant}, but the mode is ` +
        `${short(finding.mode)}; use one spelling for both`;
      return { kind: "missing", message, suggestion: finding.meant };
    }
    case "unread file name": {
      const message = `is not set, but ${finding.name}_FILE is; ` +
        "to read that file, give the reader file: true";
      return { kind: "missing", message };
    }
    case "inside another line": {
      const message = `is not set, but the value of ${short(finding.key)} contains ` +
        `${finding.name}=; put that on a line of its own`;
      return { kind: "file", message };
    }
    case "value in a comment": {
      const message = "is empty on this line, since # starts a comment; " +
        "if that is the value, put it in quotes";
      return { kind: "file", message };
    }
    case "comment as a value": {
      const message = "looks like a comment, which Compose and docker --env-file can read as the " +
        "value; if it is one, move it to a line of its own";
      return { kind: "invalid", message };
    }
    case "typo in the environment": {
      const message = `is not set; the environment has ${short(finding.key)}, is that a typo?`;
      return { kind: "missing", message, suggestion: finding.key };
    }
    case "undeclared key": {
      const message = finding.message
        ? `is not declared, and its line is refused, so run and export fail: ${finding.message}`
        : "is not declared, so nothing checks it";
      return { kind: "file", message };
    }
    case "overridden line": {
      const by = finding.winner === finding.name ? "" : `${finding.winner} in `;
      const message = `is overridden by ${by}the environment, so this line is not used`;
      return { kind: "file", message };
    }
    case "blocks export":
      return { kind: "file", message: "this line may hide a key, so run and export fail on it" };
    case "odd value":
      return { kind: "invalid", message: finding.message };
    case "unused extension": {
      const message = "is set in the environment, so this line adds nothing to it; " +
        "load with override: true or --override";
      return { kind: "file", message };
    }
    case "empty file in the way": {
      const pointer = `${finding.name}_FILE`;
      const message = `cannot be loaded again from the exported environment, where ${pointer} ` +
        `names an empty file; fill that file, unset ${pointer}, or use override`;
      return { kind: "file", message };
    }
  }
}
