// The wrapper that a secret variable loads to.
import type { Secret } from "./public_types.ts";
import { fingerprint } from "./secret_equality.ts";

export const MASK = "********";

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
