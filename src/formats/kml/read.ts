import { msg, type MessageValues } from '../../core/message.js';
import type { DocumentBuilder } from '../builder.js';
import type { FeatureProperties, NetworkLink, OverlayFolder, OverlayItem } from '../document.js';
import { combine } from '../geometry.js';
import { MAX_LINKS } from '../limits.js';
import { addNamesAndTimes } from '../name-and-time.js';
import { isZero, warnOfZeroPoint } from '../positions.js';
import { quote } from '../report.js';
import { assign, setOwn, spanOf } from '../values.js';
import { toFlag, type XmlElement } from '../xml/element.js';
import { readXml, type XmlHandler } from '../xml/reader.js';
import { landmarksOf } from './landmarks.js';
import {
  readControl,
  readGroundOverlay,
  readLink,
  readRegion,
  readScreenOverlay,
  readTime,
  readView,
} from './fields.js';
import { GeometryBuilder } from './geometry.js';
import { isOrganicMapsData, readOrganicMapsField } from './organic-maps.js';
import { readStyleSource, type StyleSource } from './style.js';
import { KML_FREE_TEXT, Stylesheet } from './stylesheet.js';

const GEOMETRY = /^(Point|LineString|LinearRing|Polygon|Track|Multi[A-Z]\w+)$/;

function isContainer(element: XmlElement | undefined): boolean {
  return element?.name === 'Folder' || element?.name === 'Document';
}

/** Receives the elements of a KML file from `readXml`, and adds its folders, placemarks and overlays to the builder. */
class KmlHandler implements XmlHandler {
  readonly freeText = KML_FREE_TEXT;
  readonly records = ['Placemark'];
  readonly styles: Stylesheet;
  /** The JSON that `writeKml` added to a placemark, by the placemark's `order`. */
  readonly extras = new Map<number, string>();
  /** The placemarks whose data may hold their name or time. Those that Cairn wrote lack neither by accident. */
  readonly withData: OverlayItem[] = [];
  /** The addresses of the icons of all styles. */
  readonly icons = new Set<string>();
  readonly #out: DocumentBuilder;
  /** The index of the innermost open folder. */
  #folder: number | undefined;
  /** An Update or Tour that is open. The features inside it are not part of the document. */
  #skipped: XmlElement | undefined;
  readonly #schemaNames = new Map<string, string>();
  /** In KML 2.0 a Schema could give Placemark another name, and fields that are elements of their own. */
  readonly #placemarkAliases = new Set<string>();

  constructor(out: DocumentBuilder) {
    this.#out = out;
    this.styles = new Stylesheet(out);
  }

