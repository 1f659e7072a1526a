import { assert, assertEquals } from "@std/assert";
import { hovers, typeErrors } from "../support/compiler.ts";
import { blockWith } from "../support/pages.ts";
import { command } from "../support/process.ts";
import { ADVICE, adviceIn, BAD_TYPES, GOOD_TYPES } from "../support/type_programs.ts";

for (const isExact of [true, false]) {
  const setting = `${isExact ? "with" : "without"} exactOptionalPropertyTypes`;

  Deno.test(`calls nest, recipes keep their types, and generic code compiles, ${setting}`, async () => {
    assertEquals(await typeErrors(GOOD_TYPES, isExact), "");
  });

  Deno.test(`the compiler's message for a wrong step names the mistake, ${setting}`, async () => {
    assertEquals(adviceIn(await typeErrors(BAD_TYPES, isExact)), ADVICE);
  });
}

Deno.test("a hover shows plain value and error types, and none of our helpers", () => {
  const code = `${
    blockWith("docs/fp.md", "function order")
  }import { parse, validate } from "@upfront/core";\n`;
  const expected = {
    'order("fig")': 'Result<string, "unknown item" | "sold out">',
    'fp.orElse(order("fig"), () => fp.ok(0))': "Result<string | number, never>",
    "fp.attempt(() => 1, () => new RangeError())": "Result<number, RangeError>",
    "fp.attemptAsync(() => 1, () => new RangeError())": "Promise<Result<number, RangeError>>",
    "validate.andThen(parse.int(1), (n) => n > 0 ? validate.succeed(n) : validate.error(404))":
      "Validation<number, string | 404>",
    "validate.object(1, { age: parse.int })": "Validation<{ age: number; }, FieldError<string>>",
    'validate.variant(1, "kind", { card: { n: parse.int }, cash: {} })':
      'Validation<{ kind: "card"; n: number; } | { kind: "cash"; }, FieldError<string>>',
  };
  assertEquals(hovers(code, Object.keys(expected)), Object.values(expected));
});

Deno.test("each public symbol has a category, and no page shows the implementation behind overloads", async () => {
  const modules = [
    "fp.ts",
    "validate.ts",
    "parse.ts",
    "schema.ts",
    "env.ts",
    "dotenv.ts",
    "generate.ts",
  ];
  const { stdout } = await command(Deno.execPath(), ["doc", "--json", ...modules]);
  const symbols = Object.values<{ symbols: DocSymbol[] }>(JSON.parse(stdout).nodes).flatMap((it) =>
    it.symbols
  );
  assert(symbols.length > 200);
  const hasTag = (declaration: Declaration, kind: string) =>
    declaration.jsDoc?.tags?.some((tag) => tag.kind === kind);
  const isWrong = ({ declarations }: DocSymbol) =>
    declarations[0]!.kind !== "reference" && (
      !hasTag(declarations[0]!, "category") ||
      declarations.length > 1 && declarations.some((it) => it.def.hasBody && !hasTag(it, "ignore"))
    );
  assertEquals(symbols.filter(isWrong).map(({ name }) => name), []);
});

type Declaration = {
  kind: string;
  def: { hasBody?: boolean };
  jsDoc?: { tags?: { kind: string }[] };
};
type DocSymbol = { name: string; declarations: Declaration[] };
