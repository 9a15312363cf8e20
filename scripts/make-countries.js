// Makes the outlines that tell which country a point is in, from those of country-coder (ISC licence).
// The library itself is four times the size, and every worker that asked for a country would carry all of it.
import { borders, feature } from '@rapideditor/country-coder';
import { writeFileSync } from 'node:fs';

const OUTPUT = 'src/navigation/country-outlines.ts';
const STEPS_PER_DEGREE = 10_000;

/** Where the source departs from ISO 3166. */
const ISO_CODES = { Crimea: 'UA', 'Northern Cyprus': 'CY' };

/** The code of the smallest thing around an outline that has an official one. Kosovo's is in common use. */
function codeOf({ id, groups, nameEn }) {
  const around = [id, ...groups].map((each) => feature(each).properties);
  return (
    ISO_CODES[nameEn] ?? around.find(({ iso1A2, isoStatus }) => isoStatus === 'official' || iso1A2 === 'XK')?.iso1A2
  );
}

const vertices = new Map();
function indexOf(position) {
  const key = position.map((degrees) => Math.round(degrees * STEPS_PER_DEGREE)).join();
  if (!vertices.has(key)) vertices.set(key, vertices.size);
  return vertices.get(key);
}

const differences = (numbers) => numbers.map((number, index) => number - (numbers[index - 1] ?? 0));

const outlines = borders.features.flatMap(({ properties, geometry }) => {
  const code = geometry && codeOf(properties);
  return code
    ? geometry.coordinates.map((rings) => [code, ...rings.map((ring) => differences(ring.map(indexOf)))])
    : [];
});
const [lons, lats] = [0, 1].map((axis) => differences([...vertices.keys()].map((key) => Number(key.split(',')[axis]))));

writeFileSync(
  OUTPUT,
  `// Written by scripts/make-countries.js from the outlines of country-coder. Do not edit.

export const STEPS_PER_DEGREE = ${STEPS_PER_DEGREE};

/**
 * JSON of \`{ lons, lats, outlines }\`. An outline is a country code and then its rings, as indices of vertices. Every
 * list of numbers holds the difference of each from the one before.
 */
export const OUTLINES: string =
  '${JSON.stringify({ lons, lats, outlines })}';
`,
);
console.log(`${OUTPUT}: ${outlines.length} outlines, ${vertices.size} vertices`);
