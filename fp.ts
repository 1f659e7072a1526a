/**
 * Result and Option, the functions that chain them, and the type classes behind them.
 *
 * Values are plain data. A function that takes a Result or an Option first can also be called
 * without it, for use in `pipe` or in a promise's `.then`. Most programs need only these:
 *
 * - Building: {@linkcode ok}, {@linkcode err}, {@linkcode fromNullable}, {@linkcode attempt} and
 *   {@linkcode attemptAsync}
 * - Chaining: {@linkcode map}, {@linkcode mapError}, {@linkcode andThen}, {@linkcode andThenAsync},
 *   {@linkcode orElse} and {@linkcode pipe}
 * - Combining: {@linkcode all}, {@linkcode allAsync} and {@linkcode partition}
 * - Extracting: {@linkcode match}, {@linkcode unwrapOr} and {@linkcode unwrap}
 *
 * @example
 * ```ts
 * import { fp, pipe } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * const half = (n: number) => n % 2 === 0 ? fp.ok(n / 2) : fp.err("odd");
 * assertEquals(pipe(half(12), fp.andThen(half), fp.map(String)), fp.ok("3"));
 * assertEquals(pipe(half(6), fp.andThen(half), fp.unwrapOr(0)), 0);
 * ```
 * @module
 */
import {
  assertFunction,
  defer,
  hasValue,
  isOk,
  isSome,
  keysOf,
  sameKind,
  setOwn,
  toArray,
  wrongKind,
} from "./internal/fp/guards.ts";
import type {
  AnyError,
  AnyKind,
  Applicative,
  ArrayLambda,
  Awaitable,
  ByName,
  ComposedLambda,
  ErrorIn,
  Failure,
  FailureOrUndefined,
  Functor,
  InContext,
  KeepTuple,
  Kind,
  Loose,
  Member,
  Mistake,
  Monad,
  NotInferred,
  Option,
  OptionLambda,
  PromiseLambda,
  ReaderLambda,
  RecordOf,
  Result,
  ResultLambda,
  ResultOrOption,
  Returned,
  SameKind,
  TupleOrRecord,
  TypeLambda,
  UnwrapOrStep,
  Value,
  ValueIn,
  WrongStep,
} from "./internal/fp/types.ts";

export type {
  AnyError,
  AnyKind,
  Applicative,
  ArrayLambda,
  Awaitable,
  ByName,
  ComposedLambda,
  ErrorIn,
  Failure,
  FailureOrUndefined,
  Functor,
  InContext,
  KeepTuple,
  Kind,
  Member,
  Mistake,
  Monad,
  NotInferred,
  Option,
  OptionLambda,
  PromiseLambda,
  ReaderLambda,
  RecordOf,
  Result,
  ResultLambda,
  ResultOrOption,
  Returned,
  SameKind,
  TupleOrRecord,
  TypeLambda,
  UnwrapOrStep,
  Value,
  ValueIn,
  WrongStep,
};

// `@ignore` on the implementation behind overloads makes the API pages show the first overload.

// Results and options

/**
 * Builds a success.
 *
 * @example
 * ```ts
 * import { fp } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(fp.ok(1), { ok: true, value: 1 });
 * ```
 * @category Building
 */
export function ok<A>(value: A): Result<A, never> {
  return { ok: true, value };
}

/**
 * Builds a failure. A literal error keeps its literal type.
 *
 * @example
 * ```ts
 * import { fp } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(fp.err("too late"), { ok: false, error: "too late" });
 * ```
 * @category Building
 */
export function err<const E extends AnyError>(error: E): Result<never, E> {
  return { ok: false, error };
}

/**
 * Builds an Option that has a value.
 *
 * @example
 * ```ts
 * import { fp } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(fp.some(1), { some: true, value: 1 });
 * ```
 * @category Building
 */
export function some<A>(value: A): Option<A> {
  return { some: true, value };
}

/**
 * The Option that has no value.
 *
 * @example
 * ```ts
 * import { fp } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(fp.none, { some: false });
 * ```
 * @category Building
 */
export const none: Option<never> = { some: false };

/**
 * Turns `null` and `undefined` into `none`, and anything else into `some`.
 *
 * @example
 * ```ts
 * import { fp } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals([0, null].map(fp.fromNullable), [fp.some(0), fp.none]);
 * ```
 * @category Building
 */
export function fromNullable<A>(value: A): Option<NonNullable<A>> {
  return value === null || value === undefined ? none : some(value);
}

/**
 * Turns an Option into a Result.
 *
 * @param error The error to use if the Option is `none`.
 *
 * @example
 * ```ts
 * import { fp } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(fp.toResult(fp.some(1), "not found"), fp.ok(1));
 * assertEquals(fp.toResult(fp.none, "not found"), fp.err("not found"));
 * ```
 * @category Building
 */
export function toResult<O extends Option<unknown> = never, const E extends AnyError = never>(
  option: O,
  error: E,
): Result<Value<O>, E>;
/** The form for `pipe` and `.then`. */
export function toResult<const E extends AnyError>(
  error: E,
): <O extends Option<unknown>>(option: O) => Result<Value<O>, E>;
/** @ignore */
export function toResult(option: Loose, error?: unknown): unknown {
  if (arguments.length < 2) return (input: Loose) => toResult(input, option);
  return isSome(option) ? ok(option.value) : err(error);
}

// Catching

function caught(thrown: unknown, onThrow: unknown): Loose {
  return err(typeof onThrow === "function" ? onThrow(thrown) : thrown);
}

/**
 * Calls `fn`, and returns what it throws as an error.
 *
 * It does not wait. If `fn` returns a promise, the result is a success that holds the promise, and
 * a rejection is not caught. Use {@linkcode attemptAsync} for that.
 *
 * @param onThrow Maps what was thrown, and sets the error type. Without it, that type is `unknown`. A
 * number is ignored, so that the function fits `Array.map`.
 *
 * @example
 * ```ts
 * import { fp } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(fp.attempt(() => BigInt("7")), fp.ok(7n));
 * assertEquals(fp.attempt(() => BigInt("seven"), () => "not a number"), fp.err("not a number"));
 * ```
 * @category Building
 */
export function attempt<A, const E extends AnyError = unknown>(
  fn: () => A,
  onThrow?: ((thrown: unknown) => E) | number,
): Result<A, NotInferred<E>> {
  try {
    return ok(fn());
  } catch (thrown) {
    return caught(thrown, onThrow);
  }
}

/**
 * Calls `fn` and waits for it. A rejection or a synchronous throw becomes an error. If `fn` returns a
 * Result, that is the value of another Result; `andThen(result, (it) => it)` joins the two.
 *
 * @param onThrow Maps what was thrown, and sets the error type. Without it, that type is `unknown`. A
 * number is ignored, so that the function fits `Array.map`.
 * @returns A promise of a Result. It rejects only if `onThrow` throws or `fn` is not a function.
 *
 * @example
 * ```ts
 * import { fp } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * const body = await fp.attemptAsync(() => new Response("{").json(), () => "not JSON");
 * assertEquals(body, fp.err("not JSON"));
 * ```
 * @category Building
 */
