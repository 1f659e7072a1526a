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
import { stringify } from "./dotenv.ts";
import { describe, type Shape, type Variable } from "./env.ts";
import { attempt } from "./fp.ts";
import { printable } from "./internal/report/layout.ts";
import { asFlags, type PermissionOptions, permissionsOf } from "./internal/report/permissions.ts";

const CUSTOM = "a custom value";

function linesOf(text = ""): string[] {
  return text === "" ? [] : text.split(/\r\n|[\n\r\u2028\u2029]/).map(printable);
}

/** What there is to say beyond the description, the type and the default. */
function notes(variable: Variable, value: (text: string) => string): string[] {
  const { name, example, condition, aliases } = variable;
  return [
    variable.secret && "Secret.",
    condition && `Read when ${value(condition)}.`,
    ...Object.entries(variable.defaultIn).map(([mode, text]) =>
      `Has a default in mode ${value(mode)}${text === null ? "." : `: ${value(text)}`}`
    ),
    variable.optionalIn && `Optional in mode ${value(variable.optionalIn.join(", "))}.`,
    variable.allowEmpty && "May be empty.",
    variable.file && `Or set ${value(name)}_FILE to a file that holds it.`,
    aliases.length > 0 && `Formerly ${value(aliases.join(", "))}.`,
    example && `For example: ${value(example)}`,
  ].filter((note) => typeof note === "string");
}

function needOf({ required, default: text }: Variable): string {
  if (required) return "Required";
  return text === null ? "Has a default" : "Optional";
}

function comment(variable: Variable): string {
  const need = printable(`${needOf(variable)}: ${variable.expected || CUSTOM}.`);
  const lines = [...linesOf(variable.description), need, ...notes(variable, printable)];
  return lines.map((text) => `# ${text}`.trimEnd() + "\n").join("");
}

/** The line for a name, given each of its declarations. */
function assignment(name: string, uses: readonly Variable[]): string {
  // Where empty is a value, a blank line would set the variable.
  const isBlank = uses.some((use) => use.required) && !uses.some((use) => use.allowEmpty);
  const value = isBlank ? "" : uses[0]!.default ?? "";
  const line = attempt(() => stringify({ [name]: value }));
  if (!line.ok) return `# ${printable(name)} cannot be written in a .env file.\n`;
  return isBlank ? line.value : `# ${line.value}`;
}

/**
 * Writes a commented `.env.example`. Required variables are blank. The others are commented out,
 * with their default as one would type it.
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
  const byName = new Map<string, Variable[]>(); // A name may stand in several branches.
  for (const variable of describe(shape)) {
    const uses = byName.get(variable.name) ?? [];
    uses.push(variable);
    byName.set(variable.name, uses);
  }
  const blocks = Array.from(byName, ([name, uses]) => {
    const comments = new Set(uses.map(comment));
    return [...comments].join("") + assignment(name, uses);
  });
  return blocks.join("\n");
}

const MARKUP = /[\\`*[\]|~$]|(?<![a-z\d])_|_(?![a-z\d])/gi; // A _ inside a word is none.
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
  const { name, expected, description } = variable;
  const about = [...linesOf(description).map(markdown), ...notes(variable, markdown)];
  const cells = [
    code(name),
    markdown(expected || CUSTOM),
    defaultCell(variable),
    about.join("<br>"),
  ];
  return `| ${cells.join(" | ")} |\n`;
}

const TABLE_HEAD = "| Variable | Type | Default | Description |\n| --- | --- | --- | --- |\n";

/**
 * Writes a Markdown table with a row for each variable.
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
  const rows = new Set(describe(shape).map(row));
  return TABLE_HEAD + [...rows].join("");
}

/**
 * Writes the smallest `--allow-env=` and `--allow-read=` flags under which a shape loads, quoted
 * for the shell of this system where need be.
 *
 * Those of `files` that can be read add the variables that their values refer to, and the paths
 * that they give to `NAME_FILE`. The environment is not read, so add a path that is given there.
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
