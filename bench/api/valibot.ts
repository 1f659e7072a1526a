import * as v from "valibot";
import { DETAILS, ROOMS, STATES } from "./bodies.ts";

const text = v.pipe(v.string(), v.trim(), v.nonEmpty());
const textUpTo = (length: number) =>
  v.pipe(v.string(), v.trim(), v.nonEmpty(), v.maxLength(length));
const uuid = v.pipe(v.string(), v.uuid());
const positive = v.pipe(v.number(), v.integer(), v.minValue(1));
const url = v.pipe(v.string(), v.url(), v.regex(/^https?:/));
const numeric = v.pipe(v.string(), v.toNumber(), v.integer(), v.minValue(1));

const post = {
  title: textUpTo(100),
  text: textUpTo(10_000),
  state: v.picklist(STATES),
  author: uuid,
  summary: v.optional(text),
};

const part = v.variant("type", [
  v.object({ type: v.literal("text"), text: v.string() }),
  v.object({
    type: v.literal("image"),
    image: v.object({ url, detail: v.optional(v.picklist(DETAILS)) }),
  }),
]);

export default {
  signUp: v.object({
    email: v.pipe(v.string(), v.email()),
    password: v.pipe(v.string(), v.minLength(10)),
    name: textUpTo(50),
    newsletter: v.boolean(),
  }),
  order: v.object({
    customer: uuid,
    address: v.object({
      street: text,
      city: text,
      postcode: v.pipe(v.string(), v.regex(/^\d{5}$/)),
    }),
    rows: v.pipe(
      v.array(v.object({ sku: text, count: positive, price: v.pipe(v.number(), v.minValue(0)) })),
      v.maxLength(50),
    ),
  }),
  booking: v.object({
    room: v.picklist(ROOMS),
    from: v.pipe(v.string(), v.isoDate(), v.minValue("2030-01-01")),
    to: v.pipe(v.string(), v.isoDate()),
    guests: v.pipe(v.number(), v.integer(), v.minValue(1), v.maxValue(8)),
    wish: v.nullish(text),
  }),
  event: v.object({
    at: v.pipe(v.string(), v.isoTimestamp(), v.transform((it) => new Date(it))),
    page: url,
    tags: v.pipe(v.array(text), v.maxLength(10)),
    weight: v.pipe(v.number(), v.minValue(0), v.maxValue(1)),
  }),
  post: v.object(post),
  strictPatch: v.partial(v.strictObject(post)),
  variant: v.variant("type", [
    v.object({ type: v.literal("charge"), id: uuid, cents: positive }),
    v.object({ type: v.literal("refund"), id: uuid, cents: positive, reason: text }),
    v.object({ type: v.literal("ping") }),
  ]),
  chat: v.object({
    model: v.string(),
    messages: v.array(v.variant("role", [
      v.object({ role: v.literal("system"), content: v.string() }),
      v.object({ role: v.literal("user"), content: v.union([v.string(), v.array(part)]) }),
      v.object({ role: v.literal("assistant"), content: v.nullable(v.string()) }),
    ])),
    stop: v.optional(v.union([v.string(), v.array(v.string())])),
    tool: v.optional(v.union([v.picklist(["none", "auto"]), v.object({ name: v.string() })])),
    temperature: v.optional(v.pipe(v.number(), v.minValue(0), v.maxValue(2))),
  }),
  query: v.object({
    q: v.optional(text),
    state: v.optional(v.picklist(STATES)),
    page: v.optional(numeric, "1"),
    size: v.optional(
      v.pipe(v.string(), v.toNumber(), v.integer(), v.minValue(1), v.maxValue(100)),
      "20",
    ),
  }),
};
