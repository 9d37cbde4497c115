import { counted, type Result, type Row } from '@lagkit/core';
import { formatNumber, formatProbability, formatTime, percent } from './format.js';
import { byName, hasLimits, isByHorizon, isRows, kindOf, piecesOf, scaleOf, type Kind } from './shapes.js';

/** A column's name inside the request's transforms: "diff(log(sales))". */
export function transformedName(name: string, { pipeline }: Result): string {
  return (pipeline.transform ?? []).reduce((inner, transform) => `${transform}(${inner})`, name);
}

const subjectOf = (result: Result): string => transformedName(result.data.columns.join(', '), result);

/** "co2: 2284 rows, 1958-03-29 to 2001-12-29, weekly, 59 missing". */
export function dataSentence(result: Result): string {
  const { n, start, end, frequency, missing } = result.data;
  const span =
    start === undefined ? [] : [`${start} to ${end}`, ...(frequency === 'every 1' ? [] : [frequency])];
  return `${subjectOf(result)}: ${[counted(n, 'row'), ...span, ...(missing > 0 ? [`${missing} missing`] : [])].join(', ')}`;
}

/** The name of a result's only statistic or curve, where it reads as one: "the mean of y", but not "the lag 1 of y". */
function statisticName(result: Result): string | undefined {
  const names = byName(result.estimates).map(([{ name }]) => name);
  if (names.length !== 1) return undefined;
  const asId = names[0].replace(/\(.*/, '').replaceAll(' ', '-').toLowerCase();
  return `-${result.pipeline.estimator?.id}`.endsWith(`-${asId}`) ? names[0] : undefined;
}

export function titleOf(result: Result): string {
  const { pipeline, data } = result;
  const name = statisticName(result);
  const subject = subjectOf(result);
  if (isByHorizon(result))
    return `The ${pipeline.estimator?.id.replaceAll('-', ' ')} of ${subject}, by horizon`;
  switch (kindOf(result)) {
    case 'coverage':
      return `How often each interval is right on series like ${subject}`;
    case 'forecast':
      return `Forecast of ${data.columns.join(', ')}, ${counted(pipeline.horizon ?? 0, 'step')} ahead`;
    case 'test':
      return `The ${pipeline.test?.id ?? 'hypothesis'} test on ${subject}`;
    default:
      return name ? `The ${name} of ${subject}` : `Estimates for ${subject}, by ${pipeline.estimator?.id}`;
  }
}

/** "1.2 to 3.4", "at least 1.2", "empty", or several pieces. */
export function setInWords(
  set: Pick<Row, 'lower' | 'upper' | 'pieces'>,
  show: (value: number) => string,
): string {
  const pieces = piecesOf(set).map(([lower, upper]) => {
    if (lower === -Infinity) return upper === Infinity ? 'unbounded on both sides' : `at most ${show(upper)}`;
    return upper === Infinity ? `at least ${show(lower)}` : `${show(lower)} to ${show(upper)}`;
  });
  return pieces.join(', or ') || 'empty';
}

/** "579.00 (95% interval 578.11 to 579.91)". */
function valueInWords(row: Row, level: number, { noun = 'interval', signed = false } = {}): string {
  const show = (value: number | null): string =>
    (signed && (value ?? 0) > 0 ? '+' : '') + formatNumber(value, scaleOf(row));
  if (!hasLimits(row)) return show(row.value);
  const plain = piecesOf(row).length === 1;
  const bounded = plain && piecesOf(row)[0].every(Number.isFinite);
  return `${show(row.value)} (${percent(level)} ${row.flags?.includes('conditional') ? 'conditional limits' : plain ? noun : 'set'}${bounded ? '' : ':'} ${setInWords(row, show)})`;
}

function changeSentence(change: Row, level: number): string {
  const statement = `The ${change.name} is ${valueInWords(change, level, { signed: true })}`;
  const pieces = piecesOf(change);
  if (!hasLimits(change) || pieces.length !== 1) return `${statement}.`;
  const [[lower, upper]] = pieces;
  return `${statement}: ${lower > 0 ? 'a clear rise' : upper < 0 ? 'a clear fall' : 'noise alone could explain it'}.`;
}

function verdict(
  { name, pValue = NaN, mcError, flags = [] }: Row,
  { estimates, level, pipeline }: Result,
): string {
  const size = Number((1 - level).toPrecision(10));
  const close = Math.abs(pValue - size) < 2 * (mcError?.pValue ?? 0);
  // Rounding must not carry the p-value across the line.
  const p = Number(formatProbability(pValue)) === size ? formatNumber(pValue) : formatProbability(pValue);
  const floor =
    mcError && pValue * ((pipeline.replicates ?? NaN) + 1) < 1.001
      ? `, the least that ${pipeline.replicates} replicates can give`
      : '';
  const subject = estimates.filter((row) => row.pValue !== undefined).length > 1 ? `By ${name}, it` : 'It';
  const relation = flags.includes('p-at-most')
    ? 'is at most'
    : flags.includes('p-at-least')
      ? 'is at least'
      : '=';
  if (flags.includes(pValue <= size ? 'p-at-least' : 'p-at-most'))
    return `${subject} cannot be judged at the ${percent(size)} level, since all that is known is that p ${relation} ${p}.`;
  const outcome = `${subject} is ${pValue <= size ? '' : 'not '}rejected at the ${percent(size)} level (p ${pValue === 0 ? 'is too small to resolve' : `${relation} ${p}`}${floor})`;
  return close ? `${outcome}, but so narrowly that more replicates could change that.` : `${outcome}.`;
}

/** More answers than this are left to the table. */
const MOST_SENTENCES = 4;

const ANSWERS: Record<Kind, (result: Result) => string[]> = {
  coverage: ({ estimates, level }) =>
    estimates.slice(0, 1).map(({ name, value, se, flags = [] }) => {
      const share = (x: number | null): string =>
        x === null ? 'an unknown share' : `${(100 * x).toFixed(1)}%`;
      const error = se === undefined ? '' : ` (standard error ${share(se)})`;
      return `${estimates.length > 1 ? `The best of ${estimates.length} is ${name}: its` : `With ${name}, the`} ${percent(level)} interval was right in ${share(value)} of the simulated series${error}${flags.length > 0 ? `: it ${flags.join(', ')}` : ''}.`;
    }),
  forecast({ estimates, level }) {
    const groups = byName(estimates);
    const rows = groups.flatMap((group) =>
      groups.length > 1 || group.length === 1 ? group.slice(-1) : [group[0], group[group.length - 1]],
    );
    return (rows.length > MOST_SENTENCES ? [] : rows).map(
      (row) =>
        `The forecast of ${row.name} for ${formatTime(row.time ?? '')} is ${valueInWords(row, level, { noun: 'prediction interval' })}.`,
    );
  },
  test(result) {
    const tested = result.estimates.filter(({ pValue }) => pValue !== undefined);
    const { conclusion } = result.details;
    const concludes = typeof conclusion === 'string';
    return [
      `The null hypothesis is that ${String(result.details.nullHypothesis).replace(/\.$/, '')}.`,
      ...(tested.length > (concludes ? 2 : MOST_SENTENCES) ? [] : tested.map((row) => verdict(row, result))),
      ...(concludes ? [conclusion] : []),
    ];
  },
  curve: () => [],
  estimates(result) {
    const { estimates, level } = result;
    if (estimates.length === 0) return [`The model for ${subjectOf(result)} has no coefficients.`];
    if (isByHorizon(result) || estimates.length > (estimates.some(hasLimits) ? MOST_SENTENCES : 1)) return [];
    return estimates.map((row) => {
      const what = statisticName(result) ? `${row.name} of ${subjectOf(result)}` : `estimate of ${row.name}`;
      return `The ${what}${row.time === undefined ? '' : ` at ${formatTime(row.time)}`} is ${valueInWords(row, level)}.`;
    });
  },
};

/** The answer to the user's question, where a sentence or two can give it. */
export function answerOf(result: Result): string[] {
  const { change } = result.details;
  const changes = isRows(change) ? change.map((row) => changeSentence(row, result.level)) : [];
  return [...changes, ...ANSWERS[kindOf(result)](result)];
}

/** Said of a set that is not one bounded interval. */
function oddSets(rows: readonly Row[]): string[] {
  return [
    ...(rows.some(({ pieces }) => pieces?.length === 0)
      ? ['An empty set means that the data reject every value, which puts the model in doubt.']
      : []),
    ...(rows.some(({ pieces = [] }) => pieces.length > 1)
      ? ['The values between the pieces of a set are rejected.']
      : []),
  ];
}

function promiseOf({ estimates, details, warnings }: Result, kind: Kind): string {
  if (warnings.some(({ code }) => code === 'BIASED_ESTIMATE'))
    return "The limits aim to hold the estimate's own average, which is not the true value,";
  if (!details.simultaneous) {
    const subject = estimates.length > 1 ? 'Each interval, taken alone,' : 'The interval';
    return `${subject} is built to hold ${kind === 'forecast' ? 'the value to come' : 'the true value'}`;
  }
  if (kind === 'estimates')
    return `The limits are built to hold ${estimates.length > 1 ? 'all the true values at once' : 'the true value'}`;
  if (estimates.some((row) => row.value !== null && !hasLimits(row)))
    return 'The band is built to hold all the points that it spans at once';
  return `The band is built to hold the whole ${kind === 'curve' ? 'curve' : 'path to come'} at once`;
}

/** What the limits or the p-value promise. */
export function meaningOf(result: Result): string[] {
  const { estimates, level } = result;
  const kind = kindOf(result);
  // The limits of a coverage are not the promise in question, and its notes say what it means.
  if (kind === 'coverage') return [];
  if (kind === 'test')
    return [
      'The p-value is the chance of a statistic at least this extreme if the null hypothesis is true. A large one does not show that it is.',
    ];
  if (!estimates.some(hasLimits)) return [];
  if (estimates.some(({ flags }) => flags?.includes('conditional'))) {
    return [
      'Conditional limits hold the other parameters at their estimates. They are not confidence intervals, and are usually narrower.',
      ...oddSets(estimates),
    ];
  }
  const nearEnd = kind === 'curve' && estimates.some(({ flags }) => flags?.includes('boundary'));
  return [
    `${promiseOf(result, kind)} in ${percent(level)} of series like this one.`,
    ...(nearEnd ? ['Trust it least at the boundary, near the ends of the series.'] : []),
    ...oddSets(estimates),
  ];
}
