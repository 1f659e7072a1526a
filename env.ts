/**
 * Describes a program's settings, and loads them to a typed config or to one report of everything
 * that is wrong.
 *
 * @example
 * ```ts
 * import { env } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * const settings = {
 *   port: env.port("PORT", { default: 8000 }),
 *   db: { url: env.url("DATABASE_URL") },
 * };
 * const config = env.loadOrThrow(settings, { source: { DATABASE_URL: "postgres://db/shop" } });
 * assertEquals(config, { port: 8000, db: { url: "postgres://db/shop" } });
 * ```
 * @module
 */
import type { Applicative } from "./fp.ts";
import type { UrlOptions } from "./internal/parse/addresses.ts";
import type { Bounds, DurationOptions, SizeOptions } from "./internal/parse/quantities.ts";
import type { Issue } from "./internal/report/issue.ts";
import { EnvError, formatIssues, printWarning } from "./internal/report/layout.ts";
import { Gate } from "./internal/report/redact.ts";
import { loadAndReport, report } from "./internal/report/report.ts";
import { describeAll, listedIn, type Variable } from "./internal/shape/describe.ts";
import * as formats from "./internal/shape/formats.ts";
import type { VariableNode } from "./internal/shape/nodes.ts";
import type { Config, Infer, ReaderOptions, Shape } from "./internal/shape/public_types.ts";
import type {
  CaseNames,
  ConfigLambda,
  DefaultsOf,
  JsonOptions,
  KnownOptions,
  ListOptions,
  Loaded,
  LoadedCases,
  LoadedList,
  NoOptions,
  Optional,
  Parsed,
  ParsedBy,
  Parser,
  SchemaEntry,
  SchemaOutput,
  StringOptions,
  ValidCases,
  VariantOptions,
} from "./internal/shape/reader_types.ts";
import { reader, readerWithTextDefaults, variable } from "./internal/shape/readers.ts";
import { config, isSchema, nodeOf, prefixed } from "./internal/shape/tree.ts";
import {
  customFormat,
  guarded,
  jsonFormat,
  listFormat,
  schemaVariable,
} from "./internal/shape/user_formats.ts";
import { exit, terminalWidth, writeVariables } from "./internal/sources/host.ts";
import { Sources } from "./internal/sources/open.ts";
import { type StandardSchema, succeed, type Validation } from "./validate.ts";

export type { Secret } from "./internal/shape/public_types.ts";
export { secretEquals } from "./internal/shape/secret_equality.ts";
export {
  type Config,
  EnvError,
  formatIssues,
  type Infer,
  type Issue,
  type ReaderOptions,
  type Shape,
  type Variable,
};

// Types that only signatures need. They are exported so that every inferred type has a name.
export type {
  Bounds,
  CaseNames,
  ConfigLambda,
  DefaultsOf,
  DurationOptions,
  JsonOptions,
  KnownOptions,
  ListOptions,
  Loaded,
  LoadedCases,
  LoadedList,
  NoOptions,
  Optional,
  Parsed,
  ParsedBy,
  Parser,
  SchemaEntry,
  SchemaOutput,
  SizeOptions,
  StringOptions,
  UrlOptions,
  ValidCases,
  VariantOptions,
};
export type { UnknownOption } from "./internal/shape/reader_types.ts";

// Readers

/**
 * Reads text, trimmed. A blank is unset, and a value that is clearly unfinished, such as
 * `<your key>`, gets a warning. `minLength` and `pattern` check it.
 *
 * @param name The name of the variable.
 * @param [options] The common {@linkcode ReaderOptions}, plus `minLength` and `pattern`.
 *
 * @example
 * ```ts
 * import { env } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(env.loadOrThrow(env.text("ID"), { source: { ID: "abc\n" } }), "abc");
 * assertEquals(env.load(env.text("ID"), { source: { ID: "" } }).ok, false);
 * ```
 * @category Readers
 */
export function text<
  const O extends ReaderOptions<string> & StringOptions | undefined = NoOptions & StringOptions,
