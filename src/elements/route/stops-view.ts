import { html, nothing, type TemplateResult } from 'lit';
import arrowUpDown from 'lucide/dist/esm/icons/arrow-up-down.mjs';
import locate from 'lucide/dist/esm/icons/locate-fixed.mjs';
import mapPin from 'lucide/dist/esm/icons/map-pin.mjs';
import plus from 'lucide/dist/esm/icons/plus.mjs';
import x from 'lucide/dist/esm/icons/x.mjs';
import { t } from '../../core/text.js';
import type { Route } from '../../navigation/routing/route.js';
import { iconButton } from '../shared/icon-button.js';
import { icon } from '../shared/icon.js';
import { pointOf, type Waypoint } from './stops.js';

interface StopsView {
  stops: Waypoint[];
  /** Names the streets of waypoints that have no name of their own. */
  route?: Route;
  picking?: number;
  pick(index: number | undefined): void;
  change(stops: Waypoint[], picking?: number): void;
  useHere(index: number): void;
}

function streetOf(index: number, route: Route | undefined): string | undefined {
  const maneuvers = route?.maneuvers ?? [];
  if (index === 0) return maneuvers[0]?.street;
  const arrivals = maneuvers.flatMap(({ type }, at) => (type === 'waypoint' || type === 'arrive' ? [at] : []));
  return maneuvers[arrivals[index - 1]! - 1]?.street;
}

export function nameOfStop(stop: Waypoint, index: number, route?: Route): string | undefined {
  if (!stop) return undefined;
  if (stop === 'here') return t('My location');
  const [point, street] = [pointOf(stop), streetOf(index, route)];
  if (stop.name || !point) return stop.name;
  return street ? t('Near {street}', { street }) : `${point.lat.toFixed(5)}, ${point.lon.toFixed(5)}`;
}

function renderStop(view: StopsView, stop: Waypoint, index: number): TemplateResult {
  const { stops, picking } = view;
  const [isStart, isEnd, isPicking] = [index === 0, index === stops.length - 1, picking === index];
  const role = isStart ? t('From') : isEnd ? t('To') : t('Stop {number}', { number: index });
  const empty = isStart ? t('Choose a start') : isEnd ? t('Choose a destination') : t('Choose a stop');
  const name = isPicking ? undefined : nameOfStop(stop, index, view.route);
  const remove = (): void => view.change(stops.length > 2 ? stops.toSpliced(index, 1) : stops.with(index, null));
  const offersHere = isPicking ? !stops.includes('here') : isStart && !stop;
  const [label, shapes, run] = offersHere
    ? [t('Use my location'), locate, () => view.useHere(index)]
    : [t('Remove {waypoint}', { waypoint: name ?? role }), x, remove];
  return html`
    <li class="stop ${isPicking ? 'picking' : ''}" part="waypoint">
      <button class="place" aria-pressed=${isPicking} @click=${() => view.pick(isPicking ? undefined : index)}>
        <span class="sign ${isStart ? 'start' : isEnd ? 'end' : 'via'}" aria-hidden="true"
          >${isEnd ? icon(mapPin) : isStart ? nothing : index}</span
        >
        <span class="visually-hidden">${role}</span>
        <bdi class="name ellipsis ${name ? '' : 'muted'}">${name ?? (isPicking ? t('Tap the map') : empty)}</bdi>
      </button>
      ${offersHere || stop || stops.length > 2 ? iconButton(label, shapes, run) : nothing}
    </li>
  `;
}

export function renderStops(view: StopsView): TemplateResult {
  const { stops } = view;
  const addStop = (): void => {
    const gap = stops.indexOf(null);
    if (gap >= 0) view.pick(gap);
    else view.change(stops.toSpliced(-1, 0, null), stops.length - 1);
  };
  return html`
    <div class="stops" part="waypoints">
      <ol aria-label=${t('Waypoints')}>
        ${stops.map((stop, index) => renderStop(view, stop, index))}
      </ol>
      <div class="edits">
        ${iconButton(t('Reverse the route'), arrowUpDown, () => view.change(stops.toReversed()))}
        ${iconButton(t('Add a stop'), plus, addStop)}
      </div>
    </div>
  `;
}
