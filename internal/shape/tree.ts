// The description tree and its walks. It is plain data with string tags, so one copy of the library
// can load and list what another copy declared.
import type { StandardSchema, Validation } from "../../validate.ts";
import type { Mismatch } from "../parse/mismatch.ts";
import type { Fallback, Format, Remark, WritableFormat } from "./format.ts";
import type { Optional, Reader } from "./reader_types.ts";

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
  /**
   * Defaults by mode. One applies, over `default`, only if `load` is given that `mode`. With no
   * `default`, an `undefined` here makes the variable optional in that mode.
   */
  readonly defaultIn?: Readonly<Record<string, T | undefined>> | undefined;
  /** An unset variable loads as `undefined`. */
  readonly optional?: boolean | undefined;
  /**
   * The value loads as a `Secret`, and no message contains any of it. Without this option, messages
   * hide the value where the name suggests a secret.
   */
  readonly secret?: boolean | undefined;
  /** `NAME_FILE` may name a file that contains the value. */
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

export interface VariableNode {
  readonly "~upfront": "variable";
  readonly name: string;
  readonly format: Format;
  readonly options: ReaderOptions<unknown>;
  /** What the outermost `prefix` has put before the name. */
  readonly prefix?: string;
}

export interface MapNode {
  readonly "~upfront": "map";
  readonly shape: Shape;
  readonly f: (value: unknown) => unknown;
}

export interface RefineNode {
  readonly "~upfront": "refine";
  readonly shape: Shape;
  readonly rule: (value: unknown) => Validation<unknown, Remark>;
}

export interface OptionalNode {
  readonly "~upfront": "optional";
  readonly shape: Shape;
}

export interface WhenNode {
  readonly "~upfront": "when";
  readonly on: Shape;
  readonly shape: Shape;
}

export interface VariantNode {
  readonly "~upfront": "variant";
  readonly on: VariableNode;
  readonly cases: Readonly<Record<string, Shape>>;
}

export interface IsSetNode {
  readonly "~upfront": "isSet";
  readonly shape: Shape;
}

export interface FirstOfNode {
  readonly "~upfront": "firstOf";
  readonly alternatives: readonly Shape[];
}

export type Node =
  | VariableNode
  | MapNode
  | RefineNode
  | OptionalNode
  | WhenNode
  | VariantNode
  | IsSetNode
  | FirstOfNode;

/** Casts a node to its public type. The signature of the function that builds it guarantees `T`. */
export function config<T>(node: Node): Config<T> {
  return node;
}

/** The cast is for programs without `strictNullChecks`, where `??` does not remove `void`. */
function orEmpty(options: Optional<ReaderOptions<unknown>>): ReaderOptions<unknown> {
  return (options ?? {}) as ReaderOptions<unknown>;
}

export function variable<T>(
  name: string,
  format: Format,
  options: Optional<ReaderOptions<unknown>>,
): Config<T> {
  if (typeof name !== "string") throw new TypeError("A reader needs the name of its variable");
  return config({ "~upfront": "variable", name, format, options: orEmpty(options) });
}

/** Makes the reader of a format. Its value and its options have the format's types. */
export function reader<T, Extra>(format: WritableFormat<T, Extra>): Reader<T, Extra> {
  return (name, options) => variable(name, format, options);
}

/** Like `reader`, but a default may also be text, which the format reads. */
export function readerWithTextDefaults<Extra>(
  format: Format<number, Extra>,
): Reader<number, Extra, number | string> {
  return (name, given) => {
    const options = orEmpty(given);
    function read(value: unknown): unknown {
      if (typeof value !== "string") return value;
      const parsed = format.parse(value, options as Extra);
      if (parsed.ok === true) return parsed.value;
      const { expected, hint } = parsed.error[0] as Mismatch;
      throw new TypeError(`A default of ${name} must be ${expected}${hint ? `; ${hint}` : ""}`);
    }
    const byMode = Object.entries(options.defaultIn ?? {}).map(([mode, it]) => [mode, read(it)]);
    const defaults = { default: read(options.default), defaultIn: Object.fromEntries(byMode) };
    // A default that was written as text, or is `undefined`, cannot be in the wrong unit.
    const written = [options.default, ...Object.values(options.defaultIn ?? {})];
    const noteOnDefault: Format<number, Extra>["noteOnDefault"] = (value, all) =>
      typeof value === "number" && written.includes(value)
        ? format.noteOnDefault?.(value, all)
        : undefined;
    return variable(name, { ...format, noteOnDefault } as Format, { ...options, ...defaults });
  };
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
