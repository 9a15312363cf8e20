import { LitElement } from 'lit';
import { property } from 'lit/decorators.js';
import { invalidArgument } from '../../core/errors.js';
import { msg, type Text } from '../../core/message.js';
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
import { numberAttribute, numberOr, toArea, toList, toOptionalNumber, toPoints } from '../shared/attributes.js';
import { baseStyles } from '../shared/base.styles.js';
import { layerStyles } from '../shared/layer.styles.js';
import { MapItem, type PlacedItem } from '../shared/map-item.js';

/** A larger circle could hold both poles, which a flat map cannot fill. */
const MAX_RADIUS_METRES = 10_000_000;

/**
 * A circle, rectangle, line or polygon on a map. Circles and edges are geodesic, so large ones look curved in the
 * map's projection. Pressing the shape opens a popup with its content.
 *
 * @tag cairn-shape
 * @summary A circle, rectangle, line or polygon on a map.
 *
 * @slot - The content of the popup.
 *
 * @fires {CustomEvent<Point>} cairn-press - It was pressed. Cancel the event to keep the popup closed.
 * @fires {CustomEvent<CairnError>} cairn-error - Its attributes describe no shape.
 *
 * @csspart balloon - The popup.
 * @cssprop [--cairn-balloon-width=21rem] - The maximum width of the popup.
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

  /** The text on the shape, and the title of its popup. */
  @property() label = '';

  /** Names by which the map shows or hides it. As an attribute, separated by spaces or commas. */
  @property() tags: readonly string[] | string = [];

  /** The CSS colour of its line. */
  @property() color?: string;

  /** The CSS colour of its fill. The line's colour by default. */
  @property() fill?: string;

  /** The opacity of its fill, from 0 to 1. 0.18 by default. */
  @property({ attribute: 'fill-opacity', converter: numberAttribute }) fillOpacity?: number;

  /** The width of its line in pixels. 3 by default. */
  @property({ attribute: 'line-width', converter: numberAttribute }) lineWidth?: number;

  /** Draws its line in dashes. */
  @property({ type: Boolean }) dashed = false;

  /** The id of its map, if that is not an ancestor. */
  @property() for?: string;

  readonly #item = new MapItem(this, SHAPES, () => this.#describe());

  /** Opens the popup. */
  async openBalloon(): Promise<void> {
    await this.updateComplete;
    this.#item.open();
  }

  /** Closes the popup. */
  closeBalloon(): void {
    this.#item.popup.close();
  }

  protected override render(): unknown {
    return this.#item.render(t('Shape'));
  }

  #describe(): PlacedItem<Shape> | undefined {
    const outline = this.#outline();
    if (!outline) return undefined;
    const extent = areaOfOutline(outline);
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

  /** Returns `undefined` until the attributes that the shape needs are set. */
  #outline(): Outline | undefined {
    const [radius, area, points] = [toOptionalNumber(this.radius), toArea(this.area), toPoints(this.points)];
    const type = this.type || (radius !== undefined ? 'circle' : area ? 'rectangle' : 'polyline');
    const refuse = (what: Text): never => {
      const { label } = this;
      const key = label ? 'The {type} “{label}” needs {what}.' : 'A {type} needs {what}.';
      throw invalidArgument(key, { type, label: label ?? '', what });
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
        const isValid = points.length >= least && points.every(isPoint);
        if (!isValid) refuse(msg('{least} or more points, as "lat,lon lat,lon"', { least }));
        return (type === 'polygon' ? polygonOutline : polylineOutline)([...points]);
      }
      default:
        throw invalidArgument('“{type}” is no type of shape. Use circle, rectangle, polyline or polygon.', { type });
    }
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'cairn-shape': CairnShape;
  }
}
