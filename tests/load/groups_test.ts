import { assert, assertEquals, assertThrows } from "@std/assert";
import { env, fp, parse, validate } from "@upfront/core";
import { hex } from "@upfront/core/encoding";
import { run } from "../support/load.ts";

/** A source that records which names were asked for. */
function watched(values: Record<string, string>) {
  const asked = new Set<string>();
  return { asked, get: (name: string) => (asked.add(name), values[name]) };
}

const tls = env.when(env.flag("TLS", { default: false }), {
  cert: env.string("CERT"),
  key: env.string("PEM"),
});
const mail = env.optional({
  host: env.string("SMTP_HOST"),
  port: env.port("SMTP_PORT"),
  retries: env.int("SMTP_RETRIES", { default: 3 }),
});
const storage = env.variant("STORAGE", {
  s3: { bucket: env.string("BUCKET") },
  disk: { size: env.size("DISK_SIZE") },
});
const pool = env.refine(
  { min: env.int("MIN"), max: env.int("MAX") },
  validate.check(({ min, max }) => min <= max, "MIN is above MAX"),
);

Deno.test("when() makes its shape required only where the switch is on", () => {
  const source = watched({ CERT: "a" });
  assertEquals([run(tls, source).value, [...source.asked]], [undefined, ["TLS"]]);
  assertEquals(run(tls, { TLS: "on", CERT: "a", PEM: "b" }).value, { cert: "a", key: "b" });
  assertEquals(
    run(tls, { TLS: "on" }).messages,
    Array(2).fill("is not set; it is needed because TLS is true"),
  );
  assertEquals(run(tls, { TLS: "maybe" }).kinds, ["invalid TLS"]);
});

Deno.test("when() reads a secret switch by its value", () => {
  const shape = env.when(
    env.map(env.flag("ON", { secret: true }), (on) => on.reveal()),
    env.int("N"),
  );
  assertEquals(run(shape, { ON: "no" }).value, undefined);
  assertEquals(run(shape, { ON: "yes" }).messages, [
    "is not set; it is needed because a condition on ON holds",
  ]);
});

Deno.test("optional() is all or nothing", () => {
  assertEquals(run(mail, {}).value, undefined);
  assertEquals(run(mail, { SMTP_HOST: "", SMTP_PORT: "" }).value, undefined);
  assertEquals(run(mail, { SMTP_HOST: "a", SMTP_PORT: "1" }).value, {
    host: "a",
    port: 1,
    retries: 3,
  });
  assertEquals(run(mail, { SMTP_HOST: "a" }).messages, [
    "is not set; it is needed because SMTP_HOST is set",
  ]);
  assertEquals(run(mail, { SMTP_RETRIES: "x" }).kinds, [
    "missing SMTP_HOST",
    "missing SMTP_PORT",
    "invalid SMTP_RETRIES",
  ]);
  assertEquals(run(mail, { SMTP_HOST: {} }).kinds, ["invalid SMTP_HOST", "missing SMTP_PORT"]);
});

Deno.test("optional() counts an alias, a _FILE name, an allowed empty value and a branch as set", () => {
  const group = env.optional([
    env.int("N"),
    env.string("S", { aliases: ["OLD"], file: true, allowEmpty: true }),
    storage,
  ]);
  for (const source of [{ OLD: "a" }, { S_FILE: "./none" }, { S: "" }, { BUCKET: "a" }]) {
    assertEquals(run(group, source).kinds[0], "missing N");
  }
  assertEquals(run(group, { S_FILE: "" }).value, undefined);
  const source = watched({ STORAGE: "disk", DISK_SIZE: "1", LAST: "1" });
  const late = env.optional([
    env.when(env.flag("OFF", { default: false }), env.int("UNREAD")),
    env.int("LAST"),
  ]);
  assertEquals([run(late, source).value, [...source.asked]], [[undefined, 1], ["OFF", "LAST"]]);
});

Deno.test("variant() reads only the chosen case", () => {
  const source = watched({ STORAGE: "S3", BUCKET: "b", DISK_SIZE: "bad" });
  assertEquals([run(storage, source).value, [...source.asked]], [{ kind: "s3", bucket: "b" }, [
    "STORAGE",
    "BUCKET",
  ]]);
  assertEquals(run(storage, {}).kinds, ["missing STORAGE"]);
  assertEquals(run(storage, { STORAGE: "toString" }).messages, [
    'expected one of "s3", "disk", got "toString"',
  ]);
  assertEquals(run(storage, { STORAGE: "disk" }).messages, [
    "is not set; it is needed because STORAGE is disk",
  ]);
  const byMode = env.variant("V", { a: {}, b: mail }, {
    defaultIn: { test: "b" },
    aliases: ["OLD"],
  });
  assertEquals([run(byMode, {}, { mode: "test" }).value, run(byMode, { OLD: "a" }).value], [{
    kind: "b",
  }, { kind: "a" }]);
});

