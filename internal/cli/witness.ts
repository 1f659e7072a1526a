// Tells a signal to our whole process group from a signal to our process alone.
//
// The child shares our process group, since that is what gives it the terminal. So Ctrl-C, or a
// kill of the group, reaches it directly, while a kill of our process does not. A handler cannot
// tell the two apart. A witness can: it is one more process in the group, which gets only the first
// kind.
import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import { attempt } from "../../fp.ts";
import { mayStart } from "./child.ts";
import type { Signal } from "./platform.ts";

const SHELL = "/bin/sh";

/** A launcher such as `deno task` passes a group's signal on to us again, well within this time. */
const ECHO_MS = 1000;

/**
 * It prints the name of each signal that it gets, and answers each line with "ok". A line that is
 * not empty is the child's id. Its input ends only if we were killed, and then it ends the child.
 */
const SCRIPT = `
for name; do trap "signalled=1; echo SIG$name" $name; done
while :; do
  signalled=
  if read -r line; then child=\${line:-$child}; echo ok
  elif [ -z "$signalled" ]; then break
  fi
done
[ -n "$child" ] && kill "$child"`;

export class Witness {
  readonly #process: ChildProcessWithoutNullStreams;
  readonly #ended: Promise<false>;
  readonly #waiting: ((isAlive: true) => void)[] = [];
  /** When the group last had each signal. */
  readonly #seen = new Map<string, number>();

  /** Returns `undefined` if there is no shell, or no permission to run it. */
  static async start(signals: readonly Signal[]): Promise<Witness | undefined> {
    const started = attempt(() => mayStart(SHELL) ? new Witness(signals) : undefined);
    const witness = started.ok === true ? started.value : undefined;
    return witness && await witness.tell("") ? witness : undefined;
  }

  private constructor(signals: readonly Signal[]) {
    const names = signals.map((signal) => signal.slice("SIG".length));
    this.#process = spawn(SHELL, ["-c", SCRIPT, "sh", ...names], { env: {} });
    this.#ended = new Promise((resolve) => {
      this.#process.on("error", () => resolve(false)).on("exit", () => resolve(false));
    });
    this.#process.stdin?.on("error", () => {});
    this.#process.stdout?.on("data", (lines) => this.#read(String(lines)));
  }

  #read(lines: string): void {
    for (const word of lines.trim().split("\n")) {
      if (word === "ok") this.#waiting.shift()?.(true);
      else this.#seen.set(word, performance.now());
    }
  }

  /** Returns whether it answers. By then it has reported every earlier signal. */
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
