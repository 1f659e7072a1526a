// An object, a form or a set of headers, as the fields that validators read.
import { keysOf } from "../fp/guards.ts";
import type { Awaitable, ByName, Loose } from "../fp/types.ts";
import {
  isAbsent,
  isFile,
  isFormData,
  isInherited,
  isNodeStream,
  isRecord,
  rejectUnread,
} from "./input.ts";
import type { ObjectOptions } from "./types.ts";

export type Fields = Readonly<Record<string, unknown>>;

/** The two ways to describe an object: one callback, or a validator for each key. */
export type Rules<V> = ((fields: Fields) => Awaitable<ByName<V>>) | ByName<(input: unknown) => V>;

/** The value of a field, or `undefined` if it was not sent. */
export function readField(fields: Fields, key: string): unknown {
  const value = fields[key];
  return isInherited(value) ? undefined : value;
}

/** A repeated name becomes an array, so that no value is lost. */
export function collectEntries(entries: Iterable<[string, unknown]>): Record<string, unknown> {
  const fields = Object.create(null);
  for (const [name, value] of entries) (fields[name] ??= []).push(value);
  for (const name in fields) if (fields[name].length === 1) fields[name] = fields[name][0];
  return fields;
}

/** Adds a property that `Object.keys` leaves out, until something is assigned to it. */
function addUnlisted(fields: Record<string, unknown>, key: string, value: unknown): void {
  const set = (assigned: unknown): void => {
    delete fields[key];
    fields[key] = assigned;
  };
  Object.defineProperty(fields, key, { get: () => value, set, configurable: true });
}

/** The field `ids` reads `ids[]` as a list, unless `ids` was sent or `ids[]` has a validator. */
function readForm(form: Iterable<[string, unknown]>, rules: Rules<unknown>): Fields {
  const fields = collectEntries(form);
  for (const name of Object.keys(fields)) {
    const key = name.slice(0, -2);
    if (!name.endsWith("[]") || key in fields) continue;
    const items = [fields[name]].flat();
    if (typeof rules === "function") {
      // A callback may read either name. One that lists the keys sees only what was sent.
      addUnlisted(fields, key, items);
    } else if (Object.hasOwn(rules, key) && !Object.hasOwn(rules, name)) {
      fields[key] = items;
      fields[name] = undefined;
    }
  }
  return fields;
}

/** Headers have their names in lower case, and a field may be named in any case. */
function readHeaders(headers: Loose, rules: Rules<unknown>): Fields {
  const fields = collectEntries(headers);
  if (typeof rules === "function") {
    const get = (_: unknown, key: string | symbol): unknown => {
      const isMethod = typeof headers[key] === "function"; // A callback may call `get`, for example.
      return isMethod ? headers[key].bind(headers) : fields[String(key).toLowerCase()];
    };
    return new Proxy<Fields>(fields, { get });
  }
  // Each header moves to its validator's spelling, so that `strict` does not report the other one.
  const moved = keysOf(rules).map((key) => ({ key, value: fields[key.toLowerCase()] }));
  for (const { key } of moved) fields[key.toLowerCase()] = undefined;
  for (const { key, value } of moved) fields[key] = value;
  return fields;
}

/** Such as a `File`, a `URL` or a `Date`, in which `strict` would find no key to refuse. */
function isOpaque(input: object): boolean {
  return isFile(input) || !isRecord(input) && Object.keys(input).length === 0;
}

/** The fields of `input`, or `undefined` if it is not an object that `rules` can read. */
export function readFields(
  input: Loose,
  rules: Rules<unknown>,
  options: ObjectOptions | undefined,
): Fields | undefined {
  const isCallback = typeof rules === "function";
  if (isCallback && options?.strict) {
    throw new TypeError("The strict option needs a validator for each key, and not a callback");
  }
  if (typeof input !== "object" || isAbsent(input) || Array.isArray(input)) return undefined;
  // Express adds `params`, `query` and `body` to Node's request, which is a stream. A callback can pick them.
  if (!isCallback || !isNodeStream(input)) rejectUnread(input);
  const type = input[Symbol.toStringTag];
  if (type === "Headers") return readHeaders(input, rules); // Before forms: Bun's has `getAll`.
  if (isFormData(input)) return readForm(input, rules);
  // Their contents are not in their keys, so a validator for each key would lose them unseen.
  const hidesContents = type === "Map" || type === "Set" || options?.strict && isOpaque(input);
  return hidesContents && !isCallback ? undefined : input;
}
