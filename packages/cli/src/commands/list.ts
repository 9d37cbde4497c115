import type { MethodInfo } from '@lagkit/core';
import { formatTable } from '@lagkit/report';
import type { Command } from 'commander';
import { addPluginFlag, withKit, type KitFlags } from '../with-kit.js';

const FIRST_ROLES = ['estimator', 'resampler', 'interval', 'test'];

function matches({ id, role, plugin, summary, source }: MethodInfo, words: readonly string[]): boolean {
  const text = [id, role, plugin, summary, source].join(' ').toLowerCase();
  return words.every((word) => text.includes(word.toLowerCase()));
}

function listing(methods: readonly MethodInfo[]): string {
  if (methods.length === 0) return 'No method matches. For all of them: lagkit list';
  const roles = new Set([...FIRST_ROLES, ...methods.map(({ role }) => role)]);
  const sections = [...roles].flatMap((role) => {
    const rows = methods
      .filter((method) => method.role === role)
      .map(({ id, summary }) => [`  ${id}`, summary]);
    return rows.length === 0 ? [] : [[`${role}:`, ...formatTable(rows, 2)].join('\n')];
  });
  return `${sections.join('\n\n')}\n\nFor a method's options: lagkit describe ID`;
}

export function listCommand(program: Command): void {
  const command = program
    .command('list')
    .description('the methods')
    .argument('[words...]', 'only those with each word in their id, role, package, summary or source')
    .option('--json', 'print their declarations as JSON');
  addPluginFlag(command).action(async (words: string[], flags: KitFlags & { json?: boolean }) => {
    const methods = (await withKit(flags, (kit) => kit.list())).filter((method) => matches(method, words));
    process.stdout.write(`${flags.json ? JSON.stringify(methods, null, 2) : listing(methods)}\n`);
  });
}
