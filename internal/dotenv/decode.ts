// The bytes of a .env file to text with LF line ends.

/** The maximum size of a .env file or a mounted value. */
export const MAX_BYTES: number = 4 * 1024 * 1024;

export const TOO_LARGE = "the file is larger than the limit of 4 MiB";

export interface Decoded {
  readonly text: string;
  /** Some bytes did not decode, and U+FFFD replaces them. */
  readonly isDamaged: boolean;
}

export function tooLarge(input: string | Uint8Array): boolean {
  if (input.length > MAX_BYTES) return true;
  // A UTF-16 code unit takes at most three bytes.
  return typeof input === "string" && input.length * 3 > MAX_BYTES &&
    new TextEncoder().encode(input).length > MAX_BYTES;
}

/**
 * With no byte-order mark, UTF-16 is recognised by the zero byte in its first, ASCII, character.
 */
function detectEncoding([first, second]: Uint8Array): string {
  if (first === 0xff && second === 0xfe) return "utf-16le";
  if (first === 0xfe && second === 0xff) return "utf-16be";
  if (first && second === 0) return "utf-16le";
  if (first === 0 && second) return "utf-16be";
  return "utf-8";
}

/** Decodes UTF-8 or UTF-16, and drops a byte-order mark. */
export function decodeBytes(bytes: Uint8Array): Decoded {
  const encoding = detectEncoding(bytes);
  try {
    return { text: new TextDecoder(encoding, { fatal: true }).decode(bytes), isDamaged: false };
  } catch {
    return { text: new TextDecoder(encoding).decode(bytes), isDamaged: true };
  }
}

const ASSIGNMENT = /^(?:export )?(?:[\w.-]{2,}=|\w=.*\r?\n)/m; // NEXT=

/** `echo A=1 >> .env` on a UTF-16 file adds bytes that would decode as Chinese text. */
function endsInAscii(bytes: Uint8Array): boolean {
  if (detectEncoding(bytes) === "utf-8") return false;
  const tail = bytes.subarray(bytes.lastIndexOf(0) + 1);
  return ASSIGNMENT.test(new TextDecoder().decode(tail));
}

function withLineFeeds(text: string): string {
  return text.includes("\r") ? text.replace(/\r\n?/g, "\n") : text;
}

export function decode(input: string | Uint8Array): Decoded {
  if (typeof input === "string") return { text: withLineFeeds(input), isDamaged: false };
  const { text, isDamaged } = decodeBytes(input);
  // A NUL is how the scanner knows mixed encodings, whichever came first.
  const mark = endsInAscii(input) ? "\0" : "";
  return { text: withLineFeeds(text) + mark, isDamaged };
}
