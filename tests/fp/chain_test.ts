import { assert, assertEquals, assertRejects, assertThrows } from "@std/assert";
import { fp, pipe } from "@upfront/core";
import { exactly } from "../support/types.ts";

type Errors = "a" | { readonly code: 1 };
const read = (n: number) => n < 0 ? fp.err("a") : n === 0 ? fp.err({ code: 1 }) : fp.ok(n);
const half = (n: number) => n % 2 === 0 ? fp.ok(n / 2) : fp.err("odd");
const later = <T>(value: T) => Promise.resolve(value);
const viaJson = <T>(value: T): T => JSON.parse(JSON.stringify(value));

Deno.test("steps in pipe() infer their parameters from a union, and widen the errors", () => {
  const run = (n: number) =>
    pipe(
      read(n),
      fp.map((n) => exactly<number>()(n) + 1),
      fp.andThen((n) => half(n)),
      fp.tap((n) => exactly<number>()(n)),
      fp.tapError((e) => exactly<Errors | "odd">()(e)),
      fp.map(String),
    );
  exactly<fp.Result<string, Errors | "odd">>()(run(1));
  assertEquals([3, 2, 0, -1].map(run), [fp.ok("2"), fp.err("odd"), read(0), fp.err("a")]);
});

Deno.test("steps in then() infer their parameters, and may be asynchronous", async () => {
  const run = (n: number) =>
    later(read(n))
      .then(fp.andThenAsync((n) => later(half(exactly<number>()(n)))))
      .then(fp.orElseAsync(async (e) => e === "odd" ? fp.ok(await later(null)) : fp.err(e)))
      .then(fp.mapError((e) => e === "a" ? "negative" : e.code));
  exactly<fp.Result<number | null, "negative" | 1>>()(await run(1));
  assertEquals(await Promise.all([4, 3, 0, -1].map(run)), [
    fp.ok(2),
    fp.ok(null),
    fp.err(1),
    fp.err("negative"),
  ]);
});

Deno.test("orElse() removes the errors that it handles", () => {
  const some = fp.orElse(read(-1), (e) => e === "a" ? fp.ok("none") : fp.err(e));
  assertEquals(exactly<fp.Result<number | string, { readonly code: 1 }>>()(some), fp.ok("none"));
  const all = pipe(read(2), fp.orElse(() => fp.ok(0)));
  assertEquals(exactly<fp.Result<number, never>>()(all), fp.ok(2));
});

Deno.test("the chaining functions keep an Option an Option", async () => {
  const first = (text: string) => fp.fromNullable(text[0]);
  const run = (text?: string) =>
    pipe(fp.fromNullable(text), fp.andThen(first), fp.map((letter) => letter.toUpperCase()));
  exactly<fp.Option<string>>()(run());
  assertEquals(["ab", "", undefined].map(run), [fp.some("A"), fp.none, fp.none]);
  assertEquals(fp.orElse(run(), () => fp.some(1)), fp.some(1));
  assertEquals(await fp.andThenAsync(run("ab"), (text) => later(first(text))), fp.some("A"));
  const result = pipe(run(), fp.toResult("blank"));
  assertEquals(exactly<fp.Result<string, "blank">>()(result), fp.err("blank"));
  assertEquals(fp.toResult(fp.none, undefined), fp.err(undefined));
  assertEquals(pipe(run("a"), fp.match({ some: (text) => text.length, none: () => 0 })), 1);
});

Deno.test("a stored step works on each input that fits it", () => {
  const show = fp.map(String);
  assertEquals(exactly<fp.Result<string, Errors>>()(show(read(1))), fp.ok("1"));
  assertEquals(exactly<fp.Option<string>>()(show(fp.some(1))), fp.some("1"));
  const halve = fp.andThen(half);
  assertEquals(exactly<fp.Result<number, Errors | "odd">>()(halve(read(2))), fp.ok(1));
  // @ts-expect-error: the value is not a number
  halve(fp.ok("2"));
});

Deno.test("tap() and tapError() call back on their own side only, and return their input", () => {
  const seen: unknown[] = [];
  for (const result of [read(1), read(-1)]) {
    assert(fp.tap(result, (n) => seen.push(n)) === result);
    assert(fp.tapError(result, (e) => seen.push(e)) === result);
  }
  assertEquals(seen, [1, "a"]);
});

