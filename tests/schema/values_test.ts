import { assertEquals, assertThrows } from "@std/assert";
import { fp, parse, schema as s, validate } from "@upfront/core";
import { errorsOf } from "../support/refusals.ts";

const { succeed } = validate;
/** The one message for the input, or "" if it is valid. */
const messageFor = (schema: s.Schema<unknown>, input: unknown) =>
  errorsOf(schema(input))[""]?.join(" and ") ?? "";
const messagesFor = (schema: s.Schema<unknown>, ...inputs: unknown[]) =>
  inputs.map((input) => messageFor(schema, input));

const UUID = "0192f4a6-7c1d-4abc-9def-0123456789ab";
const FORMATS = [
  [s.email(), "mia@example.com", "expected an email address"],
  [s.url(), "https://example.com/a", "expected a URL that starts with http:// or https://"],
  [s.uuid(), UUID, "expected a UUID"],
  [s.date(), "2028-02-29", "expected a date such as 2030-01-31"],
  [s.dateTime(), "2030-01-31T09:30:00Z", "expected a date and time such as 2030-01-31T09:30:00Z"],
] as const;

Deno.test("no value stands for another, and null is a wrong type", () => {
  const cases = [
    [s.string(), "expected text", 5],
    [s.text(), "expected text", ["a"]],
    [s.int(), "expected a number", "5"],
    [s.number(), "expected a number", "5"],
    [s.boolean(), "expected a boolean", "true"],
    [s.oneOf(["red"]), "expected text", 0],
    [s.oneOf([5, true]), "expected one of 5, true", "5"],
    ...FORMATS.map(([schema]) => [schema, "expected text", 0] as const),
  ] as const;
  for (const [schema, message, input] of cases) {
    assertEquals(messagesFor(schema, input, null, undefined), [message, message, "is required"]);
  }
});

Deno.test("string() changes nothing, and text() trims and refuses a blank or NUL", () => {
  for (const text of ["", " a\r\n", "\0"]) assertEquals(s.string()(text), succeed(text));
  assertEquals(s.text({ maxLength: 1, pattern: /^a$/ })(" a\n"), succeed("a"));
  const unstorable = "expected text with no null or incomplete characters";
  assertEquals(messagesFor(s.text(), " ", "a\0", "\ud83c"), [
    "is required",
    unstorable,
    unstorable,
  ]);
});

Deno.test("lengths count code points", () => {
  for (const kind of [s.string, s.text]) {
    const schema = kind({ minLength: 2, maxLength: 3 });
    const [short, long] = ["expected at least 2 characters", "expected at most 3 characters"];
    assertEquals(
      messagesFor(schema, "🍐", "🍐🍐", "ab", "🍐🍐🍐", "🍐🍐🍐a", "a\r\nb"),
      [short, "", "", "", long, long],
    );
  }
  assertEquals(messageFor(s.string({ minLength: 1 }), ""), "expected at least 1 character");
});

Deno.test("a global pattern keeps no state", () => {
  const wrong = "expected text that matches /a/g";
  assertEquals(messagesFor(s.string({ pattern: /a/g }), "a", "a", "b"), ["", "", wrong]);
});

Deno.test("int() takes safe integers, and number() finite numbers, within inclusive bounds", () => {
  const accepted = (schema: s.Schema<number>, ...inputs: number[]) =>
    inputs.filter((input) => messageFor(schema, input) === "");
  const largest = Number.MAX_SAFE_INTEGER;
  assertEquals(accepted(s.int(), 1.5, NaN, largest, largest + 1, -largest - 1), [largest]);
  assertEquals(accepted(s.int({ min: 1, max: 2 }), 0, 1, 2, 3), [1, 2]);
  assertEquals(accepted(s.number(), 1e300, NaN, Infinity, -Infinity), [1e300]);
  assertEquals(accepted(s.number({ min: 0.5, max: 1 }), 0.4, 0.5, 1, 1.1), [0.5, 1]);
  assertEquals(messageFor(s.int({ min: 1 }), 0), "expected a whole number of at least 1");
});

