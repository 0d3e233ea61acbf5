// Edits text. One scan checks the document and finds the places; the changes are noted, and spliced in at the end.
// A container that this scan did not go into is scanned by itself when an edit first does.
import { Size } from "../../../assembly/shared/layout.js";
import {
  ANY,
  check,
  compileSelector,
  decode,
  decodeWide,
  detectEncoding,
  findSpans,
  isPlainUtf8,
  type Selector,
  selectorOf,
  slice,
  type Span,
  UTF8,
} from "../../decode/index.js";
import { encodeText } from "../../encode/index.js";
import { indentStep, spacedColon } from "../../values/gap.js";
import { type Settings, variant } from "../../options/settings.js";
import type { Chunk } from "../../values/input.js";
import { toPlainData } from "../../values/plain.js";
import type { Reader } from "../../values/reader.js";
import { findSeparatorAfterComment, isBreak, opens, unitAt } from "../../values/tokens.js";
import type { Draft, Edit } from "../draft.js";
import { PatchError } from "../error.js";
import { withExactNumbers } from "../exact.js";
import { isBlank, withContainer } from "./blank-document.js";
import { allowsBreaksInStrings, allowsComments, breakAt, findBreak, indentBefore } from "./lines.js";
import { nodeOfText, type OwnerDocument, TextContainer, type TextNode } from "./container.js";
import { editDirectly } from "./direct.js";
import { isEmpty, layOut, type Lines, linesInside, type Marks, marksOf, reindent } from "./layout.js";
import { encodeWide, joinLike, joinText, type Piece } from "./pieces.js";
import { simpleText } from "./scalar.js";
import { type Part, partsOf } from "./splice.js";

let everyMember: Selector | undefined;
const selectEveryMember = (): Selector => (everyMember ??= compileSelector([[ANY]], "spans"));

/** For reading a part of a document that has passed its limits as a whole. */
const settingsForParts = variant({ allowNonref: true, maxSize: 0, maxDepth: Size.Depth, utf8: true });
const withoutMaxSize = variant({ maxSize: 0 });
const withoutLayout = variant({
  replacer: undefined,
  allowNonref: true,
  indent: false,
  spaceBefore: false,
  spaceAfter: false,
  finalNewline: false,
});

const DEFAULT_STEP = "  ";

function refuseSeparatorAfterComment(text: Chunk): void {
  const at = findSeparatorAfterComment(text);
  if (at < 0) return;
  const reason = `cannot edit text in which U+2028 or U+2029 ends a comment, as at offset ${at}: use a newline`;
  throw new PatchError("INVALID_OPERATION", reason, "");
}

/** The line end for places that show none: the one after the document's value, or else its first. */
function newlineOf(text: Chunk, end: number, settings: Settings): string {
  if (isBreak(unitAt(text, end))) return breakAt(text, end);
  // Only the options break a line at such a place, so a document of one long line is not searched in vain.
  return (settings.indent && findBreak(text, 0)) || "\n";
}

class TextDraft implements Draft<TextNode>, OwnerDocument {
  readonly keepsFirst: boolean;
  readonly isSelected: boolean;
  #root: TextNode;
  readonly #document: TextNode;
  readonly #settings: Settings;
  readonly #reader: Reader;
  #copied = 0;

  constructor(text: Chunk, span: Span, isSelected: boolean, settings: Settings, reader: Reader) {
    this.isSelected = isSelected;
    if (settings.json5) refuseSeparatorAfterComment(text);
    const { start, end } = span;
    // The options lay out only what has no neighbours to follow.
    const step = settings.indent ? indentStep(settings) : DEFAULT_STEP;
    const newline = newlineOf(text, end, settings);
    const lines = { isBroken: settings.indent, newline, indent: indentBefore(text, start), step };
    this.#root = this.#document = { text, start, end, lines, span, container: undefined };
    this.keepsFirst = settings.duplicateKeys === "first";
    this.#settings = settings;
    this.#reader = reader;
  }

  get root(): TextNode {
    return this.#root;
  }

  set root(node: TextNode) {
    const old = this.#document;
    let lines = old.lines!;
    if (opens(unitAt(old.text, old.start))) lines = { ...linesInside(old, lines), indent: lines.indent };
    this.#root = this.#laidOut(node, lines, () => this.#marksAt(old, lines));
  }

  /** Whether the top level was replaced, or has gained or lost a member. */
  get isReshaped(): boolean {
    return this.#root !== this.#document || this.#root.container?.isReshaped === true;
  }

