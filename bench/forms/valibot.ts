import * as v from "valibot";

const schema = v.object({
  name: v.pipe(v.string(), v.trim(), v.minLength(2), v.maxLength(50)),
  email: v.pipe(v.string(), v.trim(), v.email()),
  password: v.pipe(v.string(), v.minLength(10)),
  age: v.pipe(v.number(), v.integer(), v.minValue(18)),
  plan: v.picklist(["free", "team"]),
  newsletter: v.boolean(),
  referrer: v.optional(v.pipe(v.string(), v.trim(), v.nonEmpty())),
  address: v.object({
    city: v.pipe(v.string(), v.trim(), v.nonEmpty()),
    postcode: v.pipe(v.string(), v.trim(), v.regex(/^\d{5}$/)),
  }),
  tags: v.pipe(
    v.array(v.pipe(v.string(), v.trim(), v.nonEmpty(), v.maxLength(20))),
    v.maxLength(10),
  ),
});

export const check = (input: unknown) => v.safeParse(schema, input);
