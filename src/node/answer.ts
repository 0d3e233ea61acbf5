// What a download needs of a server's answer, whichever client asked.

export interface Answer {
  readonly ok: boolean;
  readonly status: number;
  readonly statusText: string;
  /** Whether the client has undone `Content-Encoding` itself. */
  readonly isDecoded: boolean;
  header(name: string): string | undefined;
  readonly chunks: AsyncIterator<Uint8Array>;
  hangUp(): void;
}

const IDLE_SECONDS = 300;

/** Rejects if the server keeps `awaited` waiting. The clock runs only here, so a slow reader is never timed out. */
export function unlessIdle<T>(awaited: Promise<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => {
      reject(Object.assign(new Error(`no data for ${IDLE_SECONDS} seconds`), { code: "ETIMEDOUT" }));
    }, IDLE_SECONDS * 1000);
    awaited.finally(() => clearTimeout(timer)).then(resolve, reject);
  });
}
