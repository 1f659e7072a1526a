// A choice between any schemas.
import { expectedTypes, JSON_TYPE_NAMES, type Listed, REQUIRED } from "../validate/input.ts";
import {
  type Call,
  type InputForm,
  type InputType,
  isData,
  Rejection,
  rejectMistake,
  type SchemaNode,
} from "./node.ts";
import { type Data, type FieldNodes, sentValue, unknownKeys } from "./objects.ts";

/** What JSON has no type for, such as a function, is an object that no member takes. */
function typeOfInput(input: unknown): InputType {
  if (typeof input === "string") return "string";
  if (typeof input === "number") return "number";
  if (typeof input === "boolean") return "boolean";
  if (input === undefined) return "absent";
  if (input === null) return "null";
  return Array.isArray(input) ? "array" : "object";
}

/** The only values that a field takes, if it lists them all. */
function listedValues(node: SchemaNode): Listed[] | undefined {
  const forms = node.forms().filter(({ type }) => type !== "absent");
  const areAllListed = forms.every(({ values }) => values);
  return areAllListed ? [...new Set(forms.flatMap(({ values }) => values!))] : undefined;
}

/** One form of object that a member takes. With no `fields`, it knows every key. */
interface Outline {
  readonly fields: FieldNodes | undefined;
  readonly listed: readonly (readonly [key: string, values: readonly unknown[]])[];
}

interface Candidate {
  readonly node: SchemaNode;
  readonly outlines: readonly Outline[];
}

function toOutline({ fields }: InputForm): Outline {
  const listed = [...fields ?? []].flatMap(([key, node]) => {
    const values = listedValues(node);
    return values ? [[key, values] as const] : [];
  });
  return { fields, listed };
}

/** How likely it is that a member was meant. An earlier number outweighs all later ones. */
interface Likelihood {
  /** The literal fields that match, less those that do not. */
  readonly literals: number;
  /** The fields that have one of several listed values. */
  readonly choices: number;
  readonly unknownKeys: number;
}

const NO_EVIDENCE: Likelihood = { literals: 0, choices: 0, unknownKeys: 0 };

function compareLikelihood(a: Likelihood, b: Likelihood): number {
  return a.literals - b.literals || a.choices - b.choices || b.unknownKeys - a.unknownKeys;
}

/** A wrong literal counts against a member. A wrong choice from a list may be the user's mistake. */
function likelihoodOf({ fields, listed }: Outline, data: Data): Likelihood {
  let literals = 0;
  let choices = 0;
  for (const [key, values] of listed) {
    const sent = sentValue(data, key);
    if (sent === undefined) continue;
    if (values.length === 1) literals += sent === values[0] ? 1 : -1;
    else if (values.includes(sent)) choices++;
  }
  return { literals, choices, unknownKeys: fields ? unknownKeys(data, fields).length : 0 };
}

function likelihoodOfBest({ outlines }: Candidate, input: unknown): Likelihood {
  if (!isData(input)) return NO_EVIDENCE;
  return outlines.map((outline) => likelihoodOf(outline, input))
    .reduce((best, next) => compareLikelihood(next, best) > 0 ? next : best);
}

/** Of the candidates that accept the input, the first that knows all its keys, or else the first. */
function bestAccepted(
  candidates: readonly Candidate[],
  results: unknown[],
  input: unknown,
): number {
  const accepts = (result: unknown) => !(result instanceof Rejection);
  const knowing = results.findIndex((result, i) =>
    accepts(result) && likelihoodOfBest(candidates[i]!, input).unknownKeys === 0
  );
  return knowing >= 0 ? knowing : results.findIndex(accepts);
}

function likeliestRejection(
  candidates: readonly Candidate[],
  rejections: Rejection[],
  input: unknown,
): Rejection {
  const likelihoods = candidates.map((candidate) => likelihoodOfBest(candidate, input));
  let best = 0;
  for (let i = 1; i < rejections.length; i++) {
    const fewerErrors = rejections[best]!.count - rejections[i]!.count;
    if ((compareLikelihood(likelihoods[i]!, likelihoods[best]!) || fewerErrors) > 0) best = i;
  }
  return rejections[best]!;
}

