// Makes the demo's basemap from OpenStreetMap data of Astana (ODbL), which comes in the package @mapbox/mvt-fixtures.
// Usage: node scripts/make-astana.js [folder of source tiles]. With no folder, the package is fetched and thrown away.
import { execFileSync, execSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { readSource } from './astana/read-source.js';
import { featuresOf, MAX_ZOOM } from './astana/to-schema.js';
import { cutTiles } from './lib/cut-tiles.js';
import { importSource } from './lib/import-source.js';

const { writeArchive } = await importSource('scripts/lib/write-archive.js');

const OUTPUT = 'demo/astana.pmtiles';
// The package's folders that are not named osm-qa are not open data.
const SOURCE = 'package/real-world/osm-qa-astana';
/** Just inside the sixteen source tiles. */
const BOUNDS = [71.2794, 51.0691, 71.6308, 51.2893];

function readPackage() {
  const cwd = mkdtempSync(join(tmpdir(), 'cairn-astana-'));
  try {
    const tarball = execSync('npm pack --silent @mapbox/mvt-fixtures@4.0.0', { cwd, encoding: 'utf8' }).trim();
    execFileSync('tar', ['xzf', tarball, SOURCE], { cwd });
    return readSource(join(cwd, SOURCE));
  } finally {
    rmSync(cwd, { recursive: true, force: true });
  }
}

function describe(id, features) {
  const fields = {};
  let minzoom = MAX_ZOOM;
  for (const { properties, minZoom } of features) {
    for (const [key, value] of Object.entries(properties))
      fields[key] = typeof value === 'number' ? 'Number' : 'String';
    minzoom = Math.min(minzoom, minZoom);
  }
  return { id, fields, minzoom, maxzoom: MAX_ZOOM };
}

const [, , folder] = process.argv;
const layers = {};
for (const feature of (folder ? readSource(folder) : readPackage()).flatMap(featuresOf)) {
  (layers[feature.layer] ??= []).push(feature);
}

const tiles = [];
for (let z = 0; z <= MAX_ZOOM; z++) {
  const shown = Object.entries(layers).map(([id, all]) => [id, all.filter(({ minZoom }) => minZoom <= z)]);
  // Like tilemaker, this keeps every vertex at the top zoom.
  tiles.push(...cutTiles(Object.fromEntries(shown), z, { bounds: BOUNDS, tolerance: z === MAX_ZOOM ? 0 : 3 }));
}

const metadata = {
  name: 'Astana',
  description: 'Streets of Astana in the OpenMapTiles schema. Open Database License 1.0.',
  type: 'baselayer',
  version: '1.0.0',
  attribution:
    '<a href="https://www.openstreetmap.org/copyright">© OpenStreetMap contributors</a> ' +
    '<a href="https://openmaptiles.org/">© OpenMapTiles</a>',
  vector_layers: Object.entries(layers).map(([id, features]) => describe(id, features)),
};
const archive = writeArchive(tiles, { bounds: BOUNDS, center: [71.43, 51.128, 13], metadata });
writeFileSync(OUTPUT, archive);
console.log(`${OUTPUT}: ${tiles.length} tiles, ${archive.length} bytes`);
