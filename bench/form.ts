// A JSON body with a nested object and a list: the time to validate it, and the validator's size.
import { assertEquals } from "@std/assert";
import * as upfront from "./forms/upfront.ts";
import * as valibot from "./forms/valibot.ts";
import * as zod from "./forms/zod.ts";
import { bundledKb, inFolder, print, race } from "./measure.ts";

const VALID = {
  name: "Mia Berg",
  email: "mia@example.com",
  password: "plums and 7 figs",
  age: 36,
  plan: "team",
  newsletter: true,
  referrer: "a friend",
  address: { city: "Berlin", postcode: "10115" },
  tags: ["figs", "plums", "pears"],
};
const INVALID = {
  ...VALID,
  email: "mia",
  age: 12,
  address: { city: "Berlin", postcode: "101" },
  tags: ["figs", "", "pears"],
};

/** Each returns the value, or the list of errors. */
const CONTENDERS: Record<string, (body: unknown) => unknown> = {
  upfront(body) {
    const result = upfront.check(body);
    return result.ok ? result.value : result.error;
  },
  valibot(body) {
    const result = valibot.check(body);
    return result.success ? result.output : result.issues;
  },
  zod(body) {
    const result = zod.check(body);
    return result.success ? result.data : result.error.issues;
  },
};

export async function form(): Promise<void> {
  const contenders = Object.entries(CONTENDERS);
  for (const [, check] of contenders) {
    assertEquals(check(VALID), VALID);
    assertEquals((check(INVALID) as unknown[]).length, 4);
  }
  for (const [title, data] of [["valid", VALID], ["four errors", INVALID]] as const) {
    const body = JSON.parse(JSON.stringify(data));
    const times = race(
      Object.fromEntries(contenders.map(([name, check]) => [name, () => check(body)])),
    );
    print(`A form, ${title} (ns)`, times.map(([name, ms]) => [name, ms * 1e6]));
  }
  const sizes = contenders.map((
    [name],
  ) => [name, bundledKb(import.meta.resolve(`./forms/${name}.ts`))]);
  await inFolder((folder) => {
    const source = Deno.readTextFileSync(new URL("forms/upfront.ts", import.meta.url));
    const fromRoot = source.replace(
      /\* as (\w+) from "@upfront\/core\/\w+"/g,
      '{ $1 } from "@upfront/core"',
    );
    Deno.writeTextFileSync(`${folder}/form.ts`, fromRoot);
    sizes.push(["upfront, from @upfront/core", bundledKb(`${folder}/form.ts`)]);
  });
  print("The form, bundled, minified and gzipped (kB)", sizes);
}
