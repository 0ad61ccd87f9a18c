import { FlipHorizontal2 } from 'lucide-react';
import type { ReactElement } from 'react';
import type { Bounds } from '../../worker/bounds';
import { useView, type SectionPlane } from '../store/view';
import { AXES } from '../tools/box-geometry';
import { sectionPosition } from '../tools/visibility';
import { formatReal } from '../ui/format';
import { IconButton } from '../ui/IconButton';
import { Segments } from '../ui/Segments';

const AXIS_OPTIONS = AXES.map((value) => ({ value, label: 'XYZ'[value] }));

export function SectionBar({ bounds }: { bounds: Bounds }): ReactElement | null {
  const section = useView((view) => view.section);
  if (!section) return null;
  const change = (part: Partial<SectionPlane>): void =>
    useView.setState({ section: { ...section, ...part } });
  const position = formatReal(sectionPosition(section, bounds));
  return (
    <div className="bar floating" role="group" aria-label="Section">
      <b>Section</b>
      <Segments
        label="Axis"
        options={AXIS_OPTIONS}
        value={section.axis}
        onChange={(axis) => change({ axis })}
      />
      <input
        type="range"
        aria-label="Position"
        aria-valuetext={position}
        min={0}
        max={1}
        step={0.002}
        value={section.share}
        onChange={(event) => change({ share: event.target.valueAsNumber })}
      />
      <span className="number section-position">{position}</span>
      <IconButton
        icon={FlipHorizontal2}
        label="Cut the other side"
        aria-pressed={section.flipped}
        onClick={() => change({ flipped: !section.flipped })}
      />
    </div>
  );
}
