import { sValidator } from "@hono/standard-validator";
import { assertEquals, assertThrows } from "@std/assert";
import { fp, parse, pipe, validate } from "@upfront/core";
import { type } from "arktype";
import { Hono } from "hono";
import * as v from "valibot";
import { z } from "zod";
import { exactly } from "../support/types.ts";

const { succeed, error } = validate;
type Validation<A, E> = validate.Validation<A, E>;

Deno.test("map() and mapError() each touch one side, directly and in a pipe", () => {
  const failed = validate.all([error("a"), error("bc")]);
  assertEquals(validate.mapError(failed, (e) => e.length), fp.err([1, 2]));
  assertEquals(validate.map(failed, String), fp.err(["a", "bc"]));
  const piped = pipe(
    parse.int("1"),
    validate.map((n) => n > 0),
    validate.mapError((e) => e.length),
  );
  assertEquals(exactly<Validation<boolean, number>>()(piped), succeed(true));
});

Deno.test("andMap() and andAlso() keep the errors of both sides, in order", () => {
  assertEquals(validate.andMap(error("f"), error("a")), fp.err(["f", "a"]));
  assertEquals(validate.andMap(error("f"), succeed(1)), error("f"));
  assertEquals(validate.andMap(succeed(Math.abs), error("a")), error("a"));
  assertEquals(pipe(error("a"), validate.andAlso(error("b"))), fp.err(["a", "b"]));
  assertEquals(validate.andAlso(error("a"), succeed(1)), error("a"));
  assertEquals(validate.andAlso(succeed(1), error("b")), error("b"));
  // @ts-expect-error: the function takes a number
  pipe(succeed(Math.abs), validate.andMap(succeed("1")));
});

Deno.test("andThen() stops at a failure and widens the error type", () => {
  const rule = (n: number) => n < 0 ? error(-1) : n === 0 ? error(null) : succeed(`${n}`);
  const result = pipe(parse.int("0"), validate.andThen(rule));
  assertEquals(exactly<Validation<string, string | -1 | null>>()(result), error(null));
  assertEquals(validate.andThen(error("first"), rule), error("first"));
});

Deno.test("compose() runs every validator on the original input and returns the last value", () => {
  const run = (text: string) =>
    validate.compose(
      text,
      validate.check((s) => s.length < 3, "long"),
      (s) => succeed(s + "!"),
      parse.int,
    );
  assertEquals(exactly<Validation<number, string>>()(run("12")), succeed(12));
  assertEquals(run("abc"), fp.err(["long", "expected a whole number"]));
});

Deno.test("compose() infers the input type of inline checks", () => {
  const result = validate.compose(
    "a" as string,
    validate.check((s) => s.length > 1, "short"),
    validate.check((s) => s !== "a", "taken"),
  );
  assertEquals(
    exactly<Validation<string, "short" | "taken">>()(result),
    fp.err(["short", "taken"]),
  );
  const pass = (s: string) => succeed(s);
  const many = validate.compose("1", pass, pass, pass, () => error(0), parse.int);
  assertEquals(exactly<Validation<number, string | 0>>()(many), error(0));
  // @ts-expect-error: the validator takes text
  validate.compose(1, (text: string) => succeed(text));
});

Deno.test("check() narrows by a type guard", () => {
  const text = validate.check((x: unknown) => typeof x === "string", "no text");
  assertEquals(exactly<Validation<string, "no text">>()(text(1)), error("no text"));
});

Deno.test("a Validation's errors may be functions or arrays", () => {
  const lazy = () => "message";
  assertEquals(validate.all([error(lazy), error(["a"])]), fp.err([lazy, ["a"]]));
  assertEquals(validate.andMap(error(["a"]), error(["b"])), fp.err([["a"], ["b"]]));
  assertEquals(validate.fromResult(fp.err(["a"])), error(["a"]));
});

Deno.test("all() keeps the form of a tuple or a record", () => {
  const tuple = validate.all([parse.int("1"), parse.flag("on")]);
  assertEquals(
    exactly<Validation<[number, boolean], string>>()(tuple),
    fp.ok([1, true] as [number, boolean]),
  );
  const record = validate.all({ n: parse.int("1"), s: succeed("a") });
  assertEquals(
    exactly<Validation<{ n: number; s: string }, string>>()(record),
    succeed({ n: 1, s: "a" }),
  );
  assertEquals(validate.all({}), succeed({}));
  const odd = validate.all({ ["__proto__"]: succeed(1) });
  assertEquals(Object.entries(fp.unwrapOr(odd, {})), [["__proto__", 1]]);
});

