import * as s from "@upfront/core/schema";
import * as plain from "./upfront.ts";

export const declare = (nameKey: string) => s.compile(plain.declare(nameKey));
export const accepts = plain.accepts;
