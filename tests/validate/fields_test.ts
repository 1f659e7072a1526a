// What the validators for objects read from a query, from headers and from other objects.
import { assertEquals, assertRejects, assertThrows } from "@std/assert";
import { fp, parse, validate } from "@upfront/core";
import { errorsOf } from "../support/refusals.ts";

const { object, objectAsync, optional, partial, partialAsync, succeed } = validate;
const STRICT = { strict: true };
const UNKNOWN = ["is not a known field"];
const query = (text: string) => new URLSearchParams(text);
const ids = (it: unknown) => validate.repeated(it, parse.int);

Deno.test("a field reads its name with [] as a list, if the name itself was not sent", async () => {
  const both = succeed({ ids: [1, 2] });
  const sent = query("ids[]=1&ids[]=2");
  assertEquals(object(sent, { ids }, STRICT), both);
  assertEquals(partial(sent, { ids }, STRICT), both);
  assertEquals(await objectAsync(sent, { ids }, STRICT), both);
  assertEquals(await partialAsync(sent, { ids }, STRICT), both);
  assertEquals(object(sent, (it) => ({ ids: ids(it.ids) })), both);
  assertEquals(object(query("ids[]=1"), { ids: succeed }), succeed({ ids: ["1"] }));
  assertEquals(object(query("ids[]=1&ids=2"), { ids }), succeed({ ids: [2] }));
  assertEquals(object(query("idsxx=1"), { ids }), succeed({ ids: [] }));
  // In JSON, such a key is only a key.
  assertEquals(object({ "ids[]": [1] }, { ids }), succeed({ ids: [] }));
});

Deno.test("a name with [] keeps its own validator, and its key in record() and in a callback", () => {
  const sent = query("ids[]=1");
  assertEquals(
    object(sent, { ids, "ids[]": parse.int }, STRICT),
    succeed({ ids: [], "ids[]": 1 }),
  );
  assertEquals(validate.record(sent, parse.int), succeed({ "ids[]": 1 }));
  assertEquals(
    object(sent, (it) => ({ copy: succeed({ ...it }) })),
    succeed({ copy: { "ids[]": "1" } }),
  );
});

Deno.test("strict reports a name with [] that nothing read", () => {
  assertEquals(errorsOf(object(query("ids=1&ids[]=2&tags[]=a"), { ids }, STRICT)), {
    "ids[]": UNKNOWN,
    "tags[]": UNKNOWN,
  });
});

const HEADERS = new Headers([["If-Match", '"7"'], ["Set-Cookie", "a=1"], ["Set-Cookie", "b=2"]]);
const maybe = (it: unknown) => optional(it, parse.text);

Deno.test("headers are read in any letter case, by a validator for each key or a callback", async () => {
  const rules = { "If-Match": maybe, "IF-MATCH": maybe, "if-match": maybe, Range: maybe };
  const sent = { "If-Match": '"7"', "IF-MATCH": '"7"', "if-match": '"7"' };
  const callback = (headers: Record<string, unknown>) =>
    Object.fromEntries(Object.keys(rules).map((name) => [name, maybe(headers[name])]));
  for (const result of [object(HEADERS, rules), await objectAsync(HEADERS, callback)]) {
    assertEquals<unknown>(result, succeed({ ...sent, Range: undefined }));
  }
  assertEquals(partial(HEADERS, rules), succeed(sent));
  assertEquals(
    object(HEADERS, { "Set-Cookie": succeed }),
    succeed({ "Set-Cookie": ["a=1", "b=2"] }),
  );
  assertEquals(errorsOf(object(HEADERS, { "If-Match": parse.int }, STRICT)), {
    "If-Match": ["expected a whole number"],
    "set-cookie": UNKNOWN,
  });
  assertEquals(errorsOf(validate.record(HEADERS, succeed)), { "": ["expected an object"] });
});

