import type { CairnError } from '../../core/errors.js';
import { Listeners } from '../../core/listeners.js';
import type { OverlayFolder, OverlayItem, Style } from '../../formats/document.js';
import type { IconCache } from './drawing/icon-cache.js';
import type { DocumentLoader, LoadState } from './loading/document-loader.js';
import type { LoadedDocument } from './loading/loaded-document.js';
import { linePaint, polygonPaint } from './shared/feature-paint.js';
import type { NodeKind } from './worker/feature-index.js';
import { IN_TIME_WINDOW } from './worker/messages.js';

/** CSS colours, or for a point its icon once that has loaded, at two or more pixels to a CSS pixel. */
export interface Swatch {
  stroke?: string;
  fill?: string;
  icon?: ImageData;
}

/** An entry in an overlay's folder tree, which the layer panel lists. Nodes are made on demand, and anew after a refresh. */
export abstract class OverlayNode {
  /** Unique on the page, and the same after a refresh. */
  abstract readonly key: string;
  abstract readonly kind: NodeKind;
  /** Plain text. Empty if the file gives none. */
  abstract readonly name: string;
  abstract readonly root: RootNode;
  abstract readonly parent?: OverlayNode;
  /** In document order. A link's children are those of its file. `checkHideChildren` does not remove them. */
  abstract readonly children: readonly ItemNode[];
  abstract readonly listType: OverlayFolder['listType'];
  /** Whether the file asks for the node to be expanded at first. */
  abstract readonly open: boolean;
  /** Whether the node is visible and passes the map's tag filter and time window. */
  abstract readonly passesFilters: boolean;
  abstract readonly swatch?: Swatch;
  /** The loader of the file that a `file` or `link` node stands for. */
  abstract readonly loader?: DocumentLoader;
  abstract checked: boolean;

  /** A link is `empty` until it is visible and its Region is in view. */
  get state(): LoadState | undefined {
    return this.loader?.state;
  }

  get error(): CairnError | undefined {
    return this.loader?.error;
  }

  /** Whether the node and all its ancestors are checked. */
  get visible(): boolean {
    return this.checked && (this.parent?.visible ?? true);
  }

  set visible(visible: boolean) {
    if (visible) {
      this.#checkChildrenIfNone();
      this.#checkWithAncestors();
    } else this.checked = false;
    this.root.checkedChanged.emit();
  }

  /** Checks the node and all its listed descendants in one change. A radio folder keeps its choice. */
  showAll(): void {
    this.#checkDescendants();
    this.visible = true;
  }

  #checkWithAncestors(): void {
    const { parent } = this;
    if (parent?.listType === 'radioFolder') for (const sibling of parent.children) sibling.checked = false;
    this.checked = true;
    if (parent) parent.#checkWithAncestors();
  }

  /** Google Earth saves an unchecked folder with all its children unchecked, so checking it alone would show nothing. */
  #checkChildrenIfNone(): void {
    const { children, listType } = this;
    if (listType === 'checkOffOnly' || children.some(({ checked }) => checked)) return;
    for (const child of listType === 'radioFolder' ? children.slice(0, 1) : children) {
      child.checked = true;
      child.#checkChildrenIfNone();
    }
  }

  #checkDescendants(): void {
    const { children, listType } = this;
    this.#checkChildrenIfNone();
    if (listType === 'checkOffOnly' || listType === 'checkHideChildren') return;
    for (const child of listType === 'radioFolder' ? children.filter(({ checked }) => checked) : children) {
      child.checked = true;
      child.#checkDescendants();
    }
  }
}

/** The node of an overlay's own file. The `Overlay` sets its label, loader and icons, and listens for changes. */
export class RootNode extends OverlayNode {
  readonly checkedChanged = new Listeners();
  readonly key: string;
  readonly kind = 'file';
  readonly root = this;
  readonly parent = undefined;
  readonly swatch = undefined;
  readonly open = true;
  checked = true;
  label = '';
  loader?: DocumentLoader;
  icons?: IconCache;
  readonly #nodes = new WeakMap<LoadedDocument, ItemNode[]>();
  readonly #childLists = new WeakMap<readonly number[], ItemNode[]>();

  constructor(key: string) {
    super();
    this.key = key;
  }

  get name(): string {
    return this.label || this.loader?.document?.meta.name || (this.loader?.source?.name ?? '');
  }

