// What the manual's snippets take for granted, and what it says that they do. A case belongs to the one snippet of its
// page that holds its key. A snippet with no case must still run without a fault.
//
//   runs     'node', 'worker' or 'elsewhere', if not in a page
//   markup   What else the page holds
//   given    Code that comes before a script
//   device   The page's emulated device, which stands at HERE
//   files    More routes for the site
//   result   Runs after the snippet, and names in its parameter the variables that it wants. `logs` holds the
//            arguments of each console.log, `$` is querySelector, `until` waits for a function to give something, and
//            `text` waits for words to be shown.
//   is       What `result` must give
//   asks     Paths that the server must be asked for
import { readFileSync } from 'node:fs';
import { zipSync } from 'fflate';

export const HERE = { lat: 51.1283, lon: 71.4305 };

const MAP = '<cairn-map id="map" basemap="astana.pmtiles" lat="51.128" lon="71.43" zoom="16"></cairn-map>';
const WALKER = `import { getDevice } from 'cairn-elements/device'; const device = getDevice('walker');`;
const LINKED_KMZ = zipSync({
  'doc.kml': Buffer.from(`<kml><Folder><NetworkLink><Link><href>files/survey.kml</href></Link></NetworkLink>
    <GroundOverlay><Icon><href>files/plan.png</href></Icon>
      <LatLonBox><north>2</north><south>1</south><east>2</east><west>1</west></LatLonBox>
    </GroundOverlay></Folder></kml>`),
  'files/survey.kml': readFileSync('demo/survey.kml'),
  'files/plan.png': readFileSync('demo/icon-192.png'),
});

const showsSurvey = { result: ({ $ }) => $('cairn-overlay').document.features.length > 0, is: true };
const findsStreet = {
  result: async ({ $ }) => (await $('cairn-search').search('Kenesary')).length > 0,
  is: true,
};

/** Opens the editor for a new landmark, and gives the labels of the fields that its schema adds. */
const formLabels = async ({ $, until }) => {
  const all = (selector) => [...($('cairn-landmarks').shadowRoot?.querySelectorAll(selector) ?? [])];
  (await until(() => all('.add:enabled')[0])).click();
  await until(() => all('[part=form]').length);
  return all('[part=form] .field').map(({ textContent }) => textContent.trim());
};

