import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { stringify } from "@upfront/core/dotenv";
import * as fc from "fast-check";
import { declared, drafted } from "../support/draft.ts";
import { assertHidden } from "../support/leaks.ts";
import { command, CONFIG, folder, upfront } from "../support/process.ts";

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

Deno.test("init chooses a reader by the name and the value, and falls back to text", async () => {
  const { by } = await drafted({ ".env.example": SAMPLE });
  const expected = Object.entries(READERS).flatMap(([reader, values]) =>
    Object.keys(values).map((name) => [name, reader])
  );
  assertEquals(by(({ type }) => type), Object.fromEntries(expected));
});

Deno.test("a draft compiles, passes the linter, and accepts its own sample", async () => {
  const longChoices = ["one", "two", "three"].map((it) => it.repeat(7)).join(",");
  const longName = "LONG_NAME_".repeat(4);
  const sample = `${SAMPLE}# It's "${"long ".repeat(20)}"
constructor=1
2FA=on
__proto__=a
# One of: ${longChoices}
LONG=
# One of: a, b
SHORT=a

${longName}A=
# ${"Some words. ".repeat(6)}
${longName}B=1
`;
  const { text } = await drafted({ ".env.example": sample });
  using dir = folder({ "settings.ts": text });
  for (
    const args of [["check", "-c", CONFIG], ["lint", "--no-config"]]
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
  assertEquals(JSON.parse(stdout).ok, true, stdout);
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

Deno.test("a description has no ruled lines, and comes from the line that is not commented out", async () => {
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

Deno.test("init marks secrets, and writes no part of one and no value from a private file", async () => {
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

Deno.test("a comment or a value stays text in the module, whatever it contains", async () => {
  const unit = fc.constantFrom(..."\"'`\\$ {}\u2028\u202e\u00a0\x1b", "*/", "${x}", "</script>");
  const texts = (await fc.sample(fc.string({ unit }), { seed: 1, numRuns: 200 })).map((it) =>
    `a ${it}z`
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
    API_KEY: "text,false,true",
    CI: "text,false,false",
    API_URL: "url,false,false",
    QUOTED: "text,false,false",
    TWO: "int,false,false",
    MODE: "text,false,false",
    LONE: "text,false,false",
  });
});

Deno.test("with no path, init takes the first of the usual files and says which", async () => {
  const files: Record<string, string> = { "env.sample.ts": "", "env.dist.md": "" };
  for (
    const name of [
      ".env",
      "env-example-relational",
      ".env.dev.example",
      "example.env",
      ".env.sample",
      ".env.example",
    ]
  ) {
    files[name] = "A=1";
    assertEquals((await drafted(files)).stderr.split("\n")[0], `Drafted 1 variable from ${name}.`);
  }
});

Deno.test("init prints no module where it finds nothing", async () => {
  const files = { empty: "# Nothing", huge: "#".repeat(5_000_000) };
  const causes = {
    "": "no .env or sample such as .env.example here",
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

Deno.test("a commented value that refers to a variable has no example, whatever its name", async () => {
  const path = stringify({ PATH_LIKE: "C:\nb" }); // It contains a reference that is always empty.
  const { by } = await drafted({ ".env.example": `# LAST=x$_\n# NAMED=x$OTHER\n# ${path}` });
  assertEquals(by(({ example }) => example), {
    LAST: undefined,
    NAMED: undefined,
    PATH_LIKE: "C:\nb",
  });
});

Deno.test("a blank is optional unless a comment requires it, and init counts those", async () => {
  const sample = `BLANK=

# Required: who gets the reports
OWNER=
# Required only if mail is on
MAIL=
TAG= # required
THEME=dark # Optional
# Not required
COLOR=red

# --- Optional features ---
FIRST=a
SECOND=b

# Set to optional to skip the check
CHECK=strict
`;
  assertEquals(await declared({ ".env.example": sample }), {
    BLANK: "text optional",
    OWNER: "text",
    MAIL: "text optional",
    TAG: "text",
    THEME: "text optional",
    COLOR: "text optional",
    FIRST: "text optional",
    SECOND: "text optional",
    CHECK: "text",
  });
  const { stderr } = await drafted({ ".env.example": sample });
  assertStringIncludes(stderr, "\nLeft 1 optional, since nothing shows that it is required.");
});

Deno.test("init takes defaults and allowed values from comments, where they fit", async () => {
  const sample = `# Default: 10
PAGE=
# How much to log, one of: debug, info (default: info)
LEVEL=
# Defaults to "two words".
TITLE=
# Defaults to 90s
WAIT=
# Defaults to the number of cores
WORKERS=
# Default: none
PROXY=
# Defaults to GitHub
API_URL=
# Options: a | b
KIND=c
# Default: hunter22
DB_PASSWORD=
`;
  assertEquals(await declared({ ".env.example": sample }), {
    PAGE: "int default: 10",
    LEVEL: 'oneOf ["debug", "info"] default: "info"',
    TITLE: 'text default: "two words"',
    WAIT: 'duration default: "90s"',
    WORKERS: "text optional",
    PROXY: "text optional",
    API_URL: "url optional",
    KIND: "text",
    DB_PASSWORD: "text secret optional",
  });
});

Deno.test("a heading, or a comment about another variable, is not a description", async () => {
  const { by } = await drafted({
    ".env.example": `# Where the mail goes out
SMTP_HOST=
SMTP_PORT=

# Storage
# The bucket for uploads
BUCKET=

# Cache settings
CACHE=

# The host of the queue
QUEUE_HOST=
QUEUE_PORT=
# QUEUE_PORT must be open in the firewall
REGION=

# Links start at http://localhost:3000.
SITE=
`,
  });
  assertEquals(Object.entries(by(({ description }) => description)).filter(([, it]) => it), [
    ["BUCKET", "The bucket for uploads"],
    ["QUEUE_HOST", "The host of the queue"],
    ["SITE", "Links start at http://localhost:3000."],
  ]);
});

Deno.test("a blank connection URL is a secret, and a public key or a lifetime is not", async () => {
  const sample = "DATABASE_URL=\nREDIS_URL=****\nMONGODB_URI=\nSITE_URL=\nTOKEN_TTL=60\n" +
    "REFRESH_TOKEN_LIFE=7d\nVITE_API_KEY=\nNEXT_PUBLIC_KEY=sk_live_4QXZJ5aaaaaaaaaaaaaaaa\n";
  const { by, text } = await drafted({ ".env.example": sample });
  const secrets = Object.entries(by(({ name }) => new RegExp(`"${name}", {\\s+secret`).test(text)));
  assertEquals(secrets.filter(([, it]) => it).map(([name]) => name), [
    "DATABASE_URL",
    "REDIS_URL",
    "MONGODB_URI",
  ]);
  assertHidden(text);
});

Deno.test("from a private file, init takes only the names and types of its assignments", async () => {
  const text = "# was qxzj, default: qxzj\nPORT=80 # qxzj\n# QXZJ=\n#QXZJ_OLD=1\nQXZJ\n" +
    "KEY=\nQXZJa8Kd93Lm2Pq7Rt5Vw1Xy4Zb6Nc0Hf3Js9Gu2Ee=\n";
  const { text: module, stderr, by } = await drafted({ ".env": text });
  assertEquals(by(({ type }) => type), { PORT: "port", KEY: "text" });
  assertEquals(/qxzj/i.test(module + stderr), false);
});

Deno.test("init copies no value from a file whose name only contains the word example or dist", async () => {
  const isCopied = async (name: string) =>
    (await drafted({ [name]: "GREETING=plum\n" }, [name])).text.includes("plum");
  for (const name of ["example.com.env", ".env.example.com", ".env.dist.local", "dist.prod.env"]) {
    assertEquals(await isCopied(name), false, name);
  }
  for (
    const name of [
      ".env.dist",
      "example.env",
      "env-sample",
      ".env.local.example",
      ".env.example.docker",
    ]
  ) {
    assertEquals(await isCopied(name), true, name);
  }
});
