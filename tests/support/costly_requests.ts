// Bodies that are built to be costly, each with the validator that it hurts most. The tests check
// the replies, and the growth benchmark shows the time and the memory.
import { parse, schema as s, validate } from "@upfront/core";
import * as v from "valibot";

type Checked = validate.Validation<unknown, unknown>;

export interface CostlyRequest {
  readonly validator: (input: unknown) => Checked | Promise<Checked>;
  readonly body: () => string;
  readonly type?: string;
  readonly maxSize?: number;
  readonly status: number;
  /** The heap within which the benchmark must answer it. The default is 256. */
  readonly heapMb?: number;
}

export async function replyTo(
  { validator, type = "application/json", maxSize }: CostlyRequest,
  body: BodyInit,
): Promise<Response> {
  const headers = { "content-type": type };
  const request = new Request("http://app", { method: "POST", headers, body });
  const result = await validate.andThenAsync(await parse.body(request, { maxSize }), validator);
  if (result.ok) return new Response("Accepted");
  return Response.json(validate.byField(result.error), { status: parse.status(result.error) });
}

const { list, object, objectAsync, optional, record, repeated, succeed } = validate;
const FORM = "application/x-www-form-urlencoded";
const MULTIPART = "multipart/form-data; boundary=b";
const NEARLY_1_MIB = 1_040_000;

const times = (count: number, part: (i: number) => string) =>
  Array.from({ length: count }, (_, i) => part(i));
const copiesThatFit = (part: string) =>
  times(Math.floor(NEARLY_1_MIB / (part.length + 1)), () => part);
const within = (levels: number, open: string, inner: string, close: string) =>
  open.repeat(levels) + inner + close.repeat(levels);
const zeros = (count: number) => `[${times(count, () => "0")}]`;

/** A balanced tree over `leaves`, whose nodes have the keys l and r. */
function balanced(leaves: string[]): string {
  if (leaves.length === 1) return leaves[0]!;
  const half = leaves.length >> 1;
  return `{"l":${balanced(leaves.slice(0, half))},"r":${balanced(leaves.slice(half))}}`;
}
const longBranches = () =>
  balanced(times(280, () => within(240, '{"l":', `{"tags":${zeros(1000)}}`, "}")));

const COUNTRIES = times(250, (i) => `Country ${i}`);

const words = (input: unknown) => list(input, parse.text, { maxLength: 1000 });
const person = (input: unknown) =>
  object(input, { name: parse.text, email: parse.email, age: parse.int });
const tree = (input: unknown): Checked =>
  object(input, { name: parse.text, children: (it) => list(it ?? [], tree, { maxLength: 100 }) });
const folders = (input: unknown): Checked =>
  Array.isArray(input) ? words(input) : record(input, folders);
const groups = (input: unknown): Checked =>
  optional(input, (it) => object(it, { a: groups, b: parse.int }));
const pair = (input: unknown): Checked =>
  object(
    input,
    ({ l, r, tags }) => ({
      l: optional(l, pair),
      r: optional(r, pair),
      tags: optional(tags, words),
    }),
  );
const pairAsync = (input: unknown): Promise<Checked> =>
  objectAsync(input, ({ l, r, tags }) => ({
    l: l ? pairAsync(l) : succeed(undefined),
    r: r ? pairAsync(r) : succeed(undefined),
    tags: words(tags),
  }));

const TIME_ZONES = Intl.supportedValuesOf("timeZone");
const zones = (input: unknown) => repeated(input, (zone) => parse.oneOf(zone, TIME_ZONES));

/** A form of nearly 10 MB. `body` gets a function that repeats a text to that size. */
function largeForm(
  type: string,
  status: number,
  body: (fill: (text: string) => string) => string,
): CostlyRequest {
  const fill = (text: string) => text.repeat(Math.floor(9_990_000 / text.length));
  const validator = (it: unknown) => record(it, succeed);
  return { validator, body: () => body(fill), type, status, maxSize: 10_000_000, heapMb: 96 };
}
const partWith = (head: string, content = "") =>
  `--b\r\nContent-Disposition: form-data; name=a${head}\r\n\r\n${content}\r\n`;
const encodedPart = (encoding: string, content: string) =>
  `${partWith(`\r\nContent-Transfer-Encoding: ${encoding}`, content)}--b--`;

