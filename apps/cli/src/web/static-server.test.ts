import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { scratchFolder } from '../testing/run-cli.js';
import { serveFolder } from './static-server.js';

async function servedScenario() {
  const root = scratchFolder();
  const folder = join(root, 'web');
  mkdirSync(join(folder, 'assets'), { recursive: true });
  writeFileSync(join(folder, 'index.html'), '<h1>lab</h1>');
  writeFileSync(join(folder, 'assets', 'a b.js'), 'export {};');
  writeFileSync(join(root, 'outside.txt'), 'outside');
  symlinkSync(join(root, 'outside.txt'), join(folder, 'link.txt'));
  const server = await serveFolder(folder, 0);
  onTestFinished(() => void server.close());
  const { address, port } = server.address();
  const ask = (path, options = {}) =>
    new Promise((resolve, reject) => {
      request({ host: address, port, path, agent: false, ...options }, async (response) => {
        const body = Buffer.concat(await response.toArray()).toString();
        resolve({ status: response.statusCode, type: response.headers['content-type'], body });
      })
        .on('error', reject)
        .end();
    });
  return { folder, address, port, ask };
}

test('serves its folder on loopback, with the types that modules need', async () => {
  const { address, ask } = await servedScenario();
  expect(address).toBe('127.0.0.1');
  expect(await ask('/?x=1')).toEqual({ status: 200, type: 'text/html; charset=utf-8', body: '<h1>lab</h1>' });
  expect((await ask('/assets/a%20b.js')).type).toMatch(/^text\/javascript/);
  expect(await ask('/', { method: 'HEAD' })).toMatchObject({ status: 200, body: '' });
});

test('serves nothing outside its folder', async () => {
  const { ask } = await servedScenario();
  for (const path of [
    '/../outside.txt',
    '/%2e%2e/outside.txt',
    '/..\\outside.txt',
    '/link.txt',
    '/assets',
    '/%',
    '//',
  ]) {
    expect(await ask(path), path).toMatchObject({ status: 404, body: 'Not found.\n' });
  }
});

test('refuses other methods and other host names', async () => {
  const { ask } = await servedScenario();
  expect((await ask('/', { method: 'POST' })).status).toBe(405);
  expect((await ask('/', { headers: { host: 'localhost.example' } })).status).toBe(403);
  expect((await ask('/', { headers: { host: 'localhost:9000' } })).status).toBe(200);
});

test('says what to do when the port is taken', async () => {
  const { folder, port } = await servedScenario();
  await expect(serveFolder(folder, port)).rejects.toThrow(
    `Port ${port} is in use.\nChoose another with --port`,
  );
});
