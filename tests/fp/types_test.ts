import { assertEquals } from "@std/assert";
import { command, CONFIG, folder } from "../support/process.ts";
import { ADVICE, adviceIn, BAD_TYPES, GOOD_TYPES } from "../support/type_programs.ts";

async function check(code: string) {
  using dir = folder({ "main.ts": code });
  const args = ["check", "-q", "--config", CONFIG, "main.ts"];
  return (await command(Deno.execPath(), args, { cwd: dir.path, env: { NO_COLOR: "1" } })).stderr;
}

Deno.test("the neverthrow recipes keep tuples and unions, and generic code compiles", async () => {
  assertEquals(await check(GOOD_TYPES), "");
});

Deno.test("the compiler's message for a wrong step names the mistake", async () => {
  assertEquals(adviceIn(await check(BAD_TYPES)), ADVICE);
});
