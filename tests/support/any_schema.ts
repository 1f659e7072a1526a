// Generates schemas, each with inputs that are mostly valid.
import { schema as s } from "@upfront/core";
import * as fc from "fast-check";

export interface Generated {
  readonly schema: s.Schema<unknown>;
  readonly inputs: fc.Arbitrary<unknown>;
  /** How it was declared, for the report of a failure. */
  readonly code: string;
}

const KEYS = fc.constantFrom("a", "b", "c", "type", "1000", "then");
const TEXTS = fc.constantFrom("", "a", "A", "ab", "x", "5", "🍐", "🍐🍐", "abcd");
const NUMBERS = fc.constantFrom(0, 1, -1, 2, 1.5, 2 ** 53, 1e300);
const LISTED = fc.oneof(TEXTS, NUMBERS, fc.constantFrom(true, false, true, false, null));
const ANY_JSON = fc.oneof(
  LISTED,
  fc.constantFrom(null, [], {}, [1], ["a", 1], { a: 1 }, { type: "x" }),
);

const some = <T>(items: fc.Arbitrary<T>, minLength = 0) =>
  fc.array(items, { minLength, maxLength: 3 });
const LENGTHS = fc.record({ minLength: fc.nat(2), maxLength: fc.nat(3) }, { requiredKeys: [] });
const RANGES = fc.record({ min: NUMBERS, max: NUMBERS, above: NUMBERS, below: NUMBERS }, {
  requiredKeys: [],
});
const BOUNDS = fc.record({ min: NUMBERS, max: NUMBERS }, { requiredKeys: [] });

const KEY_SCHEMAS: Record<string, s.Schema<unknown>> = {
  int: s.int(),
  number: s.number(),
  boolean: s.boolean(),
  listed: s.oneOf(["a", 1.5]),
};

function made(
  name: string,
  parts: unknown,
  schema: s.Schema<unknown>,
  valid: fc.Arbitrary<unknown>,
) {
  const inputs = fc.oneof({ weight: 12, arbitrary: valid }, { weight: 1, arbitrary: ANY_JSON });
  const brief = (_: string, it: Generated) => it?.code ?? (it instanceof RegExp ? `${it}` : it);
  const code = `${name}(${JSON.stringify(parts, brief).replace(/[\\"]/g, "")})`;
  return { schema, inputs, code, [fc.toStringMethod]: () => code };
}

type Fields = Record<string, Generated>;
const mapValues = <A, B>(record: Record<string, A>, f: (value: A) => B) =>
  Object.fromEntries(Object.entries(record).map(([key, value]) => [key, f(value)]));
const schemasOf = (fields: Fields) => mapValues(fields, ({ schema }) => schema);

/** Objects with these fields. Some lack a key, and some have an unknown one. */
function objectsFor(fields: Fields, fixed: fc.Arbitrary<object> = fc.constant({})) {
  const orAbsent = <T>(it: fc.Arbitrary<T>) => fc.option(it, { nil: undefined });
  const extra = fc.constantFrom({}, {}, {}, {}, { z: 1 });
  return fc.tuple(fc.record(mapValues(fields, ({ inputs }) => orAbsent(inputs))), extra, fixed)
    .map((parts) => JSON.parse(JSON.stringify(Object.assign({}, ...parts))));
}

/** Each value that a generated schema has given to a rule. A test may empty it. */
export const seenByRules: unknown[] = [];

