import { TERMINALS } from '../../../shared/firmware/temp12/codec';
import { ROLES, type Temp12State } from '../../../shared/firmware/temp12/profile';
import { isOneOf } from '../../../shared/pins';
import { t } from '../../text';
import { INPUT_COLUMNS, LIMIT_COLUMNS, SCALE_COLUMNS, type TableLayout } from '../common/table-model';

export const tableLayout = ({ cells }: Temp12State): TableLayout => ({
  columnsOf({ id, kind }, { role }) {
    if (!isOneOf(TERMINALS, id)) return LIMIT_COLUMNS;
    if (role === 'input') return ['role', 'name', ...INPUT_COLUMNS];
    const isSwitch = role === 'output' || role === 'alarm' || (role === 'auto' && kind === 'level');
    return isSwitch ? ['role', 'name'] : ['role', ...SCALE_COLUMNS, ...LIMIT_COLUMNS];
  },
  rolesOf: (id) =>
    ROLES.filter((role) => role !== 'adc' || id.startsWith('C')).map((role) => ({
      value: role,
      text: t(`temp.role.${role}`),
    })),
  reportedUnit({ id }, { role }) {
    const cell = cells[TERMINALS.findIndex((terminal) => terminal === id)];
    return (cell?.kind === 'number' && cell.unit) || (role === 'adc' ? 'V' : role === 'ds18b20' ? '°C' : '');
  },
  canFollow: (_, { role }) => role === 'output' || role === 'alarm',
});
