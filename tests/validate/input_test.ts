import { Readable } from "node:stream";
import { assert, assertEquals, assertRejects, assertThrows } from "@std/assert";
import { fp, parse, pipe, validate, type Validation } from "@upfront/core";
import { errorsOf } from "../support/refusals.ts";
import { exactly } from "../support/types.ts";

const { error, succeed } = validate;
const later = <T>(value: T) => Promise.resolve(value);

const order = (input: unknown) =>
  validate.object(input, (body) => ({
    note: validate.optional(body.note, parse.text),
    lines: validate.list(
      body.lines,
      (line) => validate.object(line, ({ count }) => ({ count: parse.int(count) })),
    ),
  }));

Deno.test("object() keeps only the returned keys, and infers a plain type", () => {
  const result = order({ lines: [{ count: 1, price: 0 }], admin: true });
  type Order = { note: string | undefined; lines: { count: number }[] };
  exactly<Validation<Order, validate.FieldError<string>>>()(result);
  assertEquals(result, succeed({ note: undefined, lines: [{ count: 1 }] }));
});

Deno.test("object() and list() join the paths of nested errors", () => {
  assertEquals(errorsOf(order({ note: 1, lines: [{ count: 1 }, { count: 1.5 }, null, []] })), {
    note: ["expected text"],
    "lines.1.count": ["expected a whole number"],
    "lines.2": ["is required"],
    "lines.3": ["expected an object"],
  });
  assertEquals(errorsOf(order({ lines: "ab" })), { lines: ["expected a list"] });
  for (const input of [[], "a", 1, true]) {
    assertEquals(order(input), error({ path: [], error: "expected an object" }));
  }
});

Deno.test("object() reads a form, and makes a repeated name an array", () => {
  const form = new URLSearchParams("a=1&b=2&b=3&__proto__=4");
  assertEquals(
    validate.object(form, ({ a, b }) => ({ a: parse.int(a), b: validate.list(b, parse.int) })),
    succeed({ a: 1, b: [2, 3] }),
  );
});

Deno.test("objectAsync() runs fields concurrently, and keeps errors in field order", async () => {
  const first = Promise.withResolvers<Validation<never, "slow">>();
  const result = await validate.objectAsync({}, () => ({
    a: first.promise,
    b: validate.andThenAsync(succeed(1), async () => {
      await later(first.resolve(error("slow")));
      return error("fast");
    }),
    c: error("now"),
  }));
  const errors = validate.byField(fp.unwrapError(result));
  assertEquals(Object.entries(errors), [["a", ["slow"]], ["b", ["fast"]], ["c", ["now"]]]);
  assertEquals(errorsOf(await validate.objectAsync(null, () => ({}))), { "": ["is required"] });
  const broken = () => ({ a: Promise.reject<Validation<1, 1>>(new RangeError("down")) });
  await assertRejects(() => validate.objectAsync({}, broken), RangeError, "down");
});

Deno.test("optional() skips only null, undefined and the empty string", () => {
  const results = [null, undefined, "", 0, false].map((it) => validate.optional(it, succeed));
  assertEquals(results.map(fp.unwrap), [undefined, undefined, undefined, 0, false]);
});

Deno.test("byField() is safe for the names of Object's own members", () => {
  const names = ["__proto__", "constructor", "toString"];
  const groups = validate.byField(names.map((name) => ({ path: [name], error: 1 })));
  assertEquals(Object.entries(groups), names.map((name) => [name, [1]]));
  assert(Object.getPrototypeOf(groups) === Object.prototype);
});

Deno.test("one-argument steps infer their parameters from a union of failures", async () => {
  type Errors = "a" | { readonly code: 1 };
  const read = (n: number) => n < 0 ? error("a") : n === 0 ? error({ code: 1 }) : succeed(n);
  const result = pipe(
    read(0),
    validate.map((n) => exactly<number>()(n) + 1),
    validate.andThen((n) => n > 9 ? error("big") : succeed(n)),
    validate.mapError((e) => typeof exactly<Errors | "big">()(e)),
  );
  assertEquals(result, error("object"));
  const next = await later(read(1)).then(validate.andThenAsync((n) => later(succeed([n]))));
  assertEquals(exactly<Validation<number[], Errors>>()(next), succeed([1]));
  const show = validate.map(String);
  assertEquals(show(succeed(1)), succeed("1"));
  exactly<validate.StandardSchema<string, number>>()(validate.toSchema(parse.int));
});

Deno.test("a mistake in a validator fails to compile, and throws a TypeError", () => {
  const bad = error("bad");
  const mistakes = [
    // @ts-expect-error: the predicate is asynchronous
    () => validate.check(() => later(false), "no")(1),
    // @ts-expect-error: the step is asynchronous
    () => validate.andThen(succeed(1), () => later(bad)),
    // @ts-expect-error: the field is asynchronous
    () => validate.object({}, () => ({ a: later(bad) })),
    // @ts-expect-error: the callback is asynchronous
    () => validate.object({}, () => later({ a: bad })),
    () => order(later({})),
    ...[validate.all, validate.fields].flatMap((combine) => [
      // @ts-expect-error: a Set is not a tuple
      () => combine(new Set([bad])),
      // @ts-expect-error: a Map is not a record
      () => combine(new Map([["a", bad]])),
      // @ts-expect-error: the record was not awaited
      () => combine(later({ a: bad })),
      // @ts-expect-error: a Result is not a Validation
      () => combine({ a: fp.err(404) }),
      // @ts-expect-error: a Result is not a Validation
      () => combine([fp.err("")]),
    ]),
    // @ts-expect-error: a key is a symbol
    () => validate.all({ [Symbol()]: bad }),
    // @ts-expect-error: a key is a symbol
    () => validate.fields({ [Symbol()]: bad }),
  ];
  for (const mistake of mistakes) assertThrows(mistake, TypeError, "Expected");
});

