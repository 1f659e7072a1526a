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

/**
 * The value type of a Result or an Option, or of a union of them.
 *
 * @example
 * ```ts
 * import { fp } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * const half = (n: number) => n % 2 === 0 ? fp.ok(n / 2) : fp.err("odd");
 * const value: fp.Value<ReturnType<typeof half>> = 3;
 * assertEquals(half(6), fp.ok(value));
 * ```
 */
export type Value<R> = R extends { readonly value: infer A } ? A : never;

/**
 * The error type of a Result, or of a union of them.
 *
 * @example
 * ```ts
 * import { fp } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * const half = (n: number) => n % 2 === 0 ? fp.ok(n / 2) : fp.err("odd");
 * const error: fp.Failure<ReturnType<typeof half>> = "odd";
 * assertEquals(half(7), fp.err(error));
 * ```
 */
export type Failure<R> = R extends { readonly error: infer E } ? E : never;

// Types that only signatures need. They are exported so that every inferred type has a name.

/** A Result or an Option whose value is an `A`. */
export type ResultOrOption<A = unknown> = Result<A, AnyError> | Option<A>;

/** `Result<A, E>` if `R` is a Result, and otherwise `Option<A>`. */
export type SameKind<R, A = unknown, E = AnyError> = [R] extends [Result<unknown, unknown>]
  ? Result<A, E>
  : Option<A>;

/** What `orElse` passes to its callback: the error of a Result, or `undefined` for an Option. */
export type FailureOrUndefined<R> = [R] extends [Result<unknown, unknown>] ? Failure<R> : undefined;

/**
 * Any value, as an error. Because it mentions arrays, the array in a literal such as
 * `{ fields: ["name"] }` is not inferred as `readonly`.
 */
export type AnyError = NonNullable<unknown> | null | undefined | AnyError[] | {
  readonly [key: string]: AnyError;
};

/**
 * Enables an overload only where the context, such as `pipe` or `.then`, supplies the input type
 * `R`. That overload sees the whole input, so it also works for a union of failures.
 */
export type InContext<R> = [R] extends [never] ? never : unknown;

/**
 * The step that `unwrapOr(fallback)` returns. The condition is always true. With a plain function
 * type here, TypeScript would infer the direct form late whenever it is an argument of a generic
 * call.
 */
export type UnwrapOrStep<B> = [B] extends [unknown]
  ? <R extends ResultOrOption>(from: R) => Value<R> | B
  : never;

/** A `T` or a promise of one. */
export type Awaitable<T> = T | PromiseLike<T>;

/** The union of a tuple's or a record's members. */
export type Member<T> = T extends readonly unknown[] ? T[number] : T[keyof T];

/** A record whose keys are strings. */
export type ByName<T> = { readonly [key: string]: T; readonly [key: symbol]: never };

/** A tuple, an array or a record whose members are `T`. */
export type TupleOrRecord<T> = readonly T[] | [] | ByName<T>;

/** Accepts any `T`. As a constraint, it keeps the tuple of an inline `await Promise.all([a, b])`. */
export type KeepTuple<T> = { [K in keyof T]: unknown };

/** What the function `F` returns. */
export type Returned<F> = F extends (a: never) => infer B ? B : never;

/**
 * What a wrong call returns in place of a step. It fits nowhere, so the compiler's first message
 * shows the advice.
 */
export interface Mistake<Advice> {
  /** How to fix the call. */
  readonly advice: Advice;
}

/** The mistake in a step that returns `S`, which is not a Result, an Option or a Validation. */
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

// The type lambdas of the instances

/** `Result` as a type lambda. */
export interface ResultLambda extends TypeLambda {
  /** The type, applied to its arguments. */
  readonly type: Result<this["A"], this["E"]>;
}

/** `Option` as a type lambda. */
export interface OptionLambda extends TypeLambda {
  /** The type, applied to its arguments. */
  readonly type: Option<this["A"]>;
}

/** `Array` as a type lambda. */
export interface ArrayLambda extends TypeLambda {
  /** The type, applied to its arguments. */
  readonly type: this["A"][];
}

/** `Promise` as a type lambda. */
export interface PromiseLambda extends TypeLambda {
  /** The type, applied to its arguments. */
  readonly type: Promise<this["A"]>;
}

/** Functions from `R` as a type lambda. */
export interface ReaderLambda<R> extends TypeLambda {
  /** The type, applied to its arguments. */
  readonly type: (input: R) => this["A"];
}

/** `G` inside `F` as a type lambda. */
export interface ComposedLambda<F extends TypeLambda, G extends TypeLambda> extends TypeLambda {
  /** The type, applied to its arguments. */
  readonly type: Kind<F, Kind<G, this["A"], this["E"]>, this["E"]>;
}
