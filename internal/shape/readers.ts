// Readers: the type that a reader's options lead to, and the format of each kind of value.
import { attempt, unwrapOr } from "../../fp.ts";
import * as parse from "../../parse.ts";
import {
  error,
  fromSchema,
  mapError,
  type StandardSchema,
  succeed,
  traverse,
  type Validation,
} from "../../validate.ts";
import * as parsers from "../parsers.ts";
import type { Secret } from "./secret.ts";
import {
  type Complaint,
  type Config,
  config,
  type Fallback,
  type Format,
  isSchema,
  mistake,
  type ReaderOptions,
} from "./tree.ts";

// The type of a reader

/** @internal No options. */
export type None = Record<never, never>;

/** @internal No value has this type, and its name tells the reader of a type error why. */
interface UnknownOption<Name> {
  /** Never set. */
  readonly "~unknown": Name;
}

/** @internal The options `O`, where a key outside `Allowed` is an error. */
export type Only<O, Allowed> =
  & O
  & { readonly [K in Exclude<keyof NonNullable<O>, keyof Allowed>]: UnknownOption<K> };

/**
 * @internal A parameter that may be left out. With `?` in its place, TypeScript would drop the
 * `undefined` from `dev ? undefined : { secret: true }`, and the result would always be a secret.
 */
export type OrNone<Options> = Options | void;

/** @internal The type of an option, or `undefined` where it is not given. */
type Given<O, K> = K extends keyof O ? O[K] : undefined;

/** @internal A `T`, as a secret if `Flag` is true. */
type Wrapped<T, Flag> = Flag extends true ? Secret<T> : T;

/** @internal Whether a `defaultIn` may hold an `undefined`. A value typed `any` does not count. */
type HasUndefined<ByMode> = true extends {
  [K in keyof ByMode]: unknown extends ByMode[K] ? false
    : undefined extends ByMode[K] ? true
    : false;
}[keyof ByMode] ? true
  : false;

/** @internal Whether the options `O` may let an unset variable go without a value. */
type MayBeUnset<O> = true extends Given<O, "optional"> ? true
  : HasUndefined<NonNullable<Given<O, "defaultIn">>>;

/** @internal `undefined`, if the options `O` let an unset or an empty variable load to it. */
type Absent<O> = [true, undefined] extends [MayBeUnset<O>, Given<O, "default">] ? undefined
  : [true, true] extends [Given<O, "optional">, Given<O, "allowEmpty">] ? undefined
  : never;

/** @internal What a `T` loads to, given the options `O`. Inferred, so that hover text spells it out. */
export type Loaded<T, O> = O extends unknown
  ? Wrapped<T, Given<O, "secret">> | Absent<O> extends infer Plain ? Plain : never
  : never;

/** @internal Describes one variable of type `T`. `Extra` are the options of this reader alone. */
export interface Reader<T, Extra = None> {
  <const O extends ReaderOptions<T> & Extra | undefined = None & Extra>(
    name: string,
    options: OrNone<Only<O, ReaderOptions<T> & Extra>>,
  ): Config<Loaded<T, O>>;
}

export function variable<T>(
  name: string,
  format: Format,
  options: OrNone<ReaderOptions<unknown>>,
): Config<T> {
  if (typeof name !== "string") throw new TypeError("A reader needs the name of its variable");
  return config({ "~upfront": "variable", name, format, options: options ?? {} });
}

/** The type of the constant that it is assigned to vouches for what it loads. */
export function reader(format: Format): <T>(name: string, options: OrNone<object>) => Config<T> {
  return (name, options) => variable(name, format, options);
}

// Code of the user's

/** @internal A function from `I` to a Validation, or a Standard Schema. */
export type Parser<I = string> = ((input: I) => Validation<unknown, unknown>) | StandardSchema;

