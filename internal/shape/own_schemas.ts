// How one of our own schemas reads a variable's text. The loader does not import `schema`.
import type { Validation } from "../../validate.ts";
import { splitAt } from "../parse/structured.ts";

/** What schema/standard.ts adds to each schema. */
export interface OwnSchema {
  (input: unknown): Validation<unknown, unknown>;
  readonly "~text": {
    readonly accepts: () => readonly { readonly type: string; readonly separator?: string }[];
    /** Reads with texts standing for numbers and booleans. */
    readonly read: (input: unknown) => Validation<unknown, unknown>;
  };
}

export function isOwnSchema(parser: object): parser is OwnSchema {
  return "~text" in parser;
}

function takesType(schema: OwnSchema, ...types: string[]): boolean {
  return schema["~text"].accepts().some(({ type }) => types.includes(type));
}

function listSeparator(schema: OwnSchema): string | undefined {
  return schema["~text"].accepts().find(({ separator }) => separator)?.separator;
}

/** A text is converted only if the schema refuses it as it is. An unset variable has no text. */
export function readSetting(schema: OwnSchema, text: unknown): Validation<unknown, unknown> {
  const exact = schema(text);
  if (exact.ok || typeof text !== "string") return exact;
  const { read } = schema["~text"];
  if (text !== "" && text.trim() === "") return schema(undefined);
  const one = takesType(schema, "number", "boolean") ? read(text) : exact;
  const separator = listSeparator(schema);
  if (one.ok || separator === undefined) return one;
  const items = splitAt(text, separator);
  const list = read(items);
  const isOneValue = items.length === 1 && takesType(schema, "string", "number", "boolean");
  return !list.ok && isOneValue ? one : list;
}

/** Writes a default as the text that would be read as it. */
export function writeSetting(schema: OwnSchema, value: unknown): string {
  if (value instanceof Date) return value.toISOString();
  return Array.isArray(value) ? value.join(listSeparator(schema)) : String(value);
}

/** Our advice for a schema that no text can satisfy. */
export function adviceOnSchema(schema: OwnSchema): string | undefined {
  const readsText = takesType(schema, "string", "number", "boolean", "any") ||
    listSeparator(schema);
  if (readsText) return undefined;
  return takesType(schema, "array")
    ? 'a variable is always text, so give s.list a separator, such as { separator: "," }'
    : "a variable is always text, so read it with env.json and its schema option";
}
