import { assertEquals, assertStringIncludes } from "@std/assert";
import * as fc from "fast-check";
import { declared, drafted } from "./support/draft.ts";
import { assertHidden } from "./support/leaks.ts";
import { command, copySources, folder } from "./support/process.ts";

/** In each case, `$` is a read of a variable of its own. Each case is a file. */
async function assertCases(expected: Record<string, string[]>) {
  const cases = Object.entries(expected).flatMap(([as, codes]) =>
    codes.map((code) => ({ as, code }))
  );
  const files = cases.map(({ code }, i) => [`${i}.ts`, code.replaceAll("$", `process.env.V${i}`)]);
  const found = await declared(Object.fromEntries(files));
  assertEquals(
    cases.map(({ code }, i) => [code, found[`V${i}`]]),
    cases.map(({ code, as }) => [code, as]),
  );
}

Deno.test("a read is required only with a ! or a check that throws or exits", () =>
  assertCases({
    text: [
      "use($!);",
      "if (!$) throw new Error();",
      "if (!other || !$) { log(); process.exit(1); }",
      "const a = $; if (a === undefined) Deno.exit(1);",
      'const a = $?.trim() ?? ""\nif (!a) { throw new Error() }',
      'const a = $; if (typeof a !== "string") throw new Error();',
      "function client() { if (!$) throw new Error(); }",
      "const a = $ ?? fail();",
      "const a = $ || (() => { throw new Error(); })();",
      "assert($, 'not set');",
      "if ($) log(); if (!$) throw new Error();",
      "if (a) { b(); } use($!);",
      "class A { b?: string = $!; }",
    ],
    "text optional": [
      "use($);",
      "if ($) use($!);",
      "if (enabled) { use($!); }",
      "if (a) b(); else { use($!); }",
      "const a = enabled ? make({ id: $! }) : null;",
      "const a = enabled && make($!);",
      "function a() { if (!enabled) return; use($!); }",
      "function a() { if (!enabled) { return; } use($!); }",
      "switch (a) { case 1: b(); use($!); }",
      "register('name', () => make($!));",
      "if (isLive && !$) throw new Error();",
      "if (isLive) { if (!$) throw new Error(); }",
      "if (!$) console.warn();",
      "if (!$) { if (isLive) throw new Error(); }",
      "if ($) throw new Error();",
      "if (!!$) throw new Error();",
      "const a = $\n!b && c();",
      "{ const a = $; } if (!a) throw new Error();",
      "use($ || other());",
    ],
  }));

Deno.test("init takes the type and a literal default from the code", () =>
  assertCases({
    "int optional": ["parseInt($, 10)", "const a = $; Number.parseInt(a);"],
    int: ["parseInt($!)"],
    "int default: 5": [
      'parseInt($ ?? "5", 10)',
      "Number($) || 5",
      "toInt($) ?? 5",
      "use(+($ || 5))",
      "const a = $ || 5;",
      "const a = $ ? parseInt($, 10) : 5;",
      "const a = ($ as string) ?? 5;",
    ],
    "int default: -1": ["use($ ?? -1)"],
    "int default: 60000": ["Number($ ?? 60 * 1_000)"],
    "float optional": ["parseFloat($)", "const a = +$;", "Number($)"],
    "float default: 0.5": ["Number($ ?? 0.5)"],
    "flag default: false": ['$ === "true"', "'true' == $", '$?.toLowerCase() !== "true"'],
    "flag default: true": ['$ !== "false"', '($ ?? "true") === "true"'],
    "list optional": ['$?.split(",")', '($ || "").split(",")'],
    'list default: ["a", "b"]': ['($ ?? "a,b").split(",")'],
    "json optional": ['JSON.parse($ || "{}")'],
    'text default: "info"': ["use($ ?? 'info')", "use(other || $ || `info`)"],
    "text optional": [
      'use($ ?? "a" + b)',
      'use($ ?? "a"); use($ ?? "b");',
      'lookUp($) ?? "a"',
      '"a" + $',
      '$ === "test"',
      '$.split(":")',
    ],
  }));

Deno.test("init knows the ways in which Vite, NestJS, SvelteKit, Bun and Deno read", async () => {
  assertEquals(
    await declared({
      "vite.tsx": `const a = <p title={import.meta.env.VITE_A}>Don't {import.meta.env.VITE_B}</p>;
        import.meta.env.DEV; const { VITE_C = "c" } = import.meta.env;`,
      "nest.ts": `this.configService.get<number>("NEST_A", 5); configService.getOrThrow("NEST_B");
        config.get("NEST_C", { infer: true }); config.get("app.port"); cache.get("OTHER");`,
      "kit.svelte": `<p>It's {env.KIT_D}</p><script lang="ts">
        import { KIT_A, KIT_B as b } from "$env/static/private"; parseInt(b);
        import { env } from "$env/dynamic/private"; env.KIT_C!;</script>`,
      "page.astro": "---\nconst a = import.meta.env.ASTRO_A;\n---\n<p>process.env.PROSE</p>",
      "others.js": `Bun.env.BUN_A; const all = Deno.env.toObject(); all.DENO_A; all.size;
        const { NODE_A, NODE_B: renamed } = process.env; if (!renamed) throw 1;`,
    }),
    {
      VITE_A: "text optional",
      VITE_B: "text optional",
      VITE_C: 'text default: "c"',
      NEST_A: "int default: 5",
      NEST_B: "text",
      NEST_C: "text optional",
      KIT_D: "text optional",
      KIT_A: "text optional",
      KIT_B: "int optional",
      KIT_C: "text",
      ASTRO_A: "text optional",
      BUN_A: "text optional",
      DENO_A: "text optional",
      NODE_A: "text optional",
      NODE_B: "text",
    },
  );
});

