import { pathToFileURL } from "node:url";
import { assertEquals, assertStringIncludes } from "@std/assert";
import { env } from "@upfront/core";
import { lines } from "../support/lines.ts";
import { run, withFiles } from "../support/load.ts";
import { posixTest } from "../support/posix.ts";
import { command, folder, program } from "../support/process.ts";

const strings = (...names: string[]) => names.map((name) => env.string(name));

Deno.test("the environment beats files, and a later file an earlier one", () => {
  const { value, warned } = withFiles(strings("A", "B", "C"), ["A=1\nB=1\nC=1", "A=2\nB=2"], {
    A: "env",
  });
  assertEquals([value, warned], [["env", "2", "1"], []]);
});

Deno.test("an empty value falls through to the next source, unless it is allowed", () => {
  const texts = ["A=1\nB=1\nC=1", "B=\nC=2\nC=\nR=$A$B"];
  assertEquals(withFiles(strings("A", "B", "C", "R"), texts, { A: "" }).value, [
    "1",
    "1",
    "1",
    "11",
  ]);
  const allowing = ["A", "B"].map((name) => env.string(name, { allowEmpty: true }));
  assertEquals(withFiles(allowing, texts, { A: "" }).value, ["", ""]);
  assertEquals(withFiles(env.int("N"), ["N=", "\nN="]).found, ["missing N 2:2"]);
});

Deno.test("a reference sees the environment, then earlier lines and files", () => {
  const texts = ["HOST=a\nPORT=1\nFLAGS=x", "PORT=2\nURL=$HOST:$PORT\nFLAGS=$FLAGS,y"];
  assertEquals(withFiles(strings("URL", "FLAGS"), texts).value, ["a:2", "x,y"]);
  assertEquals(withFiles(env.string("URL"), texts, { HOST: "b" }).value, "b:2");
});

Deno.test("syntax problems, missing variables and bad values come in one report", () => {
  const shape = [
    env.port("PORT"),
    env.url("DATABASE_URL", { description: "Postgres" }),
    ...strings("HOST", "PASS", "URL"),
    env.string("API_KEY", { secret: true }),
  ];
  const text =
    "# note\nPORT=80a\nHOST: db\nDATABSE_URL=db://a\nPASS=a#b\nURL=$PASS\nAPI_KEY=\nOTHER='open\n";
  assertEquals(
    withFiles(shape, [text]).report,
    `7 problems with the configuration:

  the opening ' has no closing one; add it after the value  (1:8)
  PORT          expected a port from 0 to 65535, got "80a"  (1:2)
  DATABASE_URL  is not set; found DATABSE_URL, is that a typo?  (1:4)
                Postgres
  HOST          the line is not KEY=value; write = in place of the colon  (1:3)
  PASS          the value has a #; quote the value, or put a space before a comment  (1:5)
  URL           depends on another line, where the value has a #; quote the value, or put a space before a comment  (1:5)
  API_KEY       is set but empty  (1:7)

Looked in: the given source, 1`,
  );
});

Deno.test("a variable whose line is broken is not reported as missing, and does not get its default", () => {
  const broken = [
    "N: 1",
    "set N=1",
    'set "N=1"',
    "$env:N = 1",
    "N",
    "N 1",
    "N+=1",
    '"N"=1',
    "declare -x N=1",
    'N="1',
    "N=$NONE",
    "N\0=\x001\0",
  ];
  for (const line of broken) {
    for (const reader of [env.int("N"), env.int("N", { default: 1 }), env.optional(env.int("N"))]) {
      const { found, warned } = withFiles(reader, [`# note\n${line}`]);
      assertEquals([found, warned], [["file N 1:2"], []], line);
    }
  }
});

Deno.test("a value that is not read cannot stop the program", () => {
  const legacy = Uint8Array.from("A=1\nB=caf\xe9", (c) => c.charCodeAt(0));
  const others =
    'A=1\nB=a#b\nC=$NONE\nD=$(date)\nE=\'a\' b c=d\nF=“a”\nG="C:\\new"\nH=${X:?}\nI=a\\\nJ=1\nJ=2\nK="D:\\"';
  for (const text of [others, legacy]) {
    const { value, warned } = withFiles(env.int("A"), [text]);
    assertEquals([value, warned], [1, []]);
  }
  assertEquals(withFiles(env.int("A"), ["A=x#y", "A=1"]).value, 1);
  assertEquals(withFiles(env.int("A"), ["A=x#y"], { A: "1" }).value, 1);
  assertEquals(withFiles(env.int("A"), ["BAD=x#y\nB=1\nA=${B:-$BAD}"]).value, 1);
});

