/** A stream that asks `next` for an item only when it is read, so that an error never overtakes an item. */
export function readableFrom<Item>(
  next: () => Promise<IteratorResult<Item, unknown>>,
  release: (reason: unknown) => Promise<unknown>,
): ReadableStream<Item> {
  let cancelled = false;
  const source: UnderlyingDefaultSource<Item> = {
    async pull(controller) {
      const result = await next();
      if (cancelled) return;
      if (result.done) controller.close();
      else controller.enqueue(result.value);
    },
    async cancel(reason) {
      cancelled = true;
      await release(reason);
    },
  };
  return new ReadableStream(source, { highWaterMark: 0 });
}
