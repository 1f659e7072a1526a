import { assertEquals, assertThrows } from "@std/assert";
import { schema as s, validate } from "@upfront/core";
import { errorsOf } from "../support/refusals.ts";

const { succeed } = validate;

/** Reads a query, and checks that the records which frameworks make of it give the same result. */
function read<T>(schema: s.Schema<T>, text: string) {
  const query = new URLSearchParams(text);
  const lists = [...query.keys()].map((name) => [name, query.getAll(name)] as const);
  const singles = lists.map(([name, all]) => [name, all.length === 1 ? all[0] : all]);
  for (const entries of [lists, singles]) {
    assertEquals(schema(Object.fromEntries(entries)), schema(query));
  }
  return schema(query);
}

Deno.test("params() converts a text only if its field needs a number or a boolean", () => {
  const schema = s.params({
    page: s.int(),
    ratio: s.number(),
    open: s.boolean(),
    size: s.oneOf([10, 25, "all"]),
    yes: s.oneOf([true]),
    code: s.string(),
    any: s.unknown(),
  });
  assertEquals<unknown>(
    read(schema, "page=02&ratio=1e-1&open=off&size=25&yes=1&code=007&any=1&other=1"),
    succeed({ page: 2, ratio: 0.1, open: false, size: 25, yes: true, code: "007", any: "1" }),
  );
  assertEquals(errorsOf(read(schema, "page=1.0&ratio=1,5&open=ture&size=ALL&yes=0&code=&any=1")), {
    page: ["expected a whole number"],
    ratio: ["expected a number; use a point for decimals, and no commas"],
    open: ["expected true or false (or yes/no, on/off, 1/0)"],
    size: ['expected one of 10, 25, "all"'],
    yes: ["expected one of true"],
    code: ["is required"],
  });
});

Deno.test("in a union, a text is converted only if no member takes it as it is", () => {
  const schema = s.params({ id: s.union([s.int(), s.uuid()]), name: s.union([s.int(), s.text()]) });
  assertEquals(read(schema, "id=7&name=7"), succeed({ id: 7, name: "7" }));
});

Deno.test("an empty text is absent, so a default applies", () => {
  const schema = s.params({
    page: s.optional(s.int(), 1),
    q: s.optional(s.string()),
    ids: s.optional(s.list(s.int()), []),
  });
  assertEquals(read(schema, "page=&q&ids="), succeed({ page: 1, ids: [] }));
  assertEquals(schema({ page: undefined }), succeed({ page: 1, ids: [] }));
});

Deno.test("a list takes one value or many, also with [], and any other field takes one", () => {
  const schema = s.params({ ids: s.list(s.int()), page: s.optional(s.int()) }, { strict: true });
  assertEquals(read(schema, "ids=1"), succeed({ ids: [1] }));
  assertEquals(read(schema, "ids=1&ids=&ids[]=2&ids[]=3"), succeed({ ids: [1, 2, 3] }));
  assertEquals(errorsOf(read(schema, "ids=1&ids=x&page=1&page=2&page[]=1&dry")), {
    "ids.1": ["expected a whole number"],
    page: ["expected at most 1 item"],
    "page[]": ["is not a known field"],
    dry: ["is not a known field"],
  });
  const both = s.params({ ids: s.list(s.int()), "ids[]": s.int() });
  assertEquals(read(both, "ids=1&ids[]=2"), succeed({ ids: [1], "ids[]": 2 }));
});

Deno.test("params() reads inherited names as any others, and refuses what is nested", () => {
  const schema = s.params({ ["__proto__"]: s.list(s.int()), constructor: s.optional(s.int()) });
  assertEquals(
    JSON.stringify(read(schema, "__proto__=1&__proto__=2")),
    '{"ok":true,"value":{"__proto__":[1,2]}}',
  );
  assertEquals(errorsOf(s.params({ a: s.text() })({ a: { b: "1" } })), { a: ["expected text"] });
  assertEquals(errorsOf(schema(new URL("a:b"))), { "": ["expected an object"] });
  assertThrows(() => schema(new Headers()), TypeError, "schema.headers");
});

Deno.test("the JSON beside a query is still read exactly", () => {
  const request = s.object({ query: s.params({ n: s.int() }), n: s.int() });
  assertEquals(errorsOf(request({ query: new URLSearchParams("n=1"), n: "1" })), {
    n: ["expected a number"],
  });
});

Deno.test("headers() ignores the letter case of names, also in a record", () => {
  const schema = s.headers({ "If-Match": s.optional(s.text()), "x-count": s.int() });
  const sent = { "if-match": '"7"', "X-COUNT": "2", other: "a" };
  for (const input of [sent, new Headers(sent)]) {
    assertEquals(schema(input), succeed({ "If-Match": '"7"', "x-count": 2 }));
  }
  assertEquals(errorsOf(schema({ "x-count": "1", "X-Count": "2" })), {
    "x-count": ["expected at most 1 item"],
  });
  assertThrows(() => schema(new URLSearchParams()), TypeError, "schema.params");
});

