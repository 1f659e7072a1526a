// What every kind of schema has in common. A module that contains only types is never loaded.
//
// A node reads a value, says which kinds of input it accepts, and writes its JSON Schema. Each kind
// of schema has those three side by side.
import type { JSON_TYPE_NAMES, Listed } from "../validate/input.ts";
import type { Call, ReadInput } from "./call.ts";
import type { Side } from "./types.ts";

export interface SchemaNode {
  readonly read: ReadInput;
  /** It is a function, since a `lazy` node does not know them when it is declared. */
  readonly accepts: () => readonly InputKind[];
  /** Returns a new object each time, without the annotations or a default. `jsonFor` adds those. */
  readonly json: (document: JsonDocument) => Json;
  readonly annotations?: { readonly [Which in Side]?: Json | undefined } | undefined;
  /**
   * Makes a node that reads in the same way with other parts. That is how `form` and `compile` change
   * a whole tree. They take the JSON Schema from the original, so the copy need not keep it.
   */
  readonly rebuild?: ((replace: ReplacePart) => SchemaNode) | undefined;
  /** Set on the nodes that a form reads by rules of its own. A wrapper of one does not have it. */
  readonly family?: "object" | "record" | "list" | "tuple" | "union" | "format" | "texts";
  /** It returns every input of these types as it is, so generated code need not call it for those. */
  readonly returnsAsIs?: readonly ("string" | "boolean" | "null" | "undefined")[] | undefined;
  /** For an object: where generated code hands over to it. */
  readonly steps?: ObjectSteps;
  /** Its JSON Schema is a `$ref` to the definition of this name. */
  readonly name?: string;
  /** The node that this one only refers to, names or rewords. */
  readonly target?: () => SchemaNode;
  /** If it is a union, the members that read an input which is neither absent nor null. */
  readonly members?: (() => readonly SchemaNode[] | undefined) | undefined;
}

export interface ObjectSteps {
  /** Reads an input, given the results that its first fields have already returned. */
  readonly resume: (input: unknown, call: Call, done: readonly unknown[]) => unknown;
  /** Deals with the other keys, leaves the object's level of depth, and returns the result. */
  readonly finish: (data: Data, values: object, call: Call) => unknown;
}

/** A field of an object also has its key. */
export type ReplacePart = (part: SchemaNode, key?: string) => SchemaNode;

export type FieldNodes = ReadonlyMap<string, SchemaNode>;
export type Data = Readonly<Record<string, unknown>>;

export type InputType = keyof typeof JSON_TYPE_NAMES | "date" | "absent";

/** One kind of input that a node accepts. A parent uses this to choose a member, or to read text. */
export interface InputKind {
  readonly type: InputType | "any";
  /** The only values that it takes. */
  readonly values?: readonly (Listed | null)[];
  /** The user's own message for a missing value. */
  readonly required?: string | undefined;
  readonly isInteger?: boolean;
  /** A text of only white space is a value. */
  readonly keepsSpace?: boolean;
  /** Its limits allow `""`. */
  readonly takesEmpty?: boolean;
  /** The keys of an object. A record has none. */
  readonly fields?: FieldNodes;
  /** What reads the value of any other key. */
  readonly rest?: SchemaNode | undefined;
  /** Each of the `fields` may be left out. */
  readonly isPatch?: boolean | undefined;
  /**
   * For an object that is sent as text: the fields that were sent, with each listed value converted.
   * It returns nothing for input that it cannot read.
   */
  readonly preview?: (input: unknown, call: Call) => Data | undefined;
  /** The items of an array: one node for all, or one for each position of a tuple. */
  readonly items?: readonly SchemaNode[];
  readonly isTuple?: boolean;
  /** What stands between the items of a list in one text. */
  readonly separator?: string | undefined;
  /** What an absent input is replaced with. */
  readonly fallback?: unknown;
}

export type Json = Record<string, unknown>;

/** A JSON Schema that is being written. */
export interface JsonDocument {
  readonly target: string;
  readonly side: Side;
  /** Each node that has a definition, or is getting one. */
  readonly defined: Map<SchemaNode, Definition>;
  /** The finished definitions, by name. */
  readonly definitions: Map<string, Json>;
  /** What to call the definition of a node, given the name that it asks for. */
  readonly nameFor: (node: SchemaNode, wanted: string | undefined) => string;
}

export interface Definition {
  readonly name: string;
  /** The user chose the name. */
  readonly isNamed: boolean;
  /** The description of the `lazy` that named it. */
  readonly description: string | undefined;
}
