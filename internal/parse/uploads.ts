// The size and the type of what a client uploads.
import { error, succeed, type Validation } from "../../validate.ts";
import type { Problem } from "../validate/problem.ts";
import { readWrittenSize, writeSize } from "./quantities.ts";

/** `text/csv` from `Text/CSV; charset=utf-8`. */
export function withoutParameters(contentType: string): string {
  const end = contentType.indexOf(";");
  return (end < 0 ? contentType : contentType.slice(0, end)).trim().toLowerCase();
}

export function expectedSize(what: "file" | "body", maxSize: number): string {
  return `expected a ${what} of at most ${writeSize(maxSize, " bytes")}`;
}

/** The limit in a message that `expectedSize` makes. */
export function sizeIn(what: "file" | "body", message: string): number | undefined {
  const maxSize = readWrittenSize(message.split(" at most ")[1] ?? "");
  return maxSize >= 0 && message === expectedSize(what, maxSize) ? maxSize : undefined;
}

export function checkMaxSize(maxSize: number): void {
  if (!(maxSize >= 0)) throw new TypeError("The maxSize option is a number of bytes");
}

// Files

/**
 * Limits on a file.
 *
 * @category Types for options
 */
export interface FileOptions {
  /** The largest size, in bytes. */
  readonly maxSize?: number | undefined;
  /** The allowed media types, such as `"application/pdf"` or `"image/*"`. */
  readonly types?: readonly string[] | undefined;
}

function matchesType(file: File, allowed: string): boolean {
  const [group, subtype] = withoutParameters(allowed).split("/");
  const [ownGroup, ownSubtype] = withoutParameters(file.type).split("/");
  return (group === "*" || group === ownGroup) && (subtype === "*" || subtype === ownSubtype);
}

function expectedFileType(types: readonly string[]): string {
  return `expected a file of type ${types.join(" or ")}`;
}

export function checkFileOptions({ maxSize = Infinity, types }: FileOptions): void {
  checkMaxSize(maxSize);
  if (types?.some((type) => !type.includes("/"))) {
    throw new TypeError('The types option lists media types, such as "image/png"');
  }
}

export function checkFile(file: File, options?: FileOptions): Validation<File, string> {
  const { maxSize = Infinity, types } = options ?? {};
  checkFileOptions({ maxSize, types });
  if (file.size > maxSize) return error(expectedSize("file", maxSize));
  return !types || types.some((type) => matchesType(file, type))
    ? succeed(file)
    : error(expectedFileType(types));
}

export function explainFile(message: string): Problem | undefined {
  const max = sizeIn("file", message);
  if (max !== undefined) return { code: "fileSize", max };
  const listed = message.slice(expectedFileType([]).length).split(" or ");
  const types = listed.filter((type) => type.includes("/"));
  return message === expectedFileType(types) ? { code: "fileType", types } : undefined;
}
