// What `parse.explain` returns. It is here because the containers have messages too.

/**
 * What a message of `parse` or `validate` says, as a code and its limits. A limit that the message
 * does not state is absent. Sizes are in bytes.
 *
 * @example
 * ```ts
 * import { parse } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * const problem: parse.Problem = { code: "length", max: 20 };
 * assertEquals(parse.explain("expected at most 20 characters"), problem);
 * ```
 * @category Messages
 */
export type Problem =
  // Any field
  | { readonly code: "required" }
  | { readonly code: "type"; readonly expected: "text" | "boolean" | "object" | "list" | "file" }
  | { readonly code: "pattern" }
  | { readonly code: "length"; readonly min?: number; readonly max?: number }
  | { readonly code: "count"; readonly min?: number; readonly max?: number }
  | { readonly code: "int"; readonly min?: number; readonly max?: number }
  | {
    readonly code: "float";
    readonly min?: number;
    readonly max?: number;
    readonly above?: number;
    readonly below?: number;
  }
  | { readonly code: "date"; readonly min?: string; readonly max?: string }
  | { readonly code: "oneOf"; readonly values: readonly (string | number | boolean)[] }
  | { readonly code: "fileSize"; readonly max: number }
  | { readonly code: "fileType"; readonly types: readonly string[] }
  | { readonly code: "url"; readonly protocols?: readonly string[] }
  // The other formats, each by the name of its parser
  | { readonly code: "text" }
  | { readonly code: "flag" }
  | { readonly code: "port" }
  | { readonly code: "host" }
  | { readonly code: "email" }
  | { readonly code: "uuid" }
  | { readonly code: "time" }
  | { readonly code: "localDateTime" }
  | { readonly code: "dateTime" }
  | { readonly code: "duration" }
  | { readonly code: "size" }
  | { readonly code: "pem" }
  | { readonly code: "json" }
  | { readonly code: "form" }
  | { readonly code: "body" }
  // A request as a whole
  | { readonly code: "bodySize"; readonly max: number }
  | { readonly code: "contentType" }
  | { readonly code: "contentEncoding" }
  | { readonly code: "fieldCount"; readonly max?: number }
  | { readonly code: "fieldName" }
  | { readonly code: "depth" }
  | { readonly code: "moreErrors" }
  // A Standard Schema that failed with no message, or a union with no member of the input's type
  | { readonly code: "invalid" };
