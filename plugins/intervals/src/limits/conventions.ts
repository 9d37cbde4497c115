import { option } from '@lagkit/core';
import { QUANTILE_RULES, type QuantileRule } from './replicate-quantile.js';

/** The small choices on which bootstrap software differs. */
export interface Conventions {
  readonly quantileRule: QuantileRule;
  readonly ties: 'half' | 'strict';
  readonly biasCorrect: boolean;
  readonly sdDivisor: 'B-1' | 'B';
  readonly scale: 'se' | 'replicates';
  readonly acceleration: number | 'influence' | 'block-jackknife' | 'jackknife';
}

const OURS: Conventions = {
  quantileRule: 'boot',
  ties: 'half',
  biasCorrect: true,
  sdDivisor: 'B-1',
  scale: 'se',
  acceleration: 'influence',
};

const PRESETS = {
  r: { ties: 'strict' },
  scipy: { quantileRule: 'type7', acceleration: 'jackknife' },
  arch: {
    quantileRule: 'type7',
    ties: 'strict',
    biasCorrect: false,
    sdDivisor: 'B',
    scale: 'replicates',
    acceleration: 'jackknife',
  },
} satisfies Record<string, Partial<Conventions>>;
type Preset = keyof typeof PRESETS;

export const presetOption = <const Name extends Preset>(...names: Name[]) =>
  option.choice("Takes another program's conventions for the options that are not given.", names);

export const quantileRuleOption = option.choice(
  "How a quantile is read off the replicates: by default as in R's boot, or a type of Hyndman and Fan (1996).",
  QUANTILE_RULES,
);

type Chosen = Partial<Conventions> & { readonly preset?: Preset };

/** The named conventions: as given, or else the preset's, or else ours. They are recorded in the pipeline. */
export function conventionsOf<Name extends keyof Conventions>(
  {
    options,
    settle,
  }: { readonly options: Chosen; settle(options: Partial<Pick<Conventions, NoInfer<Name>>>): void },
  ...names: Name[]
): Pick<Conventions, Name> {
  const defaults = { ...OURS, ...(options.preset && PRESETS[options.preset]) };
  const chosen = Object.fromEntries(names.map((name) => [name, options[name] ?? defaults[name]])) as Pick<
    Conventions,
    Name
  >;
  settle(chosen);
  return chosen;
}
