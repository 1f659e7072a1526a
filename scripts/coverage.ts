// Runs the tests under coverage, and fails below the bar. Doc examples are left out, so they cannot
// make up for a missing test.

const BAR = 95;
const config = Deno.env.get("UPFRONT_DENO_CONFIG") ?? "deno.json";
const root = new URL("../", import.meta.url).href.replace(/[.*+?^${}()|[\]\\]/g, "\\$&");
const library = `^${root}(internal/.*|[^/]*)\\.ts$`;

async function deno(...args: string[]): Promise<void> {
  const { code } = await new Deno.Command(Deno.execPath(), { args }).spawn().status;
  if (code !== 0) Deno.exit(code);
}

const collect = ["--coverage=coverage", "--clean", "--coverage-raw-data-only"];
await deno("test", "--config", config, "-A", "--reporter=dot", ...collect);
const report = ["coverage", `--include=${library}`, "coverage"];
await deno(...report);
await deno(...report, "--lcov", "--output=coverage/lcov.info");

const lcov = Deno.readTextFileSync("coverage/lcov.info");
const total = (field: string): number =>
  Array.from(lcov.matchAll(new RegExp(`^${field}:(\\d+)$`, "gm")), ([, count]) => Number(count))
    .reduce((sum, count) => sum + count, 0);
for (const [what, hit, found] of [["lines", "LH", "LF"], ["branches", "BRH", "BRF"]] as const) {
  const percent = 100 * total(hit) / total(found);
  console.log(`${percent.toFixed(1)}% of ${what} are covered; the bar is ${BAR}%`);
  if (!(percent >= BAR)) Deno.exitCode = 1;
}
