import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { toCairnError, type Warning } from '../../../core/errors.js';
import { locale, t } from '../../../core/text.js';
import type { CsvColumns, DateOrder } from '../../../formats/document.js';
import { valueOf } from '../landmark-form.js';
import { renderNotice } from '../notice.js';
import { isChoosable, valuesOf, type ReadChoices } from './choices.js';
import { encodingNames, guessedEncoding } from './encoding-names.js';
import { previewOf, readStart, type FileStart, type Preview, type PreviewTable } from './preview.js';
import { chooserStyles } from './read-chooser.styles.js';

type Role = keyof CsvColumns;
type Option = [value: string, label: string];

export interface ChooserOptions {
  file: Blob | string;
  name: string;
  /** What has been chosen so far. */
  choices: ReadChoices;
  /** The errors and warnings that reading the file has given, with any choices. They decide what is asked. */
  doubts: readonly Warning[];
  /** The shadow root that it is rendered in. */
  root: ShadowRoot;
  onChange(): void;
}

const POSITION_ROLES = ['lat', 'lon', 'coordinates', 'reversedCoordinates'] as const;

const isPosition = (role: string): boolean => POSITION_ROLES.some((each) => each === role);

function renderSelect(
  name: string,
  label: string,
  options: Option[],
  value: string,
  choose: (value: string) => void,
): TemplateResult {
  return html`<label class="field">
    ${label}
    <select name=${name} @change=${(event: Event) => choose(valueOf(event))}>
      ${options.map(([each, text]) => html`<option value=${each} .selected=${live(each === value)}>${text}</option>`)}
    </select>
  </label>`;
}

function renderRows(caption: string, header: string[], rows: string[][]): TemplateResult {
  const renderRow = (row: string[]): unknown =>
    html`<tr>
      ${header.map((_, at) => html`<td>${row[at]}</td>`)}
    </tr>`;
  return html`<div class="rows" tabindex="0" role="group" aria-label=${caption}>
    <table>
      <caption>
        ${caption}
      </caption>
      <tr>
        ${header.map((title) => html`<th>${title}</th>`)}
      </tr>
      ${rows.map(renderRow)}
    </table>
  </div>`;
}

/** A day as the page's language writes it, with the month as a word. */
const dayText = (time: number | string, timeZone?: string): string =>
  new Date(time).toLocaleDateString(locale.tag, { dateStyle: 'medium', timeZone });

/**
 * The form in which a person chooses a file's encoding, columns and date order, with a preview of its first rows. An
 * import and the map's dialog each add their own buttons. It loads every reader, so import it on demand.
 */
export class ReadChooser {
  /** Everything that the form shows as chosen, to pass to a reader. */
  choices: ReadChoices;
  readonly #options: ChooserOptions;
  readonly #doubts: Warning[];
  #start?: FileStart & { encoding?: string };
  #preview: Preview = { places: [], warnings: [] };
  #reading?: AbortController;
  /** The columns before the person began on one select, since arrow keys choose every option that they pass. */
  #editing?: { role: Role; before: CsvColumns };

  /** Resolves once the first preview is ready. */
  static async open(options: ChooserOptions): Promise<ReadChooser> {
    const { root } = options;
    const sheet = chooserStyles.styleSheet!;
    if (!root.adoptedStyleSheets.includes(sheet)) root.adoptedStyleSheets = [...root.adoptedStyleSheets, sheet];
    const chooser = new ReadChooser(options);
    await chooser.#read();
    return chooser;
  }

  private constructor(options: ChooserOptions) {
    this.#options = options;
    this.#doubts = [...options.doubts];
    const guess = this.#doubt('guessed-encoding');
    this.choices = { ...options.choices, encoding: options.choices.encoding ?? (guess && guessedEncoding(guess)) };
  }

  /** Whether the file can be read with the choices, and every question has an answer. */
  get isAnswered(): boolean {
    const { lat, lon } = this.choices.columns ?? {};
    const isHalfChosen = (lat === undefined) !== (lon === undefined);
    const lacksDateOrder = !!this.#doubt('ambiguous-dates') && !this.choices.dateOrder;
    return !this.#preview.error && !isHalfChosen && !lacksDateOrder;
  }

  render(): TemplateResult {
    const { table, error } = this.#preview;
    return html`<div class="chooser">
      ${this.#renderEncoding()} ${this.#renderDateOrder()} ${table ? this.#renderColumns(table) : nothing}
      ${error && error.code !== 'ambiguous-columns' ? renderNotice({ kind: 'error', message: error }) : this.#renderPlaces()}
    </div>`;
  }

