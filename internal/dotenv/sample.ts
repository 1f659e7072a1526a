// A .env file as people read it: with its comments, and the assignments that are commented out.
import type { Decoded } from "./decode.ts";
import { type Entry, isAssignment, scan } from "./scan.ts";
import { referencesIn } from "./template.ts";

/** A line that names a variable. */
export interface SampleLine extends Entry {
  readonly isCommented: boolean;
  /** Absent if it is refused, or depends on other variables. */
  readonly value: string | undefined;
  /** The comment lines right above it, without the `#`. */
  readonly above: readonly string[];
  /** The comment after its value. */
  readonly after: string | undefined;
  /** The line right above it names a variable too. */
  readonly continuesGroup: boolean;
}

const COMMENT_START = /^\s*#+/;
/** `# PORT = 80` or `#db.port=80`, but not the prose `# x = y` or `# a=1 turns it on`. */
const COMMENTED_ASSIGNMENT =
  /^\s*(?:export )?(?:[A-Z_][A-Z\d_.-]*\s*=|[\w.-][\w.[\]-]*=(?:\S*$|["']))/;
const OPENING_QUOTE = /^[^=]*=\s*["'`]/;
const PLAINLY_A_NAME = /^[A-Z][A-Z\d]*(?:_[A-Z\d]+)+$|^[A-Z]{2,12}$/; // API_TOKEN or TOKEN
const COMMENT_AFTER_VALUE = /^["'`]?\s+#+(?<comment>.*)/;

/** The key of a refused line is a guess, and may be a piece of a pasted secret. */
function namesAVariable(entry: Entry): boolean {
  const { key, text, refusal } = entry;
  if (isAssignment(entry)) return true;
  if (!refusal || key === "" || refusal.mayBeRest || refusal.affects === "nothing") return false;
  const hasBadQuotes = text === "";
  return hasBadQuotes || PLAINLY_A_NAME.test(key) || refusal.affects === "key" && text !== key;
}

function lineCount({ text }: Entry): number {
  return text.split("\n").length;
}

function uncommented(line: string): string | undefined {
  return COMMENT_START.test(line) ? line.replace(COMMENT_START, "") : undefined;
}

/** The assignment that starts in this comment. Its quotes may close in a later one. */
function commentedEntry(lines: readonly string[], at: number): Entry | undefined {
  const first = uncommented(lines[at]!);
  if (first === undefined || !COMMENTED_ASSIGNMENT.test(first)) return undefined;
  const entryIn = (text: string) => ({ ...scan({ text, isDamaged: false })[0]!, line: at + 1 });
  const entry = entryIn(first);
  if (!entry.refusal || !OPENING_QUOTE.test(first)) return entry;
  let end = at;
  while (COMMENT_START.test(lines[end] ?? "") && end < at + 200) end++;
  return entryIn(lines.slice(at, end).map(uncommented).join("\n"));
}

function plainValue({ text, parts, refusal }: Entry): string | undefined {
  if (refusal || referencesIn(parts).length > 0) return undefined;
  return parts?.join("") ?? text;
}

function commentAfter({ text, refusal }: Entry, line: string): string | undefined {
  const start = line.indexOf(text, line.indexOf("=") + 1);
  if (refusal || start < 0) return undefined;
  return COMMENT_AFTER_VALUE.exec(line.slice(start + text.length))?.groups?.comment;
}

export function readSample(file: Decoded): SampleLine[] {
  const lines = file.text.split("\n");
  const active = new Map(scan(file).map((entry) => [entry.line - 1, entry]));
  const sample: SampleLine[] = [];
  let above: string[] = [];
  let at = 0;
  while (at < lines.length) {
    const line = lines[at]!;
    const entry = active.get(at) ?? commentedEntry(lines, at);
    if (entry && namesAVariable(entry)) {
      const previous = sample.at(-1);
      sample.push({
        ...entry,
        isCommented: !active.has(at),
        value: plainValue(entry),
        above,
        after: commentAfter(entry, line),
        continuesGroup: previous !== undefined &&
          previous.line + lineCount(previous) === entry.line,
      });
    }
    const comment = entry ? undefined : uncommented(line);
    if (comment === undefined) above = [];
    else above.push(comment);
    at += entry ? lineCount(entry) : 1; // A line inside a quoted value is no comment.
  }
  return sample;
}
