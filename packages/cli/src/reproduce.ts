import { printable } from '@lagkit/report';

/** Flags that say where the work runs. They change no result, and a server's address may hold a password. */
const WHERE = /^--(workers|redis|queue|patience|queue|patience)(=|$)/;

/** An argument as a POSIX shell must be given it. */
function quoted(argument: string): string {
  if (/^[\w@%+:,./-][\w@%+=:,./-]*$/.test(argument)) return argument;
  if (printable(argument) === argument) return `'${argument.replaceAll("'", "'\\''")}'`;
  return `$'${printable(argument.replace(/[\\']/g, '\\$&'))}'`;
}

/** The command that gives the same result again: the one that was run, with the seed that it drew. */
export function reproducingCommand(args: readonly string[], seed: number | string): string {
  const kept = args.filter(
    (argument, i) => !WHERE.test(argument) && WHERE.exec(args[i - 1] ?? '')?.[2] !== '',
  );
  if (!kept.some((argument) => /^--seed(=|$)/.test(argument))) {
    kept.splice(kept.includes('--') ? kept.indexOf('--') : kept.length, 0, '--seed', String(seed));
  }
  return ['lagkit', ...kept.map(quoted)].join(' ');
}
