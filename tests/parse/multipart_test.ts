import { assertEquals } from "@std/assert";
import { fp, parse, validate } from "@upfront/core";
import { messageOf } from "../support/refusals.ts";
import { JSON_TYPE, latin1, MULTIPART, part, post } from "../support/requests.ts";

const { succeed } = validate;
const INVALID = "expected valid form data";
const read = (body: BodyInit) => parse.body(post(body, MULTIPART));

async function upload(head: string, content = "data") {
  const text = `--b\r\nContent-Disposition: form-data; ${head}\r\n\r\n${content}\r\n--b--\r\n`;
  const data = fp.unwrap(await read(latin1(text))) as Record<string, File>;
  return Object.entries(data);
}

Deno.test("a file's name arrives whole, as each kind of client writes it", async () => {
  const names = [
    ['filename="Invoice; March.pdf"', "Invoice; March.pdf"],
    ['filename="x; name=y"', "x; name=y"],
    ['filename="%22a%22%0A100%25"', '"a"\n100%25'],
    [String.raw`filename="\"a\" b\c"`, String.raw`"a" b\c`],
    [String.raw`filename="ends\"`, "ends\\"],
    [String.raw`filename="x\"; name=role; y=\".pdf"`, 'x"; name=role; y=".pdf'],
    [String.raw`filename="\"; name=role; \\"`, String.raw`"; name=role; \\`],
    [String.raw`filename="C:\new\a.pdf"`, String.raw`C:\new\a.pdf`],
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
    const result = await read(`${part("fine", "1")}${text}--b--`);
    assertEquals(result, validate.error(INVALID));
  }
});

Deno.test("a byte order mark stays in a value, and is skipped at the start of a body", async () => {
  assertEquals(await read(`${part("a", "\ufeff\ufeffx")}--b--`), succeed({ a: "\ufeff\ufeffx" }));
  assertEquals(
    await read(`\ufeff${part("a", "1")}${part("c", "2")}--b--`),
    succeed({ a: "1", c: "2" }),
  );
  assertEquals(await parse.body(post('\ufeff{"a":1}', JSON_TYPE)), succeed({ a: 1 }));
});

Deno.test("a field before the first boundary line or after the last is refused, and not lost", async () => {
  const [first, second] = [part("a", "1"), part("c", "2")];
  const bodies = [` ${first}${second}--b--`, `\n${first}--b--`, `${first}--b--\r\n${second}--b--`];
  for (const body of bodies) assertEquals(messageOf(await read(body)), INVALID);
});

Deno.test("a line that only starts like the last boundary is content", async () => {
  for (const line of ["--b--more", "--b-- more", "--b---", "--b--\nmore"]) {
    const a = `1\r\n${line}`;
    assertEquals(await read(`${part("a", a)}${part("c", "2")}--b--`), succeed({ a, c: "2" }));
  }
  for (const end of ["", "\n", "\r", " \t", "\n\n", " \r\nepilogue"]) {
    assertEquals(await read(`${part("a", "1")}--b--${end}`), succeed({ a: "1" }));
  }
  assertEquals(messageOf(await read(`${part("a", "1")}--b\n`)), INVALID);
});

Deno.test("a header that gives a part two names, or cannot be read to its end, is refused", async () => {
  const heads = [
    'name="f"; filename="x"; name=role',
    String.raw`name="f"; filename="x\\"; name=role; y=\".pdf"`,
    'name="f"; stray words; filename="a"',
    'name="f"; filename="a',
  ];
  for (const head of heads) {
    const body = `--b\r\nContent-Disposition: form-data; ${head}\r\n\r\na\r\n--b--`;
    assertEquals(messageOf(await read(body)), INVALID, head);
  }
  assertEquals((await upload('name="f"; name=f;')).length, 1);
});

Deno.test("a field's name is unescaped, as each kind of client writes it", async () => {
  const names = [["%22a%22%0D%0A%25", '"a"\r\n%25'], [String.raw`\"a\"`, '"a"'], ["a\\", "a\\"]];
  for (const [written, name] of names) {
    const entries = await upload(`name="${written}"; filename="x"`);
    assertEquals(entries.map(([key, file]) => [key, file.name]), [[name, "x"]]);
  }
});

