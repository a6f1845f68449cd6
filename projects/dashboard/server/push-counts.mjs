import { createHash } from 'node:crypto';

// From RFC 6455.
const HANDSHAKE_GUID = '258EAFA5-E914-47DA-95CA-C5AB0DC85B11';
const TEXT_FRAME = 0x81;
const CLOSE_FRAME = 0x88;

/**
 * Sends the counts down a WebSocket as they change. Polling or an event stream would take one of
 * the browser's six connections, and so disturb what the dashboard measures.
 */
export function pushCounts(request, socket, counter) {
  const key = request.headers['sec-websocket-key'] + HANDSHAKE_GUID;
  socket.write(
    'HTTP/1.1 101 Switching Protocols\r\nUpgrade: websocket\r\nConnection: Upgrade\r\n' +
      `Sec-WebSocket-Accept: ${createHash('sha1').update(key).digest('base64')}\r\n\r\n`,
  );

  const push = () => {
    // Three numbers stay under 126 bytes, so the length fits the short form of a frame.
    const json = Buffer.from(JSON.stringify(counter.counts));
    if (socket.writable) socket.write(Buffer.from([TEXT_FRAME, json.length, ...json]));
  };
  push();
  counter.on('change', push);
  socket.on('close', () => counter.off('change', push));
  socket.on('end', () => socket.end());
  // The only thing that the page ever sends is its goodbye.
  socket.once('data', () => socket.end(Buffer.from([CLOSE_FRAME, 0])));
}
