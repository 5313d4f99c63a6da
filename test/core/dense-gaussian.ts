/**
 * An oracle that shares no code with the core. Every value of a model is written out as a linear form in independent unit shocks and
 * in the unknown first values of differenced series; conditioning is then textbook algebra on one dense covariance matrix.
 */
import { CholeskyDecomposition, Matrix, SingularValueDecomposition, solve } from 'ml-matrix';

/** A stationary start is reached by running the recursion this long beforehand. */
const BURN_IN = 350;

/** A form maps 'constant', a shock's number or an unknown's name to its weight. */
function combine(terms) {
  const form = new Map();
  for (const [weight, part] of terms) for (const [key, value] of part) form.set(key, (form.get(key) ?? 0) + weight * value);
  return form;
}

function times(a, b) {
  const product = Array(a.length + b.length - 1).fill(0);
  a.forEach((x, i) => b.forEach((y, j) => (product[i + j] += x * y)));
  return product;
}

const spaced = (terms, period) => [1, ...terms.flatMap((term) => [...Array(period - 1).fill(0), term])];
const negated = (terms) => terms.map((term) => -term);
const unit = (key) => new Map([[key, 1]]);

function levelForms(equations, columns, rows) {
  let shocks = 0;
  const shock = () => unit(shocks++);
  const parts = equations.map(({ structure: s, coefficients: c, inputs, series }) => {
    let delta = s.seasonalD ? spaced([-1], s.period) : [1];
    for (let i = 0; i < s.d; i++) delta = times(delta, [1, -1]);
    const ar = times([1, ...negated(c.ar)], spaced(negated(c.seasonalAr), s.period));
    const ma = times([c.beta0, ...c.ma], spaced(c.seasonalMa, s.period));
    const first = columns[series].findIndex((value) => value !== null);
    const given = Math.max(ar.length - 1, s.method === 'em' ? ma.length - 1 : 0, ...inputs.map(({ lag }) => lag));
    const from = s.method === 'ml' && inputs.length === 0 ? -BURN_IN : first + delta.length - 1 + given;
    return { delta, ar, ma, first, from, w: new Map(), errors: new Map() };
  });

  function modelled(i, t) {
    const { ar, ma, from, w, errors } = parts[i];
    const { structure, coefficients: c, inputs } = equations[i];
    const error = (row) => errors.get(row) ?? errors.set(row, shock()).get(row);
    if (w.has(t)) return w.get(t);
    if (t < from) return w.set(t, shock()).get(t);
    const form = combine([
      [c.intercept, unit('constant')],
      [Math.sqrt(structure.sigma), shock()],
      ...ar.flatMap((weight, lag) => (lag > 0 && weight !== 0 ? [[-weight, modelled(i, t - lag)]] : [])),
      ...ma.map((weight, lag) => [weight * Math.sqrt(c.gamma), error(t - lag)]),
      ...inputs.map(({ equation, lag }, k) => [c.cross[k], modelled(equation, t - lag)]),
    ]);
    return w.set(t, form).get(t);
  }

  return parts.map(({ delta, first, from }, i) => {
    const { centre, scale } = equations[i].transform;
    const levels = Array(first).fill(null);
    for (let t = first; t < rows; t++) {
      if (t < first + delta.length - 1) levels.push(unit(`first ${i} ${t}`));
      else
        levels.push(
          combine([
            [centre, unit('constant')],
            [scale, modelled(i, t)],
            ...delta.slice(1).map((weight, j) => [-weight, levels[t - 1 - j]]),
          ]),
        );
    }
    return { levels, from };
  });
}

function covariance(a, b) {
  let total = 0;
  for (const [key, value] of a) if (typeof key === 'number') total += value * (b.get(key) ?? 0);
  return total;
}

function logDensity(contrasts) {
  if (contrasts.length === 0) return 0;
  const factor = new CholeskyDecomposition(
    contrasts.map((a) => contrasts.map((b) => covariance(a, b) / 2 + covariance(b, a) / 2)),
  );
  const surprise = Matrix.columnVector(contrasts.map((form) => form.get('constant')));
  const logRoot = factor.lowerTriangularMatrix.diag().reduce((total, entry) => total + Math.log(entry), 0);
  return -logRoot - 0.5 * (contrasts.length * Math.log(2 * Math.PI) + surprise.dot(factor.solve(surprise)));
}

/** For a model with no logs or indices: its log-likelihood, and each row's distribution given all the observations. */
export function denseGaussian({ equations }, columns, rows) {
  const forms = levelForms(equations, columns, rows);
  // Each observation is a form known to equal zero.
  const observations = forms.flatMap(({ levels, from }, i) =>
    columns[equations[i].series].flatMap((value, t) =>
      value === null
        ? []
        : [
            {
              given: t < from,
              form: combine([
                [1, levels[t]],
                [-value, unit('constant')],
              ]),
            },
          ],
    ),
  );
  const unknowns = [...new Set(forms.flatMap(({ levels }) => levels.flatMap((form) => [...(form?.keys() ?? [])])))].filter(
    (key) => /^first/.test(key),
  );
  const loadings = (form) => unknowns.map((key) => form.get(key) ?? 0);

  // The first observations that determine the unknowns are spent on eliminating them.
  const spent = [];
  for (const observation of observations) {
    if (spent.length === unknowns.length) break;
    const stacked = [...spent, observation].map(({ form }) => loadings(form));
    const { diagonal } = new SingularValueDecomposition(stacked, { autoTranspose: true });
    if (diagonal.filter((value) => value > 1e-8).length === stacked.length) spent.push(observation);
  }
  const eliminated = (form) => {
    if (spent.length === 0) return form;
    const shares = solve(
      new Matrix(spent.map((entry) => loadings(entry.form))).transpose(),
      Matrix.columnVector(loadings(form)),
    ).getColumn(0);
    return combine([[1, form], ...spent.map((entry, k) => [-shares[k], entry.form])]);
  };
  const rest = observations
    .filter((observation) => !spent.includes(observation))
    .map(({ given, form }) => ({ given, form: eliminated(form) }));
  const contrasts = rest.map(({ form }) => form);
  const factor = new CholeskyDecomposition(
    contrasts.map((a) => contrasts.map((b) => covariance(a, b) / 2 + covariance(b, a) / 2)),
  );
  const surprise = factor.solve(Matrix.columnVector(contrasts.map((form) => -form.get('constant'))));

  return {
    logLikelihood: logDensity(contrasts) - logDensity(rest.filter(({ given }) => given).map(({ form }) => form)),
    at(equation, row) {
      const form = eliminated(forms[equation].levels[row]);
      const cross = Matrix.columnVector(contrasts.map((other) => covariance(form, other)));
      return {
        mean: (form.get('constant') ?? 0) + cross.dot(surprise),
        deviation: Math.sqrt(covariance(form, form) - cross.dot(factor.solve(cross))),
      };
    },
    /** Between these rows of one equation. */
    covariances(equation, unknown) {
      const own = unknown.map((row) => eliminated(forms[equation].levels[row]));
      const cross = new Matrix(contrasts.map((other) => own.map((form) => covariance(form, other))));
      return new Matrix(own.map((a) => own.map((b) => covariance(a, b)))).sub(cross.transpose().mmul(factor.solve(cross)));
    },
  };
}
