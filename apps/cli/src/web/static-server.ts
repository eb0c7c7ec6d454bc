import { readdir, readFile } from 'node:fs/promises';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import { extname, join } from 'node:path';
import { InputError } from '@hornscan/core';
import { LOOPBACK } from '../options/parsers.js';

const CONTENT_TYPES: Readonly<Partial<Record<string, string>>> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.txt': 'text/plain; charset=utf-8',
  '.svg': 'image/svg+xml',
};

/** A page elsewhere can point its own name at 127.0.0.1, so other names are refused. Any port will do, for tunnels. */
const LOCAL_HOST = /^(?:localhost|127\.0\.0\.1|\[::1\])(?::\d+)?$/i;

/** Serves the files that `folder` holds now, on loopback. Port 0 takes any free one. */
export async function serveFolder(folder: string, port: number): Promise<Server> {
  const files = new Map(await filesUnder(folder, ''));
  const server = createServer((request, response) => void respond(files, request, response));
  await new Promise<void>((resolve, reject) => {
    server.once('error', (error: NodeJS.ErrnoException) => reject(explained(error, port)));
    server.listen(port, LOOPBACK, resolve);
  });
  return server;
}

/** Requests are looked up in this list and never joined to a path, so none can leave the folder. Links are left out. */
async function filesUnder(folder: string, urlPath: string): Promise<[urlPath: string, file: string][]> {
  const entries = await readdir(folder, { withFileTypes: true });
  const lists = entries.map(async (entry): ReturnType<typeof filesUnder> => {
    const [url, file] = [`${urlPath}/${encodeURIComponent(entry.name)}`, join(folder, entry.name)];
    if (entry.isDirectory()) return filesUnder(file, url);
    return entry.isFile() ? [[url, file]] : [];
  });
  return (await Promise.all(lists)).flat();
}

interface Answer {
  readonly status: number;
  readonly body: string | Buffer;
  readonly type?: string;
}

async function answer(
  files: ReadonlyMap<string, string>,
  { headers, method, url = '/' }: IncomingMessage,
): Promise<Answer> {
  if (!LOCAL_HOST.test(headers.host ?? '')) return { status: 403, body: 'Open this page as localhost.\n' };
  if (method !== 'GET' && method !== 'HEAD') return { status: 405, body: 'Only GET and HEAD are served.\n' };
  const [path] = url.split('?');
  const file = files.get(path === '/' ? '/index.html' : path);
  const body = file && (await readFile(file).catch(() => undefined));
  if (!file || !body) return { status: 404, body: 'Not found.\n' };
  return { status: 200, body, type: CONTENT_TYPES[extname(file)] ?? 'application/octet-stream' };
}

async function respond(
  files: ReadonlyMap<string, string>,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  const { status, body, type = CONTENT_TYPES['.txt'] } = await answer(files, request);
  response.writeHead(status, {
    'Content-Type': type,
    'Content-Length': Buffer.byteLength(body),
    // The build names each asset after its content.
    'Cache-Control': status === 200 && request.url?.startsWith('/assets/') ? 'max-age=86400' : 'no-cache',
    'X-Content-Type-Options': 'nosniff',
    Allow: 'GET, HEAD',
  });
  response.end(body);
}

function explained(error: NodeJS.ErrnoException, port: number): Error {
  const cure = 'Choose another with --port, or give --port 0 for any free one.';
  if (error.code === 'EADDRINUSE') return new InputError(`Port ${port} is in use.`, cure);
  return error.code === 'EACCES' ? new InputError(`Port ${port} needs privileges.`, cure) : error;
}
