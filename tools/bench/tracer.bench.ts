import { tracePaths, type PathSet, type TraceOptions } from '@hornscan/channel';
import { exhaustivePaths } from '@hornscan/channel/exhaustive';
import { countOf } from '@hornscan/core';
import { formatSeconds, medianSeconds, reportRows, secondsOf, type BenchRow } from './harness.js';
import { accuracyRows } from './tracer-accuracy.js';
import { clutteredHall, office302, type RoomWithLink } from './tracer-rooms.js';

/** A fresh list of objects misses the tracer's cache, so every run also prepares the geometry. */
function trace({ objects, txM, rxM }: RoomWithLink, reflections: number, everything = false): PathSet {
  const options: TraceOptions = {
    bandHz: [59e9, 61e9],
    reflections,
    transmission: everything,
    diffraction: everything,
    diffuse: everything,
    atmosphere: everything,
    seed: 1,
  };
  return tracePaths({ objects: [...objects] }, txM, rxM, options).paths;
}

/** It runs first and once, so the time includes compiling and the peak memory is its own. */
async function largeRoom(): Promise<BenchRow> {
  const room = clutteredHall(1666);
  let count = 0;
  const timeS = await secondsOf(() => (count = trace(room, 2, true).transfer(60e9).length / 8));
  const peakMb = process.resourceUsage().maxRSS / 1024;
  const specularS = await secondsOf(() => trace(room, 2));
  return {
    work: `${room.name}, order 2, all mechanisms (${countOf(count, 'path')})`,
    measured: `${formatSeconds(timeS)}, ${Math.round(peakMb)} MB`,
    baseline: `reflections alone: ${formatSeconds(specularS)}`,
    target: 'under 10 s and 1 GB',
    met: timeS < 10 && peakMb < 1000,
  };
}

async function orders(room: RoomWithLink): Promise<BenchRow[]> {
  const fourthS = await medianSeconds(() => trace(room, 4));
  const thirdS = await medianSeconds(() => trace(room, 3), 11);
  let expectedM: number[] = [];
  const exhaustiveS = await secondsOf(() => {
    expectedM = exhaustivePaths(room.objects, room.txM, room.rxM, 3).map((path) => path.lengthM);
  });
  const { lengthM, count } = trace(room, 3);
  const same =
    count === expectedM.length && expectedM.every((value, path) => Math.abs(value - lengthM[path]) < 1e-6);
  return [
    {
      work: `${room.name}, order 3 (${countOf(count, 'path')})`,
      measured: `${formatSeconds(thirdS)}, ${Math.round(exhaustiveS / thirdS)} times as fast`,
      baseline: `exhaustive image method: ${formatSeconds(exhaustiveS)}, ${same ? 'the same' : 'OTHER'} paths`,
      target: '100 times, and under 0.1 s',
      met: same && exhaustiveS >= 100 * thirdS && thirdS < 0.1,
    },
    {
      work: `${room.name}, order 4 (${countOf(trace(room, 4).count, 'path')})`,
      measured: formatSeconds(fourthS),
      baseline: `order 3: ${formatSeconds(thirdS)}`,
      target: 'under 3 s',
      met: fourthS < 3,
    },
  ];
}

const large = await largeRoom();
reportRows([...(await orders(office302())), large, ...accuracyRows()]);
