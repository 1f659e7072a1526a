// Follows names and literals within one file.
import { isFunction, type Node, stringOf, unwrap } from "../../syntax/nodes.ts";
import { findBinding, findInitializer } from "../../syntax/scope.ts";

/** A longer chain of constants is not followed, which also ends a cycle. */
const MOST_STEPS = 5;

/** The expression that a name was declared with. An import, or anything else, stays as it is. */
export function resolve(expression: Node): Node {
  let node = unwrap(expression);
  for (let step = 0; step < MOST_STEPS; step++) {
    const initializer = findInitializer(node);
    if (!initializer || initializer.callee?.name === "require") break;
    node = unwrap(initializer);
  }
  return node;
}

/** The function that a name refers to, if this file declares it. */
export function resolveFunction(expression: Node): Node | undefined {
  const node = resolve(expression);
  const declaration = node.type === "Identifier" ? findBinding(node)?.parent : node;
  const isParameter = declaration?.params?.some(({ name }) => name === node.name) &&
    declaration !== node;
  return declaration && isFunction(declaration) && !isParameter ? declaration : undefined;
}

export type Literal = string | number | boolean;

/** The value of `"a"`, `true`, `-1` or `60 * 1000`, or of a constant that is one of those. */
export function evaluate(
  expression: Node | null | undefined,
  steps = MOST_STEPS,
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
  readonly #byName = new Map<string | undefined, Node[]>();
  readonly #byBinding = new Map<Node | undefined, Node[]>();

  constructor(nodes: readonly Node[]) {
    for (const node of nodes) if (isReference(node)) append(this.#byName, node.name, node);
  }

  to(binding: Node): readonly Node[] {
    // A name is resolved when it is first asked for, since most never are.
    for (const use of this.#byName.get(binding.name) ?? []) {
      const target = findBinding(use);
      if (target !== use) append(this.#byBinding, target, use);
    }
    this.#byName.delete(binding.name);
    return this.#byBinding.get(binding) ?? [];
  }
}

function append<K>(lists: Map<K, Node[]>, key: K, node: Node): void {
  if (!lists.get(key)?.push(node)) lists.set(key, [node]);
}

/** An identifier is not a use of its name if it is a key, as in `a.name`, or part of a type. */
function isReference(node: Node): boolean {
  if (node.type !== "Identifier") return false;
  const { type, computed, key, property, imported } = node.parent!;
  if (node === key || node === property) return computed === true;
  return node !== imported && type !== "TSTypeQuery";
}
