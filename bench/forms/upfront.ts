import * as parse from "@upfront/core/parse";
import * as validate from "@upfront/core/validate";

export const check = (input: unknown) =>
  validate.object(input, (form) => ({
    name: parse.text(form.name, { minLength: 2, maxLength: 50 }),
    email: parse.email(form.email),
    password: parse.string(form.password, { minLength: 10 }),
    age: parse.int(form.age, { min: 18 }),
    plan: parse.oneOf(form.plan, ["free", "team"]),
    newsletter: parse.flag(form.newsletter),
    referrer: validate.optional(form.referrer, parse.text),
    address: validate.object(form.address, (address) => ({
      city: parse.text(address.city),
      postcode: parse.text(address.postcode, { pattern: /^\d{5}$/ }),
    })),
    tags: validate.list(form.tags, (tag) => parse.text(tag, { maxLength: 20 }), { maxLength: 10 }),
  }));
