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
 * @category Building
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
 * @category Building
 */
export type Option<A> = { readonly some: true; readonly value: A } | { readonly some: false };

// `[R] extends [unknown]` is always true. Without it, a hover shows `Failure<…>` in place of a union.

/**
 * The value type of a Result or an Option, or of a union of them. It looks inside a promise, and at
 * what a function returns.
 *
 * @example
 * ```ts
 * import { fp } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * const half = (n: number) => n % 2 === 0 ? fp.ok(n / 2) : fp.err("odd");
 * const value: fp.Value<typeof half> = 3;
 * assertEquals(half(6), fp.ok(value));
 * ```
 * @category Extracting
 */
export type Value<R> = [R] extends [unknown] ? R extends { readonly value: infer A } ? A
  : R extends PromiseLike<infer Inner> | ((...args: never) => infer Inner) ? Value<Inner>
  : never
  : never;

/**
 * The error type of a Result, or of a union of them. It looks inside a promise, and at what a
 * function returns.
 *
 * @example
 * ```ts
 * import { fp } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * const half = (n: number) => n % 2 === 0 ? fp.ok(n / 2) : fp.err("odd");
 * const error: fp.Failure<typeof half> = "odd";
 * assertEquals(half(7), fp.err(error));
 * ```
 * @category Extracting
 */
export type Failure<R> = [R] extends [unknown] ? R extends { readonly error: infer E } ? E
  : R extends PromiseLike<infer Inner> | ((...args: never) => infer Inner) ? Failure<Inner>
  : never
  : never;

// Types that only signatures need. They are exported so that every inferred type has a name.

/**
 * A Result or an Option whose value is an `A`.
 *
 * @category Types for signatures
 */
export type ResultOrOption<A = unknown> = Result<A, AnyError> | Option<A>;

/**
 * `Result<A, E>` if `R` is a Result, and `Option<A>` if it is an Option. It is both if `R` may be
 * either, or is `never` because TypeScript has not yet looked at a nested call.
 *
 * @category Types for signatures
 */
export type SameKind<R, A = unknown, E = AnyError> = [R] extends [never] ? Result<A, E> | Option<A>
  : [R] extends [Result<unknown, unknown>] ? Result<A, E>
  : [R] extends [Option<unknown>] ? Option<A>
  : Result<A, E> | Option<A>;

/**
 * `T`, which is not inferred from this place. Unlike `NoInfer`, it does not show in a hover.
 *
 * @category Types for signatures
 */
export type NotInferred<T> = [T][T extends unknown ? 0 : never];

/**
 * What `orElse` passes to its callback: the error of a Result, or `undefined` for an Option.
 *
 * @category Types for signatures
 */
export type FailureOrUndefined<R> = [R] extends [Result<unknown, unknown>] ? Failure<R> : undefined;

/**
 * Any value, as an error. Because it mentions arrays, the array in a literal such as
 * `{ fields: ["name"] }` is not inferred as `readonly`.
 *
 * @category Types for signatures
 */
export type AnyError = NonNullable<unknown> | null | undefined | AnyError[] | {
  readonly [key: string]: AnyError;
};

/**
 * Enables an overload only where the context, such as `pipe` or `.then`, supplies the input type
 * `R`. That overload sees the whole input, so it also works for a union of failures.
 *
 * @category Types for signatures
 */
export type InContext<R> = [R] extends [never] ? never : unknown;

/**
 * The step that `unwrapOr(fallback)` returns. The condition is always true. With a plain function
 * type here, TypeScript would infer the direct form late whenever it is an argument of a generic
 * call.
 *
 * @category Types for signatures
 */
export type UnwrapOrStep<B> = [B] extends [unknown]
  ? <R extends ResultOrOption>(from: R) => Value<R> | B
  : never;

/**
 * A `T` or a promise of one.
 *
 * @category Types for signatures
 */
export type Awaitable<T> = T | PromiseLike<T>;

