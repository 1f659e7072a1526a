/**
 * Schemas for JSON, forms, queries, headers and settings. One declaration gives a validator that
 * keeps every error, its type and its JSON Schema.
 *
 * A schema reads JSON exactly: `"5"` is not a number, and `null` is not an absent value. `form`,
 * `params`, `headers` and the loader read text with the same schema.
 *
 * @example
 * ```ts
 * import { schema as s, validate } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * const order = s.object({ email: s.email(), counts: s.list(s.int({ min: 1 })) });
 * const result = order({ counts: [2, "3"] });
 * assertEquals(result.ok || validate.byField(result.error), {
 *   email: ["is required"],
 *   "counts.1": ["expected a number"],
 * });
 * ```
 * @module
 */
import { assertFunction } from "./internal/fp/guards.ts";
import type { Loose } from "./internal/fp/types.ts";
import * as addresses from "./internal/parse/addresses.ts";
import * as dates from "./internal/parse/dates.ts";
import * as texts from "./internal/parse/text.ts";
import { compiledNode } from "./internal/schema/compile.ts";
import { writeJsonSchema } from "./internal/schema/document.ts";
import { formNode } from "./internal/schema/form.ts";
import { listNode, tupleNode } from "./internal/schema/lists.ts";
import { objectNode, ownFields } from "./internal/schema/objects.ts";
import { HEADER_SYNTAX, QUERY_SYNTAX, textsNode } from "./internal/schema/params.ts";
import { recordNode } from "./internal/schema/records.ts";
import { lazyNode, metaNode } from "./internal/schema/references.ts";
import { andThenNode, checkNode, findErrorsNode, mapNode } from "./internal/schema/rules.ts";
import {
  fieldNodes,
  memberNodes,
  nodeIn,
  optionNode,
  schemaOf,
} from "./internal/schema/standard.ts";
import type {
  Annotations,
  DeclaredFields,
  DefaultedSchema,
  Described,
  ExclusiveBounds,
  FieldsArgument,
  FieldSchema,
  FieldsOf,
  FieldType,
  IfAbsent,
  JsonSchemaOptions,
  KeysOn,
  MappedSchema,
  NotASchema,
  ObjectOn,
  OptionalSchema,
  PlainObject,
  RecordBy,
  Schema,
  SchemaFields,
  SchemaLike,
  Side,
  Synchronous,
  TextsFor,
  TypeOn,
  VariantOn,
  WithRest,
  Worded,
} from "./internal/schema/types.ts";
import { unionNode } from "./internal/schema/unions.ts";
import * as values from "./internal/schema/values.ts";
import { variantNode } from "./internal/schema/variants.ts";
import { defaultNode, nullableNode, optionalNode } from "./internal/schema/wrappers.ts";
import type {
  Bounds,
  DateBounds,
  EmailOptions,
  FileOptions,
  TextOptions,
  UrlOptions,
} from "./parse.ts";
import type { FieldError, LengthBounds, ObjectOptions, Validation } from "./validate.ts";
import type { NotInferred, Value } from "./fp.ts";

export type {
  Annotations,
  DeclaredFields,
  DefaultedSchema,
  Described,
  ExclusiveBounds,
  FieldsArgument,
  FieldSchema,
  FieldsOf,
  FieldType,
  IfAbsent,
  JsonSchemaOptions,
  KeysOn,
  MappedSchema,
  NotASchema,
  ObjectOn,
  OptionalSchema,
  PlainObject,
  RecordBy,
  Schema,
  SchemaFields,
  SchemaLike,
  Side,
  Synchronous,
  TextsFor,
  TypeOn,
  VariantOn,
  WithRest,
  Worded,
};

/**
 * The type of the value that a schema returns.
 *
 * @example
 * ```ts
 * import { schema as s, validate } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * const user = s.object({ name: s.text(), age: s.optional(s.int()) });
 * const mia: s.Infer<typeof user> = { name: "Mia" };
 * assertEquals(user(mia), validate.succeed(mia));
 * ```
 * @category Types
 */
export type Infer<S extends Schema<unknown>> = TypeOn<"output", S>;

