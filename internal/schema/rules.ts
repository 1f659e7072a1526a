// The user's own rules.
import { check } from "../../validate.ts";
import { assertFunction, wrongKind } from "../fp/guards.ts";
import type { Loose } from "../fp/types.ts";
import { isValid, messageOf, withPath } from "../validate/errors.ts";
import { descend } from "../validate/limits.ts";
import type { AnyValidation } from "../validate/types.ts";
import { Rejection, type SchemaNode } from "./node.ts";

/** The fields of a draft that a check asks for, or nothing if one of them is not valid. */
function pickValid(value: Loose, keys: readonly string[]): object | undefined {
  if (typeof value !== "object" || value === null) return undefined;
  const entries = keys.filter((key) => Object.hasOwn(value, key)).map((key) => [key, value[key]]);
  return entries.some(([, it]) => it instanceof Rejection)
    ? undefined
    : Object.fromEntries(entries);
}

/** With `keys`, the predicate gets only those fields, and runs even if others are not valid. */
export function checkNode(
  inner: SchemaNode,
  keys: readonly string[] | undefined,
  predicate: (value: unknown) => boolean,
  message: string,
): SchemaNode {
  if (typeof predicate !== "function" || typeof message !== "string" || keys?.length === 0) {
    throw new TypeError(
      "schema.check takes a schema, perhaps some keys, a predicate and a message",
    );
  }
  const rule = check(predicate, message);
  function passes({ value, isWhole }: NonNullable<Rejection["draft"]>): boolean {
    if (!keys) return !isWhole || rule(value).ok;
    const picked = pickValid(value, keys);
    return !picked || rule(picked).ok;
  }
  return {
    ...inner,
    read(input, call) {
      const result = inner.read(input, call);
      const earlier = result instanceof Rejection ? result : undefined;
      const draft = earlier ? earlier.draft : { value: result, isWhole: true };
      if (!draft || passes(draft)) return result;
      const rejection = new Rejection(message, keys?.at(-1), earlier);
      rejection.draft = draft;
      return rejection;
    },
  };
}

/** `change` returns the new value, or a `Rejection`. */
function changedNode(inner: SchemaNode, change: (value: unknown) => unknown): SchemaNode {
  return {
    read(input, call) {
      const result = inner.read(input, call);
      // The new rejection has no draft, since a later check expects the changed value.
      return result instanceof Rejection ? new Rejection(result) : change(result);
    },
    forms: inner.forms,
    json: (document) => document.side === "input" ? inner.json(document) : {},
  };
}

export function mapNode(inner: SchemaNode, f: (value: Loose) => unknown): SchemaNode {
  assertFunction(f);
  return changedNode(inner, (value) => {
    const mapped = f(value);
    if (mapped instanceof Promise) throw wrongKind("a value from the function of map", mapped);
    return mapped;
  });
}

function toRejection(errors: readonly unknown[]): Rejection {
  let rejection: Rejection | undefined;
  for (const { path, error } of errors.map(withPath)) {
    const message = new Rejection(messageOf(error));
    const placed = path.reduceRight((cause, key) => new Rejection(cause, key), message);
    rejection = new Rejection(placed, undefined, rejection);
    if (rejection.isFull) break;
  }
  return rejection!;
}

export function andThenNode(inner: SchemaNode, f: (value: Loose) => AnyValidation): SchemaNode {
  assertFunction(f);
  return changedNode(inner, (value) => {
    // `f` may call this schema again, in a new call that starts at depth 0.
    const result = descend(() => f(value));
    return isValid(result) ? result.value : toRejection(result.error);
  });
}
