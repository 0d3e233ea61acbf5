// Takes a tape out of the shared memory, so that callbacks may then run and use the scanner.
import { Region } from "../../../assembly/shared/layout.js";
import { Reg } from "../../../assembly/shared/scanner.js";
import { Special, Tag } from "../../../assembly/shared/tape.js";
import { registers, words } from "../../backend/index.js";
import type { DecodeSettings } from "../settings.js";
import { shapeAt } from "./shapes.js";
import { beginTape, endTape, reader, readIntegers, readNumbers, readPart, readValue } from "./values.js";

/** An event's tape word, or a run of whole values. The keys of an object's shape follow its word, as a run. */
export type Event = number | unknown[];

const isEvent = (word: number): boolean => (word & 0x87) === 0x87;

/** Whether the tape starts with a whole value, and not with an open container. */
export const isOneValue = (): boolean => !isEvent(words[Region.Tape >> 2]);

/** A run of only numbers gets an array of unboxed ones, as a whole array would. */
function readRun(end: number): unknown[] {
  let last = reader.word;
  let tags = 0;
  while (last < end && (words[last] & 7) <= Tag.Double) tags |= words[last++];
  if (last === end || isEvent(words[last])) {
    return tags & Tag.Double ? readNumbers(last - reader.word) : readIntegers(last - reader.word);
  }
  const run: unknown[] = [];
  do run.push(readValue());
  while (reader.word < end && !isEvent(words[reader.word]));
  return run;
}

/** Reads the tape into `events`. `parts` and the result are the text of a token that windows have cut. */
export function readEvents(
  events: Event[],
  settings: DecodeSettings,
  parts: string,
  isUninterrupted: boolean,
): string {
  const end = registers[Reg.Tape] >> 2;
  beginTape(settings, isUninterrupted);
  reader.parts = parts;
  while (reader.word < end) {
    const word = words[reader.word];
    if (!isEvent(word)) {
      events.push(readRun(end));
      continue;
    }
    reader.word++;
    if (word === Special.Part) reader.parts = readPart();
    else events.push(word);
    if ((word & 0xff) === Special.OpenObject && word >> 8 !== 0)
      events.push(shapeAt(word >> 8).keys as string[]);
  }
  const rest = reader.parts;
  endTape();
  return rest;
}
