// Validators for objects and lists of unknown type, and for the fields that they may lack.
import { isPromise, keysOf, setOwn, wrongKind } from "../fp/guards.ts";
import type { Awaitable, ByName, Loose, Returned, Value } from "../fp/types.ts";
import { checked, combineItems, combineRecord, failure, success, underKey } from "./errors.ts";
import { isAbsent, isEmptyFile, isFormData, isInherited, isRecord, rejectUnread } from "./input.ts";
import type {
  AnyValidation,
  ErrorItem,
  FieldError,
  LengthBounds,
  Validation,
  WithoutPath,
} from "./types.ts";

type Fields = Readonly<Record<string, unknown>>;
type Validator = (input: unknown) => AnyValidation;

/** An error in the container itself. */
function refusal(error: string): Loose {
  return failure([{ path: [], error }]);
}

function notA(container: string, input: unknown): Loose {
  rejectUnread(input);
  return refusal(isAbsent(input) ? "is required" : `expected ${container}`);
}

// Depth

const MAX_DEPTH = 256;
const TOO_DEEP = "is nested too deeply";

/** How many containers are being validated. Validators are synchronous, so one count serves all. */
let depth = 0;

/** Runs `visit` one level down, unless a recursive validator has gone too deep for the stack. */
function descend<A, B>(visit: (a: A, b: B) => Loose, a: A, b: B): Loose {
  if (depth >= MAX_DEPTH) return refusal(TOO_DEEP);
  depth++;
  try {
    return visit(a, b);
  } finally {
    depth--;
  }
}

// Objects

/** The fields of an object, or `undefined` for anything else. */
function readFields(input: unknown): Fields | undefined {
  if (typeof input !== "object" || isAbsent(input) || Array.isArray(input)) return undefined;
  rejectUnread(input);
  if (!isFormData(input)) return input as Fields;
  // A repeated name becomes an array, so that no value is lost.
  const form = Object.create(null);
  for (const [name, value] of input) (form[name] ??= []).push(value);
  for (const name in form) if (form[name].length === 1) form[name] = form[name][0];
  return form;
}

function readField(fields: Fields, key: string): unknown {
  const value = fields[key];
  return isInherited(value) ? undefined : value;
}

/** The two ways to describe an object: one callback, or a validator for each key. */
type Rules = ((fields: Fields) => Loose) | ByName<(input: unknown) => Loose>;

/** Returns a record with the result for each field. */
function applyRules(fields: Fields, rules: Rules): Loose {
  if (typeof rules === "function") return rules(fields);
  const results: Loose = { ...rules };
  for (const key of keysOf(rules)) {
    const validator = rules[key];
    if (typeof validator !== "function") throw wrongKind(`a function for ${key}`, validator);
    results[key] = validator(readField(fields, key));
  }
  return results;
}

function validateFields(fields: Fields, rules: Rules): Loose {
  return combineRecord(applyRules(fields, rules), underKey);
}

/**
 * Validates the fields of an object of unknown type, such as a JSON body or a `FormData`.
 *
 * Anything else, including `null` and an array, is one error with an empty path. Calls nest, and
 * their paths join.
 *
 * @param f Takes the input's fields, and returns a Validation for each field to keep.
 * @returns An object with only the keys that `f` returned, or every error as `{ path, error }`.
 *
 * @example
 * ```ts
 * import { parse, validate } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * const user = (input: unknown) => validate.object(input, ({ age }) => ({ age: parse.int(age) }));
 * assertEquals(user({ age: 36, admin: true }), validate.succeed({ age: 36 }));
 * assertEquals(user([]), validate.error({ path: [], error: "expected an object" }));
 * ```
 */
export function object<T extends ByName<AnyValidation>>(
  input: unknown,
  f: (fields: Readonly<Record<string, unknown>>) => T,
): Validation<
  { -readonly [K in keyof T]: Value<T[K]> },
  FieldError<WithoutPath<ErrorItem<T[keyof T]>> | string>
>;
/** The form with a validator for each key, such as `{ name: parse.text }`, which `partial` shares. */
export function object<T extends ByName<(input: unknown) => AnyValidation>>(
  input: unknown,
  validators: T,
): Validation<
  { -readonly [K in keyof T]: Value<Returned<T[K]>> },
  FieldError<WithoutPath<ErrorItem<Returned<T[keyof T]>>> | string>
>;
export function object(input: unknown, rules: Rules): AnyValidation {
  const fields = readFields(input);
  return fields ? descend(validateFields, fields, rules) : notA("an object", input);
}

