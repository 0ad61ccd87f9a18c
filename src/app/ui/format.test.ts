import { expect, test } from 'vitest';
import { formatChange, formatPercent, formatReal } from './format';

test.each([
  [0, '0'],
  [-0, '0'],
  [11.4249, '11.42'],
  [123456.7, '123457'],
  [0.00117227, '0.001172'],
  [7.85e-9, '7.85e-9'],
  [-2e10, '-2e10'],
  [Infinity, '–'],
])('%s reads %s', (value, text) => {
  expect(formatReal(value)).toBe(text);
});

test('only all is 100 %', () => {
  expect([formatPercent(0.99999), formatPercent(1)]).toEqual(['99.9 %', '100.0 %']);
});

test('a change has a sign, unless it is none', () => {
  const changes = [
    formatChange(200, 199),
    formatChange(200, 201),
    formatChange(1, 1 - 1e-9),
    formatChange(5, 0),
  ];
  expect(changes).toEqual(['−0.50 %', '+0.50 %', '0.00 %', '−100.00 %']);
});
