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
import type { Shape, Variable } from "./env.ts";
import { exampleText } from "./internal/generate/example.ts";
import { printable } from "./internal/report/text.ts";
import { asFlags, type PermissionOptions, permissionsOf } from "./internal/generate/permissions.ts";
import {
  descriptionLines,
  details,
  expectedText,
  type Section,
  sectionsOf,
} from "./internal/generate/sections.ts";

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
 */
export function toExample(shape: Shape): string {
  return exampleText(shape);
}

const MARKUP = /[\\`*[\]|~$]|(?<![a-z\d])_|_(?![a-z\d])/gi; // A _ inside a word is not markup.
const SAFE_IN_BACKTICKS = /^(?! )[\w .,:/@=+-]+$/;

/** Keeps text from acting as Markdown or HTML, inside a table's cell. */
function markdown(text: string): string {
  return printable(text)
    .replace(MARKUP, "\\$&")
    .replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
}

function code(text: string): string {
  return SAFE_IN_BACKTICKS.test(text) ? `\`${text}\`` : markdown(text);
}

function defaultCell({ required, default: text }: Variable): string {
  if (required) return "required";
  if (text === undefined) return "none";
  if (text === null) return "not shown";
  return text === "" ? "empty" : code(text);
}

function row(variable: Variable): string {
  const about = [...descriptionLines(variable).map(markdown), ...details(variable, markdown)];
  const cells = [
    code(variable.name),
    markdown(expectedText(variable)),
    defaultCell(variable),
    about.join("<br>"),
  ];
  return `| ${cells.join(" | ")} |\n`;
}

const TABLE_HEAD = "| Variable | Type | Default | Description |\n| --- | --- | --- | --- |\n";

function sectionText({ depth, title, when, variables }: Section): string[] {
  const level = "#".repeat(Math.min(depth + 2, 6));
  const heading = `${level} ${[title, when].filter(Boolean).map(markdown).join("\n\n")}\n`;
  const table = TABLE_HEAD + [...new Set(variables.map(row))].join("");
  return [...depth > 0 ? [heading] : [], ...variables.length > 0 ? [table] : []];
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
 */
export function toMarkdown(shape: Shape): string {
  return sectionsOf(shape).flatMap(sectionText).join("\n") || TABLE_HEAD;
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
 */
export function toPermissions(shape: Shape, options: PermissionOptions = {}): string {
  return asFlags(permissionsOf(shape, options));
}
