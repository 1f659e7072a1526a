// What a name refers to. Deno provides no scope analysis to lint plugins, and Babel's parser has none.
import { innerStatements, isFunction, type SyntaxNode } from "./nodes.ts";

/** The identifiers that a pattern binds, such as `a` and `b` in `{ a, x: [b = 1] }`. */
function boundBy(pattern: SyntaxNode | null | undefined): SyntaxNode[] {
  switch (pattern?.type) {
    case "Identifier":
      return [pattern];
    case "ObjectPattern":
      return pattern.properties!.flatMap(boundBy);
    case "ArrayPattern":
      return pattern.elements!.flatMap(boundBy);
    case "Property":
      return boundBy(pattern.value as SyntaxNode);
    case "AssignmentPattern":
      return boundBy(pattern.left);
    case "RestElement":
      return boundBy(pattern.argument);
    case "TSParameterProperty":
      return boundBy(pattern.parameter);
    default:
      return [];
  }
}

function declaredBy(statement: SyntaxNode | null | undefined): SyntaxNode[] {
  if (!statement || statement.declare) return []; // `declare const process` only types the global.
  if (statement.type.startsWith("Export")) return declaredBy(statement.declaration);
  if (statement.type === "ImportDeclaration") return statement.specifiers!.map((it) => it.local!);
  if (statement.declarations) return statement.declarations.flatMap(({ id }) => boundBy(id));
  return /^(?:Function|Class|TSEnum)Declaration$/.test(statement.type) ? boundBy(statement.id) : [];
}

/** A `var` belongs to its function, however deep in blocks it is. */
function hoistedFrom(statement: SyntaxNode): SyntaxNode[] {
  const own = [statement, statement.init, statement.left].filter((it) => it?.kind === "var");
  return [...own.flatMap(declaredBy), ...innerStatements(statement).flatMap(hoistedFrom)];
}

function bindingsIn(scope: SyntaxNode): SyntaxNode[] {
  if (isFunction(scope)) {
    const ownName = scope.type === "FunctionExpression" ? boundBy(scope.id) : [];
    return [
      ...ownName,
      ...scope.params!.flatMap(boundBy),
      ...hoistedFrom(scope.body as SyntaxNode),
    ];
  }
  switch (scope.type) {
    case "Program":
      return [...hoistedFrom(scope), ...innerStatements(scope).flatMap(declaredBy)];
    case "StaticBlock": {
      const statements = [scope.body].flat() as SyntaxNode[]; // Deno has one block here, and not a list.
      return [...statements.flatMap(hoistedFrom), ...statements.flatMap(declaredBy)];
    }
    case "BlockStatement":
    case "TSModuleBlock":
      return (scope.body as SyntaxNode[]).flatMap(declaredBy);
    case "SwitchStatement":
      return scope.cases!.flatMap(innerStatements).flatMap(declaredBy);
    case "ForStatement":
      return declaredBy(scope.init);
    case "ForInStatement":
    case "ForOfStatement":
      return declaredBy(scope.left);
    case "CatchClause":
      return boundBy(scope.param);
    default:
      return [];
  }
}

const SCOPE_TYPE = /Function|Block|^(?:Program|For|SwitchStatement|CatchClause)/;
const scopes = new WeakMap<SyntaxNode, ReadonlyMap<string | undefined, SyntaxNode>>();

/** The identifier that declares a name, or `undefined` for a global. */
export function findBinding(identifier: SyntaxNode): SyntaxNode | undefined {
  for (let scope = identifier.parent; scope; scope = scope.parent) {
    if (!SCOPE_TYPE.test(scope.type)) continue;
    if (!scopes.has(scope)) {
      scopes.set(scope, new Map(bindingsIn(scope).map((it) => [it.name, it])));
    }
    const binding = scopes.get(scope)!.get(identifier.name);
    if (binding) return binding;
  }
  return undefined;
}

/** The `value` of `const name = value`, given a use of the name. */
export function findInitializer(node: SyntaxNode): SyntaxNode | undefined {
  const declarator = node.type === "Identifier" ? findBinding(node)?.parent : undefined;
  return declarator?.type === "VariableDeclarator" ? declarator.init ?? undefined : undefined;
}

/** Where a name comes from, given a use of it. A default or a namespace is named "default". */
export function findImport(node: SyntaxNode): { module: unknown; name: string } | undefined {
  const specifier = node.type === "Identifier" ? findBinding(node)?.parent : undefined;
  if (!specifier?.type.startsWith("Import")) return undefined;
  const { imported, parent } = specifier;
  return {
    module: parent?.source?.value,
    name: imported?.name ?? String(imported?.value ?? "default"),
  };
}
