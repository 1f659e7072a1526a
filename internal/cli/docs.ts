// upfront docs
import { toMarkdown } from "../../generate.ts";
import type { Shape } from "../shape/public_types.ts";
import type { Output } from "./command.ts";

export function docs(shape: Shape): Output {
  return { out: toMarkdown(shape) };
}
