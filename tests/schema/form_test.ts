import { assertEquals, assertThrows } from "@std/assert";
import { fp, parse, schema as s, validate } from "@upfront/core";
import { errorsOf } from "../support/refusals.ts";

type Any = s.Schema<unknown>;
const NO_FILE = new File([], "");
const PHOTO = new File(["a"], "a.png", { type: "image/png" });
const ABSENT = "absent";
const REQUIRED = { a: ["is required"] };
const REPEATED = { a: ["expected at most 1 item"] };

/** The field `a`, or the errors. `NO_FILE` and `PHOTO` in the query stand for those files. */
function outcome(object: Any, query: string): unknown {
  const data = new FormData();
  for (const [name, text] of new URLSearchParams(query)) {
    data.append(name, { NO_FILE, PHOTO }[text] ?? text);
  }
  const form = s.form(object);
  const result = form(data);
  // The nested data, and the flat record of a framework, give the same result.
  const lists = [...data.keys()].map((name) => [name, data.getAll(name)] as const);
  const flat = Object.fromEntries(
    lists.map(([name, all]) => [name, all.length > 1 ? all : all[0]]),
  );
  for (const other of [fp.unwrap(parse.form(data)), flat]) assertEquals(form(other), result);
  if (!result.ok) return errorsOf(result);
  return Object.hasOwn(result.value as object, "a") ? Object(result.value).a : ABSENT;
}
const field = (a: Any, query: string) => outcome(s.object({ a }), query);
const patched = (a: Any, query: string) => outcome(s.partial({ a }), query);

const ints = s.list(s.int());
const some = s.list(s.int(), { minLength: 1 });
const TOO_FEW = { a: ["expected at least 1 item"] };
const boxes = s.object({ on: s.boolean() });

// Each has a schema, its result when sent empty and when not sent, and when emptied in a partial.
const ROWS: Record<string, [Any, unknown, unknown, unknown][]> = {
  "takes null": [
    [s.nullable(s.string()), null, REQUIRED, null],
    [s.nullish(ints), null, ABSENT, null],
    [s.optional(s.nullable(s.int()), 5), null, 5, null],
    [s.nullable(s.boolean()), null, REQUIRED, null],
  ],
  'is a string that accepts ""': [
    [s.string(), "", REQUIRED, ""],
    [s.optional(s.string(), "x"), "", "x", ""],
    [s.optional(s.string({ minLength: 1 })), ABSENT, ABSENT, REQUIRED],
    [s.optional(s.string({ pattern: /a/ })), ABSENT, ABSENT, REQUIRED],
    [s.optional(s.andThen(s.string(), parse.localDateTime)), ABSENT, ABSENT, REQUIRED],
  ],
  "is a list that accepts []": [
    [ints, [], [], []],
    [s.optional(ints), [], [], []],
    [s.optional(some), ABSENT, ABSENT, TOO_FEW],
  ],
  "is a boolean": [
    [s.boolean(), false, false, false],
    [s.optional(s.boolean()), ABSENT, false, false],
    [s.optional(s.boolean(), false), false, false, false],
    [s.oneOf([true]), REQUIRED, REQUIRED, REQUIRED],
  ],
  "is optional": [
    [s.optional(s.int()), ABSENT, ABSENT, REQUIRED],
    [s.optional(s.text(), "x"), "x", "x", REQUIRED],
    [s.optional(boxes), ABSENT, ABSENT, { on: false }],
    [s.optional(s.object({ s: s.optional(s.string()), n: s.optional(ints) }), {}), {}, {}, {
      n: [],
    }],
  ],
  "is an object": [
    [boxes, { on: false }, { on: false }, { on: false }],
    [s.record(s.int()), {}, {}, {}],
    [s.object({ n: s.int() }), ...Array(3).fill({ "a.n": ["is required"] }) as [0, 0, 0]],
  ],
  "is anything else": [
    [s.int(), REQUIRED, REQUIRED, REQUIRED],
    [s.email(), REQUIRED, REQUIRED, REQUIRED],
    [some, TOO_FEW, TOO_FEW, TOO_FEW],
  ],
};