  open(element: XmlElement): void {
    if (this.#skipped) return;
    if (element.name === 'Update' || element.name === 'Tour') this.#skipped = element;
    else if (isContainer(element)) {
      const folder: OverlayFolder = this.#newItem();
      if (element.name === 'Document') folder.isDocument = true;
      this.#folder = this.#out.result.folders.push(folder) - 1;
    }
  }

  close(element: XmlElement): boolean {
    const { result, report } = this.#out;
    if (this.#skipped) {
      if (element !== this.#skipped) return true;
      this.#skipped = undefined;
      const message = element.name === 'Tour' ? 'A tour was skipped.' : 'An Update to another document was skipped.';
      report.warn('unsupported-element', message, { line: element.line });
      return true;
    }
    switch (element.name) {
      case 'Placemark':
      case 'PhotoOverlay':
        this.#addPlacemark(element);
        return true;
      case 'Folder':
      case 'Document': {
        const folder = result.folders[this.#folder!]!;
        this.#readItem(element, folder);
        if (element.flagOf('open')) folder.open = true;
        this.#folder = folder.folder;
        return true;
      }
      case 'Style':
      case 'StyleMap':
      case 'CascadingStyle':
        this.styles.define(element);
        // A container's style with an id is there to be shared; one without is the container's own.
        return isContainer(element.parent) && !!element.attribute('id');
      case 'IconStyle':
        this.icons.add(element.child('Icon')?.textOf('href') ?? '');
        return false;
      case 'GroundOverlay':
        result.groundOverlays.push(readGroundOverlay(element, this.#linkedItem(element, 'Icon'), report));
        return true;
      case 'ScreenOverlay':
        result.screenOverlays.push(readScreenOverlay(element, this.#linkedItem(element, 'Icon'), report));
        return true;
      case 'NetworkLink':
        this.#addLink(element);
        return true;
      case 'NetworkLinkControl':
        assign(result, {
          control: readControl(element),
          view: readView(element.child('LookAt') ?? element.child('Camera'), report),
        });
        return true;
      case 'Schema':
        this.#addSchema(element);
        return true;
      default:
        if (!isContainer(element.parent)) return false;
        if (this.#placemarkAliases.has(element.name)) this.#addPlacemark(element);
        else if (element.children.some(({ name }) => GEOMETRY.test(name))) this.#addPlacemark(element, true);
        else return false;
        return true;
    }
  }

  #newItem(): OverlayItem {
    const order = this.#out.nextOrder();
    return this.#folder === undefined ? { order, style: 0 } : { order, style: 0, folder: this.#folder };
  }

  /** Reads what every KML feature has, in one pass over its children. */
  #readItem(element: XmlElement, item: FeatureProperties, shapes?: GeometryBuilder): void {
    const { report } = this.#out;
    const id = element.attribute('id');
    if (id) item.id = id;
    let style: StyleSource | undefined;
    for (const child of element.children) {
      const { text } = child;
      switch (child.name) {
        case 'name':
          if (text) item.name = text;
          break;
        case 'description':
          if (text) item.description = text;
          break;
        case 'styleUrl':
        case 'Style':
        case 'StyleMap':
        case 'CascadingStyle':
          style = readStyleSource(child, report, style);
          break;
        case 'ExtendedData':
        case 'Metadata':
          this.#readData(child, item);
          break;
        case 'visibility':
          if (toFlag(text) === false) item.hidden = true;
          break;
        case 'TimeStamp':
        case 'TimeSpan':
          assign(item, { time: readTime(child, report) });
          break;
        default:
          if (!shapes?.add(child)) this.#readRareField(child, item);
      }
    }
    if (style) item.style = this.styles.register(style);
  }

  #readRareField(child: XmlElement, item: FeatureProperties): void {
    const { name, text } = child;
    if (name === 'LookAt' || name === 'Camera') assign(item, { view: readView(child, this.#out.report) });
    else if (name === 'Region') assign(item, { region: readRegion(child) });
    else if (name === 'author') assign(item, { author: child.textOf('name') ?? (text || undefined) });
    else if (name === 'link') {
      const url = child.attribute('href');
      if (url) (item.links ??= []).push({ url });
    } else if (!text) return;
    else if (name === 'Snippet' || name === 'snippet') item.snippet = text;
    else if (name === 'address') (item.address ??= {}).street = text;
    else if (name === 'phoneNumber') (item.address ??= {}).phoneNumber = text;
    else if (name === 'balloonVisibility' && toFlag(text)) item.balloonOpen = true;
    else if (item.standsFor === 'unknown' || this.#placemarkAliases.has(child.parent!.name))
      setOwn((item.data ??= {}), name, text);
  }

  #readData(parent: XmlElement, item: OverlayItem): void {
    let isOrganicMaps: boolean | undefined;
    for (const field of parent.children) {
      if (field.name === 'Data' || field.name === 'SimpleData') {
        const name = field.attribute('name') ?? field.textOf('displayName');
        if (!name) continue;
        setOwn((item.data ??= {}), name, field.child('value')?.text ?? field.text);
        this.#label(name, field);
      } else if (field.name === 'SchemaData') {
        const id = field.attribute('schemaUrl')?.replace(/^.*#/, '');
        if (id) item.schema = this.#schemaNames.get(id) ?? id;
        this.#readData(field, item);
      } else if (field.name === 'cairnExtras') this.extras.set(item.order, field.text);
      else if ((isOrganicMaps ??= isOrganicMapsData(parent)) && readOrganicMapsField(field, item)) continue;
      else if (field.children.length) this.#readData(field, item);
      else if (field.text) setOwn((item.data ??= {}), field.name, field.text);
    }
  }

  #label(name: string | undefined, field: XmlElement): void {
    const label = field.textOf('displayName');
    if (name && label && label !== name) setOwn((this.#out.result.fieldLabels ??= {}), name, label);
  }

  #addSchema(schema: XmlElement): void {
    const setting = (element: XmlElement, key: string): string | undefined =>
      element.attribute(key) ?? element.textOf(key);
    const name = setting(schema, 'name');
    const fields = schema.all('SimpleField');
    for (const field of fields) this.#label(setting(field, 'name'), field);
    if (!name) return;
    this.#schemaNames.set(schema.attribute('id') ?? name, name);
    if (schema.attribute('parent') === 'Placemark') this.#placemarkAliases.add(name);
  }

  /** `unknown` is for an element that KML does not have, but which holds a geometry as a Placemark does. */
  #addPlacemark(element: XmlElement, unknown = false): void {
    const { report } = this.#out;
    const { line } = element;
    const properties: FeatureProperties = this.#newItem();
    if (unknown) {
      properties.standsFor = 'unknown';
      const key = '<{tag}> is not a KML element. It is shown as if it were a Placemark.';
      report.warnOnce('unknown-element', key, { tag: element.name, line });
    }
    const shapes = new GeometryBuilder(properties, report, !!element.child('ExtendedData')?.child('cairnExtras'));
    this.#readItem(element, properties, shapes);
    if (properties.times) properties.time ??= spanOf(properties.times);
    let geometry = combine(shapes.parts);
    if (geometry?.type === 'Point' && isZero(geometry.coordinates) && !this.extras.has(properties.order))
      warnOfZeroPoint(report, properties.name, line);
    const isPhoto = element.name === 'PhotoOverlay';
    if (isPhoto || shapes.model) {
      const { view } = properties;
      const position = shapes.model?.position ?? (view && [view.lon, view.lat]);
      if (isPhoto || !geometry) {
        const href = isPhoto ? element.child('Icon')?.textOf('href') : shapes.model!.href;
        assign(properties, { standsFor: isPhoto ? 'photo' : 'model', href });
        geometry ??= position && { type: 'Point', coordinates: position };
      }
      const named = isPhoto ? 'The photo overlay {name}' : 'The 3D model {name}';
      const name = properties.name ? quote(properties.name) : '';
      const values = (): MessageValues => ({ what: msg(named, { name }), line });
      if (geometry && properties.standsFor) report.warn('shown-as-pin', '{what} is shown as a pin.', values);
      else report.warn('unsupported-element', '{what} was skipped.', values);
    }
    if (properties.data && !this.extras.has(properties.order)) this.withData.push(properties);
    this.#out.addFeature(geometry, properties);
  }

  #linkedItem(element: XmlElement, linkName: string): NetworkLink {
    const item = this.#newItem();
    this.#readItem(element, item);
    return { ...item, ...readLink(element.child(linkName) ?? element.child('Url')) };
  }

  #addLink(element: XmlElement): void {
    const { result, report } = this.#out;
    if (result.links.length >= MAX_LINKS) {
      const values = { number: String(MAX_LINKS), line: element.line };
      return report.warnOnce('link-limit', 'Only the first {number} network links were read.', values);
    }
    const link = this.#linkedItem(element, 'Link');
    for (const flag of ['open', 'refreshVisibility', 'flyToView'] as const) if (element.flagOf(flag)) link[flag] = true;
    result.links.push(link);
  }
}

export async function readKml(chunks: AsyncIterable<string>, out: DocumentBuilder): Promise<void> {
  const handler = new KmlHandler(out);
  const { result } = out;
  await readXml(chunks, handler, out.report);
  await addNamesAndTimes(handler.withData, out);
  if (out.landmarks) return landmarksOf(out, handler.extras, handler.icons);
  await handler.styles.resolve();
  for (const item of [...result.folders, ...result.links]) {
    const { listType } = result.styles[item.style]!.normal;
    if (listType && listType !== 'check') item.listType = listType;
  }
  // The file takes its name and first view from its outermost feature, looking through containers that hold only one.
  for (let parent: number | undefined; ;) {
    const children: OverlayItem[] = [];
    out.forEachItem((item) => item.folder === parent && children.length < 2 && children.push(item));
    const [only, second] = children;
    if (!only || second) break;
    if (parent === undefined) assign(result, { description: only.description });
    assign(result, { name: result.name ?? only.name, view: result.view ?? only.view });
    parent = result.folders.indexOf(only);
    if (parent < 0 || parent > 2) break;
  }
}