Deno.test("a callback can still call the methods of Headers and of a Map", () => {
  const read = (it: object) => ({ tag: parse.text((it as Headers).get("if-match")) });
  for (const input of [HEADERS, new Map(HEADERS)]) {
    assertEquals(object(input, read), succeed({ tag: '"7"' }));
  }
});

Deno.test("a validator for each key refuses a Map and a Set, and reads other instances", async () => {
  const rules = { name: maybe };
  for (const input of [new Map([["name", "a"]]), new Set(["a"])]) {
    const results = [
      object(input, rules),
      partial(input, rules),
      await objectAsync(input, rules),
      await partialAsync(input, rules),
    ];
    for (const result of results) assertEquals(errorsOf(result), { "": ["expected an object"] });
  }
  class Named {
    get name() {
      return "a";
    }
  }
  assertEquals(object(new Named(), rules, STRICT), succeed({ name: "a" }));
  assertEquals(object(new URL("http://app/a"), { host: parse.host }), succeed({ host: "app" }));
});

Deno.test("a field may be named then, and a promise of validators still throws", async () => {
  const [input, rules] = [{ then: "1" }, { then: parse.int }];
  const results = [
    object(input, rules, STRICT),
    partial(input, rules, STRICT),
    await objectAsync(input, rules, STRICT),
    await partialAsync(input, rules, STRICT),
  ];
  assertEquals(results, results.map(() => succeed({ then: 1 })));
  // @ts-expect-error: the validators were not awaited
  assertThrows(() => object(input, Promise.resolve({ a: parse.int })), TypeError, "a promise");
});

Deno.test("if a field throws, an earlier field that rejects later is not left unhandled", async () => {
  for (const read of [objectAsync, partialAsync]) {
    const lookUp = Promise.withResolvers<validate.Validation<1, 1>>();
    const rules = { a: () => lookUp.promise, b: () => succeed(JSON.parse("{")) };
    await assertRejects(() => read({ a: 1, b: 1 }, rules), SyntaxError);
    // Deno fails the test file if nothing handles this.
    lookUp.reject(new RangeError("down"));
    await new Promise((resolve) => setTimeout(resolve));
  }
});

// A blank group in a PATCH

const ADDRESS = { street: parse.text };
const BLANK = { street: "" };
const patchAddress = (it: unknown) => partial(it, ADDRESS);

Deno.test("optional() keeps the error of a blank field that partial() refused", () => {
  const wrappers: ((it: unknown) => validate.Validation<unknown, unknown>)[] = [
    patchAddress,
    (it) => validate.mapError(patchAddress({ ...it as object }), (e) => e),
    (it) => optional(it, patchAddress),
    validate.fromSchema(validate.toSchema(patchAddress)),
  ];
  for (const wrapper of wrappers) {
    const result = partial({ address: BLANK }, { address: (it) => optional(it, wrapper) });
    assertEquals(errorsOf(result), { "address.street": ["is required"] });
  }
});

Deno.test("optional() still leaves out blank text, and a blank group that object() refuses", () => {
  assertEquals(optional(" ", patchAddress), succeed(undefined));
  assertEquals(optional(BLANK, patchAddress).ok, false);
  assertEquals(optional(BLANK, (it) => object(it, ADDRESS)), succeed(undefined));
  const outer = (it: unknown) => object(it, { address: patchAddress });
  assertEquals(optional({ address: BLANK }, outer), succeed(undefined));
  assertEquals(fp.unwrap(validate.repeated([BLANK], patchAddress)), []);
});

Deno.test("a callback may assign to the name that reads ids[]", () => {
  const result = object(query("ids[]=1&ids[]=2"), (fields: Record<string, unknown>) => {
    fields.ids = fields["ids[]"];
    return { ids: ids(fields.ids), keys: succeed(Object.keys(fields)) };
  });
  assertEquals(result, succeed({ ids: [1, 2], keys: ["ids[]", "ids"] }));
});
