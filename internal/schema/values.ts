// The kinds of schema for one value.
import { attempt } from "../../fp.ts";
import { A_DATE_AND_TIME, dateTime } from "../parse/dates.ts";
import { mismatch, type Parsing, toSentence } from "../parse/mismatch.ts";
import * as quantities from "../parse/quantities.ts";
import type { NumberRange } from "../parse/quantities.ts";
import { flag, isStorable, STORABLE_TEXT, type TextOptions, textWithin } from "../parse/text.ts";
import { checkFile, checkFileOptions, type FileOptions } from "../parse/uploads.ts";
import { isEmptyFile, type Listed } from "../validate/input.ts";
import type { LengthBounds } from "../validate/types.ts";
import { notListed, refuseAbsence, refuseType } from "./input.ts";
import { keywords, orNull } from "./json_schema.ts";
import type { InputType, SchemaNode } from "./node.ts";
import { violation } from "./rejection.ts";

function fromParsing(parsed: Parsing<unknown>): unknown {
  if (parsed.ok === true) return parsed.value;
  return violation(parsed.error[0].limit ?? "invalid", toSentence(parsed.error[0]));
}

/** Copies the limits, and throws for one that no JSON Schema could state. */
export function lengthLimits({ minLength, maxLength }: LengthBounds = {}): LengthBounds {
  const isLength = (limit = 0) => Number.isInteger(limit) && limit >= 0;
  if (isLength(minLength) && (isLength(maxLength) || maxLength === Infinity)) {
    return { minLength, maxLength };
  }
  throw new TypeError("The minLength and maxLength options are whole numbers of at least 0");
}

// Text

function countCodePoints(text: string): number {
  let count = 0;
  for (let at = 0; at < text.length; count++) at += text.codePointAt(at)! > 0xffff ? 2 : 1;
  return count;
}

