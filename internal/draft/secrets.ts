// Which drafted variables are secrets, and which texts must stay out of the draft.
import { Gate } from "../report/redact.ts";
import { redactedComment } from "../report/redact_comment.ts";
import { KnownValues } from "../secrets/spans.ts";
import type { Format } from "../shape/format.ts";
import { hasPublicPrefix } from "../shape/secret_names.ts";
import { variable } from "../shape/tree.ts";
import type { Found, Sources } from "../sources/open.ts";
import { isLine, type Mention } from "./mention.ts";

/** In production, such an address has a password in it, whatever its sample is. */
const CONNECTION =
  /(?:^|_)(?:DATABASE|DB|POSTGRES(?:QL)?|PG|MYSQL|MARIADB|MONGO(?:_?DB)?|REDIS|VALKEY|KV|AMQP|RABBITMQ|BROKER|KAFKA|CLICKHOUSE|SMTP|DIRECT)(?:_(?!REST|API|PUBLIC)[A-Z]+)?_UR[LI](?:_|$)|CONNECTION_STRING/;
const CONNECTION_SCHEME =
  /^(?:jdbc:|(?:postgres(?:ql)?|mysql2?|mariadb|mssql|sqlserver|mongodb|rediss?|amqps?|smtps?)[+:])/i;
const SERVICE_KEY = /(?:^|_)SERVICE_ROLE$/; // Supabase
/** TOKEN_LIFE or REFRESH_TOKEN_EXPIRE_TIME */
const LIFETIME = /_(?:LIFE|LIFESPAN|EXP|EXPIRE|VALIDITY|TIME|PERIOD|SECS?|MINS?)(?:_IN|_MS)?$/;
const REFERENCE = /\$\{\w+\}/g;
/** A sample's password is often the word itself, which a comment may use in its ordinary sense. */
const NO_SECRET = /^(?:secret|password|token|null|none|true|false|.{0,3})$/is;

function textsOf({ text, written, fallback }: Mention): string[] {
  return [written ?? text, fallback ?? ""].map((it) => it.trim()).filter((it) => it !== "");
}

export class Secrets {
  readonly #gate: Gate;
  readonly #names = new Set<string>();
  readonly #values = new KnownValues();

  /** `formats` has each name's reader, and `sources` have the .env files of the mentions. */
  constructor(
    named: ReadonlyMap<string, readonly Mention[]>,
    formats: ReadonlyMap<string, Format>,
    sources: Sources,
  ) {
    const variables = Array.from(formats, ([name, format]) => variable(name, format, {}));
    this.#gate = new Gate(variables, sources);
    for (const [name, mentions] of named) if (this.#isSecret(name, mentions)) this.#names.add(name);
    const texts = [...this.#names].flatMap((name) => named.get(name)!).flatMap(textsOf);
    for (const text of texts) if (!NO_SECRET.test(text)) this.#values.add(text);
  }

  #isSecret(name: string, mentions: readonly Mention[]): boolean {
    if (hasPublicPrefix(name) || LIFETIME.test(name)) return false;
    if (CONNECTION.test(name.toUpperCase()) || SERVICE_KEY.test(name)) return true;
    if (mentions.flatMap(textsOf).some((text) => CONNECTION_SCHEME.test(text))) return true;
    return mentions.some((mention) =>
      // In `https://host:${PORT}`, the reference would look like a password.
      this.#wouldHide({
        ...mention,
        text: mention.written?.replace(REFERENCE, "0") ?? mention.text,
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

  redacted(comment: string): string {
    return redactedComment(comment, this.#values, this.#gate);
  }
}
