import { once } from 'node:events';
import { existsSync, realpathSync, statSync } from 'node:fs';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { CairnError, invalidArgument, messageOf } from '../../core/errors.js';
import { unescapeHref } from '../../formats/archive.js';
import { pathWithin } from '../files.js';
import { shellArgument, type Terminal } from '../terminal.js';
import { contentTypeOf } from './content-types.js';
import { sendFile } from './send-file.js';

const HOST = '127.0.0.1';
export const DEFAULT_PORT = 8080;
const PORTS_TO_TRY = 20;

function sendText(response: ServerResponse, status: number, text: string, headers: Record<string, string> = {}): void {
  response.writeHead(status, { 'content-type': 'text/plain; charset=utf-8', ...headers }).end(`${text}\n`);
}

async function answer(root: string, request: IncomingMessage, response: ServerResponse): Promise<void> {
  if (request.method !== 'GET' && request.method !== 'HEAD') {
    return sendText(response, 405, 'Only GET and HEAD are answered.', { allow: 'GET, HEAD' });
  }
  if (!request.url?.startsWith('/')) return sendText(response, 400, 'The path must start with a slash.');
  const { pathname, search } = new URL(`http://${HOST}${request.url}`);
  const name = unescapeHref(pathname) + (pathname.endsWith('/') ? 'index.html' : '');
  const path = pathWithin(root, name);
  const stats = path ? statSync(path) : undefined;
  if (stats?.isFile()) return sendFile(request, response, path!, contentTypeOf(name));
  if (stats?.isDirectory() && !pathname.endsWith('/')) {
    // A location that began with two slashes would name another host. A browser remembers a 301 across sites on a port.
    const location = `${pathname.replace(/^\/+/, '/')}/${search}`;
    return sendText(response, 301, `See ${location}`, { location, 'cache-control': 'no-store' });
  }
  sendText(response, 404, 'Not found. Hidden files, and links that lead out of the folder, are not served.');
}

/** Listens on the port that was asked for, or else on the first free one from the default on. */
async function listen(server: Server, chosen: number | undefined, terminal: Terminal): Promise<number> {
  const ports = chosen === undefined ? Array.from({ length: PORTS_TO_TRY }, (_, n) => DEFAULT_PORT + n) : [chosen];
  for (const port of ports) {
    try {
      await once(server.listen(port, HOST), 'listening');
    } catch (error) {
      if (['EADDRINUSE', 'EACCES'].includes((error as NodeJS.ErrnoException).code ?? '')) continue;
      throw error;
    }
    if (port !== ports[0]) {
      terminal.print(`Port ${ports[0]} is in use, so ${port} is used. A browser keeps each port’s landmarks apart.`);
    }
    return (server.address() as AddressInfo).port;
  }
  const which = ports.length > 1 ? `Ports ${ports[0]} to ${ports.at(-1)} are` : `Port ${chosen} is`;
  throw new CairnError('port-in-use', `${which} in use or reserved. Choose another with --port.`);
}

/** Serves a folder on the loopback address until `signal` aborts. */
export async function serve(
  folder: string,
  port: number | undefined,
  signal: AbortSignal,
  terminal: Terminal,
): Promise<void> {
  const make = `To make a site, run: npx cairn-elements init ${shellArgument(folder)}`;
  if (!existsSync(folder)) throw invalidArgument(`There is no folder ${folder}. ${make}`);
  if (!statSync(folder).isDirectory()) throw invalidArgument(`${folder} is a file. Name the folder that holds it.`);
  if (!existsSync(join(folder, 'index.html'))) terminal.warn(`${folder} has no index.html. ${make}`);
  const root = realpathSync(folder);

  const server = createServer((request, response) => {
    answer(root, request, response).then(
      () => response.statusCode === 404 && terminal.printError(`404 ${request.url}`),
      (error) => {
        // Once the body has begun, the usual cause is that the browser no longer wants it.
        if (response.headersSent) return void response.destroy();
        terminal.printError(`${request.url}: ${messageOf(error)}`);
        sendText(response, error?.code === 'EACCES' ? 403 : 500, 'The file could not be read.');
      },
    );
  });
  const address = `http://${HOST}:${await listen(server, port, terminal)}/`;
  terminal.print(`Serving ${folder} at ${address}\nPress Ctrl+C to stop.`);
  if (!signal.aborted) await once(signal, 'abort');
  server.close();
  server.closeAllConnections();
}
