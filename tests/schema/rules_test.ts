import { assertEquals, assertThrows } from "@std/assert";
import { fp, parse, schema as s, validate } from "@upfront/core";

const { succeed } = validate;
const errorsFor = (schema: s.Schema<unknown>, input: unknown) => {
  const result = schema(input);
  return result.ok ? {} : validate.byField(result.error);
};

Deno.test("stacked checks each show their error, once the value is valid", () => {
  const long = s.check(s.text({ maxLength: 20 }), (it) => it.length >= 8, "is short");
  const password = s.check(long, (it) => /\d/.test(it), "has no digit");
  assertEquals(errorsFor(password, "plum"), { "": ["is short", "has no digit"] });
  assertEquals(errorsFor(password, 1), { "": ["expected text"] });
  assertEquals(password(" plums 4 me"), succeed("plums 4 me"));
});

const fields = { name: s.text(), from: s.date(), to: s.optional(s.date()) };
const stay = s.check(
  s.object(fields, { strict: true }),
  ["from", "to"],
  ({ from, to }) => to === undefined || from <= to,
  "is early",
);

Deno.test("a rule across fields shows its error beside those of other fields", () => {
  assertEquals(errorsFor(stay, { from: "2030-01-02", to: "2030-01-01", pets: 1 }), {
    name: ["is required"],
    pets: ["is not a known field"],
    to: ["is early"],
  });
  assertEquals(errorsFor(stay, { name: "Mia", from: 3, to: "2030-01-01" }), {
    from: ["expected text"],
  });
  assertEquals(errorsFor(stay, { name: "Mia", from: "2030-01-02" }), {});
  assertEquals(errorsFor(stay, null), { "": ["expected an object"] });
});

Deno.test("rules across fields stack, and one on the whole object waits for every field", () => {
  const seen: unknown[] = [];
  const whole = s.check(stay, () => false, "is full");
  const stacked = s.check(whole, ["to"], (it) => (seen.push(it), false), "is closed");
  const days = { from: "2030-01-02", to: "2030-01-01" };
  assertEquals(errorsFor(stacked, days), { name: ["is required"], to: ["is early", "is closed"] });
  assertEquals(errorsFor(stacked, { ...days, name: "Mia" }), {
    to: ["is early", "is closed"],
    "": ["is full"],
  });
  assertEquals(seen, [{ to: days.to }, { to: days.to }]);
});

Deno.test("a rule across fields works on a PATCH, a variant and a query", () => {
  const shared = { a: s.optional(s.int()), b: s.optional(s.int()), c: s.boolean() };
  const schemas: s.Schema<{ a?: number; b?: number }>[] = [
    s.partial(shared),
    s.variant("type", { x: shared }),
    s.params(shared),
  ];
  for (const schema of schemas) {
    const either = s.check(schema, ["a", "b"], (it) => Object.keys(it).length > 0, "needs one");
    assertEquals(Object.keys(errorsFor(either, { type: "x", c: 0 })), ["c", "b"]);
  }
});

Deno.test("a rule does not run on fields that were never read", () => {
  const schema = s.object({ many: s.list(s.int()), n: s.int() });
  const checked = s.check(schema, ["n"], ({ n }) => n.toFixed() === "1", "is not 1");
  assertEquals(fp.unwrapError(checked({ many: Array(2000).fill(""), n: 1 })).length, 1001);
});

Deno.test("a check after map() gets the changed value, and waits for the checks before", () => {
  const digits = s.check(s.string(), (it) => /^\d+$/.test(it), "is not digits");
  const id = s.check(s.map(digits, BigInt), (n) => n + 1n < 100n, "is large");
  assertEquals(id("7"), succeed(7n));
  assertEquals(errorsFor(id, "x"), { "": ["is not digits"] });
  assertEquals(errorsFor(id, "700"), { "": ["is large"] });
});

