import { InputError } from '../errors.js';
import type { Verb } from '../run/verb.js';
import { show, suggest } from '../wording.js';
import { fit } from './fit.js';
import { forecast } from './forecast.js';
import { infer } from './infer.js';
import { test } from './test.js';

/** The verbs that answer one request on one series. */
export const VERBS = { infer, fit, forecast, test };

export function verbNamed(name: unknown): Verb {
  const verb = Object.values(VERBS).find((candidate) => candidate.name === name);
  if (verb) return verb;
  throw new InputError({
    code: 'UNKNOWN_VERB',
    message: `There is no verb ${show(name)}.`,
    hint: suggest(String(name), Object.keys(VERBS), 'verbs'),
  });
}
