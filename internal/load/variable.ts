// One variable: look it up, fall back on its default, and read it.
import type { Entry } from "../dotenv/scan.ts";
import { referencesIn } from "../dotenv/template.ts";
import { copyPlainData } from "../fp/guards.ts";
import type { Complaint } from "../shape/format.ts";
import type { VariableNode } from "../shape/nodes.ts";
import { secret } from "../shape/secret.ts";
import { fallbackOf, namesOf } from "../shape/tree.ts";
import { type Fault, type Found, isFault, type Sources } from "../sources/open.ts";
import { isEmpty, isSet, lookUp, lookUpName } from "../sources/precedence.ts";
import type { Finding, Observation, Reading, Reason } from "./findings.ts";
import { isStrayComment, notesOnOrigin, notesOnUnset } from "./notes.ts";
import { type Context, isDenied, leaf, type Outcome } from "./outcome.ts";

/** Every denial among the names of these variables, so that one report has all the flags. */
export function denials(variables: readonly VariableNode[], sources: Sources): Finding[] {
  return variables.flatMap((variable) => {
    const faults = namesOf(variable).map((name) => lookUpName(name, sources)).filter(isFault);
    return faults.map((fault) => ({ ...fault, variable })).filter(isDenied);
  });
}

function faultFindings(fault: Fault, variable: VariableNode, sources: Sources): Finding[] {
  const finding = { ...fault, variable };
  return isDenied(finding) ? [...denials([variable], sources), finding] : [finding];
}

/** The warnings and notes about a variable that may stay unset, and does. */
export function observationsOnUnset(variable: VariableNode, context: Context): Observation[] {
  const at = context.nearMisses.inFiles(variable.name);
  const notes = notesOnUnset(variable, context);
  return at ? [{ type: "typo", variable, at, key: at.name }, ...notes] : notes;
}

const BARE_REFERENCE = /\$\w+/g;

/** Where a loader with other rules has cut this line, if `text` is what that would leave. */
function cutAt(entry: Entry, text: string, { links }: Sources): "#" | "$" | undefined {
  if (entry.text === text) return undefined;
  if (entry.refusal && entry.text.startsWith(`${text}#`)) return "#";
  const references = referencesIn(entry.parts);
  if (references.some((reference) => links.target.has(reference))) return undefined;
  // Deno and Bun drop a name that is not set, and @std/dotenv writes the word.
  const remains = ["", "undefined"].map((word) => entry.text.replace(BARE_REFERENCE, word));
  return remains.includes(text) ? "$" : undefined;
}

/** The warnings and notes about a text that was found. */
export function observationsOn(at: Found, variable: VariableNode, context: Context): Observation[] {
  const { format, options } = variable;
  const { sources, nearMisses } = context;
  const { entry } = at;
  const all: Observation[] = [];
  if (at.name !== variable.name && at.path === undefined) {
    all.push({ type: "old name", variable, at, alias: at.name });
  }
  if (!isSet(at, variable)) {
    const empty = format.parse("", options);
    all.push({ type: "read empty", variable, at, readAs: JSON.stringify(empty.ok && empty.value) });
  }
  const message = at.text && format.warning?.(at.text, options);
  if (message) all.push({ type: "suspect value", variable, at, message });
  if (isStrayComment(at, sources)) all.push({ type: "comment as a value", variable, at });
  if (sources.files.length === 0) return all;
  if (entry) {
    const key = nearMisses.joinedSecret(entry);
    if (key) all.push({ type: "joined lines", variable, at, key });
    const firstLine = sources.links.overwritten.get(entry)?.line;
    if (firstLine) all.push({ type: "set twice", variable, at, firstLine });
  } else if (at.path === undefined) {
    // The environment beats the files, even with what another loader has made of one of them.
    for (const entries of sources.links.byFile) {
      const line = { name: at.name, entry: entries.get(at.name) };
      const character = line.entry && cutAt(line.entry, at.text, sources);
      if (character) all.push({ type: "cut by another loader", variable, at: line, character });
    }
  }
  return [...all, ...notesOnOrigin(at, variable, context)];
}

