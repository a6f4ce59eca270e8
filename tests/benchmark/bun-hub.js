// The least that a server can do with the script's frames, on Bun's WebSocket server: one threshold, and nothing stored.
const [metric, at] = [process.argv[2], Number(process.argv[3])];

function answer(page, { protocol, target, arguments: values, invocationId }) {
  const replies = protocol ? [{}] : [];
  const value = target === 'Report' ? values[0][metric] : undefined;
  if (value !== undefined && value >= at !== page.holds) {
    page.holds = !page.holds;
    replies.push({ type: 1, target: 'cross', arguments: [[{ id: 'edge', matches: page.holds, snapshot: values[0] }]] });
  }
  if (invocationId) replies.push({ type: 3, invocationId });
  return replies;
}

const server = Bun.serve({
  hostname: '127.0.0.1',
  port: 0,
  fetch(request) {
    server.upgrade(request, { data: { holds: false } });
  },
  websocket: {
    message(socket, frame) {
      const replies = frame.split('\x1e').flatMap((text) => (text ? answer(socket.data, JSON.parse(text)) : []));
      if (replies.length) socket.send(replies.map((reply) => `${JSON.stringify(reply)}\x1e`).join(''));
    },
  },
});

console.log(server.port);
