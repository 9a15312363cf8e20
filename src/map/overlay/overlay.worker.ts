import { fromGeojsonVt } from '@maplibre/vt-pbf';
import { CairnError } from '../../core/errors.js';
import { fetchFile } from '../../core/fetch.js';
import { serve, type CallContext } from '../../core/worker-server.js';
import type { FileInput, OverlayDocument } from '../../formats/document.js';
import { readOverlay } from '../../formats/read.js';
import { locate } from './loading/resolve-url.js';
import { TILE_EXTENT, type OverlayView, type ReadReply, type ReadRequest, type TileAddress } from './messages.js';
import { buffersOf, outlineOf, type FeatureIndex } from './outline.js';
import { settleRoutes, type FoundRoute } from './routes.js';
import { Tiler, type TileLayers } from './tiler.js';

export type ReadProgress = { fraction: number } | { needs: string };

const tilers = new Map<number, Tiler>();
const unrouted = new Map<number, OverlayDocument>();
const views = new Map<number, OverlayView>();

function expiryOf(headers: Headers): number | undefined {
  const maxAge = /\bmax-age=(\d+)/.exec(headers.get('cache-control') ?? '')?.[1];
  return maxAge ? Date.now() + 1000 * Number(maxAge) : Date.parse(headers.get('expires') ?? '') || undefined;
}

function prepare(
  sheet: number,
  document: OverlayDocument,
  context: Pick<CallContext, 'transfer'>,
  dashed?: Set<number>,
): FeatureIndex {
  tilers.set(sheet, new Tiler(sheet, document, dashed));
  const outline = outlineOf(document);
  context.transfer(...buffersOf(outline));
  return outline;
}

const api = {
  async read({ sheet, source, again, etag }: ReadRequest, context: CallContext<ReadProgress>): Promise<ReadReply> {
    const { signal, progress } = context;
    const { name, credentials } = source;
    const reply: ReadReply = { url: source.url };
    let input: FileInput | undefined = source.content;
    let size: number | undefined;
    if (input === undefined) {
      // The browser sends the ETag itself, which unlike a header of ours needs no CORS preflight.
      const response = await fetchFile(source.url!, { signal, credentials, cache: again ? 'no-cache' : 'default' });
      const { headers, body } = response;
      if (/^https?:/.test(response.url)) reply.url = response.url;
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
      name,
      size,
      signal,
      onProgress: (fraction) => progress({ fraction }),
      async loadStyles(href) {
        const file = locate(href, { url: reply.url, credentials });
        if (!file) throw new CairnError('invalid-url', 'It is not in the KMZ and has no web address.');
        progress({ needs: file.url! });
        return (await fetchFile(file.url!, { signal, credentials: file.credentials })).body ?? '';
      },
    });
    signal.throwIfAborted();
    const routes = document.locationDocument?.routes.map(({ stops }) => stops);
    if (!routes?.length) return { ...reply, outline: prepare(sheet, document, context) };
    unrouted.set(sheet, document);
    return { ...reply, routes };
  },

  /** Finishes a `read` that answered with routes to find. */
  settle(
    { sheet, name, found }: { sheet: number; name: string; found: FoundRoute[] },
    context: CallContext,
  ): FeatureIndex {
    const document = unrouted.get(sheet)!;
    unrouted.delete(sheet);
    return prepare(sheet, document, context, settleRoutes(document, found, name));
  },

  show(view: OverlayView): void {
    if (view.sheets.length) views.set(view.overlay, view);
    else views.delete(view.overlay);
  },

  forget(sheets: number[]): void {
    for (const sheet of sheets) {
      tilers.delete(sheet);
      unrouted.delete(sheet);
    }
  },

  tile({ overlay, ...tile }: TileAddress & { overlay: number }, context: CallContext): ArrayBuffer {
    const layers: TileLayers = { shapes: { features: [] }, icons: { features: [] }, labels: { features: [] } };
    const { sheets = [], window } = views.get(overlay) ?? {};
    for (const view of sheets) tilers.get(view.sheet)?.addTo(layers, tile, view, window);
    const { buffer } = fromGeojsonVt(layers, { version: 2, extent: TILE_EXTENT }).slice();
    context.transfer(buffer);
    return buffer;
  },
};

export type OverlayWorkerApi = typeof api;

serve(api);
