// Loads the packed command that scripts/bundle-command.mjs writes.
const { existsSync, readFileSync, writeFileSync } = require('node:fs');
const { join } = require('node:path');
const { pathToFileURL } = require('node:url');
const { Script } = require('node:vm');

const root = join(__dirname, '..');
const filename = join(root, 'dist', 'command.cjs');
const compiled = join(root, 'dist', 'command.v8');

/** Commander asks for child_process, which is slow to load, for a feature that lagkit does not use. */
const requireLazily = (name) =>
  name === 'node:child_process' ? new Proxy({}, { get: (_, key) => require(name)[key] }) : require(name);

/** Another version of Node rejects the compiled code, and compiles the source as usual. */
exports.load = () => {
  const source = readFileSync(filename, 'latin1');
  const script = new Script(source, {
    filename,
    cachedData: existsSync(compiled) ? readFileSync(compiled) : undefined,
  });
  const command = {};
  script.runInThisContext()(command, requireLazily, `${pathToFileURL(root).href}/`, (url) => import(url));
  return { main: command.exports.main, script };
};

exports.saveCode = (script) => writeFileSync(compiled, script.createCachedData());
