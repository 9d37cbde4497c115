import type { Result, Series } from '@lagkit/core';
import { toCsv } from '../csv.js';
import { escapeMarkup as text } from '../format.js';
import { answerOf, dataSentence, meaningOf, titleOf } from '../sentences.js';
import type { TextTable } from '../tables/cells.js';
import { detailTables, factsOf, runOf } from '../tables/details.js';
import { estimateTable } from '../tables/rows.js';
import { draw, WIDTH, type Figure } from './figure.js';
import { figuresOf } from './figures/index.js';
import { citationsOf, type ReportOptions } from './provenance.js';
import { STYLE } from './style.js';

/** The browser is told to run no script and fetch nothing, whatever the page holds. */
const POLICY = "default-src 'none'; style-src 'unsafe-inline'; img-src data:";

const each = <T>(items: readonly T[], markup: (item: T) => string): string => items.map(markup).join('');

const section = (title: string, body: string): string =>
  body ? `<section><h2>${text(title)}</h2>${body}</section>\n` : '';

const list = (pairs: readonly (readonly [string, string])[]): string =>
  pairs.length > 0
    ? `<dl>${each(pairs, ([name, value]) => `<dt>${text(name)}</dt><dd>${text(value)}</dd>`)}</dl>`
    : '';

function figureSection(figure: Figure): string {
  const { markup, height } = draw(figure);
  const picture = `<svg role="img" aria-label="${text(figure.title)}" viewBox="0 0 ${WIDTH} ${height}">${markup}</svg>`;
  const caption = figure.caption ? `<figcaption>${text(figure.caption)}</figcaption>` : '';
  return section(figure.title, `<figure><div class="wide">${picture}</div>${caption}</figure>`);
}

function table({ header, rows, textColumns, footer }: TextTable): string {
  const line = (tag: string, cells: readonly string[]): string =>
    `<tr>${cells.map((cell, j) => `<${tag}${j < textColumns ? ' class="words"' : ''}>${text(cell)}</${tag}>`).join('')}</tr>`;
  const body = `<thead>${line('th', header)}</thead><tbody>${each(rows, (cells) => line('td', cells))}</tbody>`;
  return `<div class="wide"><table>${body}</table></div>${footer ? `<p class="faint">${text(footer)}</p>` : ''}`;
}

function summary(result: Result): string {
  const answer = each(answerOf(result), (sentence) => `<p><strong>${text(sentence)}</strong></p>`);
  const meaning = each(
    [meaningOf(result), result.details.notes ?? []].map((sentences) => sentences.join(' ')).filter(Boolean),
    (sentence) => `<p class="faint">${text(sentence)}</p>`,
  );
  const warnings = each(
    result.warnings,
    ({ code, message }) => `<p><b>Warning.</b> ${text(message)} <span class="faint">${text(code)}</span></p>`,
  );
  return [
    `<h1>${text(titleOf(result))}</h1><p class="faint">${text(dataSentence(result))}</p>`,
    answer || meaning ? `<div class="answer">${answer}${meaning}</div>` : '',
    warnings && `<div class="warnings" role="note">${warnings}</div>`,
  ].join('\n');
}

function reproduction({ pipeline }: Result, command: string | undefined): string {
  const request = JSON.stringify(pipeline, null, 2).split('\n').map(text).join('\n');
  const details = `<details${command ? '' : ' open'}><summary>The request, with every default filled in</summary><pre>${request}</pre></details>`;
  return (command ? `<pre id="command">${text(command)}</pre>` : '') + details;
}

/** A self-contained page on a result. `series` is the data as given to the kit, before any transform. */
export function toHtml(result: Result, series: Series, { command }: ReportOptions = {}): string {
  const { main, supporting } = figuresOf(result, series);

  const download = `<p><a download="estimates.csv" href="data:text/csv;charset=utf-8,${text(encodeURIComponent(toCsv(result)))}">Save all the rows as CSV</a></p>`;
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="generator" content="lagkit">
<link rel="icon" href="data:,">
<title>${text(titleOf(result))}</title>
<style>${STYLE}</style>
</head>
<body><main>
${summary(result)}
${each(main, figureSection)}
${section('The numbers', result.estimates.length > 0 ? table(estimateTable(result)) + download : '')}
${each(detailTables(result), (detail) => section(detail.title ?? '', table(detail)))}
${each(supporting(), figureSection)}
${section('Methods', list([...runOf(result).slice(1), ...factsOf(result)]))}
${section('Sources to cite', list(citationsOf(result)))}
${section('To reproduce', reproduction(result, command))}
</main></body>
</html>
`;
}