Deno.test("variant() keeps a class instance, and refuses a case that it cannot tag", () => {
  class Disk {
    #size = 1;
    size() {
      return this.#size;
    }
  }
  const { value } = run(env.variant("V", { disk: env.map({}, () => new Disk()) }), { V: "disk" });
  assert(value instanceof Disk);
  assertEquals([value.kind, value.size()], ["disk", 1]);
  for (const a of [env.int("N"), [env.int("N")], { kind: env.int("N") }]) {
    assertThrows(() => run(env.variant("V", { a } as never), { V: "a", N: "1" }), TypeError, '"a"');
  }
});

Deno.test("refine() is reported together with unrelated failures", () => {
  const shape = { port: env.port("PORT"), pool, name: env.string("NAME") };
  const { kinds, report } = run(shape, { PORT: "x", MIN: "2", MAX: "1" });
  assertEquals(kinds, ["invalid PORT", "rule", "missing NAME"]);
  assertEquals(report.split("\n").slice(3, 5), ["  MIN is above MAX", "    From MIN, MAX"]);
  assertEquals(run(pool, { MIN: "x", MAX: "1" }).kinds, ["invalid MIN"]);
  assertEquals(run(pool, { MIN: "1", MAX: "1" }).value, { min: 1, max: 1 });
});

Deno.test("refine() keeps every error, names a lone variable, and survives a throw", () => {
  const twice = run(env.refine(env.int("N"), () => fp.err(["a", "b"])), { N: "1" });
  assertEquals([twice.kinds, twice.messages], [["rule N", "rule N"], ["a", "b"]]);
  assertEquals(run(env.refine(env.string("S"), JSON.parse), { S: "{" }).kinds, ["rule S"]);
  const both = [env.prefix("A_", pool), env.prefix("B_", pool)];
  const { issues } = run(both, { A_MIN: "2", A_MAX: "1", B_MIN: "2", B_MAX: "1" });
  assertEquals(issues.map((issue) => issue.description), [
    "From A_MIN, A_MAX",
    "From B_MIN, B_MAX",
  ]);
});

const nested = env.prefix("APP_", {
  password: env.string("PASSWORD", { file: true, aliases: ["PW"], optional: true }),
  backup: env.prefix("BACKUP_", [
    env.optional({ storage: env.variant("STORAGE", { s3: { tls }, none: {} }), pool }),
  ]),
});

Deno.test("groups nest, and a prefix reaches aliases and _FILE names", () => {
  const source = watched({
    APP_PW: "p",
    APP_BACKUP_STORAGE: "s3",
    APP_BACKUP_TLS: "on",
    APP_BACKUP_MIN: "2",
    APP_BACKUP_MAX: "1",
  });
  assertEquals(run(nested, source).kinds, [
    "missing APP_BACKUP_CERT",
    "missing APP_BACKUP_PEM",
    "rule",
  ]);
  assertEquals([...source.asked].slice(0, 3), ["APP_PASSWORD", "APP_PASSWORD_FILE", "APP_PW"]);
  assertEquals(run(nested, { APP_PW: "p" }).value, { password: "p", backup: [undefined] });
  assertEquals(env.describe(tls)[0]!.name, "TLS");
});

Deno.test("describe() lists every branch with its condition", () => {
  assertEquals(
    env.describe(env.prefix("X_", [storage, tls])).map(({ name, condition }) => [name, condition]),
    [
      ["X_STORAGE", undefined],
      ["X_BUCKET", "X_STORAGE is s3"],
      ["X_DISK_SIZE", "X_STORAGE is disk"],
      ["X_TLS", undefined],
      ["X_CERT", "X_TLS is true"],
      ["X_PEM", "X_TLS is true"],
    ],
  );
  assertEquals(
    env.describe(env.optional(tls))[1]!.condition,
    "any of TLS, CERT, PEM is set and TLS is true",
  );
  assertEquals(env.describe(nested)[0]!.aliases, ["APP_PW"]);
  assertEquals(
    env.describe(env.when(fp.pure(env.applicative, true), env.int("N")))[0]!.condition,
    "a condition on no variable holds",
  );
});

