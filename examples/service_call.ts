// Calls to a service: fetch two prices in parallel, fall back to a second server, and handle each
// kind of error.
//
//   deno task deno run --allow-net=127.0.0.1 examples/service_call.ts
import { fp, parse, schema as s, validate } from "@upfront/core";

async function readJson(response: Response) {
  // Unlike `response.json()`, this stops reading at a size limit.
  const body = await parse.body(response, { accept: "json", maxSize: 10_000 });
  if (!response.bodyUsed) await response.body?.cancel();
  if (!response.ok) return fp.err({ kind: "refused", status: response.status });
  return fp.mapError(body, ([reason]) => ({ kind: "unreadable", reason }));
}

const quote = s.object({ price: s.number({ min: 0 }) });

function toPrice(body: unknown) {
  return fp.mapError(
    quote(body),
    (errors) => ({ kind: "invalid", fields: validate.byField(errors) }),
  );
}

function fetchPrice(url: string) {
  return fp.attemptAsync(() => fetch(url), () => ({ kind: "offline" }))
    .then(fp.andThenAsync(readJson))
    .then(fp.andThen(toPrice))
    .then(fp.map(({ price }) => price));
}

export function describeTotal(item: string, server: string, backup: string): Promise<string> {
  const priceOf = (name: string) =>
    fetchPrice(`${server}/${name}`)
      .then(
        fp.orElseAsync((e) => e.kind === "offline" ? fetchPrice(`${backup}/${name}`) : fp.err(e)),
      );

  return fp.allAsync({ price: priceOf(item), postage: priceOf("postage") })
    .then(fp.match({
      ok: ({ price, postage }) => `The total is ${price + postage}`,
      err(error) {
        switch (error.kind) {
          case "offline":
            return "Both servers are offline";
          case "refused":
            return `The server answered ${error.status}`;
          case "unreadable":
            return `The answer cannot be read: ${error.reason}`;
          case "invalid":
            return `The answer is invalid: ${JSON.stringify(error.fields)}`;
        }
      },
    }));
}

if (import.meta.main) {
  const local = { hostname: "127.0.0.1", port: 0, onListen() {} };
  const bodies = new Map([["/fig", '{"price":2.5}'], ["/pear", '{"price":-1}'], ["/plum", "<p>"], [
    "/postage",
    '{"price":1}',
  ]]);
  await using server = Deno.serve(local, (request) => {
    const body = bodies.get(new URL(request.url).pathname);
    const headers = { "content-type": "application/json" };
    return new Response(body, { status: body ? 200 : 404, headers });
  });
  const stopped = Deno.serve(local, () => new Response());
  await stopped.shutdown();
  const up = `http://127.0.0.1:${server.addr.port}`;
  const down = `http://127.0.0.1:${stopped.addr.port}`;

  for (const item of ["fig", "pear", "plum", "kiwi"]) {
    console.log(await describeTotal(item, down, up));
  }
  console.log(await describeTotal("fig", down, down));
}
