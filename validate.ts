/**
 * Validation: a Result that keeps every error, for forms, request bodies and other input.
 *
 * `map`, `mapError`, `andMap`, `andThen`, `andThenAsync` and `andAlso` can be called without their
 * first argument, for use in `pipe` or in a promise's `.then`.
 *
 * @example
 * ```ts
 * import { parse, validate } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * const user = validate.object({ age: "ten" }, (body) => ({
 *   name: parse.text(body.name),
 *   age: parse.int(body.age),
 * }));
 * assertEquals(user.ok || validate.byField(user.error), {
 *   name: ["is required"],
 *   age: ["expected a whole number"],
 * });
 * ```
 * @module
 */
import type {
  Applicative,
  Awaitable,
  Fixed,
  InContext,
  Loose,
  Result,
  Returned,
  TypeLambda,
  Value,
} from "./internal/fp_types.ts";
import { arrayOf, defer, isOk, isPromise, keysOf, step, wrongKind } from "./internal/guards.ts";
import type {
  Any,
  ByName,
  Compose,
  Errors,
  FieldError,
  Fields,
  Member,
  Parts,
  Rule,
  SameForm,
  StandardSchema,
  Unplaced,
  Validation,
} from "./internal/validate_types.ts";

export type { FieldError, StandardSchema, Validation };

/**
 * Builds a success.
 *
 * @example
 * ```ts
 * import { validate } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(validate.succeed(1), { ok: true, value: 1 });
 * ```
 */
export function succeed<A>(value: A): Validation<A, never> {
  return { ok: true, value };
}

/**
 * Builds a failure with one error.
 *
 * @example
 * ```ts
 * import { validate } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(validate.error("too low"), { ok: false, error: ["too low"] });
 * ```
 */
export function error<const E>(error: E): Validation<never, E> {
  return { ok: false, error: [error] };
}

function failure(errors: readonly unknown[]): Loose {
  return { ok: false, error: errors };
}

/** Throws for what is not a Validation, such as a promise or a Result with a single error. */
function isValid<A>(v: Any<A>): v is { readonly ok: true; readonly value: A } {
  if (v?.ok === true) return true;
  if (v?.ok === false && Array.isArray(v.error) && v.error.length > 0) return false;
  throw wrongKind("a Validation (validate.fromResult converts a Result)", v);
}

/** Returns what a callback returned, if that is a Validation. */
function checked(v: Any): Any {
  isValid(v);
  return v;
}

/**
 * Turns a result into a Validation.
 *
 * @example
 * ```ts
 * import { fp, validate } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(validate.fromResult(fp.err("too low")), validate.error("too low"));
 * ```
 */
export function fromResult<R extends Result<unknown, unknown>>(
  result: R,
): Validation<Value<R>, R extends { readonly error: infer E } ? E : never> {
  return isOk(result) ? result as Loose : failure([(result as Loose).error]);
}

/**
 * Maps the value.
 *
 * @example
 * ```ts
 * import { validate } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(validate.map(validate.succeed(1), (n) => n + 1), validate.succeed(2));
 * ```
 */
export function map<V extends Any, B>(v: V, f: (a: Value<V>) => B): Validation<B, Errors<V>>;
/** The form for `pipe` and `.then`. */
export function map<V extends Any = never, B = never>(
  f: InContext<V> & ((a: Value<V>) => B),
): (v: V) => Validation<B, Errors<V>>;
/** The one-argument form, to store and apply later. */
export function map<A, B>(f: (a: A) => B): <E>(v: Validation<A, E>) => Validation<B, E>;
export function map(v: Loose, f?: Loose): unknown {
  if (!f) return step(map, v);
  return isValid(v) ? succeed(f(v.value)) : v;
}

/**
 * Maps each error.
 *
 * @example
 * ```ts
 * import { validate } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(validate.mapError(validate.error("no"), (e) => e.length), validate.error(2));
 * ```
 */
