import { Component, type ReactNode } from 'react';
import { Note } from './Note';

interface Props {
  name: string;
  /** A new value gives the children another try. */
  resetBy: unknown;
  children: ReactNode;
}

/** Keeps a failure in one part of the page from taking the rest with it. */
export class Fence extends Component<Props, { failure?: string }> {
  override state: { failure?: string } = {};

  static getDerivedStateFromError(error: unknown): { failure: string } {
    return { failure: error instanceof Error ? error.message : String(error) };
  }

  override componentDidUpdate({ resetBy }: Props): void {
    if (resetBy !== this.props.resetBy) this.setState({ failure: undefined });
  }

  override render(): ReactNode {
    if (this.state.failure === undefined) return this.props.children;
    return (
      <div className="viewport blank" role="alert">
        <Note tone="error">
          <b>The {this.props.name} failed.</b> Your work is stored; reload the page to go on. (
          {this.state.failure})
        </Note>
      </div>
    );
  }
}
