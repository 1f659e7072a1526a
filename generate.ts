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
import { attempt, unwrapOr } from "./fp.ts";
import { pathText, readBytes, readFlag } from "./internal/files.ts";
import { joinFlags, printable } from "./internal/report.ts";
import { looksLikePath } from "./internal/secret.ts";
import { namesOf } from "./internal/shape.ts";
import { Sources } from "./internal/sources.ts";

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
    variable.allowEmpty && "May be empty.",
    variable.file && `Or set ${value(name)}_FILE to a file that holds it.`,
    aliases.length > 0 && `Formerly ${value(aliases.join(", "))}.`,
    example && `For example: ${value(example)}`,
  ].filter((note) => typeof note === "string");
}

function comments(variable: Variable): string[] {
  const need = variable.required
    ? "Required"
    : variable.default === null
    ? "Has a default"
    : "Optional";
  const type = `${need}: ${variable.expected || CUSTOM}.`;
  return [...linesOf(variable.description), printable(type), ...notes(variable, printable)];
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
  for (const it of describe(shape)) byName.set(it.name, [...byName.get(it.name) ?? [], it]);
  return Array.from(byName, ([name, uses]) => {
    // Where empty is a value, a blank line would set the variable.
    const blank = uses.some((it) => it.required) && !uses.some((it) => it.allowEmpty);
    const line = attempt(() => stringify({ [name]: blank ? "" : uses[0]!.default ?? "" }));
    const assignment = !line.ok
      ? `# ${printable(name)} cannot be written in a .env file.\n`
      : blank
      ? line.value
      : `# ${line.value}`;
    const blocks = uses.map((it) =>
      comments(it).map((text) => `# ${text}`.trimEnd() + "\n").join("")
    );
    return [...new Set(blocks)].join("") + assignment;
  }).join("\n");
}

/** Keeps text from acting as Markdown or HTML, inside a table's cell. */
function markdown(text: string): string {
  return printable(text)
    .replace(/[\\`*[\]|~$]|(?<![a-z\d])_|_(?![a-z\d])/gi, "\\$&")
    .replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
}

function code(text: string): string {
  return /^(?! )[\w .,:/@=+-]+$/.test(text) ? `\`${text}\`` : markdown(text);
}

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
  const rows = describe(shape).map((variable) => {
    const { name, expected, required, default: text, description } = variable;
    const fallback = text
      ? code(text)
      : text === ""
      ? "empty"
      : text === null
      ? "not shown"
      : "none";
    const about = [...linesOf(description).map(markdown), ...notes(variable, markdown)];
    return [
      code(name),
      markdown(expected || CUSTOM),
      required ? "required" : fallback,
      about.join("<br>"),
    ];
  });
  const head = [["Variable", "Type", "Default", "Description"], Array(4).fill("---")];
  return [...new Set([...head, ...rows].map((cells) => `| ${cells.join(" | ")} |\n`))].join("");
}

/**
 * Writes the smallest `--allow-env=` and `--allow-read=` flags under which a shape loads, quoted
 * for a POSIX shell where need be.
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
export function toPermissions(
  shape: Shape,
  { files = [] }: { readonly files?: readonly (string | URL)[] | undefined } = {},
): string {
  const variables = describe(shape);
  const sources = new Sources(shape, {});
  for (const path of files) sources.addFile(path);
  const declared = variables.flatMap(({ name, file, aliases }) =>
    namesOf({ name, options: { file, aliases } })
  );
  const referenced = declared.flatMap((name) => {
    const entry = sources.layers?.latest.get(name);
    return entry ? sources.references(entry) : [];
  });
  const mounted = variables.filter(({ file }) => file)
    .flatMap(({ name }) => unwrapOr(sources.get(`${name}_FILE`), undefined)?.text || [])
    .filter((path) => looksLikePath(path) || unwrapOr(readBytes(path), undefined));
  return joinFlags([
    ...[...declared, ...referenced].map((name) => `--allow-env=${name}`),
    ...[...files, ...mounted].map((path) => readFlag(pathText(path))),
  ]);
}
