// What a load can find. These are raw data that may contain secrets, so only report/ turns them
// into text. Each type needs a level in outcome.ts and a message in report/wording.ts.
import type { Entry } from "../dotenv/scan.ts";
import type { Complaint, Remark } from "../shape/format.ts";
import type { FirstOfNode, VariableNode } from "../shape/nodes.ts";
import type { Condition } from "../shape/tree.ts";
import type { FileFailure, RefusedWrite } from "../sources/host.ts";
import type { Fault, Found, Origin } from "../sources/open.ts";

/** A variable that loaded. With no `found`, the value is a default or `undefined`. */
export interface Reading {
  readonly variable: VariableNode;
  readonly found: Found | undefined;
  /** Not yet wrapped as a secret. */
  readonly value: unknown;
  /** An `isSet` looked it up, and nothing parsed it. */
  readonly isOnlyTested?: boolean;
}

/** The readings of a shape. They form a tree like it. */
export interface ReadingTree {
  readonly parts: readonly ReadingTree[];
  readonly reading: Reading | undefined;
}

export interface Line {
  readonly file: string;
  readonly line: number;
}

/** Why the innermost group is being read. */
export type Reason = Condition | { readonly type: "is set"; readonly name: string };

/**
 * What there is to say about a variable. The gate passes on only the fields that `ShownField` in
 * report/redacted.ts lists, and a message cannot use any other.
 */
export type Detail = Readonly<
  | { type: "has NUL" }
  | { type: "typo"; key: string }
  | { type: "joined lines"; key: string }
  | { type: "old name"; alias: string }
  | { type: "read empty"; readAs: string }
  | { type: "suspect value"; message: string }
  | { type: "set twice"; firstLine: number }
  | { type: "cut by another loader"; character: "#" | "$" }
  | { type: "stale reference"; key: string; used: Line | "environment" | undefined; later: Line }
  | { type: "bypassed reference"; key: string; winner: string }
  // Notes. `key` is another name that is set.
  | { type: "ignored alternative"; key: string; higher: Line | undefined }
  | { type: "overridden alternative"; key: string }
  | { type: "skipped blank"; used: Line }
  | { type: "preloaded"; lower: Line }
  | { type: "typo in a later file"; key: string; used: Line }
  | { type: "typo in the environment"; key: string }
  | { type: "without prefix"; key: string }
  | { type: "typo in a reference"; reference: string; key: string }
  | { type: "typo in the mode"; mode: string; meant: string }
  | { type: "unread file name" }
  | { type: "inside another line"; key: string }
  | { type: "value in a comment" }
  | { type: "comment as a value" }
  | { type: "odd value"; message: string }
  | { type: "unused extension" }
  | { type: "empty file in the way" }
>;

/** A detail, with its variable and the place to point to. */
export type Observation = Detail & { readonly variable: VariableNode; readonly at: Origin };

export interface Missing {
  readonly type: "missing";
  readonly variable: VariableNode;
  /** The empty text, if there is one. */
  readonly found: Found | undefined;
  readonly reason: Reason | undefined;
  /** The alternatives, if none of them is set. The variable is the first that they require. */
  readonly choice?: FirstOfNode;
  /** The schema of a `custom` would have accepted an unset variable. */
  readonly hasUnusedFallback?: boolean;
}

export interface Invalid {
  readonly type: "invalid";
  readonly variable: VariableNode;
  readonly found: Found;
  readonly complaint: Complaint;
  readonly fitsUnquoted: boolean;
  /** A reference such as `$(PORT)`, if the text is refused because of it. */
  readonly unfilledReference: string | undefined;
}

export type Finding =
  | Observation
  | Missing
  | Invalid
  | Fault & { readonly variable: VariableNode }
  | Readonly<
    // `inputs` is what the user's code received.
    | { type: "map threw" | "broken rule"; inputs: ReadingTree; remark: Remark }
    | { type: "untaggable"; inputs: ReadingTree; kind: string }
    | { type: "unread file"; path: string; failure: FileFailure }
    // A line that is not an assignment. It is blocking if it may hide a variable that is read.
    | { type: "blocking line" | "skipped line"; entry: Entry; message: string }
    // Notes of `check` on a line. With a `message`, the line is refused.
    | { type: "undeclared key"; entry: Entry; message: string | undefined }
    | { type: "overridden line"; entry: Entry; winner: string }
    | { type: "blocks export"; entry: Entry }
    | RefusedWrite & { type: "not exported" }
    | { type: "no environment" }
  >;
