// URLs, hosts and email addresses.
import { succeed } from "../../validate.ts";
import type { Problem } from "../validate/problem.ts";
import { isSentence, mismatch, type Parsing, pastLimit } from "./mismatch.ts";

// URLs

/**
 * The options for reading a URL.
 *
 * @category Types for options
 */
export interface UrlOptions {
  /** The allowed schemes, with or without their colon, such as `["https"]`. */
  readonly protocols?: readonly string[] | undefined;
}

const URL_FORM = /^[A-Za-z][A-Za-z\d+.-]*:[^\0- \x7f-\x9f\s]+$/; // scheme:rest

/** Schemes that have no `//`, perhaps with a driver as in `sqlite+aiosqlite`. */
const WITHOUT_SLASHES =
  /^(?:file|unix|sqlite3?|duckdb|[jo]dbc|r2dbc|mailto|tel|sms|sips?|xmpp|stuns?|turns?|urn|data)(?:\+|$)/;
/** Schemes for which a missing `//` is a typo. */
const WITH_SLASHES = /^(?:https?|wss?|ftps?|postgres(?:ql)?|mysql|mongodb|rediss?|amqps?)(?:\+|$)/;

/** A browser runs these as code when someone follows the link. */
const SCRIPT_URL = /^(?:(?:java|vb|live)script:|data:[^,;]*(?:html|script))/i;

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

