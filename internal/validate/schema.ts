// Between our errors and the issues of a Standard Schema.
import type { Loose } from "../fp/types.ts";
import { isValid, NOT_VALID, withPath } from "./errors.ts";
import type { AnyValidation, SchemaResult } from "./types.ts";

/** A segment of a schema's path, as a key of ours. */
export function toKey(segment: PropertyKey | { readonly key: PropertyKey }): string | number {
  const key = typeof segment === "object" ? segment.key : segment;
  return typeof key === "number" ? key : String(key);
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
