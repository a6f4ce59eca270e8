// The plain hub's twin on Socket.IO, with default settings.
import { createServer } from 'node:http';
import { Server } from 'socket.io';

const [metric, at] = [process.argv[2], Number(process.argv[3])];
const http = createServer();

new Server(http).on('connection', (socket) => {
  let holds = false;
  socket.on('Report', (snapshot) => {
    if (snapshot[metric] >= at === holds) return;
    holds = !holds;
    socket.emit('cross', [{ id: 'edge', matches: holds, snapshot }]);
  });
});

http.listen(0, '127.0.0.1', () => process.send(http.address().port));
