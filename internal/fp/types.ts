// The types of fp.ts. A module that contains only types is never loaded at run time.

/**
 * TypeScript cannot follow a type through `Kind`, or from overloads into their implementation. The
 * signatures carry the real types, and this replaces them there. It is never part of a result.
 *
 * @internal
 */
// deno-lint-ignore no-explicit-any
export type Loose = any;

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

/** @internal What a union of results or options contains on success. */
export type Value<R> = R extends { readonly value: infer A } ? A : never;

/** @internal What a union of results contains on failure. */
export type Failure<R> = R extends { readonly error: infer E } ? E : never;

/** @internal Any Result. */
export type AnyResult = Result<unknown, unknown>;

/** @internal Any Result or Option. */
export type Fallible = AnyResult | Option<unknown>;

/** @internal A Result or an Option whose value is an `A`. */
export type Holding<A> = Result<A, unknown> | Option<A>;

/** @internal A Result if `R` is one, and otherwise an Option. */
export type Like<R, A, E> = [R] extends [AnyResult] ? Result<A, E> : Option<A>;

/** @internal Any value of the same kind as `R`. */
export type SameKind<R> = [R] extends [AnyResult] ? AnyResult : Option<unknown>;

/** @internal The type of `R` followed by the step `S`. */
export type Chained<R, S> = Like<R, Value<S>, Failure<R | S>>;

/** @internal The type of `R` with the fallback `S`. The errors of `R` are handled. */
export type Recovered<R, S> = Like<R, Value<R | S>, Failure<S>>;

/** @internal What `orElse` passes to its callback. An Option has no error. */
export type Reason<R> = [R] extends [AnyResult] ? Failure<R> : undefined;

/** @internal What a fallback that takes an `E` and returns an `S` can be applied to. */
export type Recoverable<E, S> = [S] extends [AnyResult] ? Result<unknown, E> : Option<unknown>;

/** @internal What a step that takes an `A` and returns an `S` can be applied to. */
export type Chainable<A, S> = [S] extends [AnyResult] ? Result<A, unknown> : Option<A>;

/**
 * @internal Enables an overload only where the context, such as `pipe` or `.then`, supplies the
 * input type `R`. That overload sees the whole input, so it also works for a union of failures.
 */
export type InContext<R> = [R] extends [never] ? never : unknown;

/**
 * @internal What `unwrapOr(fallback)` returns. The condition is always true. With a plain function
 * type here, TypeScript would infer the direct form late whenever it is an argument of a generic
 * call.
 */
export type UnwrapOr<B> = [B] extends [unknown] ? <R extends Fallible>(from: R) => Value<R> | B
  : never;

/** @internal A `T` or a promise of one. */
export type Awaitable<T> = T | PromiseLike<T>;

/** @internal Maps what was thrown. A number is ignored, so that `fns.map(attempt)` works. */
export type OnThrow<E> = ((thrown: unknown) => E) | number;

/**
 * @internal `E`, which is not inferred from here. Unlike `NoInfer`, it is absent from hover text.
 */
export type Fixed<E> = E extends infer Same ? Same : never;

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
  /** Applies `f` to the value in `fa`. */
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
  /** Continues with the value in `fa`. */
  readonly bind: <A, B, E = never>(fa: Kind<F, A, E>, f: (a: A) => Kind<F, B, E>) => Kind<F, B, E>;
}

/**
 * Any value of the type `F`. Use it as the constraint in a generic function of your own.
 *
 * @example
 * ```ts
 * import { fp } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * function twice<F extends fp.TypeLambda, FA extends fp.AnyKind<F>>(F: fp.Functor<F>, fa: FA) {
 *   return fp.fmap(F, (a) => [a, a], fa);
 * }
 * assertEquals(twice(fp.option, fp.some(1)), fp.some([1, 1]));
 * ```
 */
export type AnyKind<F extends TypeLambda> = Kind<F, Loose, Loose>;

/**
 * The value type in `FA`, which is a value of the type `F`.
 *
 * @example
 * ```ts
 * import { fp } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * interface ListLambda extends fp.TypeLambda {
 *   readonly type: this["A"][];
 * }
 * const item: fp.ValueIn<ListLambda, string[]> = "a";
 * assertEquals(item.length, 1);
 * ```
 */
export type ValueIn<F extends TypeLambda, FA> = FA extends Kind<F, never, Loose> ? never
  : FA extends Kind<F, infer A, Loose> ? A
  : never;

/**
 * The error type in `FA`, which is a value of the type `F`. It is `never` if `F` cannot fail.
 *
 * @example
 * ```ts
 * import { fp } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * function show<F extends fp.TypeLambda, FA extends fp.AnyKind<F>>(
 *   F: fp.Functor<F>,
 *   fa: FA,
 * ): fp.Kind<F, string, fp.ErrorIn<F, FA>> {
 *   return fp.fmap(F, String, fa);
 * }
 * assertEquals(show(fp.result, fp.err("late")), fp.err("late"));
 * ```
 */
export type ErrorIn<F extends TypeLambda, FA> = FA extends Kind<F, Loose, never> ? never
  : FA extends Kind<F, Loose, infer E> ? E
  : never;

// Functions

/** @internal What the function `G` returns. */
export type Returned<G> = G extends (a: never) => infer B ? B : never;

/** @internal One step of a pipe. */
export type Fn<A, B> = (a: A) => B;

/** @internal The signatures of `pipe`. */
// deno-fmt-ignore
export interface Pipe {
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

/** @internal The signatures of `flow`. */
// deno-fmt-ignore
export interface Flow {
  <P extends unknown[], A>(a: (...args: P) => A): (...args: P) => A;
  <P extends unknown[], A, B>(a: (...args: P) => A, b: Fn<A, B>): (...args: P) => B;
  <P extends unknown[], A, B, C>(a: (...args: P) => A, b: Fn<A, B>, c: Fn<B, C>): (...args: P) => C;
  <P extends unknown[], A, B, C, D>(a: (...args: P) => A, b: Fn<A, B>, c: Fn<B, C>, d: Fn<C, D>): (...args: P) => D;
  <P extends unknown[], A, B, C, D, E>(a: (...args: P) => A, b: Fn<A, B>, c: Fn<B, C>, d: Fn<C, D>, e: Fn<D, E>): (...args: P) => E;
  <P extends unknown[], A, B, C, D, E, F>(a: (...args: P) => A, b: Fn<A, B>, c: Fn<B, C>, d: Fn<C, D>, e: Fn<D, E>, f: Fn<E, F>): (...args: P) => F;
}
