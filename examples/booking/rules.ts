// What a booking must have. The same rules would serve a JSON body.
import { parse, validate } from "@upfront/core";

export const EXTRAS = ["breakfast", "parking", "sauna"] as const;

function validateGuest(guest: unknown) {
  return validate.object(guest, {
    name: (name) => parse.text(name, { maxLength: 40 }),
    age: (age) => parse.int(age, { min: 0, max: 120 }),
  });
}

export function validateBooking(form: unknown, today: string) {
  return validate.object(form, {
    name: (name) => parse.text(name, { minLength: 2, maxLength: 40 }),
    postcode: (postcode) => parse.text(postcode, { pattern: /^\d{5}$/ }),
    arrival: (day) => parse.date(day, { min: today }),
    extras: (extras) =>
      validate.repeated(extras, (it) => parse.oneOf(it, EXTRAS), { maxLength: 2 }),
    // A row that was left empty is skipped.
    guests: (rows) => validate.repeated(rows, validateGuest, { minLength: 1, maxLength: 3 }),
    voucher: (voucher) =>
      validate.optional(
        voucher,
        (it) => parse.file(it, { maxSize: 500_000, types: ["application/pdf"] }),
      ),
  });
}
