// Every pair of direct calls, one inside the other, with named functions. A nested call must have the
// type that it has when the inner call is stored first.

const DECLARATIONS = `
  declare const result: Result<number, "a">, option: Option<number>, checked: Validation<number, "a">;
  declare const twice: (n: number) => number, rename: (error: string) => "b", count: (errors: unknown) => "n";
  declare const half: (n: number) => Result<number, "odd">, retry: (error: unknown) => Result<number, "late">;
  declare const halfLater: (n: number) => Promise<Result<number, "odd">>;
  declare const retryLater: (error: unknown) => Promise<Result<number, "late">>;
  declare const find: (n: number) => Option<number>, other: () => Option<number>;
  declare const findLater: (n: number) => Promise<Option<number>>, otherLater: () => Promise<Option<number>>;
  declare const rule: (n: number) => Validation<number, "low">, ruleLater: (n: number) => Promise<Validation<number, "low">>;
  declare const second: Validation<number, "second">, applied: Validation<(n: number) => number, "f">;
  declare const shout: (text: string) => string, trimmed: (text: string) => Result<string, "blank">;
  declare const findText: (text: string) => Option<string>, textRule: (text: string) => Validation<string, "low">;
`;

/** `_` is the input. A call in `links` returns the same kind, and one in `ends` does not. */
const KINDS = [
  {
    input: "result",
    links: [
      "fp.map(_, twice)",
      "fp.mapError(_, rename)",
      "fp.andThen(_, half)",
      "fp.orElse(_, retry)",
      "fp.tap(_, twice)",
      "fp.tapError(_, rename)",
    ],
    starts: ['fp.toResult(option, "none")'],
    ends: [
      "fp.mapAsync(_, twice)",
      "fp.andThenAsync(_, halfLater)",
      "fp.orElseAsync(_, retryLater)",
      "fp.match(_, { ok: twice, err: rename })",
      "fp.unwrapOr(_, 0)",
      "fp.unwrap(_)",
      "fp.unwrapError(_)",
      "validate.fromResult(_)",
      "fp.all([_])",
    ],
    wrong: [
      "fp.map(_, shout)",
      "fp.andThen(_, trimmed)",
      "fp.andThen(_, find)",
      "fp.andThen(_, twice)",
      "fp.andThen(_, halfLater)",
      "fp.mapError(_, twice)",
      "fp.tap(_, shout)",
      "fp.orElse(_, other)",
    ],
  },
  {
    input: "option",
    links: ["fp.map(_, twice)", "fp.andThen(_, find)", "fp.orElse(_, other)", "fp.tap(_, twice)"],
    starts: [],
    ends: [
      "fp.mapAsync(_, twice)",
      "fp.andThenAsync(_, findLater)",
      "fp.orElseAsync(_, otherLater)",
      "fp.match(_, { some: twice, none: other })",
      "fp.unwrapOr(_, 0)",
      "fp.unwrap(_)",
      'fp.toResult(_, "none")',
    ],
    wrong: [
      "fp.map(_, shout)",
      "fp.andThen(_, findText)",
      "fp.andThen(_, half)",
      "fp.mapError(_, count)",
    ],
  },
  {
    input: "checked",
    links: [
      "validate.map(_, twice)",
      "validate.mapError(_, rename)",
      "validate.andThen(_, rule)",
      "validate.andAlso(_, second)",
      "validate.andAlso(second, _)",
      "validate.andMap(applied, _)",
    ],
    starts: ["validate.fromResult(result)"],
    ends: [
      "validate.andThenAsync(_, ruleLater)",
      "fp.map(_, twice)",
      "fp.mapError(_, count)",
      "fp.unwrapOr(_, 0)",
      "validate.all([_])",
      "validate.fields({ n: _ })",
    ],
    wrong: [
      "validate.map(_, shout)",
      "validate.andThen(_, textRule)",
      "validate.andThen(_, half)",
      "validate.mapError(_, twice)",
    ],
  },
];

const lines = KINDS.flatMap(({ input, links, starts, ends, wrong }) =>
  [...links.map((link) => link.replace("_", input)), ...starts].flatMap((inner) => [
    ...[...links, ...ends].map((outer) =>
      `{ const inner = ${inner}, apart = ${outer.replace("_", "inner")}, nested = ${
        outer.replace("_", inner)
      }; exactly<typeof apart>()(nested); }`
    ),
    ...wrong.map((outer) => `// @ts-expect-error\n${outer.replace("_", inner)};`),
  ])
);

export const NESTED_CALLS = `import type { Option } from "@upfront/core";${DECLARATIONS}${
  lines.join("\n")
}
  const three = fp.map(fp.andThen(fp.mapError(result, rename), half), String);
  exactly<Result<string, "b" | "odd">>()(three);
  const withArrows = fp.andThen(fp.map(result, (n) => [n]), (list) => half(list.length));
  exactly<Result<number, "a" | "odd">>()(withArrows);
`;
