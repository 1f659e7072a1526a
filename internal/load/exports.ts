// Which keys of the files the `export` option copies into the environment.
import { keysOf } from "../dotenv/expand.ts";
import { STRING } from "../shape/formats.ts";
import { type VariableNode, variablesIn } from "../shape/tree.ts";
import { isFault } from "../sources/open.ts";
import { isSet, lookUp, rivalsOf } from "../sources/precedence.ts";
import { type Context, joined, leaf, NONE, type Outcome, readingsOf } from "./outcome.ts";
import { observationsOn } from "./variable.ts";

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

/** Reads every key of the files, but those that the settings have taken under another name. */
export function loadKeys(settings: Outcome, context: Context): Outcome {
  const { root, sources } = context;
  const declared = new Map(variablesIn(root).map((variable) => [variable.name, variable]));
  const rivals = new Set(
    readingsOf(settings).flatMap(({ variable, found }) =>
      found ? rivalsOf(found, variable, sources.passive) : []
    ),
  );
  const keys = keysOf(sources.links).filter((key) => !rivals.has(key));
  return joined(
    keys.map((key) => loadKey(keyVariable(key, declared.get(key)), context)),
    undefined,
  );
}

export function exportsOf(keys: Outcome): Map<string, string> {
  return new Map(readingsOf(keys).flatMap(({ found }) => found ? [[found.name, found.text]] : []));
}
