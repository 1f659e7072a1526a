// The description tree. It is plain data with string tags, so one copy of the library can load and
// list what another copy declared.
import type { Validation } from "../validate.ts";

/**
 * A description of settings that load to a `T`. Readers and the functions that compose them make
 * one; its fields are private.
 *
 * @example
 * ```ts
 * import { env } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * const port: env.Config<number> = env.port("PORT");
 * assertEquals(env.loadOrThrow(port, { source: { PORT: "80" } }), 80);
 * ```
 */
export interface Config<T> {
  /** Tells a description from a plain object. */
  readonly "~upfront": string;
  /** Never set: it carries `T`. */
  readonly "~value"?: () => T;
}

/**
 * A {@linkcode Config}, or a plain object or tuple of shapes.
 *
 * @example
 * ```ts
 * import { env } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * const shape = { listen: [env.string("HOST"), env.port("PORT")] } satisfies env.Shape;
 * assertEquals(env.describe(shape).length, 2);
 * ```
 */
export type Shape = Config<unknown> | readonly Shape[] | { readonly [key: string]: Shape };

/**
 * The type that a shape loads to.
 *
 * @example
 * ```ts
 * import { env } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * const shape = { port: env.port("PORT", { default: 80 }) };
 * const expected: env.Infer<typeof shape> = { port: 80 };
 * assertEquals(env.loadOrThrow(shape, { source: {} }), expected);
 * ```
 */
export type Infer<S> = S extends Config<infer T> ? T
  : [S, Shape[]] extends [readonly unknown[], S] ? unknown[] // Or `Infer<Shape>` would never end.
  : { -readonly [K in keyof S]: Infer<S[K]> };

/**
 * The options that every reader takes.
 *
 * @example
 * ```ts
 * import { env } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * const workers = { default: 4, description: "Threads" } satisfies env.ReaderOptions<number>;
 * assertEquals(env.loadOrThrow(env.int("WORKERS", workers), { source: {} }), 4);
 * ```
 */
export interface ReaderOptions<T> {
  /** Used only when the variable is unset. A malformed value is still an issue. */
  readonly default?: T | undefined;
  /** Defaults by mode. One applies, over `default`, only if `load` is given that `mode`. */
  readonly defaultIn?: Readonly<Record<string, T>> | undefined;
  /** Unset gives `undefined`. */
  readonly optional?: boolean | undefined;
  /** The value comes as a `Secret`, and no message holds any of it. */
  readonly secret?: boolean | undefined;
  /** `NAME_FILE` may name a file that holds the value. */
  readonly file?: boolean | undefined;
  /** Older names, read with a warning when the name is unset. */
  readonly aliases?: readonly string[] | undefined;
  /** An empty value is an ordinary value, and not unset. */
  readonly allowEmpty?: boolean | undefined;
  /** Shown in reports and generated files. */
  readonly description?: string | undefined;
  /** A sample value, as typed. Shown in reports and generated files. */
  readonly example?: string | undefined;
}

/** What is wrong with a text. A bare string is one of our own messages. */
export type Complaint = string | {
  readonly message: string;
  /** Someone else wrote the message, so it may quote the text. */
  readonly foreign?: boolean;
  /** The list item that it is about. */
  readonly item?: { readonly number: number; readonly text: string };
};

/** How one kind of value is read. As methods, these may narrow their options and values. */
export interface Format {
  /** The name of the reader. */
  readonly type: string;
  parse(text: string, options?: unknown): Validation<unknown, Complaint>;
  /** What is expected, where that is not what `parse` says about an empty text. */
  expected?(options?: unknown): string;
  /** A value as one would type it, where `String` does not give that. */
  write?(value: unknown): string;
}

export interface VariableNode {
  readonly "~upfront": "variable";
  readonly name: string;
  readonly format: Format;
  readonly options: ReaderOptions<unknown>;
}

