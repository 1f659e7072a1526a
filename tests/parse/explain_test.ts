import { assert, assertEquals } from "@std/assert";
import * as fc from "fast-check";
import { fp, parse, validate } from "@upfront/core";
import { pageText } from "../support/pages.ts";
import { bundled } from "../support/process.ts";
import { holds } from "../support/property.ts";
import { errorsOf, explained } from "../support/refusals.ts";
import { REFUSED_BODIES } from "../support/requests.ts";

type Checked = validate.Validation<unknown, unknown>;

/** A validator with its options, and each problem that it may report besides `required`. */
type Subject = { run: (input: unknown) => Checked | Promise<Checked>; problems: parse.Problem[] };

const NOT_TEXT = { code: "type", expected: "text" } as const;
const NOT_BOOLEAN = { code: "type", expected: "boolean" } as const;
const NOT_OBJECT = { code: "type", expected: "object" } as const;

const LIKE_MESSAGES = [
  "is required",
  "expected a UUID",
  "at most 5 characters",
  "a; write plain digits",
  '", "',
  " or ",
  "1",
  "true",
  "\\",
  "\n",
  "",
];
const awkwardText = fc.oneof(fc.constantFrom(...LIKE_MESSAGES), fc.string());
const number = fc.oneof(
  fc.integer({ min: -5, max: 50 }),
  fc.constantFrom(0.5, -1e-7, 1e21, Infinity, -Infinity),
);
const bounds = fc.record({ min: number, max: number }, { requiredKeys: [] });
const lengths = fc.record({ minLength: fc.nat(6), maxLength: fc.nat(6) });
const pattern = awkwardText.map((it) => new RegExp(`^${it.replace(/[^\w\s;]/g, "\\$&")}$`, "i"));
const day = fc.constantFrom("2029-01-01", "2031-12-31");

const plain = (run: Subject["run"], ...problems: parse.Problem[]) =>
  fc.constant<Subject>({ run, problems });
const subject = <O>(
  options: fc.Arbitrary<O>,
  make: (options: O) => [Subject["run"], ...parse.Problem[]],
) => options.map(make).map(([run, ...problems]): Subject => ({ run, problems }));

const texts = (parser: typeof parse.text, ...others: parse.Problem[]) =>
  subject(fc.tuple(lengths, pattern), ([limits, pattern]) => [
    (it) => parser(it, { ...limits, pattern }),
    NOT_TEXT,
    { code: "length", min: limits.minLength },
    { code: "length", max: limits.maxLength },
    { code: "pattern" },
    ...others,
  ]);
const counts = (container: typeof validate.list, ...others: parse.Problem[]) =>
  subject(lengths, (limits) => [
    (it) => container(it, validate.succeed, limits),
    { code: "count", min: limits.minLength },
    { code: "count", max: limits.maxLength },
    ...others,
  ]);

// A new parser needs a line here. Until it has one, `satisfies` below names it as missing.
const PARSERS = {
  text: texts(parse.text, { code: "text" }),
  string: texts(parse.string),
  // A value of another type gets "expected a number".
  int: subject(
    bounds,
    (it) => [(input) => parse.int(input, it), { code: "int", ...it }, { code: "float" }],
  ),
  float: subject(
    bounds,
    (it) => [(input) => parse.float(input, it), { code: "float", ...it }, { code: "float" }],
  ),
  port: plain(parse.port, { code: "port" }, { code: "float" }),
  bool: plain(parse.bool, NOT_BOOLEAN),
  checkbox: plain(parse.checkbox, NOT_BOOLEAN),
  flag: plain(parse.flag, NOT_BOOLEAN, { code: "flag" }),
  oneOf: subject(
    fc.array(fc.oneof(awkwardText, number, fc.boolean()), { maxLength: 3 }),
    (values) => [
      (it) => parse.oneOf(it, values),
      NOT_TEXT,
      { code: "oneOf", values },
    ],
  ),
  url: subject(
    fc.option(fc.subarray(["https", "mailto", "git+ssh"]), { nil: undefined }),
    (protocols) => [
      (it) => parse.url(it, { protocols }),
      NOT_TEXT,
      { code: "url", ...protocols && { protocols } },
    ],
  ),
  host: plain(parse.host, NOT_TEXT, { code: "host" }),
  email: plain((it) => parse.email(it, { requireTld: true }), NOT_TEXT, { code: "email" }, {
    code: "length",
    max: 254,
  }),
  uuid: plain(parse.uuid, NOT_TEXT, { code: "uuid" }),
  pem: plain(parse.pem, NOT_TEXT, { code: "pem" }),
  json: plain(parse.json, NOT_TEXT, { code: "json" }),
  duration: subject(
    fc.constantFrom(undefined, "ms", "d"),
    (unit) => [(it) => parse.duration(it, { unit }), NOT_TEXT, { code: "duration" }],
  ),
  size: subject(
    fc.constantFrom(undefined, 1024),
    (base) => [(it) => parse.size(it, { base }), NOT_TEXT, { code: "size" }],
  ),
  date: subject(fc.record({ min: day, max: day }), (it) => [
    (input) => parse.date(input, it),
    NOT_TEXT,
    { code: "date" },
    { code: "date", min: it.min },
    { code: "date", max: it.max },
  ]),
  time: plain(parse.time, NOT_TEXT, { code: "time" }),
  localDateTime: plain(parse.localDateTime, NOT_TEXT, { code: "localDateTime" }),
  dateTime: plain(parse.dateTime, { code: "dateTime" }),
  file: subject(
    fc.record({
      maxSize: fc.constantFrom(0, 1.5, 1000, 1024, 2048, 5e6),
      types: fc.subarray(["image/*", "text/csv; charset=utf-8"]),
    }),
    (it) => [
      (input) => parse.file(input, it),
      { code: "type", expected: "file" },
      { code: "fileSize", max: it.maxSize },
      { code: "fileType", types: it.types },
    ],
  ),
  form: plain(parse.form, { code: "form" }, { code: "fieldName" }),
  body: plain(parse.body, { code: "body" }),
  bytes: plain(parse.bytes, { code: "body" }),
} satisfies Record<Exclude<keyof typeof parse, "explain" | "status">, unknown>;

