/** Posts ASCII text in chunks of one byte each, and returns the start of the reply. */
export async function sendInChunks(
  url: string,
  text: string,
  ending: "whole" | "cut off",
  headers: Record<string, string> = {},
) {
  const { hostname, port, pathname } = new URL(url);
  using connection = await Deno.connect({ hostname, port: Number(port) });
  const head = Object.entries({ host: hostname, "transfer-encoding": "chunked", ...headers })
    .map(([name, value]) => `${name}: ${value}\r\n`).join("");
  const chunks = text.replace(/[^]/g, "1\r\n$&\r\n") + (ending === "whole" ? "0\r\n\r\n" : "");
  const bytes = new TextEncoder().encode(`POST ${pathname} HTTP/1.1\r\n${head}\r\n${chunks}`);
  for (let at = 0; at < bytes.length;) at += await connection.write(bytes.subarray(at));
  if (ending === "cut off") await connection.closeWrite();
  const reply = new Uint8Array(100);
  return new TextDecoder().decode(reply.subarray(0, await connection.read(reply) ?? 0));
}
