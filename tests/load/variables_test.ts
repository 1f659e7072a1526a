import { assert, assertEquals, assertStringIncludes, assertThrows } from "@std/assert";
import { env, fp, parse, validate } from "@upfront/core";
import { base64, base64url, hex } from "@upfront/core/encoding";
import { type } from "arktype";
import * as fc from "fast-check";
import { z } from "zod";
import { testLaws } from "../support/laws.ts";
import { run } from "../support/load.ts";

const bytes = (...values: number[]) => new Uint8Array(values);

Deno.test("each reader reads its kind of value, and passes its options on", () => {
  const cases: [env.Config<unknown>, string, unknown, ...bad: string[]][] = [
    [env.string("X"), " a ", " a "],
    [env.string("X", { minLength: 2, pattern: /^a/g }), "ab", "ab", "a", "ba"],
    [env.int("X", { min: 1, max: 2 }), "2", 2, "0", "3", "1.5"],
    [env.float("X", { max: 1 }), "1", 1, "1.5"],
    [env.bool("X"), "Yes", true],
    [env.flag("X"), "off", false, "nope"],
    [env.port("X"), "0", 0, "65536"],
    [env.url("X", { protocols: ["db"] }), "db://a", "db://a", "http://a"],
    [env.duration("X"), "1m", 60_000, "1"],
    [env.size("X"), "1kB", 1000, "1k"],
    [env.oneOf("X", ["a"]), "A", "a", "b"],
    [env.list("X"), " a, b c,,", ["a", "b c"]],
    [env.list("X", { of: parse.int, separator: ";" }), "1; 2", [1, 2], "1,2"],
    [env.json("X"), "null", null, "{"],
    [env.json("X", { schema: z.number() }), "1", 1, "true", "{"],
    [env.custom("X", parse.port), "80", 80, "x"],
    [base64("X"), "+/8=", bytes(251, 255), "-_8=", "+/8==", "A", "=AAA", "AA="],
    [base64("X", { length: 4 }), "AQID\nBA", bytes(1, 2, 3, 4), "AQID", "AQIDBAU="],
    [base64url("X"), "-_8", bytes(251, 255), "+/8"],
    [hex("X"), "0aFF", bytes(10, 255), "0", "0x0a", "zz"],
  ];
  for (const [reader, text, value, ...bad] of cases) {
    // Twice, since a global pattern could remember where it stopped.
    assertEquals(run([reader, reader], { X: text }).value, [value, value]);
    for (const X of bad) assertEquals(run(reader, { X }).kinds, ["invalid X"], X);
  }
  assertEquals(run(hex("X", { length: 2 }), { X: "00" }).messages, [
    'expected 2 bytes in hex, got "00"; it has 1',
  ]);
});

Deno.test("issues are plain data, in declaration order, and none comes twice", () => {
  const port = env.port("PORT", { description: "Where to listen", example: "80" });
  const { issues } = run({ a: port, b: [env.int("N"), port], c: env.float("N") }, { PORT: "80a" });
  const lookedIn = ["the given source"];
  assertEquals(issues, [
    {
      kind: "invalid",
      name: "PORT",
      message: 'expected a port from 0 to 65535, got "80a"',
      expected: "a port from 0 to 65535",
      received: "80a",
      description: "Where to listen",
      example: "80",
      lookedIn,
    },
    { kind: "missing", name: "N", message: "is not set", expected: "a whole number", lookedIn },
  ]);
  assertEquals(run([env.int("N"), env.flag("N")], { N: "x" }).kinds, ["invalid N", "invalid N"]);
});

Deno.test("a default applies only when unset, falsy ones too", () => {
  const shape = [
    env.int("N", { default: 0 }),
    env.flag("F", { default: false }),
    env.string("S", { default: "" }),
    env.json("J", { default: null }),
    env.int("O", { optional: true }),
  ];
  assertEquals(run(shape, {}).value, [0, false, "", null, undefined]);
  assertEquals(run(shape, { N: "1", O: "2" }).value, [1, false, "", null, 2]);
  assertEquals(run(shape, { N: "x", O: "x" }).kinds, ["invalid N", "invalid O"]);
});

Deno.test("two loads do not share a default list", () => {
  const shape = env.list("L", { default: ["a"] });
  run(shape, {}).value.push("b");
  assertEquals(run(shape, {}).value, ["a"]);
});

