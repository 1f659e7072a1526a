// Texts that have several parts: PEM, lists and JSON.
import { succeed } from "../../validate.ts";
import type { Problem } from "../validate/problem.ts";
import { isSentence, mismatch, type Parsing } from "./mismatch.ts";

// PEM

const LINE_END = /\r\n?|\n|(?:\\{1,2}r)?\\{1,2}n/; // A real one, or \n as two characters
const PEM_BOUNDARY = /^-----(?<edge>BEGIN|END) (?<label>[^-]+(?:-[^-]+)*)-----$/;
const PEM_EXTRA = /^[\w-]+: |^=.{4}$/; // A header such as Proc-Type, or OpenPGP's checksum
const BASE64 = /^[A-Za-z\d+/]+={0,2}$/;

function isWholeBody(lines: readonly string[]): boolean {
  const body = lines.filter((line) => !PEM_EXTRA.test(line)).join("");
  return body.length % 4 === 0 && BASE64.test(body);
}

/**
 * There may be text between the blocks, as in a bundle of certificates, unless it has a boundary.
 */
function areWholeBlocks(lines: readonly string[]): boolean {
  let open: { label: string | undefined; at: number } | undefined;
  let blocks = 0;
  for (const [at, line] of lines.entries()) {
    const { edge, label } = PEM_BOUNDARY.exec(line)?.groups ?? {};
    if (edge === "BEGIN" && !open) {
      open = { label, at };
    } else if (edge === "END" && open && open.label === label) {
      if (!isWholeBody(lines.slice(open.at + 1, at))) return false;
      open = undefined;
      blocks++;
    } else if (/^-----[BE]|-----(?:BEGIN|END)/.test(line)) {
      return false;
    }
  }
  return blocks > 0 && !open;
}

const PEM_BLOCKS = "PEM, from -----BEGIN to -----END";
const KEEP_LINE_ENDS = "its line ends are lost; keep them, or write each as \\n";
const COPY_WHOLE_BLOCK =
  "a block is cut short or damaged; copy all of it, from -----BEGIN to its -----END line";
const ADD_QUOTES = "it ends after its first line; put a value that spans lines in quotes";

function pemHint(lines: readonly string[]): string | undefined {
  if (lines.some((line) => line.includes("-----BEGIN") && line.includes("-----END"))) {
    return KEEP_LINE_ENDS;
  }
  if (!lines.some((line) => PEM_BOUNDARY.test(line))) return undefined;
  return lines.length === 1 && lines[0]!.startsWith("-----BEGIN") ? ADD_QUOTES : COPY_WHOLE_BLOCK;
}

export function pem(text: string): Parsing<string> {
  const lines = text.split(LINE_END).map((line) => line.trim());
  if (!areWholeBlocks(lines)) return mismatch(PEM_BLOCKS, pemHint(lines));
  const finalLineEnd = lines.at(-1) === "" ? "\n" : "";
  return succeed(lines.join("\n").trim() + finalLineEnd);
}

export function explainPem(message: string): Problem | undefined {
  return isSentence(message, PEM_BLOCKS, [KEEP_LINE_ENDS, COPY_WHOLE_BLOCK, ADD_QUOTES])
    ? { code: "pem" }
    : undefined;
}

// Lists

const JSON_SCALAR = /"(?:[^"\\]|\\.)*"|[^\s,[\]]+/g;
const STARTS_AS_ARRAY = /^\[\s*["']/; // ['a', 'b']
const ONE_PAIR_OF_BRACKETS = /^\[[^[\]]*\]$/; // [a, b], and not [::1],[::2]
const ONE_PAIR_OF_QUOTES = /^"(?:[^"]*|\[.*\])"$|^'[^']*'$/s; // "a,b", and not "a","b"

export const REMOVE_QUOTES =
  "remove the quotes, which docker --env-file and others keep as part of the value";

export function expectedList(separator: string): string {
  return `a list separated by ${JSON.stringify(separator)}`;
}

export function splitAt(text: string, separator: string): string[] {
  return text.split(separator).map((item) => item.trim()).filter(Boolean);
}

/** A number keeps its digits, since `JSON.parse` would round a long one. */
function splitScalars(array: string): string[] {
  const tokens = array.match(JSON_SCALAR) ?? [];
  return tokens.map((token) => token.startsWith('"') ? JSON.parse(token) : token);
}

/** The texts of a list's items: those of a JSON array, or the parts between separators. */
export function items(text: string, separator: string): Parsing<string[]> {
  const typed = text.trim();
  const expected = expectedList(separator);
  const array = typed.startsWith("[") ? json(typed) : undefined;
  if (array?.ok) {
    const isFlat = (array.value as unknown[]).every((item) => typeof item !== "object");
    if (isFlat) return succeed(splitScalars(typed));
    return mismatch(expected, "the items of a JSON array must be text, numbers or booleans");
  }
  const isSeveral = typed.includes(separator);
  if (STARTS_AS_ARRAY.test(typed) || isSeveral && ONE_PAIR_OF_BRACKETS.test(typed)) {
    return mismatch(expected, 'leave out the brackets, or write a JSON array such as ["a","b"]');
  }
  // Single quotes around one item may belong to it, as in the 'self' of a security policy.
  if (ONE_PAIR_OF_QUOTES.test(typed) && (isSeveral || typed.startsWith('"'))) {
    return mismatch(expected, REMOVE_QUOTES);
  }
  return succeed(splitAt(text, separator));
}

// JSON

export function json(text: string): Parsing<unknown> {
  try {
    return succeed(JSON.parse(text.trim()));
  } catch {
    return mismatch("JSON"); // The message of JSON.parse quotes its input.
  }
}

export function explainJson(message: string): Problem | undefined {
  return isSentence(message, "JSON") ? { code: "json" } : undefined;
}

const JSON_STRING = /"[^"\\]*(?:\\.[^"\\]*)*"?/gs;
const LONG_INTEGER = /(?<![\d.eE+-])-?\d{16,}(?![\d.eE])/g;

/** Whether a text would be JSON, but for real line ends inside its strings. */
export function hasLineEndsInStrings(text: string): boolean {
  const joined = text.replace(JSON_STRING, (string) => string.replace(/[\r\n]/g, " "));
  return joined !== text && json(joined).ok;
}

/** Whether `JSON.parse` changes the digits of an integer in this JSON. */
export function hasRoundedInteger(text: string): boolean {
  const integers = text.replace(JSON_STRING, '""').match(LONG_INTEGER) ?? [];
  return integers.some((digits) => Number(digits).toFixed() !== digits);
}
