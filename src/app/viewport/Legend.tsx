import { ChevronDown, ChevronUp } from 'lucide-react';
import type { ReactElement } from 'react';
import type { FixedGroup, LineGroup } from '../../worker/preview';
import { useSession } from '../store/session';
import { useView } from '../store/view';
import { useWork } from '../store/work';
import { formatCount } from '../ui/format';
import { Swatch } from '../ui/Swatch';
import type { Colouring } from './colouring';
import { Shape, type Marker, type Stroke } from './materials';
import { FIXED_MARKERS, LINE_STROKES, LOST_FILL, SYMBOLS, type Fill } from './palette';

const MOST_FILLS = 9;
const FEW_FILLS = 4;

const SHAPE_PATHS: Partial<Record<Marker['shape'], string>> = {
  [Shape.Disc]: 'M5 6a3 3 0 1 0 6 0a3 3 0 1 0-6 0',
  [Shape.Square]: 'M5 3h6v6h-6z',
  [Shape.Diamond]: 'M8 1l5 5l-5 5l-5-5z',
  [Shape.Triangle]: 'M8 1.5l5 8.5h-10z',
  [Shape.Cross]: 'M5 1l3 3l3-3l2 2l-3 3l3 3l-2 2l-3-3l-3 3l-2-2l3-3l-3-3z',
};

interface Entry {
  style: (Fill | Stroke | Marker) & { label: string };
  count?: number;
}

export function Legend({ colouring }: { colouring: Colouring }): ReactElement {
  const showLegend = useView((view) => view.showLegend);
  const Chevron = showLegend ? ChevronUp : ChevronDown;
  return (
    <aside className="legend" aria-label="Legend">
      <button
        className="row"
        aria-expanded={showLegend}
        onClick={() => useView.setState({ showLegend: !showLegend })}
      >
        <b>{colouring.title}</b>
        <span className="unseen">legend</span>
        <Chevron />
      </button>
      {showLegend && <Entries fills={colouring.fills} />}
    </aside>
  );
}

function Entries({ fills }: { fills: Fill[] }): ReactElement {
  const showLines = useView((view) => view.showLines);
  const showFixed = useView((view) => view.showFixed);
  const showSymbols = useView((view) => view.showSymbols);
  const sides = useSession((session) => session.sides);
  const preview = useWork((work) => (sides === 'output' ? null : work.preview));
  const symbols = useWork(({ model, result }) => (sides === 'output' ? result : model)?.symbols);
  const hasLost = useWork(({ result }) => sides !== 'input' && Boolean(result?.lost.length));

  const listed = fills.length > MOST_FILLS ? fills.slice(0, FEW_FILLS) : fills;
  const lines = Object.entries((showLines && preview?.lines) || {}).map(([group, { count }]) => ({
    style: LINE_STROKES[group as LineGroup],
    count,
  }));
  const fixed = Object.entries((showFixed && preview?.fixed) || {}).map(([group, nodes]) => ({
    style: FIXED_MARKERS[group as FixedGroup],
    count: nodes.length,
  }));
  const present = [
    symbols?.spcNodes.length && SYMBOLS.spc,
    symbols?.forceNodes.length && SYMBOLS.force,
    symbols?.rbe2Links.length && SYMBOLS.rbe2,
    symbols?.celas2Links.length && SYMBOLS.celas2,
    symbols?.plotelLinks.length && SYMBOLS.plotel,
  ].flatMap((style) => (style && showSymbols ? { style } : []));

  return (
    <>
      <List entries={[...listed, ...(hasLost ? [LOST_FILL] : [])].map((style) => ({ style }))} />
      {listed !== fills && (
        <p className="muted">and {formatCount(fills.length - listed.length)} more</p>
      )}
      <List entries={[...lines, ...fixed].filter(({ count }) => count > 0)} />
      <List entries={present} />
    </>
  );
}

function List({ entries }: { entries: Entry[] }): ReactElement | null {
  if (entries.length === 0) return null;
  return (
    <ul>
      {entries.map(({ style, count }) => (
        <li key={style.label} className="row">
          <Sample style={style} />
          <span className="clip grow">{style.label}</span>
          {count !== undefined && <span className="muted number">{formatCount(count)}</span>}
        </li>
      ))}
    </ul>
  );
}

function Sample({ style }: Pick<Entry, 'style'>): ReactElement {
  if (!('shape' in style || 'width' in style)) return <Swatch {...style} />;
  return (
    <svg width={16} height={12} aria-hidden>
      {'shape' in style ? (
        <path d={SHAPE_PATHS[style.shape]} fill={style.colour} stroke="#000a" />
      ) : (
        <path
          d="M0 6h16"
          stroke={style.colour}
          strokeWidth={style.width}
          strokeDasharray={style.dash && `${0.5 * style.dash} 2.5`}
        />
      )}
    </svg>
  );
}
