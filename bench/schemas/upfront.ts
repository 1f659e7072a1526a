import * as s from "@upfront/core/schema";

export const declare = (nameKey: string) =>
  s.object({
    id: s.uuid(),
    email: s.email(),
    [nameKey]: s.text({ maxLength: 50 }),
    plan: s.oneOf(["free", "team"]),
    newsletter: s.optional(s.boolean(), false),
    rows: s.list(s.object({ sku: s.string(), count: s.int({ min: 1 }) }), { maxLength: 20 }),
  });

export const accepts = (schema: ReturnType<typeof declare>, body: unknown) => schema(body).ok;
