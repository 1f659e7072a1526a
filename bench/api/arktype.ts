// ArkType generates code, which shows what that can reach. It keeps unknown keys, since that is its
// default, and deleting them would make it copy each object.
import { type } from "arktype";
import { DETAILS, ROOMS, STATES } from "./bodies.ts";

const text = type("string.trim").to("string >= 1");
const textUpTo = (length: number) =>
  type("string.trim").to(type("string >= 1").atMostLength(length));
const url = type("string.url").and(/^https?:/);
const date = type(/^\d{4}-(?:0[1-9]|1[0-2])-(?:0[1-9]|[12]\d|3[01])$/);

const post = type({
  title: textUpTo(100),
  text: textUpTo(10_000),
  state: type.enumerated(...STATES),
  author: "string.uuid",
  "summary?": text,
});

const part = type({ type: "'text'", text: "string" })
  .or({ type: "'image'", image: { url, "detail?": type.enumerated(...DETAILS) } });

export default {
  signUp: type({
    email: "string.email",
    password: "string >= 10",
    name: textUpTo(50),
    newsletter: "boolean",
  }),
  order: type({
    customer: "string.uuid",
    address: { street: text, city: text, postcode: /^\d{5}$/ },
    rows: type({ sku: text, count: "number.integer >= 1", price: "number >= 0" }).array()
      .atMostLength(50),
  }),
  booking: type({
    room: type.enumerated(...ROOMS),
    from: date.narrow((day) => day >= "2030-01-01"),
    to: date,
    guests: "1 <= number.integer <= 8",
    "wish?": text.or("null"),
  }),
  event: type({
    at: "string.date.iso.parse",
    page: url,
    tags: text.array().atMostLength(10),
    weight: "0 <= number <= 1",
  }),
  post,
  strictPatch: post.partial().onUndeclaredKey("reject"),
  variant: type({ type: "'charge'", id: "string.uuid", cents: "number.integer >= 1" })
    .or({ type: "'refund'", id: "string.uuid", cents: "number.integer >= 1", reason: text })
    .or({ type: "'ping'" }),
  chat: type({
    model: "string",
    messages: type({ role: "'system'", content: "string" })
      .or({ role: "'user'", content: part.array().or("string") })
      .or({ role: "'assistant'", content: "string | null" })
      .array(),
    "stop?": "string | string[]",
    "tool?": type("'none' | 'auto'").or({ name: "string" }),
    "temperature?": "0 <= number <= 2",
  }),
  query: type({
    "q?": text,
    "state?": type.enumerated(...STATES),
    page: type("string.integer.parse").to("number >= 1").default("1"),
    size: type("string.integer.parse").to("1 <= number <= 100").default("20"),
  }),
};
