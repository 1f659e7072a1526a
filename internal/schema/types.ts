// The types of schema.ts. A module that contains only types is never loaded at run time.
import type { Mistake } from "../fp/types.ts";
import type { FieldError, SchemaResult, Validation } from "../validate/types.ts";

/**
 * A validator for JSON data, which is also a Standard Schema and can write its JSON Schema.
 *
 * @example
 * ```ts
 * import { schema as s, validate } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * const ids: s.Schema<number[]> = s.list(s.int());
 * assertEquals(ids([1, 2]), validate.succeed([1, 2]));
 * ```
 * @category Types
 */
export interface Schema<Output, Input = unknown> {
  /**
   * Returns the value, or every error. It takes anything except a Validation, which is known by its
   * errors `E`. It cannot throw for one, since a visitor can send an object of that shape.
   */
  <E = unknown>(
    input: [E] extends [readonly [unknown, ...unknown[]]]
      ? Mistake<"The input is a Validation. Pass this schema to andThen"> & { readonly error: E }
      : unknown,
  ): Validation<Output, FieldError<string>>;
  /** The properties of Standard Schema and Standard JSON Schema. */
  readonly "~standard": {
    readonly version: 1;
    readonly vendor: string;
    /** The standard's options are accepted, and none has an effect. */
    readonly validate: (value: unknown, options?: unknown) => SchemaResult<Output>;
    readonly jsonSchema: {
      readonly [Which in Side]: (
        options: {
          readonly target: string;
          readonly libraryOptions?: Record<string, unknown> | undefined;
        },
      ) => Record<string, unknown>;
    };
    readonly types?: { readonly input: Input; readonly output: Output } | undefined;
  };
}

// Options

/**
 * The option that each schema of a value takes.
 *
 * @category Types for options
 */
export interface Described {
  /** What the value means. It appears in the JSON Schema. */
  readonly description?: string | undefined;
}

/**
 * The option for your own wording. `Limit` has the names of a schema's own limits.
 *
 * @category Types for options
 */
export interface Worded<Limit extends string = never> {
  /**
   * A message for each rule. `required` also covers a blank `text`, and `invalid` covers a wrong type,
   * format or choice. Any other error keeps our wording, as do the errors in a container's parts.
   */
  readonly messages?:
    | { readonly [Rule in "required" | "invalid" | Limit]?: string | undefined }
    | undefined;
}

/**
 * Exclusive limits for a number.
 *
 * @category Types for options
 */
export interface ExclusiveBounds {
  /** The value must be greater than this. */
  readonly above?: number | undefined;
  /** The value must be less than this. */
  readonly below?: number | undefined;
}

/**
 * What `meta` adds to the JSON Schema of a schema whose input type is `Input`.
 *
 * @category Types for options
 */
export interface Annotations<Input = unknown> extends Described {
  /** Makes it a definition, which an OpenAPI document lists as a component. */
  readonly name?: string | undefined;
  /** A short label. */
  readonly title?: string | undefined;
  /** Sample inputs. They are written as they are, on both sides. */
  readonly examples?: readonly Input[] | undefined;
  /** It should no longer be used. */
  readonly deprecated?: boolean | undefined;
  /** Only the server sets it. */
  readonly readOnly?: boolean | undefined;
  /** The server never returns it. */
  readonly writeOnly?: boolean | undefined;
  /** An extension, with any JSON as its value. */
  readonly [extension: `x-${string}`]: unknown;
}

/**
 * Which JSON Schema to write.
 *
 * @category Types for options
 */
export interface JsonSchemaOptions {
  /** The version of JSON Schema. The default is `"draft-2020-12"`. */
  readonly target?: "draft-2020-12" | "draft-07" | "openapi-3.0" | undefined;
  /** Whether it describes what the schema accepts, which is the default, or what it returns. */
  readonly side?: Side | undefined;
}

// Types that only signatures need. They are exported so that every inferred type has a name.

/**
 * What a schema accepts, or what it returns.
 *
 * @category Types for signatures
 */
