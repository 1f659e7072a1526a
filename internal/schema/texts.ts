// How the texts that were sent under one name become the input of a field.
import { countError } from "../validate/containers.ts";
import type { Call, ReadInput } from "./call.ts";
import { listedValues, sentValue } from "./input.ts";
import type { Data, FieldNodes, InputKind, SchemaNode } from "./node.ts";
import { Rejection } from "./rejection.ts";
import { listedForText } from "./values.ts";

/** Whether a text is a value for one of these kinds. Otherwise it is blank, and counts as absent. */
export function isValueFor(kinds: readonly InputKind[], text: string): boolean {
  if (text.trim() !== "") return true;
  return kinds.some(({ values, keepsSpace }) => keepsSpace ? text !== "" : values?.includes(text));
}

export function takesOneValue({ type }: InputKind): boolean {
  return type === "string" || type === "number" || type === "boolean" || type === "any";
}

/** Finds the items in one text that was sent for a list. */
export type Splitter = (text: string) => string[];

export function splitterAt(separator: string | undefined): Splitter | undefined {
  return separator ? (text) => text.split(separator).map((item) => item.trim()) : undefined;
}

/** The items in one value that was sent for a list. */
export function itemsIn(sent: unknown, split: Splitter | undefined): unknown[] {
  return split && typeof sent === "string" ? split(sent) : [sent];
}

export function separatorIn(kinds: readonly InputKind[]): string | undefined {
  return kinds.find(({ separator }) => separator)?.separator;
}

/** For a field that takes one value or a list. If it takes neither, the errors are for one value. */
export function readOneOrList(node: SchemaNode, one: unknown, list: unknown, call: Call): unknown {
  const single = node.read(one, call);
  if (!(single instanceof Rejection)) return single;
  const asList = node.read(list, call);
  return asList instanceof Rejection ? single : asList;
}

/** The kinds of list, of those that a node accepts, whose items can each be one text. */
export function listsOfTexts(node: SchemaNode): InputKind[] {
  const fitsOneText = (item: SchemaNode) => item.accepts().some(takesOneValue);
  return node.accepts().filter(({ items }) => items?.every(fitsOneText));
}

/** Reads the list of all that was sent for a field. */
export function textFieldReader(node: SchemaNode, split?: Splitter): ReadInput {
  const takesOne = node.accepts().some(takesOneValue);
  const lists = listsOfTexts(node);
  const hasPositions = lists.some(({ isTuple }) => isTuple);
  const kinds = [node, ...lists.flatMap(({ items }) => items!)].flatMap((it) => it.accepts());
  const isValue = (it: unknown) =>
    typeof it === "string" ? isValueFor(kinds, it) : it !== undefined;

  return (input, call) => {
    const sent = (input ?? []) as readonly unknown[];
    const items = lists.length > 0 && split ? sent.flatMap((it) => itemsIn(it, split)) : sent;
    const values = items.every(isValue) ? items : items.filter(isValue);
    if (values.length === 0) return node.read(undefined, call);
    const isOne = values.length === 1;
    if (lists.length === 0) return isOne ? node.read(values[0], call) : repeatedName();

    // In a tuple, leaving out a blank would move the later items.
    const list = hasPositions ? items.map((it) => isValue(it) ? it : undefined) : values;
    return isOne && takesOne ? readOneOrList(node, values[0], list, call) : node.read(list, call);
  };
}

export function repeatedName(): Rejection {
  return new Rejection(countError(2, { maxLength: 1 })!);
}

/**
 * Makes the `preview` of an object that is sent as text. `readerFor` is how it reads a field, which
 * here gets a node that only finds the listed value for a text.
 */
export function previewer(
  fields: FieldNodes,
  readerFor: (node: SchemaNode, key: string) => ReadInput,
): (data: Data, call: Call) => Data {
  const readers = Array.from(fields, ([key, node]): [string, ReadInput] => {
    const listed = listedValues(node);
    if (!listed) return [key, (sent) => sent];
    const values = new Set<unknown>(listed);
    const read: ReadInput = (sent) =>
      typeof sent === "string" && !values.has(sent) ? listedForText(sent, values) ?? sent : sent;
    return [key, readerFor({ ...node, read }, key)];
  });
  return (data, call) =>
    Object.fromEntries(readers.map(([key, read]) => [key, read(sentValue(data, key), call)]));
}
