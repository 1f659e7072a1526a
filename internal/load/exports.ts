// How `export` and `run` change the environment. They copy the keys of the files, so that the same
// shape loads to the same config from the result. Only `override` changes a name that has a value.
import { assignedKeys } from "../dotenv/expand.ts";
import { STRING } from "../shape/formats.ts";
import type { VariableNode } from "../shape/nodes.ts";
import { fileNameOf, namesOf, variablesIn } from "../shape/tree.ts";
import { type Changes, isWindows } from "../sources/host.ts";
import { type Found, isFault, type Lookups, textOf } from "../sources/open.ts";
import { findRank, isEmpty, isSet, lookUp } from "../sources/precedence.ts";
import { type Context, joined, leaf, listReadings, NONE, type Outcome } from "./outcome.ts";
import { observationsOn } from "./variable.ts";

// The variables that were read

/** A variable, and the text that won among its names and sources. */
interface Win {
  readonly variable: VariableNode;
  readonly found: Found;
}

function findWins(read: readonly VariableNode[], sources: Lookups): Win[] {
  // A reading has no text if an empty one switched it off, so each is looked up again.
  return read.flatMap((variable) => {
    const found = lookUp(variable, sources);
    return found && !isFault(found) && isSet(found, variable) ? [{ variable, found }] : [];
  });
}

/** The one value that each name of these variables may have. With `undefined`, it must be unset. */
function allowedValues(wins: readonly Win[], read: readonly VariableNode[]): Changes {
  const allowed = new Map<string, string | undefined>();
  for (const { variable, found } of wins) {
    for (const name of namesOf(variable)) {
      // The content of a file is never copied, and a text is not a path.
      const canShare = found.path === undefined && name !== fileNameOf(variable);
      const isDisputed = allowed.has(name) && allowed.get(name) !== found.text;
      allowed.set(name, canShare && !isDisputed ? found.text : undefined);
    }
  }
  // A name that lost for one variable may belong to another too, which is unset or took it.
  const set = new Set(wins.map(({ variable }) => variable));
  for (const name of read.filter((it) => !set.has(it)).flatMap(namesOf)) allowed.delete(name);
  for (const { found } of wins) allowed.set(found.name, found.path ?? found.text);
  return allowed;
}

/** Whether a name comes before the winner's within one source, or may not be set beside it. */
function wouldBeat(name: string, { variable, found }: Win): boolean {
  const names = namesOf(variable);
  const isOwn = name === variable.name || name === fileNameOf(variable);
  return isOwn || names.indexOf(name) < names.indexOf(found.name);
}

/** The names that would change the config if they were copied, or that lost to a higher source. */
function findRivals(win: Win, sources: Lookups): string[] {
  const rank = findRank([win.found.name], sources);
  return namesOf(win.variable).filter((name) =>
    wouldBeat(name, win) || findRank([name], sources) > rank
  );
}

type Change = [name: string, value: string | undefined];

/** What becomes of a name in the environment that lost to a file. */
function overrideName(name: string, win: Win, allowed: Changes, sources: Lookups): Change[] {
  const current = sources.environment.get(name);
  if (!current || isFault(current) || !allowed.has(name)) return [];
  if (!isEmpty(current, win.variable)) return [[name, allowed.get(name)]];
  // An empty name gets no value. With `allowEmpty` it may have to go, or it would win next time.
  return isSet(current, win.variable) && wouldBeat(name, win) ? [[name, undefined]] : [];
}

/** With `override`: the changes for the other names of each variable that a file sets. */
function overrideLosers(wins: readonly Win[], allowed: Changes, sources: Lookups): Change[] {
  const files = { ...sources, inTurn: sources.fileSources.toReversed() };
  return findWins(wins.map(({ variable }) => variable), files).flatMap((win) => {
    const losers = namesOf(win.variable).filter((name) => name !== win.found.name);
    return losers.flatMap((name) => overrideName(name, win, allowed, sources));
  });
}

// The keys of the files

/** A variable that takes any text, and counts one as set where the declared variable would. */
function keyVariable(name: string, declared: VariableNode | undefined): VariableNode {
  const format = { ...STRING, trims: declared?.format.trims === true };
  const options = { allowEmpty: declared?.options.allowEmpty };
  return { "~upfront": "variable", name, format, options };
}

/** Reads one key. The outcome has a reading only if there is a text to copy. */
function loadKey(variable: VariableNode, context: Context): Outcome {
  const found = lookUp(variable, context.sources);
  if (isFault(found)) {
    const isSetAlready = found.type === "unreadable";
    return leaf(isSetAlready ? NONE : [{ ...found, variable }], context);
  }
  if (!found || found.isUnset) return leaf(NONE, context);
  if (found.text.includes("\0")) return leaf([{ type: "has NUL", variable, at: found }], context);
  const findings = isSet(found, variable) ? observationsOn(found, variable, context) : NONE;
  return leaf(findings, context, undefined, found.entry && { variable, found, value: found.text });
}

/** On Windows, exporting `port` would replace the `PORT` that was checked. */
function findOtherSpellings(keys: readonly string[], read: readonly VariableNode[]): Set<string> {
  const names = new Set(read.flatMap(namesOf));
  const inUpperCase = new Set(Array.from(names, (name) => name.toUpperCase()));
  return new Set(keys.filter((key) => !names.has(key) && inUpperCase.has(key.toUpperCase())));
}

export interface Exports {
  /** The outcome of reading the keys of the files, without those that lost to another name. */
  readonly keys: Outcome;
  readonly changes: Changes;
}

export function planExports(settings: Outcome, context: Context): Exports {
  const { root, sources } = context;
  const { passive } = sources;
  const read = listReadings(settings).map(({ variable }) => variable);
  // Most shapes have one name for each variable, and then copying the keys is all that is needed.
  const wins = read.some((it) => namesOf(it).length > 1) ? findWins(read, passive) : [];
  const winners = new Set(wins.map(({ found }) => found.name));
  const allowed = allowedValues(wins, read);
  const declared = new Map(variablesIn(root).map((variable) => [variable.name, variable]));
  for (const { variable, found } of wins) declared.set(found.name, variable);

  const rivals = new Set(
    sources.override ? allowed.keys() : wins.flatMap((win) => findRivals(win, passive)),
  );
  const hasLost = (key: VariableNode) =>
    rivals.has(key.name) && allowed.has(key.name) && !winners.has(key.name) &&
    textOf(lookUp(key, passive)) !== allowed.get(key.name);
  const inFiles = assignedKeys(sources.links);
  const clashing = isWindows() ? findOtherSpellings(inFiles, read) : new Set<string>();
  const outcomes = inFiles.filter((name) => !clashing.has(name))
    .map((name) => keyVariable(name, declared.get(name)))
    .filter((key) => !hasLost(key))
    .map((key) => loadKey(key, context));
  const keys = joined(outcomes, undefined);

  const changes = new Map(sources.override ? overrideLosers(wins, allowed, passive) : []);
  for (const { found } of listReadings(keys)) if (found) changes.set(found.name, found.text);
  // The NAME_FILE that won may be below one that is empty, or that leads to an empty file.
  for (const { found: { name, path } } of wins) {
    const mayChange = changes.has(name) || !textOf(passive.environment.get(name));
    if (path !== undefined && mayChange) changes.set(name, path);
  }
  return { keys, changes };
}
