import { Readable } from "node:stream";
import { assertEquals, assertThrows } from "@std/assert";
import { env, fp, parse, pipe, schema as s, validate } from "@upfront/core";
import { bundled } from "../support/process.ts";
import { errorsOf } from "../support/refusals.ts";

const { succeed } = validate;
const STRICT = { strict: true };
const UNKNOWN = ["is not a known field"];
const user = { name: s.text(), bio: s.optional(s.text()), role: s.optional(s.text(), "guest") };

Deno.test("object() keeps its fields, fills in defaults, and leaves an absent key absent", () => {
  const sent = { name: "Mia", bio: undefined, admin: true };
  assertEquals(Object.entries(fp.unwrap(s.object(user)(sent))), [["name", "Mia"], [
    "role",
    "guest",
  ]]);
  assertEquals(errorsOf(s.object(user, STRICT)({ bio: { text: "" }, admin: true, x: undefined })), {
    name: ["is required"],
    bio: ["expected text"],
    admin: UNKNOWN,
  });
});

Deno.test("partial() has only the keys that were sent, and applies no default", () => {
  assertEquals(s.partial(user)({}), succeed({}));
  assertEquals(s.partial(user)({ bio: "Figs", age: 1 }), succeed({ bio: "Figs" }));
  assertEquals(errorsOf(s.partial(user, STRICT)({ name: null, nmae: "Mia" })), {
    name: ["expected text"],
    nmae: UNKNOWN,
  });
  const cleared = s.partial({ bio: s.map(s.nullable(s.text()), (bio) => bio ?? undefined) });
  assertEquals(Object.keys(fp.unwrap(cleared({ bio: null }))), ["bio"]);
});

Deno.test("list() and tuple() check the length first, and then every item", () => {
  const list = s.list(s.int(), { minLength: 1, maxLength: 2 });
  assertEquals(errorsOf(list([])), { "": ["expected at least 1 item"] });
  assertEquals(errorsOf(list(["a", "b", "c"])), { "": ["expected at most 2 items"] });
  assertEquals(errorsOf(list(["a", null])), { 0: ["expected a number"], 1: ["expected a number"] });
  assertEquals(errorsOf(list({ 0: 1, length: 1 })), { "": ["expected a list"] });
  const pair = s.tuple([s.text(), s.int()]);
  assertEquals(pair([" a", 1]), succeed<[string, number]>(["a", 1]));
  assertEquals([pair(["a"]).ok, pair(["a", 1, 1]).ok, pair([1, "a"]).ok], [false, false, false]);
});

Deno.test("record() checks each key at its path, and does not rename it", () => {
  const stock = s.record(s.int(), { key: s.text({ maxLength: 3 }), minLength: 1, maxLength: 2 });
  assertEquals(stock({ " fig": 1, 100: 2 }), succeed({ " fig": 1, 100: 2 }));
  assertEquals(errorsOf(stock({ plum: "1" })), {
    plum: ["expected at most 3 characters", "expected a number"],
  });
  assertEquals(errorsOf(stock({})), { "": ["expected at least 1 item"] });
  assertEquals(errorsOf(stock({ a: 1, b: 1, c: 1 })), { "": ["expected at most 2 items"] });
});

const FOR_OBJECTS = [
  s.object({}),
  s.partial(user),
  s.record(s.unknown()),
  s.variant("type", { a: {} }),
  s.union([s.object({}), s.partial(user)]),
];

Deno.test("only data is an object", () => {
  const others = [[], null, "a", new Date(), new Map(), new URL("a:b"), new File([], "a")];
  const streams = [new ReadableStream(), Readable.from([])];
  for (const schema of FOR_OBJECTS) {
    for (const input of [...others, ...streams, () => {}]) {
      assertEquals(`${errorsOf(schema(input))[""]}`.slice(0, 18), "expected an object");
    }
    const instance = new class {
      type = "a";
    }();
    for (const input of [instance, Object.assign(Object.create(null), instance)]) {
      assertEquals(errorsOf(schema(input)), {});
    }
  }
});

