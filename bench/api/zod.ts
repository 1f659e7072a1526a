import * as z from "zod";
import { DETAILS, ROOMS, STATES } from "./bodies.ts";

const text = z.string().trim().min(1);
const positive = z.int().min(1);
const url = z.url({ protocol: /^https?$/ });

const post = {
  title: text.max(100),
  text: text.max(10_000),
  state: z.enum(STATES),
  author: z.uuid(),
  summary: text.optional(),
};

const part = z.discriminatedUnion("type", [
  z.object({ type: z.literal("text"), text: z.string() }),
  z.object({
    type: z.literal("image"),
    image: z.object({ url, detail: z.enum(DETAILS).optional() }),
  }),
]);

export default {
  signUp: z.object({
    email: z.email(),
    password: z.string().min(10),
    name: text.max(50),
    newsletter: z.boolean(),
  }),
  order: z.object({
    customer: z.uuid(),
    address: z.object({ street: text, city: text, postcode: z.string().regex(/^\d{5}$/) }),
    rows: z.array(z.object({ sku: text, count: positive, price: z.number().min(0) })).max(50),
  }),
  booking: z.object({
    room: z.enum(ROOMS),
    from: z.iso.date().refine((day) => day >= "2030-01-01"),
    to: z.iso.date(),
    guests: positive.max(8),
    wish: text.nullish(),
  }),
  event: z.object({
    at: z.iso.datetime({ offset: true }).transform((it) => new Date(it)),
    page: url,
    tags: z.array(text).max(10),
    weight: z.number().min(0).max(1),
  }),
  post: z.object(post),
  strictPatch: z.strictObject(post).partial(),
  variant: z.discriminatedUnion("type", [
    z.object({ type: z.literal("charge"), id: z.uuid(), cents: positive }),
    z.object({ type: z.literal("refund"), id: z.uuid(), cents: positive, reason: text }),
    z.object({ type: z.literal("ping") }),
  ]),
  chat: z.object({
    model: z.string(),
    messages: z.array(z.discriminatedUnion("role", [
      z.object({ role: z.literal("system"), content: z.string() }),
      z.object({ role: z.literal("user"), content: z.union([z.string(), z.array(part)]) }),
      z.object({ role: z.literal("assistant"), content: z.string().nullable() }),
    ])),
    stop: z.union([z.string(), z.array(z.string())]).optional(),
    tool: z.union([z.enum(["none", "auto"]), z.object({ name: z.string() })]).optional(),
    temperature: z.number().min(0).max(2).optional(),
  }),
  query: z.object({
    q: text.optional(),
    state: z.enum(STATES).optional(),
    page: z.coerce.number().int().min(1).default(1),
    size: z.coerce.number().int().min(1).max(100).default(20),
  }),
};
