// A query, a path and headers.
import { setOwn } from "../fp/guards.ts";
import type { Loose } from "../fp/types.ts";
import { countError } from "../validate/containers.ts";
import { type InputForm, isData, refuseType, Rejection, type SchemaNode } from "./node.ts";
import { type FieldNodes, objectNode } from "./objects.ts";

const NOT_SINGLE: readonly InputForm["type"][] = ["array", "object", "null", "absent"];

function takesOneText(node: SchemaNode): boolean {
  return node.forms().some(({ type }) => !NOT_SINGLE.includes(type));
}

/** A field, with what it takes of the texts that were sent under its name. */
interface TextField {
  readonly key: string;
  readonly node: SchemaNode;
  readonly takesOne: boolean;
  readonly takesMany: boolean;
}

function toTextField([key, node]: readonly [string, SchemaNode]): TextField {
  const takesOne = takesOneText(node);
  const takesMany = node.forms().some(({ items }) => items?.every(takesOneText));
  if (takesOne || takesMany) return { key, node, takesOne, takesMany };
  throw new TypeError(`The field ${key} must take one value or a list; use parse.form for more`);
}

/** Takes the list of values that were sent for the field. */
function textFieldNode({ node, takesOne, takesMany }: TextField): SchemaNode {
  return {
    ...node,
    read(sent, call) {
      const values = sent as unknown[] | undefined;
      if (!values) return node.read(undefined, call);
      if (values.length === 1 && takesOne) return node.read(values[0], call);
      if (takesMany) return node.read(values, call);
      return new Rejection(countError(values.length, { maxLength: 1 })!);
    },
  };
}

/** How names and lists are written in a query, or in headers. */
interface TextSyntax {
  /** The class that holds them. */
  readonly className: string;
  /** What may follow the name of a list. */
  readonly listSuffix: string;
  /** The form in which names are compared. */
  readonly normalize: (name: string) => string;
  /** Looks up a name in an instance of that class. That is far quicker than listing its entries. */
  readonly getAll: (instance: Loose, name: string) => string[];
  /** The items in one text that was sent for a list. */
  readonly split: (text: string, name: string) => string[];
}

export const QUERY_SYNTAX: TextSyntax = {
  className: "URLSearchParams",
  listSuffix: "[]",
  normalize: (name) => name,
  getAll: (query, name) => query.getAll(name),
  split: (text) => [text],
};

const HEADER_ITEM = /(?:"[^"]*"|[^,])+/g; // A comma in quotes, as in an ETag, does not end an item.

export const HEADER_SYNTAX: TextSyntax = {
  className: "Headers",
  listSuffix: "",
  normalize: (name) => name.toLowerCase(),
  getAll: (headers, name) =>
    name === "set-cookie" ? headers.getSetCookie() : [headers.get(name) ?? ""],
  // Repeated headers arrive joined by commas, except for cookies, whose dates have commas.
  split: (text, name) =>
    name === "set-cookie" ? [text] : Array.from(text.match(HEADER_ITEM) ?? [], (it) => it.trim()),
};

function fieldsByName(fields: readonly TextField[], syntax: TextSyntax): Map<string, TextField> {
  const byName = new Map(fields.map((field) => [syntax.normalize(field.key), field]));
  if (byName.size < fields.length) throw new TypeError("Two fields name the same header");
  for (const [name, field] of [...byName]) {
    const listName = name + syntax.listSuffix;
    if (field.takesMany && !byName.has(listName)) byName.set(listName, field);
  }
  return byName;
}

export function textsNode(fields: FieldNodes, syntax: TextSyntax, isStrict = false): SchemaNode {
  const textFields = Array.from(fields, toTextField);
  const byName = fieldsByName(textFields, syntax);
  const nodes = new Map(textFields.map((field) => [field.key, textFieldNode(field)]));
  const object = objectNode(nodes, { isStrict });
  const knownNames = [...byName.keys()];
  const namesToRead = (instance: Loose): Iterable<string> =>
    isStrict ? new Set(instance.keys()) : knownNames;

  /** Adds what was sent under one name to the list of its field. An empty text adds nothing. */
  function collect(lists: Loose, { key, takesMany }: TextField, name: string, sent: unknown): void {
    for (const value of Array.isArray(sent) ? sent : [sent]) {
      const mayBeSeveral = takesMany && typeof value === "string";
      for (const item of mayBeSeveral ? syntax.split(value, name) : [value]) {
        if (item === "" || item === undefined) continue;
        if (Object.hasOwn(lists, key)) lists[key].push(item);
        else setOwn(lists, key, [item]);
      }
    }
  }

  return {
    ...object,
    read(input: Loose, call) {
      const isInstance = input?.[Symbol.toStringTag] === syntax.className;
      if (!isInstance && !isData(input)) return refuseType("an object", input);
      const lists = {};
      for (const name of isInstance ? namesToRead(input) : Object.keys(input)) {
        const normalName = syntax.normalize(name);
        const field = byName.get(normalName);
        if (field) {
          collect(lists, field, normalName, isInstance ? syntax.getAll(input, name) : input[name]);
        } else if (isStrict) {
          // The object refuses it by its name. A look-up for each unknown name would be quadratic.
          setOwn(lists, name, isInstance ? "" : input[name]);
        }
      }
      call.readsText = true;
      const result = object.read(lists, call);
      call.readsText = false;
      return result;
    },
  };
}
