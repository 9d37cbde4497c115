import { summarise, timeAt } from '@lagkit/core';
import { readTable } from '@lagkit/io';
import { zipSync } from 'fflate';

export const bytesOf = (content) =>
  typeof content === 'string' ? new TextEncoder().encode(content) : content;

/** What a file reads as, in plain values: its first column, with null for a gap, and the codes of its warnings. */
export async function read(content, options = {}) {
  const { series, warnings, decisions } = await readTable(bytesOf(content), options);
  const { start, end, frequency } = summarise(series);
  const values = Array.from(series.columns[0], (value) => (Number.isNaN(value) ? null : value));
  const timeOf = (row) => timeAt(series.time, series.slots[row]);
  return {
    names: series.names,
    values,
    start,
    end,
    frequency,
    warned: warnings.map(({ code }) => code),
    decisions,
    timeOf,
  };
}

export const zip = (files) =>
  zipSync(
    Object.fromEntries(Object.entries(files).map(([name, text]) => [name, new Uint8Array(bytesOf(text))])),
  );

/** A workbook from rows of text, numbers, and `{ serial, column? }` for a date. */
export function workbook(sheets) {
  const cell = (value, place) =>
    typeof value === 'string'
      ? `<c r="${place}" t="inlineStr"><is><t>${value}</t></is></c>`
      : `<c r="${place}"${value.serial ? ' s="1"' : ''}><v>${value.serial ?? value}</v></c>`;
  const row = (cells, i) =>
    `<row r="${i + 1}">${cells.map((value, j) => cell(value, `${value.column ?? 'ABC'[j]}${i + 1}`)).join('')}</row>`;
  const names = Object.keys(sheets);
  const kinds = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
  return zip({
    'xl/workbook.xml': `<workbook xmlns:r="${kinds}"><sheets>${names.map((name, k) => `<sheet name="${name}" sheetId="${k + 1}" r:id="s${k}"/>`).join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${names.map((_, k) => `<Relationship Id="s${k}" Type="${kinds}/worksheet" Target="worksheets/s${k}.xml"/>`).join('')}<Relationship Id="y" Type="${kinds}/styles" Target="styles.xml"/></Relationships>`,
    'xl/styles.xml': '<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/></cellXfs></styleSheet>',
    ...Object.fromEntries(
      names.map((name, k) => [
        `xl/worksheets/s${k}.xml`,
        `<worksheet><sheetData>${sheets[name].map(row).join('')}</sheetData></worksheet>`,
      ]),
    ),
  });
}
