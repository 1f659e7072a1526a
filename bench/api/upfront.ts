import * as s from "@upfront/core/schema";
import { DETAILS, ROOMS, STATES } from "./bodies.ts";

const positive = s.int({ min: 1 });

const post = {
  title: s.text({ maxLength: 100 }),
  text: s.text({ maxLength: 10_000 }),
  state: s.oneOf(STATES),
  author: s.uuid(),
  summary: s.optional(s.text()),
};

const part = s.variant("type", {
  text: { text: s.string() },
  image: { image: s.object({ url: s.url(), detail: s.optional(s.oneOf(DETAILS)) }) },
});

export default {
  signUp: s.object({
    email: s.email(),
    password: s.string({ minLength: 10 }),
    name: s.text({ maxLength: 50 }),
    newsletter: s.boolean(),
  }),
  order: s.object({
    customer: s.uuid(),
    address: s.object({
      street: s.text(),
      city: s.text(),
      postcode: s.string({ pattern: /^\d{5}$/ }),
    }),
    rows: s.list(s.object({ sku: s.text(), count: positive, price: s.number({ min: 0 }) }), {
      maxLength: 50,
    }),
  }),
  booking: s.object({
    room: s.oneOf(ROOMS),
    from: s.date({ min: "2030-01-01" }),
    to: s.date(),
    guests: s.int({ min: 1, max: 8 }),
    wish: s.nullish(s.text()),
  }),
  event: s.object({
    at: s.dateTime(),
    page: s.url(),
    tags: s.list(s.text(), { maxLength: 10 }),
    weight: s.number({ min: 0, max: 1 }),
  }),
  post: s.object(post),
  strictPatch: s.partial(post, { strict: true }),
  variant: s.variant("type", {
    charge: { id: s.uuid(), cents: positive },
    refund: { id: s.uuid(), cents: positive, reason: s.text() },
    ping: {},
  }),
  chat: s.object({
    model: s.string(),
    messages: s.list(s.variant("role", {
      system: { content: s.string() },
      user: { content: s.union([s.string(), s.list(part)]) },
      assistant: { content: s.nullable(s.string()) },
    })),
    stop: s.optional(s.union([s.string(), s.list(s.string())])),
    tool: s.optional(s.union([s.oneOf(["none", "auto"]), s.object({ name: s.string() })])),
    temperature: s.optional(s.number({ min: 0, max: 2 })),
  }),
  query: s.params({
    q: s.optional(s.text()),
    state: s.optional(s.oneOf(STATES)),
    page: s.optional(positive, 1),
    size: s.optional(s.int({ min: 1, max: 100 }), 20),
  }),
};
