// .env files as projects and tools leave them.
import { assertEquals, assertStringIncludes } from "@std/assert";
import { env } from "@upfront/core";
import { parse } from "@upfront/core/dotenv";
import * as fc from "fast-check";
import { withFiles } from "../support/load.ts";
import { folder, program } from "../support/process.ts";
import { holds } from "../support/property.ts";

const wrap = (bytes: Uint8Array, width: number) =>
  btoa(String.fromCharCode(...bytes)).match(new RegExp(`.{1,${width}}`, "g"))!.join("\n");
const randomBytes = (length: number) =>
  fc.noBias(fc.uint8Array({ minLength: length, maxLength: length }));

Deno.test("base64 that a tool has wrapped is refused, and never cut", async () => {
  const keys = fc.constantFrom(64, 66, 80, 96, 100, 128, 256).chain(randomBytes);
  await holds(fc.tuple(keys, fc.constantFrom(64, 76)), ([bytes, width]) => {
    const text = `KEY=${wrap(bytes, width)}\nNEXT=1\n`;
    const parsed = parse(text);
    assertEquals(parsed.ok || parsed.error.map(({ line }) => line), [2], text);
    assertEquals(withFiles(env.text("KEY"), [text]).found, ["file 1:2"]);
    const other = withFiles(env.int("NEXT"), [text]);
    assertEquals([other.value, other.warned], [1, ["file 1:2"]]);
  }, 300);
});

Deno.test("a real blank key after a long value still reads", () => {
  for (const key of ["API_KEY", "KEY", "DSN", "URL", "VERSION", "S3KEY", "apiKeys", "foo", "A"]) {
    const long = "aB3+".repeat(16);
    assertEquals(parse(`LONG=${long}\n${key}=\n`), { ok: true, value: { LONG: long, [key]: "" } });
  }
});

Deno.test("a line that is not an assignment stops only a program whose key it may hide", () => {
  const forms = [
    "B",
    "B # note",
    "B: a",
    "B:a",
    "export B: a",
    "set B=1",
    "$env:B = 1",
    "B＝1",
    "ENV B=1",
    "- B=1",
    '"B"=1',
  ];
  for (const line of forms) {
    const other = withFiles(env.int("A"), [`A=1\n${line}`]);
    assertEquals([other.value, other.warned], [1, ["file 1:2"]], line);
    assertEquals(
      withFiles(env.int("B", { default: 1 }), [`A=1\n${line}`]).found,
      ["file B 1:2"],
      line,
    );
    assertEquals(
      withFiles(env.text("C"), [`A=1\n${line}\nC=\${B:-x}`]).found,
      ["file C 1:2"],
      line,
    );
  }
  assertEquals(withFiles(env.int("A"), ["A=1\napi_token"]).value, 1);
});

Deno.test("a line that may be the rest of a value stops only a program that reads that value", () => {
  for (const text of ["A=plum\nquince", "A=db://u\nser:pw@h", "A=0123456789ABCDEF\nFEDCBA"]) {
    assertEquals(withFiles(env.text("A"), [text]).found, ["file 1:2"], text);
    assertEquals(withFiles(env.text("B"), [`${text}\nB=\${A}`]).found, ["file 1:2"], text);
    assertEquals(withFiles(env.text("A"), [text], { A: "x" }).warned, ["file 1:2"], text);
  }
});

Deno.test("a title that starts with a key is a warning", () => {
  for (const title of ["PORT and host settings", "PORT settings", "PORT (optional)"]) {
    const { value, warned } = withFiles(env.port("PORT", { default: 1 }), [title]);
    assertEquals([value, warned], [1, ["file 1:1"]], title);
  }
});

Deno.test("a value that only passes on an unset variable is unset", () => {
  const forms = [
    "ID=${ID}",
    "ID=$ID",
    'ID="${BUILD_ID}"',
    "ID=$BUILD_ID",
    "ID=$npm_package_version",
    "VIA=${X}\nID=${VIA}",
  ];
  for (const text of forms) {
    const options = { optional: true, allowEmpty: true } as const;
    const shape = [
      env.string("ID", options),
      env.int("ID", { default: 1 }),
      env.optional(env.int("ID")),
    ];
    assertEquals(withFiles(shape, [text], {}, { strict: true }).value, [undefined, 1, undefined]);
    assertEquals(withFiles(env.string("ID"), [text]).found, [
      `missing ID 1:${text.split("\n").length}`,
    ]);
    assertEquals(parse(text).ok, false);
  }
  assertEquals(withFiles(env.string("ID"), ["ID=low", "ID=${X}"]).value, "low");
  assertEquals(withFiles(env.string("ID"), ["VIA=${X}\nID=${VIA:-else}"]).value, "else");
  assertStringIncludes(withFiles(env.string("ID"), ["ID=${X}"]).report, "from X, which is not set");
  for (const text of ["ID=a${X}", "ID=${X}${Y}", "ID=$ecret", "ID=${X:?}", "ID=${L}\nL=1"]) {
    assertEquals(
      withFiles(env.string("ID", { optional: true }), [text]).found,
      ["file ID 1:1"],
      text,
    );
  }
  assertEquals(withFiles(env.string("ID"), ["VIA=${X}\nID=a${VIA}"]).found, ["file ID 1:2"]);
});