>(
  name: string,
  options: Optional<KnownOptions<O, ReaderOptions<string> & StringOptions>>,
): Config<Loaded<string, O>> {
  return reader(formats.TEXT)<O>(name, options);
}

/**
 * Reads text as it is, without trimming. `minLength` and `pattern` check it. {@linkcode text} is
 * stricter.
 *
 * @param name The name of the variable.
 * @param [options] The common {@linkcode ReaderOptions}, plus `minLength` and `pattern`.
 *
 * @example
 * ```ts
 * import { env } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * const region = env.string("REGION", { pattern: /^[a-z]+-\d$/ });
 * assertEquals(env.loadOrThrow(region, { source: { REGION: "east-1" } }), "east-1");
 * ```
 * @category Readers
 */
export function string<
  const O extends ReaderOptions<string> & StringOptions | undefined = NoOptions & StringOptions,
>(
  name: string,
  options: Optional<KnownOptions<O, ReaderOptions<string> & StringOptions>>,
): Config<Loaded<string, O>> {
  return reader(formats.STRING)<O>(name, options);
}

/**
 * Reads a whole number, within `min` and `max`.
 *
 * @param name The name of the variable.
 * @param [options] The common {@linkcode ReaderOptions}, plus `min` and `max`, which are inclusive.
 *
 * @example
 * ```ts
 * import { env } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(env.loadOrThrow(env.int("WORKERS", { min: 1 }), { source: { WORKERS: "4" } }), 4);
 * ```
 * @category Readers
 */
export function int<
  const O extends ReaderOptions<number> & Bounds | undefined = NoOptions & Bounds,
>(
  name: string,
  options: Optional<KnownOptions<O, ReaderOptions<number> & Bounds>>,
): Config<Loaded<number, O>> {
  return reader(formats.INT)<O>(name, options);
}

/**
 * Reads a finite number, within `min` and `max`.
 *
 * @param name The name of the variable.
 * @param [options] The common {@linkcode ReaderOptions}, plus `min` and `max`, which are inclusive.
 *
 * @example
 * ```ts
 * import { env } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(env.loadOrThrow(env.float("RATE", { max: 1 }), { source: { RATE: ".5" } }), 0.5);
 * ```
 * @category Readers
 */
export function float<
  const O extends ReaderOptions<number> & Bounds | undefined = NoOptions & Bounds,
>(
  name: string,
  options: Optional<KnownOptions<O, ReaderOptions<number> & Bounds>>,
): Config<Loaded<number, O>> {
  return reader(formats.FLOAT)<O>(name, options);
}

/**
 * Reads `true`, `yes` and `1` as true and all else as false, with a warning for an unknown word.
 * {@linkcode flag} refuses such a word.
 *
 * @param name The name of the variable.
 * @param [options] The common {@linkcode ReaderOptions}.
 *
 * @example
 * ```ts
 * import { env } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(env.loadOrThrow(env.bool("DEBUG"), { source: { DEBUG: "yes" } }), true);
 * ```
 * @category Readers
 */
export function bool<const O extends ReaderOptions<boolean> | undefined = NoOptions>(
  name: string,
  options: Optional<KnownOptions<O, ReaderOptions<boolean>>>,
): Config<Loaded<boolean, O>> {
  return reader(formats.BOOL)<O>(name, options);
}

/**
 * Reads `true` or `false`, `yes` or `no`, `on` or `off`, `1` or `0`.
 *
 * @param name The name of the variable.
 * @param [options] The common {@linkcode ReaderOptions}.
 *
 * @example
 * ```ts
 * import { env } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(env.loadOrThrow(env.flag("TLS"), { source: { TLS: "off" } }), false);
 * ```
 * @category Readers
 */
export function flag<const O extends ReaderOptions<boolean> | undefined = NoOptions>(
  name: string,
  options: Optional<KnownOptions<O, ReaderOptions<boolean>>>,
): Config<Loaded<boolean, O>> {
  return reader(formats.FLAG)<O>(name, options);
}

