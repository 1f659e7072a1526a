// Programs that test our types. Deno checks them against the source, and the package tests check
// them with several versions of TypeScript.
import { NESTED_CALLS } from "./nested_calls.ts";
import { pageText } from "./pages.ts";

export const START =
  `import { env, fp, parse, pipe, type Result, schema as z, validate, type Validation } from "@upfront/core";
  type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
  declare function exactly<T>(): <A>(value: A, ..._: Same<A, T> extends true ? [] : [never]) => void;
  type A = [1, "a"]; type E = "e" | { code: 1 };
  declare const a: A, e: E, r: Result<A, "e"> | Result<never, { code: 1 }>, s: Result<2 | 3, "s">;
  declare const ra: Promise<typeof r>;
  declare const f: (a: A) => "f" | 4, g: (e: unknown) => "g" | 5, load: (a: A) => Promise<"f" | 4>;
  declare const step: (it: unknown) => typeof s, save: (it: unknown) => Promise<typeof s>;
`;

/** The type of each recipe in the neverthrow table, row by row. */
const RECIPE_TYPES = [
  ["Result<A, never>", "Result<never, E>", "Result<undefined, never>"],
  ["Promise<Result<A, never>>", "Promise<Result<never, E>>"],
  ["boolean", "boolean"],
  ['Result<"f" | 4, E>', 'Result<A, "g" | 5>'],
  ['Result<2 | 3, E | "s">', 'Result<A | 2 | 3, "s">'],
  ["Result<A, E>", "Result<A, E>"],
  ['Result<A, E | "s">'],
  ['Promise<Result<A, E | "s">>'],
  ['"f" | 4 | "g" | 5'],
  ["A | null"],
  ["A", "E"],
  ['Result<"f" | 4, "g" | 5>'],
  ['Promise<Result<"f" | 4, "g" | 5>>'],
  ['Promise<Result<"f" | 4, E>>', 'Promise<Result<2 | 3, E | "s">>'],
  ['Promise<Result<"f" | 4, E>>'],
  ['Promise<Result<2 | 3, E | "s">>', 'Promise<Result<A | 2 | 3, "s">>'],
  ['Result<[A, 2 | 3], E | "s">'],
  ['Promise<Result<[A, 2 | 3], E | "s">>'],
  ['Validation<[A, 2 | 3], E | "s">'],
].flat();

function recipeChecks() {
  const table = pageText("docs/migrating.md").split("\n## ")[1]!;
  const cells = table.match(/^\| `.*/gm)!.map((row) => row.split(" | ")[1]!);
  const recipes = cells.flatMap((cell) => cell.match(/`[^`]+`/g)!).map((it) => it.slice(1, -1));
  if (recipes.length !== RECIPE_TYPES.length) throw new Error("Each recipe needs its type");
  return recipes.map((code, i) => `const r${i} = ${code}; exactly<${RECIPE_TYPES[i]}>()(r${i});`)
    .join("\n");
}

/** Each call has a callback of type `any`, whose result must not be taken for `never`. */
const UNTYPED_CALLBACKS = [
  ...["map", "andThen", "orElse", "mapAsync", "andThenAsync", "orElseAsync"].flatMap((name) =>
    ["one", "someOne"].map((input) => [`fp.unwrap(await fp.${name}(${input}, untyped))`, "unknown"])
  ),
  ...["map", "andThen", "andThenAsync"].map((name) => [
    `fp.unwrap(await validate.${name}(valid, untyped))`,
    "unknown",
  ]),
  ["fp.mapError(one, untyped)", "Result<1, fp.AnyError>"],
  ["validate.mapError(valid, untyped)", "Validation<1, unknown>"],
  ["fp.match(one, { ok: untyped, err: untyped })", "unknown"],
  ["fp.match(someOne, { some: untyped, none: untyped })", "unknown"],
].map(([call, type]) => `(async () => { const it = ${call}; exactly<${type}>()(it); });`).join(
  "\n",
);