const CONTAINERS = {
  object: plain((it) => validate.object(it, {}), NOT_OBJECT),
  objectAsync: plain((it) => validate.objectAsync(it, {}), NOT_OBJECT),
  partial: plain((it) => validate.partial(it, {}), NOT_OBJECT),
  partialAsync: plain((it) => validate.partialAsync(it, {}), NOT_OBJECT),
  record: counts(validate.record as never, NOT_OBJECT),
  list: counts(validate.list, { code: "type", expected: "list" }),
  repeated: counts(validate.repeated),
};

/** Among them, these get every hint. */
const BAD_INPUTS = [
  ...[
    "",
    " ",
    "x",
    "abc",
    "\0",
    "12",
    "1,5",
    "1,000",
    "1e3",
    "9".repeat(20),
    "15M",
    "512k",
    "1y",
    "a b",
    "a@b",
    "a@b@c",
  ],
  ...[
    "mailto:a@b.example",
    "Mia <a@b>",
    "a\ufe0f@b.example",
    `${"a".repeat(255)}@b`,
    "db:5432",
    "https://db:1/a",
    "db/a",
  ],
  ...["https://a b", "db://u:p#w@h", "-----BEGIN A-----", "-----BEGIN A----- AQID -----END A-----"],
  ...[
    "2030-02-30",
    "2030-06-15",
    "2030-01-31T09:30",
    "2030-01-31T09:30Z",
    "2030-01-31T09:30 01:00",
  ],
  ...[undefined, null, 7, true, [], [1, 2, 3], [{}], {}, { a: 1, "a.b": 2, c: 3 }, new Date(NaN)],
  ...[new File(["ab"], "a", { type: "a/b" }), new File([new Uint8Array(5_000_001)], "big")],
];

for (const [name, subjects] of Object.entries({ ...PARSERS, ...CONTAINERS })) {
  Deno.test(`explain() has the code and the limits for each message of ${name}()`, async () => {
    const toText = (problem: unknown) => Deno.inspect(problem, { sorted: true });
    let count = 0;
    await holds(fc.tuple(subjects, fc.string()), async ([{ run, problems }, random]) => {
      const allowed = [{ code: "required" }, ...problems].map(toText);
      for (const input of [...BAD_INPUTS, random]) {
        const result = explained(await run(input));
        if (result.ok) continue;
        const [message] = JSON.parse(
          JSON.stringify(Object.values(validate.byField(result.error)).flat()),
        );
        const problem = toText(parse.explain(message));
        assert(allowed.includes(problem), `${message} is explained as ${problem}`);
        for (const other of [`${message}!`, `${message}; try again`, `It ${message}`]) {
          if (name !== "file") assertEquals(parse.explain(other), undefined, other);
        }
        count++;
      }
    }, 40);
    assert(count > 0);
  });
}

