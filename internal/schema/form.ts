// The rules for an HTML form. `formNode` rebuilds a schema so that each part is read by them.
//
// A browser sends every text field, even an empty one, and no unticked checkbox. So each field first
// finds out whether it was filled in, sent empty or not sent, and what that means for its schema.
import { succeed } from "../../validate.ts";
import { setOwn } from "../fp/guards.ts";
import { type FormEntry, KEY_EDGE, MAX_KEYS, nestFields } from "../parse/form.ts";
import { emptyRecordFor, readRepetition } from "../validate/containers.ts";
import { isEmptyFile, isFormData, REQUIRED } from "../validate/input.ts";
import { isNumbered, MAX_DEPTH } from "../validate/limits.ts";
import type { Validation } from "../validate/types.ts";
import type { Call, ReadInput } from "./call.ts";
import { absenceOf, isData, refuseType } from "./input.ts";
import { ENDLESS_LAZY } from "./json_schema.ts";
import type { Data, InputKind, SchemaNode } from "./node.ts";
import { areToldApart } from "./outlines.ts";
import { type PathKey, Rejection, wrongCount } from "./rejection.ts";
import {
  isValueFor,
  itemsIn,
  previewer,
  readOneOrList,
  repeatedName,
  separatorIn,
  splitterAt,
  takesOneValue,
} from "./texts.ts";
import { candidatesFor } from "./unions.ts";

/** What was sent for a field. A group has the highest content of its parts. */
const CONTENT = { notSent: 0, empty: 1, filled: 2 };

/** The items of a list, with their indexes if they were sent under numbered names. */
type SentItems = unknown[] & { readonly indexes?: readonly PathKey[] | undefined };

function withIndexes(items: readonly unknown[], indexes: readonly PathKey[]): SentItems {
  return Object.assign([...items], { indexes });
}

function isGroupOrList(sent: unknown): sent is Data {
  return Array.isArray(sent) || isData(sent);
}

/** Most fields have such a text, which is a value for any schema. */
function isFilledText(sent: unknown): boolean {
  return typeof sent === "string" && sent.trim() !== "";
}

/** What a form needs to know of the schema of a field or an item. */
class FormField {
  readonly kinds: readonly InputKind[];
  readonly list: InputKind | undefined;
  /** It has no other kind of value. */
  readonly isBoolean: boolean;
  /** The kinds that one text can be: its own, and those of its items. */
  readonly #textKinds: readonly InputKind[];

  constructor(node: SchemaNode) {
    this.kinds = node.accepts();
    this.list = this.kinds.find(({ items }) => items);
    const values = this.kinds.filter(({ type }) => type !== "absent" && type !== "null");
    this.isBoolean = values.length > 0 && values.every(({ type }) => type === "boolean");
    const items = this.list?.items ?? [];
    this.#textKinds = [...this.kinds, ...items.flatMap((item) => item.accepts())];
  }

  takes(type: InputKind["type"]): boolean {
    return this.kinds.some((kind) => kind.type === type);
  }

  /** As an item of a list, it keeps its place when it is empty. */
  get mayBeEmpty(): boolean {
    return this.takes("null") || this.takes("absent");
  }

  get containsItself(): boolean {
    const seen = new Set<FormField>([this]);
    const itemsOf = ({ kinds }: FormField) =>
      kinds.flatMap(({ items }) => items ?? []).map(formFieldOf);
    for (const field of seen) {
      if (itemsOf(field).includes(this)) return true;
      for (const item of itemsOf(field)) seen.add(item);
    }
    return false;
  }

  /** The field at a key or an index of this one, if the schema has one there. */
  partAt(key: string): FormField | undefined {
    for (const { fields, rest, items, isTuple } of this.kinds) {
      const node = fields?.get(key) ?? rest ?? items?.[isTuple ? Number(key) : 0];
      if (node) return formFieldOf(node);
    }
    return undefined;
  }