/**
 * Validates only the fields that the input has, as a PATCH needs. `null` and `""` go to the validator.
 *
 * @param validators A validator for each key, as in {@linkcode object}.
 * @returns An object without the keys that were not sent, so it can be spread over a stored row.
 *
 * @example
 * ```ts
 * import { parse, validate } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * const user = { name: parse.text, age: parse.int };
 * assertEquals(validate.partial({ age: 37 }, user), validate.succeed({ age: 37 }));
 * assertEquals(validate.partial({ name: null }, user).ok, false);
 * ```
 */
export function partial<T extends ByName<(input: unknown) => AnyValidation>>(
  input: unknown,
  validators: T,
): Validation<
  { -readonly [K in keyof T]?: Value<Returned<T[K]>> },
  FieldError<WithoutPath<ErrorItem<Returned<T[keyof T]>>> | string>
> {
  const keys = keysOf(validators);
  const fields = readFields(input);
  if (!fields) return notA("an object", input);
  const sent = {};
  for (const key of keys) {
    if (readField(fields, key) !== undefined) setOwn(sent, key, validators[key]);
  }
  return descend(validateFields, fields, sent);
}

function isTooDeep({ path, error }: FieldError<unknown>): boolean {
  return error === TOO_DEEP || path.length > MAX_DEPTH;
}

async function validateFieldsAsync(fields: Fields, rules: Rules): Promise<AnyValidation> {
  const returned = applyRules(fields, rules);
  // Without a needless `await`, a field that has already rejected gets its handler in time.
  const parts: Loose = typeof rules === "function" && isPromise(returned)
    ? await returned
    : returned;
  const entries = keysOf(parts).map(async (key) => [key, await parts[key]]);
  const result = combineRecord(Object.fromEntries(await Promise.all(entries)), underKey);
  // `depth` does not count past an `await`. Without this, the paths would grow with the input.
  return !result.ok && result.error.some(isTooDeep) ? refusal(TOO_DEEP) : result;
}

/**
 * Like {@linkcode object}, but a field may be a promise. The fields run concurrently, and the
 * errors stay in field order.
 *
 * @returns A native promise, which rejects if a field rejects.
 *
 * @example
 * ```ts
 * import { parse, validate } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * const isFree = (name: string) => Promise.resolve(validate.succeed(name));
 * const user = await validate.objectAsync({ name: "mia", age: 36 }, (body) => ({
 *   name: validate.andThenAsync(parse.text(body.name), isFree),
 *   age: parse.int(body.age),
 * }));
 * assertEquals(user, validate.succeed({ name: "mia", age: 36 }));
 * ```
 */
export function objectAsync<T extends ByName<Awaitable<AnyValidation>>>(
  input: unknown,
  f: (fields: Readonly<Record<string, unknown>>) => Awaitable<T>,
): Promise<
  Validation<
    { -readonly [K in keyof T]: Value<Awaited<T[K]>> },
    FieldError<WithoutPath<ErrorItem<Awaited<T[keyof T]>>> | string>
  >
>;
/** The form with a validator for each key. Each may return a promise. */
export function objectAsync<T extends ByName<(input: unknown) => Awaitable<AnyValidation>>>(
  input: unknown,
  validators: T,
): Promise<
  Validation<
    { -readonly [K in keyof T]: Value<Awaited<Returned<T[K]>>> },
    FieldError<WithoutPath<ErrorItem<Awaited<Returned<T[keyof T]>>>> | string>
  >
>;
export async function objectAsync(input: unknown, rules: Rules): Promise<AnyValidation> {
  const fields = readFields(input);
  return fields ? await descend(validateFieldsAsync, fields, rules) : notA("an object", input);
}

function validateValues(fields: Fields, f: Validator): Loose {
  const results = Object.keys(fields).map((key) => [key, f(fields[key])]);
  return combineRecord(Object.fromEntries(results), underKey);
}

/**
 * Validates each value of an object that may have any keys.
 *
 * @returns An object with the same keys, or every error as `{ path, error }`.
 *
 * @example
 * ```ts
 * import { parse, validate } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(validate.record({ fig: "2" }, parse.int), validate.succeed({ fig: 2 }));
 * ```
 */
export function record<V extends AnyValidation>(
  input: unknown,
  f: (value: unknown) => V,
): Validation<Record<string, Value<V>>, FieldError<WithoutPath<ErrorItem<V>> | string>> {
  const fields = readFields(input);
  return isRecord(fields) ? descend(validateValues, fields, f) : notA("an object", input);
}

// Lists

