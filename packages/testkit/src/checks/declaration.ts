import { parseMethod } from '@lagkit/core';
import { demand, type Rule } from './rule.js';

export const declarationRules: Rule[] = [
  {
    id: 'declaration',
    name: 'is fully declared',
    check({ info, bench }) {
      demand(/^[a-z][a-z0-9]*(-[a-z0-9]+)*$/.test(info.id), 'An id is lower-case words joined by hyphens.');
      demand(info.summary.endsWith('.') && info.source, 'A method needs a summary sentence and a source.');
      for (const { name, description } of info.options)
        demand(description, `Option "${name}" has no description.`);
      const example = parseMethod(info.example);
      demand(example.id === info.id, `The example names ${example.id}.`);
      for (const name of Object.keys(example.options))
        demand(
          info.options.some((option) => option.name === name),
          `The example has an unknown option, "${name}".`,
        );
      demand(
        bench.plugin.url,
        'The plugin has no url, so its methods cannot use threads. Set it to import.meta.url.',
      );
    },
  },
];
