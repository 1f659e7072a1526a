// What each node needs to write its part of a JSON Schema.
import { MAX_DEPTH } from "../validate/limits.ts";
import { absenceOf } from "./input.ts";
import type { Json, JsonDocument, SchemaNode } from "./node.ts";

/** Leaves out each keyword that is `undefined`, and each limit that is infinite. */
export function keywords(all: Json): Json {
  const isStated = (value: unknown) =>
    value !== undefined && value !== Infinity && value !== -Infinity;
  return Object.fromEntries(Object.entries(all).filter(([, value]) => isStated(value)));
}

export function orNull(json: Json): Json {
  return { anyOf: [json, { type: "null" }] };
}

export function copyOfJson<T>(json: T): T {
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
  const json = node.json(document);
  const annotations = copyOfJson(node.annotations?.[document.side] ?? {});
  // OpenAI, which asks for this draft, refuses it there.
  if (json.$ref && document.target === "draft-07") delete annotations.deprecated;
  return { ...json, ...annotations };
}

/** For a place where the input may be absent: a field of an object, or the root. */
export function jsonWithDefault(node: SchemaNode, document: JsonDocument): Json {
  const json = jsonFor(node, document);
  const fallback = document.side === "input" ? absenceOf(node)?.fallback : undefined;
  return fallback === undefined ? json : { ...json, default: copyOfJson(fallback) };
}

// Definitions

export const ENDLESS_LAZY = "The function of schema.lazy must return the same schema each time";

export function sectionOf(target: string): string {
  return target === "draft-2020-12" ? "$defs" : "definitions";
}

/**
 * Returns a `$ref` to `node`, and writes its definition the first time. That holds the `description`,
 * unless it was written with another.
 */
export function referTo(
  node: SchemaNode,
  wanted: string | undefined,
  document: JsonDocument,
  description?: string,
): Json {
  const { defined, definitions } = document;
  let definition = defined.get(node);
  if (!definition) {
    const unfinishedCount = defined.size - definitions.size;
    if (unfinishedCount >= MAX_DEPTH) throw new TypeError(ENDLESS_LAZY);
    const base = document.nameFor(node, wanted);
    const taken = new Set(Array.from(defined.values(), ({ name }) => name));
    let name = base;
    for (let number = 2; taken.has(name); number++) name = `${base}_${number}`;
    defined.set(node, definition = { name, isNamed: wanted !== undefined, description });
    definitions.set(name, { ...jsonFor(node, document), ...keywords({ description }) });
  }
  return keywords({
    $ref: `#/${sectionOf(document.target)}/${definition.name}`,
    description: description === definition.description ? undefined : description,
  });
}
