// A document while it is edited. Edits are written once, against this, and run on text and on values.
// A "held" value is one that `Reader.hold` has returned: see values/reader.ts.

/** An array or an object of a draft. A step into an array is an index that the caller has checked. */
export interface Container<Node> {
  readonly isArray: boolean;
  /** An array's number of elements. */
  readonly length: number;
  /** What decoding would find at a step, which here may be any string. */
  get(step: string): Node | undefined;
  /** The same, with the values that a repeated key hides. */
  getAll(step: string): Node[];
  /** Replaces an element or a member, or adds a member. */
  put(step: string, node: Node): void;
  insert(index: number, node: Node): void;
  /** Takes out an element, or every occurrence of a key. */
  remove(step: string): void;
}

export interface Draft<Node> {
  root: Node;
  /** `undefined` for a scalar. */
  open(node: Node): Container<Node> | undefined;
  /** A node for a held value. */
  make(held: unknown): Node;
  /** A node that later edits of `node` do not reach. `undefined` if copies have outgrown `maxSize`. */
  copy(node: Node): Node | undefined;
  /** A node's present value, held, with exact numbers. */
  read(node: Node): unknown;
  finish(): unknown;
}

/** An operation of JSON Patch, with a held value. */
export interface Change {
  readonly op: string;
  readonly target: { readonly pointer: string; readonly steps: readonly string[] };
  readonly value: unknown;
}

export interface Edit {
  /** Operations that do the same wherever they succeed and go through objects only. */
  readonly changes: readonly Change[] | undefined;
  /** All the places that it goes to, if those are known. */
  readonly pointers: readonly string[] | undefined;
  /** Whether a document that has no value yet is to be an array, and not an object. */
  readonly startsArray?: boolean;
  apply<Node>(draft: Draft<Node>): void;
}

/** Up to this many pointers are given to the selector. For more, it pays to list whole containers. */
export const MAX_SELECTED_POINTERS = 32;
