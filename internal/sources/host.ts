// The one place that reaches the runtime. Any part of it may be absent, and nothing is touched
// before it is needed.
import { attempt, err, ok, type Result, unwrapOr } from "../../fp.ts";
import { MAX_BYTES } from "../dotenv/decode.ts";

interface OpenFile {
  readSync(into: Uint8Array): number | null;
  close(): void;
}

interface NodeFs {
  openSync(path: string | URL, flags: "r"): number;
  readSync(descriptor: number, into: Uint8Array): number;
  closeSync(descriptor: number): void;
}

interface Host {
  Deno?: {
    env?: { get(name: string): string | undefined; toObject(): object };
    permissions?: { querySync?(descriptor: { name: "env" }): { state: string } };
    openSync?(path: string | URL): OpenFile;
    cwd?(): string;
    exit?(code: number): void;
  };
  process?: {
    env?: Record<string, string | undefined>;
    cwd?(): string;
    exit?(code: number): void;
    getBuiltinModule?(id: "node:fs"): NodeFs | undefined;
  };
}

const host = globalThis as Host;

/** Tells a refusal by Deno's permissions from one by the system. */
export function isDenial(thrown: unknown): boolean {
  return Object(thrown).name === "NotCapable";
}

// Variables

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

// Files

/** Why a file gives no bytes. It has nothing of the host's message, which quotes the path. */
export type FileFailure =
  | { readonly type: "absent" | "denied" | "directory" | "remote" | "too large" | "not text" }
  | { readonly type: "other"; readonly code: string };

export type Bytes = Result<Uint8Array, FileFailure>;

const URL_START = /^(?:file|https?):\/\//i;
const SLASH_BEFORE_DRIVE = /^\/(?=[a-z]:\/)/i; // /C:/app
const ABSENT = ["ENOENT", "ENOTDIR", "ENOSYS", "NotFound", "NotSupported"];

/** A URL that is given as text is a URL. */
function located(path: string | URL): string | URL {
  const isUrl = typeof path === "string" && URL_START.test(path) && URL.canParse(path);
  return isUrl ? new URL(path) : path;
}

/** The path as people and Deno's flags write it. */
export function pathText(path: string | URL): string {
  const url = located(path);
  if (typeof url === "string") return url;
  if (url.protocol !== "file:") return url.origin + url.pathname;
  try {
    return decodeURIComponent(url.pathname).replace(SLASH_BEFORE_DRIVE, "");
  } catch {
    return url.pathname;
  }
}

const ABSOLUTE = /^(?:[a-z]:)?[\\/]/i; // /app or C:\app

/** The folder in which a relative path is looked for, if the host tells. */
export function folderOf(path: string): string | undefined {
  if (ABSOLUTE.test(path)) return undefined;
  return unwrapOr(attempt(() => (host.Deno ?? host.process)?.cwd?.()), undefined);
}

function open(path: string | URL): OpenFile {
  if (host.Deno?.openSync) return host.Deno.openSync(path);
  const fs = host.process?.getBuiltinModule?.("node:fs");
  if (!fs) throw { code: "ENOSYS" };
  const file = fs.openSync(path, "r");
  return { readSync: (into) => fs.readSync(file, into), close: () => fs.closeSync(file) };
}

/** Reads to the end or to just past the limit, since a pipe has no size to ask for. */
function readToLimit(file: OpenFile): Bytes {
  let buffer = new Uint8Array(8192);
  let length = 0;
  while (length <= MAX_BYTES) {
    if (length === buffer.length) {
      const larger = new Uint8Array(length * 2);
      larger.set(buffer);
      buffer = larger;
    }
    const count = file.readSync(buffer.subarray(length));
    if (!count) return ok(buffer.subarray(0, length));
    length += count;
  }
  return err({ type: "too large" });
}

function failureOf(thrown: unknown): FileFailure {
  if (isDenial(thrown)) return { type: "denied" };
  const { name, code = name } = Object(thrown);
  if (ABSENT.includes(code)) return { type: "absent" };
  return code === "EISDIR" ? { type: "directory" } : { type: "other", code };
}

export function readFile(path: string | URL): Bytes {
  const url = located(path);
  if (typeof url !== "string" && url.protocol !== "file:") return err({ type: "remote" });
  let file: OpenFile | undefined;
  try {
    file = open(url);
    return readToLimit(file);
  } catch (thrown) {
    return err(failureOf(thrown));
  } finally {
    file?.close();
  }
}

// The process

/** Returns if the host has no way to exit, or forbids it. */
export function exit(code: number): void {
  try {
    if (host.Deno?.exit) host.Deno.exit(code);
    else host.process?.exit?.(code);
  } catch {
    // The caller throws an error that says more.
  }
}
