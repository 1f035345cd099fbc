import { createServer } from 'node:http';
import { createServer as createSecureServer } from 'node:https';
import { onTestFinished } from 'vitest';

/** Answers as a file server does: with a range if one is asked for, and 412 if a condition fails. */
export function sendFile({ headers }, response, body, fields = { etag: '"1"' }) {
  const isStale = Date.parse(fields['last-modified']) > Date.parse(headers['if-unmodified-since']);
  if (isStale || (headers['if-match'] ?? fields.etag) !== fields.etag) return response.writeHead(412).end();
  const [first, last] = headers.range?.match(/\d+/g).map(Number) ?? [];
  if (first === undefined) return response.writeHead(200, { ...fields, 'content-length': body.length }).end(body);
  if (first >= body.length) return response.writeHead(416, { 'content-range': `bytes */${body.length}` }).end();
  const piece = body.subarray(first, last + 1);
  const range = `bytes ${first}-${first + piece.length - 1}/${body.length}`;
  response.writeHead(206, { ...fields, 'content-range': range, 'content-length': piece.length }).end(piece);
}

/** Makes a response send half of its body, and then stall or lose its connection. */
export function cutting(response, how = 'reset') {
  response.end = (body) =>
    response.write(body.subarray(0, body.length >> 1), () => how === 'reset' && response.socket?.end());
  return response;
}

/**
 * A server on loopback for one test. `handle` also gets the request's number, from 0. `open` counts unended responses.
 * With `tls`, a key and a certificate, it speaks https.
 */
export async function serve(handle, tls) {
  const site = { requests: [], connections: 0, open: 0, mostOpen: 0 };
  const server = tls ? createSecureServer(tls) : createServer();
  server.on('connection', () => site.connections++);
  server.on('request', (request, response) => {
    site.mostOpen = Math.max(site.mostOpen, ++site.open);
    response.on('close', () => site.open--);
    handle(request, response, site.requests.push(request) - 1);
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => server.close().closeAllConnections());
  site.host = `127.0.0.1:${server.address().port}`;
  site.url = `${tls ? 'https' : 'http'}://${site.host}`;
  return site;
}
