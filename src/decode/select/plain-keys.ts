// The rules on keys concern the whole document. But the shapes on a tape mostly show, with no object built,
// that there is nothing to refuse or drop.
import { Mode } from "../../../assembly/shared/scanner.js";
import { Special, Tag } from "../../../assembly/shared/tape.js";
import { words } from "../../backend/index.js";
import type { Chunk } from "../../values/input.js";
import { isOneValue } from "../builder/events.js";
import { shapeAt } from "../builder/shapes.js";
import { beginTape, reader } from "../builder/tape.js";
import { buildValue } from "../builder/values.js";
import { decodeDocument } from "../document.js";
import { UnplacedError } from "../errors/decode-error.js";
import { scanOneWindow } from "../scan/one-window.js";
import type { DecodeSettings } from "../settings.js";

/** True only if no key on the tape is repeated or can reach a prototype. */
function hasPlainKeys(settings: DecodeSettings): boolean {
  beginTape(settings);
  for (let at = reader.word; at < reader.wordEnd; at++) {
    const word = words[at];
    if ((word & 0xff) === Special.Map) return false;
    if ((word & 7) !== Tag.Object || word >> 3 === 0) continue;
    const { first, table, hasProtoName } = shapeAt(word >> 3);
    if (hasProtoName || (first === undefined && table === undefined)) return false;
  }
  return true;
}

/** The document's value, or `undefined` if it is good and the rules on keys cannot change it. Not for filters. */
export function decodeUnlessPlain(chunk: Chunk, settings: DecodeSettings): unknown {
  try {
    if (scanOneWindow(chunk, settings, Mode.Build) && isOneValue())
      return hasPlainKeys(settings) ? undefined : buildValue(settings);
  } catch (error) {
    // Decoding finds the place.
    if (!(error instanceof UnplacedError)) throw error;
  }
  return decodeDocument(chunk, settings);
}
