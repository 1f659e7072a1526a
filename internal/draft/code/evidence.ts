// Sums up what one read shows, through the local names and the small functions that get its value.
import { isAssigned } from "../../syntax/environment.ts";
import { innerStatements, type SyntaxNode, unwrap } from "../../syntax/nodes.ts";
import { findBinding } from "../../syntax/scope.ts";
import type { CodeType, Mention, Need } from "../mention.ts";
import { isAtTopLevel, isConditional } from "./control_flow.ts";
import type { Read } from "./reads.ts";
import { readUsage, type Usage } from "./usage.ts";
import { evaluate, type Literal, type References, resolveFunction } from "./values.ts";

/** What a project's own function does with a variable, whether it takes the name or the value. */
export interface Helper {
  readonly usages: readonly Usage[];
  /** The parameter that is the default: its position, and its own default. */
  readonly defaultParameter:
    | { readonly index: number; readonly value: SyntaxNode | undefined }
    | undefined;
}

export function firstType(usages: readonly Usage[]): CodeType | undefined {
  return usages.find(({ type }) => type)?.type;
}

/** An empty text does not count as a default. */
function firstFallback(usages: readonly Usage[]): Literal | undefined {
  return usages.find(({ fallback }) => fallback !== undefined && fallback !== "")?.fallback;
}

const NAMED_AS_DEFAULT = /^(?:def$|default|fallback)/i;

export function describeHelper({ params }: SyntaxNode, usages: readonly Usage[]): Helper {
  const fallbacks = usages.map(({ fallbackNode }) =>
    fallbackNode && findBinding(unwrap(fallbackNode))
  );
  const index = params!.map((it) => it.left ?? it).findIndex((name, at) =>
    at > 0 && (fallbacks.includes(name) || NAMED_AS_DEFAULT.test(name.name ?? ""))
  );
  return {
    usages,
    defaultParameter: index < 0 ? undefined : { index, value: params![index]!.right },
  };
}

/** What a helper's code means for one call of it. */
export function applyHelper({ usages, defaultParameter }: Helper, call: SyntaxNode): Usage {
  const type = firstType(usages);
  const given = defaultParameter &&
    (call.arguments![defaultParameter.index] ?? defaultParameter.value);
  if (given) return { type, isHandled: true, fallback: evaluate(given), fallbackNode: given };
  // With no default given, a check such as `!value && !fallback` applies.
  const stops = usages.some(({ check }) =>
    check && (defaultParameter || check.isCertain && !isConditional(check.node))
  );
  if (stops) return { type, check: { node: call, isCertain: true } };
  const fallback = firstFallback(usages);
  if (fallback !== undefined) return { type, fallback, isHandled: true };
  return usages.some((it) => it.assertion) ? { type, assertion: call } : { type };
}

/** A longer function does more than read a value. */
const MOST_STATEMENTS = 4;
/** How many local names and functions in a row are followed. */
const MOST_HOPS = 3;

function isSmall({ body }: SyntaxNode): boolean {
  return innerStatements(body as SyntaxNode).length <= MOST_STATEMENTS;
}

/** The usage of each use of a local name. */
export function followBinding(
  binding: SyntaxNode,
  references: References,
  before: Usage = {},
  steps: number = MOST_HOPS,
): Usage[] {
  const uses = references.to(binding);
  const isReplaced = before.fallbackNode !== undefined || uses.some(isAssigned);
  const known = { type: before.type, isHandled: isReplaced };
  const usages = uses.filter((use) => !isAssigned(use)).flatMap((use) =>
    follow(readUsage(use, known), references, steps - 1)
  );
  // Only the first default applies, and after it no check can fail.
  if (!before.fallback) return usages;
  return usages.map(({ type, isPassedOn = false }) => ({ type, isPassedOn }));
}

function follow(usage: Usage, references: References, steps = MOST_HOPS): Usage[] {
  const { binding, call } = usage;
  if (steps === 0) return [usage];
  const later = binding ? followBinding(binding, references, usage, steps) : [];
  const helper = call && resolveFunction(call.callee!);
  const parameter = helper && isSmall(helper) ? helper.params![0] : undefined;
  if (parameter?.type !== "Identifier") return [usage, ...later];
  const inside = followBinding(parameter, references, usage, steps);
  return [usage, applyHelper(describeHelper(helper!, inside), call!), ...later];
}

/** `own` is what the read itself shows, if it is a call of a helper. */
export function collectUsages(
  { node, form, fallback }: Read,
  references: References,
  own: Usage = {},
): Usage[] {
  const first: Usage = { ...own };
  if (fallback) {
    Object.assign(first, { isHandled: true, fallbackNode: fallback, fallback: evaluate(fallback) });
  }
  if (form === "demand") first.check = { node, isCertain: true };
  if (form === "binding") return follow({ ...first, binding: node }, references);
  const usage = readUsage(node, first);
  return follow(form === "test" ? { isHandled: true, check: usage.check } : usage, references);
}

/** A check or a `!` in a branch proves nothing about the programs that do not take the branch. */
function judgeNeed(usages: readonly Usage[]): Need | undefined {
  if (usages.some(({ hasAlternative }) => hasAlternative)) return "handled if missing";
  const checks = usages.map(({ check }) => check).filter((check) => check !== undefined);
  const certain = checks.filter(({ node, isCertain }) => isCertain && !isConditional(node));
  if (certain.some(({ node }) => isAtTopLevel(node))) return "checked at start";
  if (certain.length > 0) return "asserted";
  if (checks.some(({ node }) => node.type === "IfStatement")) return "needed at times";
  if (usages.some(({ isHandled }) => isHandled)) return "handled if missing";
  const isAsserted = usages.some(({ assertion }) => assertion && !isConditional(assertion));
  return isAsserted ? "asserted" : undefined;
}

function typeOfLiteral(literal: Literal | undefined): CodeType | undefined {
  if (typeof literal === "number") return "number";
  return typeof literal === "boolean" ? "flag" : undefined;
}

export function toMention(name: string, usages: readonly Usage[]): Mention {
  const fallback = firstFallback(usages);
  return {
    name,
    from: "code",
    text: "",
    need: judgeNeed(usages),
    type: firstType(usages) ?? typeOfLiteral(fallback),
    fallback: fallback?.toString(),
    fallsBackOnEmpty: fallback === undefined && usages.some((it) => it.fallback === ""),
    isPassedOn: usages.some(({ isPassedOn }) => isPassedOn),
  };
}
