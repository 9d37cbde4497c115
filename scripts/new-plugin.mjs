// Starts a built-in plugin and registers it with the command: npm run new-plugin -- FOLDER "What it holds"
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';

const [folder = '', description] = process.argv.slice(2);
const home = `plugins/${folder}`;
if (!/^[a-z][a-z0-9]*(-[a-z0-9]+)*$/.test(folder) || !description || existsSync(home)) {
  console.error('Name a plugin that does not exist yet: npm run new-plugin -- my-methods "What it holds"');
  process.exit(2);
}
const name = `@lagkit/${folder}`;
// The suffix keeps a folder such as var from making a reserved word.
const variable = `${folder}${folder.includes('-') ? '' : '-plugin'}`.replace(/-(.)/g, (_, letter) =>
  letter.toUpperCase(),
);
const read = (path) => readFileSync(path, 'utf8');
const json = (value) => `${JSON.stringify(value, null, 2)}\n`;

function write(path, text) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}

/** Adds a line among those that match, in order of the key that the pattern captures. */
function insertSorted(path, pattern, line) {
  const lines = read(path).split('\n');
  const keyOf = (text) => pattern.exec(text)?.[1];
  const next = lines.findIndex((text) => keyOf(text) > keyOf(line));
  lines.splice(next < 0 ? lines.findLastIndex(keyOf) + 1 : next, 0, line);
  write(path, lines.join('\n'));
}

const model = JSON.parse(read('plugins/trend/package.json'));
const range = `^${model.version}`;
write(
  `${home}/package.json`,
  json({ ...model, name, description, dependencies: { '@lagkit/core': range, '@lagkit/numerics': range } }),
);
write(
  `${home}/README.md`,
  `# ${name}\n\n${description}.\n\n\`\`\`text\nnpm install @lagkit/core ${name}\n\`\`\`\n`,
);
write(
  `${home}/src/index.ts`,
  `import { definePlugin } from '@lagkit/core';

export default definePlugin({ name: '${name}', url: import.meta.url, methods: [] });
`,
);
write(
  `${home}/test/conformance.test.ts`,
  `import { test } from '@jest/globals';
import blocks from '@lagkit/block-bootstrap';
import intervals from '@lagkit/intervals';
import statistics from '@lagkit/statistics';
import plugin from '${name}';
import { conformanceChecks } from '@lagkit/testkit';

for (const { name, run } of conformanceChecks(plugin, { plugins: [statistics, blocks, intervals] }))
  test(name, run);
`,
);

const cli = 'packages/cli';
insertSorted(`${cli}/package.json`, /^ {4}"(@lagkit\/[^"]+)":/, `    "${name}": "${range}",`);
insertSorted(`${cli}/src/index.ts`, /^export \* from '(.+)'/, `export * from '${name}';`);
insertSorted(`${cli}/src/plugins.ts`, /^import .* from '(.+)'/, `import ${variable} from '${name}';`);
write(`${cli}/src/plugins.ts`, read(`${cli}/src/plugins.ts`).replace(/^\];/m, `  ${variable},\n];`));
console.log(`Wrote and registered ${home}. Run npm install to link and build it.`);
