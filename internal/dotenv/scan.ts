// The text of a .env file to entries, with a function for each kind of line and value.
// docs/dotenv.md has the grammar.
import type { Decoded } from "./decode.ts";
import { type Part, QUOTED_ESCAPE, splitTemplate, UNQUOTED_ESCAPE } from "./template.ts";

export interface Refusal {
  readonly message: string;
  /**
   * What the fault can affect: the value of an assignment, the one key that an unrecognised line
   * seems to set, any variable of the file, or nothing.
   */
  readonly affects: "value" | "key" | "file" | "nothing";
  /** The line may be the rest of the value on the line before. */
  readonly mayBeRest?: boolean;
}

/** What a line says of its key. */
interface LineValue {
  /** As written, without quotes. It is the value unless there are `parts`. */
  readonly text: string;
  readonly parts?: Part[] | undefined;
  readonly refusal?: Refusal | undefined;
  /**
   * How it is written, where that shows what was meant: in quotes, empty before a comment that may
   * be the value, or as the padding of a key that was pasted below its `NAME=`.
   */
  readonly form?: "quoted" | "word after #" | "pasted" | undefined;
}

/** An assignment, or a line that is refused. */
export interface Entry extends LineValue {
  /** On an unrecognised line: the key that may have been meant, or else empty. */
  readonly key: string;
  readonly file: string;
  readonly line: number;
}

// Characters

const WIDE_SPACE = /[\s\u200b\u2060]/;
/** PORT, db.port, or topics[0].name, as Compose passes to Spring. */
export const KEY: RegExp = /[\w.-]+(?:\[[\w.-]+\][\w.-]*)*/y;

function isSpace(text: string, at: number): boolean {
  const code = text.charCodeAt(at);
  if (code > 127) return WIDE_SPACE.test(text[at]!);
  return code === 32 || code === 9 || code === 12; // A space, a tab or a form feed
}

function skipSpace(text: string, at: number): number {
  while (isSpace(text, at)) at++;
  return at;
}

function skipKey(text: string, at: number): number {
  KEY.lastIndex = at;
  return KEY.test(text) ? KEY.lastIndex : at;
}

export function isKey(name: string): boolean {
  return name !== "" && skipKey(name, 0) === name.length;
}

function endOfLine(text: string, at: number): number {
  const end = text.indexOf("\n", at);
  return end < 0 ? text.length : end;
}

// Values

/** The text before the first single backslash of a Windows path: `C:`, `..` or `%HOME%`. */
export const WINDOWS_PATH: RegExp =
  /(?:(?<![\w\\])[a-z]:|^\.\.?|^%\w+%)(?=\\(?!\\))|^(?=\\\\[\w.?-]+\\(?!\\))/gi;

