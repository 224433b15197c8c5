// Draws the kit's own accounts and private keys from the seed, also so that they have a rare trait.
import { SALT_BYTES } from '../../srp6/account';
import { Random } from '../cases/random';
import { type Account, accountOf, type Login } from './login';
import { ACCOUNT_VALUES, isRare, type Trait, traitsOf } from './traits';
import { fromBytes, type Variant } from './variants';

export type Wanted = Pick<Trait, 'isIn'>;

const PRIVATE_KEY_BYTES = 32;
// So many keys miss a trait of 1 login in 256 in one search of nine million.
const MAX_TRIES = 4096;
// Where hashing is slow, ordinary logins take turns with this many accounts.
const ACCOUNT_COUNT = 200;

type Text = readonly [name: string, password: string];

const PLAIN: Text = ['PLAYER', 'SECRET'];
// Two accounts in ten have lower-case letters, and one has letters beyond ASCII. Those are lower-case
// too, and the game must leave them so. With four digits, each fits into every server's 16 bytes.
const TEXTS: Text[] = [
  ...Array<Text>(7).fill(PLAIN),
  ['player', 'secret'],
  ['Player', 'Secret'],
  ['MüLLéR', 'GRüßEя'],
];

export class LoginSource {
  private readonly random: Random;
  private readonly rareTraits: readonly Trait[];
  /** Where hashing is slow: the accounts of ordinary logins, and those found with a rare trait. */
  private readonly ordinary: Account[] = [];
  private readonly rare: Account[] = [];
  private turn = 0;
  private readonly unreachable = new Set<Wanted>();

  constructor(
    private readonly variant: Variant,
    seed: number,
  ) {
    this.random = new Random(`${seed} ${variant.name}`);
    this.rareTraits = traitsOf(variant, ACCOUNT_VALUES).filter(isRare);
  }

  /**
   * If any traits are wanted, the account has one of them. It then has plain text and no other rare
   * trait, so that a failure has only one possible cause.
   */
  async account(wanted: readonly Trait[] = []): Promise<Account> {
    if (wanted.length === 0) return this.ordinaryAccount();
    const fits = (account: Account): boolean =>
      wanted.some(({ isIn }) => isIn(account)) &&
      account.password.startsWith(PLAIN[1]) &&
      this.rareTraitsIn(account) === 1;
    const ofSalt = wanted.find(({ value }) => value === 'salt');
    let account = this.ordinary.find(fits) ?? this.rare.find(fits);
    while (!account || !fits(account)) {
      account = await this.newAccount(PLAIN, ofSalt);
      if (this.variant.isSlow && this.rareTraitsIn(account) > 0) this.rare.push(account);
    }
    return account;
  }

  /**
   * Passes private keys to `step`, until the login has one of the wanted traits, if there are any.
   * A port's faulty key can make S constant, so the search gives up after `maxTries`, for good.
   */
  withKey<Next extends Login>(
    wanted: readonly Wanted[],
    step: (key: bigint) => Next,
    maxTries = MAX_TRIES,
  ): Next {
    const reachable = wanted.filter((trait) => !this.unreachable.has(trait));
    for (let tries = 1; ; tries++) {
      const login = step(fromBytes(this.random.bytes(PRIVATE_KEY_BYTES)));
      if (reachable.length === 0 || reachable.some(({ isIn }) => isIn(login))) return login;
      if (tries < maxTries) continue;
      for (const trait of reachable) this.unreachable.add(trait);
      return login;
    }
  }

  /** A number from 1 to 255. */
  nonZeroByte(): bigint {
    return BigInt(1 + this.random.below(255));
  }

  private rareTraitsIn(account: Account): number {
    return this.rareTraits.filter(({ isIn }) => isIn(account)).length;
  }

  private async ordinaryAccount(): Promise<Account> {
    const draw = (): Promise<Account> => this.newAccount(this.random.pick(TEXTS));
    if (!this.variant.isSlow) return draw();
    return (this.ordinary[this.turn++ % ACCOUNT_COUNT] ??= await draw());
  }

  private newAccount([name, password]: Text, ofSalt?: Trait): Promise<Account> {
    const { variant, random } = this;
    const salt = random.bytes(SALT_BYTES);
    if (ofSalt?.cause === 'salt.lowByteZero') salt[0] = 0;
    if (ofSalt?.cause === 'salt.highByteZero') salt[SALT_BYTES - 1] = 0;
    const fullName = `${name}${random.below(10_000)}${variant.isClassic ? '' : '@EXAMPLE.COM'}`;
    return accountOf(variant, fullName, `${password}${random.below(10_000)}`, fromBytes(salt));
  }
}
