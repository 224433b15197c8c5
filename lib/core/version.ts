// These repeat package.json, because a bundle does not have that file. A test checks that they match.
export const NAME = 'openssl-bignumber';
export const VERSION = '0.6.0';
