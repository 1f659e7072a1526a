import { bool, cleanEnv, num, str, url } from "envalid";
import { each, type Source } from "./names.ts";

const specs = each<unknown>(() => str(), () => num(), () => bool(), () => url());

export const load = (source: Source = Deno.env.toObject()): object => cleanEnv(source, specs);
