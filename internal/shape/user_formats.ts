// The formats that run the user's parsers and schemas: `custom`, `schemas`, `json` and `list`.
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
import { mismatch } from "../parse/mismatch.ts";
import * as structured from "../parse/structured.ts";
import { flag } from "../parse/text.ts";
import { messageOf } from "../validate/errors.ts";
import type { About, Complaint, Fallback, Format, Remark } from "./format.ts";
import * as formats from "./formats.ts";
import { adviceOnSchema, isOwnSchema, readSetting, writeSetting } from "./own_schemas.ts";
import type { Config } from "./public_types.ts";
import type { Parser, SchemaEntry } from "./reader_types.ts";
import { variable } from "./readers.ts";
import { isSchema, mistake } from "./tree.ts";

// Calling the user's code

export function thrownRemark(thrown: unknown): Remark {
  const isOurs = Object(thrown).code === "UPFRONT_ASYNC_SCHEMA";
  return { remark: messageOf(thrown), isThrown: true, isOurs };
}

const NO_VALIDATION: Remark = {
  remark: "A validator must return a Validation, as validate.succeed and .error do",
  isThrown: false,
  isOurs: true,
};

/** Wraps a validator or schema of the user's, so that it never throws. */
export function guarded<I>(parser: Parser<I>): (input: I) => Validation<unknown, Remark> {
  const validator = "~standard" in parser ? fromSchema(parser) : parser;
  return (input) => {
    try {
      const result = validator(input);
      if (result?.ok) return result;
      const { error: errors } = Object(result);
      if (Array.isArray(errors) && errors.length > 0) {
        return mapError(result, (problem) => ({ remark: messageOf(problem), isThrown: false }));
      }
      Promise.resolve(result).catch(() => {}); // Nobody else can handle a promise's failure.
      return error(NO_VALIDATION);
    } catch (thrown) {
      return error(thrownRemark(thrown));
    }
  };
}

// Formats

const USE_SINGLE_QUOTES = "a string in it has a real line end, which is what \\n becomes in " +
  "double quotes; put the value in single quotes, and leave its own quotes unescaped";

function jsonNote(text: string): string | undefined {
  if (!structured.hasRoundedInteger(text)) return undefined;
  return "has an integer that is too long for a number, so it is rounded; write it as a string";
}

export function jsonFormat(schema?: Parser<unknown>): Format {
  const check = schema ? guarded(schema) : succeed;
  return {
    type: "json",
    parse(text) {
      const data = structured.json(text);
      if (data.ok) return check(data.value);
      return structured.hasLineEndsInStrings(text) ? mismatch("JSON", USE_SINGLE_QUOTES) : data;
    },
    note: jsonNote,
    write: JSON.stringify,
    readsBinding: () => true,
    returnsAnyType: true,
  };
}

/**
 * The parsers that share their rules with a reader. They are known not to quote their input, and can
 * say what they expect. This affects only what is shown, so a parser and a wrapper around it load
 * the same values.
 */
const OWN_FORMATS: readonly (readonly [Parser, Format])[] = [
  [parse.int, formats.INT],
  [parse.float, formats.FLOAT],
  [parse.bool, formats.BOOL],
  [parse.flag, formats.FLAG],
  [parse.port, formats.PORT],
  [parse.url, formats.URL_TEXT],
  [parse.host, formats.HOST],
  [parse.email, formats.EMAIL],
  [parse.pem, formats.PEM],
  [parse.duration, formats.DURATION],
  [parse.size, formats.SIZE],
];

function readsJson(parser: Parser): boolean {
  return "~readsJson" in parser;
}

