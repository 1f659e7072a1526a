// The further rules for a sample file, whose values stand in for real ones. Only the CLI needs them.
import { hasPublicPrefix, splitIntoWords } from "./names.ts";
import type { Span } from "./spans.ts";

/** In production, such an address has a password in it, whatever its sample is. */
const CONNECTION =
  /(?:^|_)(?:DATABASE|DB|POSTGRES(?:QL)?|PG|MYSQL|MARIADB|MONGO(?:_?DB)?|REDIS|VALKEY|KV|AMQP|RABBITMQ|BROKER|KAFKA|CLICKHOUSE|SMTP|DIRECT)(?:_(?!(?:REST|API|PUBLIC)_)[A-Z]+)?_UR[LI](?:_|$)|CONNECTION_STRING/;
const CONNECTION_SCHEME =
  /^(?:jdbc:|(?:postgres(?:ql)?|mysql2?|mariadb|mssql|sqlserver|mongodb|rediss?|amqps?|smtps?)[+:])/i;
const SERVICE_KEY = /(?:^|_)SERVICE_ROLE$/; // Supabase
/** ADMIN_PIN, PIN_NUMBER, JWT_SIGNING or SEED_PHRASE, but not the pin of a circuit board. */
const ENDS_IN_A_SECRET =
  /(?:^|_)(?:PASS_?CODE|(?<!(?:GPIO|LED)_)PIN(?:_?(?:CODE|NUMBER|NUM|NO))?|(?:JWT|TOKEN|COOKIE|SESSION|URL|WEBHOOK)_SIGNING|(?:SEED|RECOVERY|MNEMONIC)_?(?:PHRASE|WORDS))$/;
/** TOKEN_LIFE or REFRESH_TOKEN_EXPIRE_TIME */
const LIFETIME = /_(?:LIFE|LIFESPAN|EXP|EXPIRE|VALIDITY|TIME|PERIOD|SECS?|MINS?)(?:_IN|_MS)?$/;

export function endsInASecret(name: string): boolean {
  // adminPin, admin.pin and ADMIN_PIN_2 all become ADMIN_PIN.
  const words = splitIntoWords(name.replace(/\d+$/, ""));
  return ENDS_IN_A_SECRET.test(words.join("_")) || ENDS_IN_A_SECRET.test(name.toUpperCase());
}

/**
 * Whether a variable is a secret, where its name or its sample settles that. A PIN may be text or a
 * number, but REQUIRE_PIN is a flag. A connection is always text, unlike DATABASE_URL_TIMEOUT.
 */
export function judgeSample(
  name: string,
  texts: readonly string[],
  kind: "text" | "number" | "flag",
): boolean | undefined {
  if (hasPublicPrefix(name) || LIFETIME.test(name)) return false;
  if (kind !== "flag" && endsInASecret(name)) return true;
  const namesAConnection = [CONNECTION, SERVICE_KEY].some((it) => it.test(name.toUpperCase()));
  if (kind === "text" && namesAConnection) return true;
  return texts.some((text) => CONNECTION_SCHEME.test(text)) || undefined;
}

/** A sample's password is often the word itself, which a comment may use in its ordinary sense. */
const NO_SECRET = /^(?:secret|password|token|null|none|true|false|.{0,3})$/is;

/** Whether a secret's sample is worth masking elsewhere. */
export function mayBeRealSecret(text: string): boolean {
  return !NO_SECRET.test(text);
}

/** Twenty or more characters of a key, with a digit and then a letter among them. */
const RANDOM_WORD = /(?<![\w+/.:-])(?=[\w+/-]{0,60}?\d[A-Za-z])[\w+/-]{20,}=*/g;

/** In a comment, any word that looks like a key is masked. */
export function findRandomWords(text: string): Span[] {
  return Array.from(
    text.matchAll(RANDOM_WORD),
    ({ 0: word, index }) => [index, index + word.length],
  );
}
