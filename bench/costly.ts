// Bodies that are built to be costly, each with the validator that it hurts most. Each is answered
// once, in a new process with a heap of 256 MB, or of 96 MB for a large form.
import { assert } from "@std/assert";
import { COSTLY_REQUESTS, replyTo } from "../tests/support/costly_requests.ts";
import { CONFIG, deno, print } from "./measure.ts";

export function costlyRequests(): void {
  const rows = Object.entries(COSTLY_REQUESTS).map(([name, { heapMb = 256 }]) => {
    const flags = [
      "--quiet",
      "-A",
      "--config",
      CONFIG,
      `--v8-flags=--max-old-space-size=${heapMb}`,
    ];
    const output = new TextDecoder().decode(deno(["run", ...flags, import.meta.url, name]));
    return [name, ...JSON.parse(output)];
  });
  print("Costly requests (body kB, status, ms, MB of the process, reply kB)", rows);
}

if (import.meta.main) {
  const request = COSTLY_REQUESTS[Deno.args[0]!]!;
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
