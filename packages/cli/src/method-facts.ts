import { counted, formatMethod, type MethodInfo, type OptionInfo } from '@lagkit/core';

/** An option's default as it is written in a method string. */
export function writtenDefault(option: OptionInfo): string {
  return formatMethod({ id: '', options: { '': option.default } }).slice('(='.length, -1);
}

function dataLine({ accepts }: MethodInfo): string {
  const { gaps, irregular, minColumns, maxColumns, minLength } = accepts;
  const columns =
    minColumns === maxColumns
      ? counted(minColumns, 'column')
      : `${minColumns} ${maxColumns ? `to ${maxColumns}` : 'or more'} columns`;
  return `${columns}; ${minLength} or more observations; ${gaps ? 'gaps allowed' : 'no gaps'}; ${irregular ? 'any' : 'equally spaced'} times`;
}

function needsLine({ needs }: MethodInfo): string {
  return (['estimator', 'resampler'] as const)
    .flatMap((role) => {
      const wanted = needs[role];
      return wanted === false
        ? [`no ${role}`]
        : wanted?.length
          ? [`${wanted.join(', ')} from the ${role}`]
          : [];
    })
    .join('; ');
}

function exampleLine({ role, example, needs, offers }: MethodInfo): string {
  const method = /^[\w-]+$/.test(example) ? example : `'${example}'`;
  const infers = offers.includes('standardErrors') || offers.includes('regression');
  if (role === 'estimator') return `lagkit ${infers ? 'ci' : 'fit'} FILE --estimator ${method}`;
  if (role === 'test') return `lagkit test FILE --test ${method}`;
  if (role !== 'resampler' && role !== 'interval') return `${example}, as an option of another method`;
  const forecasts = needs.estimator && needs.estimator.includes('forecaster');
  return `lagkit ${forecasts ? 'forecast' : 'ci'} FILE --${role} ${method}`;
}

/** A method's declaration in labelled phrases, for `describe` and the method reference. */
export function factsOf(info: MethodInfo): string[][] {
  return [
    ['source', info.source],
    ['data', dataLine(info)],
    ['assumes', info.assumes.join(', ')],
    ['needs', needsLine(info)],
    ['offers', info.offers.join(', ')],
    ['example', exampleLine(info)],
  ].filter(([, text]) => text);
}
