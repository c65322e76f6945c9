// The speed-ups over the twins on Node, as an SVG bar chart.
import { isMiss } from './tables.js';

const [LABELS, BARS, ROW, TOP] = [470, 380, 20, 34];

const escape = (text) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');

export function drawChart({ results }) {
  const rows = results
    .filter(({ group, node }) => group === 'twins' && node)
    .sort((a, b) => b.node.ratio - a.node.ratio);
  const longest = Math.min(Math.ceil(rows[0].node.ratio), 8);
  const x = (ratio) => (LABELS + (BARS * Math.min(ratio, longest)) / longest).toFixed(1);
  const [width, height] = [LABELS + BARS + 50, TOP + ROW * rows.length + 10];
  const bars = rows.map((result, i) => {
    const { ratio } = result.node;
    const y = TOP + ROW * i;
    const colour = isMiss(result) ? '#c2571a' : '#2468a2';
    const end = x(Math.max(ratio, result.target));
    return `<text x="${LABELS - 8}" y="${y + 12}" text-anchor="end">${escape(result.name)}</text>
<path d="M${LABELS} ${y + 8}H${x(ratio)}" stroke="${colour}" stroke-width="13"/>
<path d="M${x(result.target)} ${y}v16" stroke="#111" stroke-width="2"/>
<text x="${end}" dx="6" y="${y + 12}">${ratio.toFixed(1)}</text>`;
  });
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${height}" font-family="sans-serif" font-size="11">
<rect width="100%" height="100%" fill="#fff"/>
<text x="${width / 2}" y="18" text-anchor="middle" font-size="13">Speed-up over tuned JavaScript on Node. A tick marks the target; orange misses it.</text>
${bars.join('\n')}
</svg>
`;
}