export type Side = "input" | "output";

/**
 * The type on one side of the schema `S`.
 *
 * @category Types for signatures
 */
export type TypeOn<Which extends Side, S> = S extends
  { readonly "~standard": { readonly types?: infer Types } }
  ? NonNullable<Types>[Which & keyof NonNullable<Types>]
  : never;

// Without `strictNullChecks`, and for `unknown`, a type cannot say whether it has `undefined`. So a
// schema says in a property whether its key may be absent. That property exists only as a type.

/**
 * A schema whose key may be absent, and then stays absent.
 *
 * @category Types for signatures
 */
export interface OptionalSchema<Output, Input = unknown>
  extends Schema<Output | undefined, Input | undefined> {
  /** Never set: it makes the key optional on both sides. */
  readonly "~absent": "stays absent";
}

/**
 * A schema whose key may be absent, and then gets a value.
 *
 * @category Types for signatures
 */
export interface DefaultedSchema<Output, Input = unknown>
  extends Schema<Output, Input | undefined> {
  /** Never set: it makes the key optional in the input. */
  readonly "~absent": "gets a value";
}

/**
 * What `S` does if its key is absent. It is `never` if the key is required.
 *
 * @category Types for signatures
 */
export type IfAbsent<S> = S extends { readonly "~absent": infer What } ? What : never;

/**
 * A schema of other types, which treats an absent key as `S` does.
 *
 * @category Types for signatures
 */
export type SchemaLike<S, Output, Input> = "stays absent" extends IfAbsent<S>
  ? OptionalSchema<Exclude<Output, undefined>, Input>
  : "gets a value" extends IfAbsent<S> ? DefaultedSchema<Output, Input>
  : Schema<Output, Input>;

/**
 * `S` with its output changed to `B`. The change also runs on an absent value, and may replace it.
 *
 * @category Types for signatures
 */
export type MappedSchema<S, B> = [IfAbsent<S>] extends [never] ? Schema<B, TypeOn<"input", S>>
  : [Extract<B, undefined>] extends [never] ? DefaultedSchema<B, TypeOn<"input", S>>
  : SchemaLike<S, B, TypeOn<"input", S>>;

/**
 * The mistake in passing a `T` where a schema belongs.
 *
 * @category Types for signatures
 */
export type NotASchema<T> = T extends Schema<unknown>
  ? Mistake<"Pass a schema, such as s.text() or s.object(fields)">
  : T extends (...args: never) => Schema<unknown> ? Mistake<"Call the function, as in s.text()">
  : T extends (...args: never) => unknown
    ? Mistake<"A validator is not a schema. Use s.text(), or s.andThen(s.string(), validator)">
  : T extends { readonly "~standard": unknown }
    ? Mistake<"Wrap another library's schema in s.andThen(s.unknown(), validate.fromSchema(it))">
  : Mistake<"A field is a schema. Wrap nested fields in s.object()">;

/**
 * The record `F`, if each of its members is a schema.
 *
 * @category Types for signatures
 */
export type SchemaFields<F> = { readonly [K in keyof F]: Schema<unknown> | NotASchema<F[K]> };

/**
 * The type of a field's value. In an output, an optional key is never set to `undefined`.
 *
 * @category Types for signatures
 */
export type FieldType<Which extends Side, S> = [Which, S] extends
  ["output", { readonly "~absent": "stays absent" }] ? Exclude<TypeOn<Which, S>, undefined>
  : TypeOn<Which, S>;

/**
 * The keys of `F` in their order, with `?` on each that may be absent.
 *
 * @category Types for signatures
 */
export type KeysOn<Which extends Side, F> =
  & { -readonly [K in keyof F]?: unknown }
  & {
    -readonly [
      K in keyof F as F[K] extends
        { readonly "~absent": Which extends "input" ? string : "stays absent" } ? never : K
    ]: unknown;
  };

/**
 * The object that the fields `F` describe.
 *
 * @category Types for signatures
 */
