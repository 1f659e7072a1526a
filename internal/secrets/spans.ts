// Places in a text that must not be shown.
import { MASK } from "../shape/secret.ts";

export type Span = readonly [start: number, end: number];

/** Sorts spans, and joins those that touch. */
export function merged(spans: readonly Span[]): Span[] {
  const result: [number, number][] = [];
  for (const [start, end] of spans.toSorted((a, b) => a[0] - b[0])) {
    const last = result.at(-1);
    if (last && start <= last[1]) last[1] = Math.max(last[1], end);
    else result.push([start, end]);
  }
  return result;
}

export function masked(text: string, spans: readonly Span[]): string {
  let result = "";
  let at = 0;
  for (const [start, end] of merged(spans)) {
    result += text.slice(at, start) + MASK;
    at = end;
  }
  return result + text.slice(at);
}

// The values of known secrets

/** A shorter secret would be found in other values by chance. */
export const SHORTEST_SECRET = 4;
/** A shorter secret of letters alone counts only as a whole word, or `latest` would give away `test`. */
const SHORTEST_INSIDE_A_WORD = 8;

const ONLY_LETTERS = /^[A-Za-z]+$/;
const TWO_WORD_CHARACTERS = /^[A-Za-z\d]{2}$/;

function isInsideWord(text: string, at: number): boolean {
  return at > 0 && TWO_WORD_CHARACTERS.test(text.slice(at - 1, at + 1));
}

function findValue(text: string, value: string): Span[] {
  const isWord = value.length < SHORTEST_INSIDE_A_WORD && ONLY_LETTERS.test(value);
  const spans: Span[] = [];
  let at = text.indexOf(value);
  while (at >= 0) {
    const end = at + value.length;
    if (!isWord || !isInsideWord(text, at) && !isInsideWord(text, end)) spans.push([at, end]);
    // Of the places that overlap this one, only the last adds anything. That keeps the time linear.
    const last = isWord ? at : text.lastIndexOf(value, end);
    at = last > at ? last : text.indexOf(value, at + 1);
  }
  return spans;
}

/** Finds the values of secrets inside other texts. */
export class KnownValues {
  /** By their first characters, so that a text is searched only for those that it may contain. */
  readonly #byStart = new Map<string, Set<string>>();

  /** `value` has at least `SHORTEST_SECRET` characters. */
  add(value: string): void {
    const start = value.slice(0, SHORTEST_SECRET);
    this.#byStart.set(start, (this.#byStart.get(start) ?? new Set<string>()).add(value));
  }

  findIn(text: string): Span[] {
    const candidates = new Set<Set<string>>();
    for (let at = 0; this.#byStart.size > 0 && at < text.length; at++) {
      const values = this.#byStart.get(text.slice(at, at + SHORTEST_SECRET));
      if (values) candidates.add(values);
    }
    return [...candidates].flatMap((values) => [...values]).flatMap((it) => findValue(text, it));
  }

  /** Whether a text is a large part of one of the values. */
  hasPart(text: string): boolean {
    if (text.length < SHORTEST_INSIDE_A_WORD) return false;
    return [...this.#byStart.values()].some((values) =>
      [...values].some((it) => it.includes(text))
    );
  }
}

// Fragments of secrets in a rule's message

/** A message is masked where it shares this many characters in a row with a secret. */
const FRAGMENT = 4;

/** İ stays, since its lower case is longer and would shift every place after it. */
function lowerCase(text: string): string {
  return text.replace(/[^İ]+/g, (run) => run.toLowerCase());
}

/** Each run of that length in the secrets, and each shorter secret whole. */
export function listFragments(secrets: readonly string[]): Set<string> {
  const fragments = new Set<string>();
  for (const secret of secrets.map(lowerCase)) {
    const length = Math.min(FRAGMENT, secret.length);
    for (let at = 0; at + length <= secret.length; at++) {
      fragments.add(secret.slice(at, at + length));
    }
  }
  return fragments;
}

/** Masks fragments in any letter case. The names of the variables stay readable. */
export function withoutFragments(
  message: string,
  fragments: ReadonlySet<string>,
  names: ReadonlySet<string>,
): string {
  if (fragments.size === 0) return message;
  const lower = lowerCase(message);
  const isHidden = new Array<boolean>(message.length).fill(false);
  for (let start = 0; start < lower.length; start++) {
    for (let end = start + 1; end <= start + FRAGMENT; end++) {
      if (fragments.has(lower.slice(start, end))) isHidden.fill(true, start, end);
    }
  }
  for (const { 0: word, index } of message.matchAll(/\w+/g)) {
    if (names.has(word)) isHidden.fill(false, index, index + word.length);
  }
  return masked(message, isHidden.flatMap((hidden, at) => hidden ? [[at, at + 1] as const] : []));
}
