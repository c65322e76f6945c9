import { checkNumber, checkSamples, isSamples } from '../../core/check.js';
import { brief } from '../../core/describe.js';
import { invalid } from '../../core/error.js';

/** Reads `method.radius`: one for each of the named axes, or one for all. */
export function readRadii(
  value: unknown,
  axes: Record<string, Float64Array>,
): number[] | undefined {
  if (value === undefined) return undefined;
  const names = Object.keys(axes);
  const alignedWith: [string, number] = [`[${names.join(', ')}]`, names.length];
  const radii = isSamples(value)
    ? Array.from(checkSamples('method.radius', value, { min: 0, alignedWith }))
    : names.map(() => checkNumber('method.radius', value, { min: 0 }));
  names.forEach((name, i) => {
    const span = axes[name][axes[name].length - 1] - axes[name][0];
    if (radii[i] <= span) return;
    throw invalid(
      `method.radius is ${brief(radii[i])} for ${name}, which spans only ${brief(span)}. ` +
        `Give ${alignedWith[0]}, each in its own unit.`,
    );
  });
  return radii;
}
