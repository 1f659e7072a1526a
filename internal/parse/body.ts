// A request's body to data, and the HTTP status for each way that can fail.
import { andThen, error, map, succeed, type Validation } from "../../validate.ts";
import { withPath } from "../validate/errors.ts";
import { REQUIRED, wrongType } from "../validate/input.ts";
import { MAX_DEPTH, TOO_DEEP } from "../validate/limits.ts";
import type { Problem } from "../validate/problem.ts";
import { isAboutField, nestFields, TOO_MANY_FIELDS, TOO_MANY_GROUPS } from "./form.ts";
import {
  type BodyBytes,
  decodeUtf8,
  JSON_AS_FORM,
  NOT_UTF_8,
  splitUrlEncoded,
} from "./form_bytes.ts";
import { HEAD_TOO_LARGE, NOT_MULTIPART, NOT_TEXT_OR_FILE, splitMultipart } from "./multipart.ts";
import { checkMaxSize, expectedSize, sizeIn, withoutParameters } from "./uploads.ts";

/**
 * Limits on a request's body.
 *
 * @category Types for options
 */
export interface BodyOptions {
  /** The largest size, in bytes. The default is 1 MiB. */
  readonly maxSize?: number | undefined;
  /** The one kind of body to read. By default, both are read. */
  readonly accept?: "json" | "form" | undefined;
}

const DEFAULT_MAX_SIZE = 1_048_576;

// Messages

const WRONG_TYPE = {
  both: "expected JSON or form data; set the Content-Type header to match",
  json: "expected JSON; set the Content-Type header to application/json",
  form: "expected form data; set the Content-Type header to match",
};
const NOT_JSON = "expected valid JSON";
const CUT_SHORT = "the body could not be read to its end";
const ALREADY_READ = "the body has already been read";

function isAboutType(message: string): boolean {
  return message === JSON_AS_FORM || Object.values(WRONG_TYPE).includes(message);
}

function isAboutReading(message: string): boolean {
  const aboutForms = [NOT_UTF_8, NOT_MULTIPART, NOT_TEXT_OR_FILE, HEAD_TOO_LARGE];
  return [NOT_JSON, CUT_SHORT, ALREADY_READ, ...aboutForms].includes(message);
}

/** A visitor can send any header, so the message quotes only a plain one. */
const PLAIN_ENCODING = /^[\w, -]{1,40}$/;

function expectedUnencoded(encoding: string): string {
  const header = PLAIN_ENCODING.test(encoding)
    ? `Content-Encoding: ${encoding}`
    : "Content-Encoding";
  return `expected a body that is not compressed; send it without ${header}`;
}

function isAboutEncoding(message: string): boolean {
  return message === expectedUnencoded(message.split(": ")[1] ?? "");
}

/** The status for a message that no field can have. */
function statusOfBody(message: string): 400 | 413 | 415 | undefined {
  const hasTooMany = message === TOO_MANY_FIELDS || message === TOO_MANY_GROUPS;
  if (hasTooMany || sizeIn("body", message) !== undefined) return 413;
  if (isAboutType(message) || isAboutEncoding(message)) return 415;
  return isAboutReading(message) || isAboutField(message) ? 400 : undefined;
}

export function statusOfErrors(errors: readonly unknown[]): 400 | 413 | 415 | 422 {
  // A field can have these two as well, but then the error has a path or is one of several.
  if (errors.length === 1 && (errors[0] === REQUIRED || errors[0] === TOO_DEEP)) return 400;
  const messages = errors.map((e) => withPath(e).error);
  // A long list of errors mostly repeats a few messages.
  for (const message of new Set(messages)) {
    const status = typeof message === "string" && statusOfBody(message);
    if (status) return status;
  }
  return 422;
}

export function explainBody(message: string): Problem | undefined {
  const max = sizeIn("body", message);
  if (max !== undefined) return { code: "bodySize", max };
  if (isAboutType(message)) return { code: "contentType" };
  if (isAboutEncoding(message)) return { code: "contentEncoding" };
  return isAboutReading(message) ? { code: "body" } : undefined;
}

// Bytes

/** Returns `buffer`, or a larger copy of it, with `chunk` written at `at`. */
function withChunk(buffer: BodyBytes, at: number, chunk: Uint8Array, maxSize: number): BodyBytes {
  const end = at + chunk.byteLength;
  let target = buffer;
  if (end > buffer.length) {
    target = new Uint8Array(Math.max(end, Math.min(buffer.length * 2, maxSize)));
    target.set(buffer);
  }
  target.set(chunk, at);
  return target;
}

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
        return error(expectedSize("body", maxSize));
      }
      buffer = withChunk(buffer, size, chunk.value, maxSize);
      size = end;
    }
  } catch {
    return error(CUT_SHORT);
  }
  return succeed(size === buffer.length ? buffer : buffer.subarray(0, size));
}

// Data

