// Type-checks and runs the code blocks of the README and docs. On each page:
//
// - a `ts` block is a program, and the next `text` block is all that it prints;
// - a block whose first line is `// name.ts` or `# .env` is saved under that name;
// - a `console` block is shell commands, after `$ `, and what they print. They run as written, in
//   a project that has the deno.json of the README, beside a clone named upfront.
//
// Other blocks, such as `typescript`, are not run here.
import { existsSync, readdirSync } from "node:fs";
import { dirname } from "node:path";
import { assert, assertEquals } from "@std/assert";
import {
  assertPageRuns,
  blocksOf,
  blockWith,
  cloneConfig,
  pageText,
  PATH,
} from "../support/pages.ts";
import { posixTest } from "../support/posix.ts";
import { command, copySources, folder, ROOT } from "../support/process.ts";

const PAGES = [
  "README.md",
  "CONTRIBUTING.md",
  "examples/README.md",
  ...readdirSync(`${ROOT}docs`).map((name) => `docs/${name}`),
];

/** `deno task test:quick` sets this, and then only the links of each page are checked. */
const IS_QUICK = Deno.env.get("UPFRONT_QUICK") === "1";

/** In getting_started_test.ts, and in package/client_checks.ts. */
const RUN_ELSEWHERE = ["docs/getting-started.md", "docs/json-schema.md"];

for (const page of PAGES) {
  const text = pageText(page);

  Deno.test(`the links of ${page} lead somewhere`, () => {
    const links = Array.from(text.matchAll(/\]\((?!https:)([^)#]*)#?([^)]*)\)/g));
    for (const [, file, anchor] of links) {
      const path = file ? `${dirname(ROOT + page)}/${file}` : ROOT + page;
      assert(existsSync(path), path);
      const heading = new RegExp(`^#+ ${anchor!.replaceAll("-", "[,.]? ")}$`, "im");
      assert(!anchor || heading.test(Deno.readTextFileSync(path)), `${file}#${anchor}`);
    }
  });

  if (IS_QUICK || RUN_ELSEWHERE.includes(page)) continue;
  const languages = blocksOf(text).map(({ language }) => language);
  if (!languages.includes("ts") && !languages.includes("console")) continue;
  const test: typeof posixTest = languages.includes("console") ? posixTest : Deno.test;
  test(`the code of ${page} compiles, and prints what the page says`, () => assertPageRuns(page));
}

Deno.test("no page or example clones a request", () => {
  const examples = readdirSync(`${ROOT}examples`, { recursive: true }).map((name) =>
    `examples/${name}`
  );
  const files = [...PAGES, ...examples.filter((name) => name.endsWith(".ts"))];
  assertEquals(files.filter((file) => /\.clone\(|cloneRawRequest/.test(pageText(file))), []);
});

posixTest(
  "the README's two commands go from a .env.example to a checked, typed start",
  async () => {
    const script = blockWith("README.md", "upfront init");
    using dir = folder({
      "app/deno.json": cloneConfig(),
      "app/package.json": "{}",
      "app/.env.example": "PORT=8000\nAPI_TOKEN= # Required\n",
      "app/.env": "PORT=80\nAPI_TOKEN=plum\n",
      "app/main.ts": `import { env } from "@upfront/core";
      import settings from "./settings.ts";
      const config = env.loadOrExit(settings, { files: [".env"] });
      console.log(config.port + 1, config.apiToken.reveal());`,
    });
    copySources(dir.at("upfront"));
    const options = { cwd: dir.at("app"), env: { NO_COLOR: "1", PATH } };
    assertEquals(await command("sh", ["-ec", `${script}deno check -q main.ts`], options), {
      code: 0,
      stdout: "81 plum\n",
      stderr: "Drafted 2 variables from .env.example, this folder.\n" +
        'Made 1 required only because a .env file has a value. Add "optional: true" where the program can do without one.\n',
    });
  },
);