/**
 * The type of the data that a schema accepts. A field with a default is optional in it.
 *
 * @example
 * ```ts
 * import { schema as s, validate } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * const paging = s.object({ size: s.optional(s.int(), 20) });
 * const sent: s.Input<typeof paging> = {};
 * assertEquals(paging(sent), validate.succeed({ size: 20 }));
 * ```
 * @category Types
 */
export type Input<S extends Schema<unknown>> = TypeOn<"input", S>;

// Values

/**
 * Accepts any string, and returns it unchanged.
 *
 * @param options Lengths count code points, as JSON Schema and databases do.
 *
 * @example
 * ```ts
 * import { schema as s, validate } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(s.string({ maxLength: 2 })(" 🍐"), validate.succeed(" 🍐"));
 * ```
 * @category Values
 */
export function string(
  options?: TextOptions & Described & Worded<keyof TextOptions>,
): Schema<string, string> {
  return schemaOf(values.stringNode("string", options), options);
}

/**
 * Accepts a string that is not blank, and returns it trimmed. It refuses NUL and a lone surrogate,
 * which a database cannot store.
 *
 * @param options Limits on the trimmed text. Lengths count code points.
 *
 * @example
 * ```ts
 * import { schema as s, validate } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(s.text()(" Mia "), validate.succeed("Mia"));
 * assertEquals(s.text()(" ").ok, false);
 * ```
 * @category Values
 */
export function text(
  options?: TextOptions & Described & Worded<keyof TextOptions>,
): Schema<string, string> {
  return schemaOf(values.stringNode("text", options), options);
}

/**
 * Accepts a safe integer.
 *
 * @param options `min` and `max`, which are inclusive.
 *
 * @example
 * ```ts
 * import { schema as s } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals([7, 0, 1.5, "7"].map(s.int({ min: 1 })).map(({ ok }) => ok), [true, false, false, false]);
 * ```
 * @category Values
 */
export function int(options?: Bounds & Described & Worded<keyof Bounds>): Schema<number, number> {
  return schemaOf(values.numberNode("integer", options), options);
}

/**
 * Accepts a finite number.
 *
 * @param options `min` and `max`, which are inclusive, and `above` and `below`, which are not.
 *
 * @example
 * ```ts
 * import { schema as s, validate } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(s.number({ max: 1 })(0.5), validate.succeed(0.5));
 * ```
 * @category Values
 */
export function number(
  options?: Bounds & ExclusiveBounds & Described & Worded<keyof (Bounds & ExclusiveBounds)>,
): Schema<number, number> {
  return schemaOf(values.numberNode("number", options), options);
}

/**
 * Accepts `true` or `false`.
 *
 * @example
 * ```ts
 * import { schema as s } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals([false, "false"].map(s.boolean()).map(({ ok }) => ok), [true, false]);
 * ```
 * @category Values
 */
export function boolean(options?: Described & Worded): Schema<boolean, boolean> {
  return schemaOf(values.booleanNode(), options);
}

/**
 * Accepts exactly one of the listed strings, numbers, booleans or `null`. With one value, it is a
 * literal.
 *
 * @example
 * ```ts
 * import { schema as s } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * const size = s.oneOf(["auto", 256, 512]);
 * assertEquals(["auto", "AUTO", "256"].map(size).map(({ ok }) => ok), [true, false, false]);
 * ```
 * @category Values
 */
export function oneOf<const T extends string | number | boolean | null>(
  listed: readonly T[],
  options?: Described & Worded,
): Schema<T, T> {
  return schemaOf(values.oneOfNode(listed), options);
}

/**
 * Accepts an email address, as `parse.email` does, with no white space around it.
 *
 * @param options `requireTld` is on by default.
 *
 * @example
 * ```ts
 * import { schema as s } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(s.email()("root@localhost").ok, false);
 * assertEquals(s.email({ requireTld: false })("root@localhost").ok, true);
 * ```
 * @category Values
 */
export function email(
  options?: EmailOptions & Described & Worded<keyof EmailOptions>,
): Schema<string, string> {
  const requireTld = options?.requireTld ?? true;
  return schemaOf(values.formatNode("email", addresses.email, { requireTld }), options);
}