Deno.test("each load gets a fresh copy of a default that is plain data", () => {
  const loop: { self?: unknown } = {};
  loop.self = loop;
  const instance = new URL("db://a");
  const shape = {
    json: env.json("J", { default: { tags: [], deep: [{ n: 1 }] } }),
    byMode: env.json("M", { defaultIn: { test: { tags: [] } }, secret: true }),
    bytes: hex("H", { default: bytes(1) }),
    others: env.json("O", { default: { loop, instance } }),
  };
  const load = () => Object(run(shape, {}, { mode: "test" }).value);
  const first = load();
  first.json.tags.push("a");
  first.json.deep[0].n++;
  first.byMode.reveal().tags.push("a");
  first.bytes[0]++;
  const second = load();
  assertEquals([second.json, second.byMode.reveal(), second.bytes], [
    { tags: [], deep: [{ n: 1 }] },
    { tags: [] },
    bytes(1),
  ]);
  assert(second.others.instance === instance);
  assert(second.others.loop !== loop && second.others.loop.self === second.others.loop);
});

Deno.test("a pattern or a choice that looks like a hint stays whole", () => {
  const [issue] = run(env.string("X", { pattern: /^a; use b$/ }), { X: "c" }).issues;
  assertEquals([issue!.message, issue!.expected, issue!.suggestion], [
    'expected text that matches /^a; use b$/, got "c"',
    "text that matches /^a; use b$/",
    undefined,
  ]);
});

Deno.test("a part that is not a shape is named by its path, and a schema gets advice to use custom", () => {
  const mistakes: [unknown, string][] = [
    [{ db: { retries: 3 } }, "At db.retries: A shape may contain only readers"],
    [{ db: [env.int("N"), null] }, "At db.1: A shape may contain only readers"],
    [{ db: env.prefix("DB_", env.optional({ retries: 3 } as never)) }, "At db.retries"],
    [{ db: { url: z.url() } }, 'At db.url: A schema needs a name: env.custom("NAME", schema)'],
    [{ url: type("string") }, "At url: A schema needs a name"],
    [{ s: env.variant("S", { a: { n: "1" } } as never, { default: "a" }) }, "At s.a.n"],
  ];
  for (const [shape, message] of mistakes) {
    assertThrows(() => run(shape as env.Shape, {}), TypeError, message);
    assertThrows(() => env.describe(shape as env.Shape), TypeError, message);
  }
  const noCase = { s: env.variant("S", { a: {} }, { default: "b" as never }) };
  assertThrows(() => run(noCase, {}), TypeError, 'At s: The default "b"');
});

Deno.test("an empty value counts as unset", () => {
  const unset = run([
    env.int("X", { default: 1 }),
    env.string("X", { default: "d" }),
    env.bool("X", { optional: true }),
  ], { X: "" });
  assertEquals([unset.value, unset.warnings], [[1, "d", undefined], []]);
  for (
    const reader of [
      env.int("X"),
      env.flag("X"),
      env.list("X"),
      env.string("X", { secret: true }),
      env.string("X", { minLength: 1 }),
    ]
  ) {
    const { kinds, messages } = run(reader, { X: "" });
    assertEquals([kinds, messages], [["missing X"], ["is set but empty"]]);
  }
});

Deno.test("a required string or bool reads an empty value, with a warning", () => {
  const { value, warnings } = run([env.string("S"), env.bool("B")], { S: "", B: "" });
  assertEquals(value, ["", false]);
  assertEquals(warnings.map(({ name, message }) => `${name} ${message}`), [
    'S is set but empty, and is read as ""; give it a value',
    "B is set but empty, and is read as false; give it a value",
  ]);
  assertEquals(run([env.string("S"), env.bool("B")], {}).kinds, ["missing S", "missing B"]);
});

Deno.test("allowEmpty makes an empty value an ordinary one", () => {
  const allowEmpty = true;
  const { value, warnings } = run([
    env.string("X", { allowEmpty, default: "d" }),
    env.list("X", { allowEmpty }),
    env.bool("X", { allowEmpty }),
  ], { X: "" });
  assertEquals([value, warnings], [["", [], false], []]);
  assertEquals(run(env.int("X", { allowEmpty, default: 1 }), { X: "" }).kinds, ["invalid X"]);
  assertEquals(run(env.string("X", { allowEmpty }), {}).kinds, ["missing X"]);
});