  contentOfText(text: string): number {
    if (isValueFor(this.#textKinds, text)) return CONTENT.filled;
    // In a form that is not multipart, a file input with no file sends "".
    const isUpload = this.#textKinds.some(({ type }) => type === "file");
    return isUpload && !this.#textKinds.some(takesOneValue) ? CONTENT.notSent : CONTENT.empty;
  }
}

/** Each is made once, so that a recursive schema has only as many as it has nodes. */
const FORM_FIELDS = /* @__PURE__ */ new WeakMap<SchemaNode, FormField>();

function formFieldOf(node: SchemaNode): FormField {
  let field = FORM_FIELDS.get(node);
  if (!field) FORM_FIELDS.set(node, field = new FormField(node));
  return field;
}

/**
 * Looking through this many levels again is quicker than remembering them. Deeper groups are
 * remembered, or each level above them would look through them again.
 */
const NEAR_LEVELS = 2;

/** `field` is absent for a name that the schema does not know. */
function contentOf(sent: unknown, field: FormField | undefined, call: Call, depth = 0): number {
  if (isFilledText(sent)) return CONTENT.filled;
  if (typeof sent === "string") return field?.contentOfText(sent) ?? CONTENT.empty;
  if (sent === undefined || isEmptyFile(sent)) return CONTENT.notSent;
  // No form has more levels than that. The JSON of `parse.body` may.
  if (depth === MAX_KEYS || !isGroupOrList(sent)) return CONTENT.filled;
  if (depth < NEAR_LEVELS) return contentOfGroup(sent, field, call, depth);
  const byField = call.formContents ??= new Map();
  if (!byField.has(field)) byField.set(field, new Map());
  const known = byField.get(field)!;
  let content = known.get(sent);
  if (content === undefined) known.set(sent, content = contentOfGroup(sent, field, call, depth));
  return content;
}

function contentOfGroup(
  group: Data,
  field: FormField | undefined,
  call: Call,
  depth: number,
): number {
  const keys = Object.keys(group);
  let content = keys.length > 0 ? CONTENT.notSent : CONTENT.filled; // Only JSON has {} or [].
  for (let i = 0; i < keys.length && content < CONTENT.filled; i++) {
    const key = keys[i]!;
    if (isFilledText(group[key])) return CONTENT.filled;
    content = Math.max(content, contentOf(group[key], field?.partAt(key), call, depth + 1));
  }
  const isChange = content === CONTENT.empty && field?.kinds.some(({ isPatch }) => isPatch);
  return isChange ? CONTENT.filled : content;
}

/** A copy of a group with only some of its keys. It also turns numbered names into keys. */
function withKeys(group: Data, keys: readonly string[]): Data {
  const copy = emptyRecordFor(keys);
  for (const key of keys) setOwn(copy, key, group[key]);
  return copy;
}

// A field

/** `node` is the field's schema, whose own parts already follow the rules of a form. */
function formFieldReader(node: SchemaNode, field: FormField, isPatch: boolean): ReadInput {
  const { kinds, list, isBoolean } = field;
  const takesOne = kinds.some(takesOneValue) || field.takes("file");
  // One text is a list of one, but not at each level of a list that contains itself.
  const wrapsOneValue = list !== undefined && !field.containsItself;
  const takesAny = field.takes("any");
  const hasPositions = kinds.some(({ isTuple }) => isTuple);
  const isOptional = field.takes("absent") && !isPatch;
  const keepsEmptyItems = list !== undefined && !list.isTuple && field.partAt("0")!.mayBeEmpty;
  const split = splitterAt(separatorIn(kinds));

  function readRepeated(sent: readonly unknown[], call: Call): unknown {
    if (list) return node.read(split ? sent.flatMap((it) => itemsIn(it, split)) : sent, call);
    if (isBoolean) return readField(sent.at(-1), call); // A hidden field, and then the checkbox
    const values = sent.filter((value) => !isEmptyFile(value));
    return values.length === 1 ? readField(values[0], call) : repeatedName();
  }

  function readNumbered(sent: Data, call: Call): unknown {
    if (!list) return node.read(withKeys(sent, Object.keys(sent)), call);
    const { items, indexes } = readRepetition(sent, undefined);
    if (!indexes && !hasPositions) return node.read(items, call);
    return node.read(withIndexes(items, indexes ?? [...items.keys()]), call);
  }

  function readFilled(sent: unknown, call: Call): unknown {
    const isText = typeof sent === "string";
    const value = isText && sent.includes("\r") ? sent.replaceAll("\r\n", "\n") : sent;
    if (takesAny || isText && !list) return node.read(value, call);
    if (isNumbered(value)) return readNumbered(value, call);
    if (Array.isArray(value)) return readRepeated(value, call);
    if (!wrapsOneValue || value === null || isData(value)) return node.read(value, call);
    const items = itemsIn(value, split);
    const mayBeOne = takesOne && items.length === 1;
    return mayBeOne ? readOneOrList(node, value, items, call) : node.read(items, call);
  }

  // What may stand for an empty field, if the schema accepts it.
  const emptyList: unknown[] = list && !list.isTuple ? [[]] : [];
  const emptyValues = kinds.some(({ takesEmpty }) => takesEmpty) ? ["", ...emptyList] : emptyList;

  /** The table of docs/forms.md, from top to bottom. */
  function readUnfilled(sent: unknown, wasSent: boolean, call: Call): unknown {
    if (field.takes("null")) return node.read(wasSent ? null : undefined, call);
    let ownError: Rejection | undefined;
    for (const value of wasSent ? emptyValues : emptyList) {
      const result = node.read(value, call);
      if (!(result instanceof Rejection)) return result;
      ownError ??= result;
    }
    const takesFalse = isBoolean &&
      kinds.some(({ type, values }) => type === "boolean" && (values?.includes(false) ?? true));
    if (takesFalse && !(wasSent && isOptional)) return node.read(false, call);
    if (isOptional) return node.read(undefined, call);
    const hasParts = field.takes("object") || list?.isTuple;
    if (hasParts && isGroupOrList(sent)) return readFilled(sent, call);
    if (hasParts && !takesOne) {
      return node.read(list ? withIndexes([], []) : {}, call);
    }
    return ownError ?? new Rejection(kinds.find(({ required }) => required)?.required ?? REQUIRED);
  }

  function readField(sent: unknown, call: Call): unknown {
    const content = contentOf(sent, field, call);
    const hasItems = content === CONTENT.empty && keepsEmptyItems && typeof sent !== "string";
    if (content === CONTENT.filled || hasItems) return readFilled(sent, call);
    return readUnfilled(sent, content === CONTENT.empty, call);
  }

  // The members of a union get copies of a list, so its items are remembered here.
  return (sent, call) => call.readOnce(readField, sent);
}

// Containers

/** An object or a record gets only the keys that were sent. */
function formGroupNode(node: SchemaNode, field: FormField): SchemaNode {
  const [kind] = node.accepts() as [InputKind];
  const { fields, rest } = kind;

  function isKept(group: Data, key: string, call: Call): boolean {
    if (isFilledText(group[key])) return true;
    const part = field.partAt(key);
    const content = contentOf(group[key], part, call);
    const mayBeLeftOut = !fields && content === CONTENT.empty && part!.takes("absent");
    return mayBeLeftOut ? rest!.read(group[key], call) !== undefined : content !== CONTENT.notSent;
  }

  const read: ReadInput = (input, call) => {
    if (!isData(input)) return node.read(input, call);
    const keys = Object.keys(input);
    const kept = keys.filter((key) => isKept(input, key, call));
    return node.read(kept.length < keys.length ? withKeys(input, kept) : input, call);
  };

  let previewGroup: ReturnType<typeof previewer> | undefined; // Only a union needs it.
  function preview(input: unknown, call: Call): Data | undefined {
    previewGroup ??= previewer(
      fields!,
      (probe) => formFieldReader(probe, formFieldOf(probe), false),
    );
    return isData(input) ? previewGroup(input, call) : undefined;
  }
  return { ...node, read, accepts: () => [fields ? { ...kind, preview } : kind] };
}

/** A browser sends nothing for an unticked box or an unanswered choice, so a gap would move the rest. */
function mayLeaveAGap(item: FormField): boolean {
  const isChoice = item.mayBeEmpty &&
    item.kinds.some(({ type, values }) => values && type !== "null");
  const hasOnlyBoxes = item.kinds.some(({ fields }) =>
    fields && [...fields.keys()].every((key) => item.partAt(key)!.isBoolean)
  );
  return item.isBoolean || isChoice || hasOnlyBoxes;
}

/** The errors of a list's items, each under the index that was sent. */
function withSentIndexes(last: Rejection, indexes: readonly PathKey[]): Rejection {
  if (last.key === undefined) return last;
  const earlier = last.earlier && withSentIndexes(last.earlier, indexes);
  const moved = new Rejection(last.cause, indexes[last.key as number], earlier);
  return Object.assign(moved, { count: last.count });
}

function formListReader(node: SchemaNode, item: FormField): ReadInput {
  const { mayBeEmpty } = item;
  const refusesGaps = mayLeaveAGap(item);
  return (input, call) => {
    if (!Array.isArray(input)) return node.read(input, call);
    const kept: unknown[] = [];
    const keptIndexes: PathKey[] = [];
    for (let i = 0; i < input.length; i++) {
      if (!mayBeEmpty && contentOf(input[i], item, call) !== CONTENT.filled) continue;
      const index = (input as SentItems).indexes?.[i] ?? i;
      if (refusesGaps && Number(index) !== kept.length) return new Rejection(REQUIRED, kept.length);
      kept.push(input[i]);
      keptIndexes.push(index);
    }
    const result = node.read(kept, call);
    return result instanceof Rejection ? withSentIndexes(result, keptIndexes) : result;
  };
}

function formTupleReader(node: SchemaNode): ReadInput {
  const { length } = node.accepts()[0]!.items!;
  return (input, call) => {
    const indexes = Array.isArray(input) ? (input as SentItems).indexes : undefined;
    if (!indexes) return node.read(input, call);
    const items = new Array(length);
    for (const [i, index] of indexes.entries()) {
      const position = Number(index);
      const isFree = position < length && !(position in items);
      if (!isFree) return wrongCount(Infinity, { maxLength: length });
      items[position] = (input as SentItems)[i];
    }
    return node.read(items, call);
  };
}

// What a form cannot express

function cannotRead(path: readonly string[], problem: string): TypeError {
  const subject = path.length > 0 ? `the field ${path.join(".")}` : "this schema";
  return new TypeError(`schema.form cannot read ${subject}: ${problem}`);
}

/** Whether a default has `true` or a list with items in it. */
function isSwitchedOn(value: unknown, field: FormField | undefined): boolean {
  if (!field || !isGroupOrList(value)) return value === true && field?.takes("boolean") === true;
  if (Array.isArray(value) && field.list && !field.list.isTuple) return value.length > 0;
  return Object.keys(value).some((key) => isSwitchedOn(value[key], field.partAt(key)));
}

function checkDefault(node: SchemaNode, path: readonly string[]): void {
  if (!isSwitchedOn(absenceOf(node)?.fallback, formFieldOf(node))) return;
  throw cannotRead(
    path,
    "a visitor could not switch off its default of true or of a list with items; " +
      "remove the default, and preselect the input in the page",
  );
}

function checkUnion(members: readonly SchemaNode[], path: readonly string[]): void {
  const lists = members.flatMap((member) => member.accepts().filter(({ items }) => items));
  const items = lists.length > 1 ? lists.flatMap((list) => list.items!) : [];
  if ([members, items].every((nodes) => areToldApart(candidatesFor("object", nodes)))) return;
  throw cannotRead(
    path,
    "its union of objects has no tag, so an empty value could match the wrong member; " +
      "give each member a literal field, or use s.variant",
  );
}

// The whole form

class FormBuilder {
  readonly #built = new Map<SchemaNode, SchemaNode>();
  /** A `lazy` node builds its target when it is first asked, and each is asked before any input. */
  readonly #unasked: SchemaNode[] = [];

  build(root: SchemaNode): SchemaNode {
    const built = this.#adapt(root, []);
    while (this.#unasked.length > 0) this.#unasked.pop()!.accepts();
    return built;
  }

  #adapt(node: SchemaNode, path: readonly string[]): SchemaNode {
    if (path.length > MAX_DEPTH) throw new TypeError(ENDLESS_LAZY);
    if (!this.#built.has(node)) {
      this.#built.set(node, this.#withRules(node, path));
      this.#unasked.push(this.#built.get(node)!);
    }
    return this.#built.get(node)!;
  }

  #withRules(node: SchemaNode, path: readonly string[]): SchemaNode {
    const withFields = () => {
      const isPatch = node.accepts()[0]!.isPatch === true;
      return node.rebuild!((part, key) => this.#field(part, path, key, isPatch));
    };
    switch (node.family) {
      case "object":
      case "record":
        return formGroupNode(withFields(), formFieldOf(node));
      case "list":
        return { ...node, read: formListReader(withFields(), formFieldOf(node).partAt("0")!) };
      case "tuple":
        return { ...node, read: formTupleReader(withFields()) };
      case "format":
        return {
          ...node,
          read: (it, call) => node.read(typeof it === "string" ? it.trim() : it, call),
        };
      case "texts":
        throw cannotRead(path, "it is made by params, headers or form; pass the object itself");
      case "union":
        checkUnion(node.members!()!, path);
    }
    return node.rebuild?.((part) => this.#adapt(part, path)) ?? node;
  }

  #field(
    part: SchemaNode,
    parent: readonly string[],
    key: string | undefined,
    isPatch: boolean,
  ): SchemaNode {
    const path = [...parent, key ?? "*"];
    if (key !== undefined && KEY_EDGE.test(key)) {
      throw cannotRead(
        path,
        "a form nests a name at each . and [ ]; use s.object or s.list for that",
      );
    }
    const field = formFieldOf(part);
    if (!isPatch) checkDefault(part, path);
    return { ...part, read: formFieldReader(this.#adapt(part, path), field, isPatch) };
  }
}

/** Data from `parse.form` is nested already. Nesting it again changes only its numbered lists. */
function nestedData(input: Data | Iterable<FormEntry>): Validation<unknown, string> {
  if (isFormData(input)) return nestFields(input);
  return Object.values(input).some(isNumbered) ? succeed(input) : nestFields(Object.entries(input));
}

export function formNode(object: SchemaNode): SchemaNode {
  if (object.accepts().some(({ type }) => type !== "object")) {
    throw new TypeError("schema.form takes the schema of an object, such as s.object(fields)");
  }
  const { read } = new FormBuilder().build(object);
  return {
    read(input, call) {
      if (!isFormData(input) && !isData(input)) return refuseType("form data", input);
      const data = nestedData(input);
      return data.ok === true ? call.readAsText(read, data.value) : new Rejection(data.error[0]);
    },
    accepts: () => [{ type: "object" }],
    family: "texts",
    json: object.json,
    annotations: object.annotations,
  };
}
