import { html, nothing, type LitElement } from 'lit';
import type { CairnError } from '../../core/errors.js';
import { needFile } from '../../core/needed-files.js';
import type { Notice } from '../../core/notice.js';
import { t } from '../../core/text.js';
import { emitError } from '../shared/events.js';
import { renderNotice } from '../shared/notice.js';
import { WhileConnected } from '../shared/while-connected.js';
import type { LoadedSchema } from './forms/load-schema.js';

type Host = LitElement & { schema?: string | object };

/** Loads the panel's `schema`, and the code of forms with it. A page with no schema loads neither. */
export class SchemaLink {
  loaded?: LoadedSchema;
  /** Why there is no form, or what was left out of it. */
  error?: CairnError;
  isLoading = false;
  /** Resolves when the schema has loaded or failed to. */
  settled: Promise<void> = Promise.resolve();
  readonly #host: Host;
  readonly #connection: WhileConnected;
  #dismissed?: CairnError;
  #source?: { given: Host['schema']; key: unknown };

  constructor(host: Host) {
    this.#host = host;
    this.#connection = new WhileConnected(
      host,
      () => [this.#key],
      (signal) => (this.settled = this.#load(signal)),
    );
  }

  get notice(): Notice | undefined {
    if (this.isLoading) return { kind: 'busy', message: t('Loading the form…') };
    const mayRetry = !this.loaded && typeof this.#host.schema === 'string';
    const action = mayRetry ? { label: t('Retry'), run: () => this.#connection.restart() } : undefined;
    return this.error && { kind: 'error', message: this.error, action };
  }

  /** Shows the error below the list, so that the page's author sees it without opening the editor. */
  renderError(): unknown {
    if (!this.error || this.error === this.#dismissed) return nothing;
    const dismiss = (): void => {
      this.#dismissed = this.error;
      this.#host.requestUpdate();
    };
    return html`<div class="toast">${renderNotice(this.notice!, dismiss)}</div>`;
  }

  /** Frameworks pass a new but equal object each time they render, which must not load the form again. */
  get #key(): unknown {
    const given = this.#host.schema;
    if (this.#source && this.#source.given === given) return this.#source.key;
    this.#source = { given, key: given };
    try {
      this.#source.key = JSON.stringify(given);
    } catch {
      // The reader reports an object that contains itself.
    }
    return this.#source.key;
  }

  async #load(signal: AbortSignal): Promise<void> {
    const { schema } = this.#host;
    const source = schema instanceof URL ? schema.href : schema;
    this.loaded = this.error = undefined;
    this.isLoading = !!source;
    if (!source) return;
    if (typeof source === 'string') needFile(source);
    const loading = import('./forms/load-schema.js').then(({ loadSchema }) => loadSchema(source, signal));
    try {
      const loaded = await loading;
      if (signal.aborted) return;
      this.loaded = loaded;
      if (loaded.error) throw loaded.error;
    } catch (thrown) {
      if (signal.aborted) return;
      this.error = emitError(this.#host, thrown);
    }
    this.isLoading = false;
    this.#host.requestUpdate();
  }
}
