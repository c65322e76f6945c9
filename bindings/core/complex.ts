export interface Complex {
  re: number;
  im: number;
}

export const complex = (re: number, im = 0): Complex => ({ re, im });

export const plus = (a: Complex, b: Complex): Complex => complex(a.re + b.re, a.im + b.im);

export const minus = (a: Complex, b: Complex): Complex => complex(a.re - b.re, a.im - b.im);

export const scaled = (a: Complex, factor: number): Complex =>
  complex(a.re * factor, a.im * factor);

export const squaredModulus = ({ re, im }: Complex): number => re * re + im * im;

export function times(a: Complex, b: Complex): Complex {
  return complex(a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re);
}

export function over(a: Complex, b: Complex): Complex {
  return scaled(times(a, complex(b.re, -b.im)), 1 / squaredModulus(b));
}

export function exponential({ re, im }: Complex): Complex {
  const size = Math.exp(re);
  return complex(size * Math.cos(im), size * Math.sin(im));
}

/** The root whose real part is not negative. */
export function squareRoot(a: Complex): Complex {
  const larger = Math.sqrt((Math.sqrt(squaredModulus(a)) + Math.abs(a.re)) / 2);
  if (larger === 0) return complex(0);
  const smaller = a.im / (2 * larger);
  return a.re >= 0
    ? complex(larger, smaller)
    : complex(Math.abs(smaller), a.im < 0 ? -larger : larger);
}
