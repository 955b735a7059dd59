"""Private: the Prefect flows and the stages that they run."""
