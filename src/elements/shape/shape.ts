import { LitElement } from 'lit';
import { property } from 'lit/decorators.js';
import { invalidArgument } from '../../core/errors.js';
import { t } from '../../core/text.js';
import { isArea, type Area } from '../../geo/area.js';
import {
  areaOfOutline,
  circleOutline,
  polygonOutline,
  polylineOutline,
  rectangleOutline,
  type Outline,
} from '../../geo/outlines.js';
import { clamp, isPoint, type Point } from '../../geo/point.js';
import { middleOf, SHAPES, type Shape } from '../../map/layers/shapes.js';
import { numberAttribute, toArea, toList, toOptionalNumber, toPoints } from '../shared/attributes.js';
import { baseStyles } from '../shared/base.styles.js';
import { layerStyles } from '../shared/layer.styles.js';
import { MapItem, type Drawn } from '../shared/map-item.js';

/** A larger circle could hold both poles, which a flat map cannot fill. */
const MAX_RADIUS_METRES = 10_000_000;

/**
 * A circle, rectangle, line or polygon on a map. Circles and edges are geodesic: true on the ground, whatever the
 * projection makes of them. Pressing it opens a balloon with its content.
 *
 * @tag cairn-shape
 * @summary A circle, rectangle, line or polygon on a map.
 *
 * @slot - The content of the balloon.
 *
 * @fires {CustomEvent<Point>} cairn-press - It was pressed. Cancel the event to keep the balloon shut.
 * @fires {CustomEvent<CairnError>} cairn-error - Its attributes describe no shape.
 *
 * @csspart balloon - The balloon.
 * @cssprop [--cairn-balloon-width=21rem] - The most that a balloon may be wide.
 */
export class CairnShape extends LitElement {
  static override styles = [baseStyles, layerStyles];

  /** If absent: a circle with `radius`, a rectangle with `area`, and otherwise a polyline. */
  @property() type?: 'circle' | 'rectangle' | 'polyline' | 'polygon';

  /** The centre of a circle, in degrees north. */
  @property({ converter: numberAttribute }) lat?: number;

  /** The centre of a circle, in degrees east. */
  @property({ converter: numberAttribute }) lon?: number;

  /** The radius of a circle, in metres. */
  @property({ converter: numberAttribute }) radius?: number;

  /** The edges of a rectangle. As an attribute, `west south east north`. */
  @property() area?: Area | string;

  /** The corners of a polyline or polygon. As an attribute, `lat,lon lat,lon …`. */
  @property() points?: readonly Point[] | string;

  /** The text on it, and the title of its balloon. */
  @property() label = '';

  /** Names by which the map shows or hides it. As an attribute, separated by spaces or commas. */
  @property() tags: readonly string[] | string = [];

  /** The CSS colour of its line. */
  @property() color?: string;

  /** The CSS colour of its inside, if not that of its line. */
  @property() fill?: string;

  /** How solid its inside is, from 0 to 1. 0.18 by default. */
  @property({ attribute: 'fill-opacity', converter: numberAttribute }) fillOpacity?: number;

  /** The width of its line in pixels. 3 by default. */
  @property({ attribute: 'line-width', converter: numberAttribute }) lineWidth?: number;

  /** Draws its line in dashes. */
  @property({ type: Boolean }) dashed = false;

  /** The id of its map, if that is not an ancestor. */
  @property() for?: string;

  readonly #item = new MapItem(this, SHAPES, () => this.#describe());

  /** Opens the balloon. */
  async openBalloon(): Promise<void> {
    await this.updateComplete;
    this.#item.open();
  }

  /** Closes the balloon. */
  closeBalloon(): void {
    this.#item.balloon.close();
  }

  protected override render(): unknown {
    return this.#item.render(t('Shape'));
  }

  #describe(): Drawn<Shape> | undefined {
    const outline = this.#outline();
    if (!outline) return undefined;
    const extent = areaOfOutline(outline);
    const numberOr = (value: number | undefined, fallback: number): number => {
      const number = toOptionalNumber(value);
      return Number.isFinite(number) ? number! : fallback;
    };
    const item: Shape = {
      outline,
      extent,
      tags: toList(this.tags) ?? [],
      label: this.label ?? '',
      color: this.color || undefined,
      fill: this.fill || undefined,
      fillOpacity: clamp(numberOr(this.fillOpacity, 0.18), 0, 1),
      width: Math.max(0, numberOr(this.lineWidth, 3)),
      dashed: this.dashed,
      press: (at) => this.#item.press(at),
    };
    return { item, at: middleOf(outline, extent), lift: 0 };
  }

  /** `undefined` while an attribute that it needs has yet to be set. */
  #outline(): Outline | undefined {
    const [radius, area, points] = [toOptionalNumber(this.radius), toArea(this.area), toPoints(this.points)];
    const type = this.type || (radius !== undefined ? 'circle' : area ? 'rectangle' : 'polyline');
    const refuse = (need: string): never => {
      throw invalidArgument(`${this.label ? `The ${type} “${this.label}”` : `A ${type}`} needs ${need}.`);
    };
    switch (type) {
      case 'circle': {
        const center = { lat: toOptionalNumber(this.lat), lon: toOptionalNumber(this.lon) };
        if (radius === undefined || center.lat === undefined || center.lon === undefined) return undefined;
        if (!isPoint(center)) return refuse('decimal degrees for lat (−90 to 90) and lon');
        if (!(radius >= 0 && radius <= MAX_RADIUS_METRES)) refuse('a radius in metres, from 0 to 10,000,000');
        return circleOutline(center, radius);
      }
      case 'rectangle':
        return area && (isArea(area) ? rectangleOutline(area) : refuse('area="west south east north" in degrees'));
      case 'polyline':
      case 'polygon': {
        if (!points?.length) return undefined;
        const least = type === 'polygon' ? 3 : 2;
        if (points.length < least || !points.every(isPoint)) refuse(`${least} or more points, as "lat,lon lat,lon"`);
        return (type === 'polygon' ? polygonOutline : polylineOutline)([...points]);
      }
      default:
        throw invalidArgument(`“${type}” is no type of shape. Use circle, rectangle, polyline or polygon.`);
    }
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'cairn-shape': CairnShape;
  }
}
