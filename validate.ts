/**
 * Validation: a Result that keeps every error, and the functions that combine and print it. To
 * declare JSON or a form, use `schema`, which returns one.
 *
 * `map`, `mapError`, `andMap`, `andThen`, `andThenAsync` and `andAlso` can be called without their
 * first argument, for use in `pipe` or in a promise's `.then`.
 *
 * @example
 * ```ts
 * import { parse, validate } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * const user = validate.object({ age: "ten" }, { name: parse.text, age: parse.int });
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
  ByName,
  Failure,
  InContext,
  KeepTuple,
  Member,
  RecordOf,
  Result,
  Returned,
  TupleOrRecord,
  Value,
  WrongStep,
} from "./fp.ts";
import {
  asPromise,
  assertRecord,
  defer,
  isOk,
  isPromise,
  setOwn,
  step,
  toArray,
  wrongKind,
} from "./internal/fp/guards.ts";
import type { Loose } from "./internal/fp/types.ts";
import {
  checkCount,
  notAContainer,
  readRepetition,
  validateItems,
  validateRepetition,
  validateValues,
} from "./internal/validate/containers.ts";
import {
  checked,
  combine,
  failure,
  isValid,
  underKey,
  withPath,
} from "./internal/validate/errors.ts";
import { collectEntries, readField, readFields, type Rules } from "./internal/validate/fields.ts";
import { formatErrors } from "./internal/validate/format.ts";
import { isAbsent, isBlank, isEmptyFile, isFormData, isRecord } from "./internal/validate/input.ts";
import { countPatches, descend, isNumbered, notePatch } from "./internal/validate/limits.ts";
import {
  forSentFields,
  validateFields,
  validateFieldsAsync,
  wrongTag,
} from "./internal/validate/objects.ts";
import { fromIssues, toSchemaResult } from "./internal/validate/standard_schema.ts";
import type {
  AnyValidation,
  ErrorItem,
  FieldError,
  LengthBounds,
  ObjectOptions,
  SchemaResult,
  StandardSchema,
  Unwrapped,
  Validation,
  ValidationLambda,
  WithoutPath,
} from "./internal/validate/types.ts";

export type {
  AnyValidation,
  ErrorItem,
  FieldError,
  LengthBounds,
  ObjectOptions,
  SchemaResult,
  StandardSchema,
  Unwrapped,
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
 * @category Building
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
 * @category Building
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
 * @category Building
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
 * @category Chaining
 */
export function map<V extends AnyValidation = never, B = unknown>(
  v: V,
  f: (a: Value<V>) => B,
): Validation<B, ErrorItem<V>>;
/** The form for `pipe` and `.then`. */
export function map<V extends AnyValidation = never, B = unknown>(
  f: InContext<V> & ((a: Value<V>) => B),
): (v: V) => Validation<B, ErrorItem<V>>;
/** The one-argument form, to store and apply later. */
export function map<A, B>(f: (a: A) => B): <E>(v: Validation<A, E>) => Validation<B, E>;
/** @ignore */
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
 * @category Chaining
 */
export function mapError<V extends AnyValidation = never, F = unknown>(
  v: V,
  f: (e: ErrorItem<V>) => F,
): Validation<Value<V>, F>;
/** The form for `pipe` and `.then`. */
export function mapError<V extends AnyValidation = never, F = unknown>(
  f: InContext<V> & ((e: ErrorItem<V>) => F),
): (v: V) => Validation<Value<V>, F>;
/** The one-argument form, to store and apply later. */
export function mapError<E, F>(f: (e: E) => F): <A>(v: Validation<A, E>) => Validation<A, F>;
/** @ignore */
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
 * @category Chaining
 */
export function andMap<
  G extends AnyValidation<(a: Value<V>) => unknown> = never,
  V extends AnyValidation = never,
>(
  vf: G,
  va: V,
): Validation<Returned<Value<G>>, ErrorItem<G | V>>;
/** The form for `pipe`. */
export function andMap<V extends AnyValidation>(
  va: V,
): <G extends AnyValidation<(a: Value<V>) => unknown>>(
  vf: G,
) => Validation<Returned<Value<G>>, ErrorItem<G | V>>;
/** @ignore */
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
 * @category Chaining
 */