/** @internal What a parser gives. A schema comes first, since ArkType's are functions too. */
export type Parsed<P> = P extends StandardSchema<unknown, infer T> ? T
  : P extends (input: never) => infer V ? V extends { readonly value: infer T } ? T : never
  : never;

function textOf(problem: unknown): string | undefined {
  const { path, error: inner, message } = Object(problem);
  if (Array.isArray(path) && inner !== undefined) {
    return path.length > 0 ? `${path.join(".")}: ${textOf(inner)}` : textOf(inner);
  }
  if (typeof message === "string") return message;
  return typeof problem === "object" ? JSON.stringify(problem) : String(problem);
}

/** Turns any error, or anything thrown, into text. It may be the user's data, so any step may fail. */
export function messageOf(problem: unknown): string {
  return unwrapOr(attempt(() => textOf(problem)), undefined) ?? "is not valid";
}

export function thrownComplaint(thrown: unknown): Complaint {
  const isOurs = Object(thrown).code === "UPFRONT_ASYNC_SCHEMA";
  return { remark: messageOf(thrown), isThrown: true, isOurs };
}

const NO_VALIDATION: Complaint = {
  remark: "A validator must give a Validation, as validate.succeed and .error do",
  isThrown: false,
  isOurs: true,
};

/** Wraps a validator or schema of the user's, so that it never throws. */
export function guarded<I>(parser: Parser<I>): (input: I) => Validation<unknown, Complaint> {
  const validator = "~standard" in parser ? fromSchema(parser) : parser;
  return (input) => {
    try {
      const result = validator(input);
      if (result?.ok) return result;
      if (Array.isArray(result?.error) && result.error.length > 0) {
        return mapError(result, (problem) => ({ remark: messageOf(problem), isThrown: false }));
      }
      Promise.resolve(result).catch(() => {}); // Nobody else can handle a promise's failure.
      return error(NO_VALIDATION);
    } catch (thrown) {
      return error(thrownComplaint(thrown));
    }
  };
}

// Formats

/** What a format expects, such as "a port from 0 to 65535". */
export function expectation(format: Format, options?: unknown): string {
  if (format.expected) return format.expected(options);
  const empty = format.parse("", options);
  return !empty.ok && "expected" in empty.error[0] ? empty.error[0].expected : "";
}

/** @internal The options of `text` and `string` alone. */
export interface StringOptions {
  /** The fewest characters. */
  readonly minLength?: number | undefined;
  /** A pattern to match. Anchor it with `^` and `$` to match the whole value. */
  readonly pattern?: RegExp | undefined;
}

function expectedString({ minLength, pattern }: StringOptions = {}): string {
  const length = minLength ? ` of at least ${minLength} characters` : "";
  return pattern ? `text${length} that matches ${pattern}` : `text${length}`;
}

function parseString(text: string, options: StringOptions = {}): parsers.Parsing<string> {
  const { minLength = 0, pattern } = options;
  // Unlike `test`, `search` keeps no state in a global pattern.
  const fits = text.length >= minLength && (!pattern || text.search(pattern) >= 0);
  return fits ? succeed(text) : parsers.mismatch(expectedString(options));
}

export const STRING: Format = {
  type: "string",
  parse: parseString,
  expected: expectedString,
  readsEmpty: (options: StringOptions & ReaderOptions<string>) =>
    !options.secret && parseString("", options).ok,
};

/** Values that are plainly unfinished, each with what to say. */
const UNFINISHED: [form: RegExp, warning: string][] = [
  [/^"(?:[^"\\]|\\.)*"$|^'[^']*'$/s, `is wrapped in quotes; ${parsers.REMOVE_QUOTES}`],
  [
    /^\$\{+[^{}]+\}+$|^\$\([^()]+\)$/,
    "is a reference that nothing filled in; give the value itself",
  ],
  [/^undefined$/, "is the word undefined, so what set it had no value; give it one"],
  [/^<[^<>@]+>$/, "is a placeholder in < >; replace it with the real value"],
  [/^encrypted:/, "is still encrypted; start the program through the tool that decrypts it"],
  [/^op:\/\//, "is a 1Password reference; start the program through op run"],
];

