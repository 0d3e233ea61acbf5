// Reads a tape that is not one whole value: events, and runs of whole values between them.
import { Region } from "../../../assembly/shared/layout.js";
import { Special, Tag } from "../../../assembly/shared/tape.js";
import { words } from "../../backend/index.js";
import { readWithCallbacks, returnToTape } from "../reentry.js";
import type { Selection } from "../select/selection.js";
import type { DecodeSettings } from "../settings.js";
import { append } from "../../values/own.js";
import type { OpenContainers } from "./open-containers.js";
import { shapeAt } from "./shapes.js";
import { beginTape, reader } from "./tape.js";
import { readers, readPart } from "./values.js";

export const isEvent = (word: number): boolean => (word & 0x87) === 0x87;

/** Whether the tape starts with a whole value, and not with an open container. */
export const isOneValue = (): boolean => !isEvent(words[Region.Tape >> 2]);

/** Reads the whole values up to the next event. If all are numbers, V8 stores them unboxed, as for a whole array. */
function readRun(): unknown[] {
  const { readIntegers, readNumbers, readValue } = readers;
  const end = reader.wordEnd;
  let last = reader.word;
  let tags = 0;
  while (last < end && (words[last] & 7) <= Tag.Double) tags |= words[last++];
  if (last === end || isEvent(words[last])) {
    return tags & Tag.Double ? readNumbers(last - reader.word) : readIntegers(last - reader.word);
  }
  // Many runs are one value, and an array that has to grow costs more than that.
  const run = [readValue()];
  while (reader.word < reader.wordEnd && !isEvent(words[reader.word])) {
    if (reader.testsKeys) append(run, readValue());
    else run[run.length] = readValue();
  }
  return run;
}

/**
 * Reads the tape into `containers`. `windowStart` is the index in the input of the window that it came from.
 * `parts` and the result are the text of a token that windows have cut.
 */
export function readEvents(
  containers: OpenContainers,
  settings: DecodeSettings,
  windowStart: number,
  parts: string,
  selection: Selection | undefined,
): string {
  beginTape(settings);
  reader.parts = parts;
  return readWithCallbacks(() => {
    while (reader.word < reader.wordEnd) {
      const word = words[reader.word];
      if (!isEvent(word)) {
        // A selector's keys and values come one at a time.
        if (selection !== undefined && containers.stack.length === 0)
          append(containers.values, readers.readValue());
        else containers.add(readRun());
        continue;
      }
      reader.word++;
      if (word === Special.Part) {
        const text = readPart();
        reader.parts = containers.needsText ? text : "";
      } else if (word === Special.Close) {
        containers.close();
        returnToTape();
      } else if ((word & 0xff) === Special.Mark) containers.mark(windowStart + (word >> 8));
      else if ((word & 0xff) === Special.OpenObject) containers.openObject(shapeAt(word >> 8).keys);
      else if ((word & 0xff) === Special.Enter)
        selection?.enter(containers, windowStart + (word >> 8), words[reader.word++], words[reader.word++]);
      else if ((word & 0xff) === Special.Leave)
        selection?.leave(containers, windowStart + (word >> 8), words[reader.word++]);
      else if (word === Special.Accept) selection?.accept();
      else containers.openList(word === Special.OpenTag);
    }
    return reader.parts;
  });
}
