// The wrapper that a secret variable loads to.

export const MASK = "********";

/**
 * A value that shows as a mask in logs, JSON and templates.
 *
 * @example
 * ```ts
 * import { env } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * const shape = env.string("API_KEY", { secret: true });
 * const key: env.Secret<string> = env.loadOrThrow(shape, { source: { API_KEY: "abc" } });
 * assertEquals([`${key}`, key.reveal()], ["********", "abc"]);
 * ```
 */
export interface Secret<T> {
  /** Gives the value. */
  readonly reveal: () => T;
  /** Gives the mask. */
  toString(): string;
  /** Gives the mask. */
  toJSON(): string;
}

const mask = (): string => MASK;
const MASKED = { toString: mask, toJSON: mask, [Symbol.for("nodejs.util.inspect.custom")]: mask };

/** The value lives only in a closure, out of reach of any inspector or copy. */
export function secret<T>(value: T): Secret<T> {
  return Object.create(MASKED, {
    reveal: { value: () => value },
    masked: { value: MASK, enumerable: true },
  });
}
