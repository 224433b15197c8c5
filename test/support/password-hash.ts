// Makes Battle.net v2 quick, for tests in which the password's hash only has to look random.
import crypto from 'node:crypto';

const { pbkdf2 } = crypto;

/** Runs PBKDF2 with one round in each test of the file, and restores all mocks after it. */
export function hashPasswordsInOneRound() {
  beforeEach(() => {
    jest
      .spyOn(crypto, 'pbkdf2')
      .mockImplementation((password, salt, _, ...rest) => pbkdf2(password, salt, 1, ...rest));
  });
  afterEach(() => jest.restoreAllMocks());
}
