import { assertEquals, assertStringIncludes } from "@std/assert";
import { env, fp, type Infer, parse, type Secret, validate } from "@upfront/core";
import { hex } from "@upfront/core/encoding";
import { type } from "arktype";
import * as v from "valibot";
import { z } from "zod";
import { run } from "../support/load.ts";
import { command, CONFIG, folder, urlOf } from "../support/process.ts";
import { exactly } from "../support/types.ts";

Deno.test("a nested shape infers exactly, with no annotation", () => {
  const shape = {
    level: env.oneOf("LEVEL", ["debug", "info"], { default: "info" }),
    db: { url: env.url("URL", { secret: true }), pool: [env.int("MIN"), env.flag("GROW")] },
  };
  const config = run(shape, { URL: "db://a", MIN: "1", GROW: "no" }).value;
  exactly<Infer<typeof shape>>()(config);
  exactly<
    { level: "debug" | "info"; db: { url: Secret<string>; pool: (number | boolean)[] } }
  >()(config);
  const tuple = run([env.int("MIN"), { grow: env.flag("GROW") }], { MIN: "1", GROW: "no" }).value;
  assertEquals(exactly<[number, { grow: boolean }]>()(tuple), [1, { grow: false }]);
});

Deno.test("default removes undefined, optional adds it, and secret wraps", () => {
  const maybe = Math.random() < 2;
  const unknownDefault = maybe ? 1 : undefined;
  const { value } = run({
    required: env.int("N"),
    bounded: env.int("N", { min: 0 }),
    optional: env.int("N", { optional: true }),
    notOptional: env.int("N", { optional: false }),
    maybeOptional: env.int("N", { optional: maybe }),
    both: env.int("N", { optional: true, default: 0 }),
    maybeDefault: env.int("N", { optional: true, default: unknownDefault }),
    inMode: env.int("N", { defaultIn: { test: 1 } }),
    secret: env.int("N", { secret: true, optional: true }),
    maybeSecret: env.int("N", { secret: maybe }),
    flag: env.flag("N", { secret: true }),
    bytes: hex("H", { length: 1 }),
  }, { N: "1", H: "00" });
  exactly<{
    required: number;
    bounded: number;
    optional: number | undefined;
    notOptional: number;
    maybeOptional: number | undefined;
    both: number;
    maybeDefault: number | undefined;
    inMode: number;
    secret: Secret<number> | undefined;
    maybeSecret: number | Secret<number>;
    flag: Secret<boolean>;
    bytes: Uint8Array<ArrayBuffer>;
  }>()(value);
  assertEquals([value.both, value.secret?.reveal()], [1, 1]);
});

Deno.test("custom, list and json infer from functions, zod, valibot and ArkType", () => {
  const { value } = run({
    words: env.list("LIST"),
    fallback: env.list("NONE", { default: ["a"] }),
    ports: env.list("LIST", { of: parse.port, default: [] }),
    inline: env.list("LIST", { of: (text) => parse.int(text, { min: 1 }) }),
    zodList: env.list("LIST", { of: z.coerce.number() }),
    valibotList: env.list("LIST", { of: v.picklist(["1", "2"]), optional: true }),
    arkList: env.list("LIST", { of: type("string.integer.parse") }),
    own: env.custom("ONE", (text) => text === "1" ? validate.succeed(1n) : validate.error(0)),
    zod: env.custom("ONE", z.string().transform((text) => text.length), { default: 0 }),
    valibot: env.custom("ONE", v.pipe(v.string(), v.transform(Number)), { secret: true }),
    ark: env.custom("ONE", type("string.integer.parse")),
    json: env.json("JSON"),
    levels: env.list("NONE", { of: z.enum(["a", "b"]), default: ["a"], secret: true }),
    level: env.custom("NONE", z.enum(["a", "b"]), { default: "a" }),
    pair: env.custom("NONE", (text) => validate.succeed([text]), { default: ["a"] }),
    tagged: env.json("NONE", { schema: z.object({ t: z.enum(["a", "b"]) }), default: { t: "a" } }),
    zodJson: env.json("JSON", { schema: z.object({ a: z.array(z.number()) }), default: { a: [] } }),
    valibotJson: env.json("JSON", { schema: v.object({ a: v.array(v.number()) }) }),
    arkJson: env.json("JSON", { schema: type({ a: "number[]" }) }),
  }, { LIST: "1, 2", ONE: "1", JSON: '{"a":[1]}' });
  exactly<{
    words: string[];
    fallback: string[];
    ports: number[];
    inline: number[];
    zodList: number[];
    valibotList: ("1" | "2")[] | undefined;
    arkList: number[];
    own: bigint;
    zod: number;
    valibot: Secret<number>;
    ark: number;
    json: unknown;
    levels: Secret<("a" | "b")[]>;
    level: "a" | "b";
    pair: string[];
    tagged: { t: "a" | "b" };
    zodJson: { a: number[] };
    valibotJson: { a: number[] };
    arkJson: { a: number[] };
  }>()(value);
  assertEquals([value.zodList, value.arkList, value.inline], [[1, 2], [1, 2], [1, 2]]);
  assertEquals([value.zod, value.valibot.reveal(), value.ark], [1, 1, 1]);
  assertEquals([value.zodJson, value.valibotJson, value.arkJson], Array(3).fill({ a: [1] }));
});