const group: s.Schema<object> = s.object({
  a: s.optional(s.lazy(() => group)),
  b: s.optional(s.int()),
  rows: s.list(s.lazy(() => group)),
});
const lists: s.Schema<unknown> = s.lazy(() =>
  s.union([s.list(lists, { maxLength: 1e4 }), s.list(lists)])
);

export const COSTLY_REQUESTS: Record<string, CostlyRequest> = {
  "a long key over bad items": {
    validator: (it) => record(it, words),
    body: () => `{"${"k".repeat(100_000)}":${zeros(1000)}}`,
    status: 422,
  },
  "250 long keys, nested": {
    validator: folders,
    body: () => within(250, `{"${"\\u0001".repeat(200)}":`, zeros(1000), "}"),
    status: 422,
  },
  "a deep tree that ends wide": {
    validator: tree,
    body: () => {
      const wide = (child: string) => `{"children":[${times(100, () => child)}]}`;
      return within(120, '{"children":[', times(3, () => wide(wide("{}"))).join(), "]}");
    },
    status: 422,
  },
  "many deep branches": { validator: pair, body: longBranches, status: 422 },
  "many deep branches, asynchronous": { validator: pairAsync, body: longBranches, status: 422 },
  "a wide tree, asynchronous": {
    validator: pairAsync,
    body: () => balanced(times(79_000, () => "{}")),
    status: 422,
  },
  "one deep branch, asynchronous": {
    validator: pairAsync,
    body: () => within(170_000, '{"l":', "{}", "}"),
    status: 400,
  },
  "a list of {}": {
    validator: (it) => list(it, person),
    body: () => `[${copiesThatFit("{}")}]`,
    status: 422,
  },
  "repeated {}": {
    validator: (it) => repeated(it, person),
    body: () => `[${copiesThatFit("{}")}]`,
    status: 422,
  },
  "a record of {}": {
    validator: (it) => record(it, person),
    body: () => `{${times(85_000, (i) => `"k${i}":{}`)}}`,
    status: 422,
  },
  "records with the key 1000": {
    validator: (it) => list(it, (row) => record(row, parse.int)),
    body: () => `[${copiesThatFit('{"1000":1}')}]`,
    status: 200,
  },
  "blank rows": {
    validator: (it) => repeated(it, person),
    body: () => `[${copiesThatFit('{"a":""}')}]`,
    status: 200,
  },
  "blank items for a long oneOf": {
    validator: (it) => repeated(it, (code) => parse.oneOf(code, COUNTRIES), { maxLength: 10 }),
    body: () => `[${copiesThatFit('""')}]`,
    status: 422,
  },
  "blank items for 400 time zones": {
    validator: zones,
    body: () => `[${copiesThatFit('""')}]`,
    status: 200,
  },
  "time zones in lower case": {
    validator: zones,
    body: () => `[${copiesThatFit('"asia/dhaka"')}]`,
    status: 200,
  },
  "10 MB of %": largeForm(FORM, 200, (fill) => `a=€${fill("%")}`),
  "10 MB of +": largeForm(FORM, 200, (fill) => `a=€${fill("+")}`),
  "10 MB of keys in one name": largeForm(FORM, 400, (fill) => `a${fill(".ab")}`),
  "10 MB of line ends, with a maxLength": {
    ...largeForm(MULTIPART, 422, (fill) => `${partWith("", fill("\r\n"))}--b--`),
    validator: (it) => object(it, { a: (text) => parse.string(text, { maxLength: 100 }) }),
  },
  "10 MB of quotes in a file's name": largeForm(
    MULTIPART,
    400,
    (fill) => `${partWith(`; filename="${fill('\\"')}"`)}--b--`,
  ),
  "10 MB of parameters": largeForm(MULTIPART, 400, (fill) => `${partWith(fill(";x"))}--b--`),
  "10 MB of parts full of quotes": largeForm(
    MULTIPART,
    200,
    (fill) => `${fill(partWith(`; filename="${'\\"'.repeat(8000)}"`))}--b--`,
  ),
  "10 MB of parts full of parameters": largeForm(
    MULTIPART,
    200,
    (fill) => `${fill(partWith(";x".repeat(8000)))}--b--`,
  ),
  "10 MB of base64": largeForm(MULTIPART, 200, (fill) => encodedPart("base64", fill("YWJj"))),
  "10 MB of quoted-printable": largeForm(
    MULTIPART,
    200,
    (fill) => encodedPart("quoted-printable", fill("=C3=A9")),
  ),
  "a long key, through a schema": {
    validator: validate.fromSchema(v.record(v.string(), v.array(v.string()))),
    body: () => `{"${"k".repeat(500_000)}":${zeros(20_000)}}`,
    status: 422,
  },
  "unknown keys, with strict": {
    validator: (it) => list(it, (row) => validate.partial(row, {}, { strict: true })),
    body: () => `[{${times(85_000, (i) => `"k${i}":0`)}}]`,
    status: 422,
  },
  "a deep group that is almost blank": {
    validator: groups,
    body: () => within(250, '{"a":', `{${times(85_000, (i) => `"k${i}":""`)},"b":"x"}`, "}"),
    status: 422,
  },
  "3 MiB of a&a&a": {
    validator: person,
    body: () => "a&".repeat(1_572_864),
    type: FORM,
    maxSize: 10_000_000,
    status: 413,
  },
  "names of 32 indexes": {
    validator: person,
    body: () => times(15_000, (i) => `a${i}${".9".repeat(31)}`).join("&"),
    type: FORM,
    status: 413,
  },
  "18,000 uploads": {
    validator: person,
    body: () =>
      `${"--b\r\nContent-Disposition:form-data;name=a;filename=a\r\n\r\n".repeat(18_000)}--b--`,
    type: MULTIPART,
    status: 422,
  },
  "a form of deep, blank groups": {
    validator: s.form(group),
    body: () =>
      `${times(6000, (i) => `${"a.".repeat(14)}rows.${i}${".a".repeat(15)}.b=`).join("&")}&${
        "a.".repeat(14)
      }z=x`,
    type: FORM,
    status: 200,
  },
  "a form of 20,000 bad rows": {
    validator: s.form(group),
    body: () => times(20_000, (i) => `rows.${i}.a.a.a.b=x`).join("&"),
    type: FORM,
    status: 422,
  },
  "a form for a recursive union of lists": {
    validator: s.form(s.object({ a: lists })),
    body: () => times(3000, (i) => `a.${i}${".0".repeat(29)}.x=x`).join("&"),
    type: FORM,
    status: 422,
  },
  "a form of 1 MiB of separators": {
    validator: s.form(s.object({ a: s.list(s.nullable(s.int()), { separator: "," }) })),
    body: () => `a=${",".repeat(NEARLY_1_MIB)}`,
    type: FORM,
    status: 200,
  },
  "a URL with a huge host": {
    validator: (it) => object(it, { site: parse.url }),
    body: () =>
      `{"site":"https://${
        times(349_000, (i) => String.fromCharCode(0x4e00 + i % 20_000)).join("")
      }"}`,
    status: 422,
  },
};

