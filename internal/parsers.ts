// Text to values. A failure is data here: parse.ts and report/ each make their own sentence of it.
import { error, succeed, type Validation } from "../validate.ts";

/** Why a text is refused. */
export interface Mismatch {
  /** What would be right, such as "a whole number". */
  readonly expected: string;
  /** How to fix it. It contains no part of the text. */
  readonly hint?: string | undefined;
  /** A better hint that repeats the text's number, for a text that is not secret. */
  readonly exactHint?: string | undefined;
}

export type Parsing<T> = Validation<T, Mismatch>;

export function mismatch(expected: string, hint?: string, exactHint?: string): Parsing<never> {
  return error({ expected, hint, exactHint });
}

// Text

/** @internal The options of `parse.text`. */
export interface TextOptions {
  /** The minimum number of characters. */
  readonly minLength?: number | undefined;
  /** The maximum number of characters. */
  readonly maxLength?: number | undefined;
  /** A pattern to match. Anchor it with `^` and `$` to match the whole text. */
  readonly pattern?: RegExp | undefined;
}

function characters(count: number): string {
  return count === 1 ? "1 character" : `${count} characters`;
}

export function text(input: string, options?: TextOptions): Parsing<string> {
  const typed = input.trim();
  const { minLength = 1, maxLength = Infinity, pattern } = options ?? {};
  if (typed === "" || typed.length < minLength) {
    return mismatch(`at least ${characters(minLength)}`);
  }
  if (typed.length > maxLength) return mismatch(`at most ${characters(maxLength)}`);
  // Unlike `test`, `search` keeps no state in a global pattern.
  return pattern && typed.search(pattern) < 0
    ? mismatch(`text that matches ${pattern}`)
    : succeed(typed);
}

// Numbers

/** @internal Inclusive limits for a number. */
export interface Bounds {
  readonly min?: number | undefined;
  readonly max?: number | undefined;
}

