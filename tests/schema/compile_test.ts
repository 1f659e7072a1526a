import { assert, assertEquals, assertThrows } from "@std/assert";
import { fp, schema as s, validate } from "@upfront/core";
import { anySchema, seenByRules, withInputs } from "../support/any_schema.ts";
import { program, urlOf } from "../support/process.ts";
import { holds } from "../support/property.ts";
import { errorsOf } from "../support/refusals.ts";

type Any = s.Schema<unknown>;

/** The result with its keys in order, and each value that a rule has seen. */
function observed(schema: Any, input: unknown) {
  seenByRules.length = 0;
  const result = schema(input);
  return { result, text: JSON.stringify(result), seen: [...seenByRules] };
}

function assertAlike(schema: Any, inputs: readonly unknown[]): void {
  const compiled = s.compile(schema);
  for (const input of inputs) assertEquals(observed(compiled, input), observed(schema, input));
}

const watched = (schema: Any) => s.check(schema, (it) => seenByRules.push(it) > 0, "is not shown");

Deno.test("a compiled schema has the same values, key order, errors, rule calls and JSON Schema", async () => {
  let ruleCalls = 0;
  await holds(withInputs(anySchema(false)), ([{ schema }, inputs]) => {
    const outer = s.object({ first: watched(schema), last: s.optional(schema) });
    assertAlike(schema, inputs);
    assertAlike(outer, inputs.map((first, i) => ({ last: inputs.at(i - 1), first })));
    ruleCalls += seenByRules.length;
    const json = (it: Any) => fp.attempt(() => s.toJsonSchema(it), String);
    assertEquals(json(s.compile(schema)), json(schema));
  }, 600);
  assert(ruleCalls > 200, `${ruleCalls}`);
});

Deno.test("only a compiled schema runs generated code, down to the innermost object", () => {
  const frames = s.map(s.int(), () => new Error().stack!.includes("eval at"));
  const inner = s.object({ a: frames });
  const wrapped = [
    [inner, { a: 1 }],
    [s.partial({ a: frames }), { a: 1 }],
    [s.list(s.meta(s.nullable(inner), { name: "A" })), [{ a: 1 }]],
    [s.record(s.lazy(() => s.union([s.int(), s.check(inner, () => [])]))), { k: { a: 1 } }],
    [s.variant("type", { x: { a: frames } }), { type: "x", a: 1 }],
  ] as [Any, unknown][];
  for (const [schema, input] of wrapped) {
    const results = [schema, s.compile(schema)].map((it) => JSON.stringify(fp.unwrap(it(input))));
    assertEquals(results.map((it) => it.includes('"a":true')), [false, true]);
  }
});

Deno.test("a key is only ever quoted, and a special one is set as the plain schema sets it", () => {
  const keys = ['a"]; throw 1; //', "a\nb\u2028c", "\\", "`${x}`", "", "\ud800", "default"];
  const special = ["__proto__", "constructor", "toString", "1000", "sent", "value0"];
  for (const key of [...keys, ...special]) {
    const sent = JSON.parse(`{ ${JSON.stringify(key)}: { "x": 1 }, "z": 2 }`);
    for (const field of [s.unknown(), s.optional(s.unknown())]) {
      const schema = s.object({ z: s.int(), [key]: field });
      assertAlike(schema, [sent, { z: 2 }]);
      const value = fp.unwrap(s.compile(schema)(sent));
      assertEquals([Object.hasOwn(value, key), Object.getPrototypeOf(value)], [
        true,
        Object.prototype,
      ]);
    }
  }
});

Deno.test("an inherited key was not sent", () => {
  class Account {
    name = "mia";
    get role() {
      return "admin";
    }
  }
  const heir = Object.assign(Object.create({ role: "admin" }), { name: "mia" });
  const bare = Object.assign(Object.create(null), { name: "mia" });
  const account = s.object({ name: s.string(), role: s.optional(s.string()) });
  assertAlike(account, [heir, bare, new Account(), new Map(), new Date(0), [], "mia", null]);
  assertEquals(s.compile(account)(heir), validate.succeed({ name: "mia" }));
});

