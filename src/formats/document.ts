// What every reader produces: plain data that survives `structuredClone`. A field that the file does not give, or that
// has its default value, is absent. Times are milliseconds since 1970. Text is as the file gave it and is not safe HTML.
//
// Addresses (`href`, and those inside descriptions) are as the file wrote them. To resolve one, first try
// `findInArchive(archive, href)` if the document has an `archive`, and otherwise resolve it against the file's URL.

import type { Feature, Geometry } from 'geojson';
import type { Warning } from '../core/errors.js';
import type { Area } from '../geo/area.js';
import type { Point } from '../geo/point.js';
import type { Address, JsonValue, LandmarkLink } from './landmark.js';

export type OverlayFormat = 'kml' | 'kmz' | 'gpx' | 'geojson' | 'csv' | 'lmx' | 'lbs' | 'nmea';

export interface OverlayDocument {
  format: OverlayFormat;
  name?: string;
  description?: string;
  /** One for each placemark that has a geometry, hidden ones included, with coordinates as the file wrote them. */
  features: OverlayFeature[];
  /**
   * Items that are drawn like features but are not placemarks with a geometry: Models and PhotoOverlays, as points,
   * unknown elements that hold a geometry, and the named points of GPX routes. `properties.standsFor` says which kind each is.
   */
  standIns: OverlayFeature[];
  /** Placemarks with no geometry. They may have an address or a description. */
  unplaced: FeatureProperties[];
  /** In document order, so a parent comes before its children. A KML Document is a folder too. */
  folders: OverlayFolder[];
  /** No two are alike. The first is always the empty style, for items that have none. */
  styles: StylePair[];
  groundOverlays: GroundOverlay[];
  screenOverlays: ScreenOverlay[];
  /** NetworkLinks. They are listed, not followed. */
  links: NetworkLink[];
  control?: LinkControl;
  /** The first view: that of the NetworkLinkControl or of the outermost feature. */
  view?: View;
  /** The bounds of all features, stand-ins and ground overlays, hidden or not. They may cross the antimeridian. */
  bounds?: Area;
  /** The span from the earliest to the latest time in the document. Both ends are present. */
  time?: TimeSpan;
  /** The display name of each data field, from Schemas and `displayName` elements. */
  fieldLabels?: Record<string, string>;
  /** Present if the document came out of a KMZ or another zip. */
  archive?: Archive;
  /** Present if `format` is `lbs`. */
  locationDocument?: LocationDocument;
  warnings: Warning[];
}

/** The fields common to every item of the folder tree. The visibility, time and region of its folders also apply. */
export interface OverlayItem {
  /** Its index among all items of the document, of every kind. It is unique, so it can serve as a key. */
  order: number;
  /** An index into `folders`. Absent at the top level. */
  folder?: number;
  /** An index into `styles`. */
  style: number;
  /** As the file gave it, so not always unique. */
  id?: string;
  name?: string;
  /** HTML in KML and KMZ; in the other formats see `plainText`. */
  description?: string;
  /** The description is plain text: show its `<` and line breaks as they are. */
  plainText?: true;
  snippet?: string;
  hidden?: true;
  time?: TimeSpan;
  region?: Region;
  view?: View;
  /** An address on one line, as in KML, is all in `street`. */
  address?: Address;
  author?: string;
  links?: LandmarkLink[];
  /** Categories, where the file has them. */
  tags?: string[];
  /** ExtendedData, GeoJSON properties or CSV columns, by name. See `fieldLabels`. */
  data?: Record<string, JsonValue>;
  /** The name of the KML Schema that `data` follows, for `$[schema/field]` in a popup. */
  schema?: string;
}

export type AltitudeMode = 'relativeToGround' | 'absolute' | 'clampToSeaFloor' | 'relativeToSeaFloor';

export interface FeatureProperties extends OverlayItem {
  /** In a MultiGeometry, these three are set if any part sets them. */
  extrude?: true;
  tessellate?: true;
  /** Absent means clamped to the ground. */
  altitudeMode?: AltitudeMode;
  drawOrder?: number;
  /**
   * For tracks: one list for each line of the geometry, in order, with the time of each vertex. A list is empty if its
   * line has no times, and holds `null` for a vertex that has none. `time` then spans the track, unless the file says.
   */
  times?: (number | null)[][];
  /** The popup is open at first (`gx:balloonVisibility`). */
  balloonOpen?: true;
  standsFor?: 'model' | 'photo' | 'unknown' | 'routePoint';
  /** The picture of a PhotoOverlay, or the file of a Model. */
  href?: string;
}

