// Runs the shipped jest example. It has the kit's default size, so it belongs to the sweeps.
import { sized } from '../support/sweeps';

sized(describe.skip, describe)('examples/parity/bn.test.js', () => {
  jest.requireActual('../../examples/parity/bn.test.js');
});
