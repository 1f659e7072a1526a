// What counts as secret: by its name, by the lines that it refers to, or by the form of a text.
// redact.ts acts on these judgements.
import { dependenciesOf, type Links } from "../dotenv/expand.ts";
import type { Entry } from "../dotenv/scan.ts";
import { referencesIn } from "../dotenv/template.ts";
import { namesOf, type VariableNode } from "../shape/tree.ts";

// Names

const SECRET_WORD = /TOKEN|PASSW|PASSPHRASE|SECRET|CREDENTIAL/i; // Anywhere, as in PGPASSWORD
const SECRET_ENDING = /(?:KEYS?|PASS|PWD|SALT|DSN|AUTH)(?![A-Z])/i; // APIKEY, but not KEYBOARD

function nameSuggestsSecret(name: string): boolean {
  return SECRET_WORD.test(name) || SECRET_ENDING.test(name);
}

/** The secrets of one shape and its .env files. */
export class Secrecy {
  /** For each name that the shape declares, whether any of its declarations is secret. */
  readonly #declared = new Map<string, boolean>();
  /** Entries whose value may take in a secret through a reference. */
  readonly #takesSecret = new Set<Entry>();
  /** Entries whose text may be part of a secret's value. */
  readonly #feedsSecret = new Set<Entry>();

  /** `entries` are those of all files in order, so each comes after all that it depends on. */
  constructor(variables: readonly VariableNode[], entries: readonly Entry[], links: Links) {
    for (const variable of variables) {
      const names = namesOf(variable);
      const isSecret = variable.options.secret || variable.format.isNeverShown ||
        names.some(nameSuggestsSecret);
      for (const name of names) {
        if (!this.#declared.get(name)) this.#declared.set(name, isSecret);
      }
    }
    for (const entry of entries) {
      const isDirect = referencesIn(entry.parts).some(({ name }) => this.isSecret(name));
      if (isDirect || dependenciesOf(entry, links).some((it) => this.#takesSecret.has(it))) {
        this.#takesSecret.add(entry);
      }
    }
    for (const entry of entries.toReversed()) {
      if (!entry.parts && entry.text !== "") continue;
      if (this.isSecret(entry.key) || this.#feedsSecret.has(entry)) {
        for (const dependency of dependenciesOf(entry, links)) this.#feedsSecret.add(dependency);
      }
      if (this.isSecret(entry.key) || hasCredentials(entry.text)) this.#feedsSecret.add(entry);
    }
  }

  isDeclared(name: string): boolean {
    return this.#declared.has(name);
  }

  /** It is declared secret anywhere in the shape, or its name or an alias suggests a secret. */
  isSecret(name: string): boolean {
    return this.#declared.get(name) ?? nameSuggestsSecret(name);
  }

  takesSecret(entry: Entry): boolean {
    return this.#takesSecret.has(entry);
  }

  /** Whether what looks like a reference in this entry may be a piece of a password. */
  mayHoldPassword(entry: Entry): boolean {
    return this.#feedsSecret.has(entry);
  }
}

// Credentials inside a text. These err on the side of hiding, since the texts that get printed are
// mostly those that did not parse.

export type Span = readonly [start: number, end: number];

const CREDENTIAL_KEY = /(?:key|token|secret|pass|pwd|sig|auth|credential)\w{0,20}["']?\s?[=:]/i;
const SCHEME = /^[^:@]*:\/\//; // db://
const URL_PUNCTUATION = /[:/]/;
const PASSWORD_FOR_PORT = /^[^/:[]*:(?!\d{1,6}\w?(?:[/?#,\s"']|$))./s; // user:plum, with no host

/** All that follows a key such as `password=`. */
function afterKey(text: string): Span | undefined {
  const key = CREDENTIAL_KEY.exec(text);
  return key ? [key.index + key[0].length, text.length] : undefined;
}

/** What stands before the `@` of a URL. */
function userInfo(text: string): Span | undefined {
  const start = SCHEME.exec(text)?.[0].length ?? 0;
  const at = text.lastIndexOf("@");
  const isEmail = !URL_PUNCTUATION.test(text.slice(0, at));
  if (at >= 0 && !isEmail) return [start, at];
  return start > 0 && PASSWORD_FOR_PORT.test(text.slice(start)) ? [start, text.length] : undefined;
}

/** The places of the credentials in a text, in order and apart. */
export function credentialSpans(text: string): Span[] {
  const user = userInfo(text);
  const rest = afterKey(text);
  const overlap = user && rest && rest[0] <= user[1];
  const spans: (Span | undefined)[] = overlap
    ? [[Math.min(user[0], rest[0]), text.length]]
    : [user, rest];
  return spans.filter((span) => span !== undefined).filter(([start, end]) => start < end);
}

export function hasCredentials(text: string): boolean {
  return credentialSpans(text).length > 0;
}

// Paths

const PATH_STARTS = [
  /^[A-Za-z]:\\/, // C:\keys
  /^[.~]{1,2}[\\/]/, // ../keys
  /^\/[A-Za-z][a-z_.-]+(?:\/|$)/, // /run/keys
  /^[a-z_.-]{3,}\//, // secrets/db
  /^[\w.-]+\.[a-z]{3}$/, // db.txt
];

/** A secret that was put in `NAME_FILE` by mistake must not be printed as a path. */
export function looksLikePath(text: string): boolean {
  return PATH_STARTS.some((start) => start.test(text));
}
