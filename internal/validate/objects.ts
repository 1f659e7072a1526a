// The loops behind the validators for objects whose keys are known.
import { assertRecord, isPromise, keysOf, setOwn, wrongKind } from "../fp/guards.ts";
import type { Awaitable, ByName, Loose } from "../fp/types.ts";
import { type Contents, UNKNOWN_FIELD } from "./containers.ts";
import { failure, isValid, refusal } from "./errors.ts";
import { type Fields, readField, type Rules } from "./fields.ts";
import { expectedOneOf, isAbsent, isBlank, REQUIRED } from "./input.ts";
import { ErrorList, MAX_DEPTH, TOO_DEEP } from "./limits.ts";
import type { AnyValidation, FieldError, ObjectOptions, Validation } from "./types.ts";

function validateField<V>(key: string, validator: (input: unknown) => V, value: unknown): V {
  if (typeof validator !== "function") throw wrongKind(`a function for ${key}`, validator);
  return validator(value);
}

/** Adds an error for each key that was sent and has no validator. */
function refuseUnknownKeys(fields: Fields, validators: object, errors: ErrorList): void {
  for (const key of Object.keys(fields)) {
    if (errors.isFull) return;
    const isUnknown = !Object.hasOwn(validators, key) && readField(fields, key) !== undefined;
    if (isUnknown) errors.add([UNKNOWN_FIELD], key);
  }
}

export function validateFields(
  fields: Fields,
  rules: Rules<AnyValidation>,
  options: ObjectOptions | undefined,
): Contents<Fields> {
  const isCallback = typeof rules === "function";
  const parts: Loose = isCallback ? rules(fields) : rules;
  const values = {};
  const errors = new ErrorList();
  for (const key of keysOf(parts)) {
    const v: AnyValidation = isCallback
      ? parts[key]
      : validateField(key, parts[key], readField(fields, key));
    if (isValid(v)) setOwn(values, key, v.value);
    else errors.add(v.error, key);
    if (errors.isFull) break;
  }
  if (options?.strict) refuseUnknownKeys(fields, rules, errors);
  return errors.or(values);
}

/** The validators of the fields that were sent, which are all that a PATCH runs. */
export function forSentFields<F>(fields: Fields, validators: ByName<F>): ByName<F> {
  const sent = {};
  for (const key of keysOf(validators)) {
    if (readField(fields, key) !== undefined) setOwn(sent, key, validators[key]);
  }
  return sent;
}

/** The error for a tag that names none of the cases of a `variant`. */
export function wrongTag(
  tag: string,
  sent: unknown,
  cases: object,
): Validation<never, FieldError<string>> {
  const names = keysOf(cases);
  const error = isAbsent(sent) || isBlank(sent) ? REQUIRED : `expected ${expectedOneOf(names)}`;
  return failure([{ path: [tag], error }]);
}

// Asynchronous fields

type Started = ByName<Awaitable<AnyValidation>>;

/** Starts each field's validator. */
function startFields(fields: Fields, rules: Rules<Awaitable<AnyValidation>>): Awaitable<Started> {
  if (typeof rules === "function") return rules(fields);
  const started = {};
  try {
    for (const key of keysOf(rules)) {
      setOwn(started, key, validateField(key, rules[key]!, readField(fields, key)));
    }
  } catch (thrown) {
    // Nothing else waits for the earlier fields, and an unhandled rejection would end the process.
    Promise.allSettled(Object.values(started));
    throw thrown;
  }
  return started;
}

function isTooDeep({ path, error }: FieldError<unknown>): boolean {
  return error === TOO_DEEP || path.length > MAX_DEPTH;
}

/**
 * Adds the fields' errors to `errors`, and returns their values. If `parts` is
 * `{ a: promise1, b: result, c: promise2 }`, then `settled` has the results for `a` and `c`.
 */
function collectSettled(
  parts: Started,
  settled: readonly AnyValidation[],
  errors: ErrorList,
): Fields {
  const values = {};
  let next = 0;
  for (const key of Object.keys(parts)) {
    const part = parts[key]!;
    const v = isPromise(part) ? settled[next++]! : part;
    if (isValid(v)) setOwn(values, key, v.value);
    else errors.add(v.error, key);
  }
  return values;
}

/**
 * Every object in a body can be waiting at once. So this makes no promise that it can do without,
 * and keeps no suspended function.
 */
export function validateFieldsAsync(
  fields: Fields,
  rules: Rules<Awaitable<AnyValidation>>,
  options: ObjectOptions | undefined,
): Awaitable<Contents<Fields>> {
  const errors = new ErrorList(); // Made now, to share the limit of the outer container

  function finish(parts: Started, settled: readonly AnyValidation[]): Contents<Fields> {
    const values = collectSettled(parts, settled, errors);
    if (options?.strict) refuseUnknownKeys(fields, parts, errors);
    const result = errors.or(values);
    // The depth counter restarts after each `await`, so check the paths' length here.
    return result.ok === false && result.error.some(isTooDeep) ? refusal(TOO_DEEP) : result;
  }

  function settle(parts: Started): Awaitable<Contents<Fields>> {
    assertRecord(parts);
    const pending = Object.values(parts).filter(isPromise);
    if (pending.length === 0) return finish(parts, []);
    return Promise.all(pending).then((settled) => finish(parts, settled));
  }

  const parts = startFields(fields, rules);
  return isPromise(parts) ? Promise.resolve(parts).then(settle) : settle(parts);
}