Deno.test("a header may be folded onto further lines", async () => {
  const head = '\r\n\tname="f";\r\n filename="a\r\n b"\r\nContent-Type:\r\n image/png';
  const [[key, file]] = await upload(head) as [[string, File]];
  assertEquals([key, file.name, file.type], ["f", "a b", "image/png"]);
});

Deno.test("a text is decoded in the charset that its part declares", async () => {
  const inCharset = (charset: string, bytes: string) =>
    upload(`name="a"\r\nContent-Type: text/plain; charset=${charset}`, bytes);
  const cases = [
    ["ISO-8859-1", "K\xf6ln", "Köln"],
    ['"windows-1252"', "\x80", "€"],
    ["Shift_JIS", "\x93\xfa\x96\x7b", "日本"],
    ["UTF-16LE", "a\0", "a"],
    ["UTF-16", "\xfe\xff\0a", "a"],
    ["UTF-16", "\xff\xfea\0", "a"],
    ["UTF-8", "\xef\xbb\xbfa", "\ufeffa"],
    ["ISO-8859-2", "\xc3\xb3", "Ăł"],
    // A client that sends UTF-8 may leave its default in the header, or name no real charset.
    ["ISO-8859-1", "K\xc3\xb6ln", "Köln"],
    ["latin1", "K\xc3\xb6ln", "Köln"],
    ["ascii", "K\xc3\xb6ln", "Köln"],
    ["windows-1252", "K\xc3\xb6ln", "Köln"],
    ["binary", "K\xc3\xb6ln", "Köln"],
  ] as const;
  for (const [charset, bytes, text] of cases) {
    assertEquals<unknown>(await inCharset(charset, bytes), [["a", text]], charset);
  }
});

Deno.test("bytes that are not text are refused, with a hint for a file that has no name", async () => {
  const types = ["image/png", "text/plain; charset=utf-8", "a/b; charset=x", "a/b; charset=sjis"];
  for (const type of types) {
    const head = `Content-Disposition: form-data; name="a"\r\nContent-Type: ${type}`;
    const result = await read(latin1(`--b\r\n${head}\r\n\r\nPNG\x89\r\n--b--`));
    const message = messageOf(result);
    assertEquals(
      [message, parse.explain(message), parse.status(fp.unwrapError(result))],
      ["expected form data in UTF-8; a file needs a filename", { code: "body" }, 400],
    );
  }
});

Deno.test("a multipart body is refused at its 20,001st field, before the rest is read", async () => {
  const send = (count: number, rest: string) =>
    parse.body(post(part("a", "").repeat(count) + rest, MULTIPART), { maxSize: 2e6 });
  assertEquals((await send(20_000, "--b--")).ok, true);
  assertEquals(
    messageOf(await send(20_000, "--b\r\nnot a part")),
    "expected a form of at most 20000 fields",
  );
});

const withHead = (rest: string, content: string) =>
  read(`--b\r\nContent-Disposition: form-data; name=a${rest}\r\n\r\n${content}\r\n--b--`);

Deno.test("a part with two dispositions, or with a line that is no header, is refused", async () => {
  const lines = ["content-disposition: form-data; name=c", "Dear Mia,", "See this: a colon"];
  for (const line of lines) assertEquals(messageOf(await withHead(`\r\n${line}`, "x")), INVALID);
  assertEquals(await withHead("\r\nX-Empty:\r\nX-Other : 1", "x"), succeed({ a: "x" }));
});

Deno.test("a part in quoted-printable is decoded, or refused if it is malformed", async () => {
  const send = (text: string) => withHead("\r\nContent-Transfer-Encoding: Quoted-Printable", text);
  assertEquals(await send("caf=C3=a9 =\r\n1=3D1\r\nend="), succeed({ a: "café 1=1\r\nend" }));
  for (const text of ["1=1", "=G0", "=4"]) assertEquals(messageOf(await send(text)), INVALID);
});

Deno.test("a part may have 16 KiB of headers", async () => {
  const start = "Content-Disposition: form-data; name=a\r\nX: ";
  const send = (size: number) => withHead(`\r\nX: ${"x".repeat(size - start.length)}`, "1");
  assertEquals(await send(16_384), succeed({ a: "1" }));
  const result = await send(16_385);
  assertEquals(
    [messageOf(result), parse.status(fp.unwrapError(result))],
    ["expected form data with at most 16KiB of headers in each part", 400],
  );
});
