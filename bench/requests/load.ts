// Sends bodies to a server in another process, and reads what they cost it.
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { connect, type Socket } from "node:net";

const CONNECTIONS = 8;

/** The CPU time so far of all a process's threads, in microseconds. Needs Linux. */
export function cpuTimeOf(pid: number): number {
  const nanoseconds = readdirSync(`/proc/${pid}/task`).map((thread) =>
    Number.parseInt(readFileSync(`/proc/${pid}/task/${thread}/schedstat`, "latin1")),
  );
  return nanoseconds.reduce((sum, time) => sum + time) / 1000;
}

export function requestFor(body: Uint8Array): Buffer {
  const head = `POST / HTTP/1.1\r\nhost: bench\r\ncontent-type: application/json\r\ncontent-length: ${body.length}\r\n\r\n`;
  return Buffer.concat([Buffer.from(head), body]);
}

/** The body of an answer, or `undefined` if more is to come. Node's own client would cost more than the server. */
function bodyOf(received: Buffer): Buffer | undefined {
  const start = received.indexOf("\r\n\r\n") + 4;
  if (start < 4) return undefined;
  const head = received.toString("latin1", 0, start);
  const length = /^content-length: (\d+)/im.exec(head)?.[1];
  if (!head.startsWith("HTTP/1.1 200") || length === undefined)
    throw new Error(`the server answered ${received}`);
  return received.length < start + Number(length) ? undefined : received.subarray(start);
}

function exchange(socket: Socket, request: Buffer): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    const chunks: Buffer[] = [];
    const closed = (): void => reject(new Error("the server closed a connection"));
    socket.once("close", closed).on("data", (chunk: Buffer) => {
      chunks.push(chunk);
      const body = bodyOf(Buffer.concat(chunks));
      if (body === undefined) return;
      socket.off("close", closed).removeAllListeners("data");
      resolve(body);
    });
    socket.write(request);
  });
}

export interface Client {
  /** Sends the next `count` of the requests, which take turns. `onAnswer` gets each answer and its request's index. */
  send(count: number, onAnswer?: (body: Buffer, index: number) => void): Promise<void>;
  close(): void;
}

export async function connectClient(port: number, requests: readonly Buffer[]): Promise<Client> {
  const sockets = Array.from({ length: CONNECTIONS }, () =>
    connect({ host: "127.0.0.1", port, noDelay: true }),
  );
  await Promise.all(sockets.map((socket) => once(socket, "connect")));
  let sent = 0;
  return {
    async send(count, onAnswer) {
      const end = sent + count;
      const keepBusy = async (socket: Socket): Promise<void> => {
        while (sent < end) {
          const index = sent++ % requests.length;
          const body = await exchange(socket, requests[index]);
          onAnswer?.(body, index);
        }
      };
      await Promise.all(sockets.map(keepBusy));
    },
    close: () => sockets.forEach((socket) => socket.destroy()),
  };
}
