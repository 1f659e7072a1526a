// What a condition does when a variable is missing.
import {
  calleeNameOf,
  dottedName,
  isWrapper,
  stringOf,
  type SyntaxNode,
  unwrap,
} from "../../syntax/nodes.ts";
import { alwaysStops, mayStop } from "./control_flow.ts";

const EQUAL = ["===", "=="];
export const EQUALITIES: readonly string[] = [...EQUAL, "!==", "!="];

export function otherOperand(operand: SyntaxNode): SyntaxNode {
  const { left, right } = operand.parent!;
  return unwrap(operand === left ? right! : left!);
}

/** Whether a missing value is equal to this, as the author means it. */
function standsForMissing(node: SyntaxNode): boolean {
  const isNull = node.type === "Literal" && node.value === null;
  return isNull || node.name === "undefined" || ["", "undefined"].includes(stringOf(node)!);
}

/** What a test around a value makes of it. With no `truth`, that depends on something else. */
interface Verdict {
  readonly node: SyntaxNode;
  readonly truth: boolean | undefined;
}

/** The next larger test, if there is one. */
function widen({ node, truth }: Verdict): Verdict | undefined {
  const outer = node.parent!;
  const { operator = "" } = outer;
  if (isWrapper(outer) || operator === "typeof") return { node: outer, truth };
  if (operator === "!") return { node: outer, truth: truth === undefined ? undefined : !truth };
  if (operator === "||") return { node: outer, truth: truth === true ? true : undefined };
  if (operator === "&&") return { node: outer, truth: truth === false ? false : undefined };
  if (!EQUALITIES.includes(operator)) return undefined;
  return { node: outer, truth: standsForMissing(otherOperand(node)) === EQUAL.includes(operator) };
}

const ASSERTIONS = ["assert", "assert.ok", "assertExists", "invariant"];
const OWN_ASSERTION = /^assert[A-Z]/; // assertDefined

function isAssertion(call: SyntaxNode): boolean {
  const name = dottedName(call.callee!);
  if (ASSERTIONS.includes(name)) return true;
  const isMethod = name.includes(".");
  return !isMethod && OWN_ASSERTION.test(calleeNameOf(call)) && call.arguments!.length <= 2;
}

export interface Check {
  /** The `if` or the assertion. */
  readonly node: SyntaxNode;
  /** It stops the program whenever the value is missing, and not only in some cases. */
  readonly isCertain: boolean;
}

/** The check that throws or exits if this value is missing. */
export function findCheck(value: SyntaxNode): Check | undefined {
  let verdict: Verdict = { node: value, truth: false };
  let lastKnownTruth = false;
  for (let wider = widen(verdict); wider; wider = widen(verdict)) {
    verdict = wider;
    lastKnownTruth = verdict.truth ?? lastKnownTruth;
  }
  const node = verdict.node.parent!;
  if (node.type === "CallExpression" && node.arguments![0] === verdict.node && isAssertion(node)) {
    return lastKnownTruth ? undefined : { node, isCertain: verdict.truth === false };
  }
  if (node.type !== "IfStatement") return undefined;
  const taken = lastKnownTruth ? node.consequent as SyntaxNode : node.alternate;
  if (!taken || !mayStop(taken)) return undefined;
  return { node, isCertain: verdict.truth !== undefined && alwaysStops(taken) };
}
