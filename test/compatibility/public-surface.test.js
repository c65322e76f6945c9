// A program written against a release must keep working. Update these snapshots only to add.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import ts from 'typescript';
import { expect, test } from 'vitest';

/** The declarations without comments, sorted, so that moving one changes nothing. */
function declarationsOf(path) {
  const file = ts.createSourceFile(path, readFileSync(path, 'utf8'), ts.ScriptTarget.Latest);
  const printer = ts.createPrinter({ removeComments: true });
  const print = (node) => printer.printNode(ts.EmitHint.Unspecified, node, file);
  const lines = file.statements.flatMap((statement) =>
    ts.isExportDeclaration(statement)
      ? statement.exportClause.elements.map((element) => `export ${print(element)}`)
      : print(statement),
  );
  return `${lines.sort().join('\n')}\n`;
}

const help = (...args) =>
  execFileSync(process.execPath, ['dist/cli.js', ...args, '--help'], { encoding: 'utf8' });

test.each(['index', 'io'])('the declarations of dist/%s', async (entry) => {
  await expect(declarationsOf(`dist/${entry}.d.ts`)).toMatchFileSnapshot(`${entry}.snapshot.txt`);
});

test('the commands and their flags', async () => {
  const commands = [...help().matchAll(/^ {2}([a-z-]+) \[options\]/gm)].map((match) => match[1]);
  const flags = commands.flatMap((command) =>
    [...help(command).matchAll(/^ {2}((?:-\w, )?--[\w-]+(?: <\S+>)?)/gm)].map(
      (match) => `${command} ${match[1]}\n`,
    ),
  );
  await expect(flags.sort().join('')).toMatchFileSnapshot('flags.snapshot.txt');
});