/**
 * Accepts a URL, as `parse.url` does, with no white space around it.
 *
 * @param options By default, `protocols` is http and https.
 *
 * @example
 * ```ts
 * import { schema as s } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(s.url()("file:///etc/passwd").ok, false);
 * assertEquals(s.url({ protocols: ["wss"] })("wss://example.com").ok, true);
 * ```
 * @category Values
 */
export function url(
  options?: UrlOptions & Described & Worded<keyof UrlOptions>,
): Schema<string, string> {
  const protocols = [...options?.protocols ?? ["http", "https"]];
  return schemaOf(values.formatNode("uri", addresses.url, { protocols }), options);
}

/**
 * Accepts a UUID in the 8-4-4-4-12 form, of any version and in either case.
 *
 * @example
 * ```ts
 * import { schema as s } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(s.uuid()(crypto.randomUUID()).ok, true);
 * ```
 * @category Values
 */
export function uuid(options?: Described & Worded): Schema<string, string> {
  return schemaOf(values.formatNode("uuid", texts.uuid, undefined), options);
}

/**
 * Accepts a date in the form `YYYY-MM-DD`. It returns the text, so no time zone can move the date.
 *
 * @param options `min` and `max`, which are inclusive and have the same form.
 *
 * @example
 * ```ts
 * import { schema as s, validate } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(s.date({ min: "2028-01-01" })("2028-02-29"), validate.succeed("2028-02-29"));
 * ```
 * @category Values
 */
export function date(
  options?: DateBounds & Described & Worded<keyof DateBounds>,
): Schema<string, string> {
  return schemaOf(values.formatNode("date", dates.dateWithin, dates.dateBounds(options)), options);
}

/**
 * Accepts a date and time that ends in `Z` or an offset, or a valid `Date`. It returns a new `Date`.
 *
 * @example
 * ```ts
 * import { schema as s, validate } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(s.dateTime()("1970-01-01T01:00:00+01:00"), validate.succeed(new Date(0)));
 * ```
 * @category Values
 */
export function dateTime(options?: Described & Worded): Schema<Date, string> {
  return schemaOf(values.dateTimeNode(), options);
}

/**
 * Accepts a `File`, as `parse.file` does. In a {@linkcode form}, an input with no file was not sent.
 *
 * @param options `maxSize` in bytes, and `types`. The type is what the client claims.
 *
 * @example
 * ```ts
 * import { schema as s } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * const photo = s.file({ maxSize: 1e6, types: ["image/*"] });
 * assertEquals(photo(new File(["…"], "me.png", { type: "image/png" })).ok, true);
 * ```
 * @category Values
 */
export function file(
  options?: FileOptions & Described & Worded<keyof FileOptions>,
): Schema<File, File> {
  return schemaOf(values.fileNode(options), options);
}

/**
 * Accepts any value that is present, including `null`, and returns it unchanged.
 *
 * @example
 * ```ts
 * import { schema as s, validate } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(s.record(s.unknown())({ a: [null] }), validate.succeed({ a: [null] }));
 * ```
 * @category Values
 */
export function unknown(options?: Described & Worded): Schema<unknown, unknown> {
  return schemaOf(values.anyValueNode(), options);
}

// Containers

/**
 * Accepts an object with these fields. An absent key stays absent, unless its field has a default.
 *
 * To extend, pick or omit, spread or destructure {@linkcode fieldsOf}.
 *
 * @param options An unknown key is left out. With `strict`, it is an error. With `rest`, it is kept,
 * and that schema reads its value.
 *
 * @example
 * ```ts
 * import { schema as s, validate } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * const user = s.object({ name: s.text(), age: s.optional(s.int()) });
 * assertEquals(user({ name: "Mia", admin: true }), validate.succeed({ name: "Mia" }));
 * ```
 * @category Containers
 */
export function object<
  F extends SchemaFields<F>,
  Rest extends Schema<unknown> = never,
  Version = unknown,
