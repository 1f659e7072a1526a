// The user's own rules.
import { check } from "../../validate.ts";
import { assertFunction, wrongKind } from "../fp/guards.ts";
import type { Loose } from "../fp/types.ts";
import { isValid, messageOf, withPath } from "../validate/errors.ts";
import { descend } from "../validate/limits.ts";
import type { AnyValidation } from "../validate/types.ts";
import type { SchemaNode } from "./node.ts";
import { Rejection, type ValueSoFar } from "./rejection.ts";
import { nodeIfSchema } from "./standard.ts";

/** `map` may return an instance, such as a `URL`, whose fields are getters of its class. */
function hasMember(value: object, key: string): boolean {
  const isInstance = Object.getPrototypeOf(value) !== Object.prototype;
  return isInstance ? key in value : Object.hasOwn(value, key);
}

/** The fields that a check asks for, or nothing if one of them is not valid. */
function pickValid(value: Loose, keys: readonly string[]): object | undefined {
  if (typeof value !== "object" || value === null) return undefined;
  const entries = keys.filter((key) => hasMember(value, key)).map((key) => [key, value[key]]);
  return entries.some(([, it]) => it instanceof Rejection)
    ? undefined
    : Object.fromEntries(entries);
}

/** Returns the errors of a value, after the `earlier` ones, or nothing if it has none. */
type Rule = (soFar: ValueSoFar, earlier: Rejection | undefined) => Rejection | undefined;

function ruleNode(inner: SchemaNode, rule: Rule): SchemaNode {
  const { read, accepts, json, annotations } = inner;
  return {
    read(input, call) {
      const result = read(input, call);
      const earlier = result instanceof Rejection ? result : undefined;
      const soFar = earlier ? earlier.soFar : { value: result, isWhole: true };
      const rejection = soFar && rule(soFar, earlier);
      if (!rejection) return result;
      rejection.soFar = soFar;
      return rejection;
    },
    accepts,
    rebuild: (replace) => ruleNode(replace(inner), rule),
    json,
    annotations,
  };
}

const WRONG_CHECK = "schema.check takes a schema, perhaps some keys, a predicate and a message, " +
  "or else a schema and a function that returns a list of errors";

/** With `keys`, the predicate gets only those fields, and runs even if others are not valid. */
export function checkNode(
  inner: SchemaNode,
  keys: readonly string[] | undefined,
  predicate: (value: unknown) => boolean,
  message: string,
): SchemaNode {
  if (typeof predicate !== "function" || typeof message !== "string" || keys?.length === 0) {
    throw new TypeError(WRONG_CHECK);
  }
  const test = check(predicate, message);
  function passes({ value, isWhole }: ValueSoFar): boolean {
    if (!keys) return !isWhole || test(value).ok;
    const picked = pickValid(value, keys);
    return !picked || test(picked).ok;
  }
  return ruleNode(
    inner,
    (soFar, earlier) => passes(soFar) ? undefined : new Rejection(message, keys?.at(-1), earlier),
  );
}

export function findErrorsNode(
  inner: SchemaNode,
  findErrors: (value: unknown) => unknown,
): SchemaNode {
  if (typeof findErrors !== "function") throw new TypeError(WRONG_CHECK);
  return ruleNode(inner, ({ value, isWhole }, earlier) => {
    const errors = isWhole ? findErrors(value) : [];
    if (!Array.isArray(errors)) {
      throw wrongKind(
        "a list of errors from the function of check, or a message after a predicate",
        errors,
      );
    }
    return errors.length > 0 ? toRejection(errors, earlier) : undefined;
  });
}

/** `change` returns the new value, or a `Rejection`. `output` describes that value, if it is known. */
function changedNode(
  inner: SchemaNode,
  change: (value: unknown) => unknown,
  output?: SchemaNode,
): SchemaNode {
  return {
    read(input, call) {
      const result = inner.read(input, call);
      if (!(result instanceof Rejection)) return change(result);
      // A later check expects the changed value, so it must not get the value so far.
      return result.soFar ? new Rejection(result) : result;
    },
    accepts: inner.accepts,
    rebuild: (replace) => changedNode(replace(inner), change),
    json: (document) =>
      document.side === "input" ? inner.json(document) : output?.json(document) ?? {},
    annotations: {
      input: inner.annotations?.input,
      output: { ...inner.annotations?.output, examples: undefined, ...output?.annotations?.output },
    },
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

function toRejection(errors: readonly unknown[], earlier?: Rejection): Rejection {
  let rejection = earlier;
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
  }, nodeIfSchema(f));
}
