import { schema as s } from "@upfront/core";

export type Finish = (schema: s.Schema<unknown>) => s.Schema<unknown>;

/** Runs a test with schemas as they are declared, and again with them compiled. */
export function testBothWays(name: string, test: (finish: Finish) => void | Promise<void>) {
  Deno.test(name, () => test((schema) => schema));
  Deno.test(`${name}, when compiled`, () => test(s.compile));
}
