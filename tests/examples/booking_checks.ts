// The booking example, filled in by Chromium: deno task test:browser
import { Buffer } from "node:buffer";
import { assertEquals, assertMatch } from "@std/assert";
import type { Page } from "playwright-core";
import { handler } from "../../examples/booking/main.ts";
import { browserTest, launchChromium } from "../support/chromium.ts";

const MARKUP = `"><b>&amp;'`;
const WRONG = {
  name: MARKUP,
  postcode: MARKUP,
  arrival: "2001-02-03",
  "guests.2.name": MARKUP,
  "guests.2.age": "old",
};
const RIGHT = { postcode: "50667", arrival: "2999-02-03", "guests.2.age": "7" };

const EXPECTED = {
  "": {
    postcode: /^Enter five digits\.$/,
    arrival: /^Choose \d+ \w+ \d{4} or later\.$/,
    extras: /^Choose at most 2\.$/,
    "guests.2.age": /^Enter a whole number from 0 to 120\.$/,
    voucher: /^Choose a PDF file\.$/,
  },
  de: {
    postcode: /^Bitte fünf Ziffern eingeben\.$/,
    arrival: /^Frühestens am \d+\. \S+ \d{4} möglich\.$/,
    extras: /^Bitte höchstens 2 auswählen\.$/,
    "guests.2.age": /^Bitte eine ganze Zahl von 0 bis 120 eingeben\.$/,
    voucher: /^Bitte eine PDF-Datei auswählen\.$/,
  },
};

async function submit(page: Page, texts: Record<string, string>, mimeType: string) {
  for (const [name, text] of Object.entries(texts)) await page.fill(`[name="${name}"]`, text);
  await page.setInputFiles("[name=voucher]", {
    name: "a; b",
    mimeType,
    buffer: Buffer.from("%PDF"),
  });
  const [response] = await Promise.all([page.waitForNavigation(), page.click("button")]);
  return response!.status();
}

browserTest(
  "the booking form comes back with its values and errors, and is then accepted",
  async () => {
    await using server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, handler);
    await using browser = await launchChromium();
    for (const [path, errors] of Object.entries(EXPECTED)) {
      const page = await browser.newPage();
      await page.goto(`http://127.0.0.1:${server.addr.port}/${path}`);
      for (const box of await page.locator("[name=extras]").all()) await box.check();
      assertEquals(await submit(page, WRONG, "image/png"), 422);

      for (const [name, text] of Object.entries(WRONG)) {
        assertEquals(
          await page.inputValue(`[name="${name}"]`),
          text,
        );
      }
      for (const [name, message] of Object.entries(errors)) {
        assertMatch(
          await page.innerText(`[id="${name}-error"]`),
          message,
        );
      }
      const counts = ["em", "b", ":checked"].map((selector) => page.locator(selector).count());
      assertEquals(await Promise.all(counts), [5, 0, 3]);

      await page.uncheck("[value=sauna]");
      assertEquals(await submit(page, RIGHT, "application/pdf"), 200);
      assertEquals((await page.innerText("p")).split(MARKUP).length, 3); // As the name, and as the one guest
    }
  },
);
