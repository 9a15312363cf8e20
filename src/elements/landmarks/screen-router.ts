import type { LitElement } from 'lit';
import type { Notice } from '../../core/notice.js';
import { plural, t } from '../../core/text.js';
import type { Landmark } from '../../formats/landmark.js';
import { keyOf, type LandmarkKey } from '../../landmarks/key.js';
import type { LandmarkReader } from '../../landmarks/store-reader.js';
import type { LandmarkStore } from '../../landmarks/store.js';
import { isNamedPicture } from '../../photos/picture-type.js';
import { emitError } from '../shared/events.js';
import type { MapLink } from '../shared/map-link.js';
import { askToPersist, landmarkAt } from '../shared/save-landmark.js';
import type { UserPosition } from '../shared/user-position.js';
import { Backups } from './backups.js';
import { nameOf } from './display-text.js';
import { DraftStorage } from './draft-storage.js';
import { draftOf } from './draft.js';
import { EditScreen } from './edit-screen.js';
import type { EditReason } from './editor-link.js';
import { HistoryScreen } from './history-screen.js';
import { ImportScreen } from './import-screen.js';
import type { ListScreen } from './list-screen.js';
import { ManageScreen } from './manage-screen.js';
import { PhotoImportScreen } from './photo-import-screen.js';
import type { SchemaLink } from './schema-link.js';
import type { Screen } from './screen.js';
import { SortedList } from './sorted-list.js';
import type { OpenStore } from './store-link.js';

type Host = LitElement & { store?: string; position?: UserPosition };

/** What the element keeps for as long as it lives, whichever store it has open. */
interface Links {
  list: ListScreen;
  map: MapLink;
  schema: SchemaLink;
}

/**
 * Decides which screen and which notice `<cairn-landmarks>` shows, and moves the focus between screens. The element
 * makes one for each store that it opens. The screens call it to navigate and to reach the store.
 */
export class ScreenRouter {
  /** The list is shown while this is unset. */
  screen?: Screen;
  notice?: Notice;
  /** Whether the browser has agreed not to clear the site's storage. */
  persisted?: boolean;
  readonly host: Host;
  readonly map: MapLink;
  readonly schema: SchemaLink;
  readonly drafts: DraftStorage;
  readonly store: LandmarkStore;
  readonly reader: LandmarkReader;
  readonly sorted: SortedList;
  readonly backups: Backups;
  /** Aborts when the element stops using the store. */
  readonly signal: AbortSignal;
  readonly #list: ListScreen;
  #hasLostData = false;
  /** The editor of a draft that was restored. Closed tabs may have left more, which follow it. */
  #restored?: Screen;

