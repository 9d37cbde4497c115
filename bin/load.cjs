// Loads the packed command that scripts/bundle-command.mjs writes.
const { existsSync, readFileSync, writeFileSync } = require('node:fs');
const { join } = require('node:path');
const { pathToFileURL } = require('node:url');
const { Script } = require('node:vm');

const root = join(__dirname, '..');
const filename = join(root, 'dist', 'command.cjs');
const compiled = join(root, 'dist', 'command.v8');

/** Another version of Node rejects the compiled code, and compiles the source as usual. */
exports.load = () => {
  const source = `(function (module, require, LAGKIT_HOME, importModule) {${readFileSync(filename, 'utf8')}\n})`;
  const script = new Script(source, {
    filename,
    cachedData: existsSync(compiled) ? readFileSync(compiled) : undefined,
  });
  const command = {};
  script.runInThisContext()(command, require, `${pathToFileURL(root).href}/`, (url) => import(url));
  return { main: command.exports.main, script };
};

exports.saveCode = (script) => writeFileSync(compiled, script.createCachedData());
