// What the code around a value says about it: its type, its default, and whether it may be missing.
// It starts at the value and works outwards, for as long as the expression still has that value.
import {
  calleeNameOf,
  dottedName,
  isExportedVariable,
  isWrapper,
  keyOf,
  outerOf,
  stringOf,
  type SyntaxNode,
  unwrap,
} from "../../syntax/nodes.ts";
import type { CodeType } from "../mention.ts";
import { type Check, EQUALITIES, findCheck, otherOperand } from "./conditions.ts";
import { neverReturns } from "./control_flow.ts";
import { findReads } from "./reads.ts";
import { evaluate, type Literal } from "./values.ts";

export interface Usage {
  type?: CodeType | undefined;
  fallback?: Literal | undefined;
  /** The expression that replaces a missing value, literal or not. */
  fallbackNode?: SyntaxNode | undefined;
  /** The code copes with a missing value. */
  isHandled?: boolean;
  /** Another variable can take its place, as in `A ?? B`, so no check shows that it is needed. */
  hasAlternative?: boolean;
  /** The `!` or the `as string` that claims that it is set. */
  assertion?: SyntaxNode;
  check?: Check | undefined;
  /** Other code gets the text as it is. */
  isPassedOn?: boolean;
  /** The local name that gets the value. */
  binding?: SyntaxNode;
  /** The call that has the value as its first argument, unless we know what that does. */
  call?: SyntaxNode;
}

/** Returns the larger expression, if that still has the value. */
type Step = (value: SyntaxNode, outer: SyntaxNode, usage: Usage) => SyntaxNode | undefined;

/** The value is used in a way that throws if it is missing. */
function noteDereference(node: SyntaxNode, usage: Usage): void {
  if (!usage.isHandled) usage.check ??= { node, isCertain: true };
}

function noteFallback(node: SyntaxNode, usage: Usage): void {
  usage.isHandled = true;
  usage.fallbackNode ??= node;
  usage.fallback ??= evaluate(node);
}

/** `value!` or `value as string` */
const wrapper: Step = (_, outer, usage) => {
  const isClaim = outer.type === "TSNonNullExpression" ||
    outer.typeAnnotation?.type === "TSStringKeyword";
  if (isClaim) usage.assertion ??= outer;
  return outer;
};

const KEEPS_TEXT = ["trim", "toLowerCase", "toUpperCase", "toString", "replace", "replaceAll"];

/** `value.trim()` or `value?.split(",")` */
const member: Step = (value, outer, usage) => {
  if (outer.object !== value) return passOn(value, outer, usage);
  if (outer.optional) usage.isHandled = true;
  else if (!usage.type) noteDereference(outer, usage);
  const call = outer.parent!;
  if (call.callee !== outer) return undefined;
  if (keyOf(outer) === "split" && stringOf(call.arguments![0])?.trim() === ",") {
    usage.type ??= "list";
  }
  return KEEPS_TEXT.includes(keyOf(outer)) ? call : undefined;
};

const CONVERSIONS = new Map<string, CodeType>([
  ["parseInt", "int"],
  ["Number.parseInt", "int"],
  ["parseFloat", "float"],
  ["Number.parseFloat", "float"],
  ["Number", "number"],
  ["URL", "url"],
  ["JSON.parse", "json"],
]);

/** The last word in the name of a project's own parser, such as `toInt` or `maybeString`. */
const OWN_PARSERS: [RegExp, CodeType | undefined][] = [
  [/^[a-z]+(?:Int|Integer|Port)$/, "int"],
  [/^[a-z]+(?:Num|Number|Float)$/, "number"],
  [/^[a-z]+Bool(?:ean)?$/, "flag"],
  [/^[a-z]+Str(?:ing)?$|^String$/, undefined],
];

/** `["true", "1"].includes(value)` */
function isTestForTrue(call: SyntaxNode): boolean {
  const list = calleeNameOf(call) === "includes" ? unwrap(call.callee!).object : undefined;
  return list?.elements?.some((it) => it && stringOf(it) === "true") === true;
}

/** `parseInt(value, 10)`, or any other call */
const argument: Step = (value, call, usage) => {
  if (call.arguments![0] !== value) return passOn(value, call, usage);
  const name = dottedName(call.callee!);
  const type = CONVERSIONS.get(name);
  if (type === "url" || type === "json") noteDereference(call, usage);
  if (type) {
    const isRelative = type === "url" && call.arguments!.length > 1;
    if (!isRelative) usage.type ??= type;
    return type === "url" ? undefined : call;
  }
  if (name === "Boolean") return test(value, call, usage);
  if (isTestForTrue(call)) return noteFlag(false, usage);
  usage.call ??= call;
  const own = OWN_PARSERS.find(([pattern]) => pattern.test(name));
  if (!own) return passOn(value, call, usage);
  const [, parsedType] = own;
  const [, second] = call.arguments!;
  usage.type ??= parsedType;
  if (parsedType && second && typeof evaluate(second) !== "string") noteFallback(second, usage);
  return call;
};

function isFallbackChain({ operator }: SyntaxNode): boolean {
  return operator === "||" || operator === "??";
}

