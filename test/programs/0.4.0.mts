// A program that compiled against version 0.4.0, which first exported these types.
import { BigNumber, type NewBuffer, type WritableBytes } from 'openssl-bignumber';
import { BN_div, BN_hex2bn } from 'openssl-bignumber/openssl';
import type * as raw from 'openssl-bignumber/openssl';
import { checkClass, checkParity } from 'openssl-bignumber/parity';
import type * as parity from 'openssl-bignumber/parity';
import { battleNetV2, classic } from 'openssl-bignumber/srp6';
import type { BattleNetChallenge, ClassicChallenge, ReconnectData } from 'openssl-bignumber/srp6';

const bytes: NewBuffer = classic.N.toBytesLE(32);
const target: WritableBytes = new DataView(new ArrayBuffer(32));
classic.N.getBytes(target, 32, true);

export const division: raw.DivisionResult = BN_div(7n, 2n);
export const parsed: raw.ParseResult = BN_hex2bn('ff');

const classicChallenge: ClassicChallenge = { salt: bytes, publicKey: bytes };
const battleNetChallenge: BattleNetChallenge = { salt: '00', publicKey: '01' };
const data: ReconnectData = { clientData: bytes, serverData: bytes };
classic.answerChallenge('a', 'b', classicChallenge);
classic.reconnectProof('a', bytes, data);
await battleNetV2.answerChallenge('a', 'b', battleNetChallenge);

const Port: parity.PortClass = BigNumber;
const onProgress = ({ done, total }: parity.ParityProgress): number => done / total;
const [difference] = (await checkClass(Port, { onProgress })).differences;
const example: parity.DifferenceExample = difference;
const inRegion: parity.RegionExample = difference.regions[0];
const method: parity.MethodName = difference.operation;
const rawFunction: parity.FunctionName = (await checkParity({})).checked[0];
export const names: parity.OperationName[] = [method, rawFunction];
export const kind: parity.DifferenceKind = difference.kind;
export const region: parity.InputRegion = inRegion.region;
export const args: readonly parity.CaseValue[] = example.args;
