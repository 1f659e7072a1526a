// How each kind of value is read and written, and formats around a parser of the user's.
import { attempt, unwrapOr } from "../fp.ts";
import * as parse from "../parse.ts";
import {
  error,
  fromSchema,
  mapError,
  type StandardSchema,
  succeed,
  traverse,
  type Validation,
} from "../validate.ts";
import type { Complaint, Format } from "./shape.ts";

/** @internal A function from `I` to a Validation, or a Standard Schema. */
export type Parser<I = string> = ((input: I) => Validation<unknown, unknown>) | StandardSchema;

/** @internal What a parser gives. A schema comes first, since ArkType's are functions too. */
export type Parsed<P> = P extends StandardSchema<unknown, infer T> ? T
  : P extends (input: never) => infer V ? V extends { readonly value: infer T } ? T : never
  : never;

/** What a format expects, such as "a port from 0 to 65535". */
export function expectation(format: Format, options?: unknown): string {
  if (format.expected) return format.expected(options);
  const refused = format.parse("", options);
  return refused.ok ? "" : `${refused.error[0]}`.replace(/^expected /, "");
}

/** Turns any error, or anything thrown, into text. */
export function messageOf(problem: unknown): string {
  const { path, error: inner, message } = Object(problem);
  if (Array.isArray(path) && inner !== undefined) {
    return (path.length > 0 ? `${path.join(".")}: ` : "") + messageOf(inner);
  }
  if (typeof message === "string") return message;
  const write = () => typeof problem === "object" ? JSON.stringify(problem) : String(problem);
  return unwrapOr(attempt(write), undefined) ?? "is not valid";
}

/** Makes a validator with text for errors from a validator or schema of the user's. */
export function validatorOf<I>(parser: Parser<I>): (input: I) => Validation<unknown, string> {
  const run = "~standard" in parser ? fromSchema(parser) : parser;
  return (input) => {
    const result = run(input);
    if (result?.ok) return result;
    if (Array.isArray(result?.error) && result.error.length > 0) return mapError(result, messageOf);
    Promise.resolve(result).catch(() => {}); // Nobody else can handle an asynchronous one's failure.
    throw new TypeError("A validator must give a Validation, as validate.succeed and .error do");
  };
}

/** The same, with each error marked as someone else's, and with a throw as an error. */
export function foreign<I>(parser: Parser<I>): (input: I) => Validation<unknown, Complaint> {
  const run = validatorOf(parser);
  return (input) => {
    const result = attempt(() => run(input));
    const checked = result.ok ? result.value : error(messageOf(result.error));
    return mapError(checked, (message) => ({ message, foreign: true }));
  };
}

/** Writes a number in the first unit that divides it. */
function inUnits(value: number, units: Record<string, number>, smallest: string): string {
  const unit = Object.keys(units).find((name) => value > 0 && value % units[name]! === 0);
  return unit ? value / units[unit]! + unit : value + smallest;
}

/** @internal The options of `string` alone. */
export interface StringOptions {
  /** The fewest characters. */
  readonly minLength?: number | undefined;
  /** A pattern to match. Anchor it with `^` and `$` to match the whole value. */
  readonly pattern?: RegExp | undefined;
}

function expectedText({ minLength, pattern }: StringOptions = {}): string {
  return "text" + (minLength ? ` of at least ${minLength} characters` : "") +
    (pattern ? ` that matches ${pattern}` : "");
}

function parseText(text: string, options: StringOptions = {}): Validation<string, string> {
  const { minLength = 0, pattern } = options;
  // Unlike `test`, `search` keeps no state in a global pattern.
  const fits = text.length >= minLength && (!pattern || text.search(pattern) >= 0);
  return fits ? succeed(text) : error(`expected ${expectedText(options)}`);
}

/** @internal The readers whose format is always the same. */
type Fixed = "string" | Exclude<keyof typeof parse, "oneOf">;

export const FORMATS: Readonly<Record<Fixed, Format>> = {
  string: { type: "string", parse: parseText, expected: expectedText },
  int: { type: "int", parse: parse.int },
  float: { type: "float", parse: parse.float },
  bool: { type: "bool", parse: parse.bool, expected: () => "true, yes or 1 (all else is false)" },
  flag: { type: "flag", parse: parse.flag },
  port: { type: "port", parse: parse.port },
  url: { type: "url", parse: parse.url },
  json: { type: "json", parse: parse.json, write: JSON.stringify },
  duration: {
    type: "duration",
    parse: parse.duration,
    write: (ms: number) => inUnits(ms, { d: 864e5, h: 36e5, m: 6e4, s: 1e3 }, "ms"),
  },
  size: {
    type: "size",
    parse: parse.size,
    write: (bytes: number) =>
      inUnits(bytes, { GiB: 2 ** 30, GB: 1e9, MiB: 2 ** 20, MB: 1e6, KiB: 1024, kB: 1e3 }, ""),
  },
};

/** The format of a parser. Only those of parse.ts are trusted not to quote their input. */
export function formatOf(parser: Parser): Format {
  return Object.values(FORMATS).find((format) => format.parse === parser) ??
    { type: "custom", parse: foreign(parser), expected: () => "" };
}

export function listFormat(of: Parser | undefined, separator: string): Format {
  if (separator === "") throw new TypeError("The separator of a list must not be empty");
  const item = of ? formatOf(of) : FORMATS.string;
  return {
    type: "list",
    expected() {
      const each = of && expectation(item);
      return `a list separated by ${JSON.stringify(separator)}${each ? `, each ${each}` : ""}`;
    },
    write: (values: unknown[]) => values.map((v) => (item.write ?? String)(v)).join(separator),
    parse(text) {
      const texts = text.split(separator).map((piece) => piece.trim()).filter(Boolean);
      return traverse(
        texts.entries(),
        ([index, text]) =>
          mapError(item.parse(text), (complaint) => ({
            ...typeof complaint === "string" ? { message: complaint } : complaint,
            item: { number: index + 1, text },
          })),
      );
    },
  };
}