Deno.test("oneOf() takes exactly the listed values", () => {
  const wrong = 'expected one of "auto", "", 0, false';
  const schema = s.oneOf(["auto", "", 0, false]);
  for (const value of ["auto", "", 0, false]) assertEquals<unknown>(schema(value), succeed(value));
  assertEquals(messagesFor(schema, "AUTO", " auto", "0", true), Array(4).fill(wrong));
});

Deno.test("a format takes what its parser takes, with no white space around it", () => {
  for (const [schema, text, message] of FORMATS) {
    assertEquals(
      messagesFor(schema, text, ` ${text}`, `${text}\n`, `${text}\u00a0`, ""),
      ["", message, message, message, message],
    );
  }
  assertEquals(s.dateTime()("1970-01-01T01:00+01:00"), succeed(new Date(0)));
});

Deno.test("formats have safe defaults, and the options of their parsers", () => {
  assertEquals([s.email()("mia@gmail").ok, s.url()("ftp://example.com").ok], [false, false]);
  assertEquals(s.email({ requireTld: false })("mia@gmail").ok, true);
  assertEquals(s.url({ protocols: ["ftp"] })("ftp://example.com").ok, true);
  assertEquals(
    messagesFor(
      s.date({ min: "2030-01-02", max: "2030-01-02" }),
      "2030-01-01",
      "2030-01-02",
      "2030-01-03",
    ),
    ["expected a date on or after 2030-01-02", "", "expected a date on or before 2030-01-02"],
  );
});

Deno.test("unknown() takes any value that is present", () => {
  assertEquals(messagesFor(s.unknown(), null, "", new Map(), undefined), [
    "",
    "",
    "",
    "is required",
  ]);
});

Deno.test("optional(), nullable() and nullish() keep absent and null apart", () => {
  const taken = (schema: s.Schema<unknown>) =>
    [undefined, null, ""].filter((input) => schema(input).ok);
  assertEquals(taken(s.optional(s.text())), [undefined]);
  assertEquals(taken(s.optional(s.text(), "a")), [undefined]);
  assertEquals(taken(s.nullable(s.text())), [null]);
  assertEquals(taken(s.nullish(s.text())), [undefined, null]);
});

Deno.test("a default is read as an input, and results never share it", () => {
  const given = { tags: ["a"] };
  const schema = s.object({
    at: s.optional(s.dateTime(), "1970-01-01T00:00:00Z"),
    extra: s.optional(s.unknown(), given),
  });
  given.tags.push("later");
  const first = fp.unwrap(schema({}));
  first.at.setTime(1);
  (first.extra as typeof given).tags.push("b");
  assertEquals(schema({}), succeed({ at: new Date(0), extra: { tags: ["a"] } }));
});

Deno.test("an invalid default is a TypeError, as early as it can be read", () => {
  assertThrows(() => s.optional(s.list(s.int()), [1.5]), TypeError, "0: expected a whole number");
  const early = s.optional(s.lazy(() => later), 0);
  const later = s.int({ min: 1 });
  assertEquals(early(1), succeed(1));
  assertThrows(() => early(undefined), TypeError, "The default of schema.optional is not valid");
});

