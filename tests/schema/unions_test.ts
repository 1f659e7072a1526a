import { assertEquals, assertThrows } from "@std/assert";
import { fp, parse, schema as s, validate } from "@upfront/core";
import { errorsOf } from "../support/refusals.ts";

const { succeed } = validate;
const is = <const T extends string>(value: T) => s.oneOf([value]);
const pathsOf = (schema: s.Schema<unknown>, input: unknown) => Object.keys(errorsOf(schema(input)));

// Tagged unions

const CASES = { paid: { cents: s.int() }, ping: {} };

Deno.test("variant() reads the case that the tag names exactly", () => {
  const event = s.variant("type", CASES, { strict: true });
  assertEquals(event({ type: "paid", cents: 1 }), { ok: true, value: { type: "paid", cents: 1 } });
  assertEquals(pathsOf(event, { type: "ping", cents: 1 }), ["cents"]);
  assertEquals(errorsOf(event({})), { type: ["is required"] });
  for (const type of ["PAID", "", null, ["paid"], "constructor"]) {
    assertEquals(errorsOf(event({ type })), { type: ['expected one of "paid", "ping"'] });
  }
});

Deno.test("otherwise takes any other text tag, and a known tag with bad fields still fails", () => {
  const event = s.variant("type", { ...CASES, other: { id: s.int() } }, { otherwise: "other" });
  for (const type of ["lost", "other", "", "__proto__"]) {
    assertEquals(event({ type, id: 1 }), {
      ok: true,
      value: { type: "other", id: 1, sentTag: type },
    });
  }
  assertEquals(errorsOf(event({ type: "paid", id: 1 })), { cents: ["is required"] });
  assertEquals(errorsOf(event({ type: "lost" })), { id: ["is required"] });
  assertEquals(errorsOf(event({ type: 7, id: 1 })), { type: ["expected text"] });
  assertEquals(errorsOf(event({ id: 1 })), { type: ["is required"] });
});

Deno.test("the otherwise case may limit its tag, and is strict like the others", () => {
  const other = { type: s.string({ maxLength: 3 }) };
  const event = s.variant("type", { other }, { otherwise: "other", strict: true });
  assertEquals(pathsOf(event, { type: "long", sentTag: "a" }), ["type", "sentTag"]);
});

// Values

Deno.test("union() returns the value of the first member that knows all the keys", () => {
  const [a, b] = [s.object({ a: s.int() }), s.object({ a: s.int(), b: s.int() })];
  const sent = { a: 1, b: 2 };
  assertEquals(s.union([a, b])(sent), succeed(sent));
  assertEquals(s.union([a, s.record(s.int())])(sent), succeed(sent));
  assertEquals(s.union([a, b])({ ...sent, c: 3 }), succeed({ a: 1 }));
  assertEquals(s.union([s.text(), s.string()])(" a"), succeed("a"));
  assertEquals(s.union([s.int(), s.unknown()])([1]), succeed([1]));
});

Deno.test("union() prefers a member that also knows the keys further down", () => {
  const [a, b] = [s.object({ a: s.int() }), s.object({ a: s.int(), b: s.int() })];
  const sent = { a: 1, b: 2 };
  assertEquals(s.union([s.list(a), s.list(b)])([sent]), succeed([sent]));
  const shared = s.lazy(() => a);
  const inner = s.union([shared, s.object({})]);
  const outer = s.union([s.object({ in: inner }), s.object({ in: shared }), s.object({ in: b })]);
  assertEquals(outer({ in: sent }), succeed({ in: sent }));
  // If each leaves out something, the keys of the input itself decide.
  const wide = s.union([s.object({ in: a }), s.object({ in: a, n: s.int() })]);
  assertEquals(wide({ in: sent, n: 1 }), succeed({ in: { a: 1 }, n: 1 }));
  // What an earlier field left out does not count for a later union, or stop counting.
  const later = s.union([s.object({ x: a, y: s.union([a, b]) }), s.object({ x: b, y: b })]);
  assertEquals(later({ x: sent, y: sent }), succeed({ x: sent, y: sent }));
  const word = s.union([s.uuid(), s.text()]);
  const afterWord = s.union([s.object({ x: a, word }), s.object({ x: b, word })]);
  assertEquals(afterWord({ x: sent, word: "a" }), succeed({ x: sent, word: "a" }));
  // A result that is used again has still left out its key.
  const again = s.union([s.list(shared), s.list(shared), s.list(b)]);
  assertEquals(again([sent]), succeed([sent]));
});

