/**
 * Result, Option, Haskell-style type classes, and `pipe`.
 *
 * Values are plain data, and an instance is an ordinary object that generic functions take as their
 * first argument.
 *
 * @example
 * ```ts
 * import { fp, pipe } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * const area = (width: number, height: number) => width * height;
 * const result = pipe(fp.curry2(area), fp.fmapResult(fp.ok(3)), fp.apResult(fp.ok(4)));
 * assertEquals(result, fp.ok(12));
 * ```
 * @module
 */

/**
 * TypeScript cannot follow a type through `Kind`, or from overloads into their implementation. The
 * signatures carry the real types, and this stands for them there. It is never part of a result.
 *
 * @internal
 */
// deno-lint-ignore no-explicit-any
type Loose = any;

// Results and options

/**
 * A value, or the reason why there is none.
 *
 * @example
 * ```ts
 * import { fp } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * const result: fp.Result<number, string> = { ok: true, value: 1 };
 * assertEquals(result, fp.ok(1));
 * ```
 */
export type Result<A, E> =
  | { readonly ok: true; readonly value: A }
  | { readonly ok: false; readonly error: E };

/**
 * A value, or nothing.
 *
 * @example
 * ```ts
 * import { fp } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * const option: fp.Option<number> = { some: true, value: 1 };
 * assertEquals(option, fp.some(1));
 * ```
 */
export type Option<A> = { readonly some: true; readonly value: A } | { readonly some: false };

/** @internal What a union of results or options holds on success. */
type Value<R> = R extends { readonly value: infer A } ? A : never;

/** @internal What a union of results holds on failure. */
type Failure<R> = R extends { readonly error: infer E } ? E : never;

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
 */
export function err<const E>(error: E): Result<never, E> {
  return { ok: false, error };
}

/**
 * Builds an option that holds a value.
 *
 * @example
 * ```ts
 * import { fp } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(fp.some(1), { some: true, value: 1 });
 * ```
 */
export function some<A>(value: A): Option<A> {
  return { some: true, value };
}

/**
 * The option that holds nothing.
 *
 * @example
 * ```ts
 * import { fp } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(fp.none, { some: false });
 * ```
 */
export const none: Option<never> = { some: false };

/**
 * Turns `null` and `undefined` into `none`, and all else into `some`.
 *
 * @example
 * ```ts
 * import { fp } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals([0, null].map(fp.fromNullable), [fp.some(0), fp.none]);
 * ```
 */
export function fromNullable<A>(value: A): Option<NonNullable<A>> {
  return value === null || value === undefined ? none : some(value);
}

/**
 * Calls `fn` now. What it throws becomes an `err`.
 *
 * @example
 * ```ts
 * import { fp } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(fp.attempt(() => BigInt("7")), fp.ok(7n));
 * assertEquals(fp.attempt(() => BigInt("seven")).ok, false);
 * ```
 */
export function attempt<A>(fn: () => A): Result<A, unknown> {
  try {
    return ok(fn());
  } catch (thrown) {
    return err(thrown);
  }
}

/**
 * Takes a result apart with `{ ok, err }`, or an option with `{ some, none }`.
 *
 * @example
 * ```ts
 * import { fp } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(fp.match(fp.ok(2), { ok: (n) => n * 2, err: () => 0 }), 4);
 * assertEquals(fp.match(fp.none, { some: () => "yes", none: () => "no" }), "no");
 * ```
 */
export function match<R extends Result<unknown, unknown>, B, C>(
  result: R,
  cases: { ok: (value: Value<R>) => B; err: (error: Failure<R>) => C },
): B | C;
/** Takes an option apart. */
export function match<A, B, C>(
  option: Option<A>,
  cases: { some: (value: A) => B; none: () => C },
): B | C;
export function match(from: Result<unknown, unknown> | Option<unknown>, cases: Loose): unknown {
  if ("ok" in from) return from.ok ? cases.ok(from.value) : cases.err(from.error);
  return from.some ? cases.some(from.value) : cases.none();
}

/**
 * Gives the value of a result or an option, or `fallback` where there is none.
 *
 * @example
 * ```ts
 * import { fp } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(fp.unwrapOr(fp.ok(1), 0), 1);
 * assertEquals(fp.unwrapOr(fp.none, 0), 0);
 * ```
 */
export function unwrapOr<R extends Result<unknown, unknown> | Option<unknown>, B>(
  from: R,
  fallback: B,
): Value<R> | B {
  return "value" in from ? from.value as Value<R> : fallback;
}

