// JavaScript or TypeScript as a list of tokens, without comments and with its brackets paired.
// deno-lint-ignore no-import-prefix -- The CLI may run under the user's import map, not ours.
import jsTokens from "npm:js-tokens@10.0.3";
import { attempt, unwrapOr } from "../../fp.ts";

export interface Token {
  readonly kind: "name" | "string" | "number" | "other";
  /** As it is written. A string has its quotes, so it never equals a name or an operator. */
  readonly text: string;
  readonly startsLine: boolean;
  /** The index of the bracket that the token is inside, or -1. */
  readonly parent: number;
  /** For a bracket, the index of the other one. */
  partner?: number;
}

const KINDS: Readonly<Record<string, Token["kind"]>> = {
  IdentifierName: "name",
  StringLiteral: "string",
  NoSubstitutionTemplate: "string",
  NumericLiteral: "number",
};
const BLANK = /^(?:WhiteSpace|LineTerminatorSequence|JSXText|\w+Comment)$/;
const OPENING = new Set(["(", "[", "{", "TemplateHead"]);
const CLOSING = new Set([")", "]", "}", "TemplateTail"]);

/** What lies before the first token and after the last. */
const NOTHING: Token = { kind: "other", text: "", startsLine: true, parent: -1 };

export class Tokens {
  readonly all: Token[] = [];
  readonly #byName = new Map<string, number[]>();

  constructor(code: string, hasJsx: boolean) {
    const open: number[] = [];
    let startsLine = true;
    for (const { type, value: text } of jsTokens(code, { jsx: hasJsx as true })) {
      if (BLANK.test(type)) {
        startsLine ||= text.includes("\n");
        continue;
      }
      const at = this.all.length;
      const role = type.endsWith("Punctuator") ? text : type;
      const opener = CLOSING.has(role) ? open.pop() : undefined;
      const kind = KINDS[type] ?? "other";
      this.all.push({ kind, text, startsLine, parent: open.at(-1) ?? -1 });
      if (opener !== undefined) this.#pair(opener, at);
      if (OPENING.has(role)) open.push(at);
      if (kind === "name") this.#addPlace(text, at);
      startsLine = false;
    }
  }

  #pair(opener: number, closer: number): void {
    this.at(opener).partner = closer;
    this.at(closer).partner = opener;
  }

  #addPlace(name: string, at: number): void {
    const places = this.#byName.get(name);
    if (places) places.push(at);
    else this.#byName.set(name, [at]);
  }

  at(index: number): Token {
    return this.all[index] ?? NOTHING;
  }

  /** Whether the token is any of these texts. */
  is(index: number, ...texts: string[]): boolean {
    return texts.includes(this.at(index).text);
  }

  /** Whether these texts follow one another from here. A `?.` counts as a dot. */
  spells(index: number, ...texts: string[]): boolean {
    return texts.every((text, i) => this.is(index + i, text, text === "." ? "?." : text));
  }

  /** Where a name occurs, in order. */
  placesOf(name: string): readonly number[] {
    return this.#byName.get(name) ?? [];
  }

  /** The last token of what starts here: a bracket's partner, or else the token itself. */
  endOf(index: number): number {
    return Math.max(index, this.at(index).partner ?? index);
  }

  /** The tokens directly inside a bracket. */
  inside(bracket: number): number[] {
    const indexes: number[] = [];
    for (let at = bracket + 1; at < this.endOf(bracket); at = this.endOf(at) + 1) indexes.push(at);
    return indexes;
  }

  /** The value of a string, or `undefined` if it is none or has an escape that JSON lacks. */
  stringAt(index: number): string | undefined {
    const { kind, text } = this.at(index);
    if (kind !== "string") return undefined;
    const inner = text.slice(1, -1);
    if (!inner.includes("\\")) return inner;
    return unwrapOr(attempt((): string => JSON.parse(`"${inner}"`)), undefined);
  }
}
