// What a schema can read, and what it says about other input.
import type { Loose } from "../fp/types.ts";
import { toSentence } from "../parse/mismatch.ts";
import {
  expectedOneOf,
  type ExpectedType,
  expectedType,
  isRecord,
  type Listed,
  rejectPending,
  REQUIRED,
} from "../validate/input.ts";
import type { Data, FieldNodes, InputKind, SchemaNode } from "./node.ts";
import { type Rejection, violation } from "./rejection.ts";

/** The names of the getters of an instance's classes. */
function gettersOf(instance: object): string[] {
  const prototype = Object.getPrototypeOf(instance);
  const isOfAClass = prototype !== null && Object.getPrototypeOf(prototype) !== null;
  if (!isOfAClass) return [];
  const members = Object.entries(Object.getOwnPropertyDescriptors(prototype));
  return [...members.flatMap(([name, { get }]) => get ? [name] : []), ...gettersOf(prototype)];
}

/** Only an object's own keys are read, so such an instance would pass with its data left out. */
function hasDataInGetters(instance: object, fields: FieldNodes | undefined): boolean {
  const getters = gettersOf(instance);
  if (getters.some((name) => fields?.has(name) && !Object.hasOwn(instance, name))) return true;
  return getters.length > 0 && Object.keys(instance).length === 0;
}

/** An object that has its data in its own keys, unlike a `Date` or a `Map`. */
export function isData(input: unknown, fields?: FieldNodes): input is Data {
  if (typeof input !== "object" || input === null) return false;
  if (input.constructor === Object) return true; // The quick test
  return isRecord(input) && !hasDataInGetters(input, fields);
}

/** An inherited property, such as `constructor`, was not sent. */
export function sentValue(data: Data, key: string): unknown {
  // In V8, this is quicker than `Object.hasOwn`.
  return Object.prototype.hasOwnProperty.call(data, key) ? data[key] : undefined;
}

/** How a node accepts an absent input, if it does. */
export function absenceOf(node: SchemaNode): InputKind | undefined {
  return node.accepts().find(({ type }) => type === "absent");
}

/** The only values that a node takes when its input is present, if it lists them all. */
export function listedValues(node: SchemaNode): (Listed | null)[] | undefined {
  const kinds = node.accepts().filter(({ type }) => type !== "absent");
  const areAllListed = kinds.every(({ values }) => values);
  return areAllListed ? [...new Set(kinds.flatMap(({ values }) => values!))] : undefined;
}

const WHAT_TO_USE = new Map([
  ["URLSearchParams", "schema.params reads a query"],
  ["Headers", "schema.headers reads headers"],
  ["FormData", "schema.form or validate.object reads a form"],
]);

/** Throws for input that no visitor can send, and that the program should have read first. */
export function rejectMistake(input: Loose): void {
  if (typeof input !== "object" || input === null) return;
  rejectPending(input);
  const name = input[Symbol.toStringTag];
  const advice = WHAT_TO_USE.get(name);
  if (advice) throw new TypeError(`This schema cannot read ${name}; ${advice}`);
}

export function refuseAbsence(): Rejection {
  return violation("required", REQUIRED);
}

/** Unlike in the containers of `validate`, `null` is a wrong type. */
export function refuseType(expected: ExpectedType, input: unknown): Rejection {
  rejectMistake(input);
  return input === undefined ? refuseAbsence() : violation("invalid", expectedType(expected));
}

export function notListed(values: readonly (Listed | null)[]): string {
  return toSentence({ expected: expectedOneOf(values) });
}