// Type classes

/**
 * A function on types. Extend it with a `type` that reads `this["A"]` for the value and, if the
 * type can fail, `this["E"]` for the error.
 *
 * @example
 * ```ts
 * import { fp } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * interface SetLambda extends fp.TypeLambda {
 *   readonly type: Set<this["A"]>;
 * }
 * const numbers: fp.Kind<SetLambda, number> = new Set([1]);
 * assertEquals(numbers.size, 1);
 * ```
 */
export interface TypeLambda {
  /** The value type. */
  readonly A: unknown;
  /** The error type. */
  readonly E: unknown;
}

/**
 * Applies a type lambda. The second branch keeps `A` and `E` apart while `F` is still abstract.
 *
 * @example
 * ```ts
 * import { fp } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * function double<F extends fp.TypeLambda>(F: fp.Functor<F>, fa: fp.Kind<F, number>) {
 *   return F.fmap((n: number) => n * 2, fa);
 * }
 * assertEquals(double(fp.array, [1, 2]), [2, 4]);
 * ```
 */
export type Kind<F extends TypeLambda, A, E = never> = F extends { readonly type: unknown }
  ? (F & { readonly A: A; readonly E: E })["type"]
  : { readonly F: F; readonly A: () => A; readonly E: () => E };

/**
 * A type whose values can be mapped. Laws:
 *
 * - identity: `fmap(identity, fa)` is `fa`
 * - composition: `fmap(flow(f, g), fa)` is `fmap(g, fmap(f, fa))`
 *
 * @example
 * ```ts
 * import { fp } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * interface SetLambda extends fp.TypeLambda {
 *   readonly type: Set<this["A"]>;
 * }
 * const set: fp.Functor<SetLambda> = { fmap: (f, fa) => new Set([...fa].map((a) => f(a))) };
 * assertEquals(fp.fmap(set, (n) => n + 1, new Set([1])), new Set([2]));
 * ```
 */
export interface Functor<F extends TypeLambda> {
  /** Never set: it lets TypeScript infer `F` from an instance. */
  readonly lambda?: F;
  /** Applies `f` to what `fa` holds. */
  readonly fmap: <A, B, E = never>(f: (a: A) => B, fa: Kind<F, A, E>) => Kind<F, B, E>;
}

/**
 * A functor whose independent values can be combined. Laws:
 *
 * - identity: `ap(pure(identity), fa)` is `fa`
 * - homomorphism: `ap(pure(f), pure(a))` is `pure(f(a))`
 * - interchange: `ap(ff, pure(a))` is `ap(pure((f) => f(a)), ff)`
 * - composition: `ap(ap(fmap((g) => (f) => flow(f, g), fg), ff), fa)` is `ap(fg, ap(ff, fa))`
 *
 * @example
 * ```ts
 * import { fp } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * const unit = <F extends fp.TypeLambda>(F: fp.Applicative<F>) => F.pure(0);
 * assertEquals(unit(fp.option), fp.some(0));
 * ```
 */
export interface Applicative<F extends TypeLambda> extends Functor<F> {
  /** Wraps a plain value. */
  readonly pure: <A>(a: A) => Kind<F, A>;
  /** Applies a wrapped function to a wrapped value. */
  readonly ap: <A, B, E = never>(ff: Kind<F, (a: A) => B, E>, fa: Kind<F, A, E>) => Kind<F, B, E>;
}

/**
 * An applicative in which a step can depend on the one before. Laws:
 *
 * - left identity: `bind(pure(a), f)` is `f(a)`
 * - right identity: `bind(fa, pure)` is `fa`
 * - associativity: `bind(bind(fa, f), g)` is `bind(fa, (a) => bind(f(a), g))`
 * - agreement: `ap(ff, fa)` is `bind(ff, (f) => fmap(f, fa))`
 *
 * @example
 * ```ts
 * import { fp } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * function flatten<F extends fp.TypeLambda, A>(M: fp.Monad<F>, ffa: fp.Kind<F, fp.Kind<F, A>>) {
 *   return M.bind<fp.Kind<F, A>, A>(ffa, fp.identity);
 * }
 * assertEquals(flatten(fp.array, [[1], [2, 3]]), [1, 2, 3]);
 * ```
 */
export interface Monad<F extends TypeLambda> extends Applicative<F> {
  /** Continues with what `fa` holds. */
  readonly bind: <A, B, E = never>(fa: Kind<F, A, E>, f: (a: A) => Kind<F, B, E>) => Kind<F, B, E>;
}

