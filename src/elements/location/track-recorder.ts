import { CairnError, invalidArgument, toCairnError } from '../../core/errors.js';
import { msg, toMessage } from '../../core/message.js';
import type { Notice } from '../../core/notice.js';
import { t } from '../../core/text.js';
import type { Recording } from '../../device/tracker/recording.js';
import { Track } from '../../device/tracker/track.js';
import { isValidFix, type ValidFix } from '../../formats/fix.js';
import type { Landmark } from '../../formats/landmark.js';
import { lacksGeoidHeight, loadGeoid, withGeoidHeight } from '../../formats/sea-level.js';
import { writeTrack } from '../../formats/trace/write-gpx.js';
import { emit, emitError } from '../shared/events.js';
import { KeepAwake, type KeepAwakeHost } from '../shared/keep-awake.js';
import type { LocationLink } from '../shared/location-link.js';
import type { MapLink } from '../shared/map-link.js';
import { dayOf, saveFile } from '../shared/save-file.js';
import { WhileConnected } from '../shared/while-connected.js';
import { hasLandmarkLayer, hasLandmarkList } from './landmark-tags.js';

type Host = KeepAwakeHost & { track?: string; store?: string; src?: string; paused: boolean };

/** The notice of a saved track goes by itself, because it covers much of a phone's map. */
const SAVED_NOTICE_MS = 20_000;

/** Records the track of a `<cairn-location>`, and saves each stopped recording as a landmark. */
export class TrackRecorder {
  track?: Track;
  /** An error, what became of a recording, or the confirmation before deleting. */
  notice?: Notice;
  /** Present while positions are being recorded. */
  awake?: KeepAwake;
  /** Whether a recording is being stopped and saved. */
  isStopping = false;
  /** The saved track whose name is being edited. */
  renaming?: { landmark: Landmark; store: string };
  readonly #host: Host;
  readonly #link: LocationLink;
  readonly #map: MapLink;
  #saving = Promise.resolve();
  /** The time of the latest fix, and when it arrived. Another device's clock may differ from this one's. */
  #clock = { time: 0, arrived: 0 };

