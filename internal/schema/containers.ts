// The kinds of schema that have parts: objects, lists, choices, and a query or headers.
import { assertFunction, keysOf, setOwn } from "../fp/guards.ts";
import type { Loose } from "../fp/types.ts";
import { toSentence } from "../parse/mismatch.ts";
import { countError, emptyRecordFor, UNKNOWN_FIELD } from "../validate/containers.ts";
import {
  expectedOneOf,
  expectedTypes,
  JSON_TYPE_NAMES,
  type Listed,
  REQUIRED,
} from "../validate/input.ts";
import { MAX_DEPTH, TOO_DEEP } from "../validate/limits.ts";
import type { LengthBounds } from "../validate/types.ts";
import {
  type Call,
  type InputForm,
  type InputType,
  isData,
  type Json,
  type JsonDocument,
  keywords,
  nodeIn,
  referTo,
  refuseType,
  Rejection,
  rejectMistake,
  type SchemaNode,
} from "./node.ts";
import { lengthLimits, oneOfNode, stringNode, withoutDefault } from "./values.ts";

type Data = Readonly<Record<string, unknown>>;
type FieldNodes = ReadonlyMap<string, SchemaNode>;

// Objects

export function fieldNodes(fields: Loose): FieldNodes {
  const isRecordOfFields = typeof fields === "object" && !Array.isArray(fields);
  if (!isRecordOfFields) {
    throw new TypeError("Expected a record of fields, such as { a: s.text() }");
  }
  return new Map(keysOf(fields).map((key) => [key, nodeIn(fields[key], `the field ${key}`)]));
}

/** An inherited property, such as `constructor`, was not sent. */
function sentValue(data: Data, key: string): unknown {
  return Object.hasOwn(data, key) ? data[key] : undefined;
}

function unknownKeys(data: Data, fields: FieldNodes): string[] {
  return Object.keys(data).filter((key) => !fields.has(key) && data[key] !== undefined);
}

function isRequired(node: SchemaNode, { side }: JsonDocument): boolean {
  const absence = node.forms().find(({ type }) => type === "absent");
  return !absence || side === "output" && absence.hasDefault === true;
}

interface ObjectRules {
  /** An unknown key is an error. */
  readonly isStrict?: boolean | undefined;
  /** A field that was not sent is not read, so it needs no value and gets no default. */
  readonly isPatch?: boolean;
}

export function objectNode(
  fields: FieldNodes,
  { isStrict, isPatch }: ObjectRules = {},
): SchemaNode {
  const keys = [...fields.keys()];
  const nodes = [...fields.values()];
  return {
    read(input, call) {
      if (!isData(input)) return refuseType("an object", input);
      if (call.depth >= MAX_DEPTH) return new Rejection(TOO_DEEP);
      const values = emptyRecordFor(keys);
      let rejection: Rejection | undefined;
      call.depth++;
      for (let i = 0; i < keys.length && !rejection?.isFull; i++) {
        const key = keys[i]!;
        const sent = sentValue(input, key);
        if (sent === undefined && isPatch) continue;
        const result = nodes[i]!.read(sent, call);
        if (result instanceof Rejection) rejection = call.addError(rejection, key, result);
        if (result !== undefined || sent !== undefined) setOwn(values, key, result);
      }
      call.depth--;
      if (isStrict) {
        for (const key of unknownKeys(input, fields)) {
          if (!rejection?.isFull) rejection = call.addError(rejection, key, UNKNOWN_FIELD);
        }
      } else if (call.trial && !rejection) {
        call.trial.hasDropped ||= unknownKeys(input, fields).length > 0;
      }
      if (rejection && !rejection.isFull) rejection.draft = { value: values, isWhole: false };
      return rejection ?? values;
    },
    forms: () => [{ type: "object", fields }],
    json(document) {
      const write = (node: SchemaNode) =>
        isPatch ? withoutDefault(node.json(document)) : node.json(document);
      const required = keys.filter((key) => !isPatch && isRequired(fields.get(key)!, document));
      return keywords({
        type: "object",
        properties: Object.fromEntries(keys.map((key, i) => [key, write(nodes[i]!)])),
        required: required.length > 0 ? required : undefined,
        additionalProperties: isStrict || document.side === "output" ? false : undefined,
      });
    },
  };
}