Deno.test("andThen() takes a validator whose errors have paths or have none", () => {
  const schema = s.object({
    wait: s.andThen(s.string(), parse.size),
    form: s.andThen(s.unknown(), (it) => validate.object(it, { ids: s.list(s.int()) })),
  });
  assertEquals(
    schema({ wait: "1kB", form: { ids: [] } }),
    succeed({ wait: 1000, form: { ids: [] } }),
  );
  assertEquals(fp.unwrapError(schema({ wait: "x", form: { ids: [1, null] } })), [
    { path: ["wait"], error: "expected a size such as 1024, 10MB or 512KiB" },
    { path: ["form", "ids", 1], error: "expected a number" },
  ]);
});

Deno.test("a rule may call the schema again or throw, and the next call is not affected", () => {
  const tree: s.Schema<unknown> = s.union([
    s.list(s.lazy(() => tree)),
    s.list(s.int()),
    s.check(s.string(), (text) => tree(JSON.parse(text)).ok, "is not a tree"),
  ]);
  for (let i = 0; i < 300; i++) assertThrows(() => tree([["{"]]), SyntaxError);
  assertEquals([tree([["[[1]]"]]).ok, tree([["[null]"]]).ok], [true, false]);
});

Deno.test("an asynchronous rule is a TypeError", () => {
  const later = (() => Promise.resolve(false)) as () => never;
  for (
    const schema of [s.check(s.int(), later, "e"), s.map(s.int(), later), s.andThen(s.int(), later)]
  ) {
    assertThrows(() => schema(1), TypeError, "got a promise");
  }
});

Deno.test("a rule across fields sees the getters of an instance, and no inherited member of data", () => {
  const address = s.map(s.url(), (it) => new URL(it));
  const local = s.check(address, ["hostname"], ({ hostname }) => hostname !== "a.test", "is ours");
  assertEquals(errorsFor(local, "https://a.test"), { hostname: ["is ours"] });
  const inherited = s.check(
    s.partial({ valueOf: s.int() }),
    ["valueOf"],
    (it) => !Object.hasOwn(it, "valueOf"),
    "e",
  );
  assertEquals(errorsFor(inherited, {}), {});
});

Deno.test("a rule on sentTag runs beside other errors, once the tag is valid", () => {
  const other = { type: s.string({ maxLength: 4 }), n: s.int() };
  const event = s.variant("type", { other }, { otherwise: "other" });
  const checked = s.check(
    event,
    ["sentTag"],
    ({ sentTag }) => sentTag.startsWith("x"),
    "is unknown",
  );
  assertEquals(errorsFor(checked, { type: "a" }), { n: ["is required"], sentTag: ["is unknown"] });
  assertEquals(Object.keys(errorsFor(checked, { type: "too long" })), ["type", "n"]);
});

Deno.test("a check may return a list of errors, with or without paths", () => {
  const repeats = (ids: number[]) =>
    ids.flatMap((id, i) => ids.indexOf(id) < i ? [{ path: [i], error: "is repeated" }] : []);
  const ids = s.list(s.int());
  const unique = s.check(s.check(ids, repeats), (all) => all.length > 2 ? ["is long"] : []);
  assertEquals(unique([1, 2]), succeed([1, 2]));
  assertEquals(errorsFor(s.object({ unique }), { unique: [1, 1, 1] }), {
    "unique.1": ["is repeated"],
    "unique.2": ["is repeated"],
    unique: ["is long"],
  });
  assertEquals(fp.unwrapError(unique(Array(5000).fill(1))).length, 1001);
  assertEquals(s.toJsonSchema(unique, { side: "output" }), s.toJsonSchema(ids, { side: "output" }));
  assertEquals(errorsFor(s.check(s.object({ n: s.int() }), () => ["e"]), {}), {
    n: ["is required"],
  });
  assertThrows(
    () => s.check(ids, (() => true) as never)([]),
    TypeError,
    "a message after a predicate",
  );
  assertThrows(
    () => s.check(ids, (() => Promise.resolve([])) as never)([]),
    TypeError,
    "got a promise",
  );
});