/** Any flag but `d`, `g` and `u` changes what a pattern matches. */
const OTHER_FLAG = /[^dgu]/;
/** These mean something else once a pattern has the `u` flag: \p{L}, \u{e9}, or half of a pair. */
const CHANGED_BY_UNICODE = /\\[pPu]\{|\\u[dD][89a-fA-F]|[\ud800-\udfff]/;

/** A pattern in JSON Schema has the `u` flag and no other. Returns nothing if that would change it. */
function patternSource({ source, flags, unicode }: RegExp): string | undefined {
  if (OTHER_FLAG.test(flags) || !unicode && CHANGED_BY_UNICODE.test(source)) return undefined;
  return attempt(() => new RegExp(source, "u")).ok ? source : undefined;
}

export function stringNode(kind: "string" | "text", options?: TextOptions): SchemaNode {
  const trims = kind === "text";
  const limits = { ...lengthLimits(options), pattern: options?.pattern };
  const { minLength = 0, maxLength = Infinity, pattern } = limits;
  return {
    read(input) {
      if (typeof input !== "string") return refuseType("text", input);
      const text = trims ? input.trim() : input;
      if (trims && text === "") return refuseAbsence();
      if (trims && !isStorable(text)) return fromParsing(mismatch(STORABLE_TEXT));
      // A code point is one or two units, so most texts need not be counted.
      const surelyFits = text.length >= 2 * minLength && text.length <= maxLength;
      if (surelyFits && !pattern) return text;
      const length = surelyFits ? text.length : countCodePoints(text);
      return fromParsing(textWithin(text, length, limits));
    },
    returnsAsIs: trims || minLength > 0 || maxLength < Infinity || pattern ? [] : ["string"],
    accepts() {
      const takesEmpty = !trims && textWithin("", 0, limits).ok;
      return [{ type: "string", keepsSpace: !trims, takesEmpty }];
    },
    json: () =>
      keywords({
        type: "string",
        minLength: trims ? Math.max(minLength, 1) : limits.minLength,
        maxLength,
        pattern: pattern && patternSource(pattern),
      }),
  };
}

/** `format` is the name that JSON Schema has for what `parser` reads. */
export function formatNode<O>(
  format: string,
  parser: (text: string, options: O) => Parsing<unknown>,
  options: O,
): SchemaNode {
  return {
    read(input) {
      if (typeof input !== "string") return refuseType("text", input);
      const parsed = parser(input, options);
      if (parsed.ok === true && parsed.value === input) return input;
      // The parser ignores white space around the text. For "", it only says what it expects.
      return fromParsing(input.trim() === input ? parsed : parser("", options));
    },
    accepts: () => [{ type: "string" }],
    family: "format",
    json: () => ({ type: "string", format }),
  };
}

export function dateTimeNode(): SchemaNode {
  const ofText = formatNode("date-time", dateTime, undefined);
  return {
    ...ofText,
    read(input, call) {
      if (!(input instanceof Date)) return ofText.read(input, call);
      return Number.isNaN(input.getTime())
        ? fromParsing(mismatch(A_DATE_AND_TIME))
        : new Date(input);
    },
    accepts: () => [{ type: "string" }, { type: "date" }],
  };
}

// Numbers, booleans and listed values

export function numberNode(
  type: "integer" | "number",
  options: NumberRange | undefined,
): SchemaNode {
  const isInteger = type === "integer";
  const { above, below } = isInteger ? {} as NumberRange : options ?? {};
  const range = { min: options?.min, max: options?.max, above, below };
  const parser = isInteger ? quantities.int : quantities.floatWithin;
  const largest = isInteger ? Number.MAX_SAFE_INTEGER : Infinity;
  const minimum = Math.max(range.min ?? -Infinity, -largest);
  const maximum = Math.min(range.max ?? Infinity, largest);
  // Each test is also false for NaN.
  const canBeStated = Math.max(minimum, above ?? 0) < Infinity &&
    Math.min(maximum, below ?? 0) > -Infinity;
  if (!canBeStated) {
    throw new TypeError("The min and max options are numbers, as are above and below");
  }
  // With a number for each bound, the comparisons are quicker.
  const filledRange = {
    min: minimum,
    max: maximum,
    above: above ?? -Infinity,
    below: below ?? Infinity,
  };
  return {
    read(input, call) {
      if (typeof input === "number") {
        const isOfType = isInteger ? Number.isInteger(input) : Number.isFinite(input);
        if (isOfType && !quantities.brokenBound(input, filledRange)) return input;
      } else if (typeof input !== "string" || !call.readsText) {
        return refuseType("a number", input);
      }
      return fromParsing(parser(input, range));
    },
    accepts: () => [{ type: "number", isInteger }],
    json: () =>
      keywords({ type, minimum, maximum, exclusiveMinimum: above, exclusiveMaximum: below }),
  };
}

export function booleanNode(): SchemaNode {
  return {
    read(input, call) {
      if (typeof input === "boolean") return input;
      const isText = typeof input === "string" && call.readsText;
      return isText ? fromParsing(flag(input)) : refuseType("a boolean", input);
    },
    returnsAsIs: ["boolean"],
    accepts: () => [{ type: "boolean" }],
    json: () => ({ type: "boolean" }),
  };
}

function isListable(value: unknown): boolean {
  const isFinite = Number.isFinite(value);
  return isFinite || typeof value === "string" || typeof value === "boolean" || value === null;
}

/** The listed number or boolean that a text of a query stands for. */
export function listedForText(text: string, listed: ReadonlySet<unknown>): unknown {
  const parsed = [quantities.float(text), flag(text)].find((it) => it.ok && listed.has(it.value));
  return parsed?.ok ? parsed.value : undefined;
}

export function oneOfNode(given: readonly (Listed | null)[]): SchemaNode {
  if (!Array.isArray(given) || given.length === 0 || !given.every(isListable)) {
    throw new TypeError(
      "schema.oneOf takes a list of one or more strings, numbers, booleans or null",
    );
  }
  const listed = new Set<unknown>(given);
  const values = [...listed] as (Listed | null)[];
  const types = [...new Set(values.map((it) => it === null ? "null" : typeof it as InputType))];
  const type = types.length === 1 ? types[0] : undefined;
  let message: string | undefined; // It may be long, so it is made once, and only if it is needed.
  return {
    read(input, call) {
      if (input === values[0] || listed.has(input)) return input; // A literal needs no look-up.
      const isText = typeof input === "string";
      const meant = isText && call.readsText ? listedForText(input, listed) : undefined;
      if (meant !== undefined) return meant;
      if (input === undefined) return refuseAbsence();
      if (type === "string" && !isText) return refuseType("text", input);
      return violation("invalid", message ??= notListed(values));
    },
    accepts: () => types.map((type) => ({ type, values })),
    json(document) {
      if (type === "null") return { type };
      // Written as `nullable` is, which every target and generator understands.
      if (listed.has(null)) {
        return orNull(oneOfNode(values.filter((it) => it !== null)).json(document));
      }
      return keywords(
        values.length === 1 ? { type, const: values[0] } : { type, enum: [...values] },
      );
    },
  };
}

export function anyValueNode(): SchemaNode {
  return {
    read: (input) => input === undefined ? refuseAbsence() : input,
    accepts: () => [{ type: "any", keepsSpace: true }],
    json: () => ({}),
  };
}

// Uploads

export function fileNode(options: FileOptions | undefined): SchemaNode {
  const limits = { maxSize: options?.maxSize, types: options?.types && [...options.types] };
  checkFileOptions(limits);
  return {
    read(input) {
      if (input === "" || isEmptyFile(input)) return refuseAbsence();
      if (!(input instanceof File)) return refuseType("a file", input);
      const checked = checkFile(input, limits);
      if (checked.ok === true) return input;
      return violation(
        input.size > (limits.maxSize ?? Infinity) ? "maxSize" : "types",
        checked.error[0],
      );
    },
    accepts: () => [{ type: "file" }],
    json: () => ({ type: "string", format: "binary" }),
  };
}
