// Objects with known keys.
import { setOwn } from "../fp/guards.ts";
import { emptyRecordFor, UNKNOWN_FIELD } from "../validate/containers.ts";
import { MAX_DEPTH, TOO_DEEP } from "../validate/limits.ts";
import type { Call } from "./call.ts";
import { absenceOf, isData, refuseType, sentValue } from "./input.ts";
import { jsonFor, jsonWithDefault, keywords } from "./json_schema.ts";
import type { Data, FieldNodes, InputKind, JsonDocument, SchemaNode } from "./node.ts";
import { OPENAPI_30 } from "./openapi.ts";
import { Rejection } from "./rejection.ts";
import { optionalNode } from "./wrappers.ts";

export interface ObjectRules {
  /** An unknown key is an error. */
  readonly isStrict?: boolean | undefined;
  /** Reads the value of each other key, which is then kept. */
  readonly rest?: SchemaNode | undefined;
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
export function staysAbsent(node: SchemaNode): boolean {
  return node.accepts().some(({ type, fallback }) => type === "absent" && fallback === undefined);
}

const NONE_DONE: readonly unknown[] = [];

export function objectNode(fields: FieldNodes, rules: ObjectRules = {}): SchemaNode {
  const { isStrict, isPatch, rest } = rules;
  if (isStrict && rest) throw new TypeError("An object is either strict, or has the rest option");
  const keys = [...fields.keys()];
  const nodes = [...fields.values()];
  const readers = nodes.map((node) => node.read);

  /** Deals with the keys that have no field, and returns all the errors so far. */
  function readOtherKeys(
    data: Data,
    values: object,
    call: Call,
    earlier?: Rejection,
  ): Rejection | undefined {
    let rejection = earlier;
    for (const key of call.keysIn(data)) {
      if (rejection?.isFull) break;
      if (fields.has(key) || data[key] === undefined) continue;
      if (rest) {
        const result = rest.read(data[key], call);
        if (result instanceof Rejection) rejection = call.addError(rejection, key, result);
        if (result !== undefined || !staysAbsent(rest)) setOwn(values, key, result);
      } else if (isStrict) {
        rejection = call.addError(rejection, key, UNKNOWN_FIELD);
      } else {
        call.trial!.noteDropped(data);
        break;
      }
    }
    return rejection;
  }

  function finish(data: Data, values: object, call: Call, earlier?: Rejection): unknown {
    const mindsOtherKeys = isStrict || rest || call.trial && !earlier;
    const rejection = mindsOtherKeys ? readOtherKeys(data, values, call, earlier) : earlier;
    call.depth--;
    if (rejection && !rejection.isFull) rejection.soFar = { value: values, isWhole: false };
    return rejection ?? values;
  }

  function read(input: unknown, call: Call, done = NONE_DONE): unknown {
    if (!isData(input, fields)) return refuseType("an object", input);
    if (call.depth >= MAX_DEPTH) return new Rejection(TOO_DEEP);
    const values = emptyRecordFor(rest ? call.keysIn(input) : keys);
    let rejection: Rejection | undefined;
    call.depth++;
    for (let i = 0; i < keys.length && !rejection?.isFull; i++) {
      const key = keys[i]!;
      const sent = sentValue(input, key);
      if (sent === undefined && isPatch) continue;
      const result = i < done.length ? done[i] : readers[i]!(sent, call);
      if (result instanceof Rejection) rejection = call.addError(rejection, key, result);
      const isLeftOut = result === undefined && (sent === undefined || staysAbsent(nodes[i]!));
      if (!isLeftOut) setOwn(values, key, result);
    }
    return finish(input, values, call, rejection);
  }

  return {
    read,
    steps: { resume: read, finish },
    accepts: () => [{ type: "object", fields, rest, isPatch }],
    family: "object",
    rebuild: (replace) =>
      objectNode(mapNodes(fields, replace), { ...rules, rest: rest && replace(rest) }),
    json(document) {
      // In OpenAPI 3.0, an output that is otherwise like its input shares its definition.
      const isClosed = isStrict || document.side === "output" && document.target !== OPENAPI_30;
      const write = isPatch ? jsonFor : jsonWithDefault;
      const required = keys.filter((key) => !isPatch && isRequired(fields.get(key)!, document));
      return keywords({
        type: "object",
        properties: Object.fromEntries(keys.map((key, i) => [key, write(nodes[i]!, document)])),
        required: required.length > 0 ? required : undefined,
        additionalProperties: rest ? jsonFor(rest, document) : isClosed ? false : undefined,
      });
    },
  };
}

/** The fields of an object, for `fieldsOf`. */
export function ownFields(node: SchemaNode): FieldNodes {
  if (node.target) return ownFields(node.target());
  if (node.family !== "object") {
    throw new TypeError(
      "schema.fieldsOf takes one object or partial; under check, map or andThen, its rule would be lost",
    );
  }
  const [{ fields, isPatch }] = node.accepts() as [InputKind];
  return isPatch ? mapNodes(fields!, optionalNode) : fields!;
}