function wrongLength(limit: string, count: number): Loose {
  return refusal(`expected ${limit} ${count} item${count === 1 ? "" : "s"}`);
}

function validateItems(items: readonly unknown[], f: Validator): Loose {
  return combineItems(items, f, underKey);
}

/**
 * Validates each item of an array of unknown type. Anything else is one error with an empty path.
 *
 * @param options The length is checked first. If it is wrong, no item is validated.
 * @returns All the values, or every error as `{ path, error }` with the item's index in the path.
 *
 * @example
 * ```ts
 * import { parse, validate } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(validate.list([1, "2"], parse.int), validate.succeed([1, 2]));
 * assertEquals(validate.list([1, ""], parse.int), validate.error({ path: [1], error: "is required" }));
 * ```
 */
export function list<V extends AnyValidation>(
  input: unknown,
  f: (item: unknown) => V,
  options?: LengthBounds,
): Validation<Value<V>[], FieldError<WithoutPath<ErrorItem<V>> | string>> {
  if (!Array.isArray(input)) return notA("a list", input);
  const { minLength = 0, maxLength = Infinity } = options ?? {};
  if (input.length < minLength) return wrongLength("at least", minLength);
  if (input.length > maxLength) return wrongLength("at most", maxLength);
  return descend(validateItems, input, f);
}

/**
 * Like {@linkcode list}, for a form field that may be sent any number of times.
 *
 * An absent field is `[]`, as is a file input that was left empty, or blank text that `f` refuses. Any
 * other single value is a list of one. Gaps in the indexes are skipped, and an error keeps the index
 * that was sent.
 *
 * @example
 * ```ts
 * import { parse, validate } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(validate.repeated(undefined, parse.int), validate.succeed([]));
 * assertEquals(validate.repeated("1", parse.int), validate.succeed([1]));
 * assertEquals(validate.repeated(["1", "2"], parse.int), validate.succeed([1, 2]));
 * ```
 */
export function repeated<V extends AnyValidation>(
  input: unknown,
  f: (item: unknown) => V,
  options?: LengthBounds,
): Validation<Value<V>[], FieldError<WithoutPath<ErrorItem<V>> | string>> {
  rejectUnread(input);
  const sent: unknown[] = Array.isArray(input) ? input : [input];
  const isEmpty = isAbsent(input) || sent.length === 1 && isEmptyFile(sent[0]);
  if (isEmpty) return list([], f, options);
  if (isBlank(input)) {
    const blank = checked(f(input)) as V;
    return list(blank.ok ? [input] : [], () => blank, options);
  }
  const result = list(sent.filter(() => true), f, options); // `filter` skips gaps.
  if (result.ok === true) return result;
  const indexes = Object.keys(sent).map(Number);
  return failure(result.error.map(({ path: [at, ...rest], error }) => (
    { path: at === undefined ? [] : [indexes[at as number], ...rest], error }
  )));
}

// Fields that may be absent

function isBlank(input: unknown): boolean {
  return typeof input === "string" && input.trim() === "";
}

/**
 * Lets a field be absent. `null`, `undefined`, `""` and a file input that was left empty succeed as
 * `undefined`. So does other blank text, unless `f` accepts it.
 *
 * @param f Validates any other input.
 *
 * @example
 * ```ts
 * import { parse, validate } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(validate.optional("", parse.int), validate.succeed(undefined));
 * assertEquals(validate.optional("7", parse.int), validate.succeed(7));
 * ```
 */
export function optional<I, V extends AnyValidation>(
  input: I,
  f: (input: NoInfer<Exclude<I, null | undefined>>) => V,
): Validation<Value<V> | undefined, ErrorItem<V>> {
  if (input === "" || isAbsent(input) || isEmptyFile(input)) return success(undefined);
  const result: Loose = checked(f(input as Loose));
  return !result.ok && isBlank(input) ? success(undefined) : result;
}

/**
 * Lets a field be `null`, as a PATCH needs to clear a value. Anything else goes to `f`, even an
 * absent field.
 *
 * @example
 * ```ts
 * import { parse, validate } from "@upfront/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(validate.nullable(null, parse.int), validate.succeed(null));
 * assertEquals(validate.nullable(undefined, parse.int), validate.error("is required"));
 * ```
 */
export function nullable<I, V extends AnyValidation>(
  input: I,
  f: (input: NoInfer<Exclude<I, null>>) => V,
): Validation<Value<V> | null, ErrorItem<V>> {
  return input === null ? success(null) : checked(f(input as Loose)) as Loose;
}
