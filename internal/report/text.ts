// Makes text safe for a terminal, and fits it into lines and columns.

const SHORT_ESCAPES: Record<string, string> = { "\n": "\\n", "\r": "\\r", "\t": "\\t" };

function escape(character: string): string {
  return SHORT_ESCAPES[character] ?? `\\u{${character.codePointAt(0)!.toString(16)}}`;
}

/** Escapes what would break a line, steer a terminal or turn the text's direction. */
export function printable(text: string): string {
  const controls = /[\p{Cc}\p{Cs}\u2028-\u202e\u2066-\u2069]/gu; // Slow to build, so not at the top
  return text.replace(controls, escape);
}

/** Shortens a value, and also shows the invisible characters that may be what is wrong with it. */
export function short(text: string, most = 60): string {
  const cut = text.length > most ? `${text.slice(0, most - 1)}…` : text;
  const invisibles = /[\p{Cf}\u00a0]/gu;
  return printable(cut).replace(invisibles, escape);
}

const SPACED_WORD = / *[^ ]+/g;

/**
 * Breaks a text at spaces into lines, the first after `label` and the others after `indent`. A word
 * that is longer than a line stays whole.
 */
export function wrapped(
  label: string,
  text: string,
  indent: string,
  width: number = Infinity,
): string[] {
  const lines = [label];
  for (const word of text.match(SPACED_WORD) ?? []) {
    const line = lines.at(-1)!;
    const breakGainsRoom = line.length > indent.length;
    if (line.length + word.length > width && breakGainsRoom) lines.push(indent + word.trimStart());
    else lines[lines.length - 1] += word;
  }
  return lines.map((line, i) => i < lines.length - 1 ? line.trimEnd() : line);
}

/** A line of a message, whose rest is indented if it has to be broken. */
export function paragraph(text: string, width: number | undefined): string {
  return wrapped("", printable(text), "  ", width).join("\n");
}

export function placeText(file: string, line: number | undefined): string {
  return line ? `${file}:${line}` : file;
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** The width of a column, which one long text does not stretch. */
export function widthOf(texts: readonly string[]): number {
  return texts.reduce((most, text) => Math.max(most, Math.min(text.length, 40)), 0);
}
