import { assert, assertEquals } from "@std/assert";
import * as fc from "fast-check";
import { handler, users } from "../../examples/signup_api.ts";
import { holds } from "../support/property.ts";

function serve() {
  const server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, handler);
  async function post(body: string | FormData | URLSearchParams) {
    const headers = typeof body === "string" ? { "content-type": "application/json" } : {};
    const url = `http://127.0.0.1:${server.addr.port}`;
    const response = await fetch(url, { method: "POST", body, headers });
    return [response.status, await response.json()];
  }
  return {
    post,
    [Symbol.asyncDispose]: () => server.shutdown(),
  };
}

const USER = {
  email: "mia@example.com",
  password: " plums and figs ",
  age: 36,
  newsletter: true,
  address: { city: "Oslo", postcode: "0150" },
  tags: ["figs"],
};

Deno.test("the sign-up endpoint stores a user once, with the password as it was sent", async () => {
  await using api = serve();
  const user = { name: "mia", ...USER };
  assertEquals(await api.post(JSON.stringify({ ...user, admin: true })), [201, { name: "mia" }]);
  assertEquals(users.get("mia"), user);
  assertEquals(await api.post(JSON.stringify(user)), [422, { errors: { name: ["is taken"] } }]);
});

Deno.test("the sign-up endpoint reports every error of a form by field", async () => {
  await using api = serve();
  const fields = new URLSearchParams(
    "name=admin&age=9&address.city=Oslo&tags=a&tags=&tags=pomegranate",
  );
  const multipart = new FormData();
  for (const [name, value] of fields) multipart.append(name, value);
  for (const body of [fields, multipart]) {
    assertEquals(await api.post(body), [422, {
      errors: {
        name: ["is taken"],
        email: ["is required"],
        password: ["is required"],
        age: ["expected a whole number of at least 13"],
        "address.postcode": ["is required"],
        "tags.2": ["expected at most 10 characters"],
      },
    }]);
  }
});

Deno.test("the sign-up endpoint has a status for each way that a request can fail", async () => {
  await using api = serve();
  assertEquals(await api.post("{"), [400, { errors: { "": ["expected valid JSON"] } }]);
  assertEquals((await api.post(new URLSearchParams("a&".repeat(20_001))))[0], 413);
  assertEquals((await api.post("null"))[0], 422);
});

Deno.test("the sign-up endpoint refuses a huge list with one error", async () => {
  const post = async (count: number) => {
    const body = JSON.stringify({ ...USER, name: "big", tags: Array(count).fill(1234) });
    const headers = { "content-type": "application/json" };
    return await (await handler(new Request("http://app", { method: "POST", headers, body })))
      .json();
  };
  assertEquals(await post(1_000_000), { errors: { "": ["expected a body of at most 1MiB"] } });
  assertEquals(await post(100_000), { errors: { tags: ["expected at most 5 items"] } });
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
