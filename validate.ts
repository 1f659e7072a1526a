/**
 * Validation: a result that keeps every error.
 *
 * Each two-argument combinator that takes a Validation first may be given only its second
 * argument. It then waits for the first, which suits `pipe`.
 *
 * @example
 * ```ts
 * import { validate } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * const both = validate.all([validate.error("no name"), validate.error("no age")]);
 * assertEquals(both, { ok: false, error: ["no name", "no age"] });
 * ```
 * @module
 */
import type { Applicative, Result, TypeLambda } from "./fp.ts";

/**
 * A value, or one or more errors of any type.
 *
 * @example
 * ```ts
 * import { validate } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * const age: validate.Validation<number, string> = { ok: false, error: ["too low", "odd"] };
 * assertEquals(age.error.length, 2);
 * ```
 */
export type Validation<A, E> = Result<A, readonly [E, ...E[]]>;

/**
 * An error, with the keys that lead to its field.
 *
 * @example
 * ```ts
 * import { validate } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * const expected: validate.FieldError<"too low"> = { path: ["age"], error: "too low" };
 * assertEquals(validate.fields({ age: validate.error("too low") }), validate.error(expected));
 * ```
 */
export interface FieldError<E> {
  /** Outermost key first. */
  readonly path: readonly (string | number)[];
  /** What is wrong there. */
  readonly error: E;
}

/**
 * A schema in the form of [Standard Schema](https://standardschema.dev) v1, which zod, valibot and
 * ArkType all have.
 *
 * @example
 * ```ts
 * import { parse, validate } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * const schema: validate.StandardSchema<string, number> = validate.toSchema(parse.int);
 * assertEquals(schema["~standard"].version, 1);
 * ```
 */
export interface StandardSchema<Input = unknown, Output = Input> {
  /** The properties that the standard names. */
  readonly "~standard": {
    readonly version: 1;
    readonly vendor: string;
    readonly validate: (value: unknown) => SchemaResult<Output> | Promise<SchemaResult<Output>>;
    readonly types?: { readonly input: Input; readonly output: Output } | undefined;
  };
}

/** @internal What a Standard Schema answers. */
type SchemaResult<A> = { readonly value: A; readonly issues?: undefined } | {
  readonly issues: readonly {
    readonly message: string;
    readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined;
  }[];
};

// The signatures capture each whole argument type and take it apart, so that a callback may fail in
// several ways and error types widen to a union.

/** @internal Any Validation. */
type Any<A = unknown> = Validation<A, unknown>;
/** @internal The value type in a union of Validations. */
type Value<V> = V extends { readonly value: infer A } ? A : never;
/** @internal The error type in a union of Validations. */
type Errors<V> = V extends { readonly error: readonly (infer E)[] } ? E : never;
/** @internal What the function `G` returns. */
type Returned<G> = G extends (a: never) => infer B ? B : never;
/** @internal A tuple or record of Validations. */
type Parts = readonly Any[] | [] | Readonly<Record<string, Any>>;
/** @internal It holds for any `T`, and keeps the tuple of an inline `await Promise.all([a, b])`. */
type SameForm<T> = { [K in keyof T]: unknown };
/** @internal The union of a tuple's or record's members. */
type Member<T> = T extends readonly unknown[] ? T[number] : T[keyof T];
/** @internal An error without the path that an inner `fields` gave it. */
type Unplaced<E> = E extends FieldError<infer Inner>
  ? keyof E extends keyof FieldError<Inner> ? Inner : E
  : E;

