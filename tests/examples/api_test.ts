import { createHmac } from "node:crypto";
import { assertEquals, assertStringIncludes } from "@std/assert";
import { deno, listening } from "../support/process.ts";
import { sendInChunks } from "../support/socket.ts";

const SECRET = "0123456789abcdef";
const PROGRAM = ["-E", "--allow-net=127.0.0.1", "examples/api/main.ts"];
const INVOICE = {
  email: "mia@example.com",
  due: "2030-01-31",
  lines: [{ item: "Figs", cents: 250 }],
};

async function start() {
  const env = { PORT: "0", WEBHOOK_SECRET: SECRET, MAX_BODY_SIZE: "1kB" };
  const server = await listening(PROGRAM, { env });
  async function send(method: string, path: string, data?: object | string, extra = {}) {
    const body = typeof data === "object" ? JSON.stringify(data) : data ?? null;
    const headers = { "content-type": "application/json", ...extra };
    const response = await fetch(server.url + path, { method, body, headers });
    return [response.status, JSON.parse(await response.text() || "null")];
  }
  return {
    ...server,
    send,
    create: async (changes = {}) => (await send("POST", "invoices", { ...INVOICE, ...changes }))[1],
    signed: (text: string, signed = text) =>
      send("POST", "webhook", text, {
        signature: createHmac("sha256", SECRET).update(signed).digest("hex"),
      }),
  };
}

Deno.test("the API creates an invoice with its defaults, or reports every error", async () => {
  await using api = await start();
  const [status, { id: _, ...created }] = await api.send("POST", "invoices", INVOICE);
  const lines = [{ item: "Figs", count: 1, cents: 250 }];
  assertEquals([status, created], [201, {
    ...INVOICE,
    lines,
    note: null,
    status: "open",
    version: 1,
  }]);
  const wrong = { email: "mia", status: "paid", lines: [{ item: "Figs", cents: -1, price: 2 }] };
  assertEquals(await api.send("POST", "invoices", wrong), [422, {
    errors: {
      email: ["expected an email address"],
      due: ["is required"],
      "lines.0.cents": ["expected a whole number of at least 0"],
      "lines.0.price": ["is not a known field"],
      status: ["is not a known field"],
    },
  }]);
  assertEquals((await api.send("POST", "invoices", "{"))[0], 400);
  assertEquals(
    (await api.send("POST", "invoices", "a=1", { "content-type": "text/plain" }))[0],
    415,
  );
  assertEquals(await api.send("GET", "other"), [404, { errors: { "": ["not found"] } }]);
});

Deno.test("the API's PATCH checks the path, the header and the body together", async () => {
  await using api = await start();
  const invoice = await api.create({ note: "Thank you" });
  const patch = (body: object, headers = {}, id = invoice.id) =>
    api.send("PATCH", `invoices/${id}`, body, headers);
  assertEquals(await patch({ due: "2030-02-28" }, { "If-Match": '"1"' }), [200, {
    ...invoice,
    due: "2030-02-28",
    version: 2,
  }]);
  assertEquals((await patch({ note: null }, { "If-Match": '"1"' }))[0], 412);
  const current = await fetch(`${api.url}invoices/${invoice.id}`);
  assertEquals([current.headers.get("etag"), (await current.json()).due], ['"2"', "2030-02-28"]);
  assertEquals((await api.send("GET", `invoices/${crypto.randomUUID()}`))[0], 404);
  assertEquals((await patch({ note: "a".repeat(501) }))[0], 422);
  assertEquals((await patch({ note: null }))[1].note, null);
  assertEquals(await patch({ emial: "a" }, {}, "7"), [422, {
    errors: {
      "path.id": ["expected a UUID"],
      "body.emial": ["is not a known field"],
    },
  }]);
  assertEquals((await patch({ note: "a".repeat(1000) }, {}, "7"))[0], 413);
  assertEquals((await patch({}, {}, crypto.randomUUID()))[0], 404);
});

Deno.test("the API lists invoices by page, status and date", async () => {
  await using api = await start();
  for (const day of [1, 2, 3]) await api.create({ due: `2030-01-0${day}` });
  const days = async (query: string) => {
    const [, { total, items }] = await api.send("GET", `invoices?${query}`);
    return [total, items.map(({ due }: typeof INVOICE) => Number(due.at(-1)))];
  };
  assertEquals(await days(""), [3, [1, 2, 3]]);
  assertEquals(await days("size=2&page=2"), [3, [3]]);
  assertEquals(await days("status=open&status=void&dueBefore=2030-01-03"), [2, [1, 2]]);
  assertEquals(await days("status[]=paid"), [0, []]);
  assertEquals(await api.send("GET", "invoices?page=0&sort=due"), [422, {
    errors: { page: ["expected a whole number of at least 1"], sort: ["is not a known field"] },
  }]);
});

Deno.test("the API's webhook applies only an event whose bytes are signed", async () => {
  await using api = await start();
  const { id } = await api.create({ note: "Thank you" });
  const stored = async () => (await api.send("GET", "invoices"))[1].items[0];
  const paid = `{ "type": "paid", "invoice": "${id}", "at": "2030-01-31T09:30Z", "fee": 1 }`;
  assertEquals((await api.signed(paid, paid.replaceAll(" ", "")))[0], 401);
  assertEquals((await api.send("POST", "webhook", paid))[0], 401);
  assertEquals((await api.signed(paid + " ".repeat(1000)))[0], 413);
  assertEquals((await stored()).status, "open");

  assertEquals([await api.signed(paid), (await stored()).status], [[204, null], "paid"]);
  assertEquals((await api.send("PATCH", `invoices/${id}`, { note: null }))[0], 409);
  await api.signed(JSON.stringify({ type: "voided", invoice: id, reason: "Refunded" }));
  assertEquals(await api.signed(paid), [204, null]);
  const { status, note, voidReason } = await stored();
  assertEquals([status, note, voidReason], ["void", "Thank you", "Refunded"]);
  assertEquals(await api.signed('{"type":"lost"}'), [204, null]);
  assertEquals((await api.signed('{"type":"paid"}'))[0], 422);
  assertEquals((await api.signed(paid.replace(id, crypto.randomUUID())))[0], 404);
});

Deno.test("the API's webhook reads chunks of one byte, and outlives a client that leaves", async () => {
  await using api = await start();
  const event = '{"type":"lost"}';
  const signature = createHmac("sha256", SECRET).update(event).digest("hex");
  const headers = { signature, "content-type": "application/json" };
  await sendInChunks(`${api.url}webhook`, event, "cut off", headers);
  assertStringIncludes(
    await sendInChunks(`${api.url}webhook`, `${event} `, "whole", headers),
    " 401 ",
  );
  assertStringIncludes(await sendInChunks(`${api.url}webhook`, event, "whole", headers), " 204 ");
});

Deno.test("the API answers a malformed Host header with 400", async () => {
  await using api = await start();
  const { hostname, port } = new URL(api.url);
  const connection = await Deno.connect({ hostname, port: Number(port) });
  const head = "GET /invoices HTTP/1.1\r\nHost: a:b\r\nConnection: close\r\n\r\n";
  await connection.write(new TextEncoder().encode(head));
  assertStringIncludes(await new Response(connection.readable).text(), "400 Bad Request");
});

Deno.test("the API does not start with bad settings", async () => {
  const { code, stderr } = await deno(PROGRAM, { env: { MAX_BODY_SIZE: "1M" } });
  assertEquals(code, 1);
  assertStringIncludes(stderr, "2 problems with the configuration");
});
