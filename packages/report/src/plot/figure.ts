import * as Plot from '@observablehq/plot';
import { parseHTML } from 'linkedom';
import { escapeMarkup, shortened } from '../format.js';
import { CHARACTER, type Axis } from './axes.js';

export const WIDTH = 920;

/** Blue and orange stay apart under the common kinds of colour blindness. */
export const COLOURS = {
  data: '#7d8896',
  estimate: '#0b4f9c',
  mass: '#a9c4e4',
  band: '#f0922b',
  ink: '#1c2430',
  faint: '#566170',
  warning: '#9a3412',
};

/** One plot of a figure. */
export interface Panel {
  /** What the vertical axis shows. */
  readonly heading?: string;
  /** What the horizontal axis shows. */
  readonly across?: string;
  readonly height: number;
  /** Whether it shares a line with the next panel. */
  readonly half?: boolean;
  readonly x: Plot.ScaleOptions;
  readonly y: Pick<Axis, 'scale' | 'labelWidth'>;
  readonly marks: Plot.Markish[];
}

export interface KeyEntry {
  readonly swatch: 'dot' | 'line' | 'dashes' | 'area';
  readonly colour: string;
  readonly opacity?: number;
  readonly label: string;
}

export interface Figure {
  readonly title: string;
  /** How to read it. */
  readonly caption?: string;
  readonly key?: readonly KeyEntry[];
  /** How many panels make a line, if they form a grid. */
  readonly abreast?: number;
  readonly panels: readonly Panel[];
}

/** SVG elements that fill `WIDTH` by `height`. */
export interface Drawing {
  readonly markup: string;
  readonly height: number;
}

/** A line of text; `style` holds its attributes. */
export function textAt(x: number, y: number, text: string, style = ''): string {
  return `<text x="${x}" y="${y}"${style && ` ${style}`}>${escapeMarkup(text)}</text>`;
}

function swatchOf({ swatch, colour, opacity = 1 }: KeyEntry, x: number, y: number): string {
  if (swatch === 'dot') return `<circle cx="${x + 12}" cy="${y}" r="3" fill="${colour}"/>`;
  if (swatch === 'area')
    return `<rect x="${x}" y="${y - 6}" width="18" height="12" fill="${colour}" fill-opacity="${opacity}"/>`;
  return `<path d="M${x} ${y}h18" stroke="${colour}" stroke-width="2"${swatch === 'dashes' ? ' stroke-dasharray="4 3"' : ''}/>`;
}

function drawKey(entries: readonly KeyEntry[]): Drawing {
  let [x, y, markup] = [0, 10, ''];
  for (const entry of entries) {
    const label = shortened(entry.label, 60);
    const width = 42 + 0.9 * CHARACTER * label.length;
    if (x + width > WIDTH) [x, y] = [0, y + 20];
    markup += swatchOf(entry, x, y) + textAt(x + 24, y + 4, label);
    x += width;
  }
  return { markup, height: entries.length > 0 ? y + 14 : 0 };
}

function drawPanel(
  { heading, across, height, x, y, marks }: Panel,
  width: number,
  marginLeft: number,
): Drawing {
  const { document } = parseHTML('<html></html>');
  const marginTop = heading ? 30 : 8;
  const plot = Plot.plot({
    document,
    width,
    height: height + marginTop + 36,
    marginTop,
    marginBottom: 36,
    marginLeft,
    marginRight: 30,
    x,
    y: { grid: true, tickSize: 0, tickPadding: 9, ...y.scale },
    marks: [Plot.frame({ anchor: 'bottom', strokeOpacity: 0.5 }), ...marks],
  });
  // The sheet that Plot adds would restyle any page that the picture is put in; the font is the figure's.
  plot.querySelector('style')?.remove();
  for (const name of ['class', 'font-size', 'font-family']) plot.removeAttribute(name);
  plot.setAttribute('overflow', 'visible');
  const most = Math.floor((width - marginLeft) / CHARACTER);
  const bottom = height + marginTop + 36;
  const labels = [
    heading ? textAt(marginLeft, 18, shortened(heading, most), 'font-weight="600"') : '',
    across
      ? textAt((marginLeft + width - 30) / 2, bottom + 2, shortened(across, most), 'text-anchor="middle"')
      : '',
  ];
  return { markup: plot.outerHTML + labels.join(''), height: bottom + (across ? 14 : 0) };
}

/** A figure's key and panels, stacked. Panels share a left margin, so that their time axes line up. */
export function draw({ key = [], abreast, panels }: Figure): Drawing {
  const marginLeft = Math.ceil(Math.max(30, ...panels.map(({ y }) => y.labelWidth))) + 16;
  let { markup, height } = drawKey(key);
  for (let i = 0; i < panels.length;) {
    const line = panels.slice(i, i + (abreast ?? (panels[i].half && panels[i + 1]?.half ? 2 : 1)));
    const width = WIDTH / (abreast ?? line.length);
    const drawn = line.map((panel) => drawPanel(panel, width, marginLeft));
    markup += drawn
      .map((panel, j) => `<g transform="translate(${j * width} ${height})">${panel.markup}</g>`)
      .join('');
    height += Math.max(...drawn.map((panel) => panel.height));
    i += line.length;
  }
  return { markup: `<g font-size="12" fill="${COLOURS.ink}" color="${COLOURS.ink}">${markup}</g>`, height };
}
