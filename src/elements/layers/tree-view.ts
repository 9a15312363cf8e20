import { html, nothing, type LitElement, type TemplateResult } from 'lit';
import { ref } from 'lit/directives/ref.js';
import { fold, t } from '../../core/text.js';
import { styleProps } from '../shared/style-props.js';
import { VirtualList } from '../shared/virtual-list.js';
import type { Row, TreeModel } from './tree-model.js';
import { idOf, labelOf, renderRow, type RowAction } from './tree-row.js';

const TYPING_PAUSE_MS = 700;

interface TreeActions {
  reveal(row: Row, byKeyboard: boolean): void;
  close(row: Row): void;
}

/**
 * Renders the layer panel's tree, and handles its pointer and keyboard input. Focus stays on the tree element and the
 * active row is always rendered, so that a screen reader loses neither when the list scrolls.
 */
export class TreeView {
  readonly #host: LitElement;
  readonly #tree: TreeModel;
  readonly #actions: TreeActions;
  readonly #list: VirtualList;
  #rows: readonly Row[] = [];
  #typed = { text: '', time: -Infinity };

  constructor(host: LitElement, tree: TreeModel, actions: TreeActions) {
    this.#host = host;
    this.#tree = tree;
    this.#actions = actions;
    this.#list = new VirtualList(host, 44);
  }

  focus(options?: FocusOptions): void {
    this.#list.scroller?.focus(options);
  }

  scrollToTop(): void {
    this.#rows = [];
    this.#list.moveTo(0);
  }

  render(): TemplateResult {
    const rows = this.#currentRows();
    const list = this.#list;
    const renderAt = (index: number, top: number): TemplateResult =>
      renderRow(rows[index]!, this.#tree.checkStateOf(rows[index]!.node), index === list.active, top);
    return html`
      <div
        ${ref(list.attach)}
        class="tree"
        part="tree"
        role="tree"
        tabindex="0"
        aria-label=${t('Files and their features')}
        aria-multiselectable="true"
        aria-activedescendant=${rows.length ? idOf(rows[list.active]!.node) : nothing}
        @click=${this.#onClick}
        @keydown=${this.#onKey}
      >
        <div class="rows" role="none" ${styleProps({ height: `${list.height}px` })}>
          ${list.render((index) => rows[index]!.node.key, renderAt)}
        </div>
      </div>
    `;
  }

  /** Keeps the same row active when rows are added or removed. If that row is gone, its nearest ancestor takes over. */
  #currentRows(): readonly Row[] {
    const { rows } = this.#tree;
    if (rows === this.#rows) return rows;
    let index = -1;
    for (let row = this.#rows[this.#list.active]; row && index < 0; row = row.parent) {
      const { level, node } = row;
      const { key, name } = node;
      index = rows.findIndex((each) => each.node === node);
      if (index >= 0) break;
      index = rows.findIndex((each) => each.level === level && each.node.name === name && each.node.key === key);
    }
    this.#list.active = Math.max(0, index < 0 ? Math.min(this.#list.active, rows.length - 1) : index);
    this.#list.count = rows.length;
    return (this.#rows = rows);
  }

  #perform(action: RowAction, row: Row, byKeyboard: boolean): void {
    if (action === 'toggle') this.#tree.toggle(row.node);
    else if (action === 'reload') row.overlay.reload(row.node);
    else if (action === 'reveal') this.#actions.reveal(row, byKeyboard);
    else if (row.node.kind === 'file' && row.overlay.close) this.#actions.close(row);
  }

  readonly #onClick = ({ target, detail }: MouseEvent): void => {
    const id = (target as Element).closest('.row')?.id;
    const index = id ? this.#rows.findIndex(({ node }) => idOf(node) === id) : -1;
    const row = this.#rows[index];
    if (!row) return;
    this.#list.active = index;
    // A row's buttons are removed when it scrolls out of view, and focus would be lost with them.
    this.focus({ preventScroll: true });
    const action = (target as Element).closest<HTMLElement>('[data-action]')?.dataset.action as RowAction | undefined;
    // A click with a `detail` of 0 comes from a keyboard or a screen reader.
    if (action || row.expanded === undefined) this.#perform(action ?? 'reveal', row, detail === 0);
    else this.#tree.expand(row.node, !row.expanded);
    this.#host.requestUpdate();
  };

  readonly #onKey = (event: KeyboardEvent): void => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (event.target !== this.#list.scroller && !event.key.startsWith('Arrow')) return;
    if (!this.#handleKey(event)) return;
    event.preventDefault();
    this.focus({ preventScroll: true });
    this.#host.requestUpdate();
  };

  #handleKey({ key, timeStamp }: KeyboardEvent): boolean {
    const rows = this.#currentRows();
    const active = this.#list.active;
    const row = rows[active];
    if (!row) return false;
    const isRtl = this.#host.matches(':dir(rtl)');
    const [expandKey, collapseKey] = isRtl ? ['ArrowLeft', 'ArrowRight'] : ['ArrowRight', 'ArrowLeft'];
    const step = this.#list.stepOf(key);
    let next = active;
    if (step) next += step;
    else if (key === expandKey) {
      if (row.expanded) next++;
      else if (row.expanded === false) this.#tree.expand(row.node, true);
    } else if (key === collapseKey) {
      if (row.expanded) this.#tree.expand(row.node, false);
      else if (row.parent) next = rows.lastIndexOf(row.parent, active);
    } else if (key === '*') {
      for (const { node, parent, expanded } of rows)
        if (parent === row.parent && expanded === false) this.#tree.expand(node, true);
    } else if (key === ' ') this.#perform('toggle', row, true);
    else if (key === 'Enter') this.#perform(row.node.error ? 'reload' : 'reveal', row, true);
    else if (key === 'Delete' || key === 'Backspace') this.#perform('close', row, true);
    else if ([...key].length === 1) next = this.#typeAhead(key, timeStamp);
    else return false;
    this.#list.moveTo(next);
    return true;
  }

  /** Finds the next row whose name starts with what was typed. Repeating one letter steps through such rows. */
  #typeAhead(key: string, time: number): number {
    const letter = fold(key);
    const earlier = time - this.#typed.time < TYPING_PAUSE_MS && this.#typed.text !== letter ? this.#typed.text : '';
    const text = earlier + letter;
    this.#typed = { text, time };
    const rows = this.#rows;
    for (let step = earlier ? 0 : 1; step < rows.length; step++) {
      const index = (this.#list.active + step) % rows.length;
      if (fold(labelOf(rows[index]!)).startsWith(text)) return index;
    }
    return this.#list.active;
  }
}
