/**
 * Parsers for request bodies, forms and their fields.
 *
 * Each takes input of any type and returns a Validation. Except in `string`, surrounding white space
 * is ignored, and an absent or blank input fails with "is required". Other messages say what was
 * expected, and may add a hint after a semicolon. They do not quote a value, except the number in a
 * hint such as "write 512MiB".
 *
 * @example
 * ```ts
 * import { parse, validate } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(parse.duration("1h30m"), validate.succeed(5_400_000));
 * assertEquals(parse.port("80a"), validate.error("expected a port from 0 to 65535"));
 * assertEquals(parse.email(null), validate.error("is required"));
 * ```
 * @module
 */
import * as addresses from "./internal/parse/addresses.ts";
import type { EmailOptions, UrlOptions } from "./internal/parse/addresses.ts";
import {
  type BodyOptions,
  explainBody,
  readBody,
  readRawBody,
  statusOfErrors,
} from "./internal/parse/body.ts";
import * as dates from "./internal/parse/dates.ts";
import type { DateBounds } from "./internal/parse/dates.ts";
import { explainForm, nestFields } from "./internal/parse/form.ts";
import { type Parsing, toSentence } from "./internal/parse/mismatch.ts";
import * as quantities from "./internal/parse/quantities.ts";
import type { Bounds, DurationOptions, SizeOptions } from "./internal/parse/quantities.ts";
import * as structured from "./internal/parse/structured.ts";
import * as texts from "./internal/parse/text.ts";
import type { TextOptions } from "./internal/parse/text.ts";
import { checkFile, explainFile, type FileOptions } from "./internal/parse/uploads.ts";
import { explainContainer } from "./internal/validate/containers.ts";
import {
  expectedOneOf,
  type ExpectedType,
  explainType,
  isAbsent,
  isBlank,
  isEmptyFile,
  isFormData,
  isRecord,
  rejectUnread,
  REQUIRED,
  wrongType,
} from "./internal/validate/input.ts";
import type { Problem } from "./internal/validate/problem.ts";
import { error, succeed, type Validation } from "./validate.ts";

export type {
  BodyOptions,
  Bounds,
  DateBounds,
  DurationOptions,
  EmailOptions,
  FileOptions,
  Problem,
  SizeOptions,
  TextOptions,
  UrlOptions,
};

function notA(expected: ExpectedType, input: unknown): Validation<never, string> {
  return error(wrongType(expected, input));
}

function withMessage<T>(parsed: Parsing<T>, input: string | number): Validation<T, string> {
  if (parsed.ok === true) return parsed;
  return error(isBlank(input) ? REQUIRED : toSentence(parsed.error[0]));
}

function read<T, O>(
  parser: (text: string, options: O) => Parsing<T>,
  input: unknown,
  options: O,
): Validation<T, string> {
  if (typeof input !== "string") return notA("text", input);
  return withMessage(parser(input, options), input);
}

function readNumber(
  parser: (sent: string | number, bounds?: Bounds) => Parsing<number>,
  input: unknown,
  bounds?: Bounds,
): Validation<number, string> {
  if (typeof input !== "number" && typeof input !== "string") return notA("a number", input);
  return withMessage(parser(input, bounds), input);
}

function readBoolean(
  parser: (text: string) => Parsing<boolean>,
  input: unknown,
): Validation<boolean, string> {
  if (typeof input === "boolean") return succeed(input);
  return typeof input === "string" ? withMessage(parser(input), input) : notA("a boolean", input);
}

// Most functions have two overloads. The one that takes a string comes last, since TypeScript
// infers from the last: `toSchema(parse.int)` is a schema of strings.

/**
 * Reads text that is not blank, and returns it trimmed. It refuses NUL and a lone surrogate, which a
 * database cannot store. For a password, use {@linkcode string}.
 *
 * @param options Limits on the trimmed text. Lengths count as in HTML forms: UTF-16 code units,
 * with CRLF as one.
 *
 * @example
 * ```ts
 * import { parse, validate } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(parse.text(" Mia "), validate.succeed("Mia"));
 * assertEquals(parse.text("ab", { minLength: 3 }), validate.error("expected at least 3 characters"));
 * ```
 * @category Text
 */
export function text(input: unknown, options: TextOptions | undefined): Validation<string, string>;
/** Reads text that is not blank, and returns it trimmed. */
export function text(input: unknown): Validation<string, string>;
/** @ignore */
export function text(input: unknown, options?: TextOptions): Validation<string, string> {
  return read(texts.text, input, options);
}