/** Schemes whose host is a name in DNS, and in which a backslash counts as a slash. */
const DNS_HOST = /^(?:(?:https?|wss?|ftp):[/\\]+(?:[^/?#\\]*@)?|file:\/\/)([^/?#\\]*)/i;
const ESCAPED_BYTE = /%[\da-f]{2}/gi;
const PORT_SUFFIX = /:\d*$/;
const ASCII_HOST = /^[\w.:[\]-]*$/;

const LONGEST_HOST = 253;
const LONGEST_LABEL = 63;

function fitsDns(host: string): boolean {
  const name = host.replace(/\.$/, "");
  return name.length <= LONGEST_HOST && name.split(".").every((it) => it.length <= LONGEST_LABEL);
}

function hasOverlongHost(url: string): boolean {
  const host = DNS_HOST.exec(url)?.[1]?.replace(PORT_SUFFIX, "") ?? "";
  if (ASCII_HOST.test(host)) return !fitsDns(host);
  // DNS has such a name in Punycode, and converting to that takes quadratic time.
  const isFarTooLong = host.replace(ESCAPED_BYTE, "_").length > LONGEST_HOST + 1;
  return isFarTooLong || URL.canParse(url) && !fitsDns(new URL(url).hostname);
}

function isUrl(text: string, schemes: readonly string[] | undefined): boolean {
  if (!URL_FORM.test(text) || hasOverlongHost(text)) return false;
  const colon = text.indexOf(":");
  const scheme = text.slice(0, colon).toLowerCase();
  const rest = text.slice(colon + 1);
  if (schemes ? !schemes.includes(scheme) : SCRIPT_URL.test(text)) return false;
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

function startOfUrl(scheme: string): string {
  return scheme + (WITHOUT_SLASHES.test(scheme) ? ":" : "://");
}

function expectedUrl(schemes: readonly string[] | undefined): string {
  return schemes ? `a URL that starts with ${schemes.map(startOfUrl).join(" or ")}` : "a URL";
}

const ENCODE_PASSWORD = "percent-encode the password, so that # is %23, / is %2F and ? is %3F";
const ENCODE_SPACE = "write a space as %20";

function schemeHint(schemes: readonly string[] | undefined): string {
  return `put a scheme in front, such as ${startOfUrl(schemes?.[0] ?? "https")}`;
}

function urlHint(text: string, schemes: readonly string[] | undefined): string | undefined {
  if (SCRIPT_URL.test(text)) return undefined;
  if (UNENCODED_PASSWORD.test(text.slice(text.indexOf("://")))) return ENCODE_PASSWORD;
  if (/\s/.test(text.replace(/^[^:]*/, ""))) return ENCODE_SPACE;
  if (text === "" || text.includes("://") || isUrl(text, undefined)) return undefined;
  return schemeHint(schemes);
}

/**
 * Most web addresses have this form, and need no further check: https://shop.example.com:8443/a?b=c
 * It leaves out an IP address, a name in Punycode, and any `@`, which may end a password.
 */
const PLAIN_WEB_URL =
  /^https?:\/\/(?:(?!xn--)[a-z\d-]{1,60}\.){0,3}(?!xn--)[a-z][a-z\d-]{0,59}(?::\d{1,4})?(?:[/?#][!-?A-~]*)?$/;

function isPlainWebUrl(text: string, protocols: readonly string[] | undefined): boolean {
  if (!PLAIN_WEB_URL.test(text)) return false;
  return !protocols || protocols.includes(text.startsWith("https") ? "https" : "http");
}

export function url(text: string, options?: UrlOptions): Parsing<string> {
  const typed = text.trim();
  if (isPlainWebUrl(typed, options?.protocols)) return succeed(typed);
  const schemes = options?.protocols?.map((name) => name.toLowerCase().split(":")[0]!);
  if (isUrl(typed, schemes)) return succeed(typed);
  const limit = schemes && isUrl(typed, undefined) ? "protocols" : undefined;
  return pastLimit(limit, expectedUrl(schemes), urlHint(typed, schemes));
}

export function explainUrl(message: string): Problem | undefined {
  const isAboutUrl = (schemes?: readonly string[]): boolean =>
    isSentence(message, expectedUrl(schemes), [ENCODE_PASSWORD, ENCODE_SPACE, schemeHint(schemes)]);
  if (isAboutUrl()) return { code: "url" };
  const starts = message.split(";", 1)[0]!.split(" ").filter((word) => word.includes(":"));
  const protocols = starts.map((start) => start.split(":")[0]!);
  return isAboutUrl(protocols) ? { code: "url", protocols } : undefined;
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
    return labels.join(".").length <= LONGEST_HOST && labels.every(isLabel);
  }
  const octets = text.split(".");
  return octets.length === 4 && octets.every((octet) => OCTET.test(octet));
}

function isIpv6(text: string): boolean {
  const address = IPV6.exec(text.replace(IN_BRACKETS, "$1"))?.groups?.address;
  return address !== undefined && URL.canParse(`http://[${address}]`);
}

const SCHEME = /^[\w+.-]+:\/\//;
const HOST_AND_PORT = /^(?:\[[^\]]*\]|[^:]*)(?<port>:\d+)?$/; // db:5432 or [::1]:5432

const A_HOST = "a host name or an IP address";

function omissionHint(extras: readonly string[]): string | undefined {
  return extras.length > 0 ? `leave out the ${extras.join(" and ")}` : undefined;
}

/** Names what surrounds the host in a text such as https://db:5432/shop. */
function hostHint(text: string): string | undefined {
  const [authority = "", path] = text.replace(SCHEME, "").split("/", 2);
  const address = HOST_AND_PORT.exec(authority.slice(authority.lastIndexOf("@") + 1));
  if (!address || authority === "") return undefined;
  return omissionHint([
    ...SCHEME.test(text) ? ["scheme"] : [],
    ...address.groups!.port ? ["port"] : [],
    ...path !== undefined ? ["path"] : [],
  ]);
}

export function host(text: string): Parsing<string> {
  const typed = text.trim();
  if (isNameOrIpv4(typed) || isIpv6(typed)) return succeed(typed);
  return mismatch(A_HOST, hostHint(typed));
}

export function explainHost(message: string): Problem | undefined {
  const extras = ["scheme", "port", "path"].filter((extra) => message.includes(extra));
  return isSentence(message, A_HOST, [omissionHint(extras)]) ? { code: "host" } : undefined;
}

function isMailboxWord(text: string): boolean {
  return /^[\p{L}\p{M}\w!#$%&'*+/=?^`{|}~-]+$/u.test(text); // mia+shop
}

/** Such as U+FE0F. The address would look like another one. */
function hasInvisibleCharacter(text: string): boolean {
  return /\p{Default_Ignorable_Code_Point}/u.test(text);
}

const TWO_AT_SIGNS = /@[^@]*@/;
const ANGLE_BRACKETS = /<[^<]*>/; // Mia <mia@example.com>

const AN_EMAIL = "an email address";
const EMAIL_HINTS = {
  mailto: "leave out mailto:",
  several: "give one address",
  named: "give the address alone, with no name and no < >",
  invisible: "it has an invisible character; type it again",
  noEnding: "add an ending such as .com",
};

function emailHint(text: string): string | undefined {
  if (/^mailto:/i.test(text)) return EMAIL_HINTS.mailto;
  if (TWO_AT_SIGNS.test(text)) return EMAIL_HINTS.several;
  return ANGLE_BRACKETS.test(text) ? EMAIL_HINTS.named : undefined;
}

/** Most addresses have this form, and need no further check: mia.berg@mail.example.com */
const PLAIN_EMAIL = /^[\w+-]+(?:\.[\w+-]+)*@(?:[a-z\d]{1,63}\.){1,2}[a-z]{2,63}$/i;

const LONGEST_EMAIL = 254;
const A_SHORTER_EMAIL = `${AN_EMAIL} of at most ${LONGEST_EMAIL} characters`;
const TOP_LEVEL_DOMAIN = /\.[^.@\d][^.@]+$/; // .com

/**
 * The options for reading an email address.
 *
 * @category Types for options
 */
export interface EmailOptions {
  /** Refuses an address whose domain has no ending such as `.com`. */
  readonly requireTld?: boolean | undefined;
}

function isEmail(text: string): boolean {
  const at = text.indexOf("@");
  return at > 0 && !text.endsWith(".") && isNameOrIpv4(text.slice(at + 1)) &&
    text.slice(0, at).split(".").every(isMailboxWord);
}

export function email(text: string, options?: EmailOptions): Parsing<string> {
  const typed = text.trim();
  if (typed.length > LONGEST_EMAIL) return mismatch(A_SHORTER_EMAIL);
  if (PLAIN_EMAIL.test(typed)) return succeed(typed);
  if (hasInvisibleCharacter(typed)) return mismatch(AN_EMAIL, EMAIL_HINTS.invisible);
  if (!isEmail(typed)) return mismatch(AN_EMAIL, emailHint(typed));
  return options?.requireTld && !TOP_LEVEL_DOMAIN.test(typed)
    ? pastLimit("requireTld", AN_EMAIL, EMAIL_HINTS.noEnding)
    : succeed(typed);
}

export function explainEmail(message: string): Problem | undefined {
  if (isSentence(message, A_SHORTER_EMAIL)) return { code: "length", max: LONGEST_EMAIL };
  return isSentence(message, AN_EMAIL, Object.values(EMAIL_HINTS)) ? { code: "email" } : undefined;
}
