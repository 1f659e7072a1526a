import * as fc from "fast-check";
import { fp, validate } from "@upfront/core";
import { testLaws } from "../support/laws.ts";

type Values = fc.Arbitrary<unknown>;

const results = (a: Values) => fc.oneof(a.map(fp.ok), fc.string().map(fp.err));
const options = (a: Values) => fc.oneof(a.map(fp.some), fc.constant(fp.none));
const arrays = (a: Values) => fc.array(a, { maxLength: 3 });
const validations = (a: Values) =>
  fc.oneof(a.map(fp.ok), fc.array(fc.string(), { minLength: 1, maxLength: 3 }).map(fp.err));
const promises = (a: Values) =>
  results(a).map((result) => {
    const promise = result.ok ? Promise.resolve(result.value) : Promise.reject(result.error);
    promise.catch(() => {});
    return promise;
  });
const settle = (promise: Promise<unknown>) => promise.then(fp.ok, fp.err);

testLaws("result", fp.result, results);
testLaws("option", fp.option, options);
testLaws("array", fp.array, arrays);
testLaws("promise", fp.promise, promises, settle);
testLaws(
  "reader",
  fp.reader<number>(),
  (a) => fc.tuple(a, a).map((both) => (input: number) => both[input]),
  (read) => [read(0), read(1)],
);
testLaws("validation", validate.applicative, validations);
testLaws(
  "array of option",
  fp.composeApplicative(fp.array, fp.option),
  (a) => arrays(options(a)),
);
testLaws(
  "promise of validation",
  fp.composeApplicative(fp.promise, validate.applicative),
  (a) => promises(validations(a)),
  settle,
);
