// Which existing files --out may replace: only one of the kind that the command writes.
import { basename } from "node:path";
import { decode, type Decoded } from "../dotenv/decode.ts";
import { readSample } from "../dotenv/sample.ts";
import { isAssignment, scan } from "../dotenv/scan.ts";
import { COLUMNS } from "../generate/markdown.ts";
import { isSampleName } from "./project_files.ts";

/** Returns why an existing file must stay, or `undefined` if `newText` may replace it. */
export type Guard = (path: string, bytes: Uint8Array, newText: string) => string | undefined;

/** The assignments that have a value, also in comments. */
function listValues(file: Decoded): string[] {
  const filled = readSample(file).filter(({ text, refusal }) => text !== "" || refusal);
  return filled.map(({ key, text, isCommented }) => `${isCommented ? "#" : ""}${key}=${text}`);
}

export const guardExample: Guard = (path, bytes, newText) => {
  if (isSampleName(basename(path))) return undefined;
  const file = decode(bytes);
  if (!scan(file).every(isAssignment)) return "it is not a sample such as .env.example";
  const defaults = new Set(listValues(decode(newText))); // Those are written again, and not lost.
  return listValues(file).some((line) => !defaults.has(line))
    ? "it has values, and its name is not that of a sample such as .env.example"
    : undefined;
};

const MARKDOWN_NAME = /\.(?:md|mdx|markdown)$/i;
const TABLE_OR_HEADING = /^[|#]/;

export const guardDocs: Guard = (path, bytes) => {
  const text = decode(bytes).text.trim();
  const isOurs = text.split("\n").includes(COLUMNS) && TABLE_OR_HEADING.test(text);
  return MARKDOWN_NAME.test(path) || text === "" || isOurs
    ? undefined
    : "it is not a Markdown file";
};