Deno.test("a reference that a later file does not reach keeps its value, with a warning", () => {
  const shape = [env.text("HOST"), env.text("URL")];
  const first = "HOST=a\nURL=http://${HOST}";
  const stale = withFiles(shape, [first, "HOST=b"]);
  assertEquals([stale.value, stale.warned], [["b", "http://a"], ["file URL 1:2"]]);
  assertEquals(
    stale.warnings[0]!.message.replace(/\S*\//g, ""),
    "takes HOST from 1:1, though 2:1 sets it later; repeat this line below that one",
  );
  assertEquals(withFiles(shape, ["URL=${HOST:-a}", "HOST=b"]).warned, ["file URL 1:1"]);
  assertEquals(withFiles(shape, ["HOST=a\nB=$HOST\nURL=$B", "HOST=b"]).warned, ["file URL 1:2"]);
  for (const later of ["HOST=a", "HOST=b\nURL=http://${HOST}"]) {
    assertEquals(withFiles(shape, [first, later]).warned, [], later);
  }
  assertEquals(withFiles(shape, [first, "HOST="]).warned, ["file HOST 2:1"]); // Only its own note
  assertEquals(withFiles(shape, [first, "HOST=b"], { HOST: "c" }).warned, []);
  assertEquals(withFiles(shape, ["HOST=a\nB=1\nURL=${B:-$HOST}", "HOST=b"]).warned, []);
});

Deno.test("a value that --env-file has cut gets a warning, and the advice works", async () => {
  const code =
    'console.log(env.loadOrExit(env.text("PW", { secret: true }), { files: [".env"] }).reveal());';
  const load = (line: string) => program(code, ["-A", "--env-file"], { files: { ".env": line } });
  for (const line of ["PW=plum#42", "PW=plum$Tree"]) {
    const { stdout, stderr } = await load(line);
    assertEquals([stdout, /plum|42|Tree/.test(stderr)], ["plum\n", false]);
    assertStringIncludes(stderr, "another loader has read the file first");
  }
  assertEquals(await load("PW='plum#42'"), { code: 0, stdout: "plum#42\n", stderr: "" });
  assertEquals(await load("PW=plum\\$Tree"), { code: 0, stdout: "plum$Tree\n", stderr: "" });
  const warned = (line: string, PW: string) => withFiles(env.text("PW"), [line], { PW }).warned;
  assertEquals(warned("PW='k9$Tree!x'", "k9!x"), ["file PW 1:1"]); // As Bun reads it
  assertEquals([warned("PW=plum#42", "live"), warned("PW=plum #42", "plum")], [[], []]);
});

Deno.test("a file that is not found is reported with the folder, at no further permission", async () => {
  const code = 'console.log(Deno.cwd()); env.loadOrExit(env.int("N"), { files: [".env"] });';
  const { stdout, stderr } = await program(code, ["--allow-env=N", "--allow-read=.env"]);
  assertStringIncludes(stderr, `.env (not found in ${stdout.trim()})`);
});

Deno.test("a reference warns if its variable was read from NAME_FILE or from an alias", () => {
  using dir = folder({ mounted: "live" });
  const shape = [env.text("DB", { file: true, aliases: ["OLD"] }), env.text("URL")];
  const stale = (source: object) =>
    withFiles(shape, ["DB=dev\nURL=x/${DB}"], source).warnings
      .filter(({ name }) => name === "URL").map(({ message }) =>
        /read from (\w+)/.exec(message)?.[1]
      );
  assertEquals(stale({ DB_FILE: dir.at("mounted") }), ["DB_FILE"]);
  assertEquals(stale({ OLD: "live" }), ["OLD"]);
  assertEquals([stale({ DB: "live" }), stale({ OLD: "dev" }), stale({})], [[], [], []]);
});

Deno.test("wrapped base64 is refused even if its last line has white space around it", () => {
  const [first, last] = wrap(Uint8Array.from({ length: 64 }, (_, i) => i * 37), 64).split("\n");
  for (const line of [`  ${last}`, `${last}  `]) {
    const result = parse(`KEY=${first}\n${line}\n`);
    assertStringIncludes(result.ok ? "" : result.error.at(-1)!.message, "the rest of the base64");
  }
});
