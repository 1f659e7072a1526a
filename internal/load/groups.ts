// Loads the groups of a shape: records, tuples, rules and choices.
import { attempt } from "../../fp.ts";
import { isPlainObject } from "../fp/guards.ts";
import type {
  FirstOfNode,
  IsSetNode,
  MapNode,
  Node,
  OptionalNode,
  RefineNode,
  VariableNode,
  VariantNode,
  WhenNode,
} from "../shape/nodes.ts";
import type { Shape } from "../shape/public_types.ts";
import {
  type Condition,
  declaredIn,
  fallbackOf,
  mistake,
  nodeOf,
  unknownNode,
  variablesIn,
} from "../shape/tree.ts";
import { thrownRemark } from "../shape/user_formats.ts";
import { type Found, isFault, type Sources } from "../sources/open.ts";
import { isSet, lookUp } from "../sources/precedence.ts";
import type { Finding, Reason } from "./findings.ts";
import { notesOnChoice } from "./notes.ts";
import { type Context, isDenied, joined, leaf, NONE, type Outcome } from "./outcome.ts";
import { denials, loadVariable, observationsOnUnset } from "./variable.ts";

// Records, tuples and the user's code

function loadParts(shape: Shape, context: Context, reason?: Reason): Outcome {
  // Filled in over a copy, which is quick and keeps a key such as `__proto__`.
  const value = (Array.isArray(shape) ? [...shape] : { ...shape }) as Record<string, unknown>;
  const parts: Outcome[] = [];
  // V8 has a quick path for just this form of loop and test.
  for (const key in value) {
    if (!Object.prototype.hasOwnProperty.call(value, key)) continue;
    const part = loadShape(value[key] as Shape, context, reason);
    if (part.ok) value[key] = part.value;
    parts.push(part);
  }
  return joined(parts, value);
}

function failedAfter(inputs: Outcome, problems: readonly Finding[], context: Context): Outcome {
  return joined([inputs, leaf(problems, context)], undefined);
}

/** Joins two outcomes, and keeps the value of the second. */
function followedBy(first: Outcome, second: Outcome): Outcome {
  return joined([first, second], second.ok ? second.value : undefined);
}

function loadMap(node: MapNode, context: Context, reason?: Reason): Outcome {
  const inputs = loadShape(node.shape, context, reason);
  if (!inputs.ok) return inputs;
  const mapped = attempt(() => node.f(inputs.value));
  if (mapped.ok === true) return { ...inputs, value: mapped.value };
  const remark = thrownRemark(mapped.error);
  return failedAfter(inputs, [{ type: "map threw", inputs, remark }], context);
}

function loadRefine(node: RefineNode, context: Context, reason?: Reason): Outcome {
  const inputs = loadShape(node.shape, context, reason);
  if (!inputs.ok) return inputs;
  const refined = node.rule(inputs.value);
  if (refined.ok === true) return { ...inputs, value: refined.value };
  const problems = refined.error.map((remark): Finding => ({
    type: "broken rule",
    inputs,
    remark,
  }));
  return failedAfter(inputs, problems, context);
}

// Groups that are read only if something is set

/** Whether a group may be in use without this part of it being read. */
function isBranch(condition: Condition): boolean {
  switch (condition.type) {
    case "any is set":
      return false;
    case "is chosen":
      return condition.index > 0;
    case "is true":
    case "is case":
      return true;
  }
}

/** A variable that is set, and the name under which it is. A broken value has no `found`. */
interface SetVariable {
  readonly variable: VariableNode;
  readonly name: string;
  readonly found?: Found;
}

/** The first variable of a shape that is set. Nothing is parsed. */
function firstSet(shape: Shape, sources: Sources): SetVariable | undefined {
  // Names in branches come last, so that they need no permission if the group is clearly in use.
  const declared = declaredIn(shape);
  const always = declared.filter(({ conditions }) => !conditions.some(isBranch));
  const inBranches = declared.filter(({ conditions }) => conditions.some(isBranch));
  for (const { variable } of [...always, ...inBranches]) {
    const answer = lookUp(variable, sources);
    if (isFault(answer)) {
      // A broken value still counts as set. Nothing is known about a denied name.
      if (answer.type !== "denied") return { variable, name: answer.name };
    } else if (answer && (isSet(answer, variable) || answer.path !== undefined)) {
      return { variable, name: answer.name, found: answer };
    }
  }
  return undefined;
}

/** The outcome for a shape of which nothing is set, as far as the permissions let one see. */
function leftUnset(shape: Shape, context: Context): Outcome {
  const { sources } = context;
  const variables = variablesIn(shape);
  const warnings = variables.flatMap((variable) => observationsOnUnset(variable, context));
  return leaf([...denials(variables, sources), ...warnings], context);
}

function loadOptional({ shape }: OptionalNode, context: Context): Outcome {
  const set = firstSet(shape, context.sources);
  if (!set) return leftUnset(shape, context);
  return loadShape(shape, context, { type: "is set", name: set.name });
}

function tested(variable: VariableNode, found: Found | undefined, context: Context): Outcome {
  return leaf(NONE, context, undefined, { variable, found, value: undefined, isOnlyTested: true });
}

function loadIsSet({ shape }: IsSetNode, context: Context): Outcome {
  const set = firstSet(shape, context.sources);
  if (set) return joined([tested(set.variable, set.found, context)], true);
  const unset = variablesIn(shape).map((variable) => tested(variable, undefined, context));
  return joined([leftUnset(shape, context), ...unset], false);
}

/** An empty text that `string` or `bool` reads does not choose that alternative. */
function isUnmetNeed({ type }: Finding): boolean {
  return type === "missing" || type === "read empty";
}

