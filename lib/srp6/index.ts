/// <reference types="node" preserve="true" />
/**
 * The SRP6 logins of World of Warcraft, for both the server and the client.
 * @module
 */
export type { Credentials, RegisterOptions } from './account';
export { type BattleNet, battleNetV1, battleNetV2 } from './battle-net';
export type { BattleNetChallenge, BattleNetClient, BattleNetServer } from './battle-net-login';
export { classic, type ReconnectData } from './classic';
export type { ClassicChallenge, ClassicClient, ClassicServer } from './classic-login';
export type { LoginOptions } from './exchange';
export {
  fromMangosRow,
  fromMangosSessionKey,
  type MangosRow,
  toMangosRow,
  toMangosSessionKey,
} from './mangos';
