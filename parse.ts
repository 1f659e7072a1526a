/**
 * Text to values, for settings and forms alike.
 *
 * Surrounding white space is ignored. A message says what was expected, then perhaps a hint after a
 * semicolon, and never holds the text.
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
import { error, succeed, type Validation } from "./validate.ts";

/** @internal Inclusive limits for a number. */
interface Bounds {
  readonly min?: number | undefined;
  readonly max?: number | undefined;
}

const INTEGER = /^[+-]?\d+$/;
const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

function expected(what: string, hint?: string | false): Validation<never, string> {
  return error(`expected ${what}${hint ? `; ${hint}` : ""}`);
}

function commaHint(text: string): string | false {
  return /\d,\d/.test(text) && "use a point for decimals, and no commas";
}

function within(value: number, bounds?: Bounds): boolean {
  return value >= (bounds?.min ?? -Infinity) && value <= (bounds?.max ?? Infinity);
}

function range({ min, max }: Bounds = {}): string {
  if (min === undefined) return max === undefined ? "" : ` of at most ${max}`;
  return max === undefined ? ` of at least ${min}` : ` from ${min} to ${max}`;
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
  const value = INTEGER.test(text.trim()) ? Number(text) + 0 : NaN; // Adding 0 turns -0 into 0.
  if (Number.isSafeInteger(value) && within(value, options)) return succeed(value);
  const huge = Math.abs(value) > Number.MAX_SAFE_INTEGER;
  return expected(`a whole number${range(options)}`, huge && "it has too many digits to be exact");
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
  const value = DECIMAL.test(text.trim()) ? Number(text) : NaN;
  if (Number.isFinite(value) && within(value, options)) return succeed(value);
  return expected(`a number${range(options)}`, commaHint(text));
}

/**
 * Reads `true`, `yes` and `1`, in any case, as true and all else as false. It never fails, so
 * prefer {@linkcode flag}, which catches slips.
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
  return succeed(/^(true|yes|1)$/i.test(text.trim()));
}

/**
 * Reads `true` or `false`, `yes` or `no`, `on` or `off`, `1` or `0`, in any case.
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
  if (/^\s*(?:true|yes|on|1)\s*$/i.test(text)) return succeed(true);
  if (/^\s*(?:false|no|off|0)\s*$/i.test(text)) return succeed(false);
  return expected("true or false (or yes/no, on/off, 1/0)");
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
  const result = int(text, { min: 0, max: 65535 });
  return result.ok ? result : expected("a port from 0 to 65535");
}

/** Database URLs may list several hosts, or leave the host out after the credentials. */
function isDatabaseUrl(text: string): boolean {
  const hosts = /^(?!https?:)[^/]+\/\/(?:[^/?#]*@)?([^/?#]*)/i.exec(text)?.[1];
  if (hosts === "") return /^[^/]+\/\/[^/?#]+@\/./.test(text);
  return hosts?.split(",").every((host) => host !== "" && URL.canParse(`db://${host}`)) ?? false;
}

/**
 * Checks a URL of the form `scheme://…`, and gives it as typed. Database URLs with several hosts
 * pass. `protocols` lists the allowed schemes, with or without their colon.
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
  const typed = text.trim();
  const schemes = options?.protocols?.map((name) => `${name.toLowerCase().replace(/:.*/, "")}://`);
  if (
    /^[A-Za-z][A-Za-z\d+.-]*:\/\/[^\0- \x7f-\x9f\s]+$/.test(typed) &&
    (schemes?.some((scheme) => typed.toLowerCase().startsWith(scheme)) ?? true) &&
    (URL.canParse(typed) || isDatabaseUrl(typed))
  ) return succeed(typed);
  const bare = typed !== "" && !typed.includes("://");
  return expected(
    schemes ? `a URL that starts with ${schemes.join(" or ")}` : "a URL",
    bare && `put a scheme in front, such as ${schemes?.[0] ?? "https://"}`,
  );
}

/**
 * Reads a duration in `d`, `h`, `m`, `s` and `ms`, largest unit first, and gives milliseconds.
 * Only 0 may go without a unit.
 *
 * @example
 * ```ts
 * import { parse, validate } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(parse.duration("1m 30s"), validate.succeed(90_000));
 * assertEquals(parse.duration("30").ok, false);
 * ```
 */
export function duration(text: string): Validation<number, string> {
  const typed = text.trim();
  const parts =
    /^(?:([\d.]+) ?d ?)?(?:([\d.]+) ?h ?)?(?:([\d.]+) ?m ?)?(?:([\d.]+) ?s ?)?(?:([\d.]+) ?ms)?$/
      .exec(typed === "0" ? "0s" : typed);
  if (parts?.[0]) {
    const total = [86_400_000, 3_600_000, 60_000, 1000, 1]
      .reduce((sum, unit, i) => sum + unit * Number(parts[i + 1] ?? 0), 0);
    // Rounded, because 1.1 * 3600000 is not whole in binary.
    const value = Number.isInteger(total) ? total : Number(total.toPrecision(15));
    if (value <= Number.MAX_SAFE_INTEGER) return succeed(value);
  }
  const hint = DECIMAL.test(typed) ? "add a unit: ms, s, m, h or d" : commaHint(typed);
  return expected("a duration such as 500ms, 30s or 1h30m", hint);
}

/**
 * Reads a size and gives bytes. `kB` to `PB` are powers of 1000, and `KiB` to `PiB` of 1024, in any
 * case. A fraction of one of those is rounded to the nearest byte.
 *
 * @example
 * ```ts
 * import { parse, validate } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(parse.size("10MB"), validate.succeed(10_000_000));
 * assertEquals(parse.size("512KiB"), validate.succeed(524_288));
 * ```
 */
export function size(text: string): Validation<number, string> {
  const [, amount, prefix, binary] = /^([\d.]+) ?(?:([kmgtp])(i)?b|b)?$/i.exec(text.trim()) ?? [];
  const value = prefix
    ? Math.round(Number(amount) * (binary ? 1024 : 1000) ** " kmgtp".indexOf(prefix.toLowerCase()))
    : Number(amount);
  if (Number.isSafeInteger(value)) return succeed(value);
  return expected("a size such as 1024, 10MB or 512KiB", commaHint(text));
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
  const typed = text.trim();
  let fits = values.filter((value) => value === typed);
  if (fits.length === 0) {
    fits = values.filter((v) => v.trim().toLowerCase() === typed.toLowerCase());
  }
  if (new Set(fits).size === 1) return succeed(fits[0]!);
  return expected(`one of ${values.map((value) => JSON.stringify(value)).join(", ")}`);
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
  try {
    return succeed(JSON.parse(text.trim()));
  } catch {
    return expected("JSON");
  }
}
