// Values as projects, dashboards and tools write them.
import { Buffer } from "node:buffer";
import { createPrivateKey, generateKeyPairSync } from "node:crypto";
import { assertEquals, assertStringIncludes, assertThrows } from "@std/assert";
import { env, parse } from "@upfront/core";
import { base64, base64url, hex } from "@upfront/core/encoding";
import { type } from "arktype";
import * as v from "valibot";
import { z } from "zod";
import { run, withFiles } from "../support/load.ts";

Deno.test("text() trims, and takes a blank as unset", () => {
  assertEquals(run(env.text("V", { secret: true }), { V: "plum\n" }).value.reveal(), "plum");
  for (const V of ["", " \n"]) {
    assertEquals(run(env.text("V"), { V }).kinds, ["missing V"]);
    assertEquals(run(env.text("V", { default: "d" }), { V }).value, "d");
    assertEquals(withFiles(env.text("V"), ["V=low"], { V }).value, "low");
    assertEquals(run(env.optional([env.text("V"), env.text("W")]), { V }).value, undefined);
    assertEquals(run(env.text("V", { allowEmpty: true }), { V }).value, "");
  }
  assertEquals(run(env.text("V", { minLength: 3 }), { V: " ab " }).kinds, ["invalid V"]);
  assertEquals(run(env.text("V", { pattern: /^a$/ }), { V: " a " }).value, "a");
});

Deno.test("text() warns of an unfinished value without showing it, and string() does not", () => {
  const unfinished = [
    '"qz"',
    "'qz'",
    "${QZ}",
    "${{ qz.KEY }}",
    "$(QZ)",
    "undefined",
    "<your qz>",
    "encrypted:qz",
    "op://qz/a",
    "example-qz",
  ];
  const options = { secret: true, example: "example-qz" } as const;
  for (const V of unfinished) {
    const { value, warnings } = run(env.text("V", options), { V });
    assertEquals([value.reveal(), warnings.length, /qz/i.test(JSON.stringify(warnings))], [
      V,
      1,
      false,
    ]);
    assertEquals(run(env.string("V", options), { V }).warnings, []);
  }
  for (const V of ["'a' 'b'", "a${B}", "<a@b.example>", "<b>a</b>", "undefined rules", "same"]) {
    assertEquals(run(env.text("V", { example: "same" }), { V }).warnings, [], V);
  }
});

Deno.test("list() reads a JSON array, and keeps what merely looks like one", () => {
  const read = (V: string) => run(env.list("V"), { V }).value;
  assertEquals(read('["a", "b,c", " \\"d"]'), ["a", "b,c", ' "d']);
  assertEquals(read(" [] "), []);
  assertEquals(read("[12345678901234567890, 1.0, true]"), ["12345678901234567890", "1.0", "true"]);
  assertEquals(run(env.list("V", { of: parse.port, separator: " " }), { V: '[80, "443"]' }).value, [
    80,
    443,
  ]);
  for (const V of ["[::1],[::2]", "[::1]", "'self'", "'self','none'"]) {
    assertEquals(read(V), V.split(","));
  }
  const ofJson = (V: string) => run(env.list("V", { of: parse.json }), { V }).value;
  assertEquals([ofJson("[1],[2]"), ofJson('"a"'), ofJson('[{"a":1,"b":2}]')], [[[1], [2]], ["a"], [{
    a: 1,
    b: 2,
  }]]);
});

Deno.test("list() refuses quotes or brackets that would end up in its items", () => {
  const hints = {
    "remove the quotes": ['"a,b"', "'a,b'", '"a"', '"["a","b"]"', `'["a","b"]'`],
    "write a JSON array": ["['a','b']", "[a, b]", '["a","b"', '["a",]'],
    "must be text": ['[{"a":1}]', "[null]"],
  };
  for (const [hint, texts] of Object.entries(hints)) {
    for (const V of texts) assertStringIncludes(run(env.list("V"), { V }).report, hint);
  }
});

const KEY = generateKeyPairSync("ec", { namedCurve: "P-256" }).privateKey
  .export({ type: "pkcs8", format: "pem" }) as string;

Deno.test("pem() returns a key that the crypto library takes, however its lines end", () => {
  for (const end of ["\n", "\r\n", "\\n", "\\r\\n", "\\\\n", "\n  "]) {
    const { value } = run(env.pem("V"), { V: KEY.replaceAll("\n", end) });
    assertEquals([value, createPrivateKey(value).type], [KEY, "private"]);
  }
  const bundle = `${KEY}# The second\n${KEY}`.trim();
  assertEquals(run(env.pem("V"), { V: bundle }).value, bundle);
});

Deno.test("pem() refuses a damaged block, and shows none of it", () => {
  const damaged = [
    [KEY.slice(0, 100), "cut short"],
    [KEY.slice(0, -4), "cut short"],
    [KEY + KEY.slice(0, 100), "cut short"],
    [KEY + KEY.slice(0, 12), "cut short"],
    [KEY.replace(/.\n-----END/, "\n-----END"), "cut short"],
    [KEY.replace("END PRIVATE", "END PUBLIC"), "cut short"],
    [KEY.replaceAll("\n", " "), "line ends are lost"],
    [`"${KEY}"`, "remove the quotes"],
    [KEY.slice(28, 80), "expected PEM"],
  ] as const;
  for (const [V, hint] of damaged) {
    for (
      const shape of [
        env.pem("V", { secret: false }),
        env.custom("V", parse.pem),
        env.list("V", { of: parse.pem }),
      ]
    ) {
      const { issues, report } = run(shape, { V });
      assertStringIncludes(report, hint);
      assertEquals(issues.map(({ received }) => received), [undefined]);
    }
  }
});