export type Node =
  | VariableNode
  | { readonly "~upfront": "map"; readonly shape: Shape; readonly f: (value: unknown) => unknown }
  | {
    readonly "~upfront": "refine";
    readonly shape: Shape;
    readonly rule: (value: unknown) => Validation<unknown, string>;
  }
  | { readonly "~upfront": "optional"; readonly shape: Shape }
  | { readonly "~upfront": "when"; readonly on: Shape; readonly shape: Shape }
  | {
    readonly "~upfront": "variant";
    readonly on: VariableNode;
    readonly cases: Readonly<Record<string, Shape>>;
  };

/** Gives a node its public type. The signature of the function that builds it vouches for `T`. */
export function config<T>(node: Node): Config<T> {
  return node;
}

/** Gives the node, or `undefined` for an object or tuple of shapes. */
export function nodeOf(shape: Shape): Node | undefined {
  if (typeof shape !== "object" || shape === null) {
    throw new TypeError(`A shape holds only readers such as env.int("N"), not a ${typeof shape}`);
  }
  return "~upfront" in shape ? shape as Node : undefined;
}

export function unknownNode(node: never): never {
  throw new TypeError(`A "${(node as Node)["~upfront"]}" description needs a newer Upfront`);
}

/** Every name that may be looked up for a variable, in order. */
export function namesOf({ name, options }: Pick<VariableNode, "name" | "options">): string[] {
  return [name, ...options.file ? [`${name}_FILE`] : [], ...options.aliases ?? []];
}

/** A variable in its place in a shape. */
export interface Declared {
  readonly variable: VariableNode;
  /** What must hold for it to be read, outermost first. */
  readonly conditions: readonly (() => string)[];
  /** It lies in a `when` or a `variant`. */
  readonly branched: boolean;
}

function nameList(shape: Shape): string {
  return [...new Set(declaredIn(shape).map(({ variable }) => variable.name))].join(", ");
}

export function whenText(on: Shape): string {
  return nodeOf(on)?.["~upfront"] === "variable"
    ? `${nameList(on)} is true`
    : `a condition on ${nameList(on) || "no variable"} holds`;
}

/** Lists the variables of every branch, in declaration order. */
export function declaredIn(root: Shape): Declared[] {
  const found: Declared[] = [];
  function visit(shape: Shape, conditions: Declared["conditions"], branched: boolean): void {
    const node = nodeOf(shape);
    if (!node) return Object.values(shape).forEach((part) => visit(part, conditions, branched));
    switch (node["~upfront"]) {
      case "variable":
        return void found.push({ variable: node, conditions, branched });
      case "map":
      case "refine":
        return visit(node.shape, conditions, branched);
      case "optional": {
        let text: string | undefined;
        const condition = () => text ??= `any of ${nameList(node.shape)} is set`;
        return visit(node.shape, [...conditions, condition], branched);
      }
      case "when":
        visit(node.on, conditions, branched);
        return visit(node.shape, [...conditions, () => whenText(node.on)], true);
      case "variant":
        visit(node.on, conditions, branched);
        return Object.entries(node.cases).forEach(([kind, part]) =>
          visit(part, [...conditions, () => `${node.on.name} is ${kind}`], true)
        );
      default:
        unknownNode(node);
    }
  }
  visit(root, [], false);
  return found;
}

/** Copies a shape with `prefix` before every name. */
export function prefixed(prefix: string, shape: Shape): Shape {
  const inner = (part: Shape) => prefixed(prefix, part);
  const node = nodeOf(shape);
  if (Array.isArray(shape)) return shape.map(inner);
  if (!node) return Object.fromEntries(Object.entries(shape).map(([key, s]) => [key, inner(s)]));
  if (node["~upfront"] === "variable") {
    const aliases = node.options.aliases?.map((alias) => prefix + alias);
    return config({ ...node, name: prefix + node.name, options: { ...node.options, aliases } });
  }
  return {
    ...node,
    ..."on" in node && { on: inner(node.on) },
    ..."shape" in node && { shape: inner(node.shape) },
    ..."cases" in node && { cases: inner(node.cases) },
  };
}
