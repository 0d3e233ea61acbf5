import type { Dialect } from "../drafts.js";
import type { Node } from "../evaluate.js";

/** What keywords are compiled with. Their values have passed the meta-schema. */
export interface Context {
  /** The node being filled. */
  readonly node: Node;
  readonly dialect: Dialect;
  readonly assertsFormats: boolean;
  /** The value of a keyword, if the schema has it and the dialect knows it. */
  read<Value>(keyword: string): Value | undefined;
  /** The node of the subschema that a keyword holds, itself or at `step`. */
  child(keyword: string, step?: string | number): Node | undefined;
  /** The nodes of a keyword's list of subschemas. */
  children(keyword: string): Node[];
  /** The node that a reference names, and the name of its dynamic anchor if that is how it was named. */
  follow(keyword: string, reference: string): { target: Node; anchor: string | undefined };
  regExp(keyword: string, pattern: string): RegExp;
}

/** `count` things, in words. */
export function counted(count: unknown, one: string, many = `${one}s`): string {
  return `${count} ${count === 1 ? one : many}`;
}
