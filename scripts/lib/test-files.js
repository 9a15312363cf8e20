// Which test files there are, and where each of them runs.
import { readdirSync, readFileSync } from 'node:fs';
import { sep } from 'node:path';

/** The unit tests that need no DOM, storage, WebGL or workers. They run in Node, and all others in a browser. */
const NODE_TESTS = [
  'test/formats/',
  'test/geo/',
  'test/landmarks/copy-file.test.ts',
  'test/landmarks/merge.test.ts',
  'test/navigation/country.test.ts',
  'test/navigation/routing/',
  'test/navigation/search/postal-codes.test.ts',
  'test/navigation/search/real-places.test.ts',
  'test/device/model.test.ts',
  'test/device/proximity.test.ts',
  'test/device/tracker-reply.test.ts',
  'test/elements/forms/',
  'test/map/basemap/coverage.test.ts',
  'test/map/basemap/palette.test.ts',
  'test/map/sketch.test.ts',
  'test/map/item-ids.test.ts',
  'test/map/viewport.test.ts',
  'test/micro3d/model.test.ts',
  'test/offline/bad-answers.test.ts',
  'test/photos/geotag.test.ts',
  'test/tiles/archive.test.ts',
  'test/tiles/demo-archive.test.ts',
];

export const isUnitTest = (file) => file.endsWith('.test.ts');
export const isEndToEndTest = (file) => file.endsWith('.e2e.js');

export const needsBrowser = (file) =>
  isUnitTest(file)
    ? !NODE_TESTS.some((start) => file.startsWith(start))
    : /\b(launch|tablet)\(/.test(readFileSync(file, 'utf8'));

export const withSlashes = (path) => path.replaceAll(sep, '/');

export const testFiles = () =>
  readdirSync('test', { recursive: true })
    .map((name) => `test/${withSlashes(name)}`)
    .filter((file) => isUnitTest(file) || isEndToEndTest(file))
    .sort();
