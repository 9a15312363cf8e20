import { ContextEvent } from '@lit/context';
import { expect } from 'chai';
import { strToU8, zipSync } from 'fflate';
import { watchNeededFiles } from '../../src/core/needed-files.js';
import '../../src/elements/map/index.js';
import '../../src/elements/overlay/index.js';
import { openFiles } from '../../src/elements/overlay/open-files.js';
import { MAP_CONTEXT } from '../../src/elements/shared/map-link.js';
import { overlaysOf } from '../../src/map/overlay/overlay-registry.js';
import { at as inTown, road, town } from '../navigation/routing/town.js';
import { expectAccessible, nextEvent, recordEvents, shadowText, until } from '../support/dom.js';
import { emulateMedia } from '../support/engine.js';
import { at, click, hover, tap } from '../support/input.js';
import { pixelsOf } from '../support/pixels.js';

const [RED, GREEN, MAGENTA] = ['#ff0000', '#00ff00', '#ff00ff'];
const kmlColor = (hex) => `ff${hex.slice(5)}${hex.slice(3, 5)}${hex.slice(1, 3)}`;
const kml = (body) => `<kml xmlns:gx="http://www.google.com/kml/ext/2.2"><Document>${body}</Document></kml>`;
const fill = (color) => `<Style><PolyStyle><color>${kmlColor(color)}</color><outline>0</outline></PolyStyle></Style>`;
const ring = (lon, extra = '') =>
  `<Polygon>${extra}<outerBoundaryIs><LinearRing><coordinates>${lon - 2},-2,400000 ${lon + 2},-2,400000 ${lon + 2},2,400000 ${lon - 2},2,400000</coordinates></LinearRing></outerBoundaryIs></Polygon>`;
const square = (name, color, lon = 0, extra = '') =>
  `<Placemark><name>${name}</name>${extra}${fill(color)}${ring(lon)}</Placemark>`;
const pin = (body, lon = 0.0001) => `<Placemark>${body}<Point><coordinates>${lon},0</coordinates></Point></Placemark>`;
const box = (west, south, east, north) =>
  `<west>${west}</west><south>${south}</south><east>${east}</east><north>${north}</north>`;
const link = (href, extra = '') => `<NetworkLink>${extra}<Link><href>${href}</href></Link></NetworkLink>`;
const kmz = (files) =>
  new File(
    [
      zipSync(
        Object.fromEntries(
          Object.entries(files).map(([path, file]) => [path, typeof file === 'string' ? strToU8(file) : file]),
        ),
      ),
    ],
    'test.kmz',
  );

/** A picture that is `top` down to `share` of its height, and `bottom` from there. */
async function png(top, bottom = top, share = 0.5, size = 60) {
  const context = new OffscreenCanvas(size, size).getContext('2d');
  context.fillStyle = bottom;
  context.fillRect(0, 0, size, size);
  context.fillStyle = top;
  context.fillRect(0, 0, size, size * share);
  return new Uint8Array(await (await context.canvas.convertToBlob()).arrayBuffer());
}