Deno.test("a line that could hide a variable is always an issue, and a title is a warning", () => {
  const hiding = [
    'B="open',
    "=1",
    "MY B=1",
    "<<<<<<< HEAD",
    'B="1" C=2',
    "wrapped+rest",
    "WRAPPED+REST[",
  ];
  for (const line of hiding) {
    assertEquals(withFiles(env.int("A"), [`A=1\n${line}`]).found, ["file 1:2"], line);
  }
  assertEquals(withFiles(env.int("A"), ['A="open'], { A: "1" }).found, ["file 1:1"]);
  for (
    const line of [
      "Shop settings",
      "-----",
      "=====",
      "=== Shop ===",
      "[shop]",
      "A long title",
      "Shop API",
      "Our shop: settings",
      "Copied from $env:PATH",
      "Shop <<<<<<< Settings",
    ]
  ) {
    const { value, warned } = withFiles(env.int("A"), [`${line}\nA=1\n${line}`]);
    assertEquals([value, warned], [1, ["file 1:1", "file 1:3"]], line);
  }
  assertEquals(withFiles(env.int("A"), ["A='1'\nSettings\nhttps://example.com"]).warned.length, 2);
  assertEquals(withFiles(env.int("A", { default: 1 }), ["[A]"]).value, 1);
  assertEquals(withFiles(env.int("A"), ["Title\nA=1"], {}, { strict: true }).found, ["file 1:1"]);
});

Deno.test("of two assignments the later wins, with a warning", () => {
  const { value, warned, warnings } = withFiles(strings("A", "B"), ["A=1\nB=x\nA=2\nB=$B,y"]);
  assertEquals([value, warned], [["2", "x,y"], ["file A 1:3"]]);
  assertStringIncludes(warnings[0]!.message, "line 1");
});

Deno.test("a near miss in a file is a warning where a default hides it", () => {
  const shape = [env.port("PORT", { default: 1 }), env.optional({ host: env.string("SMTP_HOST") })];
  const { value, warned, warnings } = withFiles(shape, [
    "HOST=a\nPROT=3000\nSMTP_HSOT=a\nPORTS are below",
  ]);
  assertEquals([value, warned], [[1, undefined], [
    "missing PORT 1:2",
    "missing SMTP_HOST 1:3",
    "file 1:4",
  ]]);
  assertEquals(warnings[0]!.suggestion, "PROT");
  assertEquals(withFiles(shape, ["PROT=1\nPORT=2"]).warned, []);
  assertEquals(withFiles([shape, env.int("PROT")], ["PROT=1"]).warned, []);
  assertEquals(withFiles(shape, ["PORTS are below"]).warned, ["file 1:1"]);
  assertEquals(withFiles(shape, [""], { PROT: "1" }).warned, []);
  assertEquals(withFiles(shape, ["PROT=1"], {}, { strict: true }).found, ["missing PORT 1:1"]);
});

Deno.test("a file that does not exist is skipped, and the report says where it looked", () => {
  using dir = folder({ "a b%": "A=1" });
  const url = pathToFileURL(dir.at("a b%"));
  const slashed = (text: string) => text.replaceAll("\\", "/"); // As a file URL has it on Windows
  for (const file of [url, url.href]) {
    const files = [dir.at("none"), file, dir.at("a b%/under")];
    assertEquals(run(env.int("A"), {}, { files }).value, 1);
    assertStringIncludes(
      slashed(run(env.int("B"), {}, { files }).report),
      slashed(`Looked in: the given source, ${dir.at("none")} (not found), ${dir.at("a b%")}, `),
    );
  }
  assertStringIncludes(
    run(env.int("B"), {}, { files: ["file:///none/%zz"] }).report,
    "/none/%zz (not found)",
  );
});

