// Notes: a load succeeds with a value that the user probably did not mean.
import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { env, parse, validate } from "@upfront/core";
import { z } from "zod";
import { assertHidden } from "../support/leaks.ts";
import { withFiles } from "../support/load.ts";
import { program, upfront, urlOf } from "../support/process.ts";

interface Case {
  files?: string[];
  source?: object;
  mode?: string;
}

/** Loads strictly, requires success, and returns each note as "NAME file:line message". */
function notes(shape: env.Shape, { files = [], source = {}, mode }: Case) {
  const { issues, warnings } = withFiles(shape, files, source, { mode, strict: true });
  assertEquals(issues, []);
  assert(warnings.every(({ isNote }) => isNote));
  return warnings.map(({ name, file, line, message }) =>
    [name, file && `${file}:${line}`, message].filter(Boolean).join(" ")
      .replace(/\S*upfront-\w+\//g, "")
  );
}

function assertNote(shape: env.Shape, given: Case, start: string) {
  assertEquals(notes(shape, given).map((note) => note.slice(0, start.length)), [start]);
}

function assertQuiet(shape: env.Shape, ...cases: Case[]) {
  for (const given of cases) assertEquals(notes(shape, given), [], JSON.stringify(given));
}

const port = env.port("PORT", { default: 80 });
const text = (name: string) => env.text(name, { default: "-" });

Deno.test("a note names an alternative from a file that hides one from a higher source", () => {
  const db = env.firstOf(env.url("DB_URL"), env.host("DB_HOST"));
  const url = "DB_URL=postgres://old/shop";
  const source = { DB_HOST: "live" };
  assertNote(db, { files: [url], source }, "DB_URL 1:1 is used, so DB_HOST in the environment");
  assertNote(db, { files: [url, "DB_HOST=b"] }, "DB_URL 1:1 is used, so DB_HOST in 2:1 is ignored");
  assertQuiet(db, { files: [`${url}\nDB_HOST=a`] }, { files: ["DB_HOST=a", url] }, {
    files: [url],
    source: { ...source, DB_URL: "postgres://live/shop" },
  });
});

Deno.test("a note says that the environment has an earlier file's value", () => {
  const files = ["BASE=1\nPORT=${BASE}0", "PORT=20"];
  assertNote(port, { files, source: { PORT: "10" } }, "PORT 2:1 has the value of 1:2 in the env");
  assertQuiet(port, { files, source: { PORT: "20" } }, { files, source: { PORT: "30" } });
});

Deno.test("a note names a typo in a later file, and not another tool's key", () => {
  const files = ["REGION=eu", "REGOIN=us"];
  assertNote(text("REGION"), { files }, "REGION 2:1 is read from 1:1; found REGOIN");
  assertQuiet(text("REGION"), { files: files.toReversed() }, { files, source: { REGION: "ap" } });
  assertQuiet(text("REGION"), { files: ["REGION=eu\nREGIONS=a", "REGIONS=b"] });
  assertQuiet(text("API_URL"), { files: ["API_URL=a", "APP_URL=b"] });
});

Deno.test("a note names a key without the program's prefix", () => {
  const files = ["PORT=9000"];
  assertNote(env.prefix("SHOP_", port), { files }, "SHOP_PORT 1:1 is not set, but PORT is");
  assertQuiet(env.prefix("SHOP_", port), { source: { PORT: "1" } }, { files: ["PORT=auto"] });
  assertNote([text("A"), env.prefix("SHOP_", port)], { files }, "SHOP_PORT 1:1 is not set");
  assertQuiet([port, env.prefix("SHOP_", port)], { files });
  assertQuiet([text("A"), text("B"), env.prefix("SMTP_", port)], { files });
  assertQuiet([env.prefix("DB_", port), env.prefix("SMTP_", port)], { files });
});

Deno.test("a note names a typo in a reference", () => {
  const line = "LIMIT=${MAX_LIMT}";
  const start = "LIMIT 1:1 refers to MAX_LIMT, which is not set; did you mean MAX_LIMIT?";
  assertNote(text("LIMIT"), { files: [line], source: { MAX_LIMIT: "5" } }, start);
  assertNote(text("LIMIT"), { files: [`${line}\nMAX_LIMIT=5`] }, start);
  assertQuiet(text("LIMIT"), { files: [line] }, { files: [line], source: { MAX_LIMIT: "" } });
});

Deno.test("a note names a mode that is a typo or a short form of one in defaultIn", () => {
  const shape = env.int("N", { default: 1, defaultIn: { production: 2, staging: 3, qa1: 4 } });
  for (const mode of ["prod", "Production", "prodcution", "prd", "stage"]) {
    assertNote(shape, { mode }, "N has a default for mode ");
  }
  const others = ["production", "test", "preprod", "preview", "production-eu", "qa2"];
  assertQuiet(shape, ...others.map((mode) => ({ mode })), { mode: "prod", source: { N: "5" } });
  assertQuiet([shape, env.int("M", { defaultIn: { prod: 1 } })], { mode: "prod" });
});

Deno.test("a note names a NAME_FILE that the reader does not take", () => {
  const source = { BANNER_FILE: "/QXZJ" };
  assertNote(text("BANNER"), { source }, "BANNER is not set, but BANNER_FILE is; to read that");
  assertNote(text("BANNER"), { files: ["BANNER_FILE=a"] }, "BANNER 1:1 is not set");
  assertQuiet([text("BANNER"), text("BANNER_FILE")], { source });
  assertQuiet(text("LOG"), { source: { LOG_FILE: "app.log" } });
});

Deno.test("a note names an assignment that is inside another line", () => {
  for (const line of ["NAME=shopPORT=9000", "export NAME=a PORT=9000", "NAME=PORT=9000"]) {
    const start = "PORT 1:1 is not set, but the value of NAME contains PORT=";
    assertNote([text("NAME"), port], { files: [line] }, start);
    assertNote(env.optional(env.port("PORT")), { files: [line] }, start);
  }
  const values = ["-DPORT=1", "--PORT=1", "-x PORT=1", "'a PORT=1'", "h=db PORT=1", "a;PORT=1"];
  const more = ["https://a/?PORT=1", "DB_PORT=1", "-Dapp.PORT=1", "aPORT=="];
  const cases = [...values, ...more].map((value) => ({ files: [`NAME=${value}`] }));
  assertQuiet([text("NAME"), port], ...cases, { files: ["NAME=aPORT=1\nPORT=2"] });
});

Deno.test("a note names a value that # has turned into a comment", () => {
  const line = "CHANNEL = #alerts";
  assertNote(text("CHANNEL"), { files: [line] }, "CHANNEL 1:1 is empty on this line");
  assertNote(text("CHANNEL"), { files: ["CHANNEL=a", line] }, "CHANNEL 2:1 is empty on this line");
  const comments = ["# fill this in", "#fill this in", "# alerts", "#required", "a #alerts"];
  assertQuiet(text("CHANNEL"), ...comments.map((it) => ({ files: [`CHANNEL= ${it}`] })));
});

Deno.test("a note names a URL that is unfinished or doubled", () => {
  const odd = {
    "https://${HOST}/x": "contains a reference",
    "https://$HOST/x": "contains a reference",
    "https://a.example/$(STAGE)": "contains a reference",
    "https://https://a.example": "has two schemes",
    "https://a.example,https://b.example": "seems to be two URLs",
    "postgres://<user>:<password>@db": "contains a placeholder",
    "op://vault/item/url": "is a 1Password reference",
  };
  for (const [U, start] of Object.entries(odd)) {
    assertNote(env.url("U"), { source: { U } }, `U ${start}`);
    assertNote(env.custom("U", parse.url), { source: { U } }, `U ${start}`);
  }
  const plain = [
    "https://a.example:8443/@scope/pkg",
    "https://a.example/?next=https://b.example,https://c.example",
    "https://web.example/2020/https://b.example",
    "mongodb://a:1,b:2/shop",
    "https://{s}.tile.example/{z}/{x}/{y}.png",
    "https://tile.example/${z}/${x}/${y}.png",
    "postgres://app:pa$Sword@db/shop",
    "https://a.example/$metadata?$top=1",
  ];
  assertQuiet(env.url("U"), ...plain.map((U) => ({ source: { U } })));
  assertQuiet(env.url("U", { protocols: ["op"] }), { source: { U: "op://vault/item" } });
});

Deno.test("a note names a % in a password that a driver cannot decode, and shows none of it", () => {
  const start = "U has a % in its password or user name";
  for (const login of ["app:QXZJ50%off", "app:QXZJ%", "app:QXZJ%25%2", "app:a@QXZJ%g", "a%QXZJ"]) {
    const source = { U: `postgres://${login}@db/shop` };
    assertNote(env.url("U"), { source }, start);
    assertHidden(notes(env.url("U"), { source }).join());
  }
  const plain = [
    "postgres://app:50%25off%2F@db/shop",
    "postgres://app:plum@db/shop?like=50%",
    "https://a.example/50%off/@mia",
    "sqlserver://db:1433;user=app;password=50%off@home",
    `postgres://app:${"a".repeat(20_000_000)}%25@db/shop`,
  ];
  assertQuiet(env.url("U"), ...plain.map((U) => ({ source: { U } })));
});

Deno.test("a note names a list with quoted items, an unfinished value or an odd item", () => {
  assertNote(env.list("L"), { source: { L: '"a","b"' } }, "L has quotes around its items");
  assertNote(env.list("L"), { source: { L: "'a'" } }, "L has quotes around its items");
  assertNote(env.list("L"), { source: { L: "${HOSTS}" } }, "L is a reference");
  const source = { L: "https://a.example,https://<host>@b" };
  assertNote(
    env.list("L", { of: parse.url }),
    { source },
    "L item 2 contains",
  );
  const plain = ['["\\"a\\""]', "'self','unsafe-inline'", 'a,"b"', "a,b"];
  assertQuiet(env.list("L"), ...plain.map((L) => ({ source: { L } })));
  assertQuiet(env.list("L", { of: parse.json }), { source: { L: '"a","b"' } });
});

Deno.test("a note names a schema that turns a word for false into true", () => {
  const shape = env.schemas({ ON: z.coerce.boolean() });
  for (const ON of ["false", "0", "No"]) {
    assertNote(shape, { source: { ON } }, "ON is read as true");
  }
  assertQuiet(shape, { source: { ON: "true" } });
  const inverted = env.custom("OFF", (it) => validate.succeed(it === "false"));
  assertQuiet([inverted, env.custom("OFF", z.stringbool())], { source: { OFF: "false" } });
});

Deno.test("a note names a line that tries to extend a variable of the environment", () => {
  const source = { PATH: "/usr/bin" };
  const files = ["PATH=./local:$PATH"];
  assertNote(text("PATH"), { files, source }, "PATH 1:1 is set in the environment, so this line");
  assertQuiet(text("PATH"), { files: ["PATH=${PATH:-/bin}"], source }, {
    files,
    source: { PATH: "./local:/usr/bin" },
  });
  assertQuiet(port, { files, source });
});

Deno.test("a note on a secret contains none of it", () => {
  const shape = env.url("DB", { secret: true });
  const found = notes(shape, { source: { DB: "postgres://<user>:QXZJ@db" } });
  assertEquals(found.length, 1);
  assertHidden(found[0]!);
});

Deno.test("a note goes to the console, and the search for one needs no permission", async () => {
  const code =
    `console.log(env.loadOrExit(env.text("BANNER", { default: "hi" }), { strict: true }));`;
  const given = { env: { BANNER_FILE: "a" } };
  assertEquals(await program(code, ["--allow-env=BANNER"], given), {
    code: 0,
    stdout: "hi\n",
    stderr: "",
  });
  const { stdout, stderr } = await program(code, ["--allow-env"], given);
  assertEquals(stdout, "hi\n");
  assertStringIncludes(stderr, "Note: BANNER is not set, but BANNER_FILE is");
});

Deno.test("check shows a note once, apart from the warnings, and passes under --strict", async () => {
  const files = {
    "settings.ts": `import { env } from "${urlOf("mod.ts")}"; export default env.text("REGION");`,
    "a": "REGION=eu",
    "b": "REGOIN=us",
  };
  const args = ["check", "settings.ts", "--dotenv", "a", "--dotenv", "b", "--strict"];
  const message = "is read from a:1; found REGOIN, is that a typo?";
  const { code, stderr } = await upfront(args, files);
  assertEquals([code, stderr.trim()], [0, `Note: REGION ${message}  (b:1)`]);
  const { warnings, notes } = JSON.parse((await upfront([...args, "--json"], files)).stdout);
  assertEquals([warnings, notes.length, notes[0].message, notes[0].isNote], [[], 1, message, true]);
});

Deno.test("a note says that a value from the environment looks like a comment, and hides it", () => {
  const password = env.text("ADMIN_PASSWORD", { secret: true });
  const source = { ADMIN_PASSWORD: "# set QXZJ first" };
  assertNote(password, { source }, "ADMIN_PASSWORD looks like a comment");
  assertNote(password, { source, files: ["OTHER=1"] }, "ADMIN_PASSWORD looks like a comment");
  assertHidden(notes(password, { source }).join());
  assertQuiet(
    text("V"),
    { source: { V: "#ff8800" } },
    { source: { V: "# Title\n\nA page of Markdown" } },
    { files: ['V="# on purpose"'] },
  );
});

Deno.test("a value that a file has in quotes is no comment, even once it is in the environment", async () => {
  const source = { V: "# Notes" };
  assertQuiet(text("V"), { source, files: ['V="# Notes"'] }, {
    source,
    files: ["V='# Notes'", "W=1"],
  });
  for (const line of ["V= # Notes", 'V="# Other"']) {
    assertNote(text("V"), { source, files: [line] }, "V looks like a comment");
  }
  const files = {
    ".env": 'TITLE="# Notes"',
    "settings.ts": `import { env } from "${urlOf("mod.ts")}"; export default env.text("TITLE");`,
  };
  const checked = await upfront(["check", "settings.ts", "--dotenv", ".env"], files, {
    TITLE: "# Notes",
  });
  assertEquals([checked.code, checked.stderr], [0, ""]);
});

Deno.test("a name that the system sets is not suggested as a typo", () => {
  const messageWith = (name: string, other: string) => {
    const result = env.load(env.text(name), { source: { [other]: "x" } });
    return result.ok || result.error[0].message;
  };
  for (
    const [name, other] of [["HELLO", "SHELL"], ["TEAM", "TERM"], ["USERS", "USER"], [
      "PATHS",
      "Path",
    ]]
  ) {
    assertEquals(messageWith(name!, other!), "is not set");
  }
  assertEquals(messageWith("HELLO", "HELOL"), "is not set; found HELOL, is that a typo?");
});
