import { InputError, show } from '@lagkit/core';

export function badOption(name: string, value: unknown, expects: string): InputError {
  return new InputError({
    code: 'BAD_OPTION',
    message: `The cluster's "${name}" must be ${expects}, but it is ${show(value)}.`,
    hint: 'Leave it out for the default.',
  });
}

export function queueName(queue = 'lagkit'): string {
  if (/^[\w.-]{1,100}$/.test(queue)) return queue;
  throw badOption('queue', queue, 'a name of letters, digits, dots and dashes');
}
