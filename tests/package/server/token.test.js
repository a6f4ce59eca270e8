import assert from 'node:assert/strict';
import { test } from 'node:test';
import { decodeJwt, jwtVerify } from 'jose';
import { createViewportServer } from 'viewport-hub/server';

// 32 bytes, though fewer characters.
const tokenSecret = 'é'.repeat(16);
const sign = (user, options) =>
  createViewportServer({ url: 'http://127.0.0.1:1', tokenSecret, ...options }).signToken(user);
const verify = (token, secret = tokenSecret) =>
  jwtVerify(token, new TextEncoder().encode(secret), { algorithms: ['HS256'] });

test('jose accepts the token, with this secret alone', async () => {
  const attributes = { plan: 'pro', seats: 3, note: '>>>???~~~😀' };
  const before = Math.floor(Date.now() / 1000);
  const token = await sign({ id: 'ada', name: 'Åda 李', attributes }, { site: 'shop' });
  const { iat, jti, ...claims } = (await verify(token)).payload;

  assert.deepEqual(claims, { sub: 'ada', name: 'Åda 李', attributes, aud: 'shop', exp: iat + 900 });
  assert.ok(Number.isInteger(iat) && iat >= before && iat <= Date.now() / 1000);
  assert.match(token, /^[\w-]+\.[\w-]+\.[\w-]+$/);
  assert.notEqual(decodeJwt(await sign({ id: 'ada' })).jti, jti);
  await assert.rejects(verify(token, 'x'.repeat(32)), { code: 'ERR_JWS_SIGNATURE_VERIFICATION_FAILED' });
});

test("a database row's number and nulls are taken, and the site is `default` unless given", async () => {
  const {
    iat,
    jti: _,
    ...claims
  } = (await verify(await sign({ id: 42, name: null, attributes: null, expiresIn: 60.5 }))).payload;
  assert.deepEqual(claims, { sub: '42', aud: 'default', exp: iat + 60 });
});

test('what the hub would refuse is not signed', async () => {
  const mistakes = [
    [/tokenSecret/, { id: 'a' }, { tokenSecret: undefined }],
    [/32 bytes/, { id: 'a' }, { tokenSecret: 'x'.repeat(31) }],
    ...[undefined, '', {}, Number.NaN].map((id) => [/an id/, { id }]),
    [/a name/, { id: 'a', name: 1 }],
    ...[['a'], 'a', new Date(), { a: 'é'.repeat(1021) }].map((attributes) => [/attributes/, { id: 'a', attributes }]),
    ...[0, '15m', 86_401, Number.NaN].map((expiresIn) => [/expiresIn/, { id: 'a', expiresIn }]),
    [/4096/, { id: 'a'.repeat(4000) }],
  ];
  for (const [message, user, options] of mistakes) await assert.rejects(sign(user, options), message);
  await verify(await sign({ id: 'a', attributes: { a: 'é'.repeat(1020) }, expiresIn: 86_400 }));
});
