// What a model is made of. Every length is in pixels of the model's own screen, from the drawing's top left corner.

export type HandsetBox = readonly [x: number, y: number, width: number, height: number];

export type HandsetKey =
  | `${0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9}`
  | 'up'
  | 'down'
  | 'left'
  | 'right'
  | '*'
  | '#'
  | 'send'
  | 'select'
  | 'end'
  | 'menu'
  | 'soft-left'
  | 'soft-right';
export type Arrow = Extract<HandsetKey, 'up' | 'down' | 'left' | 'right'>;

export interface HandsetShape {
  /** SVG path data. */
  path: string;
  /** A colour, or the evenly spaced colours of a gradient. */
  fill?: string | readonly string[];
  /** The direction of a gradient, `across` by default. */
  run?: 'across' | 'down' | 'diagonal';
  stroke?: string;
  /** The id of the light region that shines through it. */
  light?: number;
}

export interface HandsetKeyPlace {
  key: HandsetKey;
  box: HandsetBox;
  /** A CSS `border-radius`. Without one the key has no cap, and is a part of whatever is drawn under it. */
  radius?: string;
  light?: number;
}

export interface HandsetDisplay {
  box: HandsetBox;
  /** Bits a pixel. 1 is black and white. */
  depth: 1 | 8 | 12 | 16 | 18 | 24;
  radius?: number;
}

export interface HandsetModel {
  size: readonly [width: number, height: number];
  shapes: readonly HandsetShape[];
  screen: HandsetDisplay & {
    /** The heights of the status bar and the soft keys' bar, which are part of the screen. */
    bars: readonly [status: number, softKeys: number];
    /** Lines of text between the bars. */
    lines: readonly [normal: number, zoomed: number];
  };
  keypad?: {
    keys: readonly HandsetKeyPlace[];
    /** Each key's code and game action. A digit, `*` or `#` that is left out has its character's code. */
    codes: Partial<Record<HandsetKey, readonly [code: number, gameAction: number]>>;
    /** The most characters of a soft key's label. */
    labelLength: number;
    /** The top and bottom colours of a key, and that of its legend. */
    colors: readonly [top: string, bottom: string, legend: string];
  };
  /** How it looks when closed, in a drawing of the same size. */
  flip?: { shapes: readonly HandsetShape[]; lid: HandsetBox; external?: HandsetDisplay };
  lights?: readonly { id: number; name: string; colors: 'white' | 'rgb'; backlight?: boolean }[];
  touch?: boolean;
  rotates?: boolean;
}
