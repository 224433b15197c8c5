/// <reference types="node" preserve="true" />
/**
 * Uses a classic login's session key on the world server: the client's proof that it has the key,
 * and the ciphers for packet headers.
 * @module
 */
export { type HeaderCipher, headerCipher, type HeaderCipherOptions } from './header-cipher';
export { verifyWorldProof, worldProof, type WorldSeeds, type WorldSeedsLike } from './proof';