  open(node: TextNode): TextContainer | undefined {
    const { text, start, end, span } = node;
    if (node.container || !opens(unitAt(text, start))) return node.container;
    const opened =
      span ?? findSpans(slice(text, start, end), selectEveryMember(), settingsForParts(this.#settings));
    return (node.container = new TextContainer(node, opened, this));
  }

  make(held: unknown): TextNode {
    const plain = toPlainData(held, this.#reader, this.#settings.maxDepth);
    return nodeOfText(this.encode(plain), undefined);
  }

  copy(node: TextNode): TextNode | undefined {
    const text = this.#textOf(node);
    const { maxSize } = this.#settings;
    this.#copied += text.length;
    return maxSize > 0 && this.#copied > maxSize ? undefined : nodeOfText(text, node.lines);
  }

  read(node: TextNode): unknown {
    return decode(this.#textOf(node), withExactNumbers(settingsForParts(this.#settings)));
  }

  finish(): Piece[] {
    const { text, start, end, lines } = this.#document;
    return this.#flatten([
      { text, start: 0, end: start },
      { node: this.#root, indent: lines!.indent },
      { text, start: end, end: text.length },
    ]);
  }

  marksOf({ node, lines }: TextContainer): Marks {
    return this.#marksAt(node, lines);
  }

  encode(plain: unknown): string {
    return simpleText(plain, this.#settings) ?? encodeText(plain, withoutLayout(this.#settings));
  }

  place(node: TextNode, container: TextContainer, old?: TextNode): TextNode {
    let { lines } = container;
    // What replaces a container on one line stays on one line.
    if (lines.isBroken && old && opens(unitAt(old.text, old.start)) && !isEmpty(old)) {
      lines = { ...lines, isBroken: linesInside(old, lines).isBroken };
    }
    return this.#laidOut(node, lines, () => container.marks);
  }

  /** Lays out the encoder's text. What was moved or copied keeps its own layout. */
  #laidOut(node: TextNode, lines: Lines, marks: () => Marks): TextNode {
    if (node.lines) return node;
    const json = (node.text as string).trim();
    return nodeOfText(opens(json.charCodeAt(0)) ? layOut(json, lines, marks()) : json, lines);
  }

  #marksAt(node: TextNode, lines: Lines): Marks {
    return marksOf(node, this.#document, lines, spacedColon(this.#settings));
  }

  #textOf(node: TextNode): string {
    return joinText(this.#flatten([{ node, indent: node.lines!.indent }]));
  }

  #flatten(parts: Part[]): Piece[] {
    const pieces: Piece[] = [];
    const pending = parts.reverse();
    for (let part; (part = pending.pop()) !== undefined;) {
      if (typeof part === "string" || !("node" in part)) {
        pieces.push(part);
        continue;
      }
      const { node, indent } = part;
      if (indent !== node.lines!.indent && !allowsBreaksInStrings(this.#settings)) {
        pieces.push(reindent(this.#textOf(node), node.lines!.indent, indent));
      } else if (node.container) {
        const inner = partsOf(node.container);
        for (let i = inner.length - 1; i >= 0; i--) pending.push(inner[i]);
      } else pieces.push(node);
    }
    return pieces;
  }
}

/** Text for text, and for bytes, bytes in the same encoding. */
export function editText(input: Chunk, settings: Settings, reader: Reader, edit: Edit): Chunk {
  const encoding =
    typeof input === "string" || isPlainUtf8(input) ? UTF8 : detectEncoding(input, settings.utf8);
  const isWide = encoding.width > 1;
  const text = isWide ? decodeWide(input as Uint8Array, encoding, true)[0] : input;
  const hasValue = !isBlank(text, input, settings);
  // Faults and limits go by the bytes as they were given.
  if (isWide && hasValue) check(input, settings);
  const document = hasValue ? text : withContainer(text, edit.startsArray === true);
  const isSelected = edit.pointers !== undefined && !allowsComments(settings);
  const selector = isSelected ? selectorOf(edit.pointers, "spans") : selectEveryMember();
  const span = findSpans(document, selector, document === input ? settings : withoutMaxSize(settings));
  let pieces = isSelected && edit.changes ? editDirectly(text, span, edit.changes, settings) : undefined;
  if (pieces === undefined) {
    const draft = new TextDraft(document, span, isSelected, settings, reader);
    edit.apply(draft);
    pieces = hasValue || draft.isReshaped ? draft.finish() : [{ text, start: 0, end: text.length }];
  }
  const edited = joinLike(text, pieces);
  return isWide ? encodeWide(edited as string, encoding) : edited;
}