export function mapError<V extends Any, F>(v: V, f: (e: Errors<V>) => F): Validation<Value<V>, F>;
/** The form for `pipe` and `.then`. */
export function mapError<V extends Any = never, F = never>(
  f: InContext<V> & ((e: Errors<V>) => F),
): (v: V) => Validation<Value<V>, F>;
/** The one-argument form, to store and apply later. */
export function mapError<E, F>(f: (e: E) => F): <A>(v: Validation<A, E>) => Validation<A, F>;
export function mapError(v: Loose, f?: Loose): unknown {
  if (!f) return step(mapError, v);
  return isValid(v) ? v : failure(v.error.map((e: unknown) => f(e)));
}

/**
 * Applies a validated function to a validated value. The errors of `vf` come before those of `va`.
 *
 * @example
 * ```ts
 * import { fp, parse, pipe, validate } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * const power = (base: string, exponent: string) =>
 *   pipe(
 *     validate.succeed(fp.curry2(Math.pow)),
 *     validate.andMap(parse.int(base)),
 *     validate.andMap(parse.float(exponent)),
 *   );
 * assertEquals(power("2", "3"), validate.succeed(8));
 * assertEquals(power("x", "y"), fp.err(["expected a whole number", "expected a number"]));
 * ```
 */
export function andMap<G extends Any<(a: Value<V>) => unknown>, V extends Any>(
  vf: G,
  va: V,
): Validation<Returned<Value<G>>, Errors<G | V>>;
/** The form for `pipe`. */
export function andMap<V extends Any>(
  va: V,
): <G extends Any<(a: Value<V>) => unknown>>(
  vf: G,
) => Validation<Returned<Value<G>>, Errors<G | V>>;
export function andMap(vf: Loose, va?: Any): unknown {
  if (!va) return defer(andMap, vf);
  if (isValid<Loose>(vf)) return map(va, vf.value);
  return isValid(va) ? vf : failure(vf.error.concat(va.error));
}

/**
 * Continues with the value, for a rule that needs the one before to pass. It has to stop at a
 * failure where `andMap` goes on, which is why Validation has no Monad instance.
 *
 * @example
 * ```ts
 * import { parse, validate } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * const even = validate.check((n: number) => n % 2 === 0, "odd");
 * assertEquals(validate.andThen(parse.int("3"), even), validate.error("odd"));
 * ```
 */
export function andThen<V extends Any, W extends Any>(
  v: V,
  f: (a: Value<V>) => W,
): Validation<Value<W>, Errors<V | W>>;
/** The form for `pipe` and `.then`. */
export function andThen<V extends Any = never, W extends Any = never>(
  f: InContext<V> & ((a: Value<V>) => W),
): (v: V) => Validation<Value<W>, Errors<V | W>>;
/** The one-argument form, to store and apply later. */
export function andThen<A, W extends Any>(
  f: (a: A) => W,
): <E>(v: Validation<A, E>) => Validation<Value<W>, E | Errors<W>>;
export function andThen(v: Loose, f?: Loose): unknown {
  if (!f) return step(andThen, v);
  return isValid(v) ? checked(f(v.value)) : v;
}

/**
 * Like {@linkcode andThen}, but `f` may return a promise, as a database look-up does.
 *
 * @returns A native promise, which rejects if `f` throws or rejects.
 *
 * @example
 * ```ts
 * import { parse, validate } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * const isTaken = (name: string) => Promise.resolve(name === "mia");
 * const name = await validate.andThenAsync(
 *   parse.text("mia"),
 *   async (name) => await isTaken(name) ? validate.error("is taken") : validate.succeed(name),
 * );
 * assertEquals(name, validate.error("is taken"));
 * ```
 */
