// A sign-up endpoint that takes both JSON and a form, and looks up the name while it validates. For
// JSON alone, use a schema, as api/ does.
//
//   deno task deno run --allow-net examples/signup_api.ts
//   curl localhost:8000 -d name=mia -d address.city=Oslo -d tags=a -d tags=
import { parse, validate } from "@upfront/core";

const userFields = {
  email: (email: unknown) => parse.email(email, { requireTld: true }),
  password: (password: unknown) => parse.string(password, { minLength: 10, maxLength: 200 }),
  age: (age: unknown) => validate.optional(age, (years) => parse.int(years, { min: 13 })),
  newsletter: parse.checkbox,
  address: (address: unknown) =>
    validate.object(address, {
      city: parse.text,
      postcode: (postcode) => parse.text(postcode, { pattern: /^\d{4,5}$/ }),
    }),
  tags: (tags: unknown) =>
    validate.repeated(tags, (tag) => parse.text(tag, { maxLength: 10 }), { maxLength: 5 }),
};

/** Stands in for a table of users. A real one stores a hash of the password. */
export const users = new Map<string, object>([["admin", {}]]);
const isTaken = (name: string): Promise<boolean> => Promise.resolve(users.has(name));

function freeName(input: unknown) {
  return validate.andThenAsync(
    parse.text(input, { minLength: 3, maxLength: 20, pattern: /^\w+$/ }),
    async (name) => await isTaken(name) ? validate.error("is taken") : validate.succeed(name),
  );
}

function refuse(status: number, errors: readonly unknown[]): Response {
  return Response.json({ errors: validate.byField(errors) }, { status });
}

async function create(request: Request): Promise<Response> {
  const user = await validate.andThenAsync(
    await parse.body(request),
    (body) => validate.objectAsync(body, { name: freeName, ...userFields }),
  );
  if (!user.ok) return refuse(parse.status(user.error), user.error);
  users.set(user.value.name, user.value);
  return Response.json({ name: user.value.name }, { status: 201 });
}

export async function handler(request: Request): Promise<Response> {
  return request.method === "POST" ? await create(request) : refuse(405, ["use POST"]);
}

if (import.meta.main) Deno.serve(handler);
