import { assertEquals, assertThrows } from "@std/assert";
import { fp, schema as s, validate } from "@upfront/core";
import { errorsOf } from "../support/refusals.ts";

const { succeed } = validate;
const fields = { name: s.text({ description: "In full" }), role: s.optional(s.text(), "guest") };
const user = s.object(fields, { strict: true, description: "A user", messages: { invalid: "e" } });

Deno.test("fieldsOf() returns an object's fields, also through lazy(), without its options", () => {
  for (const it of [user, s.lazy(() => user), s.object(fields, { rest: s.int() })]) {
    const again = s.object(s.fieldsOf(it as typeof user));
    assertEquals(again({ name: "Mia", other: 1 }), succeed({ name: "Mia", role: "guest" }));
    assertEquals(s.toJsonSchema(again), s.toJsonSchema(s.object(fields)));
  }
  assertEquals(
    s.params(s.fieldsOf(user))({ name: "Mia" }),
    succeed({ name: "Mia", role: "guest" }),
  );
  assertEquals(Object.keys(s.fieldsOf(s.object({ ["__proto__"]: s.int() }))), ["__proto__"]);
});

Deno.test("the fields of a partial are optional, and get no default", () => {
  assertEquals(s.object(s.fieldsOf(s.partial(fields)))({}), succeed({}));
});

Deno.test("fieldsOf() throws for anything but one object, and where a rule would be lost", () => {
  const checked = s.check(user, () => true, "e");
  const others = [
    ...[checked, s.lazy(() => checked), s.map(user, (it) => it), s.andThen(user, succeed)],
    ...[s.optional(user), s.nullable(user), s.union([user]), s.variant("type", { a: fields })],
    ...[s.record(s.int()), s.params(fields), s.form(user), s.text()],
  ];
  for (const other of others) {
    assertThrows(() => s.fieldsOf(other as never), TypeError, "one object");
  }
  assertThrows(() => s.partial(user as never), TypeError, "s.fieldsOf(schema)");
});

Deno.test("rest keeps the other keys, and validates them", () => {
  for (const make of [s.object, s.partial]) {
    const open: s.Schema<object> = make({ name: s.text() }, { rest: s.text() });
    const value = fp.unwrap(open(JSON.parse('{"__proto__":" a","name":"Mia","b":"c"}')));
    assertEquals(Object.entries(value), [["name", "Mia"], ["__proto__", "a"], ["b", "c"]]);
    assertEquals(errorsOf(open({ name: 1, b: 2, c: undefined })), {
      name: ["expected text"],
      b: ["expected text"],
    });
    assertThrows(() => make({}, { rest: s.text(), strict: true }), TypeError, "either strict");
    for (const side of ["input", "output"] as const) {
      assertEquals(s.toJsonSchema(open, { side }).additionalProperties, {
        type: "string",
        minLength: 1,
      });
    }
  }
  const counts = s.form(s.object({ name: s.text() }, { rest: s.optional(s.int()) }));
  assertEquals<unknown>(counts({ name: "Mia", a: "1", b: "" }), succeed({ name: "Mia", a: 1 }));
});

Deno.test("in a union, rest knows every key", () => {
  const [closed, open] = [s.object({ a: s.int() }), s.object({ a: s.int() }, { rest: s.int() })];
  assertEquals<unknown>(s.union([closed, open])({ a: 1, b: 2 }), succeed({ a: 1, b: 2 }));
  assertEquals(Object.keys(errorsOf(s.union([closed, open])({ a: "", b: "" }))), ["a", "b"]);
});

Deno.test("rest has the limits on depth and on errors", () => {
  const tree: s.Schema<unknown> = s.object({}, { rest: s.lazy(() => tree) });
  const nested = (levels: number) => Array(levels - 1).fill(0).reduce((a) => ({ a }), {});
  assertEquals([tree(nested(256)).ok, tree(nested(257)).ok], [true, false]);
  assertEquals(fp.unwrapError(tree({ ...Array(5000).fill(0) })).length, 1001);
});
