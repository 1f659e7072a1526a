// Settings to the text of a module, laid out as `deno fmt` would.
import type { Setting, Value } from "./settings.ts";

const WIDTH = 80;

/** What JSON leaves as it is, though it is invisible, ends a line or turns the text's direction. */
const UNSEEN = /(?! )[\p{Cc}\p{Cf}\p{Z}]/gu;

function literal(text: string): string {
  const escape = (character: string) => `\\u{${character.codePointAt(0)!.toString(16)}}`;
  const json = JSON.stringify(text).replace(UNSEEN, escape);
  const prefersSingle = text.split('"').length > text.split("'").length;
  if (!prefersSingle) return json;
  return `'${json.slice(1, -1).replaceAll('\\"', '"').replaceAll("'", "\\'")}'`;
}

const WORD = /[A-Z]?[a-z][a-z\d]*|[A-Z\d]+(?![a-z])|\d+/g; // Three in myAPIKey, and in MY_API_KEY

function camelCase(name: string): string {
  const [first = "value", ...others] = (name.match(WORD) ?? []).map((word) => word.toLowerCase());
  return first + others.map((word) => word[0]!.toUpperCase() + word.slice(1)).join("");
}

/** A key for each name. Where two would get the same, the later one is numbered. */
function keysFor(names: readonly string[]): string[] {
  const natural = new Set(names.map(camelCase));
  const taken = new Set<string>();
  return names.map((name) => {
    const base = camelCase(name);
    // A numbered key must not be the one that another name gets without a number.
    const isFree = (key: string) => !taken.has(key) && (key === base || !natural.has(key));
    let key = base;
    for (let n = 2; !isFree(key); n++) key = base + n;
    taken.add(key);
    return /^\d/.test(key) ? literal(key) : key;
  });
}

function valueText(value: Value): string {
  if (typeof value === "object") return `[${value.map(literal).join(", ")}]`;
  return typeof value === "string" ? literal(value) : String(value);
}

/** A list with one item on each line, where the list's own line has this indent. */
function listLines(items: readonly string[], indent: string): string {
  return `[\n${items.map((item) => `${indent}  ${literal(item)},\n`).join("")}${indent}]`;
}

type Option = readonly [name: string, value: Value];

function optionLines([option, value]: Option, indent: string): string {
  const line = `${indent}${option}: ${valueText(value)},`;
  if (line.length <= WIDTH) return line;
  if (typeof value === "object") return `${indent}${option}: ${listLines(value, indent)},`;
  return `${indent}${option}:\n${indent}  ${valueText(value)},`;
}

/** The options on one line if they fit after `before` and before `after`, or else one on each. */
function optionsText(
  given: readonly Option[],
  before: string,
  after: string,
  indent: string,
): string {
  const pairs = given.map(([option, value]) => `${option}: ${valueText(value)}`);
  const oneLine = `${before}{ ${pairs.join(", ")} }${after}`;
  if (oneLine.length <= WIDTH) return oneLine;
  const lines = given.map((option) => optionLines(option, `${indent}  `));
  return `${before}{\n${lines.join("\n")}\n${indent}}${after}`;
}

function property(key: string, { name, reader, choices, options }: Setting): string {
  const given = Object.entries(options).flatMap(([option, value]): Option[] =>
    value === undefined ? [] : [[option, value]]
  );
  const open = `  ${key}: env.${reader}(`;
  const start = open + literal(name);
  if (`${start}${given.length > 0 || choices ? ", {" : "),"}`.length > WIDTH) {
    const args = (choices ? [name, choices] : [name]).map((it) => `    ${valueText(it)},\n`);
    const last = given.length > 0 ? optionsText(given, "    ", ",", "    ") + "\n" : "";
    return `${open}\n${args.join("")}${last}  ),\n`;
  }
  let call = choices ? `${start}, ${valueText(choices)}` : start;
  if (choices && `${call}, {`.length > WIDTH) call = `${start}, ${listLines(choices, "  ")}`;
  return `${given.length > 0 ? optionsText(given, `${call}, `, "),", "  ") : `${call}),`}\n`;
}

export function moduleText(settings: readonly Setting[]): string {
  const keys = keysFor(settings.map(({ name }) => name));
  const properties = settings.map((setting, i) => property(keys[i]!, setting));
  return `import { env } from "@upfront/core";\n\nexport default {\n${properties.join("")}};\n`;
}
