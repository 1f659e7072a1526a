/** A test that needs a POSIX shell, signals, links or device files. Windows skips it. */
export function posixTest(name: string, fn: (t: Deno.TestContext) => void | Promise<void>) {
  Deno.test({ name: `${name} (POSIX only)`, ignore: Deno.build.os === "windows", fn });
}

/** A word in the quotes that this platform's shell needs. */
export const inShellQuotes = (word: string) =>
  Deno.build.os === "windows" ? `"${word}"` : `'${word}'`;