Deno.test("bool warns of an unknown word, and points to flag", () => {
  for (const B of ["true", "YES", "1", "false", " No ", "off", "0"]) {
    assertEquals(run(env.bool("B"), { B }).warnings, []);
  }
  const { value, warnings } = run([env.bool("B"), env.bool("B")], { B: "on" });
  assertEquals([value, warnings.length], [[false, false], 1]);
  assertStringIncludes(warnings[0]!.message, "env.flag");
  for (const B of ["nope", "untrue"]) assertEquals(run(env.bool("B"), { B }).warnings.length, 1);
});

Deno.test("strict turns warnings into issues, in their place", () => {
  const shape = [env.int("A"), env.bool("B"), env.int("C", { aliases: ["OLD"] })];
  const { kinds, warnings } = run(shape, { B: "on", OLD: "x" }, { strict: true });
  assertEquals([kinds, warnings], [["missing A", "invalid B", "rule C", "invalid C"], []]);
});

Deno.test("a default for a mode applies only in that mode", () => {
  const shape = env.string("S", { defaultIn: { development: "dev" } });
  const source = { NODE_ENV: "development", DENO_ENV: "development", MODE: "development" };
  assertEquals(run(shape, {}, { mode: "development" }).value, "dev");
  assertEquals(run(shape, { S: "set" }, { mode: "development" }).value, "set");
  for (const mode of [undefined, "production", "Development", "", "constructor"]) {
    assertEquals(run(shape, source, { mode }).messages, [
      "is not set; it has a default only in mode development",
    ]);
  }
  const both = env.int("N", { default: 1, defaultIn: { test: 0, other: undefined as never } });
  assertEquals(["test", "live", "other"].map((mode) => run(both, {}, { mode }).value), [0, 1, 1]);
});

Deno.test("an alias is read when the name is unset, with a warning that names both", () => {
  const shape = env.int("NEW", { aliases: ["OLD", "OLDER"], default: 0 });
  assertEquals(run(shape, { NEW: "1", OLD: "2" }).value, 1);
  assertEquals(run(shape, { NEW: "1", OLD: "2" }).warnings, []);
  assertEquals(run(shape, { OLD: "2", OLDER: "3" }).value, 2);
  const { value, warnings } = run(shape, { NEW: "", OLD: "", OLDER: "3" });
  assertEquals([value, warnings], [3, [{
    kind: "rule",
    name: "NEW",
    message: "is read from its old name; rename OLDER to NEW",
  }]]);
  const empty = env.string("NEW", { aliases: ["OLD"], allowEmpty: true });
  assertEquals([run(empty, { NEW: "", OLD: "a" }).value, run(empty, { OLD: "" }).value], ["", ""]);
  assertEquals(run(env.int("NEW", { aliases: ["OLD"] }), { NEW: "" }).messages, [
    "is set but empty",
  ]);
});

Deno.test("a list reports every bad item", () => {
  assertEquals(run(env.list("L", { of: parse.port }), { L: "x, 80, y" }).messages, [
    'item 1: expected a port from 0 to 65535, got "x"',
    'item 3: expected a port from 0 to 65535, got "y"',
  ]);
  assertEquals(
    run(env.list("L", { of: parse.port }), { L: "x,".repeat(200_000) }).issues.length,
    200_000,
  );
});

Deno.test("an error or exception from a parser, a schema or a map becomes an issue", () => {
  const said = (parser: (text: string) => unknown) =>
    run(env.custom("X", parser as never), { X: "v" }).messages;
  const loop: Record<string, unknown> = {};
  loop.self = loop;
  assertEquals(said(() => fp.err(["a", { code: 1 }, loop])), [
    'a, got "v"',
    '{"code":1}, got "v"',
    'is not valid, got "v"',
  ]);
  assertEquals(said(() => fp.attempt(() => 1)), []);
  assertEquals(
    said(() => {
      throw new Error("broke\n");
    }),
    ['broke\\n, got "v"'],
  );
  for (
    const wrong of [
      () => 1,
      () => undefined,
      () => fp.err("a"),
      () => fp.err([]),
      () => Promise.reject(0),
    ]
  ) {
    assertStringIncludes(said(wrong)[0]!, "must return a Validation");
  }
  const slow = z.string().refine(() => Promise.resolve(true));
  assertStringIncludes(run(env.custom("X", slow), { X: "v" }).report, "asynchronous");
  const nested = env.json("X", { schema: z.object({ a: z.array(z.number("no number")) }) });
  assertEquals(run(nested, { X: '{"a":[null]}' }).messages, ['a.0: no number, got "{"a":[null]}"']);
  const mapped = run([env.map(env.string("X"), BigInt), env.int("N")], { X: "v" });
  assertEquals(mapped.kinds, ["invalid X", "missing N"]);
  assertStringIncludes(mapped.report, "BigInt");
});

