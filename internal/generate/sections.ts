// What the generated files have in common: their sections, and what they say of a variable.
import { Gate } from "../report/redact.ts";
import {
  chosenText,
  conditionText,
  describeAll,
  listedIn,
  type Variable,
} from "../shape/describe.ts";
import type { Shape } from "../shape/public_types.ts";
import type { Condition } from "../shape/tree.ts";
import { Sources } from "../sources/open.ts";
import { printable } from "../validate/format.ts";
import { PHRASES } from "./phrases.ts";

/** The variables that are read under one condition. */
export interface Section {
  /** 0 for what is always read, which has no heading. 1 for a group, 2 for a group in that. */
  readonly depth: number;
  /** The group's keys in the shape, such as "storage.s3". It may be empty. */
  readonly title: string;
  /** A sentence. It applies in addition to the conditions of the groups around it. */
  readonly when: string;
  readonly variables: Variable[];
}

interface Group extends Section {
  readonly inner: Map<Condition, Group>;
}

function whenText(condition: Condition): string {
  if (condition.type === "any is set") return "Optional as a whole; read when any of these is set.";
  if (condition.type !== "is chosen") return `${PHRASES.readWhen} ${conditionText(condition)}.`;
  const { choice, index } = condition;
  const place = `Alternative ${index + 1} of ${choice.alternatives.length}`;
  return `${place}; read when ${chosenText(choice, index, "any of these is set")}.`;
}

const TUPLE_INDEX = /^\d+$/;

function innerGroup(outer: Group, condition: Condition): Group {
  if (!outer.inner.has(condition)) {
    const title = (condition.path ?? []).filter((key) => !TUPLE_INDEX.test(key)).join(".");
    const depth = outer.depth + 1;
    const when = whenText(condition);
    outer.inner.set(condition, { depth, title, when, variables: [], inner: new Map() });
  }
  return outer.inner.get(condition)!;
}

function flattened(group: Group): Section[] {
  return [group, ...[...group.inner.values()].flatMap(flattened)];
}

/** A group's own variables come before the groups in it, so that no condition is said twice. */
export function listSections(shape: Shape): Section[] {
  const gate = new Gate(shape, new Sources({ source: {} }));
  const listed = listedIn(shape);
  const variables = describeAll(listed, (variable, value) => gate.default(variable, value));
  const root: Group = { depth: 0, title: "", when: "", variables: [], inner: new Map() };
  for (const [i, { conditions }] of listed.entries()) {
    conditions.reduce(innerGroup, root).variables.push(variables[i]!);
  }
  return flattened(root);
}

export function expectedText({ expected }: Variable): string {
  return expected || "a custom value";
}

export function descriptionLines({ description }: Variable): string[] {
  return description ? description.split(/\r\n|[\n\r\u2028\u2029]/).map(printable) : [];
}

/** What there is to say beyond the description, the type and the default. */
export function details(variable: Variable, value: (text: string) => string): string[] {
  const { name, example, aliases, optionalIn = [] } = variable;
  return [
    variable.secret && PHRASES.secret,
    ...Object.entries(variable.defaultIn).map(([mode, text]) =>
      `${PHRASES.defaultInMode} ${value(mode)}${text === null ? "." : `: ${value(text)}`}`
    ),
    ...optionalIn.map((mode) => `${PHRASES.optionalInMode} ${value(mode)}.`),
    variable.allowEmpty && PHRASES.mayBeEmpty,
    variable.file && `${PHRASES.orSet} ${value(name)}_FILE to a file that holds it.`,
    aliases.length > 0 && `${PHRASES.formerly} ${value(aliases.join(", "))}.`,
    example && `${PHRASES.forExample} ${value(example)}`,
  ].filter((detail) => typeof detail === "string");
}
