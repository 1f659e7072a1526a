import { assertEquals, assertStringIncludes } from "@std/assert";
import { handler } from "../../examples/booking/main.ts";

const post = (path: string, body: BodyInit, headers = {}) =>
  handler(new Request(`http://app/${path}`, { method: "POST", body, headers }));
const postJson = async (data: object) => {
  const response = await post("api", JSON.stringify(data), { "content-type": "application/json" });
  return [response.status, await response.json()];
};

Deno.test("the booking example reads JSON and a form with one schema", async () => {
  const stay = { name: "Mia", postcode: "50667", arrival: "2999-02-03" };
  const guests = [{ name: "Ben", age: 7 }];
  assertEquals(await postJson({ ...stay, guests }), [201, { ...stay, extras: [], guests }]);
  assertEquals(await postJson({ ...stay, guests: [{ name: "Ben", age: "7" }] }), [422, {
    "guests.0.age": ["expected a number"],
  }]);
  const rows = {
    "guests.0.name": "",
    "guests.0.age": "",
    "guests.1.name": "Ben",
    "guests.1.age": "7",
  };
  const response = await post("", new URLSearchParams({ ...stay, ...rows, voucher: "" }));
  assertStringIncludes(await response.text(), "Thank you, Mia. Guests: Ben");
});
