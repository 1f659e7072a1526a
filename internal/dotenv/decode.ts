// The bytes of a .env file to text with LF line ends.

/** The most that a .env file or a mounted value may hold. */
export const MAX_BYTES = 4 * 1024 * 1024;

export const TOO_LARGE = "the file is larger than the limit of 4 MiB";

export interface Decoded {
  readonly text: string;
  /** Some bytes did not decode, and U+FFFD stands for them. */
  readonly damaged: boolean;
}

export function tooLarge(input: string | Uint8Array): boolean {
  if (input.length > MAX_BYTES) return true;
  // A UTF-16 code unit takes at most three bytes.
  return typeof input === "string" && input.length * 3 > MAX_BYTES &&
    new TextEncoder().encode(input).length > MAX_BYTES;
}

/** With no byte-order mark, UTF-16 shows by the zero byte in its first, ASCII, character. */
function encodingOf([first, second]: Uint8Array): string {
  if (first === 0xff && second === 0xfe || first && second === 0) return "utf-16le";
  if (first === 0xfe && second === 0xff || first === 0 && second) return "utf-16be";
  return "utf-8";
}

/** Decodes UTF-8 or UTF-16, and drops a byte-order mark. */
export function decodeBytes(bytes: Uint8Array): Decoded {
  const encoding = encodingOf(bytes);
  try {
    return { text: new TextDecoder(encoding, { fatal: true }).decode(bytes), damaged: false };
  } catch {
    return { text: new TextDecoder(encoding).decode(bytes), damaged: true };
  }
}

/** `echo A=1 >> .env` on a UTF-16 file adds bytes that would pass for Chinese text. */
function endsInAscii(bytes: Uint8Array): boolean {
  if (encodingOf(bytes) === "utf-8") return false;
  const tail = new TextDecoder().decode(bytes.subarray(bytes.lastIndexOf(0) + 1));
  return /^(?:export )?(?:[\w.-]{2,}=|\w=.*\r?\n)/m.test(tail);
}

export function decode(input: string | Uint8Array): Decoded {
  let { text, damaged } = typeof input === "string"
    ? { text: input, damaged: false }
    : decodeBytes(input);
  // A NUL is how the scanner knows mixed encodings, whichever came first.
  if (typeof input !== "string" && endsInAscii(input)) text += "\0";
  return { text: text.includes("\r") ? text.replace(/\r\n?/g, "\n") : text, damaged };
}
