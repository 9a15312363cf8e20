// Fetches and parses overlay files, keeps their geometry, and answers MapLibre's requests for vector tiles.
import { fromGeojsonVt } from '@maplibre/vt-pbf';
import { CairnError } from '../../../core/errors.js';
import { fetchFile } from '../../../core/fetch.js';
import { serve, type CallContext } from '../../../core/worker-server.js';
import type { FileInput } from '../../../formats/document.js';
import { setDetectorUrl } from '../../../formats/input/guess-encoding.js';
import { readOverlay } from '../../../formats/read.js';
import { parseReadOptions } from '../shared/read-options.js';
import { resolveHref } from '../shared/resolve-url.js';
import { buffersOf, buildFeatureIndex } from './feature-index.js';
import { TILE_EXTENT, type OverlayUpdate, type ReadProgress, type ReadReply, type ReadRequest } from './messages.js';
import { routeAlongRoads } from './route-along-roads.js';
import { VectorTiler, type TileCoordinates, type TileLayers } from './vector-tiler.js';

const tilersByDocument = new Map<number, VectorTiler>();
const overlays = new Map<number, OverlayUpdate>();

function expiryOf(headers: Headers): number | undefined {
  const maxAge = /\bmax-age=(\d+)/.exec(headers.get('cache-control') ?? '')?.[1];
  return maxAge ? Date.now() + 1000 * Number(maxAge) : Date.parse(headers.get('expires') ?? '') || undefined;
}

const api = {
  async read(
    { id, source, revalidate, etag, routing, detectorUrl }: ReadRequest,
    { signal, progress, transfer }: CallContext<ReadProgress>,
  ): Promise<ReadReply> {
    setDetectorUrl(detectorUrl);
    const { name, credentials } = source;
    const reply: ReadReply = { url: source.url };
    let input: FileInput | undefined = source.content;
    let size: number | undefined;
    if (input === undefined) {
      // The browser sends the ETag itself. An If-None-Match header of our own would need a CORS preflight.
      const cache = revalidate ? 'no-cache' : 'default';
      const { url, headers, body } = await fetchFile(source.url!, { signal, credentials, cache });
      if (/^https?:/.test(url)) reply.url = url;
      reply.etag = headers.get('etag') ?? undefined;
      reply.expires = expiryOf(headers);
      if (etag && reply.etag === etag) {
        await body?.cancel();
        return reply;
      }
      if (!headers.has('content-encoding')) size = Number(headers.get('content-length')) || undefined;
      input = body ?? '';
    }
    const document = await readOverlay(input, {
      ...parseReadOptions(source.options),
      name,
      size,
      signal,
      onProgress: (fraction) => progress({ fraction }),
      async loadStyles(href) {
        const file = resolveHref(href, { url: reply.url, credentials });
        if (!file) throw new CairnError('invalid-url', 'It is not in the KMZ and has no web address.');
        progress({ styleUrl: file.url! });
        return (await fetchFile(file.url!, { signal, credentials: file.credentials })).body ?? '';
      },
    });
    const straightRoutes = await routeAlongRoads(document, name, routing, signal);
    signal.throwIfAborted();
    tilersByDocument.set(id, new VectorTiler(id, document, straightRoutes));
    const index = buildFeatureIndex(document);
    transfer(...buffersOf(index));
    return { ...reply, index };
  },

  update(update: OverlayUpdate): void {
    if (update.documents.length) overlays.set(update.overlayId, update);
    else overlays.delete(update.overlayId);
    for (const id of update.disposedIds) tilersByDocument.delete(id);
  },

  tile({ overlayId, ...tile }: TileCoordinates & { overlayId: number }, { transfer }: CallContext): ArrayBuffer {
    const layers: TileLayers = { shapes: { features: [] }, icons: { features: [] }, labels: { features: [] } };
    const { documents = [], timeWindow } = overlays.get(overlayId) ?? {};
    for (const view of documents) tilersByDocument.get(view.id)?.addTo(layers, tile, view, timeWindow);
    const { buffer } = fromGeojsonVt(layers, { version: 2, extent: TILE_EXTENT }).slice();
    transfer(buffer);
    return buffer;
  },
};

export type OverlayWorkerApi = typeof api;

serve(api);