for (const [name, cases] of Object.entries(ROWS)) {
  Deno.test(`a field that ${name}, when it is empty or not sent`, () => {
    for (const [i, [schema, ...expected]] of cases.entries()) {
      for (const it of [schema, s.lazy(() => schema), s.check(schema, () => true, "e")]) {
        assertEquals([field(it, "a="), field(it, ""), patched(it, "a=")], expected, `case ${i}`);
        assertEquals(patched(it, ""), ABSENT);
      }
    }
  });
}

Deno.test("texts are converted as in params, with LF for CRLF and no space around a format", () => {
  assertEquals([field(s.int(), "a=+7"), field(s.boolean(), "a=on"), field(s.oneOf([1]), "a=1")], [
    7,
    true,
    1,
  ]);
  assertEquals(field(s.union([s.int(), s.text()]), "a=7"), "7");
  assertEquals(field(s.string({ maxLength: 3 }), "a=a%0D%0Ab"), "a\nb");
  assertEquals(field(s.list(s.email()), "a=+mia@example.com+"), ["mia@example.com"]);
  for (
    const [schema, text] of [[s.email(), "mia@gmail"], [s.url(), "file:///a"], [
      s.oneOf(["red"]),
      "RED",
    ]] as const
  ) {
    assertEquals(field(schema, `a=${text}`), errorsOf(s.object({ a: schema })({ a: text })));
  }
  assertEquals(Object.keys(field(s.boolean(), "a=newsletter")!), ["a"]);
  assertEquals(field(s.unknown(), "a.0=1&a.1=2"), ["1", "2"]);
});

Deno.test("white space is a value for string, and so is a text that oneOf lists", () => {
  assertEquals([field(s.nullable(s.string()), "a=+"), field(s.nullable(s.text()), "a=+")], [
    " ",
    null,
  ]);
  assertEquals(field(s.nullable(s.oneOf(["", "x"])), "a="), "");
  const row = s.optional(s.object({ s: s.string(), n: s.optional(s.int()) }));
  assertEquals([field(row, "a.s=+&a.n="), field(row, "a.s=&a.n=+&a.other=")], [{ s: " " }, ABSENT]);
  assertEquals(field(row, "a.s=&a.other=1"), { s: "" });
});

Deno.test("a file input with no file was not sent, so it deletes nothing", () => {
  const avatar = s.nullable(s.file({ types: ["image/*"] }));
  for (const nothing of ["NO_FILE", ""]) {
    assertEquals(patched(avatar, `a=${nothing}`), ABSENT);
    assertEquals(patched(s.nullable(s.list(s.file())), `a=${nothing}`), ABSENT);
    assertEquals(patched(s.nullable(s.object({ file: avatar })), `a.file=${nothing}`), ABSENT);
    assertEquals([field(avatar, `a=${nothing}`), field(s.list(s.file()), `a=${nothing}`)], [
      REQUIRED,
      [],
    ]);
  }
  assertEquals(outcome(s.object({}, { strict: true }), "other=NO_FILE"), ABSENT);
  assertEquals([patched(avatar, "a=PHOTO"), field(avatar, "a=NO_FILE&a=PHOTO")], [PHOTO, PHOTO]);
  assertEquals(field(s.list(s.file()), "a=PHOTO"), [PHOTO]);
  const either = s.nullable(s.union([s.url(), s.file()]));
  assertEquals([patched(either, "a=PHOTO"), patched(either, "a=")], [PHOTO, null]);
  assertEquals(field(avatar, "a=a.png"), { a: ["expected a file"] });
});

Deno.test("file() has the limits of parse.file", () => {
  const limits = { maxSize: 1, types: ["image/*"] };
  for (
    const input of [PHOTO, NO_FILE, "", "a", undefined, new File(["ab"], "a"), new File(["a"], "a")]
  ) {
    assertEquals(errorsOf(s.file(limits)(input)), errorsOf(parse.file(input, limits)));
  }
  assertThrows(() => s.file({ types: [".png"] }), TypeError, "media types");
  assertEquals(errorsOf(s.union([s.file(), s.int()])("a")), {
    "": ["expected a file or a number"],
  });
  assertEquals(errorsOf(s.union([s.object({}), s.record(s.int())])(PHOTO))[""]!.length, 1);
});

