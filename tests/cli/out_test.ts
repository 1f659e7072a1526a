import { readdirSync, statSync } from "node:fs";
import { assertEquals, assertStringIncludes } from "@std/assert";
import { posixTest } from "../support/posix.ts";
import { command, deno, folder, ROOT, RUN, shellLine, upfront, urlOf } from "../support/process.ts";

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

posixTest("--out replaces a file through its link, and keeps its mode", async () => {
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

Deno.test("--out replaces only a file of its own kind", async () => {
  const markdown = (await upfront(["docs", "settings.ts"], FILES)).stdout;
  const cases = [
    ["example", ".env", "TOKEN=plum\n", "it has values"],
    ["example", ".env", "# TOKEN=plum\n", "it has values"],
    ["example", "example.com.env", "TOKEN=plum\n", "it has values"],
    ["example", ".env.dist.local", "TOKEN=plum\n", "it has values"],
    ["example", "sample-shop.env", "TOKEN=plum\n", "it has values"],
    ["example", ".env.prod", "TOKEN=plum\n", "it has values"],
    ["example", ".env.dist.dev.local", "TOKEN=plum\n", "it has values"],
    ["example", "example.com.prod.env", "TOKEN=plum\n", "it has values"],
    ["example", "example.local.env", "TOKEN=plum\n", "it has values"],
    ["example", ".env.example.local.prod", "TOKEN=plum\n", "it has values"],
    ["example", ".env.local.example", "TOKEN=example\n"],
    ["example", "example.env", "TOKEN=example\n"],
    ["example", "example.prod.env", "TOKEN=example\n"],
    ["example", ".env.dist.dev", "TOKEN=example\n"],
    ["example", ".env.example.test", "TOKEN=example\n"],
    ["example", "settings.ts", FILES["settings.ts"], "it is not a sample"],
    ["example", "env.example.ts", "run();", "it is not a sample"],
    ["example", "example.py", "run()", "it is not a sample"],
    ["docs", "settings.ts", FILES["settings.ts"], "it is not a Markdown file"],
    ["docs", ".env.txt", "# Mine\nTOKEN=plum\n", "it is not a Markdown file"],
    ["example", ".env", "# Mine\nTOKEN=\n", "or comments that would be lost"],
    ["example", ".env", "# Required: text.\n# Secret.\nTOKEN=\n"],
    ["example", ".env", "TOKEN=\n", "it has values"],
    ["example", "shop.env", "# Mine\nTOKEN=\n"],
    ["example", ".dev.vars.sample", "TOKEN=example\n"],
    ["docs", "env.md", "Old text"],
    ["docs", "SETTINGS", markdown.replace("PORT", "OLD")],
  ] as const;
  for (const [name, file, text, reason] of cases) {
    using dir = folder({ ...FILES, [file]: text });
    const { code, stderr } = await upfrontIn(dir.path, `${name} settings.ts --out ${file}`);
    const isKept = Deno.readTextFileSync(dir.at(file)) === text;
    assertEquals([code, isKept], reason ? [2, true] : [0, false], `${name} ${file}`);
    assertStringIncludes(stderr, reason ?? "");
  }
});

const withDefaults = (defaults: string) =>
  `import { env } from "${urlOf("mod.ts")}";
  const [port, key, name] = ${defaults};
  export default [
    env.port("PORT", { default: port }),
    env.text("CACHE_KEY", { default: key, secret: false }),
    env.text("NAME", { default: name, optional: true }),
    env.text("API_TOKEN", { optional: true }),
    env.text("LICENCE", { optional: true, secret: true }),
    env.url("REDIS_URL", { default: "redis://localhost" }),
    env.int("DOOR_PIN", { optional: true }),
  ];`;
const VERSIONS = {
  "old.ts": withDefaults('[80, "v1", "a b"]'),
  "new.ts": withDefaults('[81, "v2"]'),
};
const WRITTEN = (await upfront(["example", "old.ts"], VERSIONS)).stdout;

/** Runs `example --out` over a file, and returns the refusal, or "" if it wrote the file. */
async function refusalOver(file: string, text: string, module = "new.ts") {
  using dir = folder({ ...VERSIONS, [file]: `${text}\n` });
  const { code, stderr } = await upfrontIn(dir.path, `example ${module} --out ${file}`);
  const isKept = Deno.readTextFileSync(dir.at(file)) === `${text}\n`;
  assertEquals([code, isKept], stderr ? [2, true] : [0, false]);
  return stderr;
}

Deno.test("--out replaces its own commented defaults, and no value that someone added", async () => {
  assertStringIncludes(WRITTEN, "# CACHE_KEY=v1");
  assertEquals(await refusalOver("defaults.env", WRITTEN), "");
  assertEquals(await refusalOver("defaults.env", "# PORT=80\n", "old.ts"), "");
  assertEquals(await refusalOver("defaults.env", WRITTEN.replace("localhost", "cache:6379")), "");
  const edits = [
    `${WRITTEN}# TOKEN=plum\n`,
    WRITTEN.replace("# PORT=80", "PORT=80"),
    WRITTEN.replace("# PORT=80", "# PORT=80\n# PORT=8080"),
    WRITTEN.replace("# API_TOKEN=", "$&plum"),
    WRITTEN.replace("# LICENCE=", "$&plum"),
    WRITTEN.replace("# DOOR_PIN=", "$&4821"),
    WRITTEN.replace("localhost", "admin:plum@prod"),
    WRITTEN.replace("=v1", "=sk_live_4QXZJ5aaaaaaaaaaaaaaaa"),
  ];
  for (const edited of edits) {
    assertStringIncludes(await refusalOver("defaults.env", edited), "it has values");
  }
});

Deno.test("--out keeps a private file with any value that it would not write again", async () => {
  for (const file of [".env", ".env.prod", "shop.local.env"]) {
    assertEquals(await refusalOver(file, WRITTEN, "old.ts"), "");
    assertEquals(
      await refusalOver(file, WRITTEN.replace("PORT=80", "PORT=3000"), "old.ts"),
      `Cannot write ${file}: it has values or comments that would be lost, the first on line 2, and its name ` +
        "is not that of a sample such as .env.example; choose another name, or remove the file first\n",
    );
  }
});

Deno.test("--out keeps a value that is typed in a comment, wherever it is", async () => {
  const typed = [
    "PASSWORD= #plum",
    "topics[0].password= #plum",
    "URL= # postgres://a:plum@h",
    "# db_password = plum",
    "# DB_PASSWORD: plum",
  ];
  for (const file of [".env", ".env.defaults", "shop.env"]) {
    for (const line of typed) {
      assertStringIncludes(await refusalOver(file, `${WRITTEN}${line}`, "old.ts"), "would be lost");
    }
  }
  for (const line of ["# the password is plum", "; plum", "# Required: plum."]) {
    assertStringIncludes(await refusalOver(".env", `${WRITTEN}${line}`, "old.ts"), "would be lost");
  }
  assertEquals(await refusalOver(".env", WRITTEN.replaceAll("\n", "\r\n"), "old.ts"), "");
});

Deno.test("--out updates the defaults in a shared .env file, and keeps one that was filled in", async () => {
  for (const end of ["defaults", "default", "schema", "tpl", "tmpl"]) {
    assertEquals(await refusalOver(`.env.${end}`, WRITTEN), "");
    for (
      const edited of [WRITTEN.replace("# PORT", "PORT"), WRITTEN.replace("# API_TOKEN=", "$&plum")]
    ) {
      assertStringIncludes(await refusalOver(`.env.${end}`, edited), "would be lost");
    }
  }
  for (const file of [".env.test", ".env.defaults.local", ".env.schema.prod"]) {
    assertStringIncludes(await refusalOver(file, WRITTEN), "would be lost");
  }
});

posixTest("--out judges a link by the file that it leads to", async () => {
  using dir = folder({ ...FILES, ".env": "TOKEN=plum\n" });
  Deno.symlinkSync(".env", dir.at(".env.sample"));
  assertEquals((await upfrontIn(dir.path, "example settings.ts --out .env.sample")).code, 2);
  assertEquals(Deno.readTextFileSync(dir.at(".env")), "TOKEN=plum\n");
});

Deno.test("--out - is standard output", async () => {
  using dir = folder(FILES);
  assertStringIncludes((await upfrontIn(dir.path, "example settings.ts --out -")).stdout, "PORT=");
  assertEquals(readdirSync(dir.path).sort(), Object.keys(FILES).sort());
});

Deno.test({
  name: "a failed write to standard output fails the command (Linux only)",
  ignore: Deno.build.os !== "linux",
  async fn() {
    using dir = folder(FILES);
    const line = shellLine([Deno.execPath(), ...RUN, "-RE", `${ROOT}cli.ts`, "init"]);
    const { code, stderr } = await command("sh", ["-c", `${line} >/dev/full`], { cwd: dir.path });
    assertEquals([code, stderr], [2, "Cannot write to standard output (ENOSPC)\n"]);
  },
});
