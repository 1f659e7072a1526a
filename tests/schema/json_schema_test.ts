import type { StandardJSONSchemaV1, StandardSchemaV1 } from "@standard-schema/spec";
import { assert, assertEquals, assertThrows } from "@std/assert";
import { env, parse, schema as s } from "@upfront/core";
import { toMarkdown } from "@upfront/core/generate";
import { Ajv } from "ajv";
import AjvDraft04 from "ajv-draft-04";
import { Ajv2020 } from "ajv/dist/2020.js";
import { anySchema, withInputs } from "../support/any_schema.ts";
import { holds } from "../support/property.ts";
import { exactly } from "../support/types.ts";

const OPTIONS = { strictTypes: false, validateFormats: false, code: { optimize: false } };
const AJV = {
  "draft-07": new Ajv(OPTIONS),
  "draft-2020-12": new Ajv2020(OPTIONS),
  // OpenAPI 3.0 is draft 4, with `nullable` and `example`.
  "openapi-3.0": new AjvDraft04.default({ ...OPTIONS, keywords: ["example"] }),
};
/** OpenAPI 3.0 cannot state a tuple's positions or a record's keys, so it accepts more. */
const LOOSER_IN_OPENAPI = /tuple|record/;

function jsonOf(schema: s.Schema<unknown>, side?: s.Side) {
  const { $schema: _, ...json } = s.toJsonSchema(schema, { side });
  return json;
}

for (const target of ["draft-07", "draft-2020-12", "openapi-3.0"] as const) {
  Deno.test(`Ajv gives the same verdict in ${target}, and accepts each output`, async () => {
    const counts = { valid: 0, invalid: 0 };
    await holds(withInputs(anySchema(false)), ([{ schema, code }, inputs]) => {
      const isExact = target !== "openapi-3.0" || !LOOSER_IN_OPENAPI.test(code);
      // Ajv checks a document against its meta-schema before it compiles it.
      const [accepts, returns] = (["input", "output"] as const).map((side) => {
        const json = s.toJsonSchema(schema, { target, side });
        assertEquals(JSON.parse(JSON.stringify(json)), json);
        return AJV[target].compile(json);
      });
      for (const input of inputs) {
        const result = schema(input);
        if (isExact || result.ok) assertEquals(accepts!(input), result.ok, JSON.stringify(input));
        assert(!result.ok || returns!(result.value), JSON.stringify(result));
        counts[result.ok ? "valid" : "invalid"]++;
      }
    }, 400);
    assert(counts.valid > 1200 && counts.invalid > 1200, JSON.stringify(counts));
  });
}

Deno.test("a schema has the published types of Standard Schema and Standard JSON Schema", () => {
  const schema = s.object({ at: s.dateTime() });
  type Sides = [{ at: string }, { at: Date }];
  const standard: StandardSchemaV1<Sides[0], Sides[1]> & StandardJSONSchemaV1<Sides[0], Sides[1]> =
    schema;
  exactly<Sides[1] | undefined>()(
    undefined as StandardSchemaV1.InferOutput<typeof schema> | undefined,
  );
  const { jsonSchema } = standard["~standard"];
  for (const side of ["input", "output"] as const) {
    const target = "draft-07";
    assertEquals(
      schema["~standard"].jsonSchema[side]({ target, libraryOptions: {} }),
      s.toJsonSchema(schema, { target, side }),
    );
    assertThrows(() => jsonSchema[side]({ target: "draft-04" }), TypeError, "draft-07");
  }
  const { validate } = schema["~standard"];
  assertEquals([validate({}, { libraryOptions: {} })], [{}].map(validate));
  assertThrows(() => s.toJsonSchema(schema, { side: "both" as "input" }), TypeError, "side");
});

Deno.test("a default makes a field optional in the input, and is not in a PATCH", () => {
  const fields = { on: s.nullable(s.optional(s.boolean({ description: "Lit" }), true)) };
  const on = { anyOf: [{ type: "boolean" }, { type: "null" }], description: "Lit" };
  assertEquals(jsonOf(s.object(fields)), {
    type: "object",
    properties: { on: { ...on, default: true } },
  });
  assertEquals(jsonOf(s.partial(fields)), { type: "object", properties: { on } });
  assertEquals(jsonOf(s.object(fields), "output"), {
    type: "object",
    properties: { on },
    required: ["on"],
    additionalProperties: false,
  });
  assertEquals(jsonOf(s.optional(s.optional(s.boolean(), true))), { type: "boolean" });
});

Deno.test("each schema of a value takes a description, and its wrappers keep it", () => {
  const about = { description: "About" };
  const item = s.int();
  const kinds = [s.string, s.text, s.int, s.number, s.boolean, s.unknown];
  const schemas: s.Schema<unknown>[] = [
    ...[...kinds, s.email, s.url, s.uuid, s.date, s.dateTime].map((kind) => kind(about)),
    ...[s.object({}, about), s.partial({}, about), s.params({}, about), s.headers({}, about)],
    ...[s.list(item, about), s.record(item, about), s.tuple([], about), s.union([item], about)],
    ...[s.oneOf([1], about), s.variant("type", { a: {} }, about), s.lazy(() => item, about)],
  ];
  for (const schema of schemas) {
    const wrapped = [s.optional(schema), s.nullish(schema), s.check(schema, () => true, "e")];
    for (const it of [schema, ...wrapped]) assertEquals(jsonOf(it).description, "About");
  }
});

