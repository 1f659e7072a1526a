// Programs that test the types of `schema`. The package tests also check them with several versions
// of TypeScript.
import { START } from "../support/type_programs.ts";

const levels = (count: number, open: string, inner: string, close: string) =>
  open.repeat(count) + inner + close.repeat(count);
const WIDE = Array.from(
  { length: 200 },
  (_, i) => `f${i}: ${i % 2 ? "z.int()" : "z.optional(z.text())"}`,
);

/** These must compile, also without `strictNullChecks`. The module is named `z`, as `s` is taken. */
export const GOOD_SCHEMAS = `${START}
  export const userFields = {
    name: z.text(),
    bio: z.optional(z.text()),
    role: z.optional(z.oneOf(["admin", "guest"]), "guest"),
    born: z.nullish(z.dateTime()),
    extra: z.unknown(),
    more: z.optional(z.unknown()),
    tags: z.optional(z.list(z.text()), []),
  };
  export const user = z.object(userFields, { strict: true });
  exactly<z.Schema<
    { name: string; bio?: string; role: "admin" | "guest"; born?: Date | null; extra: unknown; more?: unknown; tags: string[] },
    { name: string; bio?: string | undefined; role?: "admin" | "guest" | undefined; born?: string | null | undefined; extra: unknown; more?: unknown; tags?: string[] | undefined }
  >>()(user);
  export const userChanges = z.partial({ name: userFields.name, bio: userFields.bio, role: userFields.role });
  exactly<z.Schema<
    { name?: string; bio?: string; role?: "admin" | "guest" },
    { name?: string; bio?: string | undefined; role?: "admin" | "guest" | undefined }
  >>()(userChanges);
  export const spread = (stored: z.Infer<typeof user>, changes: z.Infer<typeof userChanges>): z.Infer<typeof user> => ({ ...stored, ...changes });

  export const wrapped = z.object({
    a: z.nullable(z.optional(z.int())),
    b: z.check(z.optional(z.int()), (n) => n !== 1, "e"),
    c: z.map(z.optional(z.int()), (n) => String(n)),
    d: z.union([z.optional(z.int()), z.boolean()]),
    e: z.andThen(z.string(), parse.duration),
    f: z.lazy(() => userFields.bio),
  });
  exactly<z.Schema<
    { a?: number | null; b?: number; c: string; d?: number | boolean; e: number; f?: string },
    { a?: number | null | undefined; b?: number | undefined; c?: number | undefined; d?: number | boolean | undefined; e: string; f?: string | undefined }
  >>()(wrapped);

  export const position = z.tuple([z.number(), z.dateTime()]);
  exactly<z.Schema<[number, Date], [number, string]>>()(position);
  export const byName = z.record(z.dateTime(), { key: z.map(z.text(), Number) });
  exactly<z.Schema<Record<string, Date>, Record<string, string>>>()(byName);
  export const bySize = z.record(z.int(), { key: z.oneOf(["S", "M"]) });
  exactly<z.Schema<{ S?: number; M?: number }, { S?: number; M?: number }>>()(bySize);
  export const search = z.params({ page: z.optional(z.int(), 1), ids: z.list(z.int()) });
  exactly<z.Schema<{ page: number; ids: number[] }, { page?: string; ids: string | string[] }>>()(search);

  export const webhook = z.variant("type", { paid: { at: z.dateTime() }, ping: {}, other: { id: z.optional(z.int()) } }, { otherwise: "other" });
  exactly<z.Schema<
    { type: "paid"; at: Date } | { type: "ping" } | { type: "other"; sentTag: string; id?: number },
    { type: "paid"; at: string } | { type: "ping" } | { type: string; id?: number | undefined }
  >>()(webhook);
  export const nestedVariant = z.object({ all: z.list(z.variant("k", { a: { n: z.int() }, 2: {} })) });
  exactly<z.Schema<{ all: ({ k: "a"; n: number } | { k: "2" })[] }, { all: ({ k: "a"; n: number } | { k: "2" })[] }>>()(nestedVariant);
  // @ts-expect-error: there is no such case
  z.variant("type", { paid: {} }, { otherwise: "other" });

  export const stay = z.check(z.object({ from: z.date(), to: z.date(), n: z.int() }), ["from", "to"], (it) => {
    exactly<Pick<{ from: string; to: string; n: number }, "from" | "to">>()(it);
    return it.from < it.to;
  }, "e");
  // @ts-expect-error: a default of the wrong type
  z.optional(z.int(), "1");
  // @ts-expect-error: a default is an input
  z.optional(z.dateTime(), new Date());
  // @ts-expect-error: there is no such key
  z.check(stay, ["form"], () => true, "e");
  // @ts-expect-error: a predicate is synchronous
  z.check(stay, async () => true, "e");
  // @ts-expect-error: an error is a string
  z.andThen(z.int(), () => validate.error(404));

  declare const isInOrder: (it: { from: string; to: string }) => boolean, sum: (all: number[]) => number, one1: (all: number[]) => Validation<1, string>;
  const withNamedRules = z.object({
    a: z.check(z.object({ from: z.date(), to: z.date(), n: z.int() }), isInOrder, "e"),
    b: z.check(z.check(z.object({ from: z.date(), to: z.date() }), ["from", "to"], isInOrder, "e"), ["to"], ({ to }) => to > "2", "e"),
    c: z.map(z.list(z.int()), sum),
    d: z.andThen(z.list(z.int()), one1),
    e: z.andThen(z.list(z.int()), (all) => all.length > 1 ? validate.succeed(all[0]!) : validate.error("e")),
    f: z.optional(z.map(z.list(z.int()), sum), [1]),
  });
  declare const named: z.Infer<typeof withNamedRules>;
  exactly<{ a: { from: string; to: string; n: number }; b: { from: string; to: string }; c: number; d: 1; e: number; f: number }>()(named);
  // @ts-expect-error: the callback takes another type
  z.map(z.list(z.text()), sum);
  // @ts-expect-error: there is no such key
  z.check(z.object({ from: z.date() }), ["form"], () => true, "e");
  // @ts-expect-error: an item of the wrong type
  z.optional(z.list(z.int()), ["1"]);

  export interface Folder { name: string; parent?: Folder; folders: Folder[] }
  export const folder: z.Schema<Folder> = z.object({ name: z.text(), parent: z.optional(z.lazy(() => folder)), folders: z.list(z.lazy(() => folder)) });
  export type Json = string | number | null | Json[] | { [key: string]: Json };
  export const json: z.Schema<Json> = z.lazy(() => z.nullable(z.union([z.string(), z.number(), z.list(json), z.record(json)])));
  export const pageOf = <T>(item: z.Schema<T>): z.Schema<{ first: T; items: T[] }> => z.object({ first: item, items: z.list(item) });
  export const envelope = <S extends z.Schema<unknown>>(data: S) => z.object({ data, list: z.optional(z.list(data)) });
  export const strictly = <F extends Record<string, z.Schema<unknown>>>(fields: F) => z.object(fields, { strict: true });
  const enveloped = envelope(strictly({ n: z.int() }));
  exactly<z.Schema<{ data: { n: number }; list?: { n: number }[] }, { data: { n: number }; list?: { n: number }[] | undefined }>>()(enveloped);

  const account = z.object({ id: z.int(), bio: userFields.bio, role: userFields.role, born: z.dateTime() });
  type Account = z.Infer<typeof account>;
  export const again = z.object(z.fieldsOf(account));
  exactly<typeof account>()(again);
  const { id: _id, ...editable } = z.fieldsOf(z.lazy(() => account));
  export const edits = z.partial({ ...editable, born: z.date() });
  declare const edited: z.Infer<typeof edits>;
  exactly<{ born?: string; bio?: string; role?: "admin" | "guest" }>()(edited);
  export const fromPartial = z.object(z.fieldsOf(z.partial({ n: z.int() }, { rest: z.text() })));
  exactly<z.Schema<{ n?: number }, { n?: number | undefined }>>()(fromPartial);
  export const fromAnnotated = z.object(z.fieldsOf(folder));
  export const asFolder = (it: z.Infer<typeof fromAnnotated>): Folder => it;
  export const patchOf = <S extends z.Schema<object>>(it: S) => z.partial(z.fieldsOf(it));
  export const withId = <O extends object, I>(it: z.Schema<O, I>) => z.object({ ...z.fieldsOf(it), key: z.uuid() });
  const accountPatch = patchOf(account), keyed = withId(account);
  export const fromHelpers = (a: z.Infer<typeof accountPatch>, b: z.Infer<typeof keyed>): [Partial<Account>, Account, string] => [a, b, b.key];
  // @ts-expect-error: a text has no fields
  z.fieldsOf(z.text());
  // @ts-expect-error: a list has no fields
  z.fieldsOf(z.list(account));
  // @ts-expect-error: a date has no fields
  z.fieldsOf(z.dateTime());

  export const open = z.object({ n: z.int() }, { rest: z.dateTime() });
  export const fromOpen = (it: z.Infer<typeof open>): [number, Date] => [it.n, it.other!];
  export const toOpen: z.Input<typeof open> = { n: 1, other: "2030-01-31T09:30Z" };
  export const byId = z.record(z.text(), { key: z.int() });
  exactly<z.Schema<Record<number, string>, Record<number, string>>>()(byId);
  export const byChoice = z.record(z.int(), { key: z.oneOf(["a", 1, true]) });
  exactly<z.Schema<{ a?: number; 1?: number; true?: number }, { a?: number; 1?: number; true?: number }>>()(byChoice);
  export const orNone = z.oneOf(["a", null]);
  exactly<z.Schema<"a" | null, "a" | null>>()(orNone);
  export const found = z.check(account, (it) => it.id > 0 ? [] : ["e", { path: ["id"], error: "e" }]);
  exactly<typeof account>()(found);
  export const asForm = z.form(account);
  exactly<z.Schema<Account>>()(asForm);
  export const timestamp: z.Schema<Date, string | Date> = z.dateTime();
  export const changed = <B>(f: (text: string) => B) => z.object({ a: z.map(z.text(), f) });
  const untypedResult = z.map(z.text(), (text) => JSON.parse(text));
  z.number({ above: 0, messages: { required: "a", invalid: "b", above: "c", max: "d" } });
  // @ts-expect-error: an int has no exclusive bound
  z.int({ above: 0 });
  // @ts-expect-error: nor has the parser
  parse.float(1, { above: 0 });
  // @ts-expect-error: a text has no such limit
  z.text({ messages: { min: "a" } });
  // @ts-expect-error: an object has no limits
  z.object({}, { messages: { minLength: "a" } });
  // @ts-expect-error: the messages belong to its target
  z.lazy(() => account, { messages: {} });
  // @ts-expect-error: a predicate needs a message
  z.check(account, (it) => it.id > 0);

  export const annotated = z.object({ a: z.meta(z.optional(z.dateTime()), { name: "A", examples: ["2030"], "x-b": 1 }) });
  exactly<z.Schema<{ a?: Date }, { a?: string | undefined }>>()(annotated);
  export const namedObject = z.meta(z.object({ k: z.oneOf(["a"]), n: z.optional(z.int(), 1) }), { examples: [{ k: "a" }] });
  // @ts-expect-error: an example is an input
  z.meta(z.dateTime(), { examples: [new Date()] });
  // @ts-expect-error: there is no such annotation
  z.meta(z.int(), { format: "int32" });

  export const wide = z.object({ ${WIDE} });
  export const lastOfWide = (it: z.Infer<typeof wide>): number => it.f199;
  export const deep = ${levels(20, "z.object({ a: z.optional(z.list(", "z.int()", "), []) })")};
  export const bottom = (it: z.Infer<typeof deep>): number => it${".a[0]!".repeat(20)};

  type Counted = Validation<{ n: number }, validate.FieldError<string>>;
  declare const sentBody: Validation<unknown, string>, anything: unknown;
  const counted = z.object({ n: z.int() });
  const uses = [counted(anything), pipe(anything, counted), [anything].map(counted)[0]!, validate.fromSchema(counted)(1), validate.object(1, { n: z.int() })] as const;
  exactly<readonly [Counted, Counted, Counted, Counted, Counted]>()(uses);
  const chained = [validate.andThen(sentBody, counted), pipe(sentBody, validate.andThen(counted))] as const;
  type Chained = Validation<{ n: number }, string | validate.FieldError<string>>;
  exactly<readonly [Chained, Chained]>()(chained);
  // @ts-expect-error: andThen is missing
  pipe(sentBody, counted);
  const throughFp = pipe(sentBody, fp.andThen(counted), fp.map((it) => it.n));
  if (throughFp.ok === true) exactly<number>()(throughFp.value);
  const loadedJson = env.loadOrThrow(env.json("A", { schema: counted }));
  exactly<{ n: number }>()(loadedJson);
`;

/** A mistake on each line, and what the compiler's first message about it must say. */
const MISTAKES = [
  ["z.object({ name: z.text });", "Call the function, as in s"],
  ["z.params({ name: parse.text });", "A validator is not a schema"],
  ["z.object({ address: { city: z.text() } });", "A field is a schema"],
  ['z.variant("type", { a: { name: z.text } });', "Call the function, as in s"],
  ["z.list(z.text);", "Pass a schema, such as s"],
  ["z.union([z.int(), z.text]);", "Call the function, as in s"],
  ["z.partial(z.object({ name: z.text() }));", "Pass s"],
  ["z.params(z.object({ name: z.text() }));", "Pass s"],
  ["z.map(z.text(), async (name) => name.length);", "The function must be synchronous"],
  ["z.int()(parse.int(1));", "The input is a Validation"],
] as const;

export const BAD_SCHEMAS = START + MISTAKES.map(([code]) => code).join("\n");
export const SCHEMA_ADVICE = MISTAKES.map(([, advice]) => advice);