  #doubt(code: string): Warning | undefined {
    return this.#doubts.find((doubt) => doubt.code === code);
  }

  #renderEncoding(): unknown {
    const { encoding } = this.choices;
    if (!encoding) return nothing;
    const names = encodingNames();
    if (!names.some(([label]) => label === encoding)) names.unshift([encoding, encoding]);
    return html`
      ${renderSelect('encoding', t('Text encoding'), names, encoding, (encoding) => this.#choose({ encoding }))}
      <p class="words" dir="auto" role="status">${this.#start?.words.join(' · ')}</p>
    `;
  }

  #renderDateOrder(): unknown {
    const { dateOrder = '' } = this.choices;
    const doubt = this.#doubt('ambiguous-dates') ?? this.#doubt('assumed-dates');
    if (!doubt && !dateOrder) return nothing;
    const values = (doubt ? valuesOf(doubt) : {}) as Record<string, string | undefined>;
    const { date, dayFirst, monthFirst, yearFirst } = values;
    const withExample = (text: string, day?: string): string => (day ? `${text}: ${dayText(day, 'UTC')}` : text);
    const options: Option[] = [
      ['dmy', withExample(t('Day first'), dayFirst)],
      ['mdy', withExample(t('Month first'), monthFirst)],
    ];
    if (yearFirst || dateOrder === 'ymd' || doubt?.code === 'assumed-dates')
      options.push(['ymd', withExample(t('Year first'), yearFirst)]);
    if (!dateOrder) options.unshift(['', '–']);
    const label = date ? t('Dates such as {date}', { date }) : t('Dates');
    return renderSelect('dateOrder', label, options, dateOrder, (order) =>
      this.#choose({ dateOrder: order as DateOrder }),
    );
  }

  /** A column that the page chose by its heading is shown by the index that the reader found for it. */
  #shownColumns({ columns }: PreviewTable): CsvColumns {
    const chosen = Object.entries(this.choices.columns ?? {}).filter(([, column]) => typeof column === 'number');
    const shown = { ...columns };
    if (this.#preview.error) for (const role of POSITION_ROLES) delete shown[role];
    return { ...shown, ...Object.fromEntries(chosen) };
  }

  #renderColumns(table: PreviewTable): TemplateResult {
    const { header, rows } = table;
    const length = Math.max(header.length, ...rows.map((row) => row.length));
    const titles = Array.from({ length }, (_, at) => header[at] || t('Column {number}', { number: at + 1 }));
    const shown = this.#shownColumns(table);
    const combined = shown.reversedCoordinates === undefined ? 'coordinates' : 'reversedCoordinates';
    const options: Option[] = [['', '–'], ...titles.map((title, at): Option => [String(at), title])];
    const picker = (role: Role, label: string): TemplateResult =>
      renderSelect(role, label, options, String(shown[role] ?? ''), (value) =>
        this.#chooseColumn(shown, role, value ? Number(value) : undefined),
      );
    const isReversed = combined === 'reversedCoordinates';
    const reverse = (): void =>
      this.#chooseColumn(shown, isReversed ? 'coordinates' : 'reversedCoordinates', shown[combined]);
    return html`
      ${renderRows(t('The first rows'), titles, rows)}
      <div class="roles">
        ${picker('lat', t('Latitude'))} ${picker('lon', t('Longitude'))} ${picker(combined, t('Or both in one'))}
        ${picker('name', t('Name'))} ${picker('description', t('Description'))} ${picker('category', t('Category'))}
      </div>
      <label class="order" ?hidden=${shown[combined] === undefined}>
        <input type="checkbox" .checked=${live(isReversed)} @change=${reverse} />${t('Longitude comes first')}
      </label>
    `;
  }

  #renderPlaces(): unknown {
    const { places, table, error } = this.#preview;
    if (!places.length) {
      const message = t('With these columns, none of the first rows has a position.');
      return table && !error ? renderNotice({ kind: 'warning', message }) : nothing;
    }
    const hasTimes = places.some(({ time }) => time !== undefined);
    const header = [t('Name'), t('Latitude'), t('Longitude'), ...(hasTimes ? [t('Date')] : [])];
    const degrees = (value?: number): string => (value === undefined ? '' : String(Number(value.toFixed(5))));
    const rows = places.map(({ name = '', point, time }) => [
      name,
      degrees(point?.lat),
      degrees(point?.lon),
      time === undefined ? '' : dayText(time),
    ]);
    return renderRows(t('How they are read'), header, rows);
  }

  #chooseColumn(shown: CsvColumns, role: Role, column: CsvColumns[Role]): void {
    const { before } = this.#editing?.role === role ? this.#editing : (this.#editing = { role, before: shown });
    const columns = { ...this.choices.columns };
    if (isPosition(role)) for (const each of POSITION_ROLES) delete columns[each];
    if (role === 'lat' || role === 'lon') {
      // Taking the column of the other axis swaps the two.
      const other = role === 'lat' ? 'lon' : 'lat';
      columns[other] = before[other] === column ? before[role] : before[other];
    }
    this.#choose({ columns: { ...columns, [role]: column } });
  }

  #choose(change: ReadChoices): void {
    this.choices = { ...this.choices, ...change };
    void this.#read().then(this.#options.onChange);
    this.#options.onChange();
  }

  async #read(): Promise<void> {
    this.#reading?.abort();
    const { signal } = (this.#reading = new AbortController());
    const { file, name } = this.#options;
    try {
      const { encoding } = this.choices;
      const start =
        this.#start && this.#start.encoding === encoding ? this.#start : await readStart(file, encoding, signal);
      const preview = await previewOf(start.text, name, this.choices);
      if (signal.aborted) return;
      const isFirst = !this.#start;
      this.#doubts.push(
        ...[...start.warnings, ...preview.warnings].filter(({ code }) => isChoosable({ code }) && !this.#doubt(code)),
      );
      const guess = this.#doubt('guessed-encoding');
      this.choices.encoding ??= guess && guessedEncoding(guess);
      this.#start = { ...start, encoding: this.choices.encoding };
      this.#preview = preview;
      if (isFirst) await this.#confirmColumns();
    } catch (thrown) {
      if (!signal.aborted) this.#preview = { places: [], warnings: [], error: toCairnError(thrown) };
    }
  }

  /** Makes the columns that the reader assumed or suggested the answer, until the person changes them. */
  async #confirmColumns(): Promise<void> {
    const { table, error } = this.#preview;
    if (!table || !(error ?? this.#doubt('assumed-columns') ?? !table.header.length)) return;
    // With no header, the reader assumes the other columns only as long as it assumes the position.
    const kept = Object.entries(table.columns).filter(
      ([role, column]) => column !== undefined && (!table.header.length || isPosition(role)),
    );
    if (!kept.length) return;
    this.choices.columns = { ...Object.fromEntries(kept), ...this.choices.columns };
    if (error) await this.#read();
  }
}
