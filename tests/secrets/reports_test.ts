import { inspect } from "node:util";
import { assertEquals, assertStringIncludes } from "@std/assert";
import { env, fp, parse, validate } from "@upfront/core";
import { stringify } from "@upfront/core/dotenv";
import { base64, base64url, hex } from "@upfront/core/encoding";
import { toExample, toMarkdown, toPermissions } from "@upfront/core/generate";
import { type } from "arktype";
import * as fc from "fast-check";
import * as v from "valibot";
import { z } from "zod";
import { assertHidden, LEAK } from "../support/leaks.ts";
import { run, withFiles } from "../support/load.ts";
import { deno, folder, ROOT, urlOf } from "../support/process.ts";
import { holds } from "../support/property.ts";

type Options = { secret?: true; file?: true; aliases?: string[] };
const thrower = (input: unknown): never => {
  throw new Error(`bad ${input}`);
};
const open = (value: unknown) => Object(value).reveal?.() ?? value;

const mappedJson = (name: string, options: Options) =>
  env.map(env.string(name, options), (value) => JSON.parse(open(value)));

/** Every reader, and every way in which code of the user's can quote its input. */
const READERS: ((name: string, options: Options) => env.Shape)[] = [
  env.int,
  env.float,
  env.bool,
  env.flag,
  env.port,
  env.duration,
  env.size,
  env.json,
  env.text,
  env.host,
  env.email,
  env.pem,
  base64,
  base64url,
  hex,
  (name, options) => env.url(name, { ...options, protocols: ["none"] }),
  (name, options) => env.string(name, { ...options, minLength: 999 }),
  (name, options) => env.string(name, { ...options, pattern: /^$/ }),
  (name, options) => env.oneOf(name, ["a"], options),
  (name, options) => env.list(name, { ...options, of: parse.int }),
  (name, options) => env.list(name, { ...options, of: thrower }),
  (name, options) => env.list(name, { ...options, of: v.pipe(v.string(), v.email()) }),
  (name, options) => env.json(name, { ...options, schema: z.strictObject({}) }),
  (name, options) => env.json(name, { ...options, schema: z.record(z.string(), z.null()) }),
  (name, options) => env.json(name, { ...options, schema: v.null() }),
  (name, options) => env.custom(name, type("'a'"), options),
  (name, options) => env.custom(name, JSON.parse, options),
  (name, options) =>
    env.custom(name, (text) => validate.error({ text: btoa(encodeURI(text)) + text }), options),
  mappedJson,
  (name, options) => env.refine(env.string(name, options), (value) => thrower(open(value))),
  (name, options) =>
    env.refine([env.string(name, options)], ([value]) => validate.error(`not ${open(value)}`)),
  (name, options) => env.refine(env.json(name, options), (value) => validate.error(open(value))),
  (name, options) =>
    env.refine(env.string(name, options), (value) => validate.error(open(value).toLowerCase())),
  (name, options) => env.optional([env.int(name, options), env.int("OTHER")]),
];

const core = fc.string({ unit: fc.constantFrom(..."QXZJ"), minLength: 4, maxLength: 12 });
const secrets = fc.tuple(
  core,
  core,
  fc.constantFrom(
    "1 2",
    "1,2",
    '"1"',
    '{"1":"2"}',
    "{1",
    "db://1/2",
    "1\n2",
    "1$2",
    "1#2",
    "'1",
    "1=2",
  ),
)
  .map(([a, b, form]) => form.replace("1", a).replace("2", b));

/** All that a load can show: its issues, warnings and report, and the error that it throws. */
function shown(shape: env.Shape, source: object, options: env.LoadOptions = {}) {
  const { issues, warnings, report } = run(shape, source, options);
  const thrown = fp.attempt(() =>
    void env.loadOrThrow(shape, { source, ...options, strict: true })
  );
  // A stack trace is the message again, and then the paths of this machine.
  if (!thrown.ok) delete (thrown.error as Error).stack;
  return JSON.stringify([
    issues,
    warnings,
    report,
    inspect(thrown, { showHidden: true, depth: 9 }),
  ]);
}