export function andThen<V extends AnyValidation = never, W extends AnyValidation = AnyValidation>(
  v: V,
  f: (a: Value<V>) => W,
): Validation<Value<W>, ErrorItem<V | W>>;
/** The form for `pipe` and `.then`. */
export function andThen<V extends AnyValidation = never, W extends AnyValidation = AnyValidation>(
  f: InContext<V> & ((a: Value<V>) => W),
): (v: V) => Validation<Value<W>, ErrorItem<V | W>>;
/** The one-argument form, to store and apply later. */
export function andThen<A, W extends AnyValidation>(
  f: (a: A) => W,
): <E>(v: Validation<A, E>) => Validation<Value<W>, E | ErrorItem<W>>;
/** Not a way to call it: this names the mistake in a step that returns anything else. */
export function andThen<S>(f: (value: never) => S): WrongStep<S>;
/** @ignore */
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
 * @category Chaining
 */
export function andThenAsync<
  V extends AnyValidation = never,
  W extends Awaitable<AnyValidation> = Awaitable<AnyValidation>,
>(
  v: V,
  f: (a: Value<V>) => W,
): Promise<Validation<Value<Awaited<W>>, ErrorItem<V | Awaited<W>>>>;
/** The form for `pipe` and `.then`. */
export function andThenAsync<
  V extends AnyValidation = never,
  W extends Awaitable<AnyValidation> = Awaitable<AnyValidation>,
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
/** @ignore */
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
 * @category Chaining
 */
export function andAlso<V extends AnyValidation = never, W extends AnyValidation = never>(
  a: V,
  b: W,
): Validation<Value<W>, ErrorItem<V | W>>;
/** The form for `pipe`. */
export function andAlso<W extends AnyValidation>(
  b: W,
): <V extends AnyValidation>(a: V) => Validation<Value<W>, ErrorItem<V | W>>;
/** @ignore */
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
 * @category Chaining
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
/** @ignore */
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
 * @category Building
 */
export function check<A, B extends A, const E extends AnyError>(
  predicate: (a: A) => a is B,
  e: E,
): (a: A) => Validation<B, E>;
/**
 * Makes a validator that keeps the value's type. If the predicate needs only part of the value, as
 * with two fields of an object, the type `B` of the whole comes from where the validator is used.
 * A predicate that takes `any` makes an `unknown` value `any`.
 */
export function check<A, const E extends AnyError, B extends A = A>(
  predicate: (a: A) => boolean,
  e: E,
): (a: B) => Validation<unknown extends A ? unknown extends B ? A : B : B, E>;
/** @ignore */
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
 * @category Combining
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
 * @category Combining
 */
export function all<
  T extends (TupleOrRecord<AnyValidation> | RecordOf<T, AnyValidation>) & KeepTuple<T>,
