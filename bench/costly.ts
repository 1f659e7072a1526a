// Bodies that are built to be costly, each with the validator that it hurts most. Each is answered
// once, in a new process with a heap of 256 MB, or of 96 MB for a large form.
import { assert } from "@std/assert";
import { COSTLY_FOR_SCHEMAS, COSTLY_REQUESTS, replyTo } from "../tests/support/costly_requests.ts";
import { CONFIG, deno, print } from "./measure.ts";

const requestFor = (name: string, size: number) =>
  COSTLY_REQUESTS[name] ?? COSTLY_FOR_SCHEMAS[name]!(size);

function answer(name: string, size: number): (string | number)[] {
  const heap = `--v8-flags=--max-old-space-size=${requestFor(name, size).heapMb ?? 256}`;
  const args = ["run", "--quiet", "-A", "--config", CONFIG, heap, import.meta.url, name, `${size}`];
  return [name, ...JSON.parse(new TextDecoder().decode(deno(args)))];
}

export function costlyRequests(): void {
  const columns = "(body kB, status, ms, MB of the process, reply kB)";
  const table = (requests: object, size: number) =>
    Object.keys(requests).map((name) => answer(name, size));
  print(`Costly requests ${columns}`, table(COSTLY_REQUESTS, 1));
  print(`Costly requests for schemas ${columns}`, table(COSTLY_FOR_SCHEMAS, 1));
  print(`The same at ten times the size and heap ${columns}`, table(COSTLY_FOR_SCHEMAS, 10));
}

if (import.meta.main) {
  const request = requestFor(Deno.args[0]!, Number(Deno.args[1] ?? 1));
  const body = new TextEncoder().encode(request.body());
  const start = performance.now();
  const response = await replyTo(request, body);
  const reply = await response.bytes();
  const ms = performance.now() - start;
  assert(response.status === request.status);
  const processMb = Deno.memoryUsage().rss / 1e6;
  console.log(
    JSON.stringify([
      `${Math.round(body.length / 1000)}`,
      `${response.status}`,
      ms,
      processMb,
      reply.length / 1000,
    ]),
  );
}
