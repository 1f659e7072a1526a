import { assertEquals } from "@std/assert";
import { hovers, typeErrors } from "../support/compiler.ts";
import { adviceIn } from "../support/type_programs.ts";
import { BAD_SCHEMAS, GOOD_SCHEMAS, SCHEMA_ADVICE } from "./type_programs.ts";

for (const isExact of [true, false]) {
  const setting = `${isExact ? "with" : "without"} exactOptionalPropertyTypes`;

  Deno.test(`schemas infer their types, also in generic code, ${setting}`, async () => {
    assertEquals(await typeErrors(GOOD_SCHEMAS, isExact), "");
  });

  Deno.test(`the compiler's message for a wrong schema names the mistake, ${setting}`, async () => {
    assertEquals(adviceIn(await typeErrors(BAD_SCHEMAS, isExact)), SCHEMA_ADVICE);
  });
}

Deno.test("a hover shows a schema's value as a plain object", () => {
  const code = 'import { fp, schema as s } from "@upfront/core";\n';
  const expected = {
    "fp.unwrap(s.object({ a: s.optional(s.int()), b: s.list(s.partial({ c: s.date() })) })(1))":
      "{ a?: number | undefined; b: { c?: string | undefined; }[]; }",
    'fp.unwrap(s.variant("kind", { card: { n: s.int() }, cash: {} })(1))':
      '{ kind: "card"; n: number; } | { kind: "cash"; }',
    "fp.unwrap(s.object({ ...s.fieldsOf(s.object({ a: s.optional(s.int()) })), b: s.text() })(1))":
      "{ b: string; a?: number | undefined; }",
    "fp.unwrap(s.object({ a: s.int() }, { rest: s.text() })(1))":
      "{ a: number; } & { [key: string]: string; }",
  };
  assertEquals(hovers(code, Object.keys(expected)), Object.values(expected));
});
