import * as z from "zod";

const schema = z.object({
  name: z.string().trim().min(2).max(50),
  email: z.email(),
  password: z.string().min(10),
  age: z.int().min(18),
  plan: z.enum(["free", "team"]),
  newsletter: z.boolean(),
  referrer: z.string().trim().min(1).optional(),
  address: z.object({
    city: z.string().trim().min(1),
    postcode: z.string().trim().regex(/^\d{5}$/),
  }),
  tags: z.array(z.string().trim().min(1).max(20)).max(10),
});

export const check = (input: unknown) => schema.safeParse(input);
