// Places in a text that must not be shown.

export const MASK = "********";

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
/** A shorter secret counts only as a whole word, or `latest` would give away `test`. */
const SHORTEST_INSIDE_A_WORD = 8;

const TWO_WORD_CHARACTERS = /^[A-Za-z\d]{2}$/;

function isInsideWord(text: string, at: number): boolean {
  return at > 0 && TWO_WORD_CHARACTERS.test(text.slice(at - 1, at + 1));
}

function findValue(text: string, value: string): Span[] {
  const isShort = value.length < SHORTEST_INSIDE_A_WORD;
  const spans: Span[] = [];
  let at = text.indexOf(value);
  while (at >= 0) {
    const end = at + value.length;
    if (!isShort || !isInsideWord(text, at) && !isInsideWord(text, end)) spans.push([at, end]);
    // Of the places that overlap this one, only the last adds anything. That keeps the time linear.
    const last = isShort ? at : text.lastIndexOf(value, end);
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
