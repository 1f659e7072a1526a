import * as fc from "fast-check";

/** Checks a property with a fixed seed, so that every run tries the same inputs. */
export function holds<T>(input: fc.Arbitrary<T>, check: (input: T) => void, numRuns = 200) {
  fc.assert(fc.property(input, (value) => void check(value)), { seed: 20261, numRuns });
}

export function holdsAsync<T>(input: fc.Arbitrary<T>, check: (input: T) => Promise<void>) {
  return fc.assert(fc.asyncProperty(input, check), { seed: 20261, numRuns: 100 });
}
