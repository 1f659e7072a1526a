import { assert, assertEquals } from "@std/assert";
import { schema as s } from "@upfront/core";
import * as fc from "fast-check";
import { anySchema, anyTextFields, withInputs } from "../support/any_schema.ts";
import { testBothWays } from "../support/compiled.ts";
import { holds } from "../support/property.ts";
import { explained } from "../support/refusals.ts";

type Any = s.Schema<unknown>;

/** Each value in `sent` is at the same place in `value`. Only defaults may add keys. */
function assertKept(sent: unknown, value: unknown, hasDefaults: boolean): void {
  if (typeof sent !== "object" || sent === null) return assertEquals(value, sent);
  assertEquals(Array.isArray(value), Array.isArray(sent));
  const { sentTag, ...kept } = value as Record<string, unknown>;
  if (sentTag !== undefined) kept.type = sentTag;
  for (const [key, part] of Object.entries(sent)) assertKept(part, kept[key], hasDefaults);
  if (!hasDefaults || Array.isArray(sent)) {
    assertEquals(Object.keys(kept).sort(), Object.keys(sent).sort());
  }
}

const HAS_A_DEFAULT = /optional\(\[/;

testBothWays(
  "under strict, a success has every value that was sent, and the input is not changed",
  async (finish) => {
    const counts = { valid: 0, invalid: 0 };
    await holds(withInputs(anySchema(true)), ([{ schema: declared, code }, inputs]) => {
      const schema = finish(declared);
      for (const input of inputs) {
        const before = JSON.stringify(input);
        const result = explained(schema(input));
        assertEquals(JSON.stringify(input), before);
        if (result.ok) assertKept(input, result.value, HAS_A_DEFAULT.test(code));
        counts[result.ok ? "valid" : "invalid"]++;
      }
    }, 500);
    assert(counts.valid > 1500 && counts.invalid > 1500, JSON.stringify(counts));
  },
);

testBothWays(
  "brackets around a union's members change neither its value nor its errors",
  async (finish) => {
    const members = fc.array(withInputs(anySchema(false)), { minLength: 3, maxLength: 3 });
    await holds(members, (generated) => {
      const [a, b, c] = generated.map(([{ schema }]) => schema) as [Any, Any, Any];
      const left = finish(s.union([finish(s.union([a, b])), c]));
      const right = finish(s.union([a, s.lazy(() => s.union([b, c]))]));
      for (const input of generated.flatMap(([, inputs]) => inputs)) {
        const flat = s.union([a, b, c])(input);
        assertEquals([left(input), right(input)], [flat, flat]);
      }
    }, 150);
  },
);

testBothWays(
  "a query and headers give the value that JSON with the same data gives",
  async (finish) => {
    let compared = 0;
    await holds(anyTextFields, ({ members, inputs }) => {
      for (const input of inputs) {
        const pairs = Object.entries(input).flatMap(([key, it]) =>
          [it].flat().map((one) => [key, `${one}`])
        );
        // One of the members must take it as it is, since a text can also stand for another type.
        const fitting = members.filter((fields) => s.object(fields, { strict: true })(input).ok);
        const hasBlanks = Object.values(input).some((it) =>
          `${it}` === "" || [it].flat().includes("")
        );
        if (fitting.length === 0 || hasBlanks) continue;
        const others = members.filter((fields) =>
          Object.keys(input).some((key) => !(key in fields))
        );
        const unionOf = (make: (fields: Record<string, Any>) => Any) =>
          finish(s.union([...others, fitting[0]!].map((it) => make(it))));
        const expected = unionOf(s.object)(input);
        assertEquals(unionOf(s.params)(new URLSearchParams(pairs)), expected);
        assertEquals(unionOf(s.headers)(new Headers(pairs)), expected);
        compared++;
      }
    }, 300);
    assert(compared > 1000, `${compared}`);
  },
);
