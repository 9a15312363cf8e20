import { readFileSync } from 'node:fs';

export const TAGS = JSON.parse(readFileSync('custom-elements.json', 'utf8')).modules.map(
  ({ declarations }) => declarations[0].tagName,
);

const WORKING_TAGS = `<div device="walker">
  <cairn-map id="map" basemap="astana.pmtiles" lat="51.128" lon="71.43" zoom="14" loading="eager">
    <cairn-overlay src="survey.kml" fit></cairn-overlay>
    <cairn-landmark-layer editable></cairn-landmark-layer>
    <cairn-draw></cairn-draw>
    <cairn-marker lat="51.125" lon="71.43" color="#ff00ff" label="Gate">Open all day</cairn-marker>
    <cairn-shape lat="51.131" lon="71.425" radius="120" color="#00ffff" fill-opacity="1"></cairn-shape>
    <cairn-geofence lat="51.1283" lon="71.4305" radius="90"></cairn-geofence>
    <cairn-location></cairn-location>
  </cairn-map>
  <cairn-search for="map" routable></cairn-search>
  <cairn-layers for="map"></cairn-layers>
  <cairn-landmarks for="map"></cairn-landmarks>
  <cairn-route for="map"></cairn-route>
  <cairn-emulator device="walker" src="walk.gpx"></cairn-emulator>
  <cairn-sensor quantity="acceleration" paused></cairn-sensor>
  <cairn-tracker url="report" identifier="tablet" paused></cairn-tracker>
  <cairn-handset><cairn-compass></cairn-compass></cairn-handset>
  <cairn-layout3d>
    <cairn-figure src="robot.mbac" texture="robot.bmp" actions="robot.mtra"></cairn-figure>
    <cairn-figure src="bayterek.glb"></cairn-figure>
    <cairn-sprite texture="sprites.bmp" width="22"></cairn-sprite>
  </cairn-layout3d>
  <cairn-offline for="map" worker="cairn-sw.js"></cairn-offline>
</div>`;

/** Every tag of the manifest, on the files of demo/. One that is newer than the markup above is added bare. */
export const EVERY_TAG = TAGS.reduce(
  (markup, tag) => (new RegExp(`<${tag}[ >]`).test(markup) ? markup : `${markup}<${tag}></${tag}>`),
  WORKING_TAGS,
);

/** Puts markup in the page, and waits until its map and its figures have been drawn. Faults go to `errors`. */
export async function show(page, markup = EVERY_TAG) {
  await page.exposeFunction('reportFault', (text) => page.errors.push(text));
  await page.evaluate(async (markup) => {
    // Other errors clear by themselves, such as a device with no position yet or a server that is slow to answer.
    const isFault = ({ code }) => ['unexpected', 'worker-failed'].includes(code);
    addEventListener('cairn-error', ({ detail }) => isFault(detail) && window.reportFault(detail.message));
    document.body.innerHTML = markup;
    const all = [...document.body.querySelectorAll('*')].filter(({ localName }) => localName.startsWith('cairn-'));
    const loads = [...document.querySelectorAll('cairn-overlay, cairn-figure, cairn-sprite')].map(
      (tag) =>
        new Promise((resolve, reject) => {
          tag.addEventListener('cairn-load', resolve);
          tag.addEventListener('cairn-error', ({ detail }) => reject(detail));
        }),
    );
    await Promise.all([...loads, ...all.map(({ localName }) => customElements.whenDefined(localName))]);
    await document.querySelector('cairn-layout3d')?.toImage();
  }, markup);
}

/** Calls a method of the first such tag, and waits for it. */
export const call = (page, tag, method, ...args) =>
  page
    .locator(tag)
    .first()
    .evaluate(async (element, [method, args]) => void (await element[method](...args)), [method, args]);

export const addLandmark = (page, kit, landmark) =>
  page.evaluate(
    async ([kit, landmark]) => {
      const { LandmarkStore } = await import(`${kit}landmarks.js`);
      await (await LandmarkStore.open()).add(landmark);
    },
    [kit, landmark],
  );

export const SMALL = { width: 560, height: 520 };
