// Which variables are secret by their declaration or by their name. In doubt, a name suggests one.
import type { Format } from "../shape/format.ts";
import type { VariableNode } from "../shape/nodes.ts";
import { namesOf } from "../shape/tree.ts";

const WORD_BREAK = /[^A-Za-z\d]+|(?<=[a-z])(?=[A-Z][a-z])/; // apiKey or API_KEY

/** PGPASSWORD and APIKEY, but not KEYBOARD or BYPASS. */
const SECRET_WORD =
  /TOKEN(?!IZ)|PASSW|PASSPHRASE|SECRET|CREDENTIAL|(?:KEYS?|(?<!BY)PASS|PWD|SALT|DSN|WEBHOOKS?)(?![A-Z])|^(?:PW|PEPPER|HOOK|PAT|SK|MNEMONIC|BINDPW|CREDS|BEARER)$/;
/** An address with one of these is itself the key, as in SLACK_WEBHOOK_URL. */
const SECRET_ADDRESS = /HOOK|SECRET|DSN|CREDENTIAL/;
const AUTH = /AUTH(?![A-Z0])|^AUTHORIZATION$/;

/** Build tools put these into the browser's code, so they are public by design. */
const PUBLIC_PREFIX = /^(?:(?:NEXT_|NUXT_|EXPO_|FRESH_)?PUBLIC|VITE|GATSBY|(?:REACT|VUE)_APP)_/;

export function hasPublicPrefix(name: string): boolean {
  return PUBLIC_PREFIX.test(name);
}

export const wordSet = (words: string): Set<string> => new Set(words.split(" "));

// Last words that describe a secret, as in API_KEY_TTL, or that are one after AUTH.
const ADDRESSES = /* @__PURE__ */ wordSet("URL URLS URI ENDPOINT PATH");
const PROPERTIES = /* @__PURE__ */ wordSet(
  "TTL AGE TIMEOUT INTERVAL LIFETIME DURATION EXPIRY EXPIRES EXPIRATION SECONDS MINUTES HOURS DAYS " +
    "LENGTH SIZE LIMIT COUNT ROUNDS ITERATIONS RETRIES ATTEMPTS ENABLED DISABLED REQUIRED " +
    "TYPE METHOD MODE ALG ALGORITHM PROVIDER ISSUER NAME PREFIX HOST PORT DOMAIN REGION",
);
const AUTH_VALUES = /* @__PURE__ */ wordSet(
  "HEADER HEADERS STRING VALUE CODE PIN HASH COOKIE BASIC BEARER JWT JSON CONFIG DATA USERS SEED",
);
// Words anywhere that make it a switch, as in DISABLE_PASSWORD, or a number, as in MAX_TOKENS.
const SWITCHES = /* @__PURE__ */ wordSet(
  "ENABLE DISABLE ALLOW ALLOWED REQUIRE USE SKIP FORCE SHOW HIDE IS NO",
);
const AMOUNTS = /* @__PURE__ */ wordSet("MAX MIN NUM LIMIT PER BUDGET");
const COUNTABLE = /* @__PURE__ */ wordSet("TOKENS KEYS");
const NEVER_A_NUMBER = /* @__PURE__ */ wordSet("TOKENS WEBHOOKS");

export function splitIntoWords(name: string): string[] {
  const words = name.split(WORD_BREAK).map((word) => word.toUpperCase());
  return words.filter((word) => /[A-Z]/.test(word));
}

/** A first word AUTH only says what the variable is about, as in AUTH_GOOGLE_ID. */
function isAuthValue(words: readonly string[]): boolean {
  const at = words.findLastIndex((word) => AUTH.test(word));
  return at > 0 || at === 0 && (words.length === 1 || AUTH_VALUES.has(words.at(-1)!));
}

export function nameSuggestsSecret(name: string, reads?: Format["reads"]): boolean {
  if (hasPublicPrefix(name)) return false;
  const words = splitIntoWords(name);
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

/**
 * Each name that these variables declare, with the strongest reason to hide it among its
 * declarations.
 */
export function judgeNames(variables: readonly VariableNode[]): Map<string, Ground> {
  const grounds = new Map<string, Ground>();
  for (const variable of variables) {
    const ground = groundOf(variable);
    for (const name of namesOf(variable)) {
      const before = grounds.get(name);
      if (before !== "certain") grounds.set(name, ground ?? before);
    }
  }
  return grounds;
}

/** Finds the name of a declared secret and its `=` inside another text. */
export function secretKeyPattern(grounds: ReadonlyMap<string, Ground>): RegExp | undefined {
  const keys = [...grounds.keys()].filter((name) => /^\w+$/.test(name) && grounds.get(name));
  return keys.length > 0 ? new RegExp(`(${keys.join("|")})=(?=[^=])`) : undefined;
}
