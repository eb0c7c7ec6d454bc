/** Scores both estimators, and writes docs/accuracy.md with its picture. Usage: npx tsx tools/docs/accuracy-page.ts */
import { writeFileSync } from 'node:fs';
import {
  asrsOfNoiseDeg,
  COST_OFFICES,
  measureCosts,
  measureRoom,
  untouchedRooms,
  type Costs,
  type RoomOutcomes,
} from './accuracy/measure.js';
import { accuracyPage } from './accuracy/page.js';
import { accuracyPicture } from './accuracy/picture.js';
import { writeDocsPage } from './markdown.js';
import { seedsWithProgress } from './seeds.js';

const NOISE_SCANS = 200;

const rooms = untouchedRooms();
const outcomes: RoomOutcomes[] = [];
const costs: Costs[] = [];
for (const index of seedsWithProgress(0, rooms.length)) {
  outcomes.push(await measureRoom(rooms[index]));
  if (index < COST_OFFICES) costs.push(await measureCosts(rooms[index]));
}
writeFileSync('docs/images/accuracy.svg', accuracyPicture(outcomes, costs));
await writeDocsPage('docs/accuracy.md', accuracyPage(outcomes, costs, asrsOfNoiseDeg(NOISE_SCANS)));
