// What a booking must have, whether it arrives as a form or as JSON.
import { parse, schema as s } from "@upfront/core";

export const EXTRAS = ["breakfast", "parking", "sauna"] as const;

const today = (): string => new Date().toISOString().slice(0, 10);

const guest = s.object({ name: s.text({ maxLength: 40 }), age: s.int({ min: 0, max: 120 }) });

export const booking = s.object({
  name: s.text({ minLength: 2, maxLength: 40 }),
  postcode: s.text({ pattern: /^\d{5}$/ }),
  arrival: s.andThen(s.date(), (day) => parse.date(day, { min: today() })),
  extras: s.optional(s.list(s.oneOf(EXTRAS), { maxLength: 2 }), []),
  guests: s.list(guest, { minLength: 1, maxLength: 3 }),
  voucher: s.optional(s.file({ maxSize: 500_000, types: ["application/pdf"] })),
});

// It skips a row that was left empty, and a file input with no file.
export const bookingForm = s.form(booking);
