// Chains of five steps that can fail, over 1,000 inputs of which a tenth fail.
import { assertEquals } from "@std/assert";
import { fp, pipe } from "@upfront/core";
import { Result as Bye } from "@praha/byethrow";
import { pipe as effectPipe } from "effect/Function";
import * as Effect from "effect/Result";
import { err, ok, type Result, ResultAsync } from "neverthrow";
import * as Myth from "true-myth/result";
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

const withEffect = (input: number): number =>
  effectPipe(
    input % 10 === 0 ? Effect.fail("round") : Effect.succeed(input),
    Effect.map((n: number) => n + 1),
    Effect.flatMap((n) => n < 0 ? Effect.fail("negative") : Effect.succeed(n)),
    Effect.map((n) => n * 2),
    Effect.mapError((error: string) => error.length),
    Effect.getOrElse(() => -1),
  );

// true-myth has no pipe of its own, so it borrows Effect's.
const withTrueMyth = (input: number): number =>
  effectPipe(
    input % 10 === 0 ? Myth.err<number, string>("round") : Myth.ok<number, string>(input),
    Myth.map((n: number) => n + 1),
    Myth.andThen((n: number) =>
      n < 0 ? Myth.err<number, string>("negative") : Myth.ok<number, string>(n)
    ),
    Myth.map((n: number) => n * 2),
    Myth.mapErr((error: string) => error.length),
    Myth.unwrapOr<number, number, number>(-1),
  );

const withByethrow = (input: number): number =>
  Bye.pipe(
    input % 10 === 0 ? Bye.fail("round") : Bye.succeed(input),
    Bye.map((n) => n + 1),
    Bye.andThen((n) => n < 0 ? Bye.fail("negative") : Bye.succeed(n)),
    Bye.map((n) => n * 2),
    Bye.mapError((error) => error.length),
    Bye.unwrap(-1),
  );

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
  const calls = { upfront: () => INPUTS.map(direct), neverthrow: () => INPUTS.map(chained) };
  const pipes = {
    upfront: () => INPUTS.map(piped),
    Effect: () => INPUTS.map(withEffect),
    "true-myth": () => INPUTS.map(withTrueMyth),
    byethrow: () => INPUTS.map(withByethrow),
  };
  const async = { upfront: () => inTurn(promised), neverthrow: () => inTurn(resultAsync) };
  for (const work of [calls, pipes, async].flatMap((it) => Object.values<() => unknown>(it))) {
    assertEquals(await work(), EXPECTED);
  }
  const perChain = (rows: [string, number][]) => rows.map(([name, ms]) => [name, ms * 1000]);
  print("A chain of five direct calls (ns)", perChain(race(calls)));
  print("A pipe of five steps (ns)", perChain(race(pipes)));
  print("An asynchronous chain of five steps (ns)", perChain(await raceAsync(async)));
}
