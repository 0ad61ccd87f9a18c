import { makeCrossMember } from './cross-member';
import { makeDamagedRail } from './damaged-rail';

export interface Sample {
  /** Also serves as the task's name. */
  id: string;
  title: string;
  description: string;
  /** Gives the same text every time. */
  make: () => { deck: string; control: string };
}

export const samples: Sample[] = [
  {
    id: 'cross-member',
    title: 'Gearbox cross member',
    description:
      'A stamped part with beads, holes, bolts and a welded bracket, from 5 mm to 13 mm.',
    make: makeCrossMember,
  },
  {
    id: 'damaged-rail',
    title: 'Damaged rail',
    description: 'Broken geometry in two places shows what happens when a region is lost.',
    make: makeDamagedRail,
  },
];