Deno.test("explain() tells a minimum from a maximum", () => {
  const results = [
    [parse.text("a", { minLength: 2, maxLength: 2 }), { code: "length", min: 2 }],
    [parse.text("ab", { maxLength: 1 }), { code: "length", max: 1 }],
    [parse.date("2030-01-01", { min: "2031-01-01" }), { code: "date", min: "2031-01-01" }],
    [parse.date("2030-01-01", { max: "2029-01-01" }), { code: "date", max: "2029-01-01" }],
    [parse.float("9", { max: 0 }), { code: "float", max: 0 }],
    [parse.int(""), { code: "required" }],
  ] as const;
  for (const [result, problem] of results) {
    assertEquals(parse.explain(fp.unwrapError(result)[0]), problem);
  }
});

Deno.test("explain() has a code for each error of body(), which agrees with its status", async () => {
  const codes: Record<number, string[]> = {
    400: ["required", "body", "depth", "fieldName"],
    413: ["bodySize", "fieldCount"],
    415: ["contentType", "contentEncoding"],
  };
  const limits = [];
  for (const { request, options, status, says } of REFUSED_BODIES) {
    const problem = parse.explain(fp.unwrapError(await parse.body(await request(), options))[0])!;
    assert(codes[status]!.includes(problem.code), says);
    if ("max" in problem) limits.push(problem.max);
  }
  assertEquals(limits, [1_048_576, 1, 20_000, 20_000]);
});

Deno.test("explain() has a code for too many errors, and for a schema that gives no reason", () => {
  const silent = {
    "~standard": { version: 1, vendor: "test", validate: () => ({ issues: [] }) },
  } as const;
  const results = [validate.list(Array(1001).fill(0), parse.text), validate.fromSchema(silent)(1)];
  assertEquals(results.map((it) => parse.explain(fp.unwrapError(it).at(-1)!.error)), [{
    code: "moreErrors",
  }, { code: "invalid" }]);
});

Deno.test("explain() returns undefined for anything else", () => {
  const others = [
    "is taken",
    "expected",
    "expected one of a, b",
    'expected one of "a',
    "expected one of {}",
    "expected at least two characters",
    "expected a file of type PDF",
    "expected constructor",
    404,
    null,
    { error: "is required" },
  ];
  assertEquals(others.map(parse.explain), others.map(() => undefined));
});

/** Every message that the parsers, the containers and `body` give for the inputs of this file. */
async function realMessages() {
  const results = [];
  for (const subjects of Object.values({ ...PARSERS, ...CONTAINERS })) {
    for (const { run } of await fc.sample(subjects, { seed: 20261, numRuns: 3 })) {
      for (const input of BAD_INPUTS) results.push(await run(input));
    }
  }
  for (const { request, options } of REFUSED_BODIES) {
    results.push(await parse.body(await request(), options));
  }
  return new Set(results.flatMap((it) => Object.values(errorsOf(it)).flat() as string[]));
}

/** Where a message starts to repeat the program's or the visitor's own words, which may be any. */
const OWN_WORDS = /(?<=one of|that matches|of type|the field|Content-Encoding:) .*/s;

Deno.test("explain() returns undefined for a real message with one word changed or added", async () => {
  const messages = await realMessages();
  assert(messages.size > 70, `${messages.size} messages`);
  for (const message of messages) {
    const rest = OWN_WORDS.exec(message)?.[0] ?? "";
    const words = message.slice(0, message.length - rest.length).split(" ");
    for (const [i, word] of words.entries()) {
      for (const replacement of ["plum", `no ${word}`]) {
        const altered = words.with(i, replacement).join(" ") + rest;
        assertEquals(parse.explain(altered), undefined, altered);
      }
    }
  }
});

Deno.test("a bundle has explain() only if the program calls it", async () => {
  const others = Object.keys(parse).filter((name) => name !== "explain").map((name) =>
    `parse.${name}`
  );
  const codesIn = async (names: string[]) => {
    const all = [...names, ...Object.keys(validate).map((name) => `validate.${name}`)];
    return (await bundled(`console.log(${all});`)).match(/code:"[a-z]\w+"/g) ?? [];
  };
  assertEquals(await codesIn(others), []);
  assert((await codesIn(["parse.explain"])).length > 30);
});

Deno.test("docs/parsers.md has a row for each parser", () => {
  const page = pageText("docs/parsers.md");
  const missing = Object.keys(PARSERS).filter((name) => !page.includes(`\n| \`${name}\` `));
  assertEquals(missing, [], `Add a row to the first table of docs/parsers.md for: ${missing}`);
});
