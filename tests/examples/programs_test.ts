import { assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { fp, parse, pipe } from "@upfront/core";
import shop from "../../examples/shop_settings.ts";
import { decode, readWallet, type Wallet, wallet } from "../../examples/wallet.ts";
import { run } from "../support/load.ts";
import { deno, listening } from "../support/process.ts";
import { exactly } from "../support/types.ts";

async function lines(example: string, flags: string[] = [], args: string[] = []) {
  const { code, stdout, stderr } = await deno([...flags, `examples/${example}.ts`, ...args]);
  assertEquals([code, stderr], [0, ""]);
  return stdout.trimEnd().split("\n");
}

Deno.test("the wallet example returns a wallet, or the first error", async () => {
  assertEquals(await lines("wallet"), [
    "balance 100, seed 177 20 142 146 182 185 168 45, info Hello!",
    "error: expected a whole number",
    "error: expected base64",
    "error: expected a whole number",
    "error: expected a whole number",
  ]);
  type Errors = readonly [string, ...string[]] | readonly [string];
  exactly<fp.Result<Wallet, Errors>>()(readWallet("", "", ""));
  // @ts-expect-error: the balance and the seed are swapped
  pipe(fp.curry3(wallet), fp.fmapResult(decode("")), fp.apResult(parse.int("")));
});

Deno.test("the CSV import keeps the good rows, and reports each bad cell", async () => {
  assertEquals(await lines("csv_import", ["-R"], ["examples/products.csv"]), [
    "Imported FIG-1, PLUM-7",
    "Row 3, sku: expected text that matches /^[A-Z]+-\\d+$/",
    "Row 3, price: expected a number of at least 0",
    "Row 5, stock: expected a whole number",
    "Row 5, status: is required",
  ]);
});

Deno.test("the service call falls back to a second server, and names each kind of error", async () => {
  assertEquals(await lines("service_call", ["--allow-net=127.0.0.1"]), [
    "The total is 3.5",
    'The answer is invalid: {"price":["expected a number of at least 0"]}',
    "The answer cannot be read: expected valid JSON",
    "The server answered 404",
    "Both servers are offline",
  ]);
});

Deno.test("the settings example reads the real environment, and reports all its problems at once", async () => {
  const env = { NO_COLOR: "1", HELLO: "world", FOO: "1", COUNT: "3", IS_ON: "yes" };
  const args = ["--allow-env=HELLO,FOO,COUNT,IS_ON,DB_USER,DB_PASSWORD", "examples/settings.ts"];
  assertEquals(await deno(args, { env: { ...env, DB_USER: "shop", DB_PASSWORD: "plum" } }), {
    code: 0,
    stdout: 'Settings { hello: "world", foo: 1, count: 3, isOn: true }\n' +
      '{ user: "shop", password: ******** }\n',
    stderr: "",
  });
  assertEquals(await deno(args, { env: { NO_COLOR: "1" } }), {
    code: 1,
    stdout: "",
    stderr: `6 problems with the configuration:

  HELLO        is not set
  FOO          is not set
  COUNT        is not set
  IS_ON        is not set
  DB_USER      is not set
  DB_PASSWORD  is not set

Looked in: the environment
`,
  });
});

Deno.test("the start example needs no permission, and prints a config, a report and a refusal", async () => {
  const output = (await lines("start")).join("\n");
  assertStringIncludes(output, "product-photos");
  assertEquals(output.includes("not-a-real"), false);
  assertEquals(
    output.slice(output.indexOf("5 problems")),
    `5 problems with the configuration:

  PORT          expected a port from 0 to 65535, got "80a"
  DATABASE_URL  is not set; found DATABSE_URL, is that a typo?
                Postgres connection string
  DB_TIMEOUT    expected a duration such as 500ms, 30s or 1h30m, got "30"; add a unit: ms, s, m, h or d
  API_KEY       is set but empty
  S3_BUCKET     is not set; it is needed because STORAGE is s3
                For example: product-photos

Looked in: the given source

Note: ALLOWED_ORIGINS item 1 has two schemes; remove one

A request with the body email=mia&count=0 is refused, with every error:

422 {
  email: [ "expected an email address" ],
  count: [ "expected a whole number of at least 1" ]
}`,
  );
});

const SERVER = [
  "--allow-net=127.0.0.1",
  "--allow-env=HOST,PORT,SIGNING_KEY,ADMIN_TOKEN,ADMISSION,OPENING_DAY",
  "examples/server.ts",
];

Deno.test("the server answers good and bad forms, escapes what was typed, and checks a token", async () => {
  const env = {
    HOST: "127.0.0.1",
    PORT: "0",
    SIGNING_KEY: "0123456789abcdef",
    ADMIN_TOKEN: "plum",
    ADMISSION: "waitlist",
    OPENING_DAY: "1 March",
  };
  await using server = await listening(SERVER, { env });
  const { url } = server;
  const ask = async (path: string, body?: BodyInit) => {
    const response = await fetch(url + path, body ? { method: "POST", body } : {});
    return `${response.status} ${await response.text()}`;
  };

  const good = await ask(
    "",
    new URLSearchParams({ email: "o'b&@x.org", password: "long enough 1", age: "20" }),
  );
  assertMatch(
    good,
    /^200 .*Welcome, o&#39;b&#38;@x\.org\. Your code is \w+\. We open on 1 March\./s,
  );
  const bad = await ask(
    "",
    new URLSearchParams({ email: '"><script>', password: "tiny", age: "x" }),
  );
  assertMatch(bad, /^422 /);
  assertStringIncludes(
    bad,
    'value="&#34;&#62;&#60;script&#62;"></label> <em>expected an email address',
  );
  assertStringIncludes(bad, "<em>needs at least 10 characters</em> <em>needs a digit</em>");
  assertStringIncludes(bad, 'value="x"></label> <em>expected a whole number of at least 18</em>');
  assertEquals(bad.includes("tiny"), false);
  assertMatch(await ask(""), /^200 .*<form/s);
  assertMatch(await ask("", "no form"), /^415 /);
  assertMatch(await ask("other"), /^404 /);

  const statuses = [];
  for (const authorization of ["Bearer plum", "Bearer plume", "Bearer ********", ""]) {
    const response = await fetch(`${url}admin`, { headers: { authorization } });
    await response.body?.cancel();
    statuses.push(response.status);
  }
  assertEquals(statuses, [200, 401, 401, 401]);
});

Deno.test("a broken environment stops the server with one report", async () => {
  const env = { HOST: "127.0.0.1", PORT: "http", SIGNING_KEY: "tooshort", ADMISSION: "waitlist" };
  assertEquals(await deno(SERVER, { env }), {
    code: 1,
    stdout: "",
    stderr: `3 problems with the configuration:

  PORT         expected a port from 0 to 65535, got "http"
  SIGNING_KEY  expected text of at least 16 characters
  OPENING_DAY  is not set; it is needed because ADMISSION is waitlist
               For example: 1 March

Looked in: the environment
`,
  });
});

Deno.test("the shop needs little in development, and reports what is missing in production", () => {
  const source = { VERCEL_URL: "shop.example", DATABASE_URL: "db://a", OIDC_DISPLAY_NAME: "Staff" };
  const config = run(shop, source, { mode: "development", strict: true }).value;
  assertEquals(
    [config.site, config.errorReports, config.replica, config.singleSignOn, config.checkout],
    ["https://shop.example", undefined, undefined, undefined, { CURRENCY: "EUR", TAX_RATE: 0.2 }],
  );
  assertEquals("url" in config.database && config.database.url.reveal(), "db://a");
  assertEquals(run(shop, { REPLICA_HOST: "b", OIDC_CLIENT_ID: "c" }).issues.map((it) => it.name), [
    "APP_URL",
    "SESSION_SECRET",
    "SENTRY_DSN",
    "DATABASE_URL",
    "REPLICA_USER",
    "REPLICA_PASSWORD",
    "OIDC_CLIENT_SECRET",
    "OIDC_ISSUER",
  ]);
});
