// The text of a .env.example. drift.ts reads it back.
import { stringify } from "../../dotenv.ts";
import { attempt } from "../../fp.ts";
import { groupByName } from "../fp/collections.ts";
import { wrapped } from "../report/text.ts";
import type { Variable } from "../shape/describe.ts";
import type { Shape } from "../shape/public_types.ts";
import { printable } from "../validate/format.ts";
import { PHRASES, pointAbove } from "./phrases.ts";
import { descriptionLines, details, expectedText, listSections, type Section } from "./sections.ts";

const WIDTH = 100;

/** Starts the rest of a comment line that was too long. */
export const CONTINUATION = "#   ";

/** What is left of a line for one word, after the longest start that a line has. */
const UNBREAKABLE_WORD = /\S{90}(?=\S)/gu;

function commentLines(text: string, start = "# ", rest = CONTINUATION): string {
  const lines = wrapped(start, text.replace(UNBREAKABLE_WORD, "$& "), rest, WIDTH);
  return lines.map((line) => `${line.trimEnd()}\n`).join("");
}

function heading({ depth, title, when }: Section): string {
  const start = `${"#".repeat(Math.min(depth + 1, 6))} `;
  return commentLines(printable(title ? `${title}: ${when}` : when), start, `${start}  `);
}

function wordNeed({ required, default: text }: Variable): string {
  if (required) return PHRASES.required;
  return text === null ? PHRASES.hasDefault : PHRASES.optional;
}

function comment(variable: Variable): string {
  const need = printable(`${wordNeed(variable)}: ${expectedText(variable)}.`);
  const texts = [...descriptionLines(variable), need, ...details(variable, printable)];
  return texts.map((text) => commentLines(text)).join("");
}

/** The line for a name, given each of its declarations in their order. */
function assignmentLine(name: string, uses: readonly Variable[]): string {
  // Where empty is a value, a blank line would set the variable.
  const isBlank = uses.some((use) => use.required) && !uses.some((use) => use.allowEmpty);
  const value = isBlank ? "" : uses[0]!.default ?? "";
  const line = attempt(() => stringify({ [name]: value }));
  if (!line.ok) return commentLines(`${printable(name)} ${PHRASES.notWritable}`);
  return isBlank ? line.value : `# ${line.value}`;
}

/** A name may appear in several sections. Its line is in the first, and the others point there. */
export function exampleText(shape: Shape): string {
  const sections = listSections(shape);
  const unwritten = groupByName(sections.flatMap(({ variables }) => variables));
  const blocks: string[] = [];
  for (const section of sections) {
    if (section.depth > 0) blocks.push(heading(section));
    for (const [name, here] of groupByName(section.variables)) {
      const uses = unwritten.get(name);
      const line = uses ? assignmentLine(name, uses) : commentLines(pointAbove(printable(name)));
      unwritten.delete(name);
      blocks.push([...new Set(here.map(comment))].join("") + line);
    }
  }
  return blocks.join("\n");
}
