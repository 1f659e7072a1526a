// A sign-up endpoint that takes JSON or form data, and answers 422 with the errors by field.
//
//   deno task deno run --allow-net examples/signup_api.ts
//   curl localhost:8000 -d name=mia -d address.city=Oslo -d tags=a -d tags=
import { fp, parse, pipe, validate } from "@upfront/core";

/** Stands in for a table of users. */
const names = new Set(["admin"]);
const isTaken = (name: string): Promise<boolean> => Promise.resolve(names.has(name));

function validateUser(body: unknown) {
  return validate.objectAsync(body, (user) => ({
    name: pipe(
      parse.text(user.name, { minLength: 3, maxLength: 20 }),
      validate.andThenAsync(async (name) =>
        await isTaken(name) ? validate.error("is taken") : validate.succeed(name)
      ),
    ),
    email: parse.email(user.email),
    age: validate.optional(user.age, (age) => parse.int(age, { min: 13 })),
    address: validate.object(user.address, (address) => ({
      city: parse.text(address.city),
      postcode: parse.text(address.postcode, { pattern: /^\d{4,5}$/ }),
    })),
    tags: validate.list(user.tags ?? [], (tag) => parse.text(tag, { maxLength: 10 })),
  }));
}

async function readBody(request: Request): Promise<unknown> {
  if (request.headers.get("content-type")?.includes("json")) return await request.json();
  const form = await request.formData();
  return {
    ...Object.fromEntries(form),
    address: { city: form.get("address.city"), postcode: form.get("address.postcode") },
    tags: form.getAll("tags"),
  };
}

export async function handler(request: Request): Promise<Response> {
  const body = await fp.attemptAsync(() => readBody(request));
  if (!body.ok) return Response.json({ error: "Send JSON or form data" }, { status: 400 });

  const user = await validateUser(body.value);
  if (!user.ok) return Response.json({ errors: validate.byField(user.error) }, { status: 422 });
  names.add(user.value.name);
  return Response.json(user.value, { status: 201 });
}

if (import.meta.main) Deno.serve(handler);