// Errors

Deno.test("with no member of the input's type, the one error lists the types", () => {
  const cases = [
    [s.union([s.text(), s.uuid(), s.list(s.text())]), 1, "expected text or a list"],
    [s.union([s.nullish(s.int()), s.boolean()]), "1", "expected a number, null or a boolean"],
    [s.union([s.object({}), s.record(s.int())]), null, "expected an object, and no other type"],
  ] as const;
  for (const [schema, input, message] of cases) {
    assertEquals(errorsOf(schema(input)), { "": [message] });
    assertEquals(parse.explain(message), { code: "invalid" });
  }
  assertEquals(errorsOf(s.union([s.int(), s.unknown()])(undefined)), { "": ["is required"] });
  assertEquals(s.union([s.int(), s.optional(s.text(), "a")])(undefined), succeed("a"));
});

Deno.test("an error inside a union has its exact path", () => {
  const image = s.object({ url: s.url(), detail: s.optional(s.oneOf(["low", "high"])) });
  const part = s.union([
    s.object({ type: is("text"), text: s.string() }),
    s.object({ type: is("image_url"), image_url: image }),
  ]);
  const chat = s.object({
    messages: s.list(s.object({ content: s.union([s.string(), s.list(part)]) })),
  });
  const image_url = { url: "https://example.com", detail: "huge" };
  const content = [{ type: "text", text: "" }, { type: "image_url", image_url }];
  assertEquals(pathsOf(chat, { messages: [{ content }] }), [
    "messages.0.content.1.image_url.detail",
  ]);
});

Deno.test("the errors are those of matching literals, then of more known keys, then the fewest", () => {
  const n = s.int();
  const meant = (input: object, likely: s.Schema<unknown>, other: s.Schema<unknown>) => {
    for (const members of [[likely, other], [other, likely]]) {
      assertEquals(s.union(members)(input), likely(input));
    }
    assertEquals([likely(input).ok, other(input).ok], [false, false]);
  };
  const sent = { type: "a", x: "", y: "" };
  meant(
    sent,
    s.object({ type: is("a"), p: n, q: n, r: n }),
    s.object({ type: s.text(), x: n, y: n }),
  );
  meant(sent, s.object({ x: n }), s.object({ type: is("b"), x: n, y: n }));
  meant(sent, s.object({ type: s.oneOf(["a", "c"]), p: n }), s.object({ x: n, y: n }));
  meant(sent, s.object({ type: s.oneOf(["b", "c"]), x: n }), s.object({ y: n }));
  meant(sent, s.variant("type", { b: {}, a: { p: n } }), s.object({ x: n, y: n }));
  meant(sent, s.object({ x: n, y: n }), s.object({ x: n }));
  meant(sent, s.object({ x: n }), s.object({ y: n, p: n }));
  meant({ x: "" }, s.object({ type: is("a"), x: n }), s.object({ y: n }));
  meant([1, "a", "b"], s.list(s.text()), s.list(n));
});

// Recursion

Deno.test("a recursive union reads each part once for each member, valid or not", () => {
  let reads = 0;
  const counted = s.check(s.int(), () => ++reads < 10_000, "was read too often");
  const member = (key: string) =>
    s.object({ n: counted, next: s.optional(s.lazy(() => chain)), [key]: s.optional(s.int()) });
  const chain: s.Schema<unknown> = s.union([member("a"), member("b"), member("c")]);
  const levels = (count: number, end: unknown): unknown =>
    count === 0 ? end : { n: 1, c: 1, next: levels(count - 1, end) };
  assertEquals([chain(levels(12, undefined)).ok, reads], [true, 36]);
  assertEquals([pathsOf(chain, levels(12, 0)), reads], [[Array(12).fill("next").join(".")], 72]);
  assertEquals(chain(levels(60, { n: 1 })), succeed(levels(60, { n: 1 })));
});

Deno.test("shared schemas are read once too, with or without lazy()", () => {
  let reads = 0;
  const counted = s.map(s.object({}), (it) => (reads++, it));
  let nested: s.Schema<unknown> = counted;
  let sent: unknown = { unknown: 1 };
  for (let i = 0; i < 10; i++) {
    nested = s.union([s.object({ in: nested }), s.partial({ in: nested })]);
    sent = { in: sent };
  }
  assertEquals([nested(sent).ok, reads], [true, 2]);
  const shared = s.lazy(() => counted);
  assertEquals([s.union([s.list(shared), s.list(shared)])([{ unknown: 1 }]).ok, reads], [true, 3]);
});

