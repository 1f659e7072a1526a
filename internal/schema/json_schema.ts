// Writes a node as a whole JSON Schema.
import { MAX_DEPTH } from "../validate/limits.ts";
import { absenceOf } from "./input.ts";
import type { Json, JsonDocument, SchemaNode } from "./node.ts";
import type { Side } from "./types.ts";

/** Leaves out each keyword that is `undefined`, and each limit that is infinite. */
export function keywords(all: Json): Json {
  const isStated = (value: unknown) =>
    value !== undefined && value !== Infinity && value !== -Infinity;
  return Object.fromEntries(Object.entries(all).filter(([, value]) => isStated(value)));
}

export function orNull(json: Json): Json {
  return { anyOf: [json, { type: "null" }] };
}

function copyOfJson<T>(json: T): T {
  return JSON.parse(JSON.stringify(json));
}

/** The same node with more annotations, on both sides. */
export function annotated(node: SchemaNode, added: Json): SchemaNode {
  const { input, output } = node.annotations ?? {};
  return {
    ...node,
    annotations: { input: { ...input, ...added }, output: { ...output, ...added } },
  };
}

/** A node's JSON Schema, with its annotations. */
export function jsonFor(node: SchemaNode, document: JsonDocument): Json {
  return { ...node.json(document), ...node.annotations?.[document.side] };
}

/** For a place where the input may be absent: a field of an object, or the root. */
export function jsonWithDefault(node: SchemaNode, document: JsonDocument): Json {
  const json = jsonFor(node, document);
  const fallback = document.side === "input" ? absenceOf(node)?.fallback : undefined;
  return fallback === undefined ? json : { ...json, default: copyOfJson(fallback) };
}

const DRAFTS = new Map([
  ["draft-2020-12", { url: "https://json-schema.org/draft/2020-12/schema", section: "$defs" }],
  ["draft-07", { url: "http://json-schema.org/draft-07/schema#", section: "definitions" }],
]);

export const ENDLESS_LAZY = "The function of schema.lazy must return the same schema each time";

/** Returns a `$ref` to `node`, and writes its definition the first time. */
export function referTo(
  node: SchemaNode,
  wanted: string | undefined,
  document: JsonDocument,
): Json {
  const { names, definitions } = document;
  if (!names.has(node)) {
    const unfinishedCount = names.size - definitions.size;
    if (unfinishedCount >= MAX_DEPTH) {
      throw new TypeError(ENDLESS_LAZY);
    }
    const base = wanted ?? document.anonymous;
    const taken = new Set(names.values());
    let name = base;
    for (let number = 2; taken.has(name); number++) name = `${base}_${number}`;
    names.set(node, name);
    definitions.set(name, jsonFor(node, document));
  }
  return { $ref: `#/${DRAFTS.get(document.target)!.section}/${names.get(node)}` };
}

/** A copy of the definition that `json` refers to, or else `json`. */
function dereferenced({ $ref, ...rest }: Json, document: JsonDocument): Json {
  if (typeof $ref !== "string") return rest;
  const definition = document.definitions.get($ref.split("/").at(-1)!)!;
  return dereferenced({ ...copyOfJson(definition), ...rest }, document);
}

function branchesOf(json: Json, document: JsonDocument): Json[] {
  const whole = dereferenced(json, document);
  const anyOf = whole.anyOf as Json[] | undefined;
  return anyOf?.flatMap((branch) => branchesOf(branch, document)) ?? [whole];
}

/**
 * A tool's schema needs `type: "object"` at its root, even if it is a choice of objects. The keys are
 * listed too, since the AI SDK closes such an object to all others.
 */
function asRoot(json: Json, document: JsonDocument): Json {
  const root = dereferenced(json, document);
  if (root.type) return root;
  const branches = branchesOf(root, document);
  if (branches.some(({ type }) => type !== "object")) return root;
  const keys = branches.flatMap(({ properties }) => Object.keys(properties ?? {}));
  return { type: "object", properties: Object.fromEntries(keys.map((key) => [key, {}])), ...root };
}

/** FNV-1a */
function hashOf(text: string): string {
  let hash = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return (hash >>> 0).toString(36);
}

export function writeJsonSchema(node: SchemaNode, target: string, side: Side): Json {
  const draft = DRAFTS.get(target);
  if (!draft) throw new TypeError('The target of a JSON Schema is "draft-2020-12" or "draft-07"');
  const write = (anonymous: string): Json => {
    const document = { target, side, anonymous, names: new Map(), definitions: new Map() };
    const root = asRoot(jsonWithDefault(node, document), document);
    const { definitions } = document;
    const section = definitions.size > 0 && { [draft.section]: Object.fromEntries(definitions) };
    return { $schema: draft.url, ...root, ...section };
  };
  const first = write("");
  const definitions = first[draft.section];
  // An OpenAPI document has one list of definitions, so those that differ need different names.
  return definitions ? write(`Schema_${hashOf(JSON.stringify(definitions))}`) : first;
}