/** With `isStrict`, no object leaves out a key. Otherwise some do. */
export function anySchema(isStrict: boolean): fc.Arbitrary<Generated> {
  const strictness = fc.record({ strict: isStrict ? fc.constant(true) : fc.boolean() });
  const pattern = fc.constantFrom(undefined, undefined, /^a/, /^.$/u, /b/g);
  const values = fc.oneof(
    fc.tuple(LENGTHS, pattern).map(([lengths, pattern]) =>
      made("string", [lengths, pattern], s.string({ ...lengths, pattern }), TEXTS)
    ),
    LENGTHS.map((lengths) => made("text", lengths, s.text(lengths), TEXTS)),
    BOUNDS.map((bounds) => made("int", bounds, s.int(bounds), NUMBERS)),
    RANGES.map((range) => made("number", range, s.number(range), NUMBERS)),
    fc.constant(made("worded", [], s.int({ min: 0, messages: { min: "is required" } }), NUMBERS)),
    some(LISTED, 1).map((all) => made("oneOf", all, s.oneOf(all), fc.constantFrom(...all))),
    fc.constant(made("boolean", [], s.boolean(), fc.boolean())),
    fc.constant(made("unknown", [], s.unknown(), ANY_JSON)),
  );

  function containersOf(part: fc.Arbitrary<Generated>): fc.Arbitrary<Generated> {
    const fields = fc.dictionary(KEYS, part, { maxKeys: 3 });
    const caseFields = fields.map(({ type: _, ...others }) => others);
    return fc.oneof(
      fc.tuple(fc.constantFrom("object", "partial"), fields, strictness).map((it) =>
        made(
          it[0],
          it,
          (it[0] === "object" ? s.object : s.partial)(schemasOf(it[1]), it[2]),
          objectsFor(it[1]),
        )
      ),
      fc.tuple(fields, part).map(([declared, rest]) =>
        made(
          "rest",
          [declared, rest],
          s.object(schemasOf(declared), { rest: rest.schema }),
          objectsFor({ y: rest, ...declared }),
        )
      ),
      fc.tuple(part, fc.constantFrom(undefined, "A", "B")).map(([inner, name]) => {
        const schema = s.meta(inner.schema, { name, title: "T", examples: [1] });
        return made("meta", [inner, name], schema, inner.inputs);
      }),
      part.map((inner) => {
        const schema = s.check(inner.schema, (it) => seenByRules.push(it) > 0, "is never shown");
        return made("check", inner, schema, inner.inputs);
      }),
      fields.map((it) => {
        const derived = s.object(s.fieldsOf(s.partial(schemasOf(it))), { strict: true });
        return made("fieldsOf", it, s.check(derived, () => []), objectsFor(it));
      }),
      fc.tuple(part, fc.constantFrom(...Object.entries(KEY_SCHEMAS))).map(
        ([value, [name, key]]) => {
          const keys = fc.constantFrom("1000", "-1", "1.5", "true", "a");
          const inputs = fc.dictionary(keys, value.inputs, { maxKeys: 1, noNullPrototype: true });
          return made("record", [value, name], s.record(value.schema, { key }), inputs);
        },
      ),
      fc.tuple(part, LENGTHS).map(([item, lengths]) =>
        made("list", [item, lengths], s.list(item.schema, lengths), some(item.inputs))
      ),
      some(part).map((items) =>
        made(
          "tuple",
          items,
          s.tuple(items.map((it) => it.schema)),
          fc.tuple(...items.map((it) => it.inputs)),
        )
      ),
      fc.tuple(part, LENGTHS, fc.nat(4)).map(([value, lengths, maxLength]) => {
        const schema = s.record(value.schema, { ...lengths, key: s.string({ maxLength }) });
        const inputs = fc.dictionary(KEYS, value.inputs, { maxKeys: 2, noNullPrototype: true });
        return made("record", [value, lengths, maxLength], schema, inputs);
      }),
      fc.tuple(fc.constantFrom("optional", "nullable", "nullish"), part).map(([name, inner]) =>
        made(name, inner, s[name](inner.schema), fc.option(inner.inputs))
      ),
      withInputs(part).map(([inner, inputs]) => {
        const fallback = inputs.find((it) => inner.schema(it).ok);
        if (fallback === undefined) return inner;
        return made(
          "optional",
          [inner, fallback],
          s.optional(inner.schema, fallback),
          inner.inputs,
        );
      }),
      some(part, 1).map((members) =>
        made(
          "union",
          members,
          s.union(members.map((it) => it.schema)),
          fc.oneof(...members.map((it) => it.inputs)),
        )
      ),
      fc.tuple(some(part, 1), some(part, 1)).map((groups) =>
        made(
          "union",
          groups,
          s.union(groups.map((members) => s.union(members.map((it) => it.schema)))),
          fc.oneof(...groups.flat().map((it) => it.inputs)),
        )
      ),
      some(fc.tuple(LISTED, caseFields, strictness), 1).map((cases) => {
        const members = cases.map(([tag, others, options]) =>
          s.object({ type: s.oneOf([tag]), ...schemasOf(others) }, options)
        );
        const inputs = cases.map(([type, others]) => objectsFor(others, fc.constant({ type })));
        return made("tagged", cases, s.union(members), fc.oneof(...inputs));
      }),
      fc.tuple(caseFields, caseFields, strictness, fc.constantFrom(undefined, "y")).map((it) => {
        const [x, y, options, otherwise] = it;
        const schema = s.variant("type", { x: schemasOf(x), y: schemasOf(y) }, {
          ...options,
          otherwise,
        });
        const tags = fc.record({ type: fc.constantFrom("x", "y", "z") });
        return made("variant", it, schema, fc.oneof(objectsFor(x, tags), objectsFor(y, tags)));
      }),
      fc.tuple(part, fc.constantFrom(undefined, "Tree")).map(([leaf, name]) => {
        const tree: s.Schema<unknown> = s.lazy(() => s.union([leaf.schema, s.list(tree)]), {
          name,
        });
        return made("tree", [leaf, name], tree, fc.oneof(leaf.inputs, some(some(leaf.inputs))));
      }),
    );
  }

  const shallow = fc.oneof(values, containersOf(values));
  return containersOf(fc.oneof(values, containersOf(shallow)));
}

const WORDS = fc.constantFrom("a", "ab", "x");
const TEXT_VALUES = fc.constantFrom(
  made("text", [], s.text({ maxLength: 1 }), WORDS),
  made("string", [], s.string(), WORDS),
  made("int", [], s.int({ min: 0 }), NUMBERS),
  made("number", [], s.number({ max: 1.5 }), NUMBERS),
  made("boolean", [], s.boolean(), fc.boolean()),
  made("oneOf", ["a"], s.oneOf(["a"]), fc.constant("a")),
  made("oneOf", ["x", 2], s.oneOf(["x", 2]), fc.constantFrom("x", 2)),
);
const TEXT_FIELDS = TEXT_VALUES.chain((it) =>
  fc.constantFrom(
    it,
    made("optional", it, s.optional(it.schema), it.inputs),
    made("list", it, s.list(it.schema), some(it.inputs, 1)),
    made("tuple", it, s.tuple([it.schema, it.schema]), fc.tuple(it.inputs, it.inputs)),
  )
);

/** The fields of one to three queries or sets of headers, and some data for them. */
export const anyTextFields = some(fc.dictionary(KEYS, TEXT_FIELDS, { maxKeys: 3 }), 1).chain((
  all,
) =>
  fc.record({
    members: fc.constant(all.map(schemasOf)),
    inputs: fc.array(fc.oneof(...all.map((it) => objectsFor(it))), {
      minLength: 12,
      maxLength: 12,
    }),
    code: fc.constant(JSON.stringify(all.map((fields) => mapValues(fields, ({ code }) => code)))),
  })
);

/** A schema, and several inputs for it. */
export function withInputs(schemas: fc.Arbitrary<Generated>) {
  return schemas.chain((it) =>
    fc.tuple(fc.constant(it), fc.array(it.inputs, { minLength: 12, maxLength: 12 }))
  );
}