/**
 * Reads a port from 0 to 65535.
 *
 * @param name The name of the variable.
 * @param [options] The common {@linkcode ReaderOptions}.
 *
 * @example
 * ```ts
 * import { env } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(env.loadOrThrow(env.port("PORT", { default: 8000 }), { source: {} }), 8000);
 * ```
 * @category Readers
 */
export function port<const O extends ReaderOptions<number> | undefined = NoOptions>(
  name: string,
  options: Optional<KnownOptions<O, ReaderOptions<number>>>,
): Config<Loaded<number, O>> {
  return reader(formats.PORT)<O>(name, options);
}

/**
 * Reads a URL and returns it as typed. `protocols` lists the allowed schemes.
 *
 * @param name The name of the variable.
 * @param [options] The common {@linkcode ReaderOptions}, plus `protocols`, the allowed schemes, such
 * as `["https"]`.
 *
 * @example
 * ```ts
 * import { env } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * const api = env.url("API", { protocols: ["https"] });
 * assertEquals(env.load(api, { source: { API: "http://example.com" } }).ok, false);
 * ```
 * @category Readers
 */
export function url<
  const O extends ReaderOptions<string> & UrlOptions | undefined = NoOptions & UrlOptions,
>(
  name: string,
  options: Optional<KnownOptions<O, ReaderOptions<string> & UrlOptions>>,
): Config<Loaded<string, O>> {
  return reader(formats.URL_TEXT)<O>(name, options);
}

/**
 * Reads a host name or an IP address, with no scheme, port or path.
 *
 * @param name The name of the variable.
 * @param [options] The common {@linkcode ReaderOptions}.
 *
 * @example
 * ```ts
 * import { env } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(env.loadOrThrow(env.host("DB_HOST"), { source: { DB_HOST: "::1" } }), "::1");
 * ```
 * @category Readers
 */
export function host<const O extends ReaderOptions<string> | undefined = NoOptions>(
  name: string,
  options: Optional<KnownOptions<O, ReaderOptions<string>>>,
): Config<Loaded<string, O>> {
  return reader(formats.HOST)<O>(name, options);
}

/**
 * Reads one email address, with no display name.
 *
 * @param name The name of the variable.
 * @param [options] The common {@linkcode ReaderOptions}.
 *
 * @example
 * ```ts
 * import { env } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * const source = { ADMIN: "root@localhost" };
 * assertEquals(env.loadOrThrow(env.email("ADMIN"), { source }), "root@localhost");
 * ```
 * @category Readers
 */
export function email<const O extends ReaderOptions<string> | undefined = NoOptions>(
  name: string,
  options: Optional<KnownOptions<O, ReaderOptions<string>>>,
): Config<Loaded<string, O>> {
  return reader(formats.EMAIL)<O>(name, options);
}

/**
 * Reads keys or certificates in PEM, whose line ends may be written as `\n`, and returns them with
 * real ones. No message shows the value.
 *
 * @param name The name of the variable.
 * @param [options] The common {@linkcode ReaderOptions}.
 *
 * @example
 * ```ts
 * import { env } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * const lines = ["-----BEGIN DATA-----", "AQID", "-----END DATA-----"];
 * const source = { CERT: lines.join("\\n") };
 * assertEquals(env.loadOrThrow(env.pem("CERT"), { source }), lines.join("\n"));
 * ```
 * @category Readers
 */
export function pem<const O extends ReaderOptions<string> | undefined = NoOptions>(
  name: string,
  options: Optional<KnownOptions<O, ReaderOptions<string>>>,
): Config<Loaded<string, O>> {
  return reader(formats.PEM)<O>(name, options);
}

/**
 * Reads a duration such as `1h30m`, and returns milliseconds. A default is a number of
 * milliseconds, or text such as `"90s"`.
 *
 * @param name The name of the variable.
 * @param [options] The common {@linkcode ReaderOptions}, plus `unit`, the unit of a number that has
 * none.
 *
 * @example
 * ```ts
 * import { env } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(env.loadOrThrow(env.duration("TIMEOUT"), { source: { TIMEOUT: "2s" } }), 2000);
 * ```
 * @category Readers
 */
