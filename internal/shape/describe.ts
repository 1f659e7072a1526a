// A shape as a flat list of plain data.
import { expectation } from "./formats.ts";
import type { FirstOfNode, Node, VariableNode } from "./nodes.ts";
import type { Shape } from "./public_types.ts";
import {
  type Condition,
  type Declared,
  declaredIn,
  fallbackOf,
  fileNameOf,
  namesOf,
  nodeOf,
  unknownNode,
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
 * @category Shapes
 */
export interface Variable {
  /** With any prefix. */
  readonly name: string;
  /** The name of its reader, such as "port". */
  readonly type: string;
  /** What a value looks like, such as "a port from 0 to 65535". Empty if a parser does not say. */
  readonly expected: string;
  /** It has no `default` and is not `optional`, so it must be set where `condition` is true. */
  readonly required: boolean;
  /** It loads to a `Secret`. */
  readonly secret: boolean;
  /** The default as one would type it, or `null` if it is secret or no text parses to it. */
  readonly default?: string | null;
  /** The defaults by mode, written like `default`. */
  readonly defaultIn: Readonly<Record<string, string | null>>;
  /** The modes in which a required variable may be unset. Absent if there are none. */
  readonly optionalIn?: readonly string[];
  /** Its older names. */
  readonly aliases: readonly string[];
  /** `NAME_FILE` may name a file that contains the value. */
  readonly file: boolean;
  /** An empty value is an ordinary value. */
  readonly allowEmpty: boolean;
  /** As declared, or from its schema. */
  readonly description?: string;
  /** As declared. */
  readonly example?: string;
  /** When it is read, such as "STORAGE is s3". Absent if it always is. */
  readonly condition?: string;
}

const UNTYPEABLE = /\[object |\0/; // [object Map]

/** The text that parses to `value`, proved by reading it back, or `null`. */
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

// Conditions in words

function namesIn(shape: Shape): string[] {
  return [...new Set(variablesIn(shape).map(({ name }) => name))];
}

function nameList(shape: Shape): string {
  return namesIn(shape).join(", ") || "no variable";
}

function anySetText(shape: Shape): string {
  return `${namesIn(shape).length > 1 ? "any of " : ""}${nameList(shape)} is set`;
}

function noneSetText(shape: Shape): string {
  const names = nameList(shape);
  return namesIn(shape).length > 1 ? `none of ${names} is set` : `${names} is not set`;
}

function switchText(on: Shape): string {
  const node = nodeOf(on) as Node;
  if (node["~upfront"] === "variable") return `${node.name} is true`;
  if (node["~upfront"] === "isSet") return anySetText(node.shape);
  return `a condition on ${nameList(on)} holds`;
}

/**
 * When an alternative is read, where `own` says that it is set. The last one applies wherever the
 * others do not, whether or not it is set.
 */
export function chosenText({ alternatives }: FirstOfNode, index: number, own: string): string {
  if (index === 0) return own;
  const earlier = noneSetText(alternatives.slice(0, index));
  return index === alternatives.length - 1 ? earlier : `${earlier} and ${own}`;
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
    case "is chosen": {
      const { choice, index } = condition;
      return chosenText(choice, index, anySetText(choice.alternatives[index]!));
    }
  }
}

/** What must be set for a shape to load, as far as that does not depend on a value. */
function listNeeds(shape: Shape): string[] {
  const node = nodeOf(shape);
  if (!node || node === "parts") return Object.values(shape).flatMap(listNeeds);
  switch (node["~upfront"]) {
    case "variable": {
      if (fallbackOf(node)) return [];
      const fileName = fileNameOf(node);
      return [fileName ? `${node.name} (or ${fileName})` : node.name];
    }
    case "map":
    case "refine":
      return listNeeds(node.shape);
    case "when":
    case "variant":
      return listNeeds(node.on);
    case "firstOf":
      return listNeeds(node.alternatives.slice(-1)).length > 0 ? [`(${choiceText(node)})`] : [];
    case "optional":
    case "isSet":
      return [];
    default:
      throw unknownNode(node);
  }
}

function alternativeText(shape: Shape): string {
  const needs = [...new Set(listNeeds(shape))];
  const last = needs.pop();
  if (last === undefined) return namesIn(shape).join(" or ");
  return needs.length > 0 ? `${needs.join(", ")} and ${last}` : last;
}

/** Such as "URL, or else HOST and USER". */
export function choiceText({ alternatives }: FirstOfNode): string {
  return alternatives.map(alternativeText).filter(Boolean).join(", or else ");
}

// The list

/** Returns a default as it may be shown, or `null`. */
type ShowDefault = (variable: VariableNode, value: unknown) => string | null;

type Defaults = Pick<Variable, "required" | "default" | "defaultIn" | "optionalIn">;

function describeDefaults(variable: VariableNode, show: ShowDefault): Defaults {
  const fallback = fallbackOf(variable);
  const defaultIn: [string, string | null][] = [];
  const optionalIn: string[] = [];
  for (const [mode, value] of Object.entries(variable.options.defaultIn ?? {})) {
    if (value !== undefined) defaultIn.push([mode, show(variable, value)]);
    else if (!fallback) optionalIn.push(mode);
  }
  const defaults = {
    required: !fallback,
    defaultIn: Object.fromEntries(defaultIn),
    ...optionalIn.length > 0 && { optionalIn },
  };
  if (fallback?.value === undefined) return defaults;
  // A schema may make a new default each time, such as a random id, and then none is the default.
  const text = show(variable, fallback.value);
  const isSteady = text === show(variable, fallbackOf(variable)?.value);
  return { ...defaults, default: isSteady ? text : null };
}

/** A test of whether a variable is set needs no value, and uses no default. */
function noDefaults(): Defaults {
  return { required: false, defaultIn: {} };
}

function describeVariable({ variable, isOnlyTested }: Declared, show: ShowDefault): Variable {
  const { name, format, options } = variable;
  const about = format.about?.();
  const { description = about?.description, example } = options;
  const { required, ...defaults } = isOnlyTested ? noDefaults() : describeDefaults(variable, show);
  return {
    name,
    type: format.type,
    expected: about?.expected ?? expectation(format, options),
    required,
    secret: options.secret === true,
    ...defaults,
    aliases: [...options.aliases ?? []],
    file: options.file === true,
    allowEmpty: options.allowEmpty === true,
    ...description && { description },
    ...example && { example },
  };
}

/** The variables of every branch. One in an `isSet` is left out if the shape also reads it. */
export function listedIn(shape: Shape): Declared[] {
  const declared = declaredIn(shape);
  const namesOfEach = ({ variable }: Declared) => namesOf(variable);
  const read = new Set(declared.filter(({ isOnlyTested }) => !isOnlyTested).flatMap(namesOfEach));
  return declared.filter((it) => !it.isOnlyTested || !namesOfEach(it).every((n) => read.has(n)));
}

export function describeAll(declared: readonly Declared[], show: ShowDefault): Variable[] {
  // A group's text can name all of its members, so it is written once and not once for each.
  const texts = new Map<Condition, string>();
  function textOf(condition: Condition): string {
    if (!texts.has(condition)) texts.set(condition, conditionText(condition));
    return texts.get(condition)!;
  }
  return declared.map((each) => ({
    ...describeVariable(each, show),
    ...each.conditions.length > 0 && { condition: each.conditions.map(textOf).join(" and ") },
  }));
}
