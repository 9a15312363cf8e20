import { html, nothing, render, type LitElement } from 'lit';
import compass from 'lucide/dist/esm/icons/compass.mjs';
import locateFixed from 'lucide/dist/esm/icons/locate-fixed.mjs';
import locateOff from 'lucide/dist/esm/icons/locate-off.mjs';
import locate from 'lucide/dist/esm/icons/locate.mjs';
import { toMessage } from '../../core/message.js';
import type { Notice } from '../../core/notice.js';
import { t } from '../../core/text.js';
import { displacement } from '../../device/local-plane.js';
import { hasMoved } from '../../device/tracker/track.js';
import type { ValidFix } from '../../formats/fix.js';
import { unwrapLon } from '../../geo/point.js';
import { FollowCamera } from '../../map/location/follow-camera.js';
import { PositionLayer, type Dot } from '../../map/location/position-layer.js';
import type { MapContext } from '../../map/map-context.js';
import { isMarkedByHandset } from '../shared/emulated.js';
import { iconButton } from '../shared/icon-button.js';
import type { LocationLink } from '../shared/location-link.js';
import { ShownDevices } from '../shared/shown-devices.js';
import { TrackMapControl } from './track-map-control.js';
import type { TrackRecorder } from './track-recorder.js';

const TRAIL_POINTS = 500;
/** A longer jump is the first good fix after a rough one, or a moved emulator, so the trail starts again. */
const JUMP_METRES = 1000;
const GAP_MS = 10_000;
/** Smaller changes of heading are ignored as hand tremor. */
const MIN_TURN_DEGREES = 2;
/** Below this speed, in metres a second, the course is noise. */
const MIN_SPEED = 0.4;

interface Host extends LitElement {
  follow: boolean;
  headingUp: boolean;
  paused: boolean;
  withoutTrail: boolean;
  withoutControls: boolean;
  src?: string;
  label?: string;
}

/** The part of a `<cairn-location>` that is on a map: the dot, the follow camera, the buttons and the notices. */
export class LocationMapView {
  readonly #host: Host;
  readonly #link: LocationLink;
  readonly #recorder: TrackRecorder;
  readonly #context: MapContext;
  readonly #layer: PositionLayer;
  readonly #followCamera: FollowCamera;
  readonly #isRemote: boolean;
  readonly #control = document.createElement('div');
  readonly #trackControl = new TrackMapControl();
  #trail: ValidFix[] = [];
  #wasHidden = false;
  #compassHeading?: number;
  #course?: number;
  #notice?: Notice;
  #trackNotice?: Notice;
  #gapNotice?: Notice;
  /** Whether the locate button was pressed. Until then, most notices about a missing position are not shown. */
  #wasAsked = false;

