import { assertEquals, assertStringIncludes } from "@std/assert";
import * as fc from "fast-check";
import { declared, drafted } from "../support/draft.ts";
import { assertHidden } from "../support/leaks.ts";
import { command, copySources, folder, upfront } from "../support/process.ts";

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
      "createClient<Db>($!)",
      "use($ as string)",
      "if (import.meta.main) { const t = $; if (!t) Deno.exit(1); }",
      "if (require.main === module) { if ($) use(); else throw 1; }",
      'if (!$.startsWith("https")) log();',
      '$.split(":")',
      "register('name', () => make($!));",
      "register('name', (c) => make($!));",
      "try { use($!); } catch { process.exit(1); }",
      "function stop() { throw 1; } use($ ?? stop());",
      "const need = (v) => { if (!v) throw 1; return v; }; need($);",
      "const a = $; function f(a) { return parseInt(a); } use(a!);",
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
      "use($ ?? failoverRegion());",
      "const fail = () => 'x'; use($ ?? fail());",
      "console.assert($);",
      "let a = $; if (!a) a = other(); a.trim();",
      "try { use($!); } catch { log(); }",
      "if ($) use($.trim());",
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
      "const FIVE = 5; use($ ?? FIVE);",
      "const count = (text, other) => text ? parseInt(text) : other; count($, 5);",
    ],
    "int default: -1": ["use($ ?? -1)"],
    "int default: 60000": ["Number($ ?? 60 * 1_000)"],
    "float optional": [
      "parseFloat($)",
      "const a = +$;",
      "Number($)",
      "use(total! / Number($));",
      "use($ * 1000)",
    ],
    "float default: 0.5": ["Number($ ?? 0.5)"],
    "flag default: false": [
      '$ === "true"',
      "'true' == $",
      '["1", "true"].includes($)',
      '$?.toLowerCase() !== "true"',
    ],
    "flag default: true": ['$ !== "false"', '($ ?? "true") === "true"'],
    "list optional": ['$?.split(",")', '($ || "").split(",")'],
    'list default: ["a", "b"]': ['($ ?? "a,b").split(",")'],
    "json optional": ['JSON.parse($ || "{}")'],
    'text default: "info"': [
      "use($ ?? 'info')",
      "use(other || $ || `info`)",
      'use(($ as string | undefined) ?? "info")',
      '$ ??= "info"',
      'const a = $ || "info"; if (!a) throw 1;',
    ],
    "text optional": [
      'use($ ?? "a" + b)',
      'use($ ?? "a"); use($ ?? "b");',
      'lookUp($) ?? "a"',
      '"a" + $',
      '$ === "test"',
      '$?.split(":")',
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

Deno.test("a file that does not parse is named, and the rest is drafted", async () => {
  const { stderr, keys } = await drafted({
    "broken.ts": "\nprocess.env.LOST(((;",
    "unrelated.ts": "(((;",
    "generic.tsx": "const f = <T extends object>(x: T) => <p>{process.env.A}</p>;",
    "nest.ts":
      "@Injectable() export class A { constructor(@Inject(B) private b = <string>process.env.B) {} }",
    "page.vue": `<script setup lang="ts" generic="T extends A<B>">import.meta.env.VITE_C</script>
      <script type="application/ld+json">{ "env": 1, "a": 2 }</script><style>a { env: 1 px }</style>`,
  }, ["."]);
  assertEquals(keys, ["a", "b", "viteC"]);
  assertEquals(stderr.match(/.*skipped.*/g), [
    "broken.ts was skipped, since it does not parse at line 2.",
  ]);
});

Deno.test("no code makes the analysis fail", async () => {
  const forms = [
    "$ ?? $",
    "$ || $",
    "$ && $",
    "!$",
    "$!",
    "($)",
    "f($, $)",
    "$.a",
    "$?.trim()",
    "$ ? $ : $",
    "$ === $",
    "[...$]",
    "({ ...$, A: $ })",
    "((a, b = $) => $)",
    "$[$]",
    "z.object($)",
    "$.parse($)",
    "cleanEnv($, $)",
    "`${$}`",
  ];
  const leaf = fc.constantFrom(
    "process.env",
    "process.env.A",
    "process.env[a]",
    "a",
    "b",
    "f",
    '"A"',
    "1",
  );
  const expression = (depth: number): fc.Arbitrary<string> =>
    depth === 0 ? leaf : fc.tuple(
      fc.constantFrom(...forms),
      fc.array(fc.oneof(leaf, expression(depth - 1)), { minLength: 3, maxLength: 3 }),
    )
      .map(([form, parts]) => form.replace(/\$(?!\{)/g, () => `(${parts.pop()})`));
  const programs = fc.tuple(expression(3), expression(3), expression(3))
    .map(([a, b, c]) => `export const a = ${a}; const f = (a, b) => ${b}; if (${c}) throw 1;`);
  const codes = await fc.sample(programs, { seed: 1, numRuns: 400 });
  const { stderr } = await drafted(Object.fromEntries(codes.map((code, i) => [`${i}.ts`, code])), [
    ".",
  ]);
  assertEquals(stderr.match(/.*skipped.*/g), null);
});

Deno.test("of several variables in one chain, the first has the type and none has the default", async () => {
  assertEquals(
    await declared({
      ".env.example": "ORIGINS=https://a.example\nFRONT=https://b.example",
      "a.ts": '(process.env.ORIGINS || process.env.FRONT || "*").split(",")',
    }),
    { ORIGINS: "list optional", FRONT: "url optional" },
  );
});

Deno.test("a value that the code passes on unparsed is not converted", async () => {
  assertEquals(
    await declared({
      ".env.example":
        "WAIT=15m0s\nLIMIT=10MB\nPORT=80\nUNUSED=30s\nJWT_EXPIRES_IN=15m\nMONGODB_URI=mongodb://localhost/test\nSTORE=redis://cache",
      "a.ts":
        "sign({ wait: process.env.WAIT }); export const limit = process.env.LIMIT; listen(process.env.PORT);",
    }),
    {
      WAIT: "text",
      LIMIT: "text",
      PORT: "port",
      UNUSED: "duration",
      JWT_EXPIRES_IN: "text",
      MONGODB_URI: "url secret",
      STORE: "url secret",
    },
  );
});

Deno.test("init follows a project's own helpers, also into other files", async () => {
  assertEquals(
    await declared({
      "a.ts": `import { must as need, number } from "./util.ts";
        need("A"); if (on) need("B"); number("C", 5); number("D"); cache.get("NO");`,
      "b.ts": `function must(text) {} must("OTHER");`,
      "util.ts":
        `export function must(name) { const v = Deno.env.get(name); if (!v) throw 1; return v; }
        const get = (name, or) => process.env[name] ?? or;
        export const number = (name, fallback) => Number(get(name, fallback));
        get("E", "e"); get("F");`,
    }),
    {
      A: "text",
      B: "text optional",
      C: "int default: 5",
      D: "float optional",
      E: 'text default: "e"',
      F: "text optional",
    },
  );
});

Deno.test("init reads envalid, Joi and zod objects that are applied to the environment", async () => {
  assertEquals(
    await declared({
      ".env.example": "E_NOTE=set\nJ_NOTE=set",
      "a.ts": `const levels = ["a", "b"];
        const spec = { E_ID: str(), E_PORT: port({ default: 80 }), E_LEVEL: str({ choices: levels }), E_NOTE: str({ default: undefined }) };
        cleanEnv(process.env, { ...spec, E_ON: envalid.bool({ default: true }) });`,
      "b.js":
        `const Joi = require("joi"), schema = Joi.object().keys({ J_ID: Joi.string().required(), J_NOTE: Joi.string(),
          J_MODE: Joi.string().valid("a", "b").default("a") }).unknown();
        schema.prefs({}).validate(process.env);
        const options = { validationSchema: Joi.object({ J_MAX: Joi.number().integer().default(3) }) };
        useFormik({ validationSchema: Joi.object({ name: Joi.string() }) });`,
      "c.ts":
        `z.object({ Z_SITE: z.url(), Z_ON: z.string().transform((it) => it === "true").optional(),
          Z_MODE: z.enum(["a", "b"]).optional() }).parse(Deno.env.toObject());
        z.object({ FORM_ID: z.string() }).parse(body);
        createEnv({ server: { T_MAIL: z.string().email() } });`,
      "env.ts": "export const schema = z.object({ X_RATE: z.coerce.number().default(0.5) });",
    }),
    {
      E_NOTE: "text optional",
      J_NOTE: "text optional",
      E_ID: "text",
      E_PORT: "port default: 80",
      E_LEVEL: 'oneOf ["a", "b"]',
      E_ON: "flag default: true",
      J_ID: "text",
      J_MODE: 'oneOf ["a", "b"] default: "a"',
      J_MAX: "int default: 3",
      Z_SITE: "url",
      Z_ON: "flag optional",
      Z_MODE: 'oneOf ["a", "b"] optional',
      T_MAIL: "email",
      X_RATE: "float default: 0.5",
    },
  );
});

Deno.test("init says which schemas are too complex to draft", async () => {
  const { stderr } = await drafted({
    "a.ts": "cleanEnv(process.env, { A: str(), B: custom(), C: str({ default: compute() }) });",
    "b.ts": 'import schema from "./other.ts"; schema.parse(process.env);',
  }, ["."]);
  assertStringIncludes(stderr, "a.ts has rules that are too complex to draft; check B, C.");
  assertStringIncludes(stderr, "b.ts applies a schema that is too complex to follow");
});

Deno.test("the summary counts each guess, and the host's own variables are left out", async () => {
  const { stderr, keys } = await drafted({
    ".env.example": "A=1\nB=1\nUSER=app",
    "a.ts": `const { env } = process; env.B!; env.C; if (live && !env.D) throw 1; env.E ?? 1;
      env.HOME; env.PWD; env.USER; process.env.npm_package_version;`,
  }, [".env.example", "."]);
  assertEquals(keys, ["a", "b", "user", "c", "d", "e"]);
  assertEquals(stderr.match(/^(?:Made|Left) \d \w+/gm), ["Made 2 required", "Left 2 optional"]);
});

Deno.test("init --help describes init", async () => {
  assertStringIncludes(
    (await upfront(["init", "--help"], {})).stdout,
    "Usage: upfront init [path...]",
  );
});

Deno.test("from a clone, init gets its parser in a project with a package.json, or says how", async () => {
  using dir = folder({
    "app/deno.json": "{}",
    "app/package.json": "{}",
    "app/a.ts": "process.env.A",
  });
  copySources(dir.at("upfront"));
  const init = (...flags: string[]) => {
    const args = ["run", "-c", "deno.json", "-RE", ...flags, "../upfront/cli.ts", "init", "a.ts"];
    return command(Deno.execPath(), args, { cwd: dir.at("app") });
  };
  assertStringIncludes((await init()).stderr, "Add --allow-run or --node-modules-dir=none");
  for (const flag of ["--allow-run", "--node-modules-dir=none"]) {
    assertStringIncludes((await init(flag)).stdout, '"A"');
  }
});

Deno.test("init requires neither of two alternatives, and picks no default that a read disagrees with", async () => {
  const code = `const url = process.env.A ?? process.env.B; if (!url) throw new Error("no url");
    if (!(process.env.C || process.env.D)) process.exit(1);
    use(process.env.X || ""); use(process.env.X || "/api");
    const y = process.env.Y || ""; use(y || "/api");`;
  const optional = "text optional";
  assertEquals(await declared({ "main.ts": code }), {
    A: optional,
    B: optional,
    C: optional,
    D: optional,
    X: optional,
    Y: 'text default: "/api"',
  });
});

Deno.test("init copies no fallback of a passcode, a PIN, a signing key or a seed phrase", async () => {
  const names = [
    "ADMIN_PASSCODE",
    "ADMIN_PIN",
    "ADMIN_PIN_2",
    "PIN_NUMBER",
    "adminPin",
    "JWT_SIGNING",
    "SEED_PHRASE",
    "DATABASE_RESTRICTED_URL",
  ];
  const code = [...names, "GPIO_PIN", "KV_REST_URL"].map((name) =>
    `use(process.env.${name} ?? "plum-${names.includes(name) ? "hidden" : "shown"}");`
  );
  const { by, text } = await drafted({ "main.ts": code.join("\n") }, ["main.ts"]);
  assertEquals(
    Object.entries(by((it) => it.secret)).filter(([, is]) => is).map(([name]) => name),
    names,
  );
  assertEquals([text.includes("plum-hidden"), text.includes("plum-shown")], [false, true]);
});

Deno.test("what the code does with a value outweighs a word in its name, and a flag is no secret", async () => {
  assertEquals(
    await declared({
      ".env.example": "ENABLE_JWT_SIGNING=false\nUSE_PIN=true\nBASIC_AUTH=true\nADMIN_PIN=4821\n" +
        "DB_PASSWORD=no\nJWT_SIGNING=plum",
      "a.ts": `process.env.REQUIRE_PIN === "true"; process.env.GITHUB_AUTH === "true";
        Number(process.env.BUTTON_PIN); parseInt(process.env.ACCOUNT_KEY ?? "4821");`,
    }),
    {
      ENABLE_JWT_SIGNING: "flag",
      USE_PIN: "flag",
      BASIC_AUTH: "flag",
      ADMIN_PIN: "text secret",
      DB_PASSWORD: "text secret",
      JWT_SIGNING: "text secret",
      REQUIRE_PIN: "flag default: false",
      GITHUB_AUTH: "flag default: false",
      BUTTON_PIN: "int secret optional",
      ACCOUNT_KEY: "int secret optional",
    },
  );
});

Deno.test("a PIN that the code converts is a secret number, and its fallback is not copied", async () => {
  const files = {
    "a.ts": `Number(process.env.ADMIN_PIN); parseInt(process.env.DOOR_PASSCODE ?? "739154", 10);
      Number(process.env.GPIO_PIN ?? 17); Number(process.env.DATABASE_URL_RETRIES ?? 3);`,
  };
  assertEquals(await declared({ ".env.example": "", ...files }), {
    ADMIN_PIN: "int secret optional",
    DOOR_PASSCODE: "int secret optional",
    GPIO_PIN: "int default: 17",
    DATABASE_URL_RETRIES: "int default: 3",
  });
  assertEquals((await drafted(files, ["a.ts"])).text.includes("739154"), false);
});
