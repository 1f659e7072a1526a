// The text of a .env.example. drift.ts reads it back.
import { stringify } from "../../dotenv.ts";
import { attempt } from "../../fp.ts";
import type { Variable } from "../shape/describe.ts";
import type { Shape } from "../shape/tree.ts";
import { printable, wrapped } from "../report/text.ts";
import {
  byName,
  descriptionLines,
  details,
  expectedText,
  type Section,
  sectionsOf,
} from "./sections.ts";

const WIDTH = 100;

/** Starts the rest of a comment line that was too long. */
export const CONTINUATION = "#   ";

/** What is left of a line for one word, after the longest start that a line has. */
const LONG_WORD = /\S{90}(?=\S)/gu;

function commentLines(text: string, start = "# ", rest = CONTINUATION): string {
  const lines = wrapped(start, text.replace(LONG_WORD, "$& "), rest, WIDTH);
  return lines.map((line) => `${line.trimEnd()}\n`).join("");
}

function heading({ depth, title, when }: Section): string {
  const start = `${"#".repeat(Math.min(depth + 1, 6))} `;
  return commentLines(printable(title ? `${title}: ${when}` : when), start, `${start}  `);
}

function needOf({ required, default: text }: Variable): string {
  if (required) return "Required";
  return text === null ? "Has a default" : "Optional";
}

function comment(variable: Variable): string {
  const need = printable(`${needOf(variable)}: ${expectedText(variable)}.`);
  const texts = [...descriptionLines(variable), need, ...details(variable, printable)];
  return texts.map((text) => commentLines(text)).join("");
}

/** The line for a name, given each of its declarations in their order. */
function assignment(name: string, uses: readonly Variable[]): string {
  // Where empty is a value, a blank line would set the variable.
  const isBlank = uses.some((use) => use.required) && !uses.some((use) => use.allowEmpty);
  const value = isBlank ? "" : uses[0]!.default ?? "";
  const line = attempt(() => stringify({ [name]: value }));
  if (!line.ok) return commentLines(`${printable(name)} cannot be written in a .env file.`);
  return isBlank ? line.value : `# ${line.value}`;
}

/** A name may appear in several sections. Its line is in the first, and the others point there. */
export function exampleText(shape: Shape): string {
  const sections = sectionsOf(shape);
  const unwritten = byName(sections.flatMap(({ variables }) => variables));
  const blocks: string[] = [];
  for (const section of sections) {
    if (section.depth > 0) blocks.push(heading(section));
    for (const [name, here] of byName(section.variables)) {
      const uses = unwritten.get(name);
      const line = uses ? assignment(name, uses) : commentLines(`Set ${printable(name)} above.`);
      unwritten.delete(name);
      blocks.push([...new Set(here.map(comment))].join("") + line);
    }
  }
  return blocks.join("\n");
}
