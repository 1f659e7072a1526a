// Entries to values. A value is expanded only when it is asked for, so one that nobody reads costs
// no look-up and cannot fail.
import { err, ok, type Result } from "../../fp.ts";
import { type Entry, isAssignment } from "./scan.ts";
import { type Part, type Reference, referencesIn } from "./template.ts";

/** How the entries of one or more files relate to each other. Links point to earlier entries. */
export interface Links {
  /** For each file, the entry that counts for each of its keys. */
  readonly byFile: Map<string, Entry>[];
  /** The same over all files. */
  readonly latest: Map<string, Entry>;
  /** The entry of an earlier file that applies if an entry is empty. */
  readonly below: Map<Entry, Entry>;
  /** The line of the same file that an entry replaces without referring to it. */
  readonly overwritten: Map<Entry, Entry>;
  /**
   * The unrecognised line that may contain the rest of an entry's value. This one link points
   * ahead.
   */
  readonly rest: Map<Entry, Entry>;
  /** The entry that a reference means. */
  readonly target: Map<Reference, Entry>;
}

function isTitle(entry: Entry): boolean {
  return entry.refusal?.affects === "nothing";
}

function linkFile(entries: readonly Entry[], links: Links): void {
  const earlierFiles = new Map(links.latest);
  const own = new Map<string, Entry>();
  links.byFile.push(own);
  for (const [i, entry] of entries.entries()) {
    if (entry.refusal?.mayBeRest) links.rest.set(entries[i - 1]!, entry);
    // A title that happens to start with a key does not replace its assignment.
    if (isTitle(entry) && links.latest.has(entry.key)) continue;
    const references = referencesIn(entry.parts);
    for (const reference of references) {
      const target = links.latest.get(reference.name);
      if (target) links.target.set(reference, target);
    }
    const below = earlierFiles.get(entry.key);
    if (below) links.below.set(entry, below);
    const previous = own.get(entry.key);
    if (previous && !isTitle(previous) && references.every(({ name }) => name !== entry.key)) {
      links.overwritten.set(entry, previous);
    }
    own.set(entry.key, entry);
    links.latest.set(entry.key, entry);
  }
}

/** Links the entries of files, each file over those before it. */
export function link(files: readonly (readonly Entry[])[]): Links {
  const links: Links = {
    byFile: [],
    latest: new Map(),
    below: new Map(),
    overwritten: new Map(),
    rest: new Map(),
    target: new Map(),
  };
  for (const entries of files) linkFile(entries, links);
  return links;
}

/** The keys that the files assign. */
export function assignedKeys({ latest }: Links): string[] {
  return [...latest.values()].filter(isAssignment).map(({ key }) => key);
}

/**
 * Whether a reference consults the environment. `A=$A,b` after an earlier `A` does not. Nor does a
 * bare `$_`, which a shell sets to the program's path, and which is more likely part of a password.
 */
export function consultsEnvironment(reference: Reference, entry: Entry, links: Links): boolean {
  if (reference.isBare && reference.name === "_") return false;
  return reference.name !== entry.key || !links.target.has(reference);
}

/** The entries that the value of `entry` may take text from directly. */
export function dependenciesOf(entry: Entry, links: Links): Entry[] {
  const mayBeEmpty = entry.parts !== undefined || entry.text === "";
  const below = mayBeEmpty ? links.below.get(entry) : undefined;
  const targets = referencesIn(entry.parts).map((reference) => links.target.get(reference));
  return [below, ...targets].filter((dependency) => dependency !== undefined);
}

/** A reference, and the entry whose value contains it. */
export interface Use {
  readonly reference: Reference;
  readonly entry: Entry;
}

/**
 * The references to the environment that a value may need, however far away. Entries in `visited`
 * are skipped and the others added, so that many calls walk a shared chain once.
 */
export function environmentUses(start: Entry, links: Links, visited: Set<Entry>): Use[] {
  const uses: Use[] = [];
  const queue = [start];
  for (const entry of queue) {
    if (visited.has(entry)) continue;
    visited.add(entry);
    for (const reference of referencesIn(entry.parts)) {
      if (consultsEnvironment(reference, entry, links)) uses.push({ reference, entry });
    }
    for (const dependency of dependenciesOf(entry, links)) queue.push(dependency);
  }
  return uses;
}

/** The references to the environment that the files' values for these names may need. */
export function environmentUsesOf(names: readonly string[], links: Links): Use[] {
  const visited = new Set<Entry>();
  return names
    .map((name) => links.latest.get(name))
    .filter((entry) => entry !== undefined)
    .flatMap((entry) => environmentUses(entry, links, visited));
}

/** Why there is no value. `entry` is where the trouble starts, perhaps several references away. */
export interface ExpansionFailure<E = unknown> {
  readonly entry: Entry;
  readonly message: string;
  /** The reference whose look-up in the environment failed, if that is the cause. */
  readonly unread?: { readonly reference: Reference; readonly error: E };
}

/** `undefined` is a value that only passes on a variable which is unset. */
export type Expansion<E> = Result<string | undefined, ExpansionFailure<E>>;

/** Reads a variable of the outer environment, or fails with an `E`. */
type Outer<E> = (name: string) => Result<string | undefined, E>;

/** A computation that yields each entry whose value it needs, and throws an `ExpansionFailure`. */
type Steps<T> = Generator<Entry, T, string | undefined>;

const MAX_EXPANDED = 16 * 1024 * 1024;

