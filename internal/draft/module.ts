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

function givenOptions({ options }: Setting): Option[] {
  return Object.entries(options).flatMap(([option, value]): Option[] =>
    value === undefined ? [] : [[option, value]]
  );
}

/** A call with each argument on a line of its own. `open` ends with its parenthesis. */
function brokenCall(open: string, { name, choices }: Setting, given: readonly Option[]): string {
  const leading = choices ? [name, choices] : [name];
  const lines = leading.map((argument) => `    ${valueText(argument)},`);
  if (given.length > 0) lines.push(optionsText(given, "    ", ",", "    "));
  return [open, ...lines, "  ),"].join("\n");
}

/** Adds the values of `oneOf` to a call, on its line if the brace of the options also fits. */
function withChoices(start: string, choices: readonly string[]): string {
  const oneLine = `${start}, ${valueText(choices)}`;
  return `${oneLine}, {`.length <= WIDTH ? oneLine : `${start}, ${listLines(choices, "  ")}`;
}

function property(key: string, setting: Setting): string {
  const { name, reader, choices } = setting;
  const given = givenOptions(setting);
  const open = `  ${key}: env.${reader}(`;
  const start = open + literal(name);
  const shortestEnd = given.length > 0 || choices ? ", {" : "),";
  if (start.length + shortestEnd.length > WIDTH) return `${brokenCall(open, setting, given)}\n`;

  const call = choices ? withChoices(start, choices) : start;
  if (given.length === 0) return `${call}),\n`;
  return `${optionsText(given, `${call}, `, "),", "  ")}\n`;
}

export function moduleText(settings: readonly Setting[]): string {
  const keys = keysFor(settings.map(({ name }) => name));
  const properties = settings.map((setting, i) => property(keys[i]!, setting));
  return `import { env } from "@upfront/core";\n\nexport default {\n${properties.join("")}};\n`;
}
