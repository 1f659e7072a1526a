import { assert, assertEquals } from "@std/assert";
import { fp, parse, validate } from "@upfront/core";
import { COSTLY_REQUESTS, replyTo } from "../support/costly_requests.ts";
import { errorsOf } from "../support/refusals.ts";

type Checked = validate.Validation<unknown, validate.FieldError<unknown>>;
type Rule = (input: unknown) => validate.Validation<unknown, unknown>;

const MORE = { path: [], error: "has more errors than are shown" };
const zeros = (count: number) => Array(count).fill(0);
const keyed = <T>(count: number, value: T) =>
  Object.fromEntries(zeros(count).map((_, i) => [`k${i}`, value]));

const CONTAINERS: Record<string, (count: number, f: Rule) => Checked> = {
  list: (count, f) => validate.list(zeros(count), f),
  repeated: (count, f) => validate.repeated(zeros(count), f),
  record: (count, f) => validate.record(keyed(count, 0), f),
  object: (count, f) => validate.object(keyed(count, 0), keyed(count, f)),
  partial: (count, f) => validate.partial(keyed(count, 0), keyed(count, f)),
};

for (const [name, container] of Object.entries(CONTAINERS)) {
  Deno.test(`${name}() keeps 1,000 errors, then stops and says that there are more`, () => {
    const all = fp.unwrapError(container(1000, parse.text));
    assertEquals([all.length, all.at(-1)!.error], [1000, "expected text"]);
    let calls = 0;
    const cut = fp.unwrapError(container(5000, (it) => (calls++, parse.text(it))));
    assertEquals<unknown>(cut, [...all, MORE]);
    assertEquals(calls, 1001);
  });

  Deno.test(`${name}() counts the errors that are nested in it`, () => {
    for (const inner of [600, 2000]) {
      const errors = fp.unwrapError(container(3, () => validate.list(zeros(inner), parse.text)));
      assertEquals<unknown>([
        errors.length,
        errors.filter(({ error }) => error === MORE.error),
        errors.at(-1),
      ], [1001, [MORE], MORE]);
    }
  });
}

Deno.test("the callback form and objectAsync() have the same limit", async () => {
  const fields = () => keyed(3, validate.list(zeros(600), parse.text));
  for (const result of [validate.object({}, fields), await validate.objectAsync({}, fields)]) {
    assertEquals<unknown>(fp.unwrapError(result).slice(1000), [MORE]);
  }
});

Deno.test("traverse(), all() and fields() keep every error", () => {
  const results = zeros(1500).map(parse.text);
  for (
    const result of [
      validate.traverse(zeros(1500), parse.text),
      validate.all(results),
      validate.fields(results),
    ]
  ) {
    assertEquals(fp.unwrapError(result).length, 1500);
  }
});

Deno.test("a long key is shortened in a path, and stays whole in a value", () => {
  const pathFor = (key: string) =>
    fp.unwrapError(validate.record({ [key]: 0 }, parse.text))[0].path;
  assertEquals(pathFor("k".repeat(200)), ["k".repeat(200)]);
  assertEquals(pathFor("k".repeat(201)), [`${"k".repeat(199)}…`]);
  assertEquals(pathFor("🍐".repeat(101)), [`${"🍐".repeat(99)}…`]);
  const valid = { ["k".repeat(201)]: "a" };
  assertEquals(validate.record(valid, parse.text), validate.succeed(valid));
});

Deno.test("long messages stop a container before its errors take 2 MB", () => {
  const zones = zeros(500).map((_, i) => `Continent/City_${i}`);
  const errors = fp.unwrapError(
    validate.list(Array(1000).fill("x"), (it) => parse.oneOf(it, zones)),
  );
  assert(errors.length > 10 && JSON.stringify(errors).length < 2e6);
  assertEquals<unknown>(errors.at(-1), MORE);
});

Deno.test("errors that a validator discards never make valid input fail", () => {
  const wordsOrNothing = (it: unknown) =>
    fp.orElse(validate.list(it, parse.text), () => validate.succeed(undefined));
  const result = validate.list(Array(600).fill(zeros(1000)), wordsOrNothing);
  assertEquals(fp.unwrap(result).length, 600);
  // The next call starts afresh.
  assertEquals(fp.unwrapError(validate.list(zeros(5), parse.text)).length, 5);
});

Deno.test("once a call has copied 25 million keys, each container keeps only its first error", () => {
  // Each error costs 51 keys, so a list of 1,000 that is discarded costs 51,000.
  const errorsAfter = (discardedLists: number) => {
    const result = validate.object({}, {
      first: () => {
        for (let i = 0; i < discardedLists; i++) validate.list(zeros(1000), parse.text);
        return validate.succeed(0);
      },
      second: () => validate.list(zeros(5), parse.text),
    });
    return fp.unwrapError(result).map(({ error }) => error);
  };
  assertEquals(errorsAfter(490), Array(5).fill("expected text"));
  assertEquals(errorsAfter(491), ["expected text", MORE.error]);
});

