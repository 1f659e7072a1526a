// Run-time checks of what kind a value is. A mistake that the types forbid must never be a success.
import type { Loose, Option, Result, ResultOrOption } from "./types.ts";

export function isPromise(value: Loose): value is PromiseLike<unknown> {
  return typeof value?.then === "function";
}

/** As `Promise.try`, which Node 20 lacks. A promise that `run` returns is not wrapped in another. */
export function asPromise<A>(run: () => A | PromiseLike<A>): Promise<A> {
  try {
    return Promise.resolve(run());
  } catch (thrown) {
    return Promise.reject(thrown);
  }
}

export function isPlainObject(value: unknown): value is Record<string, unknown> {
  const isObject = typeof value === "object" && value !== null;
  // A secret has the plain prototype too, and is recognised by its conversion.
  return isObject && Object.getPrototypeOf(value) === Object.prototype &&
    !(Symbol.toPrimitive in value);
}

/**
 * The error for an argument of the wrong kind. It does not quote the value, which may be secret.
 */
export function wrongKind(expected: string, value: unknown): TypeError {
  if (!isPromise(value)) return new TypeError(`Expected ${expected}`);
  value.then(undefined, () => {}); // Otherwise its rejection could hide this error.
  return new TypeError(`Expected ${expected}, got a promise; await it or use an Async function`);
}

export function isOk<A, E>(
  result: Result<A, E>,
): result is { readonly ok: true; readonly value: A } {
  if (result?.ok === true) return true;
  if (result?.ok === false) return false;
  throw wrongKind("a Result", result);
}

export function isSome<A>(option: Option<A>): option is { readonly some: true; readonly value: A } {
  if (option?.some === true) return true;
  if (option?.some === false) return false;
  throw wrongKind("an Option", option);
}

/** Reads the tag and not the `value` key, which JSON drops when the value is `undefined`. */
export function hasValue(from: Loose): from is ResultOrOption & { ok?: true; value: unknown } {
  const tag = from?.ok ?? from?.some;
  if (tag === true) return true;
  if (tag === false) return false;
  throw wrongKind("a Result or an Option", from);
}

/** Returns `next`, which a callback made from `from`, if both are Results or both are Options. */
export function sameKind<S>(from: Loose, next: S): S {
  if (from.ok === undefined) isSome(next as Loose);
  else isOk(next as Loose);
  return next;
}

/** Makes the one-argument form of `run(input, last)`. */
export function defer(run: (input: Loose, last: Loose) => unknown, last: unknown): unknown {
  return (input: unknown) => run(input, last);
}

export function assertFunction(f: unknown): void {
  if (typeof f !== "function") throw wrongKind("a function as the last argument", f);
}

/** Like `defer`, where the last argument is a callback. */
export function step(run: (input: Loose, f: Loose) => unknown, f: unknown): unknown {
  assertFunction(f);
  return defer(run, f);
}

export function toArray<A>(items: Iterable<A>): readonly A[] {
  if (Array.isArray(items)) return items;
  if (!items?.[Symbol.iterator]) throw wrongKind("a synchronous iterable", items);
  return [...items];
}

/** A promise inherits its `then`. In a record, that is the name of a field. */
function inheritsThen(record: object): boolean {
  return isPromise(record) && !Object.hasOwn(record, "then");
}

/** A loop over the keys would silently skip what a Set, a Map, a promise or a symbol key holds. */
export function assertRecord(record: object): void {
  const isRecord = typeof record === "object" && record !== null && !(Symbol.iterator in record) &&
    !inheritsThen(record) && Object.getOwnPropertySymbols(record).length === 0;
  if (!isRecord) throw wrongKind("an array, or a record with string keys", record);
}

export function keysOf(record: object): string[] {
  assertRecord(record);
  return Object.keys(record);
}

/** Sets a property of the object itself. An assignment to `__proto__` would set its prototype. */
export function setOwn(target: Loose, key: string | number, value: unknown): void {
  if (key === "__proto__") {
    const ordinary = { value, writable: true, enumerable: true, configurable: true };
    Object.defineProperty(target, key, ordinary);
  } else {
    target[key] = value;
  }
}

/**
 * An empty object for keys such as "1000". V8 would keep a slot for every smaller index, 12 kB in
 * all, but never does so for an object that has had a very large one.
 */
export function sparseRecord(): Record<string, unknown> {
  const record: Record<string, unknown> = { 2147483648: true };
  delete record[2147483648];
  return record;
}

/** Copies plain data, so that no two results share a default. Instances of classes stay as they are. */
export function copyPlainData(value: unknown, seen?: Map<unknown, unknown>): unknown {
  if (value instanceof Uint8Array) return Uint8Array.prototype.slice.call(value);
  if (!Array.isArray(value) && !isPlainObject(value)) return value;
  const copies = seen ?? new Map();
  if (copies.has(value)) return copies.get(value);
  const copy = (Array.isArray(value) ? value.slice() : { ...value }) as Record<string, unknown>;
  copies.set(value, copy);
  for (const key of Object.keys(copy)) copy[key] = copyPlainData(copy[key], copies);
  return copy;
}
