import { assertEquals, assertStringIncludes } from "@std/assert";
import { env, parse, validate } from "@upfront/core";
import * as dotenv from "@upfront/core/dotenv";
import { toExample, toMarkdown, toPermissions } from "@upfront/core/generate";
import * as fc from "fast-check";
import service from "../../examples/service_settings.ts";
import shop from "../../examples/shop_settings.ts";
import { run } from "../support/load.ts";
import { inShellQuotes } from "../support/posix.ts";
import { folder, program } from "../support/process.ts";
import { holds } from "../support/property.ts";

const shape = {
  url: env.url("URL", {
    description: "The database\nof the shop",
    example: "db://a",
    secret: true,
    file: true,
  }),
  wait: env.duration("WAIT", { default: 90_000, defaultIn: { test: 0 }, aliases: ["DELAY"] }),
  motto: env.string("MOTTO", { default: "it's #1" }),
  note: env.string("NOTE", { allowEmpty: true }),
  token: env.string("TOKEN", { default: "hunter2", defaultIn: { test: "hunter3" } }),
  tls: env.when(env.flag("TLS", { optional: true }), env.custom("CERT", validate.succeed)),
};

Deno.test("toExample() leaves required variables blank and comments the others out", () => {
  assertEquals(
    toExample(shape),
    `\
# The database
# of the shop
# Required: a URL.
# Secret.
# Or set URL_FILE to a file that holds it.
# For example: db://a
URL=

# Optional: a duration such as 500ms, 30s or 1h30m.
# Has a default in mode test: 0ms
# Formerly DELAY.
# WAIT=90s

# Optional: text.
# MOTTO="it's #1"

# Required: text.
# May be empty.
# NOTE=

# Has a default: text.
# Has a default in mode test.
# TOKEN=

# Optional: true or false (or yes/no, on/off, 1/0).
# TLS=

## tls: Read when TLS is true.

# Required: a custom value.
CERT=
`,
  );
});

