// A body's bytes to text, and a URL-encoded form to flat fields.
//
// The runtimes' own readers of forms will not do. They build every field before any can be counted,
// and replace bytes that are not UTF-8.
import { error, succeed, type Validation } from "../../validate.ts";
import { type FormEntry, MAX_FIELDS, TOO_MANY_FIELDS } from "./form.ts";

export type BodyBytes = ReturnType<Uint8Array["slice"]>; // TypeScript 5.4 has no `Uint8Array<T>`.

export const NOT_UTF_8 = "expected form data in UTF-8";
export const JSON_AS_FORM =
  "expected form data, but got JSON; set the Content-Type header to application/json";

export const BYTE_ORDER_MARK: readonly number[] = [0xef, 0xbb, 0xbf];

export function hasBytesAt(bytes: Uint8Array, sought: ArrayLike<number>, at: number): boolean {
  for (let i = 0; i < sought.length; i++) if (bytes[at + i] !== sought[i]) return false;
  return true;
}

let strictDecoder: { decode(bytes: Uint8Array): string } | undefined;

/** It is `undefined` for bytes that are not UTF-8. A byte order mark at the start is dropped. */
export function decodeUtf8(bytes: Uint8Array): string | undefined {
  strictDecoder ??= new TextDecoder("utf-8", { fatal: true });
  try {
    return strictDecoder.decode(bytes);
  } catch {
    return undefined;
  }
}

/** As `decodeUtf8`, for a value. A byte order mark at its start is one of its characters. */
export function decodeUtf8Value(bytes: Uint8Array): string | undefined {
  const text = decodeUtf8(bytes);
  return text !== undefined && hasBytesAt(bytes, BYTE_ORDER_MARK, 0) ? `\ufeff${text}` : text;
}

/** It is `undefined` for escapes that are not UTF-8. */
export function decodeEscapes(text: string): string | undefined {
  try {
    return text.includes("%") ? decodeURIComponent(text) : text;
  } catch {
    return undefined;
  }
}

/** The value of an ASCII hexadecimal digit, or NaN. */
function hexDigit(byte = 0): number {
  if (byte >= 0x30 && byte <= 0x39) return byte - 0x30; // 0 to 9
  const lowerCase = byte | 0x20;
  return lowerCase >= 0x61 && lowerCase <= 0x66 ? lowerCase - 0x61 + 10 : NaN; // a to f
}

/** The byte that two hexadecimal digits at `at` stand for, or NaN. */
export function hexByteAt(bytes: Uint8Array, at: number): number {
  return hexDigit(bytes[at]) * 16 + hexDigit(bytes[at + 1]);
}

// URL-encoded
//
// These work on bytes, since `replace` with millions of matches can exhaust the heap.

const SPACE = 0x20;
const PERCENT = 0x25;
const PLUS = 0x2b;

function replacePlusSigns(bytes: Uint8Array): void {
  for (let i = 0; i < bytes.length; i++) if (bytes[i] === PLUS) bytes[i] = SPACE;
}

const STRAY_PERCENT = /%(?![\da-f]{2})/i;

/** As `decodeEscapes`, but a `%` that starts no escape stands for itself. */
function decodeComponent(text: string): string | undefined {
  if (!text.includes("%")) return text;
  if (!STRAY_PERCENT.test(text)) return decodeEscapes(text);
  const bytes = new TextEncoder().encode(text);
  let length = 0;
  for (let at = 0; at < bytes.length; at++) {
    const escaped = bytes[at] === PERCENT ? hexByteAt(bytes, at + 1) : NaN;
    bytes[length++] = escaped >= 0 ? escaped : bytes[at]!;
    if (escaped >= 0) at += 2;
  }
  return decodeUtf8Value(bytes.subarray(0, length));
}

/** A bracket, and then a quote before any `=`, or no `=` at all. A browser escapes both signs. */
const STARTS_AS_JSON = /^\s*[{[][^="]*(?:"|$)/;

/** It overwrites `bytes`. */
export function splitUrlEncoded(bytes: BodyBytes): Validation<FormEntry[], string> {
  replacePlusSigns(bytes);
  const text = decodeUtf8(bytes);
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
    const name = decodeComponent(equals < 0 ? field : field.slice(0, equals));
    const value = equals < 0 ? "" : decodeComponent(field.slice(equals + 1));
    if (name === undefined || value === undefined) return error(NOT_UTF_8);
    entries.push([name, value]);
  }
  return succeed(entries);
}
