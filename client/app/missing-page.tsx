import { SearchX } from "lucide-react";
import type { ReactNode } from "react";
import { Link } from "wouter";
import { Empty } from "../ui/empty.tsx";
import { Page } from "../ui/page.tsx";

/** The same page for what does not exist and for what is forbidden. */
export function MissingPage(): ReactNode {
  return (
    <Page title="Not found">
      <Empty
        icon={SearchX}
        title="There is nothing here"
        text="This page does not exist, or you do not have access to it."
      >
        <Link href="/" className="button">
          Go to the start
        </Link>
      </Empty>
    </Page>
  );
}
