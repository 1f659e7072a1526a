// An applicative for a type of your own: a value with the log of how it came about.
import { fp } from "@upfront/core";

interface Logged<A> {
  value: A;
  log: string[];
}

interface LoggedLambda extends fp.TypeLambda {
  readonly type: Logged<this["A"]>;
}

const logged: fp.Applicative<LoggedLambda> = {
  fmap: (f, { value, log }) => ({ value: f(value), log }),
  pure: (value) => ({ value, log: [] }),
  ap: (ff, fa) => ({ value: ff.value(fa.value), log: [...ff.log, ...fa.log] }),
};

function length(word: string): Logged<number> {
  return { value: word.length, log: [`measured ${word}`] };
}

const add = fp.pure(logged, fp.curry2((a: number, b: number) => a + b));
const sum: Logged<number> = fp.ap(logged, fp.ap(logged, add, length("fig")), length("pear"));
const lengths: Logged<number[]> = fp.traverse(logged, ["plum", "quince"], length);

console.log(sum);
console.log(lengths);
