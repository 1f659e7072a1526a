// The same rules with the functions of `validate` and `parse`, which have no untagged unions.
import { parse, validate } from "@upfront/core";
import { DETAILS, ROOMS, STATES } from "./bodies.ts";

const signUp = {
  email: parse.email,
  password: (it: unknown) => parse.string(it, { minLength: 10 }),
  name: (it: unknown) => parse.text(it, { maxLength: 50 }),
  newsletter: parse.flag,
};

const address = {
  street: parse.text,
  city: parse.text,
  postcode: (it: unknown) => parse.text(it, { pattern: /^\d{5}$/ }),
};
const row = {
  sku: parse.text,
  count: (it: unknown) => parse.int(it, { min: 1 }),
  price: (it: unknown) => parse.float(it, { min: 0 }),
};
const validateRow = (it: unknown) => validate.object(it, row);
const order = {
  customer: parse.uuid,
  address: (it: unknown) => validate.object(it, address),
  rows: (it: unknown) => validate.list(it, validateRow, { maxLength: 50 }),
};

const booking = {
  room: (it: unknown) => parse.oneOf(it, ROOMS),
  from: (it: unknown) => parse.date(it, { min: "2030-01-01" }),
  to: parse.date,
  guests: (it: unknown) => parse.int(it, { min: 1, max: 8 }),
  wish: (it: unknown) => validate.nullish(it, parse.text),
};

const url = (it: unknown) => parse.url(it, { protocols: ["http", "https"] });
const event = {
  at: parse.dateTime,
  page: url,
  tags: (it: unknown) => validate.list(it, parse.text, { maxLength: 10 }),
  weight: (it: unknown) => parse.float(it, { min: 0, max: 1 }),
};

const post = {
  title: (it: unknown) => parse.text(it, { maxLength: 100 }),
  text: (it: unknown) => parse.text(it, { maxLength: 10_000 }),
  state: (it: unknown) => parse.oneOf(it, STATES),
  author: parse.uuid,
  summary: (it: unknown) => validate.ifPresent(it, parse.text),
};

const cents = (it: unknown) => parse.int(it, { min: 1 });
const payments = {
  charge: { id: parse.uuid, cents },
  refund: { id: parse.uuid, cents, reason: parse.text },
  ping: {},
};

const image = {
  url,
  detail: (it: unknown) => validate.ifPresent(it, (detail) => parse.oneOf(detail, DETAILS)),
};
const parts = {
  text: { text: parse.string },
  image: { image: (it: unknown) => validate.object(it, image) },
};
const validatePart = (it: unknown) => validate.variant(it, "type", parts);
const roles = {
  system: { content: parse.string },
  user: {
    content: (it: unknown) =>
      Array.isArray(it) ? validate.list(it, validatePart) : parse.string(it),
  },
  assistant: { content: (it: unknown) => validate.nullable(it, parse.string) },
};
const validateMessage = (it: unknown) => validate.variant(it, "role", roles);
const stop = (it: unknown) =>
  Array.isArray(it) ? validate.list(it, parse.string) : parse.string(it);
const named = { name: parse.string };
const tool = (it: unknown) =>
  typeof it === "string" ? parse.oneOf(it, ["none", "auto"]) : validate.object(it, named);
const chat = {
  model: parse.string,
  messages: (it: unknown) => validate.list(it, validateMessage),
  stop: (it: unknown) => validate.ifPresent(it, stop),
  tool: (it: unknown) => validate.ifPresent(it, tool),
  temperature: (it: unknown) => validate.ifPresent(it, (n) => parse.float(n, { min: 0, max: 2 })),
};

const query = {
  q: (it: unknown) => validate.optional(it, parse.text),
  state: (it: unknown) => validate.optional(it, post.state),
  page: (it: unknown = 1) => parse.int(it, { min: 1 }),
  size: (it: unknown = 20) => parse.int(it, { min: 1, max: 100 }),
};

export default {
  signUp: (body: unknown) => validate.object(body, signUp),
  order: (body: unknown) => validate.object(body, order),
  booking: (body: unknown) => validate.object(body, booking),
  event: (body: unknown) => validate.object(body, event),
  post: (body: unknown) => validate.object(body, post),
  strictPatch: (body: unknown) => validate.partial(body, post, { strict: true }),
  variant: (body: unknown) => validate.variant(body, "type", payments),
  chat: (body: unknown) => validate.object(body, chat),
  query: (body: unknown) => validate.object(body, query),
};
