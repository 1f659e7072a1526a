// Issues, and their layout as the text that people read.
import { isWindows, terminalWidth } from "../sources/host.ts";

/**
 * One thing that is wrong with the configuration, or a warning. It is plain data, and holds no
 * part of a secret.
 *
 * @example
 * ```ts
 * import { env } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * const result = env.load(env.port("PORT"), { source: { PORT: "80a" } });
 * const issue: env.Issue | undefined = result.ok ? undefined : result.error[0];
 * assertEquals([issue?.kind, issue?.name, issue?.received], ["invalid", "PORT", "80a"]);
 * ```
 */
export interface Issue {
  /** What went wrong: no value, a bad value, a broken rule, a lacking permission, or a file. */
  readonly kind: "missing" | "invalid" | "rule" | "denied" | "file";
  /** What is wrong and how to fix it, written to follow `name`. */
  readonly message: string;
  /** The variable. */
  readonly name?: string;
  /** What would be right, such as "a port from 0 to 65535". */
  readonly expected?: string;
  /** The value, shortened and escaped. It is absent for a secret. */
  readonly received?: string;
  /** The file that holds the cause. */
  readonly file?: string;
  /** The line in that file, counted from 1. */
  readonly line?: number;
  /** A near miss of the name, the flag that allows a denied read, or a hint about the value. */
  readonly suggestion?: string;
  /**
   * On the first `denied` issue: a flag for each name and path that the whole shape needs. A flag
   * replaces the list of a permission set, so one for the denied names alone is not enough.
   */
  readonly flags?: readonly string[];
  /** The variable's description or, for a rule across several variables, their names. */
  readonly description?: string;
  /** The variable's example. */
  readonly example?: string;
  /** The places that were searched. Warnings lack it. */
  readonly lookedIn?: readonly string[];
}

// Text that is safe for a terminal

const SHORT_ESCAPES: Record<string, string> = { "\n": "\\n", "\r": "\\r", "\t": "\\t" };

function escape(character: string): string {
  return SHORT_ESCAPES[character] ?? `\\u{${character.codePointAt(0)!.toString(16)}}`;
}

/** Escapes what would break a line, steer a terminal or turn the text's direction. */
export function printable(text: string): string {
  const controls = /[\p{Cc}\p{Cs}\u2028-\u202e\u2066-\u2069]/gu; // Slow to build, so not at the top
  return text.replace(controls, escape);
}

/** Shortens a value, and also shows the invisible characters that may be what is wrong with it. */
export function short(text: string, most = 60): string {
  const cut = text.length > most ? `${text.slice(0, most - 1)}…` : text;
  const invisibles = /[\p{Cf}\u00a0]/gu;
  return printable(cut).replace(invisibles, escape);
}

// Lines of a width

const SPACED_WORD = / *[^ ]+/g;

/**
 * Breaks a text at spaces into lines, the first after `label` and the others after `indent`. A word
 * that is longer than a line stays whole.
 */
export function wrapped(label: string, text: string, indent: string, width = Infinity): string[] {
  const lines = [label];
  for (const word of text.match(SPACED_WORD) ?? []) {
    const line = lines.at(-1)!;
    const breakGainsRoom = line.length > indent.length;
    if (line.length + word.length > width && breakGainsRoom) lines.push(indent + word.trimStart());
    else lines[lines.length - 1] += word;
  }
  return lines.map((line, i) => i < lines.length - 1 ? line.trimEnd() : line);
}

/** A line of a message, whose rest is indented if it has to be broken. */
export function paragraph(text: string, width: number | undefined): string {
  return wrapped("", printable(text), "  ", width).join("\n");
}

// Flags

export const NODE_FLAG = "--allow-fs-read";

const NEEDS_NO_QUOTES = /^[\w.,:/@+-]*$/;
const NEEDS_NO_QUOTES_ON_WINDOWS = /^[\w.,:/\\@+~-]*$/;

/** For cmd and PowerShell, where a backslash before the closing quote would escape it. */
function quotedForWindows(word: string): string {
  return NEEDS_NO_QUOTES_ON_WINDOWS.test(word) ? word : `"${word.replace(/\\$/, "\\\\")}"`;
}

