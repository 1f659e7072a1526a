// Finds secrets in a text by its form alone. These rules err on the side of hiding, since the texts
// that get printed are mostly those that did not parse.
import type { Span } from "./spans.ts";

// Credentials that a label or a URL marks as such

/** A lookahead, so that it finds both words where they overlap, as in secretoken. */
const KEY_WORD = /(?=(key|token|secret|pass|pwd|sig|auth|credential))/gi;
/** What may come between that word and its separator. */
const ENDS_OF_A_LABEL = [
  /^[\w.-]{0,30}\s*/, // The "word " of password =
  /^[\w .-]{0,30}(?:\\*["'`]\]?|&quot;|%22)\s*/i, // The -value" of "secret-value":
];
const SEPARATOR = /^(?:[=:>]|%3[AD])/i;

const WEB_HOST = /^https?:\/\/[\w.-]{1,253}$/i; // http://keycloak
const WEB_PORT = /^:\d{1,5}(?:\/|$)/;
const LAST_HOST = /(?:^|[, ]|\/\/)[a-z\d.-]{1,253}$/i; // auth-service
const PORT_IN_A_LIST = /^:\d{2,5}(?:[/,]|$)/;
const NAMES_A_VALUE = /(?:key|token|secret|pass\w*|pwd|sig|value|credentials?)$/i;
/** More than a scheme and a host name can have. */
const LOOK_BEHIND = 300;

/** Whether the colon here starts a port, as in auth-service:8080 but not in password:1234. */
function startsPort(text: string, at: number): boolean {
  const [before, after] = [text.slice(Math.max(0, at - LOOK_BEHIND), at), text.slice(at)];
  if (WEB_PORT.test(after) && WEB_HOST.test(before)) return true;
  return PORT_IN_A_LIST.test(after) && LAST_HOST.test(before) && !NAMES_A_VALUE.test(before);
}

/** Where the value starts after the first label, such as `password=` or `<token>`. */
function findLabelledValue(text: string): number | undefined {
  for (const { 1: word, index } of text.matchAll(KEY_WORD)) {
    const wordEnd = index + word!.length;
    for (const ending of ENDS_OF_A_LABEL) {
      const at = wordEnd + (ending.exec(text.slice(wordEnd))?.[0].length ?? 0);
      const separator = SEPARATOR.exec(text.slice(at))?.[0];
      if (separator && !startsPort(text, at)) return at + separator.length;
    }
  }
  return undefined;
}

/** All that follows one of these is hidden too. */
const OTHER_LABELS = [
  /\bBearer |--(?:password|token|secret)[\w-]{0,20} /i,
  /PRIVATE KEY(?: BLOCK)?-----/,
  /hooks\.slack\.com\/|discord(?:app)?\.com\/api\/webhooks\//,
];

const BEFORE_USER = /^[^:@]*:\/\//; // db://
const NEXT_URL = /[,;\s]["']?(?:https?|wss?):\/\//; // The middle of https://a,https://b
const URL_PUNCTUATION = /[:/]/;
const PASSWORD_FOR_PORT = /^[^/:[]*:(?!\d{1,6}\w?(?:[/?#,\s"']|$))./s; // user:plum, with no host

/** The text before the `@` of a URL. */
function userInfo(text: string): Span | undefined {
  const start = BEFORE_USER.exec(text)?.[0].length ?? 0;
  const at = text.lastIndexOf("@");
  const isEmail = !URL_PUNCTUATION.test(text.slice(0, at));
  if (at >= 0 && !isEmail) return [start, at];
  const hasPassword = start > 0 &&
    text.slice(start).split(NEXT_URL).some((it) => PASSWORD_FOR_PORT.test(it));
  return hasPassword ? [start, text.length] : undefined;
}

/** The user of a URL, and all that follows a label such as `password=` or `secretKey`. */
export function labelledSpans(text: string, secretKey: RegExp | undefined): Span[] {
  const labels = [...OTHER_LABELS, secretKey].map((label) => label?.exec(text));
  const ends = labels.map((it) => it ? it.index + it[0].length : text.length);
  const rest = Math.min(findLabelledValue(text) ?? text.length, ...ends);
  const spans: Span[] = [userInfo(text) ?? [0, 0], [rest, text.length]];
  return spans.filter(([start, end]) => start < end);
}

// Keys with no label

/** How the tokens of Stripe, GitHub, Slack, AWS and others start. */
const TOKEN_START =
  /(?<![A-Za-z\d])(?:[sr]k[-_]|gh[opsur]_|github_pat_|glpat-|xox[a-z]-|xapp-|whsec_|npm_|hf_|gsk_|xai-|sbp_|shp[a-z]{2}_|dd[opw]_|pypi-|SG\.|AIza|AKIA|ASIA(?=[A-Z\d]{16}))/g;
/** Unlike the rest of npm_package_version, that of a token has a capital, a digit or a long run. */
const UNLIKE_WORDS = /^(?:[\w.-]{0,40}[A-Z\d]|[a-z_]{200}|[a-z_]*[a-z]{20})/; // The 200 keeps it linear.
/** The base64 of JSON, as in a JWT or a credentials file, or of PEM. */
const ENCODED_START = /(?<![A-Za-z\d])(?:eyJ|ewo[gJ]|ew0K|LS0tLS1CRUdJT)/g;
const REST_OF_A_KEY = /^[\w+/.=-]{16,}/;

/** The keys that begin with `start`. With `form`, what follows that must match it. */
function findKnownKeys(text: string, start: RegExp, form?: RegExp): Span[] {
  const spans: Span[] = [];
  for (const { 0: prefix, index } of text.matchAll(start)) {
    const isInsideLast = index < (spans.at(-1)?.[1] ?? 0);
    const rest = text.slice(index + prefix.length);
    if (isInsideLast || form?.test(rest) === false) continue;
    const length = REST_OF_A_KEY.exec(rest)?.[0].length;
    if (length) spans.push([index, index + prefix.length + length]);
  }
  return spans;
}

const LONG_WORD = /[\w+/-]{20,}=*/g;
const LONG_RUN = /[A-Za-z\d]{8,}/g;
const PIECE = /[A-Z]?[a-z]+|[A-Z]+(?![a-z])|\d+/g; // Each of my, Bucket and 2024
const UNPRONOUNCEABLE = /(?:([b-df-hj-np-tv-xz])(?!\1)){7}/i;
const HEX_OR_UUID = /[\da-f]{32}|[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}/i;
const IN_A_HOST_NAME = /^(?:\/\/)?[a-z\d-]+\.[a-z]/; // //d1a2b3c4.cdn.example
const URL_OR_PATH = /:\/\/|^[.~]*\/[a-z]{2,}\//;
/** A hash under such a name identifies a build. */
const NAMES_A_BUILD = /COMMIT|(?:^|_)SHA|REVISION|VERSION|RELEASE|DIGEST|CHECKSUM/i;

/** Words make long pieces, and random characters make pieces of at most this average length. */
const LONGEST_RANDOM_AVERAGE = 3.6;

function isRandom(run: string): boolean {
  const averagePiece = run.length / run.match(PIECE)!.length;
  return averagePiece <= LONGEST_RANDOM_AVERAGE || UNPRONOUNCEABLE.test(run);
}

/** Where the random part of a word starts, if it has one of at least twenty characters. */
function randomStart(word: string): number | undefined {
  const runs = [...word.matchAll(LONG_RUN)].filter(([run]) => isRandom(run));
  const length = runs.reduce((sum, [run]) => sum + run.length, 0);
  return HEX_OR_UUID.exec(word)?.index ?? (length >= 20 ? runs[0]?.index : undefined);
}

/** What is clearly a key: a known kind of token, or a long random word. */
export function keySpans(text: string, name: string): Span[] {
  const spans = [
    ...findKnownKeys(text, TOKEN_START, UNLIKE_WORDS),
    ...findKnownKeys(text, ENCODED_START),
  ];
  if (NAMES_A_BUILD.test(name)) return spans;
  const keepsFolders = URL_OR_PATH.test(text);
  for (const { 0: word, index } of text.matchAll(LONG_WORD)) {
    const end = index + word.length;
    const start = randomStart(word);
    if (start === undefined || IN_A_HOST_NAME.test(text.slice(index, end + 2))) continue;
    spans.push([keepsFolders ? index + word.lastIndexOf("/", start) + 1 : index, end]);
  }
  return spans;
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