export function recordNode(
  value: SchemaNode,
  keyNode: SchemaNode | undefined,
  options: LengthBounds | undefined,
): SchemaNode {
  const limits = lengthLimits(options);
  return {
    read(input, call) {
      if (!isData(input)) return refuseType("an object", input);
      const keys = Object.keys(input);
      const error = call.depth >= MAX_DEPTH ? TOO_DEEP : countError(keys.length, limits);
      if (error) return new Rejection(error);
      const values = emptyRecordFor(keys);
      let rejection: Rejection | undefined;
      call.depth++;
      for (let i = 0; i < keys.length && !rejection?.isFull; i++) {
        const key = keys[i]!;
        const checkedKey = keyNode?.read(key, call);
        if (checkedKey instanceof Rejection) rejection = call.addError(rejection, key, checkedKey);
        const result = value.read(input[key], call);
        if (result instanceof Rejection) rejection = call.addError(rejection, key, result);
        else setOwn(values, key, result);
      }
      call.depth--;
      return rejection ?? values;
    },
    forms: () => [{ type: "object" }],
    json: (document) =>
      keywords({
        type: "object",
        propertyNames: keyNode?.json({ ...document, side: "input" }), // No key is renamed.
        additionalProperties: value.json(document),
        minProperties: limits.minLength,
        maxProperties: limits.maxLength,
      }),
  };
}

// Lists

/** `items` has a node for each position, or one for all. */
function arrayNode(
  items: readonly SchemaNode[],
  limits: LengthBounds,
  writeItems: (document: JsonDocument) => Json,
): SchemaNode {
  return {
    read(input, call) {
      if (!Array.isArray(input)) return refuseType("a list", input);
      const error = call.depth >= MAX_DEPTH ? TOO_DEEP : countError(input.length, limits);
      if (error) return new Rejection(error);
      const values = new Array(input.length);
      let rejection: Rejection | undefined;
      call.depth++;
      for (let i = 0; i < input.length && !rejection?.isFull; i++) {
        const result = items[items.length > 1 ? i : 0]!.read(input[i], call);
        if (result instanceof Rejection) rejection = call.addError(rejection, i, result);
        else values[i] = result;
      }
      call.depth--;
      return rejection ?? values;
    },
    forms: () => [{ type: "array", items }],
    json(document) {
      const { minLength: minItems, maxLength: maxItems } = limits;
      return keywords({ type: "array", ...writeItems(document), minItems, maxItems });
    },
  };
}

export function listNode(item: SchemaNode, options: LengthBounds | undefined): SchemaNode {
  return arrayNode([item], lengthLimits(options), (document) => ({ items: item.json(document) }));
}

export function tupleNode(items: readonly SchemaNode[]): SchemaNode {
  return arrayNode(items, { minLength: items.length, maxLength: items.length }, (document) => {
    if (items.length === 0) return {}; // Neither draft allows an empty list here.
    const keyword = document.target === "draft-07" ? "items" : "prefixItems";
    return { [keyword]: items.map((item) => item.json(document)) };
  });
}

export function memberNodes(members: unknown, place: string): SchemaNode[] {
  if (!Array.isArray(members)) throw new TypeError(`${place} takes a list of schemas`);
  return Array.from(members, (member, i) => nodeIn(member, `member ${i + 1} of ${place}`));
}

// Tagged unions

/** A case's fields, with the tag first. */
function withTag(tag: string, node: SchemaNode, fields: FieldNodes): FieldNodes {
  return new Map([[tag, node], ...fields]).set(tag, node);
}

