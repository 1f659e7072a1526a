// The 20 variables that every loader reads.
const STRINGS = ["S1", "S2", "S3", "S4", "S5", "S6", "S7", "S8"];
const INTEGERS = ["I1", "I2", "I3", "I4", "I5", "I6"];
const FLAGS = ["F1", "F2", "F3", "F4"];
const URLS = ["U1", "U2"];

/** Gives each name its kind's value. */
export function each<T>(
  ...kinds: [string: Make<T>, integer: Make<T>, flag: Make<T>, url: Make<T>]
): Record<string, T> {
  const groups = [STRINGS, INTEGERS, FLAGS, URLS];
  return Object.fromEntries(
    groups.flatMap((names, i) => names.map((name) => [name, kinds[i]!(name)])),
  );
}

type Make<T> = (name: string) => T;
export type Source = Record<string, string>;
