// The check of one role: plays its logins and its forgeries, and says which faults they showed.
import type { Connection } from '../ports/connection';
import { plural } from '../vocabulary/format';
import { Attempt } from './attempt';
import { explain } from './diagnosis';
import type { Fault, RoleFindings } from './fault';
import { forgeriesFor, type Forgery } from './forgeries';
import type { Plan, Role } from './roles';
import { SafetyRecord } from './safety';
import type { LoginSource } from './source';
import { Tally } from './tally';
import { ACCOUNT_VALUES, isRare, type Trait, traitsOf } from './traits';
import type { Variant } from './variants';

// The kit sees to it that this many logins have each rare trait that it can choose.
const WANTED_PER_TRAIT = 8;
// With fewer logins that have a trait and pass, the report warns that it was not judged.
const MIN_PER_TRAIT = 3;
// Another fault may fail a forged login by chance, so each forgery is tried this many times.
const FORGERY_ROUNDS = 3;
// A role ends after this many hangs, or stops of any kind. They are enough to name a cause.
const MAX_HANGS = 12;
const MAX_STOPS = 50;
const MAX_STOPS_ON_FORGERIES = 3;

export class RoleCheck implements RoleFindings {
  readonly name: string;
  ran = 0;
  skipped = 0;
  private isUnsupported = false;
  private isCutShort = false;
  /** Whether the port takes a proof from the kit. A client need not. */
  private takesProof = false;
  private hangCount = 0;
  private stopCount = 0;
  private readonly traits: readonly Trait[];
  private readonly tallies: Readonly<Record<'passed' | 'value' | 'stopped', Tally>>;
  private readonly safety = new SafetyRecord();

  constructor(
    private readonly role: Role,
    readonly loginCount: number,
    private readonly variant: Variant,
    private readonly source: LoginSource,
    private readonly connection: Connection,
  ) {
    this.name = role.name;
    this.traits = traitsOf(variant, role.values);
    const tally = (): Tally => new Tally(this.traits);
    this.tallies = { passed: tally(), value: tally(), stopped: tally() };
  }

  get faults(): Fault[] {
    const { passed, value } = this.tallies;
    const stops = this.faultsOf('stopped', passed.logins.concat(value.logins));
    // A port that stops in ordinary logins may stop in a forged one for the same reason.
    const unsafe = this.safety.faults.filter(
      ({ kind }) => kind !== 'stopped' || stops.length === 0,
    );
    return [...this.faultsOf('value', passed.logins), ...stops, ...unsafe];
  }

  get warnings(): string[] {
    const { name, ran, faults, tallies } = this;
    const causes = faults.map(({ cause }) => cause);
    const warnings = this.isCutShort
      ? [`${name} stopped ${this.stopCount} times, so it got only ${plural(ran, 'login')}`]
      : [];
    const seldom = [
      ...this.traits
        .filter((trait) => tallies.passed.countOf(trait) < MIN_PER_TRAIT)
        .map(({ cause }) => cause),
      ...this.safetyCauses.filter((cause) => this.safety.trials[cause].total === 0),
    ].filter((cause) => !causes.includes(cause));
    if (ran > 0 && seldom.length > 0 && !causes.includes('always'))
      warnings.push(
        `${name} met these causes too seldom to judge them, which more cases may change: ${seldom.join(', ')}`,
      );
    return warnings;
  }

  private get safetyCauses(): Forgery['cause'][] {
    if (this.role.name === 'startLogin') return ['acceptsZeroKey', 'acceptsWrongProof'];
    return this.takesProof ? ['acceptsWrongProof'] : [];
  }

  /** `onLogin` is told how many logins are done, before each. */
  async run(onLogin: (done: number) => void): Promise<void> {
    for (let done = 0; done < this.loginCount && !this.isUnsupported && !this.isCutShort; done++) {
      onLogin(done);
      await this.playLogin(this.loginCount - done);
      this.isCutShort = this.hangCount >= MAX_HANGS || this.stopCount >= MAX_STOPS;
    }
    if (this.takesProof && !this.isCutShort) await this.playForgeries();
  }

  private async playForgeries(): Promise<void> {
    const forgeries = forgeriesFor(this.role.name, this.variant, this.source);
    for (const cause of this.safetyCauses) {
      const lastStop = this.stopCount + MAX_STOPS_ON_FORGERIES;
      const ofCause = forgeries.filter((forgery) => forgery.cause === cause);
      for (const forgery of Array.from({ length: FORGERY_ROUNDS }, () => ofCause).flat()) {
        if (this.stopCount === lastStop) break;
        const { wanted = [], forge } = forgery;
        this.safety.addForgery(forgery, ...(await this.play([], { wanted, forge })));
      }
    }
  }

  /** Rare traits are left to chance, until the logins that are left are needed for them. */
  private wantedTraits(loginsLeft: number): Trait[] {
    const countOf = (trait: Trait): number =>
      Object.values(this.tallies).reduce((sum, tally) => sum + tally.countOf(trait), 0);
    const rare = this.traits.filter(isRare);
    if (loginsLeft > rare.length * WANTED_PER_TRAIT) return [];
    const values = [...ACCOUNT_VALUES, ...this.role.keyValues];
    const choosable = rare.filter(({ value }) => value && values.includes(value));
    // With few logins, each trait gets the minimum before any gets more.
    const lacking = [MIN_PER_TRAIT, WANTED_PER_TRAIT].map((count) =>
      choosable.filter((trait) => countOf(trait) < count),
    );
    return lacking.find(({ length }) => length > 0) ?? [];
  }

  private async playLogin(loginsLeft: number): Promise<void> {
    const wanted = this.wantedTraits(loginsLeft);
    const ofAccount = wanted.filter(({ value }) => value && ACCOUNT_VALUES.includes(value));
    const [attempt, isAccepted] = await this.play(ofAccount, {
      wanted: ofAccount.length > 0 ? [] : wanted,
    });
    const { login, problem, ending } = attempt;
    if (ending === 'skip') {
      this.skipped++;
    } else if (ending === 'unsupported' && this.ran === 0) {
      this.isUnsupported = true;
    } else {
      this.ran++;
      this.takesProof ||= isAccepted !== undefined;
      this.tallies[typeof ending === 'object' ? 'stopped' : problem ? 'value' : 'passed'].add(
        login,
        problem,
      );
      if (!problem) this.safety.addKey(attempt);
    }
  }

  private async play(
    ofAccount: readonly Trait[],
    plan: Omit<Plan, 'source'>,
  ): Promise<[Attempt, isAccepted: boolean | undefined]> {
    const { source, variant, connection } = this;
    const attempt = new Attempt(
      await source.account(ofAccount),
      variant,
      connection,
      this.hangCount > 0,
    );
    const isAccepted = await this.role.play(attempt, { ...plan, source });
    if (typeof attempt.ending === 'object') {
      this.stopCount++;
      if (attempt.ending.isHang) this.hangCount++;
    }
    return [attempt, isAccepted];
  }

  private faultsOf(kind: 'value' | 'stopped', passed: readonly number[]): Fault[] {
    const tally = this.tallies[kind];
    const explanations = explain({ failed: tally.logins, passed }, this.traits);
    const named = explanations.flatMap(({ trait }) => trait ?? []);
    return explanations.map(({ trait, count, total }) => ({
      kind,
      cause: trait?.cause ?? (passed.length === 0 ? 'always' : 'unexplained'),
      when: trait?.description,
      count,
      total,
      rate: ((trait?.chance ?? 1) * count) / total,
      example: tally.exampleOf(
        trait,
        named.filter((other) => other !== trait),
      ),
    }));
  }
}
