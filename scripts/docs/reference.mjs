import { factsOf, writtenDefault } from '@lagkit/cli/method-facts';
import { code, groupBy, plain, table } from './markdown.mjs';

const NOTE = '<!-- Written by npm run docs, from the declarations. -->';
const HEADINGS = {
  estimator: 'Estimators',
  resampler: 'Resamplers',
  interval: 'Interval methods',
  test: 'Tests',
};
const pageOf = (plugin) => `methods/${plugin.replace('@lagkit/', '')}.md`;

function section(info) {
  const facts = factsOf(info).map(
    ([label, text]) => `- ${label}: ${label === 'example' ? code(text) : plain(text)}`,
  );
  const options = info.options.map((option) => [
    code(option.name),
    option.required ? 'required' : option.default === undefined ? '' : code(writtenDefault(option)),
    plain(option.description),
    plain(option.expects),
  ]);
  return [
    `## ${info.id}`,
    plain(info.summary),
    [`- role: ${info.role}`, ...facts].join('\n'),
    ...(options.length > 0 ? [table(['Option', 'Default', 'Meaning', 'Must be'], options)] : []),
  ].join('\n\n');
}

function index(methods) {
  const roles = new Set([...Object.keys(HEADINGS), ...methods.map(({ role }) => role)]);
  const sections = [...roles].flatMap((role) => {
    const rows = methods
      .filter((info) => info.role === role)
      .map(({ id, plugin, summary }) => [
        `[${code(id)}](${pageOf(plugin)}#${id})`,
        plain(summary),
        code(plugin),
      ]);
    return rows.length === 0
      ? []
      : [`## ${HEADINGS[role] ?? `The role ${code(role)}`}`, table(['Method', 'Summary', 'Package'], rows)];
  });
  const opening = `Each method links to its options, assumptions and source, which ${code('lagkit describe ID')} prints too.
[Which method do I use?](choosing-methods.md) helps to choose. Methods of the roles after the tests are options of other methods.`;
  return ['# Method reference', NOTE, opening, ...sections].join('\n\n');
}

/** The pages of the method reference, by path: an index, and one page a plugin. */
export function reference(methods) {
  const pages = groupBy(methods, ({ plugin }) => plugin).map(([plugin, own]) => [
    `docs/${pageOf(plugin)}`,
    [`# ${plugin}`, NOTE, 'Part of the [method reference](../methods.md).', ...own.map(section)].join('\n\n'),
  ]);
  return { 'docs/methods.md': index(methods), ...Object.fromEntries(pages) };
}
