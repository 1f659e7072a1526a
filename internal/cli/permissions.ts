// upfront permissions
import { asFlags, listPermissions } from "../generate/permissions.ts";
import type { Shape } from "../shape/public_types.ts";
import type { Flags, Output } from "./command.ts";

export function permissions(shape: Shape, flags: Flags): Output {
  const needed = listPermissions(shape, { files: flags.files, export: flags["export-env"] });
  return { out: (flags.json ? JSON.stringify(needed, null, 2) : asFlags(needed)) + "\n" };
}
