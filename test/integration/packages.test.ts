import { describe, expect, test } from '@jest/globals';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { join } from 'node:path';
import { publint } from 'publint';
import { formatMessage } from 'publint/utils';
import ts from 'typescript';
import { workspaces } from '../../scripts/workspaces.mjs';
import { root } from './project.js';

function specifiersIn(path) {
  const found = [];
  (function visit(node) {
    const isDynamic = ts.isCallExpression(node) && node.expression.kind === ts.SyntaxKind.ImportKeyword;
    const target = isDynamic
      ? node.arguments[0]
      : ts.isImportTypeNode(node)
        ? node.argument.literal
        : node.moduleSpecifier;
    if (target && ts.isStringLiteral(target)) found.push(target.text);
    ts.forEachChild(node, visit);
  })(ts.createSourceFile(path, readFileSync(path, 'utf8'), ts.ScriptTarget.Latest));
  return found;
}

/** The packages that the built files import, in code or in types. */
function importsOf(folder) {
  const files = readdirSync(folder, { recursive: true }).filter((path) => /\.(js|d\.ts)$/.test(path));
  const specifiers = files.flatMap((path) => specifiersIn(join(folder, path)));
  return specifiers
    .filter((name) => !name.startsWith('.') && !isBuiltin(name))
    .map((name) => /^(@[^/]+\/)?[^/]+/.exec(name)[0]);
}

describe.each(workspaces)('%s', (folder) => {
  const pkgDir = join(root, folder);
  const manifest = JSON.parse(readFileSync(join(pkgDir, 'package.json'), 'utf8'));

  test('passes publint, and has a README', async () => {
    const { messages, pkg } = await publint({ pkgDir, level: 'warning', pack: false });
    expect(messages.map((message) => formatMessage(message, pkg, { color: false }))).toEqual([]);
    expect(manifest.files).toContain('dist');
    expect(existsSync(join(pkgDir, 'README.md'))).toBe(true);
  });

  test('declares just what it imports', () => {
    // `lagkit.carries` lists what a package installs for others to use.
    const needed = new Set([...importsOf(join(pkgDir, 'dist')), ...(manifest.lagkit?.carries ?? [])]);
    needed.delete(manifest.name);
    expect([...needed].sort()).toEqual(
      Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies }).sort(),
    );
  });
});
