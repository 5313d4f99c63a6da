import { floats } from '../../src/base/arrays';

test('arrays cut from the shared buffer start as zeros and never overlap', () => {
  const arrays = Array.from({ length: 200 }, (_, i) => {
    const array = floats((37 * i) % 2500);
    expect(array.every((value) => value === 0)).toBe(true);
    return array.fill(i + 1);
  });
  expect(arrays.every((array, i) => array.length === (37 * i) % 2500 && array.every((value) => value === i + 1))).toBe(true);
});