/**
 * Reads text exactly as it was sent, as a password or a textarea needs. `""` is valid.
 *
 * @param options As for {@linkcode text}.
 *
 * @example
 * ```ts
 * import { parse, validate } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(parse.string(" plum "), validate.succeed(" plum "));
 * assertEquals(parse.string("", { minLength: 8 }), validate.error("is required"));
 * ```
 * @category Text
 */
export function string(
  input: unknown,
  options: TextOptions | undefined,
): Validation<string, string>;
/** Reads text exactly as it was sent. */
export function string(input: unknown): Validation<string, string>;
/** @ignore */
export function string(input: unknown, options?: TextOptions): Validation<string, string> {
  if (typeof input !== "string") return notA("text", input);
  const result = texts.string(input, options);
  if (result.ok === true) return result;
  return error(input === "" ? REQUIRED : toSentence(result.error[0]));
}

/**
 * Reads a whole number in decimal, within the safe integers.
 *
 * @param options `min` and `max`, which are inclusive.
 *
 * @example
 * ```ts
 * import { parse, validate } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(parse.int("08"), validate.succeed(8));
 * assertEquals(parse.int("0", { min: 1 }), validate.error("expected a whole number of at least 1"));
 * ```
 * @category Numbers
 */
export function int(input: unknown, options?: Bounds): Validation<number, string>;
/** Reads a whole number from a string. */
export function int(text: string, options?: Bounds): Validation<number, string>;
/** @ignore */
export function int(input: unknown, options?: Bounds): Validation<number, string> {
  return readNumber(quantities.int, input, options);
}

/**
 * Reads a finite number in decimal, with or without a point or an exponent.
 *
 * @param options `min` and `max`, which are inclusive.
 *
 * @example
 * ```ts
 * import { parse, validate } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(parse.float("1e-3", { max: 1 }), validate.succeed(0.001));
 * ```
 * @category Numbers
 */
export function float(input: unknown, options?: Bounds): Validation<number, string>;
/** Reads a finite number from a string. */
export function float(text: string, options?: Bounds): Validation<number, string>;
/** @ignore */
export function float(input: unknown, options?: Bounds): Validation<number, string> {
  return readNumber(quantities.float, input, options);
}

/**
 * Reads `true`, `yes` and `1`, in any case, as true and all else as false. No text fails, so
 * prefer {@linkcode flag}, which catches typos.
 *
 * @example
 * ```ts
 * import { parse, validate } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(parse.bool("Yes"), validate.succeed(true));
 * assertEquals(parse.bool("on"), validate.succeed(false));
 * ```
 * @category Booleans
 */
export function bool(input: unknown): Validation<boolean, string>;
/** Reads a boolean leniently from a string. */
export function bool(text: string): Validation<boolean, string>;
/** @ignore */
export function bool(input: unknown): Validation<boolean, string> {
  return readBoolean(texts.bool, input);
}

/**
 * Reads `true` or `false`, `yes` or `no`, `on` or `off`, `1` or `0`, in any case, and also `t` or
 * `f`, `y` or `n`, and `enable(d)` or `disable(d)`.
 *
 * @example
 * ```ts
 * import { parse, validate } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(parse.flag("on"), validate.succeed(true));
 * assertEquals(parse.flag("ture").ok, false);
 * ```
 * @category Booleans
 */
export function flag(input: unknown): Validation<boolean, string>;
/** Reads a boolean from a string. */
export function flag(text: string): Validation<boolean, string>;
/** @ignore */
export function flag(input: unknown): Validation<boolean, string> {
  return readBoolean(texts.flag, input);
}

/**
 * Reads a port from 0 to 65535.
 *
 * @example
 * ```ts
 * import { parse, validate } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(parse.port("8000"), validate.succeed(8000));
 * ```
 * @category Numbers
 */
export function port(input: unknown): Validation<number, string>;
/** Reads a port from a string. */
export function port(text: string): Validation<number, string>;
/** @ignore */
export function port(input: unknown): Validation<number, string> {
  return readNumber(quantities.port, input);
}

/**
 * Checks a URL, and returns it as typed. It has the form `scheme://…`, unless its scheme has no
 * slashes, like `file:`, `sqlite:` and `mailto:`. Database URLs with several hosts pass.
 * `protocols` lists the allowed schemes. Without it, a URL that runs a script is refused.
 *
 * @example
 * ```ts
 * import { parse } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(parse.url("mongodb://a:1,b:2/shop").ok, true);
 * assertEquals(parse.url("http://example.com", { protocols: ["https"] }).ok, false);
 * ```
 * @category Addresses
 */
