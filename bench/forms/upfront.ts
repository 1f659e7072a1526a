import * as parse from "@upfront/core/parse";
import * as validate from "@upfront/core/validate";

export const check = (input: unknown) =>
  validate.object(input, (form) => ({
    name: parse.text(form.name, { minLength: 2, maxLength: 50 }),
    email: parse.email(form.email),
    password: parse.text(form.password, { minLength: 10 }),
    age: parse.int(form.age, { min: 18 }),
    plan: parse.oneOf(form.plan, ["free", "team"]),
    postcode: parse.text(form.postcode, { pattern: /^\d{5}$/ }),
    newsletter: parse.flag(form.newsletter),
    referrer: validate.optional(form.referrer, parse.text),
  }));