const INTEGER = /^\s*[+-]?\d+\s*$/; // -42
const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i; // 1.5e-3
const DECIMAL_COMMA = /\d,\d/; // 1,5
const GROUPED_DIGITS = /^\s*[+-]?(?:\d{1,3}(?:[,.' ]\d{3})+(?!\d)|\d+_\d)/; // 1,000 or 10_000
const EXPONENT = /^\s*[+-]?[\d.]+e[+-]?\d+\s*$/i; // 1.048576e+06
const SERVICE_LINK = /^\s*(?:tcp|udp|sctp):\/\/\S+:\d+\s*$/; // tcp://10.0.0.11:6379

function commaHint(text: string): string | undefined {
  return DECIMAL_COMMA.test(text) ? "use a point for decimals, and no commas" : undefined;
}

/** For a number that people or tools write in another way. */
function digitsHint(text: string): string | undefined {
  if (GROUPED_DIGITS.test(text)) return "write plain digits, with no separator between them";
  if (!EXPONENT.test(text)) return undefined;
  return "write plain digits; Helm writes a large number like this unless it is in quotes";
}

function serviceHint(text: string): string | undefined {
  if (!SERVICE_LINK.test(text)) return undefined;
  return "Kubernetes sets this for a Service of that name; " +
    "set the variable yourself, rename it, or give the pod enableServiceLinks: false";
}

function isWithin(value: number, bounds?: Bounds): boolean {
  return value >= (bounds?.min ?? -Infinity) && value <= (bounds?.max ?? Infinity);
}

function rangeText({ min, max }: Bounds = {}): string {
  if (min === undefined) return max === undefined ? "" : ` of at most ${max}`;
  return max === undefined ? ` of at least ${min}` : ` from ${min} to ${max}`;
}

/** It is NaN for any other text. */
function wholeNumber(text: string): number {
  const value = Number(text) + 0; // Adding 0 turns -0 into 0.
  const isPlain = Number.isSafeInteger(value) && String(value) === text; // Quicker than the pattern
  return isPlain || INTEGER.test(text) ? value : NaN;
}

export function int(text: string, bounds?: Bounds): Parsing<number> {
  const value = wholeNumber(text);
  if (Number.isSafeInteger(value) && isWithin(value, bounds)) return succeed(value);
  const expected = `a whole number${rangeText(bounds)}`;
  if (Number.isNaN(value)) return mismatch(expected, digitsHint(text) ?? serviceHint(text));
  const isHuge = !Number.isSafeInteger(value);
  return mismatch(expected, isHuge ? "it has too many digits to be exact" : undefined);
}

export function float(text: string, bounds?: Bounds): Parsing<number> {
  const value = DECIMAL.test(text.trim()) ? Number(text) : NaN;
  if (Number.isFinite(value) && isWithin(value, bounds)) return succeed(value);
  return mismatch(`a number${rangeText(bounds)}`, commaHint(text));
}

export function port(text: string): Parsing<number> {
  const result = int(text, { min: 0, max: 65535 });
  return result.ok ? result : mismatch("a port from 0 to 65535", serviceHint(text));
}

// Durations

/** @internal The options of `duration` alone. */
export interface DurationOptions {
  /** The unit of a number that has none. The result is still in milliseconds. */
  readonly unit?: "ms" | "s" | "m" | "h" | "d" | undefined;
}

/** The units that we write, largest first, each with its milliseconds. */
export const TIME_UNITS = { d: 86_400_000, h: 3_600_000, m: 60_000, s: 1000, ms: 1 };
const UNIT_NAMES = { d: "days", h: "hours", m: "minutes", s: "seconds", ms: "milliseconds" };

/** The units that we read. The numbers are literals, so that a bundler can drop the table. */
const SPELLINGS: [spelling: RegExp, milliseconds: number][] = [
  [/^(?:w|wks?|weeks?)$/i, 604_800_000],
  [/^(?:d|days?)$/i, 86_400_000],
  [/^(?:h|hrs?|hours?)$/i, 3_600_000],
  [/^(?:m|mins?|minutes?)$/i, 60_000],
  [/^(?:s|secs?|seconds?)$/i, 1000],
  [/^(?:ms|msecs?|millis|milliseconds?)$/i, 1],
  [/^(?:[uµ]s|microseconds?)$/i, 1e-3],
  [/^(?:ns|nanoseconds?)$/i, 1e-6],
];

const BARE_NUMBER = /^[\d.]+$/;
const TIME_PART = /(?<amount>[\d.]+) *(?<unit>[a-zµ]+)(?:,? +(?:and +)?(?=[\d.]))?/giy; // 2 hours,
const ISO_DURATION = /^P(?<date>(?:[\d.]+[WD])*)(?:T(?<time>(?:[\d.]+[HMS])+))?$/i; // P1DT30S
const LONE_CAPITAL_M = /^(?<amount>[\d.]+) *M$/; // 15M
const CALENDAR_UNIT = /\d *(?:y|yrs?|years?|mos?|mons?|months?)(?![a-z])|^P[^T]*\dM/i; // 1y or P1M

/** Adds up the parts of `1h 30m`. It is NaN unless they fill the text, largest unit first. */
function sumOfParts(text: string): number {
  let total = 0;
  let length = 0;
  let previous = Infinity;
  for (const { 0: part, groups } of text.matchAll(TIME_PART)) {
    const unit = SPELLINGS.find(([spelling]) => spelling.test(groups!.unit!))?.[1];
    if (unit === undefined || unit >= previous) return NaN;
    total += unit * Number(groups!.amount);
    length += part.length;
    previous = unit;
  }
  return length > 0 && length === text.length ? total : NaN;
}

function milliseconds(text: string, unit: DurationOptions["unit"]): number {
  if (text === "0") return 0;
  if (BARE_NUMBER.test(text)) return unit ? Number(text) * TIME_UNITS[unit] : NaN;
  if (LONE_CAPITAL_M.test(text)) return NaN;
  const iso = ISO_DURATION.exec(text)?.groups;
  return sumOfParts(iso ? iso.date + (iso.time ?? "") : text);
}

function durationHint(text: string): string | undefined {
  if (CALENDAR_UNIT.test(text)) {
    return "months and years have no fixed length; write days, such as 30d or 365d";
  }
  if (BARE_NUMBER.test(text) && DECIMAL.test(text)) return "add a unit: ms, s, m, h or d";
  return digitsHint(text) ?? commaHint(text);
}

export function duration(text: string, options?: DurationOptions): Parsing<number> {
  const typed = text.trim();
  const unit = options?.unit;
  const total = milliseconds(typed, unit);
  // Rounded, because 1.1 * 3600000 is not whole in binary.
  const value = Number.isInteger(total) ? total : Number(total.toPrecision(15));
  if (value <= Number.MAX_SAFE_INTEGER) return succeed(value);

  const orBare = unit ? `, or a number of ${UNIT_NAMES[unit]}` : "";
  const expected = `a duration such as 500ms, 30s or 1h30m${orBare}`;
  const amount = LONE_CAPITAL_M.exec(typed)?.groups?.amount;
  if (amount === undefined) return mismatch(expected, durationHint(typed));
  const hint = (number: string): string =>
    `M could mean minutes or months; write ${number}m for minutes, or days such as 30d`;
  return mismatch(expected, hint(""), hint(amount));
}

// Sizes

/** @internal The options of `size` alone. */
export interface SizeOptions {
  /** What a lone `K`, `M` or `G` is a power of. `MB` and `MiB` keep their meaning. */
  readonly base?: 1000 | 1024 | undefined;
}

// 512 KiB
const SIZE = /^(?<amount>[\d.]+) *(?:(?<prefix>[kmgtp])(?<binary>i)?)?(?<bytes>b|bytes?)?$/i;
const A_SIZE = "a size such as 1024, 10MB or 512KiB";

function unclearBase(amount: string, prefix: string): Parsing<never> {
  const letter = prefix.toUpperCase();
  const hint = (number: string): string =>
    `write ${number}${letter}iB for powers of 1024, or ${number}${letter}B for powers of 1000`;
  return mismatch(A_SIZE, hint(""), hint(amount));
}

export function size(text: string, options?: SizeOptions): Parsing<number> {
  const { amount, prefix, binary, bytes } = SIZE.exec(text.trim())?.groups ?? {};
  let value = Number(amount);
  if (prefix && value >= 0) {
    let base = options?.base;
    if (binary) base = 1024;
    else if (bytes) base = 1000;
    if (!base) return unclearBase(amount!, prefix);
    const power = "kmgtp".indexOf(prefix.toLowerCase()) + 1;
    value = Math.round(value * base ** power);
  }
  if (Number.isSafeInteger(value)) return succeed(value);
  return mismatch(A_SIZE, digitsHint(text) ?? commaHint(text));
}

// Words

const LENIENT_TRUE = /^(?:true|yes|1)$/i;
const TRUE_WORDS = ["true", "1", "yes", "on", "t", "y", "enable", "enabled"];
const FALSE_WORDS = ["false", "0", "no", "off", "f", "n", "disable", "disabled"];

export function bool(text: string): Parsing<boolean> {
  return succeed(LENIENT_TRUE.test(text.trim()));
}

export function flag(text: string): Parsing<boolean> {
  const word = text.trim().toLowerCase();
  if (TRUE_WORDS.includes(word)) return succeed(true);
  if (FALSE_WORDS.includes(word)) return succeed(false);
  return mismatch("true or false (or yes/no, on/off, 1/0)");
}

export function oneOf<T extends string>(text: string, values: readonly T[]): Parsing<T> {
  const typed = text.trim();
  const exact = values.find((value) => value === typed);
  if (exact !== undefined) return succeed(exact);
  const lowerCase = typed.toLowerCase();
  const [first, ...others] = values.filter((value) => value.trim().toLowerCase() === lowerCase);
  if (first !== undefined && others.every((other) => other === first)) return succeed(first);
  return mismatch(`one of ${values.map((value) => JSON.stringify(value)).join(", ")}`);
}

// URLs

/** @internal The options of `url`. */
export interface UrlOptions {
  readonly protocols?: readonly string[] | undefined;
}

const URL_FORM = /^[A-Za-z][A-Za-z\d+.-]*:[^\0- \x7f-\x9f\s]+$/; // scheme:rest

/** Schemes that have no `//`, perhaps with a driver as in `sqlite+aiosqlite`. */
const WITHOUT_SLASHES =
  /^(?:file|unix|sqlite3?|duckdb|[jo]dbc|r2dbc|mailto|tel|sms|sips?|xmpp|stuns?|turns?|urn|data)(?:\+|$)/;
/** Schemes for which a missing `//` is a typo. */
const WITH_SLASHES = /^(?:https?|wss?|ftps?|postgres(?:ql)?|mysql|mongodb|rediss?|amqps?)(?:\+|$)/;

const ONLY_A_PORT = /^\d{1,5}(?:\/|$)/; // The rest of redis:6379/0
const DATABASE_HOSTS = /^\/\/(?:[^/?#]*@)?(?<hosts>[^/?#]*)/; // //u@a:1,b:2/x
const USER_WITHOUT_HOST = /^\/\/[^/?#]+@\/./; // //me@/shop
const WITH_PROPERTIES = /^\/\/(?:[\w.\\-]+|\[[\da-f:]+\])(?::\d{1,5})?;/i; // //db:1433;database=x
const IN_MEMORY = /^\/\/:memory:/;

// Each of these parses, with the user as the host and the start of the password as the port.
const CUT_PASSWORD = /^\/\/[^/?#:]*:[^#]*#.*@|^\/\/[^/?#:]*:\d*\?[^=]*@/; // //app:12#cd@db
const CUT_WEB_PASSWORD = /^\/\/[^/?#:@]*:\d*[#?\\](?![/!])[^=@]*@/; // Not a route such as #/@mia
const CUT_AT_SLASH = /^\/\/[^/?#:@]*:\d*\/[^?@]*(?:\?[^=@]*)?@/; // //app:42/Xy@db

/** Schemes whose path is the name of a database or the like, which has no `@`. */
const WITH_A_PLAIN_PATH =
  /^(?:postgres(?:ql)?|mysql2?|mariadb|mssql|mongodb|rediss?|amqps?|smtps?|nats|clickhouse)(?:\+|$)/;

/** The start of a password, up to a character that would end it. */
const UNENCODED_PASSWORD = /^:\/\/[^/?#:]*:[^/?#\\\s]*[/?#\\\s].*@/s;

/** Database URLs may list several hosts, have properties, or leave the host out. */
function isDatabaseUrl(rest: string): boolean {
  if (WITH_PROPERTIES.test(rest) || IN_MEMORY.test(rest)) return true;
  const hosts = DATABASE_HOSTS.exec(rest)!.groups!.hosts!;
  if (hosts === "") return USER_WITHOUT_HOST.test(rest);
  return hosts.split(",").every((host) => host !== "" && URL.canParse(`db://${host}`));
}

function isUrl(text: string, schemes: readonly string[] | undefined): boolean {
  if (!URL_FORM.test(text)) return false;
  const isUsual = !schemes && text.startsWith("https://") && !text.includes("@");
  if (isUsual) return URL.canParse(text);
  const colon = text.indexOf(":");
  const scheme = text.slice(0, colon).toLowerCase();
  const rest = text.slice(colon + 1);
  if (schemes && !schemes.includes(scheme)) return false;
  if (!rest.startsWith("//")) {
    const isKnown = schemes ? !WITH_SLASHES.test(scheme) : WITHOUT_SLASHES.test(scheme);
    return isKnown && !ONLY_A_PORT.test(rest);
  }
  if (rest === "//") return false;
  if (scheme === "http" || scheme === "https") {
    return !CUT_WEB_PASSWORD.test(rest) && URL.canParse(text);
  }
  if (WITH_A_PLAIN_PATH.test(scheme) && CUT_AT_SLASH.test(rest)) return false;
  if (CUT_PASSWORD.test(rest) && !WITH_PROPERTIES.test(rest)) return false;
  return URL.canParse(text) || isDatabaseUrl(rest);
}

function urlHint(text: string, start = "https://"): string | undefined {
  if (UNENCODED_PASSWORD.test(text.slice(text.indexOf("://")))) {
    return "percent-encode the password, so that # is %23, / is %2F and ? is %3F";
  }
  if (/\s/.test(text.replace(/^[^:]*/, ""))) return "write a space as %20";
  if (text === "" || text.includes("://") || isUrl(text, undefined)) return undefined;
  return `put a scheme in front, such as ${start}`;
}

export function url(text: string, options?: UrlOptions): Parsing<string> {
  const typed = text.trim();
  const schemes = options?.protocols?.map((name) => name.toLowerCase().split(":")[0]!);
  if (isUrl(typed, schemes)) return succeed(typed);
  const starts = schemes?.map((scheme) => scheme + (WITHOUT_SLASHES.test(scheme) ? ":" : "://"));
  const expected = starts ? `a URL that starts with ${starts.join(" or ")}` : "a URL";
  return mismatch(expected, urlHint(typed, starts?.[0]));
}

// Hosts and addresses

// A pattern with \p{…} is slow to build. Inside a function, only a program that uses it pays.
function isLabel(text: string): boolean {
  return /^(?!-)[\p{L}\p{M}\d_-]{1,63}(?<!-)$/u.test(text); // my_db
}

const OCTET = /^(?:25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)$/; // 255
const IPV6 = /^(?<address>[\da-f:.]+)(?:%[\w.-]+)?$/i; // fe80::1%eth0
const IN_BRACKETS = /^\[(.*)\]$/;

/** A name that ends in a number can only be an IPv4 address. */
function isNameOrIpv4(text: string): boolean {
  const labels = text.replace(/\.$/, "").split(".");
  if (!/^\d+$/.test(labels.at(-1)!)) {
    return labels.join(".").length <= 253 && labels.every(isLabel);
  }
  const octets = text.split(".");
  return octets.length === 4 && octets.every((octet) => OCTET.test(octet));
}

function isIpv6(text: string): boolean {
  const address = IPV6.exec(text.replace(IN_BRACKETS, "$1"))?.groups?.address;
  return address !== undefined && URL.canParse(`http://[${address}]`);
}

// https://db:5432/shop
const AROUND_A_HOST =
  /^(?<scheme>[\w+.-]+:\/\/)?(?:[^/]*@)?(?:\[[^\]]*\]|[^/:]*)(?<port>:\d+)?(?<path>\/.*)?$/s;

export function host(text: string): Parsing<string> {
  const typed = text.trim();
  if (isNameOrIpv4(typed) || isIpv6(typed)) return succeed(typed);
  const parts = Object.entries(AROUND_A_HOST.exec(typed)?.groups ?? {});
  const extras = parts.filter(([, part]) => part).map(([name]) => name).join(" and ");
  return mismatch("a host name or an IP address", extras ? `leave out the ${extras}` : undefined);
}

function isMailboxWord(text: string): boolean {
  return /^[\p{L}\p{M}\w!#$%&'*+/=?^`{|}~-]+$/u.test(text); // mia+shop
}

function emailHint(text: string): string | undefined {
  if (/^mailto:/i.test(text)) return "leave out mailto:";
  if (text.indexOf("@") < text.lastIndexOf("@")) return "give one address";
  return /<[^<]*>/.test(text) ? "give the address alone, with no name and no < >" : undefined;
}

/** Most addresses have this form, and need no further check: mia.berg@mail.example.com */
const PLAIN_EMAIL = /^[\w+-]+(?:\.[\w+-]+)*@(?:[a-z\d]{1,63}\.){1,2}[a-z]{2,63}$/i;

export function email(text: string): Parsing<string> {
  const typed = text.trim();
  if (PLAIN_EMAIL.test(typed)) return succeed(typed);
  const [mailbox = "", domain, another] = typed.split("@", 3);
  const isAddress = domain !== undefined && another === undefined && !domain.endsWith(".") &&
    isNameOrIpv4(domain) && mailbox.split(".").every(isMailboxWord);
  return isAddress ? succeed(typed) : mismatch("an email address", emailHint(typed));
}

// PEM

const LINE_END = /\r\n?|\n|(?:\\{1,2}r)?\\{1,2}n/; // A real one, or \n as two characters
const PEM_BOUNDARY = /^-----(?<edge>BEGIN|END) (?<label>[^-]+(?:-[^-]+)*)-----$/;
const PEM_EXTRA = /^[\w-]+: |^=.{4}$/; // A header such as Proc-Type, or OpenPGP's checksum
const BASE64 = /^[A-Za-z\d+/]+={0,2}$/;

function isWholeBody(lines: readonly string[]): boolean {
  const body = lines.filter((line) => !PEM_EXTRA.test(line)).join("");
  return body.length % 4 === 0 && BASE64.test(body);
}

/**
 * There may be text between the blocks, as in a bundle of certificates, unless it has a boundary.
 */
function areWholeBlocks(lines: readonly string[]): boolean {
  let open: { label: string | undefined; at: number } | undefined;
  let blocks = 0;
  for (const [at, line] of lines.entries()) {
    const { edge, label } = PEM_BOUNDARY.exec(line)?.groups ?? {};
    if (edge === "BEGIN" && !open) {
      open = { label, at };
    } else if (edge === "END" && open && open.label === label) {
      if (!isWholeBody(lines.slice(open.at + 1, at))) return false;
      open = undefined;
      blocks++;
    } else if (/^-----[BE]|-----(?:BEGIN|END)/.test(line)) {
      return false;
    }
  }
  return blocks > 0 && !open;
}

function pemHint(lines: readonly string[]): string | undefined {
  if (lines.some((line) => line.includes("-----BEGIN") && line.includes("-----END"))) {
    return "its line ends are lost; keep them, or write each as \\n";
  }
  if (!lines.some((line) => PEM_BOUNDARY.test(line))) return undefined;
  return "a block is cut short or damaged; copy all of it, from -----BEGIN to its -----END line";
}

export function pem(text: string): Parsing<string> {
  const lines = text.split(LINE_END).map((line) => line.trim());
  if (!areWholeBlocks(lines)) return mismatch("PEM, from -----BEGIN to -----END", pemHint(lines));
  const finalLineEnd = lines.at(-1) === "" ? "\n" : "";
  return succeed(lines.join("\n").trim() + finalLineEnd);
}

// Lists

const JSON_SCALAR = /"(?:[^"\\]|\\.)*"|[^\s,[\]]+/g;
const STARTS_AS_ARRAY = /^\[\s*["']/; // ['a', 'b']
const ONE_PAIR_OF_BRACKETS = /^\[[^[\]]*\]$/; // [a, b], and not [::1],[::2]
const ONE_PAIR_OF_QUOTES = /^"(?:[^"]*|\[.*\])"$|^'[^']*'$/s; // "a,b", and not "a","b"

export const REMOVE_QUOTES =
  "remove the quotes, which docker --env-file and others keep as part of the value";

export function expectedList(separator: string): string {
  return `a list separated by ${JSON.stringify(separator)}`;
}

export function splitAt(text: string, separator: string): string[] {
  return text.split(separator).map((item) => item.trim()).filter(Boolean);
}

/** A number keeps its digits, since `JSON.parse` would round a long one. */
function scalarsOf(array: string): string[] {
  const tokens = array.match(JSON_SCALAR) ?? [];
  return tokens.map((token) => token.startsWith('"') ? JSON.parse(token) : token);
}

/** The texts of a list's items: those of a JSON array, or the parts between separators. */
export function items(text: string, separator: string): Parsing<string[]> {
  const typed = text.trim();
  const expected = expectedList(separator);
  const array = typed.startsWith("[") ? json(typed) : undefined;
  if (array?.ok) {
    const isFlat = (array.value as unknown[]).every((item) => typeof item !== "object");
    if (isFlat) return succeed(scalarsOf(typed));
    return mismatch(expected, "the items of a JSON array must be text, numbers or booleans");
  }
  const isSeveral = typed.includes(separator);
  if (STARTS_AS_ARRAY.test(typed) || isSeveral && ONE_PAIR_OF_BRACKETS.test(typed)) {
    return mismatch(expected, 'leave out the brackets, or write a JSON array such as ["a","b"]');
  }
  // Single quotes around one item may belong to it, as in the 'self' of a security policy.
  if (ONE_PAIR_OF_QUOTES.test(typed) && (isSeveral || typed.startsWith('"'))) {
    return mismatch(expected, REMOVE_QUOTES);
  }
  return succeed(splitAt(text, separator));
}

// JSON

export function json(text: string): Parsing<unknown> {
  try {
    return succeed(JSON.parse(text.trim()));
  } catch {
    return mismatch("JSON"); // The message of JSON.parse quotes its input.
  }
}
