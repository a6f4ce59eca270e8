import express from 'express';
import { callHub, hub } from './hub.js';

// A real site checks a password here.
export const users = [
  { id: 'u1', name: 'Ada', attributes: { plan: 'pro' } },
  { id: 'u2', name: 'Grace', attributes: { plan: 'free' } },
];

export const account = express.Router();

account.use(async (request, response, next) => {
  const user = users.find(({ id }) => id === request.session.userId);
  Object.assign(response.locals, { user, token: user ? await hub.signToken(user) : null });
  // No cache may hand one visitor's token to another, or show it again after a sign-out.
  if (user) response.set('cache-control', 'no-store');
  next();
});

account.get('/token', (_request, response) => response.json(response.locals.token));

account.post('/sign-in', express.urlencoded(), (request, response) => {
  const user = users.find(({ id }) => id === request.body?.id);
  if (!user) return response.status(400).send('There is no such user.');
  request.session.userId = user.id;
  response.redirect(303, '/');
});

account.post('/sign-out', async (request, response) => {
  const { user } = response.locals;
  request.session = null;
  // Other tabs still hold a token. With the hub away, the sign-out goes ahead, and they lose it at their next renewal.
  if (user) await callHub('DELETE', `/api/users/${encodeURIComponent(user.id)}/pages`).catch(console.error);
  response.redirect(303, '/');
});
