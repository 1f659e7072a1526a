// The phrases of a generated .env.example. drift.ts looks for the same ones in a stored file, so to
// reword one, keep its old form for the reader, as with `readWhen`.

export const PHRASES = {
  required: "Required",
  optional: "Optional",
  hasDefault: "Has a default",
  defaultInMode: "Has a default in mode",
  optionalInMode: "Optional in mode",
  secret: "Secret.",
  mayBeEmpty: "May be empty.",
  orSet: "Or set",
  formerly: "Formerly",
  forExample: "For example:",
  notWritable: "cannot be written in a .env file.",
  /** Version 1 has it in a variable's comment. Later versions have it in a heading. */
  readWhen: "Read when",
} as const;

/** The comment that stands in for a line which an earlier section has. */
export function pointAbove(name: string): string {
  return `Set ${name} above.`;
}
