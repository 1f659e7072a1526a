// Where code reads a variable, in each of the usual ways.
import { isAssigned, takesEnvironment } from "../../syntax/environment.ts";
import {
  calleeNameOf,
  dottedName,
  keyOf,
  outerOf,
  stringOf,
  type SyntaxNode,
  unwrap,
} from "../../syntax/nodes.ts";
import { findBinding, findImport } from "../../syntax/scope.ts";
import { resolve } from "./values.ts";

export interface Read {
  /** It is `undefined` if the name is computed, and then `key` is the expression for it. */
  readonly name: string | undefined;
  readonly key?: SyntaxNode | undefined;
  /** An expression with the variable's value or, for a binding, the local name that gets it. */
  readonly node: SyntaxNode;
  readonly form:
    | "value"
    /** In a destructuring or an import */
    | "binding"
    /** `Deno.env.has` */
    | "test"
    /** NestJS's `getOrThrow` */
    | "demand";
  /** The default in `{ A = 1 }` or `get("A", 1)`. */
  readonly fallback?: SyntaxNode | undefined;
}

const ANY_NAME = /^[\w.-]+$/;
/** Where the object may have other members too, as NestJS's config has `app.port`. */
export const UPPER_NAME: RegExp = /^[A-Z][A-Z\d_]*$/;
/** Vite sets its own, such as MODE. */
const VITE_NAME = /^(?!(?:MODE|DEV|PROD|SSR|BASE_URL)$)[A-Z][A-Z\d_]*$/;
const CONFIG_SERVICE = /(?:^|\.)_?config(?:Service)?$/i;

/** If an expression is the whole environment, the names that it may have. */
export function namesInEnvironment(expression: SyntaxNode): RegExp | undefined {
  if (takesEnvironment(unwrap(expression))) return ANY_NAME;
  const node = resolve(expression);
  if (takesEnvironment(node)) return UPPER_NAME;
  if (dottedName(node) === "import.meta.env") return VITE_NAME;
  if (calleeNameOf(node) === "toObject" && unwrap(node.callee!).object) {
    return takesEnvironment(resolve(unwrap(node.callee!).object!)) ? UPPER_NAME : undefined;
  }
  const declaration = node.type === "Identifier" ? findBinding(node)?.parent : undefined;
  if (!declaration) return undefined;
  const isOfSvelteKit = String(findImport(node)?.module).startsWith("$env/dynamic/");
  return isOfSvelteKit || takesEnvironment(declaration) ? UPPER_NAME : undefined;
}

/** A read by a key that is an expression, such as `"A"` or a constant. */
function readByKey(key: SyntaxNode, names: RegExp, read: Omit<Read, "name">): Read[] {
  const name = stringOf(resolve(key));
  return name === undefined || names.test(name) ? [{ ...read, name, key }] : [];
}

/** `env.A` or `env["A"]` */
function memberRead(node: SyntaxNode): Read[] {
  const names = namesInEnvironment(node.object!);
  if (!names || isAssigned(node)) return [];
  const { callee } = outerOf(node);
  if (callee && unwrap(callee) === node) return []; // A method, such as hasOwnProperty
  if (node.computed) return readByKey(node.property!, names, { node, form: "value" });
  return names.test(keyOf(node)) ? [{ name: keyOf(node), node, form: "value" }] : [];
}

/** `const { A, B: b = 1 } = env` */
function destructuredReads({ id, init }: SyntaxNode): Read[] {
  const names = id!.type === "ObjectPattern" && init ? namesInEnvironment(init) : undefined;
  if (!names) return [];
  return id!.properties!.filter((it) => names.test(keyOf(it))).map((property): Read => {
    const value = property.value as SyntaxNode;
    return {
      name: keyOf(property),
      node: value.left ?? value,
      form: "binding",
      fallback: value.right,
    };
  });
}

const FORMS = new Map<string, Read["form"]>([
  ["get", "value"],
  ["has", "test"],
  ["getOrThrow", "demand"],
]);

/** `Deno.env.get("A")` or `configService.get("A", 1)` */
function methodRead(node: SyntaxNode): Read[] {
  const form = FORMS.get(calleeNameOf(node));
  const { object } = unwrap(node.callee!);
  const [key, second] = node.arguments!;
  if (!form || !object || !key) return [];
  if (namesInEnvironment(object)) return readByKey(key, ANY_NAME, { node, form });
  if (!CONFIG_SERVICE.test(dottedName(object))) return [];
  const fallback = second?.type === "ObjectExpression" ? undefined : second; // Not { infer: true }
  return readByKey(key, UPPER_NAME, { node, form, fallback });
}

/** `import { A } from "$env/static/private"` */
function importedRead({ imported, local, parent }: SyntaxNode): Read[] {
  const isStatic = String(parent!.source!.value).startsWith("$env/static/");
  return isStatic ? [{ name: imported!.name, node: local!, form: "binding" }] : [];
}

export function findReads(node: SyntaxNode): Read[] {
  switch (node.type) {
    case "MemberExpression":
      return memberRead(node);
    case "VariableDeclarator":
      return destructuredReads(node);
    case "CallExpression":
      return methodRead(node);
    case "ImportSpecifier":
      return importedRead(node);
    default:
      return [];
  }
}