export function url(
  input: unknown,
  options?: UrlOptions,
): Validation<string, string>;
/** Reads a URL from a string. */
export function url(
  text: string,
  options?: UrlOptions,
): Validation<string, string>;
/** @ignore */
export function url(
  input: unknown,
  options?: UrlOptions,
): Validation<string, string> {
  return read(addresses.url, input, options);
}

/**
 * Reads a duration such as `1h30m`, `2 hours` or `PT30S`, and returns milliseconds. The largest
 * unit comes first. A number other than 0 needs a unit, unless the `unit` option sets one.
 *
 * @example
 * ```ts
 * import { parse, validate } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(parse.duration("1m 30s"), validate.succeed(90_000));
 * assertEquals(parse.duration("30").ok, false);
 * assertEquals(parse.duration("30", { unit: "s" }), validate.succeed(30_000));
 * ```
 * @category Numbers
 */
export function duration(
  input: unknown,
  options: DurationOptions | undefined,
): Validation<number, string>;
/** Reads a duration with no options. */
export function duration(input: unknown): Validation<number, string>;
/** Reads a duration from a string. */
export function duration(text: string): Validation<number, string>;
/** @ignore */
export function duration(input: unknown, options?: DurationOptions): Validation<number, string> {
  return read(quantities.duration, input, options);
}

/**
 * Reads a size and returns bytes. `kB` to `PB` are powers of 1000, and `KiB` or `Ki` to `PiB` of
 * 1024, in any case. A lone `K` or `M` needs `base`. A fraction of a unit is rounded to the nearest
 * byte.
 *
 * @example
 * ```ts
 * import { parse, validate } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(parse.size("10MB"), validate.succeed(10_000_000));
 * assertEquals(parse.size("512KiB"), validate.succeed(524_288));
 * assertEquals(parse.size("2k", { base: 1024 }), validate.succeed(2048));
 * ```
 * @category Numbers
 */
export function size(input: unknown, options: SizeOptions | undefined): Validation<number, string>;
/** Reads a size with no options. */
export function size(input: unknown): Validation<number, string>;
/** Reads a size from a string. */
export function size(text: string): Validation<number, string>;
/** @ignore */
export function size(input: unknown, options?: SizeOptions): Validation<number, string> {
  return read(quantities.size, input, options);
}

/**
 * Checks a host name, an IPv4 address or an IPv6 address, and returns it as typed. A name may have
 * underscores.
 *
 * @example
 * ```ts
 * import { parse, validate } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(parse.host("my_db"), validate.succeed("my_db"));
 * assertEquals(parse.host("db:5432").ok, false);
 * ```
 * @category Addresses
 */
export function host(input: unknown): Validation<string, string>;
/** Reads a host name or an IP address from a string. */
export function host(text: string): Validation<string, string>;
/** @ignore */
export function host(input: unknown): Validation<string, string> {
  return read(addresses.host, input, undefined);
}

/**
 * Checks one email address of at most 254 characters, with no display name, and returns it as typed.
 *
 * @param options `requireTld` refuses an address such as `mia@gmail`.
 *
 * @example
 * ```ts
 * import { parse, validate } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(parse.email("root@localhost"), validate.succeed("root@localhost"));
 * assertEquals(parse.email("mia@gmail", { requireTld: true }).ok, false);
 * ```
 * @category Addresses
 */
export function email(
  input: unknown,
  options: EmailOptions | undefined,
): Validation<string, string>;
/** Reads an email address with no options. */
export function email(input: unknown): Validation<string, string>;
/** Reads an email address from a string. */
export function email(text: string): Validation<string, string>;
/** @ignore */
export function email(input: unknown, options?: EmailOptions): Validation<string, string> {
  return read(addresses.email, input, options);
}

/**
 * Reads one or more whole PEM blocks, whose line ends may be written as `\n`, and returns them with
 * real line ends.
 *
 * @example
 * ```ts
 * import { parse, validate } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * const lines = ["-----BEGIN DATA-----", "AQID", "-----END DATA-----"];
 * assertEquals(parse.pem(lines.join("\\n")), validate.succeed(lines.join("\n")));
 * ```
 * @category Text
 */
export function pem(input: unknown): Validation<string, string>;
/** Reads PEM from a string. */
export function pem(text: string): Validation<string, string>;
/** @ignore */
export function pem(input: unknown): Validation<string, string> {
  return read(structured.pem, input, undefined);
}

