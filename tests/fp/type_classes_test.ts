import { assertEquals, assertThrows } from "@std/assert";
import { fp, pipe, validate } from "@upfront/core";
import { exactly } from "../support/types.ts";

const sign = (n: number) => n < 0 ? fp.err("negative") : n === 0 ? fp.err(0) : fp.ok(`+${n}`);
const number = fp.ok(1) as fp.Result<number, "no number">;
const text = fp.ok("a") as fp.Result<string, "no text">;
const pair = (count: number, label: string) => ({ count, label });

Deno.test("fromNullable() keeps falsy values", () => {
  assertEquals([0, "", false].map(fp.fromNullable), [fp.some(0), fp.some(""), fp.some(false)]);
  assertEquals([null, undefined].map(fp.fromNullable), [fp.none, fp.none]);
  exactly<fp.Option<string>>()(fp.fromNullable("a" as string | null));
});

Deno.test("attempt() returns what was thrown, even if it is not an Error", () => {
  assertEquals(fp.attempt(() => 1), fp.ok(1));
  assertEquals(
    fp.attempt(() => {
      throw undefined;
    }),
    fp.err(undefined),
  );
});

Deno.test("match() and unwrapOr() take both results and options apart", () => {
  const cases = { ok: (s: string) => s, err: (e: "negative" | 0) => [e] };
  assertEquals([1, -1].map((n) => fp.match(sign(n), cases)), ["+1", ["negative"]]);
  assertEquals(fp.match(fp.some(1), { some: (n) => n + 1, none: () => 0 }), 2);
  assertEquals(fp.match(fp.none, { some: () => 1, none: () => 0 }), 0);
  assertEquals(exactly<string | null>()(fp.unwrapOr(sign(-1), null)), null);
  assertEquals(fp.unwrapOr(fp.some(undefined), 1), undefined);
  assertEquals(fp.unwrapOr(fp.none, 1), 1);
});

Deno.test("a pipe of shortcuts infers its value and the union of its errors", () => {
  const result = pipe(fp.curry2(pair), fp.fmapResult(number), fp.apResult(text));
  exactly<fp.Result<{ count: number; label: string }, "no number" | "no text">>()(result);
  assertEquals(result, fp.ok({ count: 1, label: "a" }));
  // @ts-expect-error: the fields are swapped
  pipe(fp.curry2(pair), fp.fmapResult(text), fp.apResult(number));
  // @ts-expect-error: the second field has the wrong type
  pipe(fp.curry2(pair), fp.fmapResult(number), fp.apResult(number));
  // @ts-expect-error: one field too many
  const _ = () => pipe(result, fp.apResult(text));
});

Deno.test("applying Results returns the leftmost failure", () => {
  assertEquals(fp.apResult(fp.err("left"), fp.err("right")), fp.err("left"));
  assertEquals(fp.apResult(fp.ok(Math.abs), fp.err("right")), fp.err("right"));
  assertEquals(fp.traverse(fp.result, [1, 0, -1], sign), fp.err(0));
});

Deno.test("applying promises returns the leftmost rejection, even if it comes last", async () => {
  const late = new Promise<number>((_, reject) => setTimeout(() => reject("left"), 1));
  const both = fp.sequence(fp.promise, [late, Promise.reject("right")]);
  assertEquals(await both.catch(fp.identity), "left");
});

Deno.test("option, array and function shortcuts work in a pipe", () => {
  const one = pipe(fp.curry2(pair), fp.fmapOption(fp.some(1)), fp.apOption(fp.pureOption("a")));
  assertEquals(exactly<fp.Option<ReturnType<typeof pair>>>()(one), fp.some(pair(1, "a")));
  assertEquals(fp.apOption(fp.some(Math.abs), fp.none), fp.none);
  const many = pipe(fp.curry2(pair), fp.fmapArray([1, 2]), fp.apArray(["a", "b"]));
  assertEquals(many, [pair(1, "a"), pair(1, "b"), pair(2, "a"), pair(2, "b")]);
  assertEquals(fp.apArray(fp.pureArray(Math.abs), []), []);
  assertEquals(pipe((n: number) => n + 1, fp.fmapFunction((n: number) => n * 10))(2), 21);
  assertEquals(fp.fmapResult(String, fp.pureResult(1)), fp.ok("1"));
});

