import { assert, assertEquals } from "@std/assert";
import * as fc from "fast-check";
import { handler } from "../examples/signup_api.ts";
import { holds } from "./support/property.ts";

function serve() {
  const server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, handler);
  return {
    async post(body: string | FormData | URLSearchParams) {
      const headers = typeof body === "string" ? { "content-type": "application/json" } : {};
      const url = `http://127.0.0.1:${server.addr.port}`;
      const response = await fetch(url, { method: "POST", body, headers });
      return [response.status, await response.json()];
    },
    [Symbol.asyncDispose]: () => server.shutdown(),
  };
}

Deno.test("the sign-up endpoint accepts a user once, and drops unknown fields", async () => {
  await using api = serve();
  const address = { city: "Oslo", postcode: "0150" };
  const user = { name: "mia", email: "mia@example.com", age: 36, address, tags: ["figs"] };
  assertEquals(await api.post(JSON.stringify({ ...user, admin: true })), [201, user]);
  assertEquals(await api.post(JSON.stringify(user)), [422, { errors: { name: ["is taken"] } }]);
});

Deno.test("the sign-up endpoint reports every error of a form by field", async () => {
  await using api = serve();
  const fields = new URLSearchParams("name=admin&age=9&address.city=Oslo&tags=a&tags=");
  const multipart = new FormData();
  for (const [name, value] of fields) multipart.append(name, value);
  for (const body of [fields, multipart]) {
    assertEquals(await api.post(body), [422, {
      errors: {
        name: ["is taken"],
        email: ["is required"],
        age: ["expected a whole number of at least 13"],
        "address.postcode": ["is required"],
        "tags.1": ["is required"],
      },
    }]);
  }
  assertEquals((await api.post("{"))[0], 400);
});

Deno.test("the sign-up endpoint never answers 500 to JSON", async () => {
  await using api = serve();
  const any = fc.jsonValue();
  const keys = ["name", "email", "age", "address", "tags", "city", "then", "getAll", "__proto__"];
  const fields = <T>(value: fc.Arbitrary<T>) => fc.dictionary(fc.constantFrom(...keys), value);
  await holds(fc.oneof(any, fields(fc.oneof(any, fields(any)))), async (body) => {
    const [status] = await api.post(JSON.stringify(body));
    assert(status === 422 || status === 201, `got ${status}`);
  }, 400);
});