>(
  fields: FieldsArgument<F, Version>,
  options?: ObjectOptions & Described & Worded & { readonly rest?: Rest | undefined },
): Schema<
  WithRest<"output", ObjectOn<"output", F>, Rest>,
  WithRest<"input", ObjectOn<"input", F>, Rest>
> {
  const rules = { isStrict: options?.strict, rest: optionNode(options?.rest, "rest") };
  return schemaOf(objectNode(fieldNodes(fields), rules), options);
}

/**
 * Accepts any of these fields, as a PATCH needs. It applies no default to them, so its value can be
 * spread over a stored row.
 *
 * @param options With `strict`, a misspelt key is an error, instead of changing nothing. With `rest`,
 * other keys are kept.
 *
 * @example
 * ```ts
 * import { schema as s, validate } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * const changes = s.partial({ name: s.text(), role: s.optional(s.text(), "guest") });
 * assertEquals(changes({ name: "Mia" }), validate.succeed({ name: "Mia" }));
 * ```
 * @category Containers
 */
export function partial<
  F extends SchemaFields<F>,
  Rest extends Schema<unknown> = never,
  Version = unknown,
>(
  fields: FieldsArgument<F, Version>,
  options?: ObjectOptions & Described & Worded & { readonly rest?: Rest | undefined },
): Schema<
  WithRest<"output", { -readonly [K in keyof F]?: FieldType<"output", F[K]> }, Rest>,
  WithRest<"input", { -readonly [K in keyof F]?: FieldType<"input", F[K]> }, Rest>
> {
  const rules = {
    isStrict: options?.strict,
    rest: optionNode(options?.rest, "rest"),
    isPatch: true,
  };
  return schemaOf(objectNode(fieldNodes(fields), rules), options);
}

/**
 * Returns the record of an object's fields, to spread, destructure, or pass to `partial` or `params`.
 * Those of a `partial` are optional. `strict` and `rest` are not carried over.
 *
 * @throws A `TypeError` for anything but one object, and for an object under `check`, `map` or
 * `andThen`, whose rule would be lost.
 *
 * @example
 * ```ts
 * import { schema as s, validate } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * const user = s.object({ id: s.uuid(), name: s.text() });
 * const { id: _, ...editable } = s.fieldsOf(user);
 * assertEquals(s.partial(editable)({ id: "7", name: "Mia" }), validate.succeed({ name: "Mia" }));
 * ```
 * @category Containers
 */
export function fieldsOf<S extends Schema<PlainObject>>(
  object: S,
): FieldsOf<DeclaredFields<Infer<S>>, Input<S>> {
  const fields = ownFields(nodeIn(object, "fieldsOf"));
  return Object.fromEntries(Array.from(fields, ([key, node]) => [key, schemaOf(node)])) as Loose;
}

/**
 * Accepts an array of items.
 *
 * @param options The length is checked first. If it is wrong, no item is read. `separator` splits
 * the items of a text, in a query, headers, a form or a setting. It has no effect on JSON.
 *
 * @example
 * ```ts
 * import { schema as s, validate } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(s.list(s.int())([1, null]), validate.error({ path: [1], error: "expected a number" }));
 * ```
 * @category Containers
 */
export function list<S extends Schema<unknown>>(
  item: S | NotASchema<S>,
  options?: LengthBounds & Described & Worded<keyof LengthBounds> & {
    readonly separator?: string | undefined;
  },
): Schema<Infer<S>[], Input<S>[]> {
  return schemaOf(listNode(nodeIn(item, "list"), options), options);
}

/**
 * Accepts an array with exactly one item for each schema.
 *
 * @example
 * ```ts
 * import { schema as s, validate } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(s.tuple([s.text(), s.int()])(["fig", 2]), validate.succeed(["fig", 2]));
 * ```
 * @category Containers
 */
export function tuple<const T extends readonly unknown[] & SchemaFields<T>>(
  items: T,
  options?: Described & Worded,
): Schema<
  { -readonly [K in keyof T]: TypeOn<"output", T[K]> },
  { -readonly [K in keyof T]: TypeOn<"input", T[K]> }
> {
  return schemaOf(tupleNode(memberNodes(items, "schema.tuple")), options);
}

