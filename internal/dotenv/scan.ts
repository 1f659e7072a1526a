// The text of a .env file to entries, in one pass. docs/dotenv.md has the grammar.
import type { Decoded } from "./decode.ts";
import { guessKey, type Refusal, strayLine } from "./stray.ts";
import { type Part, split } from "./template.ts";

/** An assignment, or a line that is refused. */
export interface Entry {
  /** On a line that is no assignment: the key that may have been meant, or else empty. */
  readonly key: string;
  readonly file: string;
  readonly line: number;
  /** As written, without quotes. It is the value unless there are `parts`. */
  text: string;
  parts: Part[] | undefined;
  refusal: Refusal | undefined;
}

/** Matches what stands before the first, undoubled, backslash of a Windows path. */
export const WINDOWS_PATH =
  /(?:(?<![\w\\])[a-z]:|^\.\.?|^%\w+%)(?=\\(?!\\))|^(?=\\\\[\w.?-]+\\(?!\\))/gi;

const SPACE = /[\s\u200b\u2060]/;
const KEY = /[\w.-]*/y;
const MIXED: Refusal = {
  message: "the line has a NUL, so the file may mix UTF-8 and UTF-16; save all of it as UTF-8",
  spoils: "file",
};
const LEGACY = "has bytes in another encoding, such as Windows-1252; save the file as UTF-8";
const PATH = "a backslash in this Windows path would be an escape; put the value in single quotes";

function isSpace(text: string, at: number): boolean {
  const code = text.charCodeAt(at);
  return code <= 32
    ? code === 32 || code === 9 || code === 12
    : code > 127 && SPACE.test(text[at]!);
}

function skipSpace(text: string, at: number): number {
  while (isSpace(text, at)) at++;
  return at;
}

function skipKey(text: string, at: number): number {
  KEY.lastIndex = at;
  KEY.test(text);
  return KEY.lastIndex;
}

function endOfLine(text: string, at: number): number {
  const end = text.indexOf("\n", at);
  return end < 0 ? text.length : end;
}

function refuse(entry: Entry, message: string, spoils: Refusal["spoils"] = "value"): void {
  entry.refusal = { message, spoils };
}

function readTemplate(entry: Entry, quoted: boolean): void {
  const { text } = entry;
  const path = text.includes("\\") ? text.search(WINDOWS_PATH) : -1;
  if (path >= 0 && (quoted ? /\\[nrt"\\$]/ : /\\\$/).test(text.slice(path))) {
    return refuse(entry, PATH);
  }
  const parts = split(text, quoted);
  if (typeof parts === "string") refuse(entry, parts);
  else entry.parts = parts;
}

function readUnquoted(entry: Entry, text: string, start: number, end: number): void {
  const hash = text.slice(start, end).indexOf("#");
  if (hash >= 0) {
    end = start + hash;
    if (!isSpace(text, end - 1)) {
      return refuse(entry, "the value has a #; quote the value, or put a space before a comment");
    }
  }
  while (end > start && isSpace(text, end - 1)) end--;
  const value = entry.text = text.slice(start, end);
  if (!/[$\\“”„‘’]/.test(value)) return;
  if (/^[“”„‘’].*[“”‘’"']$/s.test(value)) {
    refuse(entry, "the value is in curly quotes; use straight ones");
  } else if (value.endsWith("\\") && (value.search(WINDOWS_PATH) < 0 || /[\s,;]\\$/.test(value))) {
    refuse(entry, "the value ends in a backslash; put it in quotes, which may span lines");
  } else if (value.includes("$")) readTemplate(entry, false);
}

function closingQuote(text: string, open: number): number {
  const quote = text[open]!;
  for (let at = open; (at = text.indexOf(quote, at + 1)) >= 0;) {
    let backslashes = 0;
    while (quote === '"' && text[at - backslashes - 1] === "\\") backslashes++;
    if (backslashes % 2 === 0) return at;
  }
  return -1;
}

/** Gives the place after the closing quote or, if the quotes are refused, `end`. */
function readQuoted(entry: Entry, text: string, open: number, end: number): number {
  const quote = text[open]!;
  const close = closingQuote(text, open);
  const after = close < 0 ? "" : text.slice(skipSpace(text, close + 1), endOfLine(text, close));
  // In `"a"#b"` the # is more likely part of the value than the start of a comment.
  const comment = after[0] === "#" && !(text[close + 1] === "#" && after.includes(quote));
  if (close >= 0 && (after === "" || comment)) {
    entry.text = text.slice(open + 1, close);
    if (quote === '"' && /[$\\]/.test(entry.text)) readTemplate(entry, true);
    return close + 1;
  }
  if (close >= 0 && close < end) {
    const message = "text follows the closing quote; put the whole value in one pair of quotes";
    refuse(entry, message, /^[;&\s]*(export )?[\w.-]+=/.test(after) ? "file" : "value");
  } else if (text.slice(open + 1, end).search(WINDOWS_PATH) >= 0 && text.endsWith('\\"', end)) {
    refuse(entry, PATH);
  } else refuse(entry, `the opening ${quote} has no closing one; add it after the value`, "file");
  return end;
}

export function scan({ text, damaged }: Decoded, file = ""): Entry[] {
  const entries: Entry[] = [];
  // Not `includes`, which V8's optimiser may move into the loop, so that it runs for every line.
  const hasNul = /\0/.test(text);
  let lastUnquoted = -1;
  for (let at = 0, line = 1, end; at < text.length; at = end + 1, line++) {
    at = skipSpace(text, at);
    end = endOfLine(text, at);
    let start = at;
    let keyEnd = skipKey(text, start);
    let equals = skipSpace(text, keyEnd);
    if (text[equals] !== "=" && equals > keyEnd && text.slice(start, keyEnd) === "export") {
      keyEnd = skipKey(text, start = equals);
      equals = skipSpace(text, keyEnd);
    }

    if (keyEnd > start && text[equals] === "=") {
      const key = text.slice(start, keyEnd);
      const entry: Entry = { key, file, line, text: "", parts: undefined, refusal: undefined };
      entries.push(entry);
      at = skipSpace(text, equals + 1);
      if (text[at] === '"' || text[at] === "'" || text[at] === "`") {
        at = readQuoted(entry, text, at, end);
        for (; end < at; line++) end = endOfLine(text, end + 1);
      } else {
        readUnquoted(entry, text, at, end);
        if (!entry.refusal) lastUnquoted = line;
      }
      if (damaged && entry.text.includes("\ufffd")) refuse(entry, `the value ${LEGACY}`);
      if (hasNul && text.slice(at, end).includes("\0")) entry.refusal = MIXED;
    } else if (hasNul || at < end && text[at] !== "#") {
      const rest = text.slice(at, end).trimEnd();
      let refusal = MIXED;
      if (!rest.includes("\0")) {
        if (/^(?:$|[#;]|\/\/|export\s[\w.\s-]+(?:#|$))/.test(rest)) continue;
        refusal = strayLine(rest, lastUnquoted === line - 1);
        if (damaged && rest.includes("\ufffd")) {
          refusal = { ...refusal, message: `the line ${LEGACY}` };
        }
      } else if (/^\0+$/.test(rest) && entries.at(-1)?.refusal === MIXED) continue;
      entries.push({ key: guessKey(rest), file, line, text: "", parts: undefined, refusal });
    }
  }
  return entries;
}
