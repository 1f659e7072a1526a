// The wrapper that a secret variable loads to.
import { MASK } from "../secrets/spans.ts";
import { fingerprint } from "./secret_equality.ts";

/**
 * A value that shows as a mask in logs and JSON. In a template it is the mask too, with a warning,
 * so use `reveal()` there, and {@linkcode secretEquals} to check a token.
 *
 * @example
 * ```ts
 * import { env } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * const shape = env.string("API_KEY", { secret: true });
 * const key: env.Secret<string> = env.loadOrThrow(shape, { source: { API_KEY: "abc" } });
 * assertEquals([key.toString(), key.reveal()], ["********", "abc"]);
 * ```
 */
export interface Secret<T> {
  /** Returns the value. */
  readonly reveal: () => T;
  /** Returns the mask. */
  toString(): string;
  /** Returns the mask. */
  toJSON(): string;
}

const warnedOf = new Set<string>();

function maskWithWarning(name: string): string {
  if (warnedOf.has(name)) return MASK;
  warnedOf.add(name);
  console.warn(
    `Warning: ${name} is a secret, and was turned into the text ${MASK}; ` +
      "call reveal() for its value, or env.secretEquals to compare it",
  );
  return MASK;
}

const GIVES_MASK = { value: (): string => MASK };

/**
 * The value lives only in a closure, out of reach of any inspector or copy. The prototype is the
 * plain one, since `@std/assert` compares the methods of any other object, and those differ.
 */
export function secret<T>(value: T, name: string, typed = ""): Secret<T> {
  return Object.create(Object.prototype, {
    reveal: { value: () => value },
    toString: GIVES_MASK,
    toJSON: GIVES_MASK,
    [Symbol.for("nodejs.util.inspect.custom")]: GIVES_MASK,
    [Symbol.toPrimitive]: { value: () => maskWithWarning(name) },
    masked: { value: MASK, enumerable: true },
    fingerprint: { get: () => fingerprint(value, typed), enumerable: true },
  });
}
