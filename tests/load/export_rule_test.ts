import { isDeepStrictEqual } from "node:util";
import { assert, assertEquals } from "@std/assert";
import * as fc from "fast-check";
import type { Case } from "../support/export_cases.ts";
import { deno, folder, program, ROOT, urlOf } from "../support/process.ts";

const text = fc.constantFrom("1", "2", "3", "", " ");
const path = fc.constantFrom("seven", "eight", "empty", "");
const keys = (value: fc.Arbitrary<string>) =>
  fc.record({ NEW: value, OLD: value, OLDER: value, NEW_FILE: path }, { requiredKeys: [] });
const anyCase: fc.Arbitrary<Case> = fc.record({
  reader: fc.constantFrom("text", "string", "int"),
  options: fc.record({
    aliases: fc.subarray(["OLD", "OLDER"]),
    file: fc.boolean(),
    allowEmpty: fc.boolean(),
    optional: fc.boolean(),
  }),
  sharesAlias: fc.boolean(),
  override: fc.boolean(),
  variables: keys(text),
  files: fc.array(keys(fc.oneof(text, text, fc.constant("${NOT_SET}"))), { maxLength: 2 }),
});

Deno.test("export keeps the config, and changes a name that has a value only with override", async () => {
  const cases = await fc.sample(anyCase, { seed: 20261, numRuns: 4000 });
  using dir = folder({ "cases.json": JSON.stringify(cases), seven: "7", eight: "8", empty: "" });
  const script = `${ROOT}tests/support/export_cases.ts`;
  const results = JSON.parse(
    (await deno(["-RWE", script, "cases.json"], { cwd: dir.path })).stdout,
  );
  let loaded = 0;
  let noted = 0;
  for (const [i, { variables, files, override, reader, sharesAlias }] of cases.entries()) {
    const { first, isNoted, second, after } = results[i];
    if (!first.ok) continue;
    loaded++;
    const label = JSON.stringify({ ...cases[i], after });
    // No export can keep the config if two variables share a name, and disagree on whether its blank
    // counts. In any other case it does, or else there is a note, on which `run` stops.
    const sharesBlank = sharesAlias &&
      [variables, ...files].some(({ OLDER }) => OLDER?.trim() === "");
    if (isNoted) noted++;
    if (!sharesBlank) assertEquals(isDeepStrictEqual(second, first), !isNoted, label);
    for (const [name, now] of Object.entries(after)) {
      const before = variables[name];
      const hadValue = Boolean(reader === "string" ? before : before?.trim());
      const isItsOwn = now === before || files.some((keys) => keys[name] === now);
      if (hadValue && !override) assertEquals(now, before, label);
      if (!hadValue && before !== " ") assert(isItsOwn, label);
    }
    if (!override) {
      assertEquals(Object.keys(variables).filter((name) => !(name in after)), [], label);
    }
  }
  assert(loaded > 2000 && noted > 0, `${loaded} cases loaded, and ${noted} had the note`);
});

Deno.test("with override, run passes on the value that it checked under each name that had one", async () => {
  using dir = folder({
    "settings.ts": `import { env } from "${urlOf("mod.ts")}";
      export default [env.url("DATABASE_URL", { aliases: ["DB_URL"] }), env.text("DB_PASSWORD", { file: true })];`,
    ".env": "DB_URL=db://dev\nDB_PASSWORD=dev",
    "show.js": `const names = ["DATABASE_URL", "DB_URL", "DB_PASSWORD", "DB_PASSWORD_FILE"];
      console.log(names.map((name) => Deno.env.get(name) ?? "unset").join(" "));`,
    mounted: "live",
  });
  const child = async (...flags: string[]) => {
    const line = [
      "run",
      "settings.ts",
      "--dotenv",
      ".env",
      ...flags,
      "--",
      Deno.execPath(),
      "run",
      "-E",
      "show.js",
    ];
    const env = { DATABASE_URL: "db://live", DB_PASSWORD_FILE: "mounted" };
    return (await deno(["-A", `${ROOT}cli.ts`, ...line], { cwd: dir.path, env })).stdout;
  };
  assertEquals(await child("--override"), "db://dev db://dev dev unset\n");
  assertEquals(await child(), "db://live unset unset mounted\n");
});

Deno.test("with override, an alias of two variables with different values is unset", async () => {
  const code = `const options = { aliases: ["URL"] };
    const shape = [env.text("READ_URL", options), env.text("WRITE_URL", options)];
    env.loadOrThrow(shape, { files: [".env"], override: true, export: true });
    console.log(Deno.env.get("URL"));`;
  const aliasAfter = async (file: string) =>
    (await program(code, ["-RE"], { env: { URL: "live" }, files: { ".env": file } })).stdout;
  assertEquals(await aliasAfter("READ_URL=a\nWRITE_URL=b"), "undefined\n");
  assertEquals(await aliasAfter("READ_URL=a\nWRITE_URL=a"), "a\n");
});
