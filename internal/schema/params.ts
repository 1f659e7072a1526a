// A query, a path and headers.
import { setOwn } from "../fp/guards.ts";
import type { Loose } from "../fp/types.ts";
import type { Call } from "./call.ts";
import { isData, refuseType } from "./input.ts";
import type { Data, FieldNodes, SchemaNode } from "./node.ts";
import { mapNodes, objectNode } from "./objects.ts";
import {
  listsOfTexts,
  previewer,
  separatorIn,
  type Splitter,
  splitterAt,
  takesOneValue,
  textFieldReader,
} from "./texts.ts";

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
  /** How to find the items in one text that was sent for a list, given its name and separator. */
  readonly splitterFor: (name: string, separator?: string) => Splitter | undefined;
}

export const QUERY_SYNTAX: TextSyntax = {
  className: "URLSearchParams",
  listSuffix: "[]",
  normalize: (name) => name,
  getAll: (query, name) => query.getAll(name),
  splitterFor: (_, separator) => splitterAt(separator),
};

/** A comma does not end an item in the <address> of a link, a="parameter" or an "ETag". */
const HEADER_ITEM = /,((?:\s*<[^<>]*>)?(?:="(?:[^"\\]|\\.)*"|"[^"]*"|[^,])*)/g;

function splitHeader(text: string): string[] {
  return Array.from(`,${text}`.matchAll(HEADER_ITEM), ([, item]) => item!.trim());
}

export const HEADER_SYNTAX: TextSyntax = {
  className: "Headers",
  listSuffix: "",
  normalize: (name) => name.toLowerCase(),
  getAll(headers, name) {
    if (name === "set-cookie") return headers.getSetCookie();
    const text = headers.get(name);
    return text === null ? [] : [text];
  },
  splitterFor(name, separator) {
    // Repeated headers arrive joined by commas, except for cookies, whose dates have commas.
    const isJoined = name !== "set-cookie" && (separator ?? ",") === ",";
    return isJoined ? splitHeader : splitterAt(separator);
  },
};

/** For each name that may be sent, the key of its field. */
function keysByName(fields: FieldNodes, syntax: TextSyntax): Map<string, string> {
  const byName = new Map(Array.from(fields.keys(), (key) => [syntax.normalize(key), key]));
  if (byName.size < fields.size) throw new TypeError("Two fields name the same header");
  for (const [key, node] of fields) {
    const takesMany = listsOfTexts(node).length > 0;
    if (!takesMany && !node.accepts().some(takesOneValue)) {
      throw new TypeError(
        `The field ${key} must take one value or a list; use schema.form or parse.form for more`,
      );
    }
    const listName = syntax.normalize(key) + syntax.listSuffix;
    if (takesMany && !byName.has(listName)) byName.set(listName, key);
  }
  return byName;
}

export function textsNode(fields: FieldNodes, syntax: TextSyntax, isStrict = false): SchemaNode {
  const byName = keysByName(fields, syntax);
  const knownNames = [...byName.keys()];
  const readerFor = (node: SchemaNode, key: string) =>
    textFieldReader(node, syntax.splitterFor(syntax.normalize(key), separatorIn(node.accepts())));
  const textFields = mapNodes(fields, (node, key) => ({ ...node, read: readerFor(node, key) }));
  const object = objectNode(textFields, { isStrict });

  const isInstance = (input: Loose) => input?.[Symbol.toStringTag] === syntax.className;
  const namesIn = (input: Loose): Iterable<string> =>
    isInstance(input)
      ? new Set(input.keys())
      : Object.keys(input).filter((name) => input[name] !== undefined);
  const isUnknown = (name: string) => !byName.has(syntax.normalize(name));

  /** The list of all that was sent for each field, or nothing for input of another kind. */
  function collect(input: Loose): Record<string, unknown[]> | undefined {
    const canLookUp = isInstance(input);
    if (!canLookUp && !isData(input, fields)) return undefined;
    const lists: Record<string, unknown[]> = {};
    for (const name of canLookUp && !isStrict ? knownNames : namesIn(input)) {
      const key = byName.get(syntax.normalize(name));
      if (key === undefined) {
        // The object refuses it by its name. A look-up for each unknown name would be quadratic.
        if (isStrict) setOwn(lists, name, []);
        continue;
      }
      const sent = canLookUp ? syntax.getAll(input, name) : [input[name]].flat();
      if (sent.length === 0) continue;
      setOwn(lists, key, Object.hasOwn(lists, key) ? lists[key]!.concat(sent) : sent);
    }
    return lists;
  }

  let previewLists: ReturnType<typeof previewer> | undefined; // Only a union needs it.
  function preview(input: unknown, call: Call): Data | undefined {
    const lists = collect(input);
    return lists && (previewLists ??= previewer(fields, readerFor))(lists, call);
  }

  return {
    read(input, call) {
      const lists = collect(input);
      if (!lists) return refuseType("an object", input);
      const result = call.readAsText(object.read, lists);
      if (call.trial && [...namesIn(input)].some(isUnknown)) call.trial.noteDropped(input);
      return result;
    },
    accepts: () => [{ type: "object", fields, preview }],
    family: "texts",
    json: object.json,
  };
}
