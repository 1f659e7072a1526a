// A JSON body of eight fields: the time to validate it, and the size of the validator.
import { assertEquals } from "@std/assert";
import * as upfront from "./forms/upfront.ts";
import * as valibot from "./forms/valibot.ts";
import { CONFIG, deno, gzippedKb, print, race } from "./measure.ts";

const VALID = {
  name: "Mia Berg",
  email: "mia@example.com",
  password: "plums and 7 figs",
  age: 36,
  plan: "team",
  postcode: "10115",
  newsletter: true,
  referrer: "a friend",
};
const INVALID = { ...VALID, email: "mia", password: "short", age: 12, plan: "gold" };

export function form(): void {
  assertEquals<unknown>(upfront.check(VALID), { ok: true, value: VALID });
  assertEquals(valibot.check(VALID).output, VALID);
  const ours = upfront.check(INVALID);
  assertEquals([ours.ok || ours.error.length, valibot.check(INVALID).issues?.length], [4, 4]);

  for (const [title, body] of [["valid", VALID], ["four errors", INVALID]] as const) {
    const times = race({ upfront: () => upfront.check(body), valibot: () => valibot.check(body) });
    print(`A form of eight fields, ${title} (ns)`, times.map(([name, ms]) => [name, ms * 1e6]));
  }
  const sizes = ["upfront", "valibot"].map((name) => {
    const entry = import.meta.resolve(`./forms/${name}.ts`);
    return [name, gzippedKb(deno(["bundle", "--minify", "--config", CONFIG, entry]))];
  });
  print("The form, bundled, minified and gzipped (kB)", sizes);
}
