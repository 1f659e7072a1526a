import { assert, assertEquals, assertThrows } from "@std/assert";
import { fp, parse, schema as s, validate } from "@upfront/core";
import { testBothWays } from "../support/compiled.ts";
import { COSTLY_FOR_SCHEMAS, replyTo } from "../support/costly_requests.ts";
import { errorsOf } from "../support/refusals.ts";

const MORE = { path: [], error: "has more errors than are shown" };
const zeros = (count: number) => Array(count).fill(0);
const keyed = <T>(count: number, value: T) =>
  Object.fromEntries(zeros(count).map((_, i) => [`k${i}`, value]));

type Container = (count: number, item: s.Schema<unknown>) => [s.Schema<unknown>, unknown];
const CONTAINERS: Record<string, Container> = {
  "a list": (count, item) => [s.list(item), zeros(count)],
  "a record": (count, item) => [s.record(item), keyed(count, 0)],
  "an object": (count, item) => [s.object(keyed(count, item)), keyed(count, 0)],
  "an object of lists": (count, item) => [
    s.object(keyed(count / 100, s.list(item))),
    keyed(count / 100, zeros(100)),
  ],
};

for (const [name, container] of Object.entries(CONTAINERS)) {
  testBothWays(`${name} keeps 1,000 errors, then stops and says that there are more`, (finish) => {
    let calls = 0;
    const item = s.check(s.int(), () => ++calls < 0, "is wrong");
    const errorsFor = (count: number) => {
      const [schema, input] = container(count, item);
      return fp.unwrapError(finish(schema)(input));
    };
    const all = errorsFor(1000);
    assertEquals<unknown>(errorsFor(5000), [...all, MORE]);
    // An inner list counts only its own errors, so it is read to its end.
    assertEquals([all.length, calls], [1000, name === "an object of lists" ? 2100 : 2001]);
  });
}

testBothWays("unknown keys and the errors of andThen() have the same limit", (finish) => {
  const strict = s.object({ k0: s.int() }, { strict: true });
  const many = s.andThen(s.int(), () => validate.traverse(zeros(5000), parse.text));
  for (const result of [finish(strict)(keyed(5000, 0)), finish(many)(1)]) {
    assertEquals<unknown>(fp.unwrapError(result).slice(1000), [MORE]);
  }
});

testBothWays("once a call has made 200,000 errors, each container stops at its first", (finish) => {
  // Each row makes 1,000 errors in the first member, which are discarded.
  const rows = s.list(s.union([s.list(s.text()), s.list(s.int())]));
  const schema = finish(s.object({ rows, words: s.list(s.text()) }));
  const errorsAfter = (count: number) =>
    fp.unwrapError(schema({ rows: Array(count).fill(zeros(1000)), words: zeros(5) }));
  assertEquals(errorsAfter(199).length, 5);
  assertEquals(errorsAfter(200), [{ path: ["words", 0], error: "expected text" }, MORE]);
  assertEquals(rows(Array(300).fill(zeros(1000))).ok, true);
});

testBothWays("past that limit, a union does not guess which member was meant", (finish) => {
  const rows = s.list(s.union([s.list(s.text()), s.list(s.int())]));
  const errorsAfter = (count: number) =>
    fp.unwrapError(rows([...Array(count).fill(zeros(1000)), [0, 0, null]]));
  assertEquals(errorsAfter(1), [{ path: [1, 2], error: "expected a number" }]);
  assertEquals(errorsAfter(201), [{ path: [201], error: "is not valid" }, MORE]);
  const byKeys = s.list(s.union([s.object({ a: s.int() }), s.object({ b: s.int() })]));
  const sent = [...Array(200_001).fill({ b: 1 }), { b: "" }];
  assertEquals(fp.unwrapError(finish(byKeys)(sent))[0].path, [200_001, "b"]);
});

testBothWays("a union lists the keys of a large object once", (finish) => {
  let listings = 0;
  const sent = new Proxy(keyed(101, 0), { ownKeys: (it) => (listings++, Reflect.ownKeys(it)) });
  const union = s.union(
    zeros(30).map((_, i) => s.object({ [`f${i}`]: s.int() }, { strict: true })),
  );
  assertEquals([finish(union)(sent).ok, listings], [false, 1]);
});

Deno.test("a long key is shortened in a path", () => {
  const [{ path }] = fp.unwrapError(s.record(s.text())({ ["k".repeat(201)]: 0 }));
  assertEquals(path, [`${"k".repeat(199)}…`]);
});

function nested(levels: number, wrap: (inner: unknown) => unknown) {
  let value: unknown = null;
  for (let i = 0; i < levels; i++) value = wrap(value);
  return value;
}

testBothWays(
  "data may be nested 256 levels deep, and deeper data does not overflow the stack",
  (finish) => {
    const recursive = (wrap: (inner: s.Schema<unknown>) => s.Schema<unknown>) => {
      const schema: s.Schema<unknown> = s.nullable(wrap(s.lazy(() => schema)));
      return finish(schema);
    };
    const inObject = (a: unknown) => ({ a });
    const cases = [
      [recursive((a) => s.object({ a })), inObject],
      [recursive((a) => s.object({ a, ...keyed(149, s.optional(s.int())) })), inObject],
      [recursive((a) => s.object({ a, ...keyed(1000, s.optional(s.int())) })), inObject],
      [recursive((a) => s.record(a)), inObject],
      [recursive((a) => s.list(a)), (a: unknown) => [a]],
      [recursive((a) => s.union([s.object({ a }), s.partial({ a })])), inObject],
      [recursive((a) => s.object({ a: s.andThen(s.unknown(), a) })), inObject],
    ] as const;
    for (const [schema, wrap] of cases) {
      assertEquals(errorsOf(schema(nested(256, wrap))), {});
      for (const levels of [257, 100_000]) {
        assertEquals(Object.values(errorsOf(schema(nested(levels, wrap)))), [[
          "is nested too deeply",
        ]]);
      }
    }
    assertEquals(
      finish(s.list(s.list(s.object({ a: s.record(s.int()) }))))(Array(300).fill([{ a: {} }])).ok,
      true,
    );
  },
);

Deno.test("if the stack fills up within that depth, the input is nested too deeply", () => {
  let schema: s.Schema<unknown> = s.object({ a: s.lazy(() => outer) });
  for (let i = 0; i < 30; i++) {
    schema = s.check(s.union([schema, s.object({ b: s.int() })]), () => true, "e");
  }
  const outer: s.Schema<unknown> = s.nullable(schema);
  assertEquals(errorsOf(outer(nested(256, (a) => ({ a })))), { "": ["is nested too deeply"] });

  const endless = (): boolean => endless();
  assertThrows(() => s.object({ a: s.check(s.int(), endless, "e") })({ a: 1 }), RangeError);
  const deep: s.Schema<unknown> = s.union([
    s.list(s.lazy(() => deep)),
    s.map(s.nullable(s.int()), () => BigInt(0.5)),
  ]);
  assertThrows(() => deep(nested(100, (a) => [a])), RangeError);
});

for (const [name, ofSize] of Object.entries(COSTLY_FOR_SCHEMAS)) {
  Deno.test(`the reply to a costly request is under 2 MB: ${name}`, async () => {
    const request = ofSize(1);
    const response = await replyTo(request, request.body());
    assertEquals(response.status, request.status);
    assert((await response.bytes()).length < 2e6);
  });
}
