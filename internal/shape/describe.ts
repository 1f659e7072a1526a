// A shape as a flat list of plain data.
import { expectation } from "./readers.ts";
import {
  type Condition,
  type Declared,
  nodeOf,
  type Shape,
  type VariableNode,
  variablesIn,
} from "./tree.ts";

/**
 * One variable of a shape, as {@linkcode describe} lists it.
 *
 * @example
 * ```ts
 * import { env } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * const listed: env.Variable[] = env.describe(env.duration("TIMEOUT", { default: 5000 }));
 * assertEquals([listed[0]?.required, listed[0]?.default], [false, "5s"]);
 * ```
 */
export interface Variable {
  /** With any prefix. */
  readonly name: string;
  /** The name of its reader, such as "port". */
  readonly type: string;
  /** What a value looks like, such as "a port from 0 to 65535". Empty for a custom parser. */
  readonly expected: string;
  /** It has no `default` and is not `optional`, so it must be set where `condition` holds. */
  readonly required: boolean;
  /** It loads to a `Secret`. */
  readonly secret: boolean;
  /** The default as one would type it, or `null` if it is secret or no text gives it. */
  readonly default?: string | null;
  /** The defaults by mode, written like `default`. */
  readonly defaultIn: Readonly<Record<string, string | null>>;
  /** Its older names. */
  readonly aliases: readonly string[];
  /** `NAME_FILE` may name a file that holds the value. */
  readonly file: boolean;
  /** An empty value is an ordinary value. */
  readonly allowEmpty: boolean;
  /** As declared. */
  readonly description?: string;
  /** As declared. */
  readonly example?: string;
  /** When it is read, such as "STORAGE is s3". Absent if it always is. */
  readonly condition?: string;
}

const UNTYPEABLE = /\[object |\0/; // [object Map]

/** The text that gives `value`, proved by reading it back, or `null`. */
export function asTyped({ format, options }: VariableNode, value: unknown): string | null {
  try {
    const text = (format.write ?? String)(value);
    const back = format.parse(text, options);
    if (!back.ok || UNTYPEABLE.test(text)) return null;
    const isSame = back.value === value || JSON.stringify(back.value) === JSON.stringify(value);
    return isSame ? text : null;
  } catch {
    return null; // The value is the user's, and may have no text or no JSON.
  }
}

function nameList(shape: Shape): string {
  return [...new Set(variablesIn(shape).map(({ name }) => name))].join(", ");
}

function switchText(on: Shape): string {
  const node = nodeOf(on);
  if (typeof node === "object" && node["~upfront"] === "variable") return `${node.name} is true`;
  return `a condition on ${nameList(on) || "no variable"} holds`;
}

/** Such as "STORAGE is s3". */
export function conditionText(condition: Condition): string {
  switch (condition.type) {
    case "any is set":
      return `any of ${nameList(condition.shape)} is set`;
    case "is true":
      return switchText(condition.on);
    case "is case":
      return `${condition.name} is ${condition.kind}`;
  }
}

/** Gives a default as it may be shown, or `null`. */
type ShowDefault = (variable: VariableNode, value: unknown) => string | null;

function describeVariable(variable: VariableNode, show: ShowDefault): Variable {
  const { name, format, options } = variable;
  const { description, example } = options;
  const byMode = Object.entries(options.defaultIn ?? {});
  return {
    name,
    type: format.type,
    expected: expectation(format, options),
    required: options.default === undefined && !options.optional,
    secret: options.secret === true,
    ...options.default !== undefined && { default: show(variable, options.default) },
    defaultIn: Object.fromEntries(byMode.map(([mode, value]) => [mode, show(variable, value)])),
    aliases: [...options.aliases ?? []],
    file: options.file === true,
    allowEmpty: options.allowEmpty === true,
    ...description && { description },
    ...example && { example },
  };
}

export function describeAll(declared: readonly Declared[], show: ShowDefault): Variable[] {
  // A group's text can name all of its members, so it is written once and not once for each.
  const texts = new Map<Condition, string>();
  function textOf(condition: Condition): string {
    if (!texts.has(condition)) texts.set(condition, conditionText(condition));
    return texts.get(condition)!;
  }
  return declared.map(({ variable, conditions }) => ({
    ...describeVariable(variable, show),
    ...conditions.length > 0 && { condition: conditions.map(textOf).join(" and ") },
  }));
}
