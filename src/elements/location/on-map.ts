import { html, nothing, render, type LitElement } from 'lit';
import compass from 'lucide/dist/esm/icons/compass.mjs';
import locateFixed from 'lucide/dist/esm/icons/locate-fixed.mjs';
import locateOff from 'lucide/dist/esm/icons/locate-off.mjs';
import locate from 'lucide/dist/esm/icons/locate.mjs';
import type { Notice } from '../../core/notice.js';
import { t } from '../../core/text.js';
import { hasMoved } from '../../device/tracker/track.js';
import { step } from '../../device/plane.js';
import type { ValidFix } from '../../formats/fix.js';
import { unwrapLon } from '../../geo/point.js';
import { PositionLayer, type Dot } from '../../map/location/position-layer.js';
import { FollowCamera } from '../../map/location/follow-camera.js';
import type { MapContext } from '../../map/map-context.js';
import { icon } from '../shared/icon.js';
import type { LocationLink } from '../shared/location-link.js';
import type { Recorder } from './recorder.js';

const TRAIL_POINTS = 500;
/** A longer step is a first good fix after a rough one, or an emulator being moved: nobody went that way. */
const LEAP_METRES = 1000;
/** Less is the trembling of a hand. */
const LEAST_TURN_DEGREES = 2;
/** Any slower, a course is noise. */
const LEAST_SPEED = 0.4;

interface Host extends LitElement {
  follow: boolean;
  headingUp: boolean;
  paused: boolean;
  withoutTrail: boolean;
  withoutControls: boolean;
  src?: string;
  label?: string;
}

/** What a `<cairn-location>` is to one map, for one source of fixes: the dot, the following, the buttons, the notices. */
export class OnMap {
  readonly #host: Host;
  readonly #link: LocationLink;
  readonly #recorder: Recorder;
  readonly #context: MapContext;
  readonly #layer: PositionLayer;
  readonly #followCamera: FollowCamera;
  readonly #isRemote: boolean;
  readonly #control = document.createElement('div');
  #trail: ValidFix[] = [];
  #facing?: number;
  #course?: number;
  #notice?: Notice;
  /** Somebody who has not asked where they are is not told why that is unknown. */
  #wasAsked = false;

  constructor(host: Host, link: LocationLink, recorder: Recorder, context: MapContext, signal: AbortSignal) {
    this.#host = host;
    this.#link = link;
    this.#recorder = recorder;
    this.#context = context;
    this.#isRemote = !!host.src;
    this.#layer = new PositionLayer(() => context.lifecycle.invalidate());
    this.#followCamera = new FollowCamera(context, this.#yield, signal);
    context.add(this.#layer, signal);
    context.controls.append(this.#control);
    signal.addEventListener('abort', () => {
      this.#control.remove();
      context.notify(this, undefined);
      if (!this.#isRemote) context.userPosition = undefined;
    });
  }

  /** Turns the cone with the device's compass until `signal` aborts. */
  watchHeading(signal: AbortSignal): void {
    signal.addEventListener('abort', () => (this.#facing = undefined));
    this.#link.device.watchOrientation(
      ({ heading }) => {
        const before = this.#facing;
        if (before !== undefined && Math.abs(unwrapLon(heading, before) - before) < LEAST_TURN_DEGREES) return;
        this.#facing = heading;
        this.#draw();
      },
      { signal },
    );
  }

  /** `speaks` is false where a read-out shows the notices. */
  update(speaks: boolean): void {
    const { position } = this.#link;
    const last = this.#trail.at(-1);
    if (position && hasMoved(last, position)) {
      const isLeap = last && step(last, position).metres > LEAP_METRES && !this.#host.src;
      this.#trail = isLeap ? [position] : [...this.#trail.slice(1 - TRAIL_POINTS), position];
    }
    if (position?.course !== undefined && (position.speed ?? Infinity) >= LEAST_SPEED) this.#course = position.course;
    if (!this.#isRemote) this.#context.userPosition = position;
    this.#draw();
    render(this.#host.withoutControls ? nothing : this.#renderControl(speaks), this.#control);
    this.#tell(speaks ? (this.#recorder.notice ?? this.#trouble) : undefined);
  }

  get #trouble(): Notice | undefined {
    const { notice } = this.#link;
    if (!notice || notice.kind === 'info') return undefined;
    return this.#wasAsked || (notice.kind !== 'busy' && (this.#host.follow || this.#host.src)) ? notice : undefined;
  }

  #tell(notice: Notice | undefined): void {
    if (notice?.message === this.#notice?.message && (!notice?.action || notice === this.#notice)) return;
    this.#notice = notice;
    this.#context.notify(this, notice);
  }

  #draw(): void {
    const { follow, headingUp, withoutTrail, paused, src, label } = this.#host;
    const { position, fix } = this.#link;
    const heading = this.#facing ?? this.#course;
    let dot: Dot | undefined;
    if (position) {
      const { lat, lon, accuracy, emulated = false } = position;
      const isLive = fix?.valid && !paused;
      const kind = !isLive ? 'stale' : emulated ? 'emulated' : src ? 'remote' : 'own';
      const text = [label, emulated && t('Emulated')].filter(Boolean).join(' · ');
      dot = { lat, lon, accuracy, heading: isLive ? heading : undefined, kind, emulated, label: text };
    }
    this.#layer.show(dot, withoutTrail ? [] : this.#trail, this.#recorder.track?.segments ?? []);
    this.#followCamera.follow(dot && follow ? { ...dot, bearing: headingUp ? heading : undefined } : undefined);
  }

  readonly #yield = (what: 'position' | 'heading'): void => {
    if (!this.#link.position) return;
    this.#host.headingUp = false;
    if (what === 'position') this.#host.follow = false;
  };

  /** From free to following, and then between north up and heading up. */
  readonly #press = (): void => {
    const [host, link] = [this.#host, this.#link];
    const isFollowing = host.follow && !!link.position && !host.paused;
    const hasHeading = (this.#facing ?? this.#course) !== undefined;
    if (!host.src) void link.device.requestPermission('motion');
    void link.ask();
    this.#wasAsked = true;
    this.#notice = undefined;
    if (!isFollowing) this.#followCamera.comeCloser();
    else if (host.headingUp) this.#followCamera.turnNorth();
    // With no heading to turn to, the second press lets go.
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
    return html`
      ${
        withRecorder && this.#recorder.track
          ? html`<div class="buttons card" part="record">${this.#recorder.renderButtons()}</div>`
          : nothing
      }
      <div class="buttons card" part="locate">
        <button class="icon-only" aria-label=${label} title=${label} aria-pressed=${isFollowing} @click=${this.#press}>
          ${icon(shapes)}
        </button>
      </div>
    `;
  }
}
