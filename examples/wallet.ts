// A plain constructor, applied to arguments that may each have failed. The first error wins.
import { decodeBase64 } from "@std/encoding/base64";
import { fp, parse, pipe } from "@upfront/core";

export interface Wallet {
  balance: number;
  seed: Uint8Array;
  info: string;
}

export function wallet(balance: number, seed: Uint8Array, info: string): Wallet {
  return { balance, seed, info };
}

export function decode(text: string): fp.Result<Uint8Array, readonly [string]> {
  const bytes = fp.attempt(() => decodeBase64(text));
  return bytes.ok ? bytes : fp.err(["expected base64"]);
}

export const readWallet = (balance: string, seed: string, info: string) =>
  pipe(
    fp.curry3(wallet),
    fp.fmapResult(parse.int(balance)),
    fp.apResult(decode(seed)),
    fp.apResult(fp.pureResult(info)),
  );

if (import.meta.main) {
  const inputs: [string, string, string][] = [
    ["100", "sRSOkra5qC0=", "Hello!"],
    ["WORLD!", "sRSOkra5qC0=", "Hello!"],
    ["100", "WORLD!", "Hello!"],
    ["WORLD!", "WORLD!", "Hello!"],
    ["WORLD!", "WORLD!", "WORLD!"],
  ];
  for (const input of inputs) {
    console.log(fp.match(readWallet(...input), {
      ok: ({ balance, seed, info }) => `balance ${balance}, seed ${seed.join(" ")}, info ${info}`,
      err: ([message]) => `error: ${message}`,
    }));
  }
}
