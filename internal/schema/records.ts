// Objects with any keys.
import { setOwn } from "../fp/guards.ts";
import { emptyRecordFor } from "../validate/containers.ts";
import { MAX_DEPTH, TOO_DEEP } from "../validate/limits.ts";
import type { LengthBounds } from "../validate/types.ts";
import { isData, refuseType } from "./input.ts";
import { jsonFor, keywords } from "./json_schema.ts";
import type { InputKind, Json, JsonDocument, SchemaNode } from "./node.ts";
import { Rejection, wrongCount } from "./rejection.ts";
import { lengthLimits } from "./values.ts";

/** A key is always text, so a number or a boolean is described as it is written. */
function writtenJson({ type, values, isInteger }: InputKind): Json[] {
  if (type !== "number" && type !== "boolean") return [];
  if (values || type === "boolean") {
    const isOfType = (it: unknown) =>
      type === "number" ? typeof it === "number" : typeof it === "boolean";
    return [{ type: "string", enum: (values ?? [true, false]).filter(isOfType).map(String) }];
  }
  const digits = isInteger ? "\\d+" : "(\\d+(\\.\\d*)?|\\.\\d+)([eE][+-]?\\d+)?";
  return [{ type: "string", pattern: `^\\s*[+-]?${digits}\\s*$` }];
}

function keyJson(key: SchemaNode, document: JsonDocument): Json {
  const kinds = key.accepts();
  const written = kinds.flatMap(writtenJson);
  const takesText = written.length === 0 ||
    kinds.some(({ type }) => type === "string" || type === "any");
  const all = takesText ? [jsonFor(key, document), ...written] : written;
  return all.length === 1 ? all[0]! : { anyOf: all };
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
        const checkedKey = keyNode && call.readAsText(keyNode.read, key);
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
        propertyNames: keyNode && keyJson(keyNode, { ...document, side: "input" }), // No key is renamed.
        additionalProperties: jsonFor(value, document),
        minProperties: limits.minLength,
        maxProperties: limits.maxLength,
      }),
  };
}
