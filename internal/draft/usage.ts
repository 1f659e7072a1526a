// What the code around a value says about it: its type, its default, and whether it may be missing.
import { stops, stopsIfTrue } from "./branches.ts";
import type { CodeType } from "./mention.ts";
import type { Span } from "./reads.ts";
import type { Tokens } from "./tokens.ts";

export interface Usage {
  type?: CodeType | undefined;
  /** A literal default, as one would write it in a .env file. */
  fallback?: string | undefined;
  /** The code copes with a missing value. */
  isOptional?: boolean;
  /** It has a `!` after it. */
  isAsserted?: boolean;
  /** A missing value makes the code throw or exit. */
  isChecked?: boolean;
  /** The place of the constant that gets the value. */
  constant?: number;
}

const CONVERSIONS = new Map<string, CodeType>([
  ["parseInt", "int"],
  ["parseFloat", "float"],
  ["Number", "number"],
  ["URL", "url"],
]);
/**
 * A project's own `toInt` or `maybeString`. What follows the call still applies to the variable.
 */
const OWN_PARSER = /^[a-z]+(?:Str|String|Int|Integer|Num|Number|Float|Bool|Boolean|Port)$/;
const KEEPS_TEXT = ["trim", "toLowerCase", "toUpperCase", "toString", "replace", "replaceAll"];
const ASSERTIONS = ["assert", "invariant"];
const EQUAL = ["===", "=="];
const COMPARISONS = [...EQUAL, "!==", "!=", "<", ">", "<=", ">="];
const NOTHING = ["undefined", "null", '""', "''", '"undefined"', "'undefined'"];
const FAILS = /^(?:throw|fail|die|panic|raise|missing)/i;