export const CASES = {
  'README.md': {
    '<!doctype html>': {
      // The folder holds only what `copy` writes, so the page may name no other file.
      result: async ({ $ }) => [
        [...document.querySelectorAll('[src], [basemap]')].map(({ localName }) => localName),
        $('cairn-offline').state,
      ],
      is: [['script'], 'ready'],
    },
  },
  'docs/drawing.md': {
    'draw.start': { markup: `${MAP}<cairn-draw for="map"></cairn-draw>`, result: ({ started }) => started, is: true },
  },
  'docs/photos.md': {
    'store.attach(well': { result: ({ logs }) => logs, is: [['image/png']] },
  },
  'docs/getting-started.md': {
    '<!doctype html>': showsSurvey,
    '// every tag': { runs: 'node', result: ({ LandmarkStore }) => typeof LandmarkStore.open, is: 'function' },
  },
  'docs/frameworks.md': { isCustomElement: { runs: 'elsewhere' } }, // test/adoption builds with it.
  'docs/how-do-i.md': {
    pointermove: {
      markup: MAP.replace('><', '><cairn-marker lat="51.128" lon="71.43">Well</cairn-marker><'),
      result: async ({ map }) => {
        const marker = map.querySelector('cairn-marker');
        const { left, top, width, height } = map.getBoundingClientRect();
        const isOpenAt = async (x, y) => {
          map.dispatchEvent(new PointerEvent('pointermove', { clientX: left + x, clientY: top + y }));
          await new Promise(requestAnimationFrame);
          return !!marker.shadowRoot.querySelector('[part~=balloon]')?.checkVisibility();
        };
        return [await isOpenAt(0, 0), await isOpenAt(width / 2, height / 2 - 20), await isOpenAt(0, 0)];
      },
      is: [false, true, false],
    },
    requestFullscreen: {
      result: async ({ $, until }) => {
        $('button').click();
        return until(() => document.fullscreenElement?.localName);
      },
      is: 'cairn-map',
    },
  },
  'docs/map.md': {
    'Open until': {
      result: ({ $ }) => [$('cairn-map').zoom, $('cairn-marker').label, $('cairn-shape').radius],
      is: [14, 'Bayterek', 400],
    },
    'id="field"': {
      result: async ({ $ }) => (
        await $('cairn-map').ready,
        !!$('cairn-map').shadowRoot.querySelector('[part=remembered]')
      ),
      is: true,
    },
    'map.toImage()': {
      markup: MAP,
      result: async ({ blob, draft, picture }) => {
        const { width, height } = await createImageBitmap(picture);
        return [blob.type, draft.type, width, height];
      },
      is: ['image/png', 'image/png', 400, 300],
    },
    'cairn-start': {
      markup: MAP.replace('id=', 'hidden id='),
      result: async ({ map, logs }) => {
        map.hidden = false;
        await map.ready;
        map.maplibre.getCanvas().click();
        return logs.map(([{ type }]) => type);
      },
      is: ['click'],
    },
  },
  'docs/basemaps.md': {
    '"tiles"': {
      files: { '/tiles/1/1/0.png': { file: 'demo/icon-512.png' } },
      markup: '<cairn-map basemap="snippet.json" lat="60" lon="90" zoom="1"></cairn-map>',
      result: ({ text }) => text('© Our survey'),
      is: true,
      asks: ['/tiles/1/1/0.png'],
    },
  },
  'docs/overlays.md': {
    'survey.kmz': {
      files: { '/survey.kmz': LINKED_KMZ, '/vehicles.geojson': '{ "type": "Point", "coordinates": [71.4, 51.1] }' },
      result: ({ $ }) => [$('[fit]').document.format, $('[refresh]').document.features.length],
      is: ['kmz', 1],
    },
    'wells.csv': {
      markup: '<cairn-map><cairn-overlay></cairn-overlay></cairn-map>',
      result: ({ logs, until }) => until(() => logs[0]),
      is: [1, []],
    },
  },
  'docs/layers.md': {
    'cairn-layers': { result: ({ $, until }) => until(() => $('cairn-layers[for]').offsetHeight), is: 480 },
  },
  'docs/csv.md': {
    'ambiguous-columns': {
      given: `import { readLandmarks } from 'cairn-elements/formats';`,
      result: ({ landmarks }) => landmarks.map(({ name, lat, lon }) => [name, lat, lon]),
      is: [['Baiterek', 51.1283, 71.4305]],
    },
  },
  'docs/files.md': {
    'sights.csv': {
      runs: 'node',
      result: ({ warnings, features, bounds }) => [warnings, features[0].properties.name, bounds.south, bounds.west],
      is: [[], 'Baiterek', 51.1283, 71.4305],
    },
    findInArchive: {
      files: { '/linked.kmz': LINKED_KMZ },
      given: `const file = await (await fetch('linked.kmz')).blob();`,
      result: async ({ linked, picture }) => [linked.features.length > 0, (await createImageBitmap(picture)).width],
      is: [true, 192],
    },
  },
  'docs/forms.md': {
    'Photo of the damage': { result: formLabels, is: ['Species', 'Height (m)', 'Seen on', 'Damaged'] },
    Culverts: { markup: '<cairn-landmarks></cairn-landmarks>', result: formLabels, is: ['Surveyor'] },
  },
  'docs/landmarks.md': {
    geocodeLandmark: {
      result: async ({ store }) => {
        const [office] = await store.delete(await store.find({ name: 'Office' }));
        return [office.lat.toFixed(1), office.lon.toFixed(1)];
      },
      is: ['51.2', '71.4'],
    },
  },
  'docs/backups.md': {
    'merge: true': {
      result: async ({ count, other }) => [count > 0, (await other.find({ name: 'Ford' })).length],
      is: [true, 1],
    },
    'store.history': {
      result: async ({ store, restored }) => (await store.delete(restored)).name,
      is: 'Camp',
    },
  },
  'docs/landmark-store.md': {
    'North field': {
      result: async ({ store, field, text }) => [(await store.delete(field)).geometry.coordinates[0].length, text],
      is: [4, 'Gate code 4711'],
    },
    'Dry in August': {
      result: async ({ store, well, nearest, logs, until }) => {
        await store.delete(well.id);
        const counts = await until(() => logs.at(-1)?.[2].length && logs.at(-1).map(({ length }) => length));
        return [nearest[0].description, counts];
      },
      is: ['Dry in August', [0, 0, 1]],
    },
  },
  'docs/tracks.md': {
    'track follow': {
      device: 'walker',
      result: async ({ $, until, text }) => {
        const [{ Emulator }, recorder] = [await import('/cairn/device.js'), $('cairn-location')];
        const { lat, lon } = await until(() => recorder.fix?.valid && recorder.fix);
        await recorder.startRecording();
        await new Emulator('walker').moveTo({ lat: lat + 0.001, lon });
        await until(() => recorder.fix.lat > lat);
        await recorder.stopRecording();
        return text('1 landmark');
      },
      is: true,
    },
  },
  'docs/location.md': {
    'follow track': {
      result: ({ $, until }) => until(() => $('cairn-geofence').inside && $('cairn-location').fix?.lat),
      is: HERE.lat,
    },
    'Truck 2': {
      files: { '/trucks/2.json': '{ "lat": 51.2, "lng": 71.5 }' },
      result: ({ $, until }) => until(() => $('cairn-location').fix?.lon),
      is: 71.5,
    },
    'cairn-enter': {
      result: async ({ logs, until }) => {
        const { LandmarkStore } = await import('/cairn/landmarks.js');
        await (await LandmarkStore.open()).add({ name: 'Well', lat: 51.1283, lon: 71.4305, categories: ['Wells'] });
        return until(() => logs[0]);
      },
      is: ['Well', 0],
    },
    'cairn-sensor': {
      device: 'walker',
      result: ({ $, until }) =>
        Promise.all(['[quantity]', '[url]'].map((each) => until(() => $(each).reading && $(each).sensor.quantity))),
      is: ['acceleration', 'battery_charge'],
    },
    'cairn-tracker': { asks: ['/traccar/index.html', '/owntracks/pub'] },
  },
  'docs/device.md': {
    'watch.pause()': { result: ({ fix }) => [fix.valid, fix.lat], is: [true, HERE.lat] },
    Proximity: { result: ({ logs, until }) => until(() => logs[0]), is: ['enter', 'tower'] },
    requestPermission: {
      device: 'walker',
      given: `${WALKER} const button = document.createElement('button');`,
      result: ({ button, logs }) => button.onclick().then(() => logs),
      is: [['granted']],
    },
    watchOrientation: {
      device: 'walker',
      given: WALKER,
      result: ({ logs, until }) => until(() => logs[0]),
      is: [0, 'true'],
    },
    findSensors: {
      device: 'walker',
      given: WALKER,
      result: async ({ logs, until }) => [Object.keys(logs[0][1]), await until(() => logs[1])],
      is: [
        ['x', 'y', 'z'],
        [50, false],
      ],
    },
  },
  'docs/emulator.md': {
    autoplay: { result: ({ $, until }) => until(() => $('cairn-location').fix?.speed > 3), is: true },
    'new Emulator': {
      given: `await new (await import('cairn-elements/device')).Emulator('van').set({ rate: 10 });`,
      result: ({ logs }) => logs.map(([{ valid, emulated, lat }]) => [valid, emulated, lat.toFixed(2)]),
      is: [[true, true, '51.13']],
    },
    installShim: { device: 'walker', result: ({ logs, until }) => until(() => logs[0]), is: [HERE.lat] },
  },
  'docs/search.md': {
    'city.pmtiles': findsStreet,
    TileGeocoder: {
      result: ({ house, same, hotels, city }) => [
        house.properties.kind,
        same.id === house.id,
        hotels.length,
        city.properties.kind,
      ],
      is: ['address', true, 10, 'city'],
    },
    photon: { markup: MAP, ...findsStreet, asks: ['/photon.example/api'] },
  },
  'docs/directions.md': {
    waypoints: { result: ({ $, until }) => until(() => $('cairn-route').route?.metres > 3600), is: true },
    TileRouter: {
      runs: 'node',
      result: async ({ logs, file }) => [logs.length > 2, logs.at(-1)[1], /To the old town/.test(await file.text())],
      is: [true, 0, true],
    },
    valhalla: {
      markup: MAP,
      result: ({ $, until }) => {
        $('cairn-route').waypoints = '38.5,-120.2 38.501,-120.199';
        return until(() => $('cairn-route').route?.metres);
      },
      is: 198,
    },
  },
  'docs/offline.md': {
    importScripts: { runs: 'worker' },
    serveOffline: { runs: 'worker' },
    prefetch: {
      files: { '/species.json': '[]' },
      markup: '<cairn-offline></cairn-offline>',
      result: async () => (await caches.match('species.json')).json(),
      is: [],
    },
  },
  'docs/saved-areas.md': {
    openAreas: {
      markup: `${MAP}<cairn-offline for="map"></cairn-offline>`,
      result: async ({ areas, logs }) => [
        (await areas.list()).map(({ name, complete }) => [name, complete]),
        logs.at(-1),
      ],
      is: [[['North valley', true]], [1]],
    },
  },
  'docs/handset.md': {
    t720: {
      device: 'walker',
      result: ({ $, until }) => {
        const handset = $('cairn-handset');
        handset.closed = true;
        return until(() => handset.external.shown && handset.external.current.textContent);
      },
      is: 'Walking',
    },
    defineModel: {
      markup: '<cairn-handset></cairn-handset>',
      result: async ({ $, Handset }) => {
        $('cairn-handset').model = 'mono';
        await $('cairn-handset').updateComplete;
        return Handset.models.mono.screen.depth;
      },
      is: 1,
    },
    takeControl: { markup: '<cairn-handset model="v600"></cairn-handset>' },
  },
  'docs/3d.md': {
    'robot.mbac" texture': { result: ({ $ }) => [$('[actions]').paused, $('[action]').paused], is: [false, false] },
    setPosture: { runs: 'node', result: ({ figure, logs }) => [figure.actionIndex, logs.length], is: [1, 1] },
    Triangle: {
      markup: '<cairn-layout3d></cairn-layout3d>',
      result: async ({ viewer }) => {
        const context = new OffscreenCanvas(40, 40).getContext('2d');
        context.drawImage(await createImageBitmap(await viewer.toImage({ width: 40, height: 40 })), 0, 0);
        return [...context.getImageData(20, 20, 1, 1).data];
      },
      is: [0x15, 0x9a, 0x86, 255],
    },
  },
  'docs/theming.md': {
    '--cairn-accent': {
      markup: '<link rel="stylesheet" href="snippet.css"><cairn-map></cairn-map>',
      result: ({ $ }) => getComputedStyle($('cairn-map').shadowRoot.querySelector('[part~=scale]')).display,
      is: 'none',
    },
  },
  'docs/languages.md': {
    'lang="ru"': {
      markup: '<cairn-location></cairn-location>',
      result: ({ text }) => text(' фт'),
      is: true,
    },
    'Noch keine Orte': { result: ({ text }) => text('Noch keine Orte'), is: true },
    '{why}': {
      given: `import { addLanguage } from 'cairn-elements/language'; document.documentElement.lang = 'de';`,
      markup: '<cairn-map><cairn-overlay></cairn-overlay></cairn-map>',
      files: { '/gone.kml': (request) => request.socket.destroy() },
      result: ({ $, text }) => {
        $('cairn-overlay').addEventListener('cairn-error', (event) => (event.isExpected = true));
        $('cairn-overlay').src = 'gone.kml';
        return Promise.all([text('gone.kml konnte nicht geladen werden'), text('antwortet nicht.')]);
      },
      is: [true, true],
    },
  },
};
