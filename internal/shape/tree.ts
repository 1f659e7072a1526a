// Looks at the nodes of a shape, and walks its tree.
import type { StandardSchema } from "../../validate.ts";
import type { Fallback } from "./format.ts";
import type { FirstOfNode, Node, VariableNode } from "./nodes.ts";
import type { Config, Shape } from "./public_types.ts";

/** Casts a node to its public type. The signature of the function that builds it guarantees `T`. */
export function config<T>(node: Node): Config<T> {
  return node;
}

/** The keys that lead from the root of a shape to one of its parts. */
export type Path = readonly string[];

/** The error for a mistake in the program. */
export function mistake(path: Path, what: string): TypeError {
  return new TypeError(path.length > 0 ? `At ${path.join(".")}: ${what}` : what);
}

export function isSchema(part: unknown): part is StandardSchema {
  return "~standard" in Object(part);
}

/**
 * Returns the node, "parts" for an object or tuple of shapes, or `undefined` for anything that is
 * not a shape.
 */
export function nodeOf(shape: Shape): Node | "parts" | undefined {
  if (typeof shape !== "object" || shape === null) return undefined;
  if ("~upfront" in shape) return shape as Node;
  return isSchema(shape) ? undefined : "parts";
}

function notAShape(part: unknown, path: Path): TypeError {
  if (isSchema(part)) {
    const fix = 'env.custom("NAME", schema), or env.schemas({ NAME: schema })';
    return mistake(path, `A schema needs a name: ${fix}`);
  }
  const what = part === undefined || part === null ? part : `a ${typeof part}`;
  return mistake(path, `A shape may contain only readers such as env.int("N"), not ${what}`);
}

/** Ends each `switch` over the nodes, so that a new kind does not compile until it is handled. */
export function unknownNode(node: never, path: Path = []): TypeError {
  return mistake(path, `A "${(node as Node)["~upfront"]}" description needs a newer Upfront`);
}

export type Named = Pick<VariableNode, "name" | "options">;

/** The name under which a variable's value may be given as a file. */
export function fileNameOf({ name, options }: Named): string | undefined {
  return options.file ? `${name}_FILE` : undefined;
}

/** Every name that may be looked up for a variable, in order. */
export function namesOf(variable: Named): string[] {
  const names = [variable.name, fileNameOf(variable), ...variable.options.aliases ?? []];
  return names.filter((name) => name !== undefined);
}

/** What a variable loads to if it is unset. A default is returned as declared, not copied. */
export function fallbackOf({ format, options }: VariableNode, mode?: string): Fallback | undefined {
  const { defaultIn = {} } = options;
  const hasMode = mode !== undefined && Object.hasOwn(defaultIn, mode);
  if (hasMode && defaultIn[mode] !== undefined) return { value: defaultIn[mode] };
  if (options.default !== undefined) return { value: options.default };
  if (hasMode || options.optional) return { value: undefined };
  return format.usesOwnFallback ? format.ownFallback?.() : undefined;
}

/** What must be true for a part of a shape to be read. */
export type Condition = Test & {
  /** Where that part is. */
  readonly path?: Path;
};

type Test =
  | { readonly type: "any is set"; readonly shape: Shape }
  | { readonly type: "is true"; readonly on: Shape }
  | { readonly type: "is case"; readonly name: string; readonly kind: string }
  | { readonly type: "is chosen"; readonly choice: FirstOfNode; readonly index: number };

/** A variable in its place in a shape. */
export interface Declared {
  readonly variable: VariableNode;
  readonly path: Path;
  /** Outermost first. The members of a group share one object. */
  readonly conditions: readonly Condition[];
  /** It is inside an `isSet`, which does not read its value. */
  readonly isOnlyTested?: boolean;
}

/**
 * Lists the variables of every branch, in declaration order. It throws for anything that is not a
 * shape.
 */
export function declaredIn(root: Shape, rootPath: Path = []): Declared[] {
  const declared: Declared[] = [];

  function visit(shape: Shape, path: Path, conditions: readonly Condition[]): void {
    const node = nodeOf(shape);
    if (!node) throw notAShape(shape, path);
    if (node === "parts") {
      for (const [key, part] of Object.entries(shape)) visit(part, [...path, key], conditions);
      return;
    }
    switch (node["~upfront"]) {
      case "variable":
        declared.push({ variable: node, path, conditions });
        break;
      case "map":
      case "refine":
        visit(node.shape, path, conditions);
        break;
      case "optional":
        visit(node.shape, path, [...conditions, { type: "any is set", shape: node.shape, path }]);
        break;
      case "when":
        visit(node.on, path, conditions);
        visit(node.shape, path, [...conditions, { type: "is true", on: node.on, path }]);
        break;
      case "variant":
        visit(node.on, path, conditions);
        for (const [kind, part] of Object.entries(node.cases)) {
          const inner = [...path, kind];
          const condition = { type: "is case", name: node.on.name, kind, path: inner } as const;
          visit(part, inner, [...conditions, condition]);
        }
        break;
      case "isSet":
        for (const tested of declaredIn(node.shape, path)) {
          declared.push({ ...tested, conditions, isOnlyTested: true });
        }
        break;
      case "firstOf":
        for (const [index, part] of node.alternatives.entries()) {
          visit(part, path, [...conditions, { type: "is chosen", choice: node, index, path }]);
        }
        break;
      default:
        throw unknownNode(node, path);
    }
  }

  visit(root, rootPath, []);
  return declared;
}

export function variablesIn(shape: Shape): VariableNode[] {
  return declaredIn(shape).map(({ variable }) => variable);
}

function prefixedVariable(prefix: string, node: VariableNode): VariableNode {
  const aliases = node.options.aliases?.map((alias) => prefix + alias);
  return { ...node, prefix, name: prefix + node.name, options: { ...node.options, aliases } };
}

/** Copies a shape with `prefix` before every name. A part that is not a shape is left as it is. */
export function prefixed(prefix: string, shape: Shape): Shape {
  const inner = (part: Shape) => prefixed(prefix, part);
  const each = (record: object) =>
    Object.fromEntries(Object.entries(record).map(([key, part]) => [key, inner(part)]));
  const node = nodeOf(shape);
  if (!node) return shape;
  if (node === "parts") return Array.isArray(shape) ? shape.map(inner) : each(shape);
  switch (node["~upfront"]) {
    case "variable":
      return prefixedVariable(prefix, node);
    case "map":
    case "refine":
    case "optional":
    case "isSet":
      return config({ ...node, shape: inner(node.shape) });
    case "when":
      return config({ ...node, on: inner(node.on), shape: inner(node.shape) });
    case "variant":
      return config({ ...node, on: prefixedVariable(prefix, node.on), cases: each(node.cases) });
    case "firstOf":
      return config({ ...node, alternatives: node.alternatives.map(inner) });
    default:
      throw unknownNode(node);
  }
}