/** The case `name`, for each tag that is not in `known`. */
function otherCaseNode(
  tag: string,
  name: string,
  known: readonly string[],
  fields: FieldNodes,
  isStrict: boolean | undefined,
): SchemaNode {
  if (tag === "sentTag" || fields.has("sentTag")) {
    throw new TypeError("With the otherwise option, the key sentTag is taken");
  }
  const text = stringNode("string");
  const sentTag = fields.get(tag) ?? text;
  const anyOther: SchemaNode = {
    read(input, call) {
      const result = sentTag.read(input, call);
      return result instanceof Rejection ? result : name;
    },
    forms: text.forms,
    json(document) {
      const not = known.length > 0 ? { enum: [...known] } : undefined;
      return keywords({ ...sentTag.json(document), type: "string", not });
    },
  };
  const accepted = objectNode(withTag(tag, anyOther, fields), { isStrict });
  const returned = objectNode(
    withTag(tag, oneOfNode([name]), new Map(fields).set("sentTag", text)),
  );
  return {
    read(input, call) {
      const result: Loose = accepted.read(input, call);
      if (!(result instanceof Rejection)) result.sentTag = (input as Data)[tag];
      return result;
    },
    forms: accepted.forms,
    json: (document) => (document.side === "input" ? accepted : returned).json(document),
  };
}

export function variantNode(
  tag: string,
  cases: Loose,
  isStrict: boolean | undefined,
  otherwise: string | undefined,
): SchemaNode {
  const names = keysOf(cases);
  if (typeof tag !== "string" || names.length === 0) {
    throw new TypeError("schema.variant takes the name of a tag, and one or more cases");
  }
  if (otherwise !== undefined && !names.includes(otherwise)) {
    throw new TypeError("The otherwise option is the name of one of the cases");
  }
  const known = names.filter((name) => name !== otherwise);
  const caseNode = (name: string): SchemaNode =>
    objectNode(withTag(tag, oneOfNode([name]), fieldNodes(cases[name])), { isStrict });
  const byTag = new Map(known.map((name) => [name, caseNode(name)]));
  const other = otherwise === undefined
    ? undefined
    : otherCaseNode(tag, otherwise, known, fieldNodes(cases[otherwise]), isStrict);
  const all = [...byTag.values(), ...other ? [other] : []];
  const notACase = toSentence({ expected: expectedOneOf(known) });
  return {
    read(input, call) {
      if (!isData(input)) return refuseType("an object", input);
      const sent = sentValue(input, tag);
      const chosen = typeof sent === "string" ? byTag.get(sent) ?? other : undefined;
      if (chosen) return chosen.read(input, call);
      return new Rejection(other || sent === undefined ? refuseType("text", sent) : notACase, tag);
    },
    forms: () => all.flatMap((node) => node.forms()),
    json: (document) => ({ anyOf: all.map((node) => node.json(document)) }),
  };
}

// Unions

/** What JSON has no type for, such as a function, is an object that no member takes. */
function typeOfInput(input: unknown): InputType {
  if (typeof input === "string") return "string";
  if (typeof input === "number") return "number";
  if (typeof input === "boolean") return "boolean";
  if (input === undefined) return "absent";
  if (input === null) return "null";
  return Array.isArray(input) ? "array" : "object";
}

/** The only values that a field takes, if it lists them all. */
function listedValues(node: SchemaNode): Listed[] | undefined {
  const forms = node.forms().filter(({ type }) => type !== "absent");
  const areAllListed = forms.every(({ values }) => values);
  return areAllListed ? [...new Set(forms.flatMap(({ values }) => values!))] : undefined;
}

/** One form of object that a member takes. With no `fields`, it knows every key. */
interface Outline {
  readonly fields: FieldNodes | undefined;
  readonly listed: readonly (readonly [key: string, values: readonly unknown[]])[];
}

