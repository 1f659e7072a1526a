// The schemas that let another be absent or null.
import { attempt, unwrapError } from "../../fp.ts";
import { copyPlainData } from "../fp/guards.ts";
import { messageOf } from "../validate/errors.ts";
import { Call } from "./call.ts";
import { orNull } from "./json_schema.ts";
import type { InputKind, SchemaNode } from "./node.ts";
import { failureOf, Rejection } from "./rejection.ts";

function withAbsence(inner: SchemaNode, fallback: unknown): InputKind[] {
  return [{ type: "absent", fallback }, ...inner.accepts().filter(({ type }) => type !== "absent")];
}

export function optionalNode(inner: SchemaNode): SchemaNode {
  const { read, json, annotations, members } = inner;
  return {
    read: (input, call) => input === undefined ? undefined : read(input, call),
    returnsAsIs: [...inner.returnsAsIs ?? [], "undefined"],
    accepts: () => withAbsence(inner, undefined),
    rebuild: (replace) => optionalNode(replace(inner)),
    json,
    annotations,
    members,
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
  // Once it is rebuilt for a form, it still reads its default as JSON.
  const around = (present: SchemaNode): SchemaNode => {
    const { read, json, annotations, members } = present;
    return {
      read: (input, call) => input === undefined ? validOrThrow(readDefault()) : read(input, call),
      accepts: () => withAbsence(present, fallback),
      rebuild: (replace) => around(replace(present)),
      json,
      annotations,
      members,
    };
  };
  return around(inner);
}

export function nullableNode(inner: SchemaNode): SchemaNode {
  const { read, annotations, members } = inner;
  return {
    read: (input, call) => input === null ? null : read(input, call),
    returnsAsIs: [...inner.returnsAsIs ?? [], "null"],
    accepts: () => [...inner.accepts(), { type: "null", values: [null] }],
    rebuild: (replace) => nullableNode(replace(inner)),
    json: (document) => orNull(inner.json(document)),
    annotations,
    members,
  };
}
