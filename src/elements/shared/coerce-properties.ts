import { defaultConverter, type PropertyDeclaration, type ReactiveElement } from 'lit';

type ElementClass = typeof ReactiveElement & CustomElementConstructor;
type Values = Record<PropertyKey, unknown>;

function readAsAttribute(text: string, { converter, type }: PropertyDeclaration): unknown {
  const read = typeof converter === 'function' ? converter : converter?.fromAttribute;
  return (read ?? defaultConverter.fromAttribute!)(text, type);
}

/**
 * Frameworks set a property where a page would set an attribute: to the attribute's text, or to `null` or `undefined`
 * to remove it. This makes a class convert such text as its attribute would, and restore the default on removal.
 */
export function coerceProperties(element: ElementClass): void {
  let defaults: Values | undefined;
  for (const [name, options] of element.elementProperties) {
    const { get, set } = Object.getOwnPropertyDescriptor(element.prototype, name) ?? {};
    if (!get || !set || options.state) continue;
    // A hand-written accessor handles `null` and `undefined` itself.
    const hasDefault = !(options as { wrapped?: boolean }).wrapped;
    Object.defineProperty(element.prototype, name, {
      get,
      set(this: Values, value: unknown) {
        if (typeof value === 'string') value = readAsAttribute(value, options);
        if (value == null && hasDefault) {
          value = this[name] === undefined ? undefined : (defaults ??= Reflect.construct(element, []) as Values)[name];
        }
        set.call(this, value);
      },
    });
  }
  element.addInitializer((host) => host.addController({ hostConnected: () => adoptEarlyValues(host) }));
}

/** A value that was set before the tag was defined shadows its setter. Lit fixes that only for reactive properties. */
function adoptEarlyValues(host: object): void {
  for (const [name, value] of Object.entries(host)) {
    if (!Object.getOwnPropertyDescriptor(Object.getPrototypeOf(host), name)?.set) continue;
    delete (host as Values)[name];
    (host as Values)[name] = value;
  }
}
