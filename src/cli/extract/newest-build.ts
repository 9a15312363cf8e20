import { CairnError, messageOf } from '../../core/errors.js';
import type { Environment } from '../environment.js';
import type { Terminal } from '../terminal.js';
import { HttpClient, readBody } from './http-client.js';

const MAX_LIST_BYTES = 16_000_000;

/** Builds are named for their date, as in `20250131.pmtiles`. */
const BUILD_KEY = /^\d{8}[\w.-]*\.pmtiles$/;

function keysOf(text: string): string[] {
  try {
    return (JSON.parse(text) as ({ key?: unknown } | null)[]).map((build) => String(build?.key));
  } catch {
    return [];
  }
}

/** The address of the newest build of the world that Protomaps lists. */
export async function newestBuild(environment: Environment, terminal: Terminal): Promise<string> {
  const { builds, signal } = environment;
  const failure = (why: string): CairnError =>
    new CairnError('no-source', `The newest Protomaps build was not found. ${why}\nName another archive with --from.`);
  const client = new HttpClient(builds.list, environment, terminal);
  const list = await client.get({ signal, read: (_, body) => readBody(body, MAX_LIST_BYTES) }).catch((error) => {
    throw failure(messageOf(error));
  });
  const keys = keysOf(String(list)).filter((key) => BUILD_KEY.test(key));
  if (!keys.length) throw failure(`${client.name} lists no builds.`);
  return new URL(keys.sort().at(-1)!, builds.folder).href;
}