Deno.test("an example loads once it is filled in, and its defaults mean what they say", () => {
  const filled = toExample(service).replace("DATABASE_URL=", "$&db://a").replace("API_KEY=", "$&k");
  using dir = folder({ filled, uncommented: filled.replace(/^# (?=\w+=)/gm, "") });
  const [first, second] = ["filled", "uncommented"].map((name) =>
    run(service, {}, { files: [dir.at(name)], strict: true }).value
  );
  assertEquals(first!.db.url.reveal(), "db://a");
  assertEquals(JSON.stringify(second), JSON.stringify(first));
});

Deno.test("a name in several branches gets one line, and an impossible key gets none", () => {
  const host = env.string("HOST");
  const text = toExample([
    env.variant("V", { a: { host: env.string("HOST", { default: "h" }) }, b: { host } }),
    env.int("A B"),
  ]);
  assertEquals(dotenv.parse(text), validate.succeed({ V: "", HOST: "" }));
  assertEquals(text.match(/HOST=|Read when V is .|Set HOST above/g), [
    "Read when V is a",
    "HOST=",
    "Read when V is b",
    "Set HOST above",
  ]);
  assertStringIncludes(text, "# A B cannot be written");
  assertEquals([toExample([host, host]), toMarkdown([host, host])], [
    toExample(host),
    toMarkdown(host),
  ]);
});

Deno.test("each group has a heading that says its condition once", () => {
  const headings = [
    "## site: Alternative 1 of 2; read when any of these is set.",
    "## site: Alternative 2 of 2; read when APP_URL is not set.",
    "## database: Alternative 1 of 2; read when any of these is set.",
    "## database: Alternative 2 of 2; read when DATABASE_URL is not set.",
    "## replica: Optional as a whole; read when any of these is set.",
    "### replica: Alternative 1 of 2; read when any of these is set.",
    "### replica: Alternative 2 of 2; read when REPLICA_URL is not set.",
    "## tls: Read when TLS is true.",
    "## singleSignOn: Read when OIDC_CLIENT_ID is set.",
    "## mail: Optional as a whole; read when any of these is set.",
    "### mail.login: Optional as a whole; read when any of these is set.",
    "## storage.disk: Read when STORAGE is disk.",
    "## storage.s3: Read when STORAGE is s3.",
  ];
  assertEquals(toExample(shop).match(/^.*read when.*$/gim), headings);
  assertEquals(toMarkdown(shop).match(/read when/gi)!.length, headings.length);
  assertStringIncludes(toExample(shop), "# Optional in mode development.\nSENTRY_DSN=\n");
  assertStringIncludes(
    toMarkdown(env.firstOf(env.int("A"), env.int("B"), env.int("C"))),
    "### Alternative 2 of 3; read when A is not set and any of these is set.\n",
  );
});

Deno.test("a comment line is at most 100 columns long, and loses nothing", () => {
  const names = Array.from({ length: 30 }, (_, i) => `A_VERY_LONG_NAME_${i}`);
  const description = `${"word ".repeat(60)}https://example.com/${"x".repeat(200)}`;
  const members = names.map((name) => env.oneOf(name, names, { description }));
  const text = toExample(env.firstOf(env.optional(members), env.int("N")));
  assertEquals(text.split("\n").filter((line) => line.length > 100), []);
  assertStringIncludes(text.replace(/[#\s]/g, ""), description.replaceAll(" ", ""));
});

Deno.test("toMarkdown() writes a row for each variable", () => {
  assertEquals(
    toMarkdown([shape, env.list("L", { of: parse.int, default: [] })]),
    `\
| Variable | Type | Default | Description |
| --- | --- | --- | --- |
| \`URL\` | a URL | required | The database<br>of the shop<br>Secret.<br>Or set URL_FILE to a file that holds it.<br>For example: db://a |
| \`WAIT\` | a duration such as 500ms, 30s or 1h30m | \`90s\` | Has a default in mode test: 0ms<br>Formerly DELAY. |
| \`MOTTO\` | text | it's #1 |  |
| \`NOTE\` | text | required | May be empty. |
| \`TOKEN\` | text | not shown | Has a default in mode test. |
| \`TLS\` | true or false (or yes/no, on/off, 1/0) | none |  |
| \`L\` | a list separated by ",", each a whole number | empty |  |

### tls

Read when TLS is true.

| Variable | Type | Default | Description |
| --- | --- | --- | --- |
| \`CERT\` | a custom value | required |  |
`,
  );
  const marked = toMarkdown(env.int("N", { description: "<b>&amp; \\| *a* _b_ `c` [d](e) a_b" }));
  assertStringIncludes(
    marked,
    "&lt;b&gt;&amp;amp; \\\\\\| \\*a\\* \\_b\\_ \\`c\\` \\[d\\](e) a_b |",
  );
});

Deno.test("any description, example, default or choice stays text", async () => {
  const unit = fc.constantFrom(..."|\n\r\u2028\0\x1b\"'`\\$# a", "<b>", "\nX=1");
  await holds(fc.string({ unit, minLength: 1 }), (text) => {
    const options = { description: text, example: text, defaultIn: { [text]: text } };
    const hostile = [
      env.oneOf("A", [text], options),
      env.string("B", { ...options, default: text }),
    ];
    const example = toExample(hostile);
    assertEquals(dotenv.parse(example), validate.succeed({ A: "" }));
    assertEquals(
      dotenv.parse(example.replace(/^# B=/m, "B=")),
      validate.succeed({ A: "", B: text.includes("\0") ? "" : text }),
    );
    const rows = toMarkdown(hostile).trimEnd().split(/[\n\r\u2028]/);
    assertEquals(
      rows.map((row) => row.replace(/\\.|<br>/g, "").replace(/[^|<]/g, "")),
      Array(4).fill("|||||"),
    );
    assertEquals(toPermissions(hostile), "--allow-env=A,B");
  });
});

Deno.test("toPermissions() lists each name once, and leaves out a flag that is not needed", () => {
  assertEquals(
    toPermissions([shape, shape]),
    "--allow-env=URL,URL_FILE,WAIT,DELAY,MOTTO,NOTE,TOKEN,TLS,CERT",
  );
  assertEquals(toPermissions({}), "");
  assertEquals(
    toPermissions({}, { files: ["a,b", new URL("file:///none/a%20b")] }),
    `--allow-read=${inShellQuotes(".,/none/a b")}`,
  );
});

Deno.test("a program runs under exactly those flags, and needs every one", async () => {
  using dir = folder({ pw: "plum" });
  const text = `HOST=db\nURL=\${HOST}:\${PORT:-1}\nX=a\nX=\${X}b\nURL=$URL/$X\nPW_FILE=${
    dir.at("pw")
  }\nUNREAD=$OTHER\n`;
  Deno.writeTextFileSync(dir.at("env"), text);
  const files = [dir.at("env"), dir.at("none")];
  const flags = toPermissions([env.string("URL"), env.string("PW", { file: true })], { files });
  assertEquals(
    flags,
    `--allow-env=URL,PW,PW_FILE,X,HOST,PORT --allow-read=${files},${dir.at("pw")}`,
  );

  const code =
    `console.log(...env.loadOrExit([env.string("URL"), env.string("PW", { file: true })], { files: ${
      JSON.stringify(files)
    } }));`;
  assertEquals(await program(code, flags.split(" ")), {
    code: 0,
    stdout: "db:1/ab plum\n",
    stderr: "",
  });
  const each = flags.split(" ").flatMap((flag) => {
    const [name, list] = flag.split("=");
    return list!.split(",").map((item) => `${name}=${item}`);
  });
  for (const omitted of each) {
    const { stderr } = await program(code, each.filter((flag) => flag !== omitted));
    const offered = /^Add to the deno command: (.*)$/m.exec(stderr)![1]!;
    assertEquals(offered.split(/[=, ]/).includes(omitted.split("=")[1]!), true, omitted);
  }
});

Deno.test("toPermissions() prints no part of a password", () => {
  using dir = folder({ env: "PASSWORD=k9$Tree!x\nKEY_FILE=hunter2\nCERT_FILE=LICENSE" });
  const secrets = [
    env.string("PASSWORD"),
    env.string("KEY", { file: true }),
    env.string("CERT", { file: true }),
  ];
  assertEquals(
    toPermissions(secrets, { files: [dir.at("env")] }),
    `--allow-env=PASSWORD,KEY,KEY_FILE,CERT,CERT_FILE --allow-read=${dir.at("env")},LICENSE`,
  );
});
