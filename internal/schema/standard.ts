// How a node becomes a schema: a function that is also a Standard Schema.
import { keysOf, wrongKind } from "../fp/guards.ts";
import type { Loose } from "../fp/types.ts";
import { refusal } from "../validate/errors.ts";
import { containerDepth, TOO_DEEP } from "../validate/limits.ts";
import { toSchemaResult } from "../validate/standard_schema.ts";
import type { AnyValidation } from "../validate/types.ts";
import { Call, type ReadInput } from "./call.ts";
import { writeJsonSchema } from "./document.ts";
import { annotated } from "./json_schema.ts";
import { type MessageTable, wordedNode } from "./messages.ts";
import type { FieldNodes, SchemaNode } from "./node.ts";
import { failureOf, Rejection } from "./rejection.ts";
import type { Described } from "./types.ts";

/** Not a text, since a schema from another copy of this module has another `Rejection`. */
const NODE_KEY = /* @__PURE__ */ Symbol("node");

export function nodeIfSchema(value: Loose): SchemaNode | undefined {
  return value?.[NODE_KEY];
}

/** `place` says where the schema was passed, for the error if it is something else. */
export function nodeIn(schema: Loose, place: string): SchemaNode {
  const node = nodeIfSchema(schema);
  if (node) return node;
  const example = typeof schema === "function"
    ? "such as s.text() with its call, or s.andThen(s.string(), validator)"
    : "such as s.text() or s.object(fields)";
  throw wrongKind(`a schema for ${place}, ${example}`, schema);
}

export function optionNode(schema: unknown, option: string): SchemaNode | undefined {
  return schema === undefined ? undefined : nodeIn(schema, `the ${option} option`);
}

export function fieldNodes(fields: Loose): FieldNodes {
  const isRecordOfFields = typeof fields === "object" && !Array.isArray(fields);
  if (!isRecordOfFields) {
    throw new TypeError(
      "Expected a record of fields, such as { a: s.text() } or s.fieldsOf(schema)",
    );
  }
  return new Map(keysOf(fields).map((key) => [key, nodeIn(fields[key], `the field ${key}`)]));
}

export function memberNodes(members: unknown, place: string): SchemaNode[] {
  if (!Array.isArray(members)) throw new TypeError(`${place} takes a list of schemas`);
  return Array.from(members, (member, i) => nodeIn(member, `member ${i + 1} of ${place}`));
}

/** What V8, JavaScriptCore and Firefox say when the stack is full. */
const STACK_OVERFLOW = /call stack|stack overflow|too much recursion/i;
/** With fewer levels, a full stack is the fault of a rule that calls itself, and not of the input. */
const DEEP_INPUT = 16;

function runNode(read: ReadInput, input: unknown): AnyValidation {
  const call = new Call();
  try {
    const result = read(input, call);
    return result instanceof Rejection ? failureOf(result) : { ok: true, value: result };
  } catch (thrown) {
    // A schema with many wrappers at each level can fill the stack within the limit on depth.
    const isDeep = call.depth + containerDepth() >= DEEP_INPUT;
    if (isDeep && STACK_OVERFLOW.test(Object(thrown).message)) return refusal(TOO_DEEP);
    throw thrown;
  }
}

/** The signatures in schema.ts give the result its type. */
export function schemaOf(
  plain: SchemaNode,
  options?: Described & { readonly messages?: MessageTable | undefined },
): Loose {
  const { description, messages } = options ?? {};
  const worded = messages === undefined ? plain : wordedNode(plain, messages);
  const node = description === undefined ? worded : annotated(worded, { description });
  const { read } = node;
  const schema: Loose = (input: unknown) => runNode(read, input);
  schema[NODE_KEY] = node;
  // For the loader, which does not import this module. It is in shape/own_schemas.ts.
  schema["~text"] = {
    accepts: node.accepts,
    read: (input: unknown) => runNode((sent, call) => call.readAsText(read, sent), input),
  };
  schema["~standard"] = {
    version: 1,
    vendor: "upfront",
    validate: (input: unknown) => toSchemaResult(runNode(read, input)),
    jsonSchema: {
      input: ({ target }: { target: string }) => writeJsonSchema(node, target, "input"),
      output: ({ target }: { target: string }) => writeJsonSchema(node, target, "output"),
    },
  };
  return schema;
}
