import { expect } from 'chai';
import { resolveHref } from '../../../src/map/overlay/shared/resolve-url.js';
import { flattenGeometry } from '../../../src/map/overlay/shared/flatten-geometry.js';
import { RefreshSchedule } from '../../../src/map/overlay/loading/refresh-schedule.js';
import { parseGoogleIcon } from '../../../src/map/overlay/drawing/google-icon-urls.js';
import { withQuery } from '../../../src/map/overlay/shared/kml-view.js';
import { Viewport } from '../../../src/map/view/viewport.js';

const partsOf = (type, coordinates, properties = {}) =>
  flattenGeometry({ geometry: { type, coordinates }, properties }, { planar: false });
const newViewport = () => new Viewport(() => ({ width: 512, height: 256 }));

describe('the geometry of an overlay', () => {
  it('crosses the antimeridian the short way', () => {
    expect(
      partsOf('LineString', [
        [170, 0],
        [-170, 0],
      ]).lines,
    ).to.deep.equal([
      [
        [170, 0],
        [190, 0],
      ],
    ]);
  });

  it('follows the great circle if it is tessellated', () => {
    const [line] = partsOf(
      'LineString',
      [
        [-45, 45],
        [45, 45],
      ],
      { tessellate: true },
    ).lines;
    expect(Math.max(...line.map(([, lat]) => lat))).to.be.closeTo(54.74, 0.02);
  });

  it('fills a ring around a pole up to the pole', () => {
    const [[ring]] = partsOf('Polygon', [
      [
        [0, -70],
        [120, -70],
        [-120, -70],
        [0, -70],
      ],
    ]).polygons;
    expect(ring).to.deep.include.members([
      [360, -90],
      [0, -90],
    ]);
  });

  it('draws a line of one vertex as a point', () => {
    expect(partsOf('LineString', [[1, 2]])).to.deep.equal({ points: [[1, 2]], lines: [], polygons: [] });
  });
});

describe('an address in a document', () => {
  const origin = { url: 'https://a.example/maps/doc.kml' };

  it('gets credentials only within the origin of a document that had them', () => {
    const cases = [
      ['b.kml', origin],
      ['https://b.example/b.kml', origin],
      ['b.kml', { ...origin, credentials: 'omit' }],
      [location.href, {}],
    ];
    expect(cases.map(([href, from]) => resolveHref(href, from).credentials)).to.deep.equal([
      'same-origin',
      'omit',
      'omit',
      'omit',
    ]);
  });

  it('means nothing if it is a script or a file of the device', () => {
    for (const href of ['javascript:1', 'file:///a.png', 'C:\\a.png'])
      expect(resolveHref(href, origin)).to.equal(undefined);
  });

  it('is a stock icon only at Google’s own addresses', () => {
    const shape = (href) => parseGoogleIcon(href)?.shape;
    const paths = ['pushpin/red-pushpin.png', 'paddle/7.png', 'shapes/campground.png', 'pal4/icon57.png'];
    expect(paths.map((path) => shape(`http://maps.google.com/mapfiles/kml/${path}`))).to.deep.equal([
      'pushpin',
      'paddle',
      'badge',
      'dot',
    ]);
    expect(shape('https://a.example/mapfiles/kml/paddle/7.png')).to.equal(undefined);
    expect(shape('https://storage.googleapis.com/mine/pin.png')).to.equal(undefined);
  });

  it('is a letter or a number where the old palettes have one', () => {
    const icons = ['pal5/icon48', 'pal5/icon56', 'pal5/icon36', 'pal5/icon1', 'pal3/icon0', 'pal3/icon17'];
    const marks = icons.map((icon) => parseGoogleIcon(`http://maps.google.com/mapfiles/kml/${icon}.png`).mark);
    expect(marks).to.deep.equal(['A', 'A', 'M', 'Z', '1', '10']);
  });

  it('carries the view and the cookie that a link asks for', () => {
    const viewport = newViewport();
    viewport.moveTo({ lat: 0, lon: 0, zoom: 2 });
    const url = withQuery(
      'https://a.example/?x=1',
      { viewRefreshMode: 'onStop', httpQuery: 'v=[kmlVersion]' },
      viewport,
      'c=2',
    );
    expect(url).to.equal('https://a.example/?x=1&BBOX=-45,-21.943046,45,21.943046&v=2.2&c=2');
  });
});

describe('the refresh schedule of a link', () => {
  const real = { setTimeout, clearTimeout, now: Date.now };

  /** The delay of the timer that is left running after `act`, with the clock stopped. */
  function delayAfter(link, act) {
    let delay;
    window.setTimeout = (_, ms) => (delay = ms);
    window.clearTimeout = () => (delay = undefined);
    Date.now = () => 0;
    const viewport = newViewport();
    const schedule = new RefreshSchedule(viewport, () => {});
    try {
      schedule.follow(link);
      act(schedule.startFetch(), { viewport, schedule });
      return delay;
    } finally {
      schedule.follow(undefined);
      Object.assign(window, { setTimeout: real.setTimeout, clearTimeout: real.clearTimeout });
      Date.now = real.now;
    }
  }

  const every = (refreshInterval) => ({ refreshMode: 'onInterval', refreshInterval });

  it('keeps to its interval, but no faster than once a second or than the server allows', () => {
    expect(delayAfter(every(5000), (endFetch) => endFetch())).to.equal(5000);
    expect(delayAfter(every(1), (endFetch) => endFetch())).to.equal(1000);
    expect(delayAfter(every(1), (endFetch) => endFetch(undefined, { minRefreshPeriod: 9000 }))).to.equal(9000);
    expect(delayAfter(every(5000), (endFetch) => endFetch(undefined, { maxSessionLength: 4000 }))).to.equal(undefined);
  });

  it('waits for the expiry that the document gives, or else the server', () => {
    expect(delayAfter({ refreshMode: 'onExpire' }, (endFetch) => endFetch(7000))).to.equal(7000);
    expect(delayAfter({ refreshMode: 'onExpire' }, (endFetch) => endFetch(7000, { expires: 3000 }))).to.equal(3000);
  });

  it('waits for the view to change and stop', () => {
    const link = { viewRefreshMode: 'onStop', viewRefreshTime: 2000 };
    expect(delayAfter(link, (endFetch) => endFetch())).to.equal(undefined);
    expect(delayAfter(link, (endFetch, { viewport }) => [endFetch(), viewport.moveTo({ zoom: 5 })])).to.equal(2000);
  });

  it('pauses while it is not shown', () => {
    expect(delayAfter(every(5000), (endFetch, { schedule }) => [endFetch(), schedule.follow(undefined)])).to.equal(
      undefined,
    );
  });
});
