// The notes that only `check` makes. Each may be intended, and none contains a value.
import { keysOf } from "../dotenv/expand.ts";
import { NearMisses } from "../load/near_misses.ts";
import { type Outcome, readingsOf } from "../load/outcome.ts";
import { namesOf, type Shape, variablesIn } from "../shape/tree.ts";
import { isFault, type Sources, textOf } from "../sources/open.ts";
import { isSet, lookUp } from "../sources/precedence.ts";
import { short } from "./text.ts";
import { Gate } from "./redact.ts";
import { neededNames } from "./flags.ts";

export interface Note {
  readonly name: string;
  /** Written to follow `name`. */
  readonly message: string;
  readonly file?: string;
  readonly line?: number;
}

function noteAt(name: string, message: string, { links }: Sources): Note {
  const { file, line } = links.latest.get(name)!;
  return { name, message, file, line };
}

/** For each name that the files assign: the name in the environment that wins over it. */
function overriders(
  shape: Shape,
  needed: readonly string[],
  sources: Sources,
): Map<string, string> {
  const { environment, links } = sources;
  const assigned = (name: string) => Boolean(links.latest.get(name)?.text);
  const winners = new Map<string, string>();
  for (const name of needed.filter(assigned)) {
    if (textOf(environment.get(name))) winners.set(name, name);
  }
  for (const variable of variablesIn(shape)) {
    const names = namesOf(variable).filter(assigned);
    if (names.length === 0) continue;
    const found = lookUp(variable, { ...sources.passive, inTurn: [environment] });
    if (isFault(found) || !found) continue;
    for (const name of names) {
      if (isSet(found, variable)) winners.set(name, found.name);
      else winners.delete(name);
    }
  }
  return winners;
}

function overriddenLines(shape: Shape, needed: readonly string[], sources: Sources): Note[] {
  return [...overriders(shape, needed, sources)].flatMap(([name, winner]): Note | Note[] => {
    const [live, ...filed] = sources.inTurn.map((source) => textOf(source.get(name)));
    if (winner === name && live === filed.find(Boolean)) return []; // Nothing is lost.
    const by = winner === name ? "the environment" : `${winner} in the environment`;
    return noteAt(name, `is overridden by ${by}, so this line is not used`, sources);
  });
}

function undeclaredKeys(needed: readonly string[], sources: Sources, gate: Gate): Note[] {
  const known = new Set(needed);
  const keys = keysOf(sources.links).filter((key) => !known.has(key));
  return keys.map((key) => ({
    ...noteAt(key, "is not declared, so nothing checks it", sources),
    name: gate.withoutCredentials(key), // It may be a key that was pasted on a line of its own.
  }));
}

function nearMisses(outcome: Outcome, shape: Shape, sources: Sources): Note[] {
  const search = new NearMisses(shape, sources);
  const unset = readingsOf(outcome).filter(({ found }) => !found);
  return [...new Set(unset.map(({ variable }) => variable.name))].flatMap((name): Note | Note[] => {
    const other = search.inEnvironment(name)?.name;
    if (other === undefined) return [];
    return { name, message: `is not set; the environment has ${short(other)}, is that a typo?` };
  });
}

export function notesOf(outcome: Outcome, shape: Shape, sources: Sources): Note[] {
  const gate = new Gate(shape, sources);
  const needed = neededNames(shape, sources, gate); // With the keys that values refer to
  return [
    ...undeclaredKeys(needed, sources, gate),
    ...sources.override ? [] : overriddenLines(shape, needed, sources),
    ...nearMisses(outcome, shape, sources),
  ];
}