// Schemas

const below = () => s.optional(s.list(s.lazy(() => branch)));
/** Each member fits each level, and only the last knows all its keys. */
const branch: s.Schema<unknown> = s.union([
  s.object({ k: below(), a: s.optional(s.int()) }),
  s.object({ k: below(), b: s.optional(s.int()) }),
  s.object({ k: below(), c: s.optional(s.int()) }),
]);
const nest: s.Schema<unknown> = s.lazy(() =>
  s.union([s.list(nest, { maxLength: 1e7 }), s.list(nest), s.list(s.nullable(nest))])
);
const chain: s.Schema<unknown> = s.lazy(() => s.object({ k: s.list(chain) }));
const chainOrUnion: s.Schema<unknown> = s.lazy(() =>
  s.union([s.object({ k: s.list(chain), x: s.int() }), s.object({ k: s.list(chainOrUnion) })])
);
const personSchema = s.object({ name: s.text(), email: s.email(), age: s.int() });
const filler: s.Schema<unknown> = s.lazy(() => s.union([s.list(s.text()), s.record(filler)]));
const TEN_FIELDS = Object.fromEntries(times(10, (i) => `f${i}`).map((key) => [key, s.int()]));

const numbered = <T>(count: number, make: (name: string) => T) =>
  times(count, (i) => `c${i}`).map(make);
const grid = () => s.list(s.list(s.object({}), { maxLength: 1000 }), { maxLength: 10_000 });

/** `body` gets the size to fill, in units of about 1 MiB. */
function forSchema(validator: s.Schema<unknown>, status: number, body: (size: number) => string) {
  return (size: number): CostlyRequest => (
    { validator, status, body: () => body(size), maxSize: size * 1_048_576, heapMb: size * 256 }
  );
}
const listOf = (part: string, size: number) => `[${times(size, () => `${copiesThatFit(part)}`)}]`;
const keysOf = (size: number) => times(size * 80_000, (i) => `"k${i}":0`).join();

