// When hangs, crashes and long responses shorten the timeout, or end the cases of a function.
import { CostlyFailures } from '../../../lib/parity/checking/costly-failures';
import { FailureGroup } from '../../../lib/parity/vocabulary/failure-group';
import { ROWS } from '../rows';

const [ZERO, ORDINARY] = [
  [0n, 9n],
  [9n, 9n],
];

// prettier-ignore
test.each([
  // The failures, all in the region zero; whether they are allowed; and for each region, what follows.
  [['crash', 'crash'], false, '', ''],
  [['hang'], false, 'short timeout', 'short timeout'],
  [['hang'], true, 'short timeout', ''],
  [['crash', 'long response', 'crash'], false, 'no cases', 'no cases'],
  [['crash', 'crash', 'crash'], true, 'no cases', ''],
])('after %j (allowed: %s), the same region gets %j, and another %j', (costs, isAllowed, ...wanted) => {
  const group = new FailureGroup('BN_add', 'stopped', isAllowed ? ['BN_add:stopped:zero'] : []);
  const failures = new CostlyFailures(ROWS.BN_add);
  costs.forEach((cost, i) => failures.add(cost, [0n, BigInt(i)], group));
  const effectOn = (args) => (failures.rulesOut(args) ? 'no cases' : failures.hasHungLike(args) ? 'short timeout' : '');
  expect([ZERO, ORDINARY].map(effectOn)).toEqual(wanted);
  expect([failures.rulesOut([0n, 0n]), failures.hasHung]).toEqual([true, costs.includes('hang') && !isAllowed]);
});

test.each([
  [['crash', 'crash', 'crash'], [], false],
  [['crash', 'crash', 'crash'], ['crash'], true],
  [['hang', 'slow call', 'slow call'], [], true],
])(
  "after %j on small numbers and %j on a login's, a login's calls are ruled out: %s",
  (small, large, isRuledOut) => {
    const group = new FailureGroup('BN_add', 'stopped', []);
    const failures = new CostlyFailures(ROWS.BN_add);
    small.forEach((cost, i) => failures.add(cost, [0n, BigInt(i)], group));
    for (const cost of large) failures.add(cost, [2n ** 200n, 2n ** 201n], group);
    expect(failures.rulesOut([2n ** 255n, 2n ** 255n])).toBe(isRuledOut);
  },
);
