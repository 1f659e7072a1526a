import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { env } from "@upfront/core";
import { stringify } from "@upfront/core/dotenv";
import * as fc from "fast-check";
import { assertHidden } from "./support/leaks.ts";
import { command, CONFIG, folder, upfront, urlOf } from "./support/process.ts";

/** Drafts from `files`, and gives the module's text, its keys and its variables. */
async function drafted(files: Record<string, string>, paths: string[] = []) {
  const { code, stdout: text, stderr } = await upfront(["init", ...paths], files);
  assertEquals(code, 0, stderr);
  using dir = folder({ "settings.mjs": text.replace("@upfront/core", urlOf("mod.ts")) });
  const shape = (await import(dir.at("settings.mjs"))).default;
  const variables = env.describe(shape);
  const by = <T>(f: (variable: env.Variable) => T) =>
    Object.fromEntries(variables.map((it) => [it.name, f(it)]));
  return { text, stderr, shape, keys: Object.keys(shape), by };
}

const READERS = {
  port: { PORT: "80", DB_PORT: "" },
  int: { WORKERS: "4", TIMEOUT_MS: "500", BIG_PORT: "70000", RETRIES: "1" },
  float: { SAMPLE_RATE: "1", SHARE: "0.25" },
  flag: { CACHE: "true", ENABLE_MAIL: "0", DISABLE_PASSWORD: "false" },
  url: { API: "https://example.com", DATABASE_URL: "file:./dev.db", SITE_URL: "" },
  host: { DB_HOST: "db" },
  email: { MAIL_FROM: "shop@example.com" },
  duration: { WAIT: "30s", SESSION_TTL: "15m" },
  size: { UPLOAD: "10MB" },
  list: { ORIGINS: "https://a,https://b" },
  json: { LIMITS: '{"daily":5}' },
  pem: { CERT: "-----BEGIN DATA-----\nAQID\n-----END DATA-----" },
  text: {
    AREA: "01234",
    APP_ID: "1234",
    PHP_VERSION: "8.3",
    HUGE: "12345678901234567890123",
    MEMORY: "512m",
    BASE_URL: "/shop",
    CACHE_HOST: "db:6379",
    COUNTRY: "NO",
    DB_PASSWORD: "1234",
    BLANK: "",
  },
};
const SAMPLE = stringify(Object.assign({}, ...Object.values(READERS)));

Deno.test("init chooses a reader by the name and the value, and else text", async () => {
  const { by } = await drafted({ ".env.example": SAMPLE });
  const expected = Object.entries(READERS).flatMap(([reader, values]) =>
    Object.keys(values).map((name) => [name, reader])
  );
  assertEquals(by(({ type }) => type), Object.fromEntries(expected));
});

Deno.test("a draft compiles, is tidy, and check finds only the blanks of its file", async () => {
  const sample = `${SAMPLE}# It's "${"long ".repeat(20)}"\nconstructor=1\n2FA=on\n__proto__=a\n`;
  const { text } = await drafted({ ".env.example": sample });
  using dir = folder({ "settings.ts": text });
  for (
    const args of [["check", "-c", CONFIG], ["lint", "--no-config"], [
      "fmt",
      "--no-config",
      "--check",
    ]]
  ) {
    const { code, stderr } = await command(Deno.execPath(), [...args, "settings.ts"], {
      cwd: dir.path,
    });
    assertEquals(code, 0, stderr);
  }
  const { stdout } = await upfront(
    ["check", "settings.ts", "--dotenv", "s", "--strict", "--json"],
    {
      "settings.ts": text,
      s: sample,
    },
  );
  const issues = JSON.parse(stdout).issues.map((it: env.Issue) => `${it.kind} ${it.name}`);
  assertEquals(issues, ["missing DB_PORT", "missing SITE_URL", "missing BLANK"]);
});

Deno.test("init takes descriptions, optional keys and examples from a sample", async () => {
  const { by, keys } = await drafted({
    ".env.sample": `# A title

# ----- Server -----
# Where it listens,
# as a number
PORT=80
NAME=shop # Shown to visitors
#
# Only with a proxy
# PROXY_URL=http://proxy
#SITE=https://example.com:\${PORT}
# The mode, where x = y
# MODE=test
MODE=live
NOTE="two
# lines"
A_B=1
a.b=\${A_B}2
A_B2=3
-=4
`,
  });
  assertEquals(
    by(({ description, required, example, secret }) => [description, required, example, secret]),
    {
      PORT: ["Where it listens,\nas a number", true, "80", false],
      NAME: ["Shown to visitors", true, "shop", false],
      PROXY_URL: ["Only with a proxy", false, "http://proxy", false],
      SITE: [undefined, false, undefined, false],
      MODE: ["The mode, where x = y", true, "live", false],
      NOTE: [undefined, true, "two\n# lines", false],
      A_B: [undefined, true, "1", false],
      "a.b": [undefined, true, "12", false],
      A_B2: [undefined, true, "3", false],
      "-": [undefined, true, "4", false],
    },
  );
  assertEquals(keys.join(" "), "port name proxyUrl site mode note aB aB3 aB2 value");
});

Deno.test("a description has no ruled lines, and is that of the line in force", async () => {
  const { by } = await drafted({
    ".env.sample": `# ––––––––––––
# ═══ Files ═══
# ─── Limits ───
# The most to upload
MAX=5
# For example, in place of:
#   REGION=west

# Where the files are
REGION=east
`,
  });
  assertEquals(by(({ description }) => description), {
    MAX: "The most to upload",
    REGION: "Where the files are",
  });
});

