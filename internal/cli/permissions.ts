// upfront permissions
import { toPermissions } from "../../generate.ts";
import type { Shape } from "../shape/tree.ts";
import type { Flags, Output } from "./command.ts";

export function permissions(shape: Shape, { "env-file": files }: Flags): Output {
  return { out: toPermissions(shape, { files }) + "\n" };
}
