// What counts as secret: by its name, by the lines that it refers to, or by the form of a text.
// redact.ts acts on these judgements.
import { dependenciesOf, type Links } from "../dotenv/expand.ts";
import type { Entry } from "../dotenv/scan.ts";
import { type Part, referencesIn } from "../dotenv/template.ts";
import {
  type Ground,
  groundsOf,
  nameSuggestsSecret,
  secretKeyPattern,
} from "../shape/secret_names.ts";
import type { VariableNode } from "../shape/tree.ts";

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
  /** Each name that the shape declares, with the strongest ground among its declarations. */
  readonly #declared: ReadonlyMap<string, Ground>;
  /** Names that make up a secret's whole value, such as RAW in `STRIPE=${RAW}`. */
  readonly #makesSecret = new Set<string>();
  /** Entries whose value may take in a secret through a reference. */
  readonly #takesSecret = new Set<Entry>();
  /** Entries whose text may be part of a secret's value. */
  readonly #feedsSecret = new Set<Entry>();
  /** Finds the key of a declared secret and its `=`, inside another text. */
  readonly #secretKey: RegExp | undefined;

  /** `entries` are those of all files in order, so each comes after all that it depends on. */
  constructor(variables: readonly VariableNode[], entries: readonly Entry[], links: Links) {
    this.#declared = groundsOf(variables);
    this.#secretKey = secretKeyPattern(this.#declared);

    const withReferences = entries.filter(({ parts, text }) => parts || text === "");
    for (const entry of withReferences.toReversed()) this.#noteWhatFeeds(entry, links);
    for (const entry of withReferences) this.#noteWhatTakes(entry, links);
  }

  #noteWhatFeeds(entry: Entry, links: Links): void {
    const ground = this.ground(entry.key);
    if (ground) {
      for (const name of wholeValueNames(entry.parts)) this.#makesSecret.add(name);
    }
    if (ground || this.#feedsSecret.has(entry)) {
      for (const dependency of dependenciesOf(entry, links)) this.#feedsSecret.add(dependency);
    }
    if (ground || this.hasCredentials(entry.text)) this.#feedsSecret.add(entry);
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

  /** The places of the credentials in a text, in order and apart. */
  credentialSpans(text: string): Span[] {
    const keys = [...CREDENTIAL_KEYS, this.#secretKey].map((key) => key?.exec(text));
    const restStart = Math.min(...keys.map((key) => key ? key.index + key[0].length : text.length));
    const user = userInfo(text);
    const spans: Span[] = [[restStart, text.length]];
    if (user && restStart <= user[1]) spans[0] = [Math.min(user[0], restStart), text.length];
    else if (user) spans.unshift(user);
    return spans.filter(([start, end]) => start < end);
  }

  hasCredentials(text: string): boolean {
    return this.credentialSpans(text).length > 0;
  }
}

// Credentials inside a text. These err on the side of hiding, since the texts that get printed are
// mostly those that did not parse.

export type Span = readonly [start: number, end: number];

const KEY_WORD = /key|token|secret|pass|pwd|sig|auth|credential/;
const REST_OF_KEY = /[\w.-]{0,30}|[\w .-]{0,30}(?:\\*["'`]\]?|&quot;|%22)/; // -value\"
const WEB_PORT = /(?<=^https?:\/\/[\w.-]{1,253}):\d{1,5}(?:\/|$)/; // The end of http://keycloak:8080
const SEPARATOR = /[=:>]|%3[AD]/;

/** All that follows one of these is hidden. */
const CREDENTIAL_KEYS = [
  // password=, "secret-value" : or <token>
  new RegExp(
    `(?:${KEY_WORD.source})(?:${REST_OF_KEY.source})\\s*(?!${WEB_PORT.source})(?:${SEPARATOR.source})`,
    "i",
  ),
  /\bBearer |--(?:password|token|secret)[\w-]{0,20} /i,
  /PRIVATE KEY(?: BLOCK)?-----/,
  /hooks\.slack\.com\/|discord(?:app)?\.com\/api\/webhooks\//,
];

const SCHEME = /^[^:@]*:\/\//; // db://
const NEXT_URL = /[,;\s]["']?(?:https?|wss?):\/\//; // The middle of https://a,https://b
const URL_PUNCTUATION = /[:/]/;
const PASSWORD_FOR_PORT = /^[^/:[]*:(?!\d{1,6}\w?(?:[/?#,\s"']|$))./s; // user:plum, with no host

/** What stands before the `@` of a URL. */
function userInfo(text: string): Span | undefined {
  const start = SCHEME.exec(text)?.[0].length ?? 0;
  const at = text.lastIndexOf("@");
  const isEmail = !URL_PUNCTUATION.test(text.slice(0, at));
  if (at >= 0 && !isEmail) return [start, at];
  const hasPassword = start > 0 &&
    text.slice(start).split(NEXT_URL).some((it) => PASSWORD_FOR_PORT.test(it));
  return hasPassword ? [start, text.length] : undefined;
}

// Paths

/** Forms that a password hardly has. */
const SURE_PATHS = [
  /^[A-Za-z]:\\/, // C:\keys
  /^[.~]{1,2}[\\/]/, // ../keys
  /^\/[A-Za-z][a-z_.-]+(?:\/|$)/, // /run/keys
  /^\.?(?:secrets?|certs?|keys?|config|run)\//, // secrets/db
  /^[\w./-]+\.(?:txt|pem|key|crt|json|env)$/, // db.txt
];
const LIKELY_PATH = /^[a-z_.-]{3,}\/|^[\w.-]+\.[a-z]{3}$/; // data/motd, but also scott/tiger
const RARE_IN_A_PATH = /[@=+]|..:/;

/** A secret that was put in `NAME_FILE` by mistake must not be printed as a path. */
export function looksLikePath(text: string, isForSecret: boolean): boolean {
  if (RARE_IN_A_PATH.test(text)) return false;
  return SURE_PATHS.some((form) => form.test(text)) || !isForSecret && LIKELY_PATH.test(text);
}
