// Parsing 1,000 lines of comments, plain and quoted values.
import { parseEnv } from "node:util";
import { assertEquals } from "@std/assert";
import { fp } from "@upfront/core";
import { parse } from "@upfront/core/dotenv";
import npmDotenv from "dotenv";
import { print, race } from "./measure.ts";

export async function dotenv(): Promise<void> {
  const expected: Record<string, string> = {};
  const text = Array.from({ length: 1000 }, (_, i) => {
    if (i % 4 === 0) return `# A note about the settings from ${i} on\n`;
    const quote = ["", "", '"', "'"][i % 4];
    const value = expected[`SETTING_${i}`] = quote ? `some words ${i}` : `value-${i}`;
    return `SETTING_${i}=${quote}${value}${quote}\n`;
  }).join("");

  const contenders: Record<string, () => object> = {
    upfront: () => fp.unwrapOr(parse(text), {}),
    "util.parseEnv": () => parseEnv(text),
    dotenv: () => npmDotenv.parse(text),
  };
  const std = fp.attempt(() => import.meta.resolve("@std/dotenv")); // Absent without JSR.
  if (std.ok) {
    const { parse } = await import(std.value);
    contenders["@std/dotenv"] = () => parse(text);
  }
  for (const work of Object.values(contenders)) assertEquals({ ...work() }, expected);
  print("A .env file of 1,000 lines (ms)", race(contenders));
}
