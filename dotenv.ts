/**
 * Reads and writes `.env` text.
 *
 * Text with one plausible reading is read that way. Text with two is refused, with its line and the
 * fix. Nothing is executed, and no message contains a value.
 *
 * @example
 * ```ts
 * import { validate } from "@upfront/core";
 * import * as dotenv from "@upfront/core/dotenv";
 * import { assertEquals } from "@std/assert";
 *
 * const text = dotenv.stringify({ GREETING: "it's #1" });
 * assertEquals(dotenv.parse(text), validate.succeed({ GREETING: "it's #1" }));
 * ```
 * @module
 */
import { attempt, err, ok } from "./fp.ts";
import { decode, TOO_LARGE, tooLarge } from "./internal/dotenv/decode.ts";
import { Expander, type ExpansionFailure, link, NOT_SET } from "./internal/dotenv/expand.ts";
import { isKey, scan, seemsWrapped, WINDOWS_PATH } from "./internal/dotenv/scan.ts";
import { error, succeed, type Validation } from "./validate.ts";

/**
 * A line that is refused.
 *
 * @example
 * ```ts
 * import { type DotenvIssue, parse } from "@upfront/core/dotenv";
 * import { assertEquals } from "@std/assert";
 *
 * const result = parse("A=1\nB: 2");
 * const issues: readonly DotenvIssue[] = result.ok ? [] : result.error;
 * assertEquals(issues.map((issue) => issue.line), [2]);
 * ```
 * @category .env files
 */
export interface DotenvIssue {
  /** Counted from 1. */
  readonly line: number;
  /** What is wrong and how to fix it. */
  readonly message: string;
}

/**
 * Reads the text or the bytes of a `.env` file. Bytes are better, since they show the encoding.
 *
 * @param input The content of the file.
 * @param options `lookup` returns the value of an outer variable, for references such as `${HOST}`.
 * @returns The keys with their values, or every refused line.
 *
 * @example
 * ```ts
 * import { validate } from "@upfront/core";
 * import * as dotenv from "@upfront/core/dotenv";
 * import { assertEquals } from "@std/assert";
 *
 * const lookup = (name: string) => name === "HOST" ? "db" : undefined;
 * const result = dotenv.parse("ADDRESS=${HOST}:${PORT:-5432}", { lookup });
 * assertEquals(result, validate.succeed({ ADDRESS: "db:5432" }));
 * ```
 * @category .env files
 */
export function parse(
  input: string | Uint8Array,
  options?: { readonly lookup?: ((name: string) => string | undefined) | undefined },
): Validation<Record<string, string>, DotenvIssue> {
  if (tooLarge(input)) return error({ line: 1, message: TOO_LARGE });
  const entries = scan(decode(input));
  const hasReferences = entries.some(({ parts }) =>
    parts?.some((part) => typeof part !== "string")
  );
  const links = link(hasReferences ? [entries] : []); // Most files have none, and skip this step.
  const expander = new Expander(links, (name) => attempt(() => options?.lookup?.(name)));

  // With no prototype while it is filled, `__proto__` is an ordinary key.
  const values: Record<string, string> = Object.create(null);
  const failures = new Set<ExpansionFailure>(); // Values that depend on a refused one share its failure.
  for (const entry of entries) {
    const value = entry.parts || entry.refusal ? expander.expand(entry) : ok(entry.text);
    if (value.ok === false) failures.add(value.error);
    else if (value.value === undefined) failures.add({ entry, message: NOT_SET });
    else values[entry.key] = value.value;
  }
  if (failures.size === 0) return succeed(Object.setPrototypeOf(values, Object.prototype));
  const [first, ...others] = Array.from(
    failures,
    ({ entry, message }) => ({ line: entry.line, message }),
  );
  return err([first!, ...others]);
}

const NEEDS_NO_QUOTES = /^[\w.,:/@%+=-]*$/; // db://a:1/b
const NEEDS_ESCAPES = /['\n\r]/;

function quote(value: string, nextLine: string): string {
  if (NEEDS_NO_QUOTES.test(value) && !seemsWrapped(value, nextLine)) return value;
  if (!NEEDS_ESCAPES.test(value)) return `'${value}'`;
  const escaped = value.replace(/["\\$]/g, "\\$&").replaceAll("\n", "\\n").replaceAll("\r", "\\r");
  // `"C:\n"` would be refused as a Windows path, so an empty reference breaks it up.
  return `"${escaped.replace(WINDOWS_PATH, "$&${_:+}")}"`;
}

/**
 * Writes a line for each key, in text that {@linkcode parse} reads back exactly. It throws a
 * `TypeError` where it cannot: for a key outside `[A-Za-z0-9_.-]+`, a value that is not a
 * well-formed string, or more than 4 MiB.
 *
 * @example
 * ```ts
 * import * as dotenv from "@upfront/core/dotenv";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(dotenv.stringify({ PORT: "80", PASS: "a$b" }), "PORT=80\nPASS='a$b'\n");
 * ```
 * @category .env files
 */
export function stringify(record: Readonly<Record<string, string>>): string {
  const entries = Object.entries(record);
  const text = entries.map(([key, value], i) => {
    if (!isKey(key)) {
      throw new TypeError(`The key ${JSON.stringify(key)} must be letters, digits, _, . and -`);
    }
    if (typeof value !== "string" || /\p{Surrogate}/u.test(value)) {
      throw new TypeError(`The value of ${key} must be a well-formed string`);
    }
    return `${key}=${quote(value, entries[i + 1]?.join("=") ?? "")}\n`;
  }).join("");
  if (tooLarge(text)) throw new TypeError(`The text would not be read back: ${TOO_LARGE}`);
  return text;
}