const NEEDS_A_CLOSER_LOOK = /[$\\“”„‘’]/;
const IN_CURLY_QUOTES = /^[“”„‘’].*[“”‘’"']$/s; // “one”
const CONTINUED = /[\s,;]\\$/; // C:\a;\
const HASH_WORD = /^#(?!todo|fixme|required|optional|change|default|secret)\w\S*\s*$/i; // #alerts
const ANOTHER_ASSIGNMENT = /^[;&\s]*(?:export )?[\w.-]+=/; // ; B=2

const ESCAPE_IN_PATH =
  "a backslash in this Windows path would be an escape; put the value in single quotes";

function refusedValue(
  text: string,
  message: string,
  affects: Refusal["affects"] = "value",
): LineValue {
  return { text, refusal: { message, affects } };
}

function templateValue(text: string, isQuoted: boolean): LineValue {
  const pathStart = text.includes("\\") ? text.search(WINDOWS_PATH) : -1;
  const escape = isQuoted ? QUOTED_ESCAPE : UNQUOTED_ESCAPE;
  if (pathStart >= 0 && escape.test(text.slice(pathStart))) {
    return refusedValue(text, ESCAPE_IN_PATH);
  }
  const parts = splitTemplate(text, isQuoted);
  return parts.ok === true ? { text, parts: parts.value } : refusedValue(text, parts.error);
}

function unquotedValue(source: string, start: number, lineEnd: number): LineValue {
  const hash = source.slice(start, lineEnd).indexOf("#");
  let end = hash < 0 ? lineEnd : start + hash;
  if (hash >= 0 && !isSpace(source, end - 1)) {
    const message = "the value has a #; quote the value, or put a space before a comment";
    return refusedValue(source.slice(start, lineEnd), message);
  }
  while (end > start && isSpace(source, end - 1)) end--;
  const text = source.slice(start, end);
  if (hash === 0 && HASH_WORD.test(source.slice(start, lineEnd))) {
    return { text, form: "word after #" };
  }
  if (!NEEDS_A_CLOSER_LOOK.test(text)) return { text };
  if (IN_CURLY_QUOTES.test(text)) {
    return refusedValue(text, "the value is in curly quotes; use straight ones");
  }
  if (text.endsWith("\\") && (text.search(WINDOWS_PATH) < 0 || CONTINUED.test(text))) {
    return refusedValue(
      text,
      "the value ends in a backslash; put it in quotes, which may span lines",
    );
  }
  return text.includes("$") ? templateValue(text, false) : { text };
}

function isEscaped(source: string, at: number): boolean {
  let backslashes = 0;
  while (source[at - backslashes - 1] === "\\") backslashes++;
  return backslashes % 2 === 1;
}

function closingQuote(source: string, open: number): number {
  const quote = source[open]!;
  let close = source.indexOf(quote, open + 1);
  while (quote === '"' && close >= 0 && isEscaped(source, close)) {
    close = source.indexOf(quote, close + 1);
  }
  return close;
}

function textAfter(source: string, close: number): string {
  return source.slice(skipSpace(source, close + 1), endOfLine(source, close));
}

/** Whether nothing but a comment follows the closing quote. */
function endsValue(source: string, close: number): boolean {
  const after = textAfter(source, close);
  // In `"a"#b"` the # is more likely part of the value than the start of a comment.
  const isHashInValue = source[close + 1] === "#" && after.includes(source[close]!);
  return after === "" || after[0] === "#" && !isHashInValue;
}

function quotedValue(source: string, open: number, close: number): LineValue {
  const text = source.slice(open + 1, close);
  const isTemplate = source[open] === '"' && (text.includes("$") || text.includes("\\"));
  return isTemplate ? { ...templateValue(text, true), form: "quoted" } : { text, form: "quoted" };
}

const TEXT_AFTER_QUOTE =
  "text follows the closing quote; put the whole value in one pair of quotes";
const QUOTE_NAMES: Record<string, string> = {
  '"': "double quotes",
  "'": "single quotes",
  "`": "backticks",
};

/** The quotes that keep a text as it is. */
function quotesFor(text: string): string {
  const fitting = ["'", '"', "`"].find((quote) =>
    !text.includes(quote) && !(quote === '"' && /[$\\]/.test(text))
  );
  return fitting ? QUOTE_NAMES[fitting]! : 'double quotes, with a backslash before each " inside';
}

/** `written` is the rest of a line, whose first pair of quotes closes too early. */
function explainEarlyQuote(written: string): string {
  const quote = written[0]!;
  const last = written.lastIndexOf(quote);
  const isEnclosed = last > written.indexOf(quote, 1) && endsValue(written, last);
  if (!isEnclosed) return TEXT_AFTER_QUOTE;
  const inner = written.slice(1, last);
  const isMeantAsEscape = quote !== '"' && inner[inner.indexOf(quote) - 1] === "\\";
  const fix = isMeantAsEscape
    ? `put the value in ${quotesFor(inner.replaceAll(`\\${quote}`, quote))}, and drop the backslash`
    : `put the value in ${quotesFor(inner)}`;
  return `a ${quote} inside the value ends its ${QUOTE_NAMES[quote]}; ${fix}`;
}

function badlyQuotedValue(source: string, open: number, close: number, lineEnd: number): LineValue {
  if (close >= 0 && close < lineEnd) {
    const hidesAnother = ANOTHER_ASSIGNMENT.test(textAfter(source, close));
    if (hidesAnother) return refusedValue("", TEXT_AFTER_QUOTE, "file");
    return refusedValue("", explainEarlyQuote(source.slice(open, lineEnd)));
  }
  const rest = source.slice(open + 1, lineEnd);
  if (rest.search(WINDOWS_PATH) >= 0 && rest.endsWith('\\"')) {
    return refusedValue("", ESCAPE_IN_PATH);
  }
  const message = `the opening ${source[open]} has no closing one; add it after the value`;
  return refusedValue("", message, "file");
}

// Lines

/** One line or, where a quoted value spans them, several. */
interface Statement {
  readonly key: string;
  readonly value: LineValue;
  /** Where the part that no quotes enclose starts. */
  readonly tail: number;
  /** It ends in an unquoted value, whose rest the next line may be. */
  readonly isOpenEnded: boolean;
}

function assignedValue(key: string, source: string, start: number, lineEnd: number): Statement {
  const first = source[start];
  if (first !== '"' && first !== "'" && first !== "`") {
    const value = unquotedValue(source, start, lineEnd);
    return { key, value, tail: start, isOpenEnded: !value.refusal };
  }
  const close = closingQuote(source, start);
  if (close >= 0 && endsValue(source, close)) {
    return { key, value: quotedValue(source, start, close), tail: close + 1, isOpenEnded: false };
  }
  const value = badlyQuotedValue(source, start, close, lineEnd);
  return { key, value, tail: lineEnd, isOpenEnded: false };
}

/** Reads `[export] KEY = value`, if that is what starts here. */
function assignment(
  source: string,
  start: number,
  lineEnd: number,
  mayExport = true,
): Statement | undefined {
  const keyEnd = skipKey(source, start);
  if (keyEnd === start) return undefined;
  const key = source.slice(start, keyEnd);
  const next = skipSpace(source, keyEnd);
  if (source[next] === "=") return assignedValue(key, source, skipSpace(source, next + 1), lineEnd);
  const isExport = mayExport && key === "export" && next > keyEnd;
  return isExport ? assignment(source, next, lineEnd, false) : undefined;
}

const OTHER_COMMENT = /^(?:;|\/\/)/;
const EXPORTED_WORDS = /^export\s([\w.\s-]+)(?:#|$)/;
const EXPORT_WORD = /^export\s+/;

const SHELL_NAME = /^[A-Za-z_]\w*$/;

/** After a name in capitals, a word such as `db` is more likely its value than another name. */
function isAnotherName(word: string, first: string): boolean {
  if (!SHELL_NAME.test(word)) return false;
  const isPlainWord = word !== word.toUpperCase() && !word.includes("_");
  return !isPlainWord || first !== first.toUpperCase();
}

/** `export A B` only names variables, while `export PORT 80` and `export HOST db` try to set one. */
function isBareExport(line: string): boolean {
  const words = EXPORTED_WORDS.exec(line)?.[1];
  if (words === undefined) return false;
  const [first = "", ...others] = words.trim().split(/\s+/);
  return others.every((word) => isAnotherName(word, first));
}

const WRITE_A_KEY = "write a key of letters, digits, _, . and -, and then =";

/** A line that may hide a variable: its fix, and whether its key is clear. */
interface Miswritten {
  readonly form: RegExp;
  readonly fix: string;
  readonly affects: "key" | "file";
}

const MISWRITTEN: Miswritten[] = [
  // set A=1
  { form: /^setx?\s.*=/i, fix: "drop the word set", affects: "key" },
  // $env:A = 1
  { form: /^\$env:/i, fix: "drop the $env:", affects: "key" },
  // A: 1
  {
    form: /^(?:export\s+)?[\w.-]+\s*:(?!\/\/)\s*\S/,
    fix: "write = in place of the colon",
    affects: "key",
  },
  // ENV A=1
  {
    form: /^(?:declare -\w+|readonly|ENV|-)\s+\w+=/,
    fix: "drop what is before the key",
    affects: "key",
  },
  // "A"=1 or A+=1
  { form: /^(["']?)[\w.-]+\1\s*(?:[+?]?=|＝)/, fix: WRITE_A_KEY, affects: "key" },
  // API_TOKEN
  { form: /^[A-Z][A-Z\d_]*(?:\s+#.*)?$/, fix: "add = and a value", affects: "key" },
  // <<<<<<< HEAD
  { form: /^(?:<{7}|>{7}) /, fix: "resolve the merge conflict", affects: "file" },
  // =1
  { form: /^=(?!=)/, fix: "put a key before the =", affects: "file" },
  // MY A=1
  { form: /^(?!==).*[=＝]/s, fix: WRITE_A_KEY, affects: "file" },
];

const ONE_WORD = /^(?!\[)(?=.*[a-z\d])\S+$/i; // b3Jj+/AA
// API_TOKEN, "API_TOKEN"=1, api_token or $env:A=1
const STARTS_WITH_A_NAME =
  /^["']?[A-Z][A-Z\d_]*["']?(?:$|[:＝]|[+?]?=)|^[a-z]+(?:_[a-z]+)+$|^\$env:/;
const ENDS_ENCODED = /[A-Z\d]{16}$/; // 0F3A…, as in hex or base32
const THREE_WORDS = /^\S+\s+[^\s#]+\s+[^\s#]/; // PORT and host
const HEADING = /^\S+\s+(?:settings?|config\w*|options|variables|section|\(.*\)):?$/i; // PORT settings

/** The last word before `=` or `:`, else the first word. */
function guessKey(line: string): string {
  const [head = "", tail] = line.replace(/^\$env:|\0/gi, "").split(/[=:＝]/, 2);
  const words = head.match(/[\w.-]+/g) ?? [];
  return (tail === undefined ? words[0] : words.at(-1)) ?? "";
}

function mayBeRest(line: string, previous: Statement | undefined): boolean {
  if (!previous?.isOpenEnded || !ONE_WORD.test(line)) return false;
  if (!STARTS_WITH_A_NAME.test(line)) return true;
  return !line.includes("_") && ENDS_ENCODED.test(previous.value.text);
}

function unrecognised(key: string, text: string, refusal: Refusal, tail: number): Statement {
  return { key, value: { text, refusal }, tail, isOpenEnded: false };
}

function unrecognisedLine(line: string, start: number, previous?: Statement): Statement {
  const isRest = mayBeRest(line, previous);
  const miswritten = MISWRITTEN.find(({ form }) => form.test(line));
  if (miswritten || isRest) {
    const fix = miswritten?.fix ?? "put a value that spans lines in quotes";
    const affects = miswritten?.affects ?? "key";
    const message = `the line is not KEY=value; ${fix}`;
    return unrecognised(guessKey(line), line, { message, affects, mayBeRest: isRest }, start);
  }
  const isSection = line[0] === "[";
  const remark = isSection ? "a [section] has no meaning here, so" : "if it is a comment,";
  const message = `the line is not KEY=value; ${remark} put a # in front`;
  // `PORT 80` may be meant to set PORT, and `PORT and host settings` is not.
  const words = line.replace(EXPORT_WORD, "");
  const isTitle = isSection || THREE_WORDS.test(words) || HEADING.test(words);
  const [firstWord = ""] = words.split(/\s/, 1);
  const key = guessKey(EXPORT_WORD.test(line) ? firstWord : line);
  return unrecognised(isTitle ? "" : key, line, { message, affects: "nothing" }, start);
}

/** Reads a line that is not an assignment. Blank lines and comments have no entry. */
function otherLine(
  source: string,
  start: number,
  end: number,
  previous?: Statement,
): Statement | undefined {
  const line = source.slice(start, end).trimEnd();
  const saysNothing = line === "" || line[0] === "#" || OTHER_COMMENT.test(line) ||
    isBareExport(line);
  if (saysNothing && !line.includes("\0")) return undefined;
  return unrecognisedLine(line, start, previous);
}

// Wrapped base64, whose last line may look like an assignment

const FULL_LINE = /(?:^|[^A-Za-z\d+/])(?:[A-Za-z\d+/]{64}|[A-Za-z\d+/]{76})$/; // As tools wrap it
const PADDED = /^[A-Za-z\d+/]+(?:[AQgw]==|[AEIMQUYcgkosw048]=)$/; // Only these can come before =.
const UNPADDED = /^[A-Za-z\d+/]+$/;
const BLANK_KEY = /^(?:[A-Z]+\d*[A-Z]*|[a-z]+(?:[A-Z][a-z]{2,})*)=$/; // S3KEY= or apiKey=
const CAPITALS = /^[A-Z]+$/; // HOSTNAME

const WRAPPED: Refusal = {
  message: "the line is the rest of the base64 above it; join the lines, or put them in quotes",
  affects: "key",
  mayBeRest: true,
};

function continuesBase64(line: string): boolean {
  if (line.length % 4 !== 0 || line.length > 76) return false;
  if (PADDED.test(line)) return !BLANK_KEY.test(line);
  return UNPADDED.test(line) && (line.length >= 64 || !CAPITALS.test(line));
}

/** Whether an entry surely has a key. The last line of pasted base64 only looks like `KEY=`. */
export function isAssignment({ key, text, refusal, form }: Entry): boolean {
  if (refusal) return refusal.affects === "value";
  if (form === "pasted") return false;
  return text.length > 1 || !continuesBase64(`${key}=${text}`);
}

function isFullLine(text: string): boolean {
  return text.length >= 64 && FULL_LINE.test(text.slice(-77));
}

/** Whether a line would be taken for the rest of the unquoted value above it. */
export function seemsWrapped(value: string, nextLine: string): boolean {
  return isFullLine(value) && continuesBase64(nextLine);
}

/** The parts of a key that read as a name: words, and the separators between them. */
const WORDS = /[A-Z]?[a-z]{4,}|(?<![a-z\d])[a-z]+(?![a-z\d])|(?<![A-Za-z])[A-Z]+\d?(?=_|$)|[_.-]/g;

const ONLY_PADDING = /^=*$/;
const BASE32 = /^[A-Z\d]{24,}$/;
const SHORTEST_PASTED_KEY = 16;
/** In a real name, at most this share of the characters is outside its words. */
const MOST_OUTSIDE_WORDS = 0.4;

/** Whether a statement such as `q3-Zx_9fKw2LmB7t=` is the value of the empty key above it. */
function isPasted({ key, value }: Statement, previous: Statement | undefined): boolean {
  if (previous?.value.text !== "" || key.length < SHORTEST_PASTED_KEY) return false;
  if (!ONLY_PADDING.test(value.text)) return false;
  return BASE32.test(key) || key.replace(WORDS, "").length > key.length * MOST_OUTSIDE_WORDS;
}

/** Reads all the lines that continue a full line of base64, if any do. */
function wrappedLines(source: string, start: number, previous?: Statement): Statement | undefined {
  if (!previous?.isOpenEnded || !isFullLine(previous.value.text)) return undefined;
  let tail: number | undefined;
  let at = start;
  while (true) {
    const end = endOfLine(source, at);
    const line = source.slice(at, end).trim();
    if (!continuesBase64(line)) break;
    tail = end;
    if (!isFullLine(line)) break;
    at = end + 1;
  }
  return tail === undefined ? undefined : unrecognised("", "", WRAPPED, tail);
}

// Files

const MIXED_ENCODINGS: Refusal = {
  message: "the line has a NUL, so the file may mix UTF-8 and UTF-16; save all of it as UTF-8",
  affects: "file",
};

const ONLY_NULS = /^\0+$/;

function legacyEncoding({ refusal }: LineValue): Refusal {
  const affects = refusal?.affects ?? "value";
  const subject = affects === "value" ? "the value" : "the line";
  const fault = "has bytes in another encoding, such as Windows-1252; save the file as UTF-8";
  return { message: `${subject} ${fault}`, affects };
}

export function scan({ text: source, isDamaged }: Decoded, file = ""): Entry[] {
  // Not `includes`, which V8's optimiser may move into the loop, so that it runs for every line.
  const hasNul = /\0/.test(source);
  const entries: Entry[] = [];
  let previous: Statement | undefined;

  function add(statement: Statement, line: number, end: number): void {
    const { key, value, tail } = statement;
    let { refusal } = value;
    if (isDamaged && value.text.includes("\ufffd")) refusal = legacyEncoding(value);
    if (hasNul && source.slice(tail, end).includes("\0")) {
      // A line end in UTF-16 leaves a NUL on the next line, which is the same fault.
      const followsOne = entries.at(-1)?.refusal === MIXED_ENCODINGS;
      if (followsOne && key === "" && ONLY_NULS.test(value.text)) return;
      refusal = MIXED_ENCODINGS;
    }
    const form = isPasted(statement, previous) ? "pasted" : value.form;
    entries.push({ key, file, line, text: value.text, parts: value.parts, refusal, form });
  }

  let line = 1;
  let at = 0;
  while (at < source.length) {
    const start = skipSpace(source, at);
    const firstLine = line;
    let end = endOfLine(source, start);
    const statement = wrappedLines(source, start, previous) ?? assignment(source, start, end) ??
      otherLine(source, start, end, previous);
    while (statement && end < statement.tail) {
      end = endOfLine(source, end + 1);
      line++;
    }
    if (statement) add(statement, firstLine, end);
    previous = statement;
    at = end + 1;
    line++;
  }
  return entries;
}
