import { readFileSync } from 'node:fs';
import manifest from '../../package.json' with { type: 'json' };

export const ROLES = ['estimator', 'resampler', 'interval'] as const;

export interface Blueprint {
  /** The package's name. */
  readonly name: string;
  readonly id: string;
  readonly role: (typeof ROLES)[number];
  /** How the package is to depend on one of lagkit's. */
  sourceOf(name: string): string;
}

const json = (value: object): string => `${JSON.stringify(value, null, 2)}\n`;

/** The role at its end keeps the name clear of reserved words and of the imports. */
function functionName({ id, role }: Blueprint): string {
  return (id.endsWith(role) ? id : `${id}-${role}`).replace(/-(.)/g, (_, letter: string) =>
    letter.toUpperCase(),
  );
}

function packageJson({ name, role, sourceOf }: Blueprint): string {
  const ours = ['block-bootstrap', 'core', 'intervals', 'numerics', 'statistics', 'testkit'].map(
    (folder) => `@lagkit/${folder}`,
  );
  return json({
    name,
    version: '0.1.0',
    description: `A lagkit plugin with one ${role}`,
    keywords: ['lagkit-plugin'],
    type: 'module',
    exports: { '.': { types: './dist/index.d.ts', default: './dist/index.js' } },
    files: ['dist'],
    scripts: { build: 'tsc', prepare: 'tsc', test: 'tsc && node --test' },
    peerDependencies: { '@lagkit/core': `^${manifest.version}` },
    devDependencies: {
      ...Object.fromEntries(ours.map((each) => [each, sourceOf(each)])),
      typescript: '~6.0',
    },
  });
}

const TSCONFIG = {
  compilerOptions: {
    target: 'ES2023',
    module: 'NodeNext',
    strict: true,
    declaration: true,
    skipLibCheck: true,
    rootDir: 'src',
    outDir: 'dist',
  },
  include: ['src'],
};

const index = ({ name }: Blueprint, method: string): string => `import { definePlugin } from '@lagkit/core';
import { ${method} } from './method.js';

export { ${method} };

// The url lets worker threads load the plugin.
export default definePlugin({ name: '${name}', url: import.meta.url, methods: [${method}] });
`;

const tests = (
  { id, role }: Blueprint,
  method: string,
): string => `import blocks from '@lagkit/block-bootstrap';
import { createKit } from '@lagkit/core';
import intervals from '@lagkit/intervals';
import statistics from '@lagkit/statistics';
import { conformanceChecks } from '@lagkit/testkit';
import assert from 'node:assert/strict';
import { test } from 'node:test';
import plugin, { ${method} } from '../dist/index.js';

const plugins = [statistics, blocks, intervals];
const request = { ${[role !== 'resampler' && "resampler: 'iid'", role !== 'interval' && "interval: 'percentile'"].filter(Boolean).join(', ')} };

for (const { name, run } of conformanceChecks(plugin, { plugins, usage: { '${id}': { request } } })) test(name, run);

test('the interval of a symmetric sample holds its centre', async () => {
  const data = [3, 8, 1, 6, 10, 5, 2, 9, 4, 7, 11, 0];
  const kit = createKit({ plugins: [...plugins, plugin] });
  const { estimates } = await kit.infer(data, { ...request, ${role}: ${method}(), seed: 1 });
  assert.equal(estimates[0].value, 5.5);
  assert.ok(estimates[0].lower < 5.5 && estimates[0].upper > 5.5);
});
`;

const readme = ({ name, id, role }: Blueprint, method: string): string => `# ${name}

A lagkit plugin with one ${role}, \`${id}\`, in \`src/method.ts\`.

\`\`\`sh
npm install   # builds too
npm test
lagkit ci data.csv --plugin . --${role} ${id}
\`\`\`

\`\`\`js
import { createKit } from 'lagkit';
import plugin, { ${method} } from '${name}';

const kit = createKit({ plugins: [plugin] });
const result = await kit.infer([3, 8, 1, 6, 10, 5, 2, 9, 4, 7, 11, 0], { ${role}: ${method}() });
\`\`\`

The development dependencies point to the copy of lagkit that wrote this package.
`;

/** The text of each file of a new plugin, by path. */
export function pluginFiles(blueprint: Blueprint): Record<string, string> {
  const method = functionName(blueprint);
  const template = readFileSync(new URL(`../templates/${blueprint.role}.ts`, import.meta.url), 'utf8');
  return {
    'package.json': packageJson(blueprint),
    'tsconfig.json': json(TSCONFIG),
    '.gitignore': 'node_modules/\ndist/\n',
    'README.md': readme(blueprint, method),
    'src/index.ts': index(blueprint, method),
    'src/method.ts': template.replaceAll('myMethod', method).replaceAll('my-method', blueprint.id),
    'test/plugin.test.js': tests(blueprint, method),
  };
}
