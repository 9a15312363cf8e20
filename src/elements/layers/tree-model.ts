import { fold } from '../../core/text.js';
import type { RegisteredOverlay } from '../../map/overlay/overlay-registry.js';
import type { OverlayNode } from '../../map/overlay/tree-nodes.js';

/** A node and its position in the list. */
export interface Row {
  node: OverlayNode;
  overlay: RegisteredOverlay;
  parent?: Row;
  /** `level` and `position` count from 1, as in ARIA. `siblings` includes the row itself. */
  level: number;
  position: number;
  siblings: number;
  /** Absent if the row has no children to show. */
  expanded?: boolean;
}

/** The result of a filter: the files, and for each folder the children that match or contain a match. */
interface FilterResult {
  roots: OverlayNode[];
  within: Map<OverlayNode, OverlayNode[]>;
  count: number;
}

export type CheckState = 'true' | 'false' | 'mixed';

export const isContainer = ({ kind }: OverlayNode): boolean => kind === 'folder' || kind === 'link' || kind === 'file';

const NONE: readonly OverlayNode[] = [];

export function listedChildren(node: OverlayNode): readonly OverlayNode[] {
  return isContainer(node) && node.listType !== 'checkHideChildren' ? node.children : NONE;
}

/** Folds all the names as one string, which is much faster than normalising each. */
function foldNames(nodes: readonly OverlayNode[]): string[] {
  return fold(nodes.map(({ name }) => name.replaceAll('\n', ' ')).join('\n')).split('\n');
}

/** Flattens a map's overlays into the layer panel's rows, given what is expanded and the filter text. */
export class TreeModel {
  #overlays: readonly RegisteredOverlay[] = [];
  #roots = NONE;
  #words: string[] = [];
  #rows?: Row[];
  #found?: FilterResult;
  readonly #expanded = new Map<string, boolean>();
  /** This is separate, so that clearing the filter restores the tree as it was. */
  readonly #expandedInFilter = new Map<string, boolean>();
  readonly #checkStates = new Map<OverlayNode, CheckState>();
  readonly #foldedNames = new WeakMap<readonly OverlayNode[], string[]>();

  get rows(): readonly Row[] {
    if (!this.#rows) this.#addRows((this.#rows = []), this.#search()?.roots ?? this.#roots);
    return this.#rows;
  }

  /** How many names pass the filter, if there is one. */
  get matches(): number | undefined {
    return this.#search()?.count;
  }

  get isEmpty(): boolean {
    return !this.#overlays.length;
  }

  show(overlays: readonly RegisteredOverlay[]): void {
    this.#overlays = overlays;
    this.#roots = overlays.map(({ root }) => root);
    this.#rows = this.#found = undefined;
    this.#checkStates.clear();
  }

  filter(text: string): void {
    this.#words = fold(text).split(/\s+/).filter(Boolean);
    this.#expandedInFilter.clear();
    this.#rows = this.#found = undefined;
  }

  expand({ key }: OverlayNode, expanded: boolean): void {
    this.#activeExpanded.set(key, expanded);
    this.#rows = undefined;
  }

  visibilityChanged(): void {
    this.#checkStates.clear();
  }

  /** A radio folder counts as fully checked when its chosen child is. */
  checkStateOf(node: OverlayNode): CheckState {
    if (!node.visible) return 'false';
    const children = listedChildren(node);
    if (!children.length) return 'true';
    if (!this.#checkStates.has(node)) {
      const isChecked = (child: OverlayNode): boolean => this.checkStateOf(child) === 'true';
      const allChecked = node.listType === 'radioFolder' ? children.some(isChecked) : children.every(isChecked);
      this.#checkStates.set(node, allChecked ? 'true' : 'mixed');
    }
    return this.#checkStates.get(node)!;
  }

  /** A partly checked node becomes fully checked, or is unchecked if the file allows no more to be shown. */
  toggle(node: OverlayNode): void {
    if (this.checkStateOf(node) === 'mixed' && this.#canShowMore(node)) node.showAll();
    else node.visible = !node.visible;
  }

  #canShowMore(node: OverlayNode): boolean {
    const children = listedChildren(node);
    if (node.listType === 'checkOffOnly' || !children.length) return false;
    if (node.listType !== 'radioFolder') return children.some((child) => !child.visible || this.#canShowMore(child));
    const chosen = children.find(({ visible }) => visible);
    return !chosen || this.#canShowMore(chosen);
  }

  get #activeExpanded(): Map<string, boolean> {
    return this.#words.length ? this.#expandedInFilter : this.#expanded;
  }

  #addRows(rows: Row[], nodes: readonly OverlayNode[], parent?: Row): void {
    const level = (parent?.level ?? 0) + 1;
    nodes.forEach((node, index) => {
      const overlay = parent?.overlay ?? this.#overlays.find(({ root }) => root === node)!;
      const row: Row = {
        node,
        overlay,
        parent,
        level,
        position: index + 1,
        siblings: nodes.length,
        expanded: undefined,
      };
      rows.push(row);
      if (!isContainer(node)) return;
      const found = this.#found?.within.get(node);
      const children = found ?? listedChildren(node);
      if (!children.length) return;
      // A folder with no siblings starts expanded, since it would otherwise hide the whole file behind one more tap.
      row.expanded = this.#activeExpanded.get(node.key) ?? (this.#found ? !!found : node.open || nodes.length === 1);
      if (row.expanded) this.#addRows(rows, children, row);
    });
  }

  #search(): FilterResult | undefined {
    if (this.#found || !this.#words.length) return this.#found;
    const within = new Map<OverlayNode, OverlayNode[]>();
    let count = 0;
    const keepMatches = (nodes: readonly OverlayNode[]): OverlayNode[] => {
      if (!this.#foldedNames.has(nodes)) this.#foldedNames.set(nodes, foldNames(nodes));
      const names = this.#foldedNames.get(nodes)!;
      return nodes.filter((node, index) => {
        // Files and links are renamed when they load.
        const name = isContainer(node) ? fold(node.name) : names[index]!;
        const matches = this.#words.every((word) => name.includes(word));
        if (matches) count++;
        const children = listedChildren(node);
        const inner = children.length ? keepMatches(children) : undefined;
        if (inner?.length) within.set(node, inner);
        return matches || !!inner?.length;
      });
    };
    const roots = keepMatches(this.#roots);
    return (this.#found = { within, roots, count });
  }
}
