// Objects with known keys, and records.
import { setOwn } from "../fp/guards.ts";
import { emptyRecordFor, UNKNOWN_FIELD } from "../validate/containers.ts";
import { MAX_DEPTH, TOO_DEEP } from "../validate/limits.ts";
import type { LengthBounds } from "../validate/types.ts";
import type { Call } from "./call.ts";
import { absenceOf, isData, refuseType, sentValue } from "./input.ts";
import { jsonFor, jsonWithDefault, keywords } from "./json_schema.ts";
import type { Data, FieldNodes, JsonDocument, SchemaNode } from "./node.ts";
import { Rejection, wrongCount } from "./rejection.ts";
import { lengthLimits } from "./values.ts";

export interface ObjectRules {
  /** An unknown key is an error. */
  readonly isStrict?: boolean | undefined;
  /** A field that was not sent is not read, so it needs no value and gets no default. */
  readonly isPatch?: boolean | undefined;
}

export function mapNodes(
  nodes: FieldNodes,
  replace: (node: SchemaNode, key: string) => SchemaNode,
): FieldNodes {
  return new Map(Array.from(nodes, ([key, node]) => [key, replace(node, key)]));
}

function isRequired(node: SchemaNode, { side }: JsonDocument): boolean {
  const absence = absenceOf(node);
  return !absence || side === "output" && absence.fallback !== undefined;
}

/** The type of such a field's value has no `undefined`, so its key is left out instead. */
function staysAbsent(node: SchemaNode): boolean {
  return node.accepts().some(({ type, fallback }) => type === "absent" && fallback === undefined);
}

export function objectNode(fields: FieldNodes, rules: ObjectRules = {}): SchemaNode {
  const { isStrict, isPatch } = rules;
  const keys = [...fields.keys()];
  const nodes = [...fields.values()];
  const isUnknownIn = (data: Data, key: string) => !fields.has(key) && data[key] !== undefined;

  /** Deals with the keys that have no field, and returns all the errors so far. */
  function readOtherKeys(data: Data, call: Call, earlier?: Rejection): Rejection | undefined {
    let rejection = earlier;
    for (const key of call.keysIn(data)) {
      if (rejection?.isFull) break;
      if (!isUnknownIn(data, key)) continue;
      if (!isStrict) {
        call.trial?.noteDropped(data);
        break;
      }
      rejection = call.addError(rejection, key, UNKNOWN_FIELD);
    }
    return rejection;
  }

  return {
    read(input, call) {
      if (!isData(input, fields)) return refuseType("an object", input);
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
        const isLeftOut = result === undefined && (sent === undefined || staysAbsent(nodes[i]!));
        if (!isLeftOut) setOwn(values, key, result);
      }
      if (isStrict || call.trial && !rejection) rejection = readOtherKeys(input, call, rejection);
      call.depth--;
      if (rejection && !rejection.isFull) rejection.soFar = { value: values, isWhole: false };
      return rejection ?? values;
    },
    accepts: () => [{ type: "object", fields, isPatch }],
    family: "object",
    rebuild: (replace) => objectNode(mapNodes(fields, replace), rules),
    json(document) {
      const write = isPatch ? jsonFor : jsonWithDefault;
      const required = keys.filter((key) => !isPatch && isRequired(fields.get(key)!, document));
      return keywords({
        type: "object",
        properties: Object.fromEntries(keys.map((key, i) => [key, write(nodes[i]!, document)])),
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
      if (call.depth >= MAX_DEPTH) return new Rejection(TOO_DEEP);
      const keys = call.keysIn(input);
      const countRejection = wrongCount(keys.length, limits);
      if (countRejection) return countRejection;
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
    accepts: () => [{ type: "object", rest: value }],
    family: "record",
    rebuild: (replace) => recordNode(replace(value), keyNode, limits),
    json: (document) =>
      keywords({
        type: "object",
        propertyNames: keyNode && jsonFor(keyNode, { ...document, side: "input" }), // No key is renamed.
        additionalProperties: jsonFor(value, document),
        minProperties: limits.minLength,
        maxProperties: limits.maxLength,
      }),
  };
}
