const minus = (text: string): string => text.replace(/^-/, '−').replace('e+', 'e');

/** Thin spaces between the thousands of a long whole part. */
const grouped = (text: string): string =>
  text.replace(/(?<![.\d])\d{5,}/, (digits) => digits.replace(/\B(?=(\d{3})+$)/g, '\u202f'));

/** Labels for evenly spaced ticks, with the digits that tell them apart. */
export function tickLabels(ticks: number[], step: number): string[] {
  const largest = Math.max(...ticks.map(Math.abs), step);
  const [stepDigits, stepPower] = step.toExponential(1).split('e');
  const lastPlace = Number(stepPower) - (stepDigits.endsWith('0') ? 0 : 1);
  const decimals = Math.min(Math.floor(Math.log10(largest)) - lastPlace, 16);
  const isPlain = (largest >= 1e-3 && largest < 1e7) || (largest >= 1 && decimals > 4);
  return ticks.map((tick) => {
    if (isPlain) return minus(grouped(tick.toFixed(Math.max(0, -lastPlace))));
    return tick === 0 ? '0' : minus(tick.toExponential(Math.max(0, decimals)));
  });
}

/** The value under the cursor. */
export function reading(value: number | null | undefined, digits: number): string {
  if (value === null || value === undefined) return '';
  return minus(String(Number(value.toPrecision(digits))));
}