export function duration<
  const O extends ReaderOptions<number | string> & DurationOptions | undefined =
    & NoOptions
    & DurationOptions,
>(
  name: string,
  options: Optional<KnownOptions<O, ReaderOptions<number | string> & DurationOptions>>,
): Config<Loaded<number, O>> {
  return readerWithTextDefaults(formats.DURATION)<O>(name, options);
}

/**
 * Reads a size such as `10MB` or `512KiB`, and returns bytes. A default is a number of bytes, or
 * text such as `"10MB"`.
 *
 * @param name The name of the variable.
 * @param [options] The common {@linkcode ReaderOptions}, plus `base`, 1000 or 1024, for a unit such
 * as `M`.
 *
 * @example
 * ```ts
 * import { env } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(env.loadOrThrow(env.size("UPLOAD"), { source: { UPLOAD: "2KiB" } }), 2048);
 * ```
 * @category Readers
 */
export function size<
  const O extends ReaderOptions<number | string> & SizeOptions | undefined =
    & NoOptions
    & SizeOptions,
>(
  name: string,
  options: Optional<KnownOptions<O, ReaderOptions<number | string> & SizeOptions>>,
): Config<Loaded<number, O>> {
  return readerWithTextDefaults(formats.SIZE)<O>(name, options);
}

/**
 * Reads one of the listed values.
 *
 * @param name The name of the variable.
 * @param values The allowed values. The type of the result is their union.
 * @param [options] The common {@linkcode ReaderOptions}.
 *
 * @example
 * ```ts
 * import { env } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * const level = env.oneOf("LOG_LEVEL", ["debug", "info"], { default: "info" });
 * assertEquals(env.loadOrThrow(level, { source: { LOG_LEVEL: "DEBUG" } }), "debug");
 * ```
 * @category Readers
 */
export function oneOf<
  const T extends string,
  const O extends ReaderOptions<NoInfer<T>> | undefined = NoOptions,
>(
  name: string,
  values: readonly T[],
  options: Optional<KnownOptions<O, ReaderOptions<T>>>,
): Config<Loaded<T, O>> {
  return variable(name, formats.oneOfFormat(values), options);
}

/**
 * Reads a JSON array, or a list split at commas or at `separator`, whose items are trimmed and
 * dropped if empty. `of` reads each item, and every bad one is reported.
 *
 * @param name The name of the variable.
 * @param [options] The common {@linkcode ReaderOptions}, plus `of` and `separator`.
 *
 * @example
 * ```ts
 * import { env, parse } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * const ports = env.list("PORTS", { of: parse.port });
 * assertEquals(env.loadOrThrow(ports, { source: { PORTS: "80, 443" } }), [80, 443]);
 * ```
 * @category Readers
 */
export function list<const O extends ListOptions | undefined = { of?: Parser }>(
  name: string,
  options: Optional<
    KnownOptions<O, ListOptions> & DefaultsOf<readonly ParsedBy<O, "of", string>[]>
  >,
): Config<LoadedList<O>> {
  const { of, separator = "," } = (options ?? {}) as ListOptions;
  return variable(name, listFormat(of, separator), options);
}

/**
 * Reads JSON. It is `unknown`, or what `schema` returns.
 *
 * @param name The name of the variable.
 * @param [options] The common {@linkcode ReaderOptions}, plus `schema`.
 *
 * @example
 * ```ts
 * import { env } from "@upfront/core";
 * import { z } from "zod";
 * import { assertEquals } from "@std/assert";
 *
 * const limits = env.json("LIMITS", { schema: z.object({ daily: z.number() }) });
 * assertEquals(env.loadOrThrow(limits, { source: { LIMITS: '{"daily": 5}' } }).daily, 5);
 * ```
 * @category Readers
 */
export function json<
  const O extends JsonOptions | undefined = { schema?: Parser<unknown> },
