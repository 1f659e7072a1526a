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

interface NodeStream {
  isTTY?: boolean;
  columns?: number;
}

type Permission = { name: "env"; variable?: string } | { name: "read"; path: string | URL };

interface Host {
  Deno?: {
    env?: {
      get(name: string): string | undefined;
      set(name: string, value: string): void;
      delete(name: string): void;
      toObject(): object;
    };
    permissions?: { querySync?(permission: Permission): { state: string; partial?: boolean } };
    build?: { os: string };
    openSync?(path: string | URL): OpenFile;
    readFileSync?(path: string | URL): Uint8Array;
    statSync?(path: string | URL): { size: number };
    cwd?(): string;
    exit?(code: number): void;
    stdout?: { isTerminal?(): boolean };
    stderr?: { isTerminal?(): boolean };
    consoleSize?(): { columns: number };
    inspect(value: unknown, options: object): string;
  };
  process?: {
    env?: Record<string, string | undefined>;
    platform?: string;
    stdout?: NodeStream;
    stderr?: NodeStream;
    cwd?(): string;
    exit?(code: number): void;
    getBuiltinModule?(id: "node:fs"): NodeFs | undefined;
    getBuiltinModule?(id: "node:worker_threads"): { isMainThread: boolean } | undefined;
  };
  navigator?: { userAgent?: string };
  WorkerGlobalScope?: unknown;
}

const runtime = globalThis as Host;

export function isWindows(): boolean {
  return runtime.Deno
    ? runtime.Deno.build?.os === "windows"
    : runtime.process?.platform === "win32";
}

// Permissions

/** What refused: a missing allow flag of Deno, one of its deny flags, or Node. */
export type Denier = "no allow flag" | "deny flag" | "node";

function queryPermission(permission: Permission): string {
  const status = attempt(() => runtime.Deno?.permissions?.querySync?.(permission));
  if (!status.ok || !status.value) return "granted"; // The use itself fails if it is not.
  return status.value.partial ? "partial" : status.value.state;
}

/** What Deno would have asked the user about. A prompt that is refused turns that into "denied". */
const askable = new Set<string>();

/**
 * The likely cause if a use is refused. Only before the use can Deno tell its two reasons apart.
 */
function likelyDenier(permission: Permission): Denier {
  const key = JSON.stringify(permission);
  if (askable.has(key)) return "no allow flag";
  const state = queryPermission(permission);
  if (state === "prompt") askable.add(key);
  return state === "denied" ? "deny flag" : "no allow flag";
}

/** Tells a refusal by the runtime's permissions from one by the system. */
export function identifyDenier(
  thrown: unknown,
  likely: Denier = "no allow flag",
): Denier | undefined {
  const { name, code } = Object(thrown);
  if (name === "NotCapable") return likely;
  return code === "ERR_ACCESS_DENIED" ? "node" : undefined;
}

// Variables

/** A browser has none, and nor has a Cloudflare Worker without Node compatibility. */
export function hasEnvironment(): boolean {
  return Boolean(runtime.Deno?.env ?? runtime.process?.env);
}

let isAllGranted: boolean | undefined;

function allowsAllVariables(): boolean {
  return isAllGranted ??= queryPermission({ name: "env" }) === "granted";
}

/** Call this before a variable is used. */
export function variableDenier(variable: string): Denier {
  return allowsAllVariables() ? "no allow flag" : likelyDenier({ name: "env", variable });
}

/** Whether a variable can be read without a prompt. */
export function mayReadVariable(variable: string): boolean {
  return allowsAllVariables() || queryPermission({ name: "env", variable }) === "granted";
}

/** Throws if the name is denied or impossible, or if the value is not UTF-8. */
export function readVariable(name: string): string | undefined {
  if (runtime.Deno?.env) return runtime.Deno.env.get(name);
  const value = runtime.process?.env?.[name];
  return typeof value === "string" ? value : undefined;
}

/** `undefined` unsets it. Throws if the name is denied. */
function writeVariable(name: string, value: string | undefined): void {
  const deno = runtime.Deno?.env;
  if (deno) return value === undefined ? deno.delete(name) : deno.set(name, value);
  const node = runtime.process?.env ?? {};
  if (value === undefined) delete node[name];
  else node[name] = value;
}

/** A variable that could not be set. With no `by`, the host lets no program set it. */
export interface RefusedWrite {
  readonly name: string;
  readonly by: Denier | undefined;
}

/** New values for variables. `undefined` unsets one. */
export type Changes = ReadonlyMap<string, string | undefined>;

/** Makes all of these changes, or else makes none and returns those that were refused. */
export function writeVariables(values: Changes): RefusedWrite[] {
  const before = new Map<string, string | undefined>();
  const refused: RefusedWrite[] = [];
  for (const [name, value] of values) {
    const denier = variableDenier(name);
    try {
      const old = readVariable(name);
      writeVariable(name, value);
      before.set(name, old);
    } catch (thrown) {
      refused.push({ name, by: identifyDenier(thrown, denier) });
    }
  }
  if (refused.length > 0) before.forEach((old, name) => writeVariable(name, old));
  return refused;
}

/** Whether Deno's `process.env`, which is a proxy, needs to be compared with this object. */
function mayBeDenosProcessEnv(source: object): boolean {
  if (allowsAllVariables()) return false; // Then it can be read like any other record.
  const isProcessLoaded = !Object.getOwnPropertyDescriptor(runtime, "process")?.get;
  if (isProcessLoaded) return true;
  const shown = attempt(() => runtime.Deno!.inspect(source, { showProxy: true, depth: -1 }));
  return !shown.ok || shown.value.includes("Proxy");
}

