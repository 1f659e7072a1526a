import { assertEquals, assertStringIncludes, assertThrows } from "@std/assert";
import { env, validate } from "@upfront/core";
import { toPermissions } from "@upfront/core/generate";
import { run, withFiles } from "../support/load.ts";
import { deno, folder, program, ROOT, urlOf } from "../support/process.ts";
import { exactly } from "../support/types.ts";

const site = env.firstOf(
  env.url("APP_URL"),
  env.map(env.host("VERCEL_URL"), (host) => `https://${host}`),
);
const database = env.firstOf(
  { url: env.url("DATABASE_URL", { aliases: ["PG_URL"] }) },
  env.prefix("DB_", {
    host: env.host("HOST"),
    port: env.port("PORT", { default: 5432 }),
    password: env.text("PASSWORD", { file: true }),
  }),
);
const id = env.text("OIDC_ID", { aliases: ["SSO_ID"], file: true });
const oidc = env.when(env.isSet(id), {
  id,
  issuer: env.url("OIDC_ISSUER"),
  label: env.text("OIDC_LABEL"),
});
const listed = (shape: env.Shape) =>
  env.describe(shape).map(({ name, required, condition }) => [name, required, condition]);

Deno.test("firstOf() loads the first alternative that is set, with no warning", () => {
  const load = (source: object) => run(site, source, { strict: true }).value;
  assertEquals(load({ APP_URL: "https://a", VERCEL_URL: "not a host" }), "https://a");
  assertEquals(load({ APP_URL: "", VERCEL_URL: "b.app" }), "https://b.app");
  assertEquals(withFiles(site, ["APP_URL=https://a"], { VERCEL_URL: "b.app" }).value, "https://a");
  const { value } = run(database, { PG_URL: "db://a" });
  exactly<{ url: string } | { host: string; port: number; password: string }>()(value);
  assertEquals(value, { url: "db://a" });
});

Deno.test("firstOf() reports the chosen alternative, and does not fall through", () => {
  assertEquals(run(site, { APP_URL: "nope", VERCEL_URL: "b.app" }).kinds, ["invalid APP_URL"]);
  assertEquals(withFiles(site, ["APP_URL=a#b"], { VERCEL_URL: "b" }).found, ["file APP_URL 1:1"]);
  assertEquals(run(database, { DB_PORT: "1" }).messages, [
    "is not set; it is needed because DB_PORT is set",
    "is not set, nor is DB_PASSWORD_FILE; it is needed because DB_PORT is set",
  ]);
});

Deno.test("with none set, firstOf() returns one issue that names every alternative", () => {
  const none = run(database, {});
  assertEquals([none.kinds, none.messages], [["missing DATABASE_URL"], [
    "is not set, nor is any alternative; " +
    "set DATABASE_URL, or else DB_HOST and DB_PASSWORD (or DB_PASSWORD_FILE)",
  ]]);
  const [a, b, c] = [env.string("A"), env.string("B"), env.string("C")];
  const message = (shape: env.Shape, source = {}) => run(shape, source).messages.join("\n");
  assertEquals(message(env.firstOf(a, b), { A: "", B: "" }), "is set but empty; set A, or else B");
  assertStringIncludes(
    message(env.firstOf(env.optional(a), [env.int("N"), env.firstOf(b, c)])),
    "set A, or else N and (B, or else C)",
  );
  assertStringIncludes(
    message(env.when(env.flag("ON"), env.firstOf(a, env.variant("V", { b: { b } }))), { ON: "1" }),
    "set A, or else V; one is needed because ON is true",
  );
  assertEquals(run([env.firstOf(a, b), env.firstOf(a, c), a], {}).issues.length, 3);
  assertStringIncludes(message(site, { VERCL_URL: "a" }), "found VERCL_URL, is that a typo?");
  assertThrows(() => env.firstOf(), TypeError, "needs an alternative");
});

Deno.test("with none set, firstOf() loads the last alternative if that needs nothing", () => {
  const first = env.int("A", { default: 1 });
  assertEquals(run(env.firstOf(first, env.int("B", { default: 2 })), {}).value, 2);
  const { value } = run(env.firstOf(first, env.optional([env.text("B")])), {});
  assertEquals(exactly<number | [string] | undefined>()(value), undefined);
  const inMode = env.firstOf(first, env.int("B", { defaultIn: { test: 3 } }));
  assertEquals([run(inMode, {}, { mode: "test" }).value, run(inMode, {}).kinds], [3, [
    "missing B",
  ]]);
  const refused = env.refine(first, () => validate.error("no"));
  assertEquals(run(env.firstOf(env.int("Z"), refused), {}).messages, ["no"]);
});

Deno.test("a typo that makes firstOf() skip an alternative gets a warning", () => {
  const { value, warned } = withFiles(site, ["APP_ULR=https://a"], { VERCEL_URL: "b" });
  assertEquals([value, warned], ["https://b", ["missing APP_URL 1:1"]]);
});

