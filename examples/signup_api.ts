// A sign-up endpoint that reads JSON and a form with one schema, and looks up the name meanwhile.
//
//   deno task deno run --allow-net examples/signup_api.ts
//   curl localhost:8000 -d name=mia -d address.city=Oslo -d tags=a -d tags=
import { parse, schema as s, validate } from "@upfront/core";

const name = s.text({ minLength: 3, maxLength: 20, pattern: /^\w+$/ });
const user = s.object({
  name,
  email: s.email(),
  password: s.string({ minLength: 10, maxLength: 200 }),
  age: s.optional(s.int({ min: 13 })),
  newsletter: s.optional(s.boolean(), false),
  address: s.object({ city: s.text(), postcode: s.text({ pattern: /^\d{4,5}$/ }) }),
  tags: s.optional(s.list(s.text({ maxLength: 10 }), { maxLength: 5 }), []),
});
const userForm = s.form(user);
const onlyName = s.object({ name });

/** Stands in for a table of users. A real one stores a hash of the password. */
export const users = new Map<string, object>([["admin", {}]]);
const isTaken = (name: string): Promise<boolean> => Promise.resolve(users.has(name));

/** It says nothing about an invalid name, which the schema reports. */
async function nameIsFree(body: unknown) {
  const sent = onlyName(body);
  return sent.ok && await isTaken(sent.value.name)
    ? validate.error({ path: ["name"], error: "is taken" })
    : validate.succeed(undefined);
}

function refuse(status: number, errors: readonly unknown[]): Response {
  return Response.json({ errors: validate.byField(errors) }, { status });
}

async function create(request: Request): Promise<Response> {
  const isJson = request.headers.get("content-type")?.startsWith("application/json");
  const sent = await validate.andThenAsync(
    await parse.body(request, { accept: isJson ? "json" : "form" }),
    async (body) => validate.andAlso(await nameIsFree(body), isJson ? user(body) : userForm(body)),
  );
  if (!sent.ok) return refuse(parse.status(sent.error), sent.error);
  users.set(sent.value.name, sent.value);
  return Response.json({ name: sent.value.name }, { status: 201 });
}

export async function handler(request: Request): Promise<Response> {
  return request.method === "POST" ? await create(request) : refuse(405, ["use POST"]);
}

if (import.meta.main) Deno.serve(handler);
