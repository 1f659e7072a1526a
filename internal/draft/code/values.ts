// Follows names and literals within one file.
import { groupByName } from "../../fp/collections.ts";
import { isFunction, stringOf, type SyntaxNode, unwrap } from "../../syntax/nodes.ts";
import { findBinding, findInitializer } from "../../syntax/scope.ts";

/** A longer chain of constants is not followed, which also ends a cycle. */
const MOST_STEPS = 5;

/** The expression that a name was declared with. An import, or anything else, stays as it is. */
export function resolve(expression: SyntaxNode): SyntaxNode {
  let node = unwrap(expression);
  for (let step = 0; step < MOST_STEPS; step++) {
    const initializer = findInitializer(node);
    if (!initializer || initializer.callee?.name === "require") break;
    node = unwrap(initializer);
  }
  return node;
}

/** The function that a name refers to, if this file declares it. */
export function resolveFunction(expression: SyntaxNode): SyntaxNode | undefined {
  const node = resolve(expression);
  const declaration = node.type === "Identifier" ? findBinding(node)?.parent : node;
  const isParameter = declaration?.params?.some(({ name }) => name === node.name) &&
    declaration !== node;
  return declaration && isFunction(declaration) && !isParameter ? declaration : undefined;
}

export type Literal = string | number | boolean;

/** The value of `"a"`, `true`, `-1` or `60 * 1000`, or of a constant that is one of those. */
export function evaluate(
  expression: SyntaxNode | null | undefined,
  steps: number = MOST_STEPS,
): Literal | undefined {
  if (!expression || steps === 0) return undefined;
  const node = resolve(expression);
  if (node.type === "Literal" && ["number", "boolean"].includes(typeof node.value)) {
    return node.value as Literal;
  }
  const isNegation = node.type === "UnaryExpression" && node.operator === "-";
  if (!isNegation && node.operator !== "*") return stringOf(node);
  const left = isNegation ? -1 : evaluate(node.left, steps - 1);
  const right = evaluate(node.argument ?? node.right, steps - 1);
  return typeof left === "number" && typeof right === "number" ? left * right : undefined;
}

/** Lists the uses of each local name in one file. */
export class References {
  readonly #unresolved: Map<string | undefined, SyntaxNode[]>;
  readonly #byBinding = new Map<SyntaxNode | undefined, SyntaxNode[]>();

  constructor(nodes: readonly SyntaxNode[]) {
    this.#unresolved = groupByName(nodes.filter(isReference));
  }

  to(binding: SyntaxNode): readonly SyntaxNode[] {
    // A name is resolved when it is first asked for, since most never are.
    for (const use of this.#unresolved.get(binding.name) ?? []) {
      const target = findBinding(use);
      if (target === use) continue;
      if (!this.#byBinding.has(target)) this.#byBinding.set(target, []);
      this.#byBinding.get(target)!.push(use);
    }
    this.#unresolved.delete(binding.name);
    return this.#byBinding.get(binding) ?? [];
  }
}

/** An identifier is not a use of its name if it is a key, as in `a.name`, or part of a type. */
function isReference(node: SyntaxNode): node is SyntaxNode & { readonly name: string } {
  if (node.type !== "Identifier") return false;
  const { type, computed, key, property, imported } = node.parent!;
  if (node === key || node === property) return computed === true;
  return node !== imported && type !== "TSTypeQuery";
}