interface Candidate {
  readonly node: SchemaNode;
  readonly outlines: readonly Outline[];
}

function toOutline({ fields }: InputForm): Outline {
  const listed = [...fields ?? []].flatMap(([key, node]) => {
    const values = listedValues(node);
    return values ? [[key, values] as const] : [];
  });
  return { fields, listed };
}

/** How likely it is that a member was meant. An earlier number outweighs all later ones. */
interface Likelihood {
  /** The literal fields that match, less those that do not. */
  readonly literals: number;
  /** The fields that have one of several listed values. */
  readonly choices: number;
  readonly unknownKeys: number;
}

const NO_EVIDENCE: Likelihood = { literals: 0, choices: 0, unknownKeys: 0 };

function compareLikelihood(a: Likelihood, b: Likelihood): number {
  return a.literals - b.literals || a.choices - b.choices || b.unknownKeys - a.unknownKeys;
}

/** A wrong literal counts against a member. A wrong choice from a list may be the user's mistake. */
function likelihoodOf({ fields, listed }: Outline, data: Data): Likelihood {
  let literals = 0;
  let choices = 0;
  for (const [key, values] of listed) {
    const sent = sentValue(data, key);
    if (sent === undefined) continue;
    if (values.length === 1) literals += sent === values[0] ? 1 : -1;
    else if (values.includes(sent)) choices++;
  }
  return { literals, choices, unknownKeys: fields ? unknownKeys(data, fields).length : 0 };
}

function likelihoodOfBest({ outlines }: Candidate, input: unknown): Likelihood {
  if (!isData(input)) return NO_EVIDENCE;
  return outlines.map((outline) => likelihoodOf(outline, input))
    .reduce((best, next) => compareLikelihood(next, best) > 0 ? next : best);
}

/** Of the candidates that accept the input, the first that knows all its keys, or else the first. */
function bestAccepted(
  candidates: readonly Candidate[],
  results: unknown[],
  input: unknown,
): number {
  const accepts = (result: unknown) => !(result instanceof Rejection);
  const knowing = results.findIndex((result, i) =>
    accepts(result) && likelihoodOfBest(candidates[i]!, input).unknownKeys === 0
  );
  return knowing >= 0 ? knowing : results.findIndex(accepts);
}

function likeliestRejection(
  candidates: readonly Candidate[],
  rejections: Rejection[],
  input: unknown,
): Rejection {
  const likelihoods = candidates.map((candidate) => likelihoodOfBest(candidate, input));
  let best = 0;
  for (let i = 1; i < rejections.length; i++) {
    const fewerErrors = rejections[best]!.count - rejections[i]!.count;
    if ((compareLikelihood(likelihoods[i]!, likelihoods[best]!) || fewerErrors) > 0) best = i;
  }
  return rejections[best]!;
}

/** Returns the value of the first candidate that takes all of the input, or else the next best. */
function tryEach(candidates: readonly Candidate[], input: unknown, call: Call): unknown {
  const outer = call.trial;
  const trial = call.trial ??= { hasDropped: false, results: undefined, reading: undefined };
  const hadDropped = trial.hasDropped;
  const results = new Array<unknown>(candidates.length);
  let complete = -1;
  for (let i = 0; i < candidates.length && complete < 0; i++) {
    trial.hasDropped = false;
    results[i] = candidates[i]!.node.read(input, call);
    if (!trial.hasDropped && !(results[i] instanceof Rejection)) complete = i;
  }
  trial.hasDropped = hadDropped || complete < 0;
  call.trial = outer;
  const chosen = complete >= 0 ? complete : bestAccepted(candidates, results, input);
  if (chosen >= 0) return results[chosen];
  return likeliestRejection(candidates, results as Rejection[], input);
}

/**
 * Reads an object or an array with `node` only once in a trial. Otherwise each member of a recursive
 * union would read all that is below it again, which takes exponential time.
 */
