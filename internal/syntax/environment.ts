// What counts as a read of the environment, for both the lint rule and `init`.
import { calleeNameOf, dottedName, keyOf, outerOf, type SyntaxNode, unwrap } from "./nodes.ts";
import { findBinding, findImport, findInitializer } from "./scope.ts";

const HOSTS = ["Deno", "process", "Bun"];
const GLOBALS = ["globalThis", "global", "self", "window"];
const HOST_MODULES: unknown[] = ["process", "node:process", "bun"];

/** Whether an expression is `require("node:process")` or `await import("node:process")`. */
function loadsHost(expression: SyntaxNode): boolean {
  const node = unwrap(expression);
  if (node.type === "AwaitExpression") return loadsHost(node.argument!);
  if (node.type === "ImportExpression") return HOST_MODULES.includes(node.source!.value);
  if (node.type === "MemberExpression") return keyOf(node) === "default" && loadsHost(node.object!);
  return node.callee?.name === "require" && HOST_MODULES.includes(node.arguments?.[0]?.value);
}

/** Whether an expression is `Deno`, `process` or `Bun`, under whatever name. */
function isHost(expression: SyntaxNode): boolean {
  const node = unwrap(expression);
  if (loadsHost(node)) return true;
  if (node.type === "MemberExpression") {
    return HOSTS.includes(keyOf(node)) && GLOBALS.includes(unwrap(node.object!).name ?? "");
  }
  if (node.type !== "Identifier") return false;
  if (!findBinding(node)) return HOSTS.includes(node.name!);
  const initializer = findInitializer(node);
  if (initializer) return loadsHost(initializer);
  const imported = findImport(node);
  return imported?.name === "default" && HOST_MODULES.includes(imported.module);
}

/**
 * Whether a node takes the environment from the host. It is `process.env`, or the `env` in
 * `const { env } = process` or in `import { env } from "node:process"`.
 */
export function takesEnvironment(node: SyntaxNode): boolean {
  switch (node.type) {
    case "MemberExpression":
      return keyOf(node) === "env" && isHost(node.object!);
    case "Property": {
      const source = node.parent?.type === "ObjectPattern" ? node.parent.parent?.init : undefined;
      return keyOf(node) === "env" && Boolean(source) && isHost(source!);
    }
    case "ImportSpecifier":
      return node.imported!.name === "env" && HOST_MODULES.includes(node.parent!.source!.value);
    default:
      return false;
  }
}

/** Whether an expression such as `process.env.A` is assigned to or deleted. */
export function isAssigned(member: SyntaxNode): boolean {
  const use = outerOf(member);
  return use.operator === "delete" || use.operator === "=" && unwrap(use.left!) === member;
}

const WRITES_TO_FIRST_ARGUMENT = /^(?:Object\.(?:assign|definePropert)|Reflect\.(?:set|delete))/;

/** `process.env.A = "1"`, `Deno.env.set("A", "1")` or `Object.assign(process.env, values)`. */
export function isOnlyWritten(environment: SyntaxNode): boolean {
  const outer = outerOf(environment);
  if (outer.type === "CallExpression") {
    const [first] = outer.arguments!;
    return first !== undefined && unwrap(first) === environment &&
      WRITES_TO_FIRST_ARGUMENT.test(dottedName(outer.callee!));
  }
  if (outer.type !== "MemberExpression") return isAssigned(environment);
  const use = outerOf(outer);
  const isCalled = use.type === "CallExpression" && unwrap(use.callee!) === outer;
  return isCalled ? ["set", "delete"].includes(calleeNameOf(use)) : isAssigned(outer);
}
