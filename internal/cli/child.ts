// Starts a program with our terminal, and with no shell between.
import { spawn } from "node:child_process";
import { constants } from "node:os";
import process from "node:process";

export type Signal = "SIGTERM" | "SIGINT" | "SIGHUP" | "SIGQUIT";

export interface Child {
  readonly pid: number | undefined;
  /** 128 plus the signal, if one ended it. It rejects if the program could not be started. */
  readonly status: Promise<number>;
  kill(signal: Signal): void;
}

interface DenoChild extends Omit<Child, "status"> {
  readonly status: Promise<{ code: number }>;
}

interface DenoRuntime {
  Command: new (program: string, options: object) => { spawn(): DenoChild };
  permissions: { querySync(permission: object): { state: string } };
}

const deno = (globalThis as { Deno?: DenoRuntime }).Deno;

/** Whether a program may be started without Deno asking the user. */
export function mayStart(program: string): boolean {
  return !deno || deno.permissions.querySync({ name: "run", command: program }).state === "granted";
}

/** Deno's `node:child_process` would list the whole environment, and rewrite the flags of a `deno`. */
function startOnDeno(
  { Command }: DenoRuntime,
  program: string,
  args: string[],
  env: object,
): Child {
  const child = new Command(program, { args, env, stdin: "inherit" }).spawn();
  const status = child.status.then(({ code }) => code);
  return { pid: child.pid, status, kill: (signal) => child.kill(signal) };
}

function startOnNode(program: string, args: string[], env: object): Child {
  const child = spawn(program, args, { env: { ...process.env, ...env }, stdio: "inherit" });
  const status = new Promise<number>((resolve, reject) => {
    child.on("error", reject);
    child.on("exit", (code, signal) => resolve(code ?? 128 + constants.signals[signal!]));
  });
  return { pid: child.pid, status, kill: (signal) => child.kill(signal) };
}

/** The child gets our environment, with `added` over it. */
export function start(program: string, args: string[], added: Record<string, string>): Child {
  return deno ? startOnDeno(deno, program, args, added) : startOnNode(program, args, added);
}
