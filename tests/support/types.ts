type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends (<T>() => T extends B ? 1 : 2) ? true
  : false;

/** `exactly<T>()(value)` compiles only if the value's type is `T`, and returns the value. */
export function exactly<Expected>() {
  return <Actual>(value: Actual, ..._: Same<Actual, Expected> extends true ? [] : [never]) => value;
}
