/** The models that are pinned. Each gives its series, its options for the formulas and, where the core is pinned too, for the core. */
const MONTHLY = { calendarPeriod: 12 };
const ORDERS_LEAD = { targets: [0], predictors: [{ series: 1, lag: 1 }] };

/** Fitted afresh by the test. */
export const NAMED = {
  EM: [['Rate'], 'p=2; q=1', { p: 2, q: 1 }],
  'EM with blanks': [['Visits'], 'p=1; q=1; d=1; sigma=0.1', { p: 1, q: 1, d: 1, sigma: 0.1 }],
  'a free beta0': [['Rate'], 'p=1; q=1; beta0=free'],
  ML: [['Rate'], 'p=1; q=1; method=ml'],
  'classical ARIMA': [['Visits'], 'p=1; q=1; d=1; sigma=0', { p: 1, q: 1, d: 1, sigma: 0 }],
  'two differences': [['Sales'], 'p=0; q=1; d=2; sigma=0'],
  'no constant': [['Sales'], 'p=1; q=0; d=1; constant=no'],
  'the airline model in logs': [
    ['Visits'],
    'p=0; q=1; d=1; seasonal=0,1,1; log=yes',
    { ...MONTHLY, p: 0, q: 1, d: 1, seasonal: [0, 1, 1], log: true },
  ],
  'a seasonal autoregression': [['Visits'], 'p=1; q=0; d=1; period=12; seasonal=1,0,0; sigma=0'],
  'additive indices': [['Visits'], 'p=1; q=0; d=1; period=12; seasonal=none; adjust=additive'],
  'multiplicative indices and half the drift': [
    ['Visits'],
    'p=0; q=1; d=1; period=12; seasonal=none; adjust=multiplicative; drift=0.5; method=ml',
    { p: 0, q: 1, d: 1, period: 12, seasonal: 'none', adjust: 'multiplicative', drift: 0.5, method: 'ml' },
  ],
  'a fall through zero': [['Stock'], 'p=0; q=0; d=1'],
  'a predictor': [['Sales', 'Orders'], 'p=1; q=0; target=Sales; predictors=Orders@1', { ...ORDERS_LEAD, p: 1, q: 0 }],
  'a predictor in its own month': [['Sales', 'Orders'], 'p=1; q=1; d=1; target=Sales; predictors=Orders@0; method=ml'],
  'predictors that are chosen': [['Sales', 'Orders', 'Rate'], 'p=1; q=0; target=Sales; predictors=auto'],
  'series that predict each other': [['Sales', 'Orders'], 'p=1; q=0; Sales.predictors=Orders@1; Orders.predictors=Sales@1'],
  'options for one series': [['Rate', 'Visits'], 'p=1; q=0; Visits.d=1; Visits.log=yes'],
  'the AICc search': [['Rate'], 'q=0', { q: 0 }],
  'the AICc search over differences and logs': [['Visits'], 'p=1; q=0; d=auto; log=auto'],
  'the AICc search over seasons': [['Visits'], 'p=0; q=1; d=1; period=12'],
  'the holdout search': [['Rate'], 'q=0; search=holdout; validation=10', { q: 0, search: 'holdout', validation: 10 }],
  'an average of named models': [['Rate'], 'q=0; search=average'],
  'excluded months': [['Visits'], 'p=1; q=0; d=1; exclude=2016Q2, 2017-11..2017-12'],
  'an earlier origin': [['Visits', 'Rate'], 'p=1; q=0; d=1; origin=2017-06; ignore=Rate'],
};

/** Fitted and saved by the release, and only run by the test. */
export const SAVED = {
  'EM with blanks': NAMED['EM with blanks'],
  'the airline model in logs': NAMED['the airline model in logs'],
  'multiplicative indices and half the drift': NAMED['multiplicative indices and half the drift'],
  'a predictor': NAMED['a predictor'],
  'automatic with a season': [['Visits'], '', MONTHLY],
  'automatic with a predictor': [['Sales', 'Orders'], 'target=Sales', { ...MONTHLY, targets: [0] }],
  'automatic at the floor': [['Stock'], '', MONTHLY],
};