function readOnce(node: SchemaNode, input: unknown, call: Call): unknown {
  const { trial } = call;
  // For a union inside `lazy`, the outer result is enough.
  const isNeedless = !trial || typeof input !== "object" || !input || input === trial.reading;
  if (isNeedless) return node.read(input, call);
  const byNode = trial.results ??= new Map();
  if (!byNode.has(node)) byNode.set(node, new Map());
  const byInput = byNode.get(node)!;
  const { hasDropped: hadDropped, reading } = trial;
  let known = byInput.get(input);
  if (!known) {
    trial.hasDropped = false;
    trial.reading = input;
    known = { result: node.read(input, call), hasDropped: trial.hasDropped };
    trial.reading = reading;
    byInput.set(input, known);
  }
  trial.hasDropped = hadDropped || known.hasDropped;
  return known.result;
}

export function unionNode(members: readonly SchemaNode[]): SchemaNode {
  if (members.length === 0) throw new TypeError("schema.union takes one or more schemas");
  const forms = () => members.flatMap((member) => member.forms());

  /** The node for input that may be of any of these types. */
  function nodeFor(types: readonly InputType[]): SchemaNode {
    const candidates = types.flatMap((type) =>
      members.flatMap((node) => {
        const fitting = node.forms().filter((form) =>
          form.type === type || form.type === "any" && type !== "absent"
        );
        return fitting.length > 0 ? [{ node, outlines: fitting.map(toOutline) }] : [];
      })
    );
    if (candidates.length === 1) return candidates[0]!.node;
    if (candidates.length === 0) return { ...union, read: refuseAll };
    const choice = {
      ...union,
      read: (input: unknown, call: Call) => tryEach(candidates, input, call),
    };
    return { ...union, read: (input, call) => readOnce(choice, input, call) };
  }

  function refuseAll(input: unknown): Rejection {
    if (input === undefined) return new Rejection(REQUIRED);
    rejectMistake(input);
    const names = forms().flatMap(({ type }): string | string[] =>
      type === "absent" || type === "any" ? [] : JSON_TYPE_NAMES[type]
    );
    return new Rejection(expectedTypes([...new Set(names)]));
  }

  // Each is prepared on its first use, since a member may be `lazy`.
  const byType: { [Type in InputType | "text"]?: SchemaNode } = {};
  const union: SchemaNode = {
    read(input, call) {
      const type = typeOfInput(input);
      const node = type === "string" && call.readsText
        ? byType.text ??= nodeFor(["string", "number", "boolean"])
        : byType[type] ??= nodeFor([type]);
      return node.read(input, call);
    },
    forms,
    json: (document) => ({ anyOf: members.map((member) => member.json(document)) }),
  };
  return union;
}

// Recursion

/** What OpenAPI allows, and a `$ref` need not escape. */
const DEFINITION_NAME = /^[\w.-]+$/;

export function lazyNode(getSchema: () => unknown, name: string | undefined): SchemaNode {
  assertFunction(getSchema);
  if (name !== undefined && !DEFINITION_NAME.test(name)) {
    throw new TypeError("The name of schema.lazy may have letters, digits, _, . and -");
  }
  let resolved: SchemaNode | undefined;
  let isResolving = false;
  function resolve(): SchemaNode {
    if (isResolving) throw new TypeError("A schema may contain itself only in an object or a list");
    isResolving = true;
    try {
      const node = nodeIn(getSchema(), "the result of schema.lazy");
      node.forms(); // This comes back here if no container lies between.
      return resolved = node;
    } finally {
      isResolving = false;
    }
  }
  return {
    read: (input, call) => readOnce(resolved ?? resolve(), input, call),
    forms: () => (resolved ?? resolve()).forms(),
    json: (document) => referTo(resolved ?? resolve(), name, document),
  };
}

// A query, a path and headers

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
