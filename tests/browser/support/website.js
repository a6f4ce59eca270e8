import { once } from 'node:events';
import { createServer } from 'node:http';

/** A site of somebody else's, on its own origin. `add` publishes a text and returns its address. */
export async function startWebsite() {
  const files = new Map();
  const server = createServer((request, response) => {
    const file = files.get(new URL(request.url, 'http://host').pathname);
    response.writeHead(file ? 200 : 204, file?.headers).end(file?.text);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const origin = `http://127.0.0.1:${server.address().port}`;

  return {
    origin,
    add(text, { path = `/page-${files.size}`, type = 'text/html', headers } = {}) {
      files.set(path, { text, headers: { 'content-type': `${type}; charset=utf-8`, ...headers } });
      return origin + path;
    },
    stop() {
      server.closeAllConnections();
      server.close();
    },
  };
}
