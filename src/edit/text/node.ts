// The parts of a document that edits have touched.
import type { Span } from "../../decode/index.js";
import type { TextContainer } from "./container.js";
import type { Lines } from "./layout.js";
import type { Stretch } from "./pieces.js";

/** A value: a stretch of the document, or all of a text that was added. */
export interface TextNode extends Stretch {
  /** The lines for which its text is indented. `undefined` for the encoder's text, until it is given a place. */
  readonly lines: Lines | undefined;
  /** What the first scan found in it, if that holds all that edits will ask for. */
  readonly span: Span | undefined;
  /** Its members, once an edit has gone into it. */
  container: TextContainer | undefined;
}

export function nodeOfText(text: string, lines: Lines | undefined): TextNode {
  return { text, start: 0, end: text.length, lines, span: undefined, container: undefined };
}

/** A member or an element. */
export interface Member {
  /** Where it was written, less the container's `offset`. `undefined` for one that was added. */
  readonly span: Span | undefined;
  /** For one that was added to an object: its key and colon. */
  readonly label: string;
  /** The previous member with the same key. */
  twin: Member | undefined;
  /** Its value, once an edit has asked for it or replaced it. */
  node: TextNode | undefined;
  isRemoved: boolean;
}
