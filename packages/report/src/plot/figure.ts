import * as Plot from '@observablehq/plot';
import { parseHTML } from 'linkedom';
import { printable } from '../format.js';

export const WIDTH = 960;
export const COLOURS = {
  data: '#8b96a3',
  estimate: '#0b4f9c',
  band: '#f29d38',
  ink: '#1c2430',
  faint: '#5a6675',
};

export type Panel = Plot.PlotOptions & { readonly height: number };

const escape = (text: string): string =>
  printable(text).replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);

/** Stacks a title, lines of explanation and plots into one self-contained SVG. */
export function figure(title: string, lines: readonly string[], panels: readonly Panel[]): string {
  const { document } = parseHTML('<html></html>');
  const parts = [
    `<text x="20" y="32" font-size="19" font-weight="600" fill="${COLOURS.ink}">${escape(title)}</text>`,
  ];
  let top = 38;
  for (const line of lines.flatMap((text) => text.match(/\S.{0,124}(?=\s|$)|\S+/g) ?? [])) {
    parts.push(
      `<text x="20" y="${(top += 19)}" font-size="13" fill="${COLOURS.faint}">${escape(line)}</text>`,
    );
  }
  top += 10;
  for (const panel of panels) {
    const plot = Plot.plot({
      document,
      width: WIDTH,
      marginLeft: 70,
      marginRight: 30,
      marginTop: 30,
      ...panel,
    });
    plot.querySelector('style')?.remove();
    plot.setAttribute('font-size', '12');
    parts.push(`<g transform="translate(0 ${top})" color="${COLOURS.ink}">${plot.outerHTML}</g>`);
    top += panel.height + 6;
  }
  const size = `width="${WIDTH}" height="${top}" viewBox="0 0 ${WIDTH} ${top}"`;
  return `<svg xmlns="http://www.w3.org/2000/svg" ${size} font-family="system-ui, sans-serif"><rect width="100%" height="100%" fill="#fff"/>${parts.join('')}</svg>\n`;
}