Deno.test("describe() returns plain data", () => {
  const options = {
    default: 1,
    defaultIn: { test: 2 },
    min: 1,
    description: "d",
    example: "3",
    aliases: ["M"],
    file: true,
    allowEmpty: true,
  };
  assertEquals(
    env.describe([env.int("N", options), env.custom("C", validate.succeed, { secret: true })]),
    [
      {
        name: "N",
        type: "int",
        expected: "a whole number of at least 1",
        required: false,
        secret: false,
        default: "1",
        defaultIn: { test: "2" },
        aliases: ["M"],
        file: true,
        allowEmpty: true,
        description: "d",
        example: "3",
      },
      {
        name: "C",
        type: "custom",
        expected: "",
        required: true,
        secret: true,
        defaultIn: {},
        aliases: [],
        file: false,
        allowEmpty: false,
      },
    ],
  );
});

Deno.test("describe() writes a default as one would type it, or not at all", () => {
  const defaults: [env.Shape, string | null][] = [
    [env.duration("X", { default: 5_400_000 }), "90m"],
    [env.duration("X", { default: 0 }), "0ms"],
    [env.size("X", { default: 10_485_760 }), "10MiB"],
    [env.size("X", { default: 1_000_000 }), "1MB"],
    [env.size("X", { default: 7 }), "7"],
    [env.list("X", { of: parse.duration, separator: ";", default: [1000, 5] }), "1s;5ms"],
    [env.json("X", { default: { a: [1] } }), '{"a":[1]}'],
    [hex("X", { default: new Uint8Array([255]) }), "ff"],
    [env.custom("X", (text) => validate.succeed(BigInt(text)), { default: 7n }), "7"],
    [env.custom("X", () => validate.succeed(new Map()), { default: new Map([[1, 2]]) }), null],
    [env.list("X", { default: ["a,b"] }), null],
    [env.port("X", { default: -1 }), null],
    [env.string("X", { default: "d", secret: true }), null],
    [env.string("API_TOKEN", { default: "d" }), null],
    [env.url("X", { default: "db://u:p@h" }), null],
  ];
  for (const [shape, text] of defaults) assertEquals(env.describe(shape)[0]!.default, text);
});

Deno.test("a variable that several groups need is missing once", () => {
  const shape = [env.string("CERT"), tls, env.variant("V", { a: {} }, { optional: true })];
  assertEquals(run(shape, { TLS: "on", PEM: "a" }).kinds, ["missing CERT"]);
  assertEquals(run(shape, { CERT: "a" }).value, ["a", undefined, undefined]);
});

Deno.test("input that a variant's case cannot tag is an issue, and not a throw", () => {
  const json = env.variant("S", { a: env.json("J") } as never);
  for (const J of ["5", '"a"', "[]", "true", '{"kind":"b"}']) {
    assertEquals(run(json, { S: "a", J }).kinds, ["invalid J"], J);
  }
  assertEquals<unknown>(run(json, { S: "a", J: '{"kind":null,"n":1}' }).value, { kind: "a", n: 1 });
  const ownKind = env.variant("S", { a: { kind: env.string("K") } } as never);
  assertEquals(run(ownKind, { S: "a", K: "b" }).kinds, ["invalid K"]);

  class Disk {}
  class Tagged {
    readonly kind = "a";
  }
  const giving = (value: object) =>
    run(env.variant("S", { a: env.map({}, () => Object.freeze(value)) }), { S: "a" });
  assertEquals(giving(new Disk()).messages, [
    'the case "a" must load to an object with no other kind',
  ]);
  assert(giving(new Tagged()).value instanceof Tagged);
  assertEquals<unknown>(giving({ n: 1 }).value, { kind: "a", n: 1 });
});

Deno.test("a rule may receive any JSON, and return it as its error", () => {
  const deep = '{"path":[],"error":'.repeat(20_000) + "1" + "}".repeat(20_000);
  for (const J of ['{"path":[{"toString":1}],"error":1}', '{"toString":1,"message":1}', deep]) {
    for (const secret of [false, true]) {
      const json = env.json("J", { secret });
      assertEquals(run(env.refine(json, () => validate.error("no")), { J }).kinds, ["rule J"]);
      assertEquals(run(env.refine(json, validate.error), { J }).kinds, ["rule J"]);
    }
  }
});

Deno.test("a rule over very many variables names the first of them", () => {
  const many = Array.from({ length: 32 }, (_, i) => env.int(`N${i}`, { default: 1 }));
  const { issues } = run(env.refine(many, () => validate.error("no")), {});
  assert(issues[0]!.description!.endsWith("N28, N29 and 2 more"));
});
