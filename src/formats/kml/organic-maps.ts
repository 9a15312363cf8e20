// Organic Maps, CoMaps and MAPS.ME keep a bookmark's own fields in `mwm:` elements of its ExtendedData.

import type { OverlayFolder } from '../document.js';
import { setOwn } from '../values.js';
import { unescapeXml, type XmlElement } from '../xml/element.js';

/** The app's settings, which say nothing about the place. */
const SETTINGS =
  /^(scale|minZoom|boundTracks|localId|additionalStyle|accessRules|serverId|isDeleted|uniqueId|compilations?)$/;
const TRANSLATION = /<(?:\w+:)?lang\s+code="([^"]*)"\s*>([^]*?)(?:<\/(?:\w+:)?lang>|$)/g;

export function isOrganicMapsData(data: XmlElement): boolean {
  if (data.attributeText.includes('xmlns:mwm')) return true;
  return data.children.some(
    ({ name, text }) => name === 'accessRules' || (name === 'name' && text.startsWith('<mwm:')),
  );
}

/** The text of a field by language. `name` and `description` are free text in KML, so theirs arrive as markup. */
function translationsOf({ name, children, text }: XmlElement): Map<string, string> {
  const found = children.map((lang): [string, string] => [lang.attribute('code') ?? '', lang.text]);
  for (const [, code, value] of text.matchAll(TRANSLATION))
    found.push([code!, (name === 'name' ? unescapeXml(value!) : value!).trim()]);
  if (!text.startsWith('<')) found.push(['default', text]);
  return new Map(found.filter(([, value]) => value));
}

/** Returns false for a field that is not the app's. */
export function readOrganicMapsField(field: XmlElement, item: OverlayFolder): boolean {
  const { name, children } = field;
  const addData = (key: string, value: string): unknown => value && setOwn((item.data ??= {}), key, value);
  if (name === 'name' || name === 'customName' || name === 'description' || name === 'annotation') {
    const key = name === 'name' || name === 'customName' ? 'name' : 'description';
    const texts = translationsOf(field);
    // The standard element holds what the app shows, and what a person may have edited since.
    const shown = item[key] ?? texts.get('default') ?? [...texts.values()][0];
    if (shown) item[key] = shown;
    for (const [code, text] of texts) if (text !== shown) addData(`${name}:${code}`, text);
  } else if (name === 'visibility') {
    if (field.text === '0') item.hidden = true;
  } else if (name === 'properties') {
    for (const value of children) addData(value.attribute('key') ?? name, value.text);
  } else if (name === 'accessRules') {
    // Only a list of bookmarks has these. It counts as a folder, so that its name becomes a category.
    delete item.isDocument;
  } else if (!SETTINGS.test(name)) {
    if (!children.length || children.some((child) => child.name !== 'value') || /Data$/.test(name)) return false;
    addData(name, children.map((value) => value.text).join(', '));
  }
  return true;
}