Deno.test("unwrapOr() picks its form by the number of arguments, and reads the tag", () => {
  assertEquals(fp.unwrapOr(read(-1), undefined), undefined);
  assertEquals(pipe(read(-1), fp.unwrapOr(undefined)), undefined);
  assertEquals(fp.unwrapOr(viaJson(fp.some(undefined)), 1), undefined);
  assertEquals(fp.unwrapOr(viaJson(fp.ok(undefined)), 1), undefined);
  assertEquals(fp.unwrapOr({ ok: false, error: "a", value: 2 } as fp.Result<2, "a">, 1), 1);
});

Deno.test("unwrap() throws an Error as it is, and anything else as a cause", () => {
  const error = new RangeError("late");
  assert(assertThrows(() => fp.unwrap(fp.err(error)), RangeError) === error);
  assertEquals(assertThrows(() => fp.unwrap(read(0)), Error).cause, { code: 1 });
  assertThrows(() => fp.unwrap(read(-1)), Error, "failure: a");
  assertThrows(() => fp.unwrap(fp.none), Error, "none");
  assertEquals(exactly<number>()(fp.unwrap(read(1))), 1);
});

Deno.test("attempt() maps what was thrown, and still works as a callback of map()", () => {
  const result = fp.attempt(() => BigInt("x"), () => "bad");
  assertEquals(exactly<fp.Result<bigint, "bad">>()(result), fp.err("bad"));
  const [good, bad] = [() => 1n, () => BigInt("x")].map(fp.attempt);
  assertEquals(exactly<fp.Result<bigint, unknown>>()(good!), fp.ok(1n));
  assert(!bad!.ok && bad!.error instanceof SyntaxError);
});

Deno.test("attemptAsync() catches a rejection and a synchronous throw", async () => {
  assertEquals(await fp.attemptAsync(() => Promise.reject(1)), fp.err(1));
  const thrown = await fp.attemptAsync(() => later(BigInt("x")), () => "bad");
  assertEquals(exactly<fp.Result<bigint, "bad">>()(thrown), fp.err("bad"));
  assertEquals(await fp.attemptAsync(() => later(1)), fp.ok(1));
});

Deno.test("traverseAsync() stops at the first error, and closes the iterator", async () => {
  const log: unknown[] = [];
  async function* numbers() {
    try {
      yield* [2, 3, 4];
    } finally {
      log.push("closed");
    }
  }
  const result = await fp.traverseAsync(numbers(), (n) => (log.push(n), later(half(n))));
  assertEquals(exactly<fp.Result<number[], "odd">>()(result), fp.err("odd"));
  assertEquals(log, [2, 3, "closed"]);
  assertEquals(await fp.traverseAsync(new Set([2, 4]), half), fp.ok([1, 2]));
});

Deno.test("partition() separates any iterable of Results", () => {
  const parts = fp.partition(new Set([1, -1, 2].map(read)));
  exactly<{ values: number[]; errors: Errors[] }>()(parts);
  assertEquals(parts, { values: [1, 2], errors: ["a"] });
});

Deno.test("a mistake in a chain fails to compile, and throws a TypeError", async () => {
  async function* numbers() {
    yield 1;
  }
  const mistakes = [
    // @ts-expect-error: the step is asynchronous
    () => fp.andThen(read(2), (n) => later(half(n))),
    // @ts-expect-error: the step returns a plain value
    () => fp.andThen(read(2), (n) => n),
    // @ts-expect-error: the step returns an Option after a Result
    () => fp.andThen(read(2), fp.some),
    // @ts-expect-error: the input was not awaited
    () => fp.map(later(read(2)), String),
    // @ts-expect-error: the input was not awaited
    () => fp.unwrapOr(later(read(2)), 0),
    // @ts-expect-error: an Option has no error
    () => fp.mapError(fp.none, String),
    // @ts-expect-error: the function is missing
    () => fp.map(read(2)),
    // @ts-expect-error: the iterable is asynchronous
    () => fp.traverse(fp.result, numbers(), fp.ok),
    // @ts-expect-error: a Map is not a record
    () => fp.sequence(fp.result, new Map([["a", read(-1)]])),
  ];
  for (const mistake of mistakes) assertThrows(mistake, TypeError, "Expected");
  // @ts-expect-error: it takes a function
  await assertRejects(() => fp.attemptAsync(later(1)), TypeError, "a function");
});
