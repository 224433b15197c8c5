/// <reference types="node" preserve="true" />
export type { Credentials, RegisterOptions } from './account';
export {
  type BattleNet,
  type BattleNetClient,
  type BattleNetServer,
  battleNetV1,
  battleNetV2,
} from './battle-net';
export { classic, type ClassicClient, type ClassicServer } from './classic';
export type { LoginOptions } from './exchange';
export { fromMangosRow, type MangosRow, toMangosRow } from './mangos';
