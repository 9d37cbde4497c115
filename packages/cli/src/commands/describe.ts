import { InputError, show, suggest, type MethodInfo, type OptionInfo } from '@lagkit/core';
import { formatTable, printable } from '@lagkit/report';
import type { Command } from 'commander';
import { factsOf, writtenDefault } from '../method-facts.js';
import { addPluginFlag, withKit, type KitFlags } from '../with-kit.js';

function optionLines(option: OptionInfo): string[] {
  const { name, description, expects, required } = option;
  const suffix = required ? ' (required)' : option.default === undefined ? '' : `=${writtenDefault(option)}`;
  return [`  ${name}${suffix}`, `      ${description}`, `      Must be ${expects}.`];
}

function description(info: MethodInfo): string {
  const options =
    info.options.length > 0
      ? ['', 'Options, with their defaults:', ...info.options.flatMap(optionLines)]
      : [];
  return [
    `${info.id} (${info.role}, from ${info.plugin})`,
    info.summary,
    '',
    ...formatTable(factsOf(info), 2),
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
        // There are too many methods to name them all.
        hint: hint.replace(/The methods are: .*/, 'To search them: lagkit list WORD'),
      });
    }
    process.stdout.write(
      `${flags.json ? JSON.stringify(found[0], null, 2) : found.map(description).join('\n\n')}\n`,
    );
  });
}
