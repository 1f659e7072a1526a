// The wrapper that a secret variable loads to, and the two ways to compare one.
import { attempt, unwrapOr } from "../../fp.ts";

export const MASK = "********";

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
  /** Gives the value. */
  readonly reveal: () => T;
  /** Gives the mask. */
  toString(): string;
  /** Gives the mask. */
  toJSON(): string;
}

// Deep equality in tests. Assertions compare properties, so a secret has one that is the same for
// equal values and tells nothing else: a hash under a random key that never leaves this process.

export function isPlainObject(value: unknown): value is Record<string, unknown> {
  const isObject = typeof value === "object" && value !== null;
  // A secret has the plain prototype too, and is told apart by its conversion.
  return isObject && Object.getPrototypeOf(value) === Object.prototype &&
    !(Symbol.toPrimitive in value);
}

function isCollection(value: unknown): value is Iterable<unknown> {
  return [Array, Uint8Array, Map, Set].some((type) => value instanceof type);
}

/** A text that only equal values share. A class may hide its state, so `typed` stands for that. */
function canonical(value: unknown, typed: string): string {
  const ofParts = (parts: Iterable<unknown>) =>
    `[${Array.from(parts, (part) => canonical(part, typed))}]`;
  if (typeof value !== "object" || value === null) {
    return typeof value + JSON.stringify(String(value));
  }
  if (isCollection(value)) return value.constructor.name + ofParts(value);
  const entries = Object.entries(value).sort(([a], [b]) => a < b ? -1 : 1);
  return isPlainObject(value) ? ofParts(entries) : ofParts([String(value), typed, entries]);
}

/** SipHash-2-4 of 64-bit words, the last of which holds the length. */
function sipHash(key: BigUint64Array, words: BigUint64Array): bigint {
  const [k0 = 0n, k1 = 0n] = key;
  const v = BigUint64Array.of(
    k0 ^ 0x736f6d6570736575n,
    k1 ^ 0x646f72616e646f6dn,
    k0 ^ 0x6c7967656e657261n,
    k1 ^ 0x7465646279746573n,
  );
  const rotated = (word: bigint, bits: bigint): bigint => word << bits | word >> 64n - bits;
  function mix(a: number, b: number, bits: bigint): void {
    v[a]! += v[b]!;
    v[b] = rotated(v[b]!, bits) ^ v[a]!;
  }
  function rounds(count: number): void {
    for (let i = 0; i < count; i++) {
      mix(0, 1, 13n);
      v[0] = rotated(v[0]!, 32n);
      mix(2, 3, 16n);
      mix(0, 3, 21n);
      mix(2, 1, 17n);
      v[2] = rotated(v[2]!, 32n);
    }
  }
  for (const word of words) {
    v[3]! ^= word;
    rounds(2);
    v[0]! ^= word;
  }
  v[2]! ^= 0xffn;
  rounds(4);
  return v.reduce((all, word) => all ^ word);
}

let processKey: BigUint64Array | undefined;

function fingerprint(value: unknown, typed: string): string {
  const text = unwrapOr(attempt(() => canonical(value, typed)), typed); // A cycle has no such text.
  const bytes = new TextEncoder().encode(text);
  const padded = new Uint8Array(bytes.length - bytes.length % 8 + 8);
  padded.set(bytes);
  padded[padded.length - 1] = bytes.length;
  processKey ??= crypto.getRandomValues(new BigUint64Array(2));
  return sipHash(processKey, new BigUint64Array(padded.buffer)).toString();
}

// The wrapper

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

// Checking a token

function unitAt(value: string | Uint8Array, at: number): number {
  return typeof value === "string" ? value.charCodeAt(at) : value[at]!;
}

/**
 * Compares a secret with plain text or bytes, in time that does not depend on where they differ.
 * `null` and `undefined`, on either side, are equal to nothing.
 *
 * @example
 * ```ts
 * import { env } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * const token = env.loadOrThrow(env.text("TOKEN", { secret: true }), { source: { TOKEN: "abc" } });
 * const tries = ["abc", "********", null];
 * assertEquals(tries.map((it) => env.secretEquals(token, it)), [true, false, false]);
 * ```
 */
export function secretEquals<T extends string | Uint8Array>(
  secret: Secret<T> | null | undefined,
  other: (T extends string ? string : Uint8Array) | null | undefined,
): boolean {
  const value = secret?.reveal();
  const isSameKind = typeof value === "string"
    ? typeof other === "string"
    : value instanceof Uint8Array && other instanceof Uint8Array;
  if (!isSameKind) return false;
  const [ours, theirs] = [value!, other!];
  // Every unit of theirs is looked at, so the time does not give away our length either.
  let difference = ours.length ^ theirs.length;
  for (let at = 0; at < theirs.length; at++) {
    difference |= unitAt(ours, at % ours.length) ^ unitAt(theirs, at);
  }
  return difference === 0;
}
