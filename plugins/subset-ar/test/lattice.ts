/** The recursion for one series as the thesis states it, on the error series themselves: the oracle for the fast form. */
export function plainLattice(x, lags, rule) {
  const n = x.length;
  const sum = (from, term) => x.reduce((total, _, t) => (t >= from ? total + term(t) : total), 0);
  const cell = (points) => {
    if (points.length === 1) {
      const g0 = sum(0, (t) => x[t] ** 2) / n;
      return { phi: [], psi: [], u: g0, v: g0, e: x, b: x };
    }
    const { phi, u, e } = cell(points.slice(0, -1));
    const { psi, v, b: earlier } = cell(points.slice(1));
    const span = points.at(-1) - points[0];
    const b = x.map((_, t) => earlier[t - (points[1] - points[0])]);
    const [ee, eb, bb] = [(t) => e[t] ** 2, (t) => e[t] * b[t], (t) => b[t] ** 2].map((term) =>
      sum(span, term),
    );
    const forward = {
      burg: (u * (u + v) * eb) / (u * u * bb + v * v * ee),
      'vieira-morf': (Math.sqrt(u / v) * eb) / Math.sqrt(ee * bb),
      'nuttall-strand': (2 * u * eb) / (v * ee + u * bb),
    }[rule];
    const backward = (v * forward) / u;
    return {
      phi: [...phi.map((value, a) => value - forward * psi.at(-1 - a)), forward],
      psi: [...psi.map((value, a) => value - backward * phi.at(-1 - a)), backward],
      u: u - forward * forward * v,
      v: v - backward * backward * u,
      e: e.map((value, t) => value - forward * b[t]),
      b: b.map((value, t) => value - backward * e[t]),
    };
  };
  const { phi, u } = cell([0, ...lags]);
  return { coefficients: phi, sigma: u };
}