function quoted(word: string): string {
  if (isWindows()) return quotedForWindows(word);
  return NEEDS_NO_QUOTES.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`;
}

/** The names or paths of each flag, such as `--allow-env`. */
function listsOf(flags: readonly string[]): Map<string, Set<string>> {
  const lists = new Map<string, Set<string>>();
  for (const flag of flags) {
    const [name = "", ...value] = flag.split("=");
    const list = lists.get(name) ?? new Set();
    lists.set(name, list.add(value.join("=")));
  }
  return lists;
}

/** Joins flags of the same kind into one, and quotes it if a shell would take it apart. */
export function joinFlags(flags: readonly string[]): string {
  if (flags.includes("--allow-all")) return "--allow-all"; // Deno takes no other beside it.
  const joined = Array.from(listsOf(flags), ([name, list]) => {
    if (list.has("")) return name;
    const values = name === NODE_FLAG ? [...list] : [[...list].join(",")]; // Node takes no list.
    return values.map((value) => `${name}=${quoted(value)}`).join(" ");
  });
  return joined.join(" ");
}

// Issues

export function placeText(file: string, line: number | undefined): string {
  return line ? `${file}:${line}` : file;
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** The width of a column, which one long text does not stretch. */
export function widthOf(texts: readonly string[]): number {
  return texts.reduce((most, text) => Math.max(most, Math.min(text.length, 40)), 0);
}

/** The message, and where its cause is. */
function sentence({ message, file, line }: Omit<Issue, "kind">): string {
  return file === undefined ? message : `${message}  (${placeText(file, line)})`;
}

/** A warning or a note, on one line unless standard error is a terminal. */
export function remarkText(label: string, remark: Omit<Issue, "kind">): string {
  const subject = remark.name === undefined ? "" : `${remark.name} `;
  return paragraph(`${label}: ${subject}${sentence(remark)}`, terminalWidth("stderr"));
}

export function printWarning(warning: Issue): void {
  console.warn(remarkText("Warning", warning));
}

/** Beside the names, a message needs this many columns. With fewer, it goes on below them. */
const LEAST_ROOM = 36;

/** An issue's own line, and below it the description and the example. */
function issueLines(issue: Issue, nameWidth: number, width = Infinity): string[] {
  const { name, description = "", example } = issue;
  const hasColumn = name && width - nameWidth - 4 >= LEAST_ROOM;
  const label = name ? printable(`  ${name.padEnd(hasColumn ? nameWidth : 0)}  `) : "  ";
  const indent = " ".repeat(hasColumn ? nameWidth + 4 : 4);
  const help = [...description.split(/\r?\n/), example ? `For example: ${example}` : ""];
  return [
    ...wrapped(label, printable(sentence(issue)), indent, width),
    ...help.filter(Boolean).flatMap((text) => wrapped(indent, printable(text), indent, width)),
  ];
}

const BEFORE_A_FLAG = / (?=--allow-)/g;

function flagsLine(issues: readonly Issue[], width = Infinity): string | undefined {
  const denied = issues.filter(({ kind }) => kind === "denied");
  const flags = denied.flatMap(({ flags = [], suggestion }) => flags.concat(suggestion ?? []));
  if (flags.length === 0) return undefined;
  const command = flags[0]!.startsWith(NODE_FLAG) ? "node" : "deno";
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
 */
export function formatIssues(
  issues: readonly Issue[],
  options: { readonly width?: number | undefined } | undefined,
): string;
/** With no options, so that it fits `reports.map(formatIssues)`. */
export function formatIssues(issues: readonly Issue[]): string;
export function formatIssues(
  issues: readonly Issue[],
  options?: { width?: number | undefined },
): string {
  const width = options?.width || undefined; // A terminal with no size gives 0.
  if (issues.length === 0) return "No problems with the configuration.";
  const nameWidth = widthOf(issues.map(({ name = "" }) => name));
  const places = issues.find(({ lookedIn }) => lookedIn)?.lookedIn;
  const paragraphs = [
    paragraph(`${counted(issues.length, "problem")} with the configuration:`, width),
    issues.flatMap((issue) => issueLines(issue, nameWidth, width)).join("\n"),
    flagsLine(issues, width),
    places && paragraph(`Looked in: ${places.join(", ")}`, width),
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
