import { html } from 'lit';
import { astana, attributes, fromManifest, stalled } from './support.js';

export default {
  ...fromManifest('cairn-overlay'),
  title: 'Files/cairn-overlay',
  args: { src: 'demo/survey.kml', fit: true },
  render: (args) => astana(html`<cairn-overlay ${attributes(args)}></cairn-overlay>`),
};

const kml = (body) => `<kml><Document>${body}</Document></kml>`;
const fromText = (text) => ({ args: { src: undefined, text } });

/** Press a feature for its balloon, or drop a file of your own on the map. */
export const Survey = {};

const STOCK_ICONS = `pushpin/ylw-pushpin pushpin/blue-pushpin pushpin/red-pushpin paddle/A paddle/7 paddle/grn-circle
  paddle/ylw-stars paddle/wht-blank shapes/campground shapes/hiker shapes/parking_lot shapes/caution shapes/star
  shapes/placemark_circle shapes/arrow pal2/icon10`.split(/\s+/);

/** The file names Google's icons by URL. The kit draws its own, and requests nothing. */
export const StockIcons = fromText(
  kml(
    STOCK_ICONS.map(
      (path, index) => `<Placemark><name>${path.split('/')[1]}</name>
        <Style><IconStyle><Icon><href>https://maps.google.com/mapfiles/kml/${path}.png</href></Icon></IconStyle></Style>
        <Point><coordinates>${71.41 + (index % 4) * 0.012},${51.135 - Math.floor(index / 4) * 0.005}</coordinates></Point>
      </Placemark>`,
    ).join(''),
  ),
);

/** An extruded polygon, seen from the document's own LookAt. */
export const Extruded = fromText(
  kml(`<LookAt><longitude>71.4305</longitude><latitude>51.1283</latitude><range>900</range><tilt>55</tilt><heading>30</heading></LookAt>
    <Placemark><name>Crane zone</name><Style><PolyStyle><color>ff2090f0</color></PolyStyle></Style>
      <Polygon><extrude>1</extrude><altitudeMode>relativeToGround</altitudeMode><outerBoundaryIs><LinearRing>
        <coordinates>71.43,51.128,100 71.431,51.128,100 71.431,51.1286,100 71.43,51.1286,100</coordinates>
      </LinearRing></outerBoundaryIs></Polygon>
    </Placemark>`),
);

/** A picture that stays in a corner of the screen, as a logo or a legend does. */
export const ScreenOverlay = fromText(
  kml(`<ScreenOverlay><name>Logo</name><Icon><href>demo/icon-192.png</href></Icon>
      <overlayXY x="0" y="1" xunits="fraction" yunits="fraction"/>
      <screenXY x="12" y="12" xunits="pixels" yunits="insetPixels"/>
      <size x="72" y="0" xunits="pixels" yunits="pixels"/>
    </ScreenOverlay>`),
);

export const Csv = fromText('name,lat,lon,depth\nWell 1,51.1283,71.4305,12 m\nWell 2,51.1325,71.4037,8 m');

export const LocationDocument = fromText(`<lbs id="walk"><getRoute>
  <location x="7143050" y="5112830" label="Bayterek" description="Start"/>
  <location x="7140370" y="5113250" label="Khan Shatyr" description="Finish"/>
</getRoute></lbs>`);

export const Empty = fromText(kml(''));

export const Loading = { ...stalled, args: { src: 'demo/slow.kml' } };

export const MissingFile = { args: { src: 'demo/missing.kml' }, parameters: { fails: 'http' } };

/** A row has no usable position. The notice counts such rows, and “Details” lists them. */
export const RowsLeftOut = fromText(
  'name,lat,lon\nWell 1,51.1283,71.4305\nWell 2,51.1325,71.4037\nWell 3,51.1301,71.4188\nWell 4,north,71.42',
);

/** The file is in GBK. “Details” opens the chooser, with a preview in any other encoding. */
export const GuessedEncoding = {
  args: {
    src: 'data:text/csv,name,lat,lon%0A%B1%B1%C3%C5%CB%AE%BE%AE,51.1283,71.4305%0A%C4%CF%C9%BD%D3%AA%B5%D8,51.1325,71.4037',
  },
};

/** No heading says which column is the latitude. “Choose” opens the chooser, which a dropped file opens by itself. */
export const UnclearColumns = {
  ...fromText('name,first,second\nWell 1,51.1283,71.4305\nWell 2,51.1325,71.4037'),
  parameters: { fails: 'ambiguous-columns' },
};

export const AllHidden = fromText(
  kml(`<Folder><name>Planned</name><visibility>0</visibility>
    <Placemark><name>Well</name><Point><coordinates>71.4305,51.1283</coordinates></Point></Placemark>
  </Folder>`),
);