/** These must compile. With \`--declaration\`, each export also needs a name for its type. */
export const GOOD_TYPES = `${START}${recipeChecks()}
${NESTED_CALLS}
  export async function inline() {
    const both = fp.sequence(fp.result, await Promise.all([ra, save(1)]));
    exactly<Result<[A, 2 | 3], E | "s">>()(both);
    const record = await fp.allAsync({ first: ra, second: s });
    exactly<Result<{ first: A; second: 2 | 3 }, E | "s">>()(record);
  }
  exactly<Result<(2 | 3)[], "s">>()(fp.all([1, 2].map(step)));
  exactly<Result<number, never>[]>()([1].map(fp.ok));
  exactly<Result<number, unknown>[]>()([() => 1].map(fp.attempt));

  export const attempt = <A, E>(f: () => A, m: (e: unknown) => E): Result<A, E> => fp.attempt(f, m);
  export const later = <A, E>(f: () => Promise<A>, m: (e: unknown) => E): Promise<Result<A, E>> => fp.attemptAsync(f, m);
  export const maybe = <I, A>(i: I | undefined, f: (i: I) => Validation<A, string>): Validation<A | undefined, string> => validate.optional(i, f);
  export const orNull = <I, A>(i: I | null, f: (i: I) => Validation<A, string>): Validation<A | null, string> => validate.nullable(i, f);
  export const pair = <A, B, E>(a: Result<A, E>, b: Result<B, E>): Result<[A, B], E> => fp.all([a, b]);
  export const fail = <E>(e: E): Result<never, E> => fp.err(e);
  // @ts-expect-error: nothing maps what is thrown
  export const unmapped: Result<number, E> = fp.attempt(() => 1);

  type Mutable = { fields: string[]; rows?: { ids: number[] }[] };
  export const m1 = (): Result<number, Mutable> => fp.attempt(() => 1, () => ({ fields: ["n"] }));
  export const m2 = (): Result<A, Mutable | E> => fp.andThen(r, () => fp.err({ fields: ["n"], rows: [{ ids: [1] }] }));
  export const m3 = (): Result<A, Mutable> => pipe(r, fp.mapError(() => ({ fields: ["n"] })));
  export const m4 = (): Result<number, Mutable> => pipe(fp.some(1), fp.toResult({ fields: ["n"] }));
  export const m5 = (): Validation<number, Mutable | string> => validate.andThen(parse.int(1), () => validate.error({ fields: ["n"] }));

  export async function either(flag: boolean) {
    const text = fp.map(await (flag ? ra : save(1)), (value) => String(value));
    exactly<Result<string, E | "s">>()(text);
  }

  declare const flag: boolean, placed: Validation<1, validate.FieldError<"low">>;
  const grouped = fp.mapError(placed, validate.byField);
  exactly<Result<1, Record<string, "low"[]>>>()(grouped);
  const schema = pipe((input: unknown) => parse.int(input), validate.toSchema);
  exactly<validate.StandardSchema<unknown, number>>()(schema);

  const ofTwo = validate.object(1, () => flag ? { a: validate.error(1) } : { b: validate.error(2) });
  if (!ofTwo.ok) exactly<string | 1 | 2>()(ofTwo.error[0].error);
  const ofTwoLater = validate.objectAsync(1, () => flag ? { a: validate.error(1) } : { b: validate.error(2) });
  ofTwoLater.then((it) => it.ok || exactly<string | 1 | 2>()(it.error[0].error));

  const isOrdered = (range: { from: number; to: number }) => range.from < range.to;
  const trip = validate.object(1, { from: parse.int, to: parse.int, name: parse.text });
  const ordered = validate.andThen(trip, validate.check(isOrdered, "backwards"));
  if (ordered.ok) exactly<{ from: number; to: number; name: string }>()(ordered.value);
  const piped = pipe(trip, validate.andThen(validate.check(isOrdered, "backwards")));
  if (piped.ok) exactly<{ from: number; to: number; name: string }>()(piped.value);

  declare const untyped: any, one: Result<1, "a">, someOne: Option<1>, valid: Validation<1, "a">;
  ${UNTYPED_CALLBACKS}
  const hasId = (row: any) => row.id > 0;
  const untypedRows = [validate.list(1, validate.check(hasId, "e")), validate.repeated(1, validate.check(hasId, "e"))];
  for (const it of untypedRows) if (it.ok) exactly<any[]>()(it.value);
  const untypedById = validate.record(1, validate.check(hasId, "e"));
  if (untypedById.ok) exactly<Record<string, any>>()(untypedById.value);
  const stillTyped = validate.andThen(valid, validate.check(hasId, "e"));
  if (stillTyped.ok) exactly<1>()(stillTyped.value);
  export const ruleOf = <T>(test: (it: T) => boolean): ((it: T) => Validation<T, "e">) => validate.check(test, "e");
  export const idOf = <T extends { id: 1 }>(it: T, test: (it: T) => boolean): Validation<1, "e"> =>
    validate.map(validate.check(test, "e")(it), (checked) => checked.id);
  export const kept = <T>(it: Validation<T, "a">, test: (it: T) => boolean): Validation<T, "a" | "e"> =>
    validate.andThen(it, validate.check(test, "e"));
  export const positive = <T extends { a: number }>(v: Validation<T, string>): Validation<T, string> =>
    validate.andThen(v, validate.check((x: { a: number }) => x.a > 0, "no"));
  declare const ofAny: Validation<any, "a">;
  const stillAny = validate.andThen(ofAny, validate.check((o: object) => Object.keys(o).length > 0, "e"));
  if (stillAny.ok) exactly<any>()(stillAny.value);
  declare const inside: [fp.Value<typeof ra>, fp.Failure<typeof ra>, fp.Value<typeof step>, fp.Failure<typeof save>];
  exactly<[A, E, 2 | 3, "s"]>()(inside);
  // @ts-expect-error: the table lacks an error
  export const statuses: Record<fp.Failure<ReturnType<typeof save>>, number> = {};
  const anyListed = parse.oneOf(1 as unknown, untyped);
  exactly<Validation<string, string>>()(anyListed);

  const payment = validate.variant(1, "kind", { card: { n: (n = 1) => parse.int(n) }, bank: { iban: () => placed }, cash: {} }, { strict: true });
  exactly<Validation<{ kind: "card"; n: number } | { kind: "bank"; iban: 1 } | { kind: "cash" }, validate.FieldError<string>>>()(payment);
  export const tagged = <T extends string>(tag: T) => validate.variant(1, tag, { a: { n: parse.int } });
  // @ts-expect-error: strict needs a validator for each key
  validate.object(1, () => ({ a: placed }), { strict: true });

  const mixed = fp.map(flag ? fp.ok(1) : fp.none, String);
  exactly<Result<string, never> | Option<string>>()(mixed);

  const paged = fp.all(flag ? { id: s, page: fp.ok(1) } : { id: s });
  if (paged.ok) exactly<number | undefined>()(paged.value.page);
  const pagedForm = validate.all(flag ? { id: placed, page: parse.int(1) } : { id: placed });
  if (pagedForm.ok) exactly<number | undefined>()(pagedForm.value.page);
  interface Parts { first: typeof r; second: typeof s }
  declare const parts: Parts;
  const fromInterface = fp.all(parts);
  exactly<Result<{ first: A; second: 2 | 3 }, E | "s">>()(fromInterface);

  // @ts-expect-error: a function has no members
  fp.all(() => s);
  // @ts-expect-error: the callback returns a list
  validate.object(1, () => [placed]);

  export const patch = <T>(generic: T, loose: any) => [validate.partial(generic, {}), validate.partial(loose, {})];
  export const storedRule = [validate.toSchema(validate.check(isOrdered, "backwards")), validate.andThen(validate.check(isOrdered, "backwards"))] as const;
  // @ts-expect-error: the body is still in its Validation
  parse.body(1).then((body) => void validate.partial(body, {}));
  // @ts-expect-error: the body is still in its Validation
  parse.body(1).then((body) => void validate.partialAsync(body, {}));

  export const inc = fp.map((n: number) => n + 1);
  export const stored = [fp.andThen(step), fp.orElse(step), fp.andThenAsync(save), fp.mapAsync(load), fp.tap(f), fp.mapError(g), fp.unwrapOr(1), fp.toResult("e"), validate.andThenAsync((n: number) => parse.int(n)), validate.andMap(parse.int(1))] as const;
  export const task = fp.composeApplicative(fp.promise, fp.composeApplicative(fp.reader<1>(), validate.applicative));
  export const chain = <R extends Result<number, unknown>, B>(it: R, b: B) => [fp.map(it, String), fp.orElse(it, () => s), fp.all({ it }), fp.unwrapOr(b)] as const;
  export const form = <V extends Validation<unknown, unknown>>(rule: (it: unknown) => V) => [validate.list([], rule), validate.partial({}, { rule }), validate.object({}, () => ({ v: rule(1) }))] as const;
  export const setting = <T extends string, O extends env.ReaderOptions<number>>(values: T[], options: env.KnownOptions<O, env.ReaderOptions<number>>) =>
    [env.oneOf("A", values, { secret: true }), env.port<O>("B", options)] as const;
  export const group = <S extends env.Shape>(shape: S) => env.loadOrThrow(env.optional(shape));
  export const copies = { ...fp, parse: { ...parse }, validate: { ...validate }, env: { ...env } };
  export const bound = [env.int.bind(null), env.list.bind(null), env.variant.bind(null), parse.date.bind(null)] as const;
`;

/** A mistake on each line, and what the compiler's first message about it must say. */
const MISTAKES = [
  ["pipe(r, fp.andThen(async (a) => fp.ok(a)));", "The step returns a promise"],
  ["ra.then(fp.andThen(save));", "The step returns a promise"],
  ["ra.then(fp.orElse(save));", "The step returns a promise"],
  ["pipe(r, fp.andThen((a) => a.length));", "The step returns a plain value"],
  ["ra.then(fp.andThenAsync(load));", "The step returns a plain value"],
  ["pipe(parse.int(1), validate.andThen((n) => n + 1));", "The step returns a plain value"],
  ["pipe(r, fp.match({ ok: (a) => a.length }));", "A handler is missing"],
] as const;

export const BAD_TYPES = START + MISTAKES.map(([code]) => code).join("\n");
export const ADVICE = MISTAKES.map(([, advice]) => advice);

/** The advice in the first line of each of the compiler's messages. TS2793 only adds to one. */
export function adviceIn(output: string) {
  return output.match(/^.*TS(?!2793)\d+.*/gm)!.map((line) =>
    /Mistake<"([^.]+)/.exec(line)?.[1] ?? line
  );
}