export async function attemptAsync<A, const E extends AnyError = unknown>(
  fn: () => A,
  onThrow?: ((thrown: unknown) => E) | number,
): Promise<Result<Awaited<A>, NotInferred<E>>> {
  if (typeof fn !== "function") throw wrongKind("a function, such as () => fetch(url)", fn);
  try {
    return ok(await fn());
  } catch (thrown) {
    return caught(thrown, onThrow);
  }
}

// Chaining
//
// Each signature captures the whole type of its input and takes it apart. That accepts a union of
// failures, and widens error types. TypeScript skips a nested call on its first pass, and the
// input's `= never` default lets the outer call get through that pass. A callback's result defaults
// to its constraint, since with `never` an untyped callback would fit any annotation.
//
// Called with one argument, a function has its callback in the first parameter. Each makes its own
// closure for that form, since V8 cannot inline through one that they all share.

/**
 * Applies `f` to the value of a Result or an Option. A failure is returned unchanged. If `f` returns
 * a promise, use {@linkcode mapAsync}.
 *
 * @example
 * ```ts
 * import { fp, pipe } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(fp.map(fp.ok(2), (n) => n * 10), fp.ok(20));
 * assertEquals(pipe(fp.some("fig"), fp.map((word) => word.length)), fp.some(3));
 * ```
 * @category Chaining
 */
export function map<R extends Result<unknown, unknown> = never, B = unknown>(
  result: R,
  f: (value: Value<R>) => B,
): Result<B, Failure<R>>;
/** The form for an Option. */
export function map<R extends ResultOrOption = never, B = unknown>(
  from: R,
  f: (value: Value<R>) => B,
): SameKind<R, B, Failure<R>>;
/** The form for `pipe` and `.then`. */
export function map<R extends ResultOrOption = never, B = unknown>(
  f: InContext<R> & ((value: Value<R>) => B),
): (from: R) => SameKind<R, B, Failure<R>>;
/** The one-argument form, to store and apply later. */
export function map<A, B>(
  f: (value: A) => B,
): <R extends ResultOrOption<A>>(from: R) => SameKind<R, B, Failure<R>>;
/** @ignore */
export function map(from: Loose, f?: Loose): unknown {
  if (!f) {
    assertFunction(from);
    return (input: Loose) => map(input, from);
  }
  if (!hasValue(from)) return from;
  return from.ok ? ok(f(from.value)) : some(f(from.value));
}

/**
 * Applies `f` to the error of a Result. A success is returned unchanged.
 *
 * @example
 * ```ts
 * import { fp } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(fp.mapError(fp.err(404), (status) => ({ status })), fp.err({ status: 404 }));
 * ```
 * @category Chaining
 */
export function mapError<
  R extends Result<unknown, unknown> = never,
  const F extends AnyError = AnyError,
>(
  result: R,
  f: (error: Failure<R>) => F,
): Result<Value<R>, F>;
/** The form for `pipe` and `.then`. */
export function mapError<
  R extends Result<unknown, unknown> = never,
  const F extends AnyError = AnyError,
>(
  f: InContext<R> & ((error: Failure<R>) => F),
): (result: R) => Result<Value<R>, F>;
/** The one-argument form, to store and apply later. */
export function mapError<E, const F extends AnyError>(
  f: (error: E) => F,
): <R extends Result<unknown, E>>(result: R) => Result<Value<R>, F>;
/** @ignore */
export function mapError(result: Loose, f?: Loose): unknown {
  if (!f) {
    assertFunction(result);
    return (input: Loose) => mapError(input, result);
  }
  return isOk(result) ? result : err(f(result.error));
}

/**
 * Continues with a step that can fail. The error type is the union of both error types.
 *
 * @param f Takes the value. It returns a Result after a Result, and an Option after an Option.
 *
 * @example
 * ```ts
 * import { fp } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * const half = (n: number) => n % 2 === 0 ? fp.ok(n / 2) : fp.err("odd");
 * assertEquals(fp.andThen(half(12), half), fp.ok(3));
 * assertEquals(fp.andThen(half(6), half), fp.err("odd"));
 * ```
 * @category Chaining
 */
export function andThen<
  R extends Result<unknown, unknown> = never,
  S extends Result<unknown, AnyError> = Result<unknown, AnyError>,
>(
  result: R,
  f: (value: Value<R>) => S,
): Result<Value<S>, Failure<R | S>>;
/** The form for an Option. */
export function andThen<R extends ResultOrOption = never, S extends SameKind<R> = SameKind<R>>(
  from: R,
  f: (value: Value<R>) => S,
): SameKind<R, Value<S>, Failure<R | S>>;
/** The form for `pipe` and `.then`. */
export function andThen<R extends ResultOrOption = never, S extends SameKind<R> = SameKind<R>>(
  f: InContext<R> & ((value: Value<R>) => S),
): (from: R) => SameKind<R, Value<S>, Failure<R | S>>;
/** The one-argument form, to store and apply later. */
export function andThen<A, S extends ResultOrOption>(
  f: (value: A) => S,
): <R extends SameKind<S, A>>(from: R) => SameKind<R, Value<S>, Failure<R | S>>;
/** Not a way to call it: this names the mistake in a step that returns anything else. */
export function andThen<S>(f: (value: never) => S): WrongStep<S>;
/** @ignore */
export function andThen(from: Loose, f?: Loose): unknown {
  if (!f) {
    assertFunction(from);
    return (input: Loose) => andThen(input, from);
  }
  return hasValue(from) ? sameKind(from, f(from.value)) : from;
}

/**
 * Recovers from a failure. The error type keeps only the errors that `f` can return.
 *
 * @param f Takes the error and returns a Result. After an Option, it returns an Option.
 *
 * @example
 * ```ts
 * import { fp } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * const read = (): fp.Result<string, "missing" | "locked"> => fp.err("missing");
 * const text = fp.orElse(read(), (error) => error === "missing" ? fp.ok("") : fp.err(error));
 * assertEquals(text, fp.ok(""));
 * ```
 * @category Chaining
 */
export function orElse<
  R extends Result<unknown, unknown> = never,
  S extends Result<unknown, AnyError> = Result<unknown, AnyError>,
>(
  result: R,
  f: (error: Failure<R>) => S,
): Result<Value<R | S>, Failure<S>>;
/** The form for an Option. */
export function orElse<R extends ResultOrOption = never, S extends SameKind<R> = SameKind<R>>(
  from: R,
  f: (error: FailureOrUndefined<R>) => S,
): SameKind<R, Value<R | S>, Failure<S>>;
/** The form for `pipe` and `.then`. */
export function orElse<R extends ResultOrOption = never, S extends SameKind<R> = SameKind<R>>(
  f: InContext<R> & ((error: FailureOrUndefined<R>) => S),
): (from: R) => SameKind<R, Value<R | S>, Failure<S>>;
/** The one-argument form, to store and apply later. */
export function orElse<E, S extends ResultOrOption>(
  f: (error: E) => S,
): <R extends SameKind<S, unknown, E>>(from: R) => SameKind<R, Value<R | S>, Failure<S>>;
/** Not a way to call it: this names the mistake in a step that returns anything else. */
export function orElse<S>(f: (value: never) => S): WrongStep<S>;
/** @ignore */
export function orElse(from: Loose, f?: Loose): unknown {
  if (!f) {
    assertFunction(from);
    return (input: Loose) => orElse(input, from);
  }
  return hasValue(from) ? from : sameKind(from, f(from.error));
}

