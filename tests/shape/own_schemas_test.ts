import { assertEquals, assertStringIncludes } from "@std/assert";
import { env, fp, schema as s, validate } from "@upfront/core";
import { toExample } from "@upfront/core/generate";

/** The value of the variable V, or its message. */
function loaded(shape: env.Shape, V?: string): unknown {
  const result = env.load(shape, { source: V === undefined ? {} : { V }, onWarning() {} });
  return result.ok ? result.value : result.error[0].message;
}
const custom = (schema: s.Schema<unknown>, text: string) => loaded(env.custom("V", schema), text);
const ports = s.list(s.int(), { separator: ";" });

Deno.test("our own schemas convert a variable's text, in schemas(), custom() and list()", () => {
  assertEquals(loaded(env.schemas({ V: s.int() }), "5"), { V: 5 });
  assertEquals([custom(s.boolean(), "off"), custom(s.oneOf([10, "all"]), "10")], [false, 10]);
  assertEquals(loaded(env.list("V", { of: s.number({ min: 0 }) }), "1, 2.5"), [1, 2.5]);
  assertEquals(custom(s.int({ min: 6 }), "5"), 'expected a whole number of at least 6, got "5"');
  assertEquals([custom(s.optional(s.text(), "a"), " "), custom(s.string(), " ")], ["a", " "]);
});

Deno.test("a text that the schema takes as it is stays a text, and json() reads exactly", () => {
  for (const first of [s.int(), s.oneOf(["a", 5])]) {
    assertEquals(custom(s.union([first, s.string()]), "5"), "5");
  }
  assertStringIncludes(`${loaded(env.json("V", { schema: s.int() }), '"5"')}`, "expected a number");
});

Deno.test("a list needs its separator", () => {
  assertEquals([custom(ports, "1; 2;"), custom(ports, "1")], [[1, 2], [1]]);
  assertEquals(loaded(env.custom("V", ports, { allowEmpty: true }), ""), []);
  const either = s.union([s.oneOf(["all"]), ports]);
  assertEquals([custom(either, "all"), custom(either, "7")], ["all", [7]]);
  assertStringIncludes(`${custom(either, "al")}`, 'expected one of "all"');
  assertStringIncludes(`${custom(either, "1;x")}`, "1: expected a whole number");
  assertStringIncludes(`${custom(s.list(s.text()), "a,b")}`, "give s.list a separator");
  assertStringIncludes(`${custom(s.object({}), "{}")}`, "read it with env.json");
});

Deno.test("no message about our own schema mentions zod", () => {
  const notes: string[] = [];
  env.load(env.custom("V", s.map(s.string(), Boolean)), {
    source: { V: "false" },
    onWarning: (it) => notes.push(it.message),
  });
  assertStringIncludes(notes[0]!, "use s.boolean()");
  const refused = custom(s.andThen(s.string(), s.int()), "5");
  assertEquals([notes[0], refused].filter((it) => `${it}`.includes("z.")), []);
});

Deno.test("defaults, descriptions and secrets work as they do for another library's schema", () => {
  const shape = env.schemas({
    PORTS: s.optional(ports, [80, 443]),
    SINCE: s.optional(s.dateTime(), "2030-01-31T09:30:00.000Z"),
    SIZE: s.optional(s.int({ description: "Rows on a page" }), 20),
    API_KEY: s.int(),
  });
  const example = toExample(shape);
  assertStringIncludes(example, "# Rows on a page\n");
  const defaults = Array.from(
    example.matchAll(/^# (\w+)=["']?([^"'\n]+)/gm),
    ([, name, text]) => [name, text],
  );
  const source = { API_KEY: "1" };
  assertEquals(defaults.length, 3);
  assertEquals(
    env.load(shape, { source: { ...source, ...Object.fromEntries(defaults) } }),
    env.load(shape, { source }),
  );
  const report = validate.format(fp.unwrapError(env.load(shape, { source: { API_KEY: "plum" } })));
  assertEquals([report.startsWith("API_KEY "), report.includes("plum")], [true, false]);
});