Deno.test("no part of a secret reaches an issue, a warning, a report or an error", async () => {
  await holds(secrets, (secret) => {
    for (const reader of READERS) {
      assertHidden(shown(reader("V", { secret: true }), { V: secret }));
      assertHidden(shown(reader("V", { secret: true, aliases: ["OLD"] }), { OLD: secret }));
      assertHidden(shown(reader("V", { secret: true, file: true }), { V_FILE: secret }));
      assertHidden(shown(reader("API_KEY", {}), { API_KEY: secret }));
    }
  }, 25);
});

Deno.test("no secret from a mounted file, a .env file or a reference reaches a report", async () => {
  using dir = folder();
  const files = [dir.at("env")];
  await holds(secrets, (secret) => {
    Deno.writeTextFileSync(dir.at("mounted"), secret);
    Deno.writeTextFileSync(
      dir.at("env"),
      `RAW=${secret}\n${stringify({ S: secret })}A=\${S}\nB=$A\n`,
    );
    for (const reader of READERS) {
      assertHidden(shown(reader("V", { file: true }), { V_FILE: dir.at("mounted") }));
      assertHidden(shown(reader("RAW", { secret: true }), {}, { files }));
      assertHidden(shown([reader("B", {}), env.string("S", { secret: true })], {}, { files }));
    }
  }, 15);
});

Deno.test("credentials in a URL never reach a report, however broken the URL is", async () => {
  const forms = [
    "db://u:1@h/x",
    "db://1@h",
    "u:1@h:5432",
    "db:/u:1@h",
    "db://u:1/2@h",
    "db://u:1@2@h",
    "db://u:1,2@h",
    '"db://u:1 2@h"',
    "db://u:1",
    "https://a,https://u:1",
    "https://h/?a=b&access_token=1&c=2",
    "db://u:1@h?password=2",
    "db://u:1?key=2@h",
    '{"apiKey": "1"}',
    "db://a,db://u:1@h",
    "Server=a;Password=1;",
    "u:1@h/?next=https://a",
    "u:1://2@h",
    '{\\"password\\":\\"1\\"}',
    '{"password"  : "1"}',
    '{"secret-value":"1"}',
    "{'api key' => '1'}",
    "<password>1</password>",
    "?next=a%3Ftoken%3D1",
    "Bearer 1",
    "--password 1",
    "-----BEGIN PRIVATE KEY-----\n1",
    "https://hooks.slack.com/services/1/2",
  ];
  await holds(fc.tuple(core, core), ([a, b]) => {
    for (const form of forms) {
      const V = form.replace("1", a).replace(/(?<!543)2/, b);
      for (const reader of READERS) assertHidden(shown(reader("V", {}), { V }));
    }
  }, 2);
});

Deno.test("a value that is not secret is shown in a report", () => {
  const silent = READERS.filter((reader) =>
    !LEAK.test(shown(reader("V", {}), { V: '{"QXZJ":"QXZJ"}' }))
  );
  assertEquals(silent, [env.bool, env.json, env.text, env.pem, mappedJson]); // All but pem accept it.
  const received = (V: string) => run(env.int("V"), { V }).issues[0]!.received;
  assertEquals(received("db://u:p@h:1/x?token=a&b"), "db://********@h:1/x?token=********");
  for (
    const plain of [
      "mia@example.com",
      "http://localhost:80a/x",
      "db://[::1]/x",
      "https://a,https://b",
    ]
  ) {
    assertEquals(received(plain), plain);
  }
});

