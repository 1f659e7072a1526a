// The Markdown tables of a shape.
import type { Variable } from "../shape/describe.ts";
import type { Shape } from "../shape/public_types.ts";
import { printable } from "../validate/format.ts";
import { descriptionLines, details, expectedText, listSections, type Section } from "./sections.ts";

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

export const COLUMNS = "| Variable | Type | Default | Description |";
const TABLE_HEAD = `${COLUMNS}\n| --- | --- | --- | --- |\n`;

function sectionText({ depth, title, when, variables }: Section): string[] {
  const level = "#".repeat(Math.min(depth + 2, 6));
  const heading = `${level} ${[title, when].filter(Boolean).map(markdown).join("\n\n")}\n`;
  const table = TABLE_HEAD + [...new Set(variables.map(row))].join("");
  return [...depth > 0 ? [heading] : [], ...variables.length > 0 ? [table] : []];
}

export function markdownText(shape: Shape): string {
  return listSections(shape).flatMap(sectionText).join("\n") || TABLE_HEAD;
}