export type ObjectOn<Which extends Side, F> = KeysOn<Which, F> extends infer Keys
  ? { [K in keyof Keys]: FieldType<Which, F[K & keyof F]> }
  : never;

/**
 * The record for `params` or `headers`, in which each value is text.
 *
 * @category Types for signatures
 */
export type TextsFor<F> = KeysOn<"input", F> extends infer Keys ? {
    [K in keyof Keys]: [Extract<TypeOn<"input", F[K & keyof F]>, unknown[]>] extends [never]
      ? string
      : string | string[];
  }
  : never;

/**
 * The union of the cases of a `variant`. The case `Other` takes any tag, and returns it as `sentTag`.
 *
 * @category Types for signatures
 */
export type VariantOn<Which extends Side, Tag extends string, Cases, Other> = [Cases] extends
  [never] ? never : { // Without a condition, a hover shows this name.
  [Name in keyof Cases]: ObjectOn<
    Which,
    & {
      [K in Tag]: Schema<
        `${Name & (string | number)}`,
        Name extends Other ? string : `${Name & (string | number)}`
      >;
    }
    & ([Which, Name] extends ["output", Other] ? { sentTag: Schema<string> } : unknown)
    & { [K in keyof Cases[Name] as Exclude<K, Tag>]: Cases[Name][K] }
  >;
}[keyof Cases];

/**
 * An object whose keys are `Key`. If those are listed, each may be absent.
 *
 * @category Types for signatures
 */
export type RecordBy<Key, A> = string extends Key ? Record<string, A>
  : number extends Key ? Record<number | Key & string, A>
  : { [K in Key & (string | number) | `${Key & boolean}`]?: A };

/**
 * The record of fields `F`. If a schema is passed in its place, `Version` is inferred from it.
 *
 * @category Types for signatures
 */
export type FieldsArgument<F, Version> = [Version] extends [1]
  ? Mistake<"Pass s.fieldsOf(schema), and not the schema itself"> & {
    "~standard": { version: Version };
  }
  : F;

/**
 * A function from `A` to `B`. If it returns a promise, `Later` is inferred from that.
 *
 * @category Types for signatures
 */
export type Synchronous<A, B, Later> = unknown extends Later ? (value: A) => B
  : [Later] extends [Promise<unknown>] ?
      & Mistake<"The function must be synchronous. Call validate.andThenAsync on the result">
      & ((value: A) => { finally(): Later })
  : (value: A) => B;

/**
 * The object `T`, with any other key for the schema `Rest`. An index signature must also fit the
 * declared fields, or no input could be written.
 *
 * @category Types for signatures
 */
export type WithRest<Which extends Side, T, Rest> = [Rest] extends [never] ? T
  : T & { [key: string]: TypeOn<Which, Rest> | (Which extends "input" ? T[keyof T] : never) };

/**
 * The object `T` without its index signature.
 *
 * @category Types for signatures
 */
export type DeclaredFields<T> = { [K in keyof T as string extends K ? never : K]: T[K] };

/**
 * The schema of the field `K` of an object, given the object's output and input types.
 *
 * @category Types for signatures
 */
export type FieldSchema<
  Output,
  Input,
  K extends keyof Output,
  In = K extends keyof Input ? Input[K] : unknown,
> = Record<never, never> extends Pick<Output, K> ? OptionalSchema<Exclude<Output[K], undefined>, In>
  : Record<never, never> extends (K extends keyof Input ? Pick<Input, K> : never)
    ? DefaultedSchema<Output[K], In>
  : Schema<Output[K], In>;

/**
 * The record of fields of an object, given its output and input types.
 *
 * @category Types for signatures
 */
export type FieldsOf<Output, Input> = {
  -readonly [K in keyof Output]-?: FieldSchema<Output, Input, K>;
};

/**
 * Any object but a list or a `Date`.
 *
 * @category Types for signatures
 */
export type PlainObject = object & {
  readonly [Symbol.iterator]?: never;
  readonly [Symbol.toPrimitive]?: never;
};
