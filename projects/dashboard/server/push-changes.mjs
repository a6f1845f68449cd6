import { createHash } from 'node:crypto';

// From RFC 6455.
const HANDSHAKE_GUID = '258EAFA5-E914-47DA-95CA-C5AB0DC85B11';
const TEXT_FRAME = 0x81;
const CLOSE_FRAME = 0x88;
const TWO_BYTE_LENGTH = 126;

/** For a text of less than 64 KiB. */
function toFrame(text) {
  const payload = Buffer.from(text);
  const { length } = payload;
  const size = length < TWO_BYTE_LENGTH ? [length] : [TWO_BYTE_LENGTH, length >> 8, length & 0xff];
  return Buffer.from([TEXT_FRAME, ...size, ...payload]);
}

/**
 * Sends `read()` down a WebSocket at each `change` of `source`. Polling or an event stream would
 * take one of the browser's six connections, and so disturb what the dashboard measures.
 */
export function pushChanges(request, socket, { source, read }) {
  const key = request.headers['sec-websocket-key'] + HANDSHAKE_GUID;
  socket.write(
    'HTTP/1.1 101 Switching Protocols\r\nUpgrade: websocket\r\nConnection: Upgrade\r\n' +
      `Sec-WebSocket-Accept: ${createHash('sha1').update(key).digest('base64')}\r\n\r\n`,
  );

  const push = () => {
    if (socket.writable) socket.write(toFrame(JSON.stringify(read())));
  };
  push();
  source.on('change', push);
  socket.on('close', () => source.off('change', push));
  socket.on('end', () => socket.end());
  // The only thing that the page ever sends is its goodbye.
  socket.once('data', () => socket.end(Buffer.from([CLOSE_FRAME, 0])));
}
