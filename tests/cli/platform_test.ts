// The decisions for Windows, tested on any platform.
import { assertEquals, assertRejects, assertStringIncludes } from "@std/assert";
import * as windows from "../../internal/cli/platform.ts";
import { program, upfront } from "../support/process.ts";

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

Deno.test("on Windows, no signal is forwarded, and Ctrl-C does not end us before the child", () => {
  assertEquals(windows.planSignals(true), { forward: [], ignore: ["SIGINT", "SIGBREAK"] });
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
