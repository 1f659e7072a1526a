import { assert, assertEquals } from "@std/assert";
import { parse, schema as s, validate } from "@upfront/core";
import * as fc from "fast-check";
import { holds } from "../support/property.ts";

type Entry = [string, string | File];

/** A schema, its valid values, and what a browser sends for the inputs that show one. */
interface Control {
  readonly schema: s.Schema<unknown>;
  readonly values: fc.Arbitrary<unknown>;
  /** With no value, the inputs are left as they are in a new page. */
  readonly send: (name: string, value?: unknown) => Entry[];
  /** Each of its values has some text, so none looks like inputs that were left empty. */
  readonly isAlwaysFilled: boolean;
  readonly code: string;
}

function input(code: string, schema: Control["schema"], ...values: unknown[]): Control {
  const send = (
    name: string,
    value: unknown,
  ): Entry[] => [[name, `${value ?? ""}`.replaceAll("\n", "\r\n")]];
  return {
    code,
    schema,
    values: fc.constantFrom(...values),
    send,
    isAlwaysFilled: !values.includes(""),
  };
}

const CHOICES = ["a", "b c", 7];
const PHOTO = new File(["a"], "a.png", { type: "image/png" });
const INPUTS = fc.constantFrom<Control>(
  input("text", s.text({ maxLength: 3 }), "a", "é&=", "a\nb", "0"),
  input("string", s.string(), "", " ", "a\n"),
  input("int", s.int(), 0, -7),
  input("number", s.number(), 1.5, 1e21),
  input("email", s.email(), "mia+a@example.com"),
  input("select", s.oneOf(CHOICES), ...CHOICES),
  {
    ...input("checkbox", s.boolean(), true, false),
    send: (name, it) => it ? [[name, "on"]] : [],
    isAlwaysFilled: false,
  },
  {
    ...input("checkboxes", s.list(s.oneOf(CHOICES)), [], ["a"], CHOICES),
    send: (name, ticked = []) => (ticked as unknown[]).map((it) => [name, `${it}`]),
    isAlwaysFilled: false,
  },
  {
    ...input("file", s.file(), PHOTO),
    send: (name, it) => [[name, it as File ?? new File([], "")]],
  },
);

const nameOf = (style: string, parent: string, key: string | number) =>
  !parent ? `${key}` : style === "dots" ? `${parent}.${key}` : `${parent}[${key}]`;
const STYLES = fc.constantFrom("dots", "brackets");

function groupsOf(part: fc.Arbitrary<Control>): fc.Arbitrary<Control> {
  const fields = fc.dictionary(fc.constantFrom("a", "b", "c"), part, { minKeys: 1 });
  return fc.tuple(fields, STYLES).map(([parts, style]) => {
    const each = <T>(f: (it: Control) => T) =>
      Object.fromEntries(Object.entries(parts).map(([key, it]) => [key, f(it)]));
    return {
      code: JSON.stringify(each(({ code }) => code)).replaceAll('"', ""),
      schema: s.object(each(({ schema }) => schema), { strict: true }),
      values: fc.record(each(({ values }) => values))
        .map((all) => Object.fromEntries(Object.entries(all).filter(([, it]) => it !== undefined))),
      send: (name, value) =>
        Object.entries(parts).flatMap(([key, it]) =>
          it.send(nameOf(style, name, key), Object(value)[key])
        ),
      isAlwaysFilled: Object.values(parts).some((it) => it.isAlwaysFilled),
    };
  });
}

function containersOf(part: fc.Arbitrary<Control>): fc.Arbitrary<Control> {
  const filled = part.filter((it) => it.isAlwaysFilled);
  const orEmpty = (it: Control, code: string, schema: Control["schema"], nil: unknown): Control => (
    {
      ...it,
      code: `${code}(${it.code})`,
      schema,
      values: fc.option(it.values, { nil }),
      send: (name, value) => it.send(name, value ?? undefined),
      isAlwaysFilled: false,
    }
  );
  return fc.oneof(
    groupsOf(part),
    filled.filter(({ code }) => !code.startsWith("rows")).map((it) =>
      orEmpty(it, "optional", s.optional(it.schema), undefined)
    ),
    // A file input cannot be sent empty, so it cannot say null.
    filled.filter(({ code }) => !code.includes("file")).map((it) =>
      orEmpty(it, "nullable", s.nullable(it.schema), null)
    ),
    fc.tuple(filled, STYLES).map(([it, style]): Control => ({
      code: `rows(${it.code})`,
      schema: s.list(it.schema),
      values: fc.array(it.values, { maxLength: 3 }),
      // A spare row comes first, and the others have gaps.
      send: (name, rows = []) =>
        [undefined, ...rows as unknown[]].flatMap((row, i) =>
          it.send(nameOf(style, name, i * 2), row)
        ),
      isAlwaysFilled: false,
    })),
    fc.tuple(part, part, STYLES).map(([first, second, style]): Control => ({
      code: `tuple(${first.code}, ${second.code})`,
      schema: s.tuple([first.schema, second.schema]),
      values: fc.tuple(first.values, second.values),
      send: (name, pair) =>
        [first, second].flatMap((it, i) => it.send(nameOf(style, name, i), Object(pair)[i])),
      isAlwaysFilled: first.isAlwaysFilled || second.isAlwaysFilled,
    })),
  );
}

/** Files are compared by name. */
const asJson = (value: unknown) =>
  JSON.stringify(value, (_, it) => it instanceof File ? it.name : it);

Deno.test("a value that a browser sends as a form is read back as the same value", async () => {
  const shallow = fc.oneof(INPUTS, containersOf(INPUTS));
  const forms = groupsOf(fc.oneof(shallow, containersOf(shallow)))
    .chain((it) => fc.tuple(fc.constant(it), it.values));
  await holds(forms, async ([{ schema, send, code }, value]) => {
    assert(schema(value).ok, code);
    const entries = send("", value);
    const multipart = new FormData();
    for (const [name, it] of entries) multipart.append(name, it);
    const hasUpload = entries.some(([, it]) => it === PHOTO);
    const texts = entries.map(([name, it]) => [name, it instanceof File ? "" : it]);
    for (const body of hasUpload ? [multipart] : [multipart, new URLSearchParams(texts)]) {
      const sent = await parse.body(new Request("http://app", { method: "POST", body }));
      const result = validate.andThen(
        entries.length > 0 ? sent : validate.succeed(body),
        s.form(schema),
      );
      assertEquals(
        asJson(result),
        asJson(validate.succeed(value)),
        `${code} ${new URLSearchParams(texts)}`,
      );
    }
  }, 600);
});
