import { CloudOff, TriangleAlert } from "lucide-react";
import { Component, type ReactNode } from "react";
import { Button } from "./button.tsx";
import { Empty } from "./empty.tsx";
import { toast } from "./toasts.tsx";

/** A part of the app's code did not arrive. After `forget`, showing the part asks for it again. */
export class DownloadFailure extends Error {
  readonly forget: () => void;

  constructor(cause: unknown, forget: () => void) {
    super("A part of the app could not be downloaded.", { cause });
    this.forget = forget;
  }
}

interface Props {
  /** What it guards, as the subject of a sentence. */
  name?: string;
  /** The children get another try when this changes. */
  resetKey?: string;
  /** For work in the background, whose failure is no reason to disturb the page. */
  quiet?: boolean;
  /** For a place with room for one button. */
  compact?: boolean;
  /** For what lies over the page: it is closed through this, and a message says why. */
  onClose?(): void;
  children: ReactNode;
}

interface State {
  failure: "download" | "crash" | null;
}

const ADVICE = {
  download: "It has not been downloaded yet. Check the connection, then try again.",
  crash: "Your work is saved. If trying again does not help, reload.",
};

export class ErrorBoundary extends Component<Props, State> {
  override state: State = { failure: null };

  static getDerivedStateFromError(error: unknown): State {
    return { failure: error instanceof DownloadFailure ? "download" : "crash" };
  }

  override componentDidCatch(error: unknown): void {
    if (error instanceof DownloadFailure) error.forget();
    if (!this.props.onClose) return;
    toast(`${this.#title()}. ${ADVICE[this.state.failure ?? "crash"]}`, { isError: true });
    this.props.onClose();
  }

  override componentDidMount(): void {
    addEventListener("online", this.#retry);
  }

  override componentWillUnmount(): void {
    removeEventListener("online", this.#retry);
  }

  override componentDidUpdate(previous: Props, { failure }: State): void {
    if (failure && previous.resetKey !== this.props.resetKey) this.#retry();
  }

  readonly #retry = (): void => this.setState({ failure: null });

  #title(): string {
    return `${this.props.name ?? "This part"} could not be shown`;
  }

  override render(): ReactNode {
    const { failure } = this.state;
    const { quiet, compact, onClose, children } = this.props;
    if (!failure) return children;
    if (quiet || onClose) return null;
    if (compact) {
      return (
        <Button look="quiet" icon={TriangleAlert} onClick={this.#retry}>
          <span className="spoken">{this.#title()}. </span>
          Try again
        </Button>
      );
    }
    return (
      <Empty icon={failure === "download" ? CloudOff : TriangleAlert} title={this.#title()} text={ADVICE[failure]}>
        <div className="row">
          <Button look="primary" onClick={this.#retry}>
            Try again
          </Button>
          <Button onClick={() => location.reload()}>Reload</Button>
        </div>
      </Empty>
    );
  }
}
