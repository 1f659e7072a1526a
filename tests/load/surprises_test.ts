import { assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { env, parse } from "@upfront/core";
import { run, withFiles } from "../support/load.ts";
import { program, upfront, urlOf } from "../support/process.ts";

const STRICT = { strict: true };

Deno.test("a blank line in a later file gets a note if an earlier value is used", () => {
  const shape = env.text("SESSION", { aliases: ["OLD"] });
  for (const later of ["SESSION=", "SESSION=${CI_SECRET}", "OLD=' '"]) {
    const { value, warned, warnings } = withFiles(shape, ["SESSION=changeme", later], {}, STRICT);
    assertEquals([value, warned], ["changeme", ["file SESSION 2:1"]]);
    assertMatch(warnings[0]!.message, /^is empty on this line, so the value of .*1:1 is used/);
  }
});

Deno.test("a blank line that hides nothing gets no note", () => {
  const shape = env.text("SESSION", { default: "d" });
  assertEquals(withFiles(shape, ["SESSION=", "SESSION=a"]).warned, []);
  assertEquals(withFiles(shape, ["SESSION=", "SESSION="]).warned, []);
  assertEquals(withFiles(shape, ["SESSION=a", "SESSION="], { SESSION: "live" }).warned, []);
  assertEquals(
    withFiles(env.text("SESSION", { allowEmpty: true }), ["SESSION=a", "SESSION="]).warned,
    [],
  );
});

Deno.test("a duration's numeric default gets a note if it is not a whole number of the unit", () => {
  const notes = (options: object, source = {}) =>
    run(env.duration("TTL", { unit: "s", ...options }), source, { ...STRICT, mode: "dev" })
      .warnings;
  for (const options of [{ default: 30 }, { defaultIn: { dev: 30 } }]) {
    assertEquals(notes(options).map(({ isNote }) => isNote), [true]);
    assertStringIncludes(notes(options)[0]!.message, 'write "30s"');
  }
  const quiet = [
    { default: 30_000 },
    { default: 0 },
    { default: "30ms" },
    { optional: true },
    { default: 30, unit: undefined },
    { default: 0.5, unit: "ms" },
    { default: 30, secret: true },
  ];
  for (const options of quiet) assertEquals(notes(options), []);
  assertEquals(notes({ default: 30 }, { TTL: "5" }), []);
});

Deno.test("JSON gets a note if an integer in it is rounded", () => {
  for (
    const shape of [env.json("V"), env.custom("V", parse.json), env.list("V", { of: parse.json })]
  ) {
    const count = (V: string) => run(shape, { V }, STRICT).warnings.length;
    assertEquals(["1497549923779084388", '{"id":-9007199254740993}'].map(count), [1, 1]);
    const exact = [
      '"a\\" 1497549923779084388"',
      "9007199254740992",
      "0.12345678901234567891",
      "12345678901234567891.5",
    ];
    assertEquals(exact.map(count), [0, 0, 0, 0]);
  }
});

Deno.test("with override, an alternative from the environment gets a note if a file sets a later one", () => {
  const shape = env.firstOf(env.url("DATABASE_URL"), env.host("DB_HOST"));
  const load = (override: boolean) =>
    withFiles(shape, ["DB_HOST=dev"], { DATABASE_URL: "db://live" }, { ...STRICT, override });
  assertEquals([load(true).value, load(true).warned], ["db://live", ["file DATABASE_URL 1:1"]]);
  assertStringIncludes(load(true).warnings[0]!.message, "unset DATABASE_URL to use DB_HOST");
  assertEquals(load(false).warned, []);
});

Deno.test("a reference that makes a value invalid is named, except in a secret", () => {
  const message = (shape: env.Shape, V: string) => run(shape, { V }).messages[0]!;
  const url = "redis://h:$(REDIS_PORT)/1";
  assertStringIncludes(
    message(env.url("V"), url),
    "$(REDIS_PORT) is a reference that nothing filled in",
  );
  assertStringIncludes(message(env.oneOf("V", ["a"]), "${KIND}"), "${KIND} is a reference");
  assertEquals(
    message(env.url("V", { secret: true }), url),
    "expected a URL; it contains a reference that nothing filled in; write the value itself",
  );
  assertEquals(message(env.json("V"), '{"a": "${NAME}",}').includes("reference"), false);
});

Deno.test("JSON whose \\n became a line end gets the advice to use single quotes", () => {
  const json = String.raw`{"private_key":"a\nb"}`;
  const shape = env.json("V", { secret: true });
  assertStringIncludes(
    withFiles(shape, [`V="${json.replaceAll('"', '\\"')}"`]).report,
    "single quotes",
  );
  assertEquals(withFiles(shape, [`V='${json}'`]).value.reveal(), { private_key: "a\nb" });
  assertEquals(run(shape, { V: '{\n"a": }' }).messages, ["expected JSON"]);
});

const SETTINGS = {
  "s.ts": `import { env } from "${urlOf("mod.ts")}"; export default env.int("A");`,
};

Deno.test("check says so if a line that it does not need would stop run", async () => {
  const check = (line: string, variables = {}) =>
    upfront(
      ["check", "s.ts", "--dotenv", ".env"],
      { ...SETTINGS, ".env": `A=1\n\n${line}` },
      variables,
    );
  for (const line of ["B=a#b", "B=x${UNSET}", 'B="a\0"', "API_HOST: a"]) {
    const { code, stderr } = await check(line);
    assertEquals(code, 0);
    assertMatch(stderr, /Note: .*run and export fail.*\(\.env:3\)/);
  }
  assertStringIncludes((await check("B=a#b", { B: "1" })).stderr, "so nothing checks it");
});

Deno.test("an empty file name is wrong usage in the CLI, and a missing file in a load", async () => {
  for (const option of ["--dotenv", "--dotenv-if-exists"]) {
    const { code, stderr } = await upfront(["check", "s.ts", `${option}=`], SETTINGS);
    assertEquals([code, stderr.split("\n")[0]], [2, `${option} needs the name of a file`]);
  }
  assertEquals(run(env.int("A"), { A: "1" }, { files: [""] }).value, 1);
});

Deno.test("on Deno, a load with source or export does not read the process global", async () => {
  const code = `Object.defineProperty(globalThis, "process", { get() { console.log("read"); } });
    console.log(env.loadOrThrow(env.int("A"), { source: { A: "1" } }));
    console.log(env.loadOrThrow(env.int("A"), { files: [".env"], export: true }));`;
  for (const flag of ["-E", "--allow-env=A"]) {
    assertEquals(
      (await program(code, ["-R", flag], { files: { ".env": "A=2" } })).stdout,
      "1\n2\n",
    );
  }
});
