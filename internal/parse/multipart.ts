// A multipart form, from bytes to flat fields.
//
// The runtimes' own readers have the faults that form_bytes.ts names, and Deno's also cuts a file's
// name at a semicolon.
import { error, succeed, type Validation } from "../../validate.ts";
import { type FormEntry, MAX_FIELDS, TOO_MANY_FIELDS } from "./form.ts";
import {
  type BodyBytes,
  BYTE_ORDER_MARK,
  decodeEscapes,
  decodeUtf8,
  decodeUtf8Value,
  hasBytesAt,
  hexByteAt,
  NOT_UTF_8,
} from "./form_bytes.ts";

export const NOT_MULTIPART = "expected valid form data";
export const NOT_TEXT_OR_FILE: string = `${NOT_UTF_8}; a file needs a filename`;

/** The most bytes of one part's headers, without the blank line after them. */
const MAX_HEAD_SIZE = 16_384;
export const HEAD_TOO_LARGE = "expected form data with at most 16KiB of headers in each part";

// Headers

/** `; name="a"` or `; name=a`. Only a quote before a semicolon or the end closes a value. */
const PARAMETER = /;\s*([^\s=;]*)\s*(?:=\s*(?:"([^]*?)"\s*(?=;|$)|([^";][^;]*))?)?/gy;
const BEFORE_PARAMETERS = /^[^;]*/;

interface HeaderParameters {
  /** By their names in lower case. */
  readonly values: Map<string, string>;
  /** All of the header was read, and no parameter has two values. */
  readonly isClear: boolean;
}

/** The parameters of a header such as `form-data; name="a"`. */
function parametersOf(header: string): HeaderParameters {
  const text = header.replace(BEFORE_PARAMETERS, "");
  const values = new Map<string, string>();
  let lengthRead = 0;
  let hasConflict = false;
  for (const [whole, name, quoted, bare] of text.matchAll(PARAMETER)) {
    const key = name!.toLowerCase();
    const value = quoted ?? bare?.trim() ?? "";
    hasConflict ||= values.has(key) && values.get(key) !== value;
    values.set(key, value);
    lengthRead += whole.length;
  }
  return { values, isClear: lengthRead === text.length && !hasConflict };
}

const BACKSLASH_ESCAPE = /\\[\\"]/g;
const QUOTED_VALUE = /=\s*"[^"]*"\s*(?=;|$)/g;

/**
 * Rewrites each `\"` as a browser would write it, so that it cannot close a value. A browser does not
 * escape a backslash, as in `filename="ends\"`. The quotes then do not pair up, and the header stays.
 */
function encodeEscapedQuotes(header: string): string {
  if (!header.includes('\\"')) return header;
  const encoded = header.replace(BACKSLASH_ESCAPE, (pair) => pair === '\\"' ? "%22" : pair);
  return encoded.replace(QUOTED_VALUE, "").includes('"') ? header : encoded;
}

/** A browser escapes only a quote and a line end. Some other clients write a quote as `\"`. */
function unescapeName(name: string): string {
  return name.replaceAll('\\"', '"').replace(/%22|%0D|%0A/g, decodeURIComponent);
}

const EXTENDED_NAME = /^utf-8'[\w-]*'(.*)/i; // utf-8''caf%C3%A9.txt, which .NET sends

function fileNameIn(parameters: Map<string, string>): string | undefined {
  const extended = EXTENDED_NAME.exec(parameters.get("filename*") ?? "")?.[1];
  const decoded = extended && decodeEscapes(extended);
  if (decoded) return decoded;
  const plain = parameters.get("filename");
  return plain === undefined ? undefined : unescapeName(plain);
}

/** A line that starts with white space continues the header before it. */
const FOLD = /\r\n(?=[ \t])/g;
const DISPOSITION_HEADER = /(?:^|\n)content-disposition:[ \t]*(form-data[^\r]*)/i;
const TYPE_HEADER = /(?:^|\n)content-type:([^\r]*)/i;
const TRANSFER_HEADER = /(?:^|\n)content-transfer-encoding:[ \t]*(base64|quoted-printable)/i;

const NOT_A_HEADER = /(?:^|\r\n)(?![^\s:]+[ \t]*:)/; // A line that does not start with a name and a colon
const ANY_DISPOSITION = /(?:^|\n)content-disposition[ \t]*:/gi;

/** Otherwise a second name would be lost, or content that has no blank line before it. */
function isWellFormedHead(head: string): boolean {
  return !NOT_A_HEADER.test(head) && head.match(ANY_DISPOSITION)?.length === 1;
}

// Parts

const CR = 13;
const BIG_ENDIAN_MARK = [0xfe, 0xff];
const CRLF = [13, 10];
const BLANK_LINE = [13, 10, 13, 10]; // The CRLF of a line, and then an empty line

/** Finds `sought`, which starts with a CR. */
function indexOfLineEnd(bytes: Uint8Array, sought: ArrayLike<number>, from: number): number {
  let at = bytes.indexOf(CR, from);
  while (at >= 0 && !hasBytesAt(bytes, sought, at)) at = bytes.indexOf(CR, at + 1);
  return at;
}

function fromBase64(bytes: BodyBytes): BodyBytes | undefined {
  let binary: string;
  try {
    binary = atob(new TextDecoder().decode(bytes));
  } catch {
    return undefined;
  }
  const decoded = new Uint8Array(binary.length);
  for (let i = 0; i < binary.length; i++) decoded[i] = binary.charCodeAt(i);
  return decoded;
}

const EQUALS_SIGN = 0x3d;

/** `=C3` is a byte, and `=` at the end of a line joins it to the next. Any other `=` is malformed. */
function fromQuotedPrintable(bytes: BodyBytes): BodyBytes | undefined {
  const decoded = new Uint8Array(bytes.length);
  let length = 0;
  for (let at = 0; at < bytes.length; at++) {
    if (bytes[at] !== EQUALS_SIGN) {
      decoded[length++] = bytes[at]!;
      continue;
    }
    const escaped = hexByteAt(bytes, at + 1);
    const endsLine = at === bytes.length - 1 || hasBytesAt(bytes, CRLF, at + 1);
    if (escaped >= 0) decoded[length++] = escaped;
    else if (!endsLine) return undefined;
    at += 2;
  }
  return decoded.subarray(0, length);
}

/** Undoes a Content-Transfer-Encoding. It is `undefined` if the bytes are not valid in it. */
function decodeTransfer(bytes: BodyBytes, head: string): BodyBytes | undefined {
  const encoding = TRANSFER_HEADER.exec(head)?.[1]?.toLowerCase();
  if (encoding === undefined) return bytes;
  return encoding === "base64" ? fromBase64(bytes) : fromQuotedPrintable(bytes);
}

/** Clients declare these by default, even for UTF-8. Text in Latin-1 is hardly ever valid UTF-8. */
const DEFAULT_ENCODINGS = ["utf-8", "windows-1252"]; // Also labelled ISO-8859-1, latin1 or ASCII

/** It is `undefined` if the charset is unknown, or the bytes are not valid in it. */
function decodeCharset(bytes: Uint8Array, charset: string): string | undefined {
  const isBigEndian = /^utf-16$/i.test(charset) && hasBytesAt(bytes, BIG_ENDIAN_MARK, 0);
  try {
    const decoder = new TextDecoder(isBigEndian ? "utf-16be" : charset, { fatal: true });
    const asUtf8 = DEFAULT_ENCODINGS.includes(decoder.encoding)
      ? decodeUtf8Value(bytes)
      : undefined;
    return asUtf8 ?? decoder.decode(bytes);
  } catch {
    return undefined;
  }
}

function decodeValue(bytes: Uint8Array, type: string): string | undefined {
  const charset = type && parametersOf(type).values.get("charset");
  return (charset ? decodeCharset(bytes, charset) : undefined) ?? decodeUtf8Value(bytes);
}

/** `part` has the headers, a blank line and the content, and ends with a line end. */
function readPart(part: BodyBytes): Validation<FormEntry, string> {
  const headEnd = indexOfLineEnd(part, BLANK_LINE, 0);
  if (headEnd < 0) return error(NOT_MULTIPART);
  if (headEnd > MAX_HEAD_SIZE) return error(HEAD_TOO_LARGE);
  const headBytes = part.subarray(0, headEnd);
  // An old client may send a file's name in another encoding, which does not spoil the file.
  const exactHead = decodeUtf8(headBytes);
  const head = (exactHead ?? new TextDecoder().decode(headBytes)).replace(FOLD, "");
  if (!isWellFormedHead(head)) return error(NOT_MULTIPART);
  const disposition = encodeEscapedQuotes(DISPOSITION_HEADER.exec(head)?.[1] ?? "");
  const { values: parameters, isClear } = parametersOf(disposition);
  const name = parameters.get("name");
  const sent = part.subarray(headEnd + BLANK_LINE.length, -CRLF.length);
  const content = decodeTransfer(sent, head);
  if (name === undefined || !isClear || !content) return error(NOT_MULTIPART);
  if (exactHead === undefined && name.includes("\ufffd")) return error(NOT_UTF_8);

  const fileName = fileNameIn(parameters);
  const type = TYPE_HEADER.exec(head)?.[1]?.trim() ?? "";
  const value = fileName === undefined
    ? decodeValue(content, type)
    : new File([content], fileName, { type: type || "application/octet-stream" });
  return value === undefined ? error(NOT_TEXT_OR_FILE) : succeed([unescapeName(name), value]);
}

// Boundaries

/** A line with the boundary. It starts at `start`, and what follows it at `end`. */
interface BoundaryLine {
  readonly start: number;
  readonly end: number;
  readonly isLast: boolean;
}

const TWO_DASHES = [45, 45];
const TAB_AND_SPACE = [9, 32];
const WHITE_SPACE = [9, 10, 13, 32];

/** `delimiter` is two dashes and the boundary. A line that only starts like it is content. */
function boundaryLineAt(
  bytes: Uint8Array,
  delimiter: Uint8Array,
  start: number,
): BoundaryLine | undefined {
  if (!hasBytesAt(bytes, delimiter, start)) return undefined;
  let end = start + delimiter.length;
  const isLast = hasBytesAt(bytes, TWO_DASHES, end);
  if (isLast) end += TWO_DASHES.length;
  while (TAB_AND_SPACE.includes(bytes[end]!)) end++;
  if (hasBytesAt(bytes, CRLF, end)) return { start, end: end + CRLF.length, isLast };
  // The last line needs no CRLF if only white space is left.
  while (WHITE_SPACE.includes(bytes[end]!)) end++;
  return isLast && end === bytes.length ? { start, end, isLast } : undefined;
}

/** The first boundary line at `from`, which is the start of a line, or after it. */
function nextBoundaryLine(
  bytes: Uint8Array,
  delimiter: Uint8Array,
  from: number,
): BoundaryLine | undefined {
  for (let start = from;;) {
    const line = boundaryLineAt(bytes, delimiter, start);
    if (line) return line;
    const lineEnd = indexOfLineEnd(bytes, CRLF, start);
    if (lineEnd < 0) return undefined;
    start = lineEnd + CRLF.length;
  }
}

/** The text before the first boundary and after the last is ignored, so it must not have a field. */
function hasField(ignored: Uint8Array): boolean {
  return ignored.length > 0 && DISPOSITION_HEADER.test(new TextDecoder().decode(ignored));
}

export function splitMultipart(
  bytes: BodyBytes,
  contentType: string,
): Validation<FormEntry[], string> {
  const boundary = parametersOf(contentType).values.get("boundary");
  if (!boundary) return error(NOT_MULTIPART);
  const delimiter = new TextEncoder().encode(`--${boundary}`);
  const entries: FormEntry[] = [];
  const start = hasBytesAt(bytes, BYTE_ORDER_MARK, 0) ? BYTE_ORDER_MARK.length : 0;
  let line = nextBoundaryLine(bytes, delimiter, start);
  if (!line || hasField(bytes.subarray(0, line.start))) return error(NOT_MULTIPART);
  while (!line.isLast) {
    if (entries.length === MAX_FIELDS) return error(TOO_MANY_FIELDS);
    const next = nextBoundaryLine(bytes, delimiter, line.end);
    if (!next) return error(NOT_MULTIPART);
    const entry = readPart(bytes.subarray(line.end, next.start));
    if (entry.ok === false) return entry;
    entries.push(entry.value);
    line = next;
  }
  return hasField(bytes.subarray(line.end)) ? error(NOT_MULTIPART) : succeed(entries);
}
