// How `export` and `run` change the environment. Loading the same shape from the result, with no
// files, gives the same config, and no name that lost to another keeps a different value.
import { assignedKeys } from "../dotenv/expand.ts";
import { STRING } from "../shape/formats.ts";
import type { VariableNode } from "../shape/nodes.ts";
import { fileNameOf, namesOf, variablesIn } from "../shape/tree.ts";
import { type Changes, isWindows } from "../sources/host.ts";
import { type Found, isFault, type Lookups, textOf } from "../sources/open.ts";
import { isSet, lookUp, lookUpName } from "../sources/precedence.ts";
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
  const hasLost = (key: string) =>
    allowed.has(key) && !winners.has(key) && textOf(lookUpName(key, passive)) !== allowed.get(key);

  const declared = new Map(variablesIn(root).map((variable) => [variable.name, variable]));
  for (const { variable, found } of wins) declared.set(found.name, variable);
  const inFiles = assignedKeys(sources.links);
  const clashing = isWindows() ? findOtherSpellings(inFiles, read) : new Set<string>();
  const outcomes = inFiles.filter((key) => !hasLost(key) && !clashing.has(key))
    .map((key) => loadKey(keyVariable(key, declared.get(key)), context));
  const keys = joined(outcomes, undefined);

  const changes = new Map<string, string | undefined>();
  for (const { found } of listReadings(keys)) if (found) changes.set(found.name, found.text);
  for (const [name, value] of allowed) {
    const current = changes.get(name) ?? textOf(passive.environment.get(name));
    const staysUnset = current === undefined && !winners.has(name);
    if (!staysUnset && current !== value) changes.set(name, value);
  }
  return { keys, changes };
}
