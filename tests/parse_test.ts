import { assertEquals, assertStringIncludes } from "@std/assert";
import { parse, validate } from "@upfront/core";
import { exactly } from "./support/types.ts";

type Parser = (text: string) => validate.Validation<unknown, string>;

function testParser(name: string, parser: Parser, good: Record<string, unknown>, bad: string[]) {
  Deno.test(`${name} accepts what it should, with or without white space around`, () => {
    for (const [text, value] of Object.entries(good)) {
      assertEquals(parser(text), validate.succeed(value), text);
      assertEquals(parser(` \t${text}\u00a0\r\n`), validate.succeed(value), text);
    }
  });
  Deno.test(`${name} refuses what it should, and does not quote it`, () => {
    for (const text of bad) assertEquals(parser(text).ok, false, text);
    assertEquals(JSON.stringify(parser("{qzx")).includes("qzx"), false);
  });
}

const same = (...texts: string[]) => Object.fromEntries(texts.map((text) => [text, text]));

testParser(
  "int()",
  parse.int,
  { "42": 42, "-7": -7, "+7": 7, "08": 8, "-0": 0, "9007199254740991": 2 ** 53 - 1 },
  [
    "",
    " ",
    "3.0",
    "1e3",
    "0x10",
    "12abc",
    "a12",
    "2_000",
    "1,5",
    "1 2",
    "9007199254740992",
    "-",
    "٣",
  ],
);
testParser("int() with bounds", (t) => parse.int(t, { min: 0, max: 2 }), { 0: 0, 2: 2 }, [
  "-1",
  "3",
]);
testParser(
  "float()",
  parse.float,
  { "1": 1, "1.0": 1, ".5": 0.5, "5.": 5, "1e-3": 0.001, "-2.5E2": -250 },
  ["", ".", "NaN", "Infinity", "1e999", "0x10", "1,5", "1.2.3", "1e", "1_0"],
);
testParser("float() with bounds", (t) => parse.float(t, { min: 0, max: 1 }), { 0: 0, 1: 1 }, [
  "-0.1",
  "1.1",
]);
testParser(
  "bool()",
  parse.bool,
  { true: true, YES: true, 1: true, false: false, on: false, "": false, truer: false, "11": false },
  [],
);
testParser(
  "flag()",
  parse.flag,
  { TRUE: true, yes: true, On: true, 1: true, false: false, NO: false, off: false, 0: false },
  ["", "ture", "y", "2", "10", "none", "not on"],
);
testParser("port()", parse.port, { 0: 0, 65535: 65535 }, ["", "-1", "65536", "80a", "80.0"]);
testParser(
  "url()",
  parse.url,
  same(
    "https://EXAMPLE.com",
    "postgres://u:p@a:5432,b:5433/db?x=1",
    "mongodb+srv://u:p@cluster.example/db",
    "postgres://me@/db?host=/run/postgresql",
    "redis://[::1]:6379",
    "file:///tmp/x",
  ),
  [
    "",
    "localhost:5432",
    "example.com",
    "//a",
    "http://",
    "http://a b",
    "http://a:1,b:2",
    "db://a:x",
    "db://a:1,,b:2",
    "db://u@",
    "http://a\nb",
    "HTTP://a:1,b:2",
    "jdbc:db://a",
  ],
);
testParser(
  "url() with protocols",
  (t) => parse.url(t, { protocols: ["https", "WSS:"] }),
  same("HTTPS://a", "wss://a"),
  ["http://a", "httpsx://a"],
);
testParser(
  "duration()",
  parse.duration,
  {
    0: 0,
    "500ms": 500,
    "30s": 30_000,
    "1h30m": 5_400_000,
    "7d": 604_800_000,
    "1.1h": 3_960_000,
    "1m 5ms": 60_005,
    "9007199254740991ms": Number.MAX_SAFE_INTEGER,
  },
  ["", "30", "-1s", "1m1h", "1s1s", "s", "1..2s", "1M", "1w", "999999999999d"],
);
testParser(
  "size()",
  parse.size,
  {
    1024: 1024,
    "7B": 7,
    "10MB": 1e7,
    "512KiB": 524_288,
    "1.5 gb": 1.5e9,
    "1.1KiB": 1126,
    "2TB": 2e12,
    "1PiB": 2 ** 50,
  },
  ["", "1.5", "-1", "10M", "MB", "1iB", "1,5MB", "99PB"],
);
testParser("oneOf()", (t) => parse.oneOf(t, ["info", "m", "M", "ab", "AB"]), {
  INFO: "info",
  m: "m",
  M: "M",
}, ["", "inf", "Ab"]);
testParser("json()", parse.json, { '{"a":[1]}': { a: [1] }, null: null }, ["", "{a:1}", "'a'"]);

Deno.test("messages say what was expected, and how to fix a common slip", () => {
  const messages: [validate.Validation<unknown, string>, string][] = [
    [parse.int("0", { min: 1, max: 5 }), "expected a whole number from 1 to 5"],
    [parse.int("9", { max: 5 }), "expected a whole number of at most 5"],
    [parse.int("9".repeat(20)), "too many digits"],
    [parse.float("1,5"), "use a point"],
    [parse.duration("1,5s"), "use a point"],
    [parse.size("1,5MB"), "use a point"],
    [parse.duration("30"), "add a unit"],
    [parse.url("localhost:5432"), "such as https://"],
    [parse.url("localhost:5432", { protocols: ["postgres"] }), "such as postgres://"],
    [parse.oneOf("x", ["a", "b"]), 'expected one of "a", "b"'],
  ];
  for (const [result, part] of messages) {
    assertStringIncludes(result.ok ? "" : result.error[0], part);
  }
  assertEquals(parse.url("http://"), validate.error("expected a URL"));
});

Deno.test("oneOf() gives the union of its values", () => {
  const result = exactly<validate.Validation<"a" | "b", string>>()(parse.oneOf("a", ["a", "b"]));
  assertEquals(result, validate.succeed("a" as const));
});

Deno.test("a hint appears only where it fits", () => {
  const plain = [
    parse.float("x"),
    parse.int("x"),
    parse.int(`${2 ** 53 - 1}`, { max: 1 }),
    parse.url(""),
    parse.duration("x"),
  ];
  for (const result of plain) assertEquals(result.ok || result.error[0].includes(";"), false);
});
