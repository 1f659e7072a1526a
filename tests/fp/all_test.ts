import { assertEquals, assertRejects, assertThrows } from "@std/assert";
import { fp, pipe } from "@upfront/core";

const later = <T>(value: T) => new Promise<T>((resolve) => setTimeout(resolve, 0, value));

Deno.test("all() keeps the form of its input, or returns the first error", () => {
  assertEquals([fp.all([]), fp.all({})], [fp.ok([]), fp.ok({})]);
  assertEquals(fp.all([fp.ok(1), fp.ok("a")]), fp.ok([1, "a"]));
  assertEquals(fp.all({ a: fp.ok(1), b: fp.err("b"), c: fp.err("c") }), fp.err("b"));
  assertEquals(Object.entries(fp.unwrap(fp.all({ ["__proto__"]: fp.ok(1) }))), [["__proto__", 1]]);
  // @ts-expect-error: a member was not awaited
  assertThrows(() => fp.all([Promise.resolve(fp.ok(1))]), TypeError, "got a promise");
  // @ts-expect-error: a Set is not a tuple
  assertThrows(() => fp.all(new Set([fp.err(1)])), TypeError, "Expected an array");
});

Deno.test("allAsync() waits for every member, and returns the first error by position", async () => {
  assertEquals(await fp.allAsync({ a: later(fp.ok(1)), b: fp.ok(2) }), fp.ok({ a: 1, b: 2 }));
  assertEquals(await fp.allAsync([later(fp.err("slow")), fp.err("fast")]), fp.err("slow"));
  let hasEnded = false;
  await fp.allAsync([fp.err("fast"), later(0).then(() => fp.ok(hasEnded = true))]);
  assertEquals(hasEnded, true);
});

Deno.test("allAsync() rejects if a member does, and leaves no rejection unhandled", async () => {
  const slow = later(0).then(() => Promise.reject<fp.Result<1, 1>>(new RangeError("slow")));
  const fast = Promise.reject<fp.Result<1, 1>>(new RangeError("fast"));
  await assertRejects(() => fp.allAsync([fp.err("first"), slow, fast]), RangeError, "slow");
});

Deno.test("mapAsync() waits for its callback, on a Result and on an Option", async () => {
  assertEquals(await fp.mapAsync(fp.ok(1), later), fp.ok(1));
  assertEquals(await pipe(fp.some(1), fp.mapAsync((n) => later(n + 1))), fp.some(2));
  assertEquals(await later(fp.err("a")).then(fp.mapAsync(() => JSON.parse("{"))), fp.err("a"));
  await assertRejects(() => fp.mapAsync(fp.ok(1), () => JSON.parse("{")), SyntaxError);
});

Deno.test("unwrap() and unwrapError() say where the other side is", () => {
  assertEquals(fp.unwrapError(fp.err(404)), 404);
  assertEquals(assertThrows(() => fp.unwrapError(fp.ok(1)), Error, "in the cause").cause, 1);
  assertThrows(() => fp.unwrap(fp.err({ type: "x" })), Error, "in the cause");
});

Deno.test("pipe() runs any number of steps in order", () => {
  for (let count = 0; count < 10; count++) {
    const steps = Array.from({ length: count }, (_, i) => (text: string) => text + i);
    assertEquals(Reflect.apply(pipe, null, ["", ...steps]), "012345678".slice(0, count));
  }
});

Deno.test("every step checks its callback, and the kind of what that returns", async () => {
  const { map, mapError, tap, tapError, andThen, orElse, mapAsync, andThenAsync, orElseAsync } = fp;
  for (
    const step of [
      map,
      mapError,
      tap,
      tapError,
      andThen,
      orElse,
      mapAsync,
      andThenAsync,
      orElseAsync,
    ]
  ) {
    assertThrows(() => Reflect.apply(step, null, [fp.ok(1)]), TypeError, "a function");
  }
  for (
    const [step, input] of [[andThen, fp.ok(1)], [andThenAsync, fp.ok(1)], [orElse, fp.err(1)], [
      orElseAsync,
      fp.err(1),
    ]] as const
  ) {
    await assertRejects(
      async () => await Reflect.apply(step, null, [input, fp.some]),
      TypeError,
      "a Result",
    );
  }
});
