import { strToU8, zipSync } from 'fflate';
import { toMessage } from '../../src/core/message.js';
import { locale, translated } from '../../src/core/text.js';
import russian from '../../src/elements/shared/language/catalogues/ru/index.js';

export const kml = (body) => `<kml xmlns="http://www.opengis.net/kml/2.2"><Document>${body}</Document></kml>`;
export const placemark = (body, coordinates = '1,2') =>
  `<Placemark>${body}<Point><coordinates>${coordinates}</coordinates></Point></Placemark>`;
export const codes = ({ warnings }) => warnings.map((warning) => warning.code);
export const names = ({ features }) => features.map((feature) => feature.properties.name);

export function zip(files, options = {}) {
  const entries = Object.entries(files).map(([path, data]) => [path, typeof data === 'string' ? strToU8(data) : data]);
  return zipSync(Object.fromEntries(entries), options);
}

/** One byte for each character. */
export const raw = (text) => Uint8Array.from(text, (character) => character.charCodeAt(0));

export function utf16(text, littleEndian) {
  const view = new DataView(new ArrayBuffer(text.length * 2));
  for (let at = 0; at < text.length; at++) view.setUint16(at * 2, text.charCodeAt(at), littleEndian);
  return view;
}

export function streamOf(bytes, size) {
  let at = 0;
  return new ReadableStream({
    pull: (stream) => (at < bytes.length ? stream.enqueue(bytes.slice(at, (at += size))) : stream.close()),
  });
}

/** An error or a warning as a Russian page would show it, after it has been sent from a worker. */
export function inRussian(message) {
  const { find } = locale;
  locale.find = (key) => russian[key];
  try {
    return translated(structuredClone(toMessage(message)));
  } finally {
    locale.find = find;
  }
}
