// Tiles have exact borders but seldom say what lies on each side. The built-in outlines do say, but are coarse, so the
// two are combined. In doubt, no name is returned rather than the neighbour's.
import { localeOf } from '../../core/language-tag.js';
import { countryAmong, loadCountries } from '../country.js';
import { ownersNear, Territory } from '../territory.js';
import { countryName, isNameOfCountryAt, languageOfCountry } from './country-names.js';
import type { Entry, TileEntries } from './entries.js';
import { areasOfRegionsNamed, keysOfRegion, regionKey, regionsOf, type NamedRegion } from './named-regions.js';
import type { SearchContext } from './place-index.js';
import { crosses, metresBetween, metresPerUnit, toPoint, type Line, type MercatorPoint } from './mercator-geometry.js';
import { radiusOf } from './ranking.js';
import { COAST_METRES, type RegionOutline } from './regions.js';

type Kind = 'country' | 'region';

const ADMIN_LEVELS = { country: 2, region: 4 };

/** The zooms that are read for labels. Shortbread has a small country's from 5, and the borders of regions from 7. */
const LABEL_ZOOMS = { country: [4, 5], region: [5, 7] };
const BORDER_ZOOM = 13;

/** How far around a point the outlines are sampled, in metres. It is a few times their usual error. */
const SAMPLE_METRES = { country: 3000, region: 8000 };
const SAMPLE_RAYS = 24;
const SAMPLE_STEPS = 8;

/** A region that is no taller than this and has a town's name is that town. */
const CITY_DEGREES = 0.75;

/** The share of the samples' weight that must agree. */
const MAJORITY = 0.85;

function bordersIn(tiles: TileEntries[], kind: Kind): Line[] {
  return tiles.flatMap(({ borders }) =>
    borders.flatMap(({ level, lines }) => (level <= ADMIN_LEVELS[kind] ? lines : [])),
  );
}

/**
 * Samples the points that can be reached in a straight line without crossing a border, and returns the owner of nearly
 * all of them. A sample has more weight the further it is from any other owner.
 */
function ownerAround<Owner>(
  position: MercatorPoint,
  territories: Territory<Owner>[],
  borders: Line[],
  metres: number,
): Owner | undefined {
  const reach = COAST_METRES + metres;
  const [nearest, second] = ownersNear(territories, toPoint(position), reach);
  if (!second || second.metres - nearest!.metres > metres) return nearest?.owner;

  const votes = new Map<Owner, number>();
  let total = 0;
  for (let ray = 0; ray < SAMPLE_RAYS; ray++) {
    const angle = (2 * Math.PI * ray) / SAMPLE_RAYS;
    for (let step = 1; step <= SAMPLE_STEPS; step++) {
      const distance = (metres * (step / SAMPLE_STEPS) ** 2) / metresPerUnit(position.y);
      const sample = { x: position.x + distance * Math.cos(angle), y: position.y + distance * Math.sin(angle) };
      if (borders.some((line) => crosses(line, position, sample))) break;
      const [own, other] = ownersNear(territories, toPoint(sample), reach);
      if (!own) continue;
      const weight = Math.min(metres / 2, (other?.metres ?? Infinity) - own.metres);
      votes.set(own.owner, (votes.get(own.owner) ?? 0) + weight);
      total += weight;
    }
  }
  return [...votes].find(([, weight]) => weight > MAJORITY * total)?.[0];
}

/** An entry for a label that the tiles lack, placed at the queried point. */
function entryAt({ x, y }: MercatorPoint, kind: Kind, names: Entry['names']): Entry {
  return { kind, type: kind, names, words: [], x, y, zoom: 0 };
}

