import type { MethodInfo } from '@lagkit/core';
import { formatTable } from '@lagkit/report';
import type { Command } from 'commander';
import { addPluginFlag, withKit, type KitFlags } from '../with-kit.js';

const FIRST_ROLES = ['estimator', 'resampler', 'interval', 'test'];

function listing(methods: readonly MethodInfo[]): string {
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
    .option('--json', 'print their declarations as JSON');
  addPluginFlag(command).action(async (flags: KitFlags & { json?: boolean }) => {
    const methods = await withKit(flags, (kit) => kit.list());
    process.stdout.write(`${flags.json ? JSON.stringify(methods, null, 2) : listing(methods)}\n`);
  });
}