posixTest(
  "a directory, an unreadable file, an endless one and a remote one are file issues",
  () => {
    using dir = folder({ big: "#".repeat(5 * 1024 * 1024) });
    Deno.symlinkSync("loop", dir.at("loop"));
    const causes = {
      [dir.path]: "directory",
      [dir.at("loop")]: "cannot be read",
      [dir.at("big")]: "4 MiB",
      "/dev/zero": "4 MiB",
      "http://u:p@127.0.0.1/.env?p": "only local files",
    };
    for (const [file, cause] of Object.entries(causes)) {
      const { kinds, report } = run(env.int("A"), {}, { files: [file] });
      assertEquals(kinds, ["file", "missing A"]);
      assertStringIncludes(report, cause);
      assertStringIncludes(report, `${file.replace(/u:p@|\?p/g, "")} (not read)`);
    }
  },
);

posixTest("a named pipe works as a file, and as a mounted value that is read twice", async () => {
  using dir = folder();
  await command("mkfifo", [dir.at("env"), dir.at("pw")]);
  const writing = command("sh", [
    "-c",
    "{ printf 'PW_'; sleep 0.05; echo FILE=pw; } >env; echo plum >pw",
  ], { cwd: dir.path });
  const { stdout } = await program(
    `Deno.chdir("${dir.path}"); const pw = env.string("PW", { file: true });
     console.log(...env.loadOrExit([pw, pw], { files: ["env"] }));`,
    ["--allow-env=PW,PW_FILE", `--allow-read=${dir.path}`],
  );
  assertEquals([stdout, (await writing).code], ["plum plum\n", 0]);
});

Deno.test("large files load: 100,000 keys, 100,000 broken lines, a chain of 50,000", () => {
  assertEquals(withFiles(env.int("K99999"), [lines(100_000, (i) => `K${i}=${i}`)]).value, 99_999);
  assertEquals(withFiles(env.int("A"), [lines(100_000, (i) => `K ${i}=1`)]).issues.length, 100_001);
  const chain = lines(50_000, (i) => `K${i + 1}=\${K${i}}`);
  assertEquals(withFiles(env.int("K50000"), [`K0=7\n${chain}`]).value, 7);
  assertEquals(withFiles(env.int("K50000"), [`K0=x\n${chain}`]).found, ["invalid K50000 1:50001"]);
  const bomb = `K0=1\n${lines(60, (i) => `K${i + 1}=$K${i}$K${i}`)}`;
  assertStringIncludes(withFiles(env.string("K60"), [bomb]).report, "16 MiB");
  assertEquals(withFiles(env.string("K1"), [bomb]).value, "11");
});

Deno.test("a broken line does not fall back to an alias", () => {
  assertEquals(withFiles(env.int("N", { aliases: ["OLD"] }), ["N=1#2\nOLD=1"]).found, [
    "file N 1:1",
  ]);
});

Deno.test("a near miss adds its file and line to the issue, but not its value", () => {
  const { issues } = withFiles(env.int("API_KEY"), ["API_KYE=plum"]);
  assertEquals(Object.keys(issues[0]!).sort(), [
    "expected",
    "file",
    "kind",
    "line",
    "lookedIn",
    "message",
    "name",
    "suggestion",
  ]);
});

Deno.test("a line in a shell's form gets that shell's fix, and its key is not called missing", () => {
  assertEquals(withFiles(env.int("A"), ["$ENV:A=1"]).found, ["file A 1:1"]);
  assertStringIncludes(withFiles(env.int("A"), ["SET A=1"]).report, "drop the word set");
  assertStringIncludes(withFiles(env.int("A"), ["offset A=1"]).report, "write a key of letters");
});

Deno.test("a reference to a variable that is not text is not reported as denied", () => {
  const { found } = withFiles(env.string("A"), ["A=${GOOD}${BAD}"], { GOOD: "1", BAD: {} });
  assertEquals(found, ["file A 1:1"]);
});

Deno.test({
  name: "a load closes each file that it opens, even one that is too large",
  sanitizeResources: true, // This fails the test if a file is still open.
  fn() {
    using dir = folder({ small: "V=1", large: "#".repeat(5 << 20) });
    assertEquals(run(env.int("V"), {}, { files: [dir.at("small")] }).value, 1);
    assertEquals(run([], {}, { files: [dir.at("large")] }).kinds, ["file"]);
  },
});