Deno.test("init skips comments, strings, tests and build output, unless they are named", async () => {
  const skipped = [
    "dist/a.js",
    "vendor/a.js",
    "build/a.js",
    "tests/a.ts",
    "src/__tests__/a.ts",
    "a.test.ts",
    "a_test.ts",
    "a.min.js",
  ];
  const files = {
    ...Object.fromEntries(skipped.map((path) => [path, "process.env.SKIPPED"])),
    "latest.ts": `a(); // process.env.LINE
      /* process.env.BLOCK
      process.env.MORE */ "process.env.TEXT"; /process.env.PATTERN/;
      use("http://a", \`\${process.env.REAL} process.env.TEMPLATE\`);`,
  };
  assertEquals(Object.keys(await declared(files, ["."])), ["REAL"]);
  assertEquals(Object.keys(await declared(files, ["dist"])), ["SKIPPED"]);
});

Deno.test("code and the sample are weighed together", async () => {
  assertEquals(
    await declared({
      ".env.example": "A=\nB=x\nC=x\nD=many\n# E=\nF=x\n",
      "a.ts": `process.env.A!; process.env.B || other; process.env.C; parseInt(process.env.D);
        process.env.E!; process.env.F!; if (process.env.F) log();`,
    }),
    { A: "text", B: "text optional", C: "text", D: "text", E: "text optional", F: "text" },
  );
});

Deno.test("a secret's fallback in code is never copied", async () => {
  const { text, by } = await drafted({
    "a.ts": `process.env.JWT_SECRET ?? "QXZJ-one"; process.env.DB || "postgres://app:QXZJ@db/shop";
      const { API_TOKEN = "QXZJ" } = process.env; process.env.COPY ?? "QXZJ-one";
      process.env.STRIPE || "sk_live_4QXZJ5aaaaaaaaaaaaaaaa"; process.env.PIN_PASSWORD ?? 98761;`,
  }, ["a.ts"]);
  assertHidden(text);
  assertEquals(text.includes("98761"), false);
  assertEquals(Object.entries(by(({ secret }) => secret)).filter(([, it]) => !it), [[
    "COPY",
    false,
  ]]);
});

Deno.test("init points to env.schemas where a file already has zod schemas", async () => {
  const { stderr } = await drafted({
    "env.ts": `import { z } from "zod"; z.object({ PORT: z.string() }).parse(process.env);`,
    "form.ts": `import { z } from "zod"; z.object({ name: z.string() }); process.env.A;`,
  }, ["."]);
  assertStringIncludes(stderr, "env.ts already has zod schemas for variables; env.schemas");
  assertEquals(stderr.includes("form.ts"), false);
});

Deno.test("broken code never stops init or breaks the draft", async () => {
  const unit = fc.constantFrom(
    ..."( ) [ ] { } ! ? : ?? || . , = => ` ' \" / < > if const throw 1 * - env process.env process.env.A configService.get parseInt from"
      .split(" "),
  );
  const codes = await fc.sample(fc.array(unit, { size: "medium" }), { seed: 1, numRuns: 400 });
  const files = codes.map((words, i) => [`${i}.${i % 2 ? "ts" : "jsx"}`, words.join(" ")]);
  const { stderr, keys } = await drafted(Object.fromEntries(files), ["."]);
  assertEquals([stderr.includes("skipped"), keys.includes("a")], [false, true]);
});

Deno.test("from a clone, init gets its tokenizer under the user's config, or says how", async () => {
  using dir = folder({ "app/deno.json": "{}", "app/a.ts": "process.env.A" });
  copySources(dir.at("upfront"));
  const init = (...flags: string[]) =>
    command(Deno.execPath(), [
      "run",
      "-c",
      "deno.json",
      "-RE",
      ...flags,
      "../upfront/cli.ts",
      "init",
      "a.ts",
    ], { cwd: dir.at("app") });
  assertStringIncludes((await init()).stdout, '"A"');
  Deno.writeTextFileSync(dir.at("app/package.json"), "{}");
  assertStringIncludes((await init()).stderr, "add --node-modules-dir=none");
  assertStringIncludes((await init("--node-modules-dir=none")).stdout, '"A"');
});
