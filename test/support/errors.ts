const TYPES = { INVALID_TYPE: 'TypeError', INVALID_TEXT: 'SyntaxError', OPENSSL: 'OpenSSLError' };

/** Matches the error of a code, given without "ERR_BN_", and optionally part of its message. */
export function failure(code, message = '') {
  return expect.objectContaining({
    name: TYPES[code] ?? 'RangeError',
    code: code.startsWith('SRP6') ? `ERR_${code}` : `ERR_BN_${code}`,
    message: expect.stringContaining(message),
  });
}
