// All that changes during one call of a schema.
import { type PathKey, Rejection } from "./rejection.ts";

/** Returns the value itself, or a `Rejection`. An absent input is `undefined`. */
export type ReadInput = (input: unknown, call: Call) => unknown;

/**
 * A union discards the errors of all its members but one, so few are shown however many are made.
 * Past this many in one call, each container stops at its first. That never changes the verdict.
 */
const MAX_ERRORS_MADE = 200_000;

/** Each call has its own. */
export class Call {
  /** How many containers are being read. */
  depth = 0;
  /** The input was sent as text, which may stand for a number or a boolean. */
  readsText = false;
  /** Set while a union tries several members on one input. */
  trial: Trial | undefined = undefined;
  /** What form.ts has found in each group, for each field that has looked. Only it sets this. */
  declare formContents?: Map<unknown, Map<object, number>>;
  #errorsMade = 0;

  /** Returns a container's `earlier` errors, followed by those of its part at `key`. */
  addError(earlier: Rejection | undefined, key: PathKey, cause: string | Rejection): Rejection {
    const rejection = new Rejection(cause, key, earlier);
    if (++this.#errorsMade > MAX_ERRORS_MADE) rejection.count = Infinity;
    return rejection;
  }

  readAsText(read: ReadInput, input: unknown): unknown {
    const { readsText } = this;
    this.readsText = true;
    const result = read(input, this);
    this.readsText = readsText;
    return result;
  }

  keysIn(data: object): readonly string[] {
    return this.trial ? this.trial.keysIn(data) : Object.keys(data);
  }

  /** In a trial, this remembers the result for an object or an array. */
  readOnce(read: ReadInput, input: unknown): unknown {
    const isContainer = typeof input === "object" && input !== null;
    return this.trial && isContainer ? this.trial.readOnce(read, input, this) : read(input, this);
  }
}

/** Listing the keys of a larger object is slow, and each member of a union would do it again. */
const MANY_KEYS = 100;

/** What the members of a union share, down to any depth. */
export class Trial {
  /** The last object that has had a key left out. An object is noted after those inside it. */
  #droppedFrom: unknown;
  #results: Map<ReadInput, Map<object, { result: unknown; droppedFrom: unknown }>> | undefined;
  /** The innermost input that is being read for `#results`. */
  #reading: unknown;
  #keys: Map<object, readonly string[]> | undefined;

  /** Says that the value being built lacks a key of the object `from`, if there is one. */
  noteDropped(from: unknown): void {
    this.#droppedFrom = from ?? this.#droppedFrom;
  }

  /** Returns what was last noted, and forgets it, so that the next reading is judged on its own. */
  takeDropped(): unknown {
    const from = this.#droppedFrom;
    this.#droppedFrom = undefined;
    return from;
  }

  /** Otherwise each member of a recursive union would read all below it, in exponential time. */
  readOnce(read: ReadInput, input: object, call: Call): unknown {
    const outer = this.#reading;
    if (input === outer) return read(input, call); // For a union inside `lazy`, one result is enough.
    const byRead = this.#results ??= new Map();
    if (!byRead.has(read)) byRead.set(read, new Map());
    const byInput = byRead.get(read)!;
    let known = byInput.get(input);
    if (!known) {
      const droppedBefore = this.takeDropped();
      this.#reading = input;
      known = { result: read(input, call), droppedFrom: this.takeDropped() };
      this.#reading = outer;
      byInput.set(input, known);
      this.noteDropped(droppedBefore);
    }
    this.noteDropped(known.droppedFrom);
    return known.result;
  }

  keysIn(data: object): readonly string[] {
    const keys = this.#keys?.get(data) ?? Object.keys(data);
    if (keys.length > MANY_KEYS) (this.#keys ??= new Map()).set(data, keys);
    return keys;
  }
}
