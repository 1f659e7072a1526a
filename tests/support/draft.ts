import { pathToFileURL } from "node:url";
import { assertEquals } from "@std/assert";
import { env } from "@upfront/core";
import { folder, upfront, urlOf } from "./process.ts";

/** Drafts from `files`, and returns the module's text, its keys and its variables. */
export async function drafted(files: Record<string, string>, paths: string[] = []) {
  const { code, stdout: text, stderr } = await upfront(["init", ...paths], files);
  assertEquals(code, 0, stderr);
  using dir = folder({ "settings.mjs": text.replace("@upfront/core", urlOf("mod.ts")) });
  const shape = (await import(pathToFileURL(dir.at("settings.mjs")).href)).default;
  const variables = env.describe(shape);
  const by = <T>(f: (variable: env.Variable) => T) =>
    Object.fromEntries(variables.map((it) => [it.name, f(it)]));
  return { text, stderr, shape, keys: Object.keys(shape), by };
}

const TEXT_OPTION = /\s+(?:description|example):\s+(["']).*\1,?/g;
const BEFORE_A_READER = / \w+: env\./;
const CALL = /^(\w+)\("(\w+)"([^]*)\)/; // The reader, the name and the other arguments
/** Braces, the `: true` of a switch, and the commas that are not inside a list. */
const PUNCTUATION = /[{}]|(?<=optional|secret): true|,(?=\s*[\w{}[\]]|$)/g;

/** Each variable's declaration on one line, such as `int default: 5`, without its texts. */
export async function declared(files: Record<string, string>, paths = Object.keys(files)) {
  const { text } = await drafted(files, paths);
  const calls = text.replace(TEXT_OPTION, "").split(BEFORE_A_READER).slice(1);
  return Object.fromEntries(calls.map((call) => {
    const [, reader, name, rest] = CALL.exec(call)!;
    const declaration = reader + rest!.replace(PUNCTUATION, "");
    return [name, declaration.replace(/\s+/g, " ").trim()];
  }));
}
