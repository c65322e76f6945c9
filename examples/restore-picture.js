// Blurs a generated picture, adds noise, and restores it.
// `node examples/restore-picture.js out.png` also saves the three pictures side by side.
import { writeFileSync } from 'node:fs';
import { encode } from 'fast-png';
import { backwardDiffusion } from 'wellposed';

const SIZE = 256;
const BLUR = 3; // standard deviation, in pixels

function shade(x, y) {
  const radius = Math.hypot(x - 80, y - 84);
  if (radius < 60) return Math.sin(9 * Math.atan2(y - 84, x - 80)) > 0 ? 215 : 40;
  if (Math.abs(x - 196) < 38 && Math.abs(y - 84) < 58) {
    return Math.hypot((x % 12) - 6, (y % 12) - 6) < 4 ? 215 : 40;
  }
  if (Math.abs(x - 128) < 108 && Math.abs(y - 200) < 32) {
    return Math.sin(0.22 * x + 0.0009 * x * x) > 0 ? 215 : 40;
  }
  return 120;
}
const original = new Float64Array(SIZE * SIZE).map((_, k) => shade(k % SIZE, Math.floor(k / SIZE)));

/** Blurs the rows, mirrored at their ends, and returns them as columns. */
function blurAndTranspose(data) {
  const weights = Array.from({ length: 31 }, (_, i) => Math.exp(-0.5 * ((i - 15) / BLUR) ** 2));
  const total = weights.reduce((sum, weight) => sum + weight);
  const mirror = (i) => Math.min(Math.max(i, -1 - i), 2 * SIZE - 1 - i);
  return data.map((_, k) => {
    const [row, column] = [k % SIZE, Math.floor(k / SIZE)];
    let sum = 0;
    for (let i = 0; i < 31; i++) sum += weights[i] * data[row * SIZE + mirror(column + i - 15)];
    return sum / total;
  });
}

// Rounding to whole grey levels is the noise.
const blurred = blurAndTranspose(blurAndTranspose(original)).map(Math.round);

const { values, resolution, diagnostics } = backwardDiffusion({
  values: { data: blurred, width: SIZE, height: SIZE },
  dx: 1,
  diffusivity: BLUR ** 2 / 2,
  elapsed: 1,
});

const error = (data) =>
  Math.sqrt(data.reduce((sum, value, k) => sum + (value - original[k]) ** 2, 0) / data.length);
console.log(`Noise found: ${diagnostics.noise.toFixed(2)} grey levels`);
console.log(`Smallest feature resolved: ${resolution.toFixed(1)} pixels`);
console.log(
  `Rms error: ${error(blurred).toFixed(1)} blurred, ${error(values.data).toFixed(1)} restored`,
);

if (process.argv[2]) {
  const pictures = [original, blurred, values.data];
  const width = 3 * SIZE;
  const data = new Uint8ClampedArray(width * SIZE).map((_, k) => {
    const picture = pictures[Math.floor((k % width) / SIZE)];
    return picture[Math.floor(k / width) * SIZE + (k % SIZE)];
  });
  writeFileSync(process.argv[2], encode({ width, height: SIZE, data, channels: 1 }));
}
