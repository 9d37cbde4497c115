import { InputError } from '../errors.js';

/** An optional member of an estimator or resampler, which the caller has declared that it needs. */
export function capability<Owner extends object, Name extends keyof Owner & string>(
  owner: Owner | undefined,
  name: Name,
): NonNullable<Owner[Name]> {
  const found = owner?.[name];
  if (found !== undefined && found !== null) return found;
  throw new InputError({
    code: 'MISSING_CAPABILITY',
    message: `A method in this pipeline uses "${name}", which its collaborator does not offer.`,
    hint: `Choose a method whose description lists "${name}" among what it offers.`,
  });
}

/** Computes a value on first use, and keeps it: for a capability that not every pipeline needs. */
export function once<T>(compute: () => T): () => T {
  let kept: { value: T } | undefined;
  return () => (kept ??= { value: compute() }).value;
}