function isDeeperThan(levels: number, data: unknown): boolean {
  if (typeof data !== "object" || data === null) return false;
  if (levels === 0) return true;
  if (Array.isArray(data)) return data.some((item) => isDeeperThan(levels - 1, item));
  for (const key in data) {
    if (isDeeperThan(levels - 1, data[key as keyof object])) return true;
  }
  return false;
}

/** A text that opens few lists and objects cannot be deep, and counting them is quick. */
function mayBeTooDeep(text: string): boolean {
  let count = 0;
  for (const bracket of ["[", "{"]) {
    for (let at = text.indexOf(bracket); at >= 0; at = text.indexOf(bracket, at + 1)) {
      if (++count > MAX_DEPTH) return true;
    }
  }
  return false;
}

function readJson(bytes: BodyBytes): Validation<unknown, string> {
  if (bytes.length === 0) return error(REQUIRED);
  const text = decodeUtf8(bytes);
  if (text === undefined) return error(NOT_JSON);
  let data: unknown;
  try {
    data = JSON.parse(text);
  } catch {
    return error(NOT_JSON);
  }
  return mayBeTooDeep(text) && isDeeperThan(MAX_DEPTH, data) ? error(TOO_DEEP) : succeed(data);
}

function readUrlEncoded(bytes: BodyBytes): Validation<unknown, string> {
  return andThen(splitUrlEncoded(bytes), nestFields);
}

function readMultipart(bytes: BodyBytes, contentType: string): Validation<unknown, string> {
  return andThen(splitMultipart(bytes, contentType), nestFields);
}

type BodyReader = (bytes: BodyBytes, contentType: string) => Validation<unknown, string>;

function readerFor(contentType: string, accept: BodyOptions["accept"]): BodyReader | undefined {
  const type = withoutParameters(contentType);
  const isJson = type === "application/json" || type.endsWith("+json");
  if (isJson) return accept === "form" ? undefined : readJson;
  if (accept === "json") return undefined;
  if (type === "application/x-www-form-urlencoded") return readUrlEncoded;
  return type === "multipart/form-data" ? readMultipart : undefined;
}

// Requests

/** Not `instanceof`, since frameworks have their own classes. Oak's has a `body` that is no stream. */
function isWebRequest(input: unknown): input is Request {
  const { headers, body } = Object(input);
  return typeof headers?.get === "function" && (!body || typeof body.getReader === "function");
}

/** A framework's request or context has one of these. */
const SIGNS_OF_A_REQUEST = ["url", "headers", "req", "request"];

function notARequest(name: "body" | "bytes", input: unknown): Validation<never, string> {
  if (!SIGNS_OF_A_REQUEST.some((key) => key in Object(input))) {
    return error(wrongType("a Request", input));
  }
  throw new TypeError(
    `parse.${name} takes a Request: pass c.req.raw in Hono, ctx.req in Fresh, and ` +
      "ctx.request.source in Oak. In Express and Fastify, pass req.body straight to the validator",
  );
}

function encodingError(headers: Headers): Validation<never, string> | undefined {
  const encoding = headers.get("content-encoding");
  if (!encoding || encoding.toLowerCase() === "identity") return undefined;
  return error(expectedUnencoded(encoding));
}

export async function readRawBody(
  request: unknown,
  options?: Pick<BodyOptions, "maxSize">,
): Promise<Validation<BodyBytes, string>> {
  if (!isWebRequest(request)) return notARequest("bytes", request);
  const { maxSize = DEFAULT_MAX_SIZE } = options ?? {};
  checkMaxSize(maxSize);
  if (request.bodyUsed) return error(ALREADY_READ);
  if (!request.body) return succeed(new Uint8Array());
  // The copy has no spare room, so its `buffer` is the body too.
  return map(await readStream(request.body, maxSize), (bytes) => bytes.slice());
}

export async function readBody(
  request: unknown,
  options?: BodyOptions,
): Promise<Validation<unknown, string>> {
  if (!isWebRequest(request)) return notARequest("body", request);
  const { maxSize = DEFAULT_MAX_SIZE, accept } = options ?? {};
  checkMaxSize(maxSize);
  if (accept !== undefined && accept !== "json" && accept !== "form") {
    throw new TypeError('The accept option is "json" or "form"');
  }
  if (request.bodyUsed) return error(ALREADY_READ);
  const { headers, body } = request;
  const contentType = headers.get("content-type") ?? "";
  if (contentType === "" && !body) return error(REQUIRED);
  const read = readerFor(contentType, accept);
  if (!read) return error(WRONG_TYPE[accept ?? "both"]);
  const bytes = body ? await readStream(body, maxSize) : succeed(new Uint8Array());
  if (bytes.ok === false) return bytes;
  const data = read(bytes.value, contentType);
  // Looked at only after a failure, since a proxy may decompress the body and leave the header.
  return data.ok ? data : encodingError(headers) ?? data;
}