/**
 * Calls `f` with the value of a Result or an Option, for a side effect such as logging.
 *
 * @returns Its input. What `f` returns is ignored, so a promise is not awaited.
 *
 * @example
 * ```ts
 * import { fp } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * const seen: number[] = [];
 * assertEquals(fp.tap(fp.ok(1), (n) => seen.push(n)), fp.ok(1));
 * assertEquals(seen, [1]);
 * ```
 * @category Chaining
 */
export function tap<R extends Result<unknown, unknown> = never>(
  result: R,
  f: (value: Value<R>) => unknown,
): Result<Value<R>, Failure<R>>;
/** The form for an Option. */
export function tap<R extends ResultOrOption = never>(
  from: R,
  f: (value: Value<R>) => unknown,
): SameKind<R, Value<R>, Failure<R>>;
/** The form for `pipe` and `.then`. */
export function tap<R extends ResultOrOption = never>(
  f: InContext<R> & ((value: Value<R>) => unknown),
): (from: R) => SameKind<R, Value<R>, Failure<R>>;
/** The one-argument form, to store and apply later. */
export function tap<A>(
  f: (value: A) => unknown,
): <R extends ResultOrOption<A>>(from: R) => SameKind<R, Value<R>, Failure<R>>;
/** @ignore */
export function tap(from: Loose, f?: Loose): unknown {
  if (!f) {
    assertFunction(from);
    return (input: Loose) => tap(input, from);
  }
  if (hasValue(from)) f(from.value);
  return from;
}

/**
 * Calls `f` with the error of a Result, for a side effect such as logging.
 *
 * @returns Its input. What `f` returns is ignored, so a promise is not awaited.
 *
 * @example
 * ```ts
 * import { fp } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * const seen: string[] = [];
 * assertEquals(fp.tapError(fp.err("late"), (error) => seen.push(error)), fp.err("late"));
 * assertEquals(seen, ["late"]);
 * ```
 * @category Chaining
 */
export function tapError<R extends Result<unknown, unknown> = never>(
  result: R,
  f: (error: Failure<R>) => unknown,
): Result<Value<R>, Failure<R>>;
/** The form for `pipe` and `.then`. */
export function tapError<R extends Result<unknown, unknown> = never>(
  f: InContext<R> & ((error: Failure<R>) => unknown),
): (result: R) => Result<Value<R>, Failure<R>>;
/** The one-argument form, to store and apply later. */
export function tapError<E>(
  f: (error: E) => unknown,
): <R extends Result<unknown, E>>(result: R) => Result<Value<R>, Failure<R>>;
/** @ignore */
export function tapError(result: Loose, f?: Loose): unknown {
  if (!f) {
    assertFunction(result);
    return (input: Loose) => tapError(input, result);
  }
  if (!isOk(result)) f(result.error);
  return result;
}

// Asynchronous steps

/**
 * Like {@linkcode map}, but it waits for what `f` returns.
 *
 * @returns A native promise, which rejects if `f` throws or rejects.
 *
 * @example
 * ```ts
 * import { fp } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * const length = await fp.mapAsync(fp.ok(new Response("fig")), (response) => response.text())
 *   .then(fp.map((text) => text.length));
 * assertEquals(length, fp.ok(3));
 * ```
 * @category Chaining
 */
export function mapAsync<R extends Result<unknown, unknown> = never, B = unknown>(
  result: R,
  f: (value: Value<R>) => B,
): Promise<Result<Awaited<B>, Failure<R>>>;
/** The form for an Option. */
export function mapAsync<R extends ResultOrOption = never, B = unknown>(
  from: R,
  f: (value: Value<R>) => B,
): Promise<SameKind<R, Awaited<B>, Failure<R>>>;
/** The form for `pipe` and `.then`. */
export function mapAsync<R extends ResultOrOption = never, B = unknown>(
  f: InContext<R> & ((value: Value<R>) => B),
): (from: R) => Promise<SameKind<R, Awaited<B>, Failure<R>>>;
/** The one-argument form, to store and apply later. */
export function mapAsync<A, B>(
  f: (value: A) => B,
): <R extends ResultOrOption<A>>(from: R) => Promise<SameKind<R, Awaited<B>, Failure<R>>>;
/** @ignore */
export function mapAsync(from: Loose, f?: Loose): unknown {
  if (!f) {
    assertFunction(from);
    return (input: Loose) => mapped(input, from);
  }
  return mapped(from, f);
}

async function mapped(from: ResultOrOption, f: (value: unknown) => unknown): Promise<unknown> {
  if (!hasValue(from)) return from;
  const value = await f(from.value);
  return from.ok ? ok(value) : some(value);
}

/**
 * Like {@linkcode andThen}, but `f` may return a promise.
 *
 * @returns A native promise, which rejects if `f` throws or rejects.
 *
 * @example
 * ```ts
 * import { fp } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * const save = (name: string) => Promise.resolve(fp.ok({ id: 7, name }));
 * const id = await fp.attemptAsync(() => new Response("mia").text())
 *   .then(fp.andThenAsync(save))
 *   .then(fp.map((user) => user.id));
 * assertEquals(id, fp.ok(7));
 * ```
 * @category Chaining
 */
export function andThenAsync<
  R extends Result<unknown, unknown> = never,
  S extends Awaitable<Result<unknown, AnyError>> = Awaitable<Result<unknown, AnyError>>,
>(
  result: R,
  f: (value: Value<R>) => S,
): Promise<Result<Value<Awaited<S>>, Failure<R | Awaited<S>>>>;
/** The form for an Option. */
export function andThenAsync<
  R extends ResultOrOption = never,
  S extends Awaitable<SameKind<R>> = Awaitable<SameKind<R>>,
>(
  from: R,
  f: (value: Value<R>) => S,
): Promise<SameKind<R, Value<Awaited<S>>, Failure<R | Awaited<S>>>>;
/** The form for `pipe` and `.then`. */
export function andThenAsync<
  R extends ResultOrOption = never,
  S extends Awaitable<SameKind<R>> = Awaitable<SameKind<R>>,
>(
  f: InContext<R> & ((value: Value<R>) => S),
): (from: R) => Promise<SameKind<R, Value<Awaited<S>>, Failure<R | Awaited<S>>>>;
/** The one-argument form, to store and apply later. */
export function andThenAsync<A, S extends Awaitable<ResultOrOption>>(
  f: (value: A) => S,
): <R extends SameKind<Awaited<S>, A>>(
  from: R,
) => Promise<SameKind<R, Value<Awaited<S>>, Failure<R | Awaited<S>>>>;
/** Not a way to call it: this names the mistake in a step that returns anything else. */
export function andThenAsync<S>(f: (value: never) => S): WrongStep<Awaited<S>>;
/** @ignore */
export function andThenAsync(from: Loose, f?: Loose): unknown {
  if (!f) {
    assertFunction(from);
    return (input: Loose) => continued(input, from);
  }
  return continued(from, f);
}

