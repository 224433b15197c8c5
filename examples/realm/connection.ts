// Runs a conversation over TCP, which splits and joins packets as it likes.
import { createServer, type Server, type Socket } from 'node:net';

/** Reads top to bottom: it yields how many bytes it needs next, and is given them. To return is to hang up. */
export type Conversation<Result = void> = Generator<number, Result, Buffer>;
export type Send = (...parts: Uint8Array[]) => void;

// A game client pings every 30 seconds.
const IDLE_MILLISECONDS = 90_000;
const LINGER_MILLISECONDS = 1000;

export const uint16 = (value: number): Buffer => Buffer.of(value & 0xff, value >>> 8);

function hangUp(socket: Socket): void {
  // Closing at once, with input unread, could lose the last answer.
  socket.end();
  setTimeout(() => socket.destroy(), LINGER_MILLISECONDS).unref();
}

export function serve(converse: (send: Send) => Conversation): Server {
  return createServer({ noDelay: true }, (socket) => {
    const conversation = converse((...parts) => {
      // A client that asks and does not read must not fill the server's memory.
      if (!socket.write(Buffer.concat(parts))) socket.pause();
    });
    let step = conversation.next();
    let unread = Buffer.alloc(0);

    socket.setTimeout(IDLE_MILLISECONDS, () => socket.destroy());
    socket.on('error', () => socket.destroy());
    socket.on('drain', () => socket.resume());
    socket.on('data', (chunk) => {
      if (socket.writableEnded) return;
      unread = Buffer.concat([unread, chunk]);
      try {
        while (!step.done && unread.length >= step.value) {
          const wanted = unread.subarray(0, step.value);
          unread = unread.subarray(step.value);
          step = conversation.next(wanted);
        }
        if (step.done) hangUp(socket);
      } catch (error) {
        // One bad account row must not take the realm down.
        console.error(error);
        socket.destroy();
      }
    });
  });
}