Deno.test("a name suggests a secret by its words", () => {
  const hidden = (name: string) =>
    run(env.int(name), { [name]: "x" }).issues[0]!.received === undefined;
  const yes = [
    "API_KEY",
    "KEY",
    "apikey",
    "KEY_2",
    "SSH_KEYS",
    "TOKEN",
    "A_TOKEN_B",
    "PGPASSWORD",
    "DB_PASSWD",
    "DB_PASS",
    "MYSQL_PWD",
    "MY_SECRET",
    "PASSPHRASE",
    "CREDENTIALS",
    "SALT",
    "SENTRY_DSN",
    "BASIC_AUTH",
    "AUTH_HEADER",
    "BASIC_AUTH_ADMIN",
    "SECRET_KEY_BASE",
    "API_KEY_STRIPE",
    "API_KEY_MS",
    "VAULT_SECRET_ID",
    "SLACK_WEBHOOK_URL",
    "DISCORD_WEBHOOK",
    "DEPLOY_HOOK_URL",
    "MAX_TOKEN",
    "stripeApiKey",
  ];
  assertEquals(yes.filter((name) => !hidden(name)), []);
  const no =
    "PORT KEYBOARD PASSENGERS AUTHOR PROXY_BYPASS NEXTAUTH_URL AUTH_GOOGLE_ID MAX_TOKENS " +
    "API_KEY_TTL_SECONDS AUTH_SESSION_MAX_AGE TOKEN_EXPIRES_IN PASSWORD_MIN_LENGTH OIDC_TOKEN_URI";
  assertEquals(no.split(" ").filter(hidden), []);
  assertEquals(
    run(env.int("N", { aliases: ["OLD_TOKEN"] }), { N: "x" }).issues[0]!.received,
    undefined,
  );
  const twice = [env.string("N", { secret: true }), env.int("N")];
  assertEquals(run(twice, { N: "x" }).issues[0]!.received, undefined);
});

Deno.test("a secret's issue still says what was expected, and a rule's message stays readable", () => {
  assertEquals(run(env.list("V", { secret: true, of: parse.port }), { V: "1,x" }).messages, [
    "item 2: expected a port from 0 to 65535",
  ]);
  const rule = (message: string, source: object, options = {}) =>
    run(
      env.refine([env.string("PASSWORD", options), env.string("USER")], () =>
        validate.error(message)),
      source,
    ).messages[0];
  assertEquals(
    rule("PASSWORD is too like mia", { PASSWORD: "password1", USER: "mia" }),
    "PASSWORD is too like mia",
  );
  assertEquals(
    rule("İ saw PLUM and plu", { PASSWORD: "a plum", USER: "mia" }),
    "İ saw******** and********",
  );
  assertEquals(rule("got q7", { PASSWORD: "q7", USER: "mia" }), "got ********");
  assertEquals(rule("got quince", { USER: "mia" }, { default: "quince" }), "got ********");
  assertEquals(rule("undefined", { USER: "mia" }, { optional: true }), "undefined");
  const bytes = env.refine(
    hex("V", { secret: true }),
    (key) => validate.error(`got ${key.reveal()}`),
  );
  assertEquals(run(bytes, { V: "0a0b0c" }).messages, ["got ********"]);
  const parsed = env.refine(
    env.duration("V", { secret: true }),
    (key) => validate.error(`got ${key.reveal()}`),
  );
  assertEquals(run(parsed, { V: "1h" }).messages, ["got ********"]);
});

Deno.test("only the credentials in a value are masked", () => {
  const masked = {
    "password=a@b": "password=********",
    "key=x db://u:p@h": "key=********",
    "db://u:p?key=a@h/x": "db://********",
    "db://u:key=@h": "db://********",
    "@scope/name": "@scope/name",
  };
  for (const [V, shown] of Object.entries(masked)) {
    assertEquals(run(env.int("V"), { V }).issues[0]!.received, shown);
  }
  const rule = env.refine(env.string("V"), (url) => validate.error(`V_2 and V: ${url} V`));
  assertEquals(run(rule, { V: "db://V:plum@host" }).messages, ["V_2 and V: db://V********@host V"]);
  const named = env.refine(env.string("PASSWORD"), () => validate.error("my PASSWORD is bad"));
  assertEquals(run(named, { PASSWORD: "password" }).messages, ["my PASSWORD is bad"]);
});

