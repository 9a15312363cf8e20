// The build, the test server and Storybook's Vite all give these suffixes the same meaning.

/** The URL of the module bundled on its own as a worker. */
declare module '*?worker&url' {
  const url: string;
  export default url;
}

/** The URL of the file, shipped as it is. */
declare module '*?url' {
  const url: string;
  export default url;
}

/** The text of the file. */
declare module '*?raw' {
  const text: string;
  export default text;
}

/** One icon of the Lucide set. The package's index would load all of them. */
declare module 'lucide/dist/esm/icons/*' {
  const shapes: [tag: string, attributes: Record<string, string>][];
  export default shapes;
}

/** The red, green and blue of each CSS colour name. The package has no types. */
declare module 'color-name' {
  const colors: Record<string, [number, number, number]>;
  export default colors;
}