export function andThenAsync<V extends Any, W extends Awaitable<Any>>(
  v: V,
  f: (a: Value<V>) => W,
): Promise<Validation<Value<Awaited<W>>, Errors<V | Awaited<W>>>>;
/** The form for `pipe` and `.then`. */
export function andThenAsync<V extends Any = never, W extends Awaitable<Any> = never>(
  f: InContext<V> & ((a: Value<V>) => W),
): (v: V) => Promise<Validation<Value<Awaited<W>>, Errors<V | Awaited<W>>>>;
/** The one-argument form, to store and apply later. */
export function andThenAsync<A, W extends Awaitable<Any>>(
  f: (a: A) => W,
): <V extends Any<A>>(v: V) => Promise<Validation<Value<Awaited<W>>, Errors<V | Awaited<W>>>>;
export function andThenAsync(v: Loose, f?: Loose): unknown {
  return f ? continued(v, f) : step(continued, v);
}

async function continued(v: Any, f: Rule<unknown, Awaitable<Any>>): Promise<Any> {
  return isValid(v) ? checked(await f(v.value)) : v;
}

/**
 * Keeps the value of `b` and the errors of both.
 *
 * @example
 * ```ts
 * import { fp, validate } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(validate.andAlso(validate.succeed(1), validate.succeed(2)), validate.succeed(2));
 * assertEquals(validate.andAlso(validate.error("a"), validate.error("b")), fp.err(["a", "b"]));
 * ```
 */
export function andAlso<V extends Any, W extends Any>(
  a: V,
  b: W,
): Validation<Value<W>, Errors<V | W>>;
/** The form for `pipe`. */
export function andAlso<W extends Any>(
  b: W,
): <V extends Any>(a: V) => Validation<Value<W>, Errors<V | W>>;
export function andAlso(a: Any, b?: Any): unknown {
  if (!b) return defer(andAlso, a);
  return isValid(a) ? b : andMap(a as Loose, b);
}

/**
 * Runs every validator on the original input. Returns all their errors in order, or the last value.
 *
 * @example
 * ```ts
 * import { fp, validate } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * const long = validate.check((text: string) => text.length >= 8, "too short");
 * const digit = validate.check((text: string) => /\d/.test(text), "no digit");
 * assertEquals(validate.compose("abc", long, digit), fp.err(["too short", "no digit"]));
 * ```
 */
export const compose: Compose = (input: unknown, ...validators: Rule<Loose, Any>[]): Loose => {
  const values = traverse(validators, (validator) => validator(input));
  return map(values, (all) => all.at(-1));
};

/**
 * Makes a validator from a predicate. A type guard narrows the value.
 *
 * @param predicate It must be synchronous.
 * @returns A function that returns its input, or the error if the predicate is false.
 *
 * @example
 * ```ts
 * import { validate } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * const text = validate.check((x: unknown) => typeof x === "string", "not text");
 * assertEquals(validate.map(text("abc"), (s) => s.length), validate.succeed(3));
 * ```
 */
export function check<A, B extends A, const E>(
  predicate: (a: A) => a is B,
  e: E,
): (a: A) => Validation<B, E>;
/** Makes a validator that keeps the value's type. */
export function check<A, const E>(predicate: (a: A) => boolean, e: E): (a: A) => Validation<A, E>;
export function check(predicate: (a: unknown) => boolean, e: unknown): (a: unknown) => Any {
  return (a) => {
    const passes = predicate(a);
    if (isPromise(passes)) throw wrongKind("a boolean from the predicate", passes);
    return passes ? succeed(a) : error(e);
  };
}

/**
 * Validates every item. Returns all values or all errors, in order, in linear time.
 *
 * @example
 * ```ts
 * import { parse, validate } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(validate.traverse(["1", "2"], parse.int), validate.succeed([1, 2]));
 * ```
 */
export function traverse<A, V extends Any>(
  items: Iterable<A>,
  f: (item: A) => V,
): Validation<Value<V>[], Errors<V>> {
  const list: readonly A[] = arrayOf(items);
  const values = new Array(list.length);
  const errors: unknown[] = [];
  for (let i = 0; i < list.length; i++) {
    const result: Any = f(list[i]!);
    if (isValid(result)) {
      values[i] = result.value;
    } else {
      // One by one, since spreading very many arguments overflows the stack.
      for (let k = 0; k < result.error.length; k++) errors.push(result.error[k]);
    }
  }
  return errors.length === 0 ? succeed(values) : failure(errors);
}