Deno.test("a secret is hidden where a reference reaches it through an earlier file", () => {
  using dir = folder({ first: "A=$TOKEN\nB=$TOKEN", second: "A=\nB=${NONE:-}\nC=$A\nD=$B" });
  const files = [dir.at("first"), dir.at("second")];
  const { issues } = run([env.int("C"), env.int("D")], { TOKEN: "QXZJ" }, { files });
  assertEquals(
    issues.map(({ kind, received }) => [kind, received]),
    Array(2).fill(["invalid", undefined]),
  );
});

Deno.test("the guess from a name depends on the reader, and secret: false turns it off", () => {
  const got = (shape: env.Shape, V = "maybe") => run(shape, { get: () => V }).issues[0]!.received;
  assertEquals(got(env.flag("AUTH_DISABLE_PASSWORD")), "maybe");
  assertEquals(got(env.int("AUTH_DISABLE_PASSWORD")), undefined);
  assertEquals(got(env.flag("API_KEY")), undefined);
  assertEquals(got(env.int("API_KEY", { secret: false })), "maybe");
  assertEquals(got(env.int("API_KEY", { secret: false }), "db://u:p@h"), "db://********@h");
  assertEquals(got(env.variant("API_KEY", { a: {} })), undefined);
  assertEquals(got([env.int("K", { secret: false }), env.text("K", { secret: true })]), undefined);
  const defaults = env.describe([
    env.int("API_KEY_TTL_SECONDS", { default: 60 }),
    env.flag("SEND_TOKEN", { default: true }),
    env.url("ISSUER", { default: "http://keycloak:8080/a" }),
    env.int("DB_PASSWORD", { default: 1234 }),
  ]);
  assertEquals(defaults.map((it) => it.default), ["60", "true", "http://keycloak:8080/a", null]);
});

Deno.test("a hidden reason suggests secret: false where that helps, and built-in reasons are shown", () => {
  const message = (shape: env.Shape) => run(shape, { get: () => "QXZJ" }).messages[0]!;
  const short = z.string().max(1, "too long");
  assertEquals(message(env.custom("AUTH_SESSION_MAX_AGE", short)), 'too long, got "QXZJ"');
  assertEquals(message(env.custom("API_KEY", short, { secret: false })), 'too long, got "QXZJ"');
  assertStringIncludes(message(env.custom("API_KEY", short)), "secret: false");
  assertStringIncludes(message(env.map(env.text("API_KEY"), thrower)), "secret: false");
  assertEquals(message(env.custom("V", short, { secret: true })).includes("secret: false"), false);
  const slow = z.any().refine(() => Promise.resolve(true));
  const secret = { secret: true } as const;
  assertStringIncludes(message(env.custom("V", slow, secret)), "asynchronous");
  assertStringIncludes(message(env.refine(env.text("V", secret), slow)), "asynchronous");
  assertStringIncludes(
    message(env.custom("V", (() => 1) as never, secret)),
    "must return a Validation",
  );
});

Deno.test("a variable that supplies a secret's whole value is hidden, and one that supplies a part is not", () => {
  const shape = [env.int("RAW"), env.text("STRIPE", { secret: true })];
  const got = (text: string, source = {}) => withFiles(shape, [text], source).issues[0]!.received;
  for (const value of ["${RAW}", '"$RAW"', "${NONE:-${RAW}}", "${RAW:-d}", "$VIA", "$VIA$RAW"]) {
    assertEquals(got(`RAW=x\nVIA=$RAW\nSTRIPE=${value}`), undefined, value);
  }
  assertEquals(got("STRIPE=${RAW}", { RAW: "x" }), undefined);
  assertEquals(got("RAW=x\nSTRIPE=db://${RAW}/a"), "x");
});

