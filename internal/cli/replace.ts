// Which existing files --out may replace: only one of the kind that the command writes.
import { basename } from "node:path";
import { decode } from "../dotenv/decode.ts";
import { isAssignment, scan } from "../dotenv/scan.ts";
import { COLUMNS } from "../generate/markdown.ts";
import { isSampleName } from "./project_files.ts";

/** Returns why an existing file must stay, or `undefined` if it may be replaced. */
export type Guard = (path: string, bytes: Uint8Array) => string | undefined;

export const guardExample: Guard = (path, bytes) => {
  if (isSampleName(basename(path))) return undefined;
  const entries = scan(decode(bytes));
  if (!entries.every(isAssignment)) return "it is not a sample such as .env.example";
  return entries.some(({ text, refusal }) => text !== "" || refusal)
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
