// deno-lint-ignore-file no-explicit-any
import * as fc from "fast-check";
import { assertEquals } from "@std/assert";
import { fp } from "@upfront/core";
import { holds } from "./property.ts";

/**
 * Registers the laws of each class that the instance claims. `wrap` makes values of the type, and
 * `observe` turns one into plain data.
 */
export function testLaws(
  name: string,
  F: fp.Applicative<any> | fp.Monad<any>,
  wrap: (value: fc.Arbitrary<any>) => fc.Arbitrary<any>,
  observe: (fa: any) => unknown = fp.identity,
) {
  const { fmap, pure, ap, bind } = F as Record<keyof fp.Monad<any>, any>;
  const a = fc.integer();
  const f = fc.tuple(a, a).map(([m, c]) => (x: number) => (Math.imul(x, m) + c) | 0);
  const k = fc.tuple(wrap(a), wrap(a)).map((both) => (x: number) =>
    fmap((y: number) => x ^ y, both[x & 1])
  );
  const inputs = fc.record({ a, f, g: f, fa: wrap(a), ff: wrap(f), fg: wrap(f), k, l: k });
  const law = (title: string, sides: (input: any) => [unknown, unknown]) =>
    Deno.test(`${name} obeys ${title}`, () =>
      holds(inputs, async (input) => {
        const [left, right] = await Promise.all(sides(input).map((side) => observe(side)));
        assertEquals(left, right);
      }));

  law("functor identity", ({ fa }) => [fmap(fp.identity, fa), fa]);
  law("functor composition", ({ f, g, fa }) => [fmap(fp.flow(f, g), fa), fmap(g, fmap(f, fa))]);
  law("applicative identity", ({ fa }) => [ap(pure(fp.identity), fa), fa]);
  law("homomorphism", ({ f, a }) => [ap(pure(f), pure(a)), pure(f(a))]);
  law("interchange", ({ ff, a }) => [ap(ff, pure(a)), ap(pure((f: any) => f(a)), ff)]);
  law("applicative composition", ({ fg, ff, fa }) => [
    ap(ap(fmap((g: any) => (f: any) => fp.flow(f, g), fg), ff), fa),
    ap(fg, ap(ff, fa)),
  ]);
  if (!bind) return;
  law("left identity", ({ a, k }) => [bind(pure(a), k), k(a)]);
  law("right identity", ({ fa }) => [bind(fa, pure), fa]);
  law(
    "associativity",
    ({ fa, k, l }) => [bind(bind(fa, k), l), bind(fa, (a: any) => bind(k(a), l))],
  );
  law("agreement of ap and bind", ({ ff, fa }) => [ap(ff, fa), bind(ff, (f: any) => fmap(f, fa))]);
}