/**
 * The union of a tuple's or a record's members.
 *
 * @category Types for signatures
 */
export type Member<T> = T extends readonly unknown[] ? T[number] : T[keyof T];

/**
 * A record whose keys are strings.
 *
 * @category Types for signatures
 */
export type ByName<T> = { readonly [key: string]: T; readonly [key: symbol]: never };

/**
 * The object type `T`, if each of its members is an `M`. Unlike `ByName<M>`, it admits an interface,
 * and the `page?: undefined` that TypeScript infers for `flag ? { id, page } : { id }`.
 *
 * @category Types for signatures
 */
export type RecordOf<T, M> =
  & { readonly [K in keyof T]: K extends symbol ? never : M }
  & object
  & { readonly [Symbol.hasInstance]?: never; readonly [Symbol.iterator]?: never }; // No function or list

/**
 * A tuple, an array or a record whose members are `T`.
 *
 * @category Types for signatures
 */
export type TupleOrRecord<T> = readonly T[] | [] | ByName<T>;

/**
 * Accepts any `T`. As a constraint, it keeps the tuple of an inline `await Promise.all([a, b])`.
 *
 * @category Types for signatures
 */
export type KeepTuple<T> = { [K in keyof T]: unknown };

/**
 * What the function `F` returns.
 *
 * @category Types for signatures
 */
export type Returned<F> = F extends (a: never) => infer B ? B : never;

/**
 * What a wrong call returns in place of a step. It fits nowhere, so the compiler's first message
 * shows the advice.
 *
 * @category Types for signatures
 */
export interface Mistake<Advice> {
  /** How to fix the call. */
  readonly advice: Advice;
}

/**
 * The mistake in a step that returns `S`, which is not a Result, an Option or a Validation.
 *
 * @category Types for signatures
 */
export type WrongStep<S> = [S] extends [PromiseLike<unknown>] ? Mistake<
    "The step returns a promise. Use the Async function, and resolve to a success or a failure"
  >
  : Mistake<"The step returns a plain value. Wrap it as a success, or use map">;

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
 * @category Type classes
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
 * @category Type classes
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
 * @category Type classes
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
 * @category Type classes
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
 * @category Type classes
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
 * @category Type classes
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
 * @category Type classes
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
 * @category Type classes
 */
export type ErrorIn<F extends TypeLambda, FA> = FA extends Kind<F, Loose, never> ? never
  : FA extends Kind<F, Loose, infer E> ? E
  : never;

// The type lambdas of the instances

/**
 * `Result` as a type lambda.
 *
 * @category Types for signatures
 */
export interface ResultLambda extends TypeLambda {
  /** The type, applied to its arguments. */
  readonly type: Result<this["A"], this["E"]>;
}

/**
 * `Option` as a type lambda.
 *
 * @category Types for signatures
 */
export interface OptionLambda extends TypeLambda {
  /** The type, applied to its arguments. */
  readonly type: Option<this["A"]>;
}

/**
 * `Array` as a type lambda.
 *
 * @category Types for signatures
 */
export interface ArrayLambda extends TypeLambda {
  /** The type, applied to its arguments. */
  readonly type: this["A"][];
}

/**
 * `Promise` as a type lambda.
 *
 * @category Types for signatures
 */
export interface PromiseLambda extends TypeLambda {
  /** The type, applied to its arguments. */
  readonly type: Promise<this["A"]>;
}

/**
 * Functions from `R` as a type lambda.
 *
 * @category Types for signatures
 */
export interface ReaderLambda<R> extends TypeLambda {
  /** The type, applied to its arguments. */
  readonly type: (input: R) => this["A"];
}

/**
 * `G` inside `F` as a type lambda.
 *
 * @category Types for signatures
 */
export interface ComposedLambda<F extends TypeLambda, G extends TypeLambda> extends TypeLambda {
  /** The type, applied to its arguments. */
  readonly type: Kind<F, Kind<G, this["A"], this["E"]>, this["E"]>;
}
