import type { HandsetBox, HandsetModel } from './model.js';

export interface Layout {
  width: number;
  height: number;
  screen: HandsetBox;
  /** The SVG transform of the drawing. */
  turn?: string;
  /** The custom properties that size the screen's bars, text and controls, and colour the keys. */
  tokens: Record<string, string | undefined>;
}

/** Computes the size of the drawing and the position of the screen, in portrait or landscape. */
export function layOut(
  model: HandsetModel,
  { landscape, zoomed, withoutBars }: Record<'landscape' | 'zoomed' | 'withoutBars', boolean>,
): Layout {
  const { size, screen, keypad, touch, rotates } = model;
  const [width, height] = size;
  const [x, y, wide, tall] = screen.box;
  const [status, softKeys] = screen.bars;
  const line = (tall - status - softKeys) / screen.lines[zoomed ? 1 : 0];
  const tokens = {
    '--_status': `${withoutBars ? 0 : status}px`,
    '--_soft': `${withoutBars ? 0 : softKeys}px`,
    '--_line': `${line}px`,
    '--_corner': `${screen.radius ?? 1}px`,
    '--_text-size': `${Math.round(line * 0.72)}px`,
    '--_control': `${keypad ? Math.round(line * (touch ? 1.6 : 1.2)) : 44}px`,
    '--_key-top': keypad?.colors[0],
    '--_key-bottom': keypad?.colors[1],
    '--_legend': keypad?.colors[2],
  };
  if (!landscape || !rotates) return { width, height, screen: screen.box, tokens };
  const turn = `translate(0 ${width}) rotate(-90)`;
  return { width: height, height: width, screen: [y, width - x - wide, tall, wide], turn, tokens };
}
