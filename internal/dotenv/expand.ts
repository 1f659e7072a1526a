// Entries to values. A value is expanded only when it is asked for, so one that nobody reads costs
// no look-up and cannot fail.
import { error, succeed, type Validation } from "../../validate.ts";
import type { Entry } from "./scan.ts";
import { type Part, type Reference, referencesIn } from "./template.ts";

const MAX_EXPANDED = 16 * 1024 * 1024;

/** Why there is no value. `entry` is where the trouble starts, perhaps several references away. */
export interface Failure {
  readonly entry: Entry;
  readonly message: string;
  /** The look-up of an outer variable threw. */
  readonly unreadable?: boolean;
}

/** A computation that yields each entry whose value it needs, and throws a `Failure`. */
type Steps<T> = Generator<Entry, T, string>;

/** The entries of one or more files, each file over those before it. */
export class Layers {
  /** The entry that wins for each key. */
  readonly latest: Map<string, Entry> = new Map();
  /** What shows through from an earlier file if an entry is empty. */
  readonly below: Map<Entry, Entry> = new Map();
  /** The line of the same file that an entry replaces without referring to it. */
  readonly overwritten: Map<Entry, Entry> = new Map();
  /** The entry that a reference means. It is always an earlier one, so there is no cycle. */
  readonly target: Map<Reference, Entry> = new Map();
  readonly #known = new Map<Entry, Validation<string, Failure>>();
  readonly #outer: (name: string) => string | undefined;
  #room = MAX_EXPANDED;
  #overflow: Failure | undefined;

  constructor(outer: (name: string) => string | undefined) {
    this.#outer = outer;
  }

  add(entries: readonly Entry[]): void {
    const earlierFiles = new Map(this.latest);
    for (const entry of entries) {
      const references = referencesIn(entry.parts ?? []);
      for (const reference of references) {
        const target = this.latest.get(reference.name);
        if (target) this.target.set(reference, target);
      }
      const previous = this.latest.get(entry.key);
      // A title that happens to start with a key does not replace its assignment.
      if (previous && entry.refusal?.spoils === "nothing") continue;
      this.latest.set(entry.key, entry);
      const below = earlierFiles.get(entry.key);
      if (below) this.below.set(entry, below);
      if (previous === below || previous!.refusal?.spoils === "nothing") continue;
      if (references.every(({ name }) => name !== entry.key)) {
        this.overwritten.set(entry, previous!);
      }
    }
  }

  /** Runs on a stack of its own, since a chain of references can be as long as the file. */
  value(entry: Entry): Validation<string, Failure> {
    const stack: [Entry, Steps<string>][] = [];
    const begin = (next: Entry) =>
      this.#known.get(next) ?? void stack.push([next, this.#entry(next)]);
    let last = begin(entry);
    while (stack.length > 0) {
      const [current, steps] = stack.at(-1)!;
      if (last?.ok !== false) {
        try {
          const step = steps.next(last?.value ?? "");
          if (!step.done) {
            last = begin(step.value);
            continue;
          }
          last = succeed(step.value);
        } catch (failure) {
          last = error(failure as Failure);
        }
      }
      this.#known.set(current, last);
      stack.pop();
    }
    return last!;
  }

  /** Each reference that a value may need, however far away, with the entry that holds it. */
  needs(entry: Entry): [Reference, Entry][] {
    const found: [Reference, Entry][] = [];
    const reached = new Set<Entry | undefined>([entry]);
    for (const holder of reached) {
      if (!holder) continue;
      if (holder.parts || holder.text === "") reached.add(this.below.get(holder));
      for (const reference of referencesIn(holder.parts ?? [])) {
        found.push([reference, holder]);
        reached.add(this.target.get(reference));
      }
    }
    return found;
  }

  /** Whether the outer variable counts. It does not for `A=$A,b` after an earlier `A`. */
  looksOutside(reference: Reference, holder: Entry): boolean {
    return !(reference.name === holder.key && this.target.has(reference));
  }

  *#entry(entry: Entry): Steps<string> {
    if (entry.refusal) throw { entry, message: entry.refusal.message };
    if (!entry.parts) return entry.text;
    const text = yield* this.#parts(entry.parts, entry);
    this.#room -= text.length;
    return text;
  }

  *#parts(parts: readonly Part[], entry: Entry): Steps<string> {
    let text = "";
    for (const part of parts) {
      text += typeof part === "string" ? part : yield* this.#reference(part, entry);
      if (text.length > this.#room) {
        throw this.#overflow ??= { entry, message: "references expand past the limit of 16 MiB" };
      }
    }
    return text;
  }

  *#reference(reference: Reference, entry: Entry): Steps<string> {
    const { name, operator, word } = reference;
    const value = yield* this.#variable(reference, entry);
    const set = operator[0] === ":" ? Boolean(value) : value !== undefined;
    if (operator.endsWith("+")) return set ? yield* this.#parts(word, entry) : "";
    if (set) return value!;
    if (operator.endsWith("-")) return yield* this.#parts(word, entry);
    // The name is not printed, since it is often part of a password.
    const later = this.latest.get(name);
    const message = value === undefined && later && later !== entry
      ? "the value refers to a variable that is set only later; move that up, or break the cycle"
      : operator
      ? "the value requires a variable that has no value; set it"
      : "the value refers to a variable that is not set; set it, or use single quotes for a literal $";
    throw { entry, message };
  }

  /** What the program would see: the first value that is not empty. */
  *#variable(reference: Reference, entry: Entry): Steps<string | undefined> {
    let target = this.target.get(reference);
    let value: string | undefined;
    try {
      if (this.looksOutside(reference, entry)) value = this.#outer(reference.name);
    } catch {
      const message = "the value refers to a variable that cannot be read; " +
        "write it as ${NAME} and allow it, or use single quotes for a literal $";
      throw { entry, message, unreadable: true };
    }
    for (; target && !value; target = this.below.get(target)) value = yield target;
    return value;
  }
}
