// A jest environment that skips the remaining tests once one has failed for a mutant. jest's `bail`
// option would do that, but Stryker cannot use it.
import { TestEnvironment } from 'jest-environment-node';

/** @type {string | undefined} */
let killed;

export default class extends TestEnvironment {
  /** @param {import('jest-circus').Event} event */
  handleTestEvent(event) {
    const mutant = process.env.__STRYKER_ACTIVE_MUTANT__;
    if (mutant === undefined) return;
    if (event.name === 'test_fn_failure') killed = mutant;
    if (event.name === 'test_start' && killed === mutant) event.test.mode = 'skip';
  }
}
