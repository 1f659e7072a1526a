/**
 * A plugin for `deno lint` and for ESLint. Its rule `no-direct-env` flags reads of `Deno.env` and
 * `process.env`, which nothing has checked.
 *
 * @example
 * ```json
 * { "lint": { "plugins": ["jsr:@upfront/core/lint"] } }
 * ```
 * @module
 */

/** The parts of an ESTree node that the rule looks at. Each is there only on some types of node. */
interface Node {
  readonly type: string;
  readonly parent?: Node | null;
  readonly name?: string;
  readonly value?: unknown;
  readonly computed?: boolean;
  readonly operator?: string;
  readonly declare?: boolean;
  readonly argument?: Node;
  readonly object?: Node;
  readonly property?: Node;
  readonly expression?: Node;
  readonly key?: Node;
  readonly left?: Node;
  readonly callee?: Node;
  readonly id?: Node | null;
  readonly init?: Node | null;
  readonly source?: Node;
  readonly imported?: Node;
  readonly local?: Node;
  readonly body?: Node | readonly Node[];
  readonly params?: readonly Node[];
  readonly arguments?: readonly Node[];
  readonly properties?: readonly Node[];
  readonly declarations?: readonly Node[];
  readonly specifiers?: readonly Node[];
}

const WRAPPERS = [
  "ChainExpression",
  "TSAsExpression",
  "TSNonNullExpression",
  "TSSatisfiesExpression",
];
const GLOBALS = ["globalThis", "global", "self", "window"];
const PROCESS_MODULES: unknown[] = ["process", "node:process"];
const LOADERS = ["load", "loadOrThrow", "loadOrExit", "lazy"];
const LOAD_OPTIONS = ["source", "files", "mode"];

/** `(process as any)` is `process`. */
function unwrapped(node: Node): Node {
  return WRAPPERS.includes(node.type) ? unwrapped(node.expression!) : node;
}

/** The `b` of `a.b`, `a["b"]` or `{ b: c }`. */
function keyOf(node: Node): string {
  const key = node.property ?? node.key;
  if (key?.type === "Literal") return String(key.value);
  return node.computed ? "" : key?.name ?? "";
}

function ancestorsOf({ parent }: Node): Node[] {
  return parent ? [parent, ...ancestorsOf(parent)] : [];
}

// Recognising the host's objects

/** Whether an expression is `require("node:process")` or `await import("node:process")`. */
function loadsProcess(expression: Node): boolean {
  const node = unwrapped(expression);
  if (node.type === "AwaitExpression") return loadsProcess(node.argument!);
  if (node.type === "ImportExpression") return PROCESS_MODULES.includes(node.source!.value);
  if (node.type === "MemberExpression") {
    return keyOf(node) === "default" && loadsProcess(node.object!);
  }
  return node.callee?.name === "require" && PROCESS_MODULES.includes(node.arguments?.[0]?.value);
}

/**
 * Whether a parameter, declarator or import declares a name. For example, both `a = 1` and `{ a }`
 * declare `a`.
 */
function declares(node: Node, name: string): boolean {
  if (node.properties) return node.properties.some((it) => declares(it.value as Node ?? it, name));
  const inner = node.id ?? node.local ?? node.left;
  return inner ? declares(inner, name) : node.name === name;
}

function declarationsIn({ params = [], body, left, init }: Node): readonly Node[] {
  const statements = Array.isArray(body) ? body as readonly Node[] : [left, init]; // Or a loop's head
  // `declare const process` only gives a type to the global.
  const real = statements.filter((it) => !it?.declare);
  return [...params, ...real.flatMap((it) => it?.declarations ?? it?.specifiers ?? [])];
}

/** What a name means, unless it is a global. Deno provides no scope analysis to plugins. */
function declarationOf(identifier: Node): Node | undefined {
  const inScope = ancestorsOf(identifier).flatMap(declarationsIn);
  return inScope.find((declaration) => declares(declaration, identifier.name!));
}

