import { assert, assertEquals } from "@std/assert";
import { anySchema, withInputs } from "../support/any_schema.ts";
import { holds } from "../support/property.ts";
import { explained } from "../support/refusals.ts";

/** Each value in `sent` is at the same place in `value`. Only defaults may add keys. */
function assertKept(sent: unknown, value: unknown, hasDefaults: boolean): void {
  if (typeof sent !== "object" || sent === null) return assertEquals(value, sent);
  assertEquals(Array.isArray(value), Array.isArray(sent));
  const { sentTag, ...kept } = value as Record<string, unknown>;
  if (sentTag !== undefined) kept.type = sentTag;
  for (const [key, part] of Object.entries(sent)) assertKept(part, kept[key], hasDefaults);
  if (!hasDefaults || Array.isArray(sent)) {
    assertEquals(Object.keys(kept).sort(), Object.keys(sent).sort());
  }
}

const HAS_A_DEFAULT = /optional\(\[/;

Deno.test("under strict, a success has every value that was sent, and the input is not changed", async () => {
  const counts = { valid: 0, invalid: 0 };
  await holds(withInputs(anySchema(true)), ([{ schema, code }, inputs]) => {
    for (const input of inputs) {
      const before = JSON.stringify(input);
      const result = explained(schema(input));
      assertEquals(JSON.stringify(input), before);
      if (result.ok) assertKept(input, result.value, HAS_A_DEFAULT.test(code));
      counts[result.ok ? "valid" : "invalid"]++;
    }
  }, 500);
  assert(counts.valid > 1500 && counts.invalid > 1500, JSON.stringify(counts));
});