Deno.test("values are shown short, with control characters escaped", () => {
  const received = (X: string) => run(env.int("X"), { X }).issues[0]!.received;
  assertEquals(received("a\x1b[2J\r\n\t\u202eb\u00a0"), "a\\u{1b}[2J\\r\\n\\t\\u{202e}b\\u{a0}");
  assertEquals(received("x".repeat(60)), "x".repeat(60));
  assertEquals(received("x".repeat(5000)), "x".repeat(59) + "…");
  const quoting = env.custom("X", (text) => validate.error(text));
  assert(run(quoting, { X: "x".repeat(5000) }).report.length < 600);
});

Deno.test("common mistakes in a value get their own hint", () => {
  const hint = (reader: env.Shape, X: string) => run(reader, { X }).issues[0]!.suggestion ?? "none";
  assertStringIncludes(hint(env.port("X"), '"80"'), "docker --env-file");
  assertStringIncludes(hint(env.url("X"), "'https://a'"), "remove the quotes");
  assertStringIncludes(hint(env.list("X", { of: parse.int }), '"1,2"'), "remove the quotes");
  assertStringIncludes(hint(env.float("X"), "1,5"), "use a point");
  assertStringIncludes(hint(env.duration("X"), "30"), "add a unit");
  assertStringIncludes(hint(env.url("X"), "example.com"), "put a scheme in front");
  for (const X of ['"http"', '"80"x', 'x"80"']) assertEquals(hint(env.port("X"), X), "none");
  assertEquals(hint(env.oneOf("X", ["a; use b"]), "c"), "none");
});

Deno.test("a missing name is matched against near misses that the shape does not declare", () => {
  const suggested = (name: string, ...others: string[]) =>
    run(
      [env.int(name), env.int("DB_PART", { optional: true })],
      Object.fromEntries(others.map((it) => [it, "1"])),
    ).issues[0]!.suggestion;
  const slips = {
    PORT: ["PROT", "port", "PORTS", "POT", "PORT_"],
    DATABASE_URL: ["DATABSE_URL", "DATBSE_URL", "ADTABAES_URL", "database-url", "DATABASEURL"],
  };
  for (const [name, others] of Object.entries(slips)) {
    for (const other of others) assertEquals(suggested(name, "HOME", other), other);
  }
  const unrelated = [
    ["PORT", "HOST"],
    ["DB_PORT", "DB_HOST"],
    ["DB_PORT", "DB_PART"],
    ["MIN_SIZE", "MAX_SIZE"],
    ["URL_1", "URL_2"],
    ["URL", "URL_2"],
    ["A", "B"],
    ["PORT", "X_PORT"],
    ["DATABASE_URL", "DTBSE_URL"],
  ];
  for (const [name, other] of unrelated) assertEquals(suggested(name!, other!), undefined, other);
  assertEquals(suggested("DATABASE", "DATABA", "DATABAS", "database"), "database");
  assertEquals(suggested("DATABASE", "DATABA", "DATABAS"), "DATABAS");
});

