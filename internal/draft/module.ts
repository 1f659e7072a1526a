// Settings to the text of a module, with each option on a line of its own.
import type { OptionValue, Setting } from "./settings.ts";

/** What JSON leaves as it is, though it is invisible, ends a line or turns the text's direction. */
const UNSEEN = /(?! )[\p{Cc}\p{Cf}\p{Z}]/gu;

function literal(text: string): string {
  const escape = (character: string) => `\\u{${character.codePointAt(0)!.toString(16)}}`;
  return JSON.stringify(text).replace(UNSEEN, escape);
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

function valueText(value: OptionValue): string {
  if (typeof value === "object") return `[${value.map(literal).join(", ")}]`;
  return typeof value === "string" ? literal(value) : String(value);
}

function property(key: string, { name, reader, choices, options }: Setting): string {
  const lines = Object.entries(options).filter(([, value]) => value !== undefined)
    .map(([option, value]) => `    ${option}: ${valueText(value!)},\n`);
  const args = [
    literal(name),
    choices && valueText(choices),
    lines.length > 0 && `{\n${lines.join("")}  }`,
  ];
  return `  ${key}: env.${reader}(${args.filter(Boolean).join(", ")}),\n`;
}

export function moduleText(settings: readonly Setting[]): string {
  const keys = keysFor(settings.map(({ name }) => name));
  const properties = settings.map((setting, i) => property(keys[i]!, setting));
  return `import { env } from "@upfront/core";\n\nexport default {\n${properties.join("")}};\n`;
}
