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
  AnyError,
  Applicative,
  Awaitable,
  Failure,
  InContext,
  KeepTuple,
  Member,
  Result,
  Returned,
  TupleOrRecord,
  Value,
  WrongStep,
} from "./fp.ts";
import { defer, isOk, isPromise, step, toArray, wrongKind } from "./internal/fp/guards.ts";
import type { Loose } from "./internal/fp/types.ts";
import {
  checked,
  combine,
  failure,
  isValid,
  underKey,
  withPath,
} from "./internal/validate/errors.ts";
import type {
  AnyValidation,
  ErrorItem,
  FieldError,
  LengthBounds,
  SchemaResult,
  StandardSchema,
  Validation,
  ValidationLambda,
  WithoutPath,
} from "./internal/validate/types.ts";

export {
  list,
  nullable,
  object,
  objectAsync,
  optional,
  partial,
  record,
  repeated,
} from "./internal/validate/containers.ts";
export { fromSchema, toSchema } from "./internal/validate/schema.ts";
export type {
  AnyValidation,
  ErrorItem,
  FieldError,
  LengthBounds,
  SchemaResult,
  StandardSchema,
  Validation,
  ValidationLambda,
  WithoutPath,
};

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
export function error<const E extends AnyError>(error: E): Validation<never, E> {
  return { ok: false, error: [error] };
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
): Validation<Value<R>, Failure<R>> {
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
export function map<V extends AnyValidation, B>(
  v: V,
  f: (a: Value<V>) => B,
): Validation<B, ErrorItem<V>>;
/** The form for `pipe` and `.then`. */
export function map<V extends AnyValidation = never, B = never>(
  f: InContext<V> & ((a: Value<V>) => B),
): (v: V) => Validation<B, ErrorItem<V>>;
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
export function mapError<V extends AnyValidation, F>(
  v: V,
  f: (e: ErrorItem<V>) => F,
): Validation<Value<V>, F>;
/** The form for `pipe` and `.then`. */
export function mapError<V extends AnyValidation = never, F = never>(
  f: InContext<V> & ((e: ErrorItem<V>) => F),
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
export function andMap<G extends AnyValidation<(a: Value<V>) => unknown>, V extends AnyValidation>(
  vf: G,
  va: V,
): Validation<Returned<Value<G>>, ErrorItem<G | V>>;
/** The form for `pipe`. */
export function andMap<V extends AnyValidation>(
  va: V,
): <G extends AnyValidation<(a: Value<V>) => unknown>>(
  vf: G,
) => Validation<Returned<Value<G>>, ErrorItem<G | V>>;
export function andMap(vf: Loose, va?: AnyValidation): unknown {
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
export function andThen<V extends AnyValidation, W extends AnyValidation>(
  v: V,
  f: (a: Value<V>) => W,
): Validation<Value<W>, ErrorItem<V | W>>;
/** The form for `pipe` and `.then`. */
export function andThen<V extends AnyValidation = never, W extends AnyValidation = never>(
  f: InContext<V> & ((a: Value<V>) => W),
): (v: V) => Validation<Value<W>, ErrorItem<V | W>>;
/** The one-argument form, to store and apply later. */
export function andThen<A, W extends AnyValidation>(
  f: (a: A) => W,
): <E>(v: Validation<A, E>) => Validation<Value<W>, E | ErrorItem<W>>;
/** Not a way to call it: this names the mistake in a step that returns anything else. */
export function andThen<S>(f: (value: never) => S): WrongStep<S>;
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
export function andThenAsync<V extends AnyValidation, W extends Awaitable<AnyValidation>>(
  v: V,
  f: (a: Value<V>) => W,
): Promise<Validation<Value<Awaited<W>>, ErrorItem<V | Awaited<W>>>>;
/** The form for `pipe` and `.then`. */
export function andThenAsync<
  V extends AnyValidation = never,
  W extends Awaitable<AnyValidation> = never,
>(
  f: InContext<V> & ((a: Value<V>) => W),
): (v: V) => Promise<Validation<Value<Awaited<W>>, ErrorItem<V | Awaited<W>>>>;
/** The one-argument form, to store and apply later. */
export function andThenAsync<A, W extends Awaitable<AnyValidation>>(
  f: (a: A) => W,
): <V extends AnyValidation<A>>(
  v: V,
) => Promise<Validation<Value<Awaited<W>>, ErrorItem<V | Awaited<W>>>>;
/** Not a way to call it: this names the mistake in a step that returns anything else. */
export function andThenAsync<S>(f: (value: never) => S): WrongStep<Awaited<S>>;
export function andThenAsync(v: Loose, f?: Loose): unknown {
  return f ? continued(v, f) : step(continued, v);
}

async function continued(
  v: AnyValidation,
  f: (value: unknown) => Awaitable<AnyValidation>,
): Promise<AnyValidation> {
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
export function andAlso<V extends AnyValidation, W extends AnyValidation>(
  a: V,
  b: W,
): Validation<Value<W>, ErrorItem<V | W>>;
/** The form for `pipe`. */
export function andAlso<W extends AnyValidation>(
  b: W,
): <V extends AnyValidation>(a: V) => Validation<Value<W>, ErrorItem<V | W>>;
export function andAlso(a: AnyValidation, b?: AnyValidation): unknown {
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
export function compose<I, A extends AnyValidation>(
  input: I,
  a: (input: I) => A,
): Validation<Value<A>, ErrorItem<A>>;
/** With two validators. */
// deno-fmt-ignore
export function compose<I, A extends AnyValidation, B extends AnyValidation>(input: I, a: (input: I) => A, b: (input: I) => B): Validation<Value<B>, ErrorItem<A | B>>;
/** With three validators. */
// deno-fmt-ignore
export function compose<I, A extends AnyValidation, B extends AnyValidation, C extends AnyValidation>(input: I, a: (input: I) => A, b: (input: I) => B, c: (input: I) => C): Validation<Value<C>, ErrorItem<A | B | C>>;
/** With four validators. */
// deno-fmt-ignore
export function compose<I, A extends AnyValidation, B extends AnyValidation, C extends AnyValidation, D extends AnyValidation>(input: I, a: (input: I) => A, b: (input: I) => B, c: (input: I) => C, d: (input: I) => D): Validation<Value<D>, ErrorItem<A | B | C | D>>;
/** With more, the parameter of an inline `check` needs an annotation. */
export function compose<
  I,
  T extends [(input: I) => AnyValidation, ...((input: I) => AnyValidation)[]],
>(
  input: I,
  ...validators: T
): Validation<
  Value<Returned<T extends [...unknown[], infer Last] ? Last : T[number]>>,
  ErrorItem<Returned<T[number]>>
>;
export function compose(
  input: unknown,
  ...validators: ((input: Loose) => AnyValidation)[]
): AnyValidation {
  const values = traverse(validators, (validator) => validator(input));
  return map(values, (all) => all.at(-1));
}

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
export function check<A, B extends A, const E extends AnyError>(
  predicate: (a: A) => a is B,
  e: E,
): (a: A) => Validation<B, E>;
/** Makes a validator that keeps the value's type. */
export function check<A, const E extends AnyError>(
  predicate: (a: A) => boolean,
  e: E,
): (a: A) => Validation<A, E>;
export function check(
  predicate: (a: unknown) => boolean,
  e: unknown,
): (a: unknown) => AnyValidation {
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
export function traverse<A, V extends AnyValidation>(
  items: Iterable<A>,
  f: (item: A) => V,
): Validation<Value<V>[], ErrorItem<V>> {
  const list: readonly A[] = toArray(items);
  // One array serves both: it holds the values until the first failure, and then the errors.
  const kept = new Array(list.length);
  let errorCount = 0;
  for (let i = 0; i < list.length; i++) {
    const result: AnyValidation = f(list[i]!);
    if (!isValid(result)) {
      // One by one, since spreading very many arguments overflows the stack.
      for (let k = 0; k < result.error.length; k++) kept[errorCount++] = result.error[k];
    } else if (errorCount === 0) {
      kept[i] = result.value;
    }
  }
  return errorCount === 0 ? succeed(kept) : failure(kept.slice(0, errorCount));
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
export function all<T extends TupleOrRecord<AnyValidation> & KeepTuple<T>>(
  parts: T,
): Validation<{ -readonly [K in keyof T]: Value<T[K]> }, ErrorItem<Member<T>>> {
  return combine(parts, (e) => e);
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
export function fields<T extends TupleOrRecord<AnyValidation> & KeepTuple<T>>(
  parts: T,
): Validation<
  { -readonly [K in keyof T]: Value<T[K]> },
  FieldError<WithoutPath<ErrorItem<Member<T>>>>
> {
  return combine(parts, underKey);
}

/**
 * Groups errors by field, for a form or a response body.
 *
 * @returns An object from each path, joined with dots, to its errors. An error with an empty
 * path, or with none, is under the key `""`.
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
): Record<string, F["error"][]>;
/** Also takes errors that have no path, such as that of a rule on the whole object. */
export function byField<E>(errors: Iterable<E>): Record<string, WithoutPath<E>[]>;
export function byField(errors: Iterable<unknown>): Record<string, unknown[]> {
  const groups = new Map<string, unknown[]>(); // A Map is safe for a key such as `__proto__`.
  for (const e of errors) {
    const { path, error } = withPath(e);
    const key = path.join(".");
    const group = groups.get(key) ?? [];
    group.push(error);
    groups.set(key, group);
  }
  return Object.fromEntries(groups);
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
