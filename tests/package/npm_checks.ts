// The npm package, built from a copy of the checkout and installed outside it. It needs Node, git
// and the npm registry, so it has a task of its own: deno task test:package
import { cpSync, existsSync, readdirSync } from "node:fs";
import { assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import manifest from "../../deno.json" with { type: "json" };
import { APP, DENO_APP, ESLINT_APP, workerdConfig } from "./app.ts";
import { FLAGGED_LINES, LINT_CASES } from "../support/lint_cases.ts";
import { copySources, folder, ROOT, urlOf } from "../support/process.ts";
import { checkRun, runFiles } from "../cli/run_checks.ts";
import { BAD_SCHEMAS, GOOD_SCHEMAS, SCHEMA_ADVICE } from "../schema/type_programs.ts";
import { ADVICE, adviceIn, BAD_TYPES, GOOD_TYPES } from "../support/type_programs.ts";

const TOOLS = [
  "@arethetypeswrong/cli@0.18.5",
  "bun@1.5.0",
  "esbuild@0.28.2",
  "jest@29.7.0",
  "publint@0.3.25",
  "typescript@6.0.3",
  "workerd@1.20261211.1",
];

/** Installs one program apart from the rest, and returns a shell prefix that puts it first. */
async function installed(parent: string, spec: string) {
  await sh(
    parent,
    `mkdir ${spec} && cd ${spec} && echo {} >package.json && npm install --no-audit ${spec}`,
  );
  return `PATH="${parent}/${spec}/node_modules/.bin:$PATH";`;
}

/** Node's makers put no build on npm, so conda-forge's comes first, where micromamba can get it. */
async function installedNode(parent: string, version: string) {
  if (await sh(parent, "command -v micromamba || true") === "") {
    return await installed(parent, `node@${version}`);
  }
  const prefix = `${parent}/node-${version}`;
  const from = "--override-channels -c conda-forge";
  await sh(parent, `micromamba create -y -q -p "${prefix}" ${from} nodejs=${version}`);
  return `PATH="${prefix}/bin:$PATH";`;
}

/** Runs a shell command, requires its exit status, and returns all that it printed. */
async function sh(cwd: string, line: string, status = 0) {
  const { code, stdout } = await new Deno.Command("sh", { args: ["-c", `exec 2>&1; ${line}`], cwd })
    .output();
  const text = new TextDecoder().decode(stdout);
  assertEquals(code, status, `${line}\n${text}`);
  return text;
}

Deno.test("the npm package", async (t) => {
  using repo = folder();
  using tools = folder({ "package.json": "{}" });
  for (const name of (await sh(ROOT, "git ls-files -co --exclude-standard")).trim().split("\n")) {
    if (existsSync(ROOT + name)) cpSync(ROOT + name, repo.at(name));
  }
  await sh(
    repo.path,
    "git init -q && git add -A && git -c user.name=test -c user.email=test@example.com commit -qm copy",
  );
  await sh(repo.path, "npm install --no-audit --ignore-scripts"); // The next line builds.
  await sh(repo.path, `npm pack && mv *.tgz ${tools.at("upfront.tgz")}`);
  await sh(tools.path, `npm install --no-audit ${TOOLS.join(" ")}`);
  const bin = (name: string) => tools.at(`node_modules/.bin/${name}`);

  await t.step("has the public API of the snapshot", async () => {
    const snapshot = Deno.readTextFileSync(`${ROOT}tests/fixtures/api.txt`);
    assertEquals((await sh(repo.path, "node scripts/api.mjs")).split("\n"), snapshot.split("\n"));
  });

  await t.step("passes publint", async () => {
    assertStringIncludes(await sh(repo.path, `${bin("publint")} --strict`), "All good");
  });

  await t.step("has the right types under each module resolution", async () => {
    assertStringIncludes(await sh(tools.path, `${bin("attw")} upfront.tgz`), "No problems found");
  });

  using packed = folder({ ...APP, ...runFiles("@upfront/core") });
  using cloned = folder(APP);
  const installs = [["a tarball", packed, tools.at("upfront.tgz")], [
    "git",
    cloned,
    `git+file://${repo.path}`,
  ]] as const;
  for (const [from, app, source] of installs) {
    await t.step(`works on Node, installed from ${from}`, async () => {
      await sh(app.path, `npm install --no-audit ${source}`);
      assertEquals(await sh(app.path, "PORT=80 node main.js"), "80 ******** 1,2,3\n");
      assertStringIncludes(await sh(app.path, "PROT=80 node main.js", 1), "found PROT");
      const check = "node_modules/.bin/upfront check settings.js --dotenv .env";
      assertMatch(
        await sh(app.path, `PORT=80 ${check}`),
        /SEED +\*{8} +\.env:1\n +TAG +ff +default/,
      );
      assertStringIncludes(await sh(app.path, `PORT=x ${check}`, 1), 'got "x"');
      await sh(app.path, `${bin("tsc")} --strict --noEmit --module nodenext types.ts`);
    });
  }

  await t.step("has types that TypeScript 5.4, 5.9 and 7 can infer, name and explain", async () => {
    const versions = ["5.4.5", "5.9.3", "7.1.2"];
    const bytes = `import { hex } from "@upfront/core/encoding"; export const key = hex("KEY");`;
    using app = folder({
      "package.json": APP["package.json"],
      "good.ts": GOOD_TYPES + bytes,
      "bad.ts": BAD_TYPES,
      "good_schemas.ts": GOOD_SCHEMAS,
      "bad_schemas.ts": BAD_SCHEMAS,
    });
    await sh(app.path, `npm install --no-audit ${tools.at("upfront.tgz")}`);
    for (const version of versions) {
      const tsc = `${await installed(
        tools.path,
        `typescript@${version}`,
      )} tsc --strict --module nodenext --target es2022 --pretty false`;
      assertEquals(
        await sh(app.path, `${tsc} --declaration --outDir out good.ts good_schemas.ts`),
        "",
      );
      const advice = adviceIn(await sh(app.path, `${tsc} --noEmit bad.ts bad_schemas.ts || true`));
      assertEquals(advice, [...ADVICE, ...SCHEMA_ADVICE], version);
    }
  });

  await t.step("has no dependency, and has the licences of the code that it bundles", async () => {
    assertEquals(readdirSync(packed.at("node_modules")).filter((it) => it[0] !== "."), [
      "@upfront",
    ]);
    const licences = await sh(
      packed.path,
      "cat node_modules/@upfront/core/dist/THIRD_PARTY_LICENSES",
    );
    assertMatch(
      licences,
      /^@babel\/parser [^]*\nbyte-encodings [^]*Deno authors[^]*\ncross-spawn [^]*MIT/,
    );
  });

  await t.step("exports its package.json", async () => {
    const version = `node -p 'require("@upfront/core/package.json").version'`;
    assertEquals(await sh(packed.path, version), `${manifest.version}\n`);
  });

  await t.step("each entry point exports only its public names, from one shared copy", async () => {
    const names = JSON.parse(await sh(packed.path, "node names.js"));
    for (const [entry, path] of Object.entries(manifest.exports)) {
      assertEquals(names[entry], Object.keys(await import(urlOf(path))), entry);
    }
    assertEquals(await sh(packed.path, "node same.js"), "true true\n");
  });

  await t.step("a bundler takes only what is used from a subpath", async () => {
    const small = await sh(packed.path, `${bin("esbuild")} small.js --bundle --format=esm`);
    assertEquals([small.includes("succeed"), small.includes("is not set")], [true, false]);
  });

  await t.step("exports the keys of the files on Node", async () => {
    assertEquals(await sh(packed.path, "KEPT=live node exporting.js"), "80|a b|live|\n");
  });

  await t.step("upfront run, on Node", async (t) => {
    await checkRun(t, ["node", packed.at("node_modules/.bin/upfront")], packed.path);
  });

  await t.step("upfront init drafts a module that Node can check", async () => {
    const upfront = "npx --no-install upfront";
    await sh(packed.path, `${upfront} init run.env main.js --out drafted.js`);
    assertStringIncludes(
      await sh(packed.path, `${upfront} init run.env --out drafted.js`, 2),
      "it exists",
    );
    assertStringIncludes(await sh(packed.path, `${upfront} init run.env >/dev/full`, 2), "ENOSPC");
    const table = await sh(packed.path, `unset PORT; ${upfront} check drafted.js --dotenv run.env`);
    assertMatch(table, /PORT +80 +run\.env:1/);
  });

  await t.step("the lint plugin flags the same lines in ESLint", async () => {
    using app = folder({ ...ESLINT_APP, "cases.ts": LINT_CASES });
    const eslint = "eslint@10.17.0 @typescript-eslint/parser@8.76.0 typescript@6.0.3";
    await sh(app.path, `npm install --no-audit ${tools.at("upfront.tgz")} ${eslint}`);
    const output = await sh(app.path, "node_modules/.bin/eslint --format json cases.ts", 1);
    const { messages } = JSON.parse(output)[0] as { messages: { ruleId: string; line: number }[] };
    assertEquals(
      messages.map(({ ruleId, line }) => [ruleId, line]),
      FLAGGED_LINES.map((line) => ["upfront/no-direct-env", line]),
    );
  });

  await t.step("the Vite example", async (t) => {
    using app = folder({
      ".env": "DATABASE_URL=postgres://app:plum-tree@db/shop\nPUBLIC_TITLE=Orchard\n",
    });
    cpSync(repo.at("examples/vite"), app.path, { recursive: true });
    await sh(app.path, `npm install --no-audit ${tools.at("upfront.tgz")}`);
    const build = (variables: string, status = 0) =>
      sh(app.path, `env -u DATABASE_URL -u SERVER_PORT ${variables} npm run build`, status);

    await t.step("stops on bad values, with one report for both shapes", async () => {
      const output = await build("SERVER_PORT=80a PUBLIC_PAGE_SIZE=0", 1);
      assertMatch(
        output,
        /2 problems with the configuration:\n\n +SERVER_PORT .*\n +PUBLIC_PAGE_SIZE /,
      );
      assertEquals(existsSync(app.at("dist")), false);
    });

    await t.step("builds a page with the public values, and nothing else of ours", async () => {
      await build("PUBLIC_PAGE_SIZE=30 PUBLIC_BETA=on", 0);
      const [script, ...others] = readdirSync(app.at("dist/assets"));
      assertEquals([readdirSync(app.at("dist")).sort(), others], [["assets", "index.html"], []]);
      const code = Deno.readTextFileSync(app.at(`dist/assets/${script}`));
      const page = Deno.readTextFileSync(app.at("dist/index.html")) + code;
      assertEquals(page.match(/DATABASE_URL|SERVER_PORT|PUBLIC_|postgres|plum-tree|\*{8}/g), null);

      const document = { body: { textContent: "" } };
      new Function("document", code)(document);
      assertEquals(document.body.textContent, "Orchard (beta): page 2 starts at item 31");

      // A source map lists every module that gave the page a byte.
      await sh(app.path, "env -u DATABASE_URL -u SERVER_PORT npm run build -- --sourcemap");
      const map = readdirSync(app.at("dist/assets")).find((name) => name.endsWith(".map"));
      const { sources } = JSON.parse(Deno.readTextFileSync(app.at(`dist/assets/${map}`)));
      assertEquals(sources, ["../../main.ts"]);
    });

    await t.step("types the inlined values", async () => {
      const tsc = `${bin("tsc")} --strict --noEmit --module preserve --allowImportingTsExtensions`;
      await sh(app.path, `${tsc} main.ts vite.config.ts`);
      await sh(app.path, `{ cat main.ts; echo 'pageSize.trim();'; } > wrong.ts`);
      assertStringIncludes(await sh(app.path, `${tsc} wrong.ts`, 2), "on type 'number'");
    });
  });

  await t.step("works in a CommonJS project, with Jest and with tsc", async () => {
    const common = packed.at("common");
    assertStringIncludes(await sh(common, bin("jest")), "1 passed");
    const output = await sh(
      common,
      `${bin("tsc")} --strict --module node16 main.ts && node main.js`,
    );
    assertEquals(output, "80 true\n");
  });

  await t.step("takes TypeScript on Node 20 through tsx, and says so", async () => {
    const node20 = await installedNode(tools.path, "20.17.0");
    assertEquals(await sh(tools.path, `${node20} node --version`), "v20.17.0\n");
    await sh(cloned.path, "npm install --no-audit tsx@4.23.16");
    const check = "node_modules/.bin/upfront check typed.ts --dotenv options.env";
    assertStringIncludes(
      await sh(cloned.path, `${node20} ${check}`, 2),
      'NODE_OPTIONS="--import tsx"',
    );
    const output = await sh(cloned.path, `${node20} NODE_OPTIONS="--import tsx" ${check}`);
    assertEquals([/PORT +80/.test(output), output.includes("planted")], [true, false]);
  });

  await t.step("works on Node 24 with npm 12, under --permission and in a thread too", async () => {
    const newest = await installedNode(tools.path, "24.16.0") +
      await installed(tools.path, "npm@12.2.3");
    const versions = await sh(tools.path, `${newest} node --version; npm --version`);
    assertEquals(versions, "v24.16.0\n12.2.3\n");
    using app = folder(APP);
    await sh(repo.path, `${newest} npm pack --pack-destination ${app.path}`);
    await sh(app.path, `${newest} npm install --no-audit ./upfront-core-*.tgz vitest@4.1.12`);
    const check = "npx --no-install upfront check typed.ts --dotenv options.env";
    const output = await sh(app.path, `${newest} ${check}`);
    assertEquals([/PORT +80/.test(output), output.includes("planted")], [true, false]);
    assertStringIncludes(await sh(app.path, `${newest} node thread.js`, 1), "EnvError");
    assertStringIncludes(
      await sh(app.path, `${newest} npx --no-install vitest run vitest.spec.js`),
      "1 passed",
    );

    const code = ["node_modules", "settings.js", "package.json"].map((it) =>
      `--allow-fs-read=${it}`
    );
    const start = `${newest} PORT=80 node --permission ${code.join(" ")}`;
    const flags =
      /Add to the node command: (.*)/.exec(await sh(app.path, `${start} main.js`, 1))![1];
    assertEquals(flags, "--allow-fs-read=.env --allow-fs-read=none");
    assertEquals(await sh(app.path, `${start} ${flags} main.js`), "80 ******** 1,2,3\n");
  });

  await t.step("works on Bun", async () => {
    assertEquals(
      await sh(packed.path, `PORT=80 ${bin("bun")} --no-env-file main.js`),
      "80 ******** 1,2,3\n",
    );
    assertStringIncludes(
      await sh(packed.path, `PORT=x ${bin("bun")} node_modules/.bin/upfront check settings.js`, 1),
      'got "x"',
    );
  });

  await t.step("works in workerd, with bindings as the source", async () => {
    await sh(
      packed.path,
      `${bin("esbuild")} worker.js --bundle --format=esm --outfile=worker.out.js`,
    );
    const compatibilities = [
      'compatibilityDate = "2026-01-01"',
      'compatibilityDate = "2026-01-01", compatibilityFlags = ["nodejs_compat"]',
      'compatibilityDate = "2026-12-01"',
    ];
    for (const compatibility of compatibilities) {
      Deno.writeTextFileSync(packed.at("workerd.capnp"), workerdConfig(compatibility));
      const output = await sh(packed.path, `${bin("workerd")} test workerd.capnp`);
      const lines = [
        "generating code: EvalError",
        "compiled true,false,true,false",
        "loaded 80 ******** 1,2,3",
        'read [{"a":1},["a"]]',
        "threw EnvError",
      ];
      for (const line of lines) assertStringIncludes(output, line);
      assertStringIncludes(output, `without a source ${compatibility !== compatibilities[0]}`);
    }
  });

  await t.step("bundles for a browser with no shims, and runs with only web globals", async () => {
    await sh(
      packed.path,
      `${bin("esbuild")} page.js --bundle --platform=browser --outfile=page.out.js`,
    );
    // Node 20 hides ArrayBuffer's `transfer`, which browsers have, behind a flag.
    const flag = (await sh(ROOT, "node --version")).startsWith("v20.")
      ? "--harmony-rab-gsab-transfer"
      : "";
    assertEquals(await sh(packed.path, `node ${flag} browser.cjs`), "80\n3| Variable\n");
  });
});

Deno.test("the oldest Deno loads a config and runs the CLI", async () => {
  using dir = folder(DENO_APP);
  copySources(dir.at("upfront"));
  const oldest = await installed(dir.path, "deno@2.5.0");
  const run = (line: string, status = 0) =>
    sh(dir.at("app"), `unset PORT; ${oldest} ${line}`, status);
  assertStringIncludes(await run("deno --version"), "deno 2.5.0");
  assertEquals(
    await run("deno run -q --check --allow-env=PORT --allow-read=.env main.ts"),
    '{"port":80}\n',
  );
  cpSync(`${ROOT}examples/api`, dir.at("app/api"), { recursive: true });
  assertEquals(await run("deno check -q api/main.ts"), "");
  assertStringIncludes(await run("deno run -R --deny-env main.ts", 1), "take it out of --deny-env");
  assertMatch(
    await run("deno task -q upfront check settings.ts --dotenv .env"),
    /PORT +80 +\.env:1/,
  );
  assertStringIncludes(await run("deno task -q upfront init"), 'port: env.port("PORT")');
  assertEquals(
    await run("deno task -q upfront run settings.ts --dotenv .env -- printenv PORT"),
    "80\n",
  );
  assertStringIncludes(
    await run("deno run -R -E ../upfront/cli.ts check settings.ts", 2),
    "-c deno.json",
  );
});