Deno.test("a polluted Object.prototype adds no key, even after the code has been optimized", async () => {
  const { stdout } = await program(
    `
    import * as s from "${urlOf("schema.ts")}";
    const user = s.compile(s.object({ name: s.string(), role: s.optional(s.string()) }));
    for (let i = 0; i < 200_000; i++) user({ name: "mia" });
    Object.assign(Object.prototype, { name: "eve", role: "admin" });
    console.log(JSON.stringify([{}, { name: "mia" }, { name: "mia", role: "guest" }].map(user)));`,
    [],
  );
  assertEquals(JSON.parse(stdout), [
    fp.err([{ path: ["name"], error: "is required" }]),
    validate.succeed({ name: "mia" }),
    validate.succeed({ name: "mia", role: "guest" }),
  ]);
});

Deno.test("a field that becomes undefined keeps or loses its key, as in the plain schema", () => {
  const blank = watched(s.map(s.string(), (text) => text || undefined));
  const fields = { a: blank, b: s.optional(blank), c: s.map(s.optional(s.int()), () => undefined) };
  const inputs = [{ a: "", b: "", c: 1 }, { a: "x", b: "" }, { a: "x" }, { a: "x", b: "y", c: 1 }];
  for (const schema of [s.object(fields), s.partial(fields)]) {
    assertAlike(schema, inputs);
    const keysBy = (it: Any) => inputs.map((input) => Object.keys(fp.unwrap(it(input)) as object));
    assertEquals(keysBy(s.compile(schema)), keysBy(schema));
  }
});

Deno.test("a string keeps each of its limits", () => {
  const all = [{}, { minLength: 2 }, { maxLength: 0 }, { pattern: /b/ }];
  for (const field of [...all.map((it) => s.string(it)), s.text(), s.nullish(s.boolean())]) {
    assertAlike(s.object({ a: field }), ["a", " a ", "", true, null, 1].map((a) => ({ a })));
  }
});

Deno.test("a schema may refer to its own compiled form", () => {
  type Tree = { id: number; next?: Tree; children: Tree[] };
  const tree: s.Schema<Tree> = s.compile(s.object({
    id: s.int(),
    next: s.optional(s.lazy(() => tree)),
    children: s.list(s.lazy(() => tree)),
  }));
  const leaf = { id: 2, children: [] };
  const sent = { id: 1, next: leaf, children: [{ ...leaf, next: leaf }] };
  assertEquals(tree(sent), validate.succeed(sent));
  assertEquals(errorsOf(tree({ id: 1, children: [{}] })), {
    "children.0.id": ["is required"],
    "children.0.children": ["is required"],
  });
});

Deno.test("a compiled schema works in form() and fieldsOf(), and may contain a form or a query", () => {
  const fields = { n: s.int(), isOn: s.boolean() };
  const sent = new URLSearchParams("n=7&isOn=on");
  const compiled = s.compile(s.object(fields));
  const readers = [
    s.form(compiled),
    s.params(s.fieldsOf(compiled)),
    s.compile(s.form(s.object(fields))),
    s.compile(s.params(fields)),
  ];
  for (const read of readers) assertEquals(read(sent), validate.succeed({ n: 7, isOn: true }));
  assertThrows(() => s.compile(fields as never), TypeError, "a schema for compile");
});

Deno.test("where V8 forbids generated code, a compiled schema reads as the plain one does", async () => {
  const code = `import * as s from "${urlOf("schema.ts")}";
    const schema = s.compile(s.object({ a: s.list(s.object({ b: s.int() })) }));
    console.log(schema({ a: [{ b: 1 }] }).ok, schema({ a: [{}] }).ok);
    try { new Function(""); } catch (error) { console.log(error.name); }`;
  const { stdout } = await program(code, ["--v8-flags=--disallow-code-generation-from-strings"]);
  assertEquals(stdout, "true false\nEvalError\n");
});

Deno.test("objects with a key such as 300 stay small", async () => {
  const code = `import * as s from "${urlOf("schema.ts")}";
    const sent = Array(30_000).fill({ 300: 1, a: 1 });
    const a = s.int();
    for (const row of [s.object({ 300: s.optional(a) }), s.object({ a }, { rest: a })]) {
      console.log(s.compile(s.list(row))(sent).ok);
    }`;
  const { stdout } = await program(code, ["--v8-flags=--max-old-space-size=64"]);
  assertEquals(stdout, "true\ntrue\n");
});
