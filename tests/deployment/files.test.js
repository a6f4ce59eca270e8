import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test } from 'node:test';
import { validate } from 'dockerfile-utils';
import { parse, parseAllDocuments } from 'yaml';
import { repository, startServer } from '../browser/support/app.js';
import { examplesIn, shell } from '../release/outside.js';

const read = (path) => readFileSync(join(repository, path), 'utf8');
const manifests = readdirSync(join(repository, 'deploy/kubernetes')).map((name) => `deploy/kubernetes/${name}`);
const secrets = { ADMIN_KEY: 'a', POSTGRES_PASSWORD: 'b', REDIS_PASSWORD: 'c', TLS_DIRECTORY: '/tls' };

function run([program, ...args], variables) {
  const env = { PATH: process.env.PATH, HOME: process.env.HOME, ...variables };
  return spawnSync(program, args, { cwd: repository, env, encoding: 'utf8' });
}

// `config` only reads the file, and needs no engine.
const compose = run(['docker', 'compose', 'version']).status === 0 ? ['docker', 'compose'] : ['docker-compose'];
const resolve = (file, variables) => run([...compose, '-f', file, 'config'], variables);

test('the Dockerfile passes its linter', () => {
  assert.deepEqual(validate(read('Dockerfile')), []);
});

test('Compose accepts the single node, which has no key unless given one', () => {
  const { status, stdout, stderr } = resolve('docker-compose.yml', { ADMIN_KEY: '' });

  assert.equal(status, 0, stderr);
  assert.equal(parse(stdout).services.viewporthub.environment.ViewportHub__AdminKey, '');
});

test("the manual's commands give the single node its key and its origins", async () => {
  const commands = examplesIn('docs/guides/production.md', 'sh')[0];
  const resolved = await shell(commands.replace('docker compose up', `${compose.join(' ')} config`), repository);

  const { environment } = parse(resolved).services.viewporthub;
  assert.match(environment.ViewportHub__AdminKey, /^\w{64}$/);
  assert.equal(environment.ViewportHub__AllowedOrigins, 'https://www.example.com');
});

test('Compose accepts the cluster only with every secret set, and its nodes trust and are known to nginx', () => {
  const { status, stdout, stderr } = resolve('deploy/docker-compose.yml', secrets);
  assert.equal(status, 0, stderr);
  const { services } = parse(stdout);
  for (const [, name] of read('deploy/nginx.conf').matchAll(/server (\w+):5080/g))
    assert.equal(services[name].environment.ViewportHub__TrustedProxies, services.nginx.networks.default.ipv4_address);

  for (const name of Object.keys(secrets)) {
    const refusal = resolve('deploy/docker-compose.yml', { ...secrets, [name]: '' });
    assert.notEqual(refusal.status, 0);
    assert.match(refusal.stderr, new RegExp(`Set ${name}`));
  }
});

test("nginx's container can read the certificate in certbot's live folder, which holds only links", (t) => {
  const folder = mkdtempSync(join(tmpdir(), 'viewport-hub-'));
  t.after(() => rmSync(folder, { recursive: true }));
  const [live, archive] = ['live', 'archive'].map((kind) => join(folder, 'letsencrypt', kind, 'example.com'));
  for (const path of [live, archive]) mkdirSync(path, { recursive: true });
  for (const name of ['fullchain', 'privkey']) {
    writeFileSync(join(archive, `${name}2.pem`), name);
    symlinkSync(`../../archive/example.com/${name}2.pem`, join(live, `${name}.pem`));
  }

  const { services } = parse(resolve('deploy/docker-compose.yml', { ...secrets, TLS_DIRECTORY: live }).stdout);
  // A bind mount follows the links in its source's path, and leaves those within a folder as they are.
  const container = join(folder, 'container');
  for (const volume of services.nginx.volumes) {
    const [source, target] = typeof volume === 'string' ? volume.split(':') : [volume.source, volume.target];
    cpSync(realpathSync(source), join(container, target), { recursive: true, verbatimSymlinks: true });
  }

  const inContainer = (path) => readFileSync(join(container, path), 'utf8');
  const files = inContainer('/etc/nginx/nginx.conf').match(/(?<=ssl_certificate\w* )[^;]+/g);
  assert.deepEqual(files.map(inContainer), ['fullchain', 'privkey']);
});

test("the manifests fit Kubernetes's schemas, and leave a node the time to drain", async () => {
  const objects = manifests.flatMap((path) => parseAllDocuments(read(path)).map((document) => document.toJS()));
  for (const object of objects) {
    const { [object.kind]: Model } = await import(`kubernetes-models/${object.apiVersion}/${object.kind}`);
    new Model(object).validate();
  }

  const pod = objects.find(({ kind }) => kind === 'Deployment').spec.template.spec;
  const drain = pod.containers[0].env.find(({ name }) => name === 'ViewportHub__DrainSeconds');
  assert.ok(pod.terminationGracePeriodSeconds > Number(drain.value) + 30);
});

test('systemd has nothing to say against the unit', (t) => {
  const folder = mkdtempSync(join(tmpdir(), 'viewport-hub-'));
  t.after(() => rmSync(folder, { recursive: true }));
  // It wants the program to exist, and this machine's dotnet may be elsewhere.
  const unit = join(folder, 'viewporthub.service');
  writeFileSync(unit, read('deploy/viewporthub.service').replace('/usr/bin/dotnet', process.execPath));

  const { status, stderr } = run(['systemd-analyze', 'verify', unit]);

  assert.equal(status, 0, stderr);
  assert.doesNotMatch(stderr, /viewporthub/);
});

test('the server knows every setting that the files name', async () => {
  const files = ['Dockerfile', 'docker-compose.yml', 'deploy/docker-compose.yml', 'deploy/viewporthub.service'];
  const names = [...files, ...manifests].flatMap((path) => read(path).match(/(?<=ViewportHub__)\w+/g) ?? []);
  const unset = names.filter((name) => name !== 'DataDirectory').map((name) => [name.replaceAll('__', ':'), '']);
  assert.ok(unset.length > 0);

  await (await startServer(Object.fromEntries(unset))).stop();
  await assert.rejects(startServer({ Unknown: '' }), /Unknown is not a setting/);
});
