// What a client uploads, within limits on its size and type: a request's body, and a file in it.
import { error, succeed, type Validation } from "../../validate.ts";
import type { Awaitable } from "../fp/types.ts";
import { nestFields } from "./form.ts";
import { writeSize } from "./quantities.ts";

/** `text/csv` from `Text/CSV; charset=utf-8`. */
function withoutParameters(contentType: string): string {
  return contentType.split(";", 1)[0]!.trim().toLowerCase();
}

function sizeError(what: string, maxSize: number): Validation<never, string> {
  return error(`expected a ${what} of at most ${writeSize(maxSize, " bytes")}`);
}

function checkMaxSize(maxSize: number): void {
  if (!(maxSize >= 0)) throw new TypeError("The maxSize option is a number of bytes");
}

// Files

/** Limits on a file. */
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

export function checkFile(file: File, options?: FileOptions): Validation<File, string> {
  const { maxSize = Infinity, types } = options ?? {};
  checkMaxSize(maxSize);
  if (types?.some((type) => !type.includes("/"))) {
    throw new TypeError('The types option lists media types, such as "image/png"');
  }
  if (file.size > maxSize) return sizeError("file", maxSize);
  return !types || types.some((type) => matchesType(file, type))
    ? succeed(file)
    : error(`expected a file of type ${types.join(" or ")}`);
}

// Bodies

/** Limits on a request's body. */
export interface BodyOptions {
  /** The largest size, in bytes. The default is 1 MiB. */
  readonly maxSize?: number | undefined;
}

const DEFAULT_MAX_SIZE = 1_048_576;

type BodyBytes = Uint8Array<ArrayBuffer>;

/** Counts the bytes as they arrive, since Content-Length may be absent or false. */
async function readStream(
  stream: ReadableStream<Uint8Array>,
  maxSize: number,
): Promise<Validation<BodyBytes, string>> {
  let buffer = new Uint8Array(0);
  let size = 0;
  try {
    const reader = stream.getReader();
    for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
      const end = size + chunk.value.byteLength;
      const fits = end <= maxSize; // Also false for a chunk that has no length in bytes
      if (!fits) {
        // Not awaited: for a cloned request, it settles only once the clone is cancelled too.
        reader.cancel().catch(() => {});
        return sizeError("body", maxSize);
      }
      if (end > buffer.length) {
        const larger = new Uint8Array(Math.max(end, Math.min(buffer.length * 2, maxSize)));
        larger.set(buffer);
        buffer = larger;
      }
      buffer.set(chunk.value, size);
      size = end;
    }
  } catch {
    return error("the body could not be read to its end");
  }
  return succeed(buffer.subarray(0, size));
}

/** It throws for bytes that are not UTF-8, which would otherwise be replaced. */
function decodeStrictly(bytes: BodyBytes): string {
  return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
}

function readJson(bytes: BodyBytes): Validation<unknown, string> {
  if (bytes.length === 0) return error("is required");
  try {
    return succeed(JSON.parse(decodeStrictly(bytes)));
  } catch {
    return error("expected valid JSON");
  }
}

const STRAY_PERCENT = /%(?![\da-f]{2})/gi;

function readUrlEncoded(bytes: BodyBytes): Validation<unknown, string> {
  let text: string;
  try {
    text = decodeStrictly(bytes);
    decodeURIComponent(text.replace(STRAY_PERCENT, "%25")); // Throws for escapes that are not UTF-8
  } catch {
    return error("expected form data in UTF-8");
  }
  return nestFields(new URLSearchParams(`&${text}`)); // Without the &, a first ? would be dropped.
}

const BOUNDARY = /;\s*boundary="?([^";]+)/i;
/** How many bytes at the end of a body are searched for the closing boundary. */
const TAIL_SIZE = 4096;

/** Deno drops the last field of a body that is cut short, and reports no error. */
function hasClosingBoundary(bytes: BodyBytes, contentType: string): boolean {
  const boundary = BOUNDARY.exec(contentType)?.[1]?.trim();
  return new TextDecoder().decode(bytes.subarray(-TAIL_SIZE)).includes(`--${boundary}--`);
}

async function readMultipart(
  bytes: BodyBytes,
  contentType: string,
): Promise<Validation<unknown, string>> {
  const response = new Response(bytes, { headers: { "content-type": contentType } });
  const data = await response.formData().catch((): undefined => undefined);
  return data && hasClosingBoundary(bytes, contentType)
    ? nestFields(data)
    : error("expected valid form data");
}

const JSON_TYPE = /^application\/json$|\+json$/;

type BodyReader = (bytes: BodyBytes, contentType: string) => Awaitable<Validation<unknown, string>>;

function readerFor(contentType: string): BodyReader | undefined {
  const type = withoutParameters(contentType);
  if (JSON_TYPE.test(type)) return readJson;
  if (type === "application/x-www-form-urlencoded") return readUrlEncoded;
  return type === "multipart/form-data" ? readMultipart : undefined;
}

export async function readBody(
  request: Request,
  options?: BodyOptions,
): Promise<Validation<unknown, string>> {
  const { maxSize = DEFAULT_MAX_SIZE } = options ?? {};
  checkMaxSize(maxSize);
  if (request.bodyUsed) return error("the body has already been read");
  const contentType = request.headers.get("content-type") ?? "";
  if (contentType === "" && !request.body) return error("is required");
  const read = readerFor(contentType);
  if (!read) return error("expected JSON or form data; set the Content-Type header to match");
  const bytes = request.body ? await readStream(request.body, maxSize) : succeed(new Uint8Array());
  return bytes.ok === true ? await read(bytes.value, contentType) : bytes;
}