  constructor(host: Host, link: LocationLink, recorder: TrackRecorder, context: MapContext, signal: AbortSignal) {
    this.#host = host;
    this.#link = link;
    this.#recorder = recorder;
    this.#context = context;
    this.#isRemote = !!host.src;
    this.#layer = new PositionLayer(() => context.lifecycle.invalidate());
    this.#followCamera = new FollowCamera(context, this.#onInterrupt, signal);
    context.noticesChanged.on(() => context.notices.has(recorder) || this.#onGapDismissed(), signal);
    context.noticesChanged.on(() => context.notices.has(this.#trackControl) || this.#onTrackNoticeDismissed(), signal);
    // A landmark layer that comes or goes changes which recordings are drawn here.
    context.contentChanged.on(() => recorder.track && host.requestUpdate(), signal);
    // Where the device went while the page was hidden is not known, so the trail starts again.
    host.ownerDocument.addEventListener('visibilitychange', () => (this.#wasHidden = true), { signal });
    if (!this.#isRemote) ShownDevices.of(context).add(link.device, signal);
    context.add(this.#layer, signal);
    context.controls.append(this.#control);
    signal.addEventListener('abort', () => {
      this.#control.remove();
      context.notify(this.#recorder, undefined);
      context.notify(this.#trackControl, undefined);
      context.notify(this, undefined);
      if (!this.#isRemote) context.userPosition = undefined;
    });
  }

  /** Turns the cone with the device's compass until `signal` aborts. */
  watchHeading(signal: AbortSignal): void {
    signal.addEventListener('abort', () => (this.#compassHeading = undefined));
    this.#link.device.watchOrientation(
      ({ heading }) => {
        const before = this.#compassHeading;
        if (before !== undefined && Math.abs(unwrapLon(heading, before) - before) < MIN_TURN_DEGREES) return;
        this.#compassHeading = heading;
        this.#draw();
      },
      { signal },
    );
  }

  /** `showsNotices` is false if a read-out shows the notices and the track's buttons. */
  update(showsNotices: boolean): void {
    const { position } = this.#link;
    const last = this.#trail.at(-1);
    if (position && hasMoved(last, position)) {
      const isJump = last && displacement(last, position).metres > JUMP_METRES;
      const isGap = last && this.#wasHidden && position.time - last.time > GAP_MS;
      this.#wasHidden = false;
      this.#trail =
        (isJump || isGap) && !this.#isRemote ? [position] : [...this.#trail.slice(1 - TRAIL_POINTS), position];
    }
    if (position?.course !== undefined && (position.speed ?? Infinity) >= MIN_SPEED) this.#course = position.course;
    if (!this.#isRemote) this.#context.userPosition = position;
    this.#draw();
    render(this.#host.withoutControls ? nothing : this.#renderControl(showsNotices), this.#control);
    this.#notify(showsNotices ? this.#positionNotice : undefined);
    this.#notifyOfTrack(showsNotices ? this.#recorder.notice : undefined);
    this.#notifyOfGap(showsNotices ? this.#recorder.awake?.notice : undefined);
  }

  #notifyOfTrack(notice: Notice | undefined): void {
    if (notice === this.#trackNotice) return;
    this.#trackNotice = notice;
    this.#context.notify(this.#trackControl, notice);
  }

  #onTrackNoticeDismissed(): void {
    if (this.#trackNotice && this.#trackNotice === this.#recorder.notice) this.#recorder.dismiss();
  }

  #notifyOfGap(notice: Notice | undefined): void {
    if (notice?.message === this.#gapNotice?.message) return;
    this.#gapNotice = notice;
    this.#context.notify(this.#recorder, notice);
  }

  get #positionNotice(): Notice | undefined {
    const { notice } = this.#link;
    if (!notice || notice.kind === 'info') return undefined;
    return this.#wasAsked || (notice.kind !== 'busy' && (this.#host.follow || this.#host.src)) ? notice : undefined;
  }

  #notify(notice: Notice | undefined): void {
    const [text, shownText] = [notice, this.#notice].map((each) => each && toMessage(each.message).message);
    if (text === shownText && (!notice?.action || notice === this.#notice)) return;
    this.#notice = notice;
    this.#context.notify(this, notice);
  }

  #draw(): void {
    const { follow, headingUp, withoutTrail, paused, src, label } = this.#host;
    const { position, fix } = this.#link;
    const heading = this.#compassHeading ?? this.#course;
    let dot: Dot | undefined;
    if (position) {
      const { lat, lon, accuracy, emulated = false } = position;
      const isLive = fix?.valid && !paused;
      const kind = !isLive ? 'stale' : emulated ? 'emulated' : src ? 'remote' : 'own';
      const text = [label, emulated && !isMarkedByHandset(this.#host) && t('Emulated')].filter(Boolean).join(' · ');
      dot = { lat, lon, accuracy, heading: isLive ? heading : undefined, kind, emulated, label: text };
    }
    this.#layer.show(dot, withoutTrail ? [] : this.#trail, ...this.#recorder.lines);
    this.#followCamera.follow(dot && follow ? { ...dot, bearing: headingUp ? heading : undefined } : undefined);
  }

  #onGapDismissed(): void {
    if (this.#gapNotice) this.#recorder.awake?.dismiss();
  }

  readonly #onInterrupt = (what: 'position' | 'heading'): void => {
    if (!this.#link.position) return;
    this.#host.headingUp = false;
    if (what === 'position') this.#host.follow = false;
  };

  /** The first press starts following. Later presses switch between north up and heading up. */
  readonly #press = (): void => {
    const [host, link] = [this.#host, this.#link];
    const isFollowing = host.follow && !!link.position && !host.paused;
    const hasHeading = (this.#compassHeading ?? this.#course) !== undefined;
    if (!host.src) void link.device.requestPermission('motion');
    void link.ask();
    this.#wasAsked = true;
    this.#notice = undefined;
    if (!isFollowing) this.#followCamera.zoomInNext();
    else if (host.headingUp) this.#followCamera.resetBearingNext();
    // If there is no heading, the second press stops following.
    host.follow = !isFollowing || hasHeading || host.headingUp;
    if (isFollowing) host.headingUp = !host.headingUp && hasHeading;
    host.paused = false;
    host.requestUpdate();
  };

  #renderControl(withRecorder: boolean): unknown {
    const { follow, headingUp, paused, src, label: name = t('the other device') } = this.#host;
    const { position, state } = this.#link;
    const isFollowing = follow && !!position && !paused;
    const shapes = state === 'out-of-service' ? locateOff : !isFollowing ? locate : headingUp ? compass : locateFixed;
    const following = headingUp ? t('Following, heading up') : t('Following');
    const label = isFollowing ? following : src ? t('Show where {name} is', { name }) : t('Show where I am');
    const hasRecorder = withRecorder && this.#recorder.track;
    return html`
      ${hasRecorder ? this.#trackControl.render(this.#recorder) : nothing}
      <div class="buttons card" part="locate">${iconButton(label, shapes, this.#press, { pressed: isFollowing })}</div>
    `;
  }
}
