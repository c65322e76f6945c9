// Writes docs/api.md from the TSDoc of both entries: each function, then each type once.
import { Application, ReflectionKind } from 'typedoc';
import { updateSection } from './update-section.js';

const app = await Application.bootstrap({
  entryPoints: ['bindings/index.ts', 'bindings/io/index.ts'],
  sort: ['source-order'],
  logLevel: 'Error',
});
const project = await app.convert();
if (!project) process.exit(1);

const join = (parts = []) => parts.map(({ text }) => text).join('');
const summaryOf = (item) => join(item.comment?.summary).replaceAll(/\s*\n\s*/g, ' ');
const link = (type) =>
  type?.reflection && type.type === 'reference' && !type.refersToTypeParameter
    ? `[\`${type}\`](#${type.name.toLowerCase()})`
    : `\`${type}\``;

function describeFunction({ name, signatures }) {
  const forms = signatures.map((signature) => {
    const parameters = signature.parameters.map((one) => `${one.name}: ${link(one.type)}`);
    const example = join(signature.comment?.getTag('@example')?.content);
    return [`(${parameters.join(', ')}) → ${link(signature.type)}`, summaryOf(signature), example];
  });
  return [`### ${name}`, ...forms.flat()];
}

function describeMember(member) {
  const [call] = member.signatures ?? [];
  const name = call
    ? `${member.name}(${call.parameters.map((one) => one.name).join(', ')})`
    : member.name;
  const text = summaryOf(call ?? member);
  return `- \`${name}${member.flags.isOptional ? '?' : ''}\`: ${link(call?.type ?? member.type)}${text && `. ${text}`}`;
}

const listMembers = (members) =>
  members
    .filter((member) => !member.flags.isExternal && !member.kindOf(ReflectionKind.Constructor))
    .map(describeMember)
    .join('\n');

/** A union of object types, such as a list of methods, is shown one alternative at a time. */
function describeAlias(type) {
  const parts = type.types ?? [type];
  if (!parts.some((part) => part.declaration?.children))
    return [parts.map(link).join(type.type === 'union' ? ' or ' : ' and ')];
  return parts.flatMap((part, i) => [
    i === 0 ? '' : type.type === 'union' ? 'or' : 'and',
    part.declaration?.children ? listMembers(part.declaration.children) : link(part),
  ]);
}

const describeType = (item) => [
  `### ${item.name}`,
  summaryOf(item),
  ...(item.children ? [listMembers(item.children)] : describeAlias(item.type)),
];

const byName = (a, b) => a.name.localeCompare(b.name, 'en');
const isFunction = (item) => item.kindOf(ReflectionKind.Function);
const [main, io] = ['index', 'io'].map((name) =>
  project.getChildByName(name).children.toSorted(byName),
);
const blocks = [
  '## Functions',
  ...main.filter(isFunction).flatMap(describeFunction),
  '## Functions of `wellposed/io`',
  ...io.filter(isFunction).flatMap(describeFunction),
  '## Types',
  ...[...main, ...io]
    .filter((item) => !isFunction(item))
    .toSorted(byName)
    .flatMap(describeType),
];
await updateSection('docs/api.md', blocks.filter(Boolean).join('\n\n'));
