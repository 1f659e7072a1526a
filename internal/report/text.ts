// Makes text safe for a terminal, and fits it into lines and columns.
import { escaped, printable } from "../validate/format.ts";

/** Shortens a value, and also shows the invisible characters that may be what is wrong with it. */
export function short(text: string, most = 60): string {
  const cut = text.length > most ? `${text.slice(0, most - 1)}…` : text;
  const invisibles = /[\p{Cf}\u00a0]/gu;
  return printable(cut).replace(invisibles, escaped);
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

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** The width of a column, which one long text does not stretch. */
export function widthOf(texts: readonly string[]): number {
  return texts.reduce((most, text) => Math.max(most, Math.min(text.length, 40)), 0);
}
