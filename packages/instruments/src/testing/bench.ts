import { createVirtualBench } from '../bench/virtual-bench.js';
import { NO_IMPAIRMENTS } from '../model/impairments.js';
import { DEFAULT_SWEEP } from '../model/sweep-settings.js';
import { tellingChannel } from './channels.js';

/** A bench in "real time", on a clock that moves only when a command waits or the test says so. */
export function openBench(options = {}) {
  let timeS = 0;
  const clock = {
    timeScale: 1,
    nowS: () => timeS,
    skipTo: () => undefined,
    napUntil: async (untilS) => void (timeS = untilS),
    letOthersRun: async () => undefined,
  };
  const bench = createVirtualBench({
    channel: tellingChannel,
    sweep: { ...DEFAULT_SWEEP, points: 5, ifBandwidth: 10 },
    // A sweep then takes 0.5 s, and the positioner turns 10° in a second.
    impairments: { ...NO_IMPAIRMENTS, pointOverhead: 0, sweepOverhead: 0, speed: 10 },
    seed: 1,
    timeScale: 1,
    clock,
    ...options,
  });
  const sessions = [];

  function connect(name) {
    const session = bench.devices[name].open();
    sessions.push(session);
    const raw = (message) => session.execute(message, new AbortController().signal);
    async function send(message) {
      const reply = await raw(message);
      return reply instanceof Uint8Array ? Buffer.from(reply).toString('latin1').replace(/\n$/, '') : reply;
    }
    const numbers = async (message) => (await send(message)).split(',').map(Number);
    /** The number of the error that the message raises. */
    const errorOf = async (message) => (await send(message), parseInt(await send('SYST:ERR?')));
    return Object.assign(send, { raw, numbers, errorOf, session });
  }

  function summarize() {
    for (const session of sessions) session.close();
    return bench.summarize();
  }

  const vna = connect('vna');
  return {
    vna,
    generator: connect('source'),
    positioner: connect('positioner'),
    rotctld: connect('rotctld'),
    connect,
    summarize,
    now: () => timeS,
    wait: (seconds) => void (timeS += seconds),
    /** The angle that each point of the trace was taken at. */
    angles: async () => (await vna.numbers('CALC:DATA? SDATA')).filter((_, index) => index % 2 === 0),
    mistakes: () => Object.fromEntries(summarize().mistakes.map(({ kind, count }) => [kind, count])),
  };
}
