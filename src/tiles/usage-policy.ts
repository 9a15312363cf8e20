/** The hosts and names of the public tile services whose terms forbid bulk downloads. */
const VIEWING_ONLY: [host: RegExp, name: string][] = [
  [/(^|\.)(tile|vector)\.(openstreetmap|osm)\.org$/, 'OpenStreetMap'],
  [/(^|\.)openfreemap\.org$/, 'OpenFreeMap'],
  [/^((mt|khm)s?\d*\.google(apis)?|(tile|maps)\.googleapis)\.com$/, 'Google Maps'],
  [/(^|\.)virtualearth\.net$/, 'Bing Maps'],
  [/(^|\.)mapbox\.com$/, 'Mapbox'],
  [/^api\.maptiler\.com$/, 'MapTiler Cloud'],
];

const BY_NAME = new Map([
  ['osm', 'OpenStreetMap'],
  ['openfreemap', 'OpenFreeMap'],
]);

/** Returns the name of the service behind an address or a basemap name, if it forbids bulk downloads. */
export function restrictedServiceOf(address: string): string | undefined {
  const host = URL.canParse(address) ? new URL(address).hostname.replace(/\.$/, '') : '';
  return BY_NAME.get(address.trim().toLowerCase()) ?? VIEWING_ONLY.find(([pattern]) => pattern.test(host))?.[1];
}
