import type { Point } from '../../../../geo/point.js';
import { countryAt } from '../../../country.js';

/** The countries and territories where traffic keeps left, by their ISO 3166-1 codes. */
const LEFT =
  'AG AI AU BB BD BM BN BS BT BW CC CK CX CY DM FJ FK GB GD GG GS GY HK ID IE IM IN JE JM JP KE KI KN KY LC LK LS MO ' +
  'MS MT MU MV MW MY MZ NA NF NP NR NU NZ PG PK PN SB SC SG SH SR SZ TC TH TK TL TO TT TV TZ UG VC VG VI WS ZA ZM ZW';

/** Whether traffic keeps left at a point, or `undefined` where that is in no country. */
export async function drivesOnLeft(point: Point): Promise<boolean | undefined> {
  const country = await countryAt(point);
  return country === undefined ? undefined : LEFT.split(' ').includes(country);
}
