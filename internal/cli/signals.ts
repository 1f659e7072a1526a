// Passes each signal on to the child, unless the child has had it already.
//
// The child shares our process group, since that is what gives it the terminal. So Ctrl-C, or a kill
// of the group, reaches it directly, while a kill of our process does not. A handler cannot tell the
// two apart. A witness can: one more process in the group, which gets only the first kind.
import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import process from "node:process";
import { attempt } from "../../fp.ts";
import { type Child, mayStart, type Signal } from "./child.ts";

const SIGNALS: readonly Signal[] = ["SIGTERM", "SIGINT", "SIGHUP", "SIGQUIT"];
const SHELL = "/bin/sh";

/** A launcher such as `deno task` passes a group's signal on to us again, well within this time. */
const ECHO_MS = 1000;

/**
 * It prints the name of each signal that it gets, and answers each line with "ok". A line that is not
 * empty is the child's id. Its input ends only if we were killed, and then it ends the child.
 */
const WITNESS = `
for name in TERM INT HUP QUIT; do trap "signalled=1; echo SIG$name" $name; done
while :; do
  signalled=
  if read -r line; then child=\${line:-$child}; echo ok
  elif [ -z "$signalled" ]; then break
  fi
done
[ -n "$child" ] && kill "$child"`;

class Witness {
  readonly #process: ChildProcessWithoutNullStreams;
  readonly #ended: Promise<false>;
  readonly #waiting: ((isAlive: true) => void)[] = [];
  /** When the group last had each signal. */
  readonly #seen = new Map<string, number>();

  constructor() {
    this.#process = spawn(SHELL, ["-c", WITNESS], { env: {} });
    this.#ended = new Promise((resolve) => {
      this.#process.on("error", () => resolve(false)).on("exit", () => resolve(false));
    });
    this.#process.stdin?.on("error", () => {});
    this.#process.stdout?.on("data", (lines) => this.#hear(String(lines)));
  }

  #hear(lines: string): void {
    for (const word of lines.trim().split("\n")) {
      if (word === "ok") this.#waiting.shift()?.(true);
      else this.#seen.set(word, performance.now());
    }
  }

  /** Gives whether it answers. By then it has told of every signal that came before. */
  tell(line: string): Promise<boolean> {
    const answered = new Promise<true>((resolve) => this.#waiting.push(resolve));
    this.#process.stdin?.write(`${line}\n`);
    return Promise.race([answered, this.#ended]);
  }

  /** Whether the whole group got the signal that we just got, or `undefined` if it cannot say. */
  async saw(signal: Signal): Promise<boolean | undefined> {
    if (!await this.tell("")) return undefined;
    return performance.now() - (this.#seen.get(signal) ?? -Infinity) < ECHO_MS;
  }

  async end(): Promise<void> {
    attempt(() => this.#process.kill("SIGKILL"));
    await this.#ended;
  }
}

/** With no witness: on a terminal, these most likely come from its keys. */
function isFromKeyboard(signal: Signal): boolean {
  const isOnTerminal = process.stdin.isTTY || process.stderr.isTTY;
  return isOnTerminal && (signal === "SIGINT" || signal === "SIGQUIT");
}

export class SignalRelay {
  #witness: Witness | undefined;
  #child: Child | undefined;

  /** Open it before the child starts, so that no signal ends us and leaves the child behind. */
  static async open(): Promise<SignalRelay> {
    const relay = new SignalRelay();
    const witness = attempt(() => mayStart(SHELL) ? new Witness() : undefined);
    if (witness.ok && await witness.value?.tell("")) relay.#witness = witness.value;
    // Windows has only some of them.
    for (const signal of SIGNALS) attempt(() => process.on(signal, () => relay.#pass(signal)));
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
    const childHasIt = await this.#witness?.saw(signal) ?? isFromKeyboard(signal);
    if (!childHasIt) attempt(() => this.#child?.kill(signal)); // It may have ended.
  }
}
