// The npm package, built from a copy of the checkout and installed outside it. It needs Node, git
// and the npm registry, so it has a task of its own: deno task test:package
import { cpSync, existsSync } from "node:fs";
import { assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { folder, ROOT } from "./support/process.ts";

const TOOLS = [
  "bun@1.5.0",
  "esbuild@0.28.2",
  "publint@0.3.25",
  "typescript@6.0.3",
  "workerd@1.20261211.1",
];

const APP = {
  "package.json": '{ "type": "module", "private": true }',
  ".env": "SEED=AQID\n",
  "settings.js": `import { env } from "@upfront/core";
    import { base64, hex } from "@upfront/core/encoding";
    export default {
      port: env.port("PORT"),
      seed: base64("SEED", { secret: true }),
      tag: hex("TAG", { default: new Uint8Array([255]) }),
    };`,
  "main.js": `import { env } from "@upfront/core";
    import "@upfront/core/cli"; import "@upfront/core/dotenv"; import "@upfront/core/generate";
    import settings from "./settings.js";
    const { port, seed } = env.loadOrExit(settings, { files: [".env", "none"] });
    console.log(port + " " + seed + " " + seed.reveal());`,
  "types.ts": `import { env, type Secret } from "@upfront/core";
    import { hex } from "@upfront/core/encoding";
    const config = env.loadOrExit({
      level: env.oneOf("LEVEL", ["debug", "info"], { optional: true }),
      db: { key: hex("KEY", { secret: true }) },
    });
    type Expected = { level: "debug" | "info" | undefined; db: { key: Secret<Uint8Array<ArrayBuffer>> } };
    type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
    export const same: Same<typeof config, Expected> = true;
    // @ts-expect-error: a default of the wrong type
    env.int("N", { default: "1" });`,
  "worker.js": `import { env } from "@upfront/core";
    import settings from "./settings.js";
    export default { test(_, bindings) {
      const { port, seed } = env.loadOrThrow(settings, { source: bindings, files: [".env"] });
      console.log("loaded " + port + " " + seed + " " + seed.reveal());
      try { env.loadOrExit(env.int("UNSET")); } catch (error) { console.log("threw " + error.name); }
    } };`,
  "workerd.capnp": `using Workerd = import "/workerd/workerd.capnp";
    const config :Workerd.Config = (services = [(name = "main", worker = (
      modules = [(name = "worker", esModule = embed "worker.out.js")],
      compatibilityDate = "2026-01-01",
      bindings = [(name = "PORT", text = "80"), (name = "SEED", text = "AQID")],
    ))]);`,
  "page.js": `import { env } from "@upfront/core";
    import { toMarkdown } from "@upfront/core/generate";
    import settings from "./settings.js";
    show(env.loadOrThrow(settings, { source: new URLSearchParams("PORT=80&SEED=AQID") }).port);
    show(env.load(settings, { files: [".env"] }).error.length + toMarkdown(settings).slice(0, 10));`,
  "browser.cjs": `require("vm").runInNewContext(require("fs").readFileSync("page.out.js", "utf8"),
    { show: (it) => console.log(String(it)), URL, URLSearchParams, TextDecoder, TextEncoder });`,
};

/** Runs a shell command, requires its exit status, and gives all that it printed. */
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
  await sh(repo.path, `npm install --no-audit && npm pack && mv *.tgz ${tools.at("upfront.tgz")}`);
  await sh(tools.path, `npm install --no-audit ${TOOLS.join(" ")}`);
  const bin = (name: string) => tools.at(`node_modules/.bin/${name}`);

  await t.step("has the public API of the snapshot", async () => {
    const snapshot = Deno.readTextFileSync(`${ROOT}tests/fixtures/api.txt`);
    assertEquals((await sh(repo.path, "node scripts/api.mjs")).split("\n"), snapshot.split("\n"));
  });

  await t.step("passes publint", async () => {
    assertStringIncludes(await sh(repo.path, `${bin("publint")} --strict`), "All good");
  });

  using packed = folder(APP);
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
      const check = "node_modules/.bin/upfront check settings.js --env-file .env";
      assertMatch(
        await sh(app.path, `PORT=80 ${check}`),
        /SEED +\*{8} +\.env:1\n +TAG +ff +default/,
      );
      assertStringIncludes(await sh(app.path, `PORT=x ${check}`, 1), 'got "x"');
      await sh(app.path, `${bin("tsc")} --strict --noEmit --module nodenext types.ts`);
    });
  }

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
    const output = await sh(packed.path, `${bin("workerd")} test workerd.capnp`);
    assertStringIncludes(output, "loaded 80 ******** 1,2,3");
    assertStringIncludes(output, "threw EnvError");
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
    assertEquals(await sh(packed.path, `node ${flag} browser.cjs`), "80\n2| Variable\n");
  });
});
