import { InputError } from '@lagkit/core';
import { printable } from '@lagkit/report';
import { Option, type Command } from 'commander';
import { ROLES, type Blueprint } from '../scaffold/files.js';
import { idOf, writePlugin } from '../scaffold/index.js';
import { withKit } from '../with-kit.js';

interface NewPluginFlags {
  readonly role: Blueprint['role'];
  readonly id?: string;
}

const quoted = (path: string): string =>
  /^[\w./-]+$/.test(path) ? path : `'${path.replaceAll("'", "'\\''")}'`;

async function newPlugin(folder: string, { role, id = idOf(folder) }: NewPluginFlags): Promise<void> {
  const methods = await withKit({ config: false }, (kit) => kit.list());
  const rival = methods.find((method) => method.id === id && method.role === role);
  if (rival) {
    throw new InputError({
      code: 'DUPLICATE_METHOD',
      message: `${rival.plugin} already defines the ${role} "${id}".`,
      hint: 'Choose another id with --id.',
    });
  }
  writePlugin(folder, { id, role });
  const path = printable(quoted(folder));
  process.stdout.write(`Wrote the ${role} ${id} to ${path}. Its code is in src/method.ts. Next:

  (cd ${path} && npm install && npm test)
  lagkit ci FILE --plugin ${path} --${role} ${id}
`);
}

export function newPluginCommand(program: Command): void {
  program
    .command('new-plugin')
    .description('a working plugin to start from')
    .argument('<dir>', 'a new or empty folder')
    .addOption(new Option('--role <role>', 'the kind of method').choices(ROLES).default('estimator'))
    .option('--id <id>', "the method's id (default: from the folder's name)")
    .action(newPlugin);
}
