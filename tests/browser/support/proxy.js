import { once } from 'node:events';
import { createServer, request as forward } from 'node:http';
import { connect } from 'node:net';

/**
 * A reverse proxy in front of an app. `onUpgrade(client, pass)` decides the fate of each WebSocket; `pass(isLast)` lets
 * it through until `isLast` holds for something that the app sends. From then on both ends stay open, and hear nothing.
 */
export async function startProxy(t, app, onUpgrade) {
  const { hostname, port } = new URL(app.url);
  const sockets = new Set();
  const proxy = { answered: [], upstreams: [] };
  const keep = (socket) => sockets.add(socket.on('error', () => {}));

  const server = createServer((request, response) => {
    const { method, url: path, headers } = request;
    const upstream = forward({ hostname, port, method, path, headers, agent: false }, (answer) => {
      proxy.answered.push({ method, path, status: answer.statusCode, length: answer.headers['content-length'] });
      answer.pipe(response.writeHead(answer.statusCode, answer.headers));
    });
    request.pipe(upstream.on('error', () => response.destroy()));
    response.on('close', () => upstream.destroy());
  });

  server.on('connection', keep).on('upgrade', ({ url, headers }, client) =>
    onUpgrade(client, (isLast) => {
      const upstream = connect(port, hostname);
      const lines = Object.entries(headers).map(([name, value]) => `${name}: ${value}\r\n`);
      let isCut = false;
      keep(upstream);
      proxy.upstreams.push(upstream);
      upstream.write(`GET ${url} HTTP/1.1\r\n${lines.join('')}\r\n`);
      client.on('data', (data) => isCut || upstream.write(data));
      upstream.on('data', (data) => {
        isCut ||= isLast(`${data}`);
        if (!isCut) client.write(data);
      });
    }),
  );

  await once(server.listen(0, '127.0.0.1'), 'listening');
  t.after(() => {
    for (const socket of sockets) socket.destroy();
    server.close();
  });
  return Object.assign(proxy, { url: `http://127.0.0.1:${server.address().port}` });
}