Deno.test("a format has its name, and the output of map() and andThen() is unknown", () => {
  const formats = [s.email(), s.url(), s.uuid(), s.date(), s.dateTime()];
  assertEquals(formats.map((it) => jsonOf(it).format), [
    "email",
    "uri",
    "uuid",
    "date",
    "date-time",
  ]);
  for (const schema of [s.map(s.string(), Number), s.andThen(s.string(), parse.duration)]) {
    assertEquals([jsonOf(schema), jsonOf(schema, "output")], [{ type: "string" }, {}]);
    assertEquals(jsonOf(s.record(s.int(), { key: schema }), "output").propertyNames, {
      type: "string",
    });
  }
});

Deno.test("a pattern is left out if JSON Schema would read it differently", () => {
  const patternOf = (pattern: RegExp) => jsonOf(s.string({ pattern })).pattern;
  for (const kept of [/^a$/, /a/g, /\p{L}/u, /🍐+/u]) assertEquals(patternOf(kept), kept.source);
  const others = [
    /a/i,
    /^a/m,
    /./s,
    /a/y,
    /[a]/v,
    /\-/,
    /a{/,
    /🍐+/,
    /\ud83c/,
    new RegExp("\\p{L}"),
  ];
  for (const other of others) assertEquals(patternOf(other), undefined, `${other}`);
});

Deno.test("the root of an object is marked as one, and lists its keys", () => {
  const object = s.object({ a: s.int() });
  const variant = s.variant("a", { x: {}, y: { b: s.int() } });
  const cases = [
    [s.check(object, () => true, "e"), ["a"]],
    [s.map(object, String), ["a"]],
    [s.lazy(() => s.lazy(() => object)), ["a"]],
    [variant, ["a", "b"]],
    [s.union([s.lazy(() => object), variant]), ["a", "b"]],
  ] as const;
  for (const [schema, keys] of cases) {
    const { type, properties } = jsonOf(schema);
    assertEquals<unknown>([type, Object.keys(properties!)], ["object", keys]);
  }
  assertEquals(jsonOf(s.nullable(object)).type, undefined);
});

function treeOf(leaf: s.Schema<unknown>, name?: string) {
  const tree: s.Schema<unknown> = s.object({
    leaf,
    next: s.optional(s.lazy(() => tree, { name })),
  });
  return tree;
}
const namesIn = (schema: s.Schema<unknown>) => Object.keys(jsonOf(schema).$defs!);

Deno.test("definitions that differ have different names", () => {
  const [ints, texts] = [treeOf(s.int()), treeOf(s.text())];
  assertEquals(new Set([ints, treeOf(s.int()), texts].flatMap(namesIn)).size, 2);
  assertEquals(namesIn(s.tuple([ints, texts, ints])).length, 2);
  const named = s.tuple([treeOf(s.int(), "Tree"), treeOf(s.text(), "Tree")]);
  assertEquals(namesIn(named), ["Tree", "Tree_2"]);
  assertEquals(Object.keys(s.toJsonSchema(named, { target: "draft-07" }).definitions!).length, 2);
});

Deno.test("a lazy schema that is new each time is a TypeError", () => {
  const endless = (): s.Schema<unknown> => s.list(s.lazy(endless));
  assertThrows(() => s.toJsonSchema(endless()), TypeError, "the same schema each time");
  const many = s.tuple(Array.from({ length: 300 }, () => s.lazy(() => s.int())));
  assertEquals(namesIn(many).length, 300);
});

Deno.test("__proto__ stays a key, and no two documents share a part", () => {
  const tree = treeOf(s.optional(s.list(s.oneOf([1, 2])), [1]), "__proto__");
  const schema = s.variant("type", { a: { ["__proto__"]: tree }, b: {} }, { otherwise: "b" });
  const before = JSON.stringify(s.toJsonSchema(schema));
  assertEquals(before.match(/"__proto__":/g)!.length, 4);
  const spoil = (part: unknown) => {
    if (typeof part !== "object" || part === null) return;
    Object.values(part).forEach(spoil);
    if (Array.isArray(part)) part.push("changed");
    else Object.assign(part, { changed: true });
  };
  spoil(s.toJsonSchema(schema));
  assertEquals(JSON.stringify(s.toJsonSchema(schema)), before);
});

Deno.test("env.schemas reads a description and the listed values", () => {
  const table = toMarkdown(
    env.schemas({ LEVEL: s.oneOf(["low", "high"], { description: "Noise" }) }),
  );
  assert(table.includes('"low", "high"') && table.includes("Noise"), table);
});

Deno.test("a PATCH has no default, however deep its field has one", () => {
  const size = s.optional(s.int(), 1);
  const fields = {
    a: s.lazy(() => size),
    b: s.union([size, s.text()]),
    c: s.nullable(s.lazy(() => size)),
  };
  const defaultsIn = (schema: s.Schema<unknown>) =>
    JSON.stringify(jsonOf(schema)).match(/"default":1/g)?.length;
  assertEquals([defaultsIn(s.partial(fields)), defaultsIn(s.object(fields))], [undefined, 3]);
});

Deno.test("the otherwise case has the limits of its tag", () => {
  const event = s.variant("type", { a: {}, b: { type: s.string({ maxLength: 3 }) } }, {
    otherwise: "b",
  });
  const accepts = AJV["draft-2020-12"].compile(s.toJsonSchema(event));
  assertEquals(["new", "long"].map((type) => accepts({ type })), [true, false]);
});
