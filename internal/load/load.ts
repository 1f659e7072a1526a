// The groups of a shape, and the load as a whole.
import { attempt } from "../../fp.ts";
import { environmentUses, keysOf, type Use } from "../dotenv/expand.ts";
import type { Entry } from "../dotenv/scan.ts";
import { STRING, thrownComplaint } from "../shape/readers.ts";
import { isPlainObject } from "../shape/secret.ts";
import {
  type Condition,
  declaredIn,
  fallbackOf,
  type FirstOfNode,
  type IsSetNode,
  type MapNode,
  mistake,
  type Node,
  nodeOf,
  type OptionalNode,
  type RefineNode,
  type Shape,
  type VariableNode,
  variablesIn,
  type VariantNode,
  type WhenNode,
} from "../shape/tree.ts";
import { type Found, isFault, type Sources } from "../sources/open.ts";
import { isSet, lookUp, lookUpName, rivalsOf } from "../sources/precedence.ts";
import {
  type Cause,
  type Context,
  type Finding,
  isDenied,
  joined,
  type Line,
  noting,
  type Outcome,
  readingsOf,
  type Reason,
  type Total,
} from "./outcome.ts";
import { denials, loadKey, loadVariable, unsetWarnings } from "./variable.ts";

// Records, tuples and the user's code

function loadParts(shape: Shape, context: Context, reason?: Reason): Outcome {
  // Filled in over a copy, which is quick and keeps a key such as `__proto__`.
  const value = (Array.isArray(shape) ? [...shape] : { ...shape }) as Record<string, unknown>;
  const parts: Outcome[] = [];
  // V8 has a quick path for just this form of loop and test.
  for (const key in value) {
    if (!Object.prototype.hasOwnProperty.call(value, key)) continue;
    const part = loadShape(value[key] as Shape, context, reason);
    value[key] = part.value;
    parts.push(part);
  }
  return joined(parts, value);
}

function failedAfter(inputs: Outcome, problems: readonly Finding[], context: Context): Outcome {
  return joined([inputs, noting(problems, context)], undefined);
}

function loadMap(node: MapNode, context: Context, reason?: Reason): Outcome {
  const inputs = loadShape(node.shape, context, reason);
  if (!inputs.ok) return inputs;
  const mapped = attempt(() => node.f(inputs.value));
  if (mapped.ok) return { ...inputs, value: mapped.value };
  const complaint = thrownComplaint(mapped.error);
  return failedAfter(inputs, [{ cause: { type: "invalid" }, complaint, inputs }], context);
}

function loadRefine(node: RefineNode, context: Context, reason?: Reason): Outcome {
  const inputs = loadShape(node.shape, context, reason);
  if (!inputs.ok) return inputs;
  const refined = node.rule(inputs.value);
  if (refined.ok) return { ...inputs, value: refined.value };
  const cause = { type: "broken rule" } as const;
  const problems = refined.error.map((complaint) => ({ cause, complaint, inputs }));
  return failedAfter(inputs, problems, context);
}

// Groups that are read only if something is set

