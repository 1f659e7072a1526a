// Finds secrets in a text by its form alone. These rules err on the side of hiding, since the texts
// that get printed are mostly those that did not parse.
import type { Span } from "../secrets/spans.ts";

// Credentials that a label or a URL marks as such

const KEY_WORD = /key|token|secret|pass|pwd|sig|auth|credential/;
const REST_OF_KEY = /[\w.-]{0,30}|[\w .-]{0,30}(?:\\*["'`]\]?|&quot;|%22)/; // -value\"
const WEB_PORT = /(?<=^https?:\/\/[\w.-]{1,253}):\d{1,5}(?:\/|$)/; // The end of http://keycloak:8080
/** The end of auth-service:8080, but not of password:1234. */
const HOST_PORT =
  /(?<=(?:^|[, ]|\/\/)[a-z\d.-]{1,253})(?<!key|token|secret|pass\w*|pwd|sig|value|credentials?):\d{2,5}(?:[/,]|$)/;
const SEPARATOR = /[=:>]|%3[AD]/;

/** All that follows one of these is hidden. */
const CREDENTIAL_KEYS = [
  // password=, "secret-value" : or <token>
  new RegExp(
    `(?:${KEY_WORD.source})(?:${REST_OF_KEY.source})\\s*(?!${WEB_PORT.source}|${HOST_PORT.source})(?:${SEPARATOR.source})`,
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

/** The text before the `@` of a URL. */
function userInfo(text: string): Span | undefined {
  const start = SCHEME.exec(text)?.[0].length ?? 0;
  const at = text.lastIndexOf("@");
  const isEmail = !URL_PUNCTUATION.test(text.slice(0, at));
  if (at >= 0 && !isEmail) return [start, at];
  const hasPassword = start > 0 &&
    text.slice(start).split(NEXT_URL).some((it) => PASSWORD_FOR_PORT.test(it));
  return hasPassword ? [start, text.length] : undefined;
}

/** The user of a URL, and all that follows a label such as `password=` or `secretKey`. */
export function labelledSpans(text: string, secretKey: RegExp | undefined): Span[] {
  const labels = [...CREDENTIAL_KEYS, secretKey].map((label) => label?.exec(text));
  const rest = Math.min(...labels.map((it) => it ? it.index + it[0].length : text.length));
  const spans: Span[] = [userInfo(text) ?? [0, 0], [rest, text.length]];
  return spans.filter(([start, end]) => start < end);
}

// Keys with no label

const TOKEN_PREFIX =
  /[sr]k[-_]|gh[opsur]_|github_pat_|glpat-|xox[a-z]-|xapp-|whsec_|npm_|hf_|gsk_|xai-|sbp_|shp[a-z]{2}_|dd[opw]_|pypi-|SG\.|AIza|AKIA|ASIA(?=[A-Z\d]{16})/;
/** The base64 of JSON, as in a JWT or a credentials file, or of PEM. */
const ENCODED_START = /eyJ|ewo[gJ]|ew0K|LS0tLS1CRUdJT/;
const KNOWN_KEY = new RegExp(
  `(?<![A-Za-z\\d])(?:(?:${TOKEN_PREFIX.source})(?=[\\w.-]{0,40}[A-Z\\d]|[a-z_]*[a-z]{20})` +
    `|${ENCODED_START.source})[\\w+/.=-]{16,}`,
  "g",
);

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
  const spans = Array.from(
    text.matchAll(KNOWN_KEY),
    (it): Span => [it.index, it.index + it[0].length],
  );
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
