// The parts of (ar + i ai)(br + i bi), in each lane.
import { addProduct, mul, subProduct } from './lanes';


@inline
export function realProduct(ar: v128, ai: v128, br: v128, bi: v128): v128 {
  return subProduct(mul(ar, br), ai, bi);
}


@inline
export function imaginaryProduct(ar: v128, ai: v128, br: v128, bi: v128): v128 {
  return addProduct(mul(ar, bi), ai, br);
}