/**
 * Accepts an object with any keys.
 *
 * @param options `key` checks each key as `params` reads a text, and does not rename it. Its errors
 * are at that key's path. The lengths count keys.
 *
 * @example
 * ```ts
 * import { schema as s, validate } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * const stock = s.record(s.int(), { key: s.string({ pattern: /^[a-z]+$/ }) });
 * assertEquals(stock({ fig: 2 }), validate.succeed({ fig: 2 }));
 * assertEquals(stock({ FIG: 2 }).ok, false);
 * ```
 * @category Containers
 */
export function record<
  S extends Schema<unknown>,
  Key extends Schema<unknown> = Schema<string, string>,
>(
  value: S | NotASchema<S>,
  options?: LengthBounds & Described & Worded<keyof LengthBounds> & {
    readonly key?: Key | undefined;
  },
): Schema<RecordBy<Input<Key>, Infer<S>>, RecordBy<Input<Key>, Input<S>>> {
  const key = optionNode(options?.key, "key");
  return schemaOf(recordNode(nodeIn(value, "record"), key, options), options);
}

/**
 * Lets a value be absent. It does not accept `null`.
 *
 * @example
 * ```ts
 * import { schema as s, validate } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * const paging = s.object({ after: s.optional(s.uuid()), size: s.optional(s.int(), 20) });
 * assertEquals(paging({}), validate.succeed({ size: 20 }));
 * ```
 * @category Containers
 */
export function optional<S extends Schema<unknown>>(
  schema: S | NotASchema<S>,
): OptionalSchema<Infer<S>, Input<S>>;
/**
 * Gives an absent value a default.
 *
 * @param fallback An input of the schema, such as a string for `dateTime`. It is read each time, so
 * results never share it. An invalid one is a `TypeError`.
 */
export function optional<S extends Schema<unknown>>(
  schema: S | NotASchema<S>,
  fallback: Exclude<Input<S>, undefined>,
): DefaultedSchema<FieldType<"output", S>, Input<S>>;
/** @ignore */
export function optional(schema: unknown, fallback?: unknown): Schema<unknown> {
  const node = nodeIn(schema, "optional");
  return schemaOf(
    fallback === undefined ? optionalNode(node) : defaultNode(node, fallback),
  );
}

/**
 * Lets a value be `null`, as a PATCH needs to clear it. It must still be present.
 *
 * @example
 * ```ts
 * import { schema as s } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals([null, undefined].map(s.nullable(s.text())).map(({ ok }) => ok), [true, false]);
 * ```
 * @category Containers
 */
export function nullable<S extends Schema<unknown>>(
  schema: S | NotASchema<S>,
): SchemaLike<S, Infer<S> | null, Input<S> | null> {
  return schemaOf(nullableNode(nodeIn(schema, "nullable")));
}

/**
 * Lets a value be `null` or absent, and keeps the two apart.
 *
 * @example
 * ```ts
 * import { schema as s, validate } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * const user = s.object({ bio: s.nullish(s.text()) });
 * assertEquals([{}, { bio: null }].map(user), [validate.succeed({}), validate.succeed({ bio: null })]);
 * ```
 * @category Containers
 */
export function nullish<S extends Schema<unknown>>(
  schema: S | NotASchema<S>,
): OptionalSchema<Infer<S> | null, Input<S> | null> {
  return schemaOf(optionalNode(nullableNode(nodeIn(schema, "nullish"))));
}

/**
 * Accepts one of several objects. The field named `tag` chooses the case, and the type narrows on it.
 *
 * @param cases For each value of the tag, the other fields. Only the `otherwise` case needs a field
 * for the tag itself, if that should have limits.
 * @param options `otherwise` names the case for any other text tag. Its value has that name as the
 * tag, and what was sent as `sentTag`. With `strict`, a key that is not in the case is an error.
 *
 * @example
 * ```ts
 * import { schema as s, validate } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * const event = s.variant("type", { paid: { cents: s.int() }, other: {} }, { otherwise: "other" });
 * assertEquals(event({ type: "lost" }), { ok: true, value: { type: "other", sentTag: "lost" } });
 * assertEquals(event({ type: "paid" }), validate.error({ path: ["cents"], error: "is required" }));
 * ```
 * @category Containers
 */