/** A closing bracket, a comma, a semicolon, `as`, or the end of the code. */
const AFTER_EXPRESSION = /^(?:[)\]},;]|as$|$)/;
/** A closing parenthesis or square bracket, or the end of a template. */
const CLOSES_OPERAND = /^[)\]]|`$/;

function endsExpression(tokens: Tokens, at: number): boolean {
  const { text, startsLine, kind } = tokens.at(at);
  return AFTER_EXPRESSION.test(text) || startsLine && kind === "name";
}

/** `"a"`, `true`, `-1` or `60 * 1000`, if that is the whole expression. */
export function literalAt(tokens: Tokens, at: number): { text: string; end: number } | undefined {
  let text = tokens.is(at, "true", "false") ? tokens.at(at).text : tokens.stringAt(at);
  let end = tokens.is(at, "-") ? at + 1 : at;
  if (tokens.at(end).kind === "number") {
    const numberAt = (index: number) => Number(tokens.at(index).text.replaceAll("_", ""));
    let product = end > at ? -numberAt(end) : numberAt(end);
    while (tokens.is(end + 1, "*")) {
      end += 2;
      product *= numberAt(end);
    }
    text = Number.isFinite(product) ? String(product) : undefined;
  }
  return text !== undefined && endsExpression(tokens, end + 1) ? { text, end } : undefined;
}

/** Looks one step outwards. It returns the larger expression, if that still has the value. */
type Step = (tokens: Tokens, span: Span, usage: Usage) => Span | undefined;

/** `value!` or `value as string` */
const annotation: Step = (tokens, { start, end }, usage) => {
  if (tokens.is(end + 1, "as")) return { start, end: end + 2 };
  if (!tokens.is(end + 1, "!") || tokens.at(end + 1).startsLine) return undefined;
  usage.isAsserted = true;
  return { start, end: end + 1 };
};

/** `value.trim()` or `value?.split(",")` */
const method: Step = (tokens, { start, end }, usage) => {
  if (tokens.is(end + 1, "?.")) usage.isOptional = true;
  if (!tokens.spells(end + 1, ".") || !tokens.is(end + 3, "(")) return undefined;
  if (tokens.is(end + 2, "split") && tokens.stringAt(end + 4) === ",") usage.type ??= "list";
  return tokens.is(end + 2, ...KEEPS_TEXT) ? { start, end: tokens.endOf(end + 3) } : undefined;
};

function endsOperand(tokens: Tokens, at: number): boolean {
  const { kind, text } = tokens.at(at);
  return kind === "other" ? CLOSES_OPERAND.test(text) : text !== "return";
}

/** `+value` */
const plus: Step = (tokens, { start, end }, usage) => {
  if (!tokens.is(start - 1, "+") || endsOperand(tokens, start - 2)) return undefined;
  usage.type ??= "number";
  return { start: start - 1, end };
};

/** `(value)` or `parseInt(value, 10)` */
const parentheses: Step = (tokens, { start, end }, usage) => {
  if (!tokens.is(start - 1, "(") || !tokens.is(end + 1, ")", ",")) return undefined;
  const close = tokens.endOf(start - 1);
  const callee = start - 2;
  if (!endsOperand(tokens, callee)) return { start: start - 1, end: close };
  if (tokens.is(callee, ...ASSERTIONS)) usage.isChecked = true;
  if (tokens.is(callee, "if", "Boolean")) usage.isOptional = true;
  if (tokens.spells(callee - 2, "JSON", ".", "parse")) usage.type ??= "json";
  const type = CONVERSIONS.get(tokens.at(callee).text);
  const isOwnParser = OWN_PARSER.test(tokens.at(callee).text) && !tokens.is(callee - 1, ".");
  if (!type && !isOwnParser) return undefined;
  usage.type ??= type;
  return { start: tokens.spells(callee - 2, "Number", ".") ? callee - 2 : callee, end: close };
};

/** `value ?? 10`, `value || other` or `value ?? fail()` */
const alternative: Step = (tokens, { start, end }, usage) => {
  if (!tokens.is(end + 1, "??", "||", "??=", "||=")) return undefined;
  if (tokens.is(start - 1, "!", ...COMPARISONS)) return undefined; // Those bind more tightly.
  const isCall = FAILS.test(tokens.at(end + 2).text) && tokens.is(end + 3, "(");
  const isInlineCall = tokens.spells(end + 2, "(", "(", ")", "=>") && stops(tokens, end + 6);
  if (isCall || isInlineCall) usage.isChecked = true;
  else usage.isOptional = true;
  const literal = literalAt(tokens, end + 2);
  usage.fallback ??= literal?.text;
  if (literal) return { start, end: literal.end };
  return endsExpression(tokens, end + 3) ? { start, end: end + 2 } : undefined; // A constant
};

const STEPS = [annotation, method, plus, parentheses, alternative];

/** The largest expression around a value that still has it. Each step adds to `usage`. */
function outermost(tokens: Tokens, value: Span, usage: Usage): Span {
  let span = value;
  while (true) {
    const outer = outwards(tokens, span, usage);
    if (!outer) return span;
    span = outer;
  }
}

function outwards(tokens: Tokens, span: Span, usage: Usage): Span | undefined {
  for (const step of STEPS) {
    const outer = step(tokens, span, usage);
    if (outer) return outer;
  }
  return undefined;
}

/** `value === "true"`, `"false" !== value` or `value == null` */
function noteComparison(tokens: Tokens, { start, end }: Span, usage: Usage): void {
  const isOnLeft = tokens.is(end + 1, ...COMPARISONS);
  const [operator, other] = isOnLeft ? [end + 1, end + 2] : [start - 1, start - 2];
  if (!tokens.is(operator, ...COMPARISONS)) return;
  usage.isOptional = true;
  const word = tokens.stringAt(other);
  if (word === "true" || word === "false") {
    usage.type ??= "flag";
    usage.fallback ||= String(word === "false"); // An unset variable is not that word.
  }
  const isMissing = tokens.is(operator, ...EQUAL)
    ? tokens.is(other, ...NOTHING)
    : word === "string" && tokens.is(start - 1, "typeof");
  if (isMissing && stopsIfTrue(tokens, { start, end })) usage.isChecked = true;
}

/** The longest middle of `a ? b : c` to search. */
const LONGEST_BRANCH = 30;

/** `value ? parseInt(value) : 10` */
function noteTernary(tokens: Tokens, { start, end }: Span, usage: Usage): void {
  if (!tokens.is(end + 1, "?") || tokens.is(start - 1, "!", "&&", "||", ...COMPARISONS)) return;
  const texts = tokens.all.slice(start, end + 1).map(({ text }) => text);
  const isConverted = CONVERSIONS.has(tokens.at(end + 2).text);
  if (!tokens.spells(isConverted ? end + 4 : end + 2, ...texts)) return;
  const colon = (isConverted ? tokens.endOf(end + 3) : end + 1 + texts.length) + 1;
  if (colon - end < LONGEST_BRANCH && tokens.is(colon, ":")) {
    usage.fallback ??= literalAt(tokens, colon + 1)?.text;
  }
}

function noteCondition(tokens: Tokens, span: Span, usage: Usage): void {
  const isNegated = tokens.is(span.start - 1, "!");
  const isTested = tokens.is(span.start - 1, "typeof", "||", "??", "&&") ||
    tokens.is(span.end + 1, "&&", "?");
  if (isNegated || isTested) usage.isOptional = true;
  if (isNegated && !tokens.is(span.start - 2, "!") && stopsIfTrue(tokens, span)) {
    usage.isChecked = true;
  }
}

/** `const name = value` or `const name: string = value` */
function constantOf(tokens: Tokens, { start, end }: Span): number | undefined {
  if (!tokens.is(start - 1, "=") || !endsExpression(tokens, end + 1)) return undefined;
  return [start - 2, start - 4].find((at) => tokens.is(at - 1, "const", "let", "var"));
}

export function usageOf(tokens: Tokens, value: Span): Usage {
  const usage: Usage = {};
  const span = outermost(tokens, value, usage);
  noteComparison(tokens, span, usage);
  noteTernary(tokens, span, usage);
  noteCondition(tokens, span, usage);
  const constant = constantOf(tokens, span);
  return constant === undefined ? usage : { ...usage, constant };
}