>(
  name: string,
  options: Optional<KnownOptions<O, JsonOptions> & DefaultsOf<ParsedBy<O, "schema", unknown>>>,
): Config<Loaded<ParsedBy<O, "schema", unknown>, O>> {
  const { schema } = (options ?? {}) as JsonOptions;
  return variable(name, jsonFormat(schema), options);
}

/**
 * Reads with a function as in `parse`, or with any Standard Schema. A throw is an `invalid` issue.
 * The parser sees only a value that is set; for a schema's own default, use {@linkcode schemas}.
 *
 * @param name The name of the variable.
 * @param parser A function from text to a Validation, or a synchronous Standard Schema. One of
 * Upfront's own schemas converts the text, as in `schema.params`.
 * @param [options] The common {@linkcode ReaderOptions}.
 *
 * @example
 * ```ts
 * import { env, validate } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * const id = env.custom("ID", (text) => validate.succeed(BigInt(text)));
 * assertEquals(env.loadOrThrow(id, { source: { ID: "7" } }), 7n);
 * ```
 * @category Readers
 */
export function custom<
  P extends Parser,
  const O extends ReaderOptions<unknown> | undefined = NoOptions,
>(
  name: string,
  parser: P,
  options: Optional<KnownOptions<O, ReaderOptions<unknown>> & DefaultsOf<Parsed<P>>>,
): Config<Loaded<Parsed<P>, O>> {
  return variable(name, customFormat(parser), options);
}

/**
 * Turns Standard Schemas into readers, each for the variable that its key names. An unset variable
 * is offered to its schema, so the schema's own default or optionality counts.
 *
 * @param record A schema for each variable, under its name. One of Upfront's own converts the text,
 * as in `schema.params`, and a list needs its `separator`.
 * @returns A plain object of readers, which you can spread into a larger shape.
 *
 * @example
 * ```ts
 * import { env } from "@upfront/core";
 * import { z } from "zod";
 * import { assertEquals } from "@std/assert";
 *
 * const shape = env.schemas({ API: z.url(), RETRIES: z.coerce.number().default(3) });
 * const config = env.loadOrThrow(shape, { source: { API: "https://example.com" } });
 * assertEquals(config, { API: "https://example.com", RETRIES: 3 });
 * ```
 * @category Readers
 */
export function schemas<R extends Readonly<Record<string, SchemaEntry>>>(
  record: R,
): { -readonly [K in keyof R]: Config<SchemaOutput<R[K]>> } {
  if (isSchema(record)) throw new TypeError("env.schemas takes { NAME: schema }, not one schema");
  const entries = Object.entries(record);
  return Object.fromEntries(entries.map(([name, it]) => [name, schemaVariable(name, it)])) as never;
}

// Composition

/**
 * Turns what a shape loads to into your own record or class. A throw is an `invalid` issue.
 *
 * @example
 * ```ts
 * import { env } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * const shape = { host: env.string("HOST"), port: env.port("PORT") };
 * const address = env.map(shape, ({ host, port }) => `${host}:${port}`);
 * assertEquals(env.loadOrThrow(address, { source: { HOST: "db", PORT: "1" } }), "db:1");
 * ```
 * @category Groups
 */
export function map<const S extends Shape, T>(shape: S, f: (value: Infer<S>) => T): Config<T> {
  return config({ "~upfront": "map", shape, f: f as (value: unknown) => T });
}

/**
 * Adds a rule across variables. It runs whenever its own inputs are valid, whatever else fails,
 * and its value is the result.
 *
 * @param validator Receives what `shape` loads to. It is a function that returns a Validation, or a
 * Standard Schema.
 *
 * @example
 * ```ts
 * import { env, validate } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * const pool = env.refine(
 *   { min: env.int("MIN"), max: env.int("MAX") },
 *   validate.check(({ min, max }) => min <= max, "MIN must not be above MAX"),
 * );
 * const result = env.load(pool, { source: { MIN: "2", MAX: "1" } });
 * assertEquals(result.ok || result.error[0].message, "MIN must not be above MAX");
 * ```
 * @category Groups
 */
