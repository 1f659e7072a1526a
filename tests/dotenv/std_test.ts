// Left out where JSR is out of reach.
import { assertEquals } from "@std/assert";
import * as std from "@std/dotenv";
import { env, validate } from "@upfront/core";
import { parse, stringify } from "@upfront/core/dotenv";
import * as fc from "fast-check";
import { holds } from "../support/property.ts";

Deno.test("what @std/dotenv parses works as a source", () => {
  const shape = { port: env.port("PORT"), name: env.string("NAME") };
  const source = std.parse('PORT=80\nNAME="The Orchard"\n');
  assertEquals(env.loadOrThrow(shape, { source }), { port: 80, name: "The Orchard" });
});

Deno.test("dotenv.parse() and @std/dotenv agree on plain files", async () => {
  const agree = (text: string) =>
    assertEquals(parse(text), validate.succeed({ ...std.parse(text) }));
  agree("# note\nexport A=1\nB = two words # note\nC='a # b'\nD=\"a\\nb\"\nE=\nF=${A}x\n");
  const plain = fc.dictionary(
    fc.stringMatching(/^[A-Z][A-Z_]{0,8}$/),
    fc.stringMatching(/^[\w .,:/@=#-]*$/),
  );
  await holds(plain, (record) => agree(stringify(record)));
});
