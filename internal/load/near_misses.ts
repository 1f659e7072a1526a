// Finds what the user may have meant for a variable: a misspelt name, or a line joined to another.
import { keysOf } from "../dotenv/expand.ts";
import type { Entry } from "../dotenv/scan.ts";
import { type Ground, groundsOf, secretKeyPattern } from "../shape/secret_names.ts";
import { type Shape, variablesIn } from "../shape/tree.ts";
import type { Origin, Sources } from "../sources/open.ts";

/** Whether `edits` insertions, deletions, changes or swaps of neighbours turn `a` into `b`. */
function isWithinEdits(edits: number, a: string, b: string): boolean {
  if (Math.abs(a.length - b.length) > edits) return false;
  let same = 0;
  while (same < a.length && a[same] === b[same]) same++;
  if (same === a.length || same === b.length) return true;
  if (edits === 0) return false;
  const skip = (i: number, j: number) =>
    isWithinEdits(edits - 1, a.slice(same + i), b.slice(same + j));
  const isSwap = a[same] === b[same + 1] && a[same + 1] === b[same];
  return skip(1, 1) || skip(1, 0) || skip(0, 1) || isSwap && skip(2, 2);
}

const NUMBERING = /_?\d+/g; // _2 in URL_2

/**
 * Only the words that differ count, and a short one may differ in one letter only. So `PROT` is a
 * typo for `PORT`, and `DB_HOST` is none for `DB_PORT`, nor `URL_2` for `URL_1`.
 */
function isTypo(name: string, other: string, edits: number): boolean {
  if (!isWithinEdits(edits, name, other)) return false;
  if (name === other) return true;
  if (name.replace(NUMBERING, "") === other.replace(NUMBERING, "")) return false;
  const otherWords = other.split("_");
  const differing = name.split("_").filter((word) => !otherWords.includes(word)).join("");
  if (differing.length > 4) return true;
  return differing.length !== 1 && isWithinEdits(1, name, other);
}

/** What comes before a `KEY=` that is meant as part of the value: `a;KEY=` or `-DKEY=`. */
const BEFORE_A_PROPERTY = /[\s;,&?_-]$|-D$/;

/** Searches for one shape and its sources. It gives up after a million comparisons in all. */
export class NearMisses {
  readonly #shape: Shape;
  readonly #sources: Sources;
  #budget = 1_000_000;
  // Most loads need none of these, so each is worked out on first use.
  #grounds: Map<string, Ground> | undefined;
  #secretKey: RegExp | false | undefined;
  #joined: Map<string | undefined, Entry> | undefined;
  #keys: string[] | undefined;
  #environmentNames: string[] | undefined;

  constructor(shape: Shape, sources: Sources) {
    this.#shape = shape;
    this.#sources = sources;
  }

  get #declared(): Map<string, Ground> {
    return this.#grounds ??= groundsOf(variablesIn(this.#shape));
  }

  /** An undeclared key of the files that may be a typo for `name`. */
  inFiles(name: string): Origin | undefined {
    const { links } = this.#sources;
    if (links.latest.size === 0) return undefined;
    this.#keys ??= keysOf(links).filter((key) => !this.#declared.has(key));
    const key = this.#closest(name, this.#keys);
    return key === undefined ? undefined : { name: key, entry: links.latest.get(key) };
  }

  /** This lists the environment, so a load calls it only after it has failed. */
  inEnvironment(name: string): Origin | undefined {
    this.#environmentNames ??= this.#sources.environment.names()
      .filter((other) => !this.#declared.has(other));
    const other = this.#closest(name, this.#environmentNames);
    return other === undefined ? undefined : { name: other };
  }

  /** The secret whose line seems to be joined to this one, as STRIPE is in `NAME=shopSTRIPE=x`. */
  joinedSecret({ text }: Entry): string | undefined {
    if (!text.includes("=")) return undefined;
    this.#secretKey ??= secretKeyPattern(this.#declared) ?? false;
    const match = this.#secretKey && this.#secretKey.exec(text);
    if (!match || BEFORE_A_PROPERTY.test(text.slice(0, match.index).slice(-2))) return undefined;
    return match[1];
  }

  /** The line that seems to end with the assignment of this secret. */
  joinedTo(name: string): Entry | undefined {
    const entries = this.#sources.links.latest.values();
    this.#joined ??= new Map(Array.from(entries, (entry) => [this.joinedSecret(entry), entry]));
    return this.#joined.get(name);
  }

  #closest(name: string, others: readonly string[]): string | undefined {
    this.#budget -= others.length;
    if (this.#budget < 0) return undefined;
    const upper = name.toUpperCase();
    const within = (edits: number) => (other: string) => isTypo(upper, other.toUpperCase(), edits);
    const typos = others.filter(within(2));
    return typos.find(within(0)) ?? typos.find(within(1)) ?? typos[0];
  }
}