Deno.test("the errors of one call do not count against the next", () => {
  const words = validate.fromSchema(
    validate.toSchema((it) => validate.traverse(zeros(1000), () => parse.text(it))),
  );
  for (let call = 0; call < 600; call++) assertEquals(fp.unwrapError(words(0)).length, 1000);
});

Deno.test("a group counts as blank down to eight levels, and no deeper", () => {
  const group = (levels: number): unknown => levels === 0 ? "" : { a: group(levels - 1) };
  assertEquals(validate.optional(group(8), parse.text), validate.succeed(undefined));
  assertEquals(validate.optional(group(9), parse.text), validate.error("expected text"));
  assertEquals(errorsOf(validate.repeated([group(8), group(9)], parse.text)), {
    1: ["expected text"],
  });
});

Deno.test("record() checks the number of keys before any value", () => {
  const seen: unknown[] = [];
  const read = (count: number) =>
    validate.record(keyed(count, count), (it) => validate.succeed(seen.push(it)), {
      minLength: 1,
      maxLength: 2,
    });
  assertEquals([0, 1, 2, 3].map(read).map((it) => it.ok || it.error[0].error), [
    "expected at least 1 item",
    true,
    true,
    "expected at most 2 items",
  ]);
  assertEquals(seen, [1, 2, 2]);
});

Deno.test("a list of 50,000 numbers and a form of 8,000 fields pass", async () => {
  const numbers = {
    validator: (it: unknown) => validate.list(it, parse.int),
    body: () => "",
    status: 200,
  };
  assertEquals((await replyTo(numbers, JSON.stringify(zeros(50_000)))).status, 200);
  const names = zeros(4000).flatMap((_, i) => [[`rows[${i}][a]`, "1"], [`rows[${i}][b]`, "2"]]);
  const body = await parse.body(
    new Request("http://app", { method: "POST", body: new URLSearchParams(names) }),
  );
  const row = (it: unknown) => validate.object(it, { a: parse.int, b: parse.int });
  const form = validate.object(fp.unwrap(body), { rows: (it) => validate.repeated(it, row) });
  assertEquals(fp.unwrap(form).rows.length, 4000);
});

for (const [name, request] of Object.entries(COSTLY_REQUESTS)) {
  Deno.test(`the reply to a costly request is under 2 MB: ${name}`, async () => {
    const response = await replyTo(request, request.body());
    assertEquals([response.status, (await response.bytes()).length < 2e6], [request.status, true]);
  });
}

Deno.test("repeated() takes 1,000 blank items beyond maxLength, and validates none past that", () => {
  let calls = 0;
  const read = (count: number) =>
    validate.repeated(Array(count).fill(""), (it) => (calls++, parse.int(it)), { maxLength: 2 });
  assertEquals(errorsOf(read(1003)), { "": ["expected at most 2 items"] });
  assertEquals(calls, 0);
  assertEquals(read(1002), validate.succeed([]));
});

Deno.test("the errors of fromSchema() have the limits of a container", () => {
  const errorsFor = (count: number, path: string[], message = "no") => {
    const issues = zeros(count).map(() => ({ path: path.map((key) => ({ key })), message }));
    const standard = { version: 1, vendor: "test", validate: () => ({ issues }) } as const;
    return fp.unwrapError(validate.fromSchema({ "~standard": standard })(0));
  };
  assertEquals(errorsFor(1000, ["a"]).at(-1), { path: ["a"], error: "no" });
  assertEquals<unknown>(errorsFor(5000, ["a"]).slice(1000), [MORE]);
  assertEquals(errorsFor(1, ["a", "k".repeat(201)])[0].path, ["a", `${"k".repeat(199)}…`]);
  const large = errorsFor(1000, ["a"], "é".repeat(10_000));
  assert(large.length > 10 && large.length < 100);
  assertEquals<unknown>(large.at(-1), MORE);
});

Deno.test("strict reads no further key once the errors are at their limit", () => {
  const input = {
    ...keyed(1001, 0),
    get last() {
      throw new Error("was read");
    },
  };
  assertEquals<unknown>(fp.unwrapError(validate.object(input, {}, { strict: true })).at(-1), MORE);
});

Deno.test("repeated() checks minLength first, even if it is above maxLength", () => {
  const result = validate.repeated(["1", "2"], parse.int, { minLength: 3, maxLength: 1 });
  assertEquals(errorsOf(result), { "": ["expected at least 3 items"] });
});
