// Sign-up and profile endpoints that take JSON or a form, and answer 422 with the errors by field.
//
//   deno task deno run --allow-net examples/signup_api.ts
//   curl localhost:8000 -d name=mia -d address.city=Oslo -d tags=a -d tags=
//   curl localhost:8000/mia -X PATCH --json '{"age": null}'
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

async function create(body: unknown): Promise<Response> {
  const user = await validate.objectAsync(body, { name: freeName, ...userFields });
  if (!user.ok) return refuse(422, user.error);
  users.set(user.value.name, user.value);
  return Response.json({ name: user.value.name }, { status: 201 });
}

/** A real endpoint first checks who is asking. */
function update(name: string, body: unknown): Response {
  if (!users.has(name)) return refuse(404, ["there is no such user"]);
  const changes = validate.partial(body, userFields);
  if (!changes.ok) return refuse(422, changes.error);
  users.set(name, { ...users.get(name), ...changes.value });
  return Response.json({ changed: Object.keys(changes.value) });
}

export async function handler(request: Request): Promise<Response> {
  const body = await parse.body(request);
  if (!body.ok) return refuse(400, body.error);
  if (request.method === "POST") return await create(body.value);
  if (request.method === "PATCH") return update(new URL(request.url).pathname.slice(1), body.value);
  return refuse(405, ["use POST or PATCH"]);
}

if (import.meta.main) Deno.serve(handler);