Deno.test("a source is a record or anything with get", () => {
  const shape = { n: env.int("N"), none: env.int("NONE", { optional: true }) };
  const form = new FormData();
  form.set("N", "1");
  const sources = [
    { N: "1", get: "a" },
    { N: 1, NONE: null },
    new Map([["N", "1"]]),
    new URLSearchParams("N=1"),
    form,
    { get: (name: string) => name === "N" ? "1" : undefined },
  ];
  for (const source of sources) assertEquals(run(shape, source).value, { n: 1, none: undefined });
  assertEquals(run(env.int("PORT"), new Map([["PROT", "1"]])).issues[0]!.suggestion, "PROT");
  assertEquals(run(env.int("PORT"), { get() {} }).messages, ["is not set"]);
  assertEquals(run(shape, { N: () => 1 }).messages, ["is not text"]);
  form.set("N", new Blob([]));
  assertEquals(run(shape, form).messages, ["is not text"]);
  const failing = { get: () => JSON.parse("{"), keys: () => JSON.parse("{") };
  assertEquals(run(env.int("N"), failing).messages, ["cannot be read from its source"]);
});

Deno.test("names are exact, and those of Object.prototype are ordinary", () => {
  const names = ["constructor", "__proto__", "toString", "port"];
  assertEquals(
    run(names.map((name) => env.string(name)), { PORT: "1" }).kinds,
    names.map((name) => `missing ${name}`),
  );
  const { value } = run({ ["__proto__"]: env.int("__proto__") }, { ["__proto__"]: "1" });
  assertEquals([Object.entries(value), Object.getPrototypeOf(value)], [
    [["__proto__", 1]],
    Object.prototype,
  ]);
});

Deno.test("loadOrThrow() throws the report, with the issues as data", () => {
  const shape = [
    env.int("N", { description: "One\nTwo \x07" }),
    env.refine({}, () => validate.error("no")),
  ];
  const error = assertThrows(() => env.loadOrThrow(shape, { source: {} }), env.EnvError);
  assertEquals([error.name, error.issues.length], ["EnvError", 2]);
  assertEquals(
    error.message,
    `2 problems with the configuration:

  N  is not set
     One
     Two \\u{7}
  no

Looked in: the given source`,
  );
  assertEquals(env.formatIssues(JSON.parse(JSON.stringify(error.issues))), error.message);
  assertEquals(env.formatIssues([]), "No problems with the configuration.");
});

Deno.test("a mistake in the program is a TypeError that names it", () => {
  assertThrows(() => env.load({ port: 80 } as never), TypeError, "not a number");
  assertThrows(() => env.describe({ port: env.port } as never), TypeError, "not a function");
  assertThrows(() => env.int({} as never), TypeError, "name");
  assertThrows(() => env.list("L", { separator: "" }), TypeError, "separator");
  assertThrows(() => env.load({}, { files: ".env" as never }), TypeError, '[".env"]');
  assertThrows(() => env.load({ "~upfront": "later" }), TypeError, "newer Upfront");
  assertThrows(() => env.describe({ "~upfront": "later" }), TypeError, "newer Upfront");
});

testLaws(
  "env",
  env.applicative,
  (values) =>
    fc.tuple(fc.constantFrom("GOOD", "BAD", "UNSET"), values).map(([name, value]) =>
      env.map(env.int(name), () => value)
    ),
  (shape) => [env.load(shape, { source: { GOOD: "1", BAD: "x" } }), env.describe(shape)],
);

Deno.test("a name with two typos is a near miss, and one with another number is not", () => {
  const suggests = (name: string, other: string) =>
    run(env.int(name), { [other]: "1" }).issues[0]!.suggestion === other;
  for (const other of ["TIMXOUT", "TXMEOXT", "TIXMEOUXT", "TIMEOUTXX", "TIMEO", "ITMEOTU"]) {
    assert(suggests("TIMEOUT", other), other);
  }
  for (const other of ["TXMXOXT", "ITMXOXT", "IXMEOXT", "XTMEOXT"]) {
    assert(!suggests("TIMEOUT", other), other);
  }
  assert(!suggests("REPLICA1_URL", "REPLICA2_URL"));
});

Deno.test("the search for typos gives up in a huge environment, and every problem is still listed", () => {
  const names = Array.from({ length: 50 }, (_, i) => `NAME_${i}_OF_SETTING`);
  const keys = [...Array(100_000).keys(), ...names.map((name) => `${name}S`)];
  const { issues } = run(
    names.map((name) => env.int(name)),
    Object.fromEntries(keys.map((key) => [key, "1"])),
  );
  assertEquals(issues.map(({ name }) => name), names);
  assertEquals([issues[0]!.suggestion, issues.at(-1)!.suggestion], [`${names[0]}S`, undefined]);
});
