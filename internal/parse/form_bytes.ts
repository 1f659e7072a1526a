// The two encodings of a form, from bytes to flat fields.
//
// The runtimes' own readers will not do. They build every field before any can be counted, and
// replace bytes that are not UTF-8. Deno's also cuts a file's name at a semicolon.
import { error, succeed, type Validation } from "../../validate.ts";
import { type FormEntry, MAX_FIELDS, TOO_MANY_FIELDS } from "./form.ts";

export type BodyBytes = Uint8Array<ArrayBuffer>;

export const NOT_UTF_8 = "expected form data in UTF-8";
export const NOT_MULTIPART = "expected valid form data";
export const JSON_AS_FORM =
  "expected form data, but got JSON; set the Content-Type header to application/json";

let strictDecoder: { decode(bytes: Uint8Array): string } | undefined;

/** It is `undefined` for bytes that are not UTF-8. */
export function decodeUtf8(bytes: Uint8Array): string | undefined {
  strictDecoder ??= new TextDecoder("utf-8", { fatal: true });
  try {
    return strictDecoder.decode(bytes);
  } catch {
    return undefined;
  }
}

/** It is `undefined` for escapes that are not UTF-8. */
function decodeEscapes(text: string): string | undefined {
  try {
    return text.includes("%") ? decodeURIComponent(text) : text;
  } catch {
    return undefined;
  }
}

// URL-encoded

