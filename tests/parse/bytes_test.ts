import { assertEquals, assertRejects } from "@std/assert";
import { fp, parse, validate } from "@upfront/core";
import { messageOf } from "../support/refusals.ts";
import { post } from "../support/requests.ts";
import { sendInChunks } from "../support/socket.ts";

const outcome = (result: validate.Validation<Uint8Array, string>) =>
  result.ok ? result.value.length : [parse.status(result.error), messageOf(result)];

Deno.test("bytes() returns the body as it was sent, whatever its type and encoding", async () => {
  const sent = Uint8Array.of(0xef, 0xbb, 0xbf, 255, 0);
  assertEquals(await parse.bytes(post(sent, "image/png", "br")), validate.succeed(sent));
  const chunks = ReadableStream.from([...sent].map((byte) => Uint8Array.of(byte)));
  assertEquals(new Uint8Array(fp.unwrap(await parse.bytes(new Response(chunks))).buffer), sent);
  assertEquals((await Promise.all([post(null), post("")].map(parse.bytes))).map(outcome), [0, 0]);
});

Deno.test("bytes() has the limit, the errors and the statuses of body()", async () => {
  const ofSize = async (size: number, maxSize?: number) =>
    outcome(await parse.bytes(post(new Uint8Array(size)), { maxSize }));
  assertEquals([await ofSize(1_048_576), await ofSize(2, 2)], [1_048_576, 2]);
  assertEquals(await ofSize(1_048_577), [413, "expected a body of at most 1MiB"]);
  assertEquals(await ofSize(3, 2), [413, "expected a body of at most 2 bytes"]);
  const used = post("a");
  await used.text();
  assertEquals(outcome(await parse.bytes(used)), [400, "the body has already been read"]);
  assertEquals(messageOf(await parse.bytes("a")), "expected a Request");
  await assertRejects(() => parse.bytes({ req: used }), TypeError, "parse.bytes takes a Request");
  await assertRejects(() => ofSize(1, NaN), TypeError, "maxSize");
});

Deno.test("on a socket, bytes() reads chunks of one byte, and reports a client that leaves", async () => {
  let read = Promise.withResolvers<unknown>();
  await using server = Deno.serve(
    { hostname: "127.0.0.1", port: 0, onListen() {} },
    async (request) => {
      read.resolve(outcome(await parse.bytes(request, { maxSize: 5000 })));
      return new Response();
    },
  );
  const cases = [
    [5000, "whole", 5000],
    [5001, "whole", [413, "expected a body of at most 5kB"]],
    [10, "cut off", [400, "the body could not be read to its end"]],
  ] as const;
  for (const [size, ending, expected] of cases) {
    read = Promise.withResolvers();
    await sendInChunks(`http://127.0.0.1:${server.addr.port}/`, "a".repeat(size), ending);
    assertEquals(await read.promise, expected);
  }
});
