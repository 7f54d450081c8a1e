import { TriangleAlert } from "lucide-react";
import { Component, type ReactNode } from "react";
import { Button } from "./button.tsx";
import { Empty } from "./empty.tsx";

interface Props {
  /** The children get another try when this changes. */
  resetKey?: string;
  /** For work in the background, whose failure is no reason to disturb the page. */
  quiet?: boolean;
  children: ReactNode;
}

export class ErrorBoundary extends Component<Props, { failed: boolean }> {
  override state = { failed: false };

  static getDerivedStateFromError(): { failed: boolean } {
    return { failed: true };
  }

  override componentDidUpdate(previous: Props): void {
    if (this.state.failed && previous.resetKey !== this.props.resetKey) this.setState({ failed: false });
  }

  override render(): ReactNode {
    if (!this.state.failed) return this.props.children;
    if (this.props.quiet) return null;
    return (
      <Empty
        icon={TriangleAlert}
        title="This page could not be shown"
        text="Your work is saved. Reloading usually helps."
      >
        <Button onClick={() => location.reload()}>Reload</Button>
      </Empty>
    );
  }
}
