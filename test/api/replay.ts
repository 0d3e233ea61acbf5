import { DecodeError, EncodeError, JsonXS } from "jsonxs";
import { expect } from "vitest";
import { thrownBy } from "../support/errors.js";

const payloadOf = ({ hex, text }) => (hex === undefined ? text : new Uint8Array(Buffer.from(hex, "hex")));

const BIG = "\0bigint ";

/** A recorded value, in which a bare unsafe integer stands for a `bigint` under `allowBignum`. */
function valueOf(json, { allowBignum }) {
  if (!allowBignum) return JSON.parse(json);
  const marked = json.replace(/"(?:[^"\\]|\\.)*"|-?\d[\d.eE+-]*/g, (token) =>
    /^-?\d+$/.test(token) && !Number.isSafeInteger(Number(token)) ? JSON.stringify(BIG + token) : token,
  );
  const revive = (_, item) =>
    typeof item === "string" && item.startsWith(BIG) ? BigInt(item.slice(BIG.length)) : item;
  return JSON.parse(marked, revive);
}

/** For each operation and step: the call to make, and what the record says that it gives. */
const actions = (coder, record, value) => ({
  decode: [() => coder.decode(payloadOf(record)), () => value(record.value)],
  prefix: [() => coder.decodePrefix(payloadOf(record)), () => [value(record.value), record.length]],
  encode: [() => coder.encode(value(record.value)), () => payloadOf(record)],
  feed: [() => coder.incrFeed(payloadOf(record))],
  next: [() => coder.incrParse(), () => (record.none ? undefined : value(record.value))],
  all: [() => coder.incrParseAll(), () => record.values.map(value)],
  text: [() => coder.incrText, () => payloadOf(record)],
  set: [() => void (coder.incrText = payloadOf(record))],
  skip: [() => coder.incrSkip()],
  reset: [() => coder.incrReset()],
});

/** Runs one case recorded from Perl, and checks its results and error offsets. */
export function replay(recorded) {
  const coder = new JsonXS();
  for (const [name, argument] of Object.entries(recorded.options)) coder[name](argument);
  for (const step of recorded.steps ?? [recorded]) {
    const [call, expected] = actions(coder, step, (json) => valueOf(json, recorded.options))[
      step.do ?? step.op
    ];
    if (step.error === undefined) {
      expect(call()).toEqual(expected?.());
      continue;
    }
    const error = thrownBy(call);
    expect(error).toBeInstanceOf(step.op === "encode" ? EncodeError : DecodeError);
    if (step.error.offset !== undefined) expect(error.offset, "offset").toBe(step.error.offset);
  }
}
