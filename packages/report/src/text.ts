import type { Result } from '@lagkit/core';
import { formatTable, printable, wrap } from './format.js';
import { answerOf, meaningOf, titleOf } from './sentences.js';
import { kindOf } from './shapes.js';
import { detailTables, estimateTable, factsOf, runOf, type TextTable } from './tables.js';

const PROSE_WIDTH = 100;

function tableLines({ title, header, rows, textColumns, footer }: TextTable): string[] {
  return [
    ...(title ? [`${title}:`] : []),
    ...formatTable([header, ...rows], textColumns),
    ...(footer ? [`(${footer})`] : []),
  ];
}

const prose = (sentences: readonly string[]): string[] =>
  sentences.flatMap((sentence) => wrap(printable(sentence), PROSE_WIDTH));

/** A summary for a person to read: the answer, then the numbers, then how they were got. Warnings are not part of it. */
export function toText(result: Result): string {
  const answer = answerOf(result);
  // Beside an interval, the methods' facts are tuning constants; without one, they are part of the answer.
  const facts =
    result.pipeline.interval && kindOf(result) !== 'coverage'
      ? []
      : factsOf(result).filter(([name]) => name !== 'failed replicates');
  const paragraphs = [
    answer.length > 0 ? answer : [`${titleOf(result)}:`],
    [...tableLines(estimateTable(result)), ...prose(meaningOf(result))],
    facts.length > 0 ? formatTable(facts, 2) : [],
    ...detailTables(result).map(tableLines),
    prose(result.details.notes ?? []),
    formatTable(runOf(result), 2),
  ];
  return `${paragraphs
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.map(printable).join('\n'))
    .join('\n\n')}\n`;
}