Deno.test("a group that partial reads is never empty as a whole", () => {
  const address = s.partial({ city: s.text(), note: s.nullable(s.text()) });
  assertEquals(patched(s.nullable(address), "a.note="), { note: null });
  assertEquals(field(s.optional(address), "a.city="), { "a.city": ["is required"] });
  assertEquals(field(s.optional(s.object({ address })), "a.address.note="), {
    address: { note: null },
  });
  assertEquals(field(s.list(address), "a.0.note="), [{ note: null }]);
});

Deno.test("a list leaves out its empty items, unless they are nullable or optional", () => {
  assertEquals(field(s.list(s.int(), { maxLength: 2 }), "a=1&a=&a=3"), [1, 3]);
  assertEquals(field(s.list(s.string()), "a=&a=x"), ["x"]);
  assertEquals(field(s.list(s.nullable(s.int())), "a[]=&a[]=2"), [null, 2]);
  assertEquals(field(s.list(s.nullable(s.int())), "a[]=&a[]="), [null, null]);
  assertEquals(field(s.list(s.optional(s.int(), 0)), "a=&a=2"), [0, 2]);
  const rows = s.list(s.object({ n: s.int(), on: s.boolean() }));
  assertEquals(field(rows, "a.0.n=&a.1.n=2&a.2.n=+"), [{ n: 2, on: false }]);
  assertEquals(field(ints, "a.10=3&a.09=2&a.99999999999999999999=4"), [2, 3, 4]);
});

Deno.test("an error keeps the index that was sent", () => {
  assertEquals(Object.keys(field(ints, "a=&a=x&a=1&a=y")!), ["a.1", "a.3"]);
  assertEquals(Object.keys(field(ints, "a.0=&a.7=x&a.20000=y")!), ["a.7", "a.20000"]);
  const many = s.form(s.object({ a: ints }))(new URLSearchParams("a=&a=x&".repeat(2000)));
  assertEquals(fp.unwrapError(many).slice(999).map(({ path }) => path), [["a", 1999], []]);
});

Deno.test("a repeated name is refused, except for a list, or a boolean where the last counts", () => {
  for (const query of ["a=1&a=2", "a=&a=2"]) assertEquals(field(s.int(), query), REPEATED);
  assertEquals(field(s.int(), "a[]=1"), 1);
  assertEquals([field(s.boolean(), "a=0&a=on"), field(s.boolean(), "a=1&a=off")], [true, false]);
  assertEquals(field(s.union([s.boolean(), s.int()]), "a=0&a=1"), REPEATED);
  const ids = s.union([s.oneOf(["all"]), ints]);
  assertEquals([field(ids, "a=all"), field(ids, "a=7"), field(ids, "")], ["all", [7], []]);
});

Deno.test("a group with named keys is no list, and a numbered one is no text", () => {
  assertEquals(field(ints, "a.x=1"), { a: ["expected a list"] });
  assertEquals(field(s.list(s.object({ n: s.int() })), "a.n=1"), { a: ["expected a list"] });
  assertEquals(field(s.text(), "a.0=x"), { a: ["expected text"] });
});

Deno.test("a gap is refused where it stands for an unticked box or an unanswered choice", () => {
  const GAP = { "a.1": ["is required"] };
  assertEquals(field(s.list(s.boolean()), "a.0=on&a.2=on"), GAP);
  assertEquals(field(s.list(s.boolean()), "a.0=on&a.1=&a.2=on"), GAP);
  assertEquals(field(s.list(s.boolean()), "a.0=0&a.1=0&a.1=on"), [false, true]);
  assertEquals(field(s.list(boxes), "a.0.on=on&a.2.on=on"), GAP);
  assertEquals(field(s.list(s.nullable(s.oneOf(["x"]))), "a.0=x&a.2=x"), GAP);
  assertEquals(field(s.list(s.oneOf(["x"])), "a.0=x&a.2=x"), ["x", "x"]);
  assertEquals(field(s.list(s.nullable(s.int())), "a.0=&a.2=1"), [null, 1]);
});