  constructor(host: Host, link: LocationLink, map: MapLink) {
    this.#host = host;
    this.#link = link;
    this.#map = map;
    // Each source has its own track, so that real and emulated positions are never mixed.
    const source = (): string => host.src || link.device.name || '';
    new WhileConnected(
      host,
      () => [host.track, source()],
      (signal) => {
        this.track = this.notice = this.renaming = undefined;
        if (host.track == null) return;
        this.track = new Track(source(), host.track, () => host.requestUpdate(), signal);
        this.reportErrors(this.#onOpen(this.track));
      },
    );
    const isRecording = (): boolean => !!this.track?.recording && !host.paused && link.permission === 'granted';
    new WhileConnected(
      host,
      () => [isRecording()],
      (signal) => (this.awake = isRecording() ? new KeepAwake(host, signal) : undefined),
    );
  }

  /** The present time by the device's clock. */
  get now(): number {
    return this.#clock.time + Date.now() - this.#clock.arrived;
  }

  /** The present position, if there is one. */
  get fix(): ValidFix | undefined {
    return isValidFix(this.#link.fix) && !this.#host.paused ? this.#link.fix : undefined;
  }

  /** Whether the page shows saved recordings among its landmarks, where each can be deleted. */
  get isListed(): boolean {
    const { context } = this.#map;
    return hasLandmarkList(this.#host) && (!context || hasLandmarkLayer(this.#host, context));
  }

  /** The stopped recordings that have no landmark yet, and any that an earlier version of Cairn left. */
  get hasUnsaved(): boolean {
    return !!this.track?.recordings.some(({ stop, rows }) => rows.length && !stop?.saved);
  }

  /** What to draw on the map. Saved recordings are left to a landmark layer, if there is one. */
  get lines(): [latest: ValidFix[][], earlier: ValidFix[][]] {
    const [{ track }, { context }] = [this, this.#map];
    if (!track || !context) return [[], []];
    const drawsSaved = !hasLandmarkLayer(this.#host, context);
    if (drawsSaved) this.reportErrors(track.keepEarlier());
    const drawn = ({ stop, segments }: Recording): ValidFix[][] => (drawsSaved || !stop?.saved ? segments : []);
    const others = track.recordings.filter((recording) => recording !== track.latest).flatMap(drawn);
    return [drawn(track.latest), drawsSaved ? [...track.earlier, ...others] : others];
  }

  async start(): Promise<void> {
    void this.#link.ask();
    const track = await this.#open();
    this.dismiss();
    await track.start(this.#host.store || '');
    this.addFix();
    void this.#saveStopped(track);
  }

  async pause(): Promise<void> {
    await (await this.#open()).pause(this.now);
  }

  async stop(): Promise<void> {
    const track = await this.#open();
    this.isStopping = true;
    if (this.notice?.kind === 'error') this.dismiss();
    try {
      if (await track.stop(this.#host.store || '')) this.#sayTooShort();
      await this.#saveStopped(track);
    } finally {
      this.isStopping = false;
      this.#host.requestUpdate();
    }
  }

  async clear(): Promise<void> {
    const track = await this.#open();
    this.dismiss();
    await track.clear();
  }

  addFix(): void {
    const { fix } = this.#link;
    if (!isValidFix(fix) || !this.track) return;
    if (fix.time !== this.#clock.time) this.#clock = { time: fix.time, arrived: Date.now() };
    this.reportErrors(this.track.add(fix));
  }

  async export(): Promise<Blob> {
    return this.#toGpx(await (await this.#open()).read());
  }

  /** Saves a GPX file of all recordings. Where the earlier ones are listed as landmarks, it has only the others. */
  async download(): Promise<void> {
    const track = await this.#open();
    const chosen = track.recordings.filter((recording) => recording === track.latest || !recording.stop?.saved);
    const segments = this.isListed ? chosen.flatMap((recording) => recording.segments) : await track.read();
    saveFile(await this.#toGpx(segments), `${this.#host.track || 'track'}-${dayOf(segments[0]?.[0]?.time)}.gpx`);
  }

  confirmClear(): void {
    const message = this.hasUnsaved
      ? t('Delete this track for good?')
      : t('Delete what was recorded here? The tracks that were saved as landmarks are kept.');
    this.#showNotice({
      kind: 'warning',
      message,
      action: { label: t('Delete'), run: () => this.reportErrors(this.clear()) },
    });
  }

  /** Ends the renaming. Without a name, the track keeps the one that it has. */
  async rename(name?: string): Promise<void> {
    const { landmark, store } = this.renaming!;
    if (name) {
      const { renameTrack } = await import('./save-track.js');
      this.#saySaved(await renameTrack(store, landmark.id, name), store);
    }
    this.renaming = undefined;
    this.#host.requestUpdate();
  }

  readonly dismiss = (): void => this.#showNotice(undefined);

  reportErrors(work: Promise<unknown> | void, action?: Notice['action']): void {
    work?.catch((thrown: Error) => {
      if (this.notice && thrown.message === toMessage(this.notice.message).message) return;
      this.#showNotice({ kind: 'error', message: emitError(this.#host, thrown), action });
    });
  }

  async #open(): Promise<Track> {
    await this.#host.updateComplete;
    if (!this.track)
      throw invalidArgument('To record, <cairn-location> must be in the page and have a track attribute.');
    return this.track;
  }

  async #onOpen(track: Track): Promise<void> {
    await track.loaded;
    if (track.wasRestored) {
      this.#showNotice({
        kind: 'warning',
        message: msg('The browser lost this track. It was restored from a second copy.'),
      });
    }
    await this.#saveStopped(track);
  }

  /** Saves each recording that waits for it. This never rejects: a failure is shown, and the recording waits on. */
  #saveStopped(track: Track): Promise<void> {
    const save = async (): Promise<void> => {
      for (const recording of track.recordings) {
        const { stop } = recording;
        if (!stop || stop.saved) continue;
        const landmark = recording.lines.length ? await this.#save(recording) : this.#sayTooShort();
        if (landmark) {
          this.#saySaved(landmark, stop.store);
          emit(this.#host, 'cairn-track-save', landmark);
        }
        await track.markSaved(stop);
      }
    };
    const retry = (): void => {
      this.dismiss();
      void this.#saveStopped(track);
    };
    const saving = this.#saving.then(save);
    this.reportErrors(saving, { label: t('Retry'), run: retry });
    return (this.#saving = saving.catch(() => {}));
  }

  async #save(recording: Recording): Promise<Landmark | undefined> {
    try {
      const { saveTrack } = await import('./save-track.js');
      return await saveTrack(recording, this.#host.track);
    } catch (thrown) {
      const why = toCairnError(thrown);
      throw new CairnError(why.code, msg('The track is kept, but is not a landmark yet. {why}', { why }), {
        cause: why,
      });
    }
  }

  #saySaved(landmark: Landmark, store: string): void {
    const run = (): void => {
      this.renaming = { landmark, store };
      this.dismiss();
    };
    const message = msg('Saved “{name}”.', { name: landmark.name });
    const notice: Notice = { kind: 'info', message, action: { label: t('Rename'), run } };
    this.#showNotice(notice);
    setTimeout(() => this.notice === notice && this.dismiss(), SAVED_NOTICE_MS);
  }

  #sayTooShort(): undefined {
    this.#showNotice({
      kind: 'info',
      message: msg('No track was saved, because a line needs at least two positions.'),
    });
  }

  async #toGpx(segments: ValidFix[][]): Promise<Blob> {
    if (segments.some((fixes) => fixes.some(lacksGeoidHeight))) await loadGeoid();
    const completed = segments.map((fixes) => fixes.map(withGeoidHeight));
    return writeTrack(completed, this.#host.track || t('Track'));
  }

  #showNotice(notice: Notice | undefined): void {
    this.notice = notice;
    this.#host.requestUpdate();
  }
}
