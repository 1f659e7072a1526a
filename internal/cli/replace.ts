// Which existing files --out may replace: only one of the kind that the command writes.
import { basename } from "node:path";
import { decode, type Decoded } from "../dotenv/decode.ts";
import { readSample, type SampleLine } from "../dotenv/sample.ts";
import { isAssignment, KEY, scan } from "../dotenv/scan.ts";
import { COLUMNS } from "../generate/markdown.ts";
import { PHRASES } from "../generate/phrases.ts";
import { keySpans, labelledSpans } from "../secrets/credentials.ts";
import { nameSuggestsSecret } from "../secrets/names.ts";
import { endsInASecret } from "../secrets/samples.ts";
import type { Format } from "../shape/format.ts";
import * as formats from "../shape/formats.ts";
import { isSampleName } from "./project_files.ts";

/** Returns why an existing file must stay, or `undefined` if `newText` may replace it. */
export type Guard = (path: string, bytes: Uint8Array, newText: string) => string | undefined;

/** The assignments that have a value, also in comments. */
function listValues(file: Decoded): SampleLine[] {
  return readSample(file).filter(({ text, refusal }) => text !== "" || refusal);
}

const NEEDS = [PHRASES.optional, PHRASES.required];

/** Whether a line is where `example` writes a default. It never writes that of a secret. */
function isInPlaceOfDefault({ above }: SampleLine): boolean {
  const comments = above.map((comment) => comment.trim());
  const hasOurComment = comments.some((it) => NEEDS.some((need) => it.startsWith(`${need}: `)));
  return hasOurComment && !comments.includes(PHRASES.secret);
}

function looksSecret({ key, text }: SampleLine): boolean {
  const spans = [...labelledSpans(text, undefined), ...keySpans(text, key)];
  return spans.length > 0 || endsInASecret(key);
}

/** For each key, the default that `example` writes now. */
type NewDefaults = ReadonlyMap<string, string>;

function isWrittenAgain({ isCommented, key, text }: SampleLine, defaults: NewDefaults): boolean {
  return isCommented && defaults.get(key) === text;
}

/** Whether `example` seems to have written this value, before the settings changed. */
function isEarlierDefault(line: SampleLine, defaults: NewDefaults): boolean {
  if (!line.isCommented || !isInPlaceOfDefault(line) || looksSecret(line)) return false;
  // If a key has no default now, its default may have been removed, or someone filled in a blank.
  return defaults.has(line.key) || !nameSuggestsSecret(line.key);
}

/** People type their own values into such a file: .env, .env.prod or shop.local.env */
const EDITED_BY_HAND = /^\.env(?:[._-]|$)|(?:^|\.)local(?:\.|$)/i;
/** These start in the same way, but are kept in a repository. */
const SHARED = /^\.env[._-](?:defaults?|schema|tpl|tmpl)$/i;

/** The comments that `example` writes for a reader with no options. They say nothing of a project. */
function stockComments(): Set<string> {
  const { TEXT, STRING, INT, FLOAT, FLAG, BOOL, PORT, URL_TEXT, HOST, EMAIL, DURATION, SIZE } =
    formats;
  const plain = [TEXT, STRING, INT, FLOAT, FLAG, BOOL, PORT, URL_TEXT, HOST, EMAIL, DURATION, SIZE];
  const expected = plain.map((format) => formats.expectation(format as Format));
  const needs = NEEDS.flatMap((need) => expected.map((text) => `# ${need}: ${text}.`));
  return new Set([...needs, `# ${PHRASES.secret}`, `# ${PHRASES.mayBeEmpty}`]);
}

const BLANK_ASSIGNMENT = /^(?:# )?[\w.-]+=$/;

/**
 * The lines that the new text lacks, except for our own comments and the blanks under them. It
 * compares whole lines, since a value can be typed anywhere in one.
 */
function lostLines(file: Decoded, newText: string): { line: number; text: string }[] {
  const ours = new Set([...newText.split("\n"), ...stockComments()]);
  const lines = file.text.split("\n").map((text) => text.trim());
  const isUnderOurComment = (i: number) => lines[i - 1]?.[0] === "#" && ours.has(lines[i - 1]!);
  return lines.flatMap((text, i) => {
    const isOurs = ours.has(text) || BLANK_ASSIGNMENT.test(text) && isUnderOurComment(i);
    return isOurs ? [] : [{ line: i + 1, text }];
  });
}

/** `A= #plum` */
const COMMENT_AFTER_A_VALUE = new RegExp(`^(?:# )?${KEY.source}=(?:\\S*|"[^"]*"|'[^']*')\\s+#`);
/** `# a = plum` or `# A: plum`, which are not read as assignments. */
const LABELLED_COMMENT = /^#+\s*[\w.-]+(?:\s+=|:)\s*\S/;

function mayHideAValue(text: string): boolean {
  if (NEEDS.some((need) => text.startsWith(`# ${need}: `))) return false;
  return COMMENT_AFTER_A_VALUE.test(text) || LABELLED_COMMENT.test(text);
}

/** The numbers of the lines with a value, in a file whose comments and defaults may be outdated. */
function lostValues(file: Decoded, newText: string): number[] {
  const defaults = new Map(listValues(decode(newText)).map(({ key, text }) => [key, text]));
  const assigned = listValues(file)
    .filter((line) => !isWrittenAgain(line, defaults) && !isEarlierDefault(line, defaults));
  const commented = lostLines(file, newText).filter(({ text }) => mayHideAValue(text));
  return [...assigned, ...commented].map(({ line }) => line).sort((a, b) => a - b);
}

export const guardExample: Guard = (path, bytes, newText) => {
  const name = basename(path);
  if (isSampleName(name)) return undefined;
  const file = decode(bytes);
  if (!scan(file).every(isAssignment)) return "it is not a sample such as .env.example";
  const isPrivate = EDITED_BY_HAND.test(name) && !SHARED.test(name);
  const line = isPrivate ? lostLines(file, newText)[0]?.line : lostValues(file, newText)[0];
  if (line === undefined) return undefined;
  return `it has values or comments that would be lost, the first on line ${line}, ` +
    "and its name is not that of a sample such as .env.example";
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