/**
 * Reads one of the listed values. Another letter case is accepted where only one value fits. A
 * number or a boolean matches itself or its text.
 *
 * @example
 * ```ts
 * import { parse } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(parse.oneOf("INFO", ["debug", "info"]), { ok: true, value: "info" });
 * assertEquals(parse.oneOf("25", [10, 25]), { ok: true, value: 25 });
 * ```
 * @category Text
 */
export function oneOf<const T extends string | number | boolean = string>(
  input: unknown,
  values: readonly T[],
): Validation<T, string>;
/** Reads one of the listed values from a string. */
export function oneOf<const T extends string | number | boolean = string>(
  text: string,
  values: readonly T[],
): Validation<T, string>;
/** @ignore */
export function oneOf<const T extends string | number | boolean>(
  input: unknown,
  values: readonly T[],
): Validation<T, string> {
  if (isAbsent(input)) return error(REQUIRED);
  const isText = typeof input === "string";
  const listed = isText ? texts.findListed(input, values) : values.find((it) => it === input);
  if (listed !== undefined) return succeed(listed);
  // The message that lists the values may be long, so it is made only if no other applies.
  if (isText && isBlank(input)) return error(REQUIRED);
  if (!isText && values.every((value) => typeof value === "string")) return notA("text", input);
  return error(toSentence({ expected: expectedOneOf(values) }));
}

/**
 * The type of {@linkcode json}.
 *
 * @category Types for signatures
 */
export interface JsonParser {
  /** Reads JSON. */
  (input: unknown): Validation<unknown, string>;
  /** Reads JSON from a string. */
  (text: string): Validation<unknown, string>;
  /** Tells `env.list` that quotes and brackets belong to the items. A wrapper does not have it. */
  readonly "~readsJson"?: true;
}

/**
 * Reads JSON, and returns it as `unknown`. The message of `JSON.parse` is left out, because it
 * quotes its input.
 *
 * @example
 * ```ts
 * import { parse, validate } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(parse.json('{"retries": 3}'), validate.succeed({ retries: 3 }));
 * ```
 * @category Text
 */
export const json: JsonParser = /* @__PURE__ */ Object.assign(
  (input: unknown) => read(structured.json, input, undefined),
  { "~readsJson": true } as const,
);

/**
 * Checks a UUID in the 8-4-4-4-12 form, of any version and in either case, and returns it as typed.
 *
 * @example
 * ```ts
 * import { parse, validate } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * const id = crypto.randomUUID();
 * assertEquals(parse.uuid(id), validate.succeed(id));
 * ```
 * @category Text
 */
export function uuid(input: unknown): Validation<string, string>;
/** Reads a UUID from a string. */
export function uuid(text: string): Validation<string, string>;
/** @ignore */
export function uuid(input: unknown): Validation<string, string> {
  return read(texts.uuid, input, undefined);
}

// Dates and times

/**
 * Checks a date in the form `YYYY-MM-DD`. It returns the text, so no time zone can move the date.
 *
 * @param options `min` and `max`, which are inclusive and have the same form.
 *
 * @example
 * ```ts
 * import { parse, validate } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(parse.date("2028-02-29", { min: "2028-01-01" }), validate.succeed("2028-02-29"));
 * assertEquals(parse.date("2029-02-29"), validate.error("expected a date that exists"));
 * ```
 * @category Dates and times
 */
export function date(input: unknown, options: DateBounds | undefined): Validation<string, string>;
/** Reads a date with no limits. */
export function date(input: unknown): Validation<string, string>;
/** Reads a date from a string. */
export function date(text: string): Validation<string, string>;
/** @ignore */
export function date(input: unknown, options?: DateBounds): Validation<string, string> {
  return read(dates.date, input, options);
}

/**
 * Checks what `<input type="time">` sends, with or without seconds and a fraction, and returns it.
 *
 * @example
 * ```ts
 * import { parse, validate } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(parse.time("09:30"), validate.succeed("09:30"));
 * ```
 * @category Dates and times
 */
export function time(input: unknown): Validation<string, string>;
/** Reads a time from a string. */
export function time(text: string): Validation<string, string>;
/** @ignore */
export function time(input: unknown): Validation<string, string> {
  return read(dates.time, input, undefined);
}

/**
 * Checks what `<input type="datetime-local">` sends, and returns the text. It has no time zone, so
 * it names no instant.
 *
 * @example
 * ```ts
 * import { parse, validate } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(parse.localDateTime("2030-01-31T09:30"), validate.succeed("2030-01-31T09:30"));
 * ```
 * @category Dates and times
 */
