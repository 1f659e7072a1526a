// What the benchmarks share.
import { gzipSync } from "node:zlib";

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1]!;
}

/** The last result, kept so that the compiler cannot drop the work. */
export let kept: unknown;

function time(work: () => unknown, calls: number): number {
  const start = performance.now();
  for (let i = 0; i < calls; i++) kept = work();
  return (performance.now() - start) / calls;
}

/** Milliseconds for one call of each: the median of 21 interleaved batches, after a warm-up. */
export function race(contenders: Record<string, () => unknown>): [string, number][] {
  const runners = Object.entries(contenders).map(([name, work]) => {
    let calls = 1;
    while (time(work, calls) * calls < 50) calls *= 2;
    return { name, work, calls, times: [] as number[] };
  });
  for (let round = 0; round < 21; round++) {
    for (const { work, calls, times } of runners) times.push(time(work, calls));
  }
  return runners.map(({ name, times }) => [name, median(times)]);
}

async function timeAsync(work: () => Promise<unknown>, calls: number): Promise<number> {
  const start = performance.now();
  for (let i = 0; i < calls; i++) kept = await work();
  return (performance.now() - start) / calls;
}

/** Like `race`, for work that returns a promise. */
export async function raceAsync(
  contenders: Record<string, () => Promise<unknown>>,
): Promise<[string, number][]> {
  const runners = [];
  for (const [name, work] of Object.entries(contenders)) {
    let calls = 1;
    while (await timeAsync(work, calls) * calls < 50) calls *= 2;
    runners.push({ name, work, calls, times: [] as number[] });
  }
  for (let round = 0; round < 21; round++) {
    for (const { work, calls, times } of runners) times.push(await timeAsync(work, calls));
  }
  return runners.map(({ name, times }) => [name, median(times)]);
}

export function print(title: string, rows: readonly (readonly (string | number)[])[]): void {
  console.log(`\n${title}`);
  for (const [name, ...cells] of rows) {
    const texts = cells.map((cell) =>
      (typeof cell === "number" ? `${Number(cell.toPrecision(3))}` : cell).padStart(10)
    );
    console.log(`  ${`${name}`.padEnd(40)}${texts.join("")}`);
  }
}

export function gzippedKb(code: Uint8Array): number {
  return gzipSync(code, { level: 9 }).length / 1000;
}

export function deno(args: string[], env: Record<string, string> = {}): Uint8Array<ArrayBuffer> {
  const { success, stdout, stderr } = new Deno.Command(Deno.execPath(), { args, env }).outputSync();
  if (!success) throw new Error(new TextDecoder().decode(stderr));
  return stdout;
}

export const CONFIG: string = Deno.env.get("UPFRONT_DENO_CONFIG") ?? "deno.json";

export function bundledKb(entry: string): number {
  return gzippedKb(deno(["bundle", "--minify", "--config", CONFIG, entry]));
}

export async function inFolder(work: (path: string) => unknown): Promise<void> {
  const path = Deno.makeTempDirSync();
  try {
    await work(path);
  } finally {
    Deno.removeSync(path, { recursive: true });
  }
}
