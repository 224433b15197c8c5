/// <reference types="node" preserve="true" />
export type { Credentials, RegisterOptions } from './account';
export { type BattleNet, battleNetV1, battleNetV2 } from './battle-net';
export type { BattleNetClient, BattleNetServer } from './battle-net-login';
export { classic } from './classic';
export type { ClassicClient, ClassicServer } from './classic-login';
export type { LoginOptions } from './exchange';
export {
  fromMangosRow,
  fromMangosSessionKey,
  type MangosRow,
  toMangosRow,
  toMangosSessionKey,
} from './mangos';
