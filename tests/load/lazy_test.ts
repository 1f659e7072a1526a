import { assertEquals, assertThrows } from "@std/assert";
import { env } from "@upfront/core";
import { exactly } from "../support/types.ts";

Deno.test("lazy() reads nothing until its first call, and then loads only once", () => {
  const asked: string[] = [];
  const source = { get: (name: string) => (asked.push(name), "80") };
  const config = env.lazy({ port: env.port("PORT") }, { source });
  assertEquals(asked, []);
  assertEquals(exactly<{ port: number }>()(config()), { port: 80 });
  assertEquals(config() === config(), true);
  assertEquals(asked, ["PORT"]);
});

Deno.test("lazy() throws the report on each failed call, and caches only a success", () => {
  const source = new Map<string, string>();
  const port = env.lazy(env.port("PORT"), { source });
  assertThrows(port, env.EnvError, "PORT  is not set");
  source.set("PORT", "x");
  assertThrows(port, env.EnvError, 'got "x"');
  source.set("PORT", "80");
  assertEquals(port(), 80);
  source.set("PORT", "81");
  assertEquals(port(), 80);
});

Deno.test("lazy() caches a success that is undefined", () => {
  const source = new Map<string, string>();
  const port = env.lazy(env.port("PORT", { optional: true }), { source });
  assertEquals(port(), undefined);
  source.set("PORT", "80");
  assertEquals(port(), undefined);
});
