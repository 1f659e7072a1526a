import { assertEquals, assertStringIncludes, assertThrows } from "@std/assert";
import { env, fp, schema as s, validate } from "@upfront/core";
import { bundled } from "../support/process.ts";

type Any = s.Schema<unknown>;
const errorsFor = (schema: Any, input: unknown) => validate.format(fp.unwrapError(schema(input)));
/** Each message is the name of its rule. */
const named = <const K extends string>(...rules: K[]) => ({
  messages: Object.fromEntries(["required", "invalid", ...rules].map((it) => [it, it])) as Record<
    K | "required" | "invalid",
    string
  >,
});
const LENGTHS = { minLength: 2, maxLength: 3, ...named("minLength", "maxLength") };
const PNG = { type: "image/png" };

/** A schema, and inputs for each rule that it can break. */
const CASES: [Any, Record<string, unknown[]>][] = [
  [
    s.text({ ...LENGTHS, pattern: /a/, ...named("minLength", "maxLength", "pattern") }),
    {
      required: [" "],
      invalid: [1, "a\0"],
      minLength: ["a"],
      maxLength: ["aaaa"],
      pattern: ["bb"],
    },
  ],
  [s.string(LENGTHS), { invalid: [null], minLength: [""] }],
  [s.int({ min: 1, max: 5, ...named("min", "max") }), {
    invalid: ["1", 0.5],
    min: [0],
    max: [6, 2 ** 53],
  }],
  [s.number({ above: 0, below: 1, ...named("above", "below") }), {
    invalid: [NaN],
    above: [0],
    below: [1],
  }],
  [s.boolean(named()), { invalid: ["true"] }],
  [s.oneOf(["a"], named()), { invalid: ["b", 1] }],
  [s.uuid(named()), { invalid: ["a"] }],
  [s.email(named()), { invalid: ["mia", "mia@gmail", " a@b.example"] }],
  [s.email(named("requireTld")), { invalid: ["mia"], requireTld: ["mia@gmail"] }],
  [s.url(named()), { invalid: ["a", "ftp://a"] }],
  [s.url(named("protocols")), { invalid: ["a"], protocols: ["ftp://a"] }],
  [s.date({ min: "2030-01-02", max: "2030-01-02", ...named("min", "max") }), {
    invalid: ["2030-02-30"],
    min: ["2030-01-01"],
    max: ["2030-01-03"],
  }],
  [s.dateTime(named()), { invalid: ["soon", new Date(NaN)] }],
  [
    s.file({ maxSize: 1, types: ["image/*"], ...named("maxSize", "types") }),
    { invalid: ["a"], maxSize: [new File(["ab"], "a", PNG)], types: [new File(["a"], "a")] },
  ],
  [s.unknown(named()), {}],
  [s.list(s.int(), LENGTHS), { invalid: [{}], minLength: [[]], maxLength: [[1, 2, 3, 4]] }],
  [s.record(s.int(), LENGTHS), { invalid: [[]], minLength: [{}] }],
  [s.tuple([], named()), { invalid: [{}] }],
  [s.object({}, named()), { invalid: [1] }],
  [s.partial({}, named()), { invalid: [1] }],
  [s.params({}, named()), { invalid: [1] }],
  [s.headers({}, named()), { invalid: [1] }],
  [s.variant("type", { a: {} }, named()), { invalid: [1], "type: invalid": [{ type: "b" }] }],
  [s.union([s.email(), s.oneOf([1]), s.oneOf([2])], named()), { invalid: [[], "mia", 3] }],
];

Deno.test("each rule of each schema has its own message", () => {
  for (const [schema, inputsByRule] of CASES) {
    assertEquals(errorsFor(schema, undefined), "required");
    for (const [rule, inputs] of Object.entries(inputsByRule)) {
      for (const input of inputs) assertEquals(errorsFor(schema, input), rule);
    }
  }
});

Deno.test("a rule with no message, and each part of a container, keep our wording", () => {
  const name = s.text({ maxLength: 1, pattern: /a/, messages: { pattern: "Use letters" } });
  assertEquals([undefined, 1, "aa"].map((it) => errorsFor(name, it)), [
    "is required",
    "expected text",
    "expected at most 1 character",
  ]);
  assertEquals(
    errorsFor(s.int({ min: 1, ...named() }), 0),
    "expected a whole number of at least 1",
  );
  assertEquals(
    errorsFor(s.object({ a: s.int() }, { strict: true, ...named() }), { b: 1 }),
    "a: is required\nb: is not a known field",
  );
  assertEquals(
    errorsFor(s.list(s.list(s.int(), { minLength: 1 }), LENGTHS), [[], 1]),
    "0: expected at least 1 item\n1: expected a list",
  );
  assertEquals(
    errorsFor(s.union([s.email({ messages: { invalid: "own" } }), s.int()], named()), "a"),
    "own",
  );
  assertEquals(errorsFor(s.union([s.check(s.int(), () => false, "own")], named()), 1), "own");
});

Deno.test("a message never replaces an error about depth or the number of errors", () => {
  const deep: Any = s.list(s.lazy(() => deep), named());
  assertStringIncludes(
    errorsFor(deep, Array(300).fill(0).reduce((it) => [it], [])),
    "is nested too deeply",
  );
  assertEquals(
    errorsFor(s.list(s.int(), named()), Array(2000).fill("")).split("\n").at(-1),
    "has more errors than are shown",
  );
});

Deno.test("messages work in a query, headers, a form and settings", () => {
  const age = s.int({ min: 18, ...named("min") });
  for (const [text, rule] of [["7", "min"], ["x", "invalid"], [" ", "required"]] as const) {
    const forms = [s.object({ age }), s.partial({ age: s.optional(s.lazy(() => age), 20) })].map(
      s.form,
    );
    for (const schema of [s.params({ age }), s.headers({ age }), ...forms]) {
      assertEquals(errorsFor(schema, { age: text }), `age: ${rule}`);
    }
    const loaded = env.load(env.schemas({ AGE: age }), { source: { AGE: text } });
    assertEquals(fp.unwrapError(loaded)[0].message, `${rule}, got "${text}"`);
  }
  const rows = s.form(s.object({ rows: s.list(s.object({ age }, named()), LENGTHS) }, named()));
  assertEquals(errorsFor(rows, { "rows.0.age": "20", "rows.1.age": "" }), "rows: minLength");
});

Deno.test("a worded rule stays in the JSON Schema, and explain stays out of the bundle", async () => {
  assertEquals(
    s.toJsonSchema(s.text(LENGTHS)),
    s.toJsonSchema(s.text({ minLength: 2, maxLength: 3 })),
  );
  const text = await bundled('console.log(schema.int({ messages: { min: "Too low" } }));');
  assertEquals([text.includes("Too low"), text.includes("code:")], [true, false]);
  for (const messages of ["Too low", { min: () => "Too low" }]) {
    assertThrows(() => s.int({ messages: messages as never }), TypeError, "a text for each rule");
  }
});