export function refine<const S extends Shape, T>(
  shape: S,
  validator: StandardSchema<unknown, T> | ((value: Infer<S>) => Validation<T, unknown>),
): Config<T>;
/** The form for a rule that succeeds with several types. The result is their union. */
export function refine<const S extends Shape, V extends Validation<unknown, unknown>>(
  shape: S,
  validator: (value: Infer<S>) => V,
): Config<Parsed<() => V>>;
/** @ignore */
export function refine(shape: Shape, validator: Parser<never>): Config<unknown> {
  return config({ "~upfront": "refine", shape, rule: guarded(validator as Parser<unknown>) });
}

/**
 * Returns the same shape with `prefix` before every name, aliases and `_FILE` names included.
 *
 * @example
 * ```ts
 * import { env } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * const replica = env.prefix("REPLICA_", { port: env.port("PORT") });
 * assertEquals(env.loadOrThrow(replica, { source: { REPLICA_PORT: "1" } }), { port: 1 });
 * ```
 * @category Groups
 */
export function prefix<const S extends Shape>(prefix: string, shape: S): Config<Infer<S>> {
  const copy = prefixed(prefix, shape) as S;
  return typeof nodeOf(copy) === "object" ? copy as Config<Infer<S>> : map(copy, (value) => value);
}

/**
 * Loads as `undefined` if none of a shape's variables is set. Once one is, the rest are required.
 *
 * @example
 * ```ts
 * import { env } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * const mail = env.optional({ host: env.string("SMTP_HOST"), port: env.port("SMTP_PORT") });
 * assertEquals(env.loadOrThrow(mail, { source: {} }), undefined);
 * assertEquals(env.load(mail, { source: { SMTP_HOST: "mail" } }).ok, false);
 * ```
 * @category Groups
 */
export function optional<const S extends Shape>(shape: S): Config<Infer<S> | undefined> {
  return config({ "~upfront": "optional", shape });
}

/**
 * Reads a shape only where a condition is true, and otherwise loads as `undefined`.
 *
 * @param condition A reader such as `env.flag("TLS")`, or {@linkcode isSet}.
 *
 * @example
 * ```ts
 * import { env } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * const tls = env.when(env.flag("TLS", { default: false }), { cert: env.string("TLS_CERT") });
 * assertEquals(env.loadOrThrow(tls, { source: {} }), undefined);
 * assertEquals(env.load(tls, { source: { TLS: "on" } }).ok, false);
 * ```
 * @category Groups
 */
export function when<const S extends Shape>(
  condition: Config<boolean | undefined>,
  shape: S,
): Config<Infer<S> | undefined> {
  return config({ "~upfront": "when", on: condition, shape });
}

/**
 * Loads as `true` if any of a shape's variables is set, and parses none of them. It is a condition
 * for {@linkcode when}.
 *
 * @example
 * ```ts
 * import { env } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * const id = env.text("OIDC_ID");
 * const oidc = env.when(env.isSet(id), { id, label: env.text("OIDC_LABEL") });
 * assertEquals(env.loadOrThrow(oidc, { source: { OIDC_LABEL: "Sign in" } }), undefined);
 * ```
 * @category Groups
 */
export function isSet(shape: Shape): Config<boolean> {
  return config({ "~upfront": "isSet", shape });
}

/**
 * Loads the first alternative of which any variable is set, and reports only that one's problems.
 * If none is set, it loads the last one if that requires nothing, and otherwise reports one issue
 * that names them all.
 *
 * @example
 * ```ts
 * import { env } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * const fromHost = env.map(env.host("VERCEL_URL"), (host) => `https://${host}`);
 * const site = env.firstOf(env.url("APP_URL"), fromHost);
 * assertEquals(env.loadOrThrow(site, { source: { VERCEL_URL: "a.app" } }), "https://a.app");
 * ```
 * @category Groups
 */
