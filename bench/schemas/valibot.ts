import * as v from "valibot";

export const declare = (nameKey: string) =>
  v.object({
    id: v.pipe(v.string(), v.uuid()),
    email: v.pipe(v.string(), v.email()),
    [nameKey]: v.pipe(v.string(), v.trim(), v.nonEmpty(), v.maxLength(50)),
    plan: v.picklist(["free", "team"]),
    newsletter: v.optional(v.boolean(), false),
    rows: v.pipe(
      v.array(v.object({ sku: v.string(), count: v.pipe(v.number(), v.integer(), v.minValue(1)) })),
      v.maxLength(20),
    ),
  });

export const accepts = (schema: ReturnType<typeof declare>, body: unknown) =>
  v.safeParse(schema, body).success;
