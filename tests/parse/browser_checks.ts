// A real form, submitted by Chromium to a server on loopback. It needs the browser on the path, or
// its path in CHROMIUM, so it has a task of its own: deno task test:browser
import { Buffer } from "node:buffer";
import { assert, assertEquals } from "@std/assert";
import { parse, validate } from "@upfront/core";
import type { Page } from "playwright-core";
import { browserTest, launchChromium } from "../support/chromium.ts";

const INDENTED = "  if (a) {\n    b\n  }\n";

const FIELDS = `
  <input name="name"> <input name="query" type="search"> <input name="phone" type="tel">
  <input name="email" type="email"> <input name="site" type="url">
  <input name="password" type="password"> <input name="nickname">
  <input name="id" type="hidden" value="0190abcd-ef01-7234-8567-89abcdef0123">
  <input name="price" type="number" step="any"> <input name="spare" type="number">
  <input name="volume" type="range"> <input name="colour" type="color">
  <input name="ticked" type="checkbox"> <input name="unticked" type="checkbox">
  <input name="pairOn" type="hidden" value="0"> <input name="pairOn" type="checkbox" value="1">
  <input name="pairOff" type="hidden" value="0"> <input name="pairOff" type="checkbox" value="1">
  ${
  ["none", "one", "two"].flatMap((group) =>
    ["a", "b"].map((it) => `<input name="${group}" type="checkbox" value="${it}">`)
  ).join("")
}
  <input name="plan" type="radio" value="free"> <input name="plan" type="radio" value="team">
  <select name="size"><option>S<option>M</select>
  <select name="fruit" multiple><option>fig<option>pear<option>plum</select>
  <input name="day" type="date"> <input name="month" type="month"> <input name="week" type="week">
  <input name="time" type="time"> <input name="exact" type="time" step="0.001">
  <input name="start" type="datetime-local">
  <textarea name="code" maxlength="${INDENTED.length}"></textarea>
  <input name="address.city"> <input name="rows[0][count]"> <input name="rows[3].count">
  <button name="action" value="save">Save</button>`;

const FILE_FIELDS = `
  <input name="photo" type="file"> <input name="noPhoto" type="file">
  <input name="papers" type="file" multiple> <input name="noPapers" type="file" multiple>`;

const choices = (input: unknown) => validate.repeated(input, parse.text);
const files = (input: unknown) => validate.repeated(input, parse.file);

function validateForm(body: unknown) {
  return validate.object(body, {
    name: parse.text,
    query: parse.text,
    phone: parse.text,
    email: parse.email,
    site: parse.url,
    password: parse.string,
    nickname: (it) => validate.optional(it, parse.text),
    id: parse.uuid,
    price: parse.float,
    spare: (it) => validate.optional(it, parse.int),
    volume: parse.int,
    colour: parse.text,
    ticked: parse.checkbox,
    unticked: parse.checkbox,
    pairOn: parse.checkbox,
    pairOff: parse.checkbox,
    none: choices,
    one: choices,
    two: choices,
    plan: (it) => parse.oneOf(it, ["free", "team"]),
    size: (it) => parse.oneOf(it, ["S", "M"]),
    fruit: choices,
    day: parse.date,
    month: parse.text,
    week: parse.text,
    time: parse.time,
    exact: parse.time,
    start: parse.localDateTime,
    code: (it) => parse.string(it, { maxLength: INDENTED.length }),
    address: (it) => validate.object(it, { city: parse.text }),
    rows: (it) => validate.repeated(it, (row) => validate.object(row, { count: parse.int })),
    action: parse.text,
    photo: (it) => validate.optional(it, (file) => parse.file(file, { types: ["image/*"] })),
    noPhoto: (it) => validate.optional(it, parse.file),
    papers: files,
    noPapers: files,
  });
}

/** The fields whose value is the text that was entered. */
const ENTERED = {
  name: "Zoë & Mia + 100%",
  query: "a=b",
  phone: "+47 1234",
  email: "mia@example.com",
  site: "https://example.com/?a=1&b=2",
  password: "  plums and figs ",
  colour: "#aa00ff",
  day: "2028-02-29",
  month: "2028-02",
  week: "2028-W09",
  time: "09:30",
  exact: "09:30:15.25",
  start: "2028-02-29T23:59",
};

