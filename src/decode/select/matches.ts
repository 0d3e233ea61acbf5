// The short way to a selector's matches: one pass over the tape of an input that fitted one window.
// Its plain counterpart is `Spans` in find.ts, which is told of each event.
import { Member } from "../../../assembly/shared/selector.js";
import { Special } from "../../../assembly/shared/tape.js";
import { words } from "../../backend/index.js";
import { append } from "../../values/own.js";
import { isEvent } from "../builder/events.js";
import { beginTape, endTape, reader } from "../builder/tape.js";
import { readers } from "../builder/values.js";
import type { DecodeSettings } from "../settings.js";
import { type Match, Visit, visitOf } from "./selection.js";
import type { Selector } from "./selector.js";

/** The document's match, with the others as its members. `undefined` if a value is too deep to be whole on the tape. */
export function readMatches(selector: Selector, settings: DecodeSettings): Match | undefined {
  beginTape(settings);
  let current: Match | undefined;
  /** The latest key or built value. */
  let latest: unknown;
  let keyStart = 0;
  let keyEnd = 0;
  while (reader.word < reader.wordEnd) {
    const word = words[reader.word];
    const event = word & 0xff;
    if (event === Special.Mark) {
      reader.word++;
      keyStart = keyEnd;
      keyEnd = word >> 8;
    } else if (event === Special.Enter) {
      const start = word >> 8;
      const stateWord = words[reader.word + 1];
      const index = words[reader.word + 2];
      reader.word += 3;
      const visit = visitOf(selector, stateWord);
      current = {
        parent: current,
        state: stateWord >> 8,
        visit,
        key: index === Member.Named ? (latest as string) : index,
        keyStart: index === Member.Named ? keyStart : start,
        start,
        end: start,
        members: visit >= Visit.Array ? [] : undefined,
        length: 0,
        value: null,
      };
    } else if (event === Special.Leave) {
      const match = current as Match;
      match.end = word >> 8;
      if (match.visit === Visit.Built) match.value = latest;
      else if (match.visit === Visit.Array) match.length = words[reader.word + 1];
      reader.word += 2;
      if (match.parent === undefined) break;
      current = match.parent;
      if (match.visit !== Visit.Skipped) append(current.members!, match);
    } else if (isEvent(word)) {
      current = undefined;
      break;
    } else latest = readers.readValue();
  }
  endTape();
  return current;
}