/**
 * Parts of one kind make a Multi… geometry, and mixed parts a flat GeometryCollection. No part is empty, and rings are
 * closed; but a line may have a single vertex, and a ring fewer than four, if the file says so.
 */
export type OverlayFeature = Feature<Geometry, FeatureProperties>;

export interface OverlayFolder extends OverlayItem {
  open?: true;
  /** Absent means ordinary check boxes. */
  listType?: 'radioFolder' | 'checkOffOnly' | 'checkHideChildren';
  /** It is a KML Document rather than a Folder. */
  isDocument?: true;
}

/** Both ends are included, and a missing one is open. A TimeStamp of `1997-07` spans that month. */
export interface TimeSpan {
  begin?: number;
  end?: number;
  /** It was one TimeStamp rather than a TimeSpan. */
  instant?: true;
}

export interface Region {
  area: Area;
  /** Active while the square root of the area's size on screen, in pixels, is in this range. */
  minPixels: number;
  /** Absent means no limit. */
  maxPixels?: number;
  minFadePixels?: number;
  maxFadePixels?: number;
}

/** A LookAt gives the point looked at and the `range` from it; a Camera gives where the eye is. */
export interface View extends Point {
  kind: 'lookAt' | 'camera';
  heading: number;
  /** Degrees from straight down. */
  tilt: number;
  /** Metres. */
  range?: number;
  roll?: number;
  altitudeMode?: AltitudeMode;
  time?: TimeSpan;
}

/** `#rrggbbaa`, in lower case. */
export type Color = string;

/** Measured from the lower left corner; `insetPixels` from the upper right. */
export interface ScreenPoint {
  x: number;
  y: number;
  xUnits: 'fraction' | 'pixels' | 'insetPixels';
  yUnits: 'fraction' | 'pixels' | 'insetPixels';
}

/** Shared and inline styles, merged. The map uses its own default for any field that is absent. */
export interface Style {
  /** An empty string means that the file asks for no icon, only the label. `root://` icons are given their web address. */
  iconHref?: string;
  /** The part of the image to use, in pixels from its lower left corner. */
  iconCrop?: { x: number; y: number; width: number; height: number };
  /** Multiplies the icon's colours. With no `iconHref`, the colour of the pin. */
  iconColor?: Color;
  iconScale?: number;
  iconHeading?: number;
  iconHotSpot?: ScreenPoint;
  /** A GPX `sym` or a simplestyle `marker-symbol`. */
  iconSymbol?: string;
  labelColor?: Color;
  /** 0 hides the label. */
  labelScale?: number;
  lineColor?: Color;
  /** Pixels. */
  lineWidth?: number;
  fillColor?: Color;
  /** Absent means true. */
  fill?: boolean;
  /** Absent means true. */
  outline?: boolean;
  /** These four are set where `colorMode` is random. Each item then scales the red, green and blue at random. */
  randomIconColor?: boolean;
  randomLabelColor?: boolean;
  randomLineColor?: boolean;
  randomFillColor?: boolean;
  /** HTML with its `$[entities]` still in it. */
  balloonText?: string;
  balloonColor?: Color;
  balloonTextColor?: Color;
  balloonHidden?: boolean;
  listType?: 'check' | OverlayFolder['listType'];
  listIconHref?: string;
}

export interface StylePair {
  normal: Style;
  /** A complete style, not only the differences from `normal`. Absent if the two are the same. */
  highlight?: Style;
}

/** Where a file is and when to fetch it again: a KML Link, or the Icon of an overlay. */
export interface LinkSettings {
  /** Empty if the file gave none. */
  href: string;
  /** Absent means only on change. */
  refreshMode?: 'onInterval' | 'onExpire';
  /** Milliseconds. Present with `onInterval`. */
  refreshInterval?: number;
  /** Absent means never. */
  viewRefreshMode?: 'onStop' | 'onRequest' | 'onRegion';
  /** Milliseconds after the view stops. Present with `onStop`. */
  viewRefreshTime?: number;
  viewBoundScale?: number;
  /** Absent means the default `BBOX=…` with `onStop`; an empty string means nothing is added. */
  viewFormat?: string;
  httpQuery?: string;
}

export interface GroundOverlay extends OverlayItem, LinkSettings {
  /** The box before rotation, with longitudes in [−180, 180]; or the box around `quad`. Absent if the file has neither. */
  area?: Area;
  /** Degrees anticlockwise about the centre of `area`, as in KML. */
  rotation?: number;
  /** The image's lower left, lower right, upper right and upper left corners. */
  quad?: [Point, Point, Point, Point];
  /** Multiplies the image; with no image, fills the area. */
  color?: Color;
  drawOrder?: number;
  alt?: number;
  altitudeMode?: AltitudeMode;
}

