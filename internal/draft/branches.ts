// Which code runs only under a condition, and which conditions guard against a missing value.
import type { Span } from "./reads.ts";
import type { Tokens } from "./tokens.ts";

/** What is known inside one pair of brackets. */
interface Level {
  /** The bracket itself is in a branch. */
  readonly inherited: boolean;
  /** The current statement or item has entered a branch. */
  isInBranch: boolean;
  /** An earlier branch may have returned, or this is a `case`. */
  isAfterBranch: boolean;
}

const STARTS_BRANCH = ["?", "&&", "||", "??", "else", "try", "catch"];
const STARTS_STATEMENT_OR_ITEM = [";", ",", "const", "let", "var", "export", "if"];

/** For each token, whether it runs only under a condition. */
export function branchesOf(tokens: Tokens): boolean[] {
  const levels = new Map<number, Level>();
  const flags: boolean[] = [];
  for (const [at, { text, parent, partner }] of tokens.all.entries()) {
    const level = levels.get(parent) ??
      { inherited: flags[parent] ?? false, isInBranch: false, isAfterBranch: false };
    levels.set(parent, level);
    const leavesBranch = STARTS_STATEMENT_OR_ITEM.includes(text) && !tokens.is(at - 1, "else");
    if (leavesBranch) level.isInBranch = false;
    flags.push(level.inherited || level.isInBranch || level.isAfterBranch);

    const endsCondition = text === ")" && tokens.is((partner ?? at) - 1, "if");
    const marksOptionalType = text === "?" && tokens.is(at + 1, ":");
    if (endsCondition || STARTS_BRANCH.includes(text) && !marksOptionalType) {
      level.isInBranch = true;
    }
    const startsCallback = tokens.spells(at - 3, ",", "(", ")", "=>"); // It may never be called.
    if (startsCallback) level.isInBranch = true;
    if (text === "}") level.isInBranch = false;
    if (text === "case") level.isAfterBranch = true;
    if (text === "return") {
      const branching = level.isInBranch ? level : levels.get(tokens.at(parent).parent);
      if (branching?.isInBranch) branching.isAfterBranch = true;
    }
  }
  return flags;
}

function stopsAt(tokens: Tokens, at: number): boolean {
  return tokens.is(at, "throw") ||
    tokens.is(at, "process", "Deno") && tokens.spells(at + 1, ".", "exit");
}

/** Whether the statement or the block that starts here always throws or exits. */
export function stops(tokens: Tokens, at: number): boolean {
  if (!tokens.is(at, "{")) return stopsAt(tokens, at);
  const first = tokens.inside(at).find((it) =>
    stopsAt(tokens, it) || tokens.is(it, "if", "return")
  );
  return first !== undefined && stopsAt(tokens, first);
}

/** A longer condition is not examined, which keeps the search linear. */
const LONGEST_CONDITION = 200;

/** Whether the program stops whenever this test is true, as in `if (test || other) throw`. */
export function stopsIfTrue(tokens: Tokens, { start }: Span): boolean {
  const open = tokens.at(start).parent;
  const close = tokens.endOf(open);
  if (!tokens.spells(open - 1, "if", "(") || close - open > LONGEST_CONDITION) return false;
  return !tokens.inside(open).some((at) => tokens.is(at, "&&")) && stops(tokens, close + 1);
}
