// The recipes of docs/recipes.md that need more than running one program.
import { spawn } from "node:child_process";
import { createInterface } from "node:readline";
import { assertEquals, assertStringIncludes } from "@std/assert";
import { blockWith, PATH } from "../support/pages.ts";
import { posixTest } from "../support/posix.ts";
import { command, commandOptions, folder, urlOf } from "../support/process.ts";

const recipe = (text: string) => blockWith("docs/recipes.md", text);
const imports = { "@upfront/core": urlOf("mod.ts") };

Deno.test("the recipe for tests passes with no permission and no variable", async () => {
  using dir = folder({
    "deno.json": JSON.stringify({ imports }),
    "config.ts": recipe("// config.ts"),
    "config_test.ts": recipe("// config_test.ts"),
  });
  const options = { cwd: dir.path, env: { NO_COLOR: "1" } };
  const { stdout } = await command(Deno.execPath(), ["test", "--no-check"], options);
  assertStringIncludes(stdout, "1 passed | 0 failed");
});

Deno.test("the workspace recipe finds both files from any folder", async () => {
  using dir = folder({
    "deno.json": JSON.stringify({ imports, workspace: ["api"] }),
    ".env": "PORT=1\nDATABASE_URL=postgres://db/shop\n",
    "api/deno.json": "{}",
    "api/.env": "PORT=2\n",
    "api/main.ts": recipe("// api/main.ts"),
  });
  for (const cwd of [dir.path, dir.at("api")]) {
    const args = ["run", "--check", "-RE", dir.at("api/main.ts")];
    const { stdout } = await command(Deno.execPath(), args, { cwd, env: { NO_COLOR: "1" } });
    assertEquals(stdout, '{ port: 2, db: "postgres://db/shop" }\n');
  }
});

posixTest(
  "in watch mode, each edit of .env loads again, also with export and override",
  async () => {
    using dir = folder({
      "deno.json": JSON.stringify({ imports }),
      ".env": "PORT=1\n",
      "main.ts": `import { env } from "@upfront/core";
      console.log("port", env.loadOrExit(env.port("PORT"), { files: [".env"], export: true, override: true }));`,
    });
    const { cwd, env } = commandOptions({ cwd: dir.path, env: { NO_COLOR: "1", PATH } });
    const child = spawn("sh", ["-c", `exec 2>&1; exec ${recipe("--watch")}`], {
      cwd,
      env,
      timeout: 60_000,
    });
    const closed = new Promise((resolve) => child.on("close", resolve));
    const steps = [["port 1", "PORT=x"], ['got "x"', "PORT=2"], ["port 2", ""]];
    let editing: ReturnType<typeof setInterval> | undefined;
    for await (const line of createInterface(child.stdout)) {
      if (!steps[0] || !line.includes(steps[0][0]!)) continue;
      const [, text] = steps.shift()!;
      clearInterval(editing);
      // Repeated, since the watcher may not be listening yet.
      if (text) editing = setInterval(() => Deno.writeTextFileSync(dir.at(".env"), text), 700);
      else child.kill("SIGKILL");
    }
    clearInterval(editing);
    await closed;
    assertEquals(steps, []);
  },
);
