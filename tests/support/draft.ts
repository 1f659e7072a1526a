import { assertEquals } from "@std/assert";
import { env } from "@upfront/core";
import { folder, upfront, urlOf } from "./process.ts";

/** Drafts from `files`, and returns the module's text, its keys and its variables. */
export async function drafted(files: Record<string, string>, paths: string[] = []) {
  const { code, stdout: text, stderr } = await upfront(["init", ...paths], files);
  assertEquals(code, 0, stderr);
  using dir = folder({ "settings.mjs": text.replace("@upfront/core", urlOf("mod.ts")) });
  const shape = (await import(dir.at("settings.mjs"))).default;
  const variables = env.describe(shape);
  const by = <T>(f: (variable: env.Variable) => T) =>
    Object.fromEntries(variables.map((it) => [it.name, f(it)]));
  return { text, stderr, shape, keys: Object.keys(shape), by };
}

/** Each variable's declaration on one line, such as `int default: 5`, without its texts. */
export async function declared(files: Record<string, string>, paths = Object.keys(files)) {
  const { text } = await drafted(files, paths);
  const calls = text.replace(/\s+(?:description|example):\s+(["']).*\1,?/g, "").split(/ \w+: env\./)
    .slice(1);
  return Object.fromEntries(calls.map((call) => {
    const [, reader, name, rest] = /^(\w+)\("(\w+)"([^]*)\)/.exec(call)!;
    return [
      name,
      `${reader}${rest!.replace(/[{}]|(?<=optional|secret): true|,(?=\s*[\w{}[\]]|$)/g, "")}`
        .replace(/\s+/g, " ").trim(),
    ];
  }));
}