Deno.test("a promise, a request, a query, headers or a form is a TypeError that says what to use", () => {
  const mistakes = [
    [Promise.resolve({}), "await"],
    [new Request("http://app"), "parse.body"],
    [new URLSearchParams(), "schema.params"],
    [new Headers(), "schema.headers"],
    [new FormData(), "schema.form"],
  ] as const;
  for (const schema of [...FOR_OBJECTS, s.list(s.int()), s.union([s.int(), s.text()])]) {
    for (const [input, says] of mistakes) assertThrows(() => schema(input), TypeError, says);
  }
});

Deno.test("__proto__, constructor and then are ordinary keys", () => {
  const keys = ["__proto__", "constructor", "then", "toString"];
  const withEach = <T>(value: T) => Object.fromEntries(keys.map((key) => [key, value]));
  const inner = s.object({ admin: s.boolean() });
  const sent = withEach({ admin: true });
  for (
    const schema of [s.object(withEach(inner), STRICT), s.partial(withEach(inner)), s.record(inner)]
  ) {
    const value = fp.unwrap(schema(JSON.parse(JSON.stringify(sent))));
    assertEquals(Object.entries(value), Object.entries(sent));
    assertEquals(Reflect.getPrototypeOf(value), Object.prototype);
  }
  const keysWithErrors = (result: validate.Validation<unknown, unknown>) =>
    Object.entries(errorsOf(result));
  assertEquals(
    keysWithErrors(s.object(withEach(inner))({})),
    keys.map((key) => [key, ["is required"]]),
  );
  assertEquals(keysWithErrors(s.object({}, STRICT)(sent)), keys.map((key) => [key, UNKNOWN]));
  assertEquals(s.partial(user)(Object.create({ name: "inherited" })), succeed({}));
});

Deno.test("a schema is a validator like any other, and a Standard Schema", () => {
  const point = s.object({ x: s.int() });
  const value = succeed({ x: 1 });
  assertEquals(errorsOf(validate.object({ at: {} }, { at: point })), { "at.x": ["is required"] });
  assertEquals(pipe(parse.json('{"x":1}'), validate.andThen(point)), value);
  assertEquals([{ x: 1 }, { x: 1 }].map(point), [value, value]);
  assertEquals(point["~standard"].validate({ x: 1 }), { value: { x: 1 } });
  assertEquals(point["~standard"].validate({}), {
    issues: [{ message: "is required", path: ["x"] }],
  });
  const load = (AT: string) => env.load(env.json("AT", { schema: point }), { source: { AT } });
  assertEquals(load('{"x":1}'), value);
  assertEquals(fp.unwrapError(load("{}"))[0].message, 'x: is required, got "{}"');
});

Deno.test("a bundle has only the parts of schema that it uses", async () => {
  const signs = [
    "json-schema.org",
    "an email address",
    "a UUID",
    "%23",
    "sentTag",
    "set-cookie",
    "preselect",
    "break reading",
  ];
  const signsIn = async (code: string) => {
    const text = await bundled(`console.log(${code});`);
    return signs.filter((sign) => text.includes(sign));
  };
  assertEquals(await signsIn("validate.object, parse.text"), []);
  assertEquals(await signsIn("schema.object({ id: schema.uuid() })"), [
    "json-schema.org",
    "a UUID",
  ]);
  assertEquals(await signsIn("schema"), signs);
});

Deno.test("an instance whose data is in getters is refused, and never read as empty", () => {
  class User {
    get name() {
      return "Mia";
    }
  }
  class Row extends User {
    bio = "Figs";
  }
  for (
    const schema of [
      s.partial(user, STRICT),
      s.partial(user),
      s.params({ name: s.optional(s.text()) }),
    ]
  ) {
    for (const input of [new User(), new Row()]) {
      assertEquals(errorsOf(schema(input)), { "": ["expected an object"] });
    }
  }
  for (const schema of [s.partial({ nmae: s.text() }, STRICT), s.record(s.text())]) {
    assertEquals(schema(new User()).ok, false);
  }
  assertEquals(s.object({ bio: s.text() })(new Row()), succeed({ bio: "Figs" }));
});

Deno.test("an optional field whose value becomes undefined is left out", () => {
  const fields = { nick: s.optional(s.map(s.string(), (text) => text || undefined)) };
  for (const schema of [s.partial(fields), s.object(fields)]) {
    assertEquals(Object.keys(fp.unwrap(schema({ nick: "" }))), []);
  }
});