/** Combines a tuple or a record, and keeps its form. `place` runs only for errors. */
function combine(parts: Loose, place: (e: unknown, key: string | number) => unknown): Loose {
  const isTuple = Array.isArray(parts);
  const keys = isTuple ? [...parts.keys()] : keysOf(parts);
  // Filling in a copy is fast, and keeps a key such as `__proto__`.
  const values: Loose = isTuple ? [] : { ...parts };
  const errors: unknown[] = [];
  for (const key of keys) {
    const v: Any = parts[key];
    if (isValid(v)) values[key] = v.value;
    else for (const e of v.error) errors.push(place(e, key));
  }
  return errors.length === 0 ? succeed(values) : failure(errors);
}

/**
 * Turns a tuple or record of Validations into one, with every error in order.
 *
 * @example
 * ```ts
 * import { parse, validate } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * const user = validate.all({ age: parse.int("36"), admin: parse.flag("no") });
 * assertEquals(user, validate.succeed({ age: 36, admin: false }));
 * ```
 */
export function all<T extends Parts & SameForm<T>>(
  parts: T,
): Validation<{ -readonly [K in keyof T]: Value<T[K]> }, Errors<Member<T>>> {
  return combine(parts, (e) => e);
}

/** Adds an empty path to `e`. An error that is exactly `{ path, error }` has one already. */
function placed(e: Loose): FieldError<Loose> {
  const hasPath = Array.isArray(e?.path) && "error" in e && Object.keys(e).length === 2;
  return hasPath ? e : { path: [], error: e };
}

function placedUnder(e: unknown, key: string | number): FieldError<unknown> {
  if (typeof e === "string") return { path: [key], error: e };
  const { path, error } = placed(e);
  return { path: [key, ...path], error };
}

/**
 * Like `all`, with each error as `{ path, error }`. Calls nest, and their paths join.
 *
 * @example
 * ```ts
 * import { fp, validate } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * const form = validate.fields({ address: validate.fields({ zip: validate.error("unknown") }) });
 * assertEquals(form, fp.err([{ path: ["address", "zip"], error: "unknown" }]));
 * ```
 */
export function fields<T extends Parts & SameForm<T>>(
  parts: T,
): Validation<{ -readonly [K in keyof T]: Value<T[K]> }, FieldError<Unplaced<Errors<Member<T>>>>> {
  return combine(parts, placedUnder);
}

// Input of unknown type

/** The error for input that is not the expected container. */
function notA(container: string, input: unknown): Loose {
  if (isPromise(input)) throw wrongKind(container, input);
  const isAbsent = input === undefined || input === null;
  return error({ path: [], error: isAbsent ? "is required" : `expected ${container}` });
}

/** The fields of an object, or `undefined` for anything else. */
function fieldsOf(input: Loose): Fields | undefined {
  const isObject = typeof input === "object" && input !== null && !Array.isArray(input);
  if (!isObject || isPromise(input)) return undefined;
  if (typeof input.getAll !== "function") return input;
  // FormData or URLSearchParams. A repeated name becomes an array, so that no value is lost.
  const form = Object.create(null);
  for (const [name, value] of input) (form[name] ??= []).push(value);
  for (const name in form) if (form[name].length === 1) form[name] = form[name][0];
  return form;
}

/**
 * Validates the fields of an object of unknown type, such as a JSON body or a `FormData`.
 *
 * Anything else, including `null` and an array, is one error with an empty path. Calls nest, and
 * their paths join.
 *
 * @param f Takes the input's fields, and returns a Validation for each field to keep.
 * @returns An object with only the keys that `f` returned, or every error as `{ path, error }`.
 *
 * @example
 * ```ts
 * import { parse, validate } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * const user = (input: unknown) => validate.object(input, ({ age }) => ({ age: parse.int(age) }));
 * assertEquals(user({ age: 36, admin: true }), validate.succeed({ age: 36 }));
 * assertEquals(user([]), validate.error({ path: [], error: "expected an object" }));
 * ```
 */
