// Forces pairing (OpenSSL running two exponentiations at once) on and off for a group of tests.
import { addon } from '../../lib/core/addon';

/** Runs the tests twice, with pairing on and off, whatever this processor supports. */
export function describePairing(body) {
  describe.each([
    ['on', true],
    ['off', false],
  ])('with pairing %s', (_, isOn) => {
    beforeAll(() => {
      addon.forcePairing(Number(isOn));
      expect([1024, 1536, 2048, 1025].map(addon.hasPairedPath)).toEqual([isOn, isOn, isOn, false]);
    });
    afterAll(() => addon.forcePairing(-1));
    body(isOn);
  });
}
