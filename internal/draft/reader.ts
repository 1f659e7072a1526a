// Which reader suits a variable, by its name, its values and what the code does with it.
import type { Format } from "../shape/format.ts";
import * as formats from "../shape/formats.ts";
import { jsonFormat, listFormat } from "../shape/user_formats.ts";
import type { CodeType, Mention } from "./mention.ts";

// The last word of a name
const PORT = /(?:^|_)PORT$/;
const ADDRESS = /(?:^|_)UR[LI]$/;
const HOST = /(?:^|_)HOST(?:NAME)?$/;
const MAIL = /(?:^|_)(?:E?MAIL|FROM|TO|SENDER|ADDRESS)$/;
const PLURAL = /(?:[^S]S|LIST)$/;
/** Digits that are an identifier, not a quantity. */
const LABEL =
  /(?:^|_)(?:ID|VERSION|TAG|NAME|USER|USERNAME|CODE|ZIP|PIN|PHONE|NUMBER|ACCOUNT|PREFIX|LANG|LOCALE|COUNTRY)$/;

/** JWT libraries take such a text themselves, and would read milliseconds as seconds. */
const TOKEN_LIFETIME = /EXPIRES?_IN$|^JWT_.*EXPIR/;

// Any word of a name
const SWITCH = /(?:^|_)(?:ENABLED?|DISABLED?|DEBUG|VERBOSE|USE|IS|ALLOW|SKIP|FORCE|REQUIRE)(?:_|$)/;
const TIME = /TIME|TTL|INTERVAL|DELAY|DURATION|EXPIR|PERIOD|(?:^|_)(?:AGE|WINDOW|WAIT)(?:_|$)/;
const COUNT =
  /(?:^|_)(?:PORT|COUNT|MAX|MIN|LIMIT|SIZE|LENGTH|TTL|TIMEOUT|MS|WORKERS|RETRIES)(?:_|$)/;
const FRACTION = /(?:^|_)(?:RATE|RATIO|FACTOR|THRESHOLD|TEMPERATURE)(?:_|$)/;

// Values. A number with a leading zero, such as 01234, is text.
const WHOLE = /^-?(?:0|[1-9]\d*)$/;
const DECIMAL = /^-?(?:0|[1-9]\d*)(?:\.\d+)?$/;
const TRUE_OR_FALSE = /^(?:true|false|yes|no|on|off)$/i;
const HAS_TIME_UNIT = /\d\s?(?:ms|s|secs?|seconds?|mins?|minutes?|h|hours?|d|days?)$/; // Not 10m
const HAS_SIZE_UNIT = /\d\s?[kmgt](?:i?b|i)$/i;
const HAS_SCHEME = /^[a-z][a-z\d+.-]*:\/\//i;

/** Whether a value looks as if this reader was meant. It must also accept the value. */
type Sign = (name: string, value: string) => boolean;

const LIST = listFormat(undefined, ",");
const JSON_TEXT = jsonFormat();

/** The first that fits is chosen. */
const READERS: [Format, Sign][] = [
  [formats.PEM, () => true],
  [JSON_TEXT, (_, value) => /^[[{]/.test(value)],
  [LIST, (name, value) => PLURAL.test(name) && /^[^\s,]+(?:, ?[^\s,]+)+$/.test(value)],
  [formats.URL_TEXT, (name, value) => ADDRESS.test(name) || HAS_SCHEME.test(value)],
  [formats.TEXT, (name) => LABEL.test(name)],
  [formats.TEXT, (name, value) => TOKEN_LIFETIME.test(name) && !WHOLE.test(value)],
  [formats.PORT, (name, value) => PORT.test(name) && WHOLE.test(value)],
  [
    formats.FLAG,
    (name, value) => TRUE_OR_FALSE.test(value) || SWITCH.test(name) && /^[01]$/.test(value),
  ],
  [formats.INT, (name, value) => WHOLE.test(value) && !FRACTION.test(name)],
  [
    formats.FLOAT,
    (name, value) => DECIMAL.test(value) && (FRACTION.test(name) || value.includes(".")),
  ],
  [
    formats.DURATION,
    (name, value) => HAS_TIME_UNIT.test(value) || TIME.test(name) && /[a-z]/i.test(value),
  ],
  [formats.SIZE, (_, value) => HAS_SIZE_UNIT.test(value)],
  [formats.HOST, (name) => HOST.test(name)],
  [formats.EMAIL, (name) => MAIL.test(name)],
];

/** With no value, only a name that leaves no doubt counts. */
function readerByName(name: string): Format {
  if (PORT.test(name)) return formats.PORT;
  if (name.startsWith("VERCEL_")) return formats.TEXT; // Its VERCEL_URL has no scheme.
  return ADDRESS.test(name) ? formats.URL_TEXT : formats.TEXT;
}

/** The readers for what code converts a value to, the narrowest first. */
function readersOf(type: CodeType, name: string, values: readonly string[]): Format[] {
  const whole = [...PORT.test(name) ? [formats.PORT] : [], formats.INT];
  switch (type) {
    case "int":
      return whole;
    case "float":
      return [formats.FLOAT];
    case "number": {
      const isWhole = !FRACTION.test(name) && (values.length > 0 || COUNT.test(name));
      return [...isWhole ? whole : [], formats.FLOAT];
    }
    case "flag":
      return [formats.FLAG];
    case "list":
      return [LIST];
    case "json":
      return [JSON_TEXT];
    case "url":
      return [formats.URL_TEXT];
    case "port":
      return [formats.PORT];
    case "host":
      return [formats.HOST];
    case "email":
      return [formats.EMAIL];
  }
}

/** These return the text as it is. A port becomes a number, which its users take as well. */
const KEEP_THE_TEXT: readonly Format[] = [
  formats.TEXT,
  formats.URL_TEXT,
  formats.HOST,
  formats.EMAIL,
  formats.PORT,
  formats.PEM,
];

/** A reader that accepts all the values. The code's type comes first, if it does. */
export function chooseReader(
  name: string,
  values: readonly string[],
  { type, isPassedOn }: Pick<Mention, "type" | "isPassedOn"> = {},
): Format {
  const upper = name.toUpperCase().replace(/[.-]/g, "_");
  const accepts = (format: Format) => values.every((value) => format.parse(value).ok);
  const fromCode = type && readersOf(type, upper, values).find(accepts);
  if (fromCode) return fromCode;
  if (values.length === 0) return readerByName(upper);
  const fitting = READERS.find(([format, sign]) =>
    values.every((value) => sign(upper, value.trim())) && accepts(format)
  );
  const format = fitting?.[0] ?? formats.TEXT;
  return isPassedOn && !KEEP_THE_TEXT.includes(format) ? formats.TEXT : format;
}

/** A password may be all digits, or `no`, and the next one will not be. */
export function readerForSecret(format: Format): Format {
  return [formats.URL_TEXT, formats.PEM, JSON_TEXT].includes(format) ? format : formats.TEXT;
}
