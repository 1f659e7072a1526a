import { assert, assertEquals, assertStringIncludes, assertThrows } from "@std/assert";
import * as fc from "fast-check";
import { fp, parse, validate } from "@upfront/core";
import { holds } from "../support/property.ts";
import { messageOf } from "../support/refusals.ts";
import { FORM_TYPE, JSON_TYPE, MULTIPART, part, post } from "../support/requests.ts";

const { error, succeed } = validate;
const form = (query: string) => parse.form(new URLSearchParams(query));

Deno.test("form() nests by dots, brackets and indexes", () => {
  assertEquals(
    form("a.b=1&a[c]=2&r[1].x=3&r.0[x]=4&t[]=5&m=6&m=7&n.k=8&n[k]=9&0=z&q[a.b]=y&q[07]=x"),
    succeed({
      a: { b: "1", c: "2" },
      r: [{ x: "4" }, { x: "3" }],
      t: ["5"],
      m: ["6", "7"],
      n: { k: ["8", "9"] },
      0: "z",
      q: { "a.b": "y", "07": "x" },
    }),
  );
});

Deno.test("form() keeps a name that is not a path as one key", () => {
  for (const name of ["", "a[", "a]", "a..b", ".a", "a.", "[a]", "a[b]c"]) {
    assertEquals(parse.form(new URLSearchParams([[name, "1"]])), succeed({ [name]: "1" }));
  }
});

Deno.test("form() reads a flat record, and changes nothing in it", () => {
  const record = { "a.b": ["1"], "c[]": "2", d: undefined, e: { f: 1 } };
  assertEquals(parse.form(record), succeed({ a: { b: ["1"] }, c: ["2"], e: { f: 1 } }));
  assertEquals(parse.form({ ...record, "e.g": "3" }).ok, false);
  assertEquals(record.e, { f: 1 });
  assertEquals(parse.form(new Map([["a", "1"]])), error("expected form data"));
  assertThrows(() => parse.form(new Request("http://app")), TypeError, "parse.body");
});

Deno.test("form() refuses a name that is used in two ways, in either order", () => {
  const names = ["a", "a.b", "a[0]", "a[]"];
  for (const first of names) {
    const isSame = (name: string) => name.replace("[]", "") === first.replace("[]", "");
    for (const second of names.filter((it) => !isSame(it))) {
      assertStringIncludes(
        messageOf(form(`${first}=1&${first}=2&${second}=3`)),
        `${second} conflicts`,
      );
    }
  }
  assertStringIncludes(messageOf(form("a[][b]=1")), "write an index");
  assert(messageOf(form("<b>=1&<b>.c=2")).startsWith("a field conflicts"));
});

Deno.test("form() reads a name with and without [] as one repeated name", () => {
  assertEquals(form("tags=&tags[]=a&tags=b"), succeed({ tags: ["", "a", "b"] }));
  assertEquals(form("a[b][]=1&a.b=2"), succeed({ a: { b: ["1", "2"] } }));
});

Deno.test("form() limits the keys of a name, the fields and the groups", () => {
  assertEquals([31, 32].map((dots) => form(`a${".a".repeat(dots)}=1`).ok), [true, false]);
  assertEquals(form("a&".repeat(20_000)).ok, true);
  for (const data of [new URLSearchParams("a&".repeat(20_001)), { a: Array(20_001).fill("") }]) {
    assertEquals(parse.form(data), error("expected a form of at most 20000 fields"));
  }
  const groups = (count: number) =>
    form(Array.from({ length: count }, (_, i) => `g${i}${".a".repeat(10)}`).join("&"));
  assertEquals(groups(10_000).ok, true);
  assertEquals(groups(10_001), error("expected a form with fewer nested groups"));
});

Deno.test("form() builds arrays only while they skip fewer than 10,000 indexes in all", () => {
  const areArrays = (query: string) => Object.values(fp.unwrap(form(query))).map(Array.isArray);
  assertEquals(areArrays("a[9999]=1"), [true]);
  assertEquals(areArrays("a[10000]=1&b[3]=1"), [false, true]);
  assertEquals(areArrays("a[5000]=1&b[5000]=1"), [true, false]);
  assertEquals(areArrays("a[5000]=1&a[0]=1&b[5000]=1"), [true, true]);
  assertEquals(areArrays(Array.from({ length: 15_000 }, (_, i) => `a[${14_999 - i}]`).join("&")), [
    true,
  ]);
});