async function continued(from: ResultOrOption, f: (value: unknown) => unknown): Promise<unknown> {
  return hasValue(from) ? sameKind(from, await f(from.value)) : from;
}

/**
 * Like {@linkcode orElse}, but `f` may return a promise.
 *
 * @returns A native promise, which rejects if `f` throws or rejects.
 *
 * @example
 * ```ts
 * import { fp } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * const fromCache = () => Promise.resolve(fp.ok("cached"));
 * assertEquals(await fp.orElseAsync(fp.err("offline"), fromCache), fp.ok("cached"));
 * ```
 * @category Chaining
 */
export function orElseAsync<
  R extends Result<unknown, unknown> = never,
  S extends Awaitable<Result<unknown, AnyError>> = Awaitable<Result<unknown, AnyError>>,
>(
  result: R,
  f: (error: Failure<R>) => S,
): Promise<Result<Value<R | Awaited<S>>, Failure<Awaited<S>>>>;
/** The form for an Option. */
export function orElseAsync<
  R extends ResultOrOption = never,
  S extends Awaitable<SameKind<R>> = Awaitable<SameKind<R>>,
>(
  from: R,
  f: (error: FailureOrUndefined<R>) => S,
): Promise<SameKind<R, Value<R | Awaited<S>>, Failure<Awaited<S>>>>;
/** The form for `pipe` and `.then`. */
export function orElseAsync<
  R extends ResultOrOption = never,
  S extends Awaitable<SameKind<R>> = Awaitable<SameKind<R>>,
>(
  f: InContext<R> & ((error: FailureOrUndefined<R>) => S),
): (from: R) => Promise<SameKind<R, Value<R | Awaited<S>>, Failure<Awaited<S>>>>;
/** The one-argument form, to store and apply later. */
export function orElseAsync<E, S extends Awaitable<ResultOrOption>>(
  f: (error: E) => S,
): <R extends SameKind<Awaited<S>, unknown, E>>(
  from: R,
) => Promise<SameKind<R, Value<R | Awaited<S>>, Failure<Awaited<S>>>>;
/** Not a way to call it: this names the mistake in a step that returns anything else. */
export function orElseAsync<S>(f: (value: never) => S): WrongStep<Awaited<S>>;
/** @ignore */
export function orElseAsync(from: Loose, f?: Loose): unknown {
  if (!f) {
    assertFunction(from);
    return (input: Loose) => recovered(input, from);
  }
  return recovered(from, f);
}

async function recovered(from: Loose, f: (value: unknown) => unknown): Promise<unknown> {
  return hasValue(from) ? from : sameKind(from, await f(from.error));
}

// Many results

/**
 * Turns a tuple or record of Results into a Result of the same form, or returns the first error.
 *
 * @example
 * ```ts
 * import { fp } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(fp.all({ id: fp.ok(7), name: fp.ok("mia") }), fp.ok({ id: 7, name: "mia" }));
 * assertEquals(fp.all([fp.ok(7), fp.err("late"), fp.err("lost")]), fp.err("late"));
 * ```
 * @category Combining
 */
export function all<
  T extends
    & (TupleOrRecord<Result<unknown, unknown>> | RecordOf<T, Result<unknown, unknown>>)
    & KeepTuple<T>,
>(
  results: T,
): Result<{ -readonly [K in keyof T]: Value<T[K]> }, Failure<Member<T>>> {
  const values: Loose = Array.isArray(results) ? [] : {};
  for (const key of keysOfParts(results)) {
    const result: Result<unknown, Loose> = (results as Loose)[key];
    if (!isOk(result)) return result;
    setOwn(values, key, result.value);
  }
  return ok(values);
}

function keysOfParts(parts: object): (string | number)[] {
  return Array.isArray(parts) ? [...parts.keys()] : keysOf(parts);
}

/**
 * Like {@linkcode all}, but any member may be a promise. It waits for all of them.
 *
 * @returns All the values, or the first error by position. If any member rejects, it rejects with the
 * first such reason by position, and leaves no rejection unhandled.
 *
 * @example
 * ```ts
 * import { fp } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * const [user, count] = [Promise.resolve(fp.ok("mia")), Promise.resolve(fp.ok(3))];
 * assertEquals(await fp.allAsync({ user, count }), fp.ok({ user: "mia", count: 3 }));
 * ```
 * @category Combining
 */
export async function allAsync<
  T extends
    & (
      | TupleOrRecord<Awaitable<Result<unknown, unknown>>>
      | RecordOf<T, Awaitable<Result<unknown, unknown>>>
    )
    & KeepTuple<T>,
>(
  results: T,
): Promise<
  Result<{ -readonly [K in keyof T]: Value<Awaited<T[K]>> }, Failure<Awaited<Member<T>>>>
> {
  const keys = keysOfParts(results);
  const outcomes = await Promise.allSettled(keys.map((key) => (results as Loose)[key]));
  const settled: Loose = Array.isArray(results) ? [] : {};
  for (const [i, outcome] of outcomes.entries()) {
    if (outcome.status === "rejected") throw outcome.reason;
    setOwn(settled, keys[i]!, outcome.value);
  }
  return all(settled) as Loose;
}

/**
 * Calls `f` on one item at a time. It stops at the first error, and closes the iterator.
 *
 * @param f Returns a Result, or a promise of one.
 * @returns All the values in order, or the first error.
 *
 * @example
 * ```ts
 * import { fp } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * const double = (n: number) => Promise.resolve(n > 0 ? fp.ok(n * 2) : fp.err("not positive"));
 * assertEquals(await fp.traverseAsync([1, 2], double), fp.ok([2, 4]));
 * assertEquals(await fp.traverseAsync([1, 0, 2], double), fp.err("not positive"));
 * ```
 * @category Combining
 */
export async function traverseAsync<A, S extends Awaitable<Result<unknown, AnyError>>>(
  items: Iterable<A> | AsyncIterable<A>,
  f: (item: Awaited<A>) => S,
): Promise<Result<Value<Awaited<S>>[], Failure<Awaited<S>>>> {
  const values: Loose[] = [];
  for await (const item of items) {
    const result: Result<Loose, Loose> = await f(item);
    if (!isOk(result)) return result;
    values.push(result.value);
  }
  return ok(values);
}

/**
 * Separates Results into their values and their errors, each in the original order.
 *
 * @example
 * ```ts
 * import { fp } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * const { values, errors } = fp.partition([fp.ok(1), fp.err("late"), fp.ok(2)]);
 * assertEquals([values, errors], [[1, 2], ["late"]]);
 * ```
 * @category Combining
 */
export function partition<R extends Result<unknown, unknown>>(
  results: Iterable<R>,
): { values: Value<R>[]; errors: Failure<R>[] } {
  const values: Loose[] = [];
  const errors: Loose[] = [];
  for (const result of toArray<Result<unknown, unknown>>(results)) {
    if (isOk(result)) values.push(result.value);
    else errors.push(result.error);
  }
  return { values, errors };
}

