/** Home Assistant takes only these characters. Others are spelled as their code, which keeps ids apart. */
export const topicId = (id: string): string =>
  id.replace(/[^\w-]/g, (other) => `_${other.charCodeAt(0).toString(16)}`);

export const boardTopic = (id: string, leaf: 'state' | 'availability' | 'alarm' | 'host'): string =>
  `upio/${id}/${leaf}`;
export const commandTopic = (id: string, channel: string): string => `upio/${id}/${channel}/set`;
export const hostTopic = (hostId: string): string => `upio/hosts/${hostId}/availability`;
/** The probe's topic matches the subscription to commands, so a probe that comes back shows that commands would too. */
export const probeTopic = (hostId: string): string => commandTopic('hosts', hostId);
export const BIRTH_TOPIC = 'homeassistant/status';
