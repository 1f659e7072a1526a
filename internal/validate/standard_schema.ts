// Between our errors and the issues of a Standard Schema.
import type { Loose } from "../fp/types.ts";
import { isValid, NOT_VALID, refusal, withPath } from "./errors.ts";
import { ErrorList, shortenKey } from "./limits.ts";
import type { AnyValidation, SchemaResult } from "./types.ts";

type SchemaIssues = NonNullable<SchemaResult<unknown>["issues"]>;

/** A segment of a schema's path, as a key of ours. */
function toKey(segment: PropertyKey | { readonly key: PropertyKey }): string | number {
  const key = typeof segment === "object" ? segment.key : segment;
  return typeof key === "number" ? key : shortenKey(String(key));
}

/** The failure for a schema's issues, within the limits of a container. */
export function fromIssues(issues: SchemaIssues): AnyValidation {
  const errors = new ErrorList();
  for (const { path = [], message } of issues) {
    errors.push({ path: Array.from(path, toKey), error: message });
    if (errors.isFull) break;
  }
  const result = errors.or(undefined);
  return result.ok ? refusal(NOT_VALID) : result;
}

function bigintAsText(_key: string, value: unknown): unknown {
  return typeof value === "bigint" ? String(value) : value;
}

function toMessage(error: Loose): string {
  try {
    if (typeof error !== "object") return String(error);
    return String(error?.message ?? JSON.stringify(error, bigintAsText));
  } catch {
    return NOT_VALID; // The error has a cycle, or a getter that throws.
  }
}

/** An error of ours, as an issue of a schema. */
function toIssue(e: unknown): { message: string; path: readonly PropertyKey[] } {
  const { path, error } = withPath(e);
  return { message: toMessage(error), path };
}

export function toSchemaResult(v: AnyValidation): SchemaResult<unknown> {
  return isValid(v) ? { value: v.value } : { issues: v.error.map(toIssue) };
}
