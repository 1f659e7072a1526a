// Some parsers take a short path for the usual input. Each test sends the same value down the short
// path and the general one, or compares the parser with a plain statement of its rule.
import { assertEquals, assertThrows } from "@std/assert";
import { fp, parse, validate } from "@upfront/core";
import * as fc from "fast-check";
import { holds } from "../support/property.ts";

const joined = (...parts: fc.Arbitrary<string>[]) => fc.tuple(...parts).map((it) => it.join(""));
const either = (...texts: string[]) => fc.constantFrom(...texts);
const padded = (width: number, max: number) =>
  fc.integer({ min: 0, max }).map((number) => `${number}`.padStart(width, "0"));

const DAYS = joined(
  either("0000", "0001", "0099", "1900", "2000", "2028", "2030", "9999"),
  either("-"),
  padded(2, 13),
  either("-00", "-01", "-19", "-28", "-29", "-30", "-31", "-32"),
);

Deno.test("date accepts exactly the days that the calendar has", () =>
  holds(DAYS, (day) => {
    const exists = !day.startsWith("0000") && new Date(day).toJSON()?.startsWith(day) === true;
    assertEquals(parse.date(day).ok, exists, day);
  }, 1000));

Deno.test("dateTime reads the standard form as it reads any other", () => {
  const clocks = joined(
    either("00", "09", "19", "23", "24"),
    either(":00", ":30", ":59", ":60"),
    either(":00", ":15", ":59", ":60"),
    either("", "", ".250", ".999", ".5", ".123456"),
    either("Z", "Z", "+01:00", "-23:59", "-00:00", "+24:00", "+01:60", "+0100", ""),
  );
  return holds(fc.tuple(DAYS, clocks), ([day, clock]) => {
    assertEquals(parse.dateTime(`${day}T${clock}`), parse.dateTime(`${day} ${clock}`));
  }, 3000);
});

Deno.test("int, float and port read a number as they read its text", () => {
  const edges = fc.constantFrom(-0, NaN, Infinity, 1e21, 1e-7, 2 ** 53, 2 ** 53 - 1, 65535, 65536);
  const numbers = fc.oneof(edges, fc.integer({ min: -9, max: 9 }), fc.double());
  const bounds = fc.constantFrom(undefined, { min: 0 }, { min: 1, max: 8 });
  return holds(fc.tuple(numbers, bounds), ([number, limits]) => {
    const read = (it: unknown) => [parse.int(it, limits), parse.float(it, limits), parse.port(it)];
    assertEquals(read(number), read(`${number}`));
  }, 1000);
});

Deno.test("the number -0 is read as 0", () => {
  for (const result of [parse.int(-0), parse.float(-0), parse.port(-0)]) {
    assertEquals(result.ok && Object.is(result.value, 0), true);
  }
});

const LABELS = fc.oneof(
  { weight: 3, arbitrary: either("shop", "example", "com", "a-b", "-", "a1") },
  either("", "1", "256", "0x1f", "1a", "xn--", "xn--a", "xn--kln-sna", "A", "a_b", "ü", "a%20"),
  fc.integer({ min: 59, max: 65 }).map((length) => "a".repeat(length)),
);
const HOSTS = fc.oneof(
  { weight: 9, arbitrary: fc.array(LABELS, { minLength: 1, maxLength: 5 }) },
  fc.integer({ min: 3, max: 6 }).map((count) => Array(count).fill("a".repeat(60))),
).map((labels) => labels.join("."));

Deno.test("url reads a plain web address as it reads any other", () => {
  const addresses = joined(
    either("://"),
    HOSTS,
    either("", "", "", ":", ":80", ":9999", ":65535", ":65536"),
    either("", "/", "/a/b", "?a=1&b=%", "#top", "/a b", "#b@db", "?b@db", "\\a", "/é", "/\x7f"),
  );
  const protocols = fc.constantFrom(undefined, [], ["http"], ["https"], ["HTTPS:"], ["ftp"]);
  return holds(fc.tuple(either("http", "https"), addresses, protocols), ([scheme, rest, list]) => {
    const read = (url: string) => validate.map(parse.url(url, { protocols: list }), () => true);
    assertEquals(read(scheme + rest), read(scheme.toUpperCase() + rest), rest);
  }, 5000);
});

Deno.test("url checks the length of a host, whatever is around it", () => {
  const lengths = fc.integer({ min: 58, max: 68 });
  const around = fc.tuple(either("", "mia@", "mia:p%40ss@"), either("", "/", "?a=1", "#a", ":80"));
  return holds(fc.tuple(lengths, around), ([length, [before, after]]) => {
    assertEquals(parse.url(`wss://${before}${"a".repeat(length)}${after}`).ok, length <= 63);
  }, 500);
});

Deno.test("email reads a plain address as it reads any other", () => {
  const mailboxes = either("mia", "mia.berg", "mia+shop", "mia.", "mia..berg", "a".repeat(70));
  return holds(fc.tuple(mailboxes, HOSTS, fc.boolean()), ([mailbox, host, requireTld]) => {
    const accepts = (first: string) => parse.email(`${first}${mailbox}@${host}`, { requireTld }).ok;
    assertEquals(accepts("a"), accepts("ä"), `${mailbox}@${host}`);
  }, 2000);
});

Deno.test("text refuses exactly a null character and half of a surrogate pair", () => {
  const characters = either("a", "é", "—", "🍐", "\ud83c", "\udf50", "\0", "\n");
  return holds(fc.array(characters, { maxLength: 5 }), (parts) => {
    const text = `a${parts.join("")}z`;
    assertEquals(parse.text(text).ok, !/[\0\ud800-\udfff]/u.test(text));
  }, 500);
});

Deno.test("oneOf reads a long list as it reads a short one", () => {
  const words = either("a", "A", " a", "b", "É", "é", "", " ", "1");
  const padding = Array.from({ length: 20 }, (_, i) => `other ${i}`);
  return holds(
    fc.tuple(words, fc.array(fc.oneof(words, fc.constant(1)), { maxLength: 4 })),
    ([text, values]) => {
      const read = (list: typeof values) => fp.unwrapOr(parse.oneOf(text, list), undefined);
      assertEquals(read([...values, ...padding]), read(values));
    },
    1000,
  );
});

Deno.test("oneOf sees a change to its list, in any letter case", () => {
  const colours = ["red", ...Array.from({ length: 20 }, (_, i) => `grey ${i}`)];
  const accepted = () => ["RED", "TAN"].filter((text) => parse.oneOf(text, colours).ok);
  assertEquals(accepted(), ["RED"]);
  colours.push("tan");
  assertEquals(accepted(), ["RED", "TAN"]);
  colours[0] = "blue";
  assertEquals(accepted(), ["TAN"]);
});

Deno.test("validators with a symbol key throw", () => {
  const right = { name: parse.text };
  const wrong = { ...right, [Symbol()]: parse.text };
  assertThrows(() => validate.object({ name: "Mia" }, wrong), TypeError, "string keys");
});