Deno.test("record() reads ids of any digits from a form, and still refuses a list", () => {
  const read = (query: string) => validate.record(fp.unwrap(form(query)).qty, parse.int);
  const idLists = [["17", "42"], ["007"], ["48211"], ["0", "1"], ["07", "17"], ["17", "07"], [
    "9".repeat(30),
    "3",
  ]];
  for (const ids of idLists) {
    const result = read(ids.map((id) => `qty[${id}]=2`).join("&"));
    assertEquals(result, succeed(Object.fromEntries(ids.map((id) => [id, 2]))));
  }
  assertEquals(read("qty[17]=x"), error({ path: ["17"], error: "expected a whole number" }));
  for (const result of [read("qty=1&qty=2"), read("qty[]=1"), validate.record([1], parse.int)]) {
    assertEquals(result, error({ path: [], error: "expected an object" }));
  }
});

Deno.test("repeated() reads rows with huge indexes in order, and an error keeps the index", () => {
  const read = (rows: string[][]) =>
    validate.repeated(
      fp.unwrap(form(rows.map(([index, n]) => `rows[${index}][n]=${n}`).join("&"))).rows,
      (row) => validate.object(row, { n: parse.int }),
      { maxLength: 4 },
    );
  const huge = "9".repeat(20);
  assertEquals(
    read([[huge, "4"], ["1797000000500", "3"], ["0", "1"], ["1797000000000", "2"]]),
    succeed([{ n: 1 }, { n: 2 }, { n: 3 }, { n: 4 }]),
  );
  const errors = fp.unwrapError(read([["1797000000000", "x"], [huge, "x"]]));
  assertEquals(errors.map(({ path }) => path), [[1797000000000, "n"], [huge, "n"]]);
  // In JSON, an object with such keys is one item.
  assertEquals(validate.repeated({ 17: "a" }, succeed), succeed([{ 17: "a" }]));
});

Deno.test("repeated() reads rows whose numbers have leading zeros, in numeric order", () => {
  const read = (indexes: string[], value = (index: string) => index) =>
    validate.repeated(
      fp.unwrap(form(indexes.map((index) => `rows[${index}][n]=${value(index)}`).join("&"))).rows,
      (row) => validate.object(row, { n: (n) => validate.optional(n, parse.int) }),
    );
  const cases = [["01"], ["02", "01"], ["10", "09", "11"], ["010", "9", "007", "00"], ["1", "01"]];
  for (const indexes of cases) {
    const numbers = indexes.map(Number).sort((a, b) => a - b);
    assertEquals(read(indexes), succeed(numbers.map((n) => ({ n }))));
  }
  const errors = fp.unwrapError(read(["10", "09"], () => "x"));
  assertEquals(errors.map(({ path }) => path), [["09", "n"], [10, "n"]]);
});

Deno.test("body() reads JSON and both kinds of form", async () => {
  const requests = [
    post('{"a":{"b":"é %"}}', "Application/JSON; charset=utf-8"),
    post('{"a":{"b":"é %"}}', "application/merge-patch+json"),
    post("a.b=%C3%A9+%", FORM_TYPE),
    post(`${part("a[b]", "é %")}--b--\r\n`, MULTIPART),
    post(`${part("a[b]", "é %")}--b--`, 'multipart/form-data; boundary="b"'),
  ];
  for (const request of requests) {
    assertEquals(await parse.body(request), succeed({ a: { b: "é %" } }));
  }
  assertEquals(await parse.body(post(null, FORM_TYPE)), succeed({}));
  assertEquals(await parse.body(post("?a=1", FORM_TYPE)), succeed({ "?a": "1" }));
});

Deno.test("body() says what is wrong with a request, and never rejects", async () => {
  const used = post("{}", JSON_TYPE);
  await used.text();
  const broken = new ReadableStream({ pull: (stream) => stream.error(new Error("reset")) });
  const cases = [
    [post("{}", "text/plain"), "Content-Type"],
    [post("{}", "application/jsonl"), "Content-Type"],
    [post(null), "is required"],
    [post("", JSON_TYPE), "is required"],
    [post("{", JSON_TYPE), "expected valid JSON"],
    [post(Uint8Array.of(34, 0xe9, 34), JSON_TYPE), "expected valid JSON"],
    [post("a=%E9", FORM_TYPE), "UTF-8"],
    [post("a=1&a.b=2", FORM_TYPE), "conflicts"],
    [post("hello", MULTIPART), "expected valid form data"],
    [post(part("a", "1") + part("b", "2"), MULTIPART), "expected valid form data"],
    [post(broken, JSON_TYPE), "could not be read"],
    [used, "already been read"],
    [{}, "expected a Request"],
    [undefined, "is required"],
  ] as const;
  for (const [request, message] of cases) {
    assertStringIncludes(messageOf(await parse.body(request)), message);
  }
});

