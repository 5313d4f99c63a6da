/**
 * The models that are pinned. An example has its `lines`, its `options` for the formulas and its `core` options. `measure` is stated
 * wherever a sum would be wrong. `simulated` lists the totals whose monthly bounds came from simulation. `certain` lists the lines that
 * have ended or are constant: the release gave them wrong odds, so only their values are pinned. `settled` lists those whose
 * blanks a total fixes: the release counted such a blank as an actual, though it is in no cell.
 */
const LATER = ['a later shock', 'a later spike', 'a later step', 'a high last value', 'a short last value'];
const STATEMENT = ['Sales', 'Fees', 'Income', 'Wages', 'Supplies', 'Costs', 'Profit'];
const PLAIN = 'p=1; q=0; d=1';

/** Fitted and saved by the release. Each runs on the same data, on longer data and on whatever it `meets`. */
export const SAVED = {
  'a season': { lines: ['Sales'], meets: LATER },
  'a trend': { lines: ['Fees'], meets: LATER },
  'a slump': { lines: ['Tickets'], meets: ['a later shock'] },
  'a spike': { lines: ['Orders'], meets: ['a later spike'] },
  'a step': { lines: ['Hosting'], meets: ['a later step'] },
  'a stated step': { lines: ['Hosting'], options: 'shift=2021-03', remarks: { shift: [38] } },
  'a launch': { lines: ['Launch'] },
  'a lumpy line': { lines: ['Repairs'], meets: ['a later step'] },
  'a sparse line': { lines: ['Legal'] },
  'closed months': { lines: ['Camping'], meets: ['a later shock'] },
  'an ended line': { lines: ['Royalties'], certain: ['Royalties'] },
  'a constant': { lines: ['Rent'], certain: ['Rent'] },
  logs: { lines: ['Downloads'], meets: ['a later spike'] },
  'a share': { lines: ['Uptime'], measure: 'mean', remarks: { fullShare: 1 } },
  'a running total': { lines: ['Installed'], measure: 'last' },
  blanks: { lines: ['Postage'], meets: ['a later shock'] },
  weekdays: { lines: ['Shipments'] },
  'a weak series': { lines: ['Sundries'] },
  'negative amounts': { lines: ['Refunds'] },
  'a fall to the floor': { lines: ['Clearance'] },
  'a short history': { lines: ['Wages'], savedOn: 'a short history', meets: ['a short history'] },
  'a regressor': {
    lines: ['Baskets', 'Promotion'],
    driver: 'Promotion',
    options: 'regressors=Promotion',
    core: { regressors: [1] },
  },
  'a predictor': {
    lines: ['Bookings', 'Enquiries'],
    options: 'target=Bookings',
    core: { targets: [0] },
    meets: ['a later spike'],
  },
  'a named model with shocks and a limit': {
    lines: ['Orders'],
    options: 'p=1; q=0; shocks=auto; max=830',
    core: { p: 1, q: 0, shocks: 'auto', max: 830 },
    meets: ['a later spike'],
  },
  'unrelated lines': { lines: ['Sales', 'Sundries', 'Hosting'] },
  'a statement': { lines: STATEMENT, meets: ['a later shock', 'a later step'] },
  'a total with a lumpy part': { lines: ['Wages', 'Supplies', 'Repairs', 'Overheads'], simulated: ['Overheads'] },
  'a total with a constant part': { lines: ['Supplies', 'Rent', 'Premises'], certain: ['Rent'] },
  'a total that settles blanks': { lines: ['Fees', 'Postage', 'Office'], settled: ['Postage'] },
};

/** Fitted afresh by the test. */
export const NAMED = {
  plain: { lines: ['Fees'], options: PLAIN },
  'the airline model in logs': { lines: ['Sales'], options: 'p=0; q=1; d=1; seasonal=0,1,1; log=yes' },
  blanks: { lines: ['Postage'], options: 'p=1; q=0; period=12; seasonal=none; adjust=additive' },
  'blank=zero': { lines: ['Postage'], options: 'p=1; q=0; blank=zero' },
  shocks: { lines: ['Orders'], options: 'p=1; q=0; shocks=auto' },
  keep: { lines: ['Orders'], options: 'p=1; q=0; shocks=auto; keep=2021-05' },
  shift: { lines: ['Hosting'], options: 'p=1; q=0; shift=2021-03' },
  exclude: { lines: ['Fees'], options: `${PLAIN}; exclude=2023-02` },
  'calendar effects': { lines: ['Shipments'], options: 'p=1; q=0; effects=weekdays, leap, easter, lunar' },
  min: { lines: ['Clearance'], options: `${PLAIN}; min=0` },
  max: { lines: ['Uptime'], options: `${PLAIN}; max=100%`, measure: 'mean', remarks: { fullShare: 1 } },
  'measure=last': { lines: ['Installed'], options: PLAIN, measure: 'last' },
  'a regressor': { lines: ['Baskets', 'Promotion'], driver: 'Promotion', options: `${PLAIN}; regressors=Promotion` },
  'a predictor': { lines: ['Bookings', 'Enquiries'], options: 'p=1; q=0; target=Bookings; predictors=Enquiries@1' },
  'a total that is left alone': { lines: ['Sales', 'Fees', 'Income'], options: PLAIN },
  reconcile: { lines: ['Sales', 'Fees', 'Income'], options: `${PLAIN}; reconcile=auto` },
};