Deno.test("a list of headers is split at commas, except in quotes and cookies", () => {
  const schema = s.headers({
    "If-None-Match": s.list(s.string()),
    "Set-Cookie": s.list(s.string()),
  });
  const cookie = "a=1; Expires=Thu, 31 Jan 2030 09:30:00 GMT";
  const tags = ['"a,b"', 'W/"c"'];
  const inputs = [
    new Headers([...tags.map((tag) => ["if-none-match", tag]), ["set-cookie", cookie]]),
    { "if-none-match": tags.join(" ,, "), "set-cookie": [cookie] },
  ];
  for (const input of inputs) {
    assertEquals(schema(input), succeed({ "If-None-Match": tags, "Set-Cookie": [cookie] }));
  }
});

Deno.test("a union of queries or of headers chooses as a union of objects does", () => {
  for (const texts of [s.params, s.headers]) {
    const paging = s.union([texts({ page: s.optional(s.int(), 1) }), texts({ cursor: s.text() })]);
    assertEquals(paging({ cursor: "abc", page: undefined }), succeed({ cursor: "abc" }));
    assertEquals(paging({}), succeed({ page: 1 }));
  }
  const paging = s.union([s.params({ page: s.int() }), s.params({ cursor: s.uuid(), n: s.int() })]);
  assertEquals(Object.keys(errorsOf(read(paging, "cursor=abc"))), ["cursor", "n"]);
  const first = s.union([
    s.params({ page: s.optional(s.int(), 1) }),
    s.params({ ids: s.list(s.int()) }),
  ]);
  assertEquals(read(first, "ids[]=7"), succeed({ ids: [7] }));

  const tagged = s.union([
    s.params({ v: s.oneOf([1]), a: s.int() }),
    s.params({ v: s.oneOf([2]), b: s.int() }),
  ]);
  assertEquals(read(tagged, "v=2&b=1"), succeed({ v: 2 as const, b: 1 }));
  assertEquals(errorsOf(read(tagged, "v=2&a=x")), { b: ["is required"] });
  assertEquals(errorsOf(read(tagged, "v=3")), { v: ["expected one of 1, 2"] });
  assertEquals(errorsOf(read(tagged, "v=")), { v: ["is required"] });
  assertThrows(() => tagged(new Headers()), TypeError, "schema.headers");
});

Deno.test("one text is a list if the field refuses it as a single value", () => {
  const schema = s.params({ ids: s.union([s.oneOf(["all"]), s.list(s.int())]) });
  assertEquals(read(schema, "ids=7"), succeed({ ids: [7] }));
  assertEquals(read(schema, "ids=all"), succeed({ ids: "all" as const }));
  assertEquals(errorsOf(read(schema, "ids=x")), { ids: ['expected one of "all"'] });
});

Deno.test("white space is absent, except for string()", () => {
  const schema = s.params({
    q: s.optional(s.text()),
    page: s.optional(s.int(), 1),
    tags: s.list(s.text()),
    gap: s.string(),
  });
  assertEquals(
    read(schema, "q=+&page=+&tags=+&tags=a&gap=+"),
    succeed({ page: 1, tags: ["a"], gap: " " }),
  );
});

Deno.test("a blank keeps its place in a tuple", () => {
  const range = s.tuple([s.int(), s.int()]);
  const schema = s.params({ r: s.optional(range) });
  assertEquals(errorsOf(read(schema, "r=&r=2&r=3")), { r: ["expected at most 2 items"] });
  assertEquals(errorsOf(read(schema, "r=&r=2")), { "r.0": ["is required"] });
  assertEquals(read(schema, "r=&r="), succeed({}));
  assertEquals(s.headers({ r: range })({ r: ",2,3" }).ok, false);
  assertThrows(() => s.params({ r: s.tuple([s.int(), s.object({})]) }), TypeError, "The field r");
});

Deno.test('a field that lists "" gets it, so a flag needs no value', () => {
  const fields = { dry: s.optional(s.oneOf([""])), other: s.optional(s.oneOf(["a"])) };
  assertEquals(read(s.params(fields), "dry&other"), succeed({ dry: "" as const }));
  assertEquals(read(s.params(fields), ""), succeed({}));
  assertEquals(s.headers(fields)(new Headers({ dry: "" })), succeed({ dry: "" as const }));
  assertEquals(s.headers(fields)(new Headers()), succeed({}));
});

Deno.test("a comma in a link's address or title does not end it", () => {
  const links = ['<https://a/x?f=a,b>; title="a\\", b"', "<https://a/y>"];
  const schema = s.headers({ Link: s.list(s.string()) });
  assertEquals(schema({ link: links.join(", ") }), succeed({ Link: links }));
  assertEquals(schema({ link: "a<b, c>d" }), succeed({ Link: ["a<b", "c>d"] }));
});
