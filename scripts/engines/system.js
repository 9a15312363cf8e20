import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createServer } from 'node:net';
import { delimiter, join } from 'node:path';

/** The first of these programs that is on the PATH. */
export function findProgram(...names) {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return folders.flatMap((folder) => names.map((name) => join(folder, name))).find(existsSync);
}

/**
 * A loopback port that closes every connection. Documents under test name outside hosts, and a browser that has this
 * port as its proxy reaches none of them.
 */
export async function deadEnd() {
  const server = createServer((socket) => socket.destroy());
  await once(server.listen(0, '127.0.0.1').unref(), 'listening');
  return { port: server.address().port, close: () => new Promise((resolve) => server.close(resolve)) };
}

export async function freePort() {
  const { port, close } = await deadEnd();
  await close();
  return port;
}

/** The error that test/support/engine.ts turns into a skipped test. The runner prints its stack, so that is one line. */
export function unsupported(what) {
  const message = `Unsupported: ${what}`;
  return Object.assign(new Error(message), { stack: message });
}
