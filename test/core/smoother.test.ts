/** The backward pass's second moments. Filled values check only its means, and forecasts only the rows that it leaves alone. */
import { inverse, Matrix } from 'ml-matrix';
import { buildChain } from '../../src/arima/chain';
import { filterChain, newPass } from '../../src/arima/chain-filter';
import { smoothChain } from '../../src/arima/chain-smoother';
import { smoothRows } from '../../src/arima/predict';
import { denseGaussian } from './dense-gaussian';
import { fixedModel, processesOf } from './models';
import { arma, blanked, cumulative, largestGap } from './simulate';

const TOLERANCE = 1e-8;
const ROWS = 24;
const BLANKS = [6, 9, 10, 11, 15, 17, 22];
const VALUES = blanked(cumulative(arma(3, ROWS, [0.3])), BLANKS);

test.each([
  ['σARMA(2,1)', { ar: [0.5, 0.2], ma: [0.4], sigma: 0.2 }],
  ['σARIMA(1,1,1)', { ar: [0.5], ma: [-0.3], d: 1 }],
  ['exact ARIMA(1,1,2)', { ar: [0.6], ma: [-0.4, 0.2], d: 1, method: 'ml', sigma: 0 }],
])('%s is as unsure of a blank as the dense Gaussian', (_, description) => {
  const model = fixedModel([description]);
  const [process] = processesOf(model, VALUES, ROWS);
  const { variance } = smoothRows([process]).get(process);
  const oracle = denseGaussian(model, [VALUES], ROWS);
  const deviations = BLANKS.map((row) => process.data.transform.scale * Math.sqrt(variance[row]));
  const expected = BLANKS.map((row) => oracle.at(0, row).deviation);
  expect(largestGap(deviations, expected)).toBeLessThan(TOLERANCE);
});

/** E[x xᵀ] over all nodes given the observed ones, by conditioning x = W x + given values + noise as one dense Gaussian. */
function secondMoments({ steps, values }) {
  const nodes = [...values.keys()];
  const system = Matrix.eye(nodes.length);
  const noise = Matrix.zeros(nodes.length, nodes.length);
  const given = Matrix.columnVector(values);
  for (const { node, parents, rule } of steps) {
    parents.forEach((parent, j) => system.set(node, parent, system.get(node, parent) - rule.weights[j]));
    noise.set(node, node, rule.variance);
    given.set(node, 0, 0);
  }
  const response = inverse(system);
  const priorMean = response.mmul(given);
  const prior = response.mmul(noise).mmul(response.transpose());

  const observed = steps.map(({ node }) => node).filter((node) => !Number.isNaN(values[node]));
  const gain = prior.selection(nodes, observed).mmul(inverse(prior.selection(observed, observed)));
  const surprise = Matrix.columnVector(observed.map((node) => values[node] - priorMean.get(node, 0)));
  const mean = Matrix.add(priorMean, gain.mmul(surprise));
  return Matrix.sub(prior, gain.mmul(prior.selection(observed, nodes))).add(mean.mmul(mean.transpose()));
}

describe('the sums that EM and the gradient read', () => {
  const chain = buildChain(processesOf(fixedModel([{ ar: [0.5, 0.2], ma: [0.4, -0.3], sigma: 0.2 }]), VALUES, ROWS));
  const rule = chain.strands[0].rules.equation;
  const pass = filterChain(chain, newPass(chain, [rule]));
  const moments = secondMoments(chain);
  const products = chain.steps
    .filter((step) => step.rule === rule)
    .map(({ parents, node }) => moments.selection([...parents, node], [...parents, node]))
    .reduce((total, term) => total.add(term));

  test('of products are those of the dense Gaussian', () => {
    const triangle = products.to2DArray().flatMap((row, i) => row.slice(0, i + 1));
    expect(largestGap(smoothChain(chain, pass, 'products').products.get(rule).flat(), triangle)).toBeLessThan(TOLERANCE);
  });

  test('of parents times residuals are those of the dense Gaussian', () => {
    const toResidual = Matrix.columnVector([...rule.weights.map((weight) => -weight), 1]);
    const expected = products.mmul(toResidual).getColumn(0).slice(0, -1);
    expect(largestGap(smoothChain(chain, pass, 'residuals').residuals.get(rule), expected)).toBeLessThan(TOLERANCE);
  });
});
