// Chains of five steps that can fail, over 1,000 inputs of which a tenth fail.
import { assertEquals } from "@std/assert";
import { fp, pipe } from "@upfront/core";
import { err, ok, type Result, ResultAsync } from "neverthrow";
import { print, race, raceAsync } from "./measure.ts";

const INPUTS = Array.from({ length: 1000 }, (_, i) => i);
const EXPECTED = INPUTS.map((n) => n % 10 === 0 ? -1 : (n + 1) * 2);

const ours = (n: number) => n % 10 === 0 ? fp.err("round") : fp.ok(n);
const theirs = (n: number): Result<number, string> => n % 10 === 0 ? err("round") : ok(n);

function direct(input: number): number {
  const added = fp.map(ours(input), (n) => n + 1);
  const checked = fp.andThen(added, (n) => n < 0 ? fp.err("negative") : fp.ok(n));
  const doubled = fp.map(checked, (n) => n * 2);
  return fp.unwrapOr(fp.mapError(doubled, (error) => error.length), -1);
}

const piped = (input: number): number =>
  pipe(
    ours(input),
    fp.map((n) => n + 1),
    fp.andThen((n) => n < 0 ? fp.err("negative") : fp.ok(n)),
    fp.map((n) => n * 2),
    fp.mapError((error) => error.length),
    fp.unwrapOr(-1),
  );

const chained = (input: number): number =>
  theirs(input)
    .map((n) => n + 1)
    .andThen((n) => n < 0 ? err("negative") : ok(n))
    .map((n) => n * 2)
    .mapErr((error) => error.length)
    .unwrapOr(-1);

const promised = (input: number): Promise<number> =>
  fp.attemptAsync(() => Promise.resolve(input), () => "failed")
    .then(fp.andThen(ours))
    .then(fp.andThenAsync((n) => fp.attemptAsync(() => Promise.resolve(n + 1), () => "failed")))
    .then(fp.map((n) => n * 2))
    .then(fp.mapError((error) => error.length))
    .then(fp.unwrapOr(-1));

const resultAsync = (input: number): Promise<number> =>
  ResultAsync.fromPromise(Promise.resolve(input), () => "failed")
    .andThen(theirs)
    .andThen((n) => ResultAsync.fromPromise(Promise.resolve(n + 1), () => "failed"))
    .map((n) => n * 2)
    .mapErr((error) => error.length)
    .unwrapOr(-1);

async function inTurn(chain: (input: number) => Promise<number>): Promise<number[]> {
  const values = [];
  for (const input of INPUTS) values.push(await chain(input));
  return values;
}

export async function results(): Promise<void> {
  const sync = {
    "upfront, direct calls": () => INPUTS.map(direct),
    "upfront, pipe": () => INPUTS.map(piped),
    neverthrow: () => INPUTS.map(chained),
  };
  const async = { upfront: () => inTurn(promised), neverthrow: () => inTurn(resultAsync) };
  for (const work of [...Object.values(sync), ...Object.values(async)]) {
    assertEquals(await work(), EXPECTED);
  }
  const perChain = (rows: [string, number][]) => rows.map(([name, ms]) => [name, ms * 1000]);
  print("A chain of five steps (ns)", perChain(race(sync)));
  print("An asynchronous chain of five steps (ns)", perChain(await raceAsync(async)));
}
