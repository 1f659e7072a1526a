// What counts as secret in one load: by its name, by the lines that it refers to, or by its text.
// redact.ts acts on these judgements.
import { attempt, unwrapOr } from "../../fp.ts";
import { dependenciesOf, type Links } from "../dotenv/expand.ts";
import type { Entry } from "../dotenv/scan.ts";
import { type Part, referencesIn } from "../dotenv/template.ts";
import type { VariableNode } from "../shape/nodes.ts";
import { namesOf } from "../shape/tree.ts";
import { type Lookups, type Sources, textOf } from "../sources/open.ts";
import { lookUp } from "../sources/precedence.ts";
import { keySpans, labelledSpans } from "./credentials.ts";
import { type Ground, judgeNames, nameSuggestsSecret, secretKeyPattern } from "./names.ts";
import { KnownValues, merged, SHORTEST_SECRET, type Span } from "./spans.ts";

/** The length from which a secret is masked inside other values. A guess needs more. */
const SHORTEST = { certain: SHORTEST_SECRET, guessed: 12 };

/** The names that may make up all of a value, such as A and B in `${A:-$B}`. */
function wholeValueNames(parts: readonly Part[] = []): string[] {
  if (parts.some((part) => typeof part === "string" && part.trim() !== "")) return [];
  return parts.flatMap((part) => {
    if (typeof part === "string") return [];
    const inWord = wholeValueNames(part.word);
    return part.operator.endsWith("+") ? inWord : [part.name, ...inWord];
  });
}

/** The secrets of one shape and its .env files. */
export class Secrecy {
  /**
   * Each name that the shape declares, with the strongest reason to hide it among its declarations.
   */
  readonly #declared: ReadonlyMap<string, Ground>;
  /** Names that make up a secret's whole value, such as RAW in `STRIPE=${RAW}`. */
  readonly #makesSecret = new Set<string>();
  /** Entries whose value may take in a secret through a reference. */
  readonly #takesSecret = new Set<Entry>();
  /** Entries whose text may be part of a secret's value. */
  readonly #feedsSecret = new Set<Entry>();
  /** Finds the key of a declared secret and its `=`, inside another text. */
  readonly #secretKey: RegExp | undefined;

  /** The names with `secret: false`, whose values are not judged by their looks. */
  readonly #public: ReadonlySet<string>;
  readonly #values = new KnownValues();

  constructor(variables: readonly VariableNode[], { files, links, passive }: Sources) {
    this.#public = new Set(variables.filter((it) => it.options.secret === false).flatMap(namesOf));
    this.#declared = judgeNames(variables);
    this.#secretKey = secretKeyPattern(this.#declared);

    // In this order, each entry comes after all that it depends on.
    const withReferences = files.flatMap(({ entries }) => entries).filter(({ parts, text }) =>
      parts || text === ""
    );
    for (const entry of withReferences.toReversed()) this.#noteWhatFeeds(entry, links);
    for (const entry of withReferences) this.#noteWhatTakes(entry, links);
    for (const variable of variables) this.#noteValues(variable, passive);
  }

  #noteWhatFeeds(entry: Entry, links: Links): void {
    const ground = this.ground(entry.key);
    if (ground) {
      for (const name of wholeValueNames(entry.parts)) this.#makesSecret.add(name);
    }
    if (ground || this.#feedsSecret.has(entry)) {
      for (const dependency of dependenciesOf(entry, links)) this.#feedsSecret.add(dependency);
    }
    if (ground || labelledSpans(entry.text, this.#secretKey).length > 0) {
      this.#feedsSecret.add(entry);
    }
  }

  #noteWhatTakes(entry: Entry, links: Links): void {
    const isDirect = referencesIn(entry.parts).some(({ name }) => this.ground(name));
    if (isDirect || dependenciesOf(entry, links).some((it) => this.#takesSecret.has(it))) {
      this.#takesSecret.add(entry);
    }
  }

  isDeclared(name: string): boolean {
    return this.#declared.has(name);
  }

  ground(name: string): Ground {
    if (this.#makesSecret.has(name)) return "certain";
    if (this.#declared.has(name)) return this.#declared.get(name);
    return nameSuggestsSecret(name) ? "guessed" : undefined;
  }

  takesSecret(entry: Entry): boolean {
    return this.#takesSecret.has(entry);
  }

  /** Whether what looks like a reference in this entry may be a piece of a password. */
  mayHoldPassword(entry: Entry): boolean {
    return this.#feedsSecret.has(entry);
  }

  /** The places of the secrets in a text, in order and apart. `name` is where the text is from. */
  credentialSpans(text: string, name = ""): Span[] {
    const isJudged = !this.#public.has(name);
    return merged([
      ...labelledSpans(text, this.#secretKey),
      ...this.#values.findIn(text),
      ...isJudged ? keySpans(text, name) : [],
    ]);
  }

  hasCredentials(text: string, name?: string): boolean {
    return this.credentialSpans(text, name).length > 0;
  }

  /** Whether a text contains the value of a secret, or is a large part of one. */
  overlapsSecret(text: string): boolean {
    return this.#values.findIn(text).length > 0 || this.#values.hasPart(text);
  }

  /** Remembers what each source has for each name of a secret, also where another one wins. */
  #noteValues(variable: VariableNode, { inTurn, readMounted }: Lookups): void {
    const ground = this.ground(variable.name);
    if (!ground || ground === "guessed" && variable.format.acceptsNoSecret) return;
    const names = [variable.name, ...variable.options.aliases ?? []];
    const answers = inTurn.flatMap((source) => [
      lookUp(variable, { inTurn: [source], readMounted }), // It may come from a NAME_FILE.
      ...names.map((name) => source.get(name)),
    ]);
    for (const answer of answers) {
      const text = textOf(answer)?.trim() ?? "";
      if (text.length < SHORTEST[ground]) continue;
      this.#values.add(text);
      this.#values.add(unwrapOr(attempt(() => encodeURIComponent(text)), text));
    }
  }
}
