export * as fp from "./fp.ts";
export * as validate from "./validate.ts";
export * as parse from "./parse.ts";
export { pipe } from "./fp.ts";
