// Keeping secrets out of logs and messages.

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

export function nameSuggestsSecret(name: string): boolean {
  return /TOKEN|PASSW|PASSPHRASE|SECRET|CREDENTIAL|(?:KEYS?|PASS|PWD|SALT|DSN|AUTH)(?![A-Z])/i
    .test(name);
}

/**
 * Splits a text so that the pieces at odd places are credentials: what stands before the `@` of a
 * URL, and all that follows a key such as `password=`. It errs on the side of hiding, since the
 * texts that get printed are those that did not parse.
 */
function pieces(text: string): string[] {
  const key = /(?:key|token|secret|pass|pwd|sig|auth|credential)\w{0,20}["']?\s?[=:]/i.exec(text);
  const rest = key ? key.index + key[0].length : text.length;
  const start = /^[^:@]*:\/\//.exec(text)?.[0].length ?? 0;
  let end = text.lastIndexOf("@");
  if (end >= 0 && !/[:/]/.test(text.slice(0, end))) end = -1; // An email address.
  // With no host, what stands where the port would be is a password.
  if (end < 0 && start > 0 && /^[^/:[]*:(?!\d{1,6}\w?(?:[/?#,\s"']|$))./s.test(text.slice(start))) {
    end = text.length;
  }
  if (end < 0 || rest <= start) return [text.slice(0, rest), text.slice(rest)];
  if (key && rest <= end) return [text.slice(0, start), text.slice(start)];
  return [text.slice(0, start), text.slice(start, end), text.slice(end, rest), text.slice(rest)];
}

export function credentialsIn(text: string): string[] {
  return pieces(text).filter((piece, i) => i % 2 === 1 && piece !== "");
}

export function withoutCredentials(text: string): string {
  return pieces(text).map((piece, i) => i % 2 === 1 && piece !== "" ? MASK : piece).join("");
}

/**
 * Masks each run of four or more characters that `message` shares with a secret, in any letter
 * case, and each shorter secret. The `names` of variables stay readable.
 */
export function withoutSecrets(message: string, secrets: string[], names: Set<string>): string {
  // İ stays, since its lower case is longer and would shift every place after it.
  const lower = (text: string) => text.replace(/[^İ]+/g, (run) => run.toLowerCase());
  const text = lower(message);
  const hidden = new Array<boolean>(message.length).fill(false);
  for (const secret of secrets.map(lower)) {
    const run = Math.min(4, secret.length);
    for (let at = 0; at + run <= text.length; at++) {
      if (secret.includes(text.slice(at, at + run))) hidden.fill(true, at, at + run);
    }
  }
  for (const { 0: word, index } of message.matchAll(/\w+/g)) {
    if (names.has(word)) hidden.fill(false, index, index + word.length);
  }
  return hidden.map((hide, at) => !hide ? message[at] : hidden[at - 1] ? "" : MASK).join("");
}

/** A secret that was put in `NAME_FILE` by mistake must not be printed as a path. */
export function looksLikePath(text: string): boolean {
  return /^(?:[A-Za-z]:\\|[.~]{1,2}[\\/]|\/[A-Za-z][a-z_.-]+(?:\/|$)|[a-z_.-]{3,}\/|[\w.-]+\.[a-z]{3}$)/
    .test(text);
}