/** Returns the value of the first candidate that takes all of the input, or else the next best. */
function tryEach(candidates: readonly Candidate[], input: unknown, call: Call): unknown {
  const outer = call.trial;
  const trial = call.trial ??= { hasDropped: false, results: undefined, reading: undefined };
  const hadDropped = trial.hasDropped;
  const results = new Array<unknown>(candidates.length);
  let complete = -1;
  for (let i = 0; i < candidates.length && complete < 0; i++) {
    trial.hasDropped = false;
    results[i] = candidates[i]!.node.read(input, call);
    if (!trial.hasDropped && !(results[i] instanceof Rejection)) complete = i;
  }
  trial.hasDropped = hadDropped || complete < 0;
  call.trial = outer;
  const chosen = complete >= 0 ? complete : bestAccepted(candidates, results, input);
  if (chosen >= 0) return results[chosen];
  return likeliestRejection(candidates, results as Rejection[], input);
}

/**
 * Reads an object or an array with `node` only once in a trial. Otherwise each member of a recursive
 * union would read all that is below it again, which takes exponential time.
 */
export function readOnce(node: SchemaNode, input: unknown, call: Call): unknown {
  const { trial } = call;
  // For a union inside `lazy`, the outer result is enough.
  const isNeedless = !trial || typeof input !== "object" || !input || input === trial.reading;
  if (isNeedless) return node.read(input, call);
  const byNode = trial.results ??= new Map();
  if (!byNode.has(node)) byNode.set(node, new Map());
  const byInput = byNode.get(node)!;
  const { hasDropped: hadDropped, reading } = trial;
  let known = byInput.get(input);
  if (!known) {
    trial.hasDropped = false;
    trial.reading = input;
    known = { result: node.read(input, call), hasDropped: trial.hasDropped };
    trial.reading = reading;
    byInput.set(input, known);
  }
  trial.hasDropped = hadDropped || known.hasDropped;
  return known.result;
}

export function unionNode(members: readonly SchemaNode[]): SchemaNode {
  if (members.length === 0) throw new TypeError("schema.union takes one or more schemas");
  const forms = () => members.flatMap((member) => member.forms());

  /** The node for input that may be of any of these types. */
  function nodeFor(types: readonly InputType[]): SchemaNode {
    const candidates = types.flatMap((type) =>
      members.flatMap((node) => {
        const fitting = node.forms().filter((form) =>
          form.type === type || form.type === "any" && type !== "absent"
        );
        return fitting.length > 0 ? [{ node, outlines: fitting.map(toOutline) }] : [];
      })
    );
    if (candidates.length === 1) return candidates[0]!.node;
    if (candidates.length === 0) return { ...union, read: refuseAll };
    const choice = {
      ...union,
      read: (input: unknown, call: Call) => tryEach(candidates, input, call),
    };
    return { ...union, read: (input, call) => readOnce(choice, input, call) };
  }

  function refuseAll(input: unknown): Rejection {
    if (input === undefined) return new Rejection(REQUIRED);
    rejectMistake(input);
    const names = forms().flatMap(({ type }): string | string[] =>
      type === "absent" || type === "any" ? [] : JSON_TYPE_NAMES[type]
    );
    return new Rejection(expectedTypes([...new Set(names)]));
  }

  // Each is prepared on its first use, since a member may be `lazy`.
  const byType: { [Type in InputType | "text"]?: SchemaNode } = {};
  const union: SchemaNode = {
    read(input, call) {
      const type = typeOfInput(input);
      const node = type === "string" && call.readsText
        ? byType.text ??= nodeFor(["string", "number", "boolean"])
        : byType[type] ??= nodeFor([type]);
      return node.read(input, call);
    },
    forms,
    json: (document) => ({ anyOf: members.map((member) => member.json(document)) }),
  };
  return union;
}
