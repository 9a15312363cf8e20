import { msg, toMessage, type KeyedMessage, type MessageValues, type Text } from './message.js';

/** Something that was skipped or guessed. The work went on. */
export interface Warning {
  /** A stable name for the kind of problem, in kebab case. */
  code: string;
  message: string;
  /** The line of the file, counted from 1, where that is known. */
  line?: number;
  /** @internal With `values`, what `translated` needs. */
  key?: string;
  /** @internal */
  values?: MessageValues;
}

/** Every failure of the kit. Programs test `code`; people read `message`, which names the cause and the cure. */
export class CairnError extends Error {
  override readonly name = 'CairnError';

  /** A stable name for the kind of failure, in kebab case. */
  readonly code: string;

  /** Plain data about the failure, for the codes that document some. */
  readonly details?: Record<string, unknown>;

  /** @internal With `values`, what `translated` needs. */
  readonly key?: string;
  /** @internal */
  readonly values?: MessageValues;

  constructor(code: string, message: Text, options: ErrorOptions & { details?: Record<string, unknown> } = {}) {
    const text = toMessage(message ?? '');
    super(text.message, options);
    this.key = text.key;
    this.values = text.values;
    this.code = code;
    this.details = options.details;
  }

  /** A page may hold several copies of this class, one from each bundle. They all count as the same. */
  static override [Symbol.hasInstance](value: unknown): value is CairnError {
    return value instanceof Error && value.name === 'CairnError';
  }
}

export function messageOf(thrown: unknown): string {
  return thrown instanceof Error ? thrown.message : String(thrown);
}

export function toCairnError(thrown: unknown): CairnError {
  return thrown instanceof CairnError ? thrown : new CairnError('unexpected', messageOf(thrown), { cause: thrown });
}

/** An error as plain data, for sending from a worker. */
export interface ErrorData extends KeyedMessage {
  code: string;
  details?: Record<string, unknown>;
}

export function errorToData(thrown: unknown): ErrorData {
  const error = toCairnError(thrown);
  return { code: error.code, details: error.details, ...toMessage(error) };
}

export function errorFromData(data: ErrorData): CairnError {
  return new CairnError(data.code, data, { details: data.details });
}

/** The error for a programmer's mistake, such as a latitude of 91. `values` fill the placeholders of `text`. */
export function invalidArgument(text: Text, values?: MessageValues): CairnError {
  return new CairnError('invalid-argument', typeof text === 'string' && values ? msg(text, values) : text);
}
