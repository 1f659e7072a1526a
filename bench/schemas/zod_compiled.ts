import * as z from "zod";
import * as plain from "./zod.ts";

export const declare = (nameKey: string) => z.compile(plain.declare(nameKey));
export const accepts = plain.accepts;