export function variant<
  Tag extends string,
  Cases extends { readonly [Name in keyof Cases]: SchemaFields<Cases[Name]> } = Record<
    string,
    Record<string, Schema<unknown>>
  >,
  Other extends keyof Cases & string = never,
>(
  tag: Tag,
  cases: Cases,
  options?: ObjectOptions & Described & Worded & { readonly otherwise?: Other | undefined },
): Schema<VariantOn<"output", Tag, Cases, Other>, VariantOn<"input", Tag, Cases, Other>> {
  return schemaOf(variantNode(tag, cases, options?.strict, options?.otherwise), options);
}

/**
 * Accepts what any member accepts. If its objects share a tag, it reads only those that the tag names.
 *
 * Of the members that accept the input, it prefers the first that leaves out no key at any depth, then
 * the first that keeps all of the input's own keys, and then the first of all.
 *
 * If none accepts it, the errors are those of the member that was most likely meant. That is one of the
 * input's type. Among objects, it is the one whose literal fields match, then the one that knows more
 * of the keys, and then the one with fewer errors.
 *
 * @example
 * ```ts
 * import { schema as s, validate } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * const stop = s.union([s.string(), s.list(s.string())]);
 * assertEquals(stop(["end", 1]), validate.error({ path: [1], error: "expected text" }));
 * assertEquals(stop(1), validate.error({ path: [], error: "expected text or a list" }));
 * ```
 * @category Containers
 */
export function union<const T extends readonly unknown[] & SchemaFields<T>>(
  members: T,
  options?: Described & Worded,
): SchemaLike<T[number], TypeOn<"output", T[number]>, TypeOn<"input", T[number]>> {
  return schemaOf(unionNode(memberNodes(members, "schema.union")), options);
}

/**
 * Refers to a schema that is not declared yet, as recursion needs. Annotate that schema's type.
 *
 * @param getSchema It is called on first use, and must return a schema that is declared once.
 * @param options `name` is what the JSON Schema calls it, as in {@linkcode meta}.
 *
 * @example
 * ```ts
 * import { schema as s } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * type Folder = { name: string; folders: Folder[] };
 * const folder: s.Schema<Folder> = s.object({
 *   name: s.text(),
 *   folders: s.list(s.lazy(() => folder, { name: "Folder" })),
 * });
 * assertEquals(folder({ name: "a", folders: [{ name: "b", folders: [] }] }).ok, true);
 * ```
 * @category Containers
 */
export function lazy<S extends Schema<unknown>>(
  getSchema: () => S,
  options?: Described & { readonly name?: string | undefined },
): S {
  assertFunction(getSchema);
  const getNode = () => nodeIn(getSchema(), "the result of schema.lazy");
  return schemaOf(lazyNode(getNode, options?.name, options?.description));
}

// Your own rules
//
// TypeScript first checks a call without an argument such as `s.object(…)`, since that returns a
// function. With `never` as the default for its type, any callback passes that check.

/**
 * Adds a rule, which runs once the value is valid. Checks can be stacked, and each shows its error.
 *
 * @param predicate It must be synchronous.
 *
 * @example
 * ```ts
 * import { schema as s, validate } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * const even = s.check(s.int(), (n) => n % 2 === 0, "is odd");
 * assertEquals(even(3), validate.error({ path: [], error: "is odd" }));
 * ```
 * @category Your own rules
 */
export function check<S extends Schema<unknown> = never>(
  schema: S,
  predicate: (value: Infer<S>) => boolean,
  message: string,
): NotInferred<S>;
/**
 * Adds a rule that finds any number of errors, once the value is valid.
 *
 * @param findErrors It returns messages or `{ path, error }`, and an empty list for a good value.
 */
export function check<S extends Schema<unknown> = never>(
  schema: S,
  findErrors: (value: Infer<S>) => readonly (string | FieldError<string>)[],
): NotInferred<S>;
/**
 * Adds a rule across fields. It runs as soon as the fields in `keys` are valid, so its error shows
 * beside those of other fields. The error is at the last key.
 *
 * @param predicate It gets only those fields.
 */
