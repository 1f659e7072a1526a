import { inspect } from "node:util";
import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { env, fp, parse, validate } from "@upfront/core";
import { stringify } from "@upfront/core/dotenv";
import { base64, base64url, hex } from "@upfront/core/encoding";
import { type } from "arktype";
import * as fc from "fast-check";
import * as v from "valibot";
import { z } from "zod";
import { run } from "./support/load.ts";
import { folder, program, withoutPaths } from "./support/process.ts";
import { holds } from "./support/property.ts";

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

// No message has two of these letters in a row, so a pair in the output came from the secret.
const LEAK = /[QXZJ]{2}/i;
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

function assertHidden(text: string) {
  assert(!LEAK.test(withoutPaths(text)), text);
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

Deno.test("nor from a mounted file, a .env file, or a reference to a secret", async () => {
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

Deno.test("nor do credentials inside a URL, however broken the URL is", async () => {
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
    "https://h/?a=b&access_token=1&c=2",
    "db://u:1@h?password=2",
    "db://u:1?key=2@h",
    '{"apiKey": "1"}',
    "db://a,db://u:1@h",
    "Server=a;Password=1;",
    "u:1@h/?next=https://a",
    "u:1://2@h",
  ];
  await holds(fc.tuple(core, core), ([a, b]) => {
    for (const form of forms) {
      const V = form.replace("1", a).replace(/(?<!543)2/, b);
      for (const reader of READERS) assertHidden(shown(reader("V", {}), { V }));
    }
  }, 2);
});

Deno.test("what is no secret is shown, so the checks above can fail", () => {
  const silent = READERS.filter((reader) =>
    !LEAK.test(shown(reader("V", {}), { V: '{"QXZJ":"QXZJ"}' }))
  );
  assertEquals(silent, [env.bool, env.json, mappedJson]); // These three accept that text.
  const received = (V: string) => run(env.int("V"), { V }).issues[0]!.received;
  assertEquals(received("db://u:p@h:1/x?token=a&b"), "db://********@h:1/x?token=********");
  for (const plain of ["mia@example.com", "http://localhost:80a/x", "db://[::1]/x"]) {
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
  ];
  assertEquals(yes.filter((name) => !hidden(name)), []);
  assertEquals(["PORT", "KEYBOARD", "PASSENGERS", "AUTHOR"].filter(hidden), []);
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

Deno.test("a Secret shows only a mask, however it is printed or copied", () => {
  const { key } = run({ key: env.json("V", { secret: true }) }, { V: '["QXZJ"]' }).value;
  assertEquals(key.reveal(), ["QXZJ"]);
  const raw = { showHidden: true, customInspect: false, depth: 9, getters: true };
  const views = [
    Deno.inspect({ key }),
    Deno.inspect(key, raw),
    inspect({ key }),
    inspect(key, raw),
    JSON.stringify({ key }),
    JSON.stringify({ ...key }),
    inspect({ ...key }, raw),
    inspect(structuredClone(key)),
    `${key}`,
    key + "",
  ];
  for (const view of views) {
    assertStringIncludes(view, "********");
    assertHidden(view);
  }
  assertEquals([JSON.stringify(key), inspect([key]), Deno.inspect(key)], [
    '"********"',
    "[ ******** ]",
    "********",
  ]);
  assertEquals(run(env.int("V", { secret: true, default: 0 }), {}).value.reveal(), 0);
  assertEquals(run(env.int("V", { secret: true, optional: true }), {}).value, undefined);
});

Deno.test("the console shows only a mask, and so does an uncaught error", async () => {
  const { stdout, stderr } = await program(
    `const config = env.loadOrExit({ key: env.string("V", { secret: true }) });
     console.log(config); console.log("%s %o", config.key, config.key); console.table(config);
     console.dir(config, { depth: null }); env.loadOrThrow(env.int("V", { secret: true }));`,
    ["--allow-env=V"],
    { env: { V: "QXZJ" } },
  );
  assertStringIncludes(stdout, "********");
  assertStringIncludes(stderr, "expected a whole number");
  assertHidden(stdout + stderr);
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

Deno.test("a secret that a parser reads as undefined is still a Secret", () => {
  const shape = env.custom("V", () => validate.succeed(undefined), { secret: true });
  assertEquals(run(shape, { V: "a" }).value.reveal(), undefined);
});