export function firstOf<const A extends readonly Shape[]>(
  ...alternatives: A
): Config<Infer<A[number]>> {
  if (alternatives.length === 0) throw new TypeError("env.firstOf needs an alternative");
  return config({ "~upfront": "firstOf", alternatives });
}

/**
 * Reads the variable `name`, and then only the case that it names. The result has the case's name
 * as `kind`.
 *
 * @param name The variable whose value chooses the case.
 * @param cases A shape for each allowed value. Each must load to an object.
 *
 * @example
 * ```ts
 * import { env } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * const storage = env.variant("STORAGE", { s3: { bucket: env.string("BUCKET") }, memory: {} });
 * const config = env.loadOrThrow(storage, { source: { STORAGE: "s3", BUCKET: "photos" } });
 * assertEquals(config, { kind: "s3", bucket: "photos" });
 * ```
 * @category Groups
 */
export function variant<
  const C extends Readonly<Record<string, Shape>>,
  const O extends VariantOptions<CaseNames<C>> | undefined = NoOptions,
>(
  name: string,
  cases: C & ValidCases<C>,
  options: Optional<KnownOptions<O, VariantOptions<unknown>>>,
): Config<Loaded<LoadedCases<C>, O>> {
  const on = oneOf(name, Object.keys(cases), {
    ...options as VariantOptions<string>,
    secret: undefined,
  });
  return config({ "~upfront": "variant", on: on as VariableNode, cases });
}

/**
 * The instance for `fp.ap` and `fp.sequence`. There is no Monad, since a step that depends on a
 * value would hide its variables from {@linkcode describe}.
 *
 * @example
 * ```ts
 * import { env, fp } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * const both = fp.sequence(env.applicative, [env.int("A"), env.flag("B")]);
 * assertEquals(env.loadOrThrow(both, { source: { A: "1", B: "on" } }), [1, true]);
 * ```
 * @category Type classes
 */
export const applicative: Applicative<ConfigLambda> = {
  fmap: (f, fa) => map(fa, f),
  pure: (a) => map([], () => a),
  ap: (ff, fa) => map([ff, fa], ([f, a]) => f(a)),
};

// Listing

/**
 * Lists the variables of a shape, those of every branch too, without reading any.
 *
 * @returns One entry for each declaration, in order.
 *
 * @example
 * ```ts
 * import { env } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * const tls = env.when(env.flag("TLS"), env.string("CERT"));
 * const rows = env.describe(tls).map(({ name, condition }) => [name, condition]);
 * assertEquals(rows, [["TLS", undefined], ["CERT", "TLS is true"]]);
 * ```
 * @category Shapes
 */
export function describe(shape: Shape): Variable[] {
  const gate = new Gate(shape, new Sources({ source: {} }));
  return describeAll(listedIn(shape), (variable, value) => gate.default(variable, value));
}

// Loading

/**
 * Where and how to load.
 *
 * @example
 * ```ts
 * import { env } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * const options: env.LoadOptions = { source: new Map([["N", "1"]]), strict: true };
 * assertEquals(env.loadOrThrow(env.int("N"), options), 1);
 * ```
 * @category Types for options
 */
export interface LoadOptions {
  /** In place of the environment: a record, or anything with `get`, such as a `Map`. */
  readonly source?: object | undefined;
  /**
   * Paths or `file:` URLs of .env files. The environment beats them, and a later file beats an
   * earlier one. A file that does not exist is skipped.
   */
  readonly files?: readonly (string | URL)[] | undefined;
  /** A file of `files` that does not exist is a problem. */
  readonly requireFiles?: boolean | undefined;
  /** The files beat the environment, also in references and in what `export` copies. */
  readonly override?: boolean | undefined;
  /**
   * After a load that succeeds, copies each key of `files` into the environment, where that has it
   * unset or empty, for libraries that read it themselves. Without `override`, a name that has a
   * value keeps it. It cannot be used with `source`.
   */
  readonly export?: boolean | undefined;
  /** Selects among each variable's `defaultIn`. */
  readonly mode?: string | undefined;
  /** Receives each warning and note. Without it, they go to `console.warn`. */
  readonly onWarning?: ((warning: Issue) => void) | undefined;
  /** Warnings count as problems. Notes never do. */
  readonly strict?: boolean | undefined;
}

