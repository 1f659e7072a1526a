// Text to values. A failure is data here: parse.ts and report/ each make their own sentence of it.
import { error, succeed, type Validation } from "../validate.ts";

/** How a text falls short. */
export interface Mismatch {
  /** What would be right, such as "a whole number". */
  readonly expected: string;
  /** How to get there. It holds nothing of the text. */
  readonly hint?: string | undefined;
}

export type Parsing<T> = Validation<T, Mismatch>;

export function mismatch(expected: string, hint?: string): Parsing<never> {
  return error({ expected, hint });
}

// Numbers

/** @internal Inclusive limits for a number. */
export interface Bounds {
  readonly min?: number | undefined;
  readonly max?: number | undefined;
}

const INTEGER = /^\s*[+-]?\d+\s*$/; // -42
const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i; // 1.5e-3
const DECIMAL_COMMA = /\d,\d/; // 1,5

function commaHint(text: string): string | undefined {
  return DECIMAL_COMMA.test(text) ? "use a point for decimals, and no commas" : undefined;
}

function isWithin(value: number, bounds?: Bounds): boolean {
  return value >= (bounds?.min ?? -Infinity) && value <= (bounds?.max ?? Infinity);
}

function rangeText({ min, max }: Bounds = {}): string {
  if (min === undefined) return max === undefined ? "" : ` of at most ${max}`;
  return max === undefined ? ` of at least ${min}` : ` from ${min} to ${max}`;
}

export function int(text: string, bounds?: Bounds): Parsing<number> {
  const value = INTEGER.test(text) ? Number(text) + 0 : NaN; // Adding 0 turns -0 into 0.
  if (Number.isSafeInteger(value) && isWithin(value, bounds)) return succeed(value);
  const isHuge = Math.abs(value) > Number.MAX_SAFE_INTEGER;
  const hint = isHuge ? "it has too many digits to be exact" : undefined;
  return mismatch(`a whole number${rangeText(bounds)}`, hint);
}

export function float(text: string, bounds?: Bounds): Parsing<number> {
  const value = DECIMAL.test(text.trim()) ? Number(text) : NaN;
  if (Number.isFinite(value) && isWithin(value, bounds)) return succeed(value);
  return mismatch(`a number${rangeText(bounds)}`, commaHint(text));
}

export function port(text: string): Parsing<number> {
  const result = int(text, { min: 0, max: 65535 });
  return result.ok ? result : mismatch("a port from 0 to 65535");
}

// Durations

/** The units, largest first, each with its milliseconds. */
export const TIME_UNITS = { d: 86_400_000, h: 3_600_000, m: 60_000, s: 1000, ms: 1 };

// 1h 30m, with a group for each unit
const DURATION =
  /^(?:([\d.]+) ?d ?)?(?:([\d.]+) ?h ?)?(?:([\d.]+) ?m ?)?(?:([\d.]+) ?s ?)?(?:([\d.]+) ?ms)?$/;

export function duration(text: string): Parsing<number> {
  const typed = text.trim();
  const [matched, ...amounts] = DURATION.exec(typed === "0" ? "0s" : typed) ?? [];
  if (matched) {
    const total = Object.values(TIME_UNITS)
      .reduce((sum, unit, i) => sum + unit * Number(amounts[i] ?? 0), 0);
    // Rounded, because 1.1 * 3600000 is not whole in binary.
    const value = Number.isInteger(total) ? total : Number(total.toPrecision(15));
    if (value <= Number.MAX_SAFE_INTEGER) return succeed(value);
  }
  const hint = DECIMAL.test(typed) ? "add a unit: ms, s, m, h or d" : commaHint(typed);
  return mismatch("a duration such as 500ms, 30s or 1h30m", hint);
}

// Sizes

const SIZE = /^(?<amount>[\d.]+) ?(?:(?<prefix>[kmgtp])(?<binary>i)?b|b)?$/i; // 512 KiB

export function size(text: string): Parsing<number> {
  const { amount, prefix, binary } = SIZE.exec(text.trim())?.groups ?? {};
  let value = Number(amount);
  if (prefix) {
    const power = "kmgtp".indexOf(prefix.toLowerCase()) + 1;
    value = Math.round(value * (binary ? 1024 : 1000) ** power);
  }
  if (Number.isSafeInteger(value)) return succeed(value);
  return mismatch("a size such as 1024, 10MB or 512KiB", commaHint(text));
}

// Words

const LENIENT_TRUE = /^(?:true|yes|1)$/i;
const FLAG_WORDS = new Map([
  ...["true", "yes", "on", "1"].map((word) => [word, true] as const),
  ...["false", "no", "off", "0"].map((word) => [word, false] as const),
]);

export function bool(text: string): Parsing<boolean> {
  return succeed(LENIENT_TRUE.test(text.trim()));
}

export function flag(text: string): Parsing<boolean> {
  const value = FLAG_WORDS.get(text) ?? FLAG_WORDS.get(text.trim().toLowerCase());
  if (value !== undefined) return succeed(value);
  return mismatch("true or false (or yes/no, on/off, 1/0)");
}

export function oneOf<T extends string>(text: string, values: readonly T[]): Parsing<T> {
  const typed = text.trim();
  const exact = values.find((value) => value === typed);
  if (exact !== undefined) return succeed(exact);
  const alike = values.filter((value) => value.trim().toLowerCase() === typed.toLowerCase());
  if (new Set(alike).size === 1) return succeed(alike[0]!);
  return mismatch(`one of ${values.map((value) => JSON.stringify(value)).join(", ")}`);
}

// URLs

/** @internal The options of `url`. */
export interface UrlOptions {
  readonly protocols?: readonly string[] | undefined;
}

const WITH_SLASHES = /^[A-Za-z][A-Za-z\d+.-]*:\/\/[^\0- \x7f-\x9f\s]+$/; // db://anything
const DATABASE_HOSTS = /^(?!https?:)[^/]+\/\/(?:[^/?#]*@)?([^/?#]*)/i; // a:1,b:2 in db://u@a:1,b:2/x
const USER_WITHOUT_HOST = /^[^/]+\/\/[^/?#]+@\/./; // db://me@/shop

/** Database URLs may list several hosts, or leave the host out after the credentials. */
function isDatabaseUrl(text: string): boolean {
  const hosts = DATABASE_HOSTS.exec(text)?.[1];
  if (hosts === undefined) return false;
  if (hosts === "") return USER_WITHOUT_HOST.test(text);
  return hosts.split(",").every((host) => host !== "" && URL.canParse(`db://${host}`));
}

export function url(text: string, options?: UrlOptions): Parsing<string> {
  const typed = text.trim();
  const starts = options?.protocols?.map((name) => `${name.toLowerCase().split(":")[0]}://`);
  const isAllowed = starts?.some((start) => typed.toLowerCase().startsWith(start)) ?? true;
  if (isAllowed && WITH_SLASHES.test(typed) && (URL.canParse(typed) || isDatabaseUrl(typed))) {
    return succeed(typed);
  }
  const expected = starts ? `a URL that starts with ${starts.join(" or ")}` : "a URL";
  if (typed === "" || typed.includes("://")) return mismatch(expected);
  return mismatch(expected, `put a scheme in front, such as ${starts?.[0] ?? "https://"}`);
}

// JSON

export function json(text: string): Parsing<unknown> {
  try {
    return succeed(JSON.parse(text.trim()));
  } catch {
    return mismatch("JSON"); // The message of JSON.parse quotes its input.
  }
}
