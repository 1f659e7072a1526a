import { assertEquals, assertThrows } from "@std/assert";
import { schema as s, validate } from "@upfront/core";

type Any = s.Schema<unknown>;
// deno-lint-ignore no-explicit-any
const jsonOf = (schema: Any, options?: s.JsonSchemaOptions): any => {
  const { $schema: _, ...json } = s.toJsonSchema(schema, options);
  return json;
};
const fieldOf = (it: Any, options?: s.JsonSchemaOptions) =>
  jsonOf(s.object({ it }), options).properties.it;
const ALL = {
  title: "On",
  description: "Lit",
  examples: [true],
  deprecated: true,
  readOnly: true,
  writeOnly: false,
  "x-a": [1],
};
const BOOLEAN = { type: "boolean" };
const user = s.meta(s.object({ on: s.boolean() }), { name: "User", description: "A user" });
const USER = {
  type: "object",
  properties: { on: BOOLEAN },
  required: ["on"],
  description: "A user",
};

Deno.test("meta() changes only the JSON Schema, and survives optional() and nullable()", () => {
  const on = s.meta(s.boolean({ description: "Old" }), ALL);
  assertEquals([on(true).ok, on(1).ok], [true, false]);
  for (const side of ["input", "output"] as const) {
    assertEquals(fieldOf(s.optional(on), { side }), { ...BOOLEAN, ...ALL });
    assertEquals(fieldOf(s.nullish(on), { side }), { anyOf: [BOOLEAN, { type: "null" }], ...ALL });
  }
  assertEquals(s.form(user)({ on: "on" }), validate.succeed({ on: true }));
  assertEquals(Object.keys(s.fieldsOf(user)), ["on"]);
  assertThrows(() => s.meta(on, { type: "string" } as never), TypeError, "does not take type");
  assertThrows(() => s.meta(on, { name: "a/b" }), TypeError, "The name of schema.meta");
});

Deno.test("no document shares an array with another, or with the declaration", () => {
  const given = { examples: [[1]], "x-a": [1] };
  const schema = s.meta(s.list(s.int()), given);
  const before = JSON.stringify(jsonOf(schema));
  for (const it of [given, jsonOf(schema), jsonOf(schema, { side: "output" })]) {
    for (const array of [it.examples[0], it.examples, it["x-a"]]) array.push(2);
  }
  assertEquals(JSON.stringify(jsonOf(schema)), before);
});

Deno.test("a name makes a definition that holds the annotations, and a default stays beside it", () => {
  const plain = s.object({ on: s.boolean() });
  const lazy = s.lazy(() => plain, { name: "User", description: "A user" });
  const $ref = "#/$defs/User";
  for (const named of [user, lazy, s.lazy(() => user), s.lazy(() => user, { name: "User" })]) {
    const fields = {
      a: named,
      b: s.optional(named, { on: true }),
      c: s.meta(named, { title: "C" }),
    };
    const { properties, $defs } = jsonOf(s.object(fields));
    assertEquals(properties, {
      a: { $ref },
      b: { $ref, default: { on: true } },
      c: { $ref, title: "C" },
    });
    assertEquals($defs, { User: USER });
  }
  const other = s.lazy(() => plain, { name: "User", description: "The author" });
  assertEquals(jsonOf(s.tuple([lazy, other])).prefixItems, [{ $ref }, {
    $ref,
    description: "The author",
  }]);
});

Deno.test("a recursive schema with a name has one definition", () => {
  const tree: Any = s.meta(s.list(s.lazy(() => tree)), { name: "Tree" });
  assertEquals(jsonOf(tree).$defs, { Tree: { type: "array", items: { $ref: "#/$defs/Tree" } } });
});

Deno.test("draft-07 has no deprecated beside a $ref", () => {
  const old = s.meta(user, { deprecated: true });
  assertEquals(fieldOf(old, { target: "draft-07" }), { $ref: "#/definitions/User" });
  assertEquals([
    fieldOf(old).deprecated,
    fieldOf(s.nullable(old), { target: "draft-07" }).deprecated,
  ], [true, true]);
});

