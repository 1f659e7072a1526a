// Which text a variable gets from the sources.
import { decodeBytes } from "../dotenv/decode.ts";
import type { Format } from "../shape/format.ts";
import type { Named } from "../shape/tree.ts";
import type { FileFailure } from "./host.ts";
import { type Answer, type Found, isFault, type Lookups, type Source, textOf } from "./open.ts";

/** The parts of a variable that a look-up needs. */
interface Wanted extends Named {
  readonly format: Pick<Format, "trims" | "readsBinding">;
}

type Searched = Pick<Lookups, "inTurn" | "readMounted">;

export function isEmpty({ text }: Found, { format }: Wanted): boolean {
  return (format.trims ? text.trim() : text) === "";
}

/** An empty text counts as unset, unless the variable allows it. */
export function isSet(found: Found, variable: Wanted): boolean {
  return !isEmpty(found, variable) || variable.options.allowEmpty === true && !found.isUnset;
}

/**
 * Tries the sources in turn and, within each, the name or `NAME_FILE` and then each alias. The
 * first text that is set wins, and the first fault ends the search. With neither, it returns the
 * first empty text, so that a report can point to it.
 */
export function lookUp(variable: Wanted, sources: Searched): Answer {
  const { aliases, file } = variable.options;
  let firstEmpty: Answer;
  for (const source of sources.inTurn) {
    const own = file ? nameOrFile(variable, source, sources) : ask(source, variable.name, variable);
    if (endsSearch(own, variable)) return own;
    firstEmpty ??= own;
    if (!aliases) continue;
    for (const alias of aliases) {
      const old = ask(source, alias, variable);
      if (endsSearch(old, variable)) return old;
      firstEmpty ??= old;
    }
  }
  return firstEmpty;
}

function ask(source: Source, name: string, { format }: Wanted): Answer {
  const answer = source.get(name);
  if (!format.readsBinding || !isFault(answer) || answer.type !== "unreadable") return answer;
  return answer.json && format.readsBinding(answer.json) ? { name, text: answer.json } : answer;
}

function endsSearch(answer: Answer, variable: Wanted): boolean {
  return answer !== undefined && (isFault(answer) || isSet(answer, variable));
}

/** One source may set the name or `NAME_FILE`, and not both. */
function nameOrFile(variable: Wanted, source: Source, sources: Searched): Answer {
  const own = ask(source, variable.name, variable);
  if (isFault(own)) return own;
  const pointer = source.get(`${variable.name}_FILE`);
  if (isFault(pointer)) return pointer;
  if (!pointer?.text) return own;
  if (own && !isEmpty(own, variable)) {
    return { type: "both set", name: own.name, entry: own.entry };
  }
  return mountedText(pointer, sources);
}

const FINAL_LINE_END = /\r?\n$/;

function mountedText({ name, text: path }: Found, sources: Searched): Answer {
  const fault = (failure: FileFailure): Answer => ({ type: "mounted file", name, path, failure });
  const bytes = sources.readMounted(path);
  if (bytes.ok === false) return fault(bytes.error);
  const { text, isDamaged } = decodeBytes(bytes.value);
  if (isDamaged) return fault({ type: "not text" });
  return { name, text: text.replace(FINAL_LINE_END, ""), path };
}

/** Looks up one name, as a variable with no options would. */
export function lookUpName(name: string, sources: Searched): Answer {
  return lookUp({ name, format: {}, options: {} }, sources);
}

/** The place in `inTurn` of the highest source that sets any of these names, or `Infinity`. */
export function findRank(names: readonly string[], { inTurn }: Searched): number {
  const rank = inTurn.findIndex((source) => names.some((name) => textOf(source.get(name))));
  return rank < 0 ? Infinity : rank;
}
