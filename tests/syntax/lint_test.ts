import { assertEquals } from "@std/assert";
import plugin from "@upfront/core/lint";
import { FLAGGED_LINES, LINT_CASES } from "../support/lint_cases.ts";
import { command, folder, urlOf } from "../support/process.ts";

Deno.test("no-direct-env flags reads by the syntax tree, and leaves the rest", () => {
  const problems = Deno.lint.runPlugin(plugin, "main.ts", LINT_CASES);
  const lines = problems.map(({ range }) => LINT_CASES.slice(0, range[0]).split("\n").length);
  assertEquals(lines, FLAGGED_LINES);
});

Deno.test("deno lint takes the plugin by its path, and obeys an ignore comment", async () => {
  using dir = folder({
    "deno.json": JSON.stringify({ lint: { plugins: [urlOf("lint.ts")] } }),
    "main.ts":
      'Deno.env.get("A");\n// deno-lint-ignore upfront/no-direct-env\nDeno.env.get("B");\n',
  });
  const { code, stdout } = await command(Deno.execPath(), ["lint", "--json"], { cwd: dir.path });
  const [only, ...others] = JSON.parse(stdout).diagnostics;
  assertEquals([code, only.code, only.range.start.line, others], [
    1,
    "upfront/no-direct-env",
    1,
    [],
  ]);
});
