// Whole requests to Deno.serve over loopback: reading, validating and answering an order.
import { assert, assertEquals } from "@std/assert";
import { CONFIG, median, print } from "./measure.ts";
import { ORDER } from "./orders.ts";

const CONNECTIONS = 8;
const REQUESTS_IN_A_BATCH = 4000;

function formFields(): string[][] {
  const { name, email, note, address, rows } = ORDER;
  return [
    ...Object.entries({ name, email, note, gift: "on" }),
    ...Object.entries(address).map(([key, text]) => [`address.${key}`, text]),
    ...rows.flatMap((
      { sku, count },
      i,
    ) => [[`rows[${i}].sku`, sku], [`rows[${i}].count`, `${count}`]]),
  ];
}

const BODIES = [
  {
    title: "A URL-encoded form",
    type: "application/x-www-form-urlencoded",
    body: `${new URLSearchParams(formFields())}`,
    servers: ["upfront, form", "upfront, validate", "valibot, decode-formdata", "zod, conform"],
  },
  {
    title: "JSON",
    type: "application/json",
    body: JSON.stringify(ORDER),
    servers: [
      "upfront, schema",
      "valibot, Hono with bodyLimit",
      "valibot, request.json()",
      "zod, request.json()",
    ],
  },
];

async function startServer(name: string): Promise<{ port: number; process: Deno.ChildProcess }> {
  const args = [
    "run",
    "--quiet",
    "-A",
    "--config",
    CONFIG,
    import.meta.resolve("./orders.ts"),
    name,
  ];
  const process = new Deno.Command(Deno.execPath(), { args, stdout: "piped" }).spawn();
  const { value } = await process.stdout.getReader().read();
  return { port: Number(new TextDecoder().decode(value)), process };
}

/** It writes to the socket itself, since `fetch` would cost more than the server does. */
async function sendInTurn(port: number, request: Uint8Array, count: number): Promise<void> {
  using connection = await Deno.connect({ hostname: "127.0.0.1", port });
  const [reply, decoder] = [new Uint8Array(4096), new TextDecoder()];
  for (let i = 0; i < count; i++) {
    await connection.write(request);
    let text = "";
    while (!text.endsWith("}")) {
      text += decoder.decode(reply.subarray(0, await connection.read(reply) ?? 0));
      assert(text.startsWith("HTTP/1.1 200"), text);
    }
  }
}

async function requestsPerSecond(port: number, request: Uint8Array): Promise<number> {
  const start = performance.now();
  const clients = Array.from(
    { length: CONNECTIONS },
    () => sendInTurn(port, request, REQUESTS_IN_A_BATCH / CONNECTIONS),
  );
  await Promise.all(clients);
  return REQUESTS_IN_A_BATCH / (performance.now() - start) * 1000;
}

async function compare(
  { title, type, body, servers: names }: typeof BODIES[number],
): Promise<void> {
  const encoder = new TextEncoder();
  const head = `POST / HTTP/1.1\r\nhost: localhost\r\ncontent-type: ${type}\r\ncontent-length: ${
    encoder.encode(body).length
  }`;
  const request = encoder.encode(`${head}\r\n\r\n${body}`);
  const servers = await Promise.all(names.map(startServer));
  try {
    for (const { port } of servers) {
      const response = await fetch(`http://127.0.0.1:${port}`, {
        method: "POST",
        headers: { "content-type": type },
        body,
      });
      assertEquals(await response.json(), ORDER);
      for (let i = 0; i < 3; i++) await requestsPerSecond(port, request);
    }
    const rates = servers.map((): number[] => []);
    for (let round = 0; round < 21; round++) {
      for (const [i, { port }] of servers.entries()) {
        rates[i]!.push(await requestsPerSecond(port, request));
      }
    }
    print(
      `${title}, over loopback (requests a second)`,
      names.map((name, i) => [name, median(rates[i]!)]),
    );
  } finally {
    for (const { process } of servers) process.kill();
  }
}

export async function requests(): Promise<void> {
  for (const body of BODIES) await compare(body);
}
