// An ESTree syntax tree, as Deno's linter, ESLint and Babel all make it.

/** The parts of a node that we look at. Each is there only on some types of node. */
export interface SyntaxNode {
  readonly type: string;
  readonly parent?: SyntaxNode | null;
  readonly name?: string;
  readonly value?: unknown;
  readonly kind?: string;
  readonly operator?: string;
  readonly computed?: boolean;
  readonly optional?: boolean;
  readonly declare?: boolean;
  readonly alternate?: SyntaxNode | null;
  readonly argument?: SyntaxNode | null;
  readonly block?: SyntaxNode;
  readonly callee?: SyntaxNode;
  readonly consequent?: SyntaxNode | readonly SyntaxNode[];
  readonly declaration?: SyntaxNode | null;
  readonly expression?: SyntaxNode;
  readonly finalizer?: SyntaxNode | null;
  readonly handler?: SyntaxNode | null;
  readonly id?: SyntaxNode | null;
  readonly imported?: SyntaxNode;
  readonly init?: SyntaxNode | null;
  readonly key?: SyntaxNode;
  readonly left?: SyntaxNode;
  readonly local?: SyntaxNode;
  readonly meta?: SyntaxNode;
  readonly object?: SyntaxNode;
  readonly param?: SyntaxNode | null;
  readonly parameter?: SyntaxNode;
  readonly property?: SyntaxNode;
  readonly right?: SyntaxNode;
  readonly source?: SyntaxNode;
  readonly test?: SyntaxNode | null;
  readonly typeAnnotation?: SyntaxNode;
  readonly body?: SyntaxNode | readonly SyntaxNode[];
  readonly arguments?: readonly SyntaxNode[];
  readonly cases?: readonly SyntaxNode[];
  readonly declarations?: readonly SyntaxNode[];
  readonly elements?: readonly (SyntaxNode | null)[];
  readonly params?: readonly SyntaxNode[];
  readonly properties?: readonly SyntaxNode[];
  readonly quasis?: readonly SyntaxNode[];
  readonly specifiers?: readonly SyntaxNode[];
}

const WRAPPERS = [
  "ChainExpression",
  "TSAsExpression",
  "TSNonNullExpression",
  "TSSatisfiesExpression",
  "TSTypeAssertion",
];

/** Whether a node has the value of the expression inside it, as `value!` does. */
export function isWrapper({ type }: SyntaxNode): boolean {
  return WRAPPERS.includes(type);
}

/** `(process as any)` is `process`. */
export function unwrap(node: SyntaxNode): SyntaxNode {
  return isWrapper(node) ? unwrap(node.expression!) : node;
}

/** The nearest node around this one that is not a wrapper. */
export function outerOf(node: SyntaxNode): SyntaxNode {
  return isWrapper(node.parent!) ? outerOf(node.parent!) : node.parent!;
}

/** Innermost first. */
export function ancestorsOf(node: SyntaxNode): SyntaxNode[] {
  const ancestors: SyntaxNode[] = [];
  for (let outer = node.parent; outer; outer = outer.parent) ancestors.push(outer);
  return ancestors;
}

export function isFunction({ type }: SyntaxNode): boolean {
  return /^(?:FunctionDeclaration|(?:Arrow)?FunctionExpression)$/.test(type);
}

/** Whether a node is the `a = 1` of `export const a = 1`. */
export function isExportedVariable({ type, parent }: SyntaxNode): boolean {
  return type === "VariableDeclarator" && parent!.parent!.type === "ExportNamedDeclaration";
}

/** The text of a string, or of a template with nothing in it to fill in. */
export function stringOf(expression: SyntaxNode | undefined): string | undefined {
  const node = expression && unwrap(expression);
  if (node?.quasis?.length === 1) return Object(node.quasis[0]!.value).cooked;
  return node?.type === "Literal" && typeof node.value === "string" ? node.value : undefined;
}

/** The `b` of `a.b`, `a["b"]` or `{ b: c }`. It is empty for any other node. */
export function keyOf(node: SyntaxNode): string {
  const key = node.property ?? node.key;
  return stringOf(key) ?? (node.computed ? "" : key?.name ?? "");
}

/** The `f` of `f()` or `a.f()`. */
export function calleeNameOf({ callee }: SyntaxNode): string {
  return callee ? unwrap(callee).name ?? keyOf(unwrap(callee)) : "";
}

/** Writes a chain of names such as `JSON.parse` or `import.meta.main`. Any other part is empty. */
export function dottedName(expression: SyntaxNode): string {
  const node = unwrap(expression);
  if (node.type === "MetaProperty") return `${node.meta?.name ?? "import"}.${keyOf(node)}`;
  if (node.type === "MemberExpression") return `${dottedName(node.object!)}.${keyOf(node)}`;
  return node.type === "Identifier" ? node.name! : "";
}

/** The statements directly inside a statement, through `if`, loops, `try` and `switch`. */
export function innerStatements(node: SyntaxNode): SyntaxNode[] {
  if (!/Statement$|^(?:CatchClause|SwitchCase|Program)$/.test(node.type)) return [];
  const { body, consequent, alternate, block, handler, finalizer, cases } = node;
  return [body, consequent, alternate, block, handler, finalizer, cases].flat()
    .filter((inner): inner is SyntaxNode => Boolean(inner));
}