// Getting the value out

/**
 * Handles both cases of a Result with `{ ok, err }`, or of an Option with `{ some, none }`.
 *
 * @returns What the matching handler returns.
 *
 * @example
 * ```ts
 * import { fp, pipe } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(fp.match(fp.ok(2), { ok: (n) => n * 2, err: () => 0 }), 4);
 * assertEquals(pipe(fp.none, fp.match({ some: () => "yes", none: () => "no" })), "no");
 * ```
 * @category Extracting
 */
export function match<R extends Result<unknown, unknown> = never, B = unknown, C = unknown>(
  result: R,
  cases: { ok: (value: Value<R>) => B; err: (error: Failure<R>) => C },
): B | C;
/** The form for a Result in `pipe` and `.then`. */
export function match<R extends Result<unknown, unknown> = never, B = unknown, C = unknown>(
  cases: InContext<R> & { ok: (value: Value<R>) => B; err: (error: Failure<R>) => C },
): (result: R) => B | C;
/** The form for an Option in `pipe` and `.then`. */
export function match<O extends Option<unknown> = never, B = unknown, C = unknown>(
  cases: InContext<O> & { some: (value: Value<O>) => B; none: () => C },
): (option: O) => B | C;
/** The one-argument form for a Result, to store and apply later. */
export function match<A, E, B, C>(
  cases: { ok: (value: A) => B; err: (error: E) => C },
): (result: Result<A, E>) => B | C;
/** The one-argument form for an Option, to store and apply later. */
export function match<A, B, C>(
  cases: { some: (value: A) => B; none: () => C },
): (option: Option<A>) => B | C;
/** Handles both cases of an Option. */
export function match<A = never, B = unknown, C = unknown>(
  option: Option<A>,
  cases: { some: (value: A) => B; none: () => C },
): B | C;
/** Not a way to call it: this names the mistake if a handler is missing. */
export function match(
  // deno-lint-ignore no-explicit-any
  cases: { [Case in "ok" | "err" | "some" | "none"]?: (value: any) => unknown },
): Mistake<"A handler is missing. Give both ok and err, or both some and none">;
/** The same for a direct call, since a compiler may explain only the last signature. */
export function match<R extends ResultOrOption = never>(
  from: R,
  cases: [R] extends [Result<unknown, unknown>]
    ? { ok: (value: Value<R>) => unknown; err: (error: Failure<R>) => unknown }
    : { some: (value: Value<R>) => unknown; none: () => unknown },
): unknown;
/** @ignore */
export function match(from: Loose, cases?: Loose): unknown {
  if (arguments.length < 2) return (input: Loose) => match(input, from);
  if (hasValue(from)) return "ok" in from ? cases.ok(from.value) : cases.some(from.value);
  return "ok" in from ? cases.err(from.error) : cases.none();
}

/**
 * Returns the value of a Result or an Option, or `fallback` if there is none.
 *
 * The number of arguments decides the form, so `unwrapOr(result, undefined)` is a direct call.
 *
 * @example
 * ```ts
 * import { fp, pipe } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(fp.unwrapOr(fp.ok(1), 0), 1);
 * assertEquals(pipe(fp.none, fp.unwrapOr(0)), 0);
 * ```
 * @category Extracting
 */
export function unwrapOr<B>(fallback: B): UnwrapOrStep<B>;
/** Returns the value of a Result or an Option, or `fallback` if there is none. */
export function unwrapOr<R extends ResultOrOption = never, B = never>(
  from: R,
  fallback: B,
): Value<R> | B;
/** @ignore */
export function unwrapOr(from: Loose, fallback?: unknown): unknown {
  if (arguments.length < 2) return (input: Loose) => unwrapOr(input, from);
  return hasValue(from) ? from.value : fallback;
}

/**
 * Returns the value of a Result or an Option, and throws if there is none. For a Validation, use
 * `validate.unwrap`, whose message lists the errors.
 *
 * @throws The error itself if it is an `Error`, and otherwise an `Error` that has it as `cause`.
 *
 * @example
 * ```ts
 * import { fp } from "@upfront/core";
 * import { assertEquals, assertThrows } from "@std/assert";
 *
 * assertEquals(fp.unwrap(fp.ok(1)), 1);
 * assertEquals(assertThrows(() => fp.unwrap(fp.err(404)), Error).cause, 404);
 * ```
 * @category Extracting
 */
export function unwrap<R extends ResultOrOption>(from: R): Value<R> {
  if (hasValue(from)) return from.value as Value<R>;
  if (!("ok" in from)) throw new Error("Cannot unwrap none");
  const { error } = from as Loose;
  if (error instanceof Error) throw error;
  const detail = typeof error === "string" ? `: ${error}` : "; its error is in the cause property";
  throw new Error(`Cannot unwrap a failure${detail}`, { cause: error });
}

/**
 * Returns the error of a Result, and throws if it is a success. It suits a test.
 *
 * @throws An `Error` that has the value as `cause`.
 *
 * @example
 * ```ts
 * import { fp } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(fp.unwrapError(fp.err("late")), "late");
 * ```
 * @category Extracting
 */
export function unwrapError<R extends Result<unknown, unknown>>(result: R): Failure<R> {
  if (!isOk(result)) return (result as Loose).error;
  const message = "Cannot unwrap the error of a success; its value is in the cause property";
  throw new Error(message, { cause: result.value });
}

// Instances

/**
 * The monad of results. The leftmost failure wins.
 *
 * @example
 * ```ts
 * import { fp } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(fp.sequence(fp.result, [fp.err("a"), fp.err("b")]), fp.err("a"));
 * ```
 * @category Type classes
 */
export const result: Monad<ResultLambda> = {
  fmap: (f, fa) => isOk(fa) ? ok(f(fa.value)) : fa,
  pure: ok,
  ap: (ff, fa) => isOk(ff) ? result.fmap(ff.value, fa) : ff,
  bind: (fa, f) => isOk(fa) ? f(fa.value) : fa,
};

/**
 * The monad of options.
 *
 * @example
 * ```ts
 * import { fp } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(fp.sequence(fp.option, [fp.some(1), fp.none]), fp.none);
 * ```
 * @category Type classes
 */
export const option: Monad<OptionLambda> = {
  fmap: (f, fa) => isSome(fa) ? some(f(fa.value)) : fa,
  pure: some,
  ap: (ff, fa) => isSome(ff) ? option.fmap(ff.value, fa) : ff,
  bind: (fa, f) => isSome(fa) ? f(fa.value) : fa,
};

/**
 * The monad of arrays. Combining returns the cartesian product, the last argument varying fastest.
 *
 * @example
 * ```ts
 * import { fp } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(fp.sequence(fp.array, [[1, 2], ["a"]]), [[1, "a"], [2, "a"]]);
 * ```
 * @category Type classes
 */
export const array: Monad<ArrayLambda> = {
  fmap: (f, fa) => fa.map((a) => f(a)),
  pure: (a) => [a],
  ap: (ff, fa) => ff.flatMap((f) => array.fmap(f, fa)),
  bind: (fa, f) => fa.flatMap((a) => f(a)),
};

