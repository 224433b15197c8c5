// How much evidence names a cause, and the accounts that the kit draws to get it.
import { explain } from '../../../lib/parity/login/diagnosis';
import { LoginSource } from '../../../lib/parity/login/source';
import { ACCOUNT_VALUES, isRare, traitsOf } from '../../../lib/parity/login/traits';
import { CLASSIC } from '../../../lib/parity/login/variants';

const logins = (withTrait, without) => [...Array(withTrait).fill(1), ...Array(without).fill(0)];

test.each([
  [logins(2, 0), logins(0, 38), ['trait']],
  [logins(2, 0), logins(1, 37), [undefined]],
  [logins(1, 0), logins(0, 38), [undefined]],
  [logins(8, 1), logins(0, 200), ['trait', undefined]],
  [logins(0, 20), logins(20, 0), [undefined]],
])(
  'few failures name a trait only if they are all of its logins, and no others (%#)',
  (failed, passed, named) => {
    expect(explain({ failed, passed }, ['trait']).map(({ trait }) => trait)).toEqual(named);
  },
);

test('an account that is drawn for a rare trait has no other', async () => {
  const rare = traitsOf(CLASSIC, ACCOUNT_VALUES).filter(isRare);
  const source = new LoginSource(CLASSIC, 1);
  for (let i = 0; i < 300; i++) {
    const account = await source.account([rare[0]]);
    expect(rare.filter(({ isIn }) => isIn(account))).toEqual([rare[0]]);
  }
});
