// A TCP server that buffers its input, so that a handler can read packets of exact sizes.
import { createServer, type Server, type Socket } from 'node:net';

/**
 * A connection's handler, written as a generator function. `yield n` waits for the next n bytes from
 * the client and evaluates to them. When the handler returns, the connection is closed.
 */
export type Handler<Result = void> = Generator<number, Result, Buffer>;
export type Send = (...parts: Uint8Array[]) => void;

// A game client pings every 30 seconds.
const IDLE_MILLISECONDS = 90_000;
const LINGER_MILLISECONDS = 1000;

export const uint16 = (value: number): Buffer => Buffer.of(value & 0xff, value >>> 8);

function closeGracefully(socket: Socket): void {
  // Destroying the socket at once, with input still unread, could discard our last packet.
  socket.end();
  setTimeout(() => socket.destroy(), LINGER_MILLISECONDS).unref();
}

export function serve(createHandler: (send: Send) => Handler): Server {
  return createServer({ noDelay: true }, (socket) => {
    const handler = createHandler((...parts) => {
      // Stop reading from a client that does not read our replies, or they would fill the memory.
      if (!socket.write(Buffer.concat(parts))) socket.pause();
    });
    let step = handler.next();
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
          step = handler.next(wanted);
        }
        if (step.done) closeGracefully(socket);
      } catch (error) {
        // An error, such as one from a bad account row, closes this connection and no other.
        console.error(error);
        socket.destroy();
      }
    });
  });
}
