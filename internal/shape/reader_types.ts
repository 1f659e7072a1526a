// The types of readers: their options, and what those options make a variable load to.
import type { StandardSchema, Validation } from "../../validate.ts";
import type { Secret } from "./secret.ts";
import type { Config, ReaderOptions } from "./tree.ts";

/** @internal No options. */
export type None = Record<never, never>;

/** @internal No value has this type, and its name tells the reader of a type error why. */
interface UnknownOption<Name> {
  /** Never set. */
  readonly "~unknown": Name;
}

/** @internal The options `O`, where a key outside `Allowed` is an error. */
export type Only<O, Allowed> =
  & O
  & { readonly [K in Exclude<keyof NonNullable<O>, keyof Allowed>]: UnknownOption<K> };

/**
 * @internal A parameter that may be left out. With `?` in its place, TypeScript would drop the
 * `undefined` from `dev ? undefined : { secret: true }`, and the result would always be a secret.
 */
export type OrNone<Options> = Options | void;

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
 * @internal What a `T` loads to, given the options `O`. Inferred, so that hover text spells it out.
 */
export type Loaded<T, O> = O extends unknown
  ? Wrapped<T, Given<O, "secret">> | Absent<O> extends infer Plain ? Plain : never
  : never;

/**
 * @internal Describes one variable of type `T`. `Extra` are the options of this reader alone, and
 * `Default` is what it takes as a default.
 */
export interface Reader<T, Extra = None, Default = T> {
  <const O extends ReaderOptions<Default> & Extra | undefined = None & Extra>(
    name: string,
    options: OrNone<Only<O, ReaderOptions<Default> & Extra>>,
  ): Config<Loaded<T, O>>;
}

/** @internal The options of `text` and `string` alone. */
export interface StringOptions {
  /** The fewest characters. */
  readonly minLength?: number | undefined;
  /** A pattern to match. Anchor it with `^` and `$` to match the whole value. */
  readonly pattern?: RegExp | undefined;
}

/** @internal A function from `I` to a Validation, or a Standard Schema. */
export type Parser<I = string> = ((input: I) => Validation<unknown, unknown>) | StandardSchema;

/** @internal What a parser returns. A schema comes first, since ArkType's are functions too. */
export type Parsed<P> = P extends StandardSchema<unknown, infer T> ? T
  : P extends (input: never) => infer V ? V extends { readonly value: infer T } ? T : never
  : never;

/** @internal A schema, or what ArkType's `.optional()` and `.default()` make of one. */
export type SchemaEntry =
  | StandardSchema
  | readonly [StandardSchema, "?"]
  | readonly [StandardSchema, "=", unknown];

/** @internal What such an entry returns. */
export type EntryOutput<E> = E extends readonly [infer S, "?"] ? Parsed<S> | undefined
  : E extends readonly [infer S, "=", unknown] ? Parsed<S>
  : Parsed<E>;