export interface ScreenOverlay extends OverlayItem, LinkSettings {
  /** The point of the image that is put at `screenXY`. */
  overlayXY?: ScreenPoint;
  screenXY?: ScreenPoint;
  rotationXY?: ScreenPoint;
  /** −1 is the image's own size, and 0 keeps its proportions. */
  size?: ScreenPoint;
  /** Degrees anticlockwise. */
  rotation?: number;
  color?: Color;
  drawOrder?: number;
}

export interface NetworkLink extends OverlayItem, LinkSettings {
  open?: true;
  listType?: OverlayFolder['listType'];
  /** Each refresh resets what the user has shown or hidden. */
  refreshVisibility?: true;
  flyToView?: true;
}

/** A NetworkLinkControl: what a fetched document tells the link that fetched it. */
export interface LinkControl {
  /** Milliseconds. */
  minRefreshPeriod?: number;
  /** Milliseconds. Absent means no limit. */
  maxSessionLength?: number;
  /** To be added to the query of the next request. */
  cookie?: string;
  message?: string;
  linkName?: string;
  linkDescription?: string;
  linkSnippet?: string;
  expires?: number;
}

/**
 * A zip whose directory has been read, and one entry of it. Nothing is unzipped until it is asked for:
 * `readFromArchive(archive, path)` gives an entry's bytes, and `readOverlay({ ...archive, path })` reads another document.
 */
export interface Archive {
  zip: Blob;
  /** @internal By path, with forward slashes. */
  entries: Map<string, ArchiveEntry>;
  /** The entry that the document was read from. Its addresses are relative to this. */
  path: string;
}

/** @internal */
export interface ArchiveEntry {
  /** The position of its local header in the zip. */
  offset: number;
  zippedSize: number;
  size: number;
  /** The zip's compression method, or −1 if the entry is encrypted. */
  method: number;
  /** The bytes of a name that is not Unicode. The entry's path is then a guess. */
  legacyName?: Uint8Array;
}

/** What a BlackBerry location document asks for beyond its locations, which are the `features`. */
export interface LocationDocument {
  id?: string;
  /** What to take off the map first: a mode, or the ids of earlier documents. Absent for `NONE`. */
  clear?: 'docs' | 'locations' | 'routes' | 'all' | string[];
  /** For each `getRoute`: its stops, and the `order` of its features (a straight line, and a point for each stop). */
  routes: { stops: Point[]; line: number; points: number[] }[];
  /** The first location that has a `zoom`, which is given here as a web map zoom (larger is closer). */
  view?: Point & { zoom: number };
}

/** A file, its bytes whole or in chunks, its text, or an entry of a zip that is already open. */
export type FileInput = Blob | ArrayBuffer | ArrayBufferView | string | ReadableStream<Uint8Array> | Archive;

/** Which CSV column holds what, each by its header or by its position from 0. */
export interface CsvColumns {
  lat?: string | number;
  lon?: string | number;
  /** One column with both, latitude first. */
  coordinates?: string | number;
  /** One column with both, longitude first. */
  reversedCoordinates?: string | number;
  name?: string | number;
  description?: string | number;
  category?: string | number;
  alt?: string | number;
}

/** Whether `01/05/24` has its day, its month or its year first. */
export type DateOrder = 'dmy' | 'mdy' | 'ymd';

export interface ReadOptions {
  /** The file's name, for messages. */
  name?: string;
  signal?: AbortSignal;
  /** Called with the fraction that has been read, from 0 to 1. For a stream it needs `size`. */
  onProgress?(fraction: number): void;
  /** How many bytes a stream is expected to have. */
  size?: number;
  /** Which CSV column holds what. Pass it after an `ambiguous-columns` error. */
  columns?: CsvColumns;
  /** The order of day and month in dates such as `01/05/2024`. Pass it after an `ambiguous-dates` warning. */
  dateOrder?: DateOrder;
  /** The encoding of a file that is not Unicode, such as `windows-1251`. */
  encoding?: string;
  /** Makes `readLandmarks` give lines, areas and tracks as well as points. An overlay always has them. */
  shapes?: boolean;
  /** @internal Landmarks then have their `uid` and `attachments`, and the result has `files`. */
  forStore?: boolean;
}

export interface ReadOverlayOptions extends ReadOptions {
  /**
   * Fetches a file that a `styleUrl` names, unless it is in the same KMZ. `href` has no fragment, and is absolute or
   * relative to the document. Without this, or if it rejects, such styles are left out with a warning.
   */
  loadStyles?(href: string): Promise<FileInput>;
}
