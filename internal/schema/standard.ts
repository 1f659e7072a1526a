// How a node becomes a schema: a function that is also a Standard Schema.
import { wrongKind } from "../fp/guards.ts";
import type { Loose } from "../fp/types.ts";
import { toSchemaResult } from "../validate/standard_schema.ts";
import type { AnyValidation } from "../validate/types.ts";
import { writeJsonSchema } from "./json_schema.ts";
import { Call, failureOf, Rejection, type SchemaNode } from "./node.ts";
import type { Described } from "./types.ts";

/** Not a text, since a schema from another copy of this module has another `Rejection`. */
const NODE_KEY = /* @__PURE__ */ Symbol("node");

/** `place` says where the schema was passed, for the error if it is something else. */
export function nodeIn(schema: Loose, place: string): SchemaNode {
  const node = schema?.[NODE_KEY];
  if (node) return node;
  const example = typeof schema === "function"
    ? "such as s.text() with its call, or s.andThen(s.string(), validator)"
    : "such as s.text() or s.object(fields)";
  throw wrongKind(`a schema for ${place}, ${example}`, schema);
}

function runNode(node: SchemaNode, input: unknown): AnyValidation {
  const result = node.read(input, new Call());
  return result instanceof Rejection ? failureOf(result) : { ok: true, value: result };
}

/** The signatures in schema.ts give the result its type. */
export function schemaOf(plain: SchemaNode, options?: Described): Loose {
  const description = options?.description;
  const node: SchemaNode = description === undefined
    ? plain
    : { ...plain, json: (document) => ({ ...plain.json(document), description }) };
  const schema: Loose = (input: unknown) => runNode(node, input);
  schema[NODE_KEY] = node;
  schema["~standard"] = {
    version: 1,
    vendor: "upfront",
    validate: (input: unknown) => toSchemaResult(runNode(node, input)),
    jsonSchema: {
      input: ({ target }: { target: string }) => writeJsonSchema(node, target, "input"),
      output: ({ target }: { target: string }) => writeJsonSchema(node, target, "output"),
    },
  };
  return schema;
}
