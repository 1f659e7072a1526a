// Starts a program with our terminal. No shell interprets its arguments.
import { constants } from "node:os";
import process from "node:process";
import { type Changes, isWindows } from "../sources/host.ts";
import { applyChanges, type Signal } from "./platform.ts";
import { spawn } from "./spawn.ts";

/** How a program ended. After a signal, the status is 128 plus its number, as in a shell. */
export interface Ending {
  readonly status: number;
  readonly signal?: Signal | undefined;
}

export interface Child {
  readonly pid: number | undefined;
  /** It rejects if the program could not be started. */
  readonly ending: Promise<Ending>;
  kill(signal: Signal): void;
}

interface DenoChild extends Omit<Child, "ending"> {
  readonly status: Promise<{ code: number; signal: Signal | null }>;
}

interface DenoRuntime {
  Command: new (program: string, options: object) => { spawn(): DenoChild };
  env: { delete(name: string): void };
  permissions: { querySync(permission: object): { state: string } };
}

const deno = (globalThis as { Deno?: DenoRuntime }).Deno;

/** Whether a program may be started without Deno asking the user. */
export function mayStart(program: string): boolean {
  return !deno || deno.permissions.querySync({ name: "run", command: program }).state === "granted";
}

/** Deno has no name for a real-time signal, and rejects with its number. */
function endingOfUnnamedSignal(thrown: unknown): Ending {
  const number = /^Invalid signal: (\d+)$/.exec(Object(thrown).message)?.[1];
  if (number === undefined) throw thrown;
  return { status: 128 + Number(number) };
}

/**
 * Deno's `node:child_process` would list the whole environment, and rewrite the flags of a `deno`.
 */
function startOnDeno(
  deno: DenoRuntime,
  program: string,
  args: string[],
  changes: Changes,
): Child {
  // A command can add variables and cannot remove one, so we unset those for ourselves.
  for (const [name, value] of changes) if (value === undefined) deno.env.delete(name);
  const env = applyChanges({}, changes, isWindows());
  const child = new deno.Command(program, { args, env, stdin: "inherit" }).spawn();
  const ending = child.status.then(
    ({ code, signal }) => ({ status: code, signal: signal ?? undefined }),
    endingOfUnnamedSignal,
  );
  return { pid: child.pid, ending, kill: (signal) => child.kill(signal) };
}

function startOnNode(program: string, args: string[], changes: Changes): Child {
  const env = applyChanges(process.env, changes, isWindows());
  const child = spawn(program, args, { env, stdio: "inherit" });
  const ending = new Promise<Ending>((resolve, reject) => {
    child.on("error", reject);
    child.on("exit", (code, signal) => {
      resolve(signal ? { status: 128 + constants.signals[signal], signal } : { status: code ?? 1 });
    });
  });
  return { pid: child.pid, ending, kill: (signal) => child.kill(signal) };
}

/** The child gets our environment, with these changes. */
export function start(program: string, args: string[], changes: Changes): Child {
  return deno ? startOnDeno(deno, program, args, changes) : startOnNode(program, args, changes);
}
