import { assertEquals } from "@std/assert";
import * as fc from "fast-check";
import { fp, parse, validate } from "@upfront/core";
import { holds } from "../support/property.ts";
import { FORM_TYPE, latin1, MULTIPART, part, post } from "../support/requests.ts";

Deno.test("a URL-encoded body is read as URLSearchParams reads it, unless it is not UTF-8", async () => {
  const pieces = [
    "a",
    "b",
    "=",
    "&",
    "+",
    " ",
    "%",
    "%2",
    "%2B",
    "%26",
    "%3d",
    "%C3%A9",
    "é",
    "🍐",
    "?",
    ";",
    "%0A",
  ];
  await holds(fc.array(fc.constantFrom(...pieces), { maxLength: 12 }), async (chosen) => {
    const text = chosen.join("");
    assertEquals(
      await parse.body(post(text, FORM_TYPE)),
      parse.form(new URLSearchParams(`&${text}`)),
    );
  }, 1000);
});

async function upload(head: string, content = "data") {
  const text = `--b\r\nContent-Disposition: form-data; ${head}\r\n\r\n${content}\r\n--b--\r\n`;
  const data = fp.unwrap(await parse.body(post(latin1(text), MULTIPART))) as Record<string, File>;
  return Object.entries(data);
}

Deno.test("a file's name arrives whole, as each kind of client writes it", async () => {
  const names = [
    ['filename="Invoice; March.pdf"', "Invoice; March.pdf"],
    ['filename="x; name=y"', "x; name=y"],
    ['filename="%22a%22%0A100%25"', '"a"\n100%25'],
    [String.raw`filename="\"a\" b\c"`, String.raw`"a" b\c`],
    [String.raw`filename="ends\"`, "ends\\"],
    ["FILENAME=plain.txt ", "plain.txt"],
    [`filename="=?utf-8?B?w6k=?="; filename*=utf-8''%C3%A9`, "é"],
    ['filename="caf\xe9"', "caf\ufffd"],
  ];
  for (const [parameter, name] of names) {
    for (const head of [`name="f"; ${parameter}`, `${parameter}; name=f`]) {
      assertEquals((await upload(head)).map(([key, file]) => [key, file.name]), [["f", name]]);
    }
  }
});

Deno.test("a file keeps its bytes, and lines that only start like the boundary", async () => {
  const content = "\xff\0\r\n--bc\r\n--b x\r\ny--b\r\n\r\n\r";
  const [[, file]] = await upload('name="f"; filename="a"', content) as [[string, File]];
  assertEquals([await file.bytes(), file.type], [latin1(content), "application/octet-stream"]);
});

Deno.test("a multipart body may have a preamble, padding, an empty part and base64", async () => {
  const text = "preamble\r\n--b \t\r\nContent-Disposition: form-data; name=empty\r\n\r\n" +
    "--b\r\ncontent-transfer-encoding: BASE64\r\ncontent-disposition: form-data; name=e\r\n\r\nw6k=\r\n" +
    "--b--\r\nepilogue";
  for (const type of [MULTIPART, 'multipart/form-data; charset=utf-8;; odd; Boundary="b"']) {
    assertEquals(await parse.body(post(text, type)), validate.succeed({ empty: "", e: "é" }));
  }
});

Deno.test("a multipart body with a part that cannot be read is refused", async () => {
  const heads = [
    "X-Other: 1",
    'Content-Disposition: form-data; filename="a"',
    'Content-Disposition: form-data; name="a"\r\nContent-Transfer-Encoding: base64',
  ];
  const texts = [...heads.map((head) => `--b\r\n${head}\r\n\r\n*\r\n`), "--b\r\nno blank line\r\n"];
  for (const text of texts) {
    const result = await parse.body(post(`${part("fine", "1")}${text}--b--`, MULTIPART));
    assertEquals(result, validate.error("expected valid form data"));
  }
});