Deno.test("toSchema() writes a message for an error that contains a BigInt or a cycle", () => {
  const cycle: { self?: unknown } = {};
  cycle.self = cycle;
  const schema = validate.toSchema(() =>
    validate.all([error({ max: 1n }), error(2n), error(cycle)])
  );
  assertEquals(schema["~standard"].validate(0), {
    issues: ['{"max":"1"}', "2", "is not valid"].map((message) => ({ message, path: [] })),
  });
});

Deno.test("parse.text() trims, and checks the length and the pattern", () => {
  const options = { minLength: 2, maxLength: 3, pattern: /^a/g };
  assertEquals([" ab ", "abc", "a", "abcd", "ba", " "].map((it) => parse.text(it, options)), [
    succeed("ab"),
    succeed("abc"),
    error("expected at least 2 characters"),
    error("expected at most 3 characters"),
    error("expected text that matches /^a/g"),
    error("is required"),
  ]);
  assertEquals(["a", "b"].map(parse.text), [succeed("a"), succeed("b")]);
});

Deno.test("parsers accept the JSON type of their own result, and no other", () => {
  assertEquals([parse.int(7), parse.float(1e-7), parse.port(80)].map(fp.unwrap), [7, 1e-7, 80]);
  assertEquals([parse.flag(false), parse.bool(true), parse.bool("")].map(fp.unwrap), [
    false,
    true,
    false,
  ]);
  for (const result of [parse.int(1.5), parse.float(NaN), parse.port(-1), parse.flag(1)]) {
    assertEquals(result.ok, false);
  }
  const {
    body: _,
    bytes: _b,
    checkbox: _c,
    dateTime: _d,
    file: _f,
    form: _form,
    status: _s,
    explain: _e,
    ...ofText
  } = parse;
  for (const parser of Object.values(ofText) as ((...args: unknown[]) => unknown)[]) {
    for (const input of [null, undefined]) assertEquals(parser(input, ["1"]), error("is required"));
    for (const input of [["1"], {}, 1n, Symbol()]) {
      assert(/"expected (text|a number|a boolean)"/.test(JSON.stringify(parser(input, ["1"]))));
    }
    const takesBlank = parser === parse.bool || parser === parse.string;
    if (!takesBlank) assertEquals(parser(" ", ["1"]), error("is required"));
  }
});

Deno.test("a stream is a mistake in the program, and is not read as empty", () => {
  const streams = [new Response("{}").body, new WritableStream(), Readable.from(["{}"])];
  for (const stream of streams) {
    assertThrows(() => validate.partial(stream, { name: parse.text }), TypeError, "parse.body");
    assertThrows(() => validate.record(stream, parse.text), TypeError, "parse.body");
  }
  const pipeable = { name: "Mia", pipe: () => {} };
  assertEquals(validate.partial(pipeable, { name: parse.text }), succeed({ name: "Mia" }));
});

Deno.test("strict refuses an object that has its contents outside its keys", () => {
  const url = new URL("https://example.com/?page=2");
  for (const input of [url, new Date(0), new ArrayBuffer(2)]) {
    const result = validate.partial(input, { page: parse.int }, { strict: true });
    assertEquals(errorsOf(result), { "": ["expected an object"] });
  }
  assertEquals(validate.object(url, { host: parse.text }), succeed({ host: "example.com" }));
  const row = Object.defineProperty({ page: 2 }, Symbol.toStringTag, { value: "Row" });
  assertEquals(validate.partial(row, { page: parse.int }, { strict: true }), succeed({ page: 2 }));
  assertEquals(validate.partial({}, { page: parse.int }, { strict: true }), succeed({}));
});

Deno.test("a stream inside the input is an upload, and never a TypeError", async () => {
  const upload = Object.assign(Readable.from(["a"]), { hapi: { filename: "a.png" } });
  const named = (it: unknown) =>
    validate.object(it, { hapi: (hapi) => validate.object(hapi, { filename: parse.text }) });
  const value = { hapi: { filename: "a.png" } };
  const rules = { one: named, many: (it: unknown) => validate.repeated(it, named) };
  const sent = { one: upload, many: upload };
  assertEquals(validate.object(sent, rules), succeed({ one: value, many: [value] }));
  assertEquals(await validate.objectAsync(sent, rules), succeed({ one: value, many: [value] }));
  assertEquals(validate.repeated(upload, named), succeed([value]));
  assertEquals(errorsOf(validate.list(upload, named)), { "": ["expected a list"] });
  const others = { one: (it: unknown) => validate.record(it, named), many: parse.form };
  assertEquals(errorsOf(validate.object(sent, others)), {
    one: ["expected an object"],
    many: ["expected form data"],
  });
  assertThrows(() => named(upload), TypeError, "parse.body");
  assertThrows(() => validate.object({ one: Promise.resolve() }, rules), TypeError, "await");
});
