import { column, headed, read, refusal, refused, sales, turned } from './support';

const around = (cell) => [5.5, 6.5, cell, 7.5, 8.5];

describe('missing values', () => {
  test.each([
    null,
    undefined,
    '',
    '  ',
    '\u00a0',
    NaN,
    '#N/A',
    '#NV',
    'NA',
    'n/a',
    'N.A.',
    '(NA)',
    'NaN',
    'null',
    '\\N',
    '<NA>',
    '.',
    '..',
    '...',
    '…',
    ':',
    ': c',
    'x',
    '[x]',
    '/',
    'n.d.',
  ])('%p is missing', (cell) => expect(read(column(around(cell))).values).toEqual(around(null)));

  test('a zero is a zero', () => expect(read(column([0, 1, '0', 0])).values).toEqual([0, 1, 0, 0]));

  test('a dash is refused until the dash option settles it', () => {
    for (const dash of ['-', ' – ', '—']) {
      expect(refusal(() => read(column(around(dash))))).toEqual(refused('dash', /row 3, column 1.*dash=zero or dash=missing/));
      expect(read(column(around(dash)), 'dash=zero').values).toEqual(around(0));
      expect(read(column(around(dash)), 'dash=missing').values).toEqual(around(null));
    }
  });
});

describe('numbers as text', () => {
  test.each([
    ['1234.5', 1234.5],
    [' 1 234,5', 1234.5],
    ['1\u202f234,5', 1234.5],
    ['1,234.5', 1234.5],
    ['1.234,5', 1234.5],
    ["1'234.5", 1234.5],
    ['1’234’567', 1234567],
    ['1,234,567', 1234567],
    ['1.234.567', 1234567],
    ['12,34,567', 1234567],
    ['$1,234', 1234],
    ['£ 1,234.50', 1234.5],
    ['1.234,50 €', 1234.5],
    ['R$ 12,5', 12.5],
    ['CHF 12.–', 12],
    ['12,- kr', 12],
    ['(12)', -12],
    ['($1,234.50)', -1234.5],
    ['$ (12)', -12],
    ['-$12', -12],
    ['−12', -12],
    ['– 12', -12],
    ['12.5-', -12.5],
    ['12.50 CR', -12.5],
    ['12.50 Dr', 12.5],
    ['+3', 3],
    ['4.5%', 0.045],
    ['4,125 %', 0.04125],
    ['(4.5%)', -0.045],
    ['$ -', 0],
    [' $-   ', 0],
    ['- €', 0],
    ['1.5E+03', 1500],
    ['1,5e-3', 0.0015],
    ['.5', 0.5],
    ['0,125', 0.125],
    ['1.5k', 1500],
    ['$2.5M', 2.5e6],
    ['104.2 p', 104.2],
    ['104.2 bep', 104.2],
    ['104.2(R)', 104.2],
    ['104.2 [r]', 104.2],
    ['104.2*', 104.2],
    ['104²', 104],
    ['104.2E', 104.2],
    ['１２３', 123],
  ])('%p is %p', (text, value) => expect(read(headed(around(text))).values).toEqual(around(value)));

  test('each column has its own decimal mark', () => {
    expect(
      read([
        ['1,234', '1,234'],
        ['2,5', '2.5'],
        ['3', '1,000'],
        ['4', '4'],
      ]).histories,
    ).toEqual([
      [1.234, 2.5, 3, 4],
      [1234, 2.5, 1000, 4],
    ]);
  });

  test('the size of its plain values may settle a column', () => {
    expect(read(column([950, '987', '1,012', '1,234'])).values).toEqual([950, 987, 1012, 1234]);
    expect(read(column([0.95, '1', '1,012', '1,234'])).values).toEqual([0.95, 1, 1.012, 1.234]);
  });

  test('a column of only "1,234" forms is refused until decimal settles it', () => {
    const grid = column(['1,234', '2,345', '3,100']);
    expect(refusal(() => read(grid))).toEqual(refused('ambiguous-number', /row 1, column 1.*1234 or 1.234.*decimal=point/));
    expect(read(grid, 'decimal=point').values).toEqual([1234, 2345, 3100]);
    expect(read(grid, 'decimal=comma').values).toEqual([1.234, 2.345, 3.1]);
  });

  test('two decimal marks in one column are refused', () => {
    expect(refusal(() => read(column(['1.5', '2.5', '3,5'])))).toEqual(refused('bad-value', /row 3, column 1 holds "3,5"/));
  });
});

describe('faults are named by their place in the range', () => {
  test.each([
    ['pending', 'bad-value'],
    [true, 'bad-value'],
    ['12O', 'bad-value'],
    ['1.2.3', 'bad-value'],
    ['1,23,4', 'bad-value'],
    ['0x10', 'bad-value'],
    ['12 34', 'bad-value'],
    ['<5', 'bad-value'],
    [new Date(0), 'bad-value'],
    [Infinity, 'bad-value'],
    ['1e400', 'bad-value'],
    ['#DIV/0!', 'error-cell'],
    ['#REF!', 'error-cell'],
    ['#NAME?', 'error-cell'],
    ['#WERT!', 'error-cell'],
    [{}, 'error-cell'],
  ])('%p', (cell, code) => {
    const grid = headed(around(cell));
    expect(refusal(() => read(grid))).toEqual(refused(code, /^data: row 4, column 2 holds/));
    expect(refusal(() => read(turned(grid)))).toEqual(refused(code, /^data: row 2, column 4 holds/));
  });

  test.each(['#DIV/0!', false, '-', '12O', 'about 1400', '-Inf'])('%p after the last value is no remark', (cell) => {
    expect(refusal(() => read(column([...sales(9), cell]))).message).toMatch(/row 10, column 1/);
  });

  test('a doubtful first value is no header, and a word after the last is noted', () => {
    expect(refusal(() => read(column(['Sales', 'about 1400', ...sales(9)]))).message).toMatch(/row 2, column 1/);
    expect(read(column([...sales(9), 'pending'])).notes).toMatch(/"pending" in row 10/);
  });

  test('a word in the newest row is no header', () => {
    expect(
      refusal(() =>
        read(
          headed([...sales(9), 'pending'])
            .slice(1)
            .reverse(),
        ),
      ).message,
    ).toMatch(/row 1, column 2 holds "pending"/);
  });

  test('amounts with an unknown unit are not passed over as remarks', () => {
    const grid = headed(sales(9)).map((row, i) => [...row, i ? `${10 + i} pallets` : 'Shipped']);
    expect(refusal(() => read(grid))).toEqual(refused('bad-value', /row 2, column 3/));
  });

  test.each([[[]], [[[]]], [null], [[['', null]]], [[['Sales'], ['n/a']]], ['words']])('%j holds no data', (grid) => {
    expect(refusal(() => read(grid)).code).toBe('no-data');
  });
});
