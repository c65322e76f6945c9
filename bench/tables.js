// A benchmark report as Markdown.

const figure = (value) => String(Number(value.toPrecision(3)));
const NAMES = { node: 'Node', deno: 'Deno', bun: 'Bun' };

/** Off Node, the target is only not to lose. */
export const isMiss = (result, runtime = 'node') =>
  result[runtime]?.ratio < (runtime === 'node' ? result.target : 1);

function verdict(result, runtime, show = (ratio) => ratio) {
  if (!result[runtime]) return 'not run';
  const text = figure(show(result[runtime].ratio));
  return isMiss(result, runtime) ? `**${text}, missed**` : text;
}

const times = ({ node }) =>
  [node?.ours, node?.baseline].map((side) => (side ? figure(side.milliseconds) : ''));
const memory = ({ node }) => (node ? node.ours.megabytes.toFixed(0) : '');
const inverse = (ratio) => 1 / ratio;

const GROUPS = {
  twins: {
    title: 'Speed-up over a pure-JS twin',
    header: ['Ours (ms)', 'Twin (ms)', 'Target', 'Node', 'Deno', 'Bun'],
    cells: (result) => [
      ...times(result),
      figure(result.target),
      ...Object.keys(NAMES).map((runtime) => verdict(result, runtime)),
    ],
  },
  peers: {
    title: 'Speed-up over other ways',
    header: ['Ours (ms)', 'Other (ms)', 'Target', 'Node'],
    cells: (result) => [...times(result), figure(result.target), verdict(result, 'node')],
  },
  costs: {
    title: 'Cost, as a multiple of another run',
    header: ['This (ms)', 'Other (ms)', 'At most', 'Multiple', 'Peak (MB)'],
    cells: (result) => [
      ...times(result),
      figure(1 / result.target),
      verdict(result, 'node', inverse),
      memory(result),
    ],
  },
};

const line = (cells) => `| ${cells.join(' | ')} |`;

export function formatTables({ processor, versions, results }) {
  const runtimes = Object.entries(versions).map(([name, version]) => `${NAMES[name]} ${version}`);
  const tables = Object.entries(GROUPS).flatMap(([group, { title, header, cells }]) => {
    const rows = results.filter((result) => result.group === group);
    if (rows.length === 0) return [];
    const body = rows.map((result) => line([result.name, ...cells(result)]));
    const rule = line(['-', ...header.map(() => '-:')]);
    return [`### ${title}`, [line(['Case', ...header]), rule, ...body].join('\n')];
  });
  return [`${processor.trim()}; ${runtimes.join(', ')}. Times are on Node.`, ...tables].join(
    '\n\n',
  );
}
