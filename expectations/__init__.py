"""Private: Great Expectations suites, and the gate that stops a run on a failure."""
