// The flat fields of a form to nested data, by their names.
import { error, succeed, type Validation } from "../../validate.ts";
import { setOwn } from "../fp/guards.ts";

/** The most keys that a name may have. */
const MAX_KEYS = 32;
/** Every index is below this. So is the sum of all gaps, since a gap takes memory too. */
const INDEX_LIMIT = 10_000;

// Names

/** A number is an index into a list. */
type Key = string | number;

const FIRST_KEY = /^[^.[\]]+/;
const NEXT_KEY = /\.([^.[\]]+)|\[([^[\]]*)\]/gy; // .b or [b]
const INDEX = /^(?:0|[1-9]\d*)$/;

/** `a[0].b[]` has the keys "a", 0, "b" and "". A name such as `a[b` is one key, as it is. */
function splitName(name: string): Key[] {
  const first = FIRST_KEY.exec(name)?.[0];
  if (first === undefined) return [name];
  const keys: Key[] = [first];
  let length = first.length;
  for (const [written, afterDot, inBrackets] of name.slice(length).matchAll(NEXT_KEY)) {
    const key = afterDot ?? inBrackets!;
    keys.push(INDEX.test(key) ? Number(key) : key);
    length += written.length;
  }
  return length === name.length ? keys : [name];
}

/** All that was sent under one name. `a.b` and `a[b]` are the same name. */
interface FormField {
  readonly name: string;
  readonly keys: readonly Key[];
  readonly values: unknown[];
  /** It is a list even with one value. */
  isList: boolean;
}

/** A flat record has an array where a form repeats a name. */
function groupFields(entries: Iterable<readonly [string, unknown]>): Iterable<FormField> {
  const fields = new Map<string, FormField>();
  for (const [name, value] of entries) {
    if (value === undefined) continue;
    const keys = splitName(name);
    const identity = JSON.stringify(keys);
    const endsInBrackets = keys.length > 1 && keys.at(-1) === "";
    if (endsInBrackets) keys.pop();
    const field: FormField = fields.get(identity) ?? { name, keys, values: [], isList: false };
    fields.set(identity, field);
    field.isList ||= endsInBrackets || Array.isArray(value) || field.values.length > 0;
    for (const item of Array.isArray(value) ? value : [value]) field.values.push(item);
  }
  return fields.values();
}

function checkKeys(keys: readonly Key[]): string | undefined {
  if (keys.length > MAX_KEYS) return `is nested more than ${MAX_KEYS} levels deep`;
  if (keys.includes("", 1)) return "has [] before its end; write an index, as in rows[0].name";
  const hasLargeIndex = keys.some((key) => typeof key === "number" && key >= INDEX_LIMIT);
  return hasLargeIndex ? `has an index above ${INDEX_LIMIT - 1}` : undefined;
}

// Nested data

type Container = Record<Key, unknown>;

const CONFLICT = "conflicts with another field; use each name for a value, a list or a group";

class NestedData {
  readonly root: Container = {};
  /** The objects and lists that names have made. Anything else is a value, and is never entered. */
  readonly #containers = new Set<unknown>();
  #skippedIndexes = 0;

  /** Returns what is wrong with the field, if anything is. */
  add({ keys, values, isList }: FormField): string | undefined {
    let parent = this.root;
    for (const [at, key] of keys.slice(0, -1).entries()) {
      const holdsList = typeof keys[at + 1] === "number";
      if (!Object.hasOwn(parent, key)) {
        const container = holdsList ? [] : {};
        this.#containers.add(container);
        this.#set(parent, key, container);
      }
      const child = parent[key];
      if (!this.#containers.has(child) || Array.isArray(child) !== holdsList) return CONFLICT;
      parent = child as Container;
    }
    const key = keys.at(-1)!;
    if (Object.hasOwn(parent, key)) return CONFLICT;
    this.#set(parent, key, isList ? values : values[0]);
    return this.#skippedIndexes < INDEX_LIMIT ? undefined : "skips too many indexes";
  }

  #set(parent: Container, key: Key, value: unknown): void {
    if (Array.isArray(parent)) {
      const index = key as number;
      // An index below the length fills a gap that was counted.
      this.#skippedIndexes += index < parent.length ? -1 : index - parent.length;
    }
    setOwn(parent, key, value);
  }
}

/** A visitor can send any name, so a message quotes only a plain one. */
const PLAIN_NAME = /^[\w.[\]-]{1,80}$/;

export function nestFields(
  entries: Iterable<readonly [string, unknown]>,
): Validation<Record<string, unknown>, string> {
  const data = new NestedData();
  for (const field of groupFields(entries)) {
    const problem = checkKeys(field.keys) ?? data.add(field);
    if (problem === undefined) continue;
    const subject = PLAIN_NAME.test(field.name) ? `the field ${field.name}` : "a field";
    return error(`${subject} ${problem}`);
  }
  return succeed(data.root);
}
