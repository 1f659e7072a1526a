// The bodies of five endpoints, a strict PATCH, a webhook, a chat request and a query. Each invalid
// one has two errors.

const SIGN_UP = {
  email: "mia.berg@example.com",
  password: "plums and 7 figs",
  name: "Mia Berg",
  newsletter: true,
};
const ORDER = {
  customer: "0192f4a6-7c1d-4abc-9def-0123456789ab",
  address: { street: "Hohe Straße 12", city: "Köln", postcode: "50667" },
  rows: [
    { sku: "FIG-1", count: 2, price: 3.49 },
    { sku: "PLUM-7", count: 12, price: 0.6 },
    { sku: "PEAR-3", count: 1, price: 19.99 },
  ],
};
const BOOKING = { room: "double", from: "2030-05-17", to: "2030-05-21", guests: 2, wish: null };
const EVENT = {
  at: "2030-01-31T09:30:15.250Z",
  page: "https://shop.example.com/figs?ref=mail&size=2",
  tags: ["click", "mobile", "spring-sale"],
  weight: 0.75,
};
const POST = {
  title: "How to dry figs",
  text: "Halve the figs, and leave them in the sun — three days will do.\n".repeat(8).trim(),
  state: "published",
  author: "0192f4a6-7c1d-4abc-9def-0123456789ab",
  summary: "Sun and patience",
};
const CHANGES = { title: "How to dry plums", state: "draft" };
const PAYMENT = { type: "refund", id: ORDER.customer, cents: 1250, reason: "Arrived late" };
const CHAT = {
  model: "orchard-2",
  messages: [
    { role: "system", content: "You know all about fruit." },
    { role: "user", content: "When are figs ripe?" },
    { role: "assistant", content: "In late summer." },
    {
      role: "user",
      content: [
        { type: "text", text: "And this one?" },
        { type: "image", image: { url: "https://shop.example.com/fig.png", detail: "low" } },
      ],
    },
  ],
  stop: ["END"],
  tool: { name: "calendar" },
  temperature: 0.7,
};
const QUERY = { q: "dried figs", state: "published", page: 2, size: 50 };

export const BODIES = {
  signUp: { valid: SIGN_UP, invalid: { ...SIGN_UP, email: "mia", password: "plum" } },
  order: {
    valid: ORDER,
    invalid: { ...ORDER, customer: "7", rows: [...ORDER.rows, { sku: "A", count: 0, price: 1 }] },
  },
  booking: { valid: BOOKING, invalid: { ...BOOKING, room: "attic", from: "2020-05-17" } },
  event: { valid: EVENT, invalid: { ...EVENT, at: "yesterday", weight: 2 } },
  post: { valid: POST, invalid: { ...POST, title: "", author: null } },
  strictPatch: { valid: CHANGES, invalid: { titel: "How to dry plums", state: "gone" } },
  variant: { valid: PAYMENT, invalid: { ...PAYMENT, cents: 0, reason: "" } },
  chat: {
    valid: CHAT,
    invalid: {
      ...CHAT,
      messages: [...CHAT.messages, { role: "user", content: [{ type: "text" }] }],
      temperature: 3,
    },
  },
  query: { valid: QUERY, invalid: { ...QUERY, state: "gone", page: 0 } },
};

export type Endpoint = keyof typeof BODIES;

export const ROOMS = ["single", "double", "suite"] as const;
export const STATES = ["draft", "review", "published"] as const;
export const DETAILS = ["low", "high"] as const;
