// A sign-up form: several rules on one field, rules that depend on another, and every error
// beside its field.
import { parse, validate } from "@upfront/core";

const { andThen, check, compose, fields } = validate;

export function signUp(form: Record<string, unknown>) {
  const text = (name: string): string => typeof form[name] === "string" ? form[name] : "";
  return fields({
    email: check((s: string) => /^[^@\s]+@[^@\s]+$/.test(s), "is not an email address")(
      text("email"),
    ),
    password: compose(
      text("password"),
      check((s) => s.length >= 10, "needs at least 10 characters"),
      check((s) => /\d/.test(s), "needs a digit"),
    ),
    // The age is compared only once it is known to be a number.
    age: andThen(parse.int(text("age")), check((n) => n >= 18, "must be 18 or over")),
  });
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
