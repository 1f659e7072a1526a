// Lays out issues as the text that people read.
import { terminalWidth } from "../sources/host.ts";
import { issueText, printable, withPlace } from "../validate/format.ts";
import { joinFlags, NODE_FLAG } from "./flags.ts";
import type { Issue } from "./issue.ts";
import { counted, paragraph, widthOf, wrapped } from "./text.ts";

/** A warning or a note, on one line unless standard error is a terminal. */
export function remarkText(label: string, remark: Omit<Issue, "kind">): string {
  return paragraph(`${label}: ${issueText(remark)}`, terminalWidth("stderr"));
}

export function printWarning(warning: Issue): void {
  console.warn(remarkText(warning.isNote ? "Note" : "Warning", warning));
}

/** Beside the names, a message needs this many columns. With fewer, it continues below them. */
const LEAST_ROOM = 36;

/** An issue's own line, and below it the description and the example. */
function issueLines(issue: Issue, nameWidth: number, width = Infinity): string[] {
  const { name, description = "", example } = issue;
  const hasColumn = name && width - nameWidth - 4 >= LEAST_ROOM;
  const label = name ? printable(`  ${name.padEnd(hasColumn ? nameWidth : 0)}  `) : "  ";
  const indent = " ".repeat(hasColumn ? nameWidth + 4 : 4);
  const help = [...description.split(/\r?\n/), example ? `For example: ${example}` : ""];
  return [
    ...wrapped(label, printable(withPlace(issue)), indent, width),
    ...help.filter(Boolean).flatMap((text) => wrapped(indent, printable(text), indent, width)),
  ];
}

const BEFORE_A_FLAG = / (?=--allow-)/g;

function flagsLine(issues: readonly Issue[], width = Infinity): string | undefined {
  const denied = issues.filter(({ kind }) => kind === "denied");
  const flags = denied.flatMap(({ flags = [], suggestion }) => flags.concat(suggestion ?? []));
  if (flags.length === 0) return undefined;
  const command = flags[0]?.startsWith(NODE_FLAG) ? "node" : "deno";
  const line = `Add to the ${command} command: ${printable(joinFlags(flags))}`;
  // A flag is there to be copied, so it is not broken, even at a space in a quoted path.
  return line.length > width ? line.replace(BEFORE_A_FLAG, "\n  ") : line;
}

/**
 * Writes issues as one report. With a `width`, it breaks lines at spaces. Without one, an issue
 * stays on one line, which suits a log.
 *
 * @example
 * ```ts
 * import { env } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * const report = env.formatIssues([{ kind: "missing", name: "PORT", message: "is not set" }]);
 * assertEquals(report, "1 problem with the configuration:\n\n  PORT  is not set");
 * ```
 * @category Loading
 */
export function formatIssues(
  issues: readonly Issue[],
  options: { readonly width?: number | undefined } | undefined,
): string;
/** With no options, so that it fits `reports.map(formatIssues)`. */
export function formatIssues(issues: readonly Issue[]): string;
/** @ignore */
export function formatIssues(
  issues: readonly Issue[],
  options?: { width?: number | undefined },
): string {
  const width = options?.width || undefined; // A terminal with no size reports 0.
  if (issues.length === 0) return "No problems with the configuration.";
  const nameWidth = widthOf(issues.map(({ name = "" }) => name));
  const places = issues.find(({ lookedIn }) => lookedIn)?.lookedIn;
  const paragraphs = [
    paragraph(`${counted(issues.length, "problem")} with the configuration:`, width),
    issues.flatMap((issue) => issueLines(issue, nameWidth, width)).join("\n"),
    flagsLine(issues, width),
    places?.length && paragraph(`Looked in: ${places.join(", ")}`, width),
  ];
  return paragraphs.filter(Boolean).join("\n\n");
}

/**
 * What {@linkcode loadOrThrow} throws. Its message is the report.
 *
 * @example
 * ```ts
 * import { env } from "@upfront/core";
 * import { assertEquals, assertThrows } from "@std/assert";
 *
 * const error = assertThrows(() => env.loadOrThrow(env.int("N"), { source: {} }), env.EnvError);
 * assertEquals(error.issues[0]?.kind, "missing");
 * ```
 * @category Loading
 */
export class EnvError extends Error {
  /** Always "EnvError". */
  override readonly name = "EnvError";
  /** The issues, as data. */
  declare readonly issues: readonly Issue[];

  /** Makes the error for these issues. */
  constructor(issues: readonly Issue[]) {
    super(formatIssues(issues));
    // Not enumerable, or an uncaught error would print them all a second time.
    Object.defineProperty(this, "issues", { value: issues });
  }
}