Deno.test("in a tuple, an index is the position", () => {
  const triple = s.tuple([s.boolean(), s.nullable(s.int()), s.boolean()]);
  assertEquals(field(triple, "a.1=&a.2=on"), [false, null, true]);
  assertEquals(field(triple, "a.0=on&a.1=5"), [true, 5, false]);
  assertEquals(field(triple, "a=5&a=on"), { a: ["expected at least 3 items"] });
  for (const query of ["a.1=5&a.3=on", "a.1=5&a.01=6", "a.1=5&a.99999999999=on"]) {
    assertEquals(field(triple, query), { a: ["expected at most 3 items"] });
  }
  assertEquals(field(s.tuple([s.boolean(), s.boolean()]), ""), [false, false]);
});

Deno.test("a record reads numbers as keys, and leaves out an optional value that is empty", () => {
  assertEquals(field(s.record(s.int()), "a.17=2&a.3=5"), { 3: 5, 17: 2 });
  assertEquals(field(s.record(s.optional(s.int())), "a.17=&a.3=5"), { 3: 5 });
  assertEquals(field(s.record(s.optional(s.int(), 0)), "a.17=&a.3=5"), { 3: 5, 17: 0 });
  assertEquals(field(s.record(s.int()), "a.x=&a.y=5"), { "a.x": ["is required"] });
});

Deno.test("a variant or a tagged union reads its case by the rules of a form", () => {
  const payment = s.variant("by", {
    card: { save: s.boolean() },
    other: { n: s.optional(s.int()) },
  }, { otherwise: "other" });
  assertEquals(field(payment, "a.by=card&a.n="), { by: "card", save: false });
  assertEquals(field(payment, "a.by=cash&a.n="), { by: "other", sentTag: "cash" });
  assertEquals(field(payment, "a.by="), { "a.by": ["is required"] });
  const gift = s.union([
    s.object({ on: s.oneOf([true]), to: s.text() }),
    s.object({ on: s.oneOf([false]) }),
  ]);
  assertEquals([field(gift, "a.to="), field(gift, "a.on=0&a.on=1&a.to=Mia")], [{ on: false }, {
    on: true,
    to: "Mia",
  }]);
  assertEquals(field(gift, "a.on=on&a.to="), { "a.to": ["is required"] });
  assertEquals(field(gift, "a.on=perhaps"), { "a.on": ["expected one of true, false"] });
});

Deno.test("a form keeps the checks and the changes of its schema", () => {
  const range = s.object({ from: s.int(), to: s.map(s.int(), (n) => n * 2), name: s.text() });
  const form = s.form(s.check(range, ["from", "to"], ({ from, to }) => from < to, "is early"));
  const errors = fp.unwrapError(form(new URLSearchParams("from=5&to=2&name=")));
  assertEquals(validate.byField(errors), { name: ["is required"], to: ["is early"] });
  assertEquals(s.toJsonSchema(form), s.toJsonSchema(range));
});

Deno.test("a separator splits a text in a form, a query and headers, and not in JSON", () => {
  const a = s.list(s.int(), { separator: ";" });
  assertEquals(field(a, "a=1;+2;&a=3"), [1, 2, 3]);
  assertEquals(field(s.union([s.text(), s.list(s.text(), { separator: "," })]), "a=x,y"), [
    "x",
    "y",
  ]);
  assertEquals(
    s.params({ a })(new URLSearchParams("a=1;+2;&a=3")),
    validate.succeed({ a: [1, 2, 3] }),
  );
  const cookie = s.list(s.text(), { separator: ";" });
  assertEquals(
    s.headers({ cookie })({ cookie: "a=1,2; b=3" }),
    validate.succeed({ cookie: ["a=1,2", "b=3"] }),
  );
  assertEquals([a("1;2").ok, cookie(["a;b"])], [false, validate.succeed(["a;b"])]);
  assertThrows(() => s.list(s.int(), { separator: "" }), TypeError, "separator");
});

