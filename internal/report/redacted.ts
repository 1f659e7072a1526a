// A finding after the gate: only what may be shown.
import type { Detail, Reason } from "../load/findings.ts";
import type { FirstOfNode, VariableNode } from "../shape/nodes.ts";
import type { Denier, FileFailure, RefusedWrite } from "../sources/host.ts";
import type { Unreadable } from "../sources/open.ts";

export interface Place {
  readonly file?: string | undefined;
  readonly line?: number | undefined;
  /** `file` is the name `NAME_FILE`, instead of a path that may be a secret. */
  readonly isPathHidden?: boolean;
}

/** One variable, or the names of all that a rule received. */
export type Subject = Readonly<
  { name: string; variable: VariableNode } | { inputNames: readonly string[] }
>;

/** Why a value was refused. */
export type Explanation =
  & { readonly hint?: string | undefined }
  & Readonly<
    | { expected: string }
    | { remark: string }
    // The user's code may have quoted a secret. With `isGuess`, only the name suggests that.
    | { isWithheld: true; isGuess: boolean }
  >;

/** The fields of a detail that hold a name, a place or our own words, and never a value. */
export type ShownField =
  | "type"
  | "key"
  | "alias"
  | "winner"
  | "reference"
  | "mode"
  | "meant"
  | "character"
  | "readAs"
  | "message"
  | "firstLine"
  | "used"
  | "later"
  | "higher"
  | "lower";

export type Shown<D> = D extends unknown ? Pick<D, keyof D & ShownField> : never;

export type Redacted =
  & Place
  & Readonly<
    | Shown<Detail> & { name: string }
    // `referrer` is the key whose value refers to the name.
    | { type: "denied"; name: string; by: Denier; referrer?: string }
    | { type: "unreadable"; name: string; why: Unreadable }
    | { type: "line"; name?: string; message: string; isIndirect?: boolean }
    | { type: "both set"; name: string; variable: VariableNode }
    // `through` is the `NAME_FILE` of the variable `name`.
    | { type: "file"; file: string; failure: FileFailure; name?: string; through?: string }
    // `unsetName` is the unset variable that the line only passes on.
    | {
      type: "missing";
      name: string;
      variable: VariableNode;
      reason: Reason | undefined;
      choice: FirstOfNode | undefined;
      hasUnusedFallback: boolean | undefined;
      isEmpty: boolean;
      unsetName: string | undefined;
    }
    | Subject & {
      type: "invalid";
      explanation: Explanation;
      received?: string | undefined;
      itemNumber?: number | undefined;
      fitsUnquoted?: boolean;
      /** The value has a reference that nothing filled in. That is left out for a secret. */
      unfilled?: { reference?: string } | undefined;
    }
    | Subject & { type: "broken rule"; explanation: Explanation }
    | Subject & { type: "untaggable"; kind: string }
    | { type: "undeclared key"; name: string; message: string | undefined }
    | { type: "overridden line"; name: string; winner: string }
    | { type: "blocks export" }
    | RefusedWrite & { type: "not exported" }
    | { type: "no environment" }
  >;