describe('<cairn-overlay>', () => {
  let map, context, registry;
  const picture = async () => pixelsOf(await map.toImage());
  const shows = async (color, lat = 0, lon = 0) => (await picture()).is(map.toPixel({ lat, lon }), color);
  const root = () => registry.overlays.at(-1).root;
  const popupOf = (overlay) => until(() => overlay.shadowRoot.querySelector('[part=balloon]'));

  async function open(content, properties = {}) {
    const overlay = document.createElement('cairn-overlay');
    map.append(Object.assign(overlay, typeof content === 'string' ? { text: content } : { src: content }, properties));
    await Promise.race([nextEvent(overlay, 'cairn-load'), nextEvent(overlay, 'cairn-error')]);
    return overlay;
  }

  before(async () => {
    await emulateMedia({ reducedMotion: 'reduce', colorScheme: 'light' });
    document.body.style.margin = '0';
    map = document.body.appendChild(document.createElement('cairn-map'));
    map.style.cssText = 'width:480px;height:400px';
    await map.ready;
    map.shadowRoot.firstElementChild.dispatchEvent(
      new ContextEvent(MAP_CONTEXT, document.body, (found) => (registry = overlaysOf((context = found)))),
    );
  });

  beforeEach(async () => {
    map.replaceChildren();
    Object.assign(map, { hideTags: [], theme: 'light', withoutDrop: false });
    map.moveTo({ lat: 0, lon: 0, zoom: 3, bearing: 0, pitch: 0 });
    registry.timeWindow = undefined;
    await until(() => !registry.overlays.length);
  });

  after(() => map.remove());

  it('fits to what is visible, gives its document, and follows tags and hidden', async () => {
    const overlay = await open(kml(square('A', RED, 40) + square('B', GREEN, -90, '<visibility>0</visibility>')), {
      fit: true,
      tags: 'plots',
    });
    expect(map.lon).to.be.closeTo(40, 0.01);
    expect(overlay.document.features.map(({ properties }) => properties.name)).to.deep.equal(['A', 'B']);
    expect(await shows(RED, 0, 40)).to.equal(true);
    map.hideTags = 'plots';
    expect(await shows(RED, 0, 40)).to.equal(false);
    map.hideTags = [];
    overlay.hidden = true;
    expect(await shows(RED, 0, 40)).to.equal(false);
    root().visible = true;
    expect([await shows(RED, 0, 40), overlay.hidden]).to.deep.equal([true, false]);
  });

  it('draws only the last of two files that are set in a row, and redraws it in another theme', async () => {
    const overlay = document.createElement('cairn-overlay');
    const loads = recordEvents(overlay, 'cairn-load');
    map.append(Object.assign(overlay, { src: new Blob([kml(square('Old', RED))]) }));
    await overlay.updateComplete;
    overlay.src = new Blob([kml(square('New', GREEN))]);
    await until(() => loads.length);
    map.theme = 'dark';
    expect([await shows(GREEN), loads.map(({ features }) => features[0].properties.name)]).to.deep.equal([
      true,
      ['New'],
    ]);
  });

  it('shows a change that comes while its tiles are still loading', async () => {
    await open(kml(square('A', RED, 0, '<visibility>0</visibility>')));
    map.zoom = 5;
    map.maplibre.redraw();
    await new Promise((resolve) => setTimeout(resolve));
    root().children[0].visible = true;
    expect(await shows(RED)).to.equal(true);
  });

  it('fits all the files that load together', async () => {
    await Promise.all([
      open(kml(square('A', RED, 20)), { fit: true }),
      open(kml(square('B', GREEN, 60)), { fit: true }),
    ]);
    expect(map.lon).to.be.closeTo(40, 0.01);
  });

  it('says in place why a file cannot be read', async () => {
    await open(new File(['<!doctype html><title>Sign in</title>'], 'site.kml'));
    await until(() => shadowText(map).includes('site.kml is an HTML page'));
    expect([root().state, root().error.code]).to.deep.equal(['error', 'html-page']);
  });

  it('takes the document’s LookAt as the first view', async () => {
    const view =
      '<LookAt><longitude>0.01</longitude><latitude>0</latitude><heading>30</heading><tilt>45</tilt><range>9000</range></LookAt>';
    await open(kml(view + pin('')), { fit: true });
    expect([map.lon, map.bearing, map.pitch, map.zoom].map((value) => +value.toFixed(2))).to.deep.equal([
      0.01, 30, 45, 11.82,
    ]);
  });

  it('tints a KMZ’s icon and puts its hot spot on the point, and gives a missing icon a pin', async () => {
    const style = (href) =>
      `<Style><IconStyle><color>ffff00ff</color><scale>2</scale><Icon><href>${href}</href></Icon><hotSpot x="0" y="0" xunits="fraction" yunits="fraction"/></IconStyle></Style>`;
    const overlay = await open(
      kmz({ 'doc.kml': kml(pin(style('i/a.png')) + pin(style('gone.png'), -10)), 'i/a.png': await png('#fff') }),
    );
    const pixels = await picture();
    const probes = [
      [244, 196],
      [300, 140],
      [236, 196],
      [244, 204],
      [126, 184],
    ];
    expect(probes.map(([x, y]) => pixels.is({ x, y }, MAGENTA))).to.deep.equal([true, true, false, false, true]);
    expect(overlay.warnings.map(({ code }) => code)).to.deep.equal(['bad-image']);
  });

  it('draws a stock icon without fetching it', async () => {
    const overlay = await open(
      kml(
        pin(
          '<Style><IconStyle><Icon><href>http://maps.google.com/mapfiles/kml/paddle/grn-blank.png</href></Icon></IconStyle></Style>',
        ),
      ),
    );
    expect((await picture()).count('#35b558')).to.be.above(200);
    expect(overlay.warnings).to.deep.equal([]);
  });

  it('shows the highlight style under the mouse', async () => {
    const pair = (key, color) => `<Pair><key>${key}</key>${fill(color)}</Pair>`;
    await open(
      kml(
        `<StyleMap id="s">${pair('highlight', GREEN)}${pair('normal', RED)}</StyleMap><Placemark><styleUrl>#s</styleUrl>${ring(0)}</Placemark>`,
      ),
    );
    await hover(at(map));
    await until(() => shows(GREEN));
    await hover(at(map, { x: 20, y: 20 }));
    await until(() => shows(RED));
  });

  it('opens a popup with safe HTML, the KMZ’s pictures and a table of data', async () => {
    const description = `<![CDATA[<style>*{display:none}</style><script>window.ran=1</script><form><input></form><img src="a.png" onload="window.ran=1">
      <a href="javascript:window.ran=1">Go</a><p style="position:fixed;color:#000;background:url(x.png)">Dry</p>]]>`;
    const data =
      '<ExtendedData><Data name="d"><displayName>Depth</displayName><value>&lt;4 m</value></Data></ExtendedData>';
    map.theme = 'dark';
    const overlay = await open(
      kmz({
        'doc.kml': kml(pin(`<name>Well</name><description>${description}</description>${data}`)),
        'a.png': await png(RED),
      }),
    );
    await click(at(map, { x: 240, y: 178 }));
    const popup = await popupOf(overlay);
    await until(() => popup.querySelector('img').naturalWidth === 60);
    expect(shadowText(overlay)).to.equal('Well GoDry Depth <4 m');
    expect(popup.querySelector('style, script, form, input, [onload], a[href]')).to.equal(null);
    expect(popup.querySelector('.description p').style.cssText).not.to.match(/position|url/);
    expect([window.ran, getComputedStyle(popup).backgroundColor]).to.deep.equal([undefined, 'rgb(255, 255, 255)']);
    await expectAccessible(overlay);
  });

  it('reveals a hidden feature with its BalloonStyle, and closes the popup when it is hidden again', async () => {
    const style = '<Style><BalloonStyle><text>$[name] is $[d] deep$[geDirections]</text></BalloonStyle></Style>';
    const data = '<ExtendedData><Data name="d"><value>4 m</value></Data></ExtendedData>';
    const overlay = await open(
      kml(`<Folder><visibility>0</visibility>${pin(`<name>Well</name>${style}${data}`, 50)}</Folder>`),
    );
    const [folder] = root().children;
    registry.overlays.at(-1).reveal(folder.children[0]);
    await popupOf(overlay);
    expect([shadowText(overlay), folder.visible, Math.round(map.lon)]).to.deep.equal(['Well is 4 m deep', true, 50]);
    folder.visible = false;
    await until(() => !shadowText(overlay));
  });

  it('shows one child of a radio folder, and keeps that choice through a reload', async () => {
    const overlay = await open(
      kml(
        `<Folder><Style><ListStyle><listItemType>radioFolder</listItemType></ListStyle></Style>${square('A', RED, -5)}${square('B', GREEN, 5)}</Folder>`,
      ),
    );
    const both = async () => [await shows(RED, 0, -5), await shows(GREEN, 0, 5)];
    expect(await both()).to.deep.equal([true, false]);
    const [, before] = root().children[0].children;
    before.visible = true;
    overlay.reload();
    await nextEvent(overlay, 'cairn-load');
    expect(await both()).to.deep.equal([false, true]);
    expect(root().children[0].children[1].key).to.equal(before.key);
  });

  it('draws what overlaps the time window, and cuts tracks to it', async () => {
    const track = `<Placemark><Style><LineStyle><color>${kmlColor(MAGENTA)}</color><width>6</width></LineStyle></Style><gx:Track>
      <when>2000-01-01T00:00:00Z</when><when>2010-01-01T00:00:00Z</when><gx:coord>-10 8 0</gx:coord><gx:coord>10 8 0</gx:coord></gx:Track></Placemark>`;
    const stamp = (year) => `<TimeStamp><when>${year}</when></TimeStamp>`;
    await open(kml(square('A', RED, -5, stamp(2001)) + square('B', GREEN, 5, stamp(2009)) + track));
    expect(registry.timeExtent.begin).to.equal(Date.UTC(2000, 0));
    registry.timeWindow = { end: Date.UTC(2008, 0) };
    registry.timeWindow = { end: Date.UTC(2005, 0) };
    const seen = [
      await shows(RED, 0, -5),
      await shows(GREEN, 0, 5),
      await shows(MAGENTA, 8, -5),
      await shows(MAGENTA, 8, 4),
    ];
    expect(seen).to.deep.equal([true, false, true, false]);
  });

  it('puts each latitude of a picture of the whole world where it belongs', async () => {
    const ground = `<GroundOverlay><Icon><href>a.png</href></Icon><LatLonBox>${box(-180, -90, 180, 90)}</LatLonBox></GroundOverlay>`;
    map.moveTo({ lat: 60, zoom: 2 });
    await open(kmz({ 'doc.kml': kml(ground), 'a.png': await png(RED, GREEN, 1 / 6, 600) }));
    expect([await shows(RED, 61), await shows(GREEN, 59)]).to.deep.equal([true, true]);
  });

  it('draws ground overlays across the antimeridian, turned, and in their draw order', async () => {
    const ground = (body, edges) => `<GroundOverlay>${body}<LatLonBox>${edges}</LatLonBox></GroundOverlay>`;
    const turned = ground('<Icon><href>a.png</href></Icon>', `${box(172, -8, -172, 8)}<rotation>90</rotation>`);
    const above = ground(`<color>${kmlColor(MAGENTA)}</color><drawOrder>2</drawOrder>`, box(-184, 3, -179, 6));
    map.moveTo({ lon: 180 });
    await open(kmz({ 'doc.kml': kml(above + turned), 'a.png': await png(RED, GREEN) }));
    expect([await shows(RED, 0, 175), await shows(GREEN, 0, -175), await shows(MAGENTA, 4, 178)]).to.deep.equal([
      true,
      true,
      true,
    ]);
  });

  it('draws a screen overlay in its corner, also in pictures of the map', async () => {
    const corner = 'x="0" y="1" xunits="fraction" yunits="fraction"';
    await open(
      kmz({
        'doc.kml': kml(
          `<ScreenOverlay><Icon><href>a.png</href></Icon><overlayXY ${corner}/><screenXY ${corner}/></ScreenOverlay>`,
        ),
        'a.png': await png(RED),
      }),
    );
    const pixels = await picture();
    expect([pixels.is({ x: 2, y: 2 }, RED), pixels.count(RED)]).to.deep.equal([true, 3600]);
  });

  it('raises an extruded polygon', async () => {
    map.moveTo({ pitch: 60 });
    await open(
      kml(
        `<Placemark>${fill(RED)}${ring(0, '<extrude>1</extrude><altitudeMode>relativeToGround</altitudeMode>')}</Placemark>`,
      ),
    );
    const [red, green] = (await picture()).at({ x: 240, y: 168 });
    expect(red - green).to.be.above(100);
  });

  describe('seen from the side', () => {
    const RAISED = '<extrude>1</extrude><altitudeMode>relativeToGround</altitudeMode>';
    const ABOVE_MIDDLE = { x: 240, y: 168 };
    const wall = (coordinates, settings = RAISED) =>
      `<LineString>${settings}<coordinates>${coordinates}</coordinates></LineString>`;
    const redness = (pixels, pixel = ABOVE_MIDDLE) => pixels.at(pixel)[0] - pixels.at(pixel)[1];
    beforeEach(() => map.moveTo({ pitch: 60 }));

    it('an extruded polygon keeps its alpha', async () => {
      const solid = (alpha, lon) =>
        `<Placemark>${fill(RED).replace('>ff', `>${alpha}`)}${ring(lon, RAISED)}</Placemark>`;
      await open(kml(solid('20', -8) + solid('80', 0) + solid('ff', 8)));
      const pixels = await picture();
      const greens = [-8, 0, 8].map((lon) => pixels.at(map.toPixel({ lat: 0, lon }))[1]);
      const ground = pixels.at(map.toPixel({ lat: 0, lon: -13 }))[1];
      [0x20, 0x80, 0xff].forEach((alpha, index) => expect(greens[index]).to.be.closeTo(ground * (1 - alpha / 255), 16));
    });

    it('an extruded line is a wall that follows its heights, from both sides, and can be pressed', async () => {
      const overlay = await open(
        kml(`<Placemark><name>Fence</name>${fill(RED)}${wall('-9,0,0 9,0,1600000')}</Placemark>`),
      );
      const over = (lon) => ({ ...ABOVE_MIDDLE, x: map.toPixel({ lat: 0, lon }).x });
      for (const bearing of [180, 0]) {
        map.moveTo({ bearing });
        const pixels = await picture();
        expect([-8, 0, 8].map((lon) => redness(pixels, over(lon)) > 100)).to.eql([false, true, true]);
      }
      await click(at(map, { ...over(7), y: 155 }));
      expect((await popupOf(overlay)).textContent).to.include('Fence');
    });

    it('a line on the ground is no wall', async () => {
      await open(kml(`<Placemark>${fill(RED)}${wall('-9,0,900000 9,0,900000', '<extrude>1</extrude>')}</Placemark>`));
      expect(redness(await picture())).to.be.below(50);
    });
  });

  it('follows links in a KMZ, and stops at a cycle', async () => {
    const overlay = await open(
      kmz({ 'doc.kml': kml(link('in/a.kml')), 'in/a.kml': kml(square('A', RED, 30) + link('../doc.kml')) }),
      { fit: true },
    );
    expect([await shows(RED, 0, 30), root().children[0].children[0].name]).to.deep.equal([true, 'A']);
    expect(overlay.warnings.map(({ code }) => code)).to.deep.equal(['link-cycle']);
  });

  it('stops links that fan out without end', async () => {
    const files = Object.fromEntries(
      [0, 1, 2, 3, 4].map((level) => [`${level}.kml`, kml(link(`${level + 1}.kml`).repeat(9))]),
    );
    const overlay = await open(kmz(files));
    expect(overlay.warnings.map(({ code }) => code)).to.include('link-limit');
    expect(root().loader.linkedFiles.size).to.equal(500);
  });

  it('fetches a link only while its Region is large enough on screen', async () => {
    const region = `<Region><LatLonAltBox>${box(-2, -2, 2, 2)}</LatLonAltBox><Lod><minLodPixels>128</minLodPixels></Lod></Region>`;
    await open(kmz({ 'doc.kml': kml(link('a.kml', region)), 'a.kml': kml(square('A', RED)) }));
    const seen = async () => [await shows(RED), root().children[0].state];
    expect(await seen()).to.deep.equal([false, 'empty']);
    map.zoom = 5;
    expect(await seen()).to.deep.equal([true, 'ready']);
    map.zoom = 3;
    expect(await seen()).to.deep.equal([false, 'empty']);
  });

  it('fits closely enough for nested Regions to show something', async () => {
    const region = (edge, pixels) =>
      `<Region><LatLonAltBox>${box(-edge, -edge, edge, edge)}</LatLonAltBox><Lod><minLodPixels>${pixels}</minLodPixels></Lod></Region>`;
    const files = {
      'doc.kml': kml(link('a.kml')),
      'a.kml': kml(link('b.kml', region(20, 512))),
      'b.kml': kml(square('A', RED, 0, region(2, 512))),
    };
    await open(kmz(files), { fit: true });
    expect(await shows(RED)).to.equal(true);
  });

  const place = '<location x="100000" y="0" label="P" description="P"/>';
  const route = `<getRoute>${place}<location x="200000" y="0" label="Q" description="Q"/></getRoute>`;
  const leaves = (node) => (node.children.length ? node.children.flatMap(leaves) : [node]);
  const CLEARS = {
    NONE: [4, 4],
    a: [0, 4],
    'b,a': [0, 4],
    DOCS: [0, 4],
    LOCATIONS: [3, 3],
    ROUTES: [1, 1],
    ALL: [0, 0],
  };
  for (const [mode, left] of Object.entries(CLEARS)) {
    it(`leaves ${left.join(' and ')} items of a named and an unnamed location document after clear="${mode}"`, async () => {
      const texts = [
        `<lbs id="a">${place}${route}</lbs>`,
        `<lbs>${place}${route}</lbs>`,
        `<lbs clear="${mode}">${place}</lbs>`,
      ];
      await Promise.all(texts.map((text) => open(text)));
      const counts = registry.overlays.map((overlay) => leaves(overlay.root).filter(({ visible }) => visible).length);
      expect(counts).to.deep.equal([...left, 1]);
    });
  }

  it('warns once that routes are straight when there is no basemap to find them on', async () => {
    const { warnings } = await open(`<lbs>${route}${route}</lbs>`);
    expect(warnings.map(({ code }) => code)).to.deep.equal(['straight-route']);
    expect(warnings[0].message).to.include('not along roads. To follow roads, it needs a vector PMTiles archive');
  });

  it('finds routes on a basemap that is opened together with the location document', async () => {
    const stops = [inTown(100, 100), inTown(600, 500)].map(({ lat, lon }) => `<location x="${lon}" y="${lat}"/>`);
    const files = [
      new File([`<lbs><getRoute>${stops.join('')}</getRoute></lbs>`], 'route.xml'),
      new File([town([road('100,100 600,100 600,600')])], 'town.pmtiles'),
    ];
    try {
      const loaded = new Promise((resolve) =>
        map.addEventListener('cairn-load', ({ detail }) => detail.features && resolve(detail)),
      );
      await openFiles(context, files);
      const { features, warnings } = await loaded;
      expect(warnings).to.deep.equal([]);
      expect(features.at(-1).geometry.coordinates.length).to.be.above(3);
    } finally {
      map.basemap = undefined;
    }
  });

  it('opens a popup at a tap, and declares its pictures for offline use before that', async () => {
    const [needed, watching] = [[], new AbortController()];
    watchNeededFiles(({ url }) => needed.push(url), watching.signal);
    const description = `<description><![CDATA[Dry <img alt="" src='/demo/well.png?a=1&amp;b=2'>]]></description>`;
    const overlay = await open(kml(square('Well', RED, 0, description)));
    watching.abort();
    expect(needed).to.include(`${location.origin}/demo/well.png?a=1&b=2`);
    await tap(at(map));
    expect((await popupOf(overlay)).textContent).to.include('Dry');
  });

  it('flies to the view of a link that asks for it', async () => {
    const view = '<LookAt><longitude>30</longitude><latitude>10</latitude><range>90000</range></LookAt>';
    await open(kmz({ 'doc.kml': kml(link('a.kml', '<flyToView>1</flyToView>')), 'a.kml': kml(view + pin('')) }));
    await until(() => Math.round(map.lat) === 10 && Math.round(map.lon) === 30);
  });

  it('opens a dropped file once however often it is dropped, unless the map says not to', async () => {
    function drag(type) {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([kml(square('A', RED, 30))], 'plot.kml'));
      return !map.dispatchEvent(new DragEvent(type, { dataTransfer, cancelable: true }));
    }
    drag('dragover');
    await until(() => shadowText(map).includes('Drop to open'));
    for (let count = 0; count < 2; count++) {
      drag('drop');
      await nextEvent(map, 'cairn-load');
    }
    expect([await shows(RED, 0, 30), map.children.length, shadowText(map).includes('Drop to')]).to.deep.equal([
      true,
      1,
      false,
    ]);
    registry.overlays.at(-1).close();
    map.withoutDrop = true;
    expect([drag('drop'), map.children.length]).to.deep.equal([false, 0]);
  });
});
