// The errors of a schema, while it reads and when it has finished.
import type { LimitName } from "../parse/mismatch.ts";
import { countError } from "../validate/containers.ts";
import { ErrorList, MAX_ERRORS, MORE_ERRORS, shortenKey } from "../validate/limits.ts";
import type { AnyValidation, LengthBounds } from "../validate/types.ts";

export type PathKey = string | number;

/** Why a schema has refused a value: it is missing, it is of the wrong kind, or it breaks a limit. */
export type RuleName = "required" | "invalid" | LimitName | "maxSize" | "types";

/** The value so far, for the checks that can still run. An invalid field of it is a `Rejection`. */
export interface ValueSoFar {
  readonly value: unknown;
  /** Only checks have failed. */
  readonly isWhole: boolean;
}

/**
 * The errors of one value, as a list that starts at the last. No path is built until the call ends,
 * since a union discards most errors.
 */
export class Rejection {
  /** A message, or the errors of the part at `key`. */
  readonly cause: string | Rejection;
  readonly key: PathKey | undefined;
  readonly earlier: Rejection | undefined;
  /** It is infinite if a container has stopped without counting them. */
  count: number;
  soFar: ValueSoFar | undefined = undefined;
  /** Set if this is one error in our own wording, about the value itself and not about a part. */
  rule: RuleName | undefined = undefined;

  constructor(cause: string | Rejection, key?: PathKey, earlier?: Rejection) {
    this.cause = cause;
    this.key = key;
    this.earlier = earlier;
    this.count = (typeof cause === "string" ? 1 : cause.count) + (earlier?.count ?? 0);
  }

  /** No more errors would be shown, so a container can stop. */
  get isFull(): boolean {
    return this.count > MAX_ERRORS;
  }
}

/** The error for a broken rule. Only the error for a wrong tag has a `key`. */
export function violation(rule: RuleName, message: string | Rejection, key?: string): Rejection {
  const rejection = new Rejection(message, key);
  rejection.rule = rule;
  return rejection;
}

/** The error for a number of items or keys that is out of bounds, if it is. */
export function wrongCount(count: number, limits: LengthBounds): Rejection | undefined {
  const message = countError(count, limits);
  if (message === undefined) return undefined;
  return violation(count < (limits.minLength ?? 0) ? "minLength" : "maxLength", message);
}

function listErrors(last: Rejection, path: readonly PathKey[], errors: ErrorList): void {
  const rejections: Rejection[] = [];
  for (let it: Rejection | undefined = last; it; it = it.earlier) rejections.push(it);
  while (rejections.length > 0 && !errors.isFull) {
    const { cause, key } = rejections.pop()!;
    const longer = key === undefined ? path : [...path, shortenKey(key)];
    if (typeof cause === "string") errors.push({ path: longer, error: cause });
    else listErrors(cause, longer, errors);
  }
}

/** The errors with their paths, within the limits of a container. */
export function failureOf(rejection: Rejection): AnyValidation {
  const errors = new ErrorList();
  listErrors(rejection, [], errors);
  if (rejection.isFull && !errors.isFull) errors.push({ path: [], error: MORE_ERRORS });
  return errors.or(undefined);
}
