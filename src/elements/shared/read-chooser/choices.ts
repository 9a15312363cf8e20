// The part of the chooser that is needed before it has loaded.
import type { Warning } from '../../../core/errors.js';
import type { KeyedMessage, MessageValues } from '../../../core/message.js';
import type { ReadOptions } from '../../../formats/document.js';

/** The read options that a person can choose. */
export type ReadChoices = Pick<ReadOptions, 'columns' | 'encoding' | 'dateOrder'>;

/** Whether an error or a warning is about something that the chooser can settle. */
export const isChoosable = ({ code }: Pick<Warning, 'code'>): boolean =>
  ['ambiguous-columns', 'assumed-columns', 'guessed-encoding', 'ambiguous-dates', 'assumed-dates'].includes(code);

/** The values of a warning's own sentence, which may be inside one that names its line or its file in a zip. */
export function valuesOf({ values = {} }: KeyedMessage): MessageValues {
  const { why } = values;
  return typeof why === 'object' && 'message' in why ? valuesOf(why) : values;
}
