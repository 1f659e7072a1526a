// The published files, installed from a loopback registry in JSR's layout. Their dependencies come
// from npm, so this runs with the package tests: deno task test:package
import { assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { blocksOf, blockWith, pageText, PATH } from "../support/pages.ts";
import { command, folder } from "../support/process.ts";
import { published, serveRegistry } from "../support/registry.ts";

const PROJECT = {
  ".env.example": "PORT=8000\nAPI_TOKEN=\n",
  ".env": "PORT=80\nAPI_TOKEN=plum\n",
  "old.ts": 'export const token = Deno.env.get("API_TOKEN")!;',
  "main.ts": `import { env } from "@upfront/core";
    import settings from "./settings.ts";
    const config = env.loadOrExit(settings, { files: [".env"] });
    console.log(config.port + 1, config.apiToken.reveal());`,
};

const WORKSPACE = {
  "deno.jsonc": '// The root\n{ "workspace": ["api"] }',
  "api/deno.jsonc": '{ "imports": { "@/": "./src/" } }',
  "api/src/name.ts": 'export const NAME = "PORT";',
  "api/settings.ts": `import { env } from "@upfront/core";
    import { NAME } from "@/name.ts";
    export default env.port(NAME, { default: 80 });`,
};

Deno.test("the JSR package", async (t) => {
  await using registry = serveRegistry([published()]);
  using cache = folder();
  const env = {
    PATH,
    NO_COLOR: "1",
    JSR_URL: registry.url,
    DENO_DIR: cache.path,
    NO_PROXY: "127.0.0.1",
  };
  async function sh(cwd: string, script: string, status = 0) {
    const { code, stdout, stderr } = await command("sh", ["-ec", script], { cwd, env });
    assertEquals(code, status, `${script}\n${stdout}${stderr}`);
    return stdout + stderr;
  }
  const ADD = "deno add jsr:@upfront/core";

  await t.step("each example of the README prints what the README says", async () => {
    const blocks = blocksOf(pageText("README.md"));
    using dir = folder();
    await sh(dir.path, ADD);
    for (const { name, code } of blocks) Deno.writeTextFileSync(dir.at(name), code);
    const inLanguage = (wanted: string) => blocks.filter(({ language }) => language === wanted);
    const outputs = [];
    for (const { name } of inLanguage("ts")) {
      outputs.push(await sh(dir.path, `deno run -q --check -E --allow-read=.env ${name} || true`));
    }
    assertEquals(outputs, inLanguage("text").map(({ code }) => code));
  });

  using app = folder(PROJECT);
  await t.step("the documented commands go from deno add to a checked start", async () => {
    assertMatch(await sh(app.path, blockWith("docs/install.md", ADD)), /^81 plum$/m);
    await sh(app.path, "deno check main.ts");
  });

  await t.step("the documented task and the lint plugin work", async () => {
    const config = {
      ...JSON.parse(Deno.readTextFileSync(app.at("deno.json"))),
      ...JSON.parse(blockWith("docs/install.md", 'allow-run @upfront/core/cli"')),
      lint: { plugins: [/jsr:@upfront\/core@[^`]+/.exec(pageText("docs/lint.md"))![0]] },
    };
    Deno.writeTextFileSync(app.at("deno.json"), JSON.stringify(config));
    const lockfile = Deno.readTextFileSync(app.at("deno.lock"));
    assertMatch(
      await sh(app.path, "deno task -q upfront check settings.ts --dotenv .env"),
      /PORT +80/,
    );
    assertMatch(await sh(app.path, "deno lint --compact", 1), /old\.ts.*upfront\/no-direct-env/);
    assertEquals(Deno.readTextFileSync(app.at("deno.lock")), lockfile);
  });

  using workspace = folder(WORKSPACE);
  const member = workspace.at("api");
  await t.step(
    "the CLI resolves a workspace member's imports, with deno.jsonc and --frozen",
    async () => {
      await sh(workspace.path, ADD);
      assertMatch(
        await sh(member, "deno run --frozen -R -E @upfront/core/cli check settings.ts"),
        /PORT +80/,
      );
    },
  );

  await t.step("deno x can check, and a global install can only draft", async () => {
    assertMatch(
      await sh(member, "deno x -y -R -E jsr:@upfront/core/cli check settings.ts"),
      /PORT +80/,
    );
    await sh(app.path, "deno install -g --root global -n upfront -R -E jsr:@upfront/core/cli");
    assertStringIncludes(await sh(app.path, "global/bin/upfront init old.ts"), "API_TOKEN");
    assertStringIncludes(
      await sh(app.path, "global/bin/upfront check settings.ts", 2),
      "not using your project's config",
    );
  });

  await t.step("init finds its parser where node_modules is installed by hand", async () => {
    using dir = folder({
      ...PROJECT,
      "package.json": "{}",
      "deno.json": '{ "nodeModulesDir": "manual" }',
    });
    assertStringIncludes(
      await sh(dir.path, `${ADD}; deno run -R -E @upfront/core/cli init old.ts`),
      "API_TOKEN",
    );
  });
});
