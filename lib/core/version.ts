// A test holds these to package.json, which a bundle does not have.
export const NAME = 'openssl-bignumber';
export const VERSION = '0.4.0';
