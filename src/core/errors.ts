/** Something that was skipped or guessed. The work went on. */
export interface Warning {
  /** A stable name for the kind of problem, in kebab case. */
  code: string;
  message: string;
  /** The line of the file, counted from 1, where that is known. */
  line?: number;
}

/** Every failure of the kit. Programs test `code`; people read `message`, which names the cause and the cure. */
export class CairnError extends Error {
  override readonly name = 'CairnError';

  /** A stable name for the kind of failure, in kebab case. */
  readonly code: string;

  /** Plain data about the failure, for the codes that document some. */
  readonly details?: Record<string, unknown>;

  constructor(code: string, message: string, options: ErrorOptions & { details?: Record<string, unknown> } = {}) {
    super(message, options);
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

/** The error for a caller's mistake, such as a latitude of 91. */
export function invalidArgument(message: string): CairnError {
  return new CairnError('invalid-argument', message);
}
