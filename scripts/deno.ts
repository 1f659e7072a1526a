// Runs a Deno subcommand with deno.json or, where JSR does not answer, with a derived copy in which
// stand-ins replace the @std packages. NO_JSR=1 skips the look-up, and UPFRONT_DENO_CONFIG names
// the config outright.
//
//   deno task deno test -A tests/fp

const ROOT = new URL("../", import.meta.url);
const DERIVED = "deno.local.json";

async function jsrAnswers(): Promise<boolean> {
  if (Deno.env.get("NO_JSR") === "1") return false;
  try {
    const signal = AbortSignal.timeout(3000);
    const response = await fetch("https://jsr.io/@std/assert/meta.json", { signal });
    await response.body?.cancel();
    return response.ok;
  } catch {
    return false;
  }
}

/** Writes the copy beside deno.json, so that its relative paths keep their meaning. */
function deriveConfig(): void {
  const read = (name: string) => JSON.parse(Deno.readTextFileSync(new URL(name, ROOT)));
  const config = read("deno.json");
  config.imports["@std/assert"] = "./tests/support/assert.ts";
  config.imports["@std/encoding"] = read("package.json").devDependencies["@std/encoding"];
  delete config.imports["@std/dotenv"];
  config.exclude.push("tests/dotenv/std_test.ts");
  // Renamed into place, so that a task running alongside never reads half a file.
  const draft = new URL(`${DERIVED}.${Deno.pid}`, ROOT);
  Deno.writeTextFileSync(draft, JSON.stringify(config, null, 2) + "\n");
  Deno.renameSync(draft, new URL(DERIVED, ROOT));
}

const [subcommand = "help", ...args] = Deno.args;
const publishing = subcommand === "publish" && !args.includes("--dry-run");
const config = publishing
  ? "deno.json"
  : Deno.env.get("UPFRONT_DENO_CONFIG") || (await jsrAnswers() ? "deno.json" : DERIVED);
if (config === DERIVED) {
  deriveConfig();
  if (subcommand === "test") {
    console.error("Testing without JSR: local and npm packages replace Deno's standard library.");
  }
}

// `deno doc` accepts --config, but takes its imports from deno.json all the same.
const flag = subcommand === "doc" && config !== "deno.json" ? "--import-map" : "--config";
const { code } = await new Deno.Command(Deno.execPath(), {
  args: [subcommand, flag, config, ...args],
  cwd: ROOT,
  // Tests and benchmarks give the same config to the processes that they start.
  env: { UPFRONT_DENO_CONFIG: config },
}).spawn().status;
Deno.exit(code);
