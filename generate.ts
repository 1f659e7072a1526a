/**
 * Writes a `.env.example`, a Markdown table and Deno's permission flags from one declaration.
 * No secret's value appears in any of them.
 *
 * @example
 * ```ts
 * import { env } from "@upfront/core";
 * import { toPermissions } from "@upfront/core/generate";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(toPermissions([env.port("PORT"), env.url("API")]), "--allow-env=PORT,API");
 * ```
 * @module
 */
import type { Shape } from "./env.ts";
import { exampleText } from "./internal/generate/example.ts";
import { markdownText } from "./internal/generate/markdown.ts";
import {
  asFlags,
  listPermissions,
  type PermissionOptions,
} from "./internal/generate/permissions.ts";

export type { PermissionOptions };

/**
 * Writes a commented `.env.example`. Required variables are blank. The others are commented out,
 * with their default as one would type it. Each group has a heading that says when it is read.
 *
 * @example
 * ```ts
 * import { env } from "@upfront/core";
 * import { toExample } from "@upfront/core/generate";
 * import { assertEquals } from "@std/assert";
 *
 * const text = toExample(env.port("PORT", { default: 8000 }));
 * assertEquals(text, "# Optional: a port from 0 to 65535.\n# PORT=8000\n");
 * ```
 * @category Generated files
 */
export function toExample(shape: Shape): string {
  return exampleText(shape);
}

/**
 * Writes a Markdown table with a row for each variable. Each group has its own, under a heading.
 *
 * @example
 * ```ts
 * import { env } from "@upfront/core";
 * import { toMarkdown } from "@upfront/core/generate";
 * import { assertEquals } from "@std/assert";
 *
 * const rows = toMarkdown(env.int("N", { description: "a | b" })).split("\n");
 * assertEquals(rows[2], "| `N` | a whole number | required | a \\| b |");
 * ```
 * @category Generated files
 */
export function toMarkdown(shape: Shape): string {
  return markdownText(shape);
}

/**
 * Writes the smallest `--allow-env=` and `--allow-read=` flags under which a shape loads, quoted
 * for the shell of this system where necessary.
 *
 * Each readable file of `files` adds the variables that its values refer to, and the paths that it
 * assigns to a `NAME_FILE`. With `export`, it also adds all of its keys. The environment is not
 * read, so add any `NAME_FILE` path that is set there yourself.
 *
 * @example
 * ```ts
 * import { env } from "@upfront/core";
 * import { toPermissions } from "@upfront/core/generate";
 * import { assertEquals } from "@std/assert";
 *
 * const flags = toPermissions(env.string("KEY", { file: true }), { files: ["local.env"] });
 * assertEquals(flags, "--allow-env=KEY,KEY_FILE --allow-read=local.env");
 * ```
 * @category Generated files
 */
export function toPermissions(shape: Shape, options: PermissionOptions = {}): string {
  return asFlags(listPermissions(shape, options));
}
