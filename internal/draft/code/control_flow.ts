// Which code runs only under a condition, and which code ends the program.
import {
  ancestorsOf,
  calleeNameOf,
  dottedName,
  innerStatements,
  isFunction,
  type SyntaxNode,
  unwrap,
} from "../../syntax/nodes.ts";
import { resolveFunction } from "./values.ts";

/** `fail` or `throwMissing`, but not `failover`. */
const NAMED_TO_FAIL = /^(?:throw|fail(?!Over)|die|panic|raise|missing)(?![a-z])/;

/** Whether an expression is a call that never returns. */
export function neverReturns(expression: SyntaxNode, depth = 0): boolean {
  const call = unwrap(expression);
  if (call.type !== "CallExpression") return false;
  if (["process.exit", "Deno.exit"].includes(dottedName(call.callee!))) return true;
  const local = resolveFunction(call.callee!);
  if (!local) return NAMED_TO_FAIL.test(calleeNameOf(call));
  return depth === 0 && alwaysStops(local.body as SyntaxNode, depth + 1);
}

/** Whether a statement or a block always throws or exits. */
export function alwaysStops(node: SyntaxNode | null | undefined, depth = 0): boolean {
  if (!node) return false;
  if (node.type === "ThrowStatement") return true;
  if (node.type !== "BlockStatement") {
    return neverReturns(node.expression ?? node.argument ?? node, depth);
  }
  const first = innerStatements(node).find((it) => alwaysStops(it, depth) || mayReturn(it));
  return alwaysStops(first, depth);
}

/** Whether a statement throws or exits, at least in some branch. */
export function mayStop(statement: SyntaxNode): boolean {
  return alwaysStops(statement) || innerStatements(statement).some(mayStop);
}

function mayReturn(statement: SyntaxNode): boolean {
  return statement.type === "ReturnStatement" || innerStatements(statement).some(mayReturn);
}

const skippable = new WeakMap<SyntaxNode, ReadonlySet<SyntaxNode>>();

/** Whether an earlier statement of the same block may have returned. */
function followsReturn(statement: SyntaxNode, block: SyntaxNode): boolean {
  if (!skippable.has(block)) {
    const statements = innerStatements(block);
    const first = statements.findIndex(mayReturn);
    skippable.set(block, new Set(first < 0 ? [] : statements.slice(first + 1)));
  }
  return skippable.get(block)!.has(statement);
}

/** `import.meta.main` or `require.main === module`, which is true whenever the program starts. */
function isEntryPointTest(test: SyntaxNode): boolean {
  const name = dottedName(test.operator?.startsWith("==") ? test.left! : test);
  return name === "import.meta.main" || name === "require.main";
}

/** Whether `outer` may run without its part `inner` taking effect. */
function isBranchOf(inner: SyntaxNode, outer: SyntaxNode): boolean {
  switch (outer.type) {
    case "IfStatement":
      return inner === outer.alternate || inner !== outer.test && !isEntryPointTest(outer.test!);
    case "ConditionalExpression":
      return inner !== outer.test;
    case "LogicalExpression":
    case "AssignmentPattern":
      return inner === outer.right;
    case "TryStatement":
      return inner === outer.block && Boolean(outer.handler) &&
        !alwaysStops(outer.handler!.body as SyntaxNode);
    case "SwitchCase":
    case "CatchClause":
      return true;
    case "BlockStatement":
      return followsReturn(inner, outer);
    default:
      return false;
  }
}

/** Whether code runs only under a condition. A function is taken to be called. */
export function isConditional(node: SyntaxNode): boolean {
  const ancestors = ancestorsOf(node);
  return ancestors.some((outer, i) => isBranchOf(ancestors[i - 1] ?? node, outer));
}

export function isAtTopLevel(node: SyntaxNode): boolean {
  return !ancestorsOf(node).some((it) => isFunction(it) || it.type === "ClassBody");
}