// Stands for the real types in implementations, which TypeScript cannot check against overloads and
// conditional types. It is never part of a result.
// deno-lint-ignore no-explicit-any
type Loose = any;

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
  return result.ok ? result as Loose : failure([result.error]);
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
/** Waits for the Validation. */
export function map<A, B>(f: (a: A) => B): <E>(v: Validation<A, E>) => Validation<B, E>;
export function map(v: Loose, f?: Loose): unknown {
  if (!f) return (later: Any) => map(later, v);
  return v.ok ? succeed(f(v.value)) : v;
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
/** Waits for the Validation. */
export function mapError<E, F>(f: (e: E) => F): <A>(v: Validation<A, E>) => Validation<A, F>;
export function mapError(v: Loose, f?: Loose): unknown {
  if (!f) return (later: Any) => mapError(later, v);
  return v.ok ? v : failure(v.error.map((e: unknown) => f(e)));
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
/** Waits for the function. */
export function andMap<V extends Any>(
  va: V,
): <G extends Any<(a: Value<V>) => unknown>>(
  vf: G,
) => Validation<Returned<Value<G>>, Errors<G | V>>;
export function andMap(vf: Loose, va?: Any): unknown {
  if (!va) return (later: Loose) => andMap(later, vf);
  if (vf.ok) return map(va, vf.value);
  return va.ok ? vf : failure(vf.error.concat(va.error));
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
/** Waits for the Validation. */
export function andThen<A, W extends Any>(
  f: (a: A) => W,
): <E>(v: Validation<A, E>) => Validation<Value<W>, E | Errors<W>>;
export function andThen(v: Loose, f?: Loose): unknown {
  if (!f) return (later: Any) => andThen(later, v);
  return v.ok ? f(v.value) : v;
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
/** Waits for `a`. */
export function andAlso<W extends Any>(
  b: W,
): <V extends Any>(a: V) => Validation<Value<W>, Errors<V | W>>;
export function andAlso(a: Any, b?: Any): unknown {
  if (!b) return (later: Any) => andAlso(later, a);
  return a.ok ? b : andMap(a, b);
}

/** @internal A validator. */
type Rule<I, V> = (input: I) => V;

/** @internal The signatures of `compose`. In a rest parameter, an inline `check` gets no type. */
// deno-fmt-ignore
interface Compose {
  <I, A extends Any>(input: I, a: Rule<I, A>): Validation<Value<A>, Errors<A>>;
  <I, A extends Any, B extends Any>(input: I, a: Rule<I, A>, b: Rule<I, B>): Validation<Value<B>, Errors<A | B>>;
  <I, A extends Any, B extends Any, C extends Any>(input: I, a: Rule<I, A>, b: Rule<I, B>, c: Rule<I, C>): Validation<Value<C>, Errors<A | B | C>>;
  <I, A extends Any, B extends Any, C extends Any, D extends Any>(input: I, a: Rule<I, A>, b: Rule<I, B>, c: Rule<I, C>, d: Rule<I, D>): Validation<Value<D>, Errors<A | B | C | D>>;
  <I, T extends [Rule<I, Any>, ...Rule<I, Any>[]]>(input: I, ...validators: T): Validation<Value<Returned<T extends [...unknown[], infer Last] ? Last : T[number]>>, Errors<Returned<T[number]>>>;
}

/**
 * Runs every validator on the original input. Gives all their errors in order, or the last value.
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
  return (a) => predicate(a) ? succeed(a) : error(e);
}

/**
 * Validates every item. Gives all values or all errors, in order, in linear time.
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
  const list: readonly A[] = Array.isArray(items) ? items : [...items];
  const values = new Array(list.length);
  const errors: unknown[] = [];
  for (let i = 0; i < list.length; i++) {
    const result = f(list[i]!);
    if (result.ok) {
      values[i] = result.value;
    } else {
      // One by one, since spreading very many arguments overflows the stack.
      for (const error of result.error) errors.push(error);
    }
  }
  return errors.length === 0 ? succeed(values) : failure(errors);
}

/** Like `traverse`, over a tuple or a record, whose form it keeps. */
function combine(parts: Loose, f: (v: Any, key: string | number) => Any): Loose {
  if (Array.isArray(parts)) return traverse(parts.keys(), (i) => f(parts[i], i));
  const entry = (key: string) => map(f(parts[key], key), (value) => [key, value]);
  const entries = traverse(Object.keys(parts), entry);
  return map(entries, Object.fromEntries);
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
  return combine(parts, (v) => v);
}

/** Gives `e` a path. An error that is exactly `{ path, error }` has one already. */
function placed(e: Loose): FieldError<Loose> {
  const hasPath = Array.isArray(e?.path) && "error" in e && Object.keys(e).length === 2;
  return hasPath ? e : { path: [], error: e };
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
  return combine(parts, (v, key) =>
    mapError(v, (e) => {
      const { path, error } = placed(e);
      return { path: [key, ...path], error };
    }));
}

/** A step of a schema's path, as a key of ours. */
function keyOf(step: PropertyKey | { readonly key: PropertyKey }): string | number {
  const key = typeof step === "object" ? step.key : step;
  return typeof key === "number" ? key : String(key);
}

/**
 * Makes a validator from a Standard Schema. Its errors have paths, so they nest in `fields`.
 * The validator throws a `TypeError` if the schema is asynchronous.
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
      // zod answers with a promise after a transform has thrown, so the two look the same.
      const message = "The schema threw or is asynchronous; only synchronous ones can be used here";
      throw Object.assign(new TypeError(message), { code: "UPFRONT_ASYNC_SCHEMA" });
    }
    if (!result.issues) return succeed(result.value);
    const errors = Array.from(result.issues, ({ path = [], message }) => ({
      path: Array.from(path, keyOf),
      error: message,
    }));
    return failure(errors.length > 0 ? errors : [placed("is not valid")]);
  };
}

/** An error of ours, as an issue of a schema. */
function toIssue(e: unknown): { message: string; path: readonly PropertyKey[] } {
  const { path, error } = placed(e);
  if (typeof error !== "object") return { message: String(error), path };
  return { message: String(error?.message ?? JSON.stringify(error)), path };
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
    const v = validator(input);
    return v.ok ? { value: v.value } : { issues: v.error.map(toIssue) };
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
