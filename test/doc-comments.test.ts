// What an editor shows for the public names, read from the built declaration files.
import { join, normalize } from 'node:path';
import ts from 'typescript';
import { printed, ROOT, runNode } from './support/child';

const DIST = join(ROOT, 'dist');
const ENTRIES = ['big-number', 'openssl', 'srp6', 'world', 'parity'];

const paths = ENTRIES.map((entry) => join(DIST, entry, 'index.d.ts'));
const program = ts.createProgram(paths, { types: [], noLib: true });
const checker = program.getTypeChecker();

const resolveAlias = (symbol) =>
  symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;

const exported = new Set(
  paths
    .map((path) => checker.getSymbolAtLocation(program.getSourceFile(path)))
    .flatMap((entry) => checker.getExportsOfModule(entry).map(resolveAlias)),
);

/** A syntax node and all nodes inside it, except for private members. */
function subtree(node) {
  if (ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Private) return [];
  const nodes = [node];
  ts.forEachChild(node, (child) => void nodes.push(...subtree(child)));
  return nodes;
}

const declarations = [...exported].flatMap((symbol) => symbol.declarations);
const publicNodes = declarations.flatMap(subtree);
const members = publicNodes.filter((node) => ts.isTypeElement(node) || ts.isClassElement(node));

const nameOf = (node) =>
  `${node.getSourceFile().fileName.split('/dist/')[1]}: ${node.name?.getText() ?? node.getText()}`;

test('every public name and field has a doc comment', () => {
  const named = [...declarations, ...members].filter((node) => node.name);
  const hasComment = (node) => ts.getJSDocCommentsAndTags(node).length > 0;
  expect(named.length).toBeGreaterThan(300);
  expect(named.filter((node) => !hasComment(node)).map(nameOf)).toEqual([]);
});

test('every type in a public signature is exported', () => {
  const isOurs = ({ declarations: [node] = [] }) =>
    node &&
    !ts.isTypeParameterDeclaration(node) &&
    normalize(node.getSourceFile().fileName).startsWith(DIST);
  const used = publicNodes
    .map((node) => node.typeName ?? node.qualifier ?? node.expression) // `T`, `import().T`, `extends T`
    .filter(Boolean)
    .flatMap((name) => checker.getSymbolAtLocation(name) ?? [])
    .map(resolveAlias)
    .filter(isOurs);
  const missing = new Set(used.filter((symbol) => !exported.has(symbol)).map(({ name }) => name));
  // lib/core/buffers.ts says why NewBuffer is defined through a private name.
  expect([...missing]).toEqual(['OwnedBuffer']);
});

// In an example, a line `expression; // result` says what util.inspect prints for the expression.
// A BigNumber may be written as its value alone.
test('every @example gives the results that its comments say', () => {
  const examples = [...declarations, ...members].flatMap((node) =>
    ts
      .getJSDocTags(node)
      .filter(({ tagName }) => tagName.text === 'example')
      .map(({ comment }) => ts.getTextOfJSDocComment(comment)),
  );
  const CHECKED_LINE = /^(?!const |let |\s|\/\/)(.+?);? \/\/ (.*)$/gm;
  const toCheck = (_line, expression, result) => `check(${expression}, ${JSON.stringify(result)});`;
  const script = `
    for (const entry of ['', '/openssl', '/srp6', '/world', '/parity'])
      Object.assign(globalThis, require('openssl-bignumber' + entry));
    function check(value, expected) {
      const actual = require('node:util').inspect(value, { breakLength: Infinity });
      if (![actual, actual.replace(/BigNumber\\((-?\\d+)\\)/g, '$1')].includes(expected))
        console.log('expected', expected, 'but got', actual);
    }
    (async () => {
      ${examples.map((code) => `{\n${code.replace(CHECKED_LINE, toCheck)}\n}`).join('\n')}
      console.log('done');
    })();`;
  expect(examples.length).toBeGreaterThan(40);
  expect(examples.filter((code) => !code.match(CHECKED_LINE))).toEqual([]);
  expect(runNode(['-e', script])).toEqual(printed('done'));
});
