// The one place that reaches the runtime. Any part of it may be absent, and nothing is touched
// before it is needed.
import { MAX_BYTES } from "./dotenv/decode.ts";

interface OpenFile {
  readSync(into: Uint8Array): number | null;
  close(): void;
}

interface Host {
  Deno?: {
    env?: { get(name: string): string | undefined; toObject(): object };
    permissions?: { querySync?(descriptor: { name: "env" }): { state: string } };
    openSync?(path: string | URL): OpenFile;
    exit?(code: number): void;
  };
  process?: {
    env?: Record<string, string | undefined>;
    exit?(code: number): void;
    getBuiltinModule?(id: "node:fs"): undefined | {
      openSync(path: string | URL, flags: "r"): number;
      readSync(descriptor: number, into: Uint8Array): number;
      closeSync(descriptor: number): void;
    };
  };
}

const host = globalThis as Host;

/** Throws if the name is denied or impossible, or if the value is not UTF-8. */
export function readVariable(name: string): string | undefined {
  if (host.Deno?.env) return host.Deno.env.get(name);
  const value = host.process?.env?.[name];
  return typeof value === "string" ? value : undefined;
}

export function isEnvironment(source: object): boolean {
  return source === host.Deno?.env || source === host.process?.env;
}

/** The names in the environment, or none if listing them would need a further permission. */
export function variableNames(): string[] {
  if (!host.Deno?.env) return Object.keys(host.process?.env ?? {});
  const state = host.Deno.permissions?.querySync?.({ name: "env" }).state ?? "granted";
  return state === "granted" ? Object.keys(host.Deno.env.toObject()) : [];
}

function open(path: string | URL): OpenFile {
  if (host.Deno?.openSync) return host.Deno.openSync(path);
  const fs = host.process?.getBuiltinModule?.("node:fs");
  if (!fs) throw { code: "ENOSYS" };
  const file = fs.openSync(path, "r");
  return { readSync: (into) => fs.readSync(file, into), close: () => fs.closeSync(file) };
}

/** Reads to the end or to just past the limit, since a pipe has no size to ask for. */
export function readFile(path: string | URL): Uint8Array {
  const file = open(path);
  try {
    let buffer = new Uint8Array(8192);
    let length = 0;
    for (let count; length <= MAX_BYTES && (count = file.readSync(buffer.subarray(length)));) {
      length += count;
      if (length < buffer.length) continue;
      const full = buffer;
      (buffer = new Uint8Array(length * 2)).set(full);
    }
    return buffer.subarray(0, length);
  } finally {
    file.close();
  }
}

/** Tells a refusal by Deno's permissions from one by the system. */
export function isDenial(thrown: unknown): boolean {
  return Object(thrown).name === "NotCapable";
}

/** Returns if the host has no way to exit, or forbids it. */
export function exit(code: number): void {
  try {
    (host.Deno?.exit ? host.Deno : host.process)?.exit?.(code);
  } catch {
    // The caller throws an error that says more.
  }
}
