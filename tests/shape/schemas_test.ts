import { assert, assertEquals, assertStringIncludes, assertThrows } from "@std/assert";
import { env, parse, validate } from "@upfront/core";
import { toExample, toMarkdown } from "@upfront/core/generate";
import { type } from "arktype";
import * as v from "valibot";
import { z } from "zod";
import { assertHidden } from "../support/leaks.ts";
import { run } from "../support/load.ts";
import { exactly } from "../support/types.ts";

const LIBRARIES = {
  zod: env.schemas({
    NAME: z.string().min(2),
    RETRIES: z.coerce.number().default(3),
    NOTE: z.string().optional(),
  }),
  valibot: env.schemas({
    NAME: v.pipe(v.string(), v.minLength(2)),
    RETRIES: v.optional(v.pipe(v.string(), v.transform(Number), v.number()), "3"),
    NOTE: v.optional(v.string()),
  }),
  ArkType: env.schemas({
    NAME: type("string >= 2"),
    RETRIES: type("string.integer.parse").default("3"),
    NOTE: type("string").optional(),
  }),
  "ArkType's unions": env.schemas({
    NAME: type("string >= 2"),
    RETRIES: type("string.integer | undefined").pipe((text) => Number(text ?? 3)),
    NOTE: type("string | undefined"),
  }),
};

for (const [library, shape] of Object.entries(LIBRARIES)) {
  Deno.test(`schemas() takes defaults and optionality from ${library}`, () => {
    const { value } = run(shape, { NAME: "ab", RETRIES: "" });
    assertEquals(value, { NAME: "ab", RETRIES: 3, NOTE: undefined });
    assertEquals(run(shape, { NAME: "ab", RETRIES: "5", NOTE: "n" }).value.RETRIES, 5);
    assertEquals(run(shape, { RETRIES: "x" }).kinds, ["missing NAME", "invalid RETRIES"]);
    assertEquals(run(env.prefix("P_", shape), { P_NAME: "ab" }).value, value);
    assertEquals(run(env.optional(shape), {}).value, undefined);
    assertEquals(env.describe(shape).map((it) => [it.name, it.required, it.default]), [
      ["NAME", true, undefined],
      ["RETRIES", false, "3"],
      ["NOTE", false, undefined],
    ]);
    assertEquals(toExample(shape).match(/^.*=.*/gm), ["NAME=", "# RETRIES=3", "# NOTE="]);
    assertStringIncludes(toMarkdown(shape), "| `3` |");
  });
}

Deno.test("schemas() returns each schema's output type, and a plain object to spread", () => {
  type Settings = { NAME: string; RETRIES: number; NOTE: string | undefined };
  exactly<Settings>()(run(LIBRARIES.zod, { NAME: "ab" }).value);
  exactly<Settings>()(run(LIBRARIES.valibot, { NAME: "ab" }).value);
  exactly<Settings>()(run(LIBRARIES.ArkType, { NAME: "ab" }).value);
  const { value } = run({ ...LIBRARIES.zod, NAME: env.int("NAME") }, { NAME: "1" });
  assertEquals(exactly<number>()(value.NAME), 1);
});

Deno.test("a schema that only coerces an unset variable leaves it missing", () => {
  const coercing = env.schemas({
    A: z.coerce.string(),
    B: z.coerce.number(),
    C: v.pipe(v.unknown(), v.transform(Number)),
    D: z.coerce.string().transform((text) => text.toUpperCase().split(",")),
    E: z.unknown().transform((host) => `https://${host}`),
    F: z.unknown().transform((text) => new Date(text as string)),
    G: v.pipe(v.any(), v.transform((text) => text.trim())),
  });
  assertEquals(run(coercing, {}).kinds, [..."ABCDEFG"].map((name) => `missing ${name}`));
  assert(env.describe(coercing).every(({ required }) => required));

  const meant = env.schemas({
    A: z.string().optional().transform((text) => text === "true"),
    B: z.string().default("undefined behaviour"),
    C: z.coerce.bigint().default(1n),
    D: z.string().nullable().default(null),
  });
  assertEquals(run(meant, {}).value, { A: false, B: "undefined behaviour", C: 1n, D: null });
});

Deno.test("a generated schema default is new in each load, and appears in no generated file", () => {
  let count = 0;
  const shape = env.schemas({ ID: z.string().default(() => `id${count++}`) });
  assertEquals([run(shape, {}).value.ID, run(shape, {}).value.ID], ["id0", "id1"]);
  assertEquals(env.describe(shape)[0]!.default, null);
  const ark = env.schemas({ ID: type("string").default(() => "made") });
  assertEquals(run(ark, {}).value.ID, "made");
});

Deno.test("schemas() keeps zod's description, and hides by the name", () => {
  const shape = env.schemas({
    API_KEY: v.optional(v.picklist(["QXZJ"]), "QXZJ"),
    REGION: z.string().describe("Where it runs"),
  });
  const { report } = run(shape, { API_KEY: "ZJQX" });
  assertStringIncludes(report, "Where it runs");
  assertHidden(report + toExample(shape));
});

Deno.test("schemas() names the key whose value is not a schema", () => {
  for (const entry of [env.int("N"), parse.int, undefined]) {
    assertThrows(() => env.schemas({ N: entry as never }), TypeError, "At N: env.schemas takes");
  }
  assertThrows(() => env.schemas(z.object({}) as never), TypeError, "not one schema");
});

Deno.test("custom() ignores its schema's default, and says what to use", () => {
  const message = (shape: env.Shape) => run(shape, {}).messages.join();
  for (const schema of [z.string().default("a"), z.string().optional()]) {
    const hint = "use the default or optional option, or env.schemas";
    assertStringIncludes(message(env.custom("A", schema)), hint);
  }
  assertEquals(message(env.custom("A", z.string())), "is not set");
  assertEquals(message(env.custom("A", validate.succeed)), "is not set");
});

Deno.test("describe() and the generated files show a schema's description and allowed values", () => {
  const shape = env.schemas({
    LEVEL: z.enum(["debug", "info"]).describe("How much to log").default("info"),
    MODE: type("'fast' | 'safe'"),
    SINCE: z.coerce.date(), // It has no JSON Schema.
  });
  const [level, mode, since] = env.describe(shape);
  assertEquals([level!.description, level!.expected], [
    "How much to log",
    'one of "debug", "info"',
  ]);
  assertEquals([mode!.expected, since!.description], ['one of "fast", "safe"', undefined]);
  for (const text of [toExample(shape), toMarkdown(shape)]) {
    assertEquals([text.includes("How much to log"), text.includes("debug")], [true, true]);
  }
});

Deno.test("a load never asks a schema for its JSON Schema", () => {
  let calls = 0;
  const standard = z.string()["~standard"];
  const jsonSchema = { input: () => (calls++, { description: "A name" }) };
  const shape = env.schemas({ NAME: { "~standard": { ...standard, jsonSchema } } });
  assertEquals([run(shape, { NAME: "a" }).kinds, run(shape, {}).kinds], [[], ["missing NAME"]]);
  assertEquals(calls, 0);
  assertEquals(env.describe(shape)[0]!.description, "A name");
});

Deno.test("describe() follows $ref and oneOf to a schema's values", () => {
  const level = z.enum(["a", "b"]).meta({ id: "Level" });
  const shape = env.schemas({
    A: level,
    B: level.default("a").describe("Mine"),
    C: z.xor([z.literal("a"), z.literal("b")]),
    D: level.nullable(),
  });
  assertEquals(
    env.describe(shape).map(({ expected }) => expected),
    Array(4).fill('one of "a", "b"'),
  );
});
