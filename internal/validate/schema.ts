// Validators to and from Standard Schema.
import { isPromise } from "../fp/guards.ts";
import type { Awaitable, Loose, Value } from "../fp/types.ts";
import { failure, isValid, success, withPath } from "./errors.ts";
import type {
  AnyValidation,
  FieldError,
  SchemaResult,
  StandardSchema,
  Validation,
} from "./types.ts";

/** A segment of a schema's path, as a key of ours. */
function toKey(segment: PropertyKey | { readonly key: PropertyKey }): string | number {
  const key = typeof segment === "object" ? segment.key : segment;
  return typeof key === "number" ? key : String(key);
}

/**
 * Makes a validator from a Standard Schema. Its errors have paths, so they nest in `fields`.
 * The validator throws a `TypeError` if the schema is asynchronous.
 *
 * @returns A function from unknown input to a Validation.
 *
 * @example
 * ```ts
 * import { parse, validate } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * const port = validate.fromSchema(validate.toSchema(parse.port));
 * assertEquals(port("80"), validate.succeed(80));
 * ```
 */
export function fromSchema<A>(
  schema: StandardSchema<unknown, A>,
): (input: unknown) => Validation<A, FieldError<string>> {
  return (input) => {
    const result = schema["~standard"].validate(input);
    if ("then" in result) {
      result.then(undefined, () => {}); // Nobody else can handle its rejection.
      // zod returns a promise after a transform has thrown, so the two look the same.
      const message = "The schema threw or is asynchronous; only synchronous ones can be used here";
      throw Object.assign(new TypeError(message), { code: "UPFRONT_ASYNC_SCHEMA" });
    }
    if (!result.issues) return success((result as { value: A }).value);
    const errors = Array.from(result.issues, ({ path = [], message }) => ({
      path: Array.from(path, toKey),
      error: message,
    }));
    return failure(errors.length > 0 ? errors : [withPath("is not valid")]);
  };
}

function bigintAsText(_key: string, value: unknown): unknown {
  return typeof value === "bigint" ? String(value) : value;
}

function toMessage(error: Loose): string {
  try {
    if (typeof error !== "object") return String(error);
    return String(error?.message ?? JSON.stringify(error, bigintAsText));
  } catch {
    return "is not valid"; // The error has a cycle, or a getter that throws.
  }
}

/** An error of ours, as an issue of a schema. */
function toIssue(e: unknown): { message: string; path: readonly PropertyKey[] } {
  const { path, error } = withPath(e);
  return { message: toMessage(error), path };
}

function toSchemaResult(v: AnyValidation): SchemaResult<unknown> {
  return isValid(v) ? { value: v.value } : { issues: v.error.map(toIssue) };
}

/**
 * Makes a Standard Schema from a validator. Paths from `fields` are kept. An error's message is the
 * error itself, its `message`, or its JSON.
 *
 * @example
 * ```ts
 * import { parse, validate } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * const schema = validate.toSchema(parse.int);
 * assertEquals(schema["~standard"].validate("7"), { value: 7 });
 * ```
 */
export function toSchema<I, V extends AnyValidation>(
  validator: (input: I) => V,
): StandardSchema<I, Value<V>>;
/** Makes an asynchronous schema from a validator that returns a promise, as `objectAsync` does. */
export function toSchema<I, V extends Awaitable<AnyValidation>>(
  validator: (input: I) => V,
): StandardSchema<I, Value<Awaited<V>>>;
export function toSchema(validator: (input: unknown) => Awaitable<AnyValidation>): StandardSchema {
  const validate = (input: unknown) => {
    const v = validator(input);
    return isPromise(v) ? Promise.resolve(v).then(toSchemaResult) : toSchemaResult(v);
  };
  return { "~standard": { version: 1, vendor: "upfront", validate } };
}
