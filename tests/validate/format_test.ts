import { assertEquals, assertThrows } from "@std/assert";
import { env, fp, parse, schema as s, validate } from "@upfront/core";
import { folder } from "../support/process.ts";

const linesOf = (errors: readonly unknown[]) => validate.format(errors).split("\n");

Deno.test("format() writes one line for each error of any kind, with its path", () => {
  using dir = folder({ ".env": "PORT=80a\nTOKEN=plum\n" });
  const shape = [env.port("PORT"), env.int("TOKEN", { secret: true }), env.text("NAME")];
  const options = { source: {}, files: [dir.at(".env")] };
  const all = validate.fields({
    settings: env.load(shape, options),
    rows: s.list(s.object({ n: s.int() }))([{ n: 1 }, {}]),
    file: validate.error(new Error("disk full")),
  });
  const port = `PORT expected a port from 0 to 65535, got "80a"  (${dir.at(".env")}:1)`;
  const lines = linesOf(["plain", ...fp.unwrapError(all), {
    path: ["a"],
    error: [{ path: [0], error: 404 }, "b"],
  }]);
  assertEquals(lines.toSpliced(2, 1), [
    "plain",
    `settings: ${port}`,
    "settings: NAME is not set",
    "rows.1.n: is required",
    "file: disk full",
    "a.0: 404",
    "a: b",
  ]);
  assertEquals([lines[2]!.startsWith("settings: TOKEN "), lines[2]!.includes("plum")], [
    true,
    false,
  ]);
  const thrown = assertThrows(() => env.loadOrThrow(shape, options), Error);
  assertEquals([linesOf([thrown])[0], linesOf([new AggregateError(["a", "b"])])], [port, [
    "a",
    "b",
  ]]);
  assertEquals(validate.format([]), "");
});

Deno.test("format() shows nothing of an issue but its name, its message and its place", () => {
  const issue = {
    kind: "invalid",
    name: "A",
    message: "is wrong",
    received: "plum",
    example: "plum",
  };
  assertEquals(validate.format([issue]), "A is wrong");
});

Deno.test("format() escapes control characters, so input cannot forge a line", () => {
  const result = s.object({}, { strict: true })({ "a\nok\x1b[2J\u2028": 1 });
  assertEquals(linesOf([...fp.unwrapError(result), new Error("b\r\nc")]), [
    "a\\nok\\u{1b}[2J\\u{2028}: is not a known field",
    "b\\r\\nc",
  ]);
});

Deno.test("format() never throws, even for a cycle", () => {
  const placed = { path: ["a"], error: [] as unknown[] };
  placed.error.push(placed, "b");
  const data: Record<string, unknown> = {};
  data.self = data;
  const hostile = new Proxy({}, { get: () => fp.unwrap(fp.err(1)) });
  const deep = Array(100_000).fill(0).reduce((inner) => [inner], ["c"]);
  const twice = ["d"];
  assertEquals(linesOf([placed, data, hostile, deep, twice, twice, 1n, Symbol("e"), undefined]), [
    "a: is not valid",
    "a: b",
    ...Array(3).fill("is not valid"),
    ...["d", "d", "1", "Symbol(e)", "undefined"],
  ]);
});

Deno.test("format() follows errors 256 levels down", () => {
  const nested = (levels: number) => Array(levels - 1).fill(0).reduce((inner) => [inner], "c");
  assertEquals([256, 257].map((it) => validate.format(nested(it))), ["c", "is not valid"]);
});

Deno.test("unwrap() returns the value, or throws the errors as text and as its cause", () => {
  const value: number = validate.unwrap(parse.int("7"));
  const failure = s.object({ a: s.int(), b: s.int() })({});
  const thrown = assertThrows(() => validate.unwrap(failure), Error);
  assertEquals([value, thrown.message, thrown.cause], [
    7,
    "a: is required\nb: is required",
    fp.unwrapError(failure),
  ]);
  assertThrows(() => validate.unwrap(fp.err(1) as never), TypeError, "a Validation");
});