Deno.test("generic functions infer through a callback that fails in several ways", () => {
  type Errors = "negative" | 0;
  const all = exactly<fp.Result<string[], Errors>>()(fp.traverse(fp.result, [1, 2], sign));
  assertEquals(all, fp.ok(["+1", "+2"]));
  const bound = exactly<fp.Result<string, Errors | "no number">>()(
    fp.bind(fp.result, number, sign),
  );
  assertEquals(bound, fp.ok("+1"));
  const mapped = fp.fmap(fp.result, (s) => s.length, sign(1));
  assertEquals(exactly<fp.Result<number, Errors>>()(mapped), fp.ok(2));
  const applied = fp.ap(fp.result, fp.fmap(fp.result, fp.curry2(pair), number), text);
  exactly<fp.Result<ReturnType<typeof pair>, "no number" | "no text">>()(applied);
  // @ts-expect-error: the function takes a number
  fp.ap(fp.result, fp.ok(Math.abs), text);
  // @ts-expect-error: an option is not a result
  assertThrows(() => fp.fmap(fp.result, String, fp.some(1)), TypeError, "Expected a Result");
});

Deno.test("sequence() keeps the form of a tuple or a record", () => {
  type Errors = "no number" | "no text";
  const tuple = exactly<fp.Result<[number, string], Errors>>()(
    fp.sequence(fp.result, [number, text]),
  );
  assertEquals(tuple, fp.ok([1, "a"] as [number, string]));
  const record = fp.sequence(fp.result, { number, text });
  exactly<fp.Result<{ number: number; text: string }, Errors>>()(record);
  assertEquals(record, fp.ok({ number: 1, text: "a" }));
  assertEquals(fp.sequence(fp.option, []), fp.some([] as []));
  const odd = fp.sequence(fp.option, { ["__proto__"]: fp.some(1) });
  assertEquals(Object.entries(fp.unwrapOr(odd, {})), [["__proto__", 1]]);
});

Deno.test("a composed applicative keeps the errors of all its promises", async () => {
  const task = fp.composeApplicative(fp.promise, validate.applicative);
  const check = (n: number) => Promise.resolve(validate.fromResult(sign(n)));
  const result = await fp.traverse(task, [-1, 1, 0], check);
  exactly<validate.Validation<string[], "negative" | 0>>()(result);
  assertEquals(result, fp.err(["negative", 0]));
});

Deno.test("generic code tells values of an abstract type apart", () => {
  function show<F extends fp.TypeLambda>(F: fp.Functor<F>, fa: fp.Kind<F, number>) {
    // @ts-expect-error: numbers are not strings
    const _: fp.Kind<F, string> = fa;
    return F.fmap((n: number) => `${n}`, fa);
  }
  assertEquals(exactly<string[]>()(show(fp.array, [1])), ["1"]);
});

Deno.test("currying passes each argument in order", () => {
  const list = (...args: number[]) => args;
  assertEquals(fp.curry2(list)(1)(2), [1, 2]);
  assertEquals(fp.curry3(list)(1)(2)(3), [1, 2, 3]);
  assertEquals(fp.curry4(list)(1)(2)(3)(4), [1, 2, 3, 4]);
  assertEquals(fp.curry5(list)(1)(2)(3)(4)(5), [1, 2, 3, 4, 5]);
  assertEquals(fp.curry6(list)(1)(2)(3)(4)(5)(6), [1, 2, 3, 4, 5, 6]);
  assertEquals(fp.flip(list)(1, 2), [2, 1]);
  assertEquals(fp.flow(list, (all) => all.length, String)(1, 2), "2");
});
