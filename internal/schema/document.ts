// Writes a node as a whole JSON Schema, with the root that the users of each target need.
import {
  copyOfJson,
  jsonFor,
  jsonWithDefault,
  keywords,
  referTo,
  sectionOf,
} from "./json_schema.ts";
import type { Json, JsonDocument, SchemaNode } from "./node.ts";
import { eachToOpenApi30, OPENAPI_30, toOpenApi30 } from "./openapi.ts";
import type { Side } from "./types.ts";

const DRAFT_URLS = new Map([
  ["draft-2020-12", "https://json-schema.org/draft/2020-12/schema"],
  ["draft-07", "http://json-schema.org/draft-07/schema#"],
]);

function newDocument(target: string, side: Side, nameFor: JsonDocument["nameFor"]): JsonDocument {
  return { target, side, nameFor, defined: new Map(), definitions: new Map() };
}

// The root

function nameInRef({ $ref }: Json): string | undefined {
  return ($ref as string | undefined)?.split("/").at(-1);
}

/** A copy of the definition that `json` refers to, or else `json`. */
function dereferenced(json: Json, document: JsonDocument): Json {
  const { $ref, ...beside } = json;
  if (!$ref) return beside;
  const definition = document.definitions.get(nameInRef(json)!)!;
  return dereferenced({ ...copyOfJson(definition), ...beside }, document);
}

function branchesOf(json: Json, document: JsonDocument): Json[] {
  const whole = dereferenced(json, document);
  const anyOf = whole.anyOf as Json[] | undefined;
  return anyOf?.flatMap((branch) => branchesOf(branch, document)) ?? [whole];
}

function rootOf(node: SchemaNode, document: JsonDocument): Json {
  const json = jsonWithDefault(node, document);
  const whole = dereferenced(json, document);
  // OpenAPI's parameters are taken from the root's own `properties`. Such an object has a `preview`.
  const mayBeRef = !node.accepts().some(({ preview }) => preview);
  const isNamed = [...document.defined.values()].some((it) =>
    it.isNamed && it.name === nameInRef(json)
  );
  if (document.target === OPENAPI_30) return isNamed && mayBeRef ? json : whole;

  // A tool's schema needs `type: "object"` at its root, even if it is a choice of objects. The keys
  // are listed too, since the AI SDK closes such an object to all others.
  const branches = branchesOf(whole, document);
  const isChoice = !whole.type && branches.every(({ type }) => type === "object");
  const keys = branches.flatMap(({ properties }) => Object.keys(properties ?? {}));
  const root = isChoice
    ? { type: "object", properties: Object.fromEntries(keys.map((key) => [key, {}])), ...whole }
    : whole;

  // Generators follow a `$ref`, and so see the exact type. In draft-07, it would hide the rest.
  const hasRef = document.target === "draft-2020-12" && mayBeRef && (isNamed || isChoice);
  return hasRef ? { ...root, $ref: json.$ref ?? referTo(node, undefined, document).$ref } : root;
}

// Names

/** FNV-1a */
function hashOf(text: string): string {
  let hash = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return (hash >>> 0).toString(36);
}

/** Whether a node's output is described otherwise than its input, at any depth. */
function differsAsOutput(node: SchemaNode): boolean {
  const [input, output] = (["input", "output"] as const).map((side) => {
    const document = newDocument(OPENAPI_30, side, (_, wanted = "") => wanted);
    return JSON.stringify([jsonFor(node, document), ...document.definitions]);
  });
  return input !== output;
}

export function writeJsonSchema(node: SchemaNode, target: string, side: Side): Json {
  const $schema = DRAFT_URLS.get(target);
  if (!$schema && target !== OPENAPI_30) {
    throw new TypeError(
      'The target of a JSON Schema is "draft-2020-12", "draft-07" or "openapi-3.0"',
    );
  }
  const section = sectionOf(target);
  // NestJS keeps one definition for each name, whichever side it is from.
  const marksOutputs = target === OPENAPI_30 && side === "output";

  function write(anonymous: string): Json {
    const document = newDocument(target, side, (defined, wanted) => {
      if (wanted === undefined) return anonymous;
      return marksOutputs && differsAsOutput(defined) ? `${wanted}Output` : wanted;
    });
    const root = rootOf(node, document);
    const { definitions } = document;
    const listed = definitions.size > 0 ? Object.fromEntries(definitions) : undefined;
    if ($schema) return keywords({ $schema, ...root, [section]: listed });
    return keywords({ ...toOpenApi30(root), [section]: listed && eachToOpenApi30(listed) });
  }

  const first = write("");
  // An OpenAPI document has one list of definitions, so those that differ need different names.
  return first[section] ? write(`Schema_${hashOf(JSON.stringify(first[section]))}`) : first;
}
