// An order with rows, as each library's users would declare it and read it from a request.
//
// As a program, it serves the handler that its argument names, and prints the port.
import { parseWithZod } from "@conform-to/zod/v4";
import { parse, schema as s, validate } from "@upfront/core";
import { decode } from "decode-formdata";
import { Hono } from "hono";
import { bodyLimit } from "hono/body-limit";
import * as v from "valibot";
import * as z from "zod";

export const ORDER = {
  name: "Mia Berg",
  email: "mia@example.com",
  note: "Ring twice, please",
  gift: true,
  address: { city: "Köln", postcode: "50667" },
  rows: [{ sku: "FIG", count: 2 }, { sku: "PLUM", count: 12 }, { sku: "PEAR", count: 1 }],
};

const address = {
  city: parse.text,
  postcode: (it: unknown) => parse.text(it, { pattern: /^\d{5}$/ }),
};
const row = { sku: parse.text, count: (it: unknown) => parse.int(it, { min: 1 }) };
const validateRow = (it: unknown) => validate.object(it, row);
const order = {
  name: (it: unknown) => parse.text(it, { maxLength: 50 }),
  email: parse.email,
  note: (it: unknown) => validate.optional(it, parse.text),
  gift: parse.checkbox,
  address: (it: unknown) => validate.object(it, address),
  rows: (it: unknown) => validate.repeated(it, validateRow, { maxLength: 20 }),
};
const validateOrder = (body: unknown) => validate.object(body, order);

const orderSchema = s.object({
  name: s.text({ maxLength: 50 }),
  email: s.email(),
  note: s.optional(s.text()),
  gift: s.boolean(),
  address: s.object({ city: s.text(), postcode: s.text({ pattern: /^\d{5}$/ }) }),
  rows: s.list(s.object({ sku: s.text(), count: s.int({ min: 1 }) }), { maxLength: 20 }),
});

const orderForm = s.form(orderSchema);

const text = v.pipe(v.string(), v.trim(), v.nonEmpty());
const valibotOrder = v.object({
  name: v.pipe(v.string(), v.trim(), v.nonEmpty(), v.maxLength(50)),
  email: v.pipe(v.string(), v.trim(), v.email()),
  note: v.optional(text),
  gift: v.boolean(),
  address: v.object({ city: text, postcode: v.pipe(v.string(), v.trim(), v.regex(/^\d{5}$/)) }),
  rows: v.pipe(
    v.array(v.object({ sku: text, count: v.pipe(v.number(), v.integer(), v.minValue(1)) })),
    v.maxLength(20),
  ),
});
const FIELD_TYPES = { arrays: ["rows"], booleans: ["gift"], numbers: ["rows.$.count"] };

const zodOrder = z.object({
  name: z.string().trim().min(1).max(50),
  email: z.email(),
  note: z.string().trim().min(1).optional(),
  gift: z.boolean().default(false),
  address: z.object({
    city: z.string().trim().min(1),
    postcode: z.string().trim().regex(/^\d{5}$/),
  }),
  rows: z.array(z.object({ sku: z.string().trim().min(1), count: z.int().min(1) })).max(20),
});

/** Each returns the order, or `undefined` if it is not valid. */
const VALIDATORS = {
  valibot(data: unknown): unknown {
    const result = v.safeParse(valibotOrder, data);
    return result.success ? result.output : undefined;
  },
  zod: (data: unknown): unknown => zodOrder.safeParse(data).data,
};

const READERS: Record<string, (request: Request) => Promise<unknown>> = {
  async "upfront, form"(request) {
    const result = validate.andThen(await parse.body(request, { accept: "form" }), orderForm);
    return result.ok ? result.value : undefined;
  },
  async "upfront, validate"(request) {
    const result = validate.andThen(await parse.body(request), validateOrder);
    return result.ok ? result.value : undefined;
  },
  async "upfront, schema"(request) {
    const result = validate.andThen(await parse.body(request, { accept: "json" }), orderSchema);
    return result.ok ? result.value : undefined;
  },
  "valibot, decode-formdata": async (request) =>
    VALIDATORS.valibot(decode(await request.formData(), FIELD_TYPES)),
  async "zod, conform"(request) {
    const submission = parseWithZod(await request.formData(), { schema: zodOrder });
    return submission.status === "success" ? submission.value : undefined;
  },
  "valibot, request.json()": async (request) => VALIDATORS.valibot(await request.json()),
  "zod, request.json()": async (request) => VALIDATORS.zod(await request.json()),
};

function answer(order: unknown): Response {
  return order ? Response.json(order) : new Response(null, { status: 422 });
}

function handlerFor(name: string): (request: Request) => Response | Promise<Response> {
  const read = READERS[name];
  if (read) return async (request) => answer(await read(request));
  // Like `parse.body`, and unlike `request.json()`, this has a limit on the body's size.
  return new Hono().post(
    "/",
    bodyLimit({ maxSize: 1_048_576 }),
    async (c) => answer(VALIDATORS.valibot(await c.req.json())),
  ).fetch;
}

if (import.meta.main) {
  Deno.serve(
    { hostname: "127.0.0.1", port: 0, onListen: ({ port }) => console.log(`${port}`) },
    handlerFor(Deno.args[0]!),
  );
}
