import type { Result } from '@lagkit/core';
import { formatTable, printable, wrap } from './format.js';
import { answerOf, meaningOf, titleOf } from './sentences.js';
import { kindOf } from './shapes.js';
import type { TextTable } from './tables/cells.js';
import { detailTables, factsOf, runOf } from './tables/details.js';
import { estimateTable } from './tables/rows.js';

const PROSE_WIDTH = 100;

function tableLines({ title, header, rows, textColumns, footer }: TextTable, flag: string): string[] {
  if (rows.length === 0) return [];
  return [
    ...(title ? [`${title}:`] : []),
    ...formatTable([header, ...rows], textColumns),
    ...(footer ? [`(${footer}; ${flag} gives all)`] : []),
  ];
}

const prose = (sentences: readonly string[]): string[] =>
  sentences.flatMap((sentence) => wrap(printable(sentence), PROSE_WIDTH));

/** A summary for a person to read: the answer, then the numbers, then how they were got. Warnings are not part of it. */
export function toText(result: Result): string {
  const answer = answerOf(result);
  const { interval, replicates } = result.pipeline;
  const isTest = kindOf(result) === 'test';
  // The facts of a fitted model or a test are part of the answer. Beside an interval they are tuning constants.
  const facts = interval || (replicates && !isTest) ? [] : factsOf(result, { brief: true });
  const paragraphs = [
    answer.length > 0 ? (isTest ? prose(answer) : answer) : [`${titleOf(result)}:`],
    [...tableLines(estimateTable(result), '--csv'), ...prose(meaningOf(result))],
    facts.length > 0 ? formatTable(facts, 2) : [],
    ...detailTables(result).map((table) => tableLines(table, '--json')),
    prose(result.details.notes ?? []),
    formatTable(runOf(result), 2),
  ];
  return `${paragraphs
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.map(printable).join('\n'))
    .join('\n\n')}\n`;
}