Deno.test("a schema that contains itself directly is a TypeError", () => {
  const endless: s.Schema<unknown> = s.lazy(() => s.union([s.int(), s.optional(endless)]));
  for (let i = 0; i < 2; i++) assertThrows(() => endless("a"), TypeError, "contain itself");
});

Deno.test("two defaults in one union are separate objects", () => {
  const tags = s.optional(s.lazy(() => s.list(s.text())), []);
  const value = fp.unwrap(s.union([s.object({ a: tags, b: tags }), s.object({})])({}));
  assertEquals(new Set(Object.values(value)).size, 2);
});

// Brackets, and tags

Deno.test("a union inside another gives the value that their members would give side by side", () => {
  const a = s.object({ a: s.int() });
  const b = s.object({ a: s.int(), b: s.text() });
  const c = s.object({ a: s.int(), b: s.int(), in: s.object({}) });
  const inner = s.union([a, b]);
  const wrapped = [inner, s.lazy(() => inner), s.nullish(inner), s.check(inner, () => true, "e")];
  for (const first of wrapped) {
    assertEquals(
      s.union([first, c])({ a: 1, b: 2, in: { z: 1 } }),
      succeed({ a: 1, b: 2, in: {} }),
    );
  }
  const id = s.union([s.uuid(), s.int()]);
  for (const first of [id, s.lazy(() => id), s.nullish(id)]) {
    assertEquals(s.params({ id: s.union([first, s.text()]) })({ id: "7" }), succeed({ id: "7" }));
  }
});

Deno.test("a union reads only the members that a tag names, whatever the tag's type", () => {
  const read: unknown[] = [];
  const member = (name: string, tag: s.Schema<unknown>) =>
    s.object({ n: s.map(s.int(), (n) => (read.push(name), n)), version: is("2"), tag });
  const union = s.union([
    member("text", s.oneOf(["a", "b"])),
    s.lazy(() => member("number", s.oneOf([1]))),
    member("boolean", s.optional(s.oneOf([true]))),
    member("null", s.nullable(is("c"))),
  ]);
  for (const tag of [null, undefined, true, 1, "b"]) {
    assertEquals(errorsOf(union({ n: 1, version: "2", tag })), {});
  }
  assertEquals(errorsOf(union({ n: 1, version: "2", tag: "z" })), {
    tag: ['expected one of "a", "b", 1, true, "c", null'],
  });
  assertEquals(read, ["null", "boolean", "boolean", "number", "text"]);
  assertEquals(pathsOf(union, { tag: 1 }), ["n", "version"]);
  assertEquals(errorsOf(union(new Map())), { "": ["expected an object"] });
});

Deno.test("a second tag chooses among the members that the first one names", () => {
  const union = s.union([
    s.object({ event: is("issue"), action: is("opened") }),
    s.variant("action", { closed: { event: is("issue"), by: s.text() } }),
    s.partial({ event: is("push"), action: is("opened") }),
    s.object({ event: is("star"), action: is("opened") }),
  ]);
  assertEquals(errorsOf(union({ event: "issue", action: "z" })), {
    action: ['expected one of "opened", "closed"'],
  });
  assertEquals(errorsOf(union({ event: "issue" })), { action: ["is required"] });
  assertEquals(pathsOf(union, { event: "issue", action: "closed" }), ["by"]);
  assertEquals(union({}), succeed({}));
});

Deno.test("a field that tells no members apart is not a tag, so it hides no other error", () => {
  const union = s.union([
    s.object({ v: is("2"), a: s.int() }),
    s.object({ v: is("2"), b: s.int() }),
  ]);
  assertEquals(pathsOf(union, { v: "1", b: "" }), ["v", "b"]);
});

Deno.test("a value that no member lists gets the values of all of them", () => {
  const union = s.union([is("a"), s.union([is("b"), s.oneOf([1])]), s.list(s.int())]);
  for (const input of ["z", 2]) {
    assertEquals(errorsOf(union(input)), { "": ['expected one of "a", "b", 1'] });
  }
  const checked = s.union([s.check(is("a"), () => false, "is closed"), is("b")]);
  assertEquals(fp.unwrapError(checked("a"))[0].error, "is closed");
});

Deno.test("an optional literal that matches counts for its member", () => {
  const union = s.union([
    s.object({ x: s.int(), y: s.int() }),
    s.object({ type: s.optional(is("a")), p: s.int() }),
  ]);
  assertEquals(pathsOf(union, { type: "a", x: "", y: "" }), ["p"]);
});
