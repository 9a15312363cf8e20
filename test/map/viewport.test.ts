import { expect } from 'chai';
import fc from 'fast-check';
import { contains } from '../../src/geo/area.js';
import { Viewport } from '../../src/map/view/viewport.js';
import { failure } from '../support/dom.js';

const SIZE = { width: 600, height: 400 };
const CITY = { west: 71.3, south: 51.05, east: 71.55, north: 51.2 };

function viewportAt(camera, bounds) {
  const viewport = new Viewport(() => SIZE);
  viewport.limits = { minZoom: 0, maxZoom: 22, bounds };
  viewport.moveTo({ lat: 51.128, lon: 71.43, zoom: 14, ...camera });
  return viewport;
}

describe('Viewport', () => {
  it('turns pixels into points and back, at any angle and outside the view', () => {
    const number = (min, max) => fc.double({ min, max, noNaN: true });
    const camera = fc.record({
      lat: number(-70, 70),
      lon: number(-180, 180),
      zoom: number(8, 20),
      bearing: number(0, 359),
      pitch: number(0, 60),
    });
    const pixel = fc.record({ x: number(-600, 1200), y: number(-50, 900) });
    const roundTrip = fc.property(camera, pixel, (view, { x, y }) => {
      const viewport = viewportAt(view);
      const back = viewport.toPixel(viewport.toPoint({ x, y }));
      expect(Math.hypot(back.x - x, back.y - y)).to.be.below(0.01);
    });
    fc.assert(roundTrip, { seed: 1, numRuns: 200 });
  });

  it('has no point for the sky and no pixel for what is behind the eye', () => {
    const viewport = viewportAt({ pitch: 60 });
    expect(viewport.toPoint({ x: 300, y: -400 })).to.equal(undefined);
    expect(viewport.toPixel({ lat: 40, lon: 71.43 })).to.equal(undefined);
  });

  it('pans right and down for positive pixels, along the screen when rotated', () => {
    const viewport = viewportAt({ bearing: 90 });
    const before = viewport.camera;
    expect(viewport.panBy(100, -40)).to.deep.equal({ x: 100, y: -40 });
    expect(viewport.toPixel(before).x).to.be.closeTo(200, 0.001);
    expect(viewport.toPixel(before).y).to.be.closeTo(240, 0.001);
  });

  it('pans as far as the bounds allow, or with `whole` not at all', () => {
    const viewport = viewportAt({}, CITY);
    const room = viewport.toPixel({ lat: 51.128, lon: CITY.east }).x - SIZE.width;
    expect(viewport.panBy(50_000, 10, { whole: true })).to.deep.equal({ x: 0, y: 0 });
    expect(viewport.camera.lon).to.equal(71.43);
    const moved = viewport.panBy(5000, 10);
    expect(moved.x).to.be.closeTo(room, 0.01);
    expect(moved.y).to.be.closeTo(10, 0.01);
    expect(viewport.area.east).to.be.closeTo(CITY.east, 1e-9);
  });

  it('stops at the edge that it was panned towards, however far the pan', () => {
    const viewport = viewportAt({}, CITY);
    expect(viewport.panBy(6_000_000, 0).x).to.be.above(0);
    expect(viewport.area.east).to.be.closeTo(CITY.east, 1e-9);
  });

  it('keeps to bounds that cross the antimeridian', () => {
    const viewport = viewportAt({ lat: -17, lon: 179.9, zoom: 9 }, { west: 177, south: -19, east: -178, north: -16 });
    viewport.panBy(9000, 0);
    expect(viewport.area.east).to.be.closeTo(-178, 1e-9);
  });

  it('centres on a point and returns the pixels moved, but not outside its bounds', async () => {
    const viewport = viewportAt({}, CITY);
    expect(viewport.centerOn(viewport.toPoint({ x: 250, y: 230 }))).to.deep.equal({ x: -50, y: 30 });
    expect((await failure(() => viewport.centerOn({ lat: 0, lon: 0 }))).code).to.equal('invalid-argument');
  });

  it('shows an area with north up, and refuses one outside its bounds', () => {
    const viewport = viewportAt({ bearing: 30 }, CITY);
    expect(viewport.showArea({ west: 0, south: 0, east: 1, north: 1 })).to.equal(false);
    expect(viewport.camera.bearing).to.equal(30);
    expect(viewport.showArea({ west: 71.4, south: 51.12, east: 71.46, north: 51.13 })).to.equal(true);
    expect(viewport.camera.bearing).to.equal(0);
    expect(viewport.area.west).to.be.closeTo(71.4, 1e-9);
    expect(viewport.area.east).to.be.closeTo(71.46, 1e-9);
  });

  it('keeps centre and zoom when rotated, also at an edge, and then reports the box around the view', () => {
    const viewport = viewportAt({}, CITY);
    viewport.panBy(9000, 9000);
    const before = viewport.camera;
    const level = viewport.area;
    expect(viewport.moveTo({ bearing: -315 })).to.deep.equal({ ...before, bearing: 45 });
    const turned = viewport.area;
    expect((turned.east - turned.west) / (level.east - level.west)).to.be.closeTo(1000 / Math.SQRT2 / 600, 1e-6);
    expect(contains(turned, viewport.toPoint({ x: 1, y: 1 }))).to.equal(true);
  });

  it('keeps its area through a resize and back, or else its zoom', () => {
    const viewport = viewportAt();
    viewport.resize({ width: 300, height: 600 }, 'area');
    expect(viewport.camera).to.include({ lat: 51.128, lon: 71.43, zoom: 13 });
    viewport.resize(SIZE, 'area');
    expect(viewport.camera.zoom).to.equal(14);
    viewport.resize({ width: 300, height: 200 }, 'zoom');
    expect(viewport.camera).to.include({ lat: 51.128, lon: 71.43, zoom: 14 });
  });

  it('reaches a high latitude that was set before the zoom that allows it', () => {
    const viewport = new Viewport(() => SIZE);
    viewport.setCamera('lat', 82);
    viewport.setCamera('zoom', 10);
    expect(viewport.camera.lat).to.equal(82);
  });

  it('repeats a fit once it has a size', () => {
    const viewport = new Viewport(() => ({ width: 0, height: 0 }));
    viewport.showArea({ west: 0, south: 0, east: 10, north: 1 });
    viewport.resize({ width: 1000, height: 800 });
    expect(viewport.area.east).to.be.closeTo(10, 1e-9);
  });
});
