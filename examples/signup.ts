// A sign-up form with several rules on one field, and every error beside its field.
import { parse, validate } from "@upfront/core";

const { andThen, check, compose } = validate;

export function signUp(form: unknown) {
  return validate.object(form, ({ email, password, age }) => ({
    email: parse.email(email),
    password: andThen(parse.string(password), (text) =>
      compose(
        text,
        check((s) => s.length >= 10, "needs at least 10 characters"),
        check((s) => /\d/.test(s), "needs a digit"),
      )),
    // The age is compared only once it is known to be a number.
    age: andThen(parse.int(age), check((n) => n >= 18, "must be 18 or over")),
  }));
}

if (import.meta.main) {
  const forms = [
    { email: "mia", password: "short", age: "12" },
    { email: "mia@example.com", password: "plums and 7 figs", age: "old" },
    { email: "mia@example.com", password: "plums and 7 figs", age: "36" },
  ];
  for (const form of forms) {
    const result = signUp(form);
    console.log(result.ok ? `Welcome, ${result.value.email}` : "Please correct:");
    for (const { path, error } of result.ok ? [] : result.error) {
      console.log(`  ${path.join(".")}: ${error}`);
    }
  }
}