const IN_QUOTES = /^(["'])(?<inner>.*)\1$/s; // "80"

function fitsUnquoted({ text }: Found, { format, options }: VariableNode): boolean {
  const inner = IN_QUOTES.exec(text.trim())?.groups?.inner;
  return inner !== undefined && format.parse(inner, options).ok;
}

const REFERENCE = /\$(?:\([A-Z][A-Z\d_]{0,60}\)|\{[A-Z][A-Z\d_]{0,60}\})/g; // $(PORT) or ${PORT}

/** The first reference in a text that is only that, or that would fit with a number in its place. */
function findUnfilledReference(
  { text }: Found,
  { format, options }: VariableNode,
): string | undefined {
  const [first] = text.match(REFERENCE) ?? [];
  if (first === undefined || first === text.trim()) return first;
  return format.parse(text.replace(REFERENCE, "1"), options).ok ? first : undefined;
}

function loaded(reading: Reading, warnings: readonly Finding[], context: Context): Outcome {
  const { variable, found } = reading;
  const hasValue = found !== undefined || reading.value !== undefined;
  const isWrapped = variable.options.secret && hasValue;
  const value = isWrapped ? secret(reading.value, variable.name, found?.text) : reading.value;
  return leaf(warnings, context, value, reading);
}

function read(found: Found, variable: VariableNode, context: Context): Outcome {
  const { format, options } = variable;
  const warnings = observationsOn(found, variable, context);
  const parsed = format.parse(found.text, options);
  if (parsed.ok === false) return refused(found, variable, parsed.error, warnings, context);
  const message = format.note?.(found.text, parsed.value, options);
  if (message) warnings.push({ type: "odd value", variable, at: found, message });
  return loaded({ variable, found, value: parsed.value }, warnings, context);
}

/** The outcome for a text that its reader refuses. */
function refused(
  found: Found,
  variable: VariableNode,
  complaints: readonly Complaint[],
  warnings: readonly Finding[],
  context: Context,
): Outcome {
  const { options } = variable;
  // This is how a later file switches a setting off.
  if (options.optional && isEmpty(found, variable)) {
    return loaded({ variable, found: undefined, value: undefined }, warnings, context);
  }
  const about = {
    variable,
    found,
    fitsUnquoted: fitsUnquoted(found, variable),
    unfilledReference: findUnfilledReference(found, variable),
  };
  const problems = complaints.map((complaint): Finding => ({
    type: "invalid",
    complaint,
    ...about,
  }));
  return leaf([...warnings, ...problems], context);
}

export function loadVariable(variable: VariableNode, context: Context, reason?: Reason): Outcome {
  const { sources } = context;
  const found = lookUp(variable, sources);
  if (isFault(found)) return leaf(faultFindings(found, variable, sources), context);
  if (found && isSet(found, variable)) return read(found, variable, context);
  return loadUnset(found, variable, context, reason);
}

/** `found` is an empty text, if there is one. */
function loadUnset(
  found: Found | undefined,
  variable: VariableNode,
  context: Context,
  reason?: Reason,
): Outcome {
  const fallback = fallbackOf(variable, context.mode);
  if (fallback) {
    const value = copyPlainData(fallback.value);
    const reading: Reading = { variable, found: undefined, value };
    const observations = observationsOnUnset(variable, context);
    const message = variable.format.noteOnDefault?.(value, variable.options);
    if (message) {
      observations.push({ type: "odd value", variable, at: { name: variable.name }, message });
    }
    return loaded(reading, observations, context);
  }
  if (found && !found.isUnset && variable.format.readsEmpty?.(variable.options)) {
    return read(found, variable, context);
  }
  const { ownFallback, usesOwnFallback } = variable.format;
  const hasUnusedFallback = !usesOwnFallback && ownFallback?.() !== undefined;
  const missing = { type: "missing", variable, found, reason, hasUnusedFallback } as const;
  return leaf([missing, ...notesOnUnset(variable, context)], context);
}
