import { kml } from '@tmcw/togeojson';
import { Map as MapLibreMap, setWorkerUrl } from 'maplibre-gl';
import { COLORS } from '../inputs.js';
import { timed } from '../timing.js';

const shaped = (type) => ({ source: 'file', filter: ['==', ['geometry-type'], type] });
const STROKE = { 'line-color': ['get', 'stroke'], 'line-width': ['get', 'stroke-width'] };

// The layers that <cairn-overlay> draws this file with.
const LAYERS = [
  {
    ...shaped('Polygon'),
    id: 'fills',
    type: 'fill',
    paint: { 'fill-color': ['get', 'fill'], 'fill-opacity': ['get', 'fill-opacity'], 'fill-antialias': false },
  },
  { ...shaped('Polygon'), id: 'outlines', type: 'line', paint: STROKE },
  {
    ...shaped('LineString'),
    id: 'lines',
    type: 'line',
    layout: { 'line-cap': 'round', 'line-join': 'round' },
    paint: STROKE,
  },
  {
    ...shaped('Point'),
    id: 'labels',
    type: 'symbol',
    layout: {
      'text-field': ['get', 'name'],
      'text-size': 13,
      'text-anchor': 'top',
      'text-offset': [0, 0.3],
      'text-padding': 0,
    },
    paint: { 'text-halo-color': '#fff', 'text-halo-width': 1.5 },
  },
  {
    ...shaped('Point'),
    id: 'icons',
    type: 'symbol',
    layout: {
      'icon-image': ['get', 'icon-color'],
      'icon-anchor': 'bottom',
      'icon-allow-overlap': true,
      'icon-padding': 0,
    },
  },
];

function pin(color) {
  const context = new OffscreenCanvas(56, 72).getContext('2d', { willReadFrequently: true });
  const outline = new Path2D('M28 70 8 42a25 25 0 1 1 40 0z');
  Object.assign(context, { fillStyle: color, strokeStyle: '#fff', lineWidth: 3 });
  context.fill(outline);
  context.stroke(outline);
  return context.getImageData(0, 0, 56, 72);
}

export async function draw(url, { lat, lon, zoom }) {
  setWorkerUrl('/maplibre/worker.js');
  document.body.style.height = '100vh';
  const map = new MapLibreMap({ container: document.body, style: '/blank.json', center: [lon, lat], zoom });
  for (const color of COLORS) map.once('load', () => map.addImage(`#${color}`, pin(`#${color}`), { pixelRatio: 2 }));
  await map.once('load');
  map.addSource('file', { type: 'geojson', data: { type: 'FeatureCollection', features: [] } });
  for (const layer of LAYERS) map.addLayer(layer);
  await map.once('idle');
  const result = await timed(async () => {
    const data = kml(new DOMParser().parseFromString(await (await fetch(url)).text(), 'text/xml'));
    await map.getSource('file').setData(data);
    await map.once('idle');
    return data.features.length;
  });
  return { ...result, onScreen: map.queryRenderedFeatures().length };
}