Deno.test("each target has its own form for a root that is named, or is a choice of objects", () => {
  assertEquals(jsonOf(user), { ...USER, $ref: "#/$defs/User", $defs: { User: USER } });
  assertEquals(jsonOf(user, { target: "draft-07" }), { ...USER, definitions: { User: USER } });
  assertEquals(jsonOf(user, { target: "openapi-3.0" }), {
    $ref: "#/definitions/User",
    definitions: { User: USER },
  });

  const choice = s.variant("by", { card: {}, cash: {} });
  const { type, anyOf, $ref, $defs } = jsonOf(choice);
  assertEquals([type, $defs[$ref.split("/")[2]]], ["object", { anyOf }]);
  assertEquals(Object.keys(jsonOf(choice, { target: "draft-07" })), [
    "type",
    "properties",
    "anyOf",
  ]);
  assertEquals(Object.keys(jsonOf(choice, { target: "openapi-3.0" })), ["anyOf"]);
  assertEquals(jsonOf(s.lazy(() => s.object({}))).$ref, undefined);
});

Deno.test("the root of a query or of headers is never a $ref", () => {
  const query = s.params({ on: s.boolean() });
  for (
    const it of [
      s.meta(query, { name: "Query" }),
      s.lazy(() => s.headers({}), { name: "Headers" }),
      s.union([query, query]),
    ]
  ) {
    for (const target of ["draft-2020-12", "openapi-3.0"] as const) {
      assertEquals(jsonOf(it, { target }).$ref, undefined);
    }
  }
});

Deno.test("a schema in andThen() is the output side, which keeps all annotations but the examples", () => {
  const sent = s.meta(s.email(), { description: "To reach you", examples: ["Mia@example.com"] });
  const lower = s.andThen(s.map(sent, (it) => it.toLowerCase()), s.string({ maxLength: 99 }));
  assertEquals(fieldOf(lower), fieldOf(sent));
  assertEquals(fieldOf(lower, { side: "output" }), {
    type: "string",
    maxLength: 99,
    description: "To reach you",
  });
  assertEquals(fieldOf(s.file()), { type: "string", format: "binary" });
});

// OpenAPI 3.0

const V3 = { target: "openapi-3.0" } as const;
const NULL = { type: "string", nullable: true, enum: [null] };
const REF = { $ref: "#/definitions/User" };

Deno.test("openapi-3.0 has its own keywords", () => {
  const STRING = { type: "string" };
  const cases: [Any, unknown][] = [
    [s.nullable(s.boolean()), { ...BOOLEAN, nullable: true }],
    [s.nullable(s.oneOf(["a", null])), { type: "string", nullable: true, enum: ["a", null] }],
    [s.oneOf([null]), NULL],
    [s.nullable(user), { anyOf: [REF, NULL] }],
    [s.nullable(s.union([s.boolean(), s.string()])), { anyOf: [BOOLEAN, STRING, NULL] }],
    [s.meta(s.oneOf([false]), { examples: [false, false] }), {
      ...BOOLEAN,
      enum: [false],
      example: false,
    }],
    [s.number({ above: 0, min: 0, below: 2, max: 1 }), {
      type: "number",
      minimum: 0,
      exclusiveMinimum: true,
      maximum: 1,
    }],
    [s.tuple([s.boolean(), s.string()]), {
      type: "array",
      items: { anyOf: [BOOLEAN, STRING] },
      minItems: 2,
      maxItems: 2,
    }],
    [s.tuple([]), { type: "array", items: {}, minItems: 0, maxItems: 0 }],
    [s.meta(user, { deprecated: true }), { allOf: [REF], deprecated: true }],
    [s.record(s.nullable(s.string()), { key: s.uuid() }), {
      type: "object",
      additionalProperties: { ...STRING, nullable: true },
    }],
    [s.object({ const: s.meta(s.unknown(), { "x-a": { const: 1 } }) }), {
      type: "object",
      properties: { const: { "x-a": { const: 1 } } },
      required: ["const"],
    }],
  ];
  for (const [schema, json] of cases) assertEquals(fieldOf(schema, V3), json);
  const closedness = [false, true].map((strict) =>
    s.toJsonSchema(s.object({}, { strict }), { ...V3, side: "output" })
  );
  assertEquals(closedness, [{ type: "object", properties: {} }, {
    type: "object",
    properties: {},
    additionalProperties: false,
  }]);
});

Deno.test("in openapi-3.0, an output that differs from its input has a name of its own", () => {
  const page = s.meta(s.object({ size: s.optional(s.int(), 20) }), { name: "Page" });
  const search = s.meta(s.object({ page, user }), { name: "Search" });
  const namesOn = (side: s.Side) => Object.keys(jsonOf(search, { ...V3, side }).definitions);
  assertEquals(namesOn("input"), ["Page", "User", "Search"]);
  assertEquals(namesOn("output"), ["PageOutput", "User", "SearchOutput"]);
  assertEquals(Object.keys(jsonOf(search, { side: "output" }).$defs), ["Page", "User", "Search"]);
});