/** How zod, valibot and ArkType say that they wanted another type than text. */
const WANTS_ANOTHER_TYPE =
  /^(?:Invalid \w+: )?(?:expected|must be)(?: an?)? (?:number|boolean|bigint|date)\b(?:$|.*(?:string|received "))/i;
const COERCE = "a variable is always text, so the schema must coerce it, " +
  "as z.coerce.number() and z.stringbool() do";

function usersFormat(parser: Parser): Format {
  const isOwn = isOwnSchema(parser);
  const check = guarded(isOwn ? (text: string) => readSetting(parser, text) : parser);
  function withHint(remark: Remark): Remark {
    if (isOwn) return remark.isThrown ? remark : { ...remark, hint: adviceOnSchema(parser) };
    return WANTS_ANOTHER_TYPE.test(remark.remark) ? { ...remark, hint: COERCE } : remark;
  }
  return {
    type: "custom",
    parse: (text) => mapError(check(text), withHint),
    expected: () => "",
    ...isOwn && { write: (value: unknown) => writeSetting(parser, value) },
    note(text, value) {
      if (value !== true || unwrapOr(flag(text), true)) return undefined;
      if (unwrapOr(check("true"), false) !== true) return undefined; // It inverts on purpose.
      const cause = isOwn
        ? "Boolean() does that to any text, so use s.boolean()"
        : "z.coerce.boolean() and Boolean() do that to any text, so use env.flag or z.stringbool()";
      return `is read as true, although it is a word for false; ${cause}`;
    },
  };
}

function chooseFormat(parser: Parser): Format {
  if (readsJson(parser)) return jsonFormat();
  const own = OWN_FORMATS.find(([ours]) => ours === parser);
  return own?.[1] ?? usersFormat(parser);
}

/** Whether a value is only what `Number` or `String` has made of `undefined`. */
function isCoerced(value: unknown, format: Format): boolean {
  if (Number.isNaN(value instanceof Date ? value.getTime() : value)) return true;
  const toJson = (data: unknown) => unwrapOr(attempt(() => JSON.stringify(data)), undefined) ?? "";
  if (!/undefined/i.test(toJson(value))) return false;
  const fromWord = format.parse("undefined");
  return fromWord.ok && toJson(fromWord.value) === toJson(value);
}

/** Passes a schema the input for an unset variable, and returns its result if that is a value. */
function schemaFallback(format: Format, input?: unknown): Fallback | undefined {
  const answer = format.parse(input as string);
  return answer.ok && !isCoerced(answer.value, format) ? answer : undefined;
}

/** A parser's format, without what only the reader of that name does, such as `bool`'s warnings. */
export function customFormat(parser: Parser): Format {
  const { readsEmpty: _readsEmpty, warning: _warning, ...format } = chooseFormat(parser);
  return {
    ...format,
    type: "custom",
    returnsAnyType: true,
    ...isSchema(parser) && { ownFallback: () => schemaFallback(format) },
  };
}

/** The parts of a JSON Schema that are read. */
interface JsonSchema {
  readonly description?: string;
  readonly type?: unknown;
  readonly enum?: readonly unknown[];
  readonly const?: unknown;
  readonly anyOf?: readonly JsonSchema[];
  readonly oneOf?: readonly JsonSchema[];
  readonly allOf?: readonly JsonSchema[];
  readonly $ref?: string;
}

/** The schema that this one only points to, by a reference such as `#/definitions/Level`. */
function followPointer({ $ref, allOf }: JsonSchema, root: JsonSchema): JsonSchema | undefined {
  if (allOf?.length === 1) return allOf[0];
  if (!$ref?.startsWith("#/")) return undefined;
  const keys = $ref.split("/").slice(1).map((key) =>
    key.replaceAll("~1", "/").replaceAll("~0", "~")
  );
  return keys.reduce((parent, key) => Object(parent)[key], root);
}

/** The values that a schema allows, or `undefined` if it does not list them all. */
function listAllowed(
  schema: JsonSchema,
  root: JsonSchema,
  outer: JsonSchema[] = [],
): unknown[] | undefined {
  if (outer.includes(schema)) return undefined;
  if (schema.enum) return [...schema.enum];
  if ("const" in schema) return [schema.const];
  if (schema.type === "null") return [];
  const target = followPointer(schema, root);
  const choices = target ? [target] : schema.anyOf ?? schema.oneOf;
  const lists = choices?.map((choice) => listAllowed(choice, root, [...outer, schema]));
  return lists?.includes(undefined) ? undefined : lists?.flat();
}

/** Reads Standard JSON Schema. Some libraries lack it, and the others throw for some schemas. */
function aboutSchema(schema: StandardSchema): About {
  const about = attempt(() => {
    const json: JsonSchema = Object(schema["~standard"]).jsonSchema.input({ target: "draft-07" });
    const values = listAllowed(json, json)?.filter((value) => value !== null).map(String) ?? [];
    const expected = values.length > 0
      ? formats.expectation(formats.oneOfFormat(values))
      : undefined;
    return { description: json.description, expected };
  });
  return unwrapOr(about, {});
}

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
  const about = () => aboutSchema(schema);
  return variable(name, { ...format, ownFallback, usesOwnFallback: true, about }, options);
}

export function listFormat(of: Parser | undefined, separator: string): Format {
  if (separator === "") throw new TypeError("The separator of a list must not be empty");
  const itemFormat: Format = of ? chooseFormat(of) : formats.STRING;
  const writeItem = itemFormat.write ?? String;
  const hasJsonItems = of && readsJson(of);

  function expected(): string {
    const list = structured.expectedList(separator);
    const each = of && formats.expectation(itemFormat);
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
    const separated = parseItems(structured.splitAt(text, separator));
    const whole = structured.json(text);
    return !separated.ok && whole.ok && Array.isArray(whole.value) ? whole : separated;
  }

  return {
    type: "list",
    expected,
    write: (values: unknown[]) => values.map((value) => writeItem(value)).join(separator),
    parse(text) {
      if (hasJsonItems) return parseJsonItems(text);
      const texts = structured.items(text, separator);
      return texts.ok ? parseItems(texts.value) : texts;
    },
    note(text, values: unknown[]) {
      if (hasJsonItems) return jsonNote(text);
      const texts = unwrapOr(structured.items(text, separator), []);
      const ofItems = texts.map((item, i) => itemFormat.note?.(item, values[i], {}));
      const at = ofItems.findIndex(Boolean);
      if (at >= 0) return `item ${at + 1} ${ofItems[at]}`;
      const areTexts = values.every((value, i) => value === texts[i]);
      return areTexts ? formats.listNote(text, texts) : undefined;
    },
    readsBinding: (json) => json.startsWith("["),
    isNeverShown: itemFormat.isNeverShown,
  };
}