/**
 * The monad of promises. The leftmost rejection wins, even if it comes last. A promise cannot hold
 * another promise, so the laws hold only for values that are not promises themselves.
 *
 * @example
 * ```ts
 * import { fp } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(await fp.traverse(fp.promise, [1, 2], (n) => Promise.resolve(n * 2)), [2, 4]);
 * ```
 * @category Type classes
 */
export const promise: Monad<PromiseLambda> = {
  fmap: (f, fa) => fa.then(f),
  pure: (a) => Promise.resolve(a),
  ap: (ff, fa) => {
    fa.catch(() => {}); // Or a rejection counts as unhandled while `ff` is pending.
    return ff.then((f) => fa.then(f));
  },
  bind: (fa, f) => fa.then(f),
};

/**
 * The monad of functions that share one input.
 *
 * @example
 * ```ts
 * import { fp } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * const range = fp.sequence(fp.reader<number>(), { low: (n) => n - 1, high: (n) => n + 1 });
 * assertEquals(range(5), { low: 4, high: 6 });
 * ```
 * @category Type classes
 */
export function reader<R>(): Monad<ReaderLambda<R>> {
  return {
    fmap: (f, fa) => (input) => f(fa(input)),
    pure: constant,
    ap: (ff, fa) => (input) => ff(input)(fa(input)),
    bind: (fa, f) => (input) => f(fa(input))(input),
  };
}

/**
 * Makes the applicative of `G` inside `F`, such as a promise of a result.
 *
 * @example
 * ```ts
 * import { fp } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * const task = fp.composeApplicative(fp.promise, fp.result);
 * assertEquals(await fp.traverse(task, [1, 2], (n) => Promise.resolve(fp.ok(n))), fp.ok([1, 2]));
 * ```
 * @category Type classes
 */
export function composeApplicative<F extends TypeLambda, G extends TypeLambda>(
  F: Applicative<F>,
  G: Applicative<G>,
): Applicative<ComposedLambda<F, G>> {
  return {
    fmap: (f: Loose, fga: Loose): Loose => F.fmap((ga: Loose) => G.fmap(f, ga), fga),
    pure: (a): Loose => F.pure(G.pure(a)),
    ap: (fgf: Loose, fga: Loose): Loose =>
      F.ap(F.fmap((gf: Loose) => (ga: Loose) => G.ap(gf, ga), fgf), fga),
  };
}

// Generic functions
//
// TypeScript cannot infer `A` from `Kind<F, A>`, so these capture each whole argument type and take
// it apart. That also accepts a union of failures, and widens their error types.

/**
 * Applies `f` to the value in `fa`.
 *
 * @example
 * ```ts
 * import { fp } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(fp.fmap(fp.option, (n) => n + 1, fp.some(1)), fp.some(2));
 * ```
 * @category Type classes
 */
export function fmap<F extends TypeLambda, FA extends AnyKind<F>, B>(
  F: Functor<F>,
  f: (a: ValueIn<F, FA>) => B,
  fa: FA,
): Kind<F, B, ErrorIn<F, FA>> {
  return F.fmap(f, fa);
}

/**
 * Wraps a plain value.
 *
 * @example
 * ```ts
 * import { fp } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(fp.pure(fp.array, 1), [1]);
 * ```
 * @category Type classes
 */
export function pure<F extends TypeLambda, A>(F: Applicative<F>, a: A): Kind<F, A> {
  return F.pure(a);
}

/**
 * Applies a wrapped function to a wrapped value.
 *
 * @example
 * ```ts
 * import { fp } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(fp.ap(fp.result, fp.ok((n: number) => n + 1), fp.ok(1)), fp.ok(2));
 * ```
 * @category Type classes
 */
export function ap<
  F extends TypeLambda,
  // deno-lint-ignore no-explicit-any
  FF extends Kind<F, (a: ValueIn<F, FA>) => any, any>,
  FA extends AnyKind<F>,
>(F: Applicative<F>, ff: FF, fa: FA): Kind<F, Returned<ValueIn<F, FF>>, ErrorIn<F, FF | FA>> {
  return F.ap<Loose, Loose, Loose>(ff, fa);
}

/**
 * Continues with the value in `fa`.
 *
 * @example
 * ```ts
 * import { fp } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * const half = (n: number) => n % 2 === 0 ? fp.ok(n / 2) : fp.err("odd");
 * assertEquals(fp.bind(fp.result, half(6), half), fp.err("odd"));
 * ```
 * @category Type classes
 */
export function bind<F extends TypeLambda, FA extends AnyKind<F>, FB extends AnyKind<F>>(
  M: Monad<F>,
  fa: FA,
  f: (a: ValueIn<F, FA>) => FB,
): Kind<F, ValueIn<F, FB>, ErrorIn<F, FA | FB>> {
  return M.bind<Loose, Loose, Loose>(fa, f);
}

/**
 * Calls `f` on every item, in order, and combines the results into one that contains an array.
 *
 * @example
 * ```ts
 * import { fp } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(fp.traverse(fp.option, [1, 2], fp.fromNullable), fp.some([1, 2]));
 * ```
 * @category Type classes
 */
export function traverse<F extends TypeLambda, A, FB extends AnyKind<F>>(
  F: Applicative<F>,
  items: Iterable<A>,
  f: (item: A) => FB,
): Kind<F, ValueIn<F, FB>[], ErrorIn<F, FB>> {
  const wrapped = Array.from(toArray(items), (item) => f(item));
  const append = (left: unknown[]) => (right: unknown[]) => left.concat(right);
  // Halving keeps the stack logarithmic and copies each item log(n) times, with no mutation.
  const join = (from: number, to: number): Loose => {
    if (to - from === 1) return F.fmap((b) => [b], wrapped[from]!);
    const middle = (from + to) >>> 1;
    return F.ap(F.fmap(append, join(from, middle)), join(middle, to));
  };
  return wrapped.length === 0 ? F.pure([]) as Loose : join(0, wrapped.length);
}

/**
 * Turns a tuple or record of wrapped values into a wrapped tuple or record.
 *
 * @example
 * ```ts
 * import { fp } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * const point = fp.sequence(fp.result, { x: fp.ok(1), label: fp.ok("a") });
 * assertEquals(point, fp.ok({ x: 1, label: "a" }));
 * ```
 * @category Type classes
 */
export function sequence<
  F extends TypeLambda,
  T extends
    & (readonly AnyKind<F>[] | [] | Readonly<Record<string, AnyKind<F>>> | RecordOf<T, AnyKind<F>>)
    & KeepTuple<T>,
>(F: Applicative<F>, parts: T): Kind<
  F,
  { -readonly [K in keyof T]: ValueIn<F, T[K]> },
  ErrorIn<F, Member<T>>
> {
  if (Array.isArray(parts)) return traverse(F, parts, identity) as Loose;
  const entries = traverse(
    F,
    keysOf(parts),
    (key) => F.fmap((a) => [key, a], (parts as Loose)[key]),
  );
  return F.fmap<Loose, Loose, Loose>(Object.fromEntries, entries);
}