Deno.test("what a form cannot express is a TypeError that names the field and the fix", () => {
  const on = s.optional(s.boolean(), true);
  const untagged = [s.object({ x: s.int() }), s.object({ y: s.int() })];
  const same = s.object({ k: s.oneOf(["a"]) });
  const cases: [Any, string][] = [
    [on, "field a: a visitor could not switch off"],
    [s.optional(ints, [1]), "preselect"],
    [s.optional(s.object({ boxes }), { boxes: { on: true } }), "field a: a visitor"],
    [s.list(s.lazy(() => s.object({ on }))), "field a.*.on: a visitor"],
    [s.union(untagged), "field a: its union of objects has no tag"],
    [s.union(untagged.map((it) => s.list(it))), "s.variant"],
    [s.union([same, s.lazy(() => same), s.object({ k: s.oneOf(["b"]) })]), "no tag"],
    [s.object({ "b.c": s.text() }), "field a.b.c: a form nests a name"],
    [s.params({}), "pass the object itself"],
  ];
  for (const [a, message] of cases) assertThrows(() => s.form(s.object({ a })), TypeError, message);
  for (const root of [s.text(), ints, s.optional(boxes)]) {
    assertThrows(() => s.form(root), TypeError, "the schema of an object");
  }
  const endless = (): Any =>
    s.object({ l: s.optional(s.lazy(endless)), r: s.optional(s.lazy(endless)) });
  assertThrows(() => s.form(endless()), TypeError, "the same schema each time");
  // A partial applies no default, and a tuple is not switched on by having items.
  assertEquals([patched(on, "a=0"), field(s.optional(s.tuple([s.int()]), [1]), "")], [false, [1]]);
});

Deno.test("a form has the limits and the statuses of parse.form", () => {
  const form = s.form(s.object({ a: s.optional(s.int()) }));
  const statusOf = (input: unknown) => parse.status(fp.unwrapError(form(input)));
  const wide = Object.fromEntries(Array.from({ length: 20_001 }, (_, i) => [`k${i}`, ""]));
  const queries = ["b&".repeat(20_001), "a=1&a.b=2", `b${".b".repeat(32)}`, "a=x"];
  assertEquals([wide, ...queries.map((it) => new URLSearchParams(it))].map(statusOf), [
    413,
    413,
    400,
    400,
    422,
  ]);
  assertEquals(errorsOf(form("a=1")), { "": ["expected form data"] });
  assertThrows(() => form(new Request("http://app")), TypeError, "parse.body");
});

Deno.test("JSON that reaches a form keeps its values, however deep it is", () => {
  const form = s.form(
    s.partial({ n: s.nullable(ints), on: s.boolean(), tags: ints, any: s.optional(s.unknown()) }),
  );
  const sent = { n: null, on: false, tags: [] };
  assertEquals(form(sent), validate.succeed(sent));
  const deep = JSON.parse(`${'{"a":'.repeat(5000)}""${"}".repeat(5000)}`);
  assertEquals(
    s.form(s.object({}))({ deep: Array(50).fill(0).reduce((a) => ({ a }), deep) }).ok,
    true,
  );
});

Deno.test("a recursive union of lists reads each item once for each member", () => {
  let reads = 0;
  const counted = s.check(s.text(), () => ++reads < 0, "is wrong");
  const nest: Any = s.lazy(() => s.union([counted, s.list(nest), s.list(nest)]));
  const result = s.form(s.object({ a: nest }))({ [`a${".0".repeat(12)}`]: "x" });
  assertEquals([result.ok, reads], [false, 4]);
});

Deno.test("one text is not wrapped again and again for a list that contains itself", () => {
  const nest: Any = s.lazy(() => s.union([s.int(), s.list(nest), s.list(nest, { maxLength: 5 })]));
  assertEquals([field(nest, "a=1"), field(nest, "a=x")], [1, { a: ["expected a whole number"] }]);
  assertEquals(field(s.list(ints), "a=1&a=2"), [[1], [2]]);
});

Deno.test("a deep group is not looked through again at each level", () => {
  const readsAt = (levels: number) => {
    let reads = 0;
    let sent: object = {
      get a() {
        return `${++reads}`;
      },
    };
    let schema: Any = s.object({ a: s.int() });
    for (let i = 0; i < levels; i++) [sent, schema] = [{ a: sent }, s.object({ a: schema })];
    assertEquals(s.form(schema)(sent).ok, true);
    return reads;
  };
  assertEquals(readsAt(20), readsAt(10));
});