export function localDateTime(input: unknown): Validation<string, string>;
/** Reads a local date and time from a string. */
export function localDateTime(text: string): Validation<string, string>;
/** @ignore */
export function localDateTime(input: unknown): Validation<string, string> {
  return read(dates.localDateTime, input, undefined);
}

/**
 * Reads a date and time that ends in `Z` or an offset, or takes a valid `Date`. A `Date` keeps
 * milliseconds, and no smaller part of a second.
 *
 * @example
 * ```ts
 * import { parse, validate } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(parse.dateTime("1970-01-01T01:00+01:00"), validate.succeed(new Date(0)));
 * assertEquals(parse.dateTime("1970-01-01T01:00").ok, false);
 * ```
 * @category Dates and times
 */
export function dateTime(input: unknown): Validation<Date, string>;
/** Reads a date and time from a string. */
export function dateTime(text: string): Validation<Date, string>;
/** @ignore */
export function dateTime(input: unknown): Validation<Date, string> {
  if (typeof input === "string") return read(dates.dateTime, input, undefined);
  const isValidDate = input instanceof Date && !Number.isNaN(input.getTime());
  if (isValidDate) return succeed(input);
  return error(isAbsent(input) ? REQUIRED : toSentence({ expected: dates.A_DATE_AND_TIME }));
}

// Forms and requests

/**
 * Reads a checkbox. It is false if the input is absent, blank or one of {@linkcode flag}'s words for
 * false, and true for any other text. In a list the last value counts, as a hidden field that is
 * followed by a checkbox needs.
 *
 * @example
 * ```ts
 * import { parse, validate } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(parse.checkbox(undefined), validate.succeed(false));
 * assertEquals(parse.checkbox(["0", "subscribe"]), validate.succeed(true));
 * ```
 * @category Booleans
 */
export function checkbox(input: unknown): Validation<boolean, string> {
  const last = Array.isArray(input) ? input.at(-1) : input;
  if (isAbsent(last)) return succeed(false);
  if (typeof last === "boolean") return succeed(last);
  return typeof last === "string" ? succeed(texts.isTicked(last)) : notA("a boolean", last);
}

/**
 * Checks a `File`. A file input that was left empty is absent.
 *
 * @param options `maxSize` in bytes, and `types`. The type is what the client claims, and nothing
 * checks it against the content.
 *
 * @example
 * ```ts
 * import { parse, validate } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * const photo = new File(["…"], "me.png", { type: "image/png" });
 * assertEquals(parse.file(photo, { maxSize: 1e6, types: ["image/*"] }), validate.succeed(photo));
 * ```
 * @category Forms and requests
 */
export function file(input: unknown, options: FileOptions | undefined): Validation<File, string>;
/** Checks a `File` of any size and type. */
export function file(input: unknown): Validation<File, string>;
/** @ignore */
export function file(input: unknown, options?: FileOptions): Validation<File, string> {
  if (input === "" || isEmptyFile(input)) return error(REQUIRED);
  return input instanceof File ? checkFile(input, options) : notA("a file", input);
}

/**
 * Turns `FormData`, `URLSearchParams` or a flat record into nested data, by the names `a.b`, `a[b]`,
 * `a[0]`, `a.0` and `a[]`. A repeated name is a list.
 *
 * It fails if a name is used both for a value and for a container or has more than 32 keys, or if
 * there are more than 20,000 fields. No name can reach a prototype.
 *
 * @example
 * ```ts
 * import { parse, validate } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * const query = new URLSearchParams("rows[0].sku=FIG&tag=a&tag=b");
 * assertEquals(parse.form(query), validate.succeed({ rows: [{ sku: "FIG" }], tag: ["a", "b"] }));
 * ```
 * @category Forms and requests
 */
export function form(data: unknown): Validation<Record<string, unknown>, string> {
  if (isFormData(data)) return nestFields(data);
  if (isRecord(data)) return nestFields(Object.entries(data));
  rejectUnread(data);
  return notA("form data", data);
}

/**
 * Reads the body of a `Request`, by its content type: JSON, or the nested data of {@linkcode form}.
 *
 * @param options Reading stops at `maxSize` bytes, whatever the headers say. The default is 1 MiB.
 * `accept: "json"` refuses forms, which any site can post, and `accept: "form"` refuses JSON.
 * @returns A promise of a Validation. Another content type, a malformed body and a broken stream are
 * errors, for which {@linkcode status} has the HTTP status. It rejects with a `TypeError` if it is
 * given a framework's own request in place of a `Request`.
 *
 * @example
 * ```ts
 * import { parse, validate } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * const body = new URLSearchParams({ "address.city": "Oslo" });
 * const request = new Request("https://example.com", { method: "POST", body });
 * assertEquals(await parse.body(request), validate.succeed({ address: { city: "Oslo" } }));
 * ```
 * @category Forms and requests
 */
