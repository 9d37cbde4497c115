import type { Result, Series } from '@lagkit/core';
import { escapeMarkup, printable, wrap } from '../format.js';
import { answerOf, meaningOf, titleOf } from '../sentences.js';
import { runOf } from '../tables/details.js';
import { COLOURS, draw, textAt, WIDTH, type Figure } from './figure.js';
import { figuresOf } from './figures/index.js';
import { citationsOf, type ReportOptions } from './provenance.js';

const MARGIN = 20;

const STYLES = {
  title: { size: 19, colour: COLOURS.ink, weight: 600 },
  heading: { size: 14, colour: COLOURS.ink, weight: 600 },
  answer: { size: 14, colour: COLOURS.ink, weight: 400 },
  warning: { size: 13, colour: COLOURS.warning, weight: 400 },
  caption: { size: 12, colour: COLOURS.faint, weight: 400 },
  small: { size: 10.5, colour: COLOURS.faint, weight: 400 },
};

/** Text and figures, each put below the last. */
class Sheet {
  markup = '';
  height = 0;

  write(paragraphs: readonly string[], style: keyof typeof STYLES, spaceAbove = 0): void {
    const { size, colour, weight } = STYLES[style];
    const attributes = `font-size="${size}" font-weight="${weight}" fill="${colour}"`;
    const characters = Math.floor(WIDTH / (size * (weight > 400 ? 0.64 : 0.56)));
    if (paragraphs.length > 0) this.height += spaceAbove;
    for (const line of paragraphs.flatMap((text) => wrap(printable(text), characters))) {
      this.height += Math.round(1.45 * size);
      this.markup += textAt(0, this.height, line, attributes);
    }
  }

  show(figure: Figure, titled: boolean): void {
    this.write(titled ? [figure.title] : [], 'heading', 12);
    const { markup, height } = draw(figure);
    this.markup += `<g transform="translate(0 ${this.height + 12})">${markup}</g>`;
    this.height += height + 4;
    this.write(figure.caption ? [figure.caption] : [], 'caption');
  }
}

/** A self-contained picture of a result. `series` is the data as given to the kit, before any transform. */
export function toSvg(result: Result, series: Series, { command }: ReportOptions = {}): string {
  const { main } = figuresOf(result, series);
  const citations = citationsOf(result).map(([methods, source]) => `${methods}: ${source}.`);
  const sheet = new Sheet();
  sheet.write([titleOf(result)], 'title', 6);
  sheet.write(answerOf(result), 'answer', 4);
  sheet.write([[...meaningOf(result), ...(result.details.notes ?? [])].join(' ')], 'caption', 2);
  sheet.write(
    result.warnings.map(({ message }) => `Warning: ${message}`),
    'warning',
    4,
  );
  for (const figure of main) sheet.show(figure, main.length > 1);

  sheet.write(
    [
      runOf(result)
        .map(([name, value]) => `${name}: ${value}`)
        .join('; ')
        .replace(/^data: /, ''),
      ...(citations.length > 0 ? [`Sources. ${citations.join(' ')}`] : []),
      ...(command ? [`To reproduce: ${command}`] : []),
    ],
    'small',
    8,
  );

  const [width, height] = [WIDTH + 2 * MARGIN, sheet.height + MARGIN];
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="system-ui, sans-serif">`,
    `<title>${escapeMarkup(titleOf(result))}</title><rect width="100%" height="100%" fill="#fff"/>`,
    `<g transform="translate(${MARGIN} 0)">${sheet.markup}</g></svg>\n`,
  ].join('');
}