export function object<T extends ByName<Any>>(
  input: unknown,
  f: (fields: Fields) => T,
): Validation<
  { -readonly [K in keyof T]: Value<T[K]> },
  FieldError<Unplaced<Errors<Member<T>>> | string>
> {
  const given = fieldsOf(input);
  return given ? combine(f(given), placedUnder) : notA("an object", input);
}

/**
 * Like {@linkcode object}, but a field may be a promise. The fields run concurrently, and the
 * errors stay in field order.
 *
 * @returns A native promise, which rejects if a field rejects.
 *
 * @example
 * ```ts
 * import { parse, validate } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * const isFree = (name: string) => Promise.resolve(validate.succeed(name));
 * const user = await validate.objectAsync({ name: "mia", age: 36 }, (body) => ({
 *   name: validate.andThenAsync(parse.text(body.name), isFree),
 *   age: parse.int(body.age),
 * }));
 * assertEquals(user, validate.succeed({ name: "mia", age: 36 }));
 * ```
 */
export async function objectAsync<T extends ByName<Awaitable<Any>>>(
  input: unknown,
  f: (fields: Fields) => Awaitable<T>,
): Promise<
  Validation<
    { -readonly [K in keyof T]: Value<Awaited<T[K]>> },
    FieldError<Unplaced<Errors<Awaited<Member<T>>>> | string>
  >
> {
  const given = fieldsOf(input);
  if (!given) return notA("an object", input);
  const returned = f(given);
  // Without a needless `await`, a field that has already rejected gets its handler in time.
  const parts = (isPromise(returned) ? await returned : returned) as T;
  const entries = keysOf(parts).map(async (key) => [key, await parts[key]]);
  return combine(Object.fromEntries(await Promise.all(entries)), placedUnder);
}

/**
 * Validates each item of an array of unknown type. Anything else is one error with an empty path.
 *
 * @returns All the values, or every error as `{ path, error }` with the item's index in the path.
 *
 * @example
 * ```ts
 * import { parse, validate } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(validate.list([1, "2"], parse.int), validate.succeed([1, 2]));
 * assertEquals(validate.list([1, ""], parse.int), validate.error({ path: [1], error: "is required" }));
 * ```
 */
export function list<V extends Any>(
  input: unknown,
  f: (item: unknown) => V,
): Validation<Value<V>[], FieldError<Unplaced<Errors<V>> | string>> {
  if (!Array.isArray(input)) return notA("a list", input);
  return combine(Array.from(input, (item) => f(item)), placedUnder);
}

/**
 * Lets a field be absent. `null`, `undefined` and `""` succeed as `undefined`.
 *
 * @param f Validates any other input.
 *
 * @example
 * ```ts
 * import { parse, validate } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(validate.optional("", parse.int), validate.succeed(undefined));
 * assertEquals(validate.optional("7", parse.int), validate.succeed(7));
 * ```
 */
export function optional<I, V extends Any>(
  input: I,
  f: (input: Fixed<Exclude<I, null | undefined>>) => V,
): Validation<Value<V> | undefined, Errors<V>> {
  const isAbsent = input === undefined || input === null || input === "";
  return (isAbsent ? succeed(undefined) : checked(f(input as Loose))) as Loose;
}

/**
 * Groups errors by field, for a form or a response body.
 *
 * @returns An object from each path, joined with dots, to its errors. The key of an empty path is
 * `""`.
 *
 * @example
 * ```ts
 * import { validate } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * const errors = [{ path: ["tags", 0], error: "too long" }, { path: ["tags", 0], error: "taken" }];
 * assertEquals(validate.byField(errors), { "tags.0": ["too long", "taken"] });
 * ```
 */
