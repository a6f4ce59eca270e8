import cookieSession from 'cookie-session';
import express from 'express';
import { account, users } from './account.js';
import { firstRender } from './hub.js';
import { webhook } from './webhook.js';

const { PORT, HUB_URL, SESSION_SECRET } = process.env;

const app = express().set('view engine', 'ejs');
app.use(express.static('public'));
app.use('/webhook', webhook);
app.use(cookieSession({ secret: SESSION_SECRET, sameSite: 'lax' }), account);
app.get('/', firstRender, (_request, response) => response.render('article', { hubUrl: HUB_URL, users }));

const server = app.listen(PORT, '127.0.0.1', (error) => {
  if (error) throw error;
  console.log(`Open http://127.0.0.1:${server.address().port}`);
});
