import { LandmarkReader } from '../../src/landmarks/store-reader.js';

/** A position from metres east and north of 51.128, 71.43. */
export const offset = (east, north) => ({ lat: 51.128 + north / 111_250, lon: 71.43 + east / 69_998 });

const path = (metres) =>
  metres.flatMap((east, index) => {
    const { lat, lon } = offset(east, metres[index + 1]);
    return index % 2 ? [] : [[lon, lat]];
  });

export const line = (...metres) => ({ type: 'LineString', coordinates: path(metres) });

export const rectangle = (west, south, east, north) => ({
  type: 'Polygon',
  coordinates: [path([west, south, east, south, east, north, west, north, west, south])],
});

const { loadAll } = LandmarkReader.prototype;
afterEach(() => (LandmarkReader.prototype.loadAll = loadAll));

/** Collects the names of the records that are read until the test ends. */
export function recordReads() {
  const names = [];
  LandmarkReader.prototype.loadAll = function (summaries, signal) {
    names.push(...summaries.map(({ name }) => name));
    return loadAll.call(this, summaries, signal);
  };
  return names;
}