export function byField<F extends FieldError<unknown>>(
  errors: Iterable<F>,
): Record<string, F["error"][]> {
  const groups = new Map<string, F["error"][]>(); // A Map is safe for a key such as `__proto__`.
  for (const e of errors) {
    const { path, error } = placed(e);
    const key = path.join(".");
    const group = groups.get(key) ?? [];
    group.push(error);
    groups.set(key, group);
  }
  return Object.fromEntries(groups);
}

// Standard Schema

/** A segment of a schema's path, as a key of ours. */
function keyOf(segment: PropertyKey | { readonly key: PropertyKey }): string | number {
  const key = typeof segment === "object" ? segment.key : segment;
  return typeof key === "number" ? key : String(key);
}

/**
 * Makes a validator from a Standard Schema. Its errors have paths, so they nest in `fields`.
 * The validator throws a `TypeError` if the schema is asynchronous.
 *
 * @returns A function from unknown input to a Validation.
 *
 * @example
 * ```ts
 * import { parse, validate } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * const port = validate.fromSchema(validate.toSchema(parse.port));
 * assertEquals(port("80"), validate.succeed(80));
 * ```
 */
export function fromSchema<A>(
  schema: StandardSchema<unknown, A>,
): (input: unknown) => Validation<A, FieldError<string>> {
  return (input) => {
    const result = schema["~standard"].validate(input);
    if ("then" in result) {
      result.then(undefined, () => {}); // Nobody else can handle its rejection.
      // zod returns a promise after a transform has thrown, so the two look the same.
      const message = "The schema threw or is asynchronous; only synchronous ones can be used here";
      throw Object.assign(new TypeError(message), { code: "UPFRONT_ASYNC_SCHEMA" });
    }
    if (!result.issues) return succeed((result as { value: A }).value);
    const errors = Array.from(result.issues, ({ path = [], message }) => ({
      path: Array.from(path, keyOf),
      error: message,
    }));
    return failure(errors.length > 0 ? errors : [placed("is not valid")]);
  };
}

function bigintAsText(_key: string, value: unknown): unknown {
  return typeof value === "bigint" ? String(value) : value;
}

function messageOf(error: Loose): string {
  try {
    if (typeof error !== "object") return String(error);
    return String(error?.message ?? JSON.stringify(error, bigintAsText));
  } catch {
    return "is not valid"; // The error has a cycle, or a getter that throws.
  }
}

/** An error of ours, as an issue of a schema. */
function toIssue(e: unknown): { message: string; path: readonly PropertyKey[] } {
  const { path, error } = placed(e);
  return { message: messageOf(error), path };
}

/**
 * Makes a Standard Schema from a validator. Paths from `fields` are kept. An error's message is the
 * error itself, its `message`, or its JSON.
 *
 * @example
 * ```ts
 * import { parse, validate } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * const schema = validate.toSchema(parse.int);
 * assertEquals(schema["~standard"].validate("7"), { value: 7 });
 * ```
 */
export function toSchema<I, V extends Any>(
  validator: (input: I) => V,
): StandardSchema<I, Value<V>> {
  const validate = (input: Loose): Loose => {
    const v: Any = validator(input);
    return isValid(v) ? { value: v.value } : { issues: v.error.map(toIssue) };
  };
  return { "~standard": { version: 1, vendor: "upfront", validate } };
}

/** @internal `Validation` as a type lambda. */
interface ValidationLambda extends TypeLambda {
  readonly type: Validation<this["A"], this["E"]>;
}

/**
 * The instance for `fp.ap`, `fp.traverse` and `fp.sequence`.
 *
 * @example
 * ```ts
 * import { fp, validate } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(fp.traverse(validate.applicative, ["a", "b"], validate.error), fp.err(["a", "b"]));
 * ```
 */
export const applicative: Applicative<ValidationLambda> = {
  fmap: (f, v): Loose => map(v, f as Loose),
  pure: succeed,
  ap: andMap as Loose,
};
