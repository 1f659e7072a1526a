// Numbers, durations and sizes.
import { succeed } from "../../validate.ts";
import type { Problem } from "../validate/problem.ts";
import { isSentence, mismatch, type Parsing, pastLimit } from "./mismatch.ts";

// Numbers

/**
 * Inclusive limits for a number.
 *
 * @category Types for options
 */
export interface Bounds {
  /** The smallest value. */
  readonly min?: number | undefined;
  /** The largest value. */
  readonly max?: number | undefined;
}

const INTEGER = /^\s*[+-]?\d+\s*$/; // -42
const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i; // 1.5e-3
const DECIMAL_COMMA = /\d,\d/; // 1,5
const GROUPED_DIGITS = /^\s*[+-]?(?:\d{1,3}(?:[,.' ]\d{3})+(?!\d)|\d+_\d)/; // 1,000 or 10_000
const EXPONENT = /^\s*[+-]?[\d.]+e[+-]?\d+\s*$/i; // 1.048576e+06

/** The hint for a number with an exponent. */
export const PLAIN_DIGITS = "write plain digits";
const NO_SEPARATORS = "write plain digits, with no separator between them";
const NO_COMMAS = "use a point for decimals, and no commas";
const TOO_MANY_DIGITS = "it has too many digits to be exact";
const NUMBER_HINTS = [PLAIN_DIGITS, NO_SEPARATORS, NO_COMMAS, TOO_MANY_DIGITS];

function commaHint(text: string): string | undefined {
  return DECIMAL_COMMA.test(text) ? NO_COMMAS : undefined;
}

/** For a number that people or tools write in another way. */
function digitsHint(text: string): string | undefined {
  if (GROUPED_DIGITS.test(text)) return NO_SEPARATORS;
  return EXPONENT.test(text) ? PLAIN_DIGITS : undefined;
}

/** Only `schema.number` has exclusive bounds. */
export interface NumberRange extends Bounds {
  readonly above?: number | undefined;
  readonly below?: number | undefined;
}

/** The first bound that a finite number is not within, if there is one. */
export function brokenBound(value: number, range: NumberRange): keyof NumberRange | undefined {
  if (!(value >= (range.min ?? -Infinity))) return "min";
  if (!(value <= (range.max ?? Infinity))) return "max";
  if (!(value > (range.above ?? -Infinity))) return "above";
  return value < (range.below ?? Infinity) ? undefined : "below";
}

function rangeText({ min, max, above, below }: NumberRange): string {
  const isInclusive = above === undefined && below === undefined;
  if (isInclusive && min !== undefined && max !== undefined) return ` from ${min} to ${max}`;
  let text = "";
  if (min !== undefined) text += ` and at least ${min}`;
  if (above !== undefined) text += ` and more than ${above}`;
  if (max !== undefined) text += ` and at most ${max}`;
  if (below !== undefined) text += ` and less than ${below}`;
  return text.replace(" and", " of"); // Only the first
}

const WRITTEN_BOUNDS = {
  min: / (?:least|from) ([^\s;]+)/,
  max: / (?:most|from \S+ to) ([^\s;]+)/,
  above: / more than ([^\s;]+)/,
  below: / less than ([^\s;]+)/,
};

/** The reverse of `rangeText`. */
function boundsIn(message: string): { [Name in keyof NumberRange]?: number } {
  return Object.fromEntries(
    Object.entries(WRITTEN_BOUNDS).flatMap(([name, pattern]) => {
      const written = pattern.exec(message)?.[1];
      return written ? [[name, Number(written)]] : [];
    }),
  );
}

/** A user's options may have any other key. */
function inclusiveOnly(bounds: Bounds | undefined): Bounds {
  return { min: bounds?.min, max: bounds?.max };
}

function expectedInt(bounds: Bounds): string {
  return `a whole number${rangeText(bounds)}`;
}

function expectedFloat(range: NumberRange): string {
  return `a number${rangeText(range)}`;
}

const A_PORT = "a port from 0 to 65535";

/** It is NaN for anything that is not written as a whole number. */
function wholeNumber(sent: string | number): number {
  return INTEGER.test(`${sent}`) ? Number(sent) + 0 : NaN; // Adding 0 turns -0 into 0.
}

/** It is NaN for a text that is not written as a decimal number. */
function decimalNumber(sent: string | number): number {
  if (typeof sent === "number") return sent + 0;
  return DECIMAL.test(sent.trim()) ? Number(sent) : NaN;
}

export function int(sent: string | number, bounds?: Bounds): Parsing<number> {
  const value = wholeNumber(sent);
  const range = inclusiveOnly(bounds);
  if (Number.isNaN(value)) return mismatch(expectedInt(range), digitsHint(`${sent}`));
  const limit = brokenBound(value, range);
  const isHuge = !Number.isSafeInteger(value);
  if (!limit && !isHuge) return succeed(value);
  return pastLimit(limit, expectedInt(range), isHuge ? TOO_MANY_DIGITS : undefined);
}

export function floatWithin(sent: string | number, range: NumberRange): Parsing<number> {
  const value = decimalNumber(sent);
  if (!Number.isFinite(value)) return mismatch(expectedFloat(range), commaHint(`${sent}`));
  const limit = brokenBound(value, range);
  return limit ? pastLimit(limit, expectedFloat(range)) : succeed(value);
}

export function float(sent: string | number, bounds?: Bounds): Parsing<number> {
  return floatWithin(sent, inclusiveOnly(bounds));
}

export function port(sent: string | number): Parsing<number> {
  const result = int(sent, { min: 0, max: 65535 });
  return result.ok ? result : mismatch(A_PORT);
}

export function explainNumber(message: string): Problem | undefined {
  const bounds = boundsIn(message);
  if (isSentence(message, expectedInt(inclusiveOnly(bounds)), NUMBER_HINTS)) {
    return { code: "int", ...bounds };
  }
  if (isSentence(message, expectedFloat(bounds), NUMBER_HINTS)) return { code: "float", ...bounds };
  return isSentence(message, A_PORT) ? { code: "port" } : undefined;
}

// Durations

/**
 * The options for reading a duration.
 *
 * @category Types for options
 */
export interface DurationOptions {
  /** The unit of a number that has none. The result is still in milliseconds. */
  readonly unit?: "ms" | "s" | "m" | "h" | "d" | undefined;
}

/** The units that we write, largest first, each with its milliseconds. */
export const TIME_UNITS = { d: 86_400_000, h: 3_600_000, m: 60_000, s: 1000, ms: 1 };
const UNIT_NAMES = { d: "days", h: "hours", m: "minutes", s: "seconds", ms: "milliseconds" };

/** The units that we read. The numbers are literals, so that a bundler can drop the table. */
const SPELLINGS: [spelling: RegExp, milliseconds: number][] = [
  [/^(?:w|wks?|weeks?)$/i, 604_800_000],
  [/^(?:d|days?)$/i, 86_400_000],
  [/^(?:h|hrs?|hours?)$/i, 3_600_000],
  [/^(?:m|mins?|minutes?)$/i, 60_000],
  [/^(?:s|secs?|seconds?)$/i, 1000],
  [/^(?:ms|msecs?|millis|milliseconds?)$/i, 1],
  [/^(?:[uµ]s|microseconds?)$/i, 1e-3],
  [/^(?:ns|nanoseconds?)$/i, 1e-6],
];

const BARE_NUMBER = /^[\d.]+$/;
const TIME_PART = /(?<amount>[\d.]+) *(?<unit>[a-zµ]+)(?:,? +(?:and +)?(?=[\d.]))?/giy; // 2 hours,
const ISO_DURATION = /^P(?<date>(?:[\d.]+[WD])*)(?:T(?<time>(?:[\d.]+[HMS])+))?$/i; // P1DT30S
const LONE_CAPITAL_M = /^(?<amount>[\d.]+) *M$/; // 15M
const CALENDAR_UNIT = /\d *(?:y|yrs?|years?|mos?|mons?|months?)(?![a-z])|^P[^T]*\dM/i; // 1y or P1M

/** Adds up the parts of `1h 30m`. It is NaN unless they fill the text, largest unit first. */
function sumOfParts(text: string): number {
  let total = 0;
  let length = 0;
  let previous = Infinity;
  for (const { 0: part, groups } of text.matchAll(TIME_PART)) {
    const unit = SPELLINGS.find(([spelling]) => spelling.test(groups!.unit!))?.[1];
    if (unit === undefined || unit >= previous) return NaN;
    total += unit * Number(groups!.amount);
    length += part.length;
    previous = unit;
  }
  return length > 0 && length === text.length ? total : NaN;
}

function milliseconds(text: string, unit: DurationOptions["unit"]): number {
  if (text === "0") return 0;
  if (BARE_NUMBER.test(text)) return unit ? Number(text) * TIME_UNITS[unit] : NaN;
  if (LONE_CAPITAL_M.test(text)) return NaN;
  const iso = ISO_DURATION.exec(text)?.groups;
  return sumOfParts(iso ? iso.date + (iso.time ?? "") : text);
}

function expectedDuration(unit: DurationOptions["unit"]): string {
  const orBare = unit ? `, or a number of ${UNIT_NAMES[unit]}` : "";
  return `a duration such as 500ms, 30s or 1h30m${orBare}`;
}

const USE_DAYS = "months and years have no fixed length; write days, such as 30d or 365d";
const ADD_UNIT = "add a unit: ms, s, m, h or d";

const LONGEST_REPEATED_AMOUNT = 20;

/** A hint repeats the number that was typed, unless that would make the message long. */
function amountToRepeat(amount: string): string {
  return amount.length <= LONGEST_REPEATED_AMOUNT ? amount : "";
}

function capitalMHint(amount: string): string {
  return `M could mean minutes or months; write ${amount}m for minutes, or days such as 30d`;
}

function durationHint(text: string): string | undefined {
  if (CALENDAR_UNIT.test(text)) return USE_DAYS;
  if (BARE_NUMBER.test(text) && DECIMAL.test(text)) return ADD_UNIT;
  return digitsHint(text) ?? commaHint(text);
}

export function duration(text: string, options?: DurationOptions): Parsing<number> {
  const typed = text.trim();
  const unit = options?.unit;
  const total = milliseconds(typed, unit);
  // Rounded, because 1.1 * 3600000 is not whole in binary.
  const value = Number.isInteger(total) ? total : Number(total.toPrecision(15));
  if (value <= Number.MAX_SAFE_INTEGER) return succeed(value);

  const expected = expectedDuration(unit);
  const amount = LONE_CAPITAL_M.exec(typed)?.groups?.amount;
  if (amount === undefined) return mismatch(expected, durationHint(typed));
  return mismatch(expected, capitalMHint(""), capitalMHint(amountToRepeat(amount)));
}

const HINTED_AMOUNT = /; write ([\d.]*)([A-Z]?)/; // The 512 and the M of "write 512MiB"

export function explainDuration(message: string): Problem | undefined {
  const [, amount = ""] = HINTED_AMOUNT.exec(message) ?? [];
  const hints = [USE_DAYS, ADD_UNIT, capitalMHint(amount), ...NUMBER_HINTS];
  const units = [undefined, ...Object.keys(UNIT_NAMES)] as DurationOptions["unit"][];
  const isDuration = units.some((unit) => isSentence(message, expectedDuration(unit), hints));
  return isDuration ? { code: "duration" } : undefined;
}

// Sizes

/**
 * The options for reading a size.
 *
 * @category Types for options
 */
export interface SizeOptions {
  /** What a lone `K`, `M` or `G` is a power of. `MB` and `MiB` keep their meaning. */
  readonly base?: 1000 | 1024 | undefined;
}

// 512 KiB
const AMOUNT_AND_UNIT =
  /^(?<amount>[\d.]+) *(?:(?<prefix>[kmgtp])(?<binary>i)?)?(?<bytes>b|bytes?)?$/i;
const A_SIZE = "a size such as 1024, 10MB or 512KiB";

function baseHint(amount: string, prefix: string): string {
  const start = amount + prefix.toUpperCase();
  return `write ${start}iB for powers of 1024, or ${start}B for powers of 1000`;
}

export function size(text: string, options?: SizeOptions): Parsing<number> {
  const { amount, prefix, binary, bytes } = AMOUNT_AND_UNIT.exec(text.trim())?.groups ?? {};
  let value = Number(amount);
  if (prefix && value >= 0) {
    let base = options?.base;
    if (binary) base = 1024;
    else if (bytes) base = 1000;
    if (!base) {
      return mismatch(A_SIZE, baseHint("", prefix), baseHint(amountToRepeat(amount!), prefix));
    }
    const power = "kmgtp".indexOf(prefix.toLowerCase()) + 1;
    value = Math.round(value * base ** power);
  }
  if (Number.isSafeInteger(value)) return succeed(value);
  return mismatch(A_SIZE, digitsHint(text) ?? commaHint(text));
}

export function explainSize(message: string): Problem | undefined {
  const [, amount = "", prefix = ""] = HINTED_AMOUNT.exec(message) ?? [];
  const hints = [baseHint(amount, prefix), ...NUMBER_HINTS];
  return isSentence(message, A_SIZE, hints) ? { code: "size" } : undefined;
}

// Writing

/** Writes a number in the first unit that divides it. */
function inUnits(value: number, units: Record<string, number>, smallest: string): string {
  for (const [name, size] of Object.entries(units)) {
    if (value > 0 && value % size === 0) return `${value / size}${name}`;
  }
  return `${value}${smallest}`;
}

export function writeDuration(milliseconds: number): string {
  return inUnits(milliseconds, TIME_UNITS, "ms");
}

const SIZE_UNITS = { GiB: 1_073_741_824, GB: 1e9, MiB: 1_048_576, MB: 1e6, KiB: 1024, kB: 1e3 };

/** `suffix` follows a plain number of bytes. */
export function writeSize(bytes: number, suffix = ""): string {
  return inUnits(bytes, SIZE_UNITS, suffix);
}

/** The reverse of `writeSize`. It is NaN for a text that has no number. */
export function readWrittenSize(text: string): number {
  const unit = Object.entries(SIZE_UNITS).find(([name]) => text.endsWith(name))?.[1] ?? 1;
  return parseFloat(text) * unit;
}