/** Whether a source is the host's own environment. Deno takes 20 ms to load `process`. */
export function isEnvironment(source: object): boolean {
  if (source === runtime.Deno?.env) return true;
  return (!runtime.Deno || mayBeDenosProcessEnv(source)) && source === runtime.process?.env;
}

/** The names in the environment, or none if listing them would need a further permission. */
export function variableNames(): string[] {
  if (!runtime.Deno?.env) return Object.keys(runtime.process?.env ?? {});
  const mayList = ["granted", "partial"].includes(queryPermission({ name: "env" }));
  return mayList ? Object.keys(runtime.Deno.env.toObject()) : [];
}

// Files

/**
 * Why a file could not be read. It contains no part of the host's message, which quotes the path.
 */
export type FileFailure =
  | { readonly type: "absent" | "directory" | "remote" | "too large" | "not text" }
  | { readonly type: "denied"; readonly by: Denier }
  | { readonly type: "other"; readonly code: string };

export type FileContent = Result<Uint8Array, FileFailure>;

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
  const decoded = unwrapOr(attempt(() => decodeURIComponent(url.pathname)), url.pathname);
  return url.host ? `//${url.host}${decoded}` : decoded.replace(SLASH_BEFORE_DRIVE, "");
}

const ABSOLUTE = /^(?:[a-z]:)?[\\/]/i; // /app or C:\app

/** The folder in which a relative path is looked for, if the host reports it. */
export function folderOf(path: string): string | undefined {
  if (ABSOLUTE.test(path)) return undefined;
  return unwrapOr(attempt(() => (runtime.Deno ?? runtime.process)?.cwd?.()), undefined);
}

const NO_FILES = { code: "ENOSYS" };

function open(path: string | URL): OpenFile {
  if (runtime.Deno?.openSync) return runtime.Deno.openSync(path);
  // On the edge runtime of Next.js, this function exists and throws.
  const fs = unwrapOr(attempt(() => runtime.process?.getBuiltinModule?.("node:fs")), undefined);
  if (!fs) throw NO_FILES;
  const file = fs.openSync(path, "r");
  return { readSync: (into) => fs.readSync(file, into), close: () => fs.closeSync(file) };
}

/** Reads to the end or to just past the limit, since a pipe has no size to ask for. */
function readToLimit(file: OpenFile): FileContent {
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

/** The host has switched the function off. A refusal by the system has a code, such as EACCES. */
function isBlocked(thrown: unknown): boolean {
  const { name, code } = Object(thrown);
  return name === "PermissionDenied" && code === undefined;
}

/** Supabase Edge Functions block `openSync`. They allow these two while the program starts. */
function readAtOnce(path: string | URL): FileContent {
  const size = unwrapOr(attempt(() => runtime.Deno?.statSync?.(path).size), 0) ?? 0;
  if (size > MAX_BYTES) return err({ type: "too large" });
  const bytes = runtime.Deno?.readFileSync?.(path);
  if (!bytes) throw NO_FILES;
  return bytes.length > MAX_BYTES ? err({ type: "too large" }) : ok(bytes);
}

function readBytes(path: string | URL): FileContent {
  let file: OpenFile;
  try {
    file = open(path);
  } catch (thrown) {
    if (thrown === NO_FILES || isBlocked(thrown)) return readAtOnce(path);
    throw thrown;
  }
  try {
    return readToLimit(file);
  } finally {
    file.close();
  }
}

/** The system's code for an error, such as ENOENT, or else its name, such as Deno's NotCapable. */
export function codeOf(thrown: unknown): string {
  const { name, code = name } = Object(thrown);
  return code;
}

function classifyFailure(thrown: unknown, likely: Denier): FileFailure {
  const by = identifyDenier(thrown, likely);
  if (by) return { type: "denied", by };
  const code = codeOf(thrown);
  if (ABSENT.includes(code) || isBlocked(thrown)) return { type: "absent" };
  return code === "EISDIR" ? { type: "directory" } : { type: "other", code };
}

export function readFile(path: string | URL): FileContent {
  if (path === "") return err({ type: "absent" }); // Deno throws an error that has no code.
  const url = located(path);
  if (typeof url !== "string" && url.protocol !== "file:") return err({ type: "remote" });
  const denier = likelyDenier({ name: "read", path: url });
  try {
    return readBytes(url);
  } catch (thrown) {
    return err(classifyFailure(thrown, denier));
  }
}

// The process

/** The number of columns, if the stream is a terminal that has a size. */
export function terminalWidth(stream: "stdout" | "stderr"): number | undefined {
  const columns = attempt(() => {
    const { Deno: deno } = runtime;
    if (deno) return deno[stream]?.isTerminal?.() && deno.consoleSize?.().columns;
    return runtime.process?.[stream]?.isTTY && runtime.process[stream].columns;
  });
  return unwrapOr(columns, undefined) || undefined;
}

/** In a worker, an exit ends only that worker or its request, and the failure goes unnoticed. */
function isWorker(): boolean {
  if (runtime.WorkerGlobalScope || runtime.navigator?.userAgent === "Cloudflare-Workers") {
    return true;
  }
  return !runtime.Deno &&
    runtime.process?.getBuiltinModule?.("node:worker_threads")?.isMainThread === false;
}

/** Returns if the host has no way to end the program, or forbids it. */
export function exit(code: number): void {
  try {
    if (isWorker()) return;
    if (runtime.Deno?.exit) runtime.Deno.exit(code);
    else runtime.process?.exit?.(code);
  } catch {
    // The caller throws an error that says more.
  }
}
