// Passes each signal on to the child, unless the child already got it, and ends as the child did.
import process from "node:process";
import { attempt } from "../../fp.ts";
import { isWindows } from "../sources/host.ts";
import type { Child } from "./child.ts";
import { planSignals, type Signal } from "./platform.ts";
import { Witness } from "./witness.ts";

/** A guess for when there is no witness: a terminal sends these to the whole group. */
function isFromTerminal(signal: Signal): boolean {
  const isOnTerminal = process.stdin.isTTY || process.stderr.isTTY;
  return isOnTerminal && ["SIGINT", "SIGQUIT", "SIGWINCH"].includes(signal);
}

export class SignalRelay {
  #witness: Witness | undefined;
  #child: Child | undefined;

  /** Open it before the child starts, so that no signal ends us and leaves the child behind. */
  static async open(): Promise<SignalRelay> {
    const relay = new SignalRelay();
    const { forward, ignore } = planSignals(isWindows());
    if (forward.length > 0) relay.#witness = await Witness.start(forward);
    for (const signal of forward) attempt(() => process.on(signal, () => relay.#pass(signal)));
    for (const signal of ignore) attempt(() => process.on(signal, () => {}));
    return relay;
  }

  passTo(child: Child): void {
    this.#child = child;
    this.#witness?.tell(String(child.pid ?? ""));
  }

  async close(): Promise<void> {
    await this.#witness?.end();
  }

  async #pass(signal: Signal): Promise<void> {
    const childHasIt = await this.#witness?.saw(signal) ?? isFromTerminal(signal);
    if (!childHasIt) attempt(() => this.#child?.kill(signal)); // It may have ended.
  }
}

/** Deno raises the signal again on another thread, which takes far less than this. */
const DELIVERY_MS = 200;

/**
 * Ends this process with a signal, so that a shell sees what happened to the child. It returns if
 * the signal has no effect.
 */
export async function dieOf(signal: Signal): Promise<void> {
  if (process.pid === 1) return; // The system ignores the signal, and Deno then crashes.
  // Removing the last listener restores the default action, in place of the runtime's own.
  attempt(() => process.on(signal, () => {}).removeAllListeners(signal));
  attempt(() => process.kill(process.pid, signal));
  await new Promise((later) => setTimeout(later, DELIVERY_MS));
}
