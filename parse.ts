/**
 * Parsers for settings, form fields and the fields of a JSON body.
 *
 * Each takes input of any type and returns a Validation. Surrounding white space is ignored, and an
 * absent or blank input fails with "is required". Other messages say what was expected, and may add
 * a hint after a semicolon. They do not quote the input, except the number in a hint such as "write
 * 512MiB".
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
import * as parsers from "./internal/parsers.ts";
import type { Bounds, DurationOptions, SizeOptions, TextOptions } from "./internal/parsers.ts";
import { error, type Validation } from "./validate.ts";

function sentence({ expected, hint, exactHint }: parsers.Mismatch): string {
  return hint ? `expected ${expected}; ${exactHint ?? hint}` : `expected ${expected}`;
}

/** `ownType` is the type of the parser's result, if JSON can supply that in place of text. */
function read<T, O>(
  parser: (text: string, options: O) => parsers.Parsing<T>,
  input: unknown,
  options: O,
  ownType?: "number" | "boolean",
): Validation<T, string> {
  if (input === undefined || input === null) return error("is required");
  const type = typeof input;
  if (type !== "string" && type !== ownType) {
    return error(ownType ? `expected a ${ownType}` : "expected text");
  }
  const typed = String(input);
  const result = parser(typed, options);
  if (result.ok === true) return result;
  return error(typed.trim() === "" ? "is required" : sentence(result.error[0]));
}

// Most functions have two overloads. The one that takes a string comes last, since TypeScript
// infers from the last: `toSchema(parse.int)` is a schema of strings.

/**
 * Reads text that is not blank, and returns it trimmed.
 *
 * @param options Limits on the trimmed text. Lengths count UTF-16 code units, as HTML forms do.
 *
 * @example
 * ```ts
 * import { parse, validate } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(parse.text(" Mia "), validate.succeed("Mia"));
 * assertEquals(parse.text("ab", { minLength: 3 }), validate.error("expected at least 3 characters"));
 * ```
 */
export function text(input: unknown, options: TextOptions | undefined): Validation<string, string>;
/** Reads text that is not blank, and returns it trimmed. */
export function text(input: unknown): Validation<string, string>;
export function text(input: unknown, options?: TextOptions): Validation<string, string> {
  return read(parsers.text, input, options);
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
 */
export function int(input: unknown, options?: Bounds): Validation<number, string>;
/** Reads a whole number from a string. */
export function int(text: string, options?: Bounds): Validation<number, string>;
export function int(input: unknown, options?: Bounds): Validation<number, string> {
  return read(parsers.int, input, options, "number");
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
 */
export function float(input: unknown, options?: Bounds): Validation<number, string>;
/** Reads a finite number from a string. */
export function float(text: string, options?: Bounds): Validation<number, string>;
export function float(input: unknown, options?: Bounds): Validation<number, string> {
  return read(parsers.float, input, options, "number");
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
 */
export function bool(input: unknown): Validation<boolean, string>;
/** Reads a boolean leniently from a string. */
export function bool(text: string): Validation<boolean, string>;
export function bool(input: unknown): Validation<boolean, string> {
  return read(parsers.bool, input, undefined, "boolean");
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
 */
export function flag(input: unknown): Validation<boolean, string>;
/** Reads a boolean from a string. */
export function flag(text: string): Validation<boolean, string>;
export function flag(input: unknown): Validation<boolean, string> {
  return read(parsers.flag, input, undefined, "boolean");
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
 */
export function port(input: unknown): Validation<number, string>;
/** Reads a port from a string. */
export function port(text: string): Validation<number, string>;
export function port(input: unknown): Validation<number, string> {
  return read(parsers.port, input, undefined, "number");
}

/**
 * Checks a URL, and returns it as typed. It has the form `scheme://…`, unless its scheme has no
 * slashes, like `file:`, `sqlite:` and `mailto:`. Database URLs with several hosts pass.
 * `protocols` lists the allowed schemes, with or without their colon.
 *
 * @example
 * ```ts
 * import { parse } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(parse.url("mongodb://a:1,b:2/shop").ok, true);
 * assertEquals(parse.url("http://example.com", { protocols: ["https"] }).ok, false);
 * ```
 */
export function url(
  input: unknown,
  options?: { readonly protocols?: readonly string[] | undefined },
): Validation<string, string>;
/** Reads a URL from a string. */
export function url(
  text: string,
  options?: { readonly protocols?: readonly string[] | undefined },
): Validation<string, string>;
export function url(
  input: unknown,
  options?: { readonly protocols?: readonly string[] | undefined },
): Validation<string, string> {
  return read(parsers.url, input, options);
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
 */
export function duration(
  input: unknown,
  options: DurationOptions | undefined,
): Validation<number, string>;
/** Reads a duration with no options. */
export function duration(input: unknown): Validation<number, string>;
/** Reads a duration from a string. */
export function duration(text: string): Validation<number, string>;
export function duration(input: unknown, options?: DurationOptions): Validation<number, string> {
  return read(parsers.duration, input, options);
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
 */
export function size(input: unknown, options: SizeOptions | undefined): Validation<number, string>;
/** Reads a size with no options. */
export function size(input: unknown): Validation<number, string>;
/** Reads a size from a string. */
export function size(text: string): Validation<number, string>;
export function size(input: unknown, options?: SizeOptions): Validation<number, string> {
  return read(parsers.size, input, options);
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
 */
export function host(input: unknown): Validation<string, string>;
/** Reads a host name or an IP address from a string. */
export function host(text: string): Validation<string, string>;
export function host(input: unknown): Validation<string, string> {
  return read(parsers.host, input, undefined);
}

/**
 * Checks one email address with no display name, and returns it as typed.
 *
 * @example
 * ```ts
 * import { parse, validate } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(parse.email("root@localhost"), validate.succeed("root@localhost"));
 * ```
 */
export function email(input: unknown): Validation<string, string>;
/** Reads an email address from a string. */
export function email(text: string): Validation<string, string>;
export function email(input: unknown): Validation<string, string> {
  return read(parsers.email, input, undefined);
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
 */
export function pem(input: unknown): Validation<string, string>;
/** Reads PEM from a string. */
export function pem(text: string): Validation<string, string>;
export function pem(input: unknown): Validation<string, string> {
  return read(parsers.pem, input, undefined);
}

/**
 * Reads one of the listed values. Another letter case is accepted where only one value fits.
 *
 * @example
 * ```ts
 * import { parse } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(parse.oneOf("INFO", ["debug", "info"]), { ok: true, value: "info" });
 * ```
 */
export function oneOf<const T extends string>(
  input: unknown,
  values: readonly T[],
): Validation<T, string>;
/** Reads one of the listed values from a string. */
export function oneOf<const T extends string>(
  text: string,
  values: readonly T[],
): Validation<T, string>;
export function oneOf<const T extends string>(
  input: unknown,
  values: readonly T[],
): Validation<T, string> {
  return read(parsers.oneOf<T>, input, values);
}

/** @internal The type of {@linkcode json}. */
interface JsonParser {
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
 */
export const json: JsonParser = /* @__PURE__ */ Object.assign(
  (input: unknown) => read(parsers.json, input, undefined),
  { "~readsJson": true } as const,
);
