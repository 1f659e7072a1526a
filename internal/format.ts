// What readers are made of: their types, and formats that wrap a parser of the user's.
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
import type { Secret } from "./secret.ts";
import { type Complaint, type Config, config, type Format, type ReaderOptions } from "./shape.ts";

/** @internal No options. */
export type None = Record<never, never>;

/** @internal The options `O`, where a key outside `Allowed` is an error. */
export type Only<O, Allowed> =
  & O
  & { readonly [K in Exclude<keyof O, keyof Allowed>]: never };

/** @internal The type of an option, or `undefined` where it is not given. */
type Given<O, K> = K extends keyof O ? O[K] : undefined;

/** @internal A `T`, as a secret if `Flag` is true. */
type Wrapped<T, Flag> = Flag extends true ? Secret<T> : T;

/** @internal `undefined`, if the options `O` let a variable load to it. */
type Absent<O> = [true, undefined] extends [Given<O, "optional">, Given<O, "default">] ? undefined
  : never;

/** @internal What a `T` loads to, given the options `O`. Inferred, so that hover text spells it out. */
export type Loaded<T, O> = Wrapped<T, Given<O, "secret">> | Absent<O> extends infer Plain ? Plain
  : never;

/** @internal Describes one variable of type `T`. `Extra` are the options of this reader alone. */
export interface Reader<T, Extra = None> {
  <const O extends ReaderOptions<T> & Extra = None & Extra>(
    name: string,
    options?: Only<O, ReaderOptions<T> & Extra>,
  ): Config<Loaded<T, O>>;
}

/** @internal A function from `I` to a Validation, or a Standard Schema. */
export type Parser<I = string> = ((input: I) => Validation<unknown, unknown>) | StandardSchema;

/** @internal What a parser gives. A schema comes first, since ArkType's are functions too. */
export type Parsed<P> = P extends StandardSchema<unknown, infer T> ? T
  : P extends (input: never) => infer V ? V extends { readonly value: infer T } ? T : never
  : never;

export function variable<T>(
  name: string,
  format: Format,
  options: ReaderOptions<unknown> = {},
): Config<T> {
  if (typeof name !== "string") throw new TypeError("A reader needs the name of its variable");
  return config({ "~upfront": "variable", name, format, options });
}

export function reader<T, Extra = None>(format: (options?: Extra) => Format): Reader<T, Extra> {
  return (name, options) => variable(name, format(options), options);
}

/** What a format expects, such as "a port from 0 to 65535". */
export function expectation(format: Format, options?: unknown): string {
  if (format.expected !== undefined) return format.expected;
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
function inUnits(units: Record<string, number>, smallest: string): (value: number) => string {
  return (value) => {
    const unit = Object.keys(units).find((name) => value > 0 && value % units[name]! === 0);
    return unit ? value / units[unit]! + unit : value + smallest;
  };
}

/** The format of a parser. Only those of parse.ts are trusted not to quote their input. */
export function formatOf(parser: Parser): Format {
  const type = Object.entries(parse).find(([, own]) => own === parser)?.[0];
  if (!type) return { type: "custom", parse: foreign(parser), expected: "" };
  const format = { type, parse: parser as Format["parse"] };
  switch (type) {
    case "bool":
      return { ...format, expected: "true, yes or 1 (all else is false)" };
    case "json":
      return { ...format, write: JSON.stringify };
    case "duration":
      return { ...format, write: inUnits({ d: 864e5, h: 36e5, m: 6e4, s: 1e3 }, "ms") };
    case "size": {
      const units = { GiB: 2 ** 30, GB: 1e9, MiB: 2 ** 20, MB: 1e6, KiB: 2 ** 10, kB: 1e3 };
      return { ...format, write: inUnits(units, "") };
    }
  }
  return format;
}

/** @internal The options of `string` alone. */
export interface StringOptions {
  /** The fewest characters. */
  readonly minLength?: number | undefined;
  /** A pattern to match. Anchor it with `^` and `$` to match the whole value. */
  readonly pattern?: RegExp | undefined;
}

export function stringFormat({ minLength = 0, pattern }: StringOptions = {}): Format {
  const expected = "text" + (minLength > 0 ? ` of at least ${minLength} characters` : "") +
    (pattern ? ` that matches ${pattern}` : "");
  return {
    type: "string",
    expected,
    // Unlike `test`, `search` keeps no state in a global pattern.
    parse: (text) =>
      text.length >= minLength && (!pattern || text.search(pattern) >= 0)
        ? succeed(text)
        : error(`expected ${expected}`),
  };
}

export function listFormat(of: Parser | undefined, separator: string): Format {
  if (separator === "") throw new TypeError("The separator of a list must not be empty");
  const item = of ? formatOf(of) : stringFormat();
  const each = of && expectation(item);
  return {
    type: "list",
    expected: `a list separated by ${JSON.stringify(separator)}${each ? `, each ${each}` : ""}`,
    write: (values: unknown[]) => values.map((v) => (item.write ?? String)(v)).join(separator),
    parse(text) {
      const texts = text.split(separator).map((piece) => piece.trim()).filter(Boolean);
      return traverse(
        texts.entries(),
        ([index, text]) =>
          mapError(item.parse(text, undefined), (complaint) => ({
            ...typeof complaint === "string" ? { message: complaint } : complaint,
            item: { number: index + 1, text },
          })),
      );
    },
  };
}
