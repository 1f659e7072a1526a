// What a union can tell about its members without reading with them: which of them a tag names,
// and which one was most likely meant.
import { NOT_VALID } from "../validate/errors.ts";
import type { Call, ReadInput } from "./call.ts";
import { absenceOf, isData, listedValues, sentValue } from "./input.ts";
import type { Data, InputKind } from "./node.ts";
import { Rejection } from "./rejection.ts";

/** One kind of object that a member accepts. */
interface Outline {
  readonly kind: InputKind;
  /** The fields that list their values. */
  readonly listed: ReadonlyMap<string, readonly unknown[]>;
}

/** A member that accepts the type of the input. */
export interface Candidate {
  readonly read: ReadInput;
  readonly outlines: readonly Outline[];
}

export function toOutline(kind: InputKind): Outline {
  const listed = [...kind.fields ?? []].flatMap(([key, node]) => {
    const values = listedValues(node);
    return values ? [[key, values] as const] : [];
  });
  return { kind, listed: new Map(listed) };
}

/** The input as the member sees it, if it is an object that the member can read. */
export function previewBy({ kind }: Outline, input: unknown, call: Call): Data | undefined {
  if (kind.preview) return kind.preview(input, call);
  return isData(input) ? input : undefined;
}

// Tags

/** A field whose values all the candidates list, and which tells some of them apart. */
export interface Tag {
  readonly key: string;
  /** The candidates that each value names. `undefined` names those that do not require the tag. */
  readonly named: ReadonlyMap<unknown, readonly Candidate[]>;
}

/** The values of a tag that an outline accepts. */
export function tagValues({ kind, listed }: Outline, key: string): readonly unknown[] {
  const mayBeAbsent = kind.isPatch || absenceOf(kind.fields!.get(key)!);
  return mayBeAbsent ? [...listed.get(key)!, undefined] : listed.get(key)!;
}

function groupByTag(candidates: readonly Candidate[], key: string): Tag {
  const named = new Map<unknown, Candidate[]>();
  for (const { read, outlines } of candidates) {
    const byValue = new Map<unknown, Outline[]>();
    for (const outline of outlines) {
      // Once this tag has been used, another may tell the remaining candidates apart.
      const listed = new Map([...outline.listed].filter(([other]) => other !== key));
      for (const value of tagValues(outline, key)) {
        byValue.set(value, [...byValue.get(value) ?? [], { ...outline, listed }]);
      }
    }
    for (const [value, outlines] of byValue) {
      named.set(value, [...named.get(value) ?? [], { read, outlines }]);
    }
  }
  return { key, named };
}

/** The most candidates that one value names. */
function largestGroup({ named }: Tag): number {
  const sizes = Array.from(named, ([value, group]) => value === undefined ? 0 : group.length);
  return sizes.reduce((a, b) => Math.max(a, b));
}

/** The tag that leaves the fewest candidates. Of equal ones, a literal beats a list of choices. */
export function findTag(candidates: readonly Candidate[]): Tag | undefined {
  const outlines = candidates.flatMap((candidate) => candidate.outlines);
  return [...outlines[0]!.listed.keys()]
    .filter((key) => outlines.every(({ listed }) => listed.has(key)))
    .map((key) => groupByTag(candidates, key))
    .filter((tag) => largestGroup(tag) < candidates.length)
    .sort((a, b) => largestGroup(a) - largestGroup(b) || a.named.size - b.named.size)[0];
}

/** Whether tags alone choose one of the candidates. */
export function areToldApart(candidates: readonly Candidate[]): boolean {
  if (candidates.length <= 1) return true;
  const tag = findTag(candidates);
  return tag !== undefined && [...tag.named.values()].every(areToldApart);
}

// The member that was meant

/** How likely it is that a member was meant. An earlier number outweighs all later ones. */
interface Likelihood {
  /** The literal fields that match, less those that do not. */
  readonly literals: number;
  /** The fields that have one of several listed values. */
  readonly choices: number;
  readonly knownKeys: number;
}

const NO_EVIDENCE: Likelihood = { literals: 0, choices: 0, knownKeys: 0 };

function compareLikelihood(a: Likelihood, b: Likelihood): number {
  return a.literals - b.literals || a.choices - b.choices || a.knownKeys - b.knownKeys;
}

/** A wrong literal counts against a member. A wrong choice from a list may be the user's mistake. */
function likelihoodOf(outline: Outline, input: unknown, call: Call): Likelihood {
  const data = previewBy(outline, input, call);
  if (!data) return NO_EVIDENCE;
  let literals = 0;
  let choices = 0;
  let knownKeys = 0;
  const { fields, rest } = outline.kind;
  for (const key of fields && !rest ? fields.keys() : call.keysIn(data)) {
    const sent = sentValue(data, key);
    if (sent === undefined) continue;
    knownKeys++;
    const values = outline.listed.get(key);
    if (values?.length === 1) literals += sent === values[0] ? 1 : -1;
    else if (values?.includes(sent)) choices++;
  }
  return { literals, choices, knownKeys };
}

/** The errors of the likeliest candidate so far. Keeping the others would keep all that they read. */
export class Likeliest {
  #candidate: Candidate;
  #rejection: Rejection;
  #likelihood: Likelihood | undefined;
  /** Another candidate is as likely, and their errors were not counted. */
  #isInDoubt = false;

  constructor(candidate: Candidate, rejection: Rejection) {
    this.#candidate = candidate;
    this.#rejection = rejection;
  }

  consider(candidate: Candidate, rejection: Rejection, input: unknown, call: Call): void {
    const judge = ({ outlines }: Candidate) =>
      outlines.map((outline) => likelihoodOf(outline, input, call))
        .reduce((best, next) => compareLikelihood(next, best) > 0 ? next : best);
    const likelihood = judge(candidate);
    const lead = compareLikelihood(likelihood, this.#likelihood ??= judge(this.#candidate));
    if (lead < 0) return;
    const isTie = lead === 0;
    const areCounted = rejection.count < Infinity && this.#rejection.count < Infinity;
    this.#isInDoubt = isTie && (this.#isInDoubt || !areCounted);
    if (isTie && rejection.count >= this.#rejection.count) return;
    this.#candidate = candidate;
    this.#rejection = rejection;
    this.#likelihood = likelihood;
  }

  /** In doubt, it says only what is true whichever member was meant. */
  get rejection(): Rejection {
    return this.#isInDoubt
      ? Object.assign(new Rejection(NOT_VALID), { count: Infinity })
      : this.#rejection;
  }
}
