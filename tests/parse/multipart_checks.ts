// Compares our multipart reader with Node's. It needs Node, so `deno task test:package` runs it.
import { assertEquals } from "@std/assert";
import * as fc from "fast-check";
import { fp, parse } from "@upfront/core";
import { command, folder } from "../support/process.ts";
import { post } from "../support/requests.ts";

const textOf = (...pieces: string[]) =>
  fc.array(fc.constantFrom(...pieces), { maxLength: 6 }).map((it) => it.join(""));
const name = textOf(
  "a",
  "é",
  "🍐",
  " ",
  ";",
  "=",
  '"',
  "'",
  "%",
  "%41",
  "\n",
  "; name=y",
  "; filename=z",
);
const content = textOf("a", "é", "\r\n", "\r", "\n", "-", "--", "\0", "Content-Type: a/b", " ");
const file = fc.record({
  name: name.map((it) => `f${it}`),
  type: fc.constantFrom("", "image/png", "text/csv; charset=utf-8"),
  bytes: fc.oneof(
    fc.uint8Array({ maxLength: 40 }),
    content.map((it) => new TextEncoder().encode(it)),
  )
    .map((it) => [...it]),
});
const form = fc.array(fc.tuple(name, fc.oneof(content, file)), { maxLength: 4, minLength: 1 });

/** Writes each form as a body, reads that again, and prints both. */
const NODE_PROGRAM = `
  import { readFileSync } from "node:fs";
  const output = [];
  for (const fields of JSON.parse(readFileSync("forms.json", "utf8"))) {
    const data = new FormData();
    for (const [i, [name, it]] of fields.entries()) {
      data.append("n" + i + name, it.bytes ? new File([Uint8Array.from(it.bytes)], it.name, it) : it);
    }
    const response = new Response(data);
    const bytes = [...new Uint8Array(await response.clone().arrayBuffer())];
    const read = [];
    for (const [name, it] of await response.formData()) {
      read.push([name, it.name ? [it.name, it.type, [...new Uint8Array(await it.arrayBuffer())]] : it]);
    }
    output.push({ type: response.headers.get("content-type"), bytes, read });
  }
  console.log(JSON.stringify(output));`;

Deno.test("body() reads a multipart form as Node's formData() does", async () => {
  const forms = await fc.sample(form, { seed: 20261, numRuns: 1000 });
  using dir = folder({ "main.mjs": NODE_PROGRAM, "forms.json": JSON.stringify(forms) });
  const { stdout, stderr, code } = await command("node", ["main.mjs"], { cwd: dir.path });
  assertEquals(code, 0, stderr);
  const cases = JSON.parse(stdout);
  assertEquals(cases.length, forms.length);
  for (const { type, bytes, read } of cases) {
    const data = fp.unwrap(await parse.body(post(Uint8Array.from(bytes), type))) as object;
    const ours = Object.entries(data).map(async ([name, it]) => [
      name,
      it instanceof File ? [it.name, it.type, [...await it.bytes()]] : it,
    ]);
    assertEquals(await Promise.all(ours), read);
  }
});
