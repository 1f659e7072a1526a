import { assertEquals } from "@std/assert";
import * as core from "@upfront/core";
import { toExample } from "@upfront/core/generate";
import shop from "../../examples/shop_settings.ts";
import { settings } from "../fixtures/stored_settings.mjs";
import { ROOT, upfront, urlOf } from "../support/process.ts";

const STORED = Deno.readTextFileSync(`${ROOT}tests/fixtures/stored.env.example`);
const CURRENT = toExample(settings(core));

/** The differences that --check lists, between a file and the settings with `edit`. */
async function drift(file: string, edit = {}, ...flags: string[]) {
  const module = `import * as core from "${urlOf("mod.ts")}";
    import { settings } from "${urlOf("tests/fixtures/stored_settings.mjs")}";
    export default settings(core, ${JSON.stringify(edit)});`;
  const args = ["example", "s.mjs", "--check", "file", ...flags];
  const { code, stderr } = await upfront(args, { "s.mjs": module, file });
  const lines = stderr.match(/(?<=^ {2}).*/gm) ?? [];
  assertEquals(code, lines.length > 0 ? 1 : 0, stderr);
  return lines;
}

for (const [writer, file] of Object.entries({ "version 0.1.0": STORED, "this version": CURRENT })) {
  Deno.test(`--check passes what ${writer} wrote, and finds each change of the settings`, async () => {
    assertEquals(await drift(file), []);
    const changed = await drift(file, {
      PORT: { default: 80, description: "Where it listens now" },
      URL: { optional: true },
      WAIT: { defaultIn: { test: 1 } },
      MOTTO: { secret: true },
      NOTE: { description: "New" },
      HOST: "Third",
      LEVEL: { default: 1 },
    });
    assertEquals(changed.sort(), [
      "HOST has another description",
      "LEVEL has another default",
      "MOTTO has another default",
      "NOTE has another description",
      "PORT has another default",
      "PORT has another description",
      "URL is not required, and the file says otherwise",
      "WAIT has another default",
    ]);
    const removed = await drift(file, { PORT: { description: "" }, WAIT: { defaultIn: {} } });
    assertEquals(removed, ["PORT has another description", "WAIT has another default"]);
  });
}

Deno.test("--check compares a default that is hidden now with the one in the file", async () => {
  const edit = { CHAT_WEBHOOK_URL: { default: "https://a/c" } };
  assertEquals(await drift(STORED, edit), ["CHAT_WEBHOOK_URL has another default"]);
});

Deno.test("--check ignores generated wording, order and the spelling of a default", async () => {
  const reworded = STORED.replace("a port from 0 to 65535", "a port").replace("=90s", "=1m30s")
    .replace("Where it listens", "Where it\n# listens").trimEnd().split("\n\n").reverse();
  assertEquals(await drift(`# Our own header\n\n${reworded.join("\n\n\n")}`), []);
});

Deno.test("--check passes the example of a whole service", async () => {
  const args = ["example", `${ROOT}examples/shop_settings.ts`, "--check", "file"];
  assertEquals((await upfront(args, { file: toExample(shop) })).stdout, "file is up to date.\n");
});

Deno.test("--names-only lists the names that are missing or extra in a hand-written file", async () => {
  const file =
    "# Our notes\nPORT=1\nURL_FILE=/run/url\n#WAIT=1s\n# DELAY=\nMOTTO=a#b\nNOTE=\nSTORE=a\n" +
    "export HOST=h\nKEY=\nCHAT_WEBHOOK_URL=\n# OLD=1\nSTRAY=hunter2\n";
  assertEquals(await drift(file, {}, "--names-only"), [
    "TOKEN_TTL is not in the file",
    "LEVEL is not in the file",
    "OLD is in the file, but is not declared",
    "STRAY is in the file, but is not declared",
  ]);
});

Deno.test("--check joins a long first comment line with its continuation", async () => {
  const choices = Array.from({ length: 12 }, (_, i) => `choice-${i}`);
  const description = `${"word ".repeat(19)}and LEVEL=high`;
  const shape = core.env.oneOf("LEVEL", choices, { description });
  const module = `import { env } from "${urlOf("mod.ts")}";
    export default env.oneOf("LEVEL", ${JSON.stringify(choices)}, ${
    JSON.stringify({ description })
  });`;
  const files = { "s.mjs": module, file: toExample(shape) };
  const { stdout, stderr } = await upfront(["example", "s.mjs", "--check", "file"], files);
  assertEquals(stdout + stderr, "file is up to date.\n");
});
