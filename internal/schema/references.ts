// The schemas that only refer to another, or describe it: `lazy` and `meta`.
import { keysOf } from "../fp/guards.ts";
import { annotated, copyOfJson, jsonFor, keywords, referTo } from "./json_schema.ts";
import type { Json, SchemaNode } from "./node.ts";

/** What OpenAPI allows, and a `$ref` need not escape. */
const DEFINITION_NAME = /^[\w.-]+$/;

function checkName(name: string | undefined, place: string): void {
  if (name === undefined || DEFINITION_NAME.test(name)) return;
  throw new TypeError(`The name of schema.${place} may have letters, digits, _, . and -`);
}

/** Any part of a recursive schema may be asked to read the same input many times. */
function remembering(node: SchemaNode): SchemaNode {
  return { ...node, read: (input, call) => call.readOnce(node.read, input) };
}

export function lazyNode(
  getNode: () => SchemaNode,
  name?: string,
  description?: string,
): SchemaNode {
  checkName(name, "lazy");
  let resolved: SchemaNode | undefined;
  let isResolving = false;
  function resolve(): SchemaNode {
    if (resolved) return resolved;
    if (isResolving) throw new TypeError("A schema may contain itself only in an object or a list");
    isResolving = true;
    try {
      const node = getNode();
      node.accepts(); // This comes back here if no container lies between.
      return resolved = node;
    } finally {
      isResolving = false;
    }
  }
  const node: SchemaNode = {
    read: (input, call) => call.readOnce(resolve().read, input),
    accepts: () => resolve().accepts(),
    rebuild: (replace) => lazyNode(() => replace(resolve())),
    json(document) {
      const target = resolve();
      const hasItsName = name === undefined ? target.name !== undefined : target.name === name;
      if (!hasItsName) return referTo(target, name, document, name && description);
      return { ...jsonFor(target, document), ...keywords({ description }) };
    },
    target: resolve,
    members: () => resolve().members?.()?.map(remembering),
  };
  // A definition holds the description only if it has a name.
  return name === undefined ? annotated(node, { description }) : node;
}

const ANNOTATION_KEY = /^(?:name|title|description|examples|deprecated|readOnly|writeOnly)$|^x-/;

export function metaNode(inner: SchemaNode, given: object): SchemaNode {
  const wrongKey = keysOf(given).find((key) => !ANNOTATION_KEY.test(key));
  if (wrongKey) {
    throw new TypeError(`schema.meta does not take ${wrongKey}; your own keys start with x-`);
  }
  const { name, ...annotations } = copyOfJson(given) as Json & { name?: string };
  checkName(name, "meta");
  const described = annotated(inner, annotations);
  if (name === undefined) return described;
  return {
    read: inner.read,
    accepts: inner.accepts,
    rebuild: (replace) => replace(inner),
    json: (document) => referTo(described, name, document),
    name,
    target: () => inner,
    members: inner.members,
  };
}
