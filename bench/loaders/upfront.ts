import { env } from "@upfront/core";
import { each, type Source } from "./names.ts";

const shape = each<env.Shape>(env.string, env.int, env.flag, env.url);

export const load = (source?: Source): object => env.loadOrThrow(shape, { source });