// Instances

/** @internal `Result` as a type lambda. */
interface ResultLambda extends TypeLambda {
  readonly type: Result<this["A"], this["E"]>;
}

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
 */
export const result: Monad<ResultLambda> = {
  fmap: (f, fa) => fa.ok ? ok(f(fa.value)) : fa,
  pure: ok,
  ap: (ff, fa) => ff.ok ? result.fmap(ff.value, fa) : ff,
  bind: (fa, f) => fa.ok ? f(fa.value) : fa,
};

/** @internal `Option` as a type lambda. */
interface OptionLambda extends TypeLambda {
  readonly type: Option<this["A"]>;
}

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
 */
export const option: Monad<OptionLambda> = {
  fmap: (f, fa) => fa.some ? some(f(fa.value)) : fa,
  pure: some,
  ap: (ff, fa) => ff.some ? option.fmap(ff.value, fa) : ff,
  bind: (fa, f) => fa.some ? f(fa.value) : fa,
};

/** @internal `Array` as a type lambda. */
interface ArrayLambda extends TypeLambda {
  readonly type: this["A"][];
}

/**
 * The monad of arrays. Combining gives the cartesian product, the last argument varying fastest.
 *
 * @example
 * ```ts
 * import { fp } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(fp.sequence(fp.array, [[1, 2], ["a"]]), [[1, "a"], [2, "a"]]);
 * ```
 */
export const array: Monad<ArrayLambda> = {
  fmap: (f, fa) => fa.map((a) => f(a)),
  pure: (a) => [a],
  ap: (ff, fa) => ff.flatMap((f) => array.fmap(f, fa)),
  bind: (fa, f) => fa.flatMap((a) => f(a)),
};

/** @internal `Promise` as a type lambda. */
interface PromiseLambda extends TypeLambda {
  readonly type: Promise<this["A"]>;
}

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

/** @internal Functions from `R` as a type lambda. */
interface ReaderLambda<R> extends TypeLambda {
  readonly type: (input: R) => this["A"];
}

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
 */
export function reader<R>(): Monad<ReaderLambda<R>> {
  return {
    fmap: (f, fa) => (input) => f(fa(input)),
    pure: constant,
    ap: (ff, fa) => (input) => ff(input)(fa(input)),
    bind: (fa, f) => (input) => f(fa(input))(input),
  };
}

