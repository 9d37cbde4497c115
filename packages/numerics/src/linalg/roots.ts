import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { companionMatrix, orderOf, type VarModel } from '../autoregression/model.js';

/** The moduli of the companion matrix's eigenvalues, descending, in O((d p)^3). The columns' units are taken out first. */
export function rootModuli(model: VarModel): Float64Array {
  const d = model.mean.length;
  const size = d * orderOf(model);
  const unit = (i: number): number => Math.sqrt(model.sigma[(i % d) * (d + 1)]);
  const balanced = companionMatrix(model).map((entry, i) => (entry * unit(i)) / unit(Math.floor(i / size)));
  const { realEigenvalues, imaginaryEigenvalues } = new EigenvalueDecomposition(
    Matrix.from1DArray(size, size, Array.from(balanced)),
  );
  return Float64Array.from(realEigenvalues, (real, i) => Math.hypot(real, imaginaryEigenvalues[i]))
    .sort()
    .reverse();
}
