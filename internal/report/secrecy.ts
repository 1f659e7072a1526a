// What counts as secret: by its name, by the lines that it refers to, or by the form of a text.
// redact.ts acts on these judgements.
import { dependenciesOf, type Links } from "../dotenv/expand.ts";
import type { Entry } from "../dotenv/scan.ts";
import { type Part, referencesIn } from "../dotenv/template.ts";
import { type Format, namesOf, type VariableNode } from "../shape/tree.ts";

// Names. When in doubt, they suggest a secret.

const WORD_BREAK = /[^A-Za-z\d]+|(?<=[a-z])(?=[A-Z][a-z])/; // apiKey or API_KEY

/** PGPASSWORD and APIKEY, but not KEYBOARD or BYPASS. */
const SECRET_WORD =
  /TOKEN(?!IZ)|PASSW|PASSPHRASE|SECRET|CREDENTIAL|(?:KEYS?|(?<!BY)PASS|PWD|SALT|DSN|WEBHOOKS?)(?![A-Z])|^(?:PW|PEPPER|HOOK)$/;
/** An address with one of these is itself the key, as in SLACK_WEBHOOK_URL. */
const SECRET_ADDRESS = /HOOK|SECRET|DSN|CREDENTIAL/;
const AUTH = /AUTH(?![A-Z0])|^AUTHORIZATION$/;

const wordSet = (words: string): Set<string> => new Set(words.split(" "));

// Last words that tell something about a secret, as in API_KEY_TTL, or that are one after AUTH.
const ADDRESSES = wordSet("URL URLS URI ENDPOINT PATH");
const PROPERTIES = wordSet(
  "TTL AGE TIMEOUT INTERVAL LIFETIME DURATION EXPIRY EXPIRES EXPIRATION SECONDS MINUTES HOURS DAYS " +
    "LENGTH SIZE LIMIT COUNT ROUNDS ITERATIONS RETRIES ATTEMPTS ENABLED DISABLED REQUIRED " +
    "TYPE METHOD MODE ALG ALGORITHM PROVIDER ISSUER NAME PREFIX HOST PORT DOMAIN REGION",
);
const AUTH_VALUES = wordSet(
  "HEADER HEADERS STRING VALUE CODE PIN HASH COOKIE BASIC BEARER JWT JSON CONFIG DATA USERS SEED",
);
// Words anywhere that make it a switch, as in DISABLE_PASSWORD, or a number, as in MAX_TOKENS.
const SWITCHES = wordSet("ENABLE DISABLE ALLOW ALLOWED REQUIRE USE SKIP FORCE SHOW HIDE IS NO");
const AMOUNTS = wordSet("MAX MIN NUM LIMIT PER BUDGET");
const COUNTABLE = wordSet("TOKENS KEYS");
const NEVER_A_NUMBER = wordSet("TOKENS WEBHOOKS");

function wordsOf(name: string): string[] {
  const words = name.split(WORD_BREAK).map((word) => word.toUpperCase());
  return words.filter((word) => /[A-Z]/.test(word));
}

/** A first word AUTH only says what the variable is about, as in AUTH_GOOGLE_ID. */
function isAuthValue(words: readonly string[]): boolean {
  const at = words.findLastIndex((word) => AUTH.test(word));
  return at > 0 || at === 0 && (words.length === 1 || AUTH_VALUES.has(words.at(-1)!));
}

function nameSuggestsSecret(name: string, reads?: Format["reads"]): boolean {
  const words = wordsOf(name);
  const telling = words.filter((word) => SECRET_WORD.test(word));
  if (telling.length === 0 && !isAuthValue(words)) return false;

  const last = words.findLast((word) => word !== "IN" && word !== "MS")!; // As in EXPIRES_IN
  if (ADDRESSES.has(last)) return telling.some((word) => SECRET_ADDRESS.test(word));
  if (PROPERTIES.has(last)) return false;
  if (reads === "a switch" && words.some((word) => SWITCHES.has(word))) return false;
  if (telling.length === 0) return true;
  if (reads && telling.every((word) => NEVER_A_NUMBER.has(word))) return false;
  return !(words.some((word) => AMOUNTS.has(word)) && telling.every((word) => COUNTABLE.has(word)));
}

/** Why the values of a name are hidden. `secret: false` undoes only a guess. */
export type Ground = "certain" | "guessed" | undefined;

function groundOf({ name, format, options }: VariableNode): Ground {
  if (options.secret || format.isNeverShown) return "certain";
  if (options.secret === false) return undefined;
  const names = [name, ...options.aliases ?? []];
  return names.some((it) => nameSuggestsSecret(it, format.reads)) ? "guessed" : undefined;
}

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
  readonly #declared = new Map<string, Ground>();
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
    for (const variable of variables) {
      const ground = groundOf(variable);
      for (const name of namesOf(variable)) {
        const before = this.#declared.get(name);
        if (before !== "certain") this.#declared.set(name, ground ?? before);
      }
    }
    const keys = [...this.#declared.keys()].filter((name) =>
      /^\w+$/.test(name) && this.ground(name)
    );
    this.#secretKey = keys.length > 0
      ? new RegExp(`(?<key>${keys.join("|")})=(?=[^=])`)
      : undefined;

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

  /** The secret whose line seems to be joined to this value, as STRIPE is in `shopSTRIPE=x`. */
  joinedKey(text: string): string | undefined {
    const match = this.#secretKey?.exec(text);
    return match && !BEFORE_A_PROPERTY.test(text.slice(0, match.index).slice(-2))
      ? match.groups!.key
      : undefined;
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

/** What stands before `KEY=` where that is meant as a part of the value: `a;KEY=` or `-DKEY=`. */
const BEFORE_A_PROPERTY = /[\s;,&?_-]$|-D$/;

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
