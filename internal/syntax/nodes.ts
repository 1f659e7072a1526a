// An ESTree syntax tree, as Deno's linter, ESLint and Babel all make it.

/** The parts of a node that we look at. Each is there only on some types of node. */
export interface Node {
  readonly type: string;
  readonly parent?: Node | null;
  readonly name?: string;
  readonly value?: unknown;
  readonly kind?: string;
  readonly operator?: string;
  readonly computed?: boolean;
  readonly optional?: boolean;
  readonly declare?: boolean;
  readonly alternate?: Node | null;
  readonly argument?: Node | null;
  readonly block?: Node;
  readonly callee?: Node;
  readonly consequent?: Node | readonly Node[];
  readonly declaration?: Node | null;
  readonly expression?: Node;
  readonly finalizer?: Node | null;
  readonly handler?: Node | null;
  readonly id?: Node | null;
  readonly imported?: Node;
  readonly init?: Node | null;
  readonly key?: Node;
  readonly left?: Node;
  readonly local?: Node;
  readonly meta?: Node;
  readonly object?: Node;
  readonly param?: Node | null;
  readonly parameter?: Node;
  readonly property?: Node;
  readonly right?: Node;
  readonly source?: Node;
  readonly test?: Node | null;
  readonly typeAnnotation?: Node;
  readonly body?: Node | readonly Node[];
  readonly arguments?: readonly Node[];
  readonly cases?: readonly Node[];
  readonly declarations?: readonly Node[];
  readonly elements?: readonly (Node | null)[];
  readonly params?: readonly Node[];
  readonly properties?: readonly Node[];
  readonly quasis?: readonly Node[];
  readonly specifiers?: readonly Node[];
}

const WRAPPERS = [
  "ChainExpression",
  "TSAsExpression",
  "TSNonNullExpression",
  "TSSatisfiesExpression",
  "TSTypeAssertion",
];

/** Whether a node has the value of the expression inside it, as `value!` does. */
export function isWrapper({ type }: Node): boolean {
  return WRAPPERS.includes(type);
}

/** `(process as any)` is `process`. */
export function unwrap(node: Node): Node {
  return isWrapper(node) ? unwrap(node.expression!) : node;
}

/** The nearest node around this one that is not a wrapper. */
export function outerOf(node: Node): Node {
  return isWrapper(node.parent!) ? outerOf(node.parent!) : node.parent!;
}

/** Innermost first. */
export function ancestorsOf(node: Node): Node[] {
  const ancestors: Node[] = [];
  for (let outer = node.parent; outer; outer = outer.parent) ancestors.push(outer);
  return ancestors;
}

export function isFunction({ type }: Node): boolean {
  return /^(?:FunctionDeclaration|(?:Arrow)?FunctionExpression)$/.test(type);
}

/** The text of a string, or of a template with nothing in it to fill in. */
export function stringOf(expression: Node | undefined): string | undefined {
  const node = expression && unwrap(expression);
  if (node?.quasis?.length === 1) return Object(node.quasis[0]!.value).cooked;
  return node?.type === "Literal" && typeof node.value === "string" ? node.value : undefined;
}

/** The `b` of `a.b`, `a["b"]` or `{ b: c }`. It is empty for any other node. */
export function keyOf(node: Node): string {
  const key = node.property ?? node.key;
  return stringOf(key) ?? (node.computed ? "" : key?.name ?? "");
}

/** The `f` of `f()` or `a.f()`. */
export function calleeNameOf({ callee }: Node): string {
  return callee ? unwrap(callee).name ?? keyOf(unwrap(callee)) : "";
}

/** Writes a chain of names such as `JSON.parse` or `import.meta.main`. Any other part is empty. */
export function dottedName(expression: Node): string {
  const node = unwrap(expression);
  if (node.type === "MetaProperty") return `${node.meta?.name ?? "import"}.${keyOf(node)}`;
  if (node.type === "MemberExpression") return `${dottedName(node.object!)}.${keyOf(node)}`;
  return node.type === "Identifier" ? node.name! : "";
}

/** The statements directly inside a statement, through `if`, loops, `try` and `switch`. */
export function innerStatements(node: Node): Node[] {
  if (!/Statement$|^(?:CatchClause|SwitchCase|Program)$/.test(node.type)) return [];
  const { body, consequent, alternate, block, handler, finalizer, cases } = node;
  return [body, consequent, alternate, block, handler, finalizer, cases].flat()
    .filter((inner): inner is Node => Boolean(inner));
}