/** The country that a point is in, and its code. */
export async function findCountry(
  context: SearchContext,
  position: MercatorPoint,
): Promise<{ country?: Entry; code?: string }> {
  const countries = await loadCountries();
  const [labels, borders] = await readLabels(context, position, 'country');
  if (!countryAmong(countries, toPoint(position))) return { country: labels[0] };
  // The outline of a country as small as Monaco is finer, and wide samples would be mostly of its neighbour.
  const near = countries.filter((each) => each.metresFrom(toPoint(position), SAMPLE_METRES.country) < Infinity);
  const metres = Math.min(SAMPLE_METRES.country, ...near.map(({ width }) => width / 8));
  const code = ownerAround(position, countries, borders, metres);
  if (!code) return {};

  const names: Entry['names'] = { name: countryName(code, languageOfCountry(code)) };
  const locale = localeOf(context.language);
  if (locale) names[`name:${locale.language}`] = countryName(code, locale.baseName);
  for (const label of labels) {
    const [own, other] = ownersNear(countries, toPoint(label), SAMPLE_METRES.country);
    if (own?.owner !== code) continue;
    if (await isNameOfCountryAt(toPoint(label), label.words)) {
      return { code, country: { ...label, names: { ...names, ...label.names } } };
    }
    // At these zooms the label of a very small country may have slipped into its neighbour.
    if (!other) return { code, country: label };
  }
  return { code, country: entryAt(position, 'country', names) };
}

/** The region that a point is in. `town` is the settlement that the point is in. */
export async function findRegion(
  context: SearchContext,
  position: MercatorPoint,
  code: string | undefined,
  outlines: RegionOutline[],
  town?: Entry,
): Promise<Entry | undefined> {
  const countries = await loadCountries();
  const [labels, borders] = await readLabels(context, position, 'region');
  if (!code) return countryAmong(countries, toPoint(position)) ? undefined : labels[0];

  const named = regionsOf(code);
  const territories = outlines
    .filter(({ country }) => country === code)
    .map(({ index, lines }) => new Territory(named[index]!, lines));
  const near = ownersNear(territories, toPoint(position), COAST_METRES);
  const possible = near
    .filter(({ metres }) => metres <= near[0]!.metres + SAMPLE_METRES.region / 4)
    .map(({ owner }) => owner);
  const isCalled = (region: NamedRegion, entry?: Entry): boolean =>
    !!entry?.words.some((words) => keysOfRegion(region).includes(regionKey(words)));
  // Where the outlines leave it open, a town is taken to be in the region that is named after it.
  const region =
    ownerAround(position, territories, borders, SAMPLE_METRES.region) ?? possible.find((each) => isCalled(each, town));

  // The tiles are newer than the outlines, so the label of a region that the outlines lack is trusted.
  const isNew = (label: Entry): boolean => !label.words.some((words) => areasOfRegionsNamed(words).length);
  const own = labels.filter((label) => countryAmong(countries, toPoint(label)) === code);
  const label = own.find((each) => isNew(each) || (region ? isCalled(region, each) : !near.length));
  if (label || !region) return label;
  // A city that is a region of its own has its name in the tiles, in more languages.
  const isCity = isCalled(region, town) && region.area.north - region.area.south <= CITY_DEGREES;
  return entryAt(position, 'region', isCity ? { ...region.names, ...town!.names } : region.names);
}

/** The labels that no border separates from a point, nearest first, and the exact borders around the point. */
async function readLabels(
  context: SearchContext,
  position: MercatorPoint,
  kind: Kind,
): Promise<[labels: Entry[], borders: Line[]]> {
  const wide = await context.places(position, LABEL_ZOOMS[kind], 9);
  const borderZoom = kind === 'country' ? BORDER_ZOOM : BORDER_ZOOM - 1;
  const close = bordersIn(await context.places(position, [borderZoom], 9), kind);
  const all = [...bordersIn(wide, kind), ...close];
  const labels = wide
    .flatMap(({ entries }) => entries.filter((entry) => entry.kind === kind))
    .filter((entry) => metresBetween(entry, position) <= radiusOf(entry))
    .sort((a, b) => metresBetween(a, position) - metresBetween(b, position))
    .slice(0, 24)
    .filter((entry) => !all.some((line) => crosses(line, position, entry)));
  return [labels, close];
}
