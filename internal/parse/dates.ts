// Dates and times, in the forms that HTML inputs and JSON bodies have.
import { succeed } from "../../validate.ts";
import type { Problem } from "../validate/problem.ts";
import { isSentence, mismatch, type Parsing, pastLimit } from "./mismatch.ts";

const DATE = /^\d{4}-\d\d-\d\d$/; // 2030-01-31
const TIME = /^(?:[01]\d|2[0-3]):[0-5]\d(?::[0-5]\d(?:\.\d{1,9})?)?$/; // 09:30 or 09:30:15.25
const OFFSET = /^(?:Z|(?<hours>[+-](?:[01]\d|2[0-3]))(?::?(?<minutes>[0-5]\d))?)$/i; // Z or +01:00
const DATE_AND_TIME = /^(?<day>[\d-]{10})[T ](?<clock>[\d:.]{5,18})(?<zone>.{0,6})$/i;

const DAYS_IN_MONTH = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];

function daysInMonth(year: number, month: number): number {
  const isLeapYear = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  return month === 2 && isLeapYear ? 29 : DAYS_IN_MONTH[month - 1] ?? 0;
}

const CODE_OF_ZERO = 48;

function twoDigitsAt(text: string, at: number): number {
  return (text.charCodeAt(at) - CODE_OF_ZERO) * 10 + text.charCodeAt(at + 1) - CODE_OF_ZERO;
}

/** Whether the calendar has the day that `text` starts with, which is in the form of `DATE`. */
function dayExists(text: string): boolean {
  const year = twoDigitsAt(text, 0) * 100 + twoDigitsAt(text, 2);
  const month = twoDigitsAt(text, 5);
  const day = twoDigitsAt(text, 8);
  return year >= 1 && day >= 1 && day <= daysInMonth(year, month);
}

function isDate(text: string): boolean {
  return DATE.test(text) && dayExists(text);
}

/**
 * Inclusive limits for a date.
 *
 * @category Types for options
 */
export interface DateBounds {
  /** The earliest date, as `YYYY-MM-DD`. */
  readonly min?: string | undefined;
  /** The latest date, as `YYYY-MM-DD`. */
  readonly max?: string | undefined;
}

const A_DATE = "a date such as 2030-01-31";
const A_REAL_DATE = "a date that exists";

function expectedDate(side: "after" | "before", limit: string): string {
  return `a date on or ${side} ${limit}`;
}

function isDateLimit(limit: string | undefined): boolean {
  return limit === undefined || isDate(`${limit}`);
}

/** Copies the bounds, and throws for one that is not a date. */
export function dateBounds(bounds: DateBounds | undefined): DateBounds {
  const { min, max } = bounds ?? {};
  if (isDateLimit(min) && isDateLimit(max)) return { min, max };
  throw new TypeError('The min and max of a date are dates such as "2030-01-31"');
}

export function date(text: string, bounds?: DateBounds): Parsing<string> {
  return dateWithin(text, dateBounds(bounds));
}

/** `min` and `max` are from `dateBounds`. */
export function dateWithin(text: string, { min, max }: DateBounds): Parsing<string> {
  const typed = text.trim();
  if (!isDate(typed)) {
    return mismatch(DATE.test(typed) ? A_REAL_DATE : A_DATE);
  }
  // In this form, the order of the texts is that of the dates.
  if (min !== undefined && typed < min) return pastLimit("min", expectedDate("after", min));
  if (max !== undefined && typed > max) return pastLimit("max", expectedDate("before", max));
  return succeed(typed);
}

export function explainDate(message: string): Problem | undefined {
  if (isSentence(message, A_DATE) || isSentence(message, A_REAL_DATE)) return { code: "date" };
  const limit = message.split(" ").at(-1)!;
  if (!isDate(limit)) return undefined;
  if (isSentence(message, expectedDate("after", limit))) return { code: "date", min: limit };
  return isSentence(message, expectedDate("before", limit))
    ? { code: "date", max: limit }
    : undefined;
}

const A_TIME = "a time such as 09:30";

export function time(text: string): Parsing<string> {
  const typed = text.trim();
  return TIME.test(typed) ? succeed(typed) : mismatch(A_TIME);
}

/** The parts of a text that starts with a valid date and time. `zone` is all that follows. */
function splitDateTime(text: string): { day: string; clock: string; zone: string } | undefined {
  const { day = "", clock = "", zone = "" } = DATE_AND_TIME.exec(text)?.groups ?? {};
  return isDate(day) && TIME.test(clock) ? { day, clock, zone } : undefined;
}

const A_LOCAL_DATE_AND_TIME = "a date and time such as 2030-01-31T09:30";
const OMIT_ZONE = "leave out the time zone";

export function localDateTime(text: string): Parsing<string> {
  const typed = text.trim();
  const zone = splitDateTime(typed)?.zone;
  if (zone === "") return succeed(typed);
  const hint = zone && OFFSET.test(zone) ? OMIT_ZONE : undefined;
  return mismatch(A_LOCAL_DATE_AND_TIME, hint);
}

export const A_DATE_AND_TIME = "a date and time such as 2030-01-31T09:30:00Z";
const ADD_ZONE = "the time zone is missing, so add Z or an offset like +01:00";
const ESCAPE_PLUS = "in a URL, write the + of the offset as %2B";

function zoneHint(zone: string): string | undefined {
  if (zone === "") return ADD_ZONE;
  const hasSpaceForPlus = zone[0] === " " && OFFSET.test(`+${zone.slice(1)}`);
  return hasSpaceForPlus ? ESCAPE_PLUS : undefined;
}

/** Every runtime reads this form in the same way. It is what `toISOString` and most APIs write. */
const STANDARD_FORM =
  /^\d{4}-\d\d-\d\dT(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d{3})?(?:Z|[+-](?:[01]\d|2[0-3]):[0-5]\d)$/;

export function dateTime(text: string): Parsing<Date> {
  if (STANDARD_FORM.test(text) && dayExists(text)) return succeed(new Date(text));
  const parts = splitDateTime(text.trim());
  const offset = parts && OFFSET.exec(parts.zone)?.groups;
  if (!offset) return mismatch(A_DATE_AND_TIME, parts && zoneHint(parts.zone));

  // Any other form is rewritten as the standard one.
  const [hours, minutes, seconds = "00", fraction = ""] = parts.clock.split(/[:.]/);
  const milliseconds = fraction.padEnd(3, "0").slice(0, 3);
  const clock = `${hours}:${minutes}:${seconds}.${milliseconds}`;
  const zone = `${offset.hours ?? "+00"}:${offset.minutes ?? "00"}`;
  return succeed(new Date(`${parts.day}T${clock}${zone}`));
}

export function explainTime(message: string): Problem | undefined {
  if (isSentence(message, A_TIME)) return { code: "time" };
  if (isSentence(message, A_LOCAL_DATE_AND_TIME, [OMIT_ZONE])) return { code: "localDateTime" };
  return isSentence(message, A_DATE_AND_TIME, [ADD_ZONE, ESCAPE_PLUS])
    ? { code: "dateTime" }
    : undefined;
}