function noneChosen(choice: FirstOfNode, context: Context, reason?: Reason): Outcome {
  const variables = variablesIn(choice);
  const variable = variables.find((it) => !fallbackOf(it, context.mode)) ?? variables[0]!;
  const found = lookUp(variable, context.sources) as Found | undefined; // A fault counts as set.
  return leaf([{ type: "missing", variable, found, reason, choice }], context);
}

function loadFirstOf(node: FirstOfNode, context: Context, reason?: Reason): Outcome {
  const { alternatives } = node;
  const { sources } = context;
  const index = alternatives.findIndex((shape) => firstSet(shape, sources));
  // A denied name may be set, so nothing after it can be chosen.
  const unset = index < 0 ? alternatives : alternatives.slice(0, index);
  if (denials(variablesIn(unset), sources).length > 0) {
    return leaf(denials(variablesIn(node), sources), context);
  }
  const shape = alternatives.at(index)!; // The last, if none is set
  const set = firstSet(shape, sources);
  const chosen = loadShape(shape, context, set ? { type: "is set", name: set.name } : reason);
  if (!set && chosen.findings.some(isUnmetNeed)) return noneChosen(node, context, reason);
  const notes = set ? notesOnChoice(shape, alternatives.slice(index + 1), context) : NONE;
  const others = [leftUnset(alternatives.slice(0, index), context), leaf(notes, context)];
  return followedBy(joined(others, undefined), chosen);
}

// Groups that a switch chooses

/** Loads what decides a choice. If that is denied, the flag has to cover every branch. */
function loadSwitch(node: WhenNode | VariantNode, context: Context, reason?: Reason): Outcome {
  const on = loadShape(node.on, context, reason);
  if (!on.findings.some(isDenied)) return on;
  return failedAfter(on, denials(variablesIn(node), context.sources), context);
}

/** Why a switch is on. An `isSet` can tell which name it found. */
function reasonOn(on: Shape, sources: Sources): Reason {
  const node = nodeOf(on) as Node;
  const set = node["~upfront"] === "isSet" ? firstSet(node.shape, sources) : undefined;
  return set ? { type: "is set", name: set.name } : { type: "is true", on };
}

function loadWhen(node: WhenNode, context: Context, reason?: Reason): Outcome {
  const on = loadSwitch(node, context, reason);
  if (!on.ok || !on.value) return joined([on], undefined);
  return followedBy(on, loadShape(node.shape, context, reasonOn(node.on, context.sources)));
}

/** Adds `kind` to a case's value, or returns `undefined` if it cannot take one. */
function tagged(kind: string, value: unknown): object | undefined {
  if (value === undefined || value === null) return { kind };
  if (typeof value !== "object" || Array.isArray(value)) return undefined;
  const own = (value as { kind?: unknown }).kind;
  if ((own ?? kind) !== kind) return undefined;
  if (isPlainObject(value)) return Object.assign({ kind, ...value }, { kind });
  // A class instance is changed in place, since a copy would lack its private fields.
  return own === kind || Reflect.set(value, "kind", kind) ? value : undefined;
}

function hasFixedType(shape: Shape | undefined): boolean {
  const node = shape && nodeOf(shape);
  return typeof node === "object" && node["~upfront"] === "variable" && !node.format.returnsAnyType;
}

/** Whether no input could have made this case's value fit. */
function isMiswrittenCase(shape: Shape, value: unknown): boolean {
  if (Array.isArray(shape) || hasFixedType(shape)) return true;
  return hasFixedType(Object(shape).kind) && typeof Object(value).kind !== "string";
}

function variantMistake({ on }: VariantNode, { root }: Context, what: string): TypeError {
  return mistake(declaredIn(root).find(({ variable }) => variable === on)?.path ?? [], what);
}

function loadVariant(node: VariantNode, context: Context, reason?: Reason): Outcome {
  const on = loadSwitch(node, context, reason);
  if (!on.ok || on.value === undefined) return on;
  const kind = String(on.value);
  const shape = Object.hasOwn(node.cases, kind) ? node.cases[kind] : undefined;
  if (shape === undefined) {
    throw variantMistake(node, context, `The default "${kind}" of a variant must name a case`);
  }
  const branch = loadShape(shape, context, { type: "is case", name: node.on.name, kind });
  const both = joined([on, branch], undefined);
  if (!branch.ok) return both;

  const value = attempt(() => tagged(kind, branch.value));
  if (value.ok && value.value) return joined([on, branch], value.value);
  if (isMiswrittenCase(shape, branch.value)) {
    const rule = `The case "${kind}" of a variant must load to an object with no other kind`;
    throw variantMistake(node, context, rule);
  }
  return failedAfter(both, [{ type: "untaggable", inputs: branch, kind }], context);
}

export function loadShape(shape: Shape, context: Context, reason?: Reason): Outcome {
  const node = nodeOf(shape);
  if (node === "parts") return loadParts(shape, context, reason);
  if (!node) throw new TypeError("A part of the shape is not a shape");
  switch (node["~upfront"]) {
    case "variable":
      return loadVariable(node, context, reason);
    case "map":
      return loadMap(node, context, reason);
    case "refine":
      return loadRefine(node, context, reason);
    case "optional":
      return loadOptional(node, context);
    case "when":
      return loadWhen(node, context, reason);
    case "variant":
      return loadVariant(node, context, reason);
    case "isSet":
      return loadIsSet(node, context);
    case "firstOf":
      return loadFirstOf(node, context, reason);
    default:
      throw unknownNode(node);
  }
}
