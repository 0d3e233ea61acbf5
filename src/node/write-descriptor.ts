import { fstatSync, write } from "node:fs";
import type { Writable } from "node:stream";
import { setTimeout as sleep } from "node:timers/promises";
import { promisify } from "node:util";

function writeToStream(stream: Writable, bytes: Uint8Array): Promise<void> {
  return new Promise((resolve, reject) => {
    stream.write(bytes, (error) => {
      if (!error) return resolve();
      // The stream is about to emit the error too, which would end a process that does not listen.
      if (stream.listenerCount("error") === 0) stream.once("error", () => {});
      reject(error);
    });
  });
}

/**
 * Writes at the descriptor's own position and leaves it open. Opening its path anew would start at another
 * position, and fails for a socket.
 */
export async function writeDescriptor(descriptor: number, bytes: Uint8Array): Promise<void> {
  // Unless they go to a file, these two may have earlier output in a queue.
  if ((descriptor === 1 || descriptor === 2) && !fstatSync(descriptor).isFile()) {
    return writeToStream(descriptor === 1 ? process.stdout : process.stderr, bytes);
  }
  for (let done = 0; done < bytes.length;) {
    try {
      done += (await promisify(write)(descriptor, bytes.subarray(done))).bytesWritten;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EAGAIN") throw error;
      // A full pipe that does not block. Node cannot wait on a descriptor without taking it over.
      await sleep(1);
    }
  }
}
