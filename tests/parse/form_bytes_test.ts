import { assertEquals } from "@std/assert";
import * as fc from "fast-check";
import { parse, validate } from "@upfront/core";
import { holds } from "../support/property.ts";
import { FORM_TYPE, post } from "../support/requests.ts";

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
    "%EF%BB%BF",
    "%g",
  ];
  await holds(fc.array(fc.constantFrom(...pieces), { maxLength: 12 }), async (chosen) => {
    const text = chosen.join("");
    const fields = new URLSearchParams(`&${text}`);
    const isUtf8 = ![...fields].join().includes("\ufffd");
    assertEquals(
      await parse.body(post(text, FORM_TYPE)),
      isUtf8 ? parse.form(fields) : validate.error("expected form data in UTF-8"),
    );
  }, 1000);
});

Deno.test("beside a stray %, an escape that is not UTF-8 is still refused", async () => {
  assertEquals((await parse.body(post("a=100%+%E9", FORM_TYPE))).ok, false);
});
