import { InputError } from './errors.js';
import { isRecord } from './records.js';
import { show } from './wording.js';

/** The version of the JSON in which pipelines and results are stored. */
export const FORMAT = 1;

function badPipeline(found: unknown): InputError {
  return new InputError({
    code: 'BAD_PIPELINE',
    message: `A saved pipeline must be an object, but this is ${show(found)}.`,
    hint: 'Give a result, its "pipeline", or a request such as { "estimator": "mean", "seed": 1 }.',
  });
}

/**
 * The request in something stored: a result, a file with a `pipeline`, or a pipeline alone. One written by hand
 * may leave its verb out, which is then read from what it holds. The verb checks the rest.
 */
export function openPipeline(saved: unknown): Record<string, unknown> & { readonly verb: unknown } {
  if (!isRecord(saved)) throw badPipeline(saved);
  const { format = FORMAT, ...rest } = saved;
  if (format !== FORMAT) {
    throw new InputError({
      code: 'UNKNOWN_FORMAT',
      message: `This was saved in format ${show(format)}, and this version of lagkit reads format ${FORMAT}.`,
      hint: 'Upgrade lagkit.',
    });
  }
  const pipeline = 'pipeline' in rest ? rest.pipeline : rest;
  if (!isRecord(pipeline)) throw badPipeline(pipeline);
  const implied = 'test' in pipeline ? 'test' : 'horizon' in pipeline ? 'forecast' : 'infer';
  return { ...pipeline, verb: pipeline.verb ?? implied };
}
