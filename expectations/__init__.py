"""Private: Great Expectations suites, and the gate that stops a run on a failure."""

import os

# Freight rates are confidential. This is set before Great Expectations is imported.
os.environ.setdefault("GX_ANALYTICS_ENABLED", "false")
