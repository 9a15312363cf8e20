/** Only `map/` may import MapLibre, so elements get its types from here. */
export type { Map as MapLibreMap } from 'maplibre-gl';