const EXPECTED = {
  ...ENTERED,
  nickname: undefined,
  id: "0190abcd-ef01-7234-8567-89abcdef0123",
  price: 9.5,
  spare: undefined,
  volume: 70,
  ticked: true,
  unticked: false,
  pairOn: true,
  pairOff: false,
  none: [],
  one: ["b"],
  two: ["a", "b"],
  plan: "team",
  size: "M",
  fruit: ["fig", "plum"],
  code: INDENTED.replaceAll("\n", "\r\n"), // A browser sends every line end as CRLF.
  address: { city: "Oslo" },
  rows: [{ count: 1 }, { count: 4 }],
  action: "save",
  noPhoto: undefined,
  noPapers: [],
};

const PNG = Uint8Array.of(0x89, 0x50, 0x4e, 0x47, 13, 10, 0, 255);

async function fillIn(page: Page) {
  const others = {
    price: "9.5",
    volume: "70",
    "address.city": "Oslo",
    "rows[0][count]": "1",
    "rows[3].count": "4",
  };
  for (const [name, text] of Object.entries({ ...ENTERED, ...others })) {
    await page.fill(`[name="${name}"]`, text);
  }
  const boxes = [
    "[name=ticked]",
    "[name=pairOn][type=checkbox]",
    "[name=one][value=b]",
    "[name=two][value=a]",
    "[name=two][value=b]",
    "[value=team]",
  ];
  for (const box of boxes) await page.check(box);
  await page.selectOption("[name=size]", "M");
  await page.selectOption("[name=fruit]", ["fig", "plum"]);
  await page.locator("textarea").pressSequentially(`${INDENTED}beyond the limit`);
}

browserTest("a form that Chromium submits arrives as it was entered", async (t) => {
  let received: ReturnType<typeof validateForm> | validate.Validation<never, unknown> | undefined;
  await using server = Deno.serve(
    { hostname: "127.0.0.1", port: 0, onListen() {} },
    async (request) => {
      if (request.method === "POST") {
        received = validate.andThen(await parse.body(request), validateForm);
        return new Response("Received");
      }
      const isMultipart = request.url.endsWith("/multipart");
      const form = isMultipart ? `enctype="multipart/form-data">${FILE_FIELDS}` : ">";
      const html = `<!doctype html><form method="post" action="/sent" ${form}${FIELDS}</form>`;
      return new Response(html, { headers: { "content-type": "text/html; charset=utf-8" } });
    },
  );
  await using browser = await launchChromium();

  async function submit(path: string, chooseFiles?: (page: Page) => Promise<void>) {
    const page = await browser.newPage();
    await page.goto(`http://127.0.0.1:${server.addr.port}/${path}`);
    await fillIn(page);
    await chooseFiles?.(page);
    await page.click("button");
    await page.waitForURL("**/sent");
    assert(received?.ok, JSON.stringify(received));
    return received.value;
  }

  await t.step("URL-encoded", async () => {
    assertEquals<unknown>(await submit("plain"), { ...EXPECTED, photo: undefined, papers: [] });
  });

  await t.step("multipart, with files", async () => {
    const { photo, papers, ...rest } = await submit("multipart", async (page) => {
      const file = (name: string, mimeType: string) => ({
        name,
        mimeType,
        buffer: Buffer.from(PNG),
      });
      await page.setInputFiles("[name=photo]", file("mé 1.png", "image/png"));
      await page.setInputFiles("[name=papers]", [
        file("Invoice; March.pdf", "application/pdf"),
        file('x; name=y "100%".pdf', "application/pdf"),
      ]);
    });
    assertEquals<unknown>(rest, EXPECTED);
    assertEquals([photo?.name, photo?.type, await photo?.bytes()], ["mé 1.png", "image/png", PNG]);
    assertEquals(papers.map(({ name }) => name), ["Invoice; March.pdf", 'x; name=y "100%".pdf']);
  });
});