>(
  parts: T,
): Validation<{ -readonly [K in keyof T]: Value<T[K]> }, ErrorItem<Member<T>>> {
  return combine(parts, (e) => e) as Loose;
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
 * @category Combining
 */
export function fields<
  T extends (TupleOrRecord<AnyValidation> | RecordOf<T, AnyValidation>) & KeepTuple<T>,
>(
  parts: T,
): Validation<
  { -readonly [K in keyof T]: Value<T[K]> },
  FieldError<WithoutPath<ErrorItem<Member<T>>>>
> {
  return combine(parts, underKey) as Loose;
}

// Objects and lists of unknown type

/**
 * Validates the fields of an object of unknown type: a form's data, a `FormData`, a `URLSearchParams`,
 * or `Headers`. On a real `Headers`, names may be written in any letter case.
 *
 * Anything else, including `null` and an array, is one error with an empty path. Calls nest, and
 * their paths join.
 *
 * Pass a validator for each key. Use a callback only where one field must look at another, since a
 * misspelt key compiles there.
 *
 * @param f Takes the input's fields, and returns a Validation for each field to keep.
 * @returns An object with only those keys, or every error as `{ path, error }`.
 *
 * @example
 * ```ts
 * import { parse, validate } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * const rules = { name: parse.text, age: (age: unknown) => parse.int(age, { min: 18 }) };
 * const user = validate.object({ name: "Mia", age: "36", admin: "on" }, rules);
 * assertEquals(user, validate.succeed({ name: "Mia", age: 36 }));
 *
 * const stay = validate.object({ from: "2030-05-02", to: "2030-05-01" }, (form) => {
 *   const from = parse.date(form.from);
 *   return { from, to: parse.date(form.to, from.ok ? { min: from.value } : {}) };
 * });
 * assertEquals(stay.ok, false);
 * ```
 * @category Objects and lists
 */
export function object<T extends ByName<AnyValidation> | RecordOf<T, AnyValidation>>(
  input: unknown,
  f: (fields: Readonly<Record<string, unknown>>) => T,
): Validation<
  { -readonly [K in keyof T]: Value<T[K]> },
  FieldError<WithoutPath<ErrorItem<Member<T>>> | string>
>;
/**
 * The form with a validator for each key, such as `{ name: parse.text }`, which `partial` shares.
 *
 * @param options With `strict`, each key that has no validator is an error.
 */
export function object<T extends ByName<(input: unknown) => AnyValidation>>(
  input: unknown,
  validators: T,
  options?: ObjectOptions,
): Validation<
  { -readonly [K in keyof T]: Value<Returned<T[K]>> },
  FieldError<WithoutPath<ErrorItem<Returned<Member<T>>>> | string>
>;
/** @ignore */
export function object(
  input: unknown,
  rules: Rules<AnyValidation>,
  options?: ObjectOptions,
): AnyValidation {
  const fields = readFields(input, rules, options);
  if (!fields) return notAContainer("an object", input);
  return descend(() => validateFields(fields, rules, options));
}

/**
 * Validates only the fields that the input has, as a PATCH needs. `null` and `""` go to the validator.
 *
 * @param input The data itself. A Validation, such as what `parse.body` returns, does not compile.
 * @param validators A validator for each key, as in {@linkcode object}.
 * @param options With `strict`, a misspelt key is an error, instead of changing nothing.
 * @returns An object without the keys that were not sent, so it can be spread over a stored row.
 *
 * @example
 * ```ts
 * import { parse, validate } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * const user = { name: parse.text, age: parse.int };
 * assertEquals(validate.partial({ age: 37 }, user), validate.succeed({ age: 37 }));
 * assertEquals(validate.partial({ name: null }, user).ok, false);
 * assertEquals(
 *   validate.partial({ nmae: "Mia" }, user, { strict: true }),
 *   validate.error({ path: ["nmae"], error: "is not a known field" }),
 * );
 * ```
 * @category Objects and lists
 */
export function partial<
  T extends ByName<(input: unknown) => AnyValidation>,
  E = unknown,
>(
  input: Unwrapped<E>,
  validators: T,
  options?: ObjectOptions,
): Validation<
  { -readonly [K in keyof T]?: Value<Returned<T[K]>> },
  FieldError<WithoutPath<ErrorItem<Returned<Member<T>>>> | string>
> {
  const fields = readFields(input, validators, options);
  if (!fields) return notAContainer("an object", input);
  notePatch();
  return descend(() => validateFields(fields, forSentFields(fields, validators), options)) as Loose;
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
 * @category Objects and lists
 */
export function objectAsync<
  T extends ByName<Awaitable<AnyValidation>> | RecordOf<T, Awaitable<AnyValidation>>,
>(
  input: unknown,
  f: (fields: Readonly<Record<string, unknown>>) => Awaitable<T>,
): Promise<
  Validation<
    { -readonly [K in keyof T]: Value<Awaited<T[K]>> },
    FieldError<WithoutPath<ErrorItem<Awaited<Member<T>>>> | string>
  >
>;
/** The form with a validator for each key, which takes `strict`. Each may return a promise. */
export function objectAsync<T extends ByName<(input: unknown) => Awaitable<AnyValidation>>>(
  input: unknown,
  validators: T,
  options?: ObjectOptions,
): Promise<
  Validation<
    { -readonly [K in keyof T]: Value<Awaited<Returned<T[K]>>> },
    FieldError<WithoutPath<ErrorItem<Awaited<Returned<Member<T>>>>> | string>
  >
>;
/** @ignore */
export function objectAsync(
  input: unknown,
  rules: Rules<Awaitable<AnyValidation>>,
  options?: ObjectOptions,
): Promise<AnyValidation> {
  return asPromise(() => {
    const fields = readFields(input, rules, options);
    if (!fields) return notAContainer("an object", input);
    return descend(() => validateFieldsAsync(fields, rules, options));
  });
}

/**
 * Like {@linkcode partial}, but a validator may return a promise. The fields run concurrently, and
 * the errors stay in field order.
 *
 * @returns A native promise, which rejects if a field rejects.
 *
 * @example
 * ```ts
 * import { parse, validate } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * const user = { name: (name: unknown) => Promise.resolve(parse.text(name)), age: parse.int };
 * assertEquals(await validate.partialAsync({ name: "mia" }, user), validate.succeed({ name: "mia" }));
 * ```
 * @category Objects and lists
 */
export function partialAsync<
  T extends ByName<(input: unknown) => Awaitable<AnyValidation>>,
  E = unknown,
>(
  input: Unwrapped<E>,
  validators: T,
  options?: ObjectOptions,
): Promise<
  Validation<
    { -readonly [K in keyof T]?: Value<Awaited<Returned<T[K]>>> },
    FieldError<WithoutPath<ErrorItem<Awaited<Returned<Member<T>>>>> | string>
  >
> {
  return asPromise(() => {
    const fields = readFields(input, validators, options);
    if (!fields) return notAContainer("an object", input);
    const sent = forSentFields(fields, validators);
    return descend(() => validateFieldsAsync(fields, sent, options)) as Loose;
  });
}

/**
 * Validates a tagged union. The field named `tag` chooses one of the cases, which is then validated
 * as by {@linkcode object}.
 *
 * The tag must equal the name of a case exactly. If it does not, that is the only error.
 *
 * @param cases For each value of the tag, a validator for each of the other keys.
 * @param options With `strict`, each key that is neither the tag nor in the chosen case is an error.
 * @returns The tag and the fields of its case. The type narrows on the tag.
 *
 * @example
 * ```ts
 * import { parse, validate } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * const payment = (input: unknown) =>
 *   validate.variant(input, "kind", { bank: { iban: parse.text }, cash: {} });
 * assertEquals(payment({ kind: "cash" }), { ok: true, value: { kind: "cash" } });
 * assertEquals(payment({ kind: "bank" }), validate.error({ path: ["iban"], error: "is required" }));
 * ```
 * @category Objects and lists
 */
export function variant<
  Tag extends string,
  Cases extends ByName<ByName<(input: unknown) => AnyValidation>>,
>(
  input: unknown,
  tag: Tag,
  cases: Cases,
  options?: ObjectOptions,
): Validation<
  {
    [Name in keyof Cases]: {
      [K in Tag | keyof Cases[Name]]: K extends Tag ? `${Name & (string | number)}`
        : Value<Returned<Cases[Name][K]>>;
    };
  }[keyof Cases],
  FieldError<WithoutPath<ErrorItem<Returned<Member<Member<Cases>>>>> | string>
> {
  const forTag = { [tag]: succeed };
  const fields = readFields(input, forTag, options);
  if (!fields) return notAContainer("an object", input);
  const name = readField(fields, tag);
  if (typeof name !== "string" || !Object.hasOwn(cases, name)) return wrongTag(tag, name, cases);
  assertRecord(cases[name]!);
  // The input is read again, since a header's spelling and `ids[]` depend on the case's keys.
  const result = object(input, { ...forTag, ...cases[name] }, options);
  // The case may have its own validator for the tag, but the type promises the tag as it was sent.
  if (result.ok) setOwn(result.value, tag, name);
  return result as Loose;
}

/**
 * Validates each value of an object that may have any keys. In a form, they may be ids such as the
 * 17 of `count[17]`.
 *
 * @param options The number of keys is checked first. If it is wrong, no value is validated.
 * @returns An object with the same keys, or every error as `{ path, error }`.
 *
 * @example
 * ```ts
 * import { parse, validate } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(validate.record({ fig: "2" }, parse.int), validate.succeed({ fig: 2 }));
 * ```
 * @category Objects and lists
 */
export function record<V extends AnyValidation>(
  input: unknown,
  f: (value: unknown) => V,
  options?: LengthBounds,
): Validation<Record<string, Value<V>>, FieldError<WithoutPath<ErrorItem<V>> | string>> {
  const fields = isFormData(input) ? collectEntries(input) : input;
  const isObject = isNumbered(fields) || isRecord(fields) && !isAbsent(fields);
  if (!isObject) return notAContainer("an object", input);
  const wrongCount = options ? checkCount(Object.keys(fields).length, options) : undefined;
  return wrongCount ?? descend(() => validateValues(fields, f)) as Loose;
}

/**
 * Validates each item of an array of unknown type. Anything else is one error with an empty path.
 *
 * @param options The length is checked first. If it is wrong, no item is validated.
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
 * @category Objects and lists
 */
export function list<V extends AnyValidation>(
  input: unknown,
  f: (item: unknown) => V,
  options?: LengthBounds,
): Validation<Value<V>[], FieldError<WithoutPath<ErrorItem<V>> | string>> {
  if (!Array.isArray(input)) return notAContainer("a list", input);
  return checkCount(input.length, options) ?? descend(() => validateItems(input, f)) as Loose;
}

/**
 * Like {@linkcode list}, for a form field that may be sent any number of times.
 *
 * An absent field is `[]`, and a single value is a list of one. Gaps in the indexes are skipped. So
 * is each item that was left empty, unless `f` accepts it: blank text, an empty file input, or a group
 * whose fields are all blank. An error keeps the index that was sent.
 *
 * @param options Limits on the number of items that are kept. With the blank ones, at most 1,000 more
 * than `maxLength` may be sent.
 *
 * @example
 * ```ts
 * import { parse, validate } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(validate.repeated(undefined, parse.int), validate.succeed([]));
 * assertEquals(validate.repeated("1", parse.int), validate.succeed([1]));
 * assertEquals(validate.repeated(["1", "", "2"], parse.int), validate.succeed([1, 2]));
 * ```
 * @category Objects and lists
 */
export function repeated<V extends AnyValidation>(
  input: unknown,
  f: (item: unknown) => V,
  options?: LengthBounds,
): Validation<Value<V>[], FieldError<WithoutPath<ErrorItem<V>> | string>> {
  const sent = readRepetition(input, options);
  return descend(() => validateRepetition(sent, f)) as Loose;
}

// Fields that may be absent

/**
 * Lets a field be absent. `null`, `undefined`, `""` and a file input that was left empty succeed as
 * `undefined`. Other blank text, and a group whose fields are all blank, do too unless `f` accepts them.
 * If `f` calls `partial` directly on such a group, its errors are kept, since a blank field in a PATCH
 * is a change. That does not hold if `partial` is further down, inside another container.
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
 * @category Optional fields
 */
export function optional<I, V extends AnyValidation>(
  input: I,
  f: (input: NoInfer<Exclude<I, null | undefined>>) => V,
): Validation<Value<V> | undefined, ErrorItem<V>> {
  if (input === "" || isAbsent(input) || isEmptyFile(input)) return succeed(undefined);
  const patchesBefore = countPatches();
  const result: Loose = checked(f(input as Loose));
  const isPatch = countPatches() > patchesBefore;
  return !result.ok && !isPatch && isBlank(input) ? succeed(undefined) : result;
}

/**
 * Lets a field be `null`, as a PATCH needs to clear a value. Anything else goes to `f`, even an
 * absent field.
 *
 * @example
 * ```ts
 * import { parse, validate } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(validate.nullable(null, parse.int), validate.succeed(null));
 * assertEquals(validate.nullable(undefined, parse.int), validate.error("is required"));
 * ```
 * @category Optional fields
 */
export function nullable<I, V extends AnyValidation>(
  input: I,
  f: (input: NoInfer<Exclude<I, null>>) => V,
): Validation<Value<V> | null, ErrorItem<V>> {
  return input === null ? succeed(null) : checked(f(input as Loose)) as Loose;
}

/**
 * Lets a field be absent, as zod's `optional` does. Anything else goes to `f`, even `null` and `""`.
 *
 * @example
 * ```ts
 * import { parse, validate } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(validate.ifPresent(undefined, parse.string), validate.succeed(undefined));
 * assertEquals(validate.ifPresent("", parse.string), validate.succeed(""));
 * ```
 * @category Optional fields
 */
export function ifPresent<I, V extends AnyValidation>(
  input: I,
  f: (input: NoInfer<Exclude<I, undefined>>) => V,
): Validation<Value<V> | undefined, ErrorItem<V>> {
  const wasSent = input === null || !isAbsent(input);
  return wasSent ? checked(f(input as Loose)) as Loose : succeed(undefined);
}

/**
 * Lets a field be absent or `null`, and keeps the two apart. Anything else goes to `f`, even `""`.
 *
 * @example
 * ```ts
 * import { parse, validate } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(validate.nullish(undefined, parse.int), validate.succeed(undefined));
 * assertEquals(validate.nullish(null, parse.int), validate.succeed(null));
 * ```
 * @category Optional fields
 */
export function nullish<I, V extends AnyValidation>(
  input: I,
  f: (input: NoInfer<Exclude<I, null | undefined>>) => V,
): Validation<Value<V> | null | undefined, ErrorItem<V>> {
  if (input === null) return succeed(null);
  return isAbsent(input) ? succeed(undefined) : checked(f(input as Loose)) as Loose;
}

// Standard Schema

/**
 * Makes a validator from a Standard Schema. Its errors have paths, so they nest in `fields`.
 * They have the limits of a container's errors. The validator throws a `TypeError` if the schema is
 * asynchronous.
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
 * @category Standard Schema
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
    if (result.issues) return fromIssues(result.issues) as Loose;
    return succeed((result as { value: A }).value);
  };
}

/**
 * Makes a Standard Schema from a validator. Paths from `fields` are kept. An error's message is the
 * error itself, its `message`, or its JSON. If the validator returns a promise, as `objectAsync` does,
 * the schema is asynchronous. It has no JSON Schema; for that, use `schema`.
 *
 * @example
 * ```ts
 * import { parse, validate } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * const schema = validate.toSchema(parse.int);
 * assertEquals(schema["~standard"].validate("7"), { value: 7 });
 * ```
 * @category Standard Schema
 */
export function toSchema<I, V extends Awaitable<AnyValidation>>(
  validator: (input: I) => V,
): StandardSchema<I, Value<Awaited<V>>> {
  const validate = (input: unknown) => {
    const v: Awaitable<AnyValidation> = validator(input as I);
    return isPromise(v) ? Promise.resolve(v).then(toSchemaResult) : toSchemaResult(v);
  };
  return { "~standard": { version: 1, vendor: "upfront", validate: validate as Loose } };
}

// Errors and the instance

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
 * @category Errors
 */
export function byField<E>(errors: Iterable<E>): Record<string, WithoutPath<E>[]> {
  const groups = new Map<string, WithoutPath<E>[]>(); // A Map is safe for a key such as `__proto__`.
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
 * Writes errors for a terminal or a log: one line for each, with its path.
 *
 * It takes strings, `{ path, error }`, the loader's issues and `Error`s, also mixed and nested. A
 * control character is escaped, so input cannot forge a line. It never throws.
 *
 * @example
 * ```ts
 * import { validate } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * const errors = [{ path: ["rows", 2], error: "is required" }, new Error("disk full")];
 * assertEquals(validate.format(errors), "rows.2: is required\ndisk full");
 * ```
 * @category Errors
 */
export function format(errors: readonly unknown[]): string {
  return formatErrors(errors);
}

/**
 * Returns the value, or throws an `Error` whose message is the errors as {@linkcode format} writes
 * them, and whose `cause` is the errors.
 *
 * @example
 * ```ts
 * import { parse, validate } from "@upfront/core";
 * import { assertEquals, assertThrows } from "@std/assert";
 *
 * assertEquals(validate.unwrap(parse.int("7")), 7);
 * assertThrows(() => validate.unwrap(validate.fields({ n: parse.int("") })), Error, "n: is required");
 * ```
 * @category Errors
 */
export function unwrap<V extends AnyValidation>(v: V): Value<V> {
  const result: AnyValidation<Loose> = v;
  if (isValid(result)) return result.value;
  throw new Error(formatErrors(result.error), { cause: result.error });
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
 * @category Type classes
 */
export const applicative: Applicative<ValidationLambda> = {
  fmap: (f, v): Loose => map(v, f as Loose),
  pure: succeed,
  ap: andMap as Loose,
};
