// upfront run
import { printWarning } from "../report/layout.ts";
import { loadAndReport } from "../report/report.ts";
import type { Shape } from "../shape/public_types.ts";
import { codeOf, isWindows } from "../sources/host.ts";
import { start } from "./child.ts";
import {
  fitted,
  type Flags,
  loadOptions,
  type Output,
  problemsText,
  withoutValue,
} from "./command.ts";
import { adviseOnAssignment } from "./platform.ts";
import { SignalRelay } from "./signals.ts";

/** The statuses are those of a shell. */
function notStarted(program: string, thrown: unknown): Output {
  const { name, message } = Object(thrown);
  const code = codeOf(thrown);
  const failed = (status: number, why: string) => ({
    status,
    error: fitted(`${withoutValue(program)}: ${why}`),
  });
  if (code === "ENOENT" || name === "NotFound") return failed(127, "command not found");
  if (name === "NotCapable") {
    return failed(126, "may not be run; add --allow-run to the deno command");
  }
  // Such a TypeError is about an argument that cmd.exe cannot take, and quotes none.
  const reason = code === "TypeError" && isWindows() ? message : code;
  return failed(126, `cannot be run (${reason})`);
}

/** A shell would read `TOKEN=abc` before a command as an assignment. The value may be a secret. */
function assignmentError(name: string): Output {
  const message = `${name}=… is not a command, since run uses no shell. ` +
    adviseOnAssignment(name, isWindows());
  return { status: 127, error: fitted(message) };
}

const WOULD_NOT_LOAD =
  "The command was not started, since it would not load the settings that were checked. See the note above.";

export async function run(shape: Shape, flags: Flags, line: readonly string[]): Promise<Output> {
  const [program = "", ...args] = line;
  const assigned = /^(\w+)=/.exec(program)?.[1];
  if (assigned) return assignmentError(assigned);

  const options = { ...loadOptions(flags), export: true };
  const { outcome, exports, issues, warnings } = loadAndReport(shape, options);
  warnings.forEach(printWarning);
  if (!outcome.ok) return { status: 1, error: problemsText(issues) };
  if (exports!.altersConfig) return { status: 1, error: fitted(WOULD_NOT_LOAD) };

  const relay = await SignalRelay.open();
  try {
    // Only the child gets the new values, since a key such as NODE_OPTIONS is meant for it.
    const child = start(program, args, exports!.changes);
    relay.passTo(child);
    return await child.ending;
  } catch (thrown) {
    return notStarted(program, thrown);
  } finally {
    await relay.close();
  }
}
