import { assertEquals, assertStringIncludes } from "@std/assert";
import { posixTest } from "../support/posix.ts";
import { command, deno, folder, ROOT, RUN, shellLine, upfront, urlOf } from "../support/process.ts";
import { checkRun, runFiles } from "./run_checks.ts";

posixTest("upfront run, on Deno", async (t) => {
  using dir = folder(runFiles(urlOf("mod.ts")));
  await checkRun(t, [Deno.execPath(), ...RUN, "-RE", "--allow-run", `${ROOT}cli.ts`], dir.path);
});

posixTest(
  "upfront run needs only the names that it reads, and permission to run its command",
  async () => {
    using dir = folder(runFiles(urlOf("mod.ts")));
    const args = [`${ROOT}cli.ts`, "run", "run_settings.mjs", "--dotenv", "run.env", "--"];
    const under = (...flags: string[]) =>
      deno(["-R", "--allow-env=PORT,WORKERS,EXTRA,KEPT", ...flags, ...args, "printenv", "EXTRA"], {
        cwd: dir.path,
      });
    assertEquals(await under("--allow-run=printenv"), { code: 0, stdout: "a b\n", stderr: "" });
    assertEquals(await under(), {
      code: 126,
      stdout: "",
      stderr: "printenv: may not be run; add --allow-run to the deno command\n",
    });
  },
);

const RUN_CLI = [...RUN, "-RE", "--allow-run", `${ROOT}cli.ts`];
const START = [...RUN_CLI, "run", "run_settings.mjs", "--dotenv", "run.env", "--"];

posixTest("with no shell for a witness, upfront run still passes a signal on", async () => {
  using dir = folder({
    ...runFiles(urlOf("mod.ts")),
    "child.js": `Deno.addSignalListener("SIGTERM", () => Deno.exit(42));
      Deno.kill(Deno.ppid, "SIGTERM");
      setTimeout(() => {}, 20_000);`,
  });
  const flags = START.map((it) => it === "--allow-run" ? `--allow-run=${Deno.execPath()}` : it);
  const line = [...flags, Deno.execPath(), "run", "-A", "child.js"];
  assertEquals((await command(Deno.execPath(), line, { cwd: dir.path })).code, 42);
});

Deno.test({
  name: "upfront run exits with 128 plus the number of a real-time signal, on Deno (Linux only)",
  ignore: Deno.build.os !== "linux",
  async fn() {
    using dir = folder(runFiles(urlOf("mod.ts")));
    const line = [...START, "sh", "-c", "kill -35 $$"];
    const { code, stderr } = await command(Deno.execPath(), line, { cwd: dir.path });
    assertEquals([code, stderr], [163, ""]);
  },
});

Deno.test("no usage error quotes the value of a misplaced assignment", async () => {
  const lines = [["TOKEN=plum"], ["check", "TOKEN=plum"], ["check", "a.ts", "TOKEN=plum"]];
  for (const args of lines) {
    const { code, stderr } = await upfront(args, {});
    assertEquals([code, stderr.includes("TOKEN=…"), stderr.includes("plum")], [2, true, false]);
  }
});

Deno.test("a missing module is reported with the folder that was searched", async () => {
  using dir = folder();
  const { stderr } = await deno(["-RE", `${ROOT}cli.ts`, "check", "a.ts"], { cwd: dir.path });
  assertEquals(stderr, `Cannot load a.ts: the file does not exist in ${dir.path}\n`);
});

posixTest("upfront run passes on an inherited descriptor 3, on Deno", async () => {
  using dir = folder(runFiles(urlOf("mod.ts")));
  const line = shellLine([Deno.execPath(), ...START, "sh", "-c", "echo three >&3"]);
  assertEquals((await command("sh", ["-c", `${line} 3>&1`], { cwd: dir.path })).stdout, "three\n");
});

Deno.test("run does not start a command that would fail on a NAME_FILE with an empty file", async () => {
  using dir = folder({
    "settings.ts": `import { env } from "${urlOf("mod.ts")}";
      export default env.text("TOKEN", { file: true });`,
    ".env": "TOKEN=plum",
    "main.ts": `import { env } from "${urlOf("mod.ts")}";
      import settings from "./settings.ts";
      console.log(env.loadOrExit(settings));`,
    empty: "",
  });
  const run = (...flags: string[]) => {
    const child = [Deno.execPath(), "run", "-RE", "main.ts"];
    const line = ["run", "settings.ts", "--dotenv", ".env", ...flags, "--", ...child];
    return deno(["-A", `${ROOT}cli.ts`, ...line], { cwd: dir.path, env: { TOKEN_FILE: "empty" } });
  };
  const { code, stdout, stderr } = await run();
  assertEquals([code, stdout], [1, ""]);
  assertStringIncludes(stderr, "TOKEN_FILE names an empty file");
  assertStringIncludes(stderr, "The command was not started");
  assertEquals(await run("--override"), { code: 0, stdout: "plum\n", stderr: "" });
});
