import * as fc from "fast-check";

/** Checks a property with a fixed seed, so that every run tries the same inputs. Await it. */
export function holds<T>(input: fc.Arbitrary<T>, check: (input: T) => unknown, numRuns = 100) {
  const property = fc.asyncProperty(input, async (value) => void await check(value));
  return fc.assert(property, { seed: 20261, numRuns });
}
