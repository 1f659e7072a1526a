// Stands in for @std/assert where JSR is out of reach. It has only the assertions in use.
import strict from "node:assert/strict";

export function assert(condition: unknown, message = "expected a truthy value"): asserts condition {
  strict.ok(condition, message);
}

export function assertEquals<T>(actual: T, expected: T, message?: string): void {
  strict.deepEqual(actual, expected, ...(message === undefined ? [] : [message]));
}

export function assertStringIncludes(actual: string, expected: string): void {
  assert(actual.includes(expected), `expected ${JSON.stringify(expected)} in:\n${actual}`);
}

export function assertMatch(actual: string, expected: RegExp): void {
  strict.match(actual, expected);
}

export function assertThrows<E extends Error>(
  fn: () => unknown,
  type: abstract new (...args: never[]) => E,
  includes = "",
): E {
  try {
    fn();
  } catch (thrown) {
    assert(thrown instanceof type, `expected a ${type.name}, got ${thrown}`);
    assertStringIncludes(thrown.message, includes);
    return thrown;
  }
  strict.fail("expected a throw");
}

export async function assertRejects<E extends Error>(
  fn: () => PromiseLike<unknown>,
  type: abstract new (...args: never[]) => E,
  includes = "",
): Promise<E> {
  const rethrow = await fn().then(() => () => {}, (thrown) => () => {
    throw thrown;
  });
  return assertThrows(rethrow, type, includes);
}
