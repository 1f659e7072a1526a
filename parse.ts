/**
 * Text to values, for settings and forms alike.
 *
 * Surrounding white space is ignored. A message says what was expected, then perhaps a hint after a
 * semicolon. It holds nothing of the text, but for the number in a hint such as "write 512MiB".
 *
 * @example
 * ```ts
 * import { parse, validate } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(parse.duration("1h30m"), validate.succeed(5_400_000));
 * assertEquals(parse.port("80a"), validate.error("expected a port from 0 to 65535"));
 * ```
 * @module
 */
import * as parsers from "./internal/parsers.ts";
import type { Bounds, DurationOptions, SizeOptions } from "./internal/parsers.ts";
import { error, mapError, type Validation } from "./validate.ts";

function sentence({ expected, hint, exactHint }: parsers.Mismatch): string {
  return hint ? `expected ${expected}; ${exactHint ?? hint}` : `expected ${expected}`;
}

function read<T, O>(
  parser: (text: string, options: O) => parsers.Parsing<T>,
  text: string,
  options: O,
): Validation<T, string> {
  // Through `toSchema`, or from a form, anything may arrive.
  if (typeof text !== "string") return error("expected text");
  return mapError(parser(text, options), sentence);
}

/**
 * Reads a whole number in decimal, within the safe integers.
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
export function int(text: string, options?: Bounds): Validation<number, string> {
  return read(parsers.int, text, options);
}

/**
 * Reads a finite number in decimal, with or without a point or an exponent.
 *
 * @example
 * ```ts
 * import { parse, validate } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(parse.float("1e-3", { max: 1 }), validate.succeed(0.001));
 * ```
 */
export function float(text: string, options?: Bounds): Validation<number, string> {
  return read(parsers.float, text, options);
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
export function bool(text: string): Validation<boolean, string> {
  return read(parsers.bool, text, undefined);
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
export function flag(text: string): Validation<boolean, string> {
  return read(parsers.flag, text, undefined);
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
export function port(text: string): Validation<number, string> {
  return read(parsers.port, text, undefined);
}

/**
 * Checks a URL, and gives it as typed. It has the form `scheme://…`, unless its scheme goes without
 * the slashes, as `file:`, `sqlite:` and `mailto:` do. Database URLs with several hosts pass.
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
  text: string,
  options?: { readonly protocols?: readonly string[] | undefined },
): Validation<string, string> {
  return read(parsers.url, text, options);
}

/**
 * Reads a duration such as `1h30m`, `2 hours` or `PT30S`, and gives milliseconds. The largest unit
 * comes first. Only 0 may go without one, unless `unit` says what a bare number counts.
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
  text: string,
  options: DurationOptions | undefined,
): Validation<number, string>;
/** With no options, so that it fits `texts.map(parse.duration)`. */
export function duration(text: string): Validation<number, string>;
export function duration(text: string, options?: DurationOptions): Validation<number, string> {
  return read(parsers.duration, text, options);
}

/**
 * Reads a size and gives bytes. `kB` to `PB` are powers of 1000, and `KiB` or `Ki` to `PiB` of 1024,
 * in any case. A lone `K` or `M` needs `base`. A fraction of a unit is rounded to the nearest byte.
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
export function size(text: string, options: SizeOptions | undefined): Validation<number, string>;
/** With no options, so that it fits `texts.map(parse.size)`. */
export function size(text: string): Validation<number, string>;
export function size(text: string, options?: SizeOptions): Validation<number, string> {
  return read(parsers.size, text, options);
}

/**
 * Checks a host name, an IPv4 address or an IPv6 address, and gives it as typed. A name may have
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
export function host(text: string): Validation<string, string> {
  return read(parsers.host, text, undefined);
}

/**
 * Checks one email address with no display name, and gives it as typed.
 *
 * @example
 * ```ts
 * import { parse, validate } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(parse.email("root@localhost"), validate.succeed("root@localhost"));
 * ```
 */
export function email(text: string): Validation<string, string> {
  return read(parsers.email, text, undefined);
}

/**
 * Reads one or more whole PEM blocks, whose line ends may be written as `\n`, and gives them with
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
export function pem(text: string): Validation<string, string> {
  return read(parsers.pem, text, undefined);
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
  text: string,
  values: readonly T[],
): Validation<T, string> {
  return read(parsers.oneOf<T>, text, values);
}

/**
 * Reads JSON. The message of `JSON.parse` is left out, because it quotes its input.
 *
 * @example
 * ```ts
 * import { parse, validate } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(parse.json('{"retries": 3}'), validate.succeed({ retries: 3 }));
 * ```
 */
export function json(text: string): Validation<unknown, string> {
  return read(parsers.json, text, undefined);
}
