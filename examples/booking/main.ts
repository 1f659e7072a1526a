// A server-rendered form, in English at / and in German at /de. The same schema reads JSON at /api.
//
//   deno task deno run --allow-net examples/booking/main.ts
//   curl localhost:8000/api --json '{"name":"Mia","guests":[]}'
import { fp, parse, validate } from "@upfront/core";
import { ENGLISH, GERMAN, type Language } from "./languages.ts";
import { escape, form, page } from "./page.ts";
import { booking, bookingForm } from "./rules.ts";

async function bookByJson(request: Request): Promise<Response> {
  const sent = validate.andThen(await parse.body(request, { accept: "json" }), booking);
  if (sent.ok) return Response.json(sent.value, { status: 201 });
  return Response.json(validate.byField(sent.error), { status: parse.status(sent.error) });
}

async function bookByForm(request: Request, words: Language): Promise<Response> {
  // Well above the limit for the file, so that a large one gets its error beside the field.
  const body = await parse.body(request, { accept: "form", maxSize: 10_000_000 });
  const sent = validate.andThen(body, bookingForm);
  if (!sent.ok) {
    const content = form(words, fp.unwrapOr(body, {}), validate.byField(sent.error));
    return page(words, content, parse.status(sent.error));
  }
  const guests = sent.value.guests.map(({ name }) => name).join(", ");
  const thanks = `${words.thanks}, ${sent.value.name}. ${words.guests}: ${guests}`;
  return page(words, `<p>${escape(thanks)}`, 200);
}

export async function handler(request: Request): Promise<Response> {
  const pathname = URL.parse(request.url)?.pathname;
  const words = pathname === "/de" ? GERMAN : ENGLISH;
  if (request.method !== "POST") return page(words, form(words, {}, {}), 200);
  return pathname === "/api" ? await bookByJson(request) : await bookByForm(request, words);
}

if (import.meta.main) Deno.serve(handler);