Deno.test("unit and base say what a bare value means, and a default stays in the result's unit", () => {
  const wait = env.duration("V", { unit: "s", default: 90_000 });
  assertEquals([run(wait, { V: "2" }).value, run(wait, {}).value], [2000, 90_000]);
  const [{ default: text, expected }] = env.describe(wait) as [env.Variable];
  assertEquals([text, expected.endsWith("or a number of seconds")], ["90s", true]);
  assertEquals(run(env.size("V", { base: 1024 }), { V: "1m" }).value, 2 ** 20);
});

Deno.test("a hint repeats the number, unless that is secret", () => {
  assertStringIncludes(run(env.size("V"), { V: "512M" }).report, "512MiB");
  const { report } = run(env.size("V", { secret: true }), { V: "731M" });
  assertEquals([report.includes("write MiB"), report.includes("731")], [true, false]);
});

Deno.test("host() and email() return their text as typed", () => {
  assertEquals(run([env.host("H"), env.email("E")], { H: " My_DB ", E: "A@b" }).value, [
    "My_DB",
    "A@b",
  ]);
});

Deno.test("json() and list() read a binding that is an object or an array, and no other reader does", () => {
  const source = { O: { a: [1] }, L: ["a,b", 2], STORE: new Map() };
  const shape = [env.json("O"), env.json("L"), env.list("NEW", { aliases: ["L"] })];
  assertEquals(run(shape, source).value, [{ a: [1] }, ["a,b", 2], ["a,b", "2"]]);
  const others = run([env.list("O"), env.text("L"), env.json("STORE")], source);
  assertEquals(others.messages, Array(3).fill("is not text"));
});

Deno.test("a zod transform that throws is not simply called asynchronous", () => {
  const schema = z.string().transform((text) => JSON.parse(text));
  assertStringIncludes(run(env.custom("V", schema), { V: "{" }).report, "threw or is asynchronous");
});

Deno.test("duration() and size() take a default as text, and a bad one is a TypeError", () => {
  const shape = [
    env.duration("T", { default: "90s", defaultIn: { test: "2" }, unit: "s" }),
    env.size("S", { default: "2KiB" }),
  ] as const;
  const value: [number, number] = run(shape, {}).value;
  assertEquals([value, run(shape, {}, { mode: "test" }).value], [[90_000, 2048], [2000, 2048]]);
  assertEquals(env.describe(shape).map((it) => it.default), ["90s", "2KiB"]);
  assertThrows(() => env.duration("T", { default: "90" }), TypeError, "default of T must be a dur");
  assertThrows(() => env.size("S", { defaultIn: { test: "big" } }), TypeError, "default of S");
});

Deno.test("url() refuses a password whose start would be read as a port", () => {
  for (
    const V of ["postgres://app:42/Xy@db", "redis://:/Xy@db", "https://u:12#cd@h", "http://u:?a@h"]
  ) {
    assertStringIncludes(run(env.url("V"), { V }).report, "percent-encode the password");
  }
  const valid = [
    "https://h:8443/@scope/pkg",
    "http://h:3000#/@mia",
    "http://h:3000?to=a@b",
    "postgres://db:5432/shop?user=me@corp",
    "git+ssh://h:22/repo@main",
  ];
  for (const V of valid) assertEquals(run(env.url("V"), { V }).value, V);
});

Deno.test("pem() accepts a label with a hyphen", () => {
  const V = "-----BEGIN ML-DSA PUBLIC KEY-----\nAQID\n-----END ML-DSA PUBLIC KEY-----";
  assertEquals(run(env.pem("V"), { V }).value, V);
});

Deno.test("describing a Buffer default leaves the buffer as it is", () => {
  for (const read of [base64, base64url, hex]) {
    const bytes = Buffer.alloc(3, 7);
    env.describe(read("V", { default: bytes }));
    assertEquals([...bytes], [7, 7, 7]);
  }
});

Deno.test("a schema that wants a number is told to coerce, even for a secret", () => {
  for (const schema of [z.number(), z.boolean(), v.number(), type("number"), type("boolean")]) {
    for (const secret of [true, false]) {
      assertStringIncludes(run(env.custom("V", schema, { secret }), { V: "1" }).report, "coerce");
    }
  }
  assertEquals(
    run(env.custom("V", z.coerce.number()), { V: "x" }).issues[0]?.suggestion,
    undefined,
  );
});

Deno.test("pem() says to use quotes if only the first line of a key was read", () => {
  const block = ["-----BEGIN DATA-----", "AQIDBA==", "-----END DATA-----"];
  const results = [
    run(env.pem("V"), { V: block[0] }),
    withFiles(env.pem("V"), [`V=${block.join("\n")}\n`]),
  ];
  for (const { report } of results) assertStringIncludes(report, "spans lines in quotes");
  assertStringIncludes(run(env.pem("V"), { V: block.slice(0, 2).join("\n") }).report, "copy all");
});