Deno.test("a secret's line that >> has joined to another is masked, and the cause is named", () => {
  const stripe = env.text("STRIPE", { secret: true });
  const text = "NAME=shopSTRIPE=QXZJ";
  const failed = withFiles([env.int("NAME"), stripe], [text]);
  assertEquals(failed.found, ["invalid NAME 1:1", "missing STRIPE 1:1"]);
  assertEquals(failed.issues[0]!.received, "shopSTRIPE=********");
  assertStringIncludes(failed.messages[1]!, "no final line end");
  const warned = (text: string) =>
    withFiles([env.text("NAME"), stripe], [text], { STRIPE: "s" }, { strict: true }).found;
  assertEquals(warned(text), ["file NAME 1:1"]);
  for (const value of ["a=b", "-DSTRIPE=1", "a;STRIPE=1", "abSTRIPE=="]) {
    assertEquals(warned(`NAME=${value}`), []);
  }
});

Deno.test("a secret that is put in NAME_FILE is not shown as a path", () => {
  const place = (V_FILE: string) =>
    run(env.text("V", { secret: true, file: true }), { V_FILE }).issues[0]!.file;
  for (const text of ["scott/x@db", "scott/tiger", "/abc/d+e=", "plum.pie"]) {
    assertEquals(place(text), "V_FILE");
  }
  for (const path of ["/none/db", "./none", "secrets/db", "data/db.txt"]) {
    assertEquals(place(path), path);
  }
});

Deno.test("no secret reaches the generated files", async () => {
  using dir = folder();
  await holds(secrets, (secret) => {
    const defaults = { default: secret, defaultIn: { test: secret }, file: true };
    const shape = [
      env.text("V", { ...defaults, secret: true }),
      env.json("API_KEY", defaults),
      env.list("SLACK_WEBHOOK_URL", { default: [secret] }),
      env.string("DB", { default: `db://u:${secret}@h` }),
      env.pem("CERT", defaults),
    ];
    Deno.writeTextFileSync(dir.at("env"), `V=${secret}\n${stringify({ API_KEY_FILE: secret })}`);
    const flags = toPermissions(shape, { files: [dir.at("env")] });
    assertHidden(
      JSON.stringify(env.describe(shape)) + toExample(shape) + toMarkdown(shape) + flags,
    );
  });
});

Deno.test("no secret reaches the output of check, as a table or as JSON", async () => {
  const settings = `import { env } from "${urlOf("mod.ts")}";
    const names = ["RAW", "COPY", "NAME", "DB", "SLACK_WEBHOOK_URL", "PGPASSWORD", "MOUNTED"];
    const shape = (read) => [read("STRIPE", { secret: true }), names.map((it) => read(it, { file: true }))];
    export const good = shape(env.text), bad = shape(env.int);`;
  await holds(secrets, async (secret) => {
    const values = stringify({
      RAW: secret,
      NAME: `shopSTRIPE=${secret}`,
      DB: JSON.stringify(JSON.stringify({ password: secret })),
      SLACK_WEBHOOK_URL: `https://example.com/${secret}`,
      MOUNTED_FILE: "mounted",
    });
    using dir = folder({
      "s.js": settings,
      mounted: secret,
      ".env": values + "STRIPE=${RAW}\nCOPY=$RAW",
    });
    const check = (...args: string[]) =>
      deno(["-A", `${ROOT}cli.ts`, "check", ...args], {
        cwd: dir.path,
        env: { PGPASSWORD: secret },
      });
    const outputs = await Promise.all([
      ...["good", "bad"].flatMap((name) =>
        [[], ["--json"]].map((json) => check("s.js", "--env-file=.env", "--export", name, ...json))
      ),
      check(".env"),
    ]);
    assertEquals(outputs.map(({ code }) => code), [0, 0, 1, 1, 2]);
    assertStringIncludes(outputs[4]!.stderr, "upfront check settings.ts --dotenv .env");
    assertHidden(JSON.stringify(outputs));
  }, 5);
});

Deno.test("the path of a chat webhook is masked under any name", () => {
  const hooks = ["discord.com/api/webhooks", "discordapp.com/api/webhooks", "hooks.slack.com"];
  for (const hook of hooks) {
    const { issues } = run(env.int("ALERTS"), { ALERTS: `https://${hook}/12/QXZJ` });
    assertEquals(issues[0]?.received, `https://${hook}/********`);
  }
});