export const TEXT: Format = {
  type: "text",
  parse: (text, options: StringOptions) => parseString(text.trim(), options),
  expected: expectedString,
  trims: true,
  warning(text, { secret, example }: ReaderOptions<string>) {
    const value = text.trim();
    if (secret && value === example?.trim()) return "is still its example; give it a real value";
    return UNFINISHED.find(([form]) => form.test(value))?.[1];
  },
};

const KNOWN_TO_BOOL = /^(?:true|yes|1|false|no|off|0)$/i;

export const BOOL: Format = {
  type: "bool",
  parse: parsers.bool,
  expected: () => "true, yes or 1 (all else is false)",
  reads: "a switch",
  readsEmpty: () => true,
  warning(text) {
    if (KNOWN_TO_BOOL.test(text.trim())) return undefined;
    return "is read as false, as only true, yes and 1 are true; env.flag is stricter";
  },
};

/** Writes a number in the first unit that divides it. */
function inUnits(value: number, units: Record<string, number>, smallest: string): string {
  for (const [name, size] of Object.entries(units)) {
    if (value > 0 && value % size === 0) return `${value / size}${name}`;
  }
  return `${value}${smallest}`;
}

export const DURATION: Format = {
  type: "duration",
  parse: parsers.duration,
  acceptsNoSecret: true,
  write: (ms: number) => inUnits(ms, parsers.TIME_UNITS, "ms"),
};

const SIZE_UNITS = { GiB: 2 ** 30, GB: 1e9, MiB: 2 ** 20, MB: 1e6, KiB: 1024, kB: 1e3 };

export const SIZE: Format = {
  type: "size",
  parse: parsers.size,
  reads: "a number",
  write: (bytes: number) => inUnits(bytes, SIZE_UNITS, ""),
};

export const INT: Format = { type: "int", parse: parsers.int, reads: "a number" };
export const FLOAT: Format = { type: "float", parse: parsers.float, reads: "a number" };
export const FLAG: Format = {
  type: "flag",
  parse: parsers.flag,
  reads: "a switch",
  acceptsNoSecret: true,
};
export const PORT: Format = { type: "port", parse: parsers.port };
export const URL_TEXT: Format = { type: "url", parse: parsers.url };
export const HOST: Format = { type: "host", parse: parsers.host };
export const EMAIL: Format = { type: "email", parse: parsers.email };
export const PEM: Format = { type: "pem", parse: parsers.pem, isNeverShown: true };

export function oneOfFormat(values: readonly string[]): Format {
  return { type: "oneOf", parse: (text) => parsers.oneOf(text, values), acceptsNoSecret: true };
}

export function jsonFormat(schema?: Parser<unknown>): Format {
  const check = schema ? guarded(schema) : succeed;
  return {
    type: "json",
    parse(text) {
      const data = parsers.json(text);
      return data.ok ? check(data.value) : data;
    },
    write: JSON.stringify,
    readsBinding: () => true,
    givesAnyType: true,
  };
}

/** The format of a parser. Only the functions of parse.ts are trusted not to quote their input. */
export function formatOf(parser: Parser): Format {
  const ours = new Map<Parser, Format>([
    [parse.int, INT],
    [parse.float, FLOAT],
    [parse.bool, BOOL],
    [parse.flag, FLAG],
    [parse.port, PORT],
    [parse.url, URL_TEXT],
    [parse.host, HOST],
    [parse.email, EMAIL],
    [parse.pem, PEM],
    [parse.duration, DURATION],
    [parse.size, SIZE],
    [parse.json, jsonFormat()],
  ]);
  return ours.get(parser) ?? { type: "custom", parse: guarded(parser), expected: () => "" };
}

