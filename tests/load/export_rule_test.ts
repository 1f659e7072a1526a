import { assert, assertEquals } from "@std/assert";
import * as fc from "fast-check";
import type { Case } from "../support/export_cases.ts";
import { deno, folder, ROOT, urlOf } from "../support/process.ts";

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

Deno.test("the exported environment loads to the same config, and no name that lost has another value", async () => {
  const cases = await fc.sample(anyCase, { seed: 20261, numRuns: 4000 });
  using dir = folder({ "cases.json": JSON.stringify(cases), seven: "7", eight: "8", empty: "" });
  const script = `${ROOT}tests/support/export_cases.ts`;
  const results = JSON.parse(
    (await deno(["-RWE", script, "cases.json"], { cwd: dir.path })).stdout,
  );
  let loaded = 0;
  for (const [i, { options, sharesAlias }] of cases.entries()) {
    const { first, second, after } = results[i];
    if (!first.ok) continue;
    loaded++;
    const label = JSON.stringify({ ...cases[i], after });
    assertEquals(second, first, label);
    const names = ["NEW", ...options.aliases, ...options.file ? ["NEW_FILE"] : []]
      .filter((name) => !sharesAlias || name !== "OLDER");
    const values = names.map((name) => after[name]?.trim()).filter((it) => it && it !== "empty");
    assert(new Set(values).size <= 1, label);
  }
  assert(loaded > 2000, `${loaded} cases loaded`);
});

Deno.test("run passes on the value that it checked, under every name", async () => {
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
