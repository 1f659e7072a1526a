import * as z from "zod";

export const declare = (nameKey: string) =>
  z.object({
    id: z.uuid(),
    email: z.email(),
    [nameKey]: z.string().trim().min(1).max(50),
    plan: z.enum(["free", "team"]),
    newsletter: z.boolean().default(false),
    rows: z.array(z.object({ sku: z.string(), count: z.int().min(1) })).max(20),
  });

export const accepts = (schema: ReturnType<typeof declare>, body: unknown) =>
  schema.safeParse(body).success;