export function check<
  S extends Schema<object> = never,
  Key extends keyof Infer<S> & string = never,
>(
  object: S,
  keys: readonly [Key, ...Key[]],
  predicate: (fields: Pick<Infer<S>, Key>) => boolean,
  message: string,
): NotInferred<S>;
/** @ignore */
export function check(schema: unknown, ...rest: Loose[]): Schema<unknown> {
  const node = nodeIn(schema, "check");
  if (rest.length === 1) return schemaOf(findErrorsNode(node, rest[0]));
  const [keys, predicate, message] = Array.isArray(rest[0]) ? rest : [undefined, ...rest];
  return schemaOf(checkNode(node, keys, predicate, message));
}

/**
 * Changes a valid value.
 *
 * @param f It must be synchronous. Inside a union, it may also run for a member that is not chosen,
 * so return a new value and leave the argument as it is.
 *
 * @example
 * ```ts
 * import { schema as s, validate } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * const address = s.map(s.email(), (it) => it.toLowerCase());
 * assertEquals(address("Mia@Example.com"), validate.succeed("mia@example.com"));
 * ```
 * @category Your own rules
 */
export function map<S extends Schema<unknown> = never, B = unknown, Later = unknown>(
  schema: S,
  f: Synchronous<Infer<S>, B, Later>,
): MappedSchema<S, B> {
  return schemaOf(mapNode(nodeIn(schema, "map"), f));
}

/**
 * Passes a valid value to any validator whose errors are strings, with or without paths.
 *
 * @param validator It must be synchronous. If it is a schema, it is also the output's JSON Schema.
 *
 * @example
 * ```ts
 * import { parse, schema as s, validate } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * const timeout = s.andThen(s.string(), parse.duration);
 * assertEquals(timeout("1m"), validate.succeed(60_000));
 * ```
 * @category Your own rules
 */
export function andThen<
  S extends Schema<unknown> = never,
  V extends Validation<unknown, string | FieldError<string>> = never,
>(schema: S, validator: (value: Infer<S>) => V): MappedSchema<S, Value<V>> {
  return schemaOf(andThenNode(nodeIn(schema, "andThen"), validator));
}

// Forms, the query, the path and headers

/**
 * Reads an HTML form with the schema of an object, and returns the value that JSON with the same data
 * would give. It takes `FormData`, `URLSearchParams`, a flat record, or what `parse.body` returns.
 *
 * Names nest as in `parse.form`, and texts are converted as in {@linkcode params}. An empty field is
 * `null`, `""`, `[]`, `false` or absent, whichever its schema takes first. A list leaves out its empty
 * items. In a `partial`, an emptied field is cleared or refused, and never ignored.
 *
 * @throws A `TypeError` for what a form cannot express, such as a default of `true`.
 *
 * @example
 * ```ts
 * import { schema as s, validate } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * const booking = s.form(s.object({ pets: s.boolean(), guests: s.list(s.object({ age: s.int() })) }));
 * const sent = new URLSearchParams("guests.0.age=36&guests.1.age=");
 * assertEquals(booking(sent), validate.succeed({ pets: false, guests: [{ age: 36 }] }));
 * ```
 * @category Forms, queries and headers
 */
export function form<S extends Schema<unknown>>(schema: S): Schema<Infer<S>> {
  return schemaOf(formNode(nodeIn(schema, "form")));
}

/**
 * Reads a `URLSearchParams`, or a record of texts such as a framework's query or path parameters.
 *
 * A text is converted only if its field needs a number or a boolean, by the rules of `parse`. A blank
 * text is absent, unless it is white space in a `string` or is listed in `oneOf`. A list takes one
 * value or many, also under `ids[]`. Any other field refuses a repeated name.
 *
 * @param fields Each is a schema of one value, or a list of those.
 *
 * @example
 * ```ts
 * import { schema as s, validate } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * const search = s.params({ page: s.optional(s.int(), 1), ids: s.list(s.int()) });
 * assertEquals(search(new URLSearchParams("ids=7")), validate.succeed({ page: 1, ids: [7] }));
 * ```
 * @category Forms, queries and headers
 */
