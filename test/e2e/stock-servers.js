// Tracking and routing servers, each on an origin of its own, that behave as their sources do.
import { text } from 'node:stream/consumers';
import { setTimeout as pause } from 'node:timers/promises';
import { serve } from './support.js';

const ANY_ORIGIN = { 'access-control-allow-origin': '*' };

/** What a reverse proxy that allows CORS adds to every reply. */
export const PROXY_HEADERS = {
  ...ANY_ORIGIN,
  'access-control-allow-headers': 'authorization, content-type',
  'access-control-expose-headers': 'retry-after, date',
};

async function start(context, state, routes) {
  const server = await serve(routes);
  context.after(() => server.stop());
  return Object.assign(state, server);
}

/**
 * Traccar takes a request of any method as one position, from the query or else the form, and answers 400 for a device
 * that it does not know. Only a proxy adds CORS headers. `intercept` may answer in its place, as `[status, headers, body]`.
 */
export function traccar(context, { proxied = true } = {}) {
  const state = { positions: [], methods: [], known: 'tablet', busy: 0, overlapped: false, intercept: () => {} };
  const handle = async (request, response) => {
    state.overlapped ||= state.busy++ > 0;
    const values = Object.fromEntries(new URLSearchParams(request.url.split('?')[1] || (await text(request))));
    await pause(10);
    state.busy--;
    const [status, headers, body] = state.intercept(values) || [values.id === state.known ? 200 : 400];
    if (status === 200 && !body) {
      state.positions.push(values);
      state.methods.push(request.method);
    }
    response.writeHead(status, headers ?? (proxied ? PROXY_HEADERS : {})).end(body);
  };
  return start(context, state, { '/index.html': handle });
}

/** The OwnTracks Recorder reads a body of any type and allows any origin, but not in its reply to a preflight. */
export function recorder(context, { proxied = false } = {}) {
  const state = { reports: [] };
  const handle = async (request, response) => {
    if (request.method === 'OPTIONS') return response.writeHead(200, proxied ? PROXY_HEADERS : {}).end();
    const body = await text(request);
    if (body) state.reports.push({ url: request.url, ...request.headers, body: JSON.parse(body) });
    response.writeHead(200, { ...ANY_ORIGIN, 'content-type': 'application/json; charset=utf-8' }).end('[]');
  };
  return start(context, state, { '/pub': handle });
}

/** The TrackMe servlet keeps the last value of each field as text, and repeats them for `info`. It is behind a proxy. */
export function trackMe(context) {
  const state = { last: { email: 'unknown', lat: '0', lon: '0', alt: '0' }, methods: [] };
  const handle = (request, response) => {
    const { info, ...given } = Object.fromEntries(new URL(request.url, 'http://127.0.0.1').searchParams);
    const { email, lat, lon, alt } = Object.assign(state.last, info ? {} : given);
    state.methods.push(request.method);
    response.writeHead(200, ANY_ORIGIN);
    response.end(info && `{"info": {"email": "${email}", "lat": ${lat}, "lon": ${lon} , "alt": ${alt}} }`);
  };
  return start(context, state, { '/updatelocation.jsp': handle });
}

/** Valhalla reads a body of any type, and allows any origin. It answers 405 to all but GET and POST. */
export function valhalla(context, answer) {
  const handle = async (request, response) => {
    if (!['GET', 'POST'].includes(request.method)) return response.writeHead(405, ANY_ORIGIN).end('{"error_code":101}');
    const body = JSON.parse((await text(request)) || '{}');
    response.writeHead(body.locations ? 200 : 400, ANY_ORIGIN);
    response.end(JSON.stringify(body.locations ? answer(body) : { error_code: 110 }));
  };
  return start(context, {}, { '/route': handle });
}
