// The permissions under which a shape loads, worked out before any load.
import {
  envFlag,
  joinFlags,
  neededNames,
  neededPaths,
  needsAll,
  readFlag,
} from "../report/flags.ts";
import { Gate } from "../report/redact.ts";
import type { Shape } from "../shape/public_types.ts";
import { Sources } from "../sources/open.ts";

/**
 * The options of `load` that affect the permissions.
 *
 * @category Types for options
 */
export interface PermissionOptions {
  /** The .env files that it reads. */
  readonly files?: readonly (string | URL)[] | undefined;
  /** It exports their keys, each of which then needs the permission. */
  readonly export?: boolean | undefined;
  /** It needs the same flags either way, since a file may be absent. */
  readonly override?: boolean | undefined;
  /** It needs the same flags either way. */
  readonly requireFiles?: boolean | undefined;
}

/** In the form of a permission set of deno.json. */
export interface Permissions {
  readonly env: readonly string[];
  readonly read: readonly string[];
  readonly all?: true;
}

export function listPermissions(shape: Shape, options: PermissionOptions): Permissions {
  const sources = new Sources({ source: {}, files: options.files });
  const gate = new Gate(shape, sources);
  const env = neededNames(shape, sources, gate, options.export);
  const read = neededPaths(shape, sources, gate);
  return read.some(needsAll) ? { env, read, all: true } : { env, read };
}

export function asFlags({ env, read }: Permissions): string {
  return joinFlags([...env.map(envFlag), ...read.map(readFlag)]);
}