Deno.test("init marks secrets, and writes no part of one, nor a value of a private file", async () => {
  const text = `# It was QXZJ-one until May
API_KEY=QXZJ-one
DB=postgres://app:QXZJ@db/shop
RAW=QXZJ-two
STRIPE_SECRET=\${RAW}
HEADER="x \${API_KEY}"
COPY=QXZJ-one
# OLD_TOKEN=QXZJ
# SIGNING_KEY="-----BEGIN DATA-----
# QXZJ
# -----END DATA-----"
# As in ?token=QXZJ, or sk_live_4QXZJ5aaaaaaaaaaaaaaaa
PORT=80
PASSWORD=QX#ZJ
QXZJQXZJQXZJQXZJ2345
QXZJQXZJQw==
`;
  const sample = await drafted({ ".env.example": text });
  assertHidden(sample.text + sample.stderr);
  const plain = Object.entries(sample.by(({ secret }) => secret)).filter(([, secret]) => !secret);
  assertEquals(plain.map(([name]) => name), ["COPY", "PORT"]);
  const real = await drafted({ ".env": `${text}# The password: QXZJ\nREGION=QXZJ` });
  assertHidden(real.text);
  assert(sample.text.includes("example:") && !real.text.includes("example:"));
});

Deno.test("a comment or a value stays text in the module, whatever it holds", async () => {
  const unit = fc.constantFrom(..."\"'`\\$ {}\u2028\u202e\u00a0\x1b", "*/", "${x}", "</script>");
  const texts = (await fc.sample(fc.string({ unit }), { seed: 1, numRuns: 200 })).map((it) =>
    `a${it}z`
  );
  const lines = texts.map((text, i) => `# ${text}\n${stringify({ [`V${i}`]: `${text}\n.` })}`);
  const { by } = await drafted({ ".env.example": lines.join("") });
  assertEquals(
    Object.values(by(({ description, example }) => [description, example])),
    texts.map((text) => [text, `${text}\n.`]),
  );
});

Deno.test("a refused line is reported, and its key is still drafted", async () => {
  const text = 'A=a#b\nB: 2\nAPI_TOKEN\nC=x${UNSET}\nSome title here\nD=1\nE="open\n';
  const { by, stderr } = await drafted({ "my.env": text }, ["my.env"]);
  assertEquals(Object.keys(by(() => 0)), ["A", "B", "API_TOKEN", "C", "D", "E"]);
  assertEquals(stderr.match(/(?<=^my\.env:)\d/gm)!.join(), "1,2,3,4,5,7");
  assertStringIncludes(
    stderr,
    "my.env:2: the line is not KEY=value; write = in place of the colon",
  );
});

Deno.test("init searches source code, but not node_modules or hidden folders", async () => {
  const { by } = await drafted({
    "src/a.ts": `Deno.env.get("PORT") ?? 80; Deno.env.get('API_KEY')!; Deno.env.has("CI");
      // process.env.COMMENTED
      process.env.WRITTEN = "1"; process.env.hasOwnProperty("x"); Deno.env.get(name);`,
    "src/deep/b.jsx": `process.env.API_URL; process.env["QUOTED"]; process.env.API_KEY || "";
      const { ONE, TWO: two = "2", ...rest } = process.env; process.env.MODE === "test";`,
    "src/node_modules/c.js": "process.env.DEPENDENCY",
    "src/.cache/d.js": "process.env.HIDDEN",
    "src/notes.md": "process.env.PROSE",
    "e.mjs": "process.env.LONE",
    "dev.env": "ONE=1",
  }, ["src", "e.mjs", "dev.env"]);
  assertEquals(by(({ type, required, secret }) => [type, required, secret].join()), {
    ONE: "int,true,false",
    PORT: "port,false,false",
    API_KEY: "text,true,true",
    CI: "text,false,false",
    API_URL: "url,true,false",
    QUOTED: "text,true,false",
    TWO: "text,false,false",
    MODE: "text,false,false",
    LONE: "text,true,false",
  });
});

Deno.test("with no path, init takes the first of the usual files and says which", async () => {
  const files: Record<string, string> = {};
  for (const name of [".env", ".env.sample", ".env.example"]) {
    files[name] = "A=1";
    assertEquals((await drafted(files)).stderr, `Drafted 1 variable from ${name}.\n`);
  }
});

Deno.test("init prints no module where it finds nothing", async () => {
  const files = { empty: "# Nothing", huge: "#".repeat(5_000_000) };
  const causes = {
    "": "none of .env.example, .env.sample, .env",
    none: "none: the file does not exist",
    empty: "Found no variable in empty",
    huge: "larger than the limit",
  };
  for (const [path, cause] of Object.entries(causes)) {
    const { code, stdout, stderr } = await upfront(["init", ...path ? [path] : []], files);
    assertEquals([code, stdout], [2, ""]);
    assertStringIncludes(stderr, cause);
  }
});

Deno.test("a commented value that refers to a variable gives no example, whatever its name", async () => {
  const path = stringify({ PATH_LIKE: "C:\nb" }); // It holds a reference that is always empty.
  const { by } = await drafted({ ".env.example": `# LAST=x$_\n# NAMED=x$OTHER\n# ${path}` });
  assertEquals(by(({ example }) => example), {
    LAST: undefined,
    NAMED: undefined,
    PATH_LIKE: "C:\nb",
  });
});
