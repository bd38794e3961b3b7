import { say } from '../support/rig';
import { describePlan } from './wiring';

function describeCommand({ client, method, pin, level, restore, plan, overrides, seconds }) {
  if (overrides) return `${client}: override ${overrides}=${level ?? 'auto'} for ${seconds} s`;
  const details = plan
    ? describePlan(plan)
    : pin
      ? `${pin}=${level}`
      : { true: 'restore', false: 'leave off' }[restore];
  return `${client}: ${method}${details ? ` ${details}` : ''}`;
}

/** A fact of any other kind is told by its kind. */
const WORDS = {
  born: ({ firmware, resetsOnOpening, season }) =>
    `a ${firmware} that opening ${resetsOnOpening ? 'resets' : 'does not reset'}, in ${season}`,
  pin: ({ pin, level, by }) =>
    `    ${pin} goes ${['LOW', 'HIGH'][level] ?? 'open'}${by === 'reset' ? ' by a reset' : ''}`,
  reading: ({ sensor, state }) =>
    `${sensor} ${{ calls: 'is too high', quiet: 'is normal', dead: 'has no reading' }[state]}`,
  plugged: ({ elsewhere }) => `plugged into ${elsewhere ? 'another' : 'its'} socket`,
  opened: () => '    the port is opened',
  disk: ({ isFull }) => (isFull ? 'the disk is full' : 'the disk has room'),
  damaged: ({ how }) => `the settings are ${how}`,
  app: ({ theme }) => `    shown: the theme ${theme}`,
  letter: ({ letter, isRefused }) => `    ${isRefused ? 'refused' : 'sent'}: "${letter.message}"`,
  jump: ({ byMs }) => `the clock is set by ${byMs / 1000} s`,
  asked: ({ command }) => describeCommand(command),
  answered: ({ command, ok, reason }) =>
    `    ${command.method} ${ok ? 'is done' : `is refused: ${say(reason)}`}`,
  message: ({ message }) => `    "${say(message)}"`,
  view: ({ state, plan, waiting }) =>
    [state, waiting && `waiting [${waiting}]`, plan && describePlan(plan)]
      .filter(Boolean)
      .map((words, index) => (index ? words : `    shown: ${words}`))
      .join(', '),
};

/** What was done stands at the left, and what came of it is indented. Of a flood, only the start is told. */
export function storyOf(facts, broken) {
  const lines = [];
  const tell = (at, words) => lines.push({ at, words });
  for (const fact of facts.slice(0, broken.facts)) {
    const words = WORDS[fact.kind]?.(fact) ?? fact.kind;
    const isRepeat = lines.slice(-4).some((line) => line.words === words);
    if (words && !(isRepeat && fact.command?.method === 'set')) tell(fact.at, words);
  }
  tell(broken.at, `BROKEN (${broken.promise}): ${broken.what}`);
  return lines.map(({ at, words }) => `${(at / 1000).toFixed(3).padStart(8)} ${words}`).join('\n');
}
