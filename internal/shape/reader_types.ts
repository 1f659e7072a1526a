// The types of readers: their options, and what those options make a variable load to.
import type { TypeLambda } from "../../fp.ts";
import type { StandardSchema, Validation } from "../../validate.ts";
import type { Config, Infer, ReaderOptions, Secret } from "./public_types.ts";

/**
 * No options.
 *
 * @category Types for signatures
 */
export type NoOptions = Record<never, never>;

/**
 * No value has this type, and its name tells the reader of a type error why.
 *
 * @category Types for signatures
 */
export interface UnknownOption<Name> {
  /** Never set. */
  readonly "~unknown": Name;
}

/**
 * The options `O`, where a key outside `Allowed` is an error.
 *
 * @category Types for signatures
 */
export type KnownOptions<O, Allowed> =
  & O
  & { readonly [K in Exclude<keyof NonNullable<O>, keyof Allowed>]: UnknownOption<K> };

/**
 * A parameter that may be left out. With `?` in its place, TypeScript would drop the
 * `undefined` from `dev ? undefined : { secret: true }`, and the result would always be a secret.
 *
 * @category Types for signatures
 */
export type Optional<Options> = Options | void;

/** @internal The type of an option, or `undefined` where it is absent. */
type Given<O, K> = K extends keyof O ? O[K] : undefined;

/**
 * @internal A `T`, as a secret if `Flag` is true. Without `strictNullChecks`, `undefined` extends
 * `true`, so it is tested first.
 */
type Wrapped<T, Flag> = Flag extends undefined ? T : Flag extends true ? Secret<T> : T;

/**
 * @internal Whether a `defaultIn` may contain an `undefined`. A value typed `any` does not count.
 */
type HasUndefined<ByMode> = true extends {
  [K in keyof ByMode]: unknown extends ByMode[K] ? false
    : undefined extends ByMode[K] ? true
    : false;
}[keyof ByMode] ? true
  : false;

/** @internal Whether the options `O` may let an unset variable load without a value. */
type MayBeUnset<O> = true extends Given<O, "optional"> ? true
  : HasUndefined<NonNullable<Given<O, "defaultIn">>>;

/** @internal `undefined`, if the options `O` let an unset or an empty variable load to it. */
type Absent<O> = [true, undefined] extends [MayBeUnset<O>, Given<O, "default">] ? undefined
  : [true, true] extends [Given<O, "optional">, Given<O, "allowEmpty">] ? undefined
  : never;

/**
 * What a `T` loads to, given the options `O`. Inferred, so that hover text spells it out.
 *
 * @category Types for signatures
 */
export type Loaded<T, O> = O extends unknown
  ? Wrapped<T, Given<O, "secret">> | Absent<O> extends infer Plain ? Plain : never
  : never;

/**
 * Describes one variable of type `T`. `Extra` are the options of this reader alone, and
 * `Default` is what it takes as a default.
 */
export interface Reader<T, Extra = NoOptions, Default = T> {
  <const O extends ReaderOptions<Default> & Extra | undefined = NoOptions & Extra>(
    name: string,
    options: Optional<KnownOptions<O, ReaderOptions<Default> & Extra>>,
  ): Config<Loaded<T, O>>;
}

/**
 * The options of `text` and `string` alone.
 *
 * @category Types for options
 */
export interface StringOptions {
  /** The fewest characters. */
  readonly minLength?: number | undefined;
  /** A pattern to match. Anchor it with `^` and `$` to match the whole value. */
  readonly pattern?: RegExp | undefined;
}

/**
 * A function from `I` to a Validation, or a Standard Schema.
 *
 * @category Types for signatures
 */
export type Parser<I = string> = ((input: I) => Validation<unknown, unknown>) | StandardSchema;

/**
 * What a parser returns. A schema comes first, since ArkType's are functions too.
 *
 * @category Types for signatures
 */
export type Parsed<P> = P extends StandardSchema<unknown, infer T> ? T
  : P extends (input: never) => infer V ? V extends { readonly value: infer T } ? T : never
  : never;

/**
 * A schema, or what ArkType's `.optional()` and `.default()` make of one.
 *
 * @category Types for signatures
 */
export type SchemaEntry =
  | StandardSchema
  | readonly [StandardSchema, "?"]
  | readonly [StandardSchema, "=", unknown];

/**
 * What such an entry returns.
 *
 * @category Types for signatures
 */
export type SchemaOutput<E> = E extends readonly [infer S, "?"] ? Parsed<S> | undefined
  : E extends readonly [infer S, "=", unknown] ? Parsed<S>
  : Parsed<E>;

/**
 * What the parser in the option `K` returns, or else `Plain`.
 *
 * @category Types for signatures
 */
export type ParsedBy<O, K extends string, Plain> = O extends Record<K, infer P> ? Parsed<P> : Plain;

/**
 * Checks defaults against a parser's type. As a constraint on the options, that check
 * would fail on a literal array, and the options' types would be lost.
 *
 * @category Types for signatures
 */
export type DefaultsOf<T> = NoInfer<Pick<ReaderOptions<T>, "default" | "defaultIn">>;

/**
 * The options of `list`.
 *
 * @category Types for options
 */
export interface ListOptions extends ReaderOptions<unknown> {
  /** Reads each item: a function as in `parse`, or a Standard Schema. */
  readonly of?: Parser;
  /** The default is a comma. */
  readonly separator?: string | undefined;
}

/**
 * What `list` loads to, for each kind of options that `O` may be.
 *
 * @category Types for signatures
 */
export type LoadedList<O> = O extends unknown ? Loaded<ParsedBy<O, "of", string>[], O> : never;

/**
 * The options of `json`.
 *
 * @category Types for options
 */
export interface JsonOptions extends ReaderOptions<unknown> {
  /** Checks the parsed value: a Standard Schema or a validator. */
  readonly schema?: Parser<unknown>;
}

/**
 * The options of `variant`, where the cases are `K`.
 *
 * @category Types for options
 */
export type VariantOptions<K> = Omit<ReaderOptions<K>, "secret" | "allowEmpty">;

/**
 * The names of the cases in `C`.
 *
 * @category Types for signatures
 */
export type CaseNames<C> = `${keyof C & (string | number)}`;

/**
 * A case must load to an object with no other `kind`.
 *
 * @category Types for signatures
 */
export type ValidCases<C> = {
  readonly [K in keyof C]: NonNullable<Infer<C[K]>> extends readonly unknown[] ? never
    : NonNullable<Infer<C[K]>> extends object
      ? Infer<C[K]> extends { kind: infer Own } ? [Own] extends [K] ? unknown : never : unknown
    : never;
};

/** @internal `T` with a `kind`, as one plain object type unless `T` is a class. */
type Tagged<K, T> = T extends Record<string, unknown>
  ? { [P in keyof ({ kind: K } & T)]: ({ kind: K } & T)[P] }
  : T extends undefined ? { kind: K }
  : T & { kind: K };

/**
 * The union of the cases in `C`.
 *
 * @category Types for signatures
 */
export type LoadedCases<C> = keyof C extends infer K
  ? K extends keyof C & (string | number) ? Tagged<`${K}`, Infer<C[K]>> : never
  : never;

/**
 * `Config` as a type lambda.
 *
 * @category Types for signatures
 */
export interface ConfigLambda extends TypeLambda {
  /** The type, applied to its arguments. */
  readonly type: Config<this["A"]>;
}