Deno.test("groups infer, and a variant narrows by its kind", () => {
  const pair = { min: env.int("N"), max: env.int("N") };
  const { value } = run({
    prefixed: env.prefix("", pair),
    optional: env.optional([env.int("N")]),
    when: env.when(env.flag("N"), env.string("N")),
    refined: env.refine(pair, validate.check(({ min, max }) => min <= max, "order")),
    changed: env.refine(
      pair,
      ({ min }) => min > 0 ? validate.succeed(`${min}`) : validate.error(0),
    ),
    bySchema: env.refine(pair, z.object({ min: z.number() })),
    sequenced: fp.sequence(env.applicative, { n: env.int("N"), s: env.string("N") }),
    applied: fp.ap(env.applicative, fp.pure(env.applicative, (n: number) => [n]), env.int("N")),
    storage: env.variant("S", { s3: { bucket: env.string("N") }, memory: {} }, { default: "s3" }),
    cache: env.variant("S", { redis: env.prefix("R_", pair) }, { optional: true }),
  }, { N: "1" });
  exactly<{
    prefixed: { min: number; max: number };
    optional: [number] | undefined;
    when: string | undefined;
    refined: { min: number; max: number };
    changed: string;
    bySchema: { min: number };
    sequenced: { n: number; s: string };
    applied: number[];
    storage: { kind: "s3"; bucket: string } | { kind: "memory" };
    cache: { kind: "redis"; min: number; max: number } | undefined;
  }>()(value);
  assertEquals(value.storage.kind === "s3" && value.storage.bucket, "1");
  assertEquals([value.changed, value.applied, value.cache], ["1", [1], undefined]);
});

Deno.test("code that takes any shape compiles", () => {
  const loadAny = (shape: env.Shape) => env.loadOrThrow(shape, { source: {} });
  const loadSame = <S extends env.Shape>(shape: S) => env.loadOrThrow(shape, { source: {} });
  assertEquals(exactly<unknown>()(loadAny([])), []);
  assertEquals(exactly<number>()(loadSame(env.int("N", { default: 1 }))), 1);
});

Deno.test("options that may be absent infer the union of the possible types", () => {
  const dev = Math.random() < 2;
  const { value } = run({
    secret: env.string("N", dev ? undefined : { secret: true }),
    empty: env.int("N", dev ? {} : { secret: true }),
    none: env.int("N", undefined),
    list: env.list("N", dev ? undefined : { of: parse.int, default: [1] }),
    eitherList: env.list("N", dev ? { separator: ";" } : { of: parse.int }),
    json: env.json("N", dev ? undefined : { schema: z.string() }),
    oneOf: env.oneOf("N", ["1"], dev ? undefined : { secret: true }),
    custom: env.custom("N", parse.int, dev ? undefined : { secret: true }),
    switchedOff: env.url("E", { default: "a://b", optional: true, allowEmpty: true }),
    untyped: env.int("N", { defaultIn: { test: JSON.parse("1") } }),
    pointFree: fp.pipe("N", env.port),
  }, { N: "1", E: "" });
  exactly<{
    secret: string | Secret<string>;
    empty: number | Secret<number>;
    none: number;
    list: string[] | number[];
    eitherList: string[] | number[];
    json: unknown;
    oneOf: "1" | Secret<"1">;
    custom: number | Secret<number>;
    switchedOff: string | undefined;
    untyped: number;
    pointFree: number;
  }>()(value);
  assertEquals([value.secret, value.list, value.switchedOff], ["1", ["1"], undefined]);
});