  constructor(host: Host, { list, map, schema }: Links, { store, reader }: OpenStore, signal: AbortSignal) {
    this.host = host;
    this.map = map;
    this.schema = schema;
    this.drafts = new DraftStorage(store.name, signal);
    this.#list = list;
    this.store = store;
    this.reader = reader;
    this.signal = signal;
    this.sorted = new SortedList(reader, () => host.requestUpdate(), signal);
    this.backups = new Backups(this);
    signal.addEventListener('abort', () => (list.selected = undefined));
    reader.subscribe(() => this.persisted || void this.#checkPersistence(), signal);
    void this.#checkPersistence();
    this.#restoreDraft().catch(this.fail);
  }

  /** Whether the store is empty because it could not be read. Dismissing the warning does not change that. */
  get hasLostData(): boolean {
    const isDamaged = this.#hasLostData || this.reader.warnings.some(({ code }) => code === 'damaged');
    return (this.#hasLostData = isDamaged && !this.reader.size);
  }

  /** Renders again, and then focuses the element that the selector `focus` matches. */
  async update(focus?: string): Promise<void> {
    this.host.requestUpdate();
    await this.host.updateComplete;
    const target = focus ? this.host.renderRoot.querySelector<HTMLElement>(focus) : null;
    target?.closest('details')?.setAttribute('open', '');
    target?.focus();
  }

  /** Opens the editor. A new landmark is placed with a crosshair, if there is a map. */
  edit(landmark: Landmark, isNew = false): void {
    const screen = new EditScreen(this, draftOf(landmark, isNew));
    if (isNew) screen.position.startPlacing();
    // An on-screen keyboard would cover the map that the person is about to move.
    const placesFirst = this.map.context && matchMedia('(pointer: coarse)').matches;
    this.#show(screen, isNew ? (placesFirst ? '.place' : '[name=name]') : '.back');
  }

  /** Opens the editor for another tag on the map, unless that would interrupt something. Returns whether it did. */
  editOnRequest(landmark: Landmark, reason: EditReason): boolean {
    const { screen: open, host } = this;
    const isEditing = open instanceof EditScreen;
    if (this.signal.aborted || !host.shadowRoot!.firstElementChild?.getClientRects().length) return false;
    if (isEditing && keyOf(open.draft.base) === keyOf(landmark)) return true;
    if (isEditing ? open.hasChanges : open && !(open instanceof ManageScreen)) return false;
    if (reason === 'added' && !this.schema.loaded?.asksAbout(landmark)) return false;
    const screen = new EditScreen(this, draftOf(landmark, false, reason === 'edit' ? undefined : 'map'));
    this.#show(screen, '.back');
    if (reason !== 'edit') void screen.form.focusName();
    return true;
  }

  manage(focus = '.back'): void {
    this.#show(new ManageScreen(this), focus);
  }

  /** Opens “Recently deleted and changed”, for one landmark or for all. */
  history(of?: LandmarkKey): void {
    this.#show(new HistoryScreen(this, of), '.back');
  }

  /** Filters the list to the landmarks that have conflicts. */
  showConflicts(): void {
    this.#list.showConflicts();
  }

  /** Imports the photos together and then the other files one after another, unless the open screen takes files. */
  import(files: File[], category?: string): void {
    const [file, ...rest] = files;
    if (!file || this.signal.aborted) return;
    if (this.screen?.drop) return this.screen.drop(files);
    const [photos, others] = [files.filter(isNamedPicture), files.filter((each) => !isNamedPicture(each))];
    if (this.screen && !(this.screen instanceof ManageScreen)) {
      this.notify({ kind: 'warning', message: t('Finish here first, then import {file}.', { file: file.name }) });
    } else if (photos.length) {
      this.#show(new PhotoImportScreen(this, photos, category, () => this.import(others, category)), '.back');
    } else this.#show(new ImportScreen(this, file, category, () => this.import(rest, category)), '.back');
  }

  /** Goes back to the list, and selects the landmark with `key` there. */
  async leave(screen: Screen, key?: string): Promise<void> {
    if (screen !== this.screen || this.signal.aborted) return;
    const hadFocus = this.host.matches(':focus-within');
    const wasEditing = screen instanceof EditScreen;
    this.screen = undefined;
    if (wasEditing) this.#clearNotice();
    if (key !== undefined) this.#list.returnTo(key, hadFocus);
    if (screen === this.#restored) this.#restoreDraft().catch(this.fail);
    await this.update();
    if (hadFocus && !this.host.shadowRoot!.activeElement) await this.update(wasEditing ? '.add' : '.manage');
  }

  /** Saves a landmark at the person's position, and opens it for naming. */
  async saveHere(position: UserPosition, category?: string): Promise<void> {
    const name = t('Landmark {number}', { number: this.reader.size + 1 });
    const landmark = await this.store.add(landmarkAt(position, name, category)).catch(this.fail);
    if (!landmark) return;
    this.onSaved();
    const message = position.emulated
      ? t('Saved “{name}” at an emulated position.', { name })
      : t('Saved “{name}”.', { name });
    this.notify({ kind: 'info', message });
    if (this.screen) return;
    // `#show` would clear the notice.
    const screen = (this.screen = new EditScreen(this, draftOf(landmark, false, 'here')));
    await screen.form.focusName();
  }

  /** Resolves to whether the landmarks were deleted. */
  async deleteWithUndo(landmarks: readonly LandmarkKey[]): Promise<boolean> {
    const deleted = await this.store.delete(landmarks).catch(this.fail);
    if (!deleted) return false;
    const first = deleted[0]!;
    const run = (): void => {
      this.notify(undefined);
      this.store.add(deleted).then(
        () => this.#list.reveal(keyOf(first), true),
        (thrown) => this.fail(thrown, action),
      );
    };
    const action = { label: t('Undo'), run };
    const message = plural(deleted.length, 'Deleted “{name}”.', 'Deleted {count} landmarks.', { name: nameOf(first) });
    this.notify({ kind: 'info', message, action });
    return true;
  }

  /** Call it after saving, when the store has something worth asking the browser to keep. */
  onSaved(): void {
    this.#clearNotice();
    void askToPersist().then(() => this.#checkPersistence());
  }

  notify(notice: Notice | undefined): void {
    this.notice = notice;
    this.host.requestUpdate();
  }

  /** Fires `cairn-error` and shows the error. */
  readonly fail = (thrown: unknown, action?: Notice['action']): undefined => {
    this.notify({ kind: 'error', message: emitError(this.host, thrown), action });
  };

  async #restoreDraft(): Promise<void> {
    const draft = await this.drafts.restore(() => !this.screen && !this.signal.aborted);
    if (!draft) return;
    const screen = (this.screen = this.#restored = new EditScreen(this, draft));
    this.notify({ kind: 'info', message: t('These changes have not been saved yet.') });
    await screen.refresh();
  }

  #show(screen: Screen, focus: string): void {
    if (this.screen instanceof EditScreen) this.screen.close();
    this.screen = screen;
    this.#clearNotice();
    void this.update(focus);
  }

  /** A notice about the last action goes away when the person moves on, unless it has a button such as Undo. */
  #clearNotice(): void {
    if (!this.notice?.action) this.notify(undefined);
  }

  async #checkPersistence(): Promise<void> {
    this.persisted = (await navigator.storage?.persisted?.().catch(() => false)) ?? false;
    this.host.requestUpdate();
  }
}
