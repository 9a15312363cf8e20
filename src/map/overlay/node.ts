import type { CairnError } from '../../core/errors.js';
import type { OverlayFolder, OverlayItem, Style } from '../../formats/document.js';
import type { DocumentLoader } from './feed.js';
import { CURRENT } from './messages.js';
import type { LoadState, NodeKind, OverlayModel, OverlayNode, Swatch } from './model.js';
import { linePaint, polygonPaint } from './paint.js';
import type { Sheet } from './sheet.js';

/** What a node needs of its overlay. */
export interface NodeHost extends OverlayModel {
  readonly root: RootNode;
  readonly loader?: DocumentLoader;
  readonly name: string;
  visible: boolean;
  iconOf(sheet: Sheet, order: number): ImageData | undefined;
  ticksChanged(): void;
}

const nodes = new WeakMap<Sheet, Map<number, ItemNode>>();
const childLists = new WeakMap<Sheet, Map<number, ItemNode[]>>();

function remembered<Value>(
  cache: WeakMap<Sheet, Map<number, Value>>,
  sheet: Sheet,
  order: number,
  make: () => Value,
): Value {
  if (!cache.has(sheet)) cache.set(sheet, new Map());
  const values = cache.get(sheet)!;
  if (!values.has(order)) values.set(order, make());
  return values.get(order)!;
}

export function nodeOf(overlay: NodeHost, loader: DocumentLoader, order: number): ItemNode {
  return remembered(nodes, loader.sheet!, order, () => new ItemNode(overlay, loader, order));
}

/** The Document around everything in a file would only repeat the row of the file, so its children take its place. */
function wrapperOf(sheet: Sheet): OverlayFolder | undefined {
  const [first] = sheet.head.folders;
  return first?.isDocument && !first.hidden && sheet.childrenOf(-1).length === 1 ? first : undefined;
}

function childrenOf(overlay: NodeHost, loader: DocumentLoader | undefined, folder?: number): readonly ItemNode[] {
  const sheet = loader?.sheet;
  if (!sheet) return [];
  const order = folder ?? wrapperOf(sheet)?.order ?? -1;
  return remembered(childLists, sheet, order, () =>
    sheet.childrenOf(order).map((each) => nodeOf(overlay, loader, each)),
  );
}

/** Google Earth saves an unticked folder with everything in it unticked, so ticking the folder alone would show nothing. */
function tickWithin(node: RootNode | ItemNode): void {
  const { children, listType } = node;
  if (listType === 'checkOffOnly' || children.some(({ ticked }) => ticked)) return;
  for (const child of listType === 'radioFolder' ? children.slice(0, 1) : children) {
    child.ticked = true;
    tickWithin(child);
  }
}

function tickAll(node: RootNode | ItemNode): void {
  const { children, listType } = node;
  tickWithin(node);
  if (listType === 'checkOffOnly' || listType === 'checkHideChildren') return;
  for (const child of listType === 'radioFolder' ? children.filter(({ ticked }) => ticked) : children) {
    child.ticked = true;
    tickAll(child);
  }
}

export class RootNode implements OverlayNode {
  readonly kind = 'file';
  readonly open = true;
  readonly key: string;
  readonly overlay: NodeHost;

  constructor(overlay: NodeHost, key: string) {
    this.overlay = overlay;
    this.key = key;
  }

  get name(): string {
    return this.overlay.name;
  }

  get children(): readonly ItemNode[] {
    return childrenOf(this.overlay, this.overlay.loader);
  }

  get item(): OverlayFolder | undefined {
    const sheet = this.overlay.loader?.sheet;
    return sheet && wrapperOf(sheet);
  }

  get listType(): OverlayFolder['listType'] {
    return this.item?.listType;
  }

  get visible(): boolean {
    return this.overlay.visible;
  }

  set visible(visible: boolean) {
    if (visible) tickWithin(this);
    this.overlay.visible = visible;
    this.overlay.ticksChanged();
  }

  get current(): boolean {
    return this.visible;
  }

  get state(): LoadState {
    return this.overlay.state;
  }