Deno.test("fields() nests through records and tuples", () => {
  const form = validate.fields({
    name: error("empty"),
    tags: validate.fields([succeed("a"), error("long")]),
  });
  exactly<
    Validation<{ name: never; tags: [string, never] }, validate.FieldError<"empty" | "long">>
  >()(form);
  assertEquals(
    form,
    fp.err([{ path: ["name"], error: "empty" }, { path: ["tags", 1], error: "long" }]),
  );
});

Deno.test("fields() keeps an error of the user's own whole, even if it has a path", () => {
  const own = { path: ["tmp"], error: "gone", code: 2 };
  assertEquals(validate.fields({ file: error(own) }), error({ path: ["file"], error: own }));
  assertEquals(validate.fields({ file: error(null) }), error({ path: ["file"], error: null }));
});

Deno.test("300,000 failing items keep their order, and do not overflow the stack", () => {
  const items = Array.from({ length: 300_000 }, (_, i) => i);
  const expected = { ok: false, error: items };
  assertEquals<unknown>(validate.traverse(items, error), expected);
  assertEquals<unknown>(validate.all(items.map((i) => error(i))), expected);
  assertEquals<unknown>(validate.all([validate.traverse(items, error)]), expected);
  assertEquals<unknown>(fp.traverse(validate.applicative, items, error), expected);
  assertEquals(fp.traverse(fp.result, items, fp.err), fp.err(0));
  assertEquals(fp.traverse(fp.result, items, fp.ok), fp.ok(items));
});

Deno.test("traverse() takes any iterable", () => {
  assertEquals(validate.traverse(new Set(["1", "2"]), parse.int), succeed([1, 2]));
  assertEquals(validate.traverse([], parse.int), succeed([]));
});

Deno.test("fromSchema() reads zod, valibot and ArkType, with paths and types", () => {
  const validators = [
    validate.fromSchema(z.object({ ids: z.array(z.number()) })),
    validate.fromSchema(v.object({ ids: v.array(v.number()) })),
    validate.fromSchema(type({ ids: "number[]" })),
  ];
  for (const validator of validators) {
    const good = validator({ ids: [1] });
    exactly<Validation<{ ids: number[] }, validate.FieldError<string>>>()(good);
    assertEquals(good, succeed({ ids: [1] }));
    const bad = validate.fields({ body: validator({ ids: ["a", 1, "b"] }) });
    assertEquals(
      validate.mapError(bad, (e) => e.path.join(".")),
      fp.err(["body.ids.0", "body.ids.2"]),
    );
  }
});

Deno.test("fromSchema() refuses an asynchronous schema, and fails on an empty list of issues", () => {
  const schema = (validate: () => Promise<never> | { issues: [] }) =>
    ({ "~standard": { version: 1, vendor: "test", validate } }) as const;
  const slow = validate.fromSchema(schema(() => Promise.reject(new Error("later"))));
  assertThrows(() => slow(1), TypeError, "asynchronous");
  const silent = validate.fromSchema(schema(() => ({ issues: [] })));
  assertEquals(silent(1), error({ path: [], error: "is not valid" }));
});

Deno.test("toSchema() reports each error with a message and its path", () => {
  const schema = validate.toSchema((_: unknown) =>
    validate.fields([error("text"), error(new Error("thrown")), error({ code: 7 }), error(7)])
  );
  assertEquals(schema["~standard"].validate(0), {
    issues: ["text", "thrown", '{"code":7}', "7"].map((message, i) => ({ message, path: [i] })),
  });
});

Deno.test("a validator from toSchema() works in Hono", async () => {
  const schema = validate.toSchema((form: { age: string; admin: string }) =>
    validate.fields({ age: parse.int(form.age), admin: parse.flag(form.admin) })
  );
  const app = new Hono().post(
    "/",
    sValidator("form", schema),
    (c) => c.json(exactly<{ age: number; admin: boolean }>()(c.req.valid("form"))),
  );
  const post = (form: string) =>
    app.request("/", { method: "POST", body: new URLSearchParams(form) });
  assertEquals(await (await post("age=7&admin=no")).json(), { age: 7, admin: false });
  const bad = await post("age=x&admin=x");
  const { error } = await bad.json() as { error: { path: string[] }[] };
  assertEquals([bad.status, error.map(({ path }) => path)], [400, [["age"], ["admin"]]]);
});