export function params<F extends SchemaFields<F>, Version = unknown>(
  fields: FieldsArgument<F, Version>,
  options?: ObjectOptions & Described & Worded,
): Schema<ObjectOn<"output", F>, TextsFor<F>> {
  const nodes = fieldNodes(fields);
  return schemaOf(textsNode(nodes, QUERY_SYNTAX, options?.strict), options);
}

/**
 * Reads `Headers` or a record of texts, and ignores the letter case of names. Texts are converted as
 * in {@linkcode params}. The items of a list are separated by commas.
 *
 * @example
 * ```ts
 * import { schema as s, validate } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * const conditions = s.headers({ "If-Match": s.optional(s.text()) });
 * assertEquals(conditions({ "if-match": '"7"' }), validate.succeed({ "If-Match": '"7"' }));
 * ```
 * @category Forms, queries and headers
 */
export function headers<F extends SchemaFields<F>, Version = unknown>(
  fields: FieldsArgument<F, Version>,
  options?: Described & Worded,
): Schema<ObjectOn<"output", F>, TextsFor<F>> {
  const nodes = fieldNodes(fields);
  return schemaOf(textsNode(nodes, HEADER_SYNTAX), options);
}

// Speed

/**
 * Returns a schema with the same values, errors and JSON Schema, which reads objects with generated
 * code. Call it once, on the outermost schema. It gains most on large objects with few formats, and
 * nothing for {@linkcode form}, {@linkcode params} or {@linkcode headers}.
 *
 * Where the host forbids generated code, as Cloudflare Workers and a Content-Security-Policy do, it
 * reads as the plain schema does. Nothing from an input ever becomes code.
 *
 * @example
 * ```ts
 * import { schema as s, validate } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * const event = s.compile(s.object({ sender: s.object({ id: s.int() }) }));
 * assertEquals(event({ sender: { id: 7, login: "mia" } }), validate.succeed({ sender: { id: 7 } }));
 * ```
 * @category Speed
 */
export function compile<S extends Schema<unknown>>(schema: S | NotASchema<S>): NotInferred<S> {
  return schemaOf(compiledNode(nodeIn(schema, "compile")));
}

// JSON Schema

/**
 * Adds annotations to the JSON Schema, and changes nothing else. They survive `optional` and
 * `nullable`.
 *
 * @param annotations With a `name`, the schema becomes a definition that holds the others.
 *
 * @example
 * ```ts
 * import { schema as s } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * const price = s.meta(s.number(), { name: "Price", examples: [2.5] });
 * assertEquals(s.toJsonSchema(price, { target: "openapi-3.0" }), {
 *   $ref: "#/definitions/Price",
 *   definitions: { Price: { type: "number", example: 2.5 } },
 * });
 * ```
 * @category JSON Schema
 */
export function meta<S extends Schema<unknown>>(
  schema: S | NotASchema<S>,
  annotations: Annotations<Input<S>>,
): NotInferred<S> {
  return schemaOf(metaNode(nodeIn(schema, "meta"), annotations));
}

/**
 * Writes the JSON Schema of a schema, as new plain JSON.
 *
 * The input side accepts what the schema accepts, apart from formats, trimming and your own rules. The
 * output of `map` is unknown, so it is `{}`. So is that of `andThen`, unless its validator is a schema.
 *
 * @example
 * ```ts
 * import { schema as s } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(s.toJsonSchema(s.number({ min: 0, description: "A price" })), {
 *   $schema: "https://json-schema.org/draft/2020-12/schema",
 *   type: "number",
 *   minimum: 0,
 *   description: "A price",
 * });
 * ```
 * @category JSON Schema
 */
export function toJsonSchema(
  schema: Schema<unknown>,
  options?: JsonSchemaOptions,
): Record<string, unknown> {
  const { target = "draft-2020-12", side = "input" } = options ?? {};
  if (side !== "input" && side !== "output") throw new TypeError('The side is "input" or "output"');
  return writeJsonSchema(nodeIn(schema, "toJsonSchema"), target, side);
}
