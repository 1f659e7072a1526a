// The schemas that let another be absent or null, or refer to it.
import { attempt, unwrapError } from "../../fp.ts";
import { assertFunction, copyPlainData } from "../fp/guards.ts";
import { messageOf } from "../validate/errors.ts";
import { referTo } from "./json_schema.ts";
import {
  Call,
  failureOf,
  type InputForm,
  keywords,
  Rejection,
  type SchemaNode,
  withoutDefault,
} from "./node.ts";
import { nodeIn } from "./standard.ts";
import { readOnce } from "./unions.ts";

function withAbsence(inner: SchemaNode, hasDefault: boolean): InputForm[] {
  return [{ type: "absent", hasDefault }, ...inner.forms().filter(({ type }) => type !== "absent")];
}

export function optionalNode(inner: SchemaNode): SchemaNode {
  return {
    read: (input, call) => input === undefined ? undefined : inner.read(input, call),
    forms: () => withAbsence(inner, false),
    json: (document) => withoutDefault(inner.json(document)),
  };
}

export function defaultNode(inner: SchemaNode, given: unknown): SchemaNode {
  const fallback = copyPlainData(given);
  // It has a call of its own, so that it is read as JSON, and is never a remembered result.
  const readDefault = () => inner.read(copyPlainData(fallback), new Call());
  function validOrThrow(result: unknown): unknown {
    if (!(result instanceof Rejection)) return result;
    const [first] = unwrapError(failureOf(result));
    throw new TypeError(`The default of schema.optional is not valid: ${messageOf(first)}`);
  }
  // This throws if it reaches a `lazy` schema that is not declared yet. The first use then checks it.
  const early = attempt(readDefault);
  if (early.ok) validOrThrow(early.value);
  return {
    read: (input, call) =>
      input === undefined ? validOrThrow(readDefault()) : inner.read(input, call),
    forms: () => withAbsence(inner, true),
    json(document) {
      const json = inner.json(document);
      if (document.side === "output") return json;
      return { ...json, default: JSON.parse(JSON.stringify(fallback)) };
    },
  };
}

export function nullableNode(inner: SchemaNode): SchemaNode {
  return {
    read: (input, call) => input === null ? null : inner.read(input, call),
    forms: () => [...inner.forms(), { type: "null" }],
    json(document) {
      const { description, default: fallback, ...json } = inner.json(document);
      return keywords({ anyOf: [json, { type: "null" }], description, default: fallback });
    },
  };
}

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
