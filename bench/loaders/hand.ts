import { each, type Source } from "./names.ts";

type Read = (text: string) => unknown;
const readers = Object.entries(each<Read>(
  () => (text) => text,
  () => (text) => /^-?\d+$/.test(text) ? Number(text) : undefined,
  () => (text) => text === "true" ? true : text === "false" ? false : undefined,
  () => (text) => URL.canParse(text) ? text : undefined,
));

export function load(source?: Source): object {
  const config: Record<string, unknown> = {};
  for (const [name, read] of readers) {
    const text = source ? source[name] : Deno.env.get(name);
    if (text === undefined || (config[name] = read(text)) === undefined) throw new Error(name);
  }
  return config;
}
