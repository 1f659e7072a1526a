// valita has no formats, so its users write their own.
import * as v from "@badrap/valita";
import { DETAILS, ROOMS, STATES } from "./bodies.ts";

const matching = (pattern: RegExp) => v.string().assert((it) => pattern.test(it));
const oneOf = (values: readonly string[]) => v.union(...values.map((it) => v.literal(it)));
const within = (min: number, max: number) => v.number().assert((it) => it >= min && it <= max);
const intWithin = (min: number, max: number) =>
  v.number().assert((it) => Number.isInteger(it) && it >= min && it <= max);
const textUpTo = (length: number) =>
  v.string().map((it) => it.trim()).assert((it) => it !== "" && it.length <= length);
const listUpTo = <T>(item: v.Type<T>, length: number) =>
  v.array(item).assert((it) => it.length <= length);

const text = textUpTo(Infinity);
const positive = intWithin(1, Infinity);
const uuid = matching(/^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/i);
const date = matching(/^\d{4}-(?:0[1-9]|1[0-2])-(?:0[1-9]|[12]\d|3[01])$/);
const url = v.string().assert((it) => /^https?:/.test(it) && URL.canParse(it));
const numeric = (type: v.Type<number>) => v.string().map(Number).chain(type);

const post = v.object({
  title: textUpTo(100),
  text: textUpTo(10_000),
  state: oneOf(STATES),
  author: uuid,
  summary: text.optional(),
});

const part = v.union(
  v.object({ type: v.literal("text"), text: v.string() }),
  v.object({
    type: v.literal("image"),
    image: v.object({ url, detail: oneOf(DETAILS).optional() }),
  }),
);

export default {
  signUp: v.object({
    email: matching(/^[\w+-]+(?:\.[\w+-]+)*@(?:[a-z\d-]+\.)+[a-z]{2,}$/i),
    password: v.string().assert((it) => it.length >= 10),
    name: textUpTo(50),
    newsletter: v.boolean(),
  }),
  order: v.object({
    customer: uuid,
    address: v.object({ street: text, city: text, postcode: matching(/^\d{5}$/) }),
    rows: listUpTo(v.object({ sku: text, count: positive, price: within(0, Infinity) }), 50),
  }),
  booking: v.object({
    room: oneOf(ROOMS),
    from: date.assert((it) => it >= "2030-01-01"),
    to: date,
    guests: intWithin(1, 8),
    wish: text.nullable().optional(),
  }),
  event: v.object({
    at: matching(/^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(?:\.\d+)?(?:Z|[+-]\d\d:\d\d)$/).map((it) =>
      new Date(it)
    ),
    page: url,
    tags: listUpTo(text, 10),
    weight: within(0, 1),
  }),
  post,
  strictPatch: post.partial(),
  variant: v.union(
    v.object({ type: v.literal("charge"), id: uuid, cents: positive }),
    v.object({ type: v.literal("refund"), id: uuid, cents: positive, reason: text }),
    v.object({ type: v.literal("ping") }),
  ),
  chat: v.object({
    model: v.string(),
    messages: v.array(v.union(
      v.object({ role: v.literal("system"), content: v.string() }),
      v.object({ role: v.literal("user"), content: v.union(v.string(), v.array(part)) }),
      v.object({ role: v.literal("assistant"), content: v.string().nullable() }),
    )),
    stop: v.union(v.string(), v.array(v.string())).optional(),
    tool: v.union(oneOf(["none", "auto"]), v.object({ name: v.string() })).optional(),
    temperature: within(0, 2).optional(),
  }),
  query: v.object({
    q: text.optional(),
    state: oneOf(STATES).optional(),
    page: numeric(positive).optional(() => 1),
    size: numeric(intWithin(1, 100)).optional(() => 20),
  }),
};
