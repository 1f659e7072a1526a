import { assertEquals, assertStringIncludes } from "@std/assert";
import { env } from "@upfront/core";
import { run } from "../support/load.ts";
import { posixTest } from "../support/posix.ts";
import { folder } from "../support/process.ts";

const password = env.string("PW", { file: true });

Deno.test("NAME_FILE loads the file's text, without one final line end", () => {
  const cases = {
    "a\n": "a",
    "a\r\n": "a",
    " a\r\nb \n\n": " a\r\nb \n",
    "\ufeffa": "a",
    "$A # b": "$A # b",
  };
  for (const [text, value] of Object.entries(cases)) {
    using dir = folder({ pw: text });
    assertEquals(run(password, { PW: "", PW_FILE: dir.at("pw") }).value, value);
  }
  assertEquals(run(password, { PW: "a", PW_FILE: "" }).value, "a");
  assertEquals(run(env.string("PW"), { PW_FILE: "./pw" }).kinds, ["missing PW"]);
  assertEquals(run(password, {}).messages, ["is not set, nor is PW_FILE"]);
});

Deno.test("both NAME and NAME_FILE is an issue", () => {
  assertEquals(run(password, { PW: "a", PW_FILE: "./pw" }).messages, [
    "is set, and so is PW_FILE; keep one",
  ]);
});

posixTest(
  "a missing, unreadable, binary or oversized file is an issue, even with a default",
  () => {
    const limit = 4 * 1024 * 1024;
    using dir = folder({
      binary: new Uint8Array([97, 255]),
      full: "a".repeat(limit),
      big: "a".repeat(limit + 1),
    });
    Deno.symlinkSync("loop", dir.at("loop"));
    const causes = {
      none: "does not exist",
      ".": "directory",
      loop: "cannot be read",
      binary: "not UTF-8",
      big: "4 MiB",
    };
    for (const [name, cause] of Object.entries(causes)) {
      const { kinds, issues } = run(env.string("PW", { file: true, default: "d" }), {
        PW_FILE: dir.at(name),
      });
      assertEquals([kinds, issues[0]!.file], [["file PW"], dir.at(name)]);
      assertStringIncludes(issues[0]!.message, cause);
    }
    assertEquals(run(password, { PW_FILE: dir.at("full") }).value.length, limit);
  },
);

Deno.test("a bad or empty value from a file is reported with its path", () => {
  using dir = folder({ bad: "x\n", empty: "\n" });
  const report = (name: string) =>
    run(env.int("N", { file: true }), { N_FILE: dir.at(name) }).report;
  assertStringIncludes(report("bad"), `N  expected a whole number  (${dir.at("bad")})`);
  assertStringIncludes(report("empty"), `N  is set but empty  (${dir.at("empty")})`);
});

Deno.test("the value of NAME_FILE is printed only if it looks like a path", () => {
  const file = (PW_FILE: string) => run(password, { PW_FILE }).issues[0]!.file;
  for (const path of ["/run/secrets/none", "./none", "secrets/none", "none.txt", "C:\\none"]) {
    assertEquals(file(path), path);
  }
  for (const secret of ["hunter2", "/k9+Tree/x==", "https://u:p@h/x", "a\0b"]) {
    assertEquals(file(secret), "PW_FILE");
  }
});

Deno.test("the path of a file that was read is printed, whatever it looks like", () => {
  assertEquals(run(env.int("N", { file: true }), { N_FILE: "LICENSE" }).issues[0]!.file, "LICENSE");
  assertEquals(run(password, { PW_FILE: "/tmp" }).issues[0]!.suggestion, undefined);
});

Deno.test("a directory gets no permission flag, since none would help", () => {
  const { issues } = run(password, { PW_FILE: "." });
  assertEquals(issues.map(({ kind, suggestion }) => [kind, suggestion]), [["file", undefined]]);
});
