// Measures every row of test/published/rows/, and writes the tables of docs/validation.md.
import { readdirSync } from 'node:fs';
import { register } from 'node:module';
import { updateSection } from './update-section.js';

// The cases import the TypeScript source. Here they get its compiled copy.
const hook = `export const resolve = (specifier, context, next) =>
  next(specifier.replace(/^((?:\\.\\.\\/)+)bindings\\//, '$1build/lib/'), context);`;
register(`data:text/javascript,${encodeURIComponent(hook)}`);

const show = (value) => {
  if (typeof value !== 'number') return value ?? 'none';
  const short = Number(value.toPrecision(3));
  return short !== 0 && Math.abs(short) < 1e-3 ? short.toExponential() : String(short);
};
const line = (cells) => `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;

const sections = [];
for (const file of readdirSync('test/published/rows').sort()) {
  const { title, rows } = (await import(`../test/published/rows/${file}`)).default;
  console.error(title);
  const notes = [...new Set(rows.map(({ note }) => note).filter(Boolean))];
  const body = rows.map(({ source, case: name, published, limit, measure, note }) => {
    const ours = measure();
    const isMiss = typeof limit === 'number' && !(ours <= limit);
    const label = note ? `${name} [${notes.indexOf(note) + 1}]` : name;
    return line([
      source,
      label,
      show(published),
      show(ours) + (isMiss ? ', **missed**' : ''),
      show(limit),
    ]);
  });
  const table = [
    line(['Source', 'Case', 'Published', 'Ours', 'Test limit']),
    '|-|-|-|-|-|',
    ...body,
  ];
  sections.push(
    `## ${title}`,
    table.join('\n'),
    notes.map((note, i) => `${i + 1}. ${note}`).join('\n'),
  );
}
await updateSection('docs/validation.md', sections.join('\n\n'));
