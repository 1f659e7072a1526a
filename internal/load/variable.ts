// One variable: look it up, fall back on its default, and read it.
import type { Entry } from "../dotenv/scan.ts";
import { referencesIn } from "../dotenv/template.ts";
import { isPlainObject, secret } from "../shape/secret.ts";
import { type Complaint, fallbackOf, namesOf, type VariableNode } from "../shape/tree.ts";
import { type Fault, type Found, isFault, type Sources } from "../sources/open.ts";
import { isEmpty, isSet, lookUp, lookUpName } from "../sources/precedence.ts";
import {
  type Cause,
  type Context,
  type Finding,
  isDenied,
  NONE,
  noting,
  type Outcome,
  type Reading,
  type Reason,
} from "./outcome.ts";

/** Every denial among the names of these variables, so that one report has all the flags. */
export function denials(variables: readonly VariableNode[], sources: Sources): Finding[] {
  const answers = variables.flatMap(namesOf).map((name) => lookUpName(name, sources));
  return answers.filter(isFault).filter(isDenied);
}

function faultFindings(fault: Fault, variable: VariableNode, sources: Sources): Finding[] {
  const others = isDenied(fault) ? denials([variable], sources) : [];
  return [...others, { ...fault, variable }];
}

/** Copies plain data, so that no two loads share a default. Instances of classes stay as they are. */
function copyOf(value: unknown, copies = new Map<unknown, unknown>()): unknown {
  if (copies.has(value)) return copies.get(value);
  if (value instanceof Uint8Array) return Uint8Array.prototype.slice.call(value);
  if (!Array.isArray(value) && !isPlainObject(value)) return value;
  const copy = (Array.isArray(value) ? value.slice() : { ...value }) as Record<string, unknown>;
  copies.set(value, copy);
  for (const key of Object.keys(copy)) copy[key] = copyOf(copy[key], copies);
  return copy;
}

/** A key of the files may be a typo for the name of a variable that was left unset. */
export function unsetWarnings(variable: VariableNode, sources: Sources): readonly Finding[] {
  if (sources.files.length === 0) return NONE;
  return [{ cause: { type: "unset" }, isWarning: true, variable }];
}

/** Most texts give no cause for a warning, and are spared the search for one. */
function isPlainCase(found: Found, { name, format }: VariableNode, { files }: Sources): boolean {
  return found.name === name && found.text !== "" && files.length === 0 && !format.warning;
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

/** The environment beats the files, even with what another loader has made of one of them. */
function cutWarnings({ name, text }: Found, variable: VariableNode, sources: Sources): Finding[] {
  return sources.links.byFile.flatMap((entries) => {
    const entry = entries.get(name);
    const at = entry && cutAt(entry, text, sources);
    if (!at) return [];
    return { cause: { type: "cut by another loader", at }, isWarning: true, variable, entry };
  });
}

/** What is worth a warning about a text that was found. */
function warningsAbout(found: Found, variable: VariableNode, sources: Sources): Finding[] {
  const { name, format, options } = variable;
  const causes: Cause[] = [];
  if (found.name !== name && found.path === undefined) {
    causes.push({ type: "old name", alias: found.name });
  }
  if (!isSet(found, variable)) {
    const empty = format.parse("", options);
    causes.push({ type: "read empty", readAs: JSON.stringify(empty.ok && empty.value) });
  }
  const warning = found.text && format.warning?.(found.text, options);
  if (warning) causes.push({ type: "suspect value", warning });
  if (found.entry?.text.includes("=")) causes.push({ type: "joined lines" });
  const overwritten = found.entry && sources.links.overwritten.get(found.entry);
  if (overwritten) causes.push({ type: "set twice", firstLine: overwritten.line });
  const warnings = causes.map((cause) => ({ cause, isWarning: true, variable, found }));
  const isFromEnvironment = !found.entry && found.path === undefined;
  return isFromEnvironment ? [...warnings, ...cutWarnings(found, variable, sources)] : warnings;
}

const IN_QUOTES = /^(["'])(?<inner>.*)\1$/s; // "80"

function fitsUnquoted({ text }: Found, { format, options }: VariableNode): boolean {
  const inner = IN_QUOTES.exec(text.trim())?.groups?.inner;
  return inner !== undefined && format.parse(inner, options).ok;
}

function loaded(reading: Reading, warnings: readonly Finding[], context: Context): Outcome {
  const { variable, found } = reading;
  const hasValue = found !== undefined || reading.value !== undefined;
  const isWrapped = variable.options.secret && hasValue;
  const value = isWrapped ? secret(reading.value, variable.name, found?.text) : reading.value;
  const ok = warnings.length === 0 || noting(warnings, context).ok;
  return { ok, value, findings: warnings, parts: NONE, reading };
}

function read(found: Found, variable: VariableNode, context: Context): Outcome {
  const { format, options } = variable;
  const warnings = isPlainCase(found, variable, context.sources)
    ? NONE
    : warningsAbout(found, variable, context.sources);
  const parsed = format.parse(found.text, options);
  if (parsed.ok) return loaded({ variable, found, value: parsed.value }, warnings, context);
  return refused(found, variable, parsed.error, warnings, context);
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
  const cause = { type: "invalid", fitsUnquoted: fitsUnquoted(found, variable) } as const;
  const problems = complaints.map((complaint) => ({ cause, variable, found, complaint }));
  return noting([...warnings, ...problems], context);
}

export function loadVariable(variable: VariableNode, context: Context, reason?: Reason): Outcome {
  const { sources } = context;
  const found = lookUp(variable, sources);
  if (isFault(found)) return noting(faultFindings(found, variable, sources), context);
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
  const { sources, mode } = context;
  const fallback = fallbackOf(variable, mode);
  if (fallback) {
    const value = typeof fallback.value === "object" ? copyOf(fallback.value) : fallback.value;
    const reading = { variable, found: undefined, value };
    return loaded(reading, unsetWarnings(variable, sources), context);
  }
  if (found && !found.isUnset && variable.format.readsEmpty?.(variable.options)) {
    return read(found, variable, context);
  }
  const { ownFallback, usesOwnFallback } = variable.format;
  const hasUnusedFallback = !usesOwnFallback && ownFallback?.() !== undefined;
  const cause = {
    type: "missing",
    isEmpty: found !== undefined,
    reason,
    hasUnusedFallback,
  } as const;
  return noting([{ cause, variable, found }], context);
}

/** Reads a key of the files for `export`. It has a reading only if there is a text to copy. */
export function loadKey(variable: VariableNode, context: Context): Outcome {
  const { sources } = context;
  const found = lookUp(variable, sources);
  if (isFault(found)) {
    const isSetAlready = found.cause.type === "unreadable";
    return noting(isSetAlready ? NONE : [{ ...found, variable }], context);
  }
  if (!found || found.isUnset) return noting(NONE, context);
  if (found.text.includes("\0")) {
    return noting([{ cause: { type: "has NUL" }, variable, found }], context);
  }
  const warnings = isSet(found, variable) ? warningsAbout(found, variable, sources) : NONE;
  const reading = found.entry && { variable, found, value: found.text };
  return { ...noting(warnings, context), reading };
}