  get error(): CairnError | undefined {
    return this.overlay.loader?.error;
  }

  showAll(): void {
    tickAll(this);
    this.visible = true;
  }
}

export class ItemNode implements OverlayNode {
  readonly overlay: NodeHost;
  readonly loader: DocumentLoader;
  readonly sheet: Sheet;
  readonly order: number;

  constructor(overlay: NodeHost, loader: DocumentLoader, order: number) {
    this.overlay = overlay;
    this.loader = loader;
    this.sheet = loader.sheet!;
    this.order = order;
  }

  get key(): string {
    return `${this.loader.key}/${this.sheet.outline.key[this.order]}`;
  }

  /** The feed that it fetches, if it is a link. */
  get linked(): DocumentLoader | undefined {
    return this.kind === 'link' ? this.loader.links.get(this.sheet.outline.key[this.order]!) : undefined;
  }

  get parent(): RootNode | ItemNode {
    const { overlay, loader, sheet } = this;
    const folder = sheet.outline.parent[this.order]!;
    if (loader.sheet !== sheet) return overlay.root;
    if (folder >= 0 && folder !== wrapperOf(sheet)?.order) return nodeOf(overlay, loader, folder);
    return loader.parent ? nodeOf(overlay, loader.parent, loader.link!.order) : overlay.root;
  }

  get kind(): NodeKind {
    return this.sheet.kindOf(this.order);
  }

  get name(): string {
    const { linked } = this;
    return linked?.sheet?.head.control?.linkName ?? (this.sheet.nameOf(this.order) || (linked?.source?.name ?? ''));
  }

  get item(): OverlayItem {
    return this.sheet.itemOf(this.order);
  }

  get style(): Style {
    return this.sheet.head.styles[this.sheet.outline.style[this.order]!]!.normal;
  }

  get swatch(): Swatch | undefined {
    const { kind, style, order } = this;
    if (['point', 'model', 'photo'].includes(kind)) return { icon: this.overlay.iconOf(this.sheet, order) };
    if (!['line', 'track', 'polygon', 'mixed'].includes(kind)) return undefined;
    const { stroke, fill } = (kind === 'line' || kind === 'track' ? linePaint : polygonPaint)(style, order);
    return { stroke, fill } as Swatch;
  }

  get children(): readonly ItemNode[] {
    if (this.loader.sheet !== this.sheet) return [];
    if (this.kind === 'folder') return childrenOf(this.overlay, this.loader, this.order);
    return childrenOf(this.overlay, this.linked);
  }

  get listType(): OverlayFolder['listType'] {
    const inner = this.linked?.sheet;
    return this.#container?.listType ?? (inner && wrapperOf(inner)?.listType);
  }

  get open(): boolean {
    return !!this.#container?.open;
  }

  get ticked(): boolean {
    return !!this.sheet.ticked[this.order];
  }

  set ticked(ticked: boolean) {
    this.sheet.ticked[this.order] = Number(ticked);
    this.loader.choices.set(this.sheet.outline.key[this.order]!, Number(ticked));
  }

  get visible(): boolean {
    return this.ticked && this.parent.visible;
  }

  set visible(visible: boolean) {
    if (visible) {
      tickWithin(this);
      this.#tickUpwards();
    } else this.ticked = false;
    this.overlay.ticksChanged();
  }

  get current(): boolean {
    return !!(this.sheet.flags[this.order]! & CURRENT);
  }

  get state(): LoadState | undefined {
    return this.linked?.state;
  }

  get error(): CairnError | undefined {
    return this.linked?.error;
  }

  showAll(): void {
    tickAll(this);
    this.visible = true;
  }

  get #container(): Pick<OverlayFolder, 'listType' | 'open'> | undefined {
    return this.kind === 'folder' || this.kind === 'link' ? (this.item as OverlayFolder) : undefined;
  }

  #tickUpwards(): void {
    const { parent } = this;
    if (parent.listType === 'radioFolder') for (const sibling of parent.children) sibling.ticked = false;
    this.ticked = true;
    if (parent instanceof ItemNode) parent.#tickUpwards();
    else this.overlay.visible = true;
  }
}