// No message names the variable, since what looks like a name is often part of a password.
const REFERS = "the value refers to a variable that";
const OR_QUOTE_IT = "or use single quotes for a literal $";
export const NOT_SET: string = `${REFERS} is not set; set it, ${OR_QUOTE_IT}`;
const SET_LATER = `${REFERS} is set only later; move that up, or break the cycle`;
const HAS_NO_VALUE = "the value requires a variable that has no value; set it";
export const UNREADABLE: string =
  `${REFERS} cannot be read; write it as \${NAME} and allow it, ${OR_QUOTE_IT}`;

const SURELY_A_NAME = /^[A-Z]+\d?(?:_[A-Z\d]+)+$|^npm_[a-z_]+$/; // MAIN_KEY or npm_package_version

/** `$Tree` could be a piece of a password, while `${Tree}` and `$MAIN_KEY` are names. */
export function isSurelyAName({ name, isBare }: Reference): boolean {
  return !isBare || SURELY_A_NAME.test(name);
}

/** The reference that is all of an entry's value, as in `ID=${BUILD_ID}`. */
export function wholeReference({ key, parts = [] }: Entry): Reference | undefined {
  const [only] = parts;
  if (parts.length !== 1 || typeof only !== "object" || only.operator !== "") return undefined;
  return only.name === key || isSurelyAName(only) ? only : undefined;
}

/** Expands the values of linked entries, each at most once. */
export class Expander<E> {
  /** The value of each reference that was needed, unless the environment beat the files. */
  readonly taken: Map<Reference, string | undefined> = new Map();
  readonly #links: Links;
  readonly #environment: Outer<E>;
  readonly #filesWin: boolean;
  readonly #known = new Map<Entry, Expansion<E>>();
  #room = MAX_EXPANDED;
  #overflow: ExpansionFailure | undefined;

  constructor(links: Links, environment: Outer<E>, filesWin = false) {
    this.#filesWin = filesWin;
    this.#links = links;
    this.#environment = environment;
  }

  /** Runs on a stack of its own, since a chain of references can be as long as the file. */
  expand(start: Entry): Expansion<E> {
    let last = this.#known.get(start);
    const stack = last ? [] : [{ entry: start, steps: this.#entry(start) }];
    while (stack.length > 0) {
      const { entry, steps } = stack.at(-1)!;
      const next = resume(steps, last);
      if ("ok" in next) {
        this.#known.set(entry, next);
        stack.pop();
        last = next;
      } else {
        last = this.#known.get(next);
        if (!last) stack.push({ entry: next, steps: this.#entry(next) });
      }
    }
    return last!;
  }

  *#entry(entry: Entry): Steps<string | undefined> {
    if (entry.refusal) throw { entry, message: entry.refusal.message };
    const rest = this.#links.rest.get(entry);
    if (rest) yield rest; // That line is refused, and so this value fails with it.
    if (!entry.parts) return entry.text;
    if (yield* this.#passesOnUnset(entry)) return undefined;
    const text = yield* this.#parts(entry.parts, entry);
    this.#room -= text.length;
    return text;
  }

  *#passesOnUnset(entry: Entry): Steps<boolean> {
    const reference = wholeReference(entry);
    if (!reference || this.#isSetLater(reference, entry)) return false;
    return (yield* this.#variable(reference, entry)) === undefined;
  }

  #isSetLater(reference: Reference, entry: Entry): boolean {
    const { latest, target } = this.#links;
    return reference.name !== entry.key && latest.has(reference.name) && !target.has(reference);
  }

  *#parts(parts: readonly Part[], entry: Entry): Steps<string> {
    let text = "";
    for (const part of parts) {
      text += typeof part === "string" ? part : yield* this.#reference(part, entry);
      if (text.length > this.#room) {
        this.#overflow ??= { entry, message: "references expand past the limit of 16 MiB" };
        throw this.#overflow;
      }
    }
    return text;
  }

  *#reference(reference: Reference, entry: Entry): Steps<string> {
    const { operator, word } = reference;
    const value = yield* this.#variable(reference, entry);
    const isSet = operator.startsWith(":") ? Boolean(value) : value !== undefined;
    if (operator.endsWith("+")) return isSet ? yield* this.#parts(word, entry) : "";
    if (isSet) return value!;
    if (operator.endsWith("-")) return yield* this.#parts(word, entry);
    if (value === undefined && this.#isSetLater(reference, entry)) {
      throw { entry, message: SET_LATER };
    }
    throw { entry, message: operator ? HAS_NO_VALUE : NOT_SET };
  }

  /** What the program would see: the first value that is not empty. */
  *#variable(reference: Reference, entry: Entry): Steps<string | undefined> {
    const first = this.#filesWin ? undefined : this.#inEnvironment(reference, entry);
    if (first) return first;
    let value = first;
    let target = this.#links.target.get(reference);
    while (target && !value) {
      value = (yield target) ?? value;
      target = this.#links.below.get(target);
    }
    if (this.#filesWin && !value) value = this.#inEnvironment(reference, entry) ?? value;
    this.taken.set(reference, value);
    return value;
  }

  #inEnvironment(reference: Reference, entry: Entry): string | undefined {
    if (!consultsEnvironment(reference, entry, this.#links)) return undefined;
    const outer = this.#environment(reference.name);
    if (outer.ok === true) return outer.value;
    throw { entry, message: UNREADABLE, unread: { reference, error: outer.error } };
  }
}

/** Sends a computation what it last asked for. It ends, or asks for another entry. */
function resume<E>(
  steps: Steps<string | undefined>,
  answer: Expansion<E> | undefined,
): Expansion<E> | Entry {
  if (answer?.ok === false) return answer;
  try {
    const step = steps.next(answer?.value);
    return step.done === true ? ok(step.value) : step.value;
  } catch (failure) {
    return err(failure as ExpansionFailure<E>);
  }
}