/** Whether an expression is `Deno` or `process`, under whatever name. */
function isHost(expression: Node): boolean {
  const node = unwrapped(expression);
  const isHostName = (name?: string) => name === "Deno" || name === "process";
  if (loadsProcess(node)) return true;
  if (node.type === "MemberExpression") {
    return isHostName(keyOf(node)) && GLOBALS.includes(unwrapped(node.object!).name ?? "");
  }
  if (node.type !== "Identifier") return false;
  const declaration = declarationOf(node);
  if (!declaration) return isHostName(node.name);
  if (declaration.init) {
    return declaration.id?.type === "Identifier" && loadsProcess(declaration.init);
  }
  return !declaration.imported && PROCESS_MODULES.includes(declaration.parent?.source?.value);
}

// What is allowed

function outerOf(node: Node): Node {
  return WRAPPERS.includes(node.parent!.type) ? outerOf(node.parent!) : node.parent!;
}

/** `process.env.A = "1"`, `delete process.env.A` or `Deno.env.set("A", "1")`. */
function isWrite(env: Node): boolean {
  const member = outerOf(env);
  if (member.type !== "MemberExpression") return false;
  const use = outerOf(member);
  if (use.type === "CallExpression" && use.callee === member) {
    return ["set", "delete"].includes(keyOf(member));
  }
  return use.operator === "delete" || use.operator === "=" && use.left === member;
}

/** `env.load(shape, { source: process.env })` hands it to the loader. */
function isLoadOption(node: Node): boolean {
  return ancestorsOf(node).some((option) => {
    if (option.type !== "Property" || !LOAD_OPTIONS.includes(keyOf(option))) return false;
    const { callee } = outerOf(option.parent!);
    return callee !== undefined && LOADERS.includes(callee.name ?? keyOf(callee));
  });
}

// The rule

const MESSAGE = "Nothing checks this read of the environment. " +
  "Declare the variable in your settings, and use the loaded config.";

/** What both linters pass to a rule. */
interface Context {
  report(problem: { node: object; message: string }): void;
}

/** @internal A rule, in the form that both linters take. */
interface Rule {
  /** Returns a function for each type of node that the rule looks at. */
  create(context: object): Record<string, (node: object) => void>;
}

function create(context: object): Record<string, (node: object) => void> {
  const flag = (node: Node) => (context as Context).report({ node, message: MESSAGE });
  const visitors = {
    // process.env
    MemberExpression(node: Node): void {
      if (keyOf(node) !== "env" || !isHost(node.object!)) return;
      if (!isWrite(node) && !isLoadOption(node)) flag(node);
    },
    // const { env } = process
    VariableDeclarator({ id, init }: Node): void {
      const env = id?.properties?.find((property) => keyOf(property) === "env");
      if (env && init && isHost(init)) flag(env);
    },
    // import { env } from "node:process"
    ImportDeclaration({ source, specifiers }: Node): void {
      const env = specifiers!.find(({ imported }) => imported?.name === "env");
      if (env && PROCESS_MODULES.includes(source!.value)) flag(env);
    },
  };
  return visitors as Record<string, (node: object) => void>;
}

/**
 * The plugin. Deno finds its name in `name`, and ESLint in `meta`.
 *
 * @example
 * ```ts
 * import plugin from "@upfront/core/lint";
 * import { assertEquals } from "@std/assert";
 *
 * const problems = Deno.lint.runPlugin(plugin, "main.ts", 'Deno.env.get("PORT");');
 * assertEquals(problems.map(({ id }) => id), ["upfront/no-direct-env"]);
 * ```
 */
const plugin: {
  readonly name: string;
  readonly meta: { readonly name: string };
  readonly rules: { readonly "no-direct-env": Rule };
} = { name: "upfront", meta: { name: "upfront" }, rules: { "no-direct-env": { create } } };

export default plugin;
