// A flame is a glowing tube, but a camera sees a filled column. This recovers the hollow.
import { abelInvert } from 'wellposed';

const [width, height, dx] = [160, 20, 0.05]; // mm
const axis = 76.4;
const emission = (r) => r * r * Math.exp(-r * r);
const sideView = (x) => Math.sqrt(Math.PI) * (x * x + 0.5) * Math.exp(-x * x);

let seed = 1;
const noise = () => (seed = (seed * 16807) % 2147483647) / 2147483647 - 0.5;
const data = Array.from(
  { length: width * height },
  (_, k) => sideView(((k % width) - axis) * dx) + 0.02 * noise(),
);

const result = abelInvert({ projection: { data, width, height }, dx });
console.log(`Axis found at column ${result.axis.toFixed(2)}, truly ${axis}`);
for (const column of [77, 86, 96, 106, 126]) {
  const r = (column - result.axis) * dx;
  const found = result.profile.data[column];
  console.log(`r = ${r.toFixed(2)} mm: ${found.toFixed(3)}, truly ${emission(r).toFixed(3)}`);
}
