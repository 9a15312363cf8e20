import arrowDownLeft from 'lucide/dist/esm/icons/arrow-down-left.mjs';
import arrowDownRight from 'lucide/dist/esm/icons/arrow-down-right.mjs';
import arrowUpLeft from 'lucide/dist/esm/icons/arrow-up-left.mjs';
import arrowUpRight from 'lucide/dist/esm/icons/arrow-up-right.mjs';
import arrowUp from 'lucide/dist/esm/icons/arrow-up.mjs';
import bus from 'lucide/dist/esm/icons/bus.mjs';
import car from 'lucide/dist/esm/icons/car.mjs';
import circleDotDashed from 'lucide/dist/esm/icons/circle-dot-dashed.mjs';
import circleDot from 'lucide/dist/esm/icons/circle-dot.mjs';
import cornerUpLeft from 'lucide/dist/esm/icons/corner-up-left.mjs';
import cornerUpRight from 'lucide/dist/esm/icons/corner-up-right.mjs';
import flag from 'lucide/dist/esm/icons/flag.mjs';
import footprints from 'lucide/dist/esm/icons/footprints.mjs';
import mapPin from 'lucide/dist/esm/icons/map-pin.mjs';
import merge from 'lucide/dist/esm/icons/merge.mjs';
import personCycling from 'lucide/dist/esm/icons/person-cycling.mjs';
import ship from 'lucide/dist/esm/icons/ship.mjs';
import truck from 'lucide/dist/esm/icons/truck.mjs';
import undo from 'lucide/dist/esm/icons/undo-2.mjs';
import { locale, t } from '../../core/text.js';
import type { Maneuver, ManeuverType, TravelMode, TurnDirection } from '../../navigation/routing/route.js';
import type { IconShapes } from '../shared/icon.js';
import { formatDistance } from '../shared/units.js';

export const MODE_ICONS: Record<TravelMode, IconShapes> = {
  car,
  bicycle: personCycling,
  pedestrian: footprints,
  transit: bus,
  truck,
};

export function modeName(mode: TravelMode): string {
  return { car: t('Car'), bicycle: t('Bicycle'), pedestrian: t('Walk'), transit: t('Transit'), truck: t('Truck') }[
    mode
  ];
}

const TYPE_ICONS: Partial<Record<ManeuverType, IconShapes>> = {
  depart: circleDot,
  continue: arrowUp,
  merge,
  // Roundabouts run either way, so the icon shows no direction.
  roundabout: circleDotDashed,
  ferry: ship,
  transit: bus,
  waypoint: flag,
  arrive: mapPin,
};

const TURN_ICONS: Record<TurnDirection, IconShapes> = {
  straight: arrowUp,
  'slight-left': arrowUpLeft,
  left: cornerUpLeft,
  'sharp-left': arrowDownLeft,
  'slight-right': arrowUpRight,
  right: cornerUpRight,
  'sharp-right': arrowDownRight,
  'u-turn': undo,
};

export function maneuverIcon({ type, direction = 'straight' }: Maneuver): IconShapes {
  return TYPE_ICONS[type] ?? TURN_ICONS[direction] ?? arrowUp;
}

/** A time of day, with its date unless that is today. */
function formatClock(time: number): string {
  const date = new Date(time);
  const day = date.toDateString() === new Date().toDateString() ? {} : ({ month: 'short', day: 'numeric' } as const);
  return date.toLocaleString(locale.tag, { ...day, hour: 'numeric', minute: '2-digit' });
}

/** Formats a rounded distance, since neither a map nor a fix is accurate to the metre. */
export function formatRoughly(metres: number): string {
  const tenFeet = 3.048;
  const grain = locale.units?.feet ? tenFeet * (metres < 30 ? 1 : 5) : metres < 50 ? 5 : 10;
  return formatDistance(Math.max(grain, Math.round(metres / grain) * grain));
}

export function formatTotals(metres: number, arrival: number): string {
  return t('{distance} · arrive {time}', { distance: formatRoughly(metres), time: formatClock(arrival) });
}
