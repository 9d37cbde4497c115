import {
  counted,
  formatMethod,
  InputError,
  show,
  suggest,
  type MethodInfo,
  type OptionInfo,
} from '@lagkit/core';
import { formatTable, printable } from '@lagkit/report';
import type { Command } from 'commander';
import { addPluginFlag, withKit, type KitFlags } from '../with-kit.js';

function optionLines({ name, description, expects, required, default: fallback }: OptionInfo): string[] {
  const written = formatMethod({ id: '', options: { [name]: fallback } }).slice(1, -1);
  return [
    `  ${required ? `${name} (required)` : written || name}`,
    `      ${description}`,
    `      Must be ${expects}.`,
  ];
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

function exampleLine({ role, example, needs }: MethodInfo): string {
  const method = /^[\w-]+$/.test(example) ? example : `'${example}'`;
  if (role === 'estimator') return `lagkit fit FILE --estimator ${method}`;
  if (role === 'test') return `lagkit test FILE --test ${method}`;
  if (role !== 'resampler' && role !== 'interval') return `${example}, as an option of another method`;
  const forecasts = needs.estimator && needs.estimator.includes('forecast');
  return `lagkit ${forecasts ? 'forecast' : 'ci'} FILE --${role} ${method}`;
}

function description(info: MethodInfo): string {
  const facts = [
    ['source', info.source],
    ['data', dataLine(info)],
    ['assumes', info.assumes.join(', ')],
    ['needs', needsLine(info)],
    ['offers', info.offers.join(', ')],
    ['example', exampleLine(info)],
  ].filter(([, text]) => text);
  const options =
    info.options.length > 0
      ? ['', 'Options, with their defaults:', ...info.options.flatMap(optionLines)]
      : [];
  return [
    `${info.id} (${info.role}, from ${info.plugin})`,
    info.summary,
    '',
    ...formatTable(facts, 2),
    ...options,
  ]
    .map(printable)
    .join('\n');
}

export function describeCommand(program: Command): void {
  const command = program
    .command('describe')
    .description("a method's options, assumptions and source")
    .argument('<id>')
    .option('--json', 'print its declaration as JSON');
  addPluginFlag(command).action(async (id: string, flags: KitFlags & { json?: boolean }) => {
    const methods = await withKit(flags, (kit) => kit.list());
    const found = methods.filter((method) => method.id === id);
    if (found.length === 0) {
      const hint = suggest(
        id,
        methods.map((method) => method.id),
        'methods',
      );
      throw new InputError({
        code: 'UNKNOWN_METHOD',
        message: `No loaded plugin has the method ${show(id)}.`,
        hint,
      });
    }
    process.stdout.write(
      `${flags.json ? JSON.stringify(found[0], null, 2) : found.map(description).join('\n\n')}\n`,
    );
  });
}