/** @internal `G` inside `F` as a type lambda. */
interface ComposedLambda<F extends TypeLambda, G extends TypeLambda> extends TypeLambda {
  readonly type: Kind<F, Kind<G, this["A"], this["E"]>, this["E"]>;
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

/** @internal Any value of `F`. */
type AnyKind<F extends TypeLambda> = Kind<F, Loose, Loose>;

/** @internal The value type in `FA`. */
type ValueIn<F extends TypeLambda, FA> = FA extends Kind<F, never, Loose> ? never
  : FA extends Kind<F, infer A, Loose> ? A
  : never;

/** @internal The error type in `FA`. */
type ErrorIn<F extends TypeLambda, FA> = FA extends Kind<F, Loose, never> ? never
  : FA extends Kind<F, Loose, infer E> ? E
  : never;

/** @internal What the function `G` returns. */
type Returned<G> = G extends (a: never) => infer B ? B : never;

/**
 * Applies `f` to what `fa` holds.
 *
 * @example
 * ```ts
 * import { fp } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(fp.fmap(fp.option, (n) => n + 1, fp.some(1)), fp.some(2));
 * ```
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
 */
export function ap<
  F extends TypeLambda,
  FF extends Kind<F, (a: ValueIn<F, FA>) => Loose, Loose>,
  FA extends AnyKind<F>,
>(F: Applicative<F>, ff: FF, fa: FA): Kind<F, Returned<ValueIn<F, FF>>, ErrorIn<F, FF | FA>> {
  return F.ap<Loose, Loose, Loose>(ff, fa);
}

/**
 * Continues with what `fa` holds.
 *
 * @example
 * ```ts
 * import { fp } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * const half = (n: number) => n % 2 === 0 ? fp.ok(n / 2) : fp.err("odd");
 * assertEquals(fp.bind(fp.result, half(6), half), fp.err("odd"));
 * ```
 */
export function bind<F extends TypeLambda, FA extends AnyKind<F>, FB extends AnyKind<F>>(
  M: Monad<F>,
  fa: FA,
  f: (a: ValueIn<F, FA>) => FB,
): Kind<F, ValueIn<F, FB>, ErrorIn<F, FA | FB>> {
  return M.bind<Loose, Loose, Loose>(fa, f);
}

/**
 * Calls `f` on every item, in order, and combines the results into one that holds an array.
 *
 * @example
 * ```ts
 * import { fp } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(fp.traverse(fp.option, [1, 2], fp.fromNullable), fp.some([1, 2]));
 * ```
 */
export function traverse<F extends TypeLambda, A, FB extends AnyKind<F>>(
  F: Applicative<F>,
  items: Iterable<A>,
  f: (item: A) => FB,
): Kind<F, ValueIn<F, FB>[], ErrorIn<F, FB>> {
  const wrapped = Array.from(items, (item) => f(item));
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
 */
export function sequence<
  F extends TypeLambda,
  T extends readonly AnyKind<F>[] | [] | Readonly<Record<string, AnyKind<F>>>,
>(F: Applicative<F>, parts: T): Kind<
  F,
  { -readonly [K in keyof T]: ValueIn<F, T[K]> },
  ErrorIn<F, T extends readonly unknown[] ? T[number] : T[keyof T]>
> {
  if (Array.isArray(parts)) return traverse(F, parts, identity) as Loose;
  const entries = traverse(F, Object.entries(parts), ([key, fa]) => F.fmap((a) => [key, a], fa));
  return F.fmap<Loose, Loose, Loose>(Object.fromEntries, entries);
}

// Shortcuts: the generic functions with the instance filled in. Given only its second argument,
// each waits for the first, which suits `pipe`.

function orWait(run: (first: Loose, second: Loose) => unknown, args: unknown[]): unknown {
  return args.length > 1 ? run(args[0], args[1]) : (first: unknown) => run(first, args[0]);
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
 */
export function fmapResult<R extends Result<unknown, unknown>, B>(
  f: (a: Value<R>) => B,
  fa: R,
): Result<B, Failure<R>>;
/** Waits for the function. */
export function fmapResult<R extends Result<unknown, unknown>>(
  fa: R,
): <B>(f: (a: Value<R>) => B) => Result<B, Failure<R>>;
export function fmapResult(...args: unknown[]): unknown {
  return orWait(result.fmap, args);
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
 */
export function apResult<
  G extends Result<(a: Value<R>) => unknown, unknown>,
  R extends Result<unknown, unknown>,
>(ff: G, fa: R): Result<Returned<Value<G>>, Failure<G | R>>;
/** Waits for the function. */
export function apResult<R extends Result<unknown, unknown>>(
  fa: R,
): <G extends Result<(a: Value<R>) => unknown, unknown>>(
  ff: G,
) => Result<Returned<Value<G>>, Failure<G | R>>;
export function apResult(...args: unknown[]): unknown {
  return orWait(result.ap, args);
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
 */
export function fmapOption<A, B>(f: (a: A) => B, fa: Option<A>): Option<B>;
/** Waits for the function. */
export function fmapOption<A>(fa: Option<A>): <B>(f: (a: A) => B) => Option<B>;
export function fmapOption(...args: unknown[]): unknown {
  return orWait(option.fmap, args);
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
 */
export function apOption<A, B>(ff: Option<(a: A) => B>, fa: Option<A>): Option<B>;
/** Waits for the function. */
export function apOption<A>(fa: Option<A>): <B>(ff: Option<(a: A) => B>) => Option<B>;
export function apOption(...args: unknown[]): unknown {
  return orWait(option.ap, args);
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
 */
export function fmapArray<A, B>(f: (a: A) => B, fa: readonly A[]): B[];
/** Waits for the function. */
export function fmapArray<A>(fa: readonly A[]): <B>(f: (a: A) => B) => B[];
export function fmapArray(...args: unknown[]): unknown {
  return orWait(array.fmap, args);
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
 */
export function apArray<A, B>(ff: readonly ((a: A) => B)[], fa: readonly A[]): B[];
/** Waits for the functions. */
export function apArray<A>(fa: readonly A[]): <B>(ff: readonly ((a: A) => B)[]) => B[];
export function apArray(...args: unknown[]): unknown {
  return orWait(array.ap, args);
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
 */
export function fmapFunction<R, A, B>(f: (a: A) => B, g: (input: R) => A): (input: R) => B;
/** Waits for `f`. */
export function fmapFunction<R, A>(g: (input: R) => A): <B>(f: (a: A) => B) => (input: R) => B;
export function fmapFunction(...args: unknown[]): unknown {
  return orWait(reader().fmap, args);
}

// Functions

/** @internal One step of a pipe. */
type Fn<A, B> = (a: A) => B;

/** @internal The signatures of `pipe`. */
// deno-fmt-ignore
interface Pipe {
  <A>(a: A): A;
  <A, B>(a: A, b: Fn<A, B>): B;
  <A, B, C>(a: A, b: Fn<A, B>, c: Fn<B, C>): C;
  <A, B, C, D>(a: A, b: Fn<A, B>, c: Fn<B, C>, d: Fn<C, D>): D;
  <A, B, C, D, E>(a: A, b: Fn<A, B>, c: Fn<B, C>, d: Fn<C, D>, e: Fn<D, E>): E;
  <A, B, C, D, E, F>(a: A, b: Fn<A, B>, c: Fn<B, C>, d: Fn<C, D>, e: Fn<D, E>, f: Fn<E, F>): F;
  <A, B, C, D, E, F, G>(a: A, b: Fn<A, B>, c: Fn<B, C>, d: Fn<C, D>, e: Fn<D, E>, f: Fn<E, F>, g: Fn<F, G>): G;
  <A, B, C, D, E, F, G, H>(a: A, b: Fn<A, B>, c: Fn<B, C>, d: Fn<C, D>, e: Fn<D, E>, f: Fn<E, F>, g: Fn<F, G>, h: Fn<G, H>): H;
  <A, B, C, D, E, F, G, H, I>(a: A, b: Fn<A, B>, c: Fn<B, C>, d: Fn<C, D>, e: Fn<D, E>, f: Fn<E, F>, g: Fn<F, G>, h: Fn<G, H>, i: Fn<H, I>): I;
  <A, B, C, D, E, F, G, H, I, J>(a: A, b: Fn<A, B>, c: Fn<B, C>, d: Fn<C, D>, e: Fn<D, E>, f: Fn<E, F>, g: Fn<F, G>, h: Fn<G, H>, i: Fn<H, I>, j: Fn<I, J>): J;
}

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
 */
export const pipe: Pipe = (value: unknown, ...steps: Fn<Loose, unknown>[]): unknown =>
  steps.reduce((current, step) => step(current), value);

/** @internal The signatures of `flow`. */
// deno-fmt-ignore
interface Flow {
  <P extends unknown[], A>(a: (...args: P) => A): (...args: P) => A;
  <P extends unknown[], A, B>(a: (...args: P) => A, b: Fn<A, B>): (...args: P) => B;
  <P extends unknown[], A, B, C>(a: (...args: P) => A, b: Fn<A, B>, c: Fn<B, C>): (...args: P) => C;
  <P extends unknown[], A, B, C, D>(a: (...args: P) => A, b: Fn<A, B>, c: Fn<B, C>, d: Fn<C, D>): (...args: P) => D;
  <P extends unknown[], A, B, C, D, E>(a: (...args: P) => A, b: Fn<A, B>, c: Fn<B, C>, d: Fn<C, D>, e: Fn<D, E>): (...args: P) => E;
  <P extends unknown[], A, B, C, D, E, F>(a: (...args: P) => A, b: Fn<A, B>, c: Fn<B, C>, d: Fn<C, D>, e: Fn<D, E>, f: Fn<E, F>): (...args: P) => F;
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
 */
export const flow: Flow =
  (first: Loose, ...steps: Fn<Loose, unknown>[]): Loose => (...args: unknown[]) =>
    steps.reduce((current, step) => step(current), first(...args));

/**
 * Gives its argument back.
 *
 * @example
 * ```ts
 * import { fp } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(fp.identity(1), 1);
 * ```
 */
export function identity<A>(a: A): A {
  return a;
}

/**
 * Makes a function that always gives `a`.
 *
 * @example
 * ```ts
 * import { fp } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals([1, 2].map(fp.constant("x")), ["x", "x"]);
 * ```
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
 */
export function curry6<A, B, C, D, E, F, R>(
  fn: (a: A, b: B, c: C, d: D, e: E, f: F) => R,
): (a: A) => (b: B) => (c: C) => (d: D) => (e: E) => (f: F) => R {
  return (a) => (b) => (c) => (d) => (e) => (f) => fn(a, b, c, d, e, f);
}