Deno.test("a mistake in a declaration is a TypeError that says where it is", () => {
  const wrong = <T>(value: unknown) => value as T;
  const schema = wrong<s.Schema<never>>;
  const mistakes: [() => unknown, string][] = [
    [
      () => s.object({ name: schema(s.text) }),
      "a schema for the field name, such as s.text() with",
    ],
    [() => s.partial({ name: schema(parse.text) }), "s.andThen"],
    [() => s.object({ address: schema({ city: s.text() }) }), "s.object(fields)"],
    [() => s.object(wrong<Record<never, never>>(s.object({}))), "a record of fields"],
    [() => s.list(schema(undefined)), "a schema for list"],
    [() => s.record(s.int(), { key: schema("a") }), "the key option"],
    [() => s.tuple([s.int(), schema(1)]), "member 2 of schema.tuple"],
    [() => s.union(wrong<[]>(s.int())), "takes a list of schemas"],
    [() => s.union([]), "one or more"],
    [() => s.variant("type", {}), "one or more cases"],
    [() => s.variant("type", { a: {} }, { otherwise: wrong<"a">("b") }), "one of the cases"],
    [() => s.variant("type", { a: { sentTag: s.int() } }, { otherwise: "a" }), "sentTag"],
    [() => s.oneOf([]), "one or more"],
    [() => s.oneOf([NaN]), "numbers"],
    [() => s.int({ min: NaN }), "min and max"],
    [() => s.number({ max: NaN }), "min and max"],
    [() => s.text({ maxLength: 1.5 }), "whole numbers"],
    [() => s.list(s.int(), { minLength: -1 }), "whole numbers"],
    [() => s.date({ min: "1/2/2030" }), "min and max"],
    [() => s.check(s.int(), () => true, wrong(undefined)), "a message"],
    [() => s.check(s.object({ a: s.int() }), wrong<["a"]>([]), () => true, "e"), "some keys"],
    [() => s.map(s.int(), wrong(1)), "a function"],
    [() => s.andThen(s.int(), wrong(1)), "a function"],
    [() => s.lazy(wrong(1)), "a function"],
    [() => s.lazy(() => s.int(), { name: "a/b" }), "The name of schema.lazy"],
    [() => s.lazy(() => schema(1))(1), "the result of schema.lazy"],
    [() => s.params({ filter: s.object({}) }), "parse.form"],
    [() => s.params({ rows: s.list(s.list(s.int())) }), "parse.form"],
    [() => s.headers({ etag: s.text(), ETag: s.text() }), "the same header"],
  ];
  for (const [declare, says] of mistakes) assertThrows(declare, TypeError, says);
});

Deno.test("above and below are exclusive, also for a text, and only in a schema", () => {
  const ratio = s.number({ above: 0, below: 1 });
  const message = "expected a number of more than 0 and less than 1";
  assertEquals([ratio(0.5).ok, errorsOf(ratio(0)), errorsOf(ratio(1))], [true, { "": [message] }, {
    "": [message],
  }]);
  assertEquals(errorsOf(s.params({ ratio })({ ratio: "0" })), { ratio: [message] });
  for (
    const range of [{ above: -1.5 }, { above: 0, max: 1e21 }, {
      min: 1,
      above: 0,
      max: 3,
      below: 2,
    }]
  ) {
    assertEquals<unknown>(parse.explain(errorsOf(s.number(range)(-2))[""]![0]), {
      code: "float",
      ...range,
    });
  }
  const options = { min: 0, above: 0 };
  assertEquals([parse.float("0", options).ok, parse.int("0", options).ok, s.int(options)(0).ok], [
    true,
    true,
    true,
  ]);
  for (const bound of [{ above: NaN }, { below: -Infinity }]) {
    assertThrows(() => s.number(bound), TypeError, "above");
  }
});

Deno.test("dateTime() copies a valid Date, also in a union, and refuses an invalid one", () => {
  const sent = new Date(0);
  for (const schema of [s.dateTime(), s.union([s.object({}), s.dateTime()])]) {
    const result = schema(sent);
    assertEquals<unknown>([result, result.ok && result.value === sent], [
      { ok: true, value: sent },
      false,
    ]);
    assertEquals(schema(new Date(NaN)), s.dateTime()("soon"));
  }
});

Deno.test("oneOf() may list null, which explain() leaves out", () => {
  const level = s.oneOf(["low", null]);
  assertEquals([level(null).ok, level("null").ok, level(undefined).ok], [true, false, false]);
  assertEquals(errorsOf(level(1)), { "": ['expected one of "low", null'] });
  assertEquals(parse.explain('expected one of "low", null'), { code: "oneOf", values: ["low"] });
  assertEquals(s.form(s.object({ level }))({ level: "" }), { ok: true, value: { level: null } });
});

Deno.test("record() reads its keys as text, and its values exactly", () => {
  const byId = s.record(s.int(), { key: s.int({ min: 1 }) });
  assertEquals(byId({ 7: 1 }), { ok: true, value: { 7: 1 } });
  assertEquals(errorsOf(byId({ 0: 1, 7: "1", a: 1 })), {
    0: ["expected a whole number of at least 1"],
    7: ["expected a number"],
    a: ["expected a whole number of at least 1"],
  });
});