/** A bracket, and then a quote before any `=`, or no `=` at all. A browser escapes both signs. */
const STARTS_AS_JSON = /^\s*[{[][^="]*(?:"|$)/;

/** A `%` that starts no escape stands for itself. */
const STRAY_PERCENT = /%(?![\da-f]{2})/gi;

export function splitUrlEncoded(bytes: BodyBytes): Validation<FormEntry[], string> {
  const text = decodeUtf8(bytes)?.replaceAll("+", " ").replace(STRAY_PERCENT, "%25");
  if (text === undefined) return error(NOT_UTF_8);
  if (STARTS_AS_JSON.test(text)) return error(JSON_AS_FORM);
  const entries: FormEntry[] = [];
  let start = 0;
  while (start < text.length) {
    const ampersand = text.indexOf("&", start);
    const field = text.slice(start, ampersand < 0 ? text.length : ampersand);
    start += field.length + 1;
    if (field === "") continue;
    if (entries.length === MAX_FIELDS) return error(TOO_MANY_FIELDS);
    const equals = field.indexOf("=");
    const name = decodeEscapes(equals < 0 ? field : field.slice(0, equals));
    const value = equals < 0 ? "" : decodeEscapes(field.slice(equals + 1));
    if (name === undefined || value === undefined) return error(NOT_UTF_8);
    entries.push([name, value]);
  }
  return succeed(entries);
}

// Multipart: headers

/** `; name="a"` or `; name=a`. Only a quote before a semicolon or the end closes a value. */
const PARAMETER = /;\s*([^\s=;]*)\s*(?:=\s*(?:"([^]*?)"\s*(?=;|$)|([^";][^;]*))?)?/gy;
const BEFORE_PARAMETERS = /^[^;]*/;

/** The parameters of a header such as `form-data; name="a"`, by their names in lower case. */
function parametersOf(header: string): Map<string, string> {
  const parameters = new Map<string, string>();
  for (const [, name, quoted, bare] of header.replace(BEFORE_PARAMETERS, "").matchAll(PARAMETER)) {
    parameters.set(name!.toLowerCase(), quoted ?? bare?.trim() ?? "");
  }
  return parameters;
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

const DISPOSITION_HEADER = /(?:^|\n)content-disposition:[ \t]*(form-data[^\r]*)/i;
const TYPE_HEADER = /(?:^|\n)content-type:([^\r]*)/i;
const BASE64_HEADER = /(?:^|\n)content-transfer-encoding:[ \t]*base64/i;

// Multipart: parts

const CR = 13;
const CRLF = [13, 10];
const BLANK_LINE = [13, 10, 13, 10]; // The CRLF of a line, and then an empty line

function hasBytesAt(bytes: Uint8Array, sought: ArrayLike<number>, at: number): boolean {
  for (let i = 0; i < sought.length; i++) if (bytes[at + i] !== sought[i]) return false;
  return true;
}

/** Finds `sought`, which starts with a CR. */
function indexOfLineEnd(bytes: Uint8Array, sought: ArrayLike<number>, from: number): number {
  let at = bytes.indexOf(CR, from);
  while (at >= 0 && !hasBytesAt(bytes, sought, at)) at = bytes.indexOf(CR, at + 1);
  return at;
}

function fromBase64(bytes: BodyBytes): BodyBytes | undefined {
  try {
    return Uint8Array.from(atob(new TextDecoder().decode(bytes)), (it) => it.charCodeAt(0));
  } catch {
    return undefined;
  }
}

/** `part` has the headers, a blank line and the content, and ends with a line end. */
function readPart(part: BodyBytes): Validation<FormEntry, string> {
  const headEnd = indexOfLineEnd(part, BLANK_LINE, 0);
  if (headEnd < 0) return error(NOT_MULTIPART);
  const headBytes = part.subarray(0, headEnd);
  // An old client may send a file's name in another encoding, which does not spoil the file.
  const exactHead = decodeUtf8(headBytes);
  const head = exactHead ?? new TextDecoder().decode(headBytes);
  const parameters = parametersOf(DISPOSITION_HEADER.exec(head)?.[1] ?? "");
  const name = parameters.get("name");
  const sent = part.subarray(headEnd + BLANK_LINE.length, -CRLF.length);
  const content = BASE64_HEADER.test(head) ? fromBase64(sent) : sent;
  if (name === undefined || !content) return error(NOT_MULTIPART);
  if (exactHead === undefined && name.includes("\ufffd")) return error(NOT_UTF_8);

  const fileName = fileNameIn(parameters);
  const type = TYPE_HEADER.exec(head)?.[1]?.trim() || "application/octet-stream";
  const value = fileName === undefined
    ? decodeUtf8(content)
    : new File([content], fileName, { type });
  return value === undefined ? error(NOT_UTF_8) : succeed([unescapeName(name), value]);
}

/** A line with the boundary. It starts at `start`, and what follows it at `end`. */
interface BoundaryLine {
  readonly start: number;
  readonly end: number;
  readonly isLast: boolean;
}

const TWO_DASHES = [45, 45];
const TAB_AND_SPACE = [9, 32];

/** `delimiter` is two dashes and the boundary. A line that only starts like it is content. */
function boundaryLineAt(
  bytes: Uint8Array,
  delimiter: Uint8Array,
  start: number,
): BoundaryLine | undefined {
  if (!hasBytesAt(bytes, delimiter, start)) return undefined;
  let end = start + delimiter.length;
  if (hasBytesAt(bytes, TWO_DASHES, end)) return { start, end, isLast: true };
  while (TAB_AND_SPACE.includes(bytes[end]!)) end++;
  return hasBytesAt(bytes, CRLF, end)
    ? { start, end: end + CRLF.length, isLast: false }
    : undefined;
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

export function splitMultipart(
  bytes: BodyBytes,
  contentType: string,
): Validation<FormEntry[], string> {
  const boundary = parametersOf(contentType).get("boundary");
  if (!boundary) return error(NOT_MULTIPART);
  const delimiter = new TextEncoder().encode(`--${boundary}`);
  const entries: FormEntry[] = [];
  let line = nextBoundaryLine(bytes, delimiter, 0);
  while (line && !line.isLast) {
    if (entries.length === MAX_FIELDS) return error(TOO_MANY_FIELDS);
    const next = nextBoundaryLine(bytes, delimiter, line.end);
    if (!next) return error(NOT_MULTIPART);
    const entry = readPart(bytes.subarray(line.end, next.start));
    if (entry.ok === false) return entry;
    entries.push(entry.value);
    line = next;
  }
  return line ? succeed(entries) : error(NOT_MULTIPART);
}
