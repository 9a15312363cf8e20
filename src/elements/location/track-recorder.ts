import { nothing } from 'lit';
import circleDot from 'lucide/dist/esm/icons/circle-dot.mjs';
import download from 'lucide/dist/esm/icons/download.mjs';
import square from 'lucide/dist/esm/icons/square.mjs';
import trash from 'lucide/dist/esm/icons/trash.mjs';
import { invalidArgument } from '../../core/errors.js';
import { toMessage } from '../../core/message.js';
import type { Notice } from '../../core/notice.js';
import { t } from '../../core/text.js';
import { Track } from '../../device/tracker/track.js';
import { isValidFix } from '../../formats/fix.js';
import { lacksGeoidHeight, loadGeoid, withGeoidHeight } from '../../formats/sea-level.js';
import { writeTrack } from '../../formats/trace/write-gpx.js';
import { WhileConnected } from '../shared/while-connected.js';
import { emitError } from '../shared/events.js';
import { iconButton } from '../shared/icon-button.js';
import type { IconShapes } from '../shared/icon.js';
import { KeepAwake, type KeepAwakeHost } from '../shared/keep-awake.js';
import type { LocationLink } from '../shared/location-link.js';
import { dayOf, saveFile } from '../shared/save-file.js';
import { formatDistance } from '../shared/units.js';

type Host = KeepAwakeHost & { track?: string; src?: string; paused: boolean };

/** Records the track of a `<cairn-location>`, and renders the buttons that record, export and delete it. */
export class TrackRecorder {
  track?: Track;
  /** An error, or the confirmation before deleting. */
  notice?: Notice;
  /** Present while positions are being recorded. */
  awake?: KeepAwake;
  readonly #host: Host;
  readonly #link: LocationLink;

  constructor(host: Host, link: LocationLink) {
    this.#host = host;
    this.#link = link;
    // Each source has its own track, so that real and emulated positions are never mixed.
    const source = (): string => host.src || link.device.name || '';
    new WhileConnected(
      host,
      () => [host.track, source()],
      (signal) => {
        this.track = this.notice = undefined;
        if (host.track == null) return;
        this.track = new Track(source(), host.track, () => host.requestUpdate(), signal);
        this.#reportErrors(this.track.loaded);
      },
    );
    const isRecording = (): boolean => !!this.track?.recording && !host.paused && link.permission === 'granted';
    new WhileConnected(
      host,
      () => [isRecording()],
      (signal) => (this.awake = isRecording() ? new KeepAwake(host, signal) : undefined),
    );
  }

  async open(): Promise<Track> {
    await this.#host.updateComplete;
    if (!this.track)
      throw invalidArgument('To record, <cairn-location> must be in the page and have a track attribute.');
    return this.track;
  }

  async start(): Promise<void> {
    void this.#link.ask();
    await (await this.open()).setRecording(true);
    this.addFix();
  }

  addFix(): void {
    const { fix } = this.#link;
    if (isValidFix(fix) && this.track) this.#reportErrors(this.track.add(fix));
  }

  async export(): Promise<Blob> {
    const segments = await (await this.open()).read();
    if (segments.some((fixes) => fixes.some(lacksGeoidHeight))) await loadGeoid();
    const completed = segments.map((fixes) => fixes.map(withGeoidHeight));
    return writeTrack(completed, this.#host.track || t('Track'));
  }

  readonly dismiss = (): void => this.#showNotice(undefined);

  get summary(): string {
    const distance = formatDistance(this.track?.metres ?? 0);
    if (this.track?.recording) return t('Recording · {distance}', { distance });
    return this.track?.segments.length ? t('Track · {distance}', { distance }) : t('No track yet');
  }

  renderButtons(): unknown {
    const { track } = this;
    if (!track) return nothing;
    const button = (label: string, shapes: IconShapes, run: () => Promise<unknown> | void, kind = ''): unknown =>
      iconButton(label, shapes, () => this.#reportErrors(run()), { class: kind });
    const toggle = (): Promise<void> => (track.recording ? track.setRecording(false) : this.start());
    const isFinished = !track.recording && track.segments.length > 0;
    return [
      isFinished ? button(t('Delete the track'), trash, () => this.#confirm(track)) : nothing,
      isFinished ? button(t('Export the track as GPX'), download, () => this.#download()) : nothing,
      track.recording
        ? button(t('Stop recording'), square, toggle, 'danger')
        : button(t('Record a track'), circleDot, toggle),
    ];
  }

  #confirm(track: Track): void {
    const run = (): void => {
      this.dismiss();
      this.#reportErrors(track.clear());
    };
    this.#showNotice({
      kind: 'warning',
      message: t('Delete this track for good?'),
      action: { label: t('Delete'), run },
    });
  }

  async #download(): Promise<void> {
    saveFile(await this.export(), `${this.#host.track || 'track'}-${dayOf(this.track?.segments[0]?.[0]?.time)}.gpx`);
  }

  #reportErrors(work: Promise<unknown> | void): void {
    work?.catch((thrown: Error) => {
      if (this.notice && thrown.message === toMessage(this.notice.message).message) return;
      this.#showNotice({ kind: 'error', message: emitError(this.#host, thrown) });
    });
  }

  #showNotice(notice: Notice | undefined): void {
    this.notice = notice;
    this.#host.requestUpdate();
  }
}
