/**
 * A plugin for `deno lint` and for ESLint. Its rule `no-direct-env` flags reads of `Deno.env`,
 * `process.env` and `Bun.env`, which nothing has checked.
 *
 * @example
 * ```json
 * { "lint": { "plugins": ["jsr:@upfront/core@^0.1.0/lint"] } }
 * ```
 * @module
 */

import { isOnlyWritten, takesEnvironment } from "./internal/syntax/environment.ts";
import {
  ancestorsOf,
  calleeNameOf,
  keyOf,
  outerOf,
  type SyntaxNode,
} from "./internal/syntax/nodes.ts";

const LOADERS = ["load", "loadOrThrow", "loadOrExit", "lazy"];
const LOAD_OPTIONS = ["source", "files", "mode"];

/** `env.load(shape, { source: process.env })` hands it to the loader. */
function isLoadOption(node: SyntaxNode): boolean {
  return ancestorsOf(node).some((option) => {
    if (option.type !== "Property" || !LOAD_OPTIONS.includes(keyOf(option))) return false;
    return LOADERS.includes(calleeNameOf(outerOf(option.parent!)));
  });
}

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
  function visit(visited: object): void {
    const node = visited as SyntaxNode;
    if (!takesEnvironment(node) || isOnlyWritten(node) || isLoadOption(node)) return;
    (context as Context).report({ node, message: MESSAGE });
  }
  return { MemberExpression: visit, Property: visit, ImportSpecifier: visit };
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