/** Whether a value is only what `Number` or `String` has made of `undefined`. */
function isCoerced(value: unknown, format: Format): boolean {
  if (Number.isNaN(value instanceof Date ? value.getTime() : value)) return true;
  const jsonOf = (data: unknown) => unwrapOr(attempt(() => JSON.stringify(data)), undefined) ?? "";
  if (!/undefined/i.test(jsonOf(value))) return false;
  const fromWord = format.parse("undefined");
  return fromWord.ok && jsonOf(fromWord.value) === jsonOf(value);
}

/** Offers a schema what stands for an unset variable, and gives its answer if that is a value. */
function schemaFallback(format: Format, input?: unknown): Fallback | undefined {
  const answer = format.parse(input as string);
  return answer.ok && !isCoerced(answer.value, format) ? answer : undefined;
}

/** A parser's format, without what only the reader of that name does, such as `bool`'s warnings. */
export function customFormat(parser: Parser): Format {
  const { readsEmpty: _readsEmpty, warning: _warning, ...format } = formatOf(parser);
  return {
    ...format,
    type: "custom",
    givesAnyType: true,
    ...isSchema(parser) && { ownFallback: () => schemaFallback(format) },
  };
}

/** @internal A schema, or what ArkType's `.optional()` and `.default()` make of one. */
export type SchemaEntry =
  | StandardSchema
  | readonly [StandardSchema, "?"]
  | readonly [StandardSchema, "=", unknown];

/** @internal What such an entry gives. */
export type EntryOutput<E> = E extends readonly [infer S, "?"] ? Parsed<S> | undefined
  : E extends readonly [infer S, "=", unknown] ? Parsed<S>
  : Parsed<E>;

/** A variable whose schema also says what it is when it is unset. */
export function schemaVariable(name: string, entry: SchemaEntry): Config<unknown> {
  const [schema, operator, given] = Array.isArray(entry) ? entry : [entry];
  if (!isSchema(schema)) {
    throw mistake([name], "env.schemas takes only Standard Schemas; put a reader beside it");
  }
  const format = customFormat(schema);
  const ownFallback = () => schemaFallback(format, typeof given === "function" ? given() : given);
  // ArkType's `description` is its own text about the type, and zod's is the user's.
  const description = schema["~standard"].vendor === "zod" ? Object(schema).description : undefined;
  const options = { optional: operator === "?", description };
  return variable(name, { ...format, ownFallback, usesOwnFallback: true }, options);
}

export function listFormat(of: Parser | undefined, separator: string): Format {
  if (separator === "") throw new TypeError("The separator of a list must not be empty");
  const itemFormat = of ? formatOf(of) : STRING;
  const writeItem = itemFormat.write ?? String;

  function expected(): string {
    const list = parsers.expectedList(separator);
    const each = of && expectation(itemFormat);
    return each ? `${list}, each ${each}` : list;
  }

  function parseItem([index, text]: [number, string]): Validation<unknown, Complaint> {
    const item = { number: index + 1, text };
    return mapError(itemFormat.parse(text), (complaint) => ({ ...complaint, item }));
  }

  function parseItems(texts: readonly string[]): Validation<unknown, Complaint> {
    return traverse(texts.entries(), parseItem);
  }

  /** Where the items are JSON themselves, brackets and quotes may belong to them. */
  function parseJsonItems(text: string): Validation<unknown, Complaint> {
    const separated = parseItems(parsers.splitAt(text, separator));
    const whole = parsers.json(text);
    return !separated.ok && whole.ok && Array.isArray(whole.value) ? whole : separated;
  }

  return {
    type: "list",
    expected,
    write: (values: unknown[]) => values.map((value) => writeItem(value)).join(separator),
    parse(text) {
      if (of === parse.json) return parseJsonItems(text);
      const texts = parsers.items(text, separator);
      return texts.ok ? parseItems(texts.value) : texts;
    },
    readsBinding: (json) => json.startsWith("["),
    isNeverShown: itemFormat.isNeverShown,
  };
}