// Shortcuts: the generic functions with the instance filled in. Leave out the first argument to use
// one in `pipe`.

function callOrDefer(run: (first: Loose, second: Loose) => unknown, args: unknown[]): unknown {
  return args.length > 1 ? run(args[0], args[1]) : defer(run, args[0]);
}

/**
 * `fmap` for results.
 *
 * @example
 * ```ts
 * import { fp, pipe } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(fp.fmapResult((n) => n + 1, fp.ok(1)), fp.ok(2));
 * assertEquals(pipe(Math.abs, fp.fmapResult(fp.ok(-1))), fp.ok(1));
 * ```
 * @category Type classes: shortcuts
 */
export function fmapResult<R extends Result<unknown, unknown>, B>(
  f: (a: Value<R>) => B,
  fa: R,
): Result<B, Failure<R>>;
/** The form for `pipe`. */
export function fmapResult<R extends Result<unknown, unknown>>(
  fa: R,
): <B>(f: (a: Value<R>) => B) => Result<B, Failure<R>>;
/** @ignore */
export function fmapResult(...args: unknown[]): unknown {
  return callOrDefer(result.fmap, args);
}

/**
 * `ap` for results. It stops at the first error; `validate.andMap` keeps them all.
 *
 * @example
 * ```ts
 * import { fp, pipe } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(fp.apResult(fp.ok(Math.abs), fp.ok(-1)), fp.ok(1));
 * assertEquals(pipe(fp.err("first"), fp.apResult(fp.err("second"))), fp.err("first"));
 * ```
 * @category Type classes: shortcuts
 */
export function apResult<
  G extends Result<(a: Value<R>) => unknown, unknown>,
  R extends Result<unknown, unknown>,
>(ff: G, fa: R): Result<Returned<Value<G>>, Failure<G | R>>;
/** The form for `pipe`. */
export function apResult<R extends Result<unknown, unknown>>(
  fa: R,
): <G extends Result<(a: Value<R>) => unknown, unknown>>(
  ff: G,
) => Result<Returned<Value<G>>, Failure<G | R>>;
/** @ignore */
export function apResult(...args: unknown[]): unknown {
  return callOrDefer(result.ap, args);
}

/**
 * `pure` for results.
 *
 * @example
 * ```ts
 * import { fp } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(fp.pureResult(1), fp.ok(1));
 * ```
 * @category Type classes: shortcuts
 */
export function pureResult<A>(a: A): Result<A, never> {
  return result.pure(a);
}

/**
 * `fmap` for options.
 *
 * @example
 * ```ts
 * import { fp } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(fp.fmapOption((n) => n + 1, fp.some(1)), fp.some(2));
 * ```
 * @category Type classes: shortcuts
 */
export function fmapOption<A, B>(f: (a: A) => B, fa: Option<A>): Option<B>;
/** The form for `pipe`. */
export function fmapOption<A>(fa: Option<A>): <B>(f: (a: A) => B) => Option<B>;
/** @ignore */
export function fmapOption(...args: unknown[]): unknown {
  return callOrDefer(option.fmap, args);
}

/**
 * `ap` for options.
 *
 * @example
 * ```ts
 * import { fp } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(fp.apOption(fp.some(Math.abs), fp.some(-1)), fp.some(1));
 * ```
 * @category Type classes: shortcuts
 */
export function apOption<A, B>(ff: Option<(a: A) => B>, fa: Option<A>): Option<B>;
/** The form for `pipe`. */
export function apOption<A>(fa: Option<A>): <B>(ff: Option<(a: A) => B>) => Option<B>;
/** @ignore */
export function apOption(...args: unknown[]): unknown {
  return callOrDefer(option.ap, args);
}

/**
 * `pure` for options.
 *
 * @example
 * ```ts
 * import { fp } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(fp.pureOption(1), fp.some(1));
 * ```
 * @category Type classes: shortcuts
 */
export function pureOption<A>(a: A): Option<A> {
  return option.pure(a);
}

/**
 * `fmap` for arrays.
 *
 * @example
 * ```ts
 * import { fp } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(fp.fmapArray(parseInt, ["10", "10"]), [10, 10]);
 * ```
 * @category Type classes: shortcuts
 */
export function fmapArray<A, B>(f: (a: A) => B, fa: readonly A[]): B[];
/** The form for `pipe`. */
export function fmapArray<A>(fa: readonly A[]): <B>(f: (a: A) => B) => B[];
/** @ignore */
export function fmapArray(...args: unknown[]): unknown {
  return callOrDefer(array.fmap, args);
}

/**
 * `ap` for arrays: the cartesian product, the last argument varying fastest.
 *
 * @example
 * ```ts
 * import { fp, pipe } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * const label = fp.curry2((row: string, seat: number) => row + seat);
 * const seats = pipe(label, fp.fmapArray(["A", "B"]), fp.apArray([1, 2]));
 * assertEquals(seats, ["A1", "A2", "B1", "B2"]);
 * ```
 * @category Type classes: shortcuts
 */
export function apArray<A, B>(ff: readonly ((a: A) => B)[], fa: readonly A[]): B[];
/** The form for `pipe`. */
export function apArray<A>(fa: readonly A[]): <B>(ff: readonly ((a: A) => B)[]) => B[];
/** @ignore */
export function apArray(...args: unknown[]): unknown {
  return callOrDefer(array.ap, args);
}

/**
 * `pure` for arrays.
 *
 * @example
 * ```ts
 * import { fp } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(fp.pureArray(1), [1]);
 * ```
 * @category Type classes: shortcuts
 */
export function pureArray<A>(a: A): A[] {
  return array.pure(a);
}

/**
 * `fmap` for functions: runs `g`, then `f`.
 *
 * @example
 * ```ts
 * import { fp } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(fp.fmapFunction((n) => n + 1, (text: string) => text.length)("abc"), 4);
 * ```
 * @category Type classes: shortcuts
 */
export function fmapFunction<R, A, B>(f: (a: A) => B, g: (input: R) => A): (input: R) => B;
/** The form for `pipe`. */
export function fmapFunction<R, A>(g: (input: R) => A): <B>(f: (a: A) => B) => (input: R) => B;
/** @ignore */
export function fmapFunction(...args: unknown[]): unknown {
  return callOrDefer(reader().fmap, args);
}

// Functions

/**
 * Passes a value through up to nine functions, left to right.
 *
 * @example
 * ```ts
 * import { pipe } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(pipe(" 7 ", (text) => text.trim(), Number), 7);
 * ```
 * @category Chaining
 */
