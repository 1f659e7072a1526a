// A server-rendered form, in English at / and in German at /de.
//
//   deno task deno run --allow-net examples/booking/main.ts
import { fp, parse, validate } from "@upfront/core";
import { ENGLISH, GERMAN } from "./languages.ts";
import { escape, form, page } from "./page.ts";
import { validateBooking } from "./rules.ts";

export async function handler(request: Request): Promise<Response> {
  const words = new URL(request.url).pathname === "/de" ? GERMAN : ENGLISH;
  if (request.method !== "POST") return page(words, form(words, {}, {}), 200);

  const today = new Date().toISOString().slice(0, 10);
  // Well above the limit for the file, so that a large one gets its error beside the field.
  const body = await parse.body(request, { accept: "form", maxSize: 10_000_000 });
  const booking = validate.andThen(body, (sent) => validateBooking(sent, today));
  if (!booking.ok) {
    const content = form(words, fp.unwrapOr(body, {}), validate.byField(booking.error));
    return page(words, content, parse.status(booking.error));
  }
  const guests = booking.value.guests.map(({ name }) => name).join(", ");
  return page(
    words,
    `<p>${words.thanks}, ${escape(booking.value.name)}. ${words.guests}: ${escape(guests)}`,
    200,
  );
}

if (import.meta.main) Deno.serve(handler);