function isInBranch(conditions: readonly Condition[]): boolean {
  return conditions.some((condition) =>
    condition.type === "is chosen" ? condition.index > 0 : condition.type !== "any is set"
  );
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
  const always = declared.filter(({ conditions }) => !isInBranch(conditions));
  const inBranches = declared.filter(({ conditions }) => isInBranch(conditions));
  for (const { variable } of [...always, ...inBranches]) {
    const answer = lookUp(variable, sources);
    if (isFault(answer)) {
      // A value that is broken is set all the same. Of a denied name, nothing is known.
      if (answer.cause.type !== "denied") return { variable, name: answer.name };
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
  const warnings = variables.flatMap((variable) => unsetWarnings(variable, sources));
  return noting([...denials(variables, sources), ...warnings], context);
}

function loadOptional({ shape }: OptionalNode, context: Context): Outcome {
  const set = firstSet(shape, context.sources);
  if (!set) return leftUnset(shape, context);
  return loadShape(shape, context, { type: "is set", name: set.name });
}

function tested(variable: VariableNode, found?: Found): Outcome {
  const reading = { variable, found, value: undefined, isOnlyTested: true };
  return { ...joined([], undefined), reading };
}

function loadIsSet({ shape }: IsSetNode, context: Context): Outcome {
  const set = firstSet(shape, context.sources);
  if (set) return joined([tested(set.variable, set.found)], true);
  const unset = variablesIn(shape).map((variable) => tested(variable));
  return joined([leftUnset(shape, context), ...unset], false);
}

/** An empty text that `string` or `bool` reads is no choice of that alternative. */
function isUnmetNeed({ cause }: Finding): boolean {
  return cause.type === "missing" || cause.type === "read empty";
}

function noneChosen(choice: FirstOfNode, context: Context, reason?: Reason): Outcome {
  const variables = variablesIn(choice);
  const variable = variables.find((it) => !fallbackOf(it, context.mode)) ?? variables[0]!;
  const found = lookUp(variable, context.sources) as Found | undefined; // A fault counts as set.
  const cause = { type: "missing", isEmpty: found !== undefined, reason, choice } as const;
  return noting([{ cause, variable, found }], context);
}

function loadFirstOf(node: FirstOfNode, context: Context, reason?: Reason): Outcome {
  const { alternatives } = node;
  const { sources } = context;
  const index = alternatives.findIndex((shape) => firstSet(shape, sources));
  // A denied name may be set, so nothing after it can be chosen.
  const unset = index < 0 ? alternatives : alternatives.slice(0, index);
  if (denials(variablesIn(unset), sources).length > 0) {
    return noting(denials(variablesIn(node), sources), context);
  }
  const shape = alternatives.at(index)!; // The last, if none is set
  const set = firstSet(shape, sources);
  const chosen = loadShape(shape, context, set ? { type: "is set", name: set.name } : reason);
  if (!set && chosen.findings.some(isUnmetNeed)) return noneChosen(node, context, reason);
  return joined([leftUnset(alternatives.slice(0, index), context), chosen], chosen.value);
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
  if (!on.ok || !on.value) return { ...on, value: undefined };
  const branch = loadShape(node.shape, context, reasonOn(node.on, context.sources));
  return joined([on, branch], branch.value);
}

/** Gives a case's value its `kind`, or gives `undefined` if it cannot take one. */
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
  return typeof node === "object" && node["~upfront"] === "variable" && !node.format.givesAnyType;
}

/** Whether no input could have made this case's value fit. */
function isMiswrittenCase(shape: Shape, value: unknown): boolean {
  if (Array.isArray(shape) || hasFixedType(shape)) return true;
  return hasFixedType(Object(shape).kind) && typeof Object(value).kind !== "string";
}

function variantMistake({ on }: VariantNode, { root }: Context, what: string): TypeError {
  const { path } = declaredIn(root).find(({ variable }) => variable === on)!;
  return mistake(path, what);
}

function loadVariant(node: VariantNode, context: Context, reason?: Reason): Outcome {
  const on = loadSwitch(node, context, reason);
  if (!on.ok || on.value === undefined) return on;
  const kind = String(on.value);
  if (!Object.hasOwn(node.cases, kind)) {
    throw variantMistake(node, context, `The default "${kind}" of a variant must name a case`);
  }
  const shape = node.cases[kind]!;
  const branch = loadShape(shape, context, { type: "is case", name: node.on.name, kind });
  const both = joined([on, branch], undefined);
  if (!branch.ok) return both;

  const value = attempt(() => tagged(kind, branch.value));
  if (value.ok && value.value) return { ...both, value: value.value };
  if (isMiswrittenCase(shape, branch.value)) {
    const rule = `The case "${kind}" of a variant must give an object with no other kind`;
    throw variantMistake(node, context, rule);
  }
  return failedAfter(both, [{ cause: { type: "untaggable", kind }, inputs: branch }], context);
}

function loadShape(shape: Shape, context: Context, reason?: Reason): Outcome {
  const node = nodeOf(shape);
  if (node === "parts") return loadParts(shape, context, reason);
  switch (node?.["~upfront"]) {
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
      throw new TypeError("A part of the shape is no shape");
  }
}

// Keys to export

/** A variable that takes any text, and counts one as set where the declared variable would. */
function keyVariable(name: string, declared: VariableNode | undefined): VariableNode {
  const format = { ...STRING, trims: declared?.format.trims === true };
  const options = { allowEmpty: declared?.options.allowEmpty };
  return { "~upfront": "variable", name, format, options };
}

/** Reads every key of the files, but those that the settings have taken under another name. */
function loadKeys(settings: Outcome, context: Context): Outcome {
  const { root, sources } = context;
  const declared = new Map(variablesIn(root).map((variable) => [variable.name, variable]));
  const rivals = new Set(
    readingsOf(settings).flatMap(({ variable, found }) =>
      found ? rivalsOf(found.name, variable) : []
    ),
  );
  const keys = keysOf(sources.links).filter((key) => !rivals.has(key));
  return joined(
    keys.map((key) => loadKey(keyVariable(key, declared.get(key)), context)),
    undefined,
  );
}

function exportsOf(keys: Outcome): Map<string, string> {
  return new Map(readingsOf(keys).map(({ found }) => [found!.name, found!.text]));
}

/** The outcome of a load whose exports the host has refused. */
export function notExported(names: readonly string[]): Total {
  const findings = names.map((name): Finding => ({ cause: { type: "not exported" }, name }));
  return { ...joined([], undefined), ok: false, findings };
}

// The whole load

/** Turns each value that a denied reference stopped into a finding for every such reference. */
function withDeniedReferences(findings: readonly Finding[], sources: Sources): Finding[] {
  const visited = new Set<Entry>();
  return findings.flatMap((finding) => {
    if (finding.cause.type !== "denied reference") return finding;
    return environmentUses(finding.entry!, sources.links, visited).flatMap((use): Finding[] => {
      const answer = sources.environment.get(use.reference.name);
      if (!isFault(answer) || answer.cause.type !== "denied") return [];
      return [{ ...finding, ...use, cause: { type: "denied reference", by: answer.cause.by } }];
    });
  });
}

function unreadFiles({ files }: Sources, mustExist: boolean): Finding[] {
  return files.flatMap(({ path, failure }) => {
    const isSkipped = !failure || failure.type === "absent" && !mustExist;
    return isSkipped ? [] : { cause: { type: "file", failure }, path };
  });
}

/** Lines that are refused for more than their own value, and that no variable has reported. */
function unrecognisedLines(
  { files, links }: Sources,
  reported: readonly Finding[],
  readsAllKeys: boolean,
): Finding[] {
  const covered = new Set(reported.map(({ entry }) => entry));
  return files.flatMap(({ entries }) => entries).flatMap((entry) => {
    const { refusal } = entry;
    if (!refusal || refusal.affects === "value" || covered.has(entry)) return [];
    const cause = { type: "refused line", message: refusal.message } as const;
    const hidesReadKey = readsAllKeys && refusal.affects === "key" &&
      links.latest.get(entry.key) === entry;
    return { cause, isWarning: refusal.affects !== "file" && !hidesReadKey, entry };
  });
}

/** A reference sees only earlier lines, so a later file that sets its name anew does not reach it. */
function staleCause({ reference, entry }: Use, sources: Sources): Cause | undefined {
  const { links, taken } = sources;
  const used = links.target.get(reference);
  const later = links.latest.get(reference.name);
  if (!taken.has(reference) || !later || later.file === (used ?? entry).file) return undefined;
  const now = lookUpName(reference.name, sources);
  if (isFault(now) || !now?.text || now.text === taken.get(reference)) return undefined;
  const lineOf = ({ file, line }: Entry): Line => ({ file, line });
  return {
    type: "stale reference",
    key: later.key,
    used: used && lineOf(used),
    later: lineOf(later),
  };
}

function staleReferences(outcome: Outcome, sources: Sources): Finding[] {
  const visited = new Set<Entry>();
  return readingsOf(outcome).flatMap(({ variable, found }) => {
    const uses = found?.entry ? environmentUses(found.entry, sources.links, visited) : [];
    return uses.flatMap((use) => {
      const cause = staleCause(use, sources);
      return cause ? { cause, isWarning: true, variable, entry: use.entry } : [];
    });
  });
}

export interface Settings {
  readonly mode?: string | undefined;
  readonly strict?: boolean | undefined;
  readonly export?: boolean | undefined;
  /** A .env file that does not exist is a problem. */
  readonly filesMustExist?: boolean;
}

/** Loads a shape. Problems with whole files and their lines come first. */
export function loadAll(root: Shape, sources: Sources, settings: Settings): Total {
  const { mode, strict } = settings;
  const context = { root, sources, mode, strict };
  let outcome: Outcome;
  try {
    outcome = loadShape(root, context);
  } catch (thrown) {
    declaredIn(root); // Loading keeps no path. This walk does, and throws if a part is no shape.
    throw thrown;
  }
  return sources.files.length === 0 ? outcome : withFiles(outcome, context, settings);
}

/** Adds what the files have wrong apart from the variables, and the keys to export. */
function withFiles(outcome: Outcome, context: Context, settings: Settings): Total {
  const { sources, strict } = context;
  const keys = settings.export ? loadKeys(outcome, context) : undefined;
  const everything = keys ? joined([outcome, keys], undefined) : outcome;
  const own = withDeniedReferences(everything.findings, sources);
  const lines = unrecognisedLines(sources, own, keys !== undefined);
  const findings = [
    ...unreadFiles(sources, settings.filesMustExist === true),
    ...lines.filter(({ isWarning }) => !isWarning || strict),
    ...own,
    ...staleReferences(everything, sources),
    ...lines.filter(({ isWarning }) => isWarning && !strict),
  ];
  const ok = outcome.ok && noting(findings, context).ok;
  return { ...outcome, ok, findings, ...keys && { exports: exportsOf(keys) } };
}
