// Errors and warnings are always in English, and carry what is needed to show them in another language.

/** What fills a placeholder. A distance is written in the page's units, and another message is translated too. */
export type MessageValues = Record<string, string | number | { metres: number } | KeyedMessage>;

/** Plain data, so that it can come from a worker. A message with no placeholders is its own key. */
export interface KeyedMessage {
  message: string;
  /** @internal The English wording with its `{placeholders}`. */
  key?: string;
  /** @internal */
  values?: MessageValues;
}

export type Text = string | KeyedMessage;

/** The message of a text, an error or a warning, without any other fields. */
export function toMessage(text: Text): KeyedMessage {
  if (typeof text === 'string') return { message: text };
  const { message, key, values } = text;
  return key ? { message, key, values } : { message };
}

function inEnglish(value: MessageValues[string]): string {
  if (typeof value !== 'object') return value.toLocaleString('en');
  return 'metres' in value ? `${value.metres} m` : value.message;
}

/** Makes the message of an error or a warning. Pass a whole sentence as one literal, and never build it from parts. */
export function msg(key: string, given: MessageValues = {}): KeyedMessage {
  const values = { ...given };
  for (const [name, value] of Object.entries(values)) {
    if (value instanceof Error) values[name] = toMessage(value);
  }
  const message = key.replace(/\{(\w+)\}/g, (placeholder, name: string) => inEnglish(values[name] ?? placeholder));
  return { message: message.trim(), key, values };
}
