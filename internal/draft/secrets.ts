// Applies the rules of secrets/ to a draft: which variables are secrets, and which texts stay out.
import { Gate } from "../report/redact.ts";
import { findRandomWords, judgeSample, mayBeRealSecret } from "../secrets/samples.ts";
import { KnownValues, masked } from "../secrets/spans.ts";
import { FLAG } from "../shape/formats.ts";
import { variable } from "../shape/readers.ts";
import type { Found, Sources } from "../sources/open.ts";
import { isLine, type Mention } from "./mention.ts";
import type { ReaderChoice } from "./reader.ts";

const WORD_OF_A_COMMENT = /\S*[^\s.,;]/g;
const BRACED_REFERENCE = /\$\{\w+\}/g;

function textsOf({ text, written, fallback }: Mention): string[] {
  return [written ?? text, fallback ?? ""].map((it) => it.trim()).filter((it) => it !== "");
}

function kindOfValue({ format, isSurelyNotText }: ReaderChoice): "text" | "number" | "flag" {
  if (format === FLAG) return "flag";
  return isSurelyNotText ? "number" : "text";
}

export class Secrets {
  readonly #gate: Gate;
  readonly #names = new Set<string>();
  readonly #values = new KnownValues();

  /** `readers` has each name's reader, and `sources` have the .env files of the mentions. */
  constructor(
    named: ReadonlyMap<string, readonly Mention[]>,
    readers: ReadonlyMap<string, ReaderChoice>,
    sources: Sources,
  ) {
    const variables = Array.from(readers, ([name, { format }]) => variable(name, format, {}));
    this.#gate = new Gate(variables, sources);
    for (const [name, mentions] of named) {
      if (this.#isSecret(name, mentions, readers.get(name)!)) this.#names.add(name);
    }
    const texts = [...this.#names].flatMap((name) => named.get(name)!).flatMap(textsOf);
    for (const text of texts) if (mayBeRealSecret(text)) this.#values.add(text);
  }

  #isSecret(name: string, mentions: readonly Mention[], reader: ReaderChoice): boolean {
    const kind = kindOfValue(reader);
    if (kind === "flag" && reader.isSurelyNotText) return false;
    return judgeSample(name, mentions.flatMap(textsOf), kind) ?? mentions.some((mention) =>
      // In `https://host:${PORT}`, the reference would look like a password.
      this.#wouldHide({
        ...mention,
        text: mention.written?.replace(BRACED_REFERENCE, "0") ?? mention.text,
      }) ||
      this.#hasCredentials(mention.fallback ?? "", name)
    );
  }

  #wouldHide(found: Found): boolean {
    return this.#gate.groundOf(found) !== undefined || this.#hasCredentials(found.text, found.name);
  }

  #hasCredentials(text: string, name?: string): boolean {
    return this.#gate.withoutCredentials(text, name) !== text;
  }

  has(name: string): boolean {
    return this.#names.has(name);
  }

  /** Whether a value of this variable may be written into the draft. */
  mayWrite(name: string, text: string): boolean {
    const isCopy = this.#values.findIn(text).length > 0;
    return !this.has(name) && !isCopy && !this.#hasCredentials(text, name);
  }

  /** Whether a name is really a key that was pasted on a line of its own. */
  isPastedKey(mention: Mention): boolean {
    return isLine(mention) && this.#hasCredentials(mention.name);
  }

  /** Masks the secrets' values, credentials, and any word that looks like a key. */
  redacted(comment: string): string {
    return masked(comment, this.#values.findIn(comment)).replace(WORD_OF_A_COMMENT, (word) => {
      const rest = this.#gate.withoutCredentials(word);
      return masked(rest, findRandomWords(rest));
    });
  }
}
