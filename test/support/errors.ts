// A jest matcher for the package's errors.
const TYPES = { INVALID_TYPE: 'TypeError', INVALID_TEXT: 'SyntaxError', OPENSSL: 'OpenSSLError' };

/** Matches an error by its code, without the prefix "ERR_BN_" or "ERR_", and by part of its message. */
export function failure(code, message = '') {
  return expect.objectContaining({
    name: TYPES[code] ?? 'RangeError',
    code: code.startsWith('SRP6') ? `ERR_${code}` : `ERR_BN_${code}`,
    message: expect.stringContaining(message),
  });
}