export function body(
  request: unknown,
  options: BodyOptions | undefined,
): Promise<Validation<unknown, string>>;
/** Reads a body of at most 1 MiB. */
export function body(request: unknown): Promise<Validation<unknown, string>>;
/** @ignore */
export function body(
  request: unknown,
  options?: BodyOptions,
): Promise<Validation<unknown, string>> {
  return readBody(request, options);
}

/**
 * Reads the raw body of a `Request`, as a signature needs. It has the limit, the errors and the
 * statuses of {@linkcode body}. With no body, the result is empty.
 *
 * Use it in place of `request.clone()`, whose unread copy can take 64 kB for each byte that is sent.
 *
 * @param options Reading stops at `maxSize` bytes, whatever the headers say. The default is 1 MiB.
 *
 * @example
 * ```ts
 * import { parse, validate } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * const request = new Request("https://example.com", { method: "POST", body: "ab" });
 * assertEquals(await parse.bytes(request), validate.succeed(Uint8Array.of(97, 98)));
 * ```
 * @category Forms and requests
 */
export function bytes(
  request: unknown,
  options: Pick<BodyOptions, "maxSize"> | undefined,
): Promise<Validation<ReturnType<Uint8Array["slice"]>, string>>;
/** Reads a raw body of at most 1 MiB. */
export function bytes(
  request: unknown,
): Promise<Validation<ReturnType<Uint8Array["slice"]>, string>>;
// That type is `Uint8Array<ArrayBuffer>`, written so that TypeScript 5.4 can read it too.
/** @ignore */
export function bytes(
  request: unknown,
  options?: Pick<BodyOptions, "maxSize">,
): Promise<Validation<Uint8Array, string>> {
  return readRawBody(request, options);
}

/**
 * Returns the HTTP status for the errors of a request.
 *
 * If one of them is an error of {@linkcode body}, at any position or path, it is 413 (too large, or
 * too many fields), 415 (the wrong type or encoding) or 400 (missing or malformed). Otherwise it is
 * 422. A field can fail with "is required" and "is nested too deeply" too, so those mean 400 only as
 * the sole error, with no path. It reads the messages, so call it before you reword them.
 *
 * @example
 * ```ts
 * import { fp, parse } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * const request = new Request("https://example.com", { method: "POST", body: "plain text" });
 * assertEquals(parse.status(fp.unwrapError(await parse.body(request))), 415);
 * assertEquals(parse.status([{ path: ["age"], error: "is required" }]), 422);
 * ```
 * @category Forms and requests
 */
export function status(errors: readonly unknown[]): 400 | 413 | 415 | 422 {
  if (!Array.isArray(errors)) {
    throw new TypeError("Expected a list of errors, such as result.error");
  }
  return statusOfErrors(errors);
}

// Messages

/**
 * Reads the code and the limits from a message of `parse` or `validate`, so that you can word it in
 * your own way or language.
 *
 * @returns `undefined` for anything else, such as an error of your own.
 *
 * @example
 * ```ts
 * import { fp, parse } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * const [message] = fp.unwrapError(parse.int("12", { min: 18 }));
 * assertEquals(parse.explain(message), { code: "int", min: 18 });
 * assertEquals(parse.explain("is taken"), undefined);
 * ```
 * @category Messages
 */
export function explain(message: unknown): Problem | undefined {
  if (typeof message !== "string") return undefined;
  // Each is beside the wording that it reads. Listed in here, they are bundled only with `explain`.
  const explainers = [
    explainType,
    explainContainer,
    texts.explainText,
    texts.explainUuid,
    texts.explainFlag,
    texts.explainOneOf,
    quantities.explainNumber,
    quantities.explainDuration,
    quantities.explainSize,
    dates.explainDate,
    dates.explainTime,
    addresses.explainUrl,
    addresses.explainHost,
    addresses.explainEmail,
    structured.explainPem,
    structured.explainJson,
    explainFile,
    explainForm,
    explainBody,
  ];
  for (const explainer of explainers) {
    const problem = explainer(message);
    if (problem) return problem;
  }
  return undefined;
}
