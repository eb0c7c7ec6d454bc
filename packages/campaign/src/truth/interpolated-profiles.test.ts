import { toRadians } from '@hornscan/core';
import { expect, it } from 'vitest';
import { profileOf } from './expected-profile.js';
import { InterpolatedProfiles } from './interpolated-profiles.js';

/** Nodes every 5° of a profile with one path, whose power is a function of the azimuth in radians. */
const nodesOf = (powerAt) =>
  Array.from({ length: 72 }, (_, node) => profileOf(Float64Array.of(0, 1, 0), powerAt(toRadians(5 * node))));
const smooth = (azimuthRad) => 2 + Math.sin(9 * azimuthRad);

it.each([0, 30, 71])('follows a band-limited pattern from node %i to the next', (node) => {
  const { peakPower } = new InterpolatedProfiles(nodesOf(smooth)).between(node, 0.3);
  expect(peakPower).toBeCloseTo(smooth(toRadians(5 * (node + 0.3))), 6);
});

it('declines beside a kink in the pattern, but not far from it', () => {
  const profiles = new InterpolatedProfiles(
    nodesOf((azimuthRad) => 1 + 0.1 * Math.abs(Math.sin(azimuthRad))),
  );
  expect(profiles.between(36, 0.5)).toBeUndefined();
  expect(profiles.between(18, 0.5).peakPower).toBeCloseTo(1 + 0.1 * Math.sin(toRadians(92.5)), 9);
});

it('declines in a null, where a small error is a large fraction of the profile', () => {
  const nullRad = toRadians(152.5);
  const profiles = new InterpolatedProfiles(
    nodesOf((azimuthRad) => 1 - Math.cos(9 * (azimuthRad - nullRad))),
  );
  expect(profiles.between(30, 0.5)).toBeUndefined();
  expect(profiles.between(30, 0.1).peakPower).toBeCloseTo(1 - Math.cos(toRadians(9 * 2)), 6);
});

it('declines at and near a node with no power', () => {
  const profiles = new InterpolatedProfiles(nodesOf(smooth).with(30, null));
  expect([25, 30, 35].map((node) => profiles.between(node, 0.5))).toEqual([undefined, undefined, undefined]);
});