Deno.test("a rule that succeeds with several types infers their union", () => {
  const limit = env.refine(env.int("N"), (n) => {
    if (n < 0) return validate.error("is negative");
    return n === 0 ? validate.succeed("none" as const) : validate.succeed({ n });
  });
  assertEquals(exactly<"none" | { n: number }>()(run(limit, { N: "0" }).value), "none");
  exactly<env.Config<number>>()(env.refine<[], number>([], () => validate.succeed(1)));
});

Deno.test("all() and fields() keep a tuple that is awaited inline", async () => {
  const [a, b] = [() => Promise.resolve(parse.int("1")), () => Promise.resolve(parse.flag("on"))];
  const all = validate.all(await Promise.all([a(), b()]));
  const fields = validate.fields(await Promise.all([a(), b()]));
  assertEquals(exactly<false | [number, boolean]>()(all.ok && all.value), [1, true]);
  assertEquals(exactly<false | [number, boolean]>()(fields.ok && fields.value), [1, true]);
  const generic = <T extends Record<string, validate.Validation<1, 0>>>(it: T) => validate.all(it);
  assertEquals(generic({ a: validate.succeed(1) }), validate.succeed({ a: 1 }));
});

Deno.test("the compiler says that a misspelt option is unknown, at that option", async () => {
  using dir = folder({
    "main.ts": `import { env } from "${urlOf("mod.ts")}";\nenv.port("PORT", { defualt: 8000 });
      env.port("PORT", { secert: true, optional: true });`,
  });
  const args = ["check", "--config", CONFIG, dir.at("main.ts")];
  const { stderr } = await command(Deno.execPath(), args, { env: { NO_COLOR: "1" } });
  assertStringIncludes(stderr, "Did you mean to write 'default'?");
  assertStringIncludes(stderr, 'UnknownOption<"secert">');
  assertStringIncludes(stderr, "main.ts:2:20");
});

Deno.test("readers of the same type can replace each other", () => {
  const readers: (typeof env.text)[] = [env.text, env.string];
  const shape = readers.map((read, i) => [read("A"), (i ? env.int : env.float)("A")] as const);
  const config = exactly<[string, number][]>()(env.loadOrThrow(shape, { source: { A: " 1" } }));
  assertEquals(config, [["1", 1], [" 1", 1]]);
});

// Never called: each line must be refused by the compiler.
function _mistakes() {
  // @ts-expect-error: a default of the wrong type
  env.int("N", { default: "1" });
  // @ts-expect-error: a default for a mode, of the wrong type
  env.int("N", { defaultIn: { test: "1" } });
  // @ts-expect-error: a default outside the values
  env.oneOf("N", ["a", "b"], { default: "c" });
  // @ts-expect-error: a misspelt option beside a right one
  env.int("N", { min: 1, defualt: 1 });
  // @ts-expect-error: a misspelt option, among options that may be absent
  env.int("N", Math.random() ? undefined : { min: 1, defualt: 1 });
  // @ts-expect-error: an option of another reader
  env.port("N", { secret: true, minLength: 1 });
  // @ts-expect-error: items of the wrong type
  env.list("N", { of: parse.int, default: ["1"] });
  // @ts-expect-error: a default outside the schema
  env.json("N", { schema: z.number(), default: "1" });
  // @ts-expect-error: a default that the parser cannot return
  env.custom("N", parse.int, { default: "1" });
  // @ts-expect-error: a parser must return a Validation
  env.custom("N", Number);
  // @ts-expect-error: a default that is no case
  env.variant("N", { a: {} }, { default: "b" });
  // @ts-expect-error: a case that returns no object
  env.variant("N", { a: env.int("A") });
  // @ts-expect-error: a case with a kind of its own
  env.variant("N", { a: { kind: env.string("A") } });
  // @ts-expect-error: a condition that is no boolean
  env.when(env.string("N"), {});
  // @ts-expect-error: a plain value in a shape
  env.load({ port: 80 });
  // @ts-expect-error: a reader that was not called
  env.load({ port: env.port });
  // @ts-expect-error: swapped fields
  env.map([env.string("A"), env.int("B")], ([n, s]: [number, string]) => n + s);
}
