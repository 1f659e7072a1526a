// What each part of a request must look like.
import { schema as s } from "@upfront/core";

const STRICT = { strict: true };

const line = s.object({
  item: s.text({ maxLength: 100 }),
  count: s.optional(s.int({ min: 1, max: 1000 }), 1),
  cents: s.int({ min: 0 }),
}, STRICT);
const fields = {
  email: s.email(),
  due: s.date(),
  note: s.optional(s.nullable(s.text({ maxLength: 500 })), null),
  lines: s.list(line, { minLength: 1, maxLength: 50 }),
};
export const invoice = s.object(fields, STRICT);
export const changes = s.partial(fields, STRICT);

export const search = s.params({
  page: s.optional(s.int({ min: 1 }), 1),
  size: s.optional(s.int({ min: 1, max: 100 }), 20),
  status: s.optional(s.list(s.oneOf(["open", "paid", "void"]), { maxLength: 3 })),
  dueBefore: s.optional(s.date()),
}, STRICT);
export const path = s.params({ id: s.uuid() });
export const conditions = s.headers({ "If-Match": s.optional(s.text(), "*") });

const toBytes = (hex: string) => Uint8Array.from(hex.match(/../g)!, (it) => parseInt(it, 16));
export const signed = s.headers({
  Signature: s.map(s.text({ pattern: /^[\da-f]{64}$/ }), toBytes),
});

// The sender may add fields and events at any time, and retries an event that is refused.
export const event = s.variant("type", {
  paid: { invoice: s.uuid(), at: s.dateTime() },
  voided: { invoice: s.uuid(), reason: s.text() },
  other: {},
}, { otherwise: "other" });
