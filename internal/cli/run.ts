// upfront run
import { printWarning } from "../report/layout.ts";
import { loadAndReport } from "../report/report.ts";
import type { Shape } from "../shape/tree.ts";
import { start } from "./child.ts";
import { fitted, type Flags, loadOptions, type Output, problemsText } from "./command.ts";
import { SignalRelay } from "./signals.ts";

/** The statuses are those of a shell. */
function notStarted(program: string, thrown: unknown): Output {
  const { name, code = name } = Object(thrown);
  const failed = (status: number, why: string) => ({ status, error: fitted(`${program}: ${why}`) });
  if (code === "ENOENT" || name === "NotFound") return failed(127, "command not found");
  if (name === "NotCapable") {
    return failed(126, "may not be run; add --allow-run to the deno command");
  }
  return failed(126, `cannot be run (${code})`);
}

export async function run(shape: Shape, flags: Flags, line: readonly string[]): Promise<Output> {
  const options = { ...loadOptions(flags), export: true };
  const { outcome, exports, issues, warnings } = loadAndReport(shape, options);
  warnings.forEach(printWarning);
  if (!outcome.ok) return { status: 1, error: problemsText(issues) };

  // Our own environment stays as it is, since a key such as NODE_OPTIONS is meant for the child.
  const added = Object.fromEntries(exports ?? []);
  const [program = "", ...args] = line;
  const relay = await SignalRelay.open();
  try {
    const child = start(program, args, added);
    relay.passTo(child);
    return { status: await child.status };
  } catch (thrown) {
    return notStarted(program, thrown);
  } finally {
    await relay.close();
  }
}