const gridOf = (size: number) => `[${times(size * 340, () => `[${times(1000, () => "{}")}]`)}]`;
const shortKeys = (size: number) => `{${times(size * 100_000, (i) => `"_${i.toString(36)}":0`)}}`;

/** Each takes the size of its body, in units of about 1 MiB. */
export const COSTLY_FOR_SCHEMAS: Record<string, (size: number) => CostlyRequest> = {
  "three members fit at 60 levels": forSchema(
    branch,
    200,
    () => within(60, '{"c":1,"k":[', "{}", "]}"),
  ),
  "the same, invalid at the end": forSchema(
    branch,
    422,
    () => within(60, '{"c":1,"k":[', "0", "]}"),
  ),
  "a wide union with an unknown key": forSchema(
    branch,
    200,
    (size) => `{"k":${listOf('{"z":0}', size)}}`,
  ),
  "a wide union of {}": forSchema(branch, 200, (size) => `{"z":0,"k":${listOf("{}", size)}}`),
  "a union over many deep branches": forSchema(
    branch,
    200,
    (size) => `{"k":${listOf(within(120, '{"k":[', '{"z":0}', "]}"), size)}}`,
  ),
  "a deep union that ends in many keys": forSchema(
    branch,
    200,
    (size) => within(120, '{"k":[', `{${keysOf(size)}}`, "]}"),
  ),
  "a union of lists, all brackets": forSchema(
    nest,
    200,
    (size) => listOf(within(250, "[", "", "]"), size),
  ),
  "the same, with an error in each": forSchema(
    nest,
    422,
    (size) => listOf(within(250, "[", "0", "]"), size),
  ),
  "a union beside a recursive object": forSchema(
    chainOrUnion,
    200,
    (size) => within(120, '{"k":[', listOf('{"k":[]}', size).slice(1, -1).slice(9 * 150), "]}"),
  ),
  "a member that fails for each item": forSchema(
    s.union([s.list(s.union([s.lazy(() => s.object(TEN_FIELDS)), s.object({})])), s.list(s.int())]),
    200,
    (size) => listOf("{}", size),
  ),
  "a schema for a list of {}": forSchema(s.list(personSchema), 422, (size) => listOf("{}", size)),
  "defaults for a list of {}": forSchema(
    s.list(s.object({ tags: s.optional(s.list(s.text()), []), n: s.optional(s.int(), 1) })),
    200,
    (size) => listOf("{}", size),
  ),
  "a schema with unknown keys": forSchema(
    s.object({}, { strict: true }),
    422,
    (size) => `{${keysOf(size)}}`,
  ),
  "a schema for records with the key 1000": forSchema(
    s.list(s.record(s.int())),
    200,
    (size) => listOf('{"1000":1}', size),
  ),
  "a rest with the key 1000": forSchema(
    s.list(s.object({}, { rest: s.int() })),
    200,
    (size) => listOf('{"1000":1}', size),
  ),
  "a schema over 250 long keys": forSchema(
    filler,
    422,
    (size) => within(250, `{"${"\\u0001".repeat(200)}":`, zeros(size * 300_000), "}"),
  ),
  "twelve tagged members, and a wrong tag": forSchema(
    s.union(numbered(12, (name) => s.object({ kind: s.oneOf([name]), rows: grid() }))),
    422,
    (size) => `{"kind":"z","rows":${gridOf(size)}}`,
  ),
  "twelve members with no tag": forSchema(
    s.union(numbered(12, (name) => s.object({ rows: grid(), [name]: s.int() }))),
    422,
    (size) => `{"rows":${gridOf(size)}}`,
  ),
  "unknown keys for 30 strict members": forSchema(
    s.union(numbered(30, (name) => s.object({ [name]: s.int() }, { strict: true }))),
    422,
    shortKeys,
  ),
  "unknown keys for a variant of 100": forSchema(
    s.union([
      s.variant("type", Object.fromEntries(numbered(100, (name) => [name, {}]))),
      personSchema,
    ]),
    422,
    shortKeys,
  ),
  "a schema with 400 time zones": forSchema(
    s.list(s.oneOf(TIME_ZONES)),
    422,
    (size) => listOf('""', size),
  ),
};
