// The icon and the description of each kind of search result.
import banknote from 'lucide/dist/esm/icons/banknote.mjs';
import bed from 'lucide/dist/esm/icons/bed.mjs';
import beer from 'lucide/dist/esm/icons/beer.mjs';
import bookmark from 'lucide/dist/esm/icons/bookmark.mjs';
import building from 'lucide/dist/esm/icons/building-complex.mjs';
import bus from 'lucide/dist/esm/icons/bus-front.mjs';
import coffee from 'lucide/dist/esm/icons/coffee.mjs';
import crosshair from 'lucide/dist/esm/icons/crosshair.mjs';
import fuel from 'lucide/dist/esm/icons/fuel.mjs';
import school from 'lucide/dist/esm/icons/graduation-cap.mjs';
import hospital from 'lucide/dist/esm/icons/hospital.mjs';
import house from 'lucide/dist/esm/icons/house.mjs';
import museum from 'lucide/dist/esm/icons/landmark.mjs';
import layers from 'lucide/dist/esm/icons/layers.mjs';
import mapPin from 'lucide/dist/esm/icons/map-pin.mjs';
import map from 'lucide/dist/esm/icons/map.mjs';
import pill from 'lucide/dist/esm/icons/pill.mjs';
import basket from 'lucide/dist/esm/icons/shopping-basket.mjs';
import signpost from 'lucide/dist/esm/icons/signpost.mjs';
import star from 'lucide/dist/esm/icons/star.mjs';
import tent from 'lucide/dist/esm/icons/tent.mjs';
import train from 'lucide/dist/esm/icons/tram-front.mjs';
import tree from 'lucide/dist/esm/icons/tree-pine.mjs';
import utensils from 'lucide/dist/esm/icons/utensils.mjs';
import waves from 'lucide/dist/esm/icons/waves-horizontal.mjs';
import { t } from '../../core/text.js';
import { categoryOfType, type PlaceCategory } from '../../navigation/search/categories.js';
import { titleOf, type PlaceKind } from '../../navigation/search/place.js';
import type { IconShapes } from '../shared/icon.js';
import type { SearchResult } from './result.js';

const SOURCE_ICONS = { landmark: bookmark, overlay: layers, coordinates: crosshair, provider: undefined };

const KIND_ICONS: Record<PlaceKind, IconShapes> = {
  address: house,
  street: signpost,
  poi: mapPin,
  water: waves,
  postalCode: map,
  district: building,
  city: building,
  region: map,
  country: map,
};

export const CATEGORY_ICONS: Partial<Record<PlaceCategory, IconShapes>> = {
  hotel: bed,
  restaurant: utensils,
  cafe: coffee,
  bar: beer,
  grocery: basket,
  fuel,
  pharmacy: pill,
  hospital,
  atm: banknote,
  bank: banknote,
  bus,
  station: train,
  school,
  museum,
  sight: star,
  park: tree,
  campsite: tent,
};

/** The categories that are offered before anything is typed. */
export const shortcuts = (): [PlaceCategory, label: string][] => [
  ['restaurant', t('Food')],
  ['cafe', t('Coffee')],
  ['hotel', t('Hotels')],
  ['fuel', t('Fuel')],
  ['grocery', t('Groceries')],
  ['pharmacy', t('Pharmacies')],
  ['atm', t('Cash')],
  ['sight', t('Sights')],
];

export function iconOf({ source, place: { properties } }: SearchResult): IconShapes {
  const category = properties?.kind === 'poi' && categoryOfType(properties.type);
  return SOURCE_ICONS[source] ?? ((category && CATEGORY_ICONS[category]) || KIND_ICONS[properties?.kind] || mapPin);
}

function typeLabelOf({ source, origin, place: { properties, categories } }: SearchResult): string | undefined {
  if (source === 'landmark') return categories.join(', ') || t('Landmark');
  if (source === 'overlay') return origin;
  if (source === 'coordinates') return t('Coordinates');
  if (properties?.kind === 'street') return t('Street');
  if (properties?.kind === 'address') return t('Address');
  return properties?.type === 'atm' ? t('Cash machine') : properties?.type && t(titleOf(properties.type));
}

/** The second line of a result, which gives its type and its location. */
export function detailOf(result: SearchResult): string {
  const { name, address: { street, district, city, state, country } = {} } = result.place;
  const where = new Set([street, district, city, state, country].filter((part) => part && part !== name));
  return [typeLabelOf(result), [...where].slice(0, 3).join(', ')].filter((part) => part && part !== name).join(' · ');
}