/**
 * Loads a shape to its value or to every issue, in declaration order. It never throws on bad input,
 * and writes to the environment only with `export`.
 *
 * @returns `{ ok: true, value }`, or `{ ok: false, error }` with the list of issues.
 *
 * @example
 * ```ts
 * import { env } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * const result = env.load({ user: env.string("USER"), port: env.port("PORT") }, { source: {} });
 * assertEquals(result.ok || result.error.map((issue) => issue.name), ["USER", "PORT"]);
 * ```
 * @category Loading
 */
export function load<const S extends Shape>(
  shape: S,
  options: LoadOptions = {},
): Validation<Infer<S>, Issue> {
  if (options.export && options.source) {
    throw new TypeError(
      "The export option writes to the environment, so it cannot be used with source",
    );
  }
  const { sources, outcome, exports, issues, warnings } = loadAndReport(shape, options);
  for (const warning of warnings) (options.onWarning ?? printWarning)(warning);
  if (!outcome.ok) return failure(issues);

  const refused = exports && writeVariables(exports.changes);
  if (!refused?.length) return succeed(outcome.value as Infer<S>);
  const findings = refused.map((write) => ({ type: "not exported", ...write } as const));
  return failure(report(findings, shape, sources, {}).issues);
}

function failure(issues: readonly Issue[]): Validation<never, Issue> {
  return { ok: false, error: issues as [Issue, ...Issue[]] };
}

/**
 * Loads a shape, or throws an {@linkcode EnvError} whose message is the report.
 *
 * @example
 * ```ts
 * import { env } from "@upfront/core";
 * import { assertThrows } from "@std/assert";
 *
 * const load = () => env.loadOrThrow(env.port("PORT"), { source: {} });
 * assertThrows(load, env.EnvError, "PORT  is not set");
 * ```
 * @category Loading
 */
export function loadOrThrow<const S extends Shape>(shape: S, options?: LoadOptions): Infer<S> {
  const result = load(shape, options);
  if (result.ok === false) throw new EnvError(result.error);
  return result.value;
}

/**
 * Loads a shape, or prints the report to standard error, wrapped to a terminal's width, and exits
 * with 1. In a worker, or where the host forbids exiting, it throws an {@linkcode EnvError} after
 * printing.
 *
 * @example
 * ```ts
 * import { env } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * const config = env.loadOrExit({ port: env.port("PORT") }, { source: { PORT: "80" } });
 * assertEquals(config.port, 80);
 * ```
 * @category Loading
 */
export function loadOrExit<const S extends Shape>(shape: S, options?: LoadOptions): Infer<S> {
  const result = load(shape, options);
  if (result.ok === true) return result.value;
  console.error(formatIssues(result.error, { width: terminalWidth("stderr") }));
  exit(1);
  throw new EnvError(result.error);
}

/**
 * Returns a function that loads a shape on its first call. A build or a unit test can then import
 * the module without the settings. The function throws an {@linkcode EnvError} on failure, and
 * caches only a success.
 *
 * @param options As for {@linkcode load}.
 *
 * @example
 * ```ts
 * import { env } from "@upfront/core";
 * import { assertEquals, assertThrows } from "@std/assert";
 *
 * const source = new Map<string, string>();
 * const config = env.lazy({ port: env.port("PORT") }, { source });
 * assertThrows(config, env.EnvError);
 * source.set("PORT", "80");
 * assertEquals(config().port, 80);
 * ```
 * @category Loading
 */
export function lazy<const S extends Shape>(shape: S, options?: LoadOptions): () => Infer<S> {
  let cached: { value: Infer<S> } | undefined;
  return () => (cached ??= { value: loadOrThrow(shape, options) }).value;
}
