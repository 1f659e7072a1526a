// The decisions for Windows, tested on any platform.
import { assertEquals, assertRejects, assertStringIncludes } from "@std/assert";
import * as windows from "../../internal/cli/platform.ts";
import { posixTest } from "../support/posix.ts";
import { command, deno, folder, program, ROOT, upfront, urlOf } from "../support/process.ts";

Deno.test("on Windows, a change replaces a variable whose name differs only in case", () => {
  const environment = { HTTP_PROXY: "shell", PATH: "a", Db_File: "f", KEPT: "k" };
  const changes = new Map([["http_proxy", "file"], ["Path", "b"], ["DB_FILE", undefined]]);
  const added = { http_proxy: "file", Path: "b" };
  assertEquals(windows.applyChanges(environment, changes, true), { ...added, KEPT: "k" });
  assertEquals(windows.applyChanges(environment, changes, false), { ...environment, ...added });
});

Deno.test("on Windows, export skips a key that would replace a checked variable", async () => {
  const code = `Object.defineProperty(Deno, "build", { value: { os: "windows" } });
    env.loadOrExit(env.text("HTTP_PROXY"), { files: [".env"], export: true });
    console.log(Deno.env.get("HTTP_PROXY"), Deno.env.get("other"), Object.values(Deno.env.toObject()).includes("lower"));`;
  const files = { ".env": "HTTP_PROXY=upper\nhttp_proxy=lower\nother=1" };
  assertEquals((await program(code, ["-RE"], { files })).stdout, "upper 1 false\n");
});

const SETTINGS = `import { env } from "${
  urlOf("mod.ts")
}"; export default env.port("PORT", { default: 1 });`;
const AS_WINDOWS =
  'Object.defineProperty(Deno, "build", { value: { ...Deno.build, os: "windows" } });';

posixTest(
  "on Windows, run outlives Ctrl-C, does not forward it, and reports how the child ends",
  async () => {
    using dir = folder({ "settings.ts": SETTINGS, "windows.js": AS_WINDOWS });
    // A forwarded signal would end the shell before it exits with 7.
    const child = ["sh", "-c", "kill -INT $PPID; sleep 0.5; exit 7"];
    const args = [
      "-A",
      "--preload=./windows.js",
      `${ROOT}cli.ts`,
      "run",
      "settings.ts",
      "--",
      ...child,
    ];
    assertEquals(await deno(args, { cwd: dir.path }), { code: 7, stdout: "", stderr: "" });
  },
);

Deno.test("on Windows, --out tries again while another program has the file open", async () => {
  const busyTwice = `import fs from "real-fs"; export * from "real-fs";
    let tries = 0;
    export function renameSync(from, to) {
      if (++tries <= 2) throw Object.assign(new Error("busy"), { code: "EBUSY" });
      fs.renameSync(from, to);
    }`;
  using dir = folder({
    "settings.ts": SETTINGS,
    "windows.js": AS_WINDOWS,
    "fs.js": busyTwice,
    "deno.json": JSON.stringify({
      imports: { "real-fs": "node:fs" },
      scopes: { [urlOf("internal/cli/save.ts")]: { "node:fs": "./fs.js" } },
    }),
    ".env.example": "OLD=\n",
  });
  const args = [
    "run",
    "-qA",
    "-c",
    "deno.json",
    "--preload=./windows.js",
    `${ROOT}cli.ts`,
    "example",
    "settings.ts",
    "--out",
    ".env.example",
  ];
  const { code, stderr } = await command(Deno.execPath(), args, { cwd: dir.path });
  assertEquals(code, 0, stderr);
  assertStringIncludes(Deno.readTextFileSync(dir.at(".env.example")), "PORT=");
});

Deno.test("the advice fits the platform's shells", () => {
  assertStringIncludes(windows.adviseOnAssignment("A", true), '$env:A="…"');
  assertEquals([true, false].map((it) => windows.adviseOnAssignment("A", it).includes("-- env")), [
    false,
    true,
  ]);
  assertEquals([true, false].map((it) => windows.adviseOnDashes(it).includes("'--'")), [
    true,
    false,
  ]);
});

Deno.test("run without -- does not take the command's options for its own", async () => {
  for (const option of ["--version", "--port"]) {
    const { code, stderr } = await upfront(["run", "s.ts", "--dotenv", ".env", "npm", option], {});
    assertEquals(code, 2);
    assertStringIncludes(stderr, "Put the command after --");
  }
});

Deno.test("on Windows, a step is tried again while its file is in use, and then fails", async () => {
  let tries = 0;
  const failing = (times: number, code: string) => {
    tries = 0;
    return () => {
      if (++tries <= times) throw Object.assign(new Error(code), { code });
    };
  };
  await windows.retryWhileInUse(failing(2, "EPERM"), true);
  assertEquals(tries, 3);
  await assertRejects(
    () => windows.retryWhileInUse(failing(Infinity, "EBUSY"), true),
    Error,
    "EBUSY",
  );
  for (const [code, isWindows] of [["ENOENT", true], ["EPERM", false]] as const) {
    await assertRejects(() => windows.retryWhileInUse(failing(1, code), isWindows), Error, code);
  }
});
