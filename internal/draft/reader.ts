// Which reader suits a variable, by its name, its values and what the code does with it.
import { endsInASecret } from "../secrets/samples.ts";
import type { Format } from "../shape/format.ts";
import * as formats from "../shape/formats.ts";
import { jsonFormat, listFormat } from "../shape/user_formats.ts";
import type { CodeType, Mention } from "./mention.ts";

// The last word of a name
const PORT_NAME = /(?:^|_)PORT$/;
const ADDRESS_NAME = /(?:^|_)UR[LI]$/;
const HOST_NAME = /(?:^|_)HOST(?:NAME)?$/;
const MAIL_NAME = /(?:^|_)(?:E?MAIL|FROM|TO|SENDER|ADDRESS)$/;
const PLURAL_NAME = /(?:[^S]S|LIST)$/;
/** Digits that are an identifier, not a quantity. */
const LABEL_NAME =
  /(?:^|_)(?:ID|VERSION|TAG|NAME|USER|USERNAME|CODE|ZIP|PIN|PHONE|NUMBER|ACCOUNT|PREFIX|LANG|LOCALE|COUNTRY)$/;

/** JWT libraries take such a text themselves, and would read milliseconds as seconds. */
const TOKEN_LIFETIME = /EXPIRES?_IN$|^JWT_.*EXPIR/;

// Any word of a name
const SWITCH_NAME =
  /(?:^|_)(?:ENABLED?|DISABLED?|DEBUG|VERBOSE|USE|IS|ALLOW|SKIP|FORCE|REQUIRE)(?:_|$)/;
const TIME_NAME = /TIME|TTL|INTERVAL|DELAY|DURATION|EXPIR|PERIOD|(?:^|_)(?:AGE|WINDOW|WAIT)(?:_|$)/;
const COUNT_NAME =
  /(?:^|_)(?:PORT|COUNT|MAX|MIN|LIMIT|SIZE|LENGTH|TTL|TIMEOUT|MS|WORKERS|RETRIES)(?:_|$)/;
const FRACTION_NAME = /(?:^|_)(?:RATE|RATIO|FACTOR|THRESHOLD|TEMPERATURE)(?:_|$)/;

// Values. A number with a leading zero, such as 01234, is text.
const WHOLE_VALUE = /^-?(?:0|[1-9]\d*)$/;
const DECIMAL_VALUE = /^-?(?:0|[1-9]\d*)(?:\.\d+)?$/;
const BOOLEAN_VALUE = /^(?:true|false)$/i;
const SWITCH_VALUE = /^(?:true|false|yes|no|on|off)$/i;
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
  [LIST, (name, value) => PLURAL_NAME.test(name) && /^[^\s,]+(?:, ?[^\s,]+)+$/.test(value)],
  [formats.URL_TEXT, (name, value) => ADDRESS_NAME.test(name) || HAS_SCHEME.test(value)],
  [formats.TEXT, (name, value) => LABEL_NAME.test(name) && !BOOLEAN_VALUE.test(value)],
  [formats.TEXT, (name, value) => TOKEN_LIFETIME.test(name) && !WHOLE_VALUE.test(value)],
  [formats.PORT, (name, value) => PORT_NAME.test(name) && WHOLE_VALUE.test(value)],
  [
    formats.FLAG,
    (name, value) => SWITCH_VALUE.test(value) || SWITCH_NAME.test(name) && /^[01]$/.test(value),
  ],
  [formats.INT, (name, value) => WHOLE_VALUE.test(value) && !FRACTION_NAME.test(name)],
  [
    formats.FLOAT,
    (name, value) => DECIMAL_VALUE.test(value) && (FRACTION_NAME.test(name) || value.includes(".")),
  ],
  [
    formats.DURATION,
    (name, value) => HAS_TIME_UNIT.test(value) || TIME_NAME.test(name) && /[a-z]/i.test(value),
  ],
  [formats.SIZE, (_, value) => HAS_SIZE_UNIT.test(value)],
  [formats.HOST, (name) => HOST_NAME.test(name)],
  [formats.EMAIL, (name) => MAIL_NAME.test(name)],
];

/** With no value, only a name that leaves no doubt counts. */
function readerByName(name: string): Format {
  if (PORT_NAME.test(name)) return formats.PORT;
  if (name.startsWith("VERCEL_")) return formats.TEXT; // Its VERCEL_URL has no scheme.
  return ADDRESS_NAME.test(name) ? formats.URL_TEXT : formats.TEXT;
}

/** The readers for what code converts a value to, the narrowest first. */
function readersForType(type: CodeType, name: string, values: readonly string[]): Format[] {
  const whole = [...PORT_NAME.test(name) ? [formats.PORT] : [], formats.INT];
  switch (type) {
    case "int":
      return whole;
    case "float":
      return [formats.FLOAT];
    case "number": {
      const namesAWholeNumber = COUNT_NAME.test(name) || endsInASecret(name); // Such as a PIN
      const isWhole = !FRACTION_NAME.test(name) && (values.length > 0 || namesAWholeNumber);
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
  const fromCode = type && readersForType(type, upper, values).find(accepts);
  if (fromCode) return fromCode;
  if (values.length === 0) return readerByName(upper);
  const fitting = READERS.find(([format, sign]) =>
    values.every((value) => sign(upper, value.trim())) && accepts(format)
  );
  const format = fitting?.[0] ?? formats.TEXT;
  return isPassedOn && !KEEP_THE_TEXT.includes(format) ? formats.TEXT : format;
}

/** A reader, and how sure it is. */
export interface ReaderChoice {
  readonly format: Format;
  /** The code converts the value to a flag or a number, or each value is `true` or `false`. */
  readonly isSurelyNotText: boolean;
}

const NOT_TEXT: readonly Format[] = [formats.FLAG, formats.INT, formats.FLOAT, formats.PORT];

/** `type` is what the code converts the value to, if it does. */
export function toReaderChoice(
  format: Format,
  values: readonly string[],
  type: CodeType | undefined,
): ReaderChoice {
  const isBoolean = (value: string) => BOOLEAN_VALUE.test(value.trim());
  const hasProof = type !== undefined || format === formats.FLAG && values.every(isBoolean);
  return { format, isSurelyNotText: NOT_TEXT.includes(format) && hasProof };
}

/** A password may be all digits, or `no`, and the next one will not be. */
export function readerForSecret({ format, isSurelyNotText }: ReaderChoice): Format {
  const isKept = isSurelyNotText || [formats.URL_TEXT, formats.PEM, JSON_TEXT].includes(format);
  return isKept ? format : formats.TEXT;
}
