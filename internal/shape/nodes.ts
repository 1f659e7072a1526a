// The nodes of the description tree. They are plain data with string tags, so one copy of the library
// can load and list what another copy declared.
import type { Validation } from "../../validate.ts";
import type { Format, Remark } from "./format.ts";
import type { ReaderOptions, Shape } from "./public_types.ts";

export interface VariableNode {
  readonly "~upfront": "variable";
  readonly name: string;
  readonly format: Format;
  readonly options: ReaderOptions<unknown>;
  /** What the outermost `prefix` has put before the name. */
  readonly prefix?: string;
}

export interface MapNode {
  readonly "~upfront": "map";
  readonly shape: Shape;
  readonly f: (value: unknown) => unknown;
}

export interface RefineNode {
  readonly "~upfront": "refine";
  readonly shape: Shape;
  readonly rule: (value: unknown) => Validation<unknown, Remark>;
}

export interface OptionalNode {
  readonly "~upfront": "optional";
  readonly shape: Shape;
}

export interface WhenNode {
  readonly "~upfront": "when";
  readonly on: Shape;
  readonly shape: Shape;
}

export interface VariantNode {
  readonly "~upfront": "variant";
  readonly on: VariableNode;
  readonly cases: Readonly<Record<string, Shape>>;
}

export interface IsSetNode {
  readonly "~upfront": "isSet";
  readonly shape: Shape;
}

export interface FirstOfNode {
  readonly "~upfront": "firstOf";
  readonly alternatives: readonly Shape[];
}

export type Node =
  | VariableNode
  | MapNode
  | RefineNode
  | OptionalNode
  | WhenNode
  | VariantNode
  | IsSetNode
  | FirstOfNode;
