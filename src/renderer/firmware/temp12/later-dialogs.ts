import { dialogOnDemand } from '../../controls/dialog-on-demand';

export const ChannelEditor = dialogOnDemand(async () => (await import('./ChannelEditor')).ChannelEditor);
export const LcdPreview = dialogOnDemand(async () => (await import('./LcdPreview')).LcdPreview);
