// Errors of any kind as lines for a terminal or a log.
import type { Loose } from "../fp/types.ts";
import { messageOf, NOT_VALID } from "./errors.ts";
import { MAX_DEPTH } from "./limits.ts";

const SHORT_ESCAPES: Record<string, string> = { "\n": "\\n", "\r": "\\r", "\t": "\\t" };

export function escaped(character: string): string {
  return SHORT_ESCAPES[character] ?? `\\u{${character.codePointAt(0)!.toString(16)}}`;
}

/** Escapes what would break a line, steer a terminal or turn the text's direction. */
export function printable(text: string): string {
  const controls = /[\p{Cc}\p{Cs}\u2028-\u202e\u2066-\u2069]/gu; // Slow to build, so not at the top
  return text.replace(controls, escaped);
}

export function placeText(file: string, line: number | undefined): string {
  return line ? `${file}:${line}` : file;
}

interface PlacedMessage {
  readonly message: string;
  readonly file?: string | undefined;
  readonly line?: number | undefined;
}

/** The message, and where its cause is. */
export function withPlace({ message, file, line }: PlacedMessage): string {
  return file === undefined ? message : `${message}  (${placeText(file, line)})`;
}

/** An issue of the loader. Only its message is shown, since that is what has been redacted. */
function isIssue(error: Loose): boolean {
  return typeof error?.kind === "string" && typeof error.message === "string" &&
    !(error instanceof Error);
}

export function issueText(issue: PlacedMessage & { readonly name?: string | undefined }): string {
  return issue.name === undefined ? withPlace(issue) : `${issue.name} ${withPlace(issue)}`;
}

/** The errors that `error` stands for: those of a list, of an `EnvError` or of an `AggregateError`. */
function errorsInside(error: Loose): readonly unknown[] | undefined {
  if (Array.isArray(error)) return error;
  const inner = error instanceof AggregateError
    ? error.errors
    : error?.name === "EnvError" && error.issues;
  return Array.isArray(inner) && inner.length > 0 ? inner : undefined;
}

export function formatErrors(errors: unknown): string {
  const lines: string[] = [];
  const open = new Set<unknown>();

  function addLine(path: readonly unknown[], text: string): void {
    lines.push(printable(path.length > 0 ? `${path.map(String).join(".")}: ${text}` : text));
  }

  function add(error: Loose, path: readonly unknown[]): void {
    if (open.has(error) || open.size >= MAX_DEPTH) return addLine(path, NOT_VALID);
    open.add(error);
    try {
      const inside = errorsInside(error);
      if (inside) {
        for (const each of inside) add(each, path);
      } else if (Array.isArray(error?.path) && "error" in error) {
        add(error.error, [...path, ...error.path]);
      } else {
        addLine(path, isIssue(error) ? issueText(error) : messageOf(error));
      }
    } catch {
      lines.push(NOT_VALID); // It may be the user's data, with a getter that throws.
    }
    open.delete(error);
  }

  add(errors, []);
  return lines.join("\n");
}
