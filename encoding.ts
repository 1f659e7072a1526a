/**
 * Readers for binary keys. They take the options of every reader, and `length` in bytes.
 *
 * This is the only module with a dependency, `@std/encoding`, so `mod.ts` leaves it out.
 *
 * @example
 * ```ts
 * import { env } from "@upfront/core";
 * import { base64 } from "@upfront/core/encoding";
 * import { assertEquals } from "@std/assert";
 *
 * const shape = { key: base64("SIGNING_KEY", { length: 3, secret: true }) };
 * const config = env.loadOrThrow(shape, { source: { SIGNING_KEY: "AQID" } });
 * assertEquals(config.key.reveal(), new Uint8Array([1, 2, 3]));
 * ```
 * @module
 */
import { decodeBase64, encodeBase64 } from "@std/encoding/base64";
import { decodeBase64Url, encodeBase64Url } from "@std/encoding/base64url";
import { decodeHex, encodeHex } from "@std/encoding/hex";
import type { Config, KnownOptions, Loaded, NoOptions, Optional, ReaderOptions } from "./env.ts";
import { mismatch } from "./internal/parse/mismatch.ts";
import type { Reader } from "./internal/shape/reader_types.ts";
import { reader } from "./internal/shape/readers.ts";
import { succeed } from "./validate.ts";

/**
 * The options of these readers alone.
 *
 * @category Types for options
 */
export interface BytesOptions {
  /** The exact number of bytes. */
  readonly length?: number | undefined;
}

/**
 * A `Uint8Array<ArrayBuffer>`, which Web Crypto accepts, in a form that TypeScript 5.4 can read.
 *
 * @category Types for signatures
 */
export type Bytes = ReturnType<Uint8Array["slice"]>;

interface Codec {
  readonly type: "base64" | "base64url" | "hex";
  readonly wellFormed: (text: string) => boolean;
  readonly decode: (text: string) => Uint8Array;
  readonly encode: (bytes: Uint8Array) => string;
}

interface NodeBuffer {
  from(data: string | Uint8Array, encoding?: string): Uint8Array & { toString(as: string): string };
}

/** `@std/encoding` needs `ArrayBuffer.prototype.transfer`, which Node 20 lacks. */
function forHost(codec: Codec): Codec {
  if ("transfer" in ArrayBuffer.prototype) return codec;
  const { Buffer } = globalThis as { Buffer?: NodeBuffer };
  return !Buffer ? codec : {
    ...codec,
    decode: (text) => Buffer.from(text, codec.type),
    encode: (bytes) => Buffer.from(bytes).toString(codec.type),
  };
}

function bytesReader(codec: Codec): Reader<Bytes, BytesOptions> {
  const { type, wellFormed } = codec;
  const expected = ({ length }: BytesOptions): string =>
    `${length === undefined ? "" : `${length} `}bytes in ${type}`;
  return reader<Bytes, BytesOptions>({
    type,
    expected,
    // The encoder may detach the buffer of what it is given, and a Buffer's `slice` is not a copy.
    write: (bytes) => forHost(codec).encode(new Uint8Array(bytes)),
    parse(wrapped, options = {}) {
      const text = wrapped.replace(/\s/g, ""); // Tools such as openssl wrap their output.
      if (!wellFormed(text)) return mismatch(expected(options));
      const bytes = new Uint8Array(forHost(codec).decode(text.replaceAll("=", "")));
      if (bytes.length === (options.length ?? bytes.length)) return succeed(bytes);
      return mismatch(expected(options), `it has ${bytes.length}`);
    },
  });
}

/** Padding is whole or absent. */
function isBase64(text: string, alphabet: RegExp): boolean {
  return alphabet.test(text) &&
    (text.endsWith("=") ? text.length % 4 === 0 : text.length % 4 !== 1);
}

const BASE64: Codec = {
  type: "base64",
  wellFormed: (text) => isBase64(text, /^[A-Za-z\d+/]*={0,2}$/),
  decode: decodeBase64,
  encode: encodeBase64,
};

const BASE64URL: Codec = {
  type: "base64url",
  wellFormed: (text) => isBase64(text, /^[\w-]*={0,2}$/),
  decode: decodeBase64Url,
  encode: encodeBase64Url,
};

const HEX: Codec = {
  type: "hex",
  wellFormed: (text) => text.length % 2 === 0 && /^[\da-f]*$/i.test(text),
  decode: decodeHex,
  encode: encodeHex,
};

/**
 * Reads base64, with or without padding.
 *
 * @param name The name of the variable.
 * @param [options] The common reader options, plus `length`, the exact number of bytes.
 *
 * @example
 * ```ts
 * import { env } from "@upfront/core";
 * import { base64 } from "@upfront/core/encoding";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(env.loadOrThrow(base64("SEED"), { source: { SEED: "/w==" } }), new Uint8Array([255]));
 * ```
 * @category Readers
 */
export function base64<
  const O extends ReaderOptions<Bytes> & BytesOptions | undefined = NoOptions & BytesOptions,
>(
  name: string,
  options: Optional<KnownOptions<O, ReaderOptions<Bytes> & BytesOptions>>,
): Config<Loaded<Bytes, O>> {
  return bytesReader(BASE64)<O>(name, options);
}

/**
 * Reads the base64 of URLs, with `-` and `_`, with or without padding.
 *
 * @param name The name of the variable.
 * @param [options] The common reader options, plus `length`, the exact number of bytes.
 *
 * @example
 * ```ts
 * import { env } from "@upfront/core";
 * import { base64url } from "@upfront/core/encoding";
 * import { assertEquals } from "@std/assert";
 *
 * const seed = env.loadOrThrow(base64url("SEED"), { source: { SEED: "_w" } });
 * assertEquals(seed, new Uint8Array([255]));
 * ```
 * @category Readers
 */
export function base64url<
  const O extends ReaderOptions<Bytes> & BytesOptions | undefined = NoOptions & BytesOptions,
>(
  name: string,
  options: Optional<KnownOptions<O, ReaderOptions<Bytes> & BytesOptions>>,
): Config<Loaded<Bytes, O>> {
  return bytesReader(BASE64URL)<O>(name, options);
}

/**
 * Reads hexadecimal, in either case.
 *
 * @param name The name of the variable.
 * @param [options] The common reader options, plus `length`, the exact number of bytes.
 *
 * @example
 * ```ts
 * import { env } from "@upfront/core";
 * import { hex } from "@upfront/core/encoding";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(env.loadOrThrow(hex("SEED"), { source: { SEED: "fF" } }), new Uint8Array([255]));
 * ```
 * @category Readers
 */
export function hex<
  const O extends ReaderOptions<Bytes> & BytesOptions | undefined = NoOptions & BytesOptions,
>(
  name: string,
  options: Optional<KnownOptions<O, ReaderOptions<Bytes> & BytesOptions>>,
): Config<Loaded<Bytes, O>> {
  return bytesReader(HEX)<O>(name, options);
}
