// What the CLI does differently on Windows. Each function takes the platform as an argument, so that
// it can be tested anywhere.
import type { constants } from "node:os";
import type { Changes } from "../sources/host.ts";

export type Signal = keyof typeof constants.signals;

/** An environment after these changes. Windows ignores case in names, so `Path` replaces `PATH`. */
export function applyChanges(
  environment: Readonly<Record<string, string | undefined>>,
  changes: Changes,
  isWindows: boolean,
): Record<string, string> {
  const variables = new Map<string, [name: string, value: string]>();
  for (const [name, value] of [...Object.entries(environment), ...changes]) {
    const identity = isWindows ? name.toUpperCase() : name;
    if (value === undefined) variables.delete(identity);
    else variables.set(identity, [name, value]);
  }
  return Object.fromEntries(variables.values());
}

export interface SignalPlan {
  /** To pass on to the child, unless it got them too. */
  readonly forward: readonly Signal[];
  /** To survive, so that we can report how the child ends. */
  readonly ignore: readonly Signal[];
}

/** A Windows console sends Ctrl-C to the child itself, and any signal from us would kill it. */
export function planSignals(isWindows: boolean): SignalPlan {
  if (isWindows) return { forward: [], ignore: ["SIGINT", "SIGBREAK"] };
  const forward = [
    "SIGHUP",
    "SIGTERM",
    "SIGINT",
    "SIGQUIT",
    "SIGUSR1",
    "SIGUSR2",
    "SIGWINCH",
  ] as const;
  return { forward, ignore: [] };
}

export function adviseOnAssignment(name: string, isWindows: boolean): string {
  return isWindows
    ? `Put the variable in a .env file, or set it first: set ${name}=… in cmd, or $env:${name}="…" in PowerShell`
    : `To set the variable, put env in front: -- env ${name}=… command`;
}

export function adviseOnDashes(isWindows: boolean): string {
  const advice = "Put the command after --: upfront run settings.ts -- node app.js";
  return isWindows ? `${advice}\nPowerShell removes a bare --, so write '--' there.` : advice;
}

/** Whether a rename may have failed because an editor or a virus scanner has the target open. */
export function isFileInUse(code: string, isWindows: boolean): boolean {
  return isWindows && ["EPERM", "EBUSY", "EACCES"].includes(code);
}

const RETRY_DELAYS_MS = [50, 100, 200, 400];

/** Runs `step`, and tries again for a moment while it fails because a file is in use. */
export async function retryWhileInUse(step: () => void, isWindows: boolean): Promise<void> {
  for (const delay of RETRY_DELAYS_MS) {
    try {
      return step();
    } catch (thrown) {
      if (!isFileInUse(Object(thrown).code, isWindows)) throw thrown;
    }
    await new Promise((later) => setTimeout(later, delay));
  }
  step();
}