/** The operands of a chain such as `a || b || c`. */
function alternativesIn(expression: SyntaxNode): SyntaxNode[] {
  const node = unwrap(expression);
  if (!isFallbackChain(node)) return [node];
  return [...alternativesIn(node.left!), ...alternativesIn(node.right!)];
}

/** `value ?? 10`, `value || other`, `value ?? fail()` or `value && other` */
const logical: Step = (value, outer, usage) => {
  if (outer.operator === "&&") return test(value, outer, usage);
  let chain = outer;
  while (isFallbackChain(outerOf(chain))) chain = outerOf(chain);
  const alternatives = alternativesIn(chain);
  const last = alternatives.at(-1)!;
  const reads = alternatives.filter((it) => findReads(it).length > 0);
  if (reads.length > 1) {
    // A default for one of them would hide the next. The type is that of the first.
    usage.isHandled = true;
    usage.hasAlternative = true;
    return reads[0] === unwrap(value) ? chain : undefined;
  }
  if (alternatives.length === 2 && last !== unwrap(value) && neverReturns(last)) {
    usage.check ??= { node: chain, isCertain: true };
  } else if (alternatives.at(-2) === unwrap(value)) {
    noteFallback(last, usage);
  } else {
    usage.isHandled = true;
  }
  return chain;
};

/** `process.env.A ??= "a"`, or any other assignment */
const assigned: Step = (value, outer, usage) => {
  if (outer.left !== value) return passOn(value, outer, usage);
  if (outer.operator === "??=" || outer.operator === "||=") noteFallback(outer.right!, usage);
  return undefined;
};

function noteFlag(whenMissing: boolean, usage: Usage): undefined {
  usage.type ??= "flag";
  usage.isHandled = true;
  if (usage.fallback === undefined || usage.fallback === "") usage.fallback = whenMissing;
  return undefined;
}

const FLAG_WORDS = new Map([["true", true], ["false", false]]);

/** `value === "true"`, `value > 5` or `value * 1000` */
const binary: Step = (value, outer, usage) => {
  const operator = outer.operator!;
  if (operator === "+") return passOn(value, outer, usage);
  if (["*", "/", "-"].includes(operator)) {
    usage.type ??= "number";
    return undefined;
  }
  const word = FLAG_WORDS.get(stringOf(otherOperand(value))!);
  // An unset variable is not that word, so it counts as the other.
  if (EQUALITIES.includes(operator) && word !== undefined) return noteFlag(!word, usage);
  return test(value, outer, usage);
};

/** `+value`, `!value` or `typeof value` */
const unary: Step = (value, outer, usage) => {
  if (outer.operator !== "+") return test(value, outer, usage);
  usage.type ??= "number";
  return outer;
};

/** Whether an expression is a value, perhaps converted, as `parseInt(value)` is. */
function repeats(expression: SyntaxNode, value: SyntaxNode): boolean {
  const { arguments: args, operator, argument } = unwrap(expression);
  const inner = unwrap(args?.[0] ?? (operator === "+" ? argument : undefined) ?? expression);
  const identify = (node: SyntaxNode) => findReads(node)[0]?.name ?? dottedName(node);
  return identify(value) !== "" && identify(inner) === identify(unwrap(value));
}

/** `value ? parseInt(value) : 10` */
const conditional: Step = (value, outer, usage) => {
  if (outer.test !== value) return passOn(value, outer, usage);
  if (repeats(outer.consequent as SyntaxNode, value)) noteFallback(outer.alternate!, usage);
  return test(value, outer, usage);
};

const test: Step = (_value, _outer, usage) => {
  usage.isHandled = true;
  return undefined;
};

const passOn: Step = (_value, _outer, usage) => {
  if (!usage.type) usage.isPassedOn = true;
  return undefined;
};

/** `const name = value` */
const declaration: Step = (value, outer, usage) => {
  if (outer.id!.type === "Identifier") usage.binding = outer.id!;
  return isExportedVariable(outer) ? passOn(value, outer, usage) : undefined;
};

const STEPS: Readonly<Record<string, Step>> = {
  MemberExpression: member,
  CallExpression: argument,
  NewExpression: argument,
  LogicalExpression: logical,
  AssignmentExpression: assigned,
  BinaryExpression: binary,
  UnaryExpression: unary,
  ConditionalExpression: conditional,
  IfStatement: test,
  SwitchStatement: test,
  VariableDeclarator: declaration,
  ExpressionStatement: () => undefined,
};

/** `before` is what is already known, if the value is that of a local name. */
export function readUsage(
  start: SyntaxNode,
  before: Pick<Usage, "type" | "isHandled"> = {},
): Usage {
  const usage: Usage = { ...before };
  let value: SyntaxNode | undefined = start;
  while (value) {
    // After a default, a check no longer shows that the variable is needed.
    if (!usage.fallback) usage.check ??= findCheck(value);
    const outer: SyntaxNode = value.parent!;
    const step: Step = isWrapper(outer) ? wrapper : STEPS[outer.type] ?? passOn;
    value = step(value, outer, usage);
  }
  return usage;
}
