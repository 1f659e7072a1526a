// Objects with known keys, and records.
import { keysOf, setOwn } from "../fp/guards.ts";
import type { Loose } from "../fp/types.ts";
import { countError, emptyRecordFor, UNKNOWN_FIELD } from "../validate/containers.ts";
import { MAX_DEPTH, TOO_DEEP } from "../validate/limits.ts";
import type { LengthBounds } from "../validate/types.ts";
import {
  isData,
  type JsonDocument,
  keywords,
  refuseType,
  Rejection,
  type SchemaNode,
  withoutDefault,
} from "./node.ts";
import { nodeIn } from "./standard.ts";
import { lengthLimits } from "./values.ts";

export type Data = Readonly<Record<string, unknown>>;
export type FieldNodes = ReadonlyMap<string, SchemaNode>;

export function fieldNodes(fields: Loose): FieldNodes {
  const isRecordOfFields = typeof fields === "object" && !Array.isArray(fields);
  if (!isRecordOfFields) {
    throw new TypeError("Expected a record of fields, such as { a: s.text() }");
  }
  return new Map(keysOf(fields).map((key) => [key, nodeIn(fields[key], `the field ${key}`)]));
}

/** An inherited property, such as `constructor`, was not sent. */
export function sentValue(data: Data, key: string): unknown {
  return Object.hasOwn(data, key) ? data[key] : undefined;
}

export function unknownKeys(data: Data, fields: FieldNodes): string[] {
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
