import { readdirSync, statSync } from "node:fs";
import { assertEquals, assertStringIncludes } from "@std/assert";
import { command, deno, folder, ROOT, RUN, shellLine, urlOf } from "./support/process.ts";

const FILES = {
  "settings.ts": `import { env } from "${urlOf("mod.ts")}"; export default env.port("PORT");`,
  "broken.ts": "throw new Error('broken');",
  ".env.example": "OLD=1\n",
};

const upfrontIn = (cwd: string, line: string, flags = "-RWE") =>
  deno([flags, `${ROOT}cli.ts`, ...line.split(" ")], { cwd });

Deno.test("--out writes what the command would print, and leaves no other file", async () => {
  for (const line of ["init", "example settings.ts", "docs settings.ts"]) {
    using dir = folder(FILES);
    const { code, stdout } = await upfrontIn(dir.path, `${line} --out saved`);
    assertEquals([code, stdout], [0, ""]);
    assertEquals(Deno.readTextFileSync(dir.at("saved")), (await upfrontIn(dir.path, line)).stdout);
    assertEquals(readdirSync(dir.path).sort(), [...Object.keys(FILES), "saved"].sort());
  }
});

Deno.test("--out replaces a file through its link, and keeps its mode", async () => {
  using dir = folder(FILES);
  Deno.chmodSync(dir.at(".env.example"), 0o600);
  Deno.symlinkSync(".env.example", dir.at("link"));
  await upfrontIn(dir.path, "example settings.ts --out link");
  assertStringIncludes(Deno.readTextFileSync(dir.at(".env.example")), "PORT=");
  assertEquals(statSync(dir.at("link")).mode & 0o777, 0o600);
});

Deno.test("when a command fails, --out changes nothing and says why", async () => {
  using dir = folder({ ...FILES, "sub/a": "" });
  const failures = [
    ["example broken.ts --out .env.example", "Cannot load broken.ts"],
    ["init --out .env.example", "it exists, and init never overwrites"],
    ["init sub --out new.ts", "Found no variable"],
    ["docs settings.ts --out none/a.md", "its folder does not exist"],
    ["docs settings.ts --out sub", "it is a directory"],
    ["docs settings.ts --out=", "--out needs the name of a file"],
    ["example settings.ts --check a --out .env.example", "either --check or --out"],
    ["example settings.ts --out .env.example", "add --allow-write=. to", "-RE"],
  ];
  for (const [line, reason, flags] of failures) {
    const { code, stderr } = await upfrontIn(dir.path, line!, flags);
    assertEquals([code, stderr.includes("Drafted")], [2, false]);
    assertStringIncludes(stderr, reason!);
  }
  assertEquals(Deno.readTextFileSync(dir.at(".env.example")), "OLD=1\n");
  assertEquals(readdirSync(dir.path).sort(), [...Object.keys(FILES), "sub"].sort());
});

Deno.test({
  name: "a failed write to standard output fails the command",
  ignore: Deno.build.os !== "linux",
  async fn() {
    using dir = folder(FILES);
    const line = shellLine([Deno.execPath(), ...RUN, "-RE", `${ROOT}cli.ts`, "init"]);
    const { code, stderr } = await command("sh", ["-c", `${line} >/dev/full`], { cwd: dir.path });
    assertEquals([code, stderr], [2, "Cannot write to standard output (ENOSPC)\n"]);
  },
});
