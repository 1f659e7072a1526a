// A choice between any schemas: first by the type of the input, then by a tag, and then by trial.
import { expectedTypes, JSON_TYPE_NAMES, type Listed } from "../validate/input.ts";
import { type Call, type ReadInput, Trial } from "./call.ts";
import {
  isData,
  listedValues,
  notListed,
  refuseAbsence,
  rejectMistake,
  sentValue,
} from "./input.ts";
import { jsonFor } from "./json_schema.ts";
import type { Data, InputKind, InputType, SchemaNode } from "./node.ts";
import {
  type Candidate,
  findTag,
  Likeliest,
  previewBy,
  type Tag,
  tagValues,
  toOutline,
} from "./outlines.ts";
import { Rejection, violation } from "./rejection.ts";

/** What JSON has no type for, such as a function, is an object that no member takes. */
function typeOfInput(input: unknown): InputType {
  if (typeof input === "string") return "string";
  if (typeof input === "number") return "number";
  if (typeof input === "boolean") return "boolean";
  if (input === undefined) return "absent";
  if (input === null) return "null";
  if (Array.isArray(input)) return "array";
  if (input.constructor === Object) return "object"; // The quick test
  if (input instanceof Date) return "date";
  return input instanceof File ? "file" : "object";
}

// By trial

/** What a member that accepts the input leaves out of its value. Less is better. */
const LOSS = { nothing: 0, innerKey: 1, ownKey: 2 };

function lossOf(droppedFrom: unknown, input: unknown): number {
  if (droppedFrom === undefined) return LOSS.nothing;
  return droppedFrom === input ? LOSS.ownKey : LOSS.innerKey;
}

/** Returns the first value with the least loss, or else the errors of the likeliest candidate. */
function tryEach(candidates: readonly Candidate[], input: unknown, call: Call): unknown {
  const outer = call.trial;
  const trial = call.trial ??= new Trial();
  const droppedBefore = trial.takeDropped();
  let best: { value: unknown; droppedFrom: unknown; loss: number } | undefined;
  let likeliest: Likeliest | undefined;
  for (let i = 0; i < candidates.length && best?.loss !== LOSS.nothing; i++) {
    const candidate = candidates[i]!;
    const result = candidate.read(input, call);
    const droppedFrom = trial.takeDropped();
    if (!(result instanceof Rejection)) {
      const loss = lossOf(droppedFrom, input);
      if (!best || loss < best.loss) best = { value: result, droppedFrom, loss };
    } else if (!best) {
      if (likeliest) likeliest.consider(candidate, result, input, call);
      else likeliest = new Likeliest(candidate, result);
    }
  }
  trial.noteDropped(best?.droppedFrom ?? droppedBefore);
  call.trial = outer;
  return best ? best.value : likeliest!.rejection;
}

function chooseByTrial(candidates: readonly Candidate[]): ReadInput {
  const read: ReadInput = (input, call) => tryEach(candidates, input, call);
  return (input, call) => call.readOnce(read, input);
}

// By a tag

function chooseByTag({ key, named }: Tag, candidates: readonly Candidate[]): ReadInput {
  const [first] = candidates as [Candidate];
  const listed = [...named.keys()].filter((value) => value !== undefined);
  const notATag = notListed(listed as Listed[]);

  function refuseTag(data: Data | undefined, input: unknown, call: Call): unknown {
    if (!data) return first.read(input, call); // It says what is wrong with such an input.
    if (sentValue(data, key) !== undefined) return violation("invalid", notATag, key);
    const tagNode = first.outlines[0]!.kind.fields!.get(key)!;
    return new Rejection(tagNode.read(undefined, call) as Rejection, key);
  }

  // One text may stand for another value in each member, so each is asked.
  if (candidates.some(({ outlines }) => outlines.some(({ kind }) => kind.preview))) {
    return (input, call) => {
      const fitting = candidates.filter(({ outlines }) =>
        outlines.some((outline) => {
          const data = previewBy(outline, input, call);
          return data && tagValues(outline, key).includes(sentValue(data, key));
        })
      );
      if (fitting.length === 1) return fitting[0]!.read(input, call);
      if (fitting.length > 1) return tryEach(fitting, input, call);
      return refuseTag(previewBy(first.outlines[0]!, input, call), input, call);
    };
  }

  const readers = new Map(Array.from(named, ([value, group]) => [value, chooseAmong(group)]));
  return (input, call) => {
    if (!isData(input)) return refuseTag(undefined, input, call);
    const read = readers.get(sentValue(input, key));
    return read ? read(input, call) : refuseTag(input, input, call);
  };
}

function chooseAmong(candidates: readonly Candidate[]): ReadInput {
  if (candidates.length === 1) return candidates[0]!.read;
  const tag = findTag(candidates);
  return tag ? chooseByTag(tag, candidates) : chooseByTrial(candidates);
}

// By type

/** If several members list their values, each refuses any other value with the lists of all. */
function withJointList(members: readonly SchemaNode[]): readonly SchemaNode[] {
  const lists = members.map(listedValues);
  if (lists.filter(Boolean).length < 2) return members;
  const message = notListed([...new Set(lists.flatMap((values) => values ?? []))]);
  return members.map((node, i) => {
    const read: ReadInput = (input, call) => {
      const result = node.read(input, call);
      const isUnlisted = result instanceof Rejection && result.rule === "invalid";
      return isUnlisted ? violation("invalid", message) : result;
    };
    return lists[i] ? { ...node, read } : node;
  });
}

export function candidatesFor(type: InputType, members: readonly SchemaNode[]): Candidate[] {
  const fits = (kind: InputKind) => kind.type === type || kind.type === "any" && type !== "absent";
  return members.map(({ read, accepts }) => ({
    read,
    outlines: accepts().filter(fits).map(toOutline),
  }))
    .filter(({ outlines }) => outlines.length > 0);
}

function typeNames(kinds: readonly InputKind[]): string[] {
  const names: Partial<Record<InputKind["type"], string>> = JSON_TYPE_NAMES;
  return [...new Set(kinds.flatMap(({ type }): string | string[] => names[type] ?? []))];
}

export function unionNode(declared: readonly SchemaNode[]): SchemaNode {
  if (declared.length === 0) throw new TypeError("schema.union takes one or more schemas");
  const accepts = () => declared.flatMap((member) => member.accepts());
  const members = () => declared.flatMap((member) => member.members?.() ?? [member]);

  /** The reader for input that may be of any of these types. */
  function readerOf(...types: InputType[]): ReadInput {
    const isAValue = !types.includes("absent") && !types.includes("null");
    const nodes = isAValue ? withJointList(members()) : declared;
    const candidates = types.flatMap((type) => candidatesFor(type, nodes));
    return candidates.length > 0 ? chooseAmong(candidates) : refuseAll;
  }

  let wrongType: string | undefined;
  function refuseAll(input: unknown): Rejection {
    if (input === undefined) return refuseAbsence();
    rejectMistake(input);
    return violation("invalid", wrongType ??= expectedTypes(typeNames(accepts())));
  }

  // Each is prepared on its first use, since a member may be `lazy`.
  const byType: { [Type in InputType | "text"]?: ReadInput } = {};
  return {
    read(input, call) {
      const type = typeOfInput(input);
      const read = type === "string" && call.readsText
        ? byType.text ??= readerOf("string", "number", "boolean")
        : byType[type] ??= readerOf(type);
      return read(input, call);
    },
    accepts,
    family: "union",
    rebuild: (replace) => unionNode(declared.map((member) => replace(member))),
    json: (document) => ({ anyOf: declared.map((member) => jsonFor(member, document)) }),
    members,
  };
}