Deno.test("when(isSet()) is switched on by its own variable alone, and the report names it", () => {
  using dir = folder({ id: "shop" });
  assertEquals(run(oidc, { OIDC_LABEL: "Sign in", OIDC_ID: " " }).value, undefined);
  for (const name of ["OIDC_ID", "SSO_ID", "OIDC_ID_FILE"]) {
    assertEquals(run(oidc, { OIDC_LABEL: "Sign in", [name]: dir.at("id") }).messages, [
      `is not set; it is needed because ${name} is set`,
    ]);
  }
  const inner = env.when(env.prefix("X_", env.isSet(env.int("A"))), env.int("B"));
  assertEquals(run(env.prefix("P_", inner), { P_X_A: "1" }).messages, [
    "is not set; it is needed because P_X_A is set",
  ]);
});

Deno.test("isSet() parses nothing, and a default does not count", () => {
  const either = env.isSet([
    env.int("A", { default: 1 }),
    env.custom("B", () => {
      throw 0;
    }),
  ]);
  const values = [{}, { A: "x" }, { B: "x" }].map((source) => run(either, source).value);
  assertEquals(exactly<boolean[]>()(values), [false, true, true]);
});

Deno.test("describe() lists alternatives and tested variables, with their conditions", () => {
  assertEquals(listed(env.firstOf(env.int("A"), [env.int("B"), env.int("C")], env.int("D"))), [
    ["A", true, "A is set"],
    ["B", true, "A is not set and any of B, C is set"],
    ["C", true, "A is not set and any of B, C is set"],
    ["D", true, "none of A, B, C is set"],
  ]);
  assertEquals(listed(oidc).map(([name, , condition]) => `${name} if ${condition}`), [
    "OIDC_ID if OIDC_ID is set",
    "OIDC_ISSUER if OIDC_ID is set",
    "OIDC_LABEL if OIDC_ID is set",
  ]);
  assertEquals(listed(env.isSet(env.int("CI", { default: 1 }))), [["CI", false, undefined]]);
  assertThrows(() => env.describe({ a: env.isSet({ b: 1 as never }) }), TypeError, "At a.b:");
  assertEquals(
    toPermissions([env.isSet(id), site]),
    "--allow-env=OIDC_ID,OIDC_ID_FILE,SSO_ID,APP_URL,VERCEL_URL",
  );
});

Deno.test("a denied name is never taken for unset, and one flag fixes the load", async () => {
  const code = `console.log(...env.loadOrExit([
    env.firstOf(env.text("A"), env.text("B"), env.text("C")),
    env.when(env.isSet(env.text("ID")), env.text("KEY")),
  ]));`;
  const under = (names: string, env: Record<string, string>) =>
    program(code, [`--allow-env=${names}`], { env });
  const denied = await under("B", { B: "b" });
  assertEquals(denied.stderr.match(/\w+(?= +may not be read)/g), ["A", "C", "ID", "KEY"]);
  assertStringIncludes(denied.stderr, "--allow-env=A,B,C,ID,KEY");
  assertEquals((await under("A,ID", { A: "a" })).stdout, "a undefined\n");
});

Deno.test("check shows a tested variable, masked by its name, and the skipped alternatives", async () => {
  using dir = folder({
    "settings.ts": `import { env } from "${urlOf("mod.ts")}";
      export default [
        env.isSet(env.flag("TOKEN")), env.isSet(env.text("CI")), env.isSet(env.text("NONE")),
        env.int("N", { default: 1 }), env.isSet(env.int("N")), env.firstOf(env.int("A"), env.int("B")),
      ];`,
  });
  const { stdout } = await deno(["-RE", `${ROOT}cli.ts`, "check", "settings.ts"], {
    cwd: dir.path,
    env: { TOKEN: "hunter2", CI: "1", B: "2" },
  });
  assertEquals(stdout.trim().split("\n").slice(2).map((line) => line.trim().split(/ +/).join()), [
    "TOKEN,********,environment",
    "CI,1,environment",
    "NONE,-,unset",
    "N,1,default",
    "A,-,unused",
    "B,2,environment",
  ]);
});

Deno.test("an undefined in defaultIn makes a variable optional in that mode alone", () => {
  const dsn = env.url("DSN", {
    secret: true,
    defaultIn: { development: undefined, test: "a://b" },
  });
  const { value } = run(dsn, {}, { mode: "development" });
  assertEquals(exactly<env.Secret<string> | undefined>()(value), undefined);
  assertEquals(run(dsn, { DSN: "x" }, { mode: "development" }).kinds, ["invalid DSN"]);
  assertEquals(run(dsn, {}, { mode: "production" }).messages, [
    "is not set; it may be unset only in mode development or test",
  ]);
  const { required, defaultIn, optionalIn } = env.describe(dsn)[0]!;
  assertEquals([required, defaultIn, optionalIn], [true, { test: null }, ["development"]]);

  const withDefault = env.int("N", { default: 1, defaultIn: { development: undefined } });
  assertEquals(exactly<number>()(run(withDefault, {}, { mode: "development" }).value), 1);
  assertEquals(env.describe(withDefault)[0]!.optionalIn, undefined);
  const storage = env.variant("S", { disk: {} }, { defaultIn: { test: undefined } });
  const chosen = run(storage, {}, { mode: "test" }).value;
  assertEquals(exactly<{ kind: "disk" } | undefined>()(chosen), undefined);
});
