/** A test that needs a POSIX shell, signals, links or device files. Windows skips it. */
export function posixTest(name: string, fn: (t: Deno.TestContext) => void | Promise<void>) {
  Deno.test({ name: `${name} (POSIX only)`, ignore: Deno.build.os === "windows", fn });
}
