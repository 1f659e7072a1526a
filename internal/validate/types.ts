// The types of validate.ts.
import type { Result, Returned, Value } from "../fp/types.ts";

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

/** @internal What a Standard Schema returns. */
export type SchemaResult<A> = { readonly value: A; readonly issues?: undefined } | {
  readonly issues: readonly {
    readonly message: string;
    readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined;
  }[];
};

// The signatures capture each whole argument type and take it apart, so that a callback may fail in
// several ways and error types widen to a union.

/** @internal Any Validation. */
export type Any<A = unknown> = Validation<A, unknown>;
/** @internal The error type in a union of Validations. */
export type Errors<V> = V extends { readonly error: readonly (infer E)[] } ? E : never;
/** @internal A tuple or record of Validations. */
export type Parts = readonly Any[] | [] | ByName<Any>;
/** @internal A record whose keys are strings. */
export type ByName<T> = { readonly [key: string]: T; readonly [key: symbol]: never };
/** @internal It accepts any `T`, and keeps the tuple of an inline `await Promise.all([a, b])`. */
export type SameForm<T> = { [K in keyof T]: unknown };
/** @internal The union of a tuple's or record's members. */
export type Member<T> = T extends readonly unknown[] ? T[number] : T[keyof T];
/** @internal An error without the path that an inner `fields` gave it. */
export type Unplaced<E> = E extends FieldError<infer Inner>
  ? keyof E extends keyof FieldError<Inner> ? Inner : E
  : E;

/** @internal What `object` passes to its callback. */
export type Fields = Readonly<Record<string, unknown>>;

/** @internal A validator. */
export type Rule<I, V> = (input: I) => V;

/** @internal The signatures of `compose`. In a rest parameter, an inline `check` gets no type. */
// deno-fmt-ignore
export interface Compose {
  <I, A extends Any>(input: I, a: Rule<I, A>): Validation<Value<A>, Errors<A>>;
  <I, A extends Any, B extends Any>(input: I, a: Rule<I, A>, b: Rule<I, B>): Validation<Value<B>, Errors<A | B>>;
  <I, A extends Any, B extends Any, C extends Any>(input: I, a: Rule<I, A>, b: Rule<I, B>, c: Rule<I, C>): Validation<Value<C>, Errors<A | B | C>>;
  <I, A extends Any, B extends Any, C extends Any, D extends Any>(input: I, a: Rule<I, A>, b: Rule<I, B>, c: Rule<I, C>, d: Rule<I, D>): Validation<Value<D>, Errors<A | B | C | D>>;
  <I, T extends [Rule<I, Any>, ...Rule<I, Any>[]]>(input: I, ...validators: T): Validation<Value<Returned<T extends [...unknown[], infer Last] ? Last : T[number]>>, Errors<Returned<T[number]>>>;
}

/** @internal A function from input of any type to a Validation. */
export type Validator<V = Any> = (input: unknown) => V;

/** @internal What the validator `F` returns. */
export type Output<F> = F extends (input: never) => infer V ? V : never;

/** Limits on the number of items in a list. */
export interface ListOptions {
  /** The minimum number of items. */
  readonly minLength?: number | undefined;
  /** The maximum number of items. */
  readonly maxLength?: number | undefined;
}