Deno.test("body() stops reading at maxSize, whatever the headers say", async () => {
  let [chunks, isCancelled] = [0, false];
  const endless = new ReadableStream({
    pull: (stream) => stream.enqueue(new Uint8Array(1024).fill(32, 0, ++chunks)),
    cancel: () => void (isCancelled = true),
  });
  const request = post(endless, JSON_TYPE);
  request.headers.set("content-length", "2");
  assertEquals(await parse.body(request), error("expected a body of at most 1MiB"));
  assert(isCancelled && chunks < 1030, `${chunks} chunks were read`);

  const inPieces = () =>
    post(
      ReadableStream.from(["[1", ",", "2", "]"]).pipeThrough(new TextEncoderStream()),
      JSON_TYPE,
    );
  assertEquals(await parse.body(inPieces(), { maxSize: 5 }), succeed([1, 2]));
  assertEquals(
    await parse.body(inPieces(), { maxSize: 4 }),
    error("expected a body of at most 4 bytes"),
  );
});

const PIECES = [
  "a",
  "__proto__",
  "constructor",
  "prototype",
  "length",
  "toString",
  "push",
  "0",
  "7",
];
const key = fc.constantFrom(...PIECES);
const step = fc.oneof(
  key.map((it) => `.${it}`),
  key.map((it) => `[${it}]`),
  fc.constantFrom("[]", "[", "."),
);
const name = fc.tuple(key, fc.array(step, { maxLength: 3 })).map(([first, rest]) =>
  first + rest.join("")
);
const fields = fc.array(fc.tuple(name, fc.string()), { maxLength: 5 });

const builtIns = () =>
  [Object, Array, Function, String].flatMap((type) => [type, type.prototype])
    .map((it) => Object.getOwnPropertyDescriptors(it));

/** The texts in nested data. It fails if anything else has an unusual prototype. */
function leavesOf(data: unknown): string[] {
  if (typeof data === "string") return [data];
  assert(Object.getPrototypeOf(data) === (Array.isArray(data) ? Array : Object).prototype);
  return Object.values(data as object).flatMap(leavesOf);
}

Deno.test("form() and body() keep every value or fail, and never touch a prototype", async () => {
  const before = builtIns();
  let accepted = 0;
  await holds(fields, async (pairs) => {
    const query = new URLSearchParams(pairs);
    const multipart = new FormData();
    for (const [name, value] of pairs) multipart.append(name, value);
    const result = parse.form(query);
    for (const body of [query, multipart]) {
      assertEquals(JSON.stringify(await parse.body(post(body))), JSON.stringify(result));
    }
    if (!result.ok) return;
    accepted++;
    assertEquals(leavesOf(fp.unwrap(result)).sort(), pairs.map(([, value]) => value).sort());
  }, 500);
  assert(accepted > 100);
  assertEquals(builtIns(), before);
});

Deno.test("body() returns a Validation for any bytes", async () => {
  const valid = new TextEncoder().encode(`${part("a", "1")}--b--`);
  const damaged = fc.tuple(fc.nat(valid.length), fc.uint8Array({ maxLength: 8 }))
    .map(([at, noise]) => Uint8Array.of(...valid.slice(0, at), ...noise, ...valid.slice(at)));
  const types = fc.constantFrom(JSON_TYPE, FORM_TYPE, MULTIPART, "multipart/form-data");
  await holds(fc.tuple(fc.oneof(fc.uint8Array(), damaged), types), async ([bytes, type]) => {
    const result = await parse.body(post(new Uint8Array(bytes), type));
    assert(result.ok || typeof result.error[0] === "string");
  }, 500);
});

Deno.test("a name may have 32 keys and a final [], and nothing after that", () => {
  const isRead = (end: string) => parse.form({ [`a${".a".repeat(31)}${end}`]: "1" }).ok;
  assertEquals(["", "[]", "[].a", "[][]", ".a[]"].map(isRead), [true, true, false, false, false]);
});