export function pipe<A>(a: A): A;
/** With one step. */
export function pipe<A, B>(a: A, b: (a: A) => B): B;
/** With two steps. */
export function pipe<A, B, C>(a: A, b: (a: A) => B, c: (b: B) => C): C;
/** With three steps. */
// deno-fmt-ignore
export function pipe<A, B, C, D>(a: A, b: (a: A) => B, c: (b: B) => C, d: (c: C) => D): D;
/** With four steps. */
// deno-fmt-ignore
export function pipe<A, B, C, D, E>(a: A, b: (a: A) => B, c: (b: B) => C, d: (c: C) => D, e: (d: D) => E): E;
/** With five steps. */
// deno-fmt-ignore
export function pipe<A, B, C, D, E, F>(a: A, b: (a: A) => B, c: (b: B) => C, d: (c: C) => D, e: (d: D) => E, f: (e: E) => F): F;
/** With six steps. */
// deno-fmt-ignore
export function pipe<A, B, C, D, E, F, G>(a: A, b: (a: A) => B, c: (b: B) => C, d: (c: C) => D, e: (d: D) => E, f: (e: E) => F, g: (f: F) => G): G;
/** With seven steps. */
// deno-fmt-ignore
export function pipe<A, B, C, D, E, F, G, H>(a: A, b: (a: A) => B, c: (b: B) => C, d: (c: C) => D, e: (d: D) => E, f: (e: E) => F, g: (f: F) => G, h: (g: G) => H): H;
/** With eight steps. */
// deno-fmt-ignore
export function pipe<A, B, C, D, E, F, G, H, I>(a: A, b: (a: A) => B, c: (b: B) => C, d: (c: C) => D, e: (d: D) => E, f: (e: E) => F, g: (f: F) => G, h: (g: G) => H, i: (h: H) => I): I;
/** With nine steps. */
// deno-fmt-ignore
export function pipe<A, B, C, D, E, F, G, H, I, J>(a: A, b: (a: A) => B, c: (b: B) => C, d: (c: C) => D, e: (d: D) => E, f: (e: E) => F, g: (f: F) => G, h: (g: G) => H, i: (h: H) => I, j: (i: I) => J): J;
/** @ignore */
export function pipe(
  value: unknown,
  a?: Loose,
  b?: Loose,
  c?: Loose,
  d?: Loose,
  e?: Loose,
): unknown {
  // With a call of its own for each step, V8 can inline a short chain.
  switch (arguments.length - 1) {
    case 1:
      return a(value);
    case 2:
      return b(a(value));
    case 3:
      return c(b(a(value)));
    case 4:
      return d(c(b(a(value))));
    case 5:
      return e(d(c(b(a(value)))));
  }
  for (let i = 1; i < arguments.length; i++) value = arguments[i](value);
  return value;
}

/**
 * Joins up to six functions, left to right. The first may take several arguments.
 *
 * @example
 * ```ts
 * import { fp } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(fp.flow(Math.max, String)(1, 2), "2");
 * ```
 * @category Functions
 */
export function flow<P extends unknown[], A>(a: (...args: P) => A): (...args: P) => A;
/** With two functions. */
// deno-fmt-ignore
export function flow<P extends unknown[], A, B>(a: (...args: P) => A, b: (a: A) => B): (...args: P) => B;
/** With three functions. */
// deno-fmt-ignore
export function flow<P extends unknown[], A, B, C>(a: (...args: P) => A, b: (a: A) => B, c: (b: B) => C): (...args: P) => C;
/** With four functions. */
// deno-fmt-ignore
export function flow<P extends unknown[], A, B, C, D>(a: (...args: P) => A, b: (a: A) => B, c: (b: B) => C, d: (c: C) => D): (...args: P) => D;
/** With five functions. */
// deno-fmt-ignore
export function flow<P extends unknown[], A, B, C, D, E>(a: (...args: P) => A, b: (a: A) => B, c: (b: B) => C, d: (c: C) => D, e: (d: D) => E): (...args: P) => E;
/** With six functions. */
// deno-fmt-ignore
export function flow<P extends unknown[], A, B, C, D, E, F>(a: (...args: P) => A, b: (a: A) => B, c: (b: B) => C, d: (c: C) => D, e: (d: D) => E, f: (e: E) => F): (...args: P) => F;
/** @ignore */
export function flow(first: Loose, ...steps: Loose[]): unknown {
  return (...args: unknown[]) => steps.reduce((current, next) => next(current), first(...args));
}

/**
 * Returns its argument.
 *
 * @example
 * ```ts
 * import { fp } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(fp.identity(1), 1);
 * ```
 * @category Functions
 */
export function identity<A>(a: A): A {
  return a;
}

/**
 * Makes a function that always returns `a`.
 *
 * @example
 * ```ts
 * import { fp } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals([1, 2].map(fp.constant("x")), ["x", "x"]);
 * ```
 * @category Functions
 */
export function constant<A>(a: A): () => A {
  return () => a;
}

/**
 * Swaps the two arguments of a function.
 *
 * @example
 * ```ts
 * import { fp } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(fp.flip(Math.pow)(2, 3), 9);
 * ```
 * @category Functions
 */
export function flip<A, B, C>(f: (a: A, b: B) => C): (b: B, a: A) => C {
  return (b, a) => f(a, b);
}

/**
 * Makes a function of two arguments take them one at a time. There is a function for each count
 * because `fn.length` leaves out default and rest parameters.
 *
 * @example
 * ```ts
 * import { fp } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(fp.curry2(Math.pow)(2)(3), 8);
 * ```
 * @category Functions
 */
export function curry2<A, B, R>(fn: (a: A, b: B) => R): (a: A) => (b: B) => R {
  return (a) => (b) => fn(a, b);
}

/**
 * Makes a function of three arguments take them one at a time.
 *
 * @example
 * ```ts
 * import { fp } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(fp.curry3(Math.max)(1)(3)(2), 3);
 * ```
 * @category Functions
 */
export function curry3<A, B, C, R>(fn: (a: A, b: B, c: C) => R): (a: A) => (b: B) => (c: C) => R {
  return (a) => (b) => (c) => fn(a, b, c);
}

/**
 * Makes a function of four arguments take them one at a time.
 *
 * @example
 * ```ts
 * import { fp } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(fp.curry4(Math.max)(1)(4)(3)(2), 4);
 * ```
 * @category Functions
 */
export function curry4<A, B, C, D, R>(
  fn: (a: A, b: B, c: C, d: D) => R,
): (a: A) => (b: B) => (c: C) => (d: D) => R {
  return (a) => (b) => (c) => (d) => fn(a, b, c, d);
}

/**
 * Makes a function of five arguments take them one at a time.
 *
 * @example
 * ```ts
 * import { fp } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(fp.curry5(Math.max)(1)(5)(4)(3)(2), 5);
 * ```
 * @category Functions
 */
export function curry5<A, B, C, D, E, R>(
  fn: (a: A, b: B, c: C, d: D, e: E) => R,
): (a: A) => (b: B) => (c: C) => (d: D) => (e: E) => R {
  return (a) => (b) => (c) => (d) => (e) => fn(a, b, c, d, e);
}

/**
 * Makes a function of six arguments take them one at a time.
 *
 * @example
 * ```ts
 * import { fp } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(fp.curry6(Math.max)(1)(6)(5)(4)(3)(2), 6);
 * ```
 * @category Functions
 */
export function curry6<A, B, C, D, E, F, R>(
  fn: (a: A, b: B, c: C, d: D, e: E, f: F) => R,
): (a: A) => (b: B) => (c: C) => (d: D) => (e: E) => (f: F) => R {
  return (a) => (b) => (c) => (d) => (e) => (f) => fn(a, b, c, d, e, f);
}
