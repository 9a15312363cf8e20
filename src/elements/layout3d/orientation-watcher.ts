import type { CairnError } from '../../core/errors.js';
import type { Notice } from '../../core/notice.js';
import { t } from '../../core/text.js';
import type { Orientation } from '../../device/device.js';
import { unwrapLon } from '../../geo/point.js';
import { WhileConnected } from '../shared/while-connected.js';
import { DeviceLink } from '../shared/device-link.js';
import { emitError } from '../shared/events.js';
import type { CairnLayout3D } from './layout3d.js';

/** Smaller changes are sensor noise, and would cause constant redrawing. */
const MIN_CHANGE_DEGREES = 0.3;

/** Reports the device's orientation to a `<cairn-layout3d>` while its `follow` is set. */
export class OrientationWatcher {
  /** Says why the orientation is not available. */
  notice?: Notice;

  constructor(host: CairnLayout3D, report: (orientation: Orientation | undefined) => void) {
    const link = new DeviceLink(host);
    const start = (signal: AbortSignal): void => {
      let last: Orientation | undefined;
      report((this.notice = undefined));
      if (!host.follow) return;
      const onOrientation = (now: Orientation): void => {
        if (this.notice) host.requestUpdate();
        this.notice = undefined;
        const isSame = (name: 'heading' | 'pitch' | 'roll'): boolean =>
          !!last && Math.abs(unwrapLon(now[name], last[name]) - last[name]) < MIN_CHANGE_DEGREES;
        if (!isSame('heading') || !isSame('pitch') || !isSame('roll')) report((last = now));
      };
      const onError = (error: CairnError): void => {
        const allow = { label: t('Allow'), run: () => void link.device.requestPermission('motion') };
        const action = error.code === 'permission-needed' ? allow : undefined;
        this.notice = { kind: action ? 'info' : 'warning', message: error, action };
        if (!action) emitError(host, error);
        report((last = undefined));
        host.requestUpdate();
      };
      link.device.watchOrientation(onOrientation, { signal, onError });
    };
    new WhileConnected(host, () => [host.follow, link.device], start);
  }
}
