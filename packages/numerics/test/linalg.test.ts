import { determinant, inverse, Matrix } from 'ml-matrix';
import * as linalg from '../src/linalg/index.js';

const filled = (rows, columns, salt) =>
  Matrix.from1DArray(
    rows,
    columns,
    Array.from({ length: rows * columns }, (_, i) => Math.sin(salt + i * i)),
  );
const flat = (matrix) => Float64Array.from(matrix.to1DArray());
const blank = (size) => new Float64Array(size);
const expectSame = (actual, matrix) =>
  flat(matrix).forEach((value, i) => expect(actual[i]).toBeCloseTo(value, 9));

const [a, b, square] = [filled(2, 3, 1), filled(3, 4, 2), filled(3, 3, 3)];
const definite = b.mmul(b.transpose());

test('products and transposes agree with ml-matrix', () => {
  expectSame(linalg.multiply(flat(a), flat(b), blank(8), 2, 3, 4), a.mmul(b));
  expectSame(linalg.multiplyByTranspose(flat(a), flat(b.transpose()), blank(8), 2, 3, 4), a.mmul(b));
  expectSame(linalg.transpose(flat(a), blank(6), 2, 3), a.transpose());
  expectSame(linalg.symmetrise(flat(square), 3), Matrix.add(square, square.transpose()).div(2));
  expect(linalg.quadraticForm(Float64Array.of(1, 2, 3, 4), 2, Float64Array.of(1, -2))).toBe(7);
});

test('solveInPlace solves, and judges singularity whatever the units', () => {
  const x = flat(b);
  expect(linalg.solveInPlace(flat(square), 3, x, 4)).toBe(true);
  expectSame(x, inverse(square).mmul(b));

  const units = Matrix.diag([1e-20, 1, 1e20]);
  const solvable = (matrix) => linalg.solveInPlace(flat(units.mmul(matrix).mmul(units)), 3, blank(3));
  expect(solvable(definite)).toBe(true);
  expect(solvable(a.transpose().mmul(a))).toBe(false);
});

test('a Cholesky factor gives the inverse, solutions and the determinant', () => {
  const factor = flat(definite);
  linalg.choleskyInPlace(factor, 3);
  expectSame(linalg.choleskyInverse(factor, 3, blank(9)), inverse(definite));
  expect(linalg.choleskyLogDeterminant(factor, 3)).toBeCloseTo(Math.log(determinant(definite)), 10);
  const x = Float64Array.of(1, 0, 0);
  linalg.solveCholesky(factor, 3, x);
  expectSame(x, inverse(definite).getColumnVector(0));
});

test('symmetric powers square back, and refuse an indefinite matrix', () => {
  const root = blank(9);
  expect(linalg.symmetricPower(flat(definite), 3, -0.5, root, blank(9))).toBe(true);
  expectSame(linalg.multiply(root, root, blank(9), 3), inverse(definite));
  expect(linalg.symmetricPower(Float64Array.of(1, 2, 2, 1), 2, 0.5, root, blank(4))).toBe(false);
});