  get children(): readonly ItemNode[] {
    return this.childrenAt(this.loader);
  }

  get listType(): OverlayFolder['listType'] {
    return this.loader?.document?.topFolder?.listType;
  }

  get passesFilters(): boolean {
    return this.checked;
  }

  /** The node of an item in the document that `loader` holds now. */
  nodeAt(loader: DocumentLoader, itemIndex: number): ItemNode {
    const document = loader.document!;
    if (!this.#nodes.has(document)) this.#nodes.set(document, []);
    return (this.#nodes.get(document)![itemIndex] ??= new ItemNode(this, loader, itemIndex));
  }

  /** The nodes in a folder, or by default at the top level of the file. Repeated calls return the same array. */
  childrenAt(loader: DocumentLoader | undefined, folder?: number): readonly ItemNode[] {
    if (!loader?.document) return [];
    const items = loader.document.childrenOf(folder ?? loader.document.topFolder?.order ?? -1);
    const nodes = this.#childLists.get(items) ?? items.map((item) => this.nodeAt(loader, item));
    this.#childLists.set(items, nodes);
    return nodes;
  }
}

/** The node of a folder, link, feature or image in a document. */
export class ItemNode extends OverlayNode {
  readonly root: RootNode;
  /** The loader of the file that contains the item. After a refresh, it holds a newer document than this node does. */
  readonly owner: DocumentLoader;
  readonly document: LoadedDocument;
  readonly itemIndex: number;

  constructor(root: RootNode, owner: DocumentLoader, itemIndex: number) {
    super();
    this.root = root;
    this.owner = owner;
    this.document = owner.document!;
    this.itemIndex = itemIndex;
  }

  get key(): string {
    return `${this.owner.key}/${this.#itemKey}`;
  }

  get loader(): DocumentLoader | undefined {
    return this.kind === 'link' ? this.owner.links.get(this.#itemKey) : undefined;
  }

  get parent(): OverlayNode {
    const { root, owner, document } = this;
    const folder = document.index.parent[this.itemIndex]!;
    if (owner.document !== document) return root;
    if (folder >= 0 && folder !== document.topFolder?.order) return root.nodeAt(owner, folder);
    return owner.parent ? root.nodeAt(owner.parent, owner.link!.order) : root;
  }

  get kind(): NodeKind {
    return this.document.kindOf(this.itemIndex);
  }

  get name(): string {
    const { document, source } = this.loader ?? {};
    return document?.meta.control?.linkName ?? (this.document.nameOf(this.itemIndex) || (source?.name ?? ''));
  }

  /** All that the file says about the item. This may parse hundreds of features, unlike the other properties. */
  get item(): OverlayItem {
    return this.document.itemOf(this.itemIndex);
  }

  get style(): Style {
    return this.document.stylesOf(this.itemIndex).normal;
  }

  get swatch(): Swatch | undefined {
    const { kind, document, style, itemIndex } = this;
    if (['point', 'model', 'photo'].includes(kind))
      return { icon: this.root.icons?.get(document, style, itemIndex)?.image };
    if (!['line', 'track', 'polygon', 'mixed'].includes(kind)) return undefined;
    return (kind === 'line' || kind === 'track' ? linePaint : polygonPaint)(style, itemIndex);
  }

  get children(): readonly ItemNode[] {
    const { root, owner } = this;
    if (owner.document !== this.document) return [];
    return this.kind === 'folder' ? root.childrenAt(owner, this.itemIndex) : root.childrenAt(this.loader);
  }

  get listType(): OverlayFolder['listType'] {
    return this.#container?.listType ?? this.loader?.document?.topFolder?.listType;
  }

  get open(): boolean {
    return !!this.#container?.open;
  }

  get checked(): boolean {
    return !!this.document.checked[this.itemIndex];
  }

  set checked(checked: boolean) {
    this.document.checked[this.itemIndex] = Number(checked);
    this.owner.userChecks.set(this.#itemKey, Number(checked));
  }

  get passesFilters(): boolean {
    return !!(this.document.flags[this.itemIndex]! & IN_TIME_WINDOW);
  }

  get #itemKey(): number {
    return this.document.index.key[this.itemIndex]!;
  }

  get #container(): Pick<OverlayFolder, 'listType' | 'open'> | undefined {
    return this.kind === 'folder' || this.kind === 'link' ? (this.item as OverlayFolder) : undefined;
  }
}
