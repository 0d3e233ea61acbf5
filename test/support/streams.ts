export async function collect(values) {
  const all = [];
  for await (const value of values) all.push(value);
  return all;
}

/** The values up to the end or the error, and that error. */
export async function settle(values) {
  const result = { values: [], error: undefined };
  try {
    for await (const value of values) result.values.push(value);
  } catch (error) {
    result.error = error;
  }
  return result;
}

/** Cuts text or bytes into chunks whose sizes go round `sizes`. */
export function* cut(input, sizes) {
  for (let start = 0, turn = 0; start < input.length; turn++) {
    yield input.slice(start, (start += sizes[turn % sizes.length]));
  }
}

/** A source that repeats `item` for ever, and tells how it was used. */
export function endless(item) {
  const state = { taken: 0, released: false };
  async function* source() {
    try {
      for (;;) {
        state.taken++;
        yield item;
      }
    } finally {
      state.released = true;
    }
  }
  return Object.assign(state, { source: source() });
}
