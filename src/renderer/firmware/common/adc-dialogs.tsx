import { ADCS, type Adc } from '../../../shared/pins';
import { dialogOnDemand } from '../../controls/dialog-on-demand';
import type { TableProps } from './ChannelTable';
import { pinLayout } from './table-model';

export const AdcEditor = dialogOnDemand(async () => (await import('./AdcEditor')).AdcEditor);

/** The channel table of a board with ADCs. */
export const adcTable = (board: string): TableProps => ({
  board,
  layout: pinLayout(ADCS),
  editorOf: (id, close) => <AdcEditor board={board} id={id as Adc} close={close} />,
});
