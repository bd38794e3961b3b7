import { TEXTS as GPIO18 } from '../firmware/gpio18/texts';
import { TEXTS as INCR3 } from '../firmware/incr3/texts';
import { TEXTS as PWMIO18 } from '../firmware/pwmio18/texts';
import { TEXTS as TEMP12 } from '../firmware/temp12/texts';
import { TEXTS as ALARMS } from './alarms';
import { TEXTS as CHANGES } from './changes';
import { TEXTS as CHART } from './chart';
import { TEXTS as COMMAND_LINE } from './command-line';
import { TEXTS as CONNECTION } from './connection';
import { TEXTS as EXPORT } from './export';
import { TEXTS as FILES } from './files';
import { TEXTS as HTTP_API } from './http-api';
import { TEXTS as LAYOUT } from './layout';
import { TEXTS as PANELS } from './panels';
import { TEXTS as SHELL } from './shell';
import { TEXTS as TABLE } from './table';
import { TEXTS as CONTINUOUS } from './continuous';
import { TEXTS as MQTT } from './mqtt';
import { TEXTS as NETWORK } from './network';
import { TEXTS as OUTPUTS } from './outputs';
import { TEXTS as OVERVIEW } from './overview';
import { TEXTS as OWNER } from './owner';
import { TEXTS as FORMULAS } from './formulas';
import { TEXTS as FORMULA_EDITOR } from './formula-editor';
import { TEXTS as RULES } from './rules';
import { TEXTS as RULE_EDITOR } from './rule-editor';
import { TEXTS as SENSORS } from './sensors';
import { TEXTS as REPORT } from './report';
import { TEXTS as RUNS } from './runs';
import { TEXTS as WEBHOOK } from './webhook';
import { TEXTS as UNATTENDED } from './unattended';

export const CATALOG = {
  ...CONNECTION,
  ...FILES,
  ...EXPORT,
  ...COMMAND_LINE,
  ...SHELL,
  ...LAYOUT,
  ...PANELS,
  ...CHANGES,
  ...CHART,
  ...ALARMS,
  ...OUTPUTS,
  ...RULES,
  ...RULE_EDITOR,
  ...SENSORS,
  ...FORMULAS,
  ...FORMULA_EDITOR,
  ...TABLE,
  ...CONTINUOUS,
  ...MQTT,
  ...NETWORK,
  ...HTTP_API,
  ...OVERVIEW,
  ...OWNER,
  ...REPORT,
  ...RUNS,
  ...WEBHOOK,
  ...UNATTENDED,
  ...GPIO18,
  ...PWMIO18,
  ...TEMP12,
  ...INCR3,
};

export type TextKey = keyof typeof CATALOG;
