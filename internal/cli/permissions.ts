// upfront permissions
import { asFlags, permissionsOf } from "../report/permissions.ts";
import type { Shape } from "../shape/tree.ts";
import type { Flags, Output } from "./command.ts";

export function permissions(shape: Shape, { dotenv: files, json }: Flags): Output {
  const needed = permissionsOf(shape, { files });
  return { out: (json ? JSON.stringify(needed, null, 2) : asFlags(needed)) + "\n" };
}
